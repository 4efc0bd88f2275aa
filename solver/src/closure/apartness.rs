//! When a closed family's equation may be used, and at which types.
//!
//! The checker knows no givens, so it must see from the types as they are written that the earlier
//! equations are apart. Given `a ~ Int`, the second equation of `Equal` applies to `Equal a Bool`,
//! but only in the form `Equal Int Bool`. So the earlier equations are unified with the classes,
//! and each class that this looks into is then written out as its shape.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Axiom, Name, Type, TypeShape};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::graph::{Graph, Head, NodeId};
use crate::Theory;
use crate::types::{are_compatible, patterns_of};

/// For each equation met so far, the patterns of the earlier ones that it disagrees with.
#[derive(Default)]
pub(super) struct Rivals<'a>(FxHashMap<Name, &'a [&'a [Type<'a>]]>);

impl<'a> Rivals<'a> {
    pub(super) fn of(&mut self, theory: &Theory<'a>, axiom: &Axiom<'a>) -> &'a [&'a [Type<'a>]] {
        let TypeShape::Family(family, patterns) = axiom.equation.left.shape() else { return &[] };
        if theory.family(family).is_none_or(|family| family.closed.is_none()) {
            return &[];
        }
        self.0.entry(axiom.name).or_insert_with(|| {
            let overlapping = theory.index_of(family).map(|index| index.unifying(patterns));
            let earlier = overlapping.into_iter().flatten().take_while(|it| it.name != axiom.name);
            let rivals: Vec<_> =
                earlier.filter(|it| !are_compatible(theory, it, axiom)).map(patterns_of).collect();
            theory.arena().slice(&rivals)
        })
    }
}

