//! Changes a goal in ways that keep every proof: its givens are shuffled, flipped and added to.

use coax_core_ir::{CoVar, Unique};
use fastrand::Rng;

use super::Choose;
use super::goal::Generator;
use crate::problem::for_each_scope;
use crate::{Entailment, Goal};

/// A changed goal, and what it takes to change it back.
pub(in crate::fuzz) struct Variant<'a> {
    pub(in crate::fuzz) goal: Goal<'a>,
    flipped: Vec<Unique>,
    added: Vec<Unique>,
}

impl<'a> Variant<'a> {
    pub(super) fn of(original: &Goal<'a>, spare: Vec<CoVar<'a>>, rng: &mut Rng) -> Variant<'a> {
        let (mut goal, mut flipped) = (original.clone(), Vec::new());
        let added = spare.iter().map(|given| given.id).collect();
        goal.entailment.givens.extend(spare);
        for_each_scope(&mut goal.entailment, &mut |scope| {
            rng.shuffle(&mut scope.givens);
            for given in scope.givens.iter_mut().filter(|_| rng.bool()) {
                given.equation = given.equation.flipped();
                flipped.push(given.id);
            }
        });
        Variant { goal, flipped, added }
    }

    /// Takes the changes back in one scope of the variant, which may have been shrunk since.
    pub(in crate::fuzz) fn undo(&self, scope: &mut Entailment<'a>) {
        scope.givens.retain(|given| !self.added.contains(&given.id));
        scope.givens.sort_by_key(|given| given.id);
        for given in scope.givens.iter_mut().filter(|given| self.flipped.contains(&given.id)) {
            given.equation = given.equation.flipped();
        }
    }
}

impl<'a> Generator<'a, '_> {
    /// Givens for the outermost scope of the variant. Inside, one would make variables untouchable.
    pub(super) fn spare_givens(&mut self) -> Vec<CoVar<'a>> {
        let (arena, count) = (self.arena, self.rng.pick(&[0, 1, 2]));
        (0..count).map(|_| arena.co_var(arena.name("g"), self.premise())).collect()
    }
}
