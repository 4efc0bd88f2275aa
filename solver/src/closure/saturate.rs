//! Takes the instance steps that are in demand, outermost first.
//!
//! Demand flows from an application to its reduct, and to the arguments that its equations ask
//! about. An argument that an equation drops is never reduced: with `First a b = a`, nothing is
//! asked of `Grow Int` in `First Int (Grow Int)`.

use coax_core_ir::TypeShape;

use super::agenda::{Agenda, Demand, Task};
use super::graph::NodeId;
use super::instances::Reduction;
use super::matching::Witnesses;
use super::session::Prover;
use crate::types::for_each_part;
use crate::{Context, OutOfBudget};

/// How many of the first reductions to show when the budget runs out.
const CHAIN_SHOWN: usize = 8;

/// The first turn at which to sweep although the agendas are not done.
const FIRST_SWEEP: usize = 8;

/// Who needs a reduction. The givens' demands last for their scope, and a goal's for one attempt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Party {
    Givens,
    Goal,
}

/// How a stretch of work ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Progress {
    /// Every step that is in demand has been taken.
    Saturated,
    Unfinished,
}

impl<'a> Prover<'a> {
    fn agenda(&mut self, party: Party) -> &mut Agenda {
        match party {
            Party::Givens => &mut self.givens,
            Party::Goal => &mut self.goal,
        }
    }

    pub(super) fn demand(&mut self, party: Party, node: NodeId, demand: Demand) {
        let may_reduce = match demand {
            Demand::Whole => self.graph[node].ty.has_family(),
            _ => self.graph[node].head.is_family(),
        };
        if may_reduce {
            self.agenda(party).raise(node, demand);
        }
    }

    /// Makes the normal forms of `roots` all that the goal demands.
    pub(super) fn focus_on(&mut self, roots: impl IntoIterator<Item = NodeId>) {
        self.goal.clear();
        self.turn = 0;
        roots.into_iter().for_each(|root| self.demand(Party::Goal, root, Demand::Whole));
    }

    /// Takes up to `effort` steps for both parties, stopping early once `is_enough`.
    pub(super) fn saturate(
        &mut self,
        context: &mut Context<'a>,
        effort: u64,
        is_enough: impl Fn(&Self) -> bool,
    ) -> Result<Progress, OutOfBudget> {
        for _ in 0..effort {
            if is_enough(self) {
                break;
            }
            if self.step_fairly(context)?.is_none() {
                return Ok(Progress::Saturated);
            }
        }
        Ok(Progress::Unfinished)
    }

    /// Takes one step, for each party in turn, and returns the node that it reduced.
    pub(super) fn step_fairly(
        &mut self,
        context: &mut Context<'a>,
    ) -> Result<Option<NodeId>, OutOfBudget> {
        self.turn += 1;
        // A sweep is slow, but must not wait for a loop to end.
        if self.turn >= FIRST_SWEEP
            && self.turn.is_power_of_two()
            && let Some(node) = self.sweep(context)?
        {
            return Ok(Some(node));
        }
        let mut parties = [Party::Goal, Party::Givens];
        parties.rotate_left(self.turn % 2);
        for party in parties {
            if let Some(node) = self.step(context, party)? {
                return Ok(Some(node));
            }
        }
        self.sweep(context)
    }

    /// Takes the next step that `party` demands, and returns the node that it reduced.
    pub(super) fn step(
        &mut self,
        context: &mut Context<'a>,
        party: Party,
    ) -> Result<Option<NodeId>, OutOfBudget> {
        let steps_before = self.history.len();
        loop {
            self.wake_watchers();
            self.charge(context, 1)?;
            match self.agenda(party).next_task() {
                None => return Ok(None),
                Some(Task::GiveUpOn(node)) if self.reduction_of(node).is_some() => {}
                Some(Task::GiveUpOn(node)) => self.demand_children(party, node),
                Some(Task::Spread(node)) => self.spread(party, node),
                Some(Task::Visit(node)) => {
                    self.visit(context, party, node)
                        .inspect_err(|_| self.agenda(party).revisit(node))?;
                    if self.history.len() > steps_before {
                        self.trace_merges(context);
                        return Ok(Some(node));
                    }
                }
            }
        }
    }

    /// Lets the agendas know which stuck applications the latest merges may have freed, and which
    /// kinds they have made equal.
    pub(super) fn wake_watchers(&mut self) {
        while let Some(node) = self.graph.woken.pop() {
            self.givens.revisit(node);
            self.goal.revisit(node);
        }
        while let Some(kind) = self.graph.new_kinds.pop() {
            self.demand(Party::Givens, kind, Demand::Whole);
        }
    }

