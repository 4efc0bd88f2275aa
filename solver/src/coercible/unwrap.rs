//! Equates a newtype with its field, if its constructor is in scope.

use coax_core_ir::limits::deeper;
use coax_core_ir::{BuiltInRule, Name, Type, TypeShape};

use super::FIRST_EFFORT;
use super::graph::{NodeId, Reason};
use super::search::Search;

/// How many unwrapped types a report shows.
const LONGEST_CHAIN: usize = 6;

impl<'a> Search<'_, 'a> {
    pub(super) fn unwrap(&mut self, node: NodeId) {
        let Some((head, _)) = self.graph.head(node) else { return };
        // Congruent newtypes have equal fields. So a second one only makes for a shorter proof, and
        // there may be no end of them.
        let is_repeated =
            self.graph.first_congruent(node).is_some_and(|it| self.graph[it].is_unwrapped);
        if is_repeated && self.effort > FIRST_EFFORT {
            self.graph.node_mut(node).is_unwrapped = true;
            return;
        }
        let ty = self.graph[node].ty;
        for wrapper in self.context.theory.wrappers(head).to_vec() {
            if let Some((field, types)) = self.context.unwrap(wrapper, ty) {
                let axiom = BuiltInRule::Unwrap(wrapper, self.arena.slice(&types));
                let ends = (node, self.add(field));
                self.link(ends, Reason::Known(self.arena.by_rule(axiom)));
                self.graph.node_mut(node).is_unwrapped = true;
                self.unwrapped.extend((self.unwrapped.len() < LONGEST_CHAIN).then_some(ty));
                return;
            }
        }
        // An instance of a data family may fit once the arguments are reduced.
        for wrapper in self.context.theory.wrappers(head).to_vec() {
            let reduced = self.reduced_for(wrapper, ty);
            if reduced != ty && self.context.unwrap(wrapper, reduced).is_some() {
                let ends = (node, self.add(reduced));
                self.graph.node_mut(node).is_unwrapped = true;
                return self.merge_if_same(ends);
            }
        }
    }

    fn reduced_for(&mut self, wrapper: Name, ty: Type<'a>) -> Type<'a> {
        let pattern = self.context.theory.eta_reduced(wrapper, ty.spine().1.len());
        pattern.map_or(ty, |(_, sides)| self.exposed_like(sides.left, ty))
    }

    /// `ty`, with its constructors exposed wherever `pattern` has one.
    fn exposed_like(&mut self, pattern: Type<'a>, ty: Type<'a>) -> Type<'a> {
        if matches!(pattern.shape(), TypeShape::Var(_)) {
            return ty;
        }
        let kind = self.context.kind_of(ty);
        let exposed = self.exposed(ty).map(|fact| fact.equation.right);
        let ty = exposed.filter(|&it| self.context.kind_of(it) == kind).unwrap_or(ty);
        match (pattern.shape(), ty.shape()) {
            (TypeShape::App(f, s), TypeShape::App(g, t)) => {
                deeper(|| self.arena.app(self.exposed_like(f, g), self.exposed_like(s, t)))
            }
            _ => ty,
        }
    }
}
