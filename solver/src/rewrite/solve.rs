//! The second phase: Top, SubstFam and SubstVar. It instantiates no flexible variable.
//!
//! Equalities leave the agenda one at a time. One that no rule changes comes to rest in the store,
//! as a rule for the others unless it is wanted, and wakes those that it may change.

use std::collections::VecDeque;

use coax_core_ir::limits::deeper;
use coax_core_ir::{Equation, Type, TypeShape};
use rustc_hash::FxHashMap;

use super::equality::{Equality, Origin};
use super::run::{Run, Stage};
use crate::classic::{Derive, congruence, reduce};
use crate::{Fact, OutOfBudget};

/// The normal equalities that a rule may yet change.
#[derive(Default)]
pub(super) struct Agenda<'a> {
    variables: VecDeque<Equality<'a>>,
    families: VecDeque<Equality<'a>>,
}

impl<'a> Agenda<'a> {
    pub(super) fn push(&mut self, equality: Equality<'a>) {
        let is_family = is_family(equality.equation.left);
        if is_family { &mut self.families } else { &mut self.variables }.push_back(equality);
    }

    fn is_empty(&self) -> bool {
        self.variables.is_empty() && self.families.is_empty()
    }

    /// Variable equalities go first, as they may let Top apply. The others take turns, so that an
    /// endless reduction starves none.
    fn pop(&mut self) -> Option<Equality<'a>> {
        self.variables.pop_front().or_else(|| self.families.pop_front())
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Equality<'a>> {
        self.variables.iter().chain(&self.families).copied()
    }
}

/// What a substitution does with a name that no variable equality rewrites.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum StuckNames {
    Keep,
    /// Replaces it by the family application that it has been reduced to.
    ReadBack,
}

/// The results of one substitution so far.
pub(super) type Substituted<'a> = FxHashMap<Type<'a>, Fact<'a>>;

