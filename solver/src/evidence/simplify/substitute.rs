//! Replaces type variables in a normal coercion, and keeps it normal.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, CoercionShape, Type};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Pass;
use crate::types::Substitution;

type Done<'a> = FxHashMap<Coercion<'a>, Coercion<'a>>;

impl<'a> Pass<'_, 'a> {
    /// It fails if a given mentions one of the variables, or if the ration of rewrites runs out.
    pub(super) fn substitute(
        &mut self,
        values: &Substitution<'a>,
        proof: Coercion<'a>,
    ) -> Option<Coercion<'a>> {
        self.substitute_shared(values, proof, &mut Done::default())
    }

    fn substitute_shared(
        &mut self,
        values: &Substitution<'a>,
        proof: Coercion<'a>,
        done: &mut Done<'a>,
    ) -> Option<Coercion<'a>> {
        if let Some(&known) = done.get(&proof) {
            return Some(known);
        }
        self.take_rewrite()?;
        let shape = deeper(|| self.substitute_parts(values, proof, done))?;
        let result = self.build(shape);
        done.insert(proof, result);
        Some(result)
    }

    fn substitute_parts(
        &mut self,
        values: &Substitution<'a>,
        proof: Coercion<'a>,
        done: &mut Done<'a>,
    ) -> Option<CoercionShape<'a>> {
        use CoercionShape::*;
        let arena = self.arena;
        let ty = |ty: Type<'a>| values.apply(arena, ty);
        let mut part = |part| self.substitute_shared(values, part, done);
        Some(match proof.shape() {
            Var(given) => (given.equation.map(ty) == given.equation).then_some(Var(given))?,
            Refl(inner) => Refl(ty(inner)),
            Sym(inner) => Sym(part(inner)?),
            Trans(first, second) => Trans(part(first)?, part(second)?),
            App(function, argument) => App(part(function)?, part(argument)?),
            Left(inner) => Left(part(inner)?),
            Right(inner) => Right(part(inner)?),
            Inst(inner, at) => Inst(part(inner)?, ty(at)),
            Axiom(name, arguments) => Axiom(name, arena.collect(arguments.iter().copied().map(ty))),
            Family(name, arguments) => {
                let parts: SmallVec<[_; 4]> =
                    arguments.iter().copied().map(part).collect::<Option<_>>()?;
                Family(name, arena.slice(&parts))
            }
            // The binder is renamed, since its kind may change and the values may mention it.
            Forall(var, body) => {
                let (renamed, mut values) = (arena.rigid(var.name, ty(var.kind)), values.clone());
                values.insert(var, arena.var(renamed));
                Forall(renamed, self.substitute(&values, body)?)
            }
        })
    }
}
