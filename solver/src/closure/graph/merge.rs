//! The equivalence step: joins two classes, records why, and draws the consequences.

use coax_core_ir::{Coercion, Name, Type};

use super::{Cell, CellId, Change, Class, EdgeId, Graph, Head, NodeId, Pair, Recorded, list};
use crate::Context;

/// An equation between two nodes, with the last rule of its proof.
#[derive(Clone, Copy)]
pub(crate) struct Edge<'a> {
    pub(crate) left: NodeId,
    pub(crate) right: NodeId,
    pub(crate) reason: Reason<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Reason<'a> {
    /// A given, or something else whose evidence is at hand.
    Known(Coercion<'a>),
    /// An axiom at these types.
    Instance(Name, &'a [Type<'a>]),
    /// The two nodes' children are equal.
    Congruence,
    /// The two nodes are the same part of these equal applications.
    Decomposition(Part, Pair),
    /// The two nodes are the kinds of these equal ones.
    Kind(Pair),
    /// The two nodes are the kinds at which these equal `forall` types bind.
    Domain(Pair),
    /// The left node is a cast of the right one, between equal kinds.
    Coherence,
    /// A wanted, supposed in a scratch scope where no evidence is built.
    Wanted,
    /// A fold, supposed likewise.
    Fold,
}

/// A child of an application.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    Function,
    Argument,
}

impl Part {
    pub(crate) const BOTH: [Part; 2] = [Part::Function, Part::Argument];
}

/// How a root ceased to be one.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// The root of the class that it joined.
    parent: NodeId,
    edge: EdgeId,
    /// The end of the edge that was in its own class.
    near_end: NodeId,
}

/// An edge on the way between two nodes. Before it, each was equal to its own end of the edge.
#[derive(Clone, Copy)]
pub(crate) struct Bridge {
    pub(crate) edge: EdgeId,
    pub(crate) ends: Pair,
}

impl<'a> Edge<'a> {
    pub(crate) fn new((left, right): Pair, reason: Reason<'a>) -> Edge<'a> {
        Edge { left, right, reason }
    }

    /// The end that is not `end`.
    pub(crate) fn opposite(&self, end: NodeId) -> NodeId {
        if end == self.left { self.right } else { self.left }
    }
}

impl<'a> Graph<'a> {
    /// Makes two nodes equal.
    ///
    /// The edge is kept even if they were equal before, since it may be the shorter way.
    pub(crate) fn merge(&mut self, context: &mut Context<'a>, pair: Pair, reason: Reason<'a>) {
        if pair.0 != pair.1 {
            self.record(context, Edge::new(pair, reason));
            self.close(context);
        }
    }

    pub(super) fn close(&mut self, context: &mut Context<'a>) {
        while let Some(edge) = self.consequences.pop_front() {
            if !self.equal((edge.left, edge.right)) {
                self.record(context, edge);
            }
        }
    }

    fn record(&mut self, context: &mut Context<'a>, edge: Edge<'a>) {
        let Edge { left, right, .. } = edge;
        let id = EdgeId::at(self.edges.len());
        let earlier = [left, right].map(|end| self.node_mut(end).last_edge.replace(id));
        self.edges.push(Recorded { edge, earlier });
        if !self.equal((left, right)) {
            let weight = |node| self[self.root(node)].class.weight;
            let (light, heavy) =
                if weight(left) <= weight(right) { (left, right) } else { (right, left) };
            let foralls = self.equal_foralls.len();
            self.join(
                self.root(light),
                Link { parent: self.root(heavy), edge: id, near_end: light },
            );
            if self[left].kind != self[right].kind || self.equal_foralls.len() > foralls {
                self.equate_kinds(context, edge, foralls);
            }
        }
    }

    /// Moves the class of the root `absorbed` into that of its new parent.
    fn join(&mut self, absorbed: NodeId, link: Link) {
        let survivor = link.parent;
        let (lesser, greater) = (self[absorbed].class, self[survivor].class);
        let (shape, other_shapes) = match (lesser.shape, greater.shape) {
            (Some(_), Some(shape)) => self.decompose(absorbed, shape),
            (Some(_), None) => (lesser.shape, lesser.other_shapes),
            (None, _) => (greater.shape, greater.other_shapes),
        };
        let gains_shape = greater.shape.is_none() && lesser.shape.is_some();
        self.wake(lesser);
        if gains_shape {
            self.wake(greater);
        }
        self.trail.push(Change::Joined { absorbed, survivor_was: greater });
        self.joins += 1;
        self.node_mut(absorbed).link = Some(link);
        self.node_mut(survivor).class = Class {
            weight: lesser.weight + greater.weight,
            shape,
            other_shapes,
            first_watcher: greater.first_watcher.filter(|_| !gains_shape),
        };
        self.for_each_member(absorbed, |graph, member| graph.node_mut(member).root = survivor);
        self.for_each_member(absorbed, Graph::sign_parents);
        self.splice(absorbed, survivor);
        self.work += u64::from(lesser.weight);
    }

