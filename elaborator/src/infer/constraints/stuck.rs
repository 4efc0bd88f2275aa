//! What is left when solving stops: the smallest parts of it, and those that a type could assume.

use coax_core_ir::{Arena, CoVar, CoercionShape, Equation, Rigidity, TyVar, Type, TypeShape};
use rustc_hash::FxHashSet;

use super::{Progress, ScopeId};
use crate::infer::Inference;
use crate::infer::environment::Predicate;
use crate::infer::unifier::have_different_constructors;
use crate::infer::variables::FreeVariables;
use coax_solver::evidence::Build;
use coax_solver::{Answer, Fact};

/// Under a looping given, a type can be taken apart for ever.
const MOST_SPLITS: usize = 256;

/// An equation that is being taken apart, from the left.
struct Split<'a> {
    pending: Vec<Fact<'a>>,
    seen: FxHashSet<Equation<'a>>,
}

impl<'a> Split<'a> {
    fn of(whole: Fact<'a>) -> Split<'a> {
        Split { pending: vec![whole], seen: FxHashSet::default() }
    }
}

impl<'a> Inference<'a> {
    /// Takes an equation apart while both sides, as the solver sees them, are applications.
    pub(super) fn smallest_parts(&mut self, whole: Fact<'a>) -> Vec<Fact<'a>> {
        let mut split = Split::of(whole);
        std::iter::from_fn(|| self.next_part(&mut split)).collect()
    }

    fn next_part(&mut self, Split { pending, seen }: &mut Split<'a>) -> Option<Fact<'a>> {
        let arena = self.arena;
        while let Some(Fact { equation, evidence }) = pending.pop() {
            if equation.left == equation.right || !seen.insert(equation) {
                continue;
            }
            let (left, right) =
                (self.prover().expose(equation.left), self.prover().expose(equation.right));
            let evidence =
                arena.trans(arena.trans(arena.sym(left.evidence), evidence), right.evidence);
            let equation = Equation::new(left.equation.right, right.equation.right);
            match (equation.left.shape(), equation.right.shape()) {
                _ if equation.left == equation.right => {}
                (TypeShape::App(f, s), TypeShape::App(g, t))
                    if seen.len() < MOST_SPLITS
                        && !have_different_constructors(f, g)
                        && self.have_equal_kinds(s, t) =>
                {
                    let part = |left, right, shape| Fact {
                        equation: Equation::new(left, right),
                        evidence: arena.coercion(shape),
                    };
                    pending.push(part(s, t, CoercionShape::Right(evidence)));
                    pending.push(part(f, g, CoercionShape::Left(evidence)));
                }
                _ => return Some(Fact { equation, evidence }),
            }
        }
        None
    }

    fn have_equal_kinds(&mut self, one: Type<'a>, other: Type<'a>) -> bool {
        let [one, other] = [one, other].map(|ty| self.context.kind_of(ty));
        self.prove_as_is(one, other).is_some()
    }

    /// The leftmost part of an unproved wanted that is known to have no proof.
    pub(super) fn first_stuck_part(&mut self, wanted: CoVar<'a>) -> Option<Equation<'a>> {
        let mut split = Split::of(self.fact_of(wanted));
        let mut are_others_proved = true;
        while let Some(Fact { equation, .. }) = self.next_part(&mut split) {
            // Where the splitting was cut off, two applications of one constructor are no obstacle.
            if split.seen.len() >= MOST_SPLITS
                && !have_different_constructors(equation.left, equation.right)
            {
                are_others_proved = false;
                continue;
            }
            if are_others_proved && split.pending.is_empty() {
                return Some(equation);
            }
            match self.prover().answer_as_is(equation) {
                Some(Answer::Proved(_)) => {}
                Some(Answer::Unproved) => return Some(equation),
                _ if have_different_constructors(equation.left, equation.right) => {
                    return Some(equation);
                }
                _ => are_others_proved = false,
            }
        }
        None
    }

    /// The smallest parts of an unproved wanted that are unproved themselves.
    pub(super) fn stuck_parts(&mut self, wanted: CoVar<'a>) -> Vec<Equation<'a>> {
        let whole = self.fact_of(wanted);
        let parts = self.smallest_parts(whole);
        let mut parts: Vec<_> = parts.into_iter().map(|part| part.equation).collect();
        if parts.len() > 1 {
            parts.retain(|part| self.prove_as_is(part.left, part.right).is_none());
        }
        parts
    }

    /// The stuck parts of a tree's equalities, but for those under givens that refine types.
    pub(super) fn stuck_equations(&mut self, root: ScopeId) -> Vec<Equation<'a>> {
        let scopes = self.constraints.unrefined_scopes(root);
        let values = self.definitions_in(&scopes);
        let wanteds = scopes.iter().flat_map(|&scope| &self.constraints[scope].equalities);
        let wanteds = wanteds.filter(|wanted| wanted.is_required() && wanted.surrender.is_none());
        let mut found = Vec::new();
        for wanted in wanteds.map(|wanted| wanted.var).collect::<Vec<_>>() {
            let equation = self.fact_of(wanted).equation.map(|side| values.apply(self.arena, side));
            found.extend(self.in_session(|this| this.stuck_parts(CoVar { equation, ..wanted })));
        }
        found
    }

    /// The unsolved constraints of a tree that would mean the same at its root.
    pub(in crate::infer) fn floatable_constraints(&mut self, root: ScopeId) -> Vec<Predicate<'a>> {
        if self.constraints[root].is_solved() {
            return Vec::new();
        }
        let mut found = Vec::new();
        for Equation { left, right } in self.stuck_equations(root) {
            let [from, to] = [right, left].map(|side| self.context.kind_of(side));
            found.push(Predicate::Equal(Equation::new(left, self.arena.cast(from, to, right))));
        }
        let scopes = self.constraints.unrefined_scopes(root);
        let values = self.definitions_in(&scopes);
        let wanteds = scopes.iter().flat_map(|&scope| &self.constraints[scope].dictionaries);
        for wanted in wanteds.filter(|wanted| wanted.progress != Progress::OutOfBudget) {
            found.push(Predicate::Class(values.apply(self.arena, self.context.resolve(wanted.ty))));
        }
        let (level, mut seen) = (self.constraints[root].level, FxHashSet::default());
        let is_bound_further_in = |var: &TyVar<'a>| {
            var.rigidity == Rigidity::Rigid && self.context.unknowns.level_of(*var) > level
        };
        found.retain(|predicate| {
            seen.insert(*predicate)
                && !FreeVariables::of(predicate.types()).list.iter().any(is_bound_further_in)
        });
        found
    }
}

/// The same fact, read from right to left.
pub(super) fn flipped<'a>(arena: Arena<'a>, fact: Fact<'a>) -> Fact<'a> {
    Fact { equation: fact.equation.flipped(), evidence: arena.sym(fact.evidence) }
}
