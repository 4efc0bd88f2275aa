//! Types as nodes, sorted into classes that have one representation.
//!
//! Only the parts at representational places are nodes. Between calls, the classes are closed under
//! congruence by roles, and under the decomposition of data types.

use std::collections::VecDeque;
use std::ops::Index;

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, Name, Role, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::nominal::Place;
use super::search::Search;
use super::steps::Step;
use crate::evidence::Build;

/// This many new nodes cost one step of the budget.
pub(super) const NODES_PER_STEP: usize = 4;

/// See [`Graph::is_large`].
const LARGE: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct NodeId(usize);

pub(super) type Pair = (NodeId, NodeId);

#[derive(Default)]
pub(super) struct Graph<'a> {
    nodes: Vec<Node<'a>>,
    pub(super) edges: Vec<Edge<'a>>,
    by_type: FxHashMap<Type<'a>, NodeId>,
    by_signature: FxHashMap<Signature<'a>, NodeId>,
    /// What follows from the last change, and has yet to be merged.
    consequences: VecDeque<(Pair, Reason<'a>)>,
    /// Data types of one class, and a position at which their nominal arguments are not the same.
    pub(super) nominal_parts: Vec<(Pair, usize)>,
    /// Each application, with each function that has been put in for its own.
    pub(super) applied: FxHashSet<Pair>,
    /// The pairs of nodes that have been given a direct edge, if they can have one.
    pub(super) shortcuts: FxHashSet<Pair>,
    /// How many of the nodes have had every equal function put in for their own.
    pub(super) up_to_date: usize,
}

pub(super) struct Node<'a> {
    pub(super) ty: Type<'a>,
    /// If it is a constructor applied to arguments, which may be none.
    pub(super) constructed: Option<Signature<'a>>,
    /// `f`, if it is `f a`.
    pub(super) function: Option<NodeId>,
    pub(super) is_unwrapped: bool,
    pub(super) edges: SmallVec<[usize; 2]>,
    /// The node that its class joined, and why the two are equal.
    parent: Option<(NodeId, Coercion<'a>)>,
    /// Current only at a root.
    class: Class,
}

#[derive(Default)]
pub(super) struct Class {
    pub(super) members: Vec<NodeId>,
    /// The constructed nodes that have a member as an argument.
    users: Vec<NodeId>,
    /// One member for each data type among them, and for each kind at which a `forall` binds.
    pub(super) shapes: SmallVec<[NodeId; 1]>,
    /// Whether it owes anything to a given. If not, its members have nothing to teach each other.
    pub(super) is_assumed: bool,
    is_applied: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Signature<'a> {
    pub(super) head: Name,
    pub(super) arguments: SmallVec<[Argument<'a>; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Argument<'a> {
    /// The type that stands for all that are the same as it.
    Nominal(Type<'a>),
    Representational(NodeId),
    Phantom,
}

pub(super) struct Edge<'a> {
    pub(super) ends: Pair,
    pub(super) reason: Reason<'a>,
    /// The shortest proof so far.
    pub(super) proof: Coercion<'a>,
}

/// Why two nodes have one representation.
#[derive(Clone, Copy)]
pub(super) enum Reason<'a> {
    /// A given, or what the nominal solver says.
    Assumed(Coercion<'a>),
    /// A newtype's axiom, or the equality of two `forall` bodies.
    Known(Coercion<'a>),
    /// Their arguments are equal, each at its role.
    Lift,
    /// They are the arguments at this position of these two.
    Nth(Pair, usize),
    /// They are these two functions, at one argument.
    Apply(Pair),
}

impl<'a> Index<NodeId> for Graph<'a> {
    type Output = Node<'a>;

    fn index(&self, node: NodeId) -> &Node<'a> {
        &self.nodes[node.0]
    }
}

impl<'a> Graph<'a> {
    /// The nodes so far. The graph may grow while they are visited.
    pub(super) fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + use<> {
        (0..self.nodes.len()).map(NodeId)
    }

    /// Whether it is so large that short evidence is worth only linear work.
    pub(super) fn is_large(&self) -> bool {
        self.nodes.len() > LARGE
    }

    pub(super) fn node_mut(&mut self, node: NodeId) -> &mut Node<'a> {
        &mut self.nodes[node.0]
    }

    /// The way from `node` to the root of its class. It is short, as the smaller class joins.
    pub(super) fn way_up(&self, node: NodeId) -> impl Iterator<Item = (NodeId, Coercion<'a>)> {
        std::iter::successors(self[node].parent, |&(next, _)| self[next].parent)
    }

    pub(super) fn root(&self, node: NodeId) -> NodeId {
        self.way_up(node).last().map_or(node, |(root, _)| root)
    }

    pub(super) fn equal(&self, (left, right): Pair) -> bool {
        self.root(left) == self.root(right)
    }

    pub(super) fn class(&self, node: NodeId) -> &Class {
        &self[self.root(node)].class
    }

    fn class_mut(&mut self, node: NodeId) -> &mut Class {
        &mut self.node_mut(self.root(node)).class
    }

    /// What a constructed node shares with all that are congruent to it.
    pub(super) fn signature(&self, node: NodeId) -> Option<Signature<'a>> {
        let mut signature = self[node].constructed.clone()?;
        for argument in &mut signature.arguments {
            if let Argument::Representational(part) = argument {
                *part = self.root(*part);
            }
        }
        Some(signature)
    }

