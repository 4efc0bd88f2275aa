//! Coercion constructors that keep reflexivity reflexive, and do nothing else.

use coax_core_ir::{Arena, CoVar, Coercion, CoercionShape, Name, TyVar};
use smallvec::SmallVec;

use crate::types::quantify;

/// Methods of an arena that build evidence. Where all parts are reflexive, so is the result.
pub trait Build<'a> {
    /// A given.
    fn assumption(self, var: CoVar<'a>) -> Coercion<'a>;
    /// From `s ~ t`, `t ~ s`.
    fn sym(self, proof: Coercion<'a>) -> Coercion<'a>;
    /// From `s ~ t` and `t ~ u`, `s ~ u`.
    fn trans(self, first: Coercion<'a>, second: Coercion<'a>) -> Coercion<'a>;
    /// From `f ~ g` and `s ~ t`, `f s ~ g t`.
    fn under_app(self, function: Coercion<'a>, argument: Coercion<'a>) -> Coercion<'a>;
    /// From `s ~ t` for each argument, `F s ~ F t`.
    fn under_family(self, family: Name, arguments: &[Coercion<'a>]) -> Coercion<'a>;
    /// From `s ~ t`, `(forall var. s) ~ (forall var. t)`.
    fn under_forall(self, var: TyVar<'a>, body: Coercion<'a>) -> Coercion<'a>;
}

impl<'a> Build<'a> for Arena<'a> {
    fn assumption(self, var: CoVar<'a>) -> Coercion<'a> {
        self.coercion(CoercionShape::Var(var))
    }

    fn sym(self, proof: Coercion<'a>) -> Coercion<'a> {
        if proof.as_refl().is_some() { proof } else { self.coercion(CoercionShape::Sym(proof)) }
    }

    fn trans(self, first: Coercion<'a>, second: Coercion<'a>) -> Coercion<'a> {
        match (first.as_refl(), second.as_refl()) {
            (Some(_), _) => second,
            (_, Some(_)) => first,
            _ => self.coercion(CoercionShape::Trans(first, second)),
        }
    }

    fn under_app(self, function: Coercion<'a>, argument: Coercion<'a>) -> Coercion<'a> {
        match (function.as_refl(), argument.as_refl()) {
            (Some(function), Some(argument)) => self.refl(self.app(function, argument)),
            _ => self.coercion(CoercionShape::App(function, argument)),
        }
    }

    fn under_family(self, family: Name, arguments: &[Coercion<'a>]) -> Coercion<'a> {
        let types: Option<SmallVec<[_; 4]>> = arguments.iter().map(|part| part.as_refl()).collect();
        match types {
            Some(types) if !family.is_rule() => self.refl(self.family(family, &types)),
            _ => self.family_congruence(family, arguments),
        }
    }

    fn under_forall(self, var: TyVar<'a>, body: Coercion<'a>) -> Coercion<'a> {
        match body.as_refl() {
            Some(body) => self.refl(quantify(self, &[var], body)),
            None => self.coercion(CoercionShape::Forall(var, body)),
        }
    }
}
