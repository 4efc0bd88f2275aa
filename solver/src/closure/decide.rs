//! Decides whether two nodes are equal, or what the outermost constructor of one is.
//!
//! Three ways take turns, each with twice the effort of its last turn. *Comparing* reduces the two
//! sides only far enough to see their constructors, and descends. *Saturating* takes every step
//! that could matter, fairly, and so finds any proof in the end. *Folding* looks for a finite model
//! in which there is none.

use std::collections::VecDeque;

use coax_core_ir::{Coercion, Equation};
use rustc_hash::FxHashSet;

use super::agenda::Demand;
use super::definitions::Definitions;
use super::graph::{Head, NodeId, Pair};
use super::model;
use super::saturate::{Party, Progress};
use super::session::Prover;
use crate::{Context, OutOfBudget};

/// The instance steps allowed in the first turn.
pub(super) const FIRST_EFFORT: u64 = 16;

/// The effort at which endless givens are read as definitions. Most loops are folded before that.
const EFFORT_FOR_DEFINITIONS: u64 = 4 * FIRST_EFFORT;

/// The steps that one search for a model may take, for each step of effort, and at most.
const MODEL_STEPS: (u64, u64) = (16, 1 << 14);

/// What is known of a property that, once it holds, holds for good.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outlook {
    Holds,
    Never,
    Unknown,
}

/// Why comparing stopped.
enum Halt {
    Decided(bool),
    /// These parts must be equal, and reducing their heads does not tell.
    Stuck(Pair),
    /// The effort ran out at these parts.
    Tired(Pair),
}

/// A comparison in progress. The goal holds only if all the open pairs do.
struct Comparison<'a> {
    goal: Pair,
    open: VecDeque<Pair>,
    seen: FxHashSet<Pair>,
    steps_left: u64,
    /// The givens, if they have not saturated and are known to be consistent.
    definitions: Option<Definitions<'a>>,
}

