//! Uses a given like `forall a b. C a b => a ~ b` on an equality that has no other proof.
//!
//! Only a match can take an equality out of its dictionary. So the instance of the given that the
//! wanted needs becomes one more given of the scope, and the next walk of the tree finds the proof.

use coax_core_ir::{Type, TypeShape};
use coax_solver::types::instantiate;

use super::WantedEquality;
use crate::infer::Inference;

impl<'a> Inference<'a> {
    /// A stuck constraint with the superclass `forall f. f ?a ~ f ?b` can only hold if `?a` is `?b`.
    pub(super) fn hint_quantified_equalities(&mut self, constraint: Type<'a>) {
        let arena = self.arena;
        let holders = self.environment.with_superclasses(arena, constraint, |it| it.is_irregular);
        let superclasses =
            holders.into_iter().flat_map(|(class, ty)| class.superclasses_at(arena, ty));
        for mut superclass in superclasses.filter(|it| it.has_forall() && it.has_flexible()) {
            while let TypeShape::Forall(kind, body) = superclass.shape() {
                let skolem = self.context.fresh_rigid(self.hints.ty, kind);
                superclass = instantiate(arena, body, &[arena.var(skolem)]);
            }
            for hint in self.environment.implied_equations(arena, superclass) {
                self.try_unify(hint.left, hint.right);
            }
        }
    }

    pub(super) fn use_quantified_equalities(&mut self, wanted: &WantedEquality<'a>) {
        if !self.available.has_quantified() || !self.can_unpack(self.constraints.current) {
            return;
        }
        for part in self.stuck_parts(wanted.var) {
            if let Some(given) = self.class_solver().given_holding(part)
                && self.constraints.innermost().used.instantiated.insert(part)
            {
                self.assume_dictionary(given);
                self.constraints.changed_scopes += 1;
            }
        }
    }
}
