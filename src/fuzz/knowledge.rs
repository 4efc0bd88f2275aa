//! What the generator knows of a goal: proofs of equations, and values for flexible variables.

use coax_core_ir::{Arena, Coercion, Equation, Rigidity, TyVar, Type, TypeShape};
use coax_solver::Fact;
use coax_solver::types::Substitution;

use crate::problem::{Problem, as_variable, parts, sides, wanteds};

#[derive(Default)]
pub(super) struct Knowledge<'a> {
    /// The checker has not seen these.
    proofs: Vec<Fact<'a>>,
    values: Substitution<'a>,
}

impl<'a> Knowledge<'a> {
    pub(super) fn add_proof(&mut self, fact: Fact<'a>) {
        self.proofs.push(fact);
    }

    pub(super) fn add_value(&mut self, var: TyVar<'a>, value: Type<'a>) {
        self.values.insert(var, value);
    }

    /// The equations that have a proof in some scope of the goal.
    pub(super) fn theorems(&self) -> impl Iterator<Item = Equation<'a>> {
        self.proofs.iter().map(|fact| fact.equation)
    }

    /// The problem with the known values for its flexible variables, if its wanteds force them.
    ///
    /// Only then may a solver be expected to find them: `F ?x ~ F Int` does not force `?x`.
    pub(super) fn fill_in(&self, arena: Arena<'a>, problem: &Problem<'a>) -> Option<Problem<'a>> {
        for goal in &problem.goals {
            let both_ways = wanteds(&goal.entailment).flat_map(|it| [it, it.flipped()]);
            let determined = both_ways.filter(|wanted| !wanted.left.has_flexible());
            let forced: Vec<_> = determined.flat_map(|it| under_constructors(it.right)).collect();
            let is_open = |&part: &Type<'a>| {
                as_variable(part).is_some_and(|var| var.rigidity == Rigidity::Flexible)
                    && !forced.contains(&part)
            };
            if parts(sides(&goal.entailment)).iter().any(is_open) {
                return None;
            }
        }
        let mut filled = problem.clone();
        filled.map_goal_types(|side| self.values.apply(arena, side));
        Some(filled)
    }

    /// Whether the checker accepts known proofs for all wanteds. One equation may have proofs in
    /// several scopes, so the first of each are tried, and then the last.
    pub(super) fn proves(&self, arena: Arena<'a>, problem: &Problem<'a>) -> bool {
        let proofs = |wanted: Equation<'a>| {
            let trivial = (wanted.left == wanted.right).then(|| arena.refl(wanted.left));
            let known = self.proofs.iter().filter(move |fact| fact.equation == wanted);
            known.map(move |fact| trivial.unwrap_or(fact.evidence)).chain(trivial)
        };
        let first = |wanted| -> Option<Coercion<'a>> { proofs(wanted).next() };
        problem.is_proved_by(arena, &first)
            || problem.is_proved_by(arena, &|wanted| proofs(wanted).next_back())
    }
}

/// A type, and its parts that only applications enclose.
fn under_constructors(ty: Type<'_>) -> Vec<Type<'_>> {
    let (mut found, mut next) = (vec![ty], 0);
    while let Some(&part) = found.get(next) {
        if let TypeShape::App(function, argument) = part.shape() {
            found.extend([function, argument].into_iter().filter(|it| it.has_flexible()));
        }
        next += 1;
    }
    found
}