impl<'a> Prover<'a> {
    /// Evidence that two nodes are equal, or `None` if there is none.
    pub(super) fn prove(
        &mut self,
        context: &mut Context<'a>,
        goal: Pair,
    ) -> Result<Option<Coercion<'a>>, OutOfBudget> {
        if self.decide(context, goal)? {
            self.evidence(context, goal).map(Some)
        } else {
            self.prove_with_foralls(context, goal)
        }
    }

    pub(super) fn decide(
        &mut self,
        context: &mut Context<'a>,
        goal: Pair,
    ) -> Result<bool, OutOfBudget> {
        if self.graph.equal(goal) {
            return Ok(true);
        }
        let mut effort = FIRST_EFFORT;
        let (open, seen) = (VecDeque::from([goal]), FxHashSet::default());
        let mut comparison = Comparison { goal, open, seen, steps_left: effort, definitions: None };
        loop {
            let (focus, is_tired) = match self.compare(context, &mut comparison)? {
                Halt::Decided(verdict) => return Ok(verdict),
                Halt::Stuck(parts) => (parts, false),
                // A descent may be endless though every part of it holds, so the goal has turns too.
                Halt::Tired(_) if effort.ilog2().is_multiple_of(2) => (goal, true),
                Halt::Tired(parts) => (parts, true),
            };
            let holds = |prover: &Self| prover.graph.equal(focus);
            match self.pursue(context, &[focus.0, focus.1], effort, holds)? {
                Outlook::Never => return Ok(false),
                Outlook::Holds if !is_tired => {}
                _ => {
                    effort = effort.saturating_mul(2);
                    comparison.steps_left = effort;
                    if self.has_model(context, &mut comparison, focus, effort)? {
                        return Ok(false);
                    }
                }
            }
        }
    }

    /// Whether the givens are endless definitions, and a small algebra separates the two `parts`.
    fn has_model(
        &mut self,
        context: &mut Context<'a>,
        comparison: &mut Comparison<'a>,
        parts: Pair,
        effort: u64,
    ) -> Result<bool, OutOfBudget> {
        if effort == EFFORT_FOR_DEFINITIONS && !self.givens.is_done() {
            comparison.definitions = Definitions::of(context, &self.assumed);
        }
        match &comparison.definitions {
            Some(definitions) if !self.givens.is_done() => {
                let parts = Equation::new(self.graph[parts.0].ty, self.graph[parts.1].ty);
                let steps = effort.saturating_mul(MODEL_STEPS.0).min(MODEL_STEPS.1);
                model::separates(context, definitions, parts, steps)
            }
            _ => Ok(false),
        }
    }

    fn compare(
        &mut self,
        context: &mut Context<'a>,
        comparison: &mut Comparison<'a>,
    ) -> Result<Halt, OutOfBudget> {
        self.goal.clear();
        while !self.graph.equal(comparison.goal) {
            let Some(pair) = comparison.open.pop_front() else {
                return Ok(Halt::Stuck(comparison.goal));
            };
            self.charge(context, 2)?;
            self.reduce_heads(context, pair, &mut comparison.steps_left)?;
            match self.graph.shape(pair.0).zip(self.graph.shape(pair.1)) {
                _ if self.graph.equal(pair) => {}
                Some(shapes) if self.graph.fit(shapes) => {
                    if self.graph[shapes.0].head == Head::Forall
                        && !self.equate_foralls(context, shapes)?
                    {
                        return Ok(Halt::Decided(false));
                    }
                    let parts = self.graph.child_pairs(shapes).filter(|&it| !self.graph.equal(it));
                    comparison.open.extend(parts.filter(|&it| comparison.seen.insert(it)));
                }
                Some(_) if comparison.definitions.is_some() => return Ok(Halt::Decided(false)),
                _ if self.are_apart(pair) => return Ok(Halt::Decided(false)),
                _ => {
                    comparison.open.push_back(pair);
                    return Ok(if comparison.steps_left == 0 {
                        Halt::Tired(pair)
                    } else {
                        Halt::Stuck(pair)
                    });
                }
            }
        }
        Ok(Halt::Decided(true))
    }

    /// Reduces two nodes until they are equal or both have shapes, as far as the steps go.
    fn reduce_heads(
        &mut self,
        context: &mut Context<'a>,
        pair: Pair,
        steps_left: &mut u64,
    ) -> Result<(), OutOfBudget> {
        self.demand(Party::Goal, pair.0, Demand::Head);
        self.demand(Party::Goal, pair.1, Demand::Head);
        while *steps_left > 0
            && !self.graph.equal(pair)
            && self.graph.shape(pair.0).and(self.graph.shape(pair.1)).is_none()
            && self.step(context, Party::Goal)?.is_some()
        {
            *steps_left -= 1;
        }
        Ok(())
    }

    /// Whether two nodes, which are not equal and whose shapes do not fit, never will be.
    ///
    /// Once consistent givens are saturated, only a family application can still gain a shape.
    fn are_apart(&mut self, (left, right): Pair) -> bool {
        self.wake_watchers();
        let is_final =
            |node| self.graph.shape(node).is_some() || !self.graph[node].head.is_family();
        is_final(left) && is_final(right) && self.givens.is_done() && !self.graph.is_mixed()
    }

    /// Works on the normal forms of `roots` until `holds`, or until it is clear that it never will.
    fn pursue(
        &mut self,
        context: &mut Context<'a>,
        roots: &[NodeId],
        effort: u64,
        holds: impl Fn(&Self) -> bool + Copy,
    ) -> Result<Outlook, OutOfBudget> {
        self.focus_on(roots.iter().copied());
        let progress = self.saturate(context, effort, holds)?;
        if holds(self) {
            return Ok(Outlook::Holds);
        }
        let is_hopeless = progress == Progress::Saturated
            || !self.givens.is_done()
                && self.has_countermodel(context, roots, effort, |prover, _| holds(prover))?;
        Ok(if is_hopeless { Outlook::Never } else { Outlook::Unknown })
    }

    /// A shape that `node` equals, or else the last of its reducts.
    pub(super) fn head_normal_form(
        &mut self,
        context: &mut Context<'a>,
        node: NodeId,
    ) -> Result<NodeId, OutOfBudget> {
        let mut effort = FIRST_EFFORT;
        loop {
            self.goal.clear();
            self.demand(Party::Goal, node, Demand::Head);
            for _ in 0..effort {
                if self.graph.shape(node).is_some() || self.step(context, Party::Goal)?.is_none() {
                    break;
                }
            }
            if let Some(shape) = self.graph.shape(node) {
                return Ok(shape);
            }
            let has_shape = |prover: &Self| prover.graph.shape(node).is_some();
            if self.pursue(context, &[node], effort, has_shape)? == Outlook::Never {
                return Ok(self.last_reduct(node));
            }
            effort = effort.saturating_mul(2);
        }
    }

    fn last_reduct(&self, node: NodeId) -> NodeId {
        let mut seen = FxHashSet::default();
        let next = |&node: &NodeId| self.reduction_of(node).map(|reduction| reduction.reduct);
        let reducts = std::iter::successors(next(&node), next);
        reducts.take_while(|&reduct| seen.insert(reduct)).last().unwrap_or(node)
    }
}
