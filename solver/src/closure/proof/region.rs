//! The classes that a proof of one equation could pass through.
//!
//! Congruence leads from a class down to those of its members' children, and decomposition up to
//! those of their parents.

use std::ops::Range;

use super::super::graph::{Graph, Head, NodeId};

/// The exact search takes time cubic in the size of a class.
pub(super) const LARGEST_CLASS: usize = 64;

/// The most nodes and uses to look at before giving up.
const MOST_VISITS: usize = 768;

#[derive(Default)]
pub(super) struct Region {
    /// Class by class.
    pub(super) nodes: Vec<NodeId>,
    /// The positions in `nodes` of each class.
    pub(super) classes: Vec<Range<usize>>,
    /// The position in `nodes` of each node of the graph. It may be stale.
    positions: Vec<u32>,
}

impl Region {
    pub(super) fn position(&self, node: NodeId) -> Option<usize> {
        let position = *self.positions.get(node.index())? as usize;
        (self.nodes.get(position) == Some(&node)).then_some(position)
    }

    /// Becomes the region around `start`, unless that is too large.
    pub(super) fn gather(&mut self, graph: &Graph<'_>, start: NodeId) -> Option<()> {
        self.nodes.clear();
        self.classes.clear();
        if self.positions.len() < graph.node_count() {
            self.positions.resize(graph.node_count() + 64, 0);
        }
        self.include(graph, start)?;
        let (mut done, mut visits_left) = (0, MOST_VISITS);
        while let Some(&node) = self.nodes.get(done) {
            done += 1;
            visits_left = visits_left.checked_sub(1)?;
            for child in graph.children(node) {
                if !graph.is_alone(child) || graph[child].ty.has_family() {
                    self.include(graph, child)?;
                }
            }
            if graph.is_alone(node) {
                continue;
            }
            for parent in graph.parents(node) {
                visits_left = visits_left.checked_sub(1)?;
                if graph[parent].head == Head::Application && !graph.is_alone(parent) {
                    self.include(graph, parent)?;
                }
            }
        }
        Some(())
    }

    fn include(&mut self, graph: &Graph<'_>, node: NodeId) -> Option<()> {
        if self.position(node).is_none() {
            let first = self.nodes.len();
            for member in graph.members(node) {
                (self.nodes.len() - first < LARGEST_CLASS).then_some(())?;
                self.positions[member.index()] = self.nodes.len() as u32;
                self.nodes.push(member);
            }
            self.classes.push(first..self.nodes.len());
        }
        Some(())
    }
}
