//! Shows, from their declarations alone, that two newtypes never unwrap to one type.
//!
//! With `newtype A a = A (Int -> A [a])` and a `B` just like it, the types keep growing and never
//! differ. But without givens, a proof about `A _` and `B _` needs a shorter one about `A _` and
//! `B _`, so there is none. The parts of declarations are finitely many, and a variable in them
//! counts as whatever would help.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Equation, Name, Role, Type, TypeShape};
use rustc_hash::FxHashMap;

use super::search::Search;

/// What a type is, if the types for its variables are not known.
#[derive(Clone, Copy)]
enum Outside<'a> {
    Data(Name),
    /// With its field, as declared.
    Newtype(Name, Type<'a>),
    Unknown,
}

/// The pairs that have been looked at, and whether each has no proof.
pub(super) type Hopeless<'a> = FxHashMap<Equation<'a>, bool>;

impl<'a> Search<'_, 'a> {
    /// Whether no types for their variables give the two sides one representation.
    pub(super) fn never_meet(&mut self, sides: Equation<'a>, known: &mut Hopeless<'a>) -> bool {
        if let Some(&is_hopeless) = known.get(&sides) {
            return is_hopeless;
        }
        // A pair that is met inside itself needs itself.
        known.insert(sides, true);
        let needs = if self.spend(1) { self.needs_of(sides) } else { Some(Vec::new()) };
        let is_hopeless = needs.is_none_or(|needs| {
            needs.into_iter().any(|part| deeper(|| self.never_meet(part, known)))
        });
        known.insert(sides, is_hopeless);
        is_hopeless
    }

    /// Pairs that every proof of `sides` has shorter proofs of, or `None` if it has no proof.
    fn needs_of(&self, sides: Equation<'a>) -> Option<Vec<Equation<'a>>> {
        Some(match (self.outside(sides.left), self.outside(sides.right)) {
            (Outside::Newtype(name, left), _) if !self.may_unwrap_to(sides.right, name) => {
                vec![Equation { left, ..sides }]
            }
            (Outside::Data(_), Outside::Newtype(_, right)) => vec![Equation { right, ..sides }],
            (Outside::Data(one), Outside::Data(other)) if one != other => return None,
            (Outside::Data(name), Outside::Data(_)) => {
                let pairs = sides.left.spine().1.into_iter().zip(sides.right.spine().1).enumerate();
                let matter = pairs.filter(|&(at, _)| {
                    self.context.theory.role(name, at) == Role::Representational
                });
                matter.map(|(_, (left, right))| Equation { left, right }).collect()
            }
            _ => Vec::new(),
        })
    }

    fn may_unwrap_to(&self, mut ty: Type<'a>, target: Name) -> bool {
        let mut passed = Vec::new();
        loop {
            match self.outside(ty) {
                Outside::Newtype(name, _) if passed.contains(&name) => return false,
                Outside::Newtype(name, field) if name != target => {
                    passed.push(name);
                    ty = field;
                }
                outside => return !matches!(outside, Outside::Data(_)),
            }
        }
    }

    fn outside(&self, ty: Type<'a>) -> Outside<'a> {
        let (theory, (head, arguments)) = (&self.context.theory, ty.spine());
        let TypeShape::Con(name) = head.shape() else { return Outside::Unknown };
        match *theory.wrappers(name) {
            [] => Outside::Data(name),
            // The head of a newtype instance may not match, but then it is stuck, and no better off.
            [only] if let Some((_, sides)) = theory.eta_reduced(only, arguments.len()) => {
                Outside::Newtype(name, sides.right)
            }
            _ => Outside::Unknown,
        }
    }
}
