//! A goal of one scope and one wanted, while it is being made.

use coax_core_ir::{Arena, Coercion, Equation, Kind, Name, Span, Type};
use coax_solver::Fact;
use coax_solver::evidence::Build;
use fastrand::Rng;

use super::{Case, Variant};
use crate::fuzz::knowledge::Knowledge;
use crate::fuzz::{Sort, Truth};
use crate::{Entailment, Goal, Wanted};

pub(super) struct Sketch<'a> {
    arena: Arena<'a>,
    entailment: Entailment<'a>,
    knowledge: Knowledge<'a>,
    truth: Truth,
}

impl<'a> Sketch<'a> {
    pub(super) fn new(arena: Arena<'a>) -> Sketch<'a> {
        let (entailment, knowledge) = Default::default();
        Sketch { arena, entailment, knowledge, truth: Truth::Unknown }
    }

    pub(super) fn variable(&mut self, name: &str, kind: Kind<'a>) -> Type<'a> {
        let var = self.arena.rigid(self.arena.name(name), kind);
        self.entailment.variables.push(var);
        self.arena.var(var)
    }

    /// Adds a given, and returns its evidence.
    pub(super) fn assume(&mut self, equation: Equation<'a>) -> Coercion<'a> {
        let given = self.arena.co_var(self.arena.name("g"), equation);
        self.entailment.givens.push(given);
        self.arena.assumption(given)
    }

    pub(super) fn want(&mut self, wanted: Equation<'a>, truth: Truth) {
        self.entailment.wanteds.push(Wanted::Equal(wanted, Span::NONE));
        self.truth = truth;
    }

    pub(super) fn want_proved(&mut self, fact: Fact<'a>) {
        self.knowledge.add_proof(fact);
        self.want(fact.equation, Truth::Provable);
    }

    /// Wants a fact with a flexible variable for its right side, which has this kind.
    pub(super) fn want_value_of(&mut self, fact: Fact<'a>, kind: Kind<'a>) {
        let var = self.arena.flexible(self.arena.name("u"), kind);
        self.entailment.variables.push(var);
        self.knowledge.add_value(var, fact.equation.right);
        self.knowledge.add_proof(fact);
        self.want(Equation::new(fact.equation.left, self.arena.var(var)), Truth::Provable);
    }

    pub(super) fn into_case(self, name: Name, sort: Sort, rng: &mut Rng) -> Case<'a> {
        let goal = Goal::new(name, self.entailment);
        let variant =
            (!goal.entailment.givens.is_empty()).then(|| Variant::of(&goal, Vec::new(), rng));
        Case { goal, sort, truth: self.truth, knowledge: self.knowledge, variant }
    }
}
