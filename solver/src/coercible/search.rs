//! One attempt at a wanted. It starts from the givens alone, and takes only so many steps.

use std::collections::VecDeque;

use coax_core_ir::{Arena, Coercion, Equation, Type};

use super::Givens;
use super::evidence::Shortest;
use super::graph::{Graph, NodeId, Pair, Reason};
use super::nominal::Known;
use super::steps::Step;
use crate::{Context, Fact, Session, Surrender};

pub(super) struct Search<'s, 'a> {
    pub(super) arena: Arena<'a>,
    pub(super) context: &'s mut Context<'a>,
    pub(super) session: &'s mut (dyn Session<'a> + 'a),
    pub(super) givens: &'s Givens<'a>,
    pub(super) effort: u64,
    pub(super) graph: Graph<'a>,
    pub(super) known: Known<'a>,
    pub(super) shortest: Shortest<'a>,
    /// The steps that have yet to be taken, oldest first.
    pub(super) agenda: VecDeque<Step>,
    pub(super) wanted: Option<Equation<'a>>,
    /// The equations between `forall` types whose bodies the wanted is in.
    pub(super) opened: Vec<Equation<'a>>,
    /// Nominal equations about flexible variables, which any proof would need.
    pub(super) needs: Vec<Equation<'a>>,
    /// Why some question went unanswered, if one did.
    pub(super) surrender: Option<Surrender<'a>>,
    /// The first newtypes that were unwrapped.
    pub(super) unwrapped: Vec<Type<'a>>,
}

pub(super) enum Outcome<'a> {
    Proved(Coercion<'a>),
    /// There is no proof.
    Refuted,
    /// More effort might tell.
    Unfinished,
}

impl<'s, 'a> Search<'s, 'a> {
    pub(super) fn new(
        context: &'s mut Context<'a>,
        session: &'s mut (dyn Session<'a> + 'a),
        givens: &'s Givens<'a>,
        effort: u64,
    ) -> Self {
        let (arena, known) = (context.arena(), Known::under(context, &givens.nominal));
        let (graph, shortest, agenda, wanted, opened, needs, surrender, unwrapped) =
            Default::default();
        Search {
            arena,
            context,
            session,
            givens,
            effort,
            graph,
            known,
            shortest,
            agenda,
            wanted,
            opened,
            needs,
            surrender,
            unwrapped,
        }
    }

    /// Tries to prove that two resolved types have one representation. Further attempts keep the graph.
    pub(super) fn attempt(&mut self, sides: Equation<'a>) -> Outcome<'a> {
        if sides.left == sides.right {
            return Outcome::Proved(self.refl(sides.left));
        }
        let is_first = self.wanted.replace(sides).is_none();
        let goal = self.add_sides(sides);
        if is_first {
            self.assume_givens();
        }
        let mut steps = self.effort;
        loop {
            self.saturate(&mut steps);
            // Shapes that givens have set against each other may hide a nominal proof.
            self.merge_if_same(goal);
            if self.graph.equal(goal) {
                return Outcome::Proved(self.short_proof(goal));
            }
            let edges = self.graph.edges.len();
            let is_refuted = self.compare(goal);
            if self.graph.edges.len() == edges {
                let is_final = self.agenda.is_empty() || is_refuted && self.is_stable();
                let is_sure = is_final && self.surrender.is_none();
                return if is_sure { Outcome::Refuted } else { Outcome::Unfinished };
            }
        }
    }

    /// The nominal equations that the givens imply and the solver underneath does not know, and
    /// whether those are all.
    pub(super) fn nominal_consequences(mut self) -> (Vec<Fact<'a>>, bool) {
        self.assume_givens();
        self.saturate(&mut self.effort.clone());
        let implied = std::mem::take(&mut self.graph.nominal_parts);
        if self.context.steps_left() == 0 {
            return (Vec::new(), false);
        }
        self.add_shortcuts();
        let facts = implied.into_iter().map(|part| self.nominal_fact(part)).collect();
        (facts, self.is_stable() && self.surrender.is_none())
    }

    fn assume_givens(&mut self) {
        for given in &self.givens.representational {
            let sides = given.equation.map(|side| self.context.resolve(side));
            let pair = self.add_sides(sides);
            self.link(pair, Reason::Assumed(given.evidence));
        }
    }

    pub(super) fn add_sides(&mut self, sides: Equation<'a>) -> Pair {
        (self.add(sides.left), self.add(sides.right))
    }

    /// Whether the steps that are left can merge no two of the present classes, unless one of them
    /// is the class of a step. That is so without givens, or if each such class has only one type to
    /// unwrap or expose.
    fn is_stable(&self) -> bool {
        self.givens.representational.is_empty()
            || self.agenda.iter().all(|step| match *step {
                Step::Unwrap(node) => {
                    let signature = self.graph.signature(node);
                    let is_alike = |&member: &NodeId| self.graph.signature(member) == signature;
                    self.graph.class(node).members.iter().all(is_alike)
                }
                Step::Expose(node) => self.graph.class(node).members.len() == 1,
                Step::Instantiate(_) => false,
            })
    }

    /// Charges the budget. Once it is spent, no verdict but a proof is sure.
    pub(super) fn spend(&mut self, steps: u64) -> bool {
        let is_spent = self.context.spend(steps).is_err();
        if is_spent {
            self.give_up();
        }
        !is_spent
    }

    pub(super) fn give_up(&mut self) {
        self.surrender.get_or_insert_with(|| Surrender::Budget(self.unwrapped.clone()));
    }
}
