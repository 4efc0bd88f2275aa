//! The solver's state for one file, its scopes, and its answers to inference.
//!
//! The types of a wanted stay in the graph until their scope is left, so a reduction is done once
//! however many wanteds need it. The wanted itself is never assumed, except in a scratch scope.

use coax_core_ir::{Coercion, Equation, TyVar, Type, TypeShape};

use super::agenda::{self, Agenda, Demand};
use super::apartness::Rivals;
use super::doubt::Doubt;
use super::graph::{self, Graph, NodeId, Pair, Reason};
use super::instances::History;
use super::matching::Matcher;
use super::proof::Proofs;
use super::saturate::Party;
use super::trace::Tracer;
use crate::{Answer, Context, Fact, Level, OutOfBudget, Session, Surrender};

/// This much [`Graph::work`] costs as much of the budget as one instance step.
pub(super) const WORK_PER_STEP: u64 = 16;

/// On entering a scope, the givens get this many steps and one for each new node.
const STEPS_ON_ENTRY: usize = 4;

#[derive(Default)]
pub(super) struct Prover<'a> {
    pub(super) graph: Graph<'a>,
    pub(super) history: History<'a>,
    pub(super) givens: Agenda,
    pub(super) goal: Agenda,
    /// How many fair steps have been taken since the goal's demands were set.
    pub(super) turn: usize,
    /// The variables of the givens that were touchable on entry.
    pub(super) given_unknowns: Vec<TyVar<'a>>,
    pub(super) matcher: Matcher<'a>,
    pub(super) rivals: Rivals<'a>,
    pub(super) proofs: Proofs<'a>,
    pub(super) tracer: Tracer<'a>,
    /// The first applications reduced for the current request.
    pub(super) chain: Vec<Type<'a>>,
    /// If the current goal is under a `forall`, how many nodes there were before that was opened.
    pub(super) first_opened_node: Option<usize>,
    /// While the graph is being folded, the count of steps at which to stop.
    pub(super) fold_deadline: Option<u64>,
    pub(super) spent_on_folds: u64,
    /// The givens of all open scopes.
    pub(super) assumed: Vec<Equation<'a>>,
    /// Why a search in the open scopes may have missed a proof.
    pub(super) doubt: Option<Doubt<'a>>,
    scopes: Vec<Scope<'a>>,
}

struct Scope<'a> {
    entry: Mark,
    level: Level,
    outer_doubt: Option<Doubt<'a>>,
}

/// A state to come back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) graph: graph::Mark,
    history: usize,
    givens: agenda::Mark,
    goal: agenda::Mark,
    given_unknowns: usize,
    assumed: usize,
    proofs: usize,
}

impl<'a> Session<'a> for Prover<'a> {
    fn enter(&mut self, context: &mut Context<'a>, givens: &[Fact<'a>]) -> Option<Fact<'a>> {
        let before = self.mark();
        self.scopes.push(Scope {
            entry: before,
            level: context.unknowns.level,
            outer_doubt: self.doubt,
        });
        if givens.is_empty() {
            return None;
        }
        givens.iter().for_each(|given| self.assume(context, given));
        self.trace_request(context, &[]);
        // Whatever is left undone here is done when a wanted needs it.
        for _ in 0..STEPS_ON_ENTRY + self.graph.node_count() - before.graph.nodes {
            if !matches!(self.step(context, Party::Givens), Ok(Some(_))) {
                break;
            }
        }
        self.contradiction_since(context, before.graph)
    }

    fn leave(&mut self, _: &mut Context<'a>) {
        if let Some(scope) = self.scopes.pop() {
            self.undo(scope.entry);
            self.doubt = scope.outer_doubt;
        }
        // Nothing is carried over, so that no goal's result depends on the goals before it.
        if self.scopes.is_empty() {
            (self.graph.work, self.turn) = (0, 0);
            self.proofs.reset_allowance();
        }
    }

    fn solve(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        self.request(context, wanteds, |prover, context| {
            let improvement = prover.improve(context, wanteds);
            let answer = |&wanted| match (prover.prove_wanted(context, wanted), improvement) {
                (Ok(Some(evidence)), _) => Answer::Proved(evidence),
                (Ok(None), Ok(())) => prover.doubt.map_or_else(
                    || context.no_proof(),
                    |doubt| Answer::GaveUp(doubt.surrender(context.arena())),
                ),
                _ => Answer::GaveUp(Surrender::Budget(prover.chain.clone())),
            };
            wanteds.iter().map(answer).collect()
        })
    }

    fn expose(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> Option<Fact<'a>> {
        self.request(context, &[], |prover, context| {
            let node = prover.add_type(context, ty);
            let exposed = prover.head_normal_form(context, node).ok().filter(|&it| it != node)?;
            prover.fact(context, (node, exposed))
        })
    }
}

