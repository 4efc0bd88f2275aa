//! Random types and givens.

use coax_core_ir::{CoVar, Equation, TyVar, Type, TypeShape};
use coax_solver::Fact;
use coax_solver::evidence::Build;
use coax_solver::types::quantify;

use super::Choose;
use super::goal::Generator;
use crate::fuzz::Sort;

impl<'a> Generator<'a, '_> {
    /// A type of kind `Type`. Its leaves include parts of the givens, so that these interact.
    pub(super) fn term(&mut self, depth: u32) -> Type<'a> {
        if depth == 0 || self.rng.one_in(5) {
            return self.rng.pick(&self.scope.leaves);
        }
        let (head, arity) = match self.rng.u32(..12) {
            0 => (self.rng.pick(&self.heads), 1),
            1..4 => self.rng.pick(&self.signature.constructors.all()[3..]),
            _ => {
                let (family, arity) = self.rng.pick(&self.signature.families);
                let arguments = [self.term(depth - 1), self.term(depth - 1)];
                return self.arena.family(family, &arguments[..arity]);
            }
        };
        (0..arity).fold(head, |function, _| self.arena.app(function, self.term(depth - 1)))
    }

    /// A given of the current scope, whose consequences are then among its facts.
    pub(super) fn assume(&mut self, equation: Equation<'a>) -> CoVar<'a> {
        let equation = if self.rng.bool() { equation } else { equation.flipped() };
        let given = self.arena.co_var(self.arena.name("g"), equation);
        self.learn(Fact { equation, evidence: self.arena.assumption(given) });
        given
    }

    /// An equation to assume. It is true in the model, unless givens may contradict each other.
    pub(super) fn premise(&mut self) -> Equation<'a> {
        let equation = match self.sort {
            Sort::Contradictory => Equation::new(self.term(1), self.term(2)),
            _ => self.true_equation(),
        };
        if !self.rng.one_in(6) {
            return equation;
        }
        let (other, pair) = (self.true_equation(), self.signature.constructors.pair);
        let join = |one, other| self.arena.apps(pair, &[one, other]);
        Equation::new(join(equation.left, other.right), join(equation.right, other.left))
    }

    fn true_equation(&mut self) -> Equation<'a> {
        const TRIES: u32 = 8;
        for _ in 0..TRIES {
            let depth = self.rng.pick(&[0, 1, 1, 2]);
            let left = self.term(depth);
            let Some(value) = self.model.value(left) else { continue };
            let right = self.disguise(value, left);
            self.scope.examples.push(Equation::new(left, value));
            if left != right {
                return Equation::new(left, right);
            }
        }
        Equation::new(self.scope.leaves[0], self.scope.leaves[0])
    }

    /// A type that has this value in the model, and if possible is not `taken`.
    fn disguise(&mut self, value: Type<'a>, taken: Type<'a>) -> Type<'a> {
        let examples = self.scope.examples.iter();
        let mut alike = examples.filter(|it| it.right == value && it.left != taken);
        let count = alike.clone().count() as u32;
        if count > 0 && !self.rng.one_in(4) {
            return alike.nth(self.rng.u32(..count) as usize).map_or(value, |it| it.left);
        }
        let TypeShape::App(function, argument) = value.shape() else { return value };
        self.arena.app(self.disguise(function, taken), self.disguise(argument, taken))
    }

    /// Equations such as `v ~ [F v]`, which perhaps only infinite types satisfy. Two of them may
    /// feed each other.
    pub(super) fn loops(&mut self, variables: &[TyVar<'a>]) -> Vec<Equation<'a>> {
        let arena = self.arena;
        let unfolding = |&var: &TyVar<'a>| {
            let (head, arity) = self.rng.pick(&self.signature.constructors.all()[3..7]);
            let (family, family_arity) = self.rng.pick(&self.signature.families);
            let (inner, other) = (arena.var(self.rng.pick(variables)), self.term(0));
            let call = |first| arena.family(family, &[first, other][..family_arity]);
            let build = |first| arena.apps(head, &[first, other][..arity]);
            let right = if self.rng.one_in(5) { call(build(inner)) } else { build(call(inner)) };
            Equation::new(arena.var(var), right)
        };
        variables.iter().map(unfolding).collect()
    }

    /// An equation between `forall` types.
    pub(super) fn quantified_premise(&mut self) -> Equation<'a> {
        let arena = self.arena;
        let var = arena.rigid(arena.name("x"), arena.star());
        let body = if self.rng.bool() {
            self.true_equation().map(|side| arena.function(arena.var(var), side))
        } else {
            let [left, right] =
                self.signature.reserved.map(|it| arena.family(it, &[arena.var(var)]));
            self.has_model = false;
            Equation::new(left, arena.app(self.signature.constructors.list, right))
        };
        body.map(|side| quantify(arena, &[var], side))
    }
}
