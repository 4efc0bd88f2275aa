//! Derives equations from the givens by random rules of Core, and keeps the proof of each.

use coax_core_ir::{Coercion, CoercionShape, Equation, Type, TypeShape};
use coax_solver::Fact;
use coax_solver::evidence::Build;
use coax_solver::types::{instantiate, quantify};
use smallvec::SmallVec;

use super::Choose;
use super::goal::Generator;

/// How deep a type is rewritten. Repeated rewriting would otherwise grow it without bound.
const DEEPEST_REWRITE: u32 = 6;

impl<'a> Generator<'a, '_> {
    /// Adds a fact about types of kind `Type` to the scope, with all that taking it apart yields.
    pub(super) fn learn(&mut self, fact: Fact<'a>) {
        let Equation { left, right } = fact.equation;
        if left != right && !left.has_forall() {
            self.scope.leaves.extend([left, right]);
            self.scope.conclusions.push(fact);
        }
        self.take_apart(fact);
    }

    fn take_apart(&mut self, fact: Fact<'a>) {
        let (arena, Equation { left, right }) = (self.arena, fact.equation);
        if left == right {
            return;
        }
        self.scope.facts.push(fact);
        let by = |left, right, rule| Fact {
            equation: Equation::new(left, right),
            evidence: arena.coercion(rule),
        };
        match (left.shape(), right.shape()) {
            (TypeShape::App(f, s), TypeShape::App(g, t)) => {
                self.take_apart(by(f, g, CoercionShape::Left(fact.evidence)));
                self.learn(by(s, t, CoercionShape::Right(fact.evidence)));
            }
            (TypeShape::Forall(_, one), TypeShape::Forall(_, other)) => {
                let ty = self.term(0);
                let [left, right] = [one, other].map(|body| instantiate(arena, body, &[ty]));
                self.learn(by(left, right, CoercionShape::Inst(fact.evidence, ty)));
            }
            _ => {}
        }
    }

    /// A fact about types of kind `Type`: a known one or reflexivity, with both sides rewritten.
    pub(super) fn derive(&mut self) -> Fact<'a> {
        let mut fact = match &self.scope.conclusions[..] {
            known @ [_, ..] if self.rng.one_in(3) => self.rng.pick(known),
            _ => {
                let ty = self.term(2);
                self.reflexive(ty)
            }
        };
        for _ in 0..self.rng.u32(1..=4) {
            fact = self.flipped(fact);
            fact = self.extend(fact);
        }
        fact
    }

    /// The fact with its right side rewritten.
    pub(super) fn extend(&mut self, fact: Fact<'a>) -> Fact<'a> {
        let step = self.rewrite(fact.equation.right, DEEPEST_REWRITE);
        let equation = Equation::new(fact.equation.left, step.equation.right);
        let evidence = self.arena.trans(fact.evidence, step.evidence);
        Fact { equation, evidence }
    }

    /// `ty ~ t`, by a fact or an axiom at the root, or else by rewriting the parts.
    fn rewrite(&mut self, ty: Type<'a>, depth: u32) -> Fact<'a> {
        let mut steps: SmallVec<[_; 4]> = self.rules.step(ty).into_iter().collect();
        for &fact in &self.scope.facts {
            steps.extend((fact.equation.left == ty).then_some(fact));
            steps.extend((fact.equation.right == ty).then(|| self.flipped(fact)));
        }
        if !steps.is_empty() && !self.rng.one_in(3) {
            return self.rng.pick(&steps);
        }
        if depth == 0 { self.reflexive(ty) } else { self.rewrite_parts(ty, depth - 1) }
    }

    fn rewrite_parts(&mut self, ty: Type<'a>, depth: u32) -> Fact<'a> {
        let arena = self.arena;
        let (right, evidence) = match ty.shape() {
            TypeShape::App(function, argument) => {
                let [f, s] = [function, argument].map(|part| self.rewrite(part, depth));
                let right = arena.app(f.equation.right, s.equation.right);
                (right, arena.under_app(f.evidence, s.evidence))
            }
            TypeShape::Family(name, arguments) => {
                let steps = arguments.iter().map(|&argument| self.rewrite(argument, depth));
                let (types, proofs): (SmallVec<[Type<'a>; 2]>, SmallVec<[Coercion<'a>; 2]>) =
                    steps.map(|step| (step.equation.right, step.evidence)).collect();
                (arena.family(name, &types), arena.under_family(name, &proofs))
            }
            TypeShape::Forall(kind, body) => {
                let var = arena.rigid(arena.name("x"), kind);
                let step = self.rewrite(instantiate(arena, body, &[arena.var(var)]), depth);
                (
                    quantify(arena, &[var], step.equation.right),
                    arena.under_forall(var, step.evidence),
                )
            }
            _ => return self.reflexive(ty),
        };
        let step = Fact { equation: Equation::new(ty, right), evidence };
        self.knowledge.add_proof(step);
        step
    }

    pub(super) fn reflexive(&self, ty: Type<'a>) -> Fact<'a> {
        Fact { equation: Equation::new(ty, ty), evidence: self.arena.refl(ty) }
    }

    pub(super) fn flipped(&self, fact: Fact<'a>) -> Fact<'a> {
        Fact { equation: fact.equation.flipped(), evidence: self.arena.sym(fact.evidence) }
    }
}