    pub(super) fn for_each_member(&mut self, first: NodeId, visit: impl Fn(&mut Self, NodeId)) {
        let mut member = first;
        loop {
            visit(self, member);
            member = self[member].next_member;
            if member == first {
                return;
            }
        }
    }

    fn sign_parents(&mut self, node: NodeId) {
        let mut next = self[node].first_use;
        while let Some(cell) = next {
            let slot = self.slots[cell.index()];
            self.sign(slot.parent);
            next = slot.next_use;
        }
    }

    /// Joins two rings into one; doing it again parts them.
    pub(super) fn splice(&mut self, one: NodeId, other: NodeId) {
        let after_one = self[one].next_member;
        self.node_mut(one).next_member = self[other].next_member;
        self.node_mut(other).next_member = after_one;
    }

    fn wake(&mut self, class: Class) {
        self.woken.extend(list(&self.cells, class.first_watcher));
    }

    /// Sets the shapes of `absorbed` against those of the class whose first shape is `first`, and
    /// returns the shapes of the two together.
    fn decompose(
        &mut self,
        absorbed: NodeId,
        mut first: NodeId,
    ) -> (Option<NodeId>, Option<CellId>) {
        let (lesser, mut others) =
            (self[absorbed].class, self[self.root(first)].class.other_shapes);
        let mut next = lesser.shape.map(|node| Cell { node, next: lesser.other_shapes });
        while let Some(Cell { node: shape, next: rest }) = next {
            next = rest.map(|cell| self.cells[cell.index()]);
            let Some(partner) = self.partner(shape, first, others) else {
                self.misfits.push((shape, first));
                others = self.prepend(shape, others);
                continue;
            };
            match self[shape].head {
                Head::Forall => self.equal_foralls.push((shape, partner)),
                _ => self.equate_parts((shape, partner)),
            }
            // The older one is more often a type of the problem, and makes for shorter evidence.
            if partner == first {
                first = first.min(shape);
            }
        }
        (Some(first), others)
    }

    /// The one among some shapes that `shape` fits.
    fn partner(&mut self, shape: NodeId, first: NodeId, others: Option<CellId>) -> Option<NodeId> {
        if self[shape].head == Head::Constructor {
            return None;
        }
        let mut tried = 0;
        let mut shapes =
            std::iter::once(first).chain(list(&self.cells, others).inspect(|_| tried += 1));
        let partner = shapes.find(|&other| self.fit((shape, other)));
        drop(shapes);
        self.work += tried;
        partner
    }

    fn equate_parts(&mut self, applications: Pair) {
        for part in Part::BOTH {
            let parts = self.parts(applications, part);
            if !self.equal(parts) {
                let reason = Reason::Decomposition(part, applications);
                self.consequences.push_back(Edge::new(parts, reason));
            }
        }
    }

    /// The edge that made two distinct, equal nodes equal: the newest link on the way between them.
    pub(crate) fn bridge(&self, (mut left, mut right): Pair) -> Option<Bridge> {
        let age = |node: NodeId| self[node].link.map_or(usize::MAX, |link| link.edge.index());
        let mut bridge = None;
        while left != right {
            let is_left = age(left) < age(right);
            let climber = if is_left { &mut left } else { &mut right };
            let Link { parent, edge, near_end } = self[*climber].link?;
            *climber = parent;
            let far_end = self[edge].opposite(near_end);
            let ends = if is_left { (near_end, far_end) } else { (far_end, near_end) };
            bridge = Some(Bridge { edge, ends });
        }
        bridge
    }

    /// The same part of two applications.
    pub(crate) fn parts(&self, (left, right): Pair, part: Part) -> Pair {
        (self.child(left, part as usize), self.child(right, part as usize))
    }

    /// Whether an equation between two shapes breaks into equations between their parts.
    pub(crate) fn fit(&self, (left, right): Pair) -> bool {
        self[left].head == self[right].head
            && matches!(self[left].head, Head::Application | Head::Forall)
    }
}
