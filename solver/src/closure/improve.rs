//! Finds the values that the wanteds force on flexible variables.
//!
//! In a scratch scope the wanteds are supposed to hold. Whatever a variable then equals, it equals
//! in every solution, so binding it to that is no guess. `F ?d ~ [?d]` and `F ?d ~ [Int]` meet in
//! one class, whose two lists decompose to `?d ~ Int`.

use coax_core_ir::{Equation, TyVar, TypeShape};

use super::agenda::Demand;
use super::decide::FIRST_EFFORT;
use super::graph::{NodeId, Pair, Reason};
use super::saturate::{Party, Progress};
use super::session::Prover;
use super::values::Values;
use crate::types::for_each_part;
use crate::{Context, OutOfBudget};

/// Adds the touchable variables of a resolved equation to `unknowns`.
pub(super) fn collect_unknowns<'a>(
    context: &Context<'a>,
    equation: Equation<'a>,
    unknowns: &mut Vec<TyVar<'a>>,
) {
    for side in [equation.left, equation.right].into_iter().filter(|side| side.has_flexible()) {
        for_each_part(side, |part| {
            if let TypeShape::Var(var) = part.shape()
                && context.is_touchable(var)
            {
                unknowns.push(var);
            }
            part.has_flexible()
        });
    }
}

impl<'a> Prover<'a> {
    /// Binds every variable that the wanteds determine.
    pub(super) fn improve(
        &mut self,
        context: &mut Context<'a>,
        wanteds: &[Equation<'a>],
    ) -> Result<(), OutOfBudget> {
        let is_rigid =
            |wanted: &Equation<'a>| !wanted.left.has_flexible() && !wanted.right.has_flexible();
        if self.given_unknowns.is_empty() && wanteds.iter().all(is_rigid) {
            return Ok(());
        }
        let mut effort = FIRST_EFFORT;
        loop {
            let (open, unknowns) = self.open_questions(context, wanteds);
            if unknowns.is_empty() {
                return Ok(());
            }
            let (bindings, doubt) = (context.unknowns.bindings, self.doubt);
            let progress = self.in_scratch(context, |prover, context| {
                prover.bind_unknowns(context, &open, &unknowns, FIRST_EFFORT.max(effort / 4))
            });
            // Constructors that clash only among the wanteds cast no doubt on the givens.
            self.doubt = doubt;
            let progress = progress?;
            if context.unknowns.bindings > bindings {
                self.charge(context, 4 * open.len() as u64)?;
            } else if progress == Progress::Saturated {
                return Ok(());
            } else {
                // Most steps are taken outside the scratch scope, where they last.
                self.focus_on(open.iter().flat_map(|&(left, right)| [left, right]));
                self.saturate(context, effort, |_| false)?;
                effort = effort.saturating_mul(2);
            }
        }
    }

    /// The wanteds that are not yet known to hold, and the variables that they might determine.
    fn open_questions(
        &mut self,
        context: &mut Context<'a>,
        wanteds: &[Equation<'a>],
    ) -> (Vec<Pair>, Vec<TyVar<'a>>) {
        let (mut open, mut unknowns) = (Vec::new(), Vec::new());
        for wanted in wanteds {
            let wanted = wanted.map(|side| context.resolve(side));
            if wanted.left != wanted.right {
                let pair = self.add_equation(context, wanted);
                if !self.graph.equal(pair) {
                    open.push(pair);
                    collect_unknowns(context, wanted, &mut unknowns);
                }
            }
        }
        if !open.is_empty() {
            // What the givens alone say of a variable holds only in their scope, so it is no value.
            let is_free = |var| {
                self.graph
                    .node_of(context.arena().var(var))
                    .is_some_and(|node| self.graph.is_alone(node))
            };
            let touchable =
                self.given_unknowns.iter().rev().copied().filter(|&var| context.is_touchable(var));
            unknowns.extend(touchable.filter(|&var| is_free(var)));
        }
        unknowns.sort_unstable_by_key(|var| var.id);
        unknowns.dedup();
        (open, unknowns)
    }

    /// Supposes the wanteds, and binds what `effort` reveals. If that is nothing, the result says
    /// whether more effort would be in vain.
    fn bind_unknowns(
        &mut self,
        context: &mut Context<'a>,
        wanteds: &[Pair],
        unknowns: &[TyVar<'a>],
        effort: u64,
    ) -> Result<Progress, OutOfBudget> {
        self.instantiate_equal_foralls(context)?;
        let (before, bindings) = (self.graph.mark(), context.unknowns.bindings);
        self.focus_on([]);
        let (mut roots, mut opened) = (Vec::new(), before.equal_foralls);
        wanteds.iter().for_each(|&wanted| self.suppose(context, wanted, &mut roots));
        let mut progress = self.saturate(context, effort, |_| false)?;
        while let Some(&foralls) = self.graph.equal_foralls.get(opened) {
            opened += 1;
            if let Some((_, bodies)) = self.open(context, foralls)? {
                self.suppose(context, bodies, &mut roots);
                progress = self.saturate(context, effort, |_| false)?;
            }
        }
        loop {
            // A cast is only ever written where its kinds are wanted equal.
            let casts = self.goal.demanded().filter_map(|node| self.graph.kinds_of_cast(node));
            let mut forced: Vec<_> = casts.filter(|&kinds| !self.graph.equal(kinds)).collect();
            forced.append(&mut self.forced_by_operations(context)?);
            if forced.is_empty() {
                break;
            }
            forced.into_iter().for_each(|pair| self.suppose(context, pair, &mut roots));
            progress = self.saturate(context, effort, |_| false)?;
        }
        for &(one, other) in &self.graph.equal_kinds[before.equal_kinds..] {
            context.unify_kinds(self.graph[one].ty, self.graph[other].ty);
        }
        let mut values = Values::default();
        for &var in unknowns {
            if let Some(value) = values.find(context, &self.graph, var)
                && !context.bind(var, value)
                && let Some(cast) = self.cast_value(context, value, var.kind)
            {
                context.bind(var, cast);
            }
            self.charge(context, std::mem::take(&mut values.work))?;
        }
        let some_has_value = |prover: &mut Self, context: &mut Context<'a>| {
            let mut values = Values::default();
            let found =
                unknowns.iter().any(|&var| values.find(context, &prover.graph, var).is_some());
            prover.graph.work += values.work;
            found
        };
        let is_final = progress == Progress::Saturated
            || context.unknowns.bindings == bindings
                && self.has_countermodel(context, &roots, effort, some_has_value)?;
        Ok(if is_final { Progress::Saturated } else { Progress::Unfinished })
    }

    fn suppose(&mut self, context: &mut Context<'a>, wanted: Pair, roots: &mut Vec<NodeId>) {
        self.graph.merge(context, wanted, Reason::Wanted);
        self.trace_merges(context);
        for side in [wanted.0, wanted.1] {
            self.demand(Party::Goal, side, Demand::Whole);
            roots.push(side);
        }
    }
}
