//! Uses equations between `forall` types. Their bodies are equal at every type, and the types that
//! are tried are those of the problem.

use coax_core_ir::{CoercionShape, Equation, Type};
use rustc_hash::FxHashSet;

use super::agenda::Demand;
use super::doubt::Doubt;
use super::foralls::Quantified;
use super::graph::{Head, NodeId, Reason};
use super::saturate::Party;
use super::session::Prover;
use crate::evidence::Build;
use crate::{Context, OutOfBudget};

impl<'a> Prover<'a> {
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

    /// Notes a doubt, unless the bodies of equal `forall` types are now equal at a fresh variable.
    /// Then all its instances follow from those in the graph.
    pub(super) fn doubt_other_instances(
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
}