    /// The constructor of a node, and its number of arguments.
    pub(super) fn head(&self, node: NodeId) -> Option<(Name, usize)> {
        self[node].constructed.as_ref().map(|it| (it.head, it.arguments.len()))
    }

    /// Whether two shapes have one head, or are `forall` types that bind at one kind.
    pub(super) fn fit(&self, (left, right): Pair) -> bool {
        match (self[left].ty.shape(), self[right].ty.shape()) {
            (TypeShape::Forall(one, _), TypeShape::Forall(other, _)) => one == other,
            _ => self.head(left) == self.head(right),
        }
    }

    /// The arguments of two nodes with one head, side by side.
    pub(super) fn argument_pairs(&self, (left, right): Pair) -> Vec<(Argument<'a>, Argument<'a>)> {
        let of = |node: NodeId| self[node].constructed.iter().flat_map(|it| it.arguments.clone());
        of(left).zip(of(right)).collect()
    }

    /// The first node that `node` was found to be congruent to, which may be itself.
    pub(super) fn first_congruent(&self, node: NodeId) -> Option<NodeId> {
        self.by_signature.get(&self.signature(node)?).copied()
    }

    fn sign(&mut self, node: NodeId) {
        let Some(signature) = self.signature(node) else { return };
        let first = *self.by_signature.entry(signature).or_insert(node);
        if !self.equal((first, node)) {
            self.consequences.push_back(((first, node), Reason::Lift));
        }
    }
}

