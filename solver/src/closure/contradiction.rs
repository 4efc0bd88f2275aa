//! Notices givens that cannot hold: constructors that clash, or a type that contains itself.

use coax_core_ir::Type;
use coax_core_ir::limits::deeper;
use rustc_hash::FxHashMap;

use super::graph::{EdgeId, Graph, Head, Mark, NodeId, Pair};
use super::session::Prover;
use crate::{Context, Fact, Theory};

/// How many classes the search for a cycle may visit, for each new node and edge.
const VISITS_PER_CHANGE: usize = 16;

impl<'a> Prover<'a> {
    /// A contradiction that has arisen since `mark`. The effort is in proportion to what is new.
    pub(super) fn contradiction_since(
        &mut self,
        context: &mut Context<'a>,
        mark: Mark,
    ) -> Option<Fact<'a>> {
        let pair = clash_since(&self.graph, mark).or_else(|| {
            let cycle = cycle_since(context.theory(), &self.graph, mark)?;
            Some((cycle.inner, self.graph.add(context, cycle.outer)))
        })?;
        self.graph.equal(pair).then(|| self.fact(context, pair))?
    }
}

fn clash_since(graph: &Graph<'_>, mark: Mark) -> Option<Pair> {
    let &(one, other) = graph.misfits.get(mark.misfits)?;
    Some((one.min(other), one.max(other)))
}

/// A node, and a type that is equal to it and has it under constructors.
struct Cycle<'a> {
    inner: NodeId,
    outer: Type<'a>,
}

fn cycle_since<'a>(theory: &Theory<'a>, graph: &Graph<'a>, mark: Mark) -> Option<Cycle<'a>> {
    let now = graph.mark();
    let visits_left = VISITS_PER_CHANGE * (now.nodes - mark.nodes + now.edges - mark.edges);
    let mut search = CycleSearch { theory, graph, visits: FxHashMap::default(), visits_left };
    let mut starts = (mark.edges..now.edges).map(|edge| graph[EdgeId::at(edge)].left);
    starts.find_map(|node| search.descend(node)).map(|descent| descent.cycle)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Begun,
    Finished,
}

/// A depth-first search down through the shapes of classes.
struct CycleSearch<'g, 'a> {
    theory: &'g Theory<'a>,
    graph: &'g Graph<'a>,
    visits: FxHashMap<NodeId, Visit>,
    visits_left: usize,
}

/// A cycle on the way back up. Its outer type grows until the search is at the inner one's class.
struct Descent<'a> {
    cycle: Cycle<'a>,
    is_complete: bool,
}

impl<'a> CycleSearch<'_, 'a> {
    fn descend(&mut self, node: NodeId) -> Option<Descent<'a>> {
        let graph = self.graph;
        let shape = self.application(node)?;
        // Most shapes have none below them, and need not be remembered.
        graph.children(shape).find_map(|child| self.application(child))?;
        self.visits_left = self.visits_left.checked_sub(1)?;
        match self.visits.get(&graph.root(node)) {
            Some(Visit::Finished) => return None,
            Some(Visit::Begun) => {
                let cycle = Cycle { inner: node, outer: graph[node].ty };
                return Some(Descent { cycle, is_complete: false });
            }
            None => self.visits.insert(graph.root(node), Visit::Begun),
        };
        for (position, child) in graph.children(shape).enumerate() {
            let Some(mut descent) = deeper(|| self.descend(child)) else { continue };
            if !descent.is_complete {
                let mut parts = [0, 1].map(|part| graph[graph.child(shape, part)].ty);
                parts[position] = descent.cycle.outer;
                descent.cycle.outer = self.theory.with_parts(graph[shape].ty, &mut parts);
                descent.is_complete = graph.equal((node, descent.cycle.inner));
            }
            return Some(descent);
        }
        self.visits.insert(graph.root(node), Visit::Finished);
        None
    }

    fn application(&self, node: NodeId) -> Option<NodeId> {
        self.graph.shape(node).filter(|&shape| self.graph[shape].head == Head::Application)
    }
}
