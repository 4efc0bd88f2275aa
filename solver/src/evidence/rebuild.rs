//! Copies a coercion with some of its steps or types replaced, and keeps its sharing.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, CoVar, Coercion, CoercionShape, TyVar, Type};
use rustc_hash::FxHashMap;

use crate::Context;

impl<'a> Context<'a> {
    /// Replaces every flexible variable that has a value, in all the types of a proof.
    pub fn resolve_evidence(&mut self, proof: Coercion<'a>) -> Coercion<'a> {
        let arena = self.arena();
        Rebuild { arena, ty: &mut |ty| self.resolve(ty), done: FxHashMap::default() }.apply(proof)
    }
}

/// `proof` with `new` for each use of its step `old`.
pub fn replace_step<'a>(
    arena: Arena<'a>,
    proof: Coercion<'a>,
    old: Coercion<'a>,
    new: Coercion<'a>,
) -> Coercion<'a> {
    Rebuild { arena, ty: &mut |ty| ty, done: [(old, new)].into_iter().collect() }.apply(proof)
}

struct Rebuild<'a, 'r> {
    arena: Arena<'a>,
    ty: &'r mut dyn FnMut(Type<'a>) -> Type<'a>,
    done: FxHashMap<Coercion<'a>, Coercion<'a>>,
}

impl<'a> Rebuild<'a, '_> {
    fn apply(&mut self, proof: Coercion<'a>) -> Coercion<'a> {
        self.done.get(&proof).copied().unwrap_or_else(|| {
            let new = deeper(|| self.enter(proof));
            *self.done.entry(proof).or_insert(new)
        })
    }

    fn enter(&mut self, proof: Coercion<'a>) -> Coercion<'a> {
        use CoercionShape::*;
        let arena = self.arena;
        arena.coercion(match proof.shape() {
            Var(var) => Var(CoVar { equation: var.equation.map(&mut *self.ty), ..var }),
            Refl(ty) => Refl((self.ty)(ty)),
            Sym(inner) => Sym(self.apply(inner)),
            Trans(first, second) => Trans(self.apply(first), self.apply(second)),
            App(function, argument) => App(self.apply(function), self.apply(argument)),
            Family(name, parts) => {
                Family(name, arena.collect(parts.iter().map(|&it| self.apply(it))))
            }
            Forall(var, body) => {
                Forall(TyVar { kind: (self.ty)(var.kind), ..var }, self.apply(body))
            }
            Left(inner) => Left(self.apply(inner)),
            Right(inner) => Right(self.apply(inner)),
            Inst(inner, ty) => Inst(self.apply(inner), (self.ty)(ty)),
            Axiom(name, types) => {
                Axiom(name, arena.collect(types.iter().copied().map(&mut *self.ty)))
            }
        })
    }
}