impl<'a> Search<'_, 'a> {
    /// The node of a resolved type, which is made if there is none.
    pub(super) fn add(&mut self, ty: Type<'a>) -> NodeId {
        let node = self.flatten(ty);
        self.close();
        node
    }

    fn flatten(&mut self, ty: Type<'a>) -> NodeId {
        self.graph.by_type.get(&ty).copied().unwrap_or_else(|| deeper(|| self.new_node(ty)))
    }

    fn new_node(&mut self, ty: Type<'a>) -> NodeId {
        let (function, constructed) = match ty.shape() {
            TypeShape::Con(head) => (None, Some(Signature { head, arguments: SmallVec::new() })),
            TypeShape::App(function, argument) => {
                let function = self.flatten(function);
                let mut constructed = self.graph[function].constructed.clone();
                if let Some(Signature { head, arguments }) = &mut constructed {
                    arguments.push(self.argument(*head, arguments.len(), argument));
                }
                (Some(function), constructed)
            }
            _ => (None, None),
        };
        let (node, graph) = (NodeId(self.graph.nodes.len()), &mut self.graph);
        let is_newtype = |it: &Signature<'a>| !self.context.theory.wrappers(it.head).is_empty();
        let step = match (&constructed, ty.shape()) {
            (Some(signature), _) => is_newtype(signature).then_some(Step::Unwrap(node)),
            (_, TypeShape::Forall(..)) => None,
            (_, TypeShape::Var(_)) if self.known.is_plain(ty) => None,
            _ => Some(Step::Expose(node)),
        };
        let is_shape = step.is_none() && !matches!(ty.shape(), TypeShape::Var(_));
        let shapes = is_shape.then_some(node).into_iter().collect();
        let class = Class { members: vec![node], shapes, ..Class::default() };
        for argument in constructed.iter().flat_map(|it| &it.arguments) {
            if let &Argument::Representational(part) = argument {
                graph.class_mut(part).users.push(node);
            }
        }
        if let Some(function) = function {
            graph.class_mut(function).is_applied = true;
        }
        let (edges, parent) = Default::default();
        graph.nodes.push(Node {
            ty,
            constructed,
            function,
            is_unwrapped: false,
            edges,
            parent,
            class,
        });
        graph.by_type.insert(ty, node);
        graph.sign(node);
        self.agenda.extend(step);
        self.spend(u64::from(node.0.is_multiple_of(NODES_PER_STEP)));
        node
    }

    fn argument(&mut self, head: Name, position: usize, ty: Type<'a>) -> Argument<'a> {
        match (self.context.theory.role(head, position), ty.at_role(Role::Representational)) {
            (Role::Phantom, _) => Argument::Phantom,
            (Role::Representational, _) => Argument::Representational(self.flatten(ty)),
            // This is a side of the context in `a ~R b => t`.
            (Role::Nominal, Some(inner)) => Argument::Representational(self.flatten(inner)),
            (Role::Nominal, None) => {
                Argument::Nominal(self.representative(Place::Argument(head, position), ty))
            }
        }
    }

    /// Records that two nodes are equal, and all that follows.
    pub(super) fn link(&mut self, ends: Pair, reason: Reason<'a>) {
        self.graph.consequences.push_back((ends, reason));
        self.close();
    }

    fn close(&mut self) {
        while let Some((ends, reason)) = self.graph.consequences.pop_front() {
            let Some(proof) = self.first_derivation(ends, reason).filter(|_| ends.0 != ends.1)
            else {
                continue;
            };
            let edge = self.graph.edges.len();
            self.graph.edges.push(Edge { ends, reason, proof });
            [ends.0, ends.1].into_iter().for_each(|end| self.graph.node_mut(end).edges.push(edge));
            if !self.graph.equal(ends) {
                self.join(ends, proof, !matches!(reason, Reason::Known(_) | Reason::Lift));
            }
        }
    }

    fn join(&mut self, ends: Pair, proof: Coercion<'a>, is_assumed: bool) {
        let (arena, roots) = (self.arena, (self.graph.root(ends.0), self.graph.root(ends.1)));
        let between = arena.trans(self.first_proof((roots.0, ends.0)), proof);
        let between = arena.trans(between, self.first_proof((ends.1, roots.1)));
        let graph = &mut self.graph;
        let weight = |root| graph.class(root).members.len() + graph.class(root).users.len();
        let (child, root, proof) = match weight(roots.0) <= weight(roots.1) {
            true => (roots.0, roots.1, between),
            false => (roots.1, roots.0, arena.sym(between)),
        };
        let joining = std::mem::take(&mut graph.node_mut(child).class);
        graph.node_mut(child).parent = Some((root, proof));
        joining.users.iter().for_each(|&user| graph.sign(user));
        let class = graph.class_mut(root);
        class.members.extend(joining.members);
        class.users.extend(joining.users);
        class.is_assumed |= joining.is_assumed || is_assumed;
        class.is_applied |= joining.is_applied;
        if class.is_assumed && class.is_applied {
            graph.up_to_date = 0;
        }
        joining.shapes.into_iter().for_each(|shape| self.add_shape(root, shape));
    }

    fn add_shape(&mut self, root: NodeId, shape: NodeId) {
        let graph = &mut self.graph;
        let is_alike = |&&other: &&NodeId| graph.fit((other, shape));
        match graph.class(root).shapes.iter().find(is_alike) {
            None => graph.class_mut(root).shapes.push(shape),
            Some(&other) if graph.head(shape).is_some() => self.decompose((other, shape)),
            Some(&other) => self.agenda.push_back(Step::Instantiate((other, shape))),
        }
    }

    /// Equal applications of a data type have equal arguments.
    fn decompose(&mut self, whole: Pair) {
        for (position, arguments) in self.graph.argument_pairs(whole).into_iter().enumerate() {
            match arguments {
                (Argument::Representational(left), Argument::Representational(right))
                    if !self.graph.equal((left, right)) =>
                {
                    self.graph
                        .consequences
                        .push_back(((left, right), Reason::Nth(whole, position)));
                }
                (Argument::Nominal(left), Argument::Nominal(right)) if left != right => {
                    self.graph.nominal_parts.push((whole, position));
                }
                _ => {}
            }
        }
    }
}
