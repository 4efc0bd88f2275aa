//! Rule `limit`: how much work a program may ask for. Past that it is refused, never accepted.
//!
//! Two things can double with each line of a proof: the types that substitution builds, and the
//! visits to a shared proof whose binder is bound anew. Other work that is more than linear, such
//! as unification and arithmetic, is counted in steps.

use coax_core_ir::{Arena, Name, Type};

use crate::error::{Result, Rule, refuse};

/// A small program counts as this many nodes more than it has.
const NODES_FOR_FREE: usize = 1 << 12;
const TYPES_PER_NODE: usize = 64;
const CONGRUENCES_PER_NODE: usize = 4;
const STEPS_PER_NODE: usize = 64;
const STEPS_FOR_FREE: usize = 1 << 24;

/// What one check may still spend.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    last_type: usize,
    congruences_left: usize,
    steps_left: usize,
}

impl Limit {
    /// The limit for a program whose nodes are all in `arena`.
    pub(crate) fn new(arena: Arena<'_>) -> Limit {
        let newest_type = arena.var(arena.rigid(Name::TYPE, arena.star()));
        let nodes = NODES_FOR_FREE + newest_type.index() + arena.refl(newest_type).index();
        Limit {
            last_type: TYPES_PER_NODE * nodes,
            congruences_left: CONGRUENCES_PER_NODE * nodes,
            steps_left: STEPS_FOR_FREE + STEPS_PER_NODE * nodes,
        }
    }

    /// Admits a type that substitution has built.
    pub(crate) fn built(self, ty: Type<'_>) -> Result<Type<'_>> {
        if ty.index() > self.last_type {
            return refuse(Rule::Limit, "the types that this needs are too large to check".into());
        }
        Ok(ty)
    }

    /// Admits one more visit to a `forall` congruence.
    pub(crate) fn congruence(&mut self) -> Result<()> {
        let Some(left) = self.congruences_left.checked_sub(1) else {
            return refuse(Rule::Limit, "a shared proof is used under too many binders".into());
        };
        self.congruences_left = left;
        Ok(())
    }

    /// Admits so many more steps.
    pub(crate) fn steps(&mut self, steps: usize) -> Result<()> {
        let Some(left) = self.steps_left.checked_sub(steps) else {
            return refuse(Rule::Limit, "this needs too many steps to check".into());
        };
        self.steps_left = left;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_type_after_the_last_is_refused() {
        let storage = coax_core_ir::Storage::new();
        let arena = Arena::new(&storage);
        let types = ["A", "B", "C", "D"].map(|name| arena.con(arena.name(name)));
        let limit = Limit { last_type: types[1].index(), congruences_left: 0, steps_left: 0 };
        assert_eq!(types.map(|ty| limit.built(ty).is_ok()), [true, true, false, false]);
    }

    #[test]
    fn a_small_program_has_millions_of_steps_and_no_more() {
        let storage = coax_core_ir::Storage::new();
        let mut limit = Limit::new(Arena::new(&storage));
        assert_eq!([(); 2].map(|()| limit.steps(10_000_000).is_ok()), [true, false]);
    }
}
