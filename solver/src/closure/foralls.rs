//! Equalities between `forall` types, which the graph treats as leaves.
//!
//! Two are equal if their bodies are, at a fresh rigid variable. That is proved in a scratch scope,
//! so that the variable appears in no other evidence. In turn, two equal ones have equal bodies at
//! every type; the types tried are those of the problem.

use coax_core_ir::limits::deeper;
use coax_core_ir::{BuiltInRule, Coercion, CoercionShape, Equation, TyVar, Type, TypeShape};
use rustc_hash::FxHashSet;

use super::agenda::Demand;
use super::doubt::Doubt;
use super::graph::{Head, NodeId, Pair, Reason};
use super::saturate::Party;
use super::session::Prover;
use crate::evidence::Build;
use crate::types::{for_each_part, instantiate};
use crate::{Context, OutOfBudget};

/// The kinds of the bound variables, and the bodies, of two `forall` types.
#[derive(Clone, Copy)]
struct Quantified<'a> {
    kinds: Equation<'a>,
    bodies: Equation<'a>,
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
    fn rebinding(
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

    /// Notes a doubt, unless the bodies of equal `forall` types are now equal at a fresh variable.
    /// Then all its instances follow from those in the graph.
    fn doubt_other_instances(
        &mut self,
        context: &mut Context<'a>,
        problem_size: usize,
    ) -> Result<(), OutOfBudget> {
        let sizes = [problem_size, self.graph.node_count()];
        for foralls in self.graph.equal_foralls.clone() {
            let (mut pending, mut seen) = (vec![foralls], FxHashSet::default());
            let mut has_instances = true;
            while let Some(pair) = pending.pop() {
                if pair.0 == pair.1 || !seen.insert(pair) {
                    continue;
                }
                if let Some(quantified) = self.quantified(pair) {
                    has_instances &=
                        !self.instances_for(context, quantified, problem_size).is_empty();
                    pending.extend(self.open(context, pair)?.map(|(_, bodies)| bodies));
                } else if self.graph.fit(pair) {
                    pending.extend(self.graph.child_pairs(pair));
                } else if ![pair.0, pair.1]
                    .into_iter()
                    .all(|it| has_instances && self.is_covered(context, it, sizes))
                    && !self.decide(context, pair)?
                {
                    let [left, right] = [foralls.0, foralls.1].map(|it| self.graph[it].ty);
                    self.doubt = Some(Doubt::Instances(Equation::new(left, right)));
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Whether the instances of `side` at types outside the problem would meet nothing in the graph.
    ///
    /// So it is for `K a x`, at a fresh `a`, if `K` has no equations and is only ever applied to
    /// types of the problem. `fresh` is the first node that may mention a fresh variable.
    fn is_covered(
        &mut self,
        context: &Context<'a>,
        side: NodeId,
        [problem_size, fresh]: [usize; 2],
    ) -> bool {
        let graph = &self.graph;
        let is_closed = |node: NodeId| node.index() < fresh;
        let star = context.arena().star();
        let is_tried =
            |node| graph.members(node).any(|it| it.index() < problem_size || graph[it].ty == star);
        let mut uses = (0..fresh).map(NodeId::at).filter(|&it| graph[it].head == graph[side].head);
        let is_covered = is_closed(side)
            || matches!(graph[side].head, Head::Family(name) if !name.is_reserved() && context.theory().axioms_of(name).is_empty())
                && graph.children(side).all(|it| is_closed(it) || graph[it].head == Head::Variable)
                && uses.all(|it| graph.children(it).all(is_tried));
        self.graph.work += fresh as u64;
        is_covered
    }

    /// Adds the instances, at the types of the problem, of every equation between `forall` types.
    pub(super) fn instantiate_equal_foralls(
        &mut self,
        context: &mut Context<'a>,
    ) -> Result<(), OutOfBudget> {
        let (arena, problem_size) = (context.arena(), self.graph.node_count());
        let mut done = 0;
        while let Some(&foralls) = self.graph.equal_foralls.get(done) {
            done += 1;
            let Some(quantified) = self.quantified(foralls) else { continue };
            let Some(rebinding) = self.rebinding(context, foralls)? else { continue };
            let proof = arena.trans(arena.sym(rebinding), self.evidence(context, foralls)?);
            self.charge(context, problem_size as u64)?;
            for ty in self.instances_for(context, quantified, problem_size) {
                let (left, right) = self.bodies_at(context, quantified, ty)?;
                let evidence = arena.coercion(CoercionShape::Inst(proof, ty));
                self.graph.merge(context, (left, right), Reason::Known(evidence));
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
        let (kind, Equation { left, right }) = (quantified.kinds.right, quantified.bodies);
        let candidates = (0..nodes).map(|position| &self.graph[NodeId::at(position)]);
        let fitting = candidates.filter(|node| node.kind == kind && !node.ty.has_forall());
        let star = context.arena().star();
        let types = fitting.map(|node| node.ty).chain((kind == star).then_some(star));
        // Bodies without families decompose alike at any type, so nested binders need not multiply.
        let one_will_do = left.has_forall() && !left.has_family() && !right.has_family();
        types.take(if one_will_do { 1 } else { usize::MAX }).collect()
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

    fn quantified(&self, (left, right): Pair) -> Option<Quantified<'a>> {
        match (self.graph[left].ty.shape(), self.graph[right].ty.shape()) {
            (TypeShape::Forall(j, left), TypeShape::Forall(k, right)) => {
                Some(Quantified { kinds: Equation::new(j, k), bodies: Equation::new(left, right) })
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
