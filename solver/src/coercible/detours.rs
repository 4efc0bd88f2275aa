//! Adds edges and types that no verdict needs, but that a shorter proof may pass through.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, Type, TypeShape};
use rustc_hash::FxHashMap;

use super::graph::{Argument, NodeId, Pair, Reason};
use super::search::Search;

/// In a group of up to this many nodes, each gets an edge to every other.
const LARGEST_GROUP: usize = 16;

/// A graph with more nodes than this gets no further types.
const LARGEST_GRAPH: usize = 400;

impl<'a> Search<'_, 'a> {
    /// A proof that two nodes of one class are equal, as short as can be found.
    pub(super) fn short_proof(&mut self, goal: Pair) -> Coercion<'a> {
        self.add_shortcuts();
        let mut best = self.shortest_proof(goal);
        // Sharing a step takes an unwrapping, and saves one of two further uses.
        while best.uses() >= 3 && self.add_variants() {
            self.saturate(&mut self.effort.clone());
            self.add_shortcuts();
            let proof = self.shortest_proof(goal);
            if proof.uses() >= best.uses() {
                break;
            }
            best = proof;
        }
        best
    }

    /// Closing the graph links each node to just one that it is congruent to, or decomposes with.
    pub(super) fn add_shortcuts(&mut self) {
        if self.graph.is_large() {
            return;
        }
        let mut groups: FxHashMap<_, Vec<NodeId>> = FxHashMap::default();
        for node in self.graph.nodes() {
            if let Some((head, 1..)) = self.graph.head(node) {
                groups.entry((self.graph.root(node), head)).or_default().push(node);
            }
        }
        for ((_, head), group) in groups.into_iter().filter(|it| it.1.len() <= LARGEST_GROUP) {
            let decomposes = self.context.theory.wrappers(head).is_empty()
                && self.graph.class(group[0]).is_assumed;
            for (position, &right) in group.iter().enumerate() {
                for &left in &group[..position] {
                    if self.graph.shortcuts.insert((left, right)) {
                        self.link_directly((left, right), decomposes);
                    }
                }
            }
        }
    }

    fn link_directly(&mut self, whole: Pair, decomposes: bool) {
        if self.graph.signature(whole.0) == self.graph.signature(whole.1) {
            self.link(whole, Reason::Lift);
        }
        if !decomposes || self.graph.head(whole.0) != self.graph.head(whole.1) {
            return;
        }
        for (position, arguments) in self.graph.argument_pairs(whole).into_iter().enumerate() {
            if let (Argument::Representational(left), Argument::Representational(right)) = arguments
            {
                self.link((left, right), Reason::Nth(whole, position));
            }
        }
    }

    /// Adds each newtype that copies an argument at the types one step from that argument, and
    /// says whether any was new.
    ///
    /// With `newtype Twice a = Twice (a, a)`, a step from `x` to `y` is taken once if it comes
    /// before the unwrapping, and twice after it. So `Twice y` may be on the shortest way.
    fn add_variants(&mut self) -> bool {
        let nodes = self.graph.nodes().len();
        for node in self.graph.nodes() {
            if self.graph[node].is_unwrapped && self.copies_an_argument(node) {
                for variant in self.one_step_inside(node, &mut LARGEST_GRAPH.clone()) {
                    if self.graph.nodes().len() < LARGEST_GRAPH {
                        self.add(variant);
                    }
                }
            }
        }
        self.graph.nodes().len() > nodes
    }

    fn copies_an_argument(&self, node: NodeId) -> bool {
        let theory = &self.context.theory;
        let wrappers = self.graph.head(node).map_or(&[][..], |(head, _)| theory.wrappers(head));
        wrappers.iter().filter_map(|&wrapper| theory.newtype(wrapper)).any(|data| {
            let mut pending = vec![data.constructors[0].fields[0].ty];
            let mut seen = Vec::new();
            while let Some(part) = pending.pop().filter(|_| seen.len() < LARGEST_GRAPH) {
                if seen.contains(&part) {
                    return true;
                }
                seen.push(part);
                pending.extend(part.parts().filter(|part| part.has_variable()));
            }
            false
        })
    }

    /// The types that differ from a constructed node by one edge, somewhere in its arguments.
    fn one_step_inside(&self, node: NodeId, visits: &mut usize) -> Vec<Type<'a>> {
        let (arena, graph) = (self.arena, &self.graph);
        let (Some(function), Some(signature), TypeShape::App(left, right), 1..) =
            (graph[node].function, &graph[node].constructed, graph[node].ty.shape(), *visits)
        else {
            return Vec::new();
        };
        *visits -= 1;
        let functions = deeper(|| self.one_step_inside(function, visits));
        let mut variants: Vec<_> = functions.into_iter().map(|it| arena.app(it, right)).collect();
        if let Some(&Argument::Representational(argument)) = signature.arguments.last()
            && graph[argument].ty == right
        {
            let edges = graph[argument].edges.iter().map(|&edge| &graph.edges[edge]);
            let neighbours = edges.filter(|edge| edge.proof.uses() == 1).map(|edge| {
                graph[if edge.ends.0 == argument { edge.ends.1 } else { edge.ends.0 }].ty
            });
            let others = neighbours.chain(self.one_step_inside(argument, visits));
            variants.extend(others.map(|other| arena.app(left, other)));
        }
        variants
    }
}
