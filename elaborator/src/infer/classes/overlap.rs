//! Chooses among the instances that fit a constraint.
//!
//! The most specific one wins, if its pragma or the other's allows that. But no choice is made while
//! another instance could still come to fit: with `C a` and `C Int`, a wanted `C b` has to wait.

use coax_core_ir::{Type, TypeShape};
use coax_solver::types::{match_types, may_unify};

use super::instances::Fit;
use super::{ClassSolver, Instance};
use crate::infer::unifier::{Unifier, renamed_apart};
use crate::resolved::Overlap;

impl Instance<'_> {
    fn is_incoherent(&self) -> bool {
        self.overlap == Some(Overlap::Incoherent)
    }

    fn may_override(&self, general: &Instance<'_>) -> bool {
        self.overlap.is_some_and(|it| it != Overlap::Overlappable)
            || general.overlap.is_some_and(|it| it != Overlap::Overlapping)
    }
}

impl<'a> ClassSolver<'_, 'a> {
    /// The one to use of those that fit `target`. `normal_form` gives all that is known of that.
    pub(super) fn choose(
        &mut self,
        mut fitting: Vec<Fit<'a>>,
        target: Type<'a>,
        normal_form: impl FnOnce(&mut Self) -> Type<'a>,
    ) -> Option<Fit<'a>> {
        let position = self.most_specific(&fitting)?;
        let chosen = fitting[position].instance;
        if !chosen.is_incoherent() && (target.has_variable() || target.has_family()) {
            let mut rivals = self.rivals(&fitting, target);
            rivals.retain(|rival| {
                may_unify(self.prover.context.theory(), &[rival.head], &[chosen.head])
            });
            if !rivals.is_empty() {
                let target = normal_form(self);
                if rivals.iter().any(|rival| self.may_come_to_match(rival, target)) {
                    return None;
                }
            }
        }
        Some(fitting.swap_remove(position))
    }

    fn most_specific(&mut self, fitting: &[Fit<'a>]) -> Option<usize> {
        if fitting.len() <= 1 {
            return fitting.first().map(|_| 0);
        }
        let mut best: Vec<_> = (0..fitting.len()).collect();
        best.retain(|&at| {
            !fitting.iter().any(|it| self.overrides(&it.instance, &fitting[at].instance))
        });
        let mut coherent = best.iter().copied().filter(|&at| !fitting[at].instance.is_incoherent());
        match (coherent.next(), coherent.next()) {
            (None, _) => best.last().copied(),
            (only, None) => only,
            _ => None,
        }
    }

    fn overrides(&mut self, specific: &Instance<'a>, general: &Instance<'a>) -> bool {
        let mut covers = |one: &Instance<'a>, other: &Instance<'a>| {
            match_types(self.prover.context, one.variables, &[one.head], &[other.head]).is_some()
        };
        specific.may_override(general) && covers(general, specific) && !covers(specific, general)
    }

    /// The coherent instances that do not fit `target`, but whose outsides agree with it.
    fn rivals(&self, fitting: &[Fit<'a>], target: Type<'a>) -> Vec<Instance<'a>> {
        let is_rival = |other: &Instance<'a>| {
            !other.is_incoherent() && fitting.iter().all(|fit| fit.instance.name != other.name)
        };
        self.unifying_instances(target).into_iter().filter(is_rival).collect()
    }

    /// The instances that keep a stuck constraint from using one that matches it.
    pub(in crate::infer) fn blocking_instances(
        &mut self,
        fitting: &[Fit<'a>],
        target: Type<'a>,
    ) -> Vec<Instance<'a>> {
        let mut rivals = self.rivals(fitting, target);
        rivals.retain(|rival| self.may_come_to_match(rival, target));
        rivals
    }

    fn may_come_to_match(&mut self, instance: &Instance<'a>, target: Type<'a>) -> bool {
        let head = renamed_apart(self.arena, instance.variables).apply(self.arena, instance.head);
        let is_open = |ty: Type<'a>| match ty.shape() {
            TypeShape::Var(var) => !self.available.is_sealed(var),
            _ => true,
        };
        Unifier::of(self.prover.context, self.environment, is_open, &[head], &[target])
            .is_some_and(|unifier| unifier.is_finite)
    }
}
