//! The proof that retraces the merges.
//!
//! Two nodes became equal by one edge, their bridge. Each was equal to its end of the bridge before
//! that, and so were the edge's premises; so the recursion only goes back in time.

use coax_core_ir::Coercion;
use coax_core_ir::limits::deeper;
use rustc_hash::FxHashMap;

use super::super::graph::Pair;
use super::super::session::Prover;
use super::build::{Premises, cross, premises};
use crate::evidence::Build;
use crate::{Context, OutOfBudget};

/// This many proofs cost one step of the budget.
const PROOFS_PER_STEP: usize = 16;

/// The proofs built so far in the open scopes.
#[derive(Default)]
pub(super) struct FirstProofs<'a> {
    known: FxHashMap<Pair, Coercion<'a>>,
    order: Vec<Pair>,
}

impl FirstProofs<'_> {
    pub(super) fn len(&self) -> usize {
        self.order.len()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        for pair in self.order.drain(len..) {
            self.known.remove(&pair);
        }
    }
}

impl<'a> Prover<'a> {
    pub(super) fn first_proof(
        &mut self,
        context: &mut Context<'a>,
        pair: Pair,
    ) -> Result<Coercion<'a>, OutOfBudget> {
        let arena = context.arena();
        let Some(bridge) = self.graph.bridge(pair) else {
            return Ok(arena.refl(self.graph[pair.0].ty));
        };
        let edge = self.graph[bridge.edge];
        let premises = premises(&self.graph, &edge, pair.0);
        if bridge.ends == pair && premises.is_empty() {
            return Ok(cross(arena, &self.graph, &edge, pair.0, &[]));
        }
        if let Some(&known) = self.proofs.first.known.get(&pair) {
            return Ok(known);
        }
        let proof = deeper(|| {
            if bridge.ends == pair {
                let mut proofs = Premises::new();
                for &premise in &premises {
                    proofs.push(self.first_proof(context, premise)?);
                }
                return Ok(cross(arena, &self.graph, &edge, pair.0, &proofs));
            }
            let mut proof = self.first_proof(context, bridge.ends)?;
            if bridge.ends.1 != pair.1 {
                proof = arena.trans(proof, self.first_proof(context, (bridge.ends.1, pair.1))?);
            }
            if bridge.ends.0 != pair.0 {
                proof = arena.trans(self.first_proof(context, (pair.0, bridge.ends.0))?, proof);
            }
            Ok(proof)
        })?;
        let first = &mut self.proofs.first;
        first.known.insert(pair, proof);
        first.order.push(pair);
        if first.len().is_multiple_of(PROOFS_PER_STEP) {
            context.spend(1)?;
        }
        Ok(proof)
    }
}
