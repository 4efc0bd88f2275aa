//! Short cuts in a region that is too large for the exact search.
//!
//! Each edge is taken to be as long as its first proof. Dijkstra's algorithm finds the shortest path
//! on those terms, and the premises of its edges are then shortened in turn.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use coax_core_ir::Coercion;
use coax_core_ir::limits::deeper;
use rustc_hash::FxHashMap;

use super::super::graph::{Edge, EdgeId, NodeId, Pair, Reason};
use super::super::session::Prover;
use super::build::{Premises, cross, premises};
use crate::Context;
use crate::evidence::Build;

/// The best proof so far of each pair that has been met.
type Best<'a> = FxHashMap<Pair, Coercion<'a>>;

impl<'a> Prover<'a> {
    /// The shorter of `first` and a proof by congruence.
    ///
    /// Congruent nodes are all merged with one of them, so `first` may go a long way round by that.
    pub(super) fn direct_proof(
        &mut self,
        context: &mut Context<'a>,
        pair: Pair,
        first: Coercion<'a>,
    ) -> Coercion<'a> {
        let direct = (first.uses() > 1).then(|| deeper(|| self.by_congruence(context, pair)));
        direct.flatten().filter(|proof| proof.uses() < first.uses()).unwrap_or(first)
    }

    fn by_congruence(&mut self, context: &mut Context<'a>, pair: Pair) -> Option<Coercion<'a>> {
        let edge = Edge::new(pair, Reason::Congruence);
        let parts = premises(&self.graph, &edge, pair.0);
        if self.graph[pair.0].head != self.graph[pair.1].head
            || parts.is_empty()
            || !parts.iter().all(|&part| self.graph.equal(part))
        {
            return None;
        }
        self.draw(1)?;
        let proofs = parts.into_iter().map(|part| {
            let first = self.first_proof(context, part).ok()?;
            Some(self.direct_proof(context, part, first))
        });
        let proofs: Premises<'a> = proofs.collect::<Option<_>>()?;
        Some(cross(context.arena(), &self.graph, &edge, pair.0, &proofs))
    }

    /// A proof of `pair` that is no longer than `first`.
    pub(super) fn greedy_proof(
        &mut self,
        context: &mut Context<'a>,
        pair: Pair,
        first: Coercion<'a>,
    ) -> Coercion<'a> {
        let mut best = Best::from_iter([(pair, first)]);
        let rerouted = self.reroute(context, pair, &mut best);
        rerouted.filter(|proof| proof.uses() < first.uses()).unwrap_or(first)
    }

    fn shorten(
        &mut self,
        context: &mut Context<'a>,
        pair: Pair,
        best: &mut Best<'a>,
    ) -> Option<Coercion<'a>> {
        if let Some(&known) = best.get(&pair) {
            return Some(known);
        }
        let first = self.first_proof(context, pair).ok()?;
        if first.uses() <= 1 || self.proofs.allowance == 0 {
            return Some(first);
        }
        best.insert(pair, first);
        let exact = self.exact_proof(context, pair);
        self.draw(
            self.proofs.region.nodes.len() + exact.map_or(0, |_| self.proofs.distances.len()),
        );
        let found = exact.or_else(|| deeper(|| self.reroute(context, pair, best)));
        let proof = found.filter(|proof| proof.uses() < first.uses()).unwrap_or(first);
        best.insert(pair, proof);
        Some(proof)
    }

    fn reroute(
        &mut self,
        context: &mut Context<'a>,
        pair: Pair,
        best: &mut Best<'a>,
    ) -> Option<Coercion<'a>> {
        let arena = context.arena();
        let arrivals = self.shortest_paths(context, pair)?;
        let (mut proof, mut end) = (arena.refl(self.graph[pair.1].ty), pair.1);
        while end != pair.0 {
            let edge = self.graph[*arrivals.get(&end)?];
            let start = edge.opposite(end);
            let proofs = premises(&self.graph, &edge, start).into_iter();
            let proofs: Premises<'a> = proofs
                .map(|premise| self.shorten(context, premise, best))
                .collect::<Option<_>>()?;
            proof = arena.trans(cross(arena, &self.graph, &edge, start, &proofs), proof);
            end = start;
        }
        Some(proof)
    }

    /// The last edge of a shortest path from `start` to each node that is no farther than `end`.
    fn shortest_paths(
        &mut self,
        context: &mut Context<'a>,
        (start, end): Pair,
    ) -> Option<FxHashMap<NodeId, EdgeId>> {
        let mut arrivals = FxHashMap::default();
        let mut frontier = BinaryHeap::new();
        let (mut distance, mut node) = (0_u64, start);
        while node != end {
            for edge in self.graph.edges_at(node).take(self.proofs.allowance).collect::<Vec<_>>() {
                let next = self.graph[edge].opposite(node);
                self.draw(1)?;
                if next != start && !arrivals.contains_key(&next) {
                    let length = self.length(context, edge, node)?;
                    frontier.push(Reverse((distance.saturating_add(length), next, edge)));
                }
            }
            let mut nearest = std::iter::from_fn(|| frontier.pop().map(|Reverse(entry)| entry));
            let edge;
            (distance, node, edge) = nearest.find(|(_, node, _)| !arrivals.contains_key(node))?;
            arrivals.insert(node, edge);
        }
        Some(arrivals)
    }

    fn length(&mut self, context: &mut Context<'a>, edge: EdgeId, start: NodeId) -> Option<u64> {
        let (edge, known) = (self.graph[edge], self.proofs.first.len());
        let mut length = match edge.reason {
            Reason::Known(evidence) => evidence.uses(),
            Reason::Instance(..) => 1,
            _ => 0,
        };
        for premise in premises(&self.graph, &edge, start) {
            length = length.saturating_add(self.first_proof(context, premise).ok()?.uses());
        }
        self.draw(self.proofs.first.len() - known)?;
        Some(length)
    }

    /// Takes `amount` from the allowance, or else all that is left.
    fn draw(&mut self, amount: usize) -> Option<()> {
        let left = self.proofs.allowance.checked_sub(amount);
        self.proofs.allowance = left.unwrap_or(0);
        left.map(|_| ())
    }
}
