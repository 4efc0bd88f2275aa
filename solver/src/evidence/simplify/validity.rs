//! Tests the conditions that a rewrite could hide. Scope is left to the checker.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, CoercionShape, Equation, Kind, TyVar, Type, TypeShape};

use super::Pass;
use crate::types::Substitution;

impl<'a> Pass<'_, 'a> {
    pub(super) fn is_valid(&mut self, proof: Coercion<'a>) -> bool {
        self.memory.validity.get(proof.index()).unwrap_or_else(|| {
            let valid = deeper(|| proof.parts().all(|part| self.is_valid(part)))
                && mentions_only_whole_types(proof)
                && self.is_last_rule_valid(proof).unwrap_or(false);
            self.memory.validity.set(proof.index(), valid);
            valid
        })
    }

    pub(super) fn equation_if_valid(&mut self, proof: Coercion<'a>) -> Option<Equation<'a>> {
        self.is_valid(proof).then(|| self.equation(proof))?
    }

    pub(super) fn equation(&mut self, proof: Coercion<'a>) -> Option<Equation<'a>> {
        self.memory.endpoints.of(self.context.theory(), proof)
    }

    fn is_last_rule_valid(&mut self, proof: Coercion<'a>) -> Option<bool> {
        let Equation { left, right } = self.equation(proof)?;
        Some(match proof.shape() {
            _ if self.arena.as_rule(proof).is_some() => true,
            CoercionShape::Trans(first, second) => {
                return Some(self.equation(first)?.right == self.equation(second)?.left);
            }
            CoercionShape::App(..) | CoercionShape::Family(..) => {
                self.are_arguments_well_kinded(left)? && self.are_arguments_well_kinded(right)?
            }
            CoercionShape::Inst(inner, ty) => {
                let (Equation { left, right }, kind) =
                    (self.equation(inner)?, self.context.kind_of(ty));
                [left, right].iter().all(|side| side.parts().next() == Some(kind))
            }
            CoercionShape::Axiom(name, arguments) => {
                let axiom = *self.context.theory().axiom(name)?;
                let TypeShape::Family(_, targets) = left.shape() else { return None };
                self.fit_parameters(axiom.parameters, arguments)
                    && self.context.theory().applies(&axiom, targets)
            }
            _ => true,
        })
    }

    fn are_arguments_well_kinded(&mut self, ty: Type<'a>) -> Option<bool> {
        Some(match ty.shape() {
            TypeShape::App(function, argument) => {
                parameter_of(self.context.kind_of(function))? == self.context.kind_of(argument)
            }
            TypeShape::Family(name, arguments) => {
                self.fit_parameters(self.context.theory().family(name)?.parameters, arguments)
            }
            _ => true,
        })
    }

    fn fit_parameters(&mut self, parameters: &[TyVar<'a>], arguments: &[Type<'a>]) -> bool {
        let values = Substitution::zip(parameters, arguments);
        parameters.len() == arguments.len()
            && parameters.iter().zip(arguments).all(|(parameter, &argument)| {
                values.apply(self.arena, parameter.kind) == self.context.kind_of(argument)
            })
    }
}

/// The kind of the argument that a type of this kind takes.
fn parameter_of(kind: Kind<'_>) -> Option<Kind<'_>> {
    match kind.shape() {
        TypeShape::Forall(parameter, _) => Some(parameter),
        _ => kind.as_function().map(|(parameter, _)| parameter),
    }
}

/// Whether the types in the last rule of `proof` have no loose indices, and so have kinds.
fn mentions_only_whole_types(proof: Coercion<'_>) -> bool {
    let is_whole = |ty: &Type<'_>| ty.loose_bound() == 0;
    match proof.shape() {
        CoercionShape::Var(given) => {
            [given.equation.left, given.equation.right].iter().all(is_whole)
        }
        CoercionShape::Refl(ty) | CoercionShape::Inst(_, ty) => is_whole(&ty),
        CoercionShape::Forall(var, _) => is_whole(&var.kind),
        CoercionShape::Axiom(_, arguments) => arguments.iter().all(is_whole),
        _ => true,
    }
}
