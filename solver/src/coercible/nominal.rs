//! Questions to the nominal solver. None of them gives a flexible variable a value.

use coax_core_ir::{BuiltInRule, Coercion, Equation, Name, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Pair, Reason};
use super::search::Search;
use crate::types::for_each_part;
use crate::{Answer, Context, Fact, Session, Surrender};

/// One question may spend this much of the budget for each step of the search's effort.
const STEPS_PER_EFFORT: u64 = 64;

/// Where a type stands. Only types in the same place need to be compared.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    /// At this nominal parameter of this constructor.
    Argument(Name, usize),
    /// It is a node that has no constructor.
    Stuck,
}

/// The answers so far.
#[derive(Default)]
pub(super) struct Known<'a> {
    has_givens: bool,
    /// The variables of the nominal givens.
    constrained: FxHashSet<Type<'a>>,
    proofs: FxHashMap<Equation<'a>, Option<Coercion<'a>>>,
    representatives: FxHashMap<(Place, Type<'a>), Type<'a>>,
    /// The representatives in each place: the plain ones, and the others.
    rivals: FxHashMap<Place, [Vec<Type<'a>>; 2]>,
}

impl<'a> Known<'a> {
    pub(super) fn under(context: &mut Context<'a>, givens: &[Fact<'a>]) -> Known<'a> {
        let mut known = Known { has_givens: !givens.is_empty(), ..Known::default() };
        for side in givens.iter().flat_map(|given| [given.equation.left, given.equation.right]) {
            for_each_part(context.resolve(side), |part| {
                known.constrained.extend(matches!(part.shape(), TypeShape::Var(_)).then_some(part));
                part.has_variable()
            });
        }
        known
    }

    /// Whether nothing can rewrite `ty`. Two such types are the same only if they are identical.
    pub(super) fn is_plain(&self, ty: Type<'a>) -> bool {
        let mut is_plain = !ty.has_family();
        for_each_part(ty, |part| {
            is_plain &= !self.constrained.contains(&part);
            is_plain && self.has_givens && part.has_variable()
        });
        is_plain
    }

    /// The same, for a type that is known to be stuck.
    fn is_plain_at(&self, place: Place, ty: Type<'a>) -> bool {
        self.is_plain(ty)
            || place == Place::Stuck && !self.has_givens && !ty.parts().any(Type::has_family)
    }
}

impl<'a> Search<'_, 'a> {
    /// Puts a question to the solver, within this search's share of the budget.
    fn ask<T>(&mut self, question: impl FnOnce(&mut dyn Session<'a>, &mut Context<'a>) -> T) -> T {
        let unknowns = &mut self.context.unknowns;
        let touchable_from =
            std::mem::replace(&mut unknowns.touchable_from, unknowns.level.inner());
        let (answer, is_cut_short) =
            self.context.within(self.effort.saturating_mul(STEPS_PER_EFFORT), |context| {
                (question(self.session, context), context.steps_left() == 0)
            });
        self.context.unknowns.touchable_from = touchable_from;
        if !self.spend(1) || is_cut_short {
            self.give_up();
        }
        answer
    }

    /// A proof of a nominal equation.
    pub(super) fn same(&mut self, equation: Equation<'a>) -> Option<Coercion<'a>> {
        if equation.left == equation.right {
            return Some(self.arena.refl(equation.left));
        }
        if let Some(&known) = self.known.proofs.get(&equation) {
            return known;
        }
        let proof = match self.ask(|session, context| session.solve(context, &[equation])).pop() {
            Some(Answer::Proved(proof)) => Some(proof),
            Some(Answer::GaveUp(reason)) => {
                let is_news = !matches!(&reason, Surrender::Budget(chain) if chain.is_empty());
                self.surrender =
                    if is_news { Some(reason) } else { self.surrender.take().or(Some(reason)) };
                None
            }
            _ => None,
        };
        self.known.proofs.insert(equation, proof);
        proof
    }

    /// What a variable or a family application is the same as.
    pub(super) fn exposed(&mut self, ty: Type<'a>) -> Option<Fact<'a>> {
        let is_head = matches!(ty.shape(), TypeShape::Var(_) | TypeShape::Family(..));
        if !is_head || self.known.is_plain(ty) {
            return None;
        }
        let fact = self.ask(|session, context| session.expose(context, ty))?;
        let equation = fact.equation.map(|side| self.context.resolve(side));
        (equation.right != ty).then_some(Fact { equation, ..fact })
    }

    /// The first type in this place that is the same as `ty`.
    pub(super) fn representative(&mut self, place: Place, ty: Type<'a>) -> Type<'a> {
        if let Some(&known) = self.known.representatives.get(&(place, ty)) {
            return known;
        }
        let is_plain = self.known.is_plain_at(place, ty);
        let [plain, others] = self.known.rivals.entry(place).or_default();
        let rivals = [if is_plain { &[][..] } else { plain }, others].concat();
        let found = rivals.into_iter().find(|&rival| {
            self.context.steps_left() > 0
                && !have_different_constructors(rival, ty)
                && self.same(Equation::new(rival, ty)).is_some()
        });
        if found.is_none() {
            self.known.rivals.entry(place).or_default()[usize::from(!is_plain)].push(ty);
        }
        self.known.representatives.insert((place, ty), found.unwrap_or(ty));
        found.unwrap_or(ty)
    }

    /// Links two nodes if the nominal solver proves them the same.
    pub(super) fn merge_if_same(&mut self, ends: Pair) {
        let sides = self.sides(ends);
        let is_new = !self.known.proofs.contains_key(&sides) || !self.graph.equal(ends);
        let may_be = self.known.has_givens || sides.left.has_family() || sides.right.has_family();
        if is_new
            && may_be
            && let Some(proof) = self.same(sides)
        {
            self.link(ends, Reason::Assumed(self.arena.by_rule(BuiltInRule::Sub(proof))));
        }
    }

    pub(super) fn sides(&self, (left, right): Pair) -> Equation<'a> {
        Equation::new(self.graph[left].ty, self.graph[right].ty)
    }
}

fn have_different_constructors<'a>(one: Type<'a>, other: Type<'a>) -> bool {
    matches!((one.head().shape(), other.head().shape()), (TypeShape::Con(one), TypeShape::Con(other)) if one != other)
}
