//! Types as nodes, sorted into classes of equals.
//!
//! This is the flat form of the constraints: a node is the name of a type, and its children are the
//! names of that type's parts. A name only abbreviates its type, so flattening needs no evidence
//! and no name can show in a result. Adding a type assumes nothing.
//!
//! Between calls, the classes are closed under congruence and decomposition. The members of a class
//! have equal [`kinds`].

mod ids;
mod kinds;
mod merge;
mod signatures;
mod undo;

use std::collections::VecDeque;
use std::iter::successors;
use std::ops::{Index, Range};

use coax_core_ir::limits::deeper;
use coax_core_ir::{Kind, Name, Type, TypeShape};

use crate::Context;
use ids::CellId;
pub(super) use ids::{EdgeId, NodeId, Pair};
use merge::Link;
pub(super) use merge::{Edge, Part, Reason};
use signatures::Signatures;
use undo::Change;
pub(super) use undo::Mark;

/// A new node takes memory as well as time, so it counts as this much [`Graph::work`].
const WORK_OF_A_NODE: u64 = 4;

#[derive(Default)]
pub(super) struct Graph<'a> {
    nodes: Vec<Node<'a>>,
    /// The node of each type, by the type's index.
    by_type: Vec<Option<NodeId>>,
    /// The children of each node, side by side.
    slots: Vec<Slot>,
    signatures: Signatures,
    edges: Vec<Recorded<'a>>,
    /// Equations that follow from the last change, and have yet to be merged.
    consequences: VecDeque<Edge<'a>>,
    /// The cells of every class's lists. A list is only ever extended at its front.
    cells: Vec<Cell>,
    trail: Vec<Change>,
    /// How many edges have joined two classes.
    joins: usize,
    /// The `forall` nodes.
    pub(super) foralls: Vec<NodeId>,
    /// Equal `forall` types. Their instances are equal too, but the graph leaves those to others.
    pub(super) equal_foralls: Vec<Pair>,
    /// The kinds that merges have made equal, though they are not identical.
    pub(super) equal_kinds: Vec<Pair>,
    /// Those of them whose families are not yet in demand.
    pub(super) new_kinds: Vec<NodeId>,
    /// Equal shapes that do not decompose, such as `Int ~ [a]`.
    pub(super) misfits: Vec<Pair>,
    /// Nodes that [watched](Graph::watch) a class which has since changed.
    pub(super) woken: Vec<NodeId>,
    /// Elementary operations that the budget has not yet been charged for.
    pub(super) work: u64,
}

pub(super) struct Node<'a> {
    pub(super) ty: Type<'a>,
    pub(super) kind: Kind<'a>,
    pub(super) head: Head,
    /// How the class that it was once the root of joined another.
    link: Option<Link>,
    slots: Range<u32>,
    root: NodeId,
    /// The members of a class form a ring.
    next_member: NodeId,
    first_use: Option<CellId>,
    last_edge: Option<EdgeId>,
    /// Current only at a root.
    class: Class,
}

/// The outermost layer of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Head {
    Variable,
    Constructor,
    Application,
    /// It has no children, as its body is no type until it is opened.
    Forall,
    Family(Name),
}

#[derive(Clone, Copy)]
struct Class {
    /// Its members and their uses: what it costs to merge it into another.
    weight: u32,
    /// A member that is a constructor, an application or a `forall`, and stands for all that it
    /// [fits](Graph::fit).
    shape: Option<NodeId>,
    /// A list of such members for those that it does not fit. It is empty unless givens clash.
    other_shapes: Option<CellId>,
    first_watcher: Option<CellId>,
}

/// One use of a node as a child.
#[derive(Clone, Copy)]
struct Slot {
    child: NodeId,
    parent: NodeId,
    next_use: Option<CellId>,
}

/// An edge, with the one before it at its left and at its right node.
struct Recorded<'a> {
    edge: Edge<'a>,
    earlier: [Option<EdgeId>; 2],
}

#[derive(Clone, Copy)]
struct Cell {
    node: NodeId,
    next: Option<CellId>,
}

