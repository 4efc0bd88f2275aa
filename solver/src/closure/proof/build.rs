//! Turns one edge into a coercion, given a way to prove its premises.
//!
//! Premises are asked for in the direction of travel, so symmetry is only ever applied to a given
//! or an axiom.

use coax_core_ir::{Arena, Coercion, CoercionShape};
use smallvec::SmallVec;

use super::super::graph::{Edge, Graph, Head, NodeId, Pair, Part, Reason};
use crate::evidence::Build;

/// The pairs whose proofs are the parts of that of `edge`, when it is crossed from `start`.
pub(super) fn premises(graph: &Graph<'_>, edge: &Edge<'_>, start: NodeId) -> SmallVec<[Pair; 4]> {
    match edge.reason {
        Reason::Congruence => graph.child_pairs((start, edge.opposite(start))).collect(),
        Reason::Decomposition(_, (left, right)) if start == edge.left => {
            smallvec::smallvec![(left, right)]
        }
        Reason::Decomposition(_, (left, right)) => smallvec::smallvec![(right, left)],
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
        Reason::Wanted | Reason::Fold => unreachable!("no evidence is built under a supposition"),
    }
}

/// The proofs of an edge's premises.
pub(super) type Premises<'a> = SmallVec<[Coercion<'a>; 4]>;
