//! The instance step: adds a family's equation to the graph, at the types that a match found.

use coax_core_ir::{Axiom, Name, Operation, Type, TypeShape};
use smallvec::SmallVec;

use super::apartness::{Candidate, Choices, Finding};
use super::doubt::Doubt;
use super::graph::{Head, NodeId, Reason};
use super::matching::{Match, Witnesses};
use super::session::Prover;
use crate::types::{Substitution, match_kind};
use crate::{Context, OutOfBudget};

/// One type for each parameter of an axiom.
pub(super) type Arguments<'a> = SmallVec<[Type<'a>; 4]>;

/// An instance step that was taken.
#[derive(Clone, Copy)]
pub(super) struct Reduction<'a> {
    pub(super) axiom: Name,
    pub(super) arguments: &'a [Type<'a>],
    pub(super) reduct: NodeId,
    /// Whether its two sides were equal before.
    pub(super) is_redundant: bool,
}

/// What instance steps have done to each node.
#[derive(Default)]
pub(super) struct History<'a> {
    steps: Vec<Step<'a>>,
    /// The position in `steps` of the one that reduced each node.
    reduced_by: Vec<Option<u32>>,
}

struct Step<'a> {
    /// The node that was reduced, and the representative of those congruent to it.
    redexes: [NodeId; 2],
    reduction: Reduction<'a>,
    /// The positions of the nodes that the step made.
    made: std::ops::Range<usize>,
}

impl<'a> History<'a> {
    pub(super) fn len(&self) -> usize {
        self.steps.len()
    }

    fn reduction_of(&self, node: NodeId) -> Option<Reduction<'a>> {
        let position = self.reduced_by.get(node.index()).copied().flatten()?;
        Some(self.steps[position as usize].reduction)
    }

    /// Whether a step was taken at `node` itself, or at one that it stood for at the time.
    pub(super) fn has_reduced(&self, node: NodeId) -> bool {
        self.reduction_of(node).is_some()
    }

    /// The application whose reduction made `node`.
    pub(super) fn origin_of(&self, node: NodeId) -> Option<NodeId> {
        let position = self.steps.partition_point(|step| step.made.end <= node.index());
        let step = self.steps.get(position).filter(|step| step.made.contains(&node.index()))?;
        Some(step.redexes[0])
    }

    fn push(&mut self, step: Step<'a>) {
        if self.reduced_by.len() < step.made.end {
            self.reduced_by.resize(step.made.end + 64, None);
        }
        for redex in step.redexes {
            self.reduced_by[redex.index()] = Some(self.steps.len() as u32);
        }
        self.steps.push(step);
    }

    pub(super) fn truncate(&mut self, len: usize) {
        for redex in self.steps.drain(len..).flat_map(|step| step.redexes) {
            self.reduced_by[redex.index()] = None;
        }
    }
}

