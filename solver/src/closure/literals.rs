//! The built-in families on literals, modulo the classes: their instance step, and what they force.

use coax_core_ir::{Operation, Rigidity, Type, TypeShape};
use smallvec::SmallVec;

use super::doubt::Doubt;
use super::graph::{Head, NodeId, Pair, Reason};
use super::instances::Reduction;
use super::session::Prover;
use crate::literals::Application;
use crate::literals::invert::forced;
use crate::{Context, OutOfBudget};

type Types<'a> = SmallVec<[Type<'a>; 6]>;

impl<'a> Prover<'a> {
    /// Computes at `node`, or leaves in the matcher's blockers the operands that prevent it.
    ///
    /// It rewrites as few operands as will do: given `m ~ 2` and `n ~ 0`, `m + n` needs only `n`.
    pub(super) fn compute(
        &mut self,
        context: &mut Context<'a>,
        node: NodeId,
        operation: Operation,
    ) -> Option<Reduction<'a>> {
        let (arena, graph, first) = (context.arena(), &self.graph, operation.outcomes());
        let operands: SmallVec<[NodeId; 2]> = graph.children(node).skip(first).collect();
        let (left, right) = (operands[0], operands[operands.len() - 1]);
        let [left_value, right_value] = [left, right].map(|it| graph.shape(it).unwrap_or(it));
        let twins = if graph.equal((left, right)) { (left, left) } else { (left, right) };
        let mut ways: SmallVec<[Pair; 5]> = smallvec::smallvec![
            (left, right),
            (left, right_value),
            (left_value, right),
            (left_value, right_value),
            twins,
        ];
        ways.dedup();
        let mut arguments: Types<'a> = graph[node].ty.parts().collect();
        let step = ways.into_iter().find_map(|(left, right)| {
            arguments[first] = graph[left].ty;
            arguments[first + operands.len() - 1] = graph[right].ty;
            context.compute(arena.family(operation.name(), &arguments))
        });
        if operands.iter().any(|&operand| graph.has_misfits(operand)) {
            self.doubt = Some(Doubt::Apartness(graph[node].ty));
        }
        let Some(step) = step else {
            self.matcher
                .blockers
                .extend(operands.into_iter().filter(|&it| graph.shape(it).is_none()));
            return None;
        };
        let redex = self.graph.add(context, step.equation.left);
        let reduct = self.graph.add(context, step.equation.right);
        let is_redundant = self.graph.equal((redex, reduct));
        self.graph.merge(context, (redex, reduct), Reason::Known(step.evidence));
        Some(Reduction { axiom: operation.name(), arguments: &[], reduct, is_redundant })
    }

    /// The equations, not yet in the graph, that the goal's stuck operations force on their operands.
    pub(super) fn forced_by_operations(
        &mut self,
        context: &mut Context<'a>,
    ) -> Result<Vec<Pair>, OutOfBudget> {
        let is_open = |&node: &NodeId| {
            let ty = self.graph[node].ty;
            ty.has_flexible() && Application::of(ty).is_some() && self.reduction_of(node).is_none()
        };
        let (arena, mut pairs) = (context.arena(), Vec::new());
        for node in self.goal.demanded().filter(is_open).collect::<Vec<_>>() {
            let Some(application) = Application::of(self.with_plain_parts(context, node)) else {
                continue;
            };
            let members = self.graph.members(node).filter(|&it| it != node);
            let twins = members.filter(|&it| self.graph[it].head == self.graph[node].head);
            let others: Vec<_> = twins.chain([self.plainest(node)]).collect();
            for other in others {
                self.charge(context, 4)?;
                let other = self.with_plain_parts(context, other);
                for equation in forced(arena, application, other) {
                    let [left, right] = [equation.left, equation.right];
                    pairs.push((self.graph.add(context, left), self.graph.add(context, right)));
                }
            }
        }
        pairs.retain(|&pair| !self.graph.equal(pair));
        Ok(pairs)
    }

    /// The type of `node`. If that is an operation, equal arguments are written alike.
    fn with_plain_parts(&mut self, context: &Context<'a>, node: NodeId) -> Type<'a> {
        let (Head::Family(name), Some(_)) =
            (self.graph[node].head, Application::of(self.graph[node].ty))
        else {
            return self.graph[node].ty;
        };
        let children: SmallVec<[NodeId; 6]> = self.graph.children(node).collect();
        let plain = children.into_iter().map(|child| {
            let plain = self.plainest(child);
            self.graph[plain].ty
        });
        context.arena().family(name, &plain.collect::<Types<'a>>())
    }

    /// The same member for all of a class: a shape, or else a flexible variable, or else the oldest.
    fn plainest(&self, node: NodeId) -> NodeId {
        let graph = &self.graph;
        let is_rigid = |member: NodeId| !matches!(graph[member].ty.shape(), TypeShape::Var(var) if var.rigidity == Rigidity::Flexible);
        let shape = graph.shape(graph.root(node));
        shape.or_else(|| graph.members(node).min_by_key(|&it| (is_rigid(it), it))).unwrap_or(node)
    }
}
