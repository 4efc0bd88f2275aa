//! Turns the edges of the graph into evidence.
//!
//! Every edge has a first proof from when it is made. A shorter one is then looked for by Dijkstra's
//! algorithm, in which an edge that has premises is as long as their own shortest proofs. Those may
//! depend on one another, so the search is repeated for as long as some edge gets shorter.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use coax_core_ir::limits::deeper;
use coax_core_ir::{BuiltInRule, Coercion, Equation, Role, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Argument, NodeId, Pair, Reason};
use super::search::Search;
use crate::Fact;
use crate::evidence::Build;

/// How many edges the search for short proofs may follow: so many, and so many more for each edge.
const ALLOWANCE: (usize, usize) = (50_000, 16);

/// How a node was reached: its distance in uses and then in edges, and the last step with its start.
type Arrival<'a> = ((u64, usize), Option<(NodeId, Coercion<'a>)>);

/// The state of one round of that search.
#[derive(Default)]
pub(super) struct Shortest<'a> {
    proofs: FxHashMap<Pair, Coercion<'a>>,
    revised: FxHashSet<usize>,
    has_improved: bool,
    allowance: usize,
}

impl<'a> Search<'_, 'a> {
    /// `ty ~R ty`.
    pub(super) fn refl(&self, ty: Type<'a>) -> Coercion<'a> {
        self.arena.refl(self.arena.side_at(Role::Representational, ty))
    }

    /// Some proof that two nodes of one class are equal.
    pub(super) fn first_proof(&self, (left, right): Pair) -> Coercion<'a> {
        let arena = self.arena;
        let [mut ups, mut downs] =
            [left, right].map(|it| self.graph.way_up(it).collect::<Vec<_>>());
        while ups.last().is_some() && ups.last() == downs.last() {
            ups.pop();
            downs.pop();
        }
        let downs = downs.into_iter().rev().map(|(_, proof)| arena.sym(proof));
        let steps = ups.into_iter().map(|(_, proof)| proof).chain(downs);
        steps.fold(self.refl(self.graph[left].ty), |proof, step| arena.trans(proof, step))
    }

    pub(super) fn first_derivation(
        &mut self,
        ends: Pair,
        reason: Reason<'a>,
    ) -> Option<Coercion<'a>> {
        self.derivation(ends, reason, |search, pair| search.first_proof(pair))
    }

    /// The proof of an edge, from those of its premises. The nominal solver may fail to give one.
    fn derivation(
        &mut self,
        ends: Pair,
        reason: Reason<'a>,
        premise: fn(&mut Self, Pair) -> Coercion<'a>,
    ) -> Option<Coercion<'a>> {
        let (arena, sides) = (self.arena, self.sides(ends));
        Some(arena.by_rule(match reason {
            Reason::Assumed(proof) | Reason::Known(proof) => return Some(proof),
            Reason::Nth(whole, position) => BuiltInRule::Nth(position, premise(self, whole)),
            Reason::Apply(functions) => {
                BuiltInRule::Apply(premise(self, functions), arena.refl(sides.left.parts().last()?))
            }
            Reason::Lift => {
                let types = sides.left.spine().1.into_iter().zip(sides.right.spine().1);
                let mut proofs = Vec::new();
                for (arguments, (left, right)) in
                    self.graph.argument_pairs(ends).into_iter().zip(types)
                {
                    proofs.push(match arguments {
                        (Argument::Representational(one), Argument::Representational(other)) => {
                            premise(self, (one, other))
                        }
                        (Argument::Phantom, _) => arena.by_rule(BuiltInRule::Phantom(left, right)),
                        _ => self.same(Equation::new(left, right))?,
                    });
                }
                BuiltInRule::Lift(self.graph.head(ends.0)?.0, arena.slice(&proofs))
            }
        }))
    }

    /// That the nominal arguments at one position of two equal data types are the same.
    pub(super) fn nominal_fact(&mut self, (whole, position): (Pair, usize)) -> Fact<'a> {
        let evidence = self.arena.by_rule(BuiltInRule::Nth(position, self.shortest_proof(whole)));
        Fact { equation: self.sides(whole).map(|side| side.spine().1[position]), evidence }
    }

    /// The shortest proof that the present edges give, as far as the allowance goes.
    pub(super) fn shortest_proof(&mut self, pair: Pair) -> Coercion<'a> {
        let mut allowance = ALLOWANCE.0 + ALLOWANCE.1 * self.graph.edges.len();
        let mut best = self.first_proof(pair);
        loop {
            self.shortest = Shortest { allowance, ..Shortest::default() };
            let proof = self.nearest(pair);
            best = if proof.uses() <= best.uses() { proof } else { best };
            allowance = self.shortest.allowance;
            if !self.shortest.has_improved || allowance == 0 {
                return best;
            }
        }
    }

    fn nearest(&mut self, pair: Pair) -> Coercion<'a> {
        if let Some(&known) = self.shortest.proofs.get(&pair) {
            return known;
        }
        let signature = self.graph.signature(pair.0).filter(|_| self.graph.is_large());
        let found = deeper(|| match signature {
            _ if pair.0 == pair.1 => None,
            Some(_) if signature == self.graph.signature(pair.1) => {
                self.derivation(pair, Reason::Lift, Self::nearest)
            }
            _ => self.dijkstra(pair),
        });
        let proof = found.unwrap_or_else(|| self.first_proof(pair));
        self.shortest.proofs.insert(pair, proof);
        proof
    }

    fn dijkstra(&mut self, (source, target): Pair) -> Option<Coercion<'a>> {
        let arena = self.arena;
        let mut reached: FxHashMap<NodeId, Arrival<'a>> =
            FxHashMap::from_iter([(source, ((0, 0), None))]);
        let mut queue = BinaryHeap::from([Reverse(((0u64, 0), source))]);
        while let Some(Reverse((distance, node))) = queue.pop().filter(|it| it.0.1 != target) {
            if distance > reached[&node].0 {
                continue;
            }
            for edge in self.graph[node].edges.clone() {
                self.shortest.allowance = self.shortest.allowance.checked_sub(1)?;
                let (proof, ends) = (self.revise(edge), self.graph.edges[edge].ends);
                let (next, proof) =
                    if ends.0 == node { (ends.1, proof) } else { (ends.0, arena.sym(proof)) };
                let further = (distance.0.saturating_add(proof.uses()), distance.1 + 1);
                if reached.get(&next).is_none_or(|known| further < known.0) {
                    reached.insert(next, (further, Some((node, proof))));
                    queue.push(Reverse((further, next)));
                }
            }
        }
        let steps = std::iter::successors(reached.get(&target)?.1, |(before, _)| reached[before].1);
        let end = self.refl(self.graph[target].ty);
        Some(steps.fold(end, |rest, (_, step)| arena.trans(step, rest)))
    }

    /// The proof of an edge, after one try in this round at making it shorter.
    fn revise(&mut self, index: usize) -> Coercion<'a> {
        let (ends, reason) = (self.graph.edges[index].ends, self.graph.edges[index].reason);
        if self.shortest.revised.insert(index)
            && let Some(proof) = self.derivation(ends, reason, Self::nearest)
            && proof.uses() < self.graph.edges[index].proof.uses()
        {
            self.graph.edges[index].proof = proof;
            self.shortest.has_improved = true;
        }
        self.graph.edges[index].proof
    }
}
