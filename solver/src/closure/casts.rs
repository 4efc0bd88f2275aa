//! Instance steps across kinds that are equal but not identical.
//!
//! Given `k ~ Type`, the equation `F (x :: Type) = ...` matches an `a :: k`, and is used at a cast
//! of `a`. The [graph](super::graph) then sees that the instance's left side is the application
//! that was matched, as it merges a cast between equal kinds with its operand.

use coax_core_ir::{Axiom, Name, Type, TypeShape};

use super::graph::{Head, NodeId};
use super::instances::{Arguments, Reduction};
use super::session::Prover;
use crate::Context;
use crate::types::{Substitution, for_each_part, may_unify};

impl<'a> Prover<'a> {
    /// Passes from a cast to its operand, or leaves its kinds with the matcher as what prevents that.
    pub(super) fn reduce_cast(&mut self, cast: NodeId) -> Option<Reduction<'a>> {
        let Some(reduct) = self.graph.uncast(cast) else {
            self.matcher.unequal_kinds.extend(self.graph.kinds_of_cast(cast));
            return None;
        };
        Some(Reduction { axiom: Name::CAST, arguments: &[], reduct, is_redundant: true })
    }

    /// Leaves with the matcher the kinds of the outermost casts in `ty` that are stuck.
    pub(super) fn await_casts(&mut self, ty: Type<'a>) {
        for_each_part(ty, |part| {
            let kinds = self.graph.node_of(part).and_then(|node| self.graph.kinds_of_cast(node));
            let stuck = kinds.filter(|&kinds| !self.graph.equal(kinds));
            self.matcher.unequal_kinds.extend(stuck);
            self.graph.work += 1;
            part.has_family() && stuck.is_none()
        });
    }

    /// Types for an axiom's parameters, where the nodes that they matched have other kinds.
    pub(super) fn cast_arguments(
        &mut self,
        context: &mut Context<'a>,
        axiom: &Axiom<'a>,
        nodes: &[Option<NodeId>],
    ) -> Option<Arguments<'a>> {
        let matched = axiom.parameters.iter().zip(nodes).filter_map(|(&var, &it)| Some((var, it?)));
        let (mut values, mut pending) = (Substitution::default(), Vec::new());
        for (var, node) in matched {
            values.insert(var, self.graph[node].ty);
            if var.kind.has_variable() {
                pending.push((var.kind, self.graph.add(context, self.graph[node].kind)));
            }
        }
        // The parameters that occur only in kinds. Whether the rest agrees, the casts will tell.
        while let Some((pattern, kind)) = pending.pop() {
            match (pattern.uncast().shape(), self.graph.shape(kind)) {
                _ if !pattern.has_variable() => {}
                (TypeShape::Var(var), _) if values.get(var).is_none() => {
                    values.insert(var, self.graph[kind].ty);
                }
                (TypeShape::App(..), None) => self.matcher.blockers.push(kind),
                (TypeShape::App(..), Some(shape))
                    if self.graph[shape].head == Head::Application =>
                {
                    pending.extend(pattern.uncast().parts().zip(self.graph.children(shape)));
                }
                _ => {}
            }
        }
        let types = axiom.parameters.iter().map(|&var| values.get(var));
        let mut types: Arguments<'a> = types.collect::<Option<_>>()?;
        context.theory().at_parameters(axiom.parameters, &mut types);
        Some(types)
    }

    /// `value` at the `kind` of a variable, unless nothing could make its own equal to that.
    pub(super) fn cast_value(
        &self,
        context: &mut Context<'a>,
        value: Type<'a>,
        kind: Type<'a>,
    ) -> Option<Type<'a>> {
        let value = context.resolve(value);
        let (from, to) = (context.kind_of(value), context.resolve(kind));
        let may_change = !self.assumed.is_empty() || from.has_family() || to.has_family();
        (may_change && may_unify(context.theory(), &[from], &[to]))
            .then(|| context.arena().cast(from, to, value))
    }
}