    fn visit(
        &mut self,
        context: &mut Context<'a>,
        party: Party,
        node: NodeId,
    ) -> Result<(), OutOfBudget> {
        let demand = self.agenda(party).demand_on(node);
        if demand == Demand::Head && self.graph.shape(node).is_some() {
            return Ok(());
        }
        if !self.graph[node].head.is_family() {
            self.demand_children(party, node);
        } else if let Some(reduction) = self.reduction_of(node) {
            self.demand_reduct(context, party, node, reduction, demand);
        } else if let Some(reduction) = self.reduce(context, node)? {
            if self.chain.len() < CHAIN_SHOWN {
                self.chain.push(self.graph[node].ty);
            }
            self.demand_reduct(context, party, node, reduction, demand);
        } else {
            self.demand_blockers(party, node, demand);
        }
        Ok(())
    }

    fn demand_children(&mut self, party: Party, node: NodeId) {
        let arity = self.graph.children(node).len();
        for position in 0..arity {
            self.demand(party, self.graph.child(node, position), Demand::Whole);
        }
    }

    /// The arguments that a reduct keeps are part of the whole, even if they never surface.
    ///
    /// With `Stream a = [Stream a]`, only congruence proves `Stream (Id a) ~ Stream a`.
    fn demand_reduct(
        &mut self,
        context: &Context<'a>,
        party: Party,
        node: NodeId,
        reduction: Reduction<'a>,
        demand: Demand,
    ) {
        let may_circle = self.agenda(party).demand_on(reduction.reduct) >= demand
            || !self.history.has_reduced(node);
        if may_circle && self.graph[reduction.reduct].head.is_family() {
            self.agenda(party).postpone(Task::Spread(node));
        }
        self.demand(party, reduction.reduct, demand);
        if demand == Demand::Whole
            && reduction.arguments.iter().any(|argument| argument.has_family())
            && let Some(axiom) = context.theory().axiom(reduction.axiom)
            && axiom.equation.right.has_family()
        {
            for_each_part(axiom.equation.right, |part| {
                if let TypeShape::Var(var) = part.shape()
                    && let Some(position) = axiom.parameters.iter().position(|it| it.id == var.id)
                    && let Some(kept) = self.graph.node_of(reduction.arguments[position])
                {
                    self.demand(party, kept, demand);
                }
                part.has_variable()
            });
        }
    }

    /// Passes the demand on `node` to the shape of its class, or else to every member.
    ///
    /// Following reducts does not always get there. Say that `Add Z x` has reduced to `x`, and `x`
    /// to `Add Z y`. If `y` then joins that class, `Add Z y` is congruent to `Add Z x` and takes its
    /// step, back to `x`. Only `y` leads on.
    fn spread(&mut self, party: Party, node: NodeId) {
        let demand = self.agenda(party).demand_on(node);
        if let Some(shape) = self.graph.shape(node) {
            self.demand(party, shape, demand);
        } else if self.agenda(party).spread_at(node) < demand {
            for member in self.graph.members(node).collect::<Vec<_>>() {
                self.graph.work += 1;
                self.demand(party, member, demand);
                self.agenda(party).note_spread(member, demand);
            }
        }
    }

    /// An application that stays stuck may still be congruent to another, so its arguments count.
    fn demand_blockers(&mut self, party: Party, node: NodeId, demand: Demand) {
        let mut may_unblock = false;
        self.matcher.blockers.dedup();
        while let Some(blocker) = self.matcher.blockers.pop() {
            self.graph.watch(blocker, node);
            self.demand(party, blocker, Demand::Head);
            may_unblock |= self.graph[blocker].head.is_family();
        }
        while let Some((from, to)) = self.matcher.unequal_kinds.pop() {
            for kind in [from, to] {
                self.graph.watch(kind, node);
                self.demand(party, kind, Demand::Whole);
            }
        }
        match demand {
            Demand::Whole if may_unblock => self.agenda(party).postpone(Task::GiveUpOn(node)),
            Demand::Whole => self.demand_children(party, node),
            _ => {}
        }
    }

    /// Given `a ~ [Int]` and `a ~ Maybe Bool`, two equations may apply to `F a`. So where there are
    /// misfits, this applies every match at every node in demand, and returns one that gained.
    fn sweep(&mut self, context: &mut Context<'a>) -> Result<Option<NodeId>, OutOfBudget> {
        if !self.graph.is_mixed() {
            return Ok(None);
        }
        let mut gained = None;
        for node in self.graph.nodes_from(0) {
            self.charge(context, 1)?;
            if self.givens.demand_on(node).max(self.goal.demand_on(node)) == Demand::Nothing {
                continue;
            }
            self.find_matches(context, node, Witnesses::Enough)?;
            for position in 0..self.matcher.matches.len() {
                self.charge(context, 1)?;
                if let Some(reduction) = self.apply(context, node, self.matcher.matches[position])
                    && !reduction.is_redundant
                {
                    self.demand(Party::Goal, reduction.reduct, Demand::Whole);
                    self.demand_children(Party::Goal, node);
                    gained = Some(node);
                }
            }
        }
        Ok(gained)
    }
}
