//! Puts types together from parts whose kinds are equal to the right ones, but may not be identical.
//!
//! Given `k ~ Type`, an `a :: k` may stand for a list's element, as `[a |> k ~ Type]`. Where the
//! kinds are identical, no cast is made.

use coax_core_ir::{Kind, Name, TyVar, Type, TypeShape};

use super::Theory;
use crate::types::Substitution;

impl<'a> Theory<'a> {
    /// Whether some equation of `family` has a cast on its left, and so may match more than it seems to.
    pub(crate) fn has_cast_patterns(&self, family: Name) -> bool {
        self.families.get(&family).is_some_and(|rules| rules.has_cast_patterns)
    }

    /// `ty` at an equal `kind`.
    pub(crate) fn at_kind(&self, ty: Type<'a>, kind: Kind<'a>) -> Type<'a> {
        self.kind_of(ty).map_or(ty, |own| self.arena.cast(own, kind, ty))
    }

    /// Casts each of `types` to the kind of its parameter, which may depend on those before it.
    pub(crate) fn at_parameters(&self, parameters: &[TyVar<'a>], types: &mut [Type<'a>]) {
        let mut values = Substitution::default();
        for (&parameter, ty) in parameters.iter().zip(types) {
            *ty = self.at_kind(*ty, values.apply(self.arena, parameter.kind));
            values.insert(parameter, *ty);
        }
    }

    /// An application like `original`, of a type or of a family, with equal `parts` for its own.
    pub fn with_parts(&self, original: Type<'a>, parts: &mut [Type<'a>]) -> Type<'a> {
        match original.shape() {
            _ if original.parts().eq(parts.iter().copied()) => original,
            TypeShape::App(old, _) => {
                // The new function's kind may be a variable, and so take no argument as it is.
                let function = match (self.domain(parts[0]), self.kind_of(old)) {
                    (None, Some(kind)) => self.at_kind(parts[0], kind),
                    _ => parts[0],
                };
                let argument = self.domain(function).map(|kind| self.at_kind(parts[1], kind));
                self.arena.app(function, argument.unwrap_or(parts[1]))
            }
            TypeShape::Family(name, _) => {
                if let Some(family) = self.family(name) {
                    self.at_parameters(family.parameters, parts);
                }
                self.arena.family(name, parts)
            }
            _ => original,
        }
    }

    /// The kind of what `function` takes.
    fn domain(&self, function: Type<'a>) -> Option<Kind<'a>> {
        let kind = self.kind_of(function)?;
        match kind.shape() {
            TypeShape::Forall(domain, _) => Some(domain),
            _ => kind.as_function().map(|(domain, _)| domain),
        }
    }
}
