//! Finds equations that come to overlap once the givens equate different constructors.
//!
//! Given `Int ~ Bool`, the equations `F Int = Char` and `F Bool = ()` prove `Char ~ ()`, though no
//! type of the problem mentions `F`. The graph holds no such instances, so it may miss a proof.

use coax_core_ir::{Axiom, Type, TypeShape};
use rustc_hash::FxHashSet;

use super::doubt::Doubt;
use super::graph::{Graph, Head, NodeId};
use super::session::Prover;
use crate::types::{are_compatible, may_unify, patterns_of};
use crate::{Context, OutOfBudget};

impl<'a> Prover<'a> {
    /// Notes a doubt if the clashes in the graph let two equations of some family disagree.
    pub(super) fn doubt_overlaps(&mut self, context: &mut Context<'a>) -> Result<(), OutOfBudget> {
        if !self.graph.is_mixed() || self.doubt.is_some() {
            return Ok(());
        }
        let (graph, arena) = (&self.graph, context.arena());
        let mut clashing = graph.misfits.iter().flat_map(|&(one, other)| [one, other]);
        // Two equal literals are compared both as equal and as different.
        if let Some(literal) = clashing.find(|&it| arena.as_type_literal(graph[it].ty).is_some()) {
            self.doubt = Some(Doubt::Literal(graph[literal].ty));
            return Ok(());
        }
        for family in context.theory().family_names() {
            let axioms = context.theory().axioms_of(family).to_vec();
            for (position, one) in axioms.iter().enumerate() {
                for other in &axioms[..position] {
                    if self.may_disagree(context, one, other) {
                        self.doubt = Some(Doubt::Overlap(family));
                        return Ok(());
                    }
                    self.charge(context, 1)?;
                }
            }
        }
        Ok(())
    }

    fn may_disagree(&mut self, context: &Context<'a>, one: &Axiom<'a>, other: &Axiom<'a>) -> bool {
        let (theory, left, right) = (context.theory(), patterns_of(one), patterns_of(other));
        let mut pending: Vec<_> = left.iter().copied().zip(right.iter().copied()).collect();
        let mut seen = FxHashSet::default();
        while let Some((left, right)) = pending.pop() {
            self.graph.work += 1;
            let (left, right) = (left.uncast(), right.uncast());
            match (left.shape(), right.shape()) {
                _ if left == right || !seen.insert((left, right)) => {}
                (TypeShape::Var(_), _) | (_, TypeShape::Var(_)) => {}
                (TypeShape::App(..), TypeShape::App(..)) => {
                    pending.extend(left.parts().zip(right.parts()));
                }
                _ if may_clash(&self.graph, left, right) || may_clash(&self.graph, right, left) => {
                }
                _ => return false,
            }
        }
        let is_same = one.equation.right == other.equation.right;
        !is_same && (!may_unify(theory, left, right) || !are_compatible(theory, one, other))
    }
}

/// Whether `constructor` equals something with the outermost layer of `pattern`.
fn may_clash<'a>(graph: &Graph<'a>, constructor: Type<'a>, pattern: Type<'a>) -> bool {
    let is_like = |shape: NodeId| match graph[shape].head {
        Head::Application => matches!(pattern.shape(), TypeShape::App(..)),
        _ => graph[shape].ty == pattern,
    };
    matches!(constructor.shape(), TypeShape::Con(_))
        && graph.node_of(constructor).is_some_and(|node| graph.shapes(node).any(is_like))
}
