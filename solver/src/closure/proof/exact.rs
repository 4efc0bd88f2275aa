//! The shortest proof within a small region.
//!
//! Saturation uses an axiom once for each class, at whichever types it met first. Given `a ~ [b]`
//! and `a ~ [c]`, it may have used `Elem [b] ~ b` where `Elem [c] ~ c` is shorter. So the search
//! adds the instances at the other members, in a scratch scope, before it measures distances.

use coax_core_ir::{Coercion, Name};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::super::agenda::Demand;
use super::super::graph::{NodeId, Pair};
use super::super::matching::{Match, Witnesses};
use super::super::session::Prover;
use super::Proofs;
use crate::Context;

/// How many nodes each round of instances may add. An instance makes new members, at which there
/// are new instances.
const NODES_PER_ROUND: [usize; 2] = [48, 24];

/// A further round is taken only for a proof this long, in a region with this few distances.
const LONG_PROOF: u64 = 10;
const CHEAP_DISTANCES: usize = 2000;

/// The search for other instances.
#[derive(Default)]
pub(super) struct OtherInstances {
    /// The family applications that may have some.
    redexes: Vec<NodeId>,
    /// Congruent applications have the same matches, which need be applied only once.
    tried: FxHashSet<(Name, SmallVec<[Option<NodeId>; 4]>)>,
}

impl<'a> Prover<'a> {
    /// The shortest proof in the region around `pair`, unless that is too large to search.
    pub(super) fn exact_proof(
        &mut self,
        context: &mut Context<'a>,
        pair: Pair,
    ) -> Option<Coercion<'a>> {
        self.proofs.region.gather(&self.graph, pair.0)?;
        let work = self.graph.work;
        let mut others = std::mem::take(&mut self.proofs.other_instances);
        others.tried.clear();
        others.redexes.clone_from(&self.proofs.region.nodes);
        let proof = self.in_scratch(context, |prover, context| {
            prover.search_by_rounds(context, pair, &mut others)
        });
        self.proofs.other_instances = others;
        self.graph.work = work;
        proof
    }

    fn search_by_rounds(
        &mut self,
        context: &mut Context<'a>,
        pair: Pair,
        others: &mut OtherInstances,
    ) -> Option<Coercion<'a>> {
        let (first_new_node, mut best) = (self.graph.node_count(), None);
        for nodes in NODES_PER_ROUND {
            let edges = self.graph.edge_count();
            self.add_other_instances(context, others, first_new_node + nodes);
            let Proofs { region, distances, .. } = &mut self.proofs;
            if self.graph.edge_count() == edges && best.is_some()
                || self.graph.edge_count() > edges && region.gather(&self.graph, pair.0).is_none()
            {
                break;
            }
            distances.measure(&self.graph, region, pair);
            best = distances.proof(context.arena(), &self.graph, region, pair);
            if best.is_none_or(|proof| proof.uses() < LONG_PROOF)
                || distances.len() > CHEAP_DISTANCES
            {
                break;
            }
        }
        best
    }

    /// Takes one round, or as much of it as keeps the graph under `most_nodes`.
    fn add_other_instances(
        &mut self,
        context: &mut Context<'a>,
        others: &mut OtherInstances,
        most_nodes: usize,
    ) {
        let OtherInstances { redexes, tried } = others;
        let nodes = self.graph.node_count();
        redexes.retain(|&node| {
            let was_searched = self.graph.node_count() < most_nodes
                && self.may_reduce(node)
                && self.find_matches(context, node, Witnesses::All).is_ok();
            let count = if was_searched { self.matcher.matches.len() } else { 0 };
            for position in 0..count {
                let found = self.matcher.matches[position];
                if self.is_overruled(context, &found) {
                    continue;
                }
                let values = SmallVec::from_slice(self.matcher.values_of(&found));
                if self.graph.node_count() < most_nodes && tried.insert((found.axiom.name, values))
                {
                    self.apply(context, node, found);
                }
            }
            count > 0
        });
        redexes.extend(self.graph.nodes_from(nodes));
    }

    /// Whether an earlier equation matched, and this one has some to yield to. Testing them is slow.
    fn is_overruled(&mut self, context: &Context<'a>, found: &Match<'a>) -> bool {
        found.axiom.name != self.matcher.matches[0].axiom.name
            && !self.graph.is_mixed()
            && !self.rivals.of(context.theory(), &found.axiom).is_empty()
    }

    /// What saturated givens have left stuck is stuck for good.
    fn may_reduce(&self, node: NodeId) -> bool {
        let was_tried = self.givens.is_done() && self.givens.demand_on(node) == Demand::Whole;
        self.graph[node].head.is_family() && (!was_tried || self.reduction_of(node).is_some())
    }
}
