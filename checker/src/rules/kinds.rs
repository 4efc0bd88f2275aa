//! Coercions about kinds. Two equal types have equal kinds, though perhaps not identical ones.

use coax_core_ir::{Coercion, Equation, Kind, Type, TypeShape};

use super::Checker;
use crate::error::{Result, Rule};
use crate::substitution::both_sides;

impl<'a> Checker<'a> {
    /// Rule `kind-equality`.
    pub(super) fn kind_equality(&mut self, proof: Coercion<'a>) -> Result<Equation<'a>> {
        both_sides(self.proves(proof)?, |side| self.kind_of(side))
    }

    /// Rule `coherence`.
    pub(super) fn coherence(&mut self, kinds: Coercion<'a>, ty: Type<'a>) -> Result<Equation<'a>> {
        let kinds = self.proves(kinds)?;
        self.argument_kind(Rule::Coherence, ty, kinds.left)?;
        self.kind(kinds.right)?;
        Ok(Equation::new(self.arena.cast(kinds.left, kinds.right, ty), ty))
    }

    /// Rule `domain`.
    pub(super) fn domain(&mut self, proof: Coercion<'a>) -> Result<Equation<'a>> {
        both_sides(self.proves(proof)?, |side| self.bound_kind(Rule::Domain, side))
    }

    /// Rule `rebinding`.
    pub(super) fn rebinding(&mut self, kinds: Coercion<'a>, ty: Type<'a>) -> Result<Equation<'a>> {
        let (arena, rule) = (self.arena, Rule::Rebinding);
        let Equation { left: old, right: new } = self.proves(kinds)?;
        self.kind_of(ty)?;
        self.kind(new)?;
        self.same(rule, "a `forall` binds at the wrong kind", old, self.bound_kind(rule, ty)?)?;
        let var = arena.rigid(arena.name("t"), new);
        let mut body = self.telescope(ty);
        body.forall(arena.cast(new, old, arena.var(var)))?;
        Ok(Equation::new(ty, self.quantify(&[var], body.rest()?)?))
    }

    fn bound_kind(&self, rule: Rule, ty: Type<'a>) -> Result<Kind<'a>> {
        match ty.shape() {
            TypeShape::Forall(kind, _) => Ok(kind),
            _ => self.refuse_type(rule, ty, "is not a `forall` type"),
        }
    }
}
