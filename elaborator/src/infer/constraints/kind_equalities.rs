//! Notices a failure that may be no error in Haskell, where a given can equate kinds too.
//!
//! From `f a ~ g b`, GHC learns that `a` and `b` have one kind. Core has no such evidence.

use coax_core_ir::{Equation, Kind, TypeShape};

use super::{Origin, ScopeId};
use crate::Diagnostic;
use crate::infer::unifier::have_different_constructors;
use crate::infer::{Inference, Language};
use crate::syntax::unsupported;
use coax_solver::types::may_unify;

pub(super) fn kind_equality_error(origin: Origin) -> Diagnostic {
    unsupported(origin.span, "kind equalities (a given that equates kinds)")
}

impl<'a> Inference<'a> {
    /// Whether an equality of kinds might settle an equation that is stuck in the scopes of `path`.
    pub(super) fn may_need_kind_equality(&mut self, stuck: Equation<'a>, path: &[ScopeId]) -> bool {
        let Equation { left, right } = stuck;
        if matches!(self.language, Language::Goals)
            || !(left.has_variable() || right.has_variable())
            || have_different_constructors(left, right)
        {
            return false;
        }
        let kinds = self.differing_kinds(stuck);
        kinds.is_some_and(|[one, other]| self.prove_as_is(one, other).is_some())
            || self.has_given_kind_equality(path)
    }

    /// Whether a given fails to decompose only because of kinds that could be equal.
    pub(super) fn has_given_kind_equality(&mut self, path: &[ScopeId]) -> bool {
        let givens: Vec<_> = path.iter().flat_map(|&scope| self.givens_of(scope)).collect();
        let parts: Vec<_> = givens.into_iter().flat_map(|it| self.smallest_parts(it)).collect();
        parts.into_iter().any(|part| {
            let kinds = self.differing_kinds(part.equation);
            kinds.is_some_and(|[one, other]| may_unify(self.context.theory(), &[one], &[other]))
        })
    }

    /// The kinds of the two sides, or of their last arguments, if those differ.
    fn differing_kinds(&mut self, Equation { left, right }: Equation<'a>) -> Option<[Kind<'a>; 2]> {
        let types = match (left.shape(), right.shape()) {
            _ if have_different_constructors(left, right) => return None,
            (TypeShape::App(_, one), TypeShape::App(_, other)) => [one, other],
            _ => [left, right],
        };
        Some(types.map(|ty| self.context.kind_of(ty))).filter(|[one, other]| one != other)
    }
}
