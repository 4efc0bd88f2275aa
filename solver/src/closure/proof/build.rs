//! Turns one edge into a coercion, given a way to prove its premises.
//!
//! Premises are asked for in the direction of travel, so symmetry is only ever applied to a given,
//! an axiom or the removal of a cast.

use coax_core_ir::{Arena, BuiltInRule, Coercion, CoercionShape};
use smallvec::SmallVec;

use super::super::graph::{Edge, Graph, Head, NodeId, Pair, Part, Reason};
use crate::evidence::Build;

/// The pairs whose proofs are the parts of that of `edge`, when it is crossed from `start`.
pub(super) fn premises(graph: &Graph<'_>, edge: &Edge<'_>, start: NodeId) -> SmallVec<[Pair; 4]> {
    match edge.reason {
        Reason::Congruence => graph.child_pairs((start, edge.opposite(start))).collect(),
        Reason::Decomposition(_, (left, right))
        | Reason::Kind((left, right))
        | Reason::Domain((left, right)) => {
            smallvec::smallvec![if start == edge.left { (left, right) } else { (right, left) }]
        }
        Reason::Coherence => graph.kinds_of_cast(edge.left).into_iter().collect(),
        _ => SmallVec::new(),
    }
}

/// The evidence for crossing `edge` from `start`, made from the proofs of its [`premises`].
#[inline(never)] // Keeps the frames of the recursion around it small.
pub(super) fn cross<'a>(
    arena: Arena<'a>,
    graph: &Graph<'a>,
    edge: &Edge<'a>,
    start: NodeId,
    premises: &[Coercion<'a>],
) -> Coercion<'a> {
    let directed = |proof| if start == edge.left { proof } else { arena.sym(proof) };
    match edge.reason {
        Reason::Known(evidence) => directed(evidence),
        Reason::Instance(axiom, arguments) => {
            directed(arena.coercion(CoercionShape::Axiom(axiom, arguments)))
        }
        Reason::Congruence => match graph[start].head {
            Head::Family(name) => arena.family_congruence(name, premises),
            _ => arena.coercion(CoercionShape::App(premises[0], premises[1])),
        },
        Reason::Decomposition(Part::Function, _) => {
            arena.coercion(CoercionShape::Left(premises[0]))
        }
        Reason::Decomposition(Part::Argument, _) => {
            arena.coercion(CoercionShape::Right(premises[0]))
        }
        Reason::Kind(_) => arena.by_rule(BuiltInRule::Kind(premises[0])),
        Reason::Domain(_) => arena.by_rule(BuiltInRule::Domain(premises[0])),
        Reason::Coherence => {
            directed(arena.by_rule(BuiltInRule::Coherence(premises[0], graph[edge.right].ty)))
        }
        Reason::Wanted | Reason::Fold => unreachable!("no evidence is built under a supposition"),
    }
}

/// The proofs of an edge's premises.
pub(super) type Premises<'a> = SmallVec<[Coercion<'a>; 4]>;
