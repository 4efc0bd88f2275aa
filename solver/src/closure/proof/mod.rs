//! Evidence for two equal nodes, with as few uses of givens and axioms as can be found.
//!
//! The [`first`] proof retraces the merges that made them equal, and is rarely the shortest. If the
//! [`region`] of the graph that could matter is small, an [`exact`] search finds the shortest proof
//! in it, by way of its [`distances`]. If not, a [`greedy`] one looks for short cuts, with an allowance that is linear in the
//! size of the problem. All three [`build`] coercions from edges in the same way.

mod build;
mod distances;
mod exact;
mod first;
mod greedy;
mod region;

use coax_core_ir::Coercion;

use super::graph::{Pair, Reason};
use super::session::Prover;
use crate::{Context, OutOfBudget};
use distances::Distances;
use exact::OtherInstances;
use first::FirstProofs;
use region::Region;

/// What the greedy search may spend, in edges, for each node of the input and each request.
const ALLOWANCE_PER_NODE: usize = 8;
const ALLOWANCE_PER_REQUEST: usize = 256;

/// Unspent allowance is saved only up to this much.
const LARGEST_ALLOWANCE: usize = 1 << 20;

/// What is remembered of proofs, and the buffers that the searches reuse.
#[derive(Default)]
pub(super) struct Proofs<'a> {
    first: FirstProofs<'a>,
    region: Region,
    other_instances: OtherInstances,
    distances: Distances<'a>,
    allowance: usize,
}

impl Proofs<'_> {
    /// Adds to the allowance, for new nodes of the input.
    pub(super) fn allow_for(&mut self, nodes: usize) {
        self.allowance = LARGEST_ALLOWANCE.min(self.allowance + ALLOWANCE_PER_NODE * nodes);
    }

    /// Drops what is left of the allowance.
    pub(super) fn reset_allowance(&mut self) {
        self.allowance = 0;
    }

    pub(super) fn mark(&self) -> usize {
        self.first.len()
    }

    pub(super) fn undo(&mut self, mark: usize) {
        self.first.truncate(mark);
    }
}

impl<'a> Prover<'a> {
    /// A short proof that two equal nodes are equal.
    pub(super) fn evidence(
        &mut self,
        context: &mut Context<'a>,
        pair: Pair,
    ) -> Result<Coercion<'a>, OutOfBudget> {
        self.trace_merges(context);
        if self.is_plainly_minimal(pair) {
            return self.first_proof(context, pair);
        }
        if let Some(shortest) = self.exact_proof(context, pair) {
            return Ok(shortest);
        }
        let first = self.first_proof(context, pair)?;
        self.proofs.allowance += ALLOWANCE_PER_REQUEST;
        let direct = self.direct_proof(context, pair, first);
        if !self.graph.has_redundant_edge() {
            return Ok(direct);
        }
        Ok(self.greedy_proof(context, pair, direct))
    }

    /// Whether the first proof is at most one given or axiom, under some congruences.
    fn is_plainly_minimal(&self, mut pair: Pair) -> bool {
        while let Some(bridge) = self.graph.bridge(pair) {
            match self.graph[bridge.edge].reason {
                _ if bridge.ends != pair => return false,
                Reason::Known(evidence) => return evidence.uses() <= 1,
                Reason::Congruence => {
                    let mut differing =
                        self.graph.child_pairs(pair).filter(|(one, other)| one != other);
                    let (Some(only), None) = (differing.next(), differing.next()) else {
                        return false;
                    };
                    pair = only;
                }
                reason => return matches!(reason, Reason::Instance(..)),
            }
        }
        true
    }
}
