//! Works through the wanted dictionaries of a scope, with what [`crate::infer::classes`] finds.

use coax_core_ir::{Equation, Span, Type, TypeShape};
use coax_solver::Fact;
use coax_solver::evidence::Build;
use coax_solver::types::may_unify;

use super::stuck::flipped;
use super::{Progress, Reason, WantedDictionary};
use crate::infer::Inference;
use crate::infer::classes::{Improvement, Outcome, Rule};
use crate::infer::draft::{Argument, Binding, Draft, Shape};
use crate::infer::environment::Scheme;

/// A wanted with variables costs one more step for each so many rules that led to it. It may have
/// grown with each of them, and such a type is walked.
const RULES_PER_EXTRA_STEP: u32 = 16;

/// Each stuck dictionary looks at this many of its scope's unproved equalities.
const MOST_WANTEDS_USED: usize = 32;

impl<'a> Inference<'a> {
    /// Works through the wanted dictionaries of the current scope, and those that they lead to.
    pub(super) fn solve_dictionaries(&mut self) {
        let mut stuck = Vec::new();
        self.constraints.innermost().dictionaries.reverse();
        while let Some(mut wanted) = self.constraints.innermost().dictionaries.pop() {
            wanted.ty = self.context.resolve(wanted.ty);
            let pending = self.constraints.innermost().dictionaries.len();
            match self.find_dictionary(&mut wanted) {
                Some(dictionary) => self.constraints.fillings.set(wanted.hole.index(), dictionary),
                None => stuck.push(self.give_hints(wanted)),
            }
            for needed in &mut self.constraints.innermost().dictionaries[pending..] {
                (needed.original, needed.depth) = (wanted.original, wanted.depth + 1);
            }
        }
        self.constraints.innermost().dictionaries = stuck;
    }

    fn find_dictionary(&mut self, wanted: &mut WantedDictionary<'a>) -> Option<&'a Draft<'a>> {
        let (arena, ty, span) = (self.arena, wanted.ty, wanted.origin.span);
        let outcome = match wanted.subclass {
            _ if self.environment.is_quantified(ty) => return self.quantified_dictionary(wanted),
            _ if let Some(part) = self.quantified_part(ty) => {
                // The part is built first, and is then a given for the whole.
                self.pay_for(wanted)?;
                let whole = self.want_part_of(wanted, arena.function(part, ty));
                let part = Argument::Value(self.want_part_of(wanted, part));
                return Some(whole.applied(arena, span, &[part]));
            }
            Some(head) => self.class_solver().solve_superclass(ty, head),
            None => self.class_solver().solve(ty),
        };
        let outcome = match outcome {
            Outcome::Stuck => {
                self.restated_by_wanteds(ty).map_or(Outcome::Stuck, Outcome::Restated)
            }
            other => other,
        };
        match outcome {
            Outcome::Found(dictionary) => Some(dictionary),
            Outcome::Rule(rule) => self.pay_for(wanted).map(|()| self.apply_rule(rule, wanted)),
            Outcome::Restated(fact) => self.pay_for(wanted).map(|()| {
                let plainer = self.want_part_of(wanted, fact.equation.right);
                plainer.cast(arena, span, arena.sym(fact.evidence))
            }),
            Outcome::Stuck => {
                // The solver may have stopped short of an equality that would have helped.
                if self.context.spend(0).is_err() {
                    wanted.progress = Progress::OutOfBudget;
                }
                None
            }
        }
    }

    fn pay_for(&mut self, wanted: &mut WantedDictionary<'a>) -> Option<()> {
        let extra = if wanted.ty.has_variable() { wanted.depth / RULES_PER_EXTRA_STEP } else { 0 };
        let paid = self.context.spend(1 + u64::from(extra));
        paid.map_err(|_| wanted.progress = Progress::OutOfBudget).ok()
    }

    /// Wants `ty` in place of `whole`, in the current scope.
    fn want_part_of(&mut self, whole: &WantedDictionary<'a>, ty: Type<'a>) -> &'a Draft<'a> {
        let part = WantedDictionary {
            hole: self.arena.unique(),
            ty,
            progress: Progress::New,
            depth: whole.depth + 1,
            ..*whole
        };
        self.want_as(part)
    }

    /// `forall a. Eq a => Eq (f a)` is solved in a scope of its own, as a signature is.
    fn quantified_dictionary(
        &mut self,
        wanted: &mut WantedDictionary<'a>,
    ) -> Option<&'a Draft<'a>> {
        if let Some(dictionary) = self.class_solver().exact_dictionary(wanted.ty) {
            return Some(dictionary);
        }
        self.pay_for(wanted)?;
        let hole = Draft::new(self.arena, wanted.origin.span, Shape::Hole(wanted.hole));
        let value =
            self.under_scheme(Scheme::of(wanted.ty), wanted.origin, |this, conclusion, _| {
                Ok(this.want_part_of(wanted, conclusion))
            });
        Some(self.named(value.unwrap_or(hole), wanted.ty))
    }

