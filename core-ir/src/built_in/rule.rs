//! The coercion rules of version 2. `docs/core.md` gives the premises of each.

use crate::name::Sort;
use crate::{Arena, Coercion, CoercionShape, Equation, Name, Type, TypeLiteral, TypeShape};

/// The last rule of a proof, where that is a rule of version 2.
///
/// [`Compute`](Self::Compute) and [`Unwrap`](Self::Unwrap) each count as one
/// [use](Coercion::uses). The others are structural, and count nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuiltInRule<'a> {
    /// One step of an [`Operation`](crate::Operation), such as `2 + 3 ~ 5` or `n + 0 ~ n`.
    Compute(Equation<'a>),
    /// From `s ~ t`, the equation of their kinds.
    Kind(Coercion<'a>),
    /// From `j ~ k` and a type `t : j`, `(t |> j ~ k) ~ t`.
    Coherence(Coercion<'a>, Type<'a>),
    /// From `(forall (a : j). s) ~ (forall (b : k). t)`, `j ~ k`.
    Domain(Coercion<'a>),
    /// From `j ~ k` and the type `forall (a : j). t`, that it equals `forall (b : k). t` with `b`
    /// cast to `j` for `a`.
    Rebind(Coercion<'a>, Type<'a>),
    /// From `s ~ t`, `s ~R t`. Of reflexivity, this is reflexivity too.
    Sub(Coercion<'a>),
    /// `N ts ~R field`, for the newtype with this data constructor, at one type for each parameter
    /// of its declaration. Leaving out the last ones eta-reduces both sides.
    Unwrap(Name, &'a [Type<'a>]),
    /// From a proof for each argument at the role of its parameter, `T ss ~R T ts`.
    Lift(Name, &'a [Coercion<'a>]),
    /// From `f ~R g` and `s ~ t`, `f s ~R g t`.
    Apply(Coercion<'a>, Coercion<'a>),
    /// From `T ss ~R T ts` where `T` is no newtype, the equation of the arguments at this position,
    /// at its role. The first is 0.
    Nth(usize, Coercion<'a>),
    /// `s ~P t`.
    Phantom(Type<'a>, Type<'a>),
    /// From a proof of `s ~R t` under one [`CoercionShape::Forall`],
    /// `(forall a. s) ~R (forall a. t)`.
    Close(Coercion<'a>),
    /// The reverse of [`Close`](Self::Close). [`CoercionShape::Inst`] then gives `s ~R t` at a type.
    Open(Coercion<'a>),
}

impl<'a> Arena<'a> {
    /// The coercion that ends in `rule`.
    pub fn by_rule(self, rule: BuiltInRule<'a>) -> Coercion<'a> {
        let node = |name, parts: &[Coercion<'a>]| self.family_congruence(name, parts);
        match rule {
            BuiltInRule::Compute(step) => self.axiom(Name::COMPUTE, &[step.left, step.right]),
            BuiltInRule::Kind(proof) => node(Name::KIND, &[proof]),
            BuiltInRule::Coherence(kinds, ty) => node(Name::COHERENCE, &[kinds, self.refl(ty)]),
            BuiltInRule::Domain(proof) => node(Name::DOMAIN, &[proof]),
            BuiltInRule::Rebind(kinds, ty) => node(Name::REBIND, &[kinds, self.refl(ty)]),
            BuiltInRule::Sub(proof) if let Some(ty) = proof.as_refl() => {
                self.refl(self.family(Name::REP, &[ty]))
            }
            BuiltInRule::Sub(proof) => node(Name::REP, &[proof]),
            BuiltInRule::Unwrap(constructor, types) => {
                self.axiom(self.name_of_sort(Sort::Unwrap, self.text(constructor)), types)
            }
            BuiltInRule::Lift(head, arguments) => {
                node(Name::LIFT, &[&[self.refl(self.con(head))], arguments].concat())
            }
            BuiltInRule::Apply(function, argument) => node(Name::APPLY, &[function, argument]),
            BuiltInRule::Nth(position, proof) => {
                let position = self.type_literal(TypeLiteral::Natural(&position.to_string()));
                node(Name::NTH, &[self.refl(position), proof])
            }
            BuiltInRule::Phantom(left, right) => {
                node(Name::ANY, &[self.refl(left), self.refl(right)])
            }
            BuiltInRule::Close(proof) => node(Name::CLOSE, &[proof]),
            BuiltInRule::Open(proof) => node(Name::OPEN, &[proof]),
        }
    }

    /// The last rule of `proof`, if it is one of version 2. Ask this before [`Coercion::shape`].
    #[inline]
    pub fn as_rule(self, proof: Coercion<'a>) -> Option<BuiltInRule<'a>> {
        match proof.shape() {
            CoercionShape::Family(name, parts) if name.is_reserved() => {
                self.structural(name, parts)
            }
            CoercionShape::Axiom(Name::COMPUTE, &[left, right]) => {
                Some(BuiltInRule::Compute(Equation { left, right }))
            }
            CoercionShape::Axiom(name, types) if name.sort() == Sort::Unwrap => {
                Some(BuiltInRule::Unwrap(self.name(self.text(name)), types))
            }
            _ => None,
        }
    }

    fn structural(self, name: Name, parts: &'a [Coercion<'a>]) -> Option<BuiltInRule<'a>> {
        Some(match (name, parts) {
            (Name::KIND, &[proof]) => BuiltInRule::Kind(proof),
            (Name::COHERENCE, &[kinds, ty]) => BuiltInRule::Coherence(kinds, ty.as_refl()?),
            (Name::DOMAIN, &[proof]) => BuiltInRule::Domain(proof),
            (Name::REBIND, &[kinds, ty]) => BuiltInRule::Rebind(kinds, ty.as_refl()?),
            (Name::REP, &[proof]) => BuiltInRule::Sub(proof),
            (Name::LIFT, [head, arguments @ ..]) => match head.as_refl()?.shape() {
                TypeShape::Con(head) => BuiltInRule::Lift(head, arguments),
                _ => return None,
            },
            (Name::APPLY, &[function, argument]) => BuiltInRule::Apply(function, argument),
            (Name::NTH, &[position, proof]) => match self.as_type_literal(position.as_refl()?)? {
                TypeLiteral::Natural(digits) => BuiltInRule::Nth(digits.parse().ok()?, proof),
                _ => return None,
            },
            (Name::ANY, &[left, right]) => BuiltInRule::Phantom(left.as_refl()?, right.as_refl()?),
            (Name::CLOSE, &[proof]) => BuiltInRule::Close(proof),
            (Name::OPEN, &[proof]) => BuiltInRule::Open(proof),
            _ => return None,
        })
    }
}
