//! The steps that bring new types into the graph. They may never end, so they are taken in turn.

use coax_core_ir::{BuiltInRule, CoercionShape, Equation, Type, TypeShape};

use super::graph::{NODES_PER_STEP, NodeId, Pair, Reason};
use super::nominal::Place;
use super::search::Search;
use crate::types::{for_each_part, instantiate};

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Equates a newtype with its field.
    Unwrap(NodeId),
    /// Equates a type that has no constructor with what it is the same as.
    Expose(NodeId),
    /// Equates the bodies of two equal `forall` types.
    Instantiate(Pair),
}

impl<'a> Search<'_, 'a> {
    /// Takes steps, a whole generation at a time, until there are none or `steps` are used up.
    pub(super) fn saturate(&mut self, steps: &mut u64) {
        loop {
            while self.graph.up_to_date < self.graph.nodes().len() && self.spend(0) {
                self.apply_equal_functions();
            }
            let generation = self.agenda.len() as u64;
            if generation == 0 || *steps == 0 || !self.spend(generation) {
                return;
            }
            *steps = steps.saturating_sub(generation);
            for _ in 0..generation {
                match self.agenda.pop_front().expect("the steps were counted") {
                    Step::Unwrap(node) => self.unwrap(node),
                    Step::Expose(node) => self.expose(node),
                    Step::Instantiate(foralls) => self.instantiate(foralls),
                }
            }
        }
    }

    fn expose(&mut self, node: NodeId) {
        let ty = self.graph[node].ty;
        if let Some(fact) = self.exposed(ty) {
            let ends = (node, self.add(fact.equation.right));
            self.link(ends, Reason::Assumed(self.arena.by_rule(BuiltInRule::Sub(fact.evidence))));
        } else {
            let first = self.representative(Place::Stuck, ty);
            if first != ty {
                let ends = (self.add(first), node);
                self.merge_if_same(ends);
            }
        }
    }

    /// Equates each `f a` with `g a`, for every `g` that a given makes equal to `f`.
    fn apply_equal_functions(&mut self) {
        let nodes = self.graph.nodes();
        let first = std::mem::replace(&mut self.graph.up_to_date, nodes.len());
        self.spend(((nodes.len() - first) / NODES_PER_STEP) as u64);
        for node in nodes.skip(first) {
            let (Some(function), TypeShape::App(_, argument)) =
                (self.graph[node].function, self.graph[node].ty.shape())
            else {
                continue;
            };
            let class = self.graph.class(function);
            let is_result = |&edge: &usize| {
                let edge = &self.graph.edges[edge];
                matches!(edge.reason, Reason::Apply(_)) && edge.ends.1 == node
            };
            // The application that this one came from has all the same equals.
            if !class.is_assumed || self.graph[node].edges.iter().any(is_result) {
                continue;
            }
            for other in class.members.clone() {
                self.apply(node, (function, other), argument);
            }
        }
    }

    /// Whether the second function is worth putting in for the first. A data type is as far as one
    /// can get, and an unwrapped newtype only leads back.
    fn is_progress(&self, (from, to): Pair) -> bool {
        let is_data = |node| {
            self.graph
                .head(node)
                .is_some_and(|(head, _)| self.context.theory.wrappers(head).is_empty())
        };
        match is_data(from) {
            true => is_data(to) && self.graph.head(from) != self.graph.head(to),
            false => {
                from != to && (self.graph.head(from).is_none() || !self.graph[to].is_unwrapped)
            }
        }
    }

    fn apply(&mut self, node: NodeId, functions: Pair, argument: Type<'a>) {
        let Equation { left, right } = self.sides(functions);
        let fits = self.context.kind_of(left) == self.context.kind_of(right);
        if fits
            && self.is_progress(functions)
            && self.graph.applied.insert((node, functions.1))
            && self.spend(1)
        {
            let ends = (node, self.add(self.arena.app(right, argument)));
            self.link(ends, Reason::Apply(functions));
        }
    }

    /// Tries two equal `forall` types at each part of the wanted that has the right kind.
    fn instantiate(&mut self, foralls: Pair) {
        let (arena, sides) = (self.arena, self.sides(foralls));
        let (TypeShape::Forall(kind, left), TypeShape::Forall(_, right)) =
            (sides.left.shape(), sides.right.shape())
        else {
            return;
        };
        if !self.graph.class(foralls.0).is_assumed {
            return;
        }
        let mut candidates = vec![arena.star()];
        for side in self.wanted.iter().flat_map(|goal| [goal.left, goal.right]) {
            for_each_part(side, |part| {
                candidates.extend((part.loose_bound() == 0 && !part.has_forall()).then_some(part));
                true
            });
        }
        candidates.retain(|&ty| self.context.kind_of(ty) == kind);
        let opened = arena.by_rule(BuiltInRule::Open(self.first_proof(foralls)));
        for ty in candidates {
            let bodies = Equation::new(left, right).map(|body| instantiate(arena, body, &[ty]));
            let ends = self.add_sides(bodies);
            self.link(ends, Reason::Assumed(arena.coercion(CoercionShape::Inst(opened, ty))));
        }
    }
}
