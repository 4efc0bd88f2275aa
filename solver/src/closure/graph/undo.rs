//! Takes the graph back to an earlier state, in time proportional to what has changed since.

use super::{CellId, Class, Graph, Head, NodeId};

/// A change to the nodes or classes. These depend on one another, so they are undone in order.
pub(super) enum Change {
    Added,
    Joined { absorbed: NodeId, survivor_was: Class },
    Watched { root: NodeId, first_was: Option<CellId> },
}

/// A state to come back to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub(crate) nodes: usize,
    pub(crate) edges: usize,
    pub(crate) misfits: usize,
    pub(crate) equal_foralls: usize,
    pub(crate) equal_kinds: usize,
    changes: usize,
    signatures: usize,
    cells: usize,
}

impl Graph<'_> {
    pub(crate) fn mark(&self) -> Mark {
        Mark {
            nodes: self.nodes.len(),
            edges: self.edges.len(),
            misfits: self.misfits.len(),
            equal_foralls: self.equal_foralls.len(),
            equal_kinds: self.equal_kinds.len(),
            changes: self.trail.len(),
            signatures: self.signatures.len(),
            cells: self.cells.len(),
        }
    }

    pub(crate) fn undo(&mut self, mark: Mark) {
        self.signatures.truncate(mark.signatures);
        self.cells.truncate(mark.cells);
        self.misfits.truncate(mark.misfits);
        self.equal_foralls.truncate(mark.equal_foralls);
        self.equal_kinds.truncate(mark.equal_kinds);
        self.new_kinds.clear();
        self.woken.clear();
        for recorded in self.edges.drain(mark.edges..).rev() {
            self.nodes[recorded.edge.left.index()].last_edge = recorded.earlier[0];
            self.nodes[recorded.edge.right.index()].last_edge = recorded.earlier[1];
        }
        while self.trail.len() > mark.changes
            && let Some(change) = self.trail.pop()
        {
            match change {
                Change::Added => self.remove_last_node(),
                Change::Joined { absorbed, survivor_was } => self.part(absorbed, survivor_was),
                Change::Watched { root, first_was } => {
                    self.class_mut(root).first_watcher = first_was
                }
            }
        }
    }

    fn remove_last_node(&mut self) {
        let Some(node) = self.nodes.pop() else { return };
        self.by_type[node.ty.index()] = None;
        if node.head == Head::Forall {
            self.foralls.pop();
        }
        while self.slots.len() > node.slots.start as usize
            && let Some(slot) = self.slots.pop()
        {
            self.node_mut(slot.child).first_use = slot.next_use;
            self.class_mut(slot.child).weight -= 1;
        }
    }

    fn part(&mut self, absorbed: NodeId, survivor_was: Class) {
        let survivor = self.root(absorbed);
        self.splice(absorbed, survivor);
        self.for_each_member(absorbed, |graph, member| graph.node_mut(member).root = absorbed);
        self.joins -= 1;
        self.node_mut(absorbed).link = None;
        self.node_mut(survivor).class = survivor_was;
    }
}