fn list(cells: &[Cell], first: Option<CellId>) -> impl Iterator<Item = NodeId> {
    let cell = |cell: CellId| cells[cell.index()];
    successors(first.map(cell), move |last| last.next.map(cell)).map(|cell| cell.node)
}

impl Head {
    pub(super) fn of(ty: Type<'_>) -> Head {
        match ty.shape() {
            TypeShape::Var(_) | TypeShape::Bound(_) => Head::Variable,
            TypeShape::Con(_) => Head::Constructor,
            TypeShape::App(..) => Head::Application,
            TypeShape::Forall(..) => Head::Forall,
            TypeShape::Family(name, _) => Head::Family(name),
        }
    }

    pub(super) fn is_shape(self) -> bool {
        matches!(self, Head::Constructor | Head::Application | Head::Forall)
    }

    pub(super) fn is_family(self) -> bool {
        matches!(self, Head::Family(_))
    }
}

impl<'a> Index<NodeId> for Graph<'a> {
    type Output = Node<'a>;

    fn index(&self, node: NodeId) -> &Node<'a> {
        &self.nodes[node.index()]
    }
}

impl<'a> Index<EdgeId> for Graph<'a> {
    type Output = Edge<'a>;

    fn index(&self, edge: EdgeId) -> &Edge<'a> {
        &self.edges[edge.index()].edge
    }
}

