//! Matches patterns against types as they stand, and tells a clash from a need to reduce.

use coax_core_ir::{Equation, TyVar, Type, TypeShape, Unique};
use smallvec::SmallVec;

use super::compare::Fit;

/// A pattern may be exponentially larger than its graph. Past this size it is left undecided.
const LARGEST_PATTERN: u32 = 256;

/// The values that the variables of some patterns meet, found without reducing anything.
#[derive(Default)]
pub(super) struct Match<'a> {
    values: SmallVec<[(Unique, Type<'a>); 8]>,
    /// The different values of each repeated variable.
    pub(super) rivals: SmallVec<[Equation<'a>; 1]>,
    visits: u32,
}

impl<'a> Match<'a> {
    /// How the constructors of the patterns fit. The `rivals` are left to the caller.
    pub(super) fn all(&mut self, patterns: &[Type<'a>], targets: &[Type<'a>]) -> Fit {
        self.values.clear();
        self.rivals.clear();
        self.visits = 0;
        let mut fit = Fit::Same;
        for (&pattern, &target) in patterns.iter().zip(targets) {
            fit = fit.max(self.one(pattern, target));
            if fit == Fit::Apart {
                break;
            }
        }
        fit
    }

    /// Whether the last patterns were small enough to be walked whole.
    pub(super) fn is_complete(&self) -> bool {
        self.visits < LARGEST_PATTERN
    }

    fn one(&mut self, pattern: Type<'a>, target: Type<'a>) -> Fit {
        match (pattern.shape(), target.shape()) {
            (TypeShape::Var(var), _) => {
                match self.value_of(var) {
                    None => self.values.push((var.id, target)),
                    Some(value) if value == target => {}
                    Some(value) => self.rivals.push(Equation::new(value, target)),
                }
                Fit::Same
            }
            _ if pattern == target && !pattern.has_variable() => Fit::Same,
            (TypeShape::App(f, s), TypeShape::App(g, t)) if self.visits < LARGEST_PATTERN => {
                self.visits += 1;
                match self.one(f, g) {
                    Fit::Apart => Fit::Apart,
                    // In `f a` against `Proxy Maybe`, the kinds must be matched as well.
                    _ if matches!(f.shape(), TypeShape::Var(_)) => {
                        self.one(s, t).max(Fit::Undecided)
                    }
                    fit => self.one(s, t).max(fit),
                }
            }
            (TypeShape::Con(_), TypeShape::Con(_) | TypeShape::App(..))
            | (TypeShape::App(..), TypeShape::Con(_)) => Fit::Apart,
            _ => Fit::Undecided,
        }
    }

    pub(super) fn value_of(&self, var: TyVar<'a>) -> Option<Type<'a>> {
        self.values.iter().find(|&&(id, _)| id == var.id).map(|&(_, value)| value)
    }
}