impl<'a> Run<'_, 'a> {
    /// Applies the rules until none applies, or there has been `enough`.
    pub(super) fn solve_until(
        &mut self,
        enough: impl Fn(&Self) -> bool,
    ) -> Result<(), OutOfBudget> {
        while !enough(self) && (!self.agenda.is_empty() || self.may_feed()) {
            self.meter.step(self.context)?;
            match self.agenda.pop() {
                Some(equality) if is_family(equality.equation.left) => self.family_step(equality),
                Some(equality) => self.variable_step(equality),
                None => self.feed(),
            }
        }
        Ok(())
    }

    fn variable_step(&mut self, equality: Equality<'a>) {
        let Equation { left, right } = equality.equation;
        let mut done = Substituted::default();
        let [new_left, new_right] =
            [left, right].map(|side| self.substitute(side, StuckNames::Keep, &mut done));
        if (new_left.equation.right, new_right.equation.right) != (left, right) {
            let rewritten = self.witnesses.rewrite(equality, new_left, new_right);
            self.check(rewritten);
            return self.trace("SubstVar", None);
        }
        match equality.fact() {
            Some(rule) => self.add_rule(equality, rule, &[]),
            None => self.locals.store.rest(equality, &[left, right]),
        }
    }

    fn family_step(&mut self, equality: Equality<'a>) {
        let substituted = self.subst_var(equality);
        let current = substituted.unwrap_or(equality);
        let application = current.equation.left;
        if let Some(instance) = reduce(self.context, application) {
            if substituted.is_some() && self.may_loop(current) {
                return self.locals.scope().postponed.push_back(current);
            }
            self.top(current, instance);
        } else if let Some(rule) = self.locals.store.rule_for(application) {
            self.replace_left("SubstFam", current, rule);
        } else {
            let mut watched = self.meter.parts(application.parts(), Type::has_variable);
            watched.retain(|part| matches!(part.shape(), TypeShape::Var(_)));
            match current.fact() {
                Some(rule) => self.add_rule(current, rule, &watched),
                None => self.locals.store.rest(current, &[&watched[..], &[application]].concat()),
            }
        }
    }

    /// SubstVar into the left side of a family equality. Its right side enables no rule, and waits.
    fn subst_var(&mut self, equality: Equality<'a>) -> Option<Equality<'a>> {
        let Equation { left, right } = equality.equation;
        let new_left = self.substitute(left, StuckNames::Keep, &mut Substituted::default());
        (new_left.equation.right != left).then(|| {
            let rewritten = self.witnesses.rewrite(equality, new_left, self.arena.unchanged(right));
            self.trace("SubstVar", Some(rewritten));
            rewritten
        })
    }

    /// Top and SubstFam: from `F t ~ s` and the `rule` `F t ~ r`, to `norm (r ~ s)`.
    fn replace_left(&mut self, name: &'static str, equality: Equality<'a>, rule: Fact<'a>) {
        let right = self.arena.unchanged(equality.equation.right);
        let rewritten = self.witnesses.rewrite(equality, rule, right);
        self.norm(rewritten);
        self.trace(name, None);
    }

    fn top(&mut self, equality: Equality<'a>, instance: Fact<'a>) {
        self.meter.reduced(equality.equation.left);
        self.replace_left("Top", equality, instance);
    }

    /// Whether an equality that SubstVar has just made fit an instance may be part of a loop.
    ///
    /// Only so can rules with variables feed an instance for ever, as `v ~ [F v]` feeds
    /// `F [x] = [F x]`. The pieces of a wanted, until they serve as rules, just follow the givens.
    fn may_loop(&mut self, equality: Equality<'a>) -> bool {
        (equality.origin() == Origin::Given || self.stage == Stage::Improving)
            && self.locals.names.unflatten(equality.equation.left).has_variable()
    }

    fn may_feed(&mut self) -> bool {
        self.feedings > 0 && !self.locals.scope().postponed.is_empty()
    }

    /// Goes on with one postponed equality. That comes after all else, since a wanted that is
    /// rewritten while a loop unfolds stays one level behind it for ever.
    fn feed(&mut self) {
        let Some(equality) = self.locals.scope().postponed.pop_front() else { return };
        self.feedings -= 1;
        match self.context.reduce(equality.equation.left) {
            Some(instance) => self.top(equality, instance),
            None => self.agenda.push(equality),
        }
    }

    fn add_rule(&mut self, equality: Equality<'a>, rule: Fact<'a>, watched: &[Type<'a>]) {
        let (store, stage) = (&mut self.locals.store, self.stage);
        // A wanted is never substituted into a given.
        let may_change =
            |other: &Equality| stage == Stage::Proving || other.origin() == Origin::Wanted;
        for woken in store.wake(rule.equation.left, may_change) {
            woken.fact().into_iter().for_each(|stale| store.retract(stale));
            self.agenda.push(woken);
        }
        store.add_rule(rule);
        store.rest(equality, watched);
        if is_family(rule.equation.left) {
            self.locals.names.note_stuck(rule);
        }
    }

    /// Applies the variable equalities to `ty`, exhaustively.
    pub(super) fn substitute(
        &mut self,
        ty: Type<'a>,
        names: StuckNames,
        done: &mut Substituted<'a>,
    ) -> Fact<'a> {
        let arena = self.arena;
        if !ty.has_variable() || matches!(ty.shape(), TypeShape::Forall(..)) {
            return arena.unchanged(ty);
        }
        if let Some(&known) = done.get(&ty) {
            return known;
        }
        self.meter.visit();
        let fact = deeper(|| {
            if !matches!(ty.shape(), TypeShape::Var(_)) {
                let parts = ty.parts().map(|part| self.substitute(part, names, done)).collect();
                return congruence(self.context, ty, parts);
            }
            let stuck = self.locals.names.stuck_at(ty).filter(|_| names == StuckNames::ReadBack);
            let step = self.locals.store.rule_for(ty).or_else(|| Some(arena.flip(stuck?)));
            // Reading back `F α ~ α` meets `α` again, and leaves it.
            done.insert(ty, arena.unchanged(ty));
            step.map_or(arena.unchanged(ty), |step| {
                arena.chain(step, self.substitute(step.equation.right, names, done))
            })
        });
        done.insert(ty, fact);
        fact
    }
}

pub(super) fn is_family(ty: Type<'_>) -> bool {
    matches!(ty.shape(), TypeShape::Family(..))
}