    fn apply_rule(&mut self, rule: Rule<'a>, wanted: &WantedDictionary<'a>) -> &'a Draft<'a> {
        let (arena, span) = (self.arena, wanted.origin.span);
        let mut arguments: Vec<_> = rule.types.into_iter().map(Argument::Type).collect();
        arguments
            .extend(rule.premises.into_iter().map(|premise| self.want(premise, wanted.origin)));
        let value = Draft::new(arena, span, rule.function.shape).applied(arena, span, &arguments);
        let dictionary = rule.cast.map_or(value, |proof| value.cast(arena, span, proof));
        if arguments.is_empty() {
            self.available.add(wanted.ty, dictionary);
            return dictionary;
        }
        self.named(dictionary, wanted.ty)
    }

    /// Builds a dictionary once, under a name by which even its own premises may refer to it.
    fn named(&mut self, value: &'a Draft<'a>, ty: Type<'a>) -> &'a Draft<'a> {
        let var = self.arena.value_var(self.hints.dictionary, ty);
        self.constraints.innermost().bindings.push(Binding { var, value });
        let name = Draft::new(self.arena, value.span, Shape::Local(var.id));
        self.available.add(ty, name);
        name
    }

    /// Whatever provides a stuck constraint will satisfy its class's equalities and dependencies.
    fn give_hints(&mut self, mut wanted: WantedDictionary<'a>) -> WantedDictionary<'a> {
        if wanted.progress == Progress::New {
            for hint in self.environment.implied_equations(self.arena, wanted.ty) {
                self.want_equation(hint, Reason::Hint.at(wanted.origin.span));
            }
            self.hint_quantified_equalities(wanted.ty);
            wanted.progress = Progress::Stuck;
        }
        if wanted.progress == Progress::Stuck {
            let mut done = std::mem::take(&mut self.constraints.innermost().used.meetings);
            let improvements = self.class_solver().improvements(wanted.ty, &mut done);
            self.constraints.innermost().used.meetings = done;
            if !improvements.is_empty() && self.pay_for(&mut wanted).is_some() {
                improvements.into_iter().for_each(|it| self.improve(it, wanted.origin.span));
            }
        }
        wanted
    }

    /// An improvement needs no proof, unless it is contested or could never hold.
    fn improve(&mut self, improvement: Improvement<'a>, span: Span) {
        let Equation { left, right } = improvement.equation.map(|side| self.context.resolve(side));
        let is_hint =
            !improvement.is_contested && may_unify(self.context.theory(), &[left], &[right]);
        let reason = if is_hint { Reason::Hint } else { Reason::Dependency(improvement.class) };
        if !is_hint {
            self.constraints
                .dependency_causes
                .insert(Equation::new(left, right), improvement.between);
        }
        self.unify(left, right, reason.at(span));
    }

    /// Uses the unproved equalities of the scope: beside `F ?x ~ Bool`, `C (F ?x)` is `C Bool`.
    fn restated_by_wanteds(&mut self, constraint: Type<'a>) -> Option<Fact<'a>> {
        let is_stuck =
            |ty: Type<'a>| matches!(ty.shape(), TypeShape::Family(..)) && ty.has_flexible();
        let (arena, (class, arguments)) = (self.arena, constraint.spine());
        if !arguments.iter().copied().any(is_stuck) {
            return None;
        }
        let wanteds = self.constraints.innermost().equalities.iter().filter(|it| it.is_required());
        let mut facts = Vec::new();
        for var in wanteds.take(MOST_WANTEDS_USED).map(|wanted| wanted.var).collect::<Vec<_>>() {
            let whole = self.fact_of(var);
            facts.extend(
                self.smallest_parts(whole).into_iter().flat_map(|it| [it, flipped(arena, it)]),
            );
        }
        facts.retain(|it| {
            is_stuck(it.equation.left)
                && matches!(it.equation.right.head().shape(), TypeShape::Con(_))
                && !it.equation.right.has_family()
        });
        let (mut restated, mut evidence) = (class, arena.refl(class));
        for argument in arguments {
            let fact = facts.iter().find(|fact| fact.equation.left == argument);
            restated = arena.app(restated, fact.map_or(argument, |it| it.equation.right));
            evidence =
                arena.under_app(evidence, fact.map_or(arena.refl(argument), |it| it.evidence));
        }
        (restated != constraint)
            .then_some(Fact { equation: Equation::new(constraint, restated), evidence })
    }
}