impl<'a> Prover<'a> {
    /// The instance step that has been taken at `node`, or at a congruent one.
    pub(super) fn reduction_of(&self, node: NodeId) -> Option<Reduction<'a>> {
        self.history.reduction_of(node).or_else(|| {
            let may_have_twin = self.graph[node].head.is_family() && !self.graph.is_alone(node);
            self.history.reduction_of(may_have_twin.then(|| self.graph.representative(node))?)
        })
    }

    /// Takes an instance step at `node`, or leaves in the matcher's blockers what prevents one.
    pub(super) fn reduce(
        &mut self,
        context: &mut Context<'a>,
        node: NodeId,
    ) -> Result<Option<Reduction<'a>>, OutOfBudget> {
        let redexes = [node, self.graph.representative(node)];
        let nodes_before = self.graph.node_count();
        self.find_matches(context, node, Witnesses::Enough)?;
        let mut reduction = None;
        if let Head::Family(name) = self.graph[node].head
            && let Some(operation) = Operation::named(name)
        {
            context.spend(1)?;
            reduction = self.compute(context, node, operation);
            // A step that was too dear to take must not pass for one that is stuck.
            context.spend(0)?;
        } else if self.graph[node].head == Head::Family(Name::CAST) {
            reduction = self.reduce_cast(node);
        }
        for position in 0..self.matcher.matches.len() {
            if reduction.is_none() {
                context.spend(1)?;
                reduction = self.apply(context, node, self.matcher.matches[position]);
            }
        }
        if let Some(reduction) = reduction {
            let made = nodes_before..self.graph.node_count();
            self.history.push(Step { redexes, reduction, made });
        }
        Ok(reduction)
    }

    /// Fills the matcher with the equations that match `node`.
    pub(super) fn find_matches(
        &mut self,
        context: &Context<'a>,
        node: NodeId,
        witnesses: Witnesses,
    ) -> Result<(), OutOfBudget> {
        self.graph.work += self.matcher.search(&self.graph, context.theory(), node, witnesses)?;
        Ok(())
    }

    /// Adds the instance that one of the matcher's matches at `node` calls for, if it is allowed.
    pub(super) fn apply(
        &mut self,
        context: &mut Context<'a>,
        node: NodeId,
        found: Match<'a>,
    ) -> Option<Reduction<'a>> {
        let (arena, axiom) = (context.arena(), &found.axiom);
        let arguments = self.allowed_arguments(context, node, &found)?;
        let values = Substitution::zip(axiom.parameters, &arguments);
        let redex = self.graph.add(context, values.apply(arena, axiom.equation.left));
        // Matching looks through casts, and takes no notice of kinds.
        if !self.graph.equal((redex, node)) {
            self.await_casts(self.graph[redex].ty);
            return None;
        }
        if let Some(known) = self.instance_at(redex, axiom.name) {
            return Some(known);
        }
        let reduct = self.graph.add(context, values.apply(arena, axiom.equation.right));
        let (arguments, is_redundant) =
            (arena.slice(&arguments), self.graph.equal((redex, reduct)));
        self.graph.merge(context, (redex, reduct), Reason::Instance(axiom.name, arguments));
        Some(Reduction { axiom: axiom.name, arguments, reduct, is_redundant })
    }

    /// The instance of `axiom` whose left side is exactly `redex`, if the graph has it.
    fn instance_at(&self, redex: NodeId, axiom: Name) -> Option<Reduction<'a>> {
        self.graph.edges_at(redex).map(|edge| self.graph[edge]).find_map(|edge| match edge.reason {
            Reason::Instance(name, arguments) if name == axiom && edge.left == redex => {
                Some(Reduction { axiom, arguments, reduct: edge.right, is_redundant: true })
            }
            _ => None,
        })
    }

    /// Types for a match's parameters at which the checker will accept the axiom.
    fn allowed_arguments(
        &mut self,
        context: &mut Context<'a>,
        node: NodeId,
        found: &Match<'a>,
    ) -> Option<Arguments<'a>> {
        let axiom = &found.axiom;
        let as_written =
            self.arguments(context, axiom, self.matcher.values_of(found)).or_else(|| {
                let nodes = self.matcher.values_of(found).to_vec();
                self.cast_arguments(context, axiom, &nodes)
            })?;
        let rivals = self.rivals.of(context.theory(), axiom);
        if rivals.is_empty() || applies(context, axiom, &as_written) {
            return Some(as_written);
        }
        let values = Substitution::zip(axiom.parameters, &as_written);
        let nodes = self.matcher.values_of(found);
        let candidate = Candidate { axiom, nodes, as_written: &values, rivals };
        // A fold builds no evidence. In it, a step too many is safe, and one too few is not.
        let is_folding = self.fold_deadline.is_some();
        let choices = if is_folding { Choices::First } else { Choices::Several };
        let (finding, work) = candidate.test(&self.graph, context.theory(), choices);
        self.graph.work += work;
        match finding {
            Finding::Apart(_) | Finding::Undecided if is_folding => return Some(as_written),
            Finding::Apart(spelled) if applies(context, axiom, &spelled) => {
                return Some(spelled.into());
            }
            Finding::Blocked(mut unknowns) => self.matcher.blockers.append(&mut unknowns),
            _ => self.doubt = Some(Doubt::Apartness(self.graph[node].ty)),
        }
        None
    }

    /// Turns matched nodes into types, checks their kinds, and finds the parameters in those.
    fn arguments(
        &self,
        context: &mut Context<'a>,
        axiom: &Axiom<'a>,
        nodes: &[Option<NodeId>],
    ) -> Option<Arguments<'a>> {
        let parameters = axiom.parameters;
        let matched =
            || parameters.iter().zip(nodes).filter_map(|(&var, &node)| Some((var, node?)));
        let plain = matched().filter(|&(var, node)| var.kind == self.graph[node].kind);
        if plain.filter(|(var, _)| !var.kind.has_variable()).count() == parameters.len() {
            return Some(matched().map(|(_, node)| self.graph[node].ty).collect());
        }
        let mut values = Substitution::default();
        matched().for_each(|(var, node)| values.insert(var, self.graph[node].ty));
        for (var, node) in matched() {
            match_kind(context, parameters, var, self.graph[node].ty, &mut values).then_some(())?;
        }
        parameters.iter().map(|&var| values.get(var)).collect()
    }
}

fn applies<'a>(context: &Context<'a>, axiom: &Axiom<'a>, arguments: &[Type<'a>]) -> bool {
    let values = Substitution::zip(axiom.parameters, arguments);
    let redex = values.apply(context.arena(), axiom.equation.left);
    matches!(redex.shape(), TypeShape::Family(_, targets) if context.theory().applies(axiom, targets))
}
