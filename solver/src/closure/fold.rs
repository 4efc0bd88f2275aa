//! Shows that a goal has no proof although the givens never saturate.
//!
//! With `F [x] = [F x]`, the given `[F v] ~ v` yields `F v ~ [F (F v)]`, and so on for ever. But
//! suppose, in a scratch scope, that `F (F v)` equals the `F v` that it grew from. Then the next
//! application is congruent to one that is reduced already, and the graph saturates. Supposing more
//! never makes fewer types equal, so what is not equal in that graph has no proof.
//!
//! A fold that is too coarse shows nothing, and is taken back. The one above makes `F v ~ v` hold;
//! to refute that goal, the fold must reach two generations up.

use std::iter::successors;

use smallvec::SmallVec;

use super::graph::{NodeId, Pair, Reason};
use super::session::{Prover, WORK_PER_STEP};
use crate::{Context, OutOfBudget};

/// How many ancestors one application tries to fold into, before it is left to unfold once more.
const ANCESTORS_TRIED: usize = 4;

/// How many ancestors are looked through, for each one that is wanted.
const ANCESTORS_SEARCHED: usize = 8;

/// The steps that a search may take, for each task that the givens have left.
const STEPS_PER_TASK: u64 = 16;

/// What one wanted may spend on folds, beyond a share of its other effort.
const FREE_STEPS: u64 = 32_768;

/// What to suppose of an application and its ancestor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// That they are equal. A fold that makes constructors clash has the wrong period.
    Results,
    /// That their arguments are. This is coarser, but ends the loop of `F [x] n = [F x (S n)]`, in
    /// which `n` never repeats. Constructors will clash, and that does no harm in itself.
    Arguments,
}

/// One search for a finite model.
struct Folding<'h, Holds> {
    /// The property that the model must lack.
    holds: &'h Holds,
    style: Style,
    /// How many of the nearest ancestors to pass over.
    passed_over: usize,
    allows_misfits: bool,
}

impl<Holds> Folding<'_, Holds> {
    /// How many generations to look back.
    fn lineage(&self) -> usize {
        ANCESTORS_SEARCHED * (self.passed_over + ANCESTORS_TRIED)
    }
}

impl<'a> Prover<'a> {
    /// Whether some folding saturates the givens and `roots`, and yet `holds` is false of it.
    pub(super) fn has_countermodel(
        &mut self,
        context: &mut Context<'a>,
        roots: &[NodeId],
        effort: u64,
        holds: impl Fn(&mut Self, &mut Context<'a>) -> bool,
    ) -> Result<bool, OutOfBudget> {
        // A long reduction that ends of itself should pay little for folds that it does not need.
        if self.spent_on_folds > FREE_STEPS + effort / 2 {
            return Ok(false);
        }
        let steps =
            STEPS_PER_TASK * (effort.min(256) + self.givens.tasks_left() as u64) + effort / 8;
        for style in [Style::Results, Style::Arguments] {
            let allows_misfits = style == Style::Arguments || self.graph.is_mixed();
            let folding = Folding { holds: &holds, style, passed_over: 0, allows_misfits };
            let start = context.steps();
            self.fold_deadline = Some(start.saturating_add(steps));
            let found = self.find_model(context, roots, folding).is_ok();
            self.fold_deadline = None;
            self.spent_on_folds += context.steps() - start;
            if found {
                return Ok(true);
            }
        }
        context.spend(0).map(|()| false)
    }

    /// Tries ever longer folds, until one gives a model or the deadline passes.
    fn find_model(
        &mut self,
        context: &mut Context<'a>,
        roots: &[NodeId],
        mut folding: Folding<impl Fn(&mut Self, &mut Context<'a>) -> bool>,
    ) -> Result<(), OutOfBudget> {
        loop {
            self.charge(context, WORK_PER_STEP)?;
            let is_model = self.in_scratch(context, |prover, context| {
                prover.focus_on(roots.iter().copied());
                prover.saturate_by_folding(context, &folding)
            })?;
            if is_model {
                return Ok(());
            }
            folding.passed_over += 1;
        }
    }

    fn saturate_by_folding(
        &mut self,
        context: &mut Context<'a>,
        folding: &Folding<impl Fn(&mut Self, &mut Context<'a>) -> bool>,
    ) -> Result<bool, OutOfBudget> {
        loop {
            let reduced = self.step_fairly(context)?;
            if self.is_too_coarse(context, folding) {
                return Ok(false);
            }
            let Some(node) = reduced else { return Ok(true) };
            self.fold(context, node, folding)?;
        }
    }

    /// Folds `node` into the nearest ancestor for which that does no immediate harm.
    fn fold(
        &mut self,
        context: &mut Context<'a>,
        node: NodeId,
        folding: &Folding<impl Fn(&mut Self, &mut Context<'a>) -> bool>,
    ) -> Result<(), OutOfBudget> {
        self.charge(context, folding.lineage() as u64 / 4)?;
        for suppositions in self.folds_of(node, folding) {
            let mark = self.mark();
            suppositions.into_iter().for_each(|pair| self.graph.merge(context, pair, Reason::Fold));
            if !self.is_too_coarse(context, folding) {
                break;
            }
            self.undo(mark);
            self.charge(context, 1)?;
        }
        Ok(())
    }

    /// What to suppose for each application of its own family that `node` grew from, nearest first.
    fn folds_of<Holds>(&self, node: NodeId, folding: &Folding<Holds>) -> Vec<SmallVec<[Pair; 2]>> {
        let graph = &self.graph;
        let suppositions = |ancestor| match folding.style {
            Style::Results => smallvec::smallvec![(node, ancestor)],
            Style::Arguments => graph.child_pairs((node, ancestor)).collect::<SmallVec<_>>(),
        };
        successors(self.history.origin_of(node), |&ancestor| self.history.origin_of(ancestor))
            .take(folding.lineage())
            .filter(|&ancestor| graph[ancestor].head == graph[node].head)
            .map(suppositions)
            .filter(|pairs| !pairs.iter().all(|&pair| graph.equal(pair)))
            .skip(folding.passed_over)
            .take(ANCESTORS_TRIED)
            .collect()
    }

    fn is_too_coarse(
        &mut self,
        context: &mut Context<'a>,
        folding: &Folding<impl Fn(&mut Self, &mut Context<'a>) -> bool>,
    ) -> bool {
        !folding.allows_misfits && self.graph.is_mixed() || (folding.holds)(self, context)
    }
}
