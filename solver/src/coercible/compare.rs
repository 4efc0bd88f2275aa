//! Descends a wanted that does not hold yet, to the parts that it depends on.
//!
//! Two applications of a data type are equal only if their arguments are. So a part that can never
//! be equal refutes the whole, however much is left to unwrap elsewhere, and a nominal argument
//! tells what a flexible variable must be.

use coax_core_ir::limits::deeper;
use coax_core_ir::{BuiltInRule, Equation, TypeShape};
use rustc_hash::FxHashSet;

use super::endless::Hopeless;
use super::graph::{Argument, NodeId, Pair, Reason};
use super::search::{Outcome, Search};
use super::steps::Step;
use crate::evidence::{Build, Endpoints};
use crate::types::instantiate;

impl<'a> Search<'_, 'a> {
    /// Whether some part of the goal cannot hold. It merges the `forall` types that it finds equal.
    pub(super) fn compare(&mut self, goal: Pair) -> bool {
        let waiting = self.agenda.iter().map(|step| match *step {
            Step::Unwrap(node) | Step::Expose(node) | Step::Instantiate((node, _)) => node,
        });
        let waiting: FxHashSet<_> = waiting.map(|node| self.graph.root(node)).collect();
        let (mut open, mut seen, mut is_refuted) = (vec![goal], FxHashSet::default(), false);
        let may_be_endless = !waiting.is_empty() && self.givens.representational.is_empty();
        let mut hopeless = Hopeless::default();
        while let Some((left, right)) = open.pop() {
            let roots = (self.graph.root(left), self.graph.root(right));
            if roots.0 == roots.1 || !seen.insert(roots) || !self.spend(1) {
                continue;
            }
            if may_be_endless && self.never_meet(self.sides((left, right)), &mut hopeless) {
                is_refuted = true;
            }
            let is_settled = !waiting.contains(&roots.0) && !waiting.contains(&roots.1);
            is_refuted |= match self.like_members(roots, is_settled) {
                Some(shapes) if self.graph.head(shapes.0).is_none() => self.compare_foralls(shapes),
                Some(shapes) => self.compare_arguments(shapes, &mut open),
                None => is_settled,
            };
        }
        is_refuted
    }

    /// A member of each class, such that the classes are equal only if their parts are.
    fn like_members(&self, (left, right): Pair, is_settled: bool) -> Option<Pair> {
        let graph = &self.graph;
        // With no givens, a newtype that cannot be unwrapped is as good as a data type.
        let may_be_opaque = is_settled && self.givens.representational.is_empty();
        let candidates = |node: NodeId| {
            let class = graph.class(node);
            let is_opaque = |&&it: &&NodeId| graph.head(it).is_some() && !graph[it].is_unwrapped;
            let opaque = class.members.iter().find(is_opaque).filter(|_| may_be_opaque);
            class.shapes.iter().chain(opaque).copied()
        };
        let pairs =
            || candidates(left).flat_map(|one| candidates(right).map(move |other| (one, other)));
        let fit = |&(one, other): &Pair| graph.fit((one, other));
        let foralls = |&(one, other): &Pair| graph.head(one).or(graph.head(other)).is_none();
        pairs().find(fit).or_else(|| pairs().find(foralls))
    }

    /// Whether two nominal arguments differ. The representational ones are left `open`.
    fn compare_arguments(&mut self, shapes: Pair, open: &mut Vec<Pair>) -> bool {
        let mut is_refuted = false;
        for arguments in self.graph.argument_pairs(shapes) {
            match arguments {
                (Argument::Representational(left), Argument::Representational(right)) => {
                    open.push((left, right));
                }
                (Argument::Nominal(left), Argument::Nominal(right)) if left != right => {
                    self.need(Equation::new(left, right));
                    is_refuted = true;
                }
                _ => {}
            }
        }
        is_refuted
    }

    /// Gives a `forall` type an equal that binds at the second of two kinds, and says whether it
    /// cannot have one.
    fn rebind(&mut self, forall: NodeId, kinds: Equation<'a>) -> bool {
        self.need(kinds);
        let Some(proof) = self.same(kinds) else { return true };
        let proof = self.arena.by_rule(BuiltInRule::Rebind(proof, self.graph[forall].ty));
        if let Some(equation) = Endpoints::default().of(&self.context.theory, proof) {
            let ends = (forall, self.add(equation.right));
            if !self.graph.equal(ends) {
                self.link(ends, Reason::Known(self.arena.by_rule(BuiltInRule::Sub(proof))));
            }
        }
        false
    }

    fn need(&mut self, nominal: Equation<'a>) {
        let is_open = nominal.left.has_flexible() || nominal.right.has_flexible();
        self.needs.extend(is_open.then_some(nominal));
    }

    /// Merges two `forall` types if their bodies are equal, and says whether they cannot be.
    ///
    /// The bodies have a search of their own, so that their variable is in no other evidence.
    fn compare_foralls(&mut self, foralls: Pair) -> bool {
        let (arena, sides) = (self.arena, self.sides(foralls));
        let (TypeShape::Forall(kind, left), TypeShape::Forall(other_kind, right)) =
            (sides.left.shape(), sides.right.shape())
        else {
            return false;
        };
        if kind != other_kind {
            return self.rebind(foralls.0, Equation::new(kind, other_kind));
        }
        // A proof of these two that needed itself would not be finite.
        if self.opened.contains(&sides) {
            return true;
        }
        if self.opened.len() as u64 > self.effort {
            self.give_up();
            return false;
        }
        let var = self.context.fresh_rigid(arena.name("t"), kind);
        let bodies = Equation::new(left, right).map(|it| instantiate(arena, it, &[arena.var(var)]));
        self.session.enter(self.context, &[]);
        let mut inner = Search::new(self.context, self.session, self.givens, self.effort);
        inner.opened = [&self.opened[..], &[sides]].concat();
        let outcome = deeper(|| inner.attempt(bodies));
        self.needs.append(&mut inner.needs);
        self.surrender = self.surrender.take().or(inner.surrender);
        self.session.leave(self.context);
        match outcome {
            Outcome::Proved(proof) => {
                let closed = arena.by_rule(BuiltInRule::Close(arena.under_forall(var, proof)));
                self.link(foralls, Reason::Known(closed));
            }
            Outcome::Refuted => return true,
            Outcome::Unfinished => self.give_up(),
        }
        false
    }
}
