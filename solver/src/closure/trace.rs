//! Tells the trace of each merge, by the name of its rule.

use coax_core_ir::{BuiltInRule, Equation};

use super::graph::{self, EdgeId, Reason};
use super::session::Prover;
use crate::Context;

/// Every step lists every edge, so the trace of a larger graph would swamp its reader.
const MOST_EDGES_TRACED: usize = 500;

#[derive(Default)]
pub(super) struct Tracer<'a> {
    /// How many edges the trace has been told of.
    told: usize,
    wanteds: Vec<Equation<'a>>,
}

impl Tracer<'_> {
    pub(super) fn undo(&mut self, mark: graph::Mark) {
        self.told = self.told.min(mark.edges);
    }
}

impl<'a> Prover<'a> {
    /// Notes the wanteds that the following steps are for.
    pub(super) fn trace_request(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) {
        if context.is_tracing() {
            self.tracer.wanteds = wanteds.to_vec();
            self.trace_merges(context);
        }
    }

    /// Records one step for each edge that is new since the last call.
    #[inline]
    pub(super) fn trace_merges(&mut self, context: &mut Context<'a>) {
        while context.is_tracing()
            && self.tracer.told < self.graph.edge_count().min(MOST_EDGES_TRACED)
        {
            self.trace_next_edge(context);
        }
    }

    fn trace_next_edge(&mut self, context: &mut Context<'a>) {
        let graph = &self.graph;
        let newest = EdgeId::at(self.tracer.told);
        self.tracer.told += 1;
        let rule = match graph[newest].reason {
            Reason::Known(evidence) => match context.arena().as_rule(evidence) {
                Some(BuiltInRule::Compute(_)) => "Compute",
                _ => "Given",
            },
            Reason::Instance(..) => "Instance",
            Reason::Congruence if graph[graph[newest].left].head.is_family() => "FD",
            Reason::Congruence | Reason::Decomposition(..) => "Equivalence",
            Reason::Kind(_) | Reason::Domain(_) => "Kind",
            Reason::Coherence => "Cast",
            Reason::Wanted => "Suppose",
            Reason::Fold => "Fold",
        };
        let edges = (0..self.tracer.told).map(|position| graph[EdgeId::at(position)]);
        let known: Vec<_> =
            edges.map(|it| Equation::new(graph[it.left].ty, graph[it.right].ty)).collect();
        let is_open = |wanted: &Equation<'a>| {
            let nodes = graph.node_of(wanted.left).zip(graph.node_of(wanted.right));
            nodes.is_none_or(|pair| {
                !graph.equal(pair) || graph.bridge(pair).is_some_and(|it| it.edge > newest)
            })
        };
        let open: Vec<_> = self.tracer.wanteds.iter().copied().filter(is_open).collect();
        context.trace(rule, &known, &open);
    }
}
