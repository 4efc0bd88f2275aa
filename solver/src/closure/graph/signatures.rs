//! Finds congruent nodes: those with one head, whose children are equal.
//!
//! A node is filed under a hash of its head and its children's roots, and filed again whenever one
//! of those roots changes. The old entry stays. It does no harm, as a look-up compares the nodes
//! themselves, and it is right again once the merge is undone.

use std::iter::successors;

use super::{CellId, Edge, Graph, Head, NodeId, Pair, Reason};

const FEWEST_BUCKETS: usize = 256;

/// A chained hash table whose entries leave in the reverse order of their coming.
#[derive(Default)]
pub(super) struct Signatures {
    buckets: Vec<Option<CellId>>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    node: NodeId,
    next: Option<CellId>,
}

impl Signatures {
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    fn bucket(&self, hash: u32) -> usize {
        hash as usize & self.buckets.len().wrapping_sub(1)
    }

    fn filed_under(&self, hash: u32) -> impl Iterator<Item = NodeId> {
        let entry = |cell: CellId| self.entries[cell.index()];
        let first = self.buckets.get(self.bucket(hash)).copied().flatten();
        let chain = successors(first.map(entry), move |last| last.next.map(entry));
        chain.filter(move |entry| entry.hash == hash).map(|entry| entry.node)
    }

    fn insert(&mut self, hash: u32, node: NodeId) {
        if self.entries.len() == self.buckets.len() {
            self.grow();
        }
        let bucket = self.bucket(hash);
        let next = self.buckets[bucket].replace(CellId::at(self.entries.len()));
        self.entries.push(Entry { hash, node, next });
    }

    fn grow(&mut self) {
        self.buckets = vec![None; FEWEST_BUCKETS.max(4 * self.buckets.len())];
        for entry in std::mem::take(&mut self.entries) {
            self.insert(entry.hash, entry.node);
        }
    }

    pub(super) fn truncate(&mut self, len: usize) {
        for entry in self.entries[len..].iter().rev() {
            let bucket = self.bucket(entry.hash);
            self.buckets[bucket] = entry.next;
        }
        self.entries.truncate(len);
    }
}

impl Graph<'_> {
    /// Whether two nodes are equal by congruence.
    pub(crate) fn congruent(&self, (left, right): Pair) -> bool {
        self[left].head == self[right].head
            && matches!(self[left].head, Head::Application | Head::Family(_))
            && self.child_pairs((left, right)).all(|pair| self.equal(pair))
    }

    /// The one node that stands for all those congruent to `node`.
    pub(crate) fn representative(&self, node: NodeId) -> NodeId {
        self.look_up(self.signature(node), node).unwrap_or(node)
    }

    /// Files a node that is new or has a child in a new class. A collision is the FD step.
    pub(super) fn sign(&mut self, node: NodeId) {
        if let Some(operand) = self.uncast(node) {
            self.consequences.push_back(Edge::new((node, operand), Reason::Coherence));
        }
        let hash = self.signature(node);
        match self.look_up(hash, node) {
            None => self.signatures.insert(hash, node),
            Some(twin) if self.equal((node, twin)) => {}
            Some(twin) => self.consequences.push_back(Edge::new((node, twin), Reason::Congruence)),
        }
    }

    fn look_up(&self, hash: u32, node: NodeId) -> Option<NodeId> {
        self.signatures.filed_under(hash).find(|&other| self.congruent((node, other)))
    }

    fn signature(&self, node: NodeId) -> u32 {
        let mix = |hash: u64, word: usize| {
            (hash.rotate_left(23) ^ word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let head = if let Head::Family(name) = self[node].head { mix(0, name.index()) } else { 0 };
        let roots = self.children(node).map(|child| self.root(child).index());
        (roots.fold(head, mix) >> 32) as u32
    }
}
