//! Rewrites a type by the instances and the local rules until neither applies.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Type, TypeShape};
use smallvec::SmallVec;

use super::Run;
use crate::classic::{Derive, congruence, reduce};
use crate::{Fact, OutOfBudget};

impl<'a> Run<'_, 'a> {
    /// `ty ~ t`, where `t` is normal. A `forall` type counts as normal.
    pub(super) fn normal_form(&mut self, ty: Type<'a>) -> Result<Fact<'a>, OutOfBudget> {
        if !(ty.has_variable() || ty.has_family()) || matches!(ty.shape(), TypeShape::Forall(..)) {
            return Ok(self.arena.unchanged(ty));
        }
        if let Some(&known) = self.normal_forms.get(&ty) {
            return Ok(known);
        }
        self.meter.visit();
        if ty.has_family() {
            // Only here can a type keep growing, so the budget bounds the depth of this walk too.
            self.meter.step(self.context)?;
        }
        let fact = deeper(|| self.rewrite(ty))?;
        self.normal_forms.insert(ty, fact);
        Ok(fact)
    }

    fn rewrite(&mut self, ty: Type<'a>) -> Result<Fact<'a>, OutOfBudget> {
        let arena = self.arena;
        // An instance that fits already goes first, so arguments that it drops are never reduced.
        if let Some(step) = self.step_at_root(ty) {
            return self.go_on(step);
        }
        let mut parts = SmallVec::new();
        for part in ty.parts() {
            parts.push(self.normal_form(part)?);
        }
        let inside = congruence(self.context, ty, parts);
        let rewritten = inside.equation.right;
        match (rewritten != ty).then(|| self.step_at_root(rewritten)).flatten() {
            Some(step) => self.go_on(arena.chain(inside, step)),
            None => Ok(inside),
        }
    }

    fn step_at_root(&mut self, ty: Type<'a>) -> Option<Fact<'a>> {
        self.store
            .rule_for(ty)
            .or_else(|| reduce(self.context, ty).inspect(|_| self.meter.reduced(ty)))
    }

    /// Extends `so_far` to a normal form. Steps at the root take no stack, however many they are.
    fn go_on(&mut self, mut so_far: Fact<'a>) -> Result<Fact<'a>, OutOfBudget> {
        let mut reached = so_far.equation.right;
        while !self.normal_forms.contains_key(&reached)
            && let Some(step) = self.context.reduce(reached)
        {
            self.meter.reduced(reached);
            self.meter.step(self.context)?;
            so_far = self.arena.chain(so_far, step);
            reached = step.equation.right;
        }
        Ok(self.arena.chain(so_far, self.normal_form(reached)?))
    }
}
