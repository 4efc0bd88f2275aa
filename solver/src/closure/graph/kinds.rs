//! What merging means for kinds: equal types have equal kinds, and a cast between equal kinds
//! changes nothing. A kind becomes a node only when it meets one that is not identical.

use coax_core_ir::{Kind, Name, TypeShape};

use super::{Edge, Graph, Head, NodeId, Pair, Reason};
use crate::Context;

impl<'a> Graph<'a> {
    /// Draws the consequences for kinds of an edge that has just joined two classes. The equations
    /// between `forall` types from position `foralls` on came of that.
    pub(super) fn equate_kinds(
        &mut self,
        context: &mut Context<'a>,
        edge: Edge<'a>,
        foralls: usize,
    ) {
        let Edge { left, right, reason } = edge;
        if !matches!(reason, Reason::Coherence) {
            self.equate(context, [self[left].kind, self[right].kind], Reason::Kind((left, right)));
        }
        for position in foralls..self.equal_foralls.len() {
            let pair = self.equal_foralls[position];
            if let (TypeShape::Forall(one, _), TypeShape::Forall(other, _)) =
                (self[pair.0].ty.shape(), self[pair.1].ty.shape())
            {
                self.equate(context, [one, other], Reason::Domain(pair));
            }
        }
    }

    fn equate(&mut self, context: &mut Context<'a>, kinds: [Kind<'a>; 2], reason: Reason<'a>) {
        if kinds[0] != kinds[1] {
            let nodes =
                kinds.map(|it| self.node_of(it).unwrap_or_else(|| self.flatten(context, it)));
            self.equal_kinds.push(nodes.into());
            self.new_kinds.extend(nodes);
            self.consequences.push_back(Edge::new(nodes.into(), reason));
        }
    }

    /// The two kinds of `node`, if it is a cast.
    pub(crate) fn kinds_of_cast(&self, node: NodeId) -> Option<Pair> {
        let is_cast = self[node].head == Head::Family(Name::CAST);
        is_cast.then(|| (self.child(node, 0), self.child(node, 1)))
    }

    /// What `node` is a cast of, if it is one between equal kinds.
    pub(crate) fn uncast(&self, node: NodeId) -> Option<NodeId> {
        self.kinds_of_cast(node).filter(|&kinds| self.equal(kinds)).map(|_| self.child(node, 2))
    }
}
