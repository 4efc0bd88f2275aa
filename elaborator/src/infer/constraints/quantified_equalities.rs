//! Uses a given like `forall a b. C a b => a ~ b` on an equality that has no other proof.
//!
//! Only a match can take an equality out of its dictionary. So the instance of the given that the
//! wanted needs becomes one more given of the scope, and the next walk of the tree finds the proof.

use super::WantedEquality;
use crate::infer::Inference;

impl<'a> Inference<'a> {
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