impl<'a> Prover<'a> {
    /// Serves a request. Its types stay in the graph, unless they have a variable from an
    /// implication that was not entered: a later proof must not pass through that.
    fn request<R>(
        &mut self,
        context: &mut Context<'a>,
        wanteds: &[Equation<'a>],
        serve: impl FnOnce(&mut Self, &mut Context<'a>) -> R,
    ) -> R {
        self.chain.clear();
        self.spent_on_folds = 0;
        self.goal.clear();
        self.trace_request(context, wanteds);
        let before = self.mark();
        let result = serve(self, context);
        self.goal.clear();
        let level = self.scopes.last().map(|scope| scope.level);
        let is_local = |node: NodeId| match self.graph[node].ty.shape() {
            TypeShape::Var(var) => Some(context.unknowns.level_of(var)) > level,
            // The variables of its body are not nodes.
            TypeShape::Forall(..) => true,
            _ => false,
        };
        if Some(context.unknowns.level) > level
            && self.graph.nodes_from(before.graph.nodes).any(is_local)
        {
            self.undo(before);
        }
        result
    }

    fn prove_wanted(
        &mut self,
        context: &mut Context<'a>,
        wanted: Equation<'a>,
    ) -> Result<Option<Coercion<'a>>, OutOfBudget> {
        let wanted = wanted.map(|side| context.resolve(side));
        if wanted.left == wanted.right {
            return Ok(Some(context.arena().refl(wanted.left)));
        }
        let goal = self.add_equation(context, wanted);
        self.goal.clear();
        let before = self.mark();
        self.spent_on_folds = 0;
        let result = self.prove(context, goal).and_then(|proof| match proof {
            None => self.doubt_overlaps(context).map(|()| None),
            proof => Ok(proof),
        });
        // Unfolding a loop in vain would only leave more for the next wanted to fold.
        if !matches!(result, Ok(Some(_))) && !self.givens.is_done() {
            self.undo(before);
        }
        result
    }

    fn assume(&mut self, context: &mut Context<'a>, given: &Fact<'a>) {
        let work = self.graph.work;
        let (left, right) = self.add_equation(context, given.equation);
        self.graph.merge(context, (left, right), Reason::Known(given.evidence));
        self.graph.work = work;
        self.assumed.push(given.equation);
        self.demand(Party::Givens, left, Demand::Whole);
        self.demand(Party::Givens, right, Demand::Whole);
        super::improve::collect_unknowns(context, given.equation, &mut self.given_unknowns);
    }

    /// Adds a type that inference supplied. Its size is that of the input, so it is free.
    fn add_type(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> NodeId {
        let (work, nodes) = (self.graph.work, self.graph.node_count());
        let node = self.graph.add(context, ty);
        self.graph.work = work;
        self.proofs.allow_for(self.graph.node_count() - nodes);
        node
    }

    pub(super) fn add_equation(
        &mut self,
        context: &mut Context<'a>,
        equation: Equation<'a>,
    ) -> Pair {
        (self.add_type(context, equation.left), self.add_type(context, equation.right))
    }

    /// The equation between two equal nodes, with its evidence.
    pub(super) fn fact(&mut self, context: &mut Context<'a>, pair: Pair) -> Option<Fact<'a>> {
        let equation = Equation::new(self.graph[pair.0].ty, self.graph[pair.1].ty);
        Some(Fact { equation, evidence: self.evidence(context, pair).ok()? })
    }

    /// Adds `work` to what the graph has done, and charges the budget for the whole steps in that.
    ///
    /// A fold has a smaller budget of its own.
    pub(super) fn charge(
        &mut self,
        context: &mut Context<'a>,
        work: u64,
    ) -> Result<(), OutOfBudget> {
        let work = self.graph.work + work;
        self.graph.work = work % WORK_PER_STEP;
        if work < WORK_PER_STEP {
            return Ok(());
        }
        context.spend(work / WORK_PER_STEP)?;
        let is_late = self.fold_deadline.is_some_and(|deadline| context.steps() > deadline);
        if is_late { Err(OutOfBudget) } else { Ok(()) }
    }

    /// Runs `experiment`, and then forgets all that it added, assumed and demanded.
    pub(super) fn in_scratch<R>(
        &mut self,
        context: &mut Context<'a>,
        experiment: impl FnOnce(&mut Self, &mut Context<'a>) -> R,
    ) -> R {
        self.trace_merges(context);
        self.goal.clear();
        let mark = self.mark();
        let result = experiment(self, context);
        self.undo(mark);
        result
    }

    pub(super) fn mark(&mut self) -> Mark {
        self.wake_watchers();
        Mark {
            graph: self.graph.mark(),
            history: self.history.len(),
            givens: self.givens.mark(),
            goal: self.goal.mark(),
            given_unknowns: self.given_unknowns.len(),
            assumed: self.assumed.len(),
            proofs: self.proofs.mark(),
        }
    }

    pub(super) fn undo(&mut self, mark: Mark) {
        self.graph.undo(mark.graph);
        self.history.truncate(mark.history);
        self.givens.undo(mark.givens);
        self.goal.undo(mark.goal);
        self.given_unknowns.truncate(mark.given_unknowns);
        self.assumed.truncate(mark.assumed);
        self.proofs.undo(mark.proofs);
        self.tracer.undo(mark.graph);
    }
}
