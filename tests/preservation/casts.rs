//! Moves a cast out of the way of an application or a match, as `docs/core.md` says that one can.

use coax::ir::CoercionShape::{App, Forall, Inst, Left, Right, Sym, Trans};
use coax::ir::{
    Argument, BuiltInRule, Coercion, Constructor, Data, Equation, Term, TermShape, Type, TypeShape,
    Unique,
};
use coax_solver::types::instantiate;
use rustc_hash::FxHashMap;

use crate::steps::Stepper;

impl<'a> Stepper<'a> {
    fn sides(&mut self, proof: Coercion<'a>) -> Equation<'a> {
        self.endpoints.of(&self.theory, proof).expect("a checked proof proves something")
    }

    fn is_nominal(&mut self, proof: Coercion<'a>) -> bool {
        self.sides(proof).as_coercible().is_none()
    }

    /// One cast for `first` and then `second`.
    pub fn compose(&mut self, first: Coercion<'a>, second: Coercion<'a>) -> Coercion<'a> {
        let sub = |proof| self.arena.by_rule(BuiltInRule::Sub(proof));
        let [lifted_first, lifted_second] = [first, second].map(sub);
        let (first, second) = match (self.is_nominal(first), self.is_nominal(second)) {
            (true, false) => (lifted_first, second),
            (false, true) => (first, lifted_second),
            _ => (first, second),
        };
        self.arena.coercion(Trans(first, second))
    }

    /// What a proof between two applications of a constructor says of argument `position`.
    fn argument(&mut self, proof: Coercion<'a>, position: usize) -> Coercion<'a> {
        let arena = self.arena;
        if !self.is_nominal(proof) {
            return arena.by_rule(BuiltInRule::Nth(position, proof));
        }
        let later = self.sides(proof).left.spine().1.len() - 1 - position;
        arena.coercion(Right((0..later).fold(proof, |proof, _| arena.coercion(Left(proof)))))
    }

    /// `(function |> proof) argument` as a cast of an application.
    pub fn push(
        &mut self,
        function: &'a Term<'a>,
        proof: Coercion<'a>,
        argument: Argument<'a>,
    ) -> Option<&'a Term<'a>> {
        let (arena, sides) = (self.arena, self.sides(proof));
        let before = sides.as_coercible().unwrap_or(sides).left;
        let (argument, after) = match argument {
            Argument::Value(value) => {
                before.as_function()?;
                let back = arena.coercion(Sym(self.argument(proof, 0)));
                (Argument::Value(self.node(TermShape::Cast(value, back))), self.argument(proof, 1))
            }
            Argument::Coercion(given) => {
                before.as_implies()?;
                let [left, right, body] = [1, 2, 3].map(|position| self.argument(proof, position));
                let rest = arena.coercion(Trans(given, arena.coercion(Sym(right))));
                (Argument::Coercion(arena.coercion(Trans(left, rest))), body)
            }
            Argument::Type(ty) => {
                let TypeShape::Forall(..) = before.shape() else { return None };
                let proof = if self.is_nominal(proof) {
                    proof
                } else {
                    arena.by_rule(BuiltInRule::Open(proof))
                };
                // The binder's kind may differ on the two sides, so the argument is cast too.
                let kinds = arena.by_rule(BuiltInRule::Domain(proof));
                let (Equation { left: old, right: new }, whole) =
                    (self.sides(kinds), self.sides(proof).left);
                let rebound = arena.coercion(Sym(arena.by_rule(BuiltInRule::Rebind(kinds, whole))));
                (
                    Argument::Type(arena.cast(new, old, ty)),
                    arena.coercion(Inst(arena.coercion(Trans(rebound, proof)), ty)),
                )
            }
        };
        let applied = self.node(TermShape::Apply(function, arena.slice(&[argument])));
        Some(self.node(TermShape::Cast(applied, after)))
    }

    /// The arguments that give a constructor the type on the right of a nominal `proof`.
    ///
    /// It leaves alone a data instance, and a cast that would change the kind of a variable.
    pub fn recast(
        &mut self,
        (data, constructor): (Data<'a>, Constructor<'a>),
        arguments: &[Argument<'a>],
        proof: Coercion<'a>,
    ) -> Option<Vec<Argument<'a>>> {
        let (arena, sides) = (self.arena, self.sides(proof));
        let parameters: Vec<_> = data.parameters.iter().map(|&var| arena.var(var)).collect();
        if data.head.spine().1 != parameters || sides.right.head() != data.head.head() {
            return None;
        }
        let (mut lifted, mut new) = (FxHashMap::default(), Vec::new());
        let targets = sides.right.spine().1;
        for (position, var) in data.parameters.iter().chain(constructor.existentials).enumerate() {
            let Argument::Type(old) = arguments[position] else { return None };
            let target = targets.get(position).copied().unwrap_or(old);
            let kinds = self.lift(var.kind, &mut lifted);
            let kinds = self.sides(kinds);
            (kinds.left == kinds.right).then_some(())?;
            lifted.insert(
                var.id,
                if position < targets.len() {
                    self.argument(proof, position)
                } else {
                    arena.refl(old)
                },
            );
            new.push(Argument::Type(target));
        }
        let mut rest = arguments[new.len()..].iter();
        for (equation, &argument) in constructor.equations.iter().zip(&mut rest) {
            let Argument::Coercion(given) = argument else { return None };
            let [left, right] =
                [equation.left, equation.right].map(|side| self.lift(side, &mut lifted));
            let given = arena.coercion(Trans(arena.coercion(Sym(left)), given));
            new.push(Argument::Coercion(arena.coercion(Trans(given, right))));
        }
        for (field, &argument) in constructor.fields.iter().zip(rest) {
            let Argument::Value(value) = argument else { return None };
            let proof = self.lift(field.ty, &mut lifted);
            new.push(Argument::Value(self.node(TermShape::Cast(value, proof))));
        }
        Some(new)
    }

    /// Congruence in the shape of `ty`, with a proof in place of each variable.
    fn lift(&mut self, ty: Type<'a>, proofs: &mut FxHashMap<Unique, Coercion<'a>>) -> Coercion<'a> {
        let arena = self.arena;
        match ty.shape() {
            TypeShape::Var(var) => proofs[&var.id],
            TypeShape::App(f, x) => arena.coercion(App(self.lift(f, proofs), self.lift(x, proofs))),
            TypeShape::Family(name, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|&it| self.lift(it, proofs)).collect();
                arena.family_congruence(name, &arguments)
            }
            TypeShape::Forall(kind, body) => {
                let kinds = self.lift(kind, proofs);
                let var = arena.rigid(arena.name("b"), self.sides(kinds).left);
                proofs.insert(var.id, arena.refl(arena.var(var)));
                let body = instantiate(arena, body, &[arena.var(var)]);
                arena.coercion(Forall(var, self.lift(body, proofs)))
            }
            TypeShape::Con(_) | TypeShape::Bound(_) => arena.refl(ty),
        }
    }
}
