//! Equalities between `forall` types, which the graph treats as leaves.
//!
//! Two are equal if their bodies are, at a fresh rigid variable. That is proved in a scratch scope,
//! so that the variable appears in no other evidence. In turn, two equal ones have equal bodies at
//! every type; the types tried are those of the problem.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, CoercionShape, Equation, Kind, TyVar, Type, TypeShape};
use rustc_hash::FxHashSet;

use super::agenda::Demand;
use super::graph::{NodeId, Pair, Reason};
use super::saturate::Party;
use super::session::Prover;
use crate::evidence::Build;
use crate::types::{for_each_part, instantiate};
use crate::{Context, OutOfBudget};

/// The kind of the bound variable, and the bodies, of two `forall` types that fit.
#[derive(Clone, Copy)]
struct Quantified<'a> {
    kind: Kind<'a>,
    bodies: Equation<'a>,
}

impl<'a> Prover<'a> {
    /// Merges two `forall` types if their bodies are equal, and says whether they are.
    pub(super) fn equate_foralls(
        &mut self,
        context: &mut Context<'a>,
        foralls: Pair,
    ) -> Result<bool, OutOfBudget> {
        self.open_foralls += 1;
        let proof = self.in_scratch(context, |prover, context| {
            let Some((var, bodies)) = prover.open(context, foralls)? else { return Ok(None) };
            let proof = deeper(|| prover.prove(context, bodies))?;
            Ok(proof.map(|proof| context.arena().under_forall(var, proof)))
        });
        self.open_foralls -= 1;
        Ok(proof?.map(|proof| self.graph.merge(foralls, Reason::Known(proof))).is_some())
    }

    /// The bodies of two `forall` types at one fresh variable.
    pub(super) fn open(
        &mut self,
        context: &mut Context<'a>,
        foralls: Pair,
    ) -> Result<Option<(TyVar<'a>, Pair)>, OutOfBudget> {
        let Some(quantified) = self.quantified(foralls) else { return Ok(None) };
        let var = context.fresh_rigid(context.arena().name("t"), quantified.kind);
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
            let edges = prover.graph.edge_count();
            prover.instantiate_equal_foralls(context)?;
            // Under an opened `forall`, this would open the same ones again.
            if prover.open_foralls == 0 {
                prover.equate_foralls_under_families(context)?;
            }
            let holds = prover.graph.edge_count() > edges && prover.decide(context, goal)?;
            holds.then(|| prover.evidence(context, goal)).transpose()
        })
    }

    fn instantiate_equal_foralls(&mut self, context: &mut Context<'a>) -> Result<(), OutOfBudget> {
        let (arena, problem_size) = (context.arena(), self.graph.node_count());
        let mut done = 0;
        while let Some(&foralls) = self.graph.equal_foralls.get(done) {
            done += 1;
            let Some(quantified) = self.quantified(foralls) else { continue };
            let proof = self.evidence(context, foralls)?;
            self.charge(context, problem_size as u64)?;
            for ty in self.instances_for(context, quantified, problem_size) {
                let (left, right) = self.bodies_at(context, quantified, ty)?;
                let evidence = arena.coercion(CoercionShape::Inst(proof, ty));
                self.graph.merge((left, right), Reason::Known(evidence));
                self.demand(Party::Givens, left, Demand::Whole);
                self.demand(Party::Givens, right, Demand::Whole);
            }
        }
        Ok(())
    }

    /// The types among the first `nodes` at which to instantiate an equation between `forall`s.
    fn instances_for(
        &self,
        context: &Context<'a>,
        quantified: Quantified<'a>,
        nodes: usize,
    ) -> Vec<Type<'a>> {
        let Quantified { kind, bodies: Equation { left, right } } = quantified;
        let candidates = (0..nodes).map(|position| &self.graph[NodeId::at(position)]);
        let fitting = candidates.filter(|node| node.kind == kind && !node.ty.has_forall());
        let star = context.arena().star();
        let types = fitting.map(|node| node.ty).chain((kind == star).then_some(star));
        // Bodies without families decompose alike at any type, so nested binders need not multiply.
        let one_will_do = left.has_forall() && !left.has_family() && !right.has_family();
        types.take(if one_will_do { 1 } else { usize::MAX }).collect()
    }

    /// Comparing never descends into `F (forall a. Id a) ~ F (forall a. a)`, so this tries all pairs.
    fn equate_foralls_under_families(
        &mut self,
        context: &mut Context<'a>,
    ) -> Result<(), OutOfBudget> {
        let mut foralls = self.graph.foralls.clone();
        foralls.retain(|&forall| self.is_under_family(forall));
        for (position, &one) in foralls.iter().enumerate() {
            for &other in &foralls[..position] {
                self.charge(context, 1)?;
                if !self.graph.equal((one, other)) && self.graph.fit((one, other)) {
                    self.equate_foralls(context, (one, other))?;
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

    fn quantified(&self, (left, right): Pair) -> Option<Quantified<'a>> {
        match (self.graph[left].ty.shape(), self.graph[right].ty.shape()) {
            (TypeShape::Forall(kind, left), TypeShape::Forall(_, right)) => {
                Some(Quantified { kind, bodies: Equation::new(left, right) })
            }
            _ => None,
        }
    }

    fn bodies_at(
        &mut self,
        context: &mut Context<'a>,
        quantified: Quantified<'a>,
        ty: Type<'a>,
    ) -> Result<Pair, OutOfBudget> {
        let bodies = quantified.bodies.map(|body| instantiate(context.arena(), body, &[ty]));
        let mut size = 0;
        for body in [quantified.bodies.left, quantified.bodies.right] {
            for_each_part(body, |part| {
                size += 1;
                part.loose_bound() > 0
            });
        }
        self.charge(context, size)?;
        Ok((self.graph.add(context, bodies.left), self.graph.add(context, bodies.right)))
    }
}