/// Adding types.
impl<'a> Graph<'a> {
    /// The node of `ty`, which is made if there is none.
    pub(super) fn add(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> NodeId {
        self.node_of(ty).unwrap_or_else(|| {
            let node = self.flatten(context, ty);
            self.close(context);
            node
        })
    }

    fn flatten(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> NodeId {
        let mut part = |part| match self.node_of(part) {
            Some(node) => node,
            None => deeper(|| self.flatten(context, part)),
        };
        match ty.shape() {
            TypeShape::App(function, argument) => {
                let children = [part(function), part(argument)];
                let result = self[children[0]].kind.as_function().map(|(_, result)| result);
                self.push(ty, result.unwrap_or_else(|| context.kind_of(ty)), &children)
            }
            TypeShape::Family(name, arguments) => {
                let mut children = smallvec::SmallVec::<[NodeId; 4]>::new();
                arguments.iter().for_each(|&argument| children.push(part(argument)));
                let result = context.theory().family(name).map(|family| family.result);
                let fixed = result.filter(|kind| !kind.has_variable());
                self.push(ty, fixed.unwrap_or_else(|| context.kind_of(ty)), &children)
            }
            _ => self.push(ty, context.kind_of(ty), &[]),
        }
    }

    fn push(&mut self, ty: Type<'a>, kind: Kind<'a>, children: &[NodeId]) -> NodeId {
        let (node, head) = (NodeId::at(self.nodes.len()), Head::of(ty));
        let first_slot = self.slots.len() as u32;
        for &child in children {
            let cell = CellId::at(self.slots.len());
            let next_use = self.node_mut(child).first_use.replace(cell);
            self.slots.push(Slot { child, parent: node, next_use });
            self.class_mut(child).weight += 1;
        }
        let shape = head.is_shape().then_some(node);
        self.nodes.push(Node {
            ty,
            kind,
            head,
            link: None,
            slots: first_slot..self.slots.len() as u32,
            root: node,
            next_member: node,
            first_use: None,
            last_edge: None,
            class: Class { weight: 1, shape, other_shapes: None, first_watcher: None },
        });
        if self.by_type.len() <= ty.index() {
            self.by_type.resize(ty.index() + 1024, None);
        }
        self.by_type[ty.index()] = Some(node);
        self.trail.push(Change::Added);
        self.work += WORK_OF_A_NODE;
        match head {
            Head::Forall => self.foralls.push(node),
            Head::Application | Head::Family(_) => self.sign(node),
            Head::Variable | Head::Constructor => {}
        }
        node
    }

    /// Has `watcher` [woken](Graph::woken) once, when the class of `node` gains a shape.
    ///
    /// One that watches two classes is also woken if they merge.
    pub(super) fn watch(&mut self, node: NodeId, watcher: NodeId) {
        let root = self.root(node);
        let first = self[root].class.first_watcher;
        self.trail.push(Change::Watched { root, first_was: first });
        self.class_mut(root).first_watcher = self.prepend(watcher, first);
    }

    fn prepend(&mut self, node: NodeId, next: Option<CellId>) -> Option<CellId> {
        self.cells.push(Cell { node, next });
        Some(CellId::at(self.cells.len() - 1))
    }

    fn node_mut(&mut self, node: NodeId) -> &mut Node<'a> {
        &mut self.nodes[node.index()]
    }

    fn class_mut(&mut self, node: NodeId) -> &mut Class {
        &mut self.node_mut(self.root(node)).class
    }
}

/// Reading the graph.
impl<'a> Graph<'a> {
    pub(super) fn node_of(&self, ty: Type<'a>) -> Option<NodeId> {
        self.by_type.get(ty.index()).copied().flatten()
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes made since there were `count`. The graph may grow while they are visited.
    pub(super) fn nodes_from(&self, count: usize) -> impl Iterator<Item = NodeId> + use<> {
        (count..self.nodes.len()).map(NodeId::at)
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Whether some edge is between nodes that were equal before it.
    pub(super) fn has_redundant_edge(&self) -> bool {
        self.edges.len() > self.joins
    }

    /// The member that names the class of `node`.
    pub(super) fn root(&self, node: NodeId) -> NodeId {
        self[node].root
    }

    pub(super) fn equal(&self, (left, right): Pair) -> bool {
        self.root(left) == self.root(right)
    }

    pub(super) fn is_alone(&self, node: NodeId) -> bool {
        self[node].next_member == node
    }

    /// The class of `node`, starting with itself.
    pub(super) fn members(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        successors(Some(node), move |&member| {
            Some(self[member].next_member).filter(|&it| it != node)
        })
    }

    /// A constructor, application or `forall` that `node` equals: itself, if it is one.
    pub(super) fn shape(&self, node: NodeId) -> Option<NodeId> {
        if self[node].head.is_shape() { Some(node) } else { self[self.root(node)].class.shape }
    }

    /// Enough of the shapes that `node` equals to stand for them all: normally, at most one.
    pub(super) fn shapes(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let class = self[self.root(node)].class;
        let first = if class.other_shapes.is_some() { class.shape } else { self.shape(node) };
        first.into_iter().chain(list(&self.cells, class.other_shapes))
    }

    /// Whether the class of `node` has shapes that do not fit each other.
    pub(super) fn has_misfits(&self, node: NodeId) -> bool {
        self[self.root(node)].class.other_shapes.is_some()
    }

    pub(super) fn children(&self, node: NodeId) -> impl ExactSizeIterator<Item = NodeId> {
        let Range { start, end } = self[node].slots;
        self.slots[start as usize..end as usize].iter().map(|slot| slot.child)
    }

    pub(super) fn child(&self, node: NodeId, position: usize) -> NodeId {
        self.slots[self[node].slots.start as usize + position].child
    }

    /// The children of two nodes with one head, side by side.
    pub(super) fn child_pairs(&self, (left, right): Pair) -> impl Iterator<Item = Pair> {
        self.children(left).zip(self.children(right))
    }

    /// The nodes that `node` is a child of.
    pub(super) fn parents(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let slot = |cell: CellId| self.slots[cell.index()];
        let uses = successors(self[node].first_use.map(slot), move |last| last.next_use.map(slot));
        uses.map(|slot| slot.parent)
    }

    /// The edges that end at `node`, newest first.
    pub(super) fn edges_at(&self, node: NodeId) -> impl Iterator<Item = EdgeId> {
        successors(self[node].last_edge, move |edge| {
            let Recorded { edge, earlier } = &self.edges[edge.index()];
            earlier[usize::from(edge.left != node)]
        })
    }

    /// Whether some class [has misfits](Graph::has_misfits).
    pub(super) fn is_mixed(&self) -> bool {
        !self.misfits.is_empty()
    }
}
