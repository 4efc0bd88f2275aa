//! What injectivity annotations say of the unknown types in an unproved equality.
//!
//! If the result of `F` determines its argument, `F ?x ~ Bool` can only hold with `?x ~ Int` once
//! an equation, a given or another wanted says `F Int ~ Bool`. That guides inference, and proves
//! nothing.

use coax_core_ir::{Axiom, Equation, Name, Type, TypeShape};
use coax_solver::types::{Substitution, may_unify, patterns_of};

use super::{Reason, WantedEquality};
use crate::infer::Inference;
use crate::infer::unifier::{Unifier, renamed_apart};
use crate::infer::variables::{FreeVariables, as_variable};

impl<'a> Inference<'a> {
    pub(super) fn improve_by_injectivity(&mut self, wanted: &WantedEquality<'a>) {
        let Equation { left, right } = self.fact_of(wanted.var).equation;
        let is_any_injective =
            !self.environment.injective.is_empty() || self.environment.dictionary_family.is_some();
        if !is_any_injective || !(left.has_flexible() || right.has_flexible()) {
            return;
        }
        for part in self.stuck_parts(wanted.var).into_iter().flat_map(|it| [it, it.flipped()]) {
            let TypeShape::Family(family, arguments) = part.left.shape() else { continue };
            let positions = self.environment.injective_positions(family);
            if positions.is_empty()
                || !self.constraints.innermost().used.improved.insert(part)
                || self.context.spend(1).is_err()
            {
                continue;
            }
            let givens = self.given_applications(family, part.right);
            // If several givens each determine the arguments, to pick one would be a guess.
            let is_contested = givens.iter().any(|&given| given != givens[0]);
            let reason = if is_contested { Reason::Injectivity(family) } else { Reason::Hint };
            for other in [givens, self.other_applications(family, part.right)].concat() {
                for (at, value) in
                    other.parts().enumerate().filter(|(at, _)| positions.contains(at))
                {
                    self.unify(arguments[at], value, reason.at(wanted.origin.span));
                }
            }
        }
    }

    /// The applications of `family` in the givens that equal `result`.
    fn given_applications(&mut self, family: Name, result: Type<'a>) -> Vec<Type<'a>> {
        let path = self.constraints.path_to_current();
        let givens: Vec<_> = path.iter().flat_map(|&scope| self.givens_of(scope)).collect();
        let mut found: Vec<_> =
            givens.iter().flat_map(|it| [it.equation.left, it.equation.right]).collect();
        found.retain(|&side| applies(family, side) && self.prove_as_is(side, result).is_some());
        found
    }

    /// The applications of `family` that equal `result` by a wanted or by an equation.
    fn other_applications(&mut self, family: Name, result: Type<'a>) -> Vec<Type<'a>> {
        let path = self.constraints.path_to_current();
        let wanteds = path.iter().flat_map(|&scope| &self.constraints[scope].used.improved);
        let mut found: Vec<_> = wanteds.filter(|it| it.right == result).map(|it| it.left).collect();
        found.push(result);
        found.retain(|&ty| applies(family, ty));
        let result = self.prover().normal_form(result);
        if !matches!(result.shape(), TypeShape::Family(..)) {
            let theory = self.context.theory();
            let may_fit =
                |axiom: &&Axiom<'a>| may_unify(theory, &[axiom.equation.right], &[result]);
            let axioms: Vec<_> = theory.axioms_of(family).iter().filter(may_fit).copied().collect();
            found.extend(axioms.iter().filter_map(|axiom| self.left_side_for(axiom, result)));
        }
        found
    }

    /// The left side of an equation whose right side fits `result`, with unknowns for the rest.
    fn left_side_for(&mut self, axiom: &Axiom<'a>, result: Type<'a>) -> Option<Type<'a>> {
        let (arena, renaming) = (self.arena, renamed_apart(self.arena, axiom.parameters));
        let equation = axiom.equation.map(|side| renaming.apply(arena, side));
        let own = FreeVariables::of([equation.left]);
        let is_open = |ty| as_variable(ty).is_some_and(|var| own.contains(var));
        let unifier = Unifier::of(
            &mut self.context,
            &self.environment,
            is_open,
            &[equation.right],
            &[result],
        )?;
        let mut values = Substitution::default();
        for &var in &own.list {
            let value = unifier.apply(arena, arena.var(var));
            if value != arena.var(var) {
                values.insert(var, value);
            }
        }
        self.prover().complete(&own.list, &mut values);
        let left = values.apply(arena, equation.left);
        let arguments = patterns_of(&Axiom { equation: Equation::new(left, result), ..*axiom });
        self.context.theory.applies(axiom, arguments).then_some(left)
    }
}

fn applies(family: Name, ty: Type<'_>) -> bool {
    matches!(ty.shape(), TypeShape::Family(name, _) if name == family)
}
