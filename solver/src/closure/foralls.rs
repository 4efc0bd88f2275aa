//! Equalities between `forall` types, which the graph treats as leaves.
//!
//! Two are equal if their bodies are, at a fresh rigid variable. That is proved in a scratch scope,
//! so that the variable appears in no other evidence. In turn, two equal ones are
//! [instantiated](super::instantiate).

use coax_core_ir::limits::deeper;
use coax_core_ir::{BuiltInRule, Coercion, Equation, TyVar, Type, TypeShape};
use rustc_hash::FxHashSet;

use super::doubt::Doubt;
use super::graph::{NodeId, Pair, Reason};
use super::session::Prover;
use crate::evidence::Build;
use crate::types::{for_each_part, instantiate};
use crate::{Context, OutOfBudget};

/// The kinds of the bound variables, and the bodies, of two `forall` types.
#[derive(Clone, Copy)]
pub(super) struct Quantified<'a> {
    pub(super) kinds: Equation<'a>,
    pub(super) bodies: Equation<'a>,
}

impl<'a> Prover<'a> {
    /// Merges two `forall` types if their bodies are equal, and says whether they are.
    pub(super) fn equate_foralls(
        &mut self,
        context: &mut Context<'a>,
        foralls: Pair,
    ) -> Result<bool, OutOfBudget> {
        let Some(rebinding) = self.rebinding(context, foralls)? else { return Ok(false) };
        let outer = self.first_opened_node.replace(self.graph.node_count());
        let proof = self.in_scratch(context, |prover, context| {
            let Some((var, bodies)) = prover.open(context, foralls)? else { return Ok(None) };
            let proof = deeper(|| prover.prove(context, bodies))?;
            let arena = context.arena();
            Ok(proof.map(|proof| arena.trans(rebinding, arena.under_forall(var, proof))))
        });
        self.first_opened_node = outer;
        Ok(proof?.map(|proof| self.graph.merge(context, foralls, Reason::Known(proof))).is_some())
    }

    /// Evidence that the first of two `forall` types may bind at the kind of the second, if it may.
    pub(super) fn rebinding(
        &mut self,
        context: &mut Context<'a>,
        foralls: Pair,
    ) -> Result<Option<Coercion<'a>>, OutOfBudget> {
        let (arena, left) = (context.arena(), self.graph[foralls.0].ty);
        let Some(Quantified { kinds, .. }) = self.quantified(foralls) else { return Ok(None) };
        if kinds.left == kinds.right {
            return Ok(Some(arena.refl(left)));
        }
        let kinds = self.add_equation(context, kinds);
        let is_equal = deeper(|| self.decide(context, kinds))?;
        let proof = is_equal.then(|| self.evidence(context, kinds)).transpose()?;
        Ok(proof.map(|proof| arena.by_rule(BuiltInRule::Rebind(proof, left))))
    }

    /// The bodies of two `forall` types at one fresh variable.
    pub(super) fn open(
        &mut self,
        context: &mut Context<'a>,
        foralls: Pair,
    ) -> Result<Option<(TyVar<'a>, Pair)>, OutOfBudget> {
        let Some(quantified) = self.quantified(foralls) else { return Ok(None) };
        let var = context.fresh_rigid(context.arena().name("t"), quantified.kinds.right);
        let bodies = self.bodies_at(context, quantified, context.arena().var(var))?;
        Ok(Some((var, bodies)))
    }

    /// A second attempt at a goal, with all that the `forall` types in the graph can add.
    pub(super) fn prove_with_foralls(
        &mut self,
        context: &mut Context<'a>,
        goal: Pair,
    ) -> Result<Option<Coercion<'a>>, OutOfBudget> {
        if self.graph.foralls.is_empty() {
            return Ok(None);
        }
        self.in_scratch(context, |prover, context| {
            let (mut edges, problem_size) = (prover.graph.edge_count(), prover.graph.node_count());
            prover.instantiate_equal_foralls(context)?;
            loop {
                prover.equate_foralls_under_families(context)?;
                if prover.graph.edge_count() == edges {
                    break;
                }
                if prover.decide(context, goal)? {
                    return prover.evidence(context, goal).map(Some);
                }
                edges = prover.graph.edge_count();
            }
            if prover.first_opened_node.is_none() {
                prover.doubt_other_instances(context, problem_size)?;
            }
            Ok(None)
        })
    }

    /// Comparing never descends into `F (forall a. Id a) ~ F (forall a. a)`, so this tries all pairs.
    ///
    /// Under an opened `forall`, it tries only those that are new: an older one might be the very
    /// one that was opened, and would be opened again for ever.
    fn equate_foralls_under_families(
        &mut self,
        context: &mut Context<'a>,
    ) -> Result<(), OutOfBudget> {
        let first_new = self.first_opened_node.unwrap_or(0);
        let mut foralls = self.graph.foralls.clone();
        foralls.retain(|&forall| self.is_under_family(forall));
        for (position, &one) in foralls.iter().enumerate() {
            for &other in &foralls[..position] {
                self.charge(context, 1)?;
                if self.graph.equal((one, other)) || !self.graph.fit((one, other)) {
                    continue;
                }
                if other.index() >= first_new {
                    self.equate_foralls(context, (one, other))?;
                } else if one.index() >= first_new {
                    self.doubt = Some(Doubt::NestedForall(self.graph[one].ty));
                }
            }
        }
        Ok(())
    }

    fn is_under_family(&mut self, node: NodeId) -> bool {
        let graph = &self.graph;
        let (mut pending, mut seen) = (vec![node], FxHashSet::default());
        let mut found = false;
        while !found && let Some(node) = pending.pop() {
            for parent in graph.members(node).flat_map(|member| graph.parents(member)) {
                found |= graph[parent].head.is_family();
                pending.extend(seen.insert(graph.root(parent)).then_some(parent));
            }
        }
        self.graph.work += seen.len() as u64;
        found
    }

    pub(super) fn quantified(&self, (left, right): Pair) -> Option<Quantified<'a>> {
        match (self.graph[left].ty.shape(), self.graph[right].ty.shape()) {
            (TypeShape::Forall(j, left), TypeShape::Forall(k, right)) => {
                Some(Quantified { kinds: Equation::new(j, k), bodies: Equation::new(left, right) })
            }
            _ => None,
        }
    }

    pub(super) fn bodies_at(
        &mut self,
        context: &mut Context<'a>,
        quantified: Quantified<'a>,
        ty: Type<'a>,
    ) -> Result<Pair, OutOfBudget> {
        let (arena, Quantified { kinds, bodies }) = (context.arena(), quantified);
        let left = instantiate(arena, bodies.left, &[arena.cast(kinds.right, kinds.left, ty)]);
        let right = instantiate(arena, bodies.right, &[ty]);
        let mut size = 0;
        for body in [bodies.left, bodies.right] {
            for_each_part(body, |part| {
                size += 1;
                part.loose_bound() > 0
            });
        }
        self.charge(context, size)?;
        Ok((self.graph.add(context, left), self.graph.add(context, right)))
    }
}
