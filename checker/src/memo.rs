//! Results by node. Nodes are numbered densely, so finding one needs no hashing.

use coax_core_ir::Table;

/// Each result is kept with its node, so one from another arena is never taken for it.
pub(crate) struct Memo<Node, T>(Table<(Node, T)>);

impl<Node: Copy + Eq, T: Copy> Memo<Node, T> {
    pub(crate) fn new() -> Self {
        Memo(Table::default())
    }

    pub(crate) fn get(&self, node: Node, number: usize) -> Option<T> {
        self.0.get(number).and_then(|(owner, result)| (owner == node).then_some(result))
    }

    pub(crate) fn insert(&mut self, node: Node, number: usize, result: T) {
        self.0.set(number, (node, result));
    }
}