/// One side of a unification problem.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Term<'a> {
    Class(NodeId),
    Pattern(Type<'a>),
    /// A part of a class's kind. No given rewrites a kind, so it is taken as it is written.
    Kind(Type<'a>),
}

impl<'a> Term<'a> {
    /// A kind without variables is the same term on both sides.
    fn kind(kind: Type<'a>) -> Term<'a> {
        if kind.has_variable() { Term::Kind(kind) } else { Term::Pattern(kind) }
    }
}

/// Tests rivals against one family application.
pub(super) struct Apartness<'g, 'a> {
    graph: &'g Graph<'a>,
    /// The classes that were looked into, each with the member by which it was first reached.
    inspected: FxHashMap<NodeId, NodeId>,
    /// The unifier so far, as a union-find. There is no occurs check.
    parents: FxHashMap<Term<'a>, Term<'a>>,
    spelled: FxHashMap<(NodeId, usize), Type<'a>>,
    /// The nodes with no shape that the last rival met.
    pub(super) unknowns: Vec<NodeId>,
    pub(super) work: u64,
}

impl<'g, 'a> Apartness<'g, 'a> {
    pub(super) fn new(graph: &'g Graph<'a>) -> Self {
        let (inspected, parents, spelled) = Default::default();
        Apartness { graph, inspected, parents, spelled, unknowns: Vec::new(), work: 0 }
    }

    /// Whether the arguments of `node` can never be an instance of `patterns`.
    pub(super) fn is_apart(
        &mut self,
        theory: &Theory<'a>,
        node: NodeId,
        patterns: &[Type<'a>],
    ) -> bool {
        self.parents.clear();
        self.unknowns.clear();
        let arguments = self.graph.children(node).map(Term::Class);
        let mut pending: SmallVec<[_; 8]> =
            arguments.zip(patterns.iter().copied().map(Term::Pattern)).collect();
        while let Some((one, other)) = pending.pop() {
            self.work += 2;
            let (one, other) = (self.find(one), self.find(other));
            if one == other {
                continue;
            }
            let (child, parent) = match (self.layer(one), self.layer(other)) {
                (Layer::Unknown, _) => {
                    pending.extend(self.kinds(theory, one, other));
                    (one, other)
                }
                (_, Layer::Unknown) => {
                    pending.extend(self.kinds(theory, one, other));
                    (other, one)
                }
                (Layer::Constructor(left), Layer::Constructor(right)) if left == right => continue,
                (Layer::Forall, Layer::Forall) => continue,
                (Layer::Application(left), Layer::Application(right)) => {
                    pending.extend(left.into_iter().zip(right));
                    (one, other)
                }
                _ => return true,
            };
            self.parents.insert(child, parent);
        }
        false
    }

    /// Whether the tests saw only one of several shapes of some class, and so may have missed a clash.
    pub(super) fn has_met_misfits(&self) -> bool {
        self.inspected.keys().any(|&root| self.graph.has_misfits(root))
    }

    /// The kinds of two terms, unless they are plainly the same.
    fn kinds(
        &self,
        theory: &Theory<'a>,
        one: Term<'a>,
        other: Term<'a>,
    ) -> Option<(Term<'a>, Term<'a>)> {
        let kind_of = |term| match term {
            Term::Class(node) => Some(Term::kind(self.graph[node].kind)),
            Term::Pattern(ty) => theory.kind_of(ty).map(Term::Pattern),
            Term::Kind(ty) => theory.kind_of(ty).map(Term::kind),
        };
        kind_of(one).zip(kind_of(other)).filter(|(one, other)| one != other)
    }

    fn find(&mut self, term: Term<'a>) -> Term<'a> {
        let mut term = match term {
            Term::Class(node) => {
                let root = self.graph.root(node);
                Term::Class(*self.inspected.entry(root).or_insert(node))
            }
            Term::Pattern(_) | Term::Kind(_) => term,
        };
        while let Some(&parent) = self.parents.get(&term) {
            self.work += 1;
            term = parent;
        }
        term
    }

    fn layer(&mut self, term: Term<'a>) -> Layer<'a> {
        let node = match term {
            Term::Class(node) => node,
            Term::Pattern(pattern) => return Layer::of(pattern, Term::Pattern),
            Term::Kind(kind) => return Layer::of(kind, Term::kind),
        };
        let Some(shape) = self.graph.shape(node) else {
            self.unknowns.push(node);
            return Layer::Unknown;
        };
        match self.graph[shape].head {
            Head::Constructor => Layer::Constructor(self.graph[shape].ty),
            Head::Application => {
                Layer::Application([0, 1].map(|part| Term::Class(self.graph.child(shape, part))))
            }
            _ => Layer::Forall,
        }
    }

    /// A type equal to `node` that shows all that the tests have seen of it.
    pub(super) fn spell_out(&mut self, arena: Arena<'a>, node: NodeId) -> Type<'a> {
        self.spell(arena, node, self.inspected.len())
    }

    /// Classes may form cycles, so the type is cut off at a `depth` that no test went beyond.
    fn spell(&mut self, arena: Arena<'a>, node: NodeId, depth: usize) -> Type<'a> {
        let graph = self.graph;
        let Some(&member) = self.inspected.get(&graph.root(node)) else { return graph[node].ty };
        let shape = graph.shape(member).unwrap_or(member);
        if graph[shape].head != Head::Application || depth == 0 {
            return graph[shape].ty;
        }
        if let Some(&known) = self.spelled.get(&(shape, depth)) {
            return known;
        }
        self.work += 4;
        let [function, argument] =
            deeper(|| [0, 1].map(|part| self.spell(arena, graph.child(shape, part), depth - 1)));
        let ty = arena.app(function, argument);
        self.spelled.insert((shape, depth), ty);
        ty
    }
}

/// The outermost layer of a [`Term`].
enum Layer<'a> {
    Unknown,
    Constructor(Type<'a>),
    Application([Term<'a>; 2]),
    Forall,
}

impl<'a> Layer<'a> {
    fn of(ty: Type<'a>, term: fn(Type<'a>) -> Term<'a>) -> Layer<'a> {
        match ty.shape() {
            TypeShape::Con(_) => Layer::Constructor(ty),
            TypeShape::App(function, argument) => {
                Layer::Application([function, argument].map(term))
            }
            TypeShape::Forall(..) => Layer::Forall,
            _ => Layer::Unknown,
        }
    }
}
