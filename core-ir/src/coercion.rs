//! Coercions: proofs that two types of one kind are equal.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::arena::compare_by_address;
use crate::intern::{Shape, Slot, digest_list, in_turn};
use crate::{Arena, Name, TyVar, Type, Unique};

/// The statement `left ~ right`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Equation<'a> {
    /// The left side.
    pub left: Type<'a>,
    /// The right side.
    pub right: Type<'a>,
}

impl<'a> Equation<'a> {
    /// `left ~ right`.
    pub fn new(left: Type<'a>, right: Type<'a>) -> Equation<'a> {
        Equation { left, right }
    }

    /// `right ~ left`.
    pub fn flipped(self) -> Equation<'a> {
        Equation { left: self.right, right: self.left }
    }

    /// The equation with both sides changed.
    pub fn map(self, mut change: impl FnMut(Type<'a>) -> Type<'a>) -> Equation<'a> {
        Equation { left: change(self.left), right: change(self.right) }
    }
}

/// A variable that stands for a proof of its equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CoVar<'a> {
    /// Its identity.
    pub id: Unique,
    /// A hint for printing.
    pub name: Name,
    /// What it proves.
    pub equation: Equation<'a>,
}

/// A hash-consed coercion: `==` compares addresses.
#[derive(Clone, Copy)]
pub struct Coercion<'a>(&'a Node<'a>);

compare_by_address!(Coercion);

/// The last rule of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CoercionShape<'a> {
    /// A given.
    Var(CoVar<'a>),
    /// `t ~ t`.
    Refl(Type<'a>),
    /// From `s ~ t`, `t ~ s`.
    Sym(Coercion<'a>),
    /// From `s ~ t` and `t ~ u`, `s ~ u`.
    Trans(Coercion<'a>, Coercion<'a>),
    /// From `f ~ g` and `s ~ t`, `f s ~ g t`. With a reflexive head this is constructor congruence.
    App(Coercion<'a>, Coercion<'a>),
    /// From `s ~ t` for each argument, `F s ~ F t`.
    Family(Name, &'a [Coercion<'a>]),
    /// From `s ~ t` for any value of the variable, `(forall a. s) ~ (forall a. t)`.
    Forall(TyVar<'a>, Coercion<'a>),
    /// From `f s ~ g t`, `f ~ g`.
    Left(Coercion<'a>),
    /// From `f s ~ g t`, `s ~ t`.
    Right(Coercion<'a>),
    /// From `(forall a. s) ~ (forall a. t)`, the bodies at the given type.
    Inst(Coercion<'a>, Type<'a>),
    /// A family's equation, at one type for each of its parameters.
    Axiom(Name, &'a [Type<'a>]),
}

#[derive(Clone, Copy)]
struct Node<'a> {
    shape: CoercionShape<'a>,
    uses: u64,
    number: u32,
}

impl<'a> Coercion<'a> {
    /// The last rule of the proof.
    pub fn shape(self) -> CoercionShape<'a> {
        self.0.shape
    }

    /// A small number, different for each coercion of an arena, and larger than those of its parts.
    pub fn index(self) -> usize {
        self.0.number as usize
    }

    /// How many givens and axioms the proof uses, with its sharing written out. It saturates.
    pub fn uses(self) -> u64 {
        self.0.uses
    }

    /// The type `t`, if this is the coercion `t ~ t` by reflexivity.
    pub fn as_refl(self) -> Option<Type<'a>> {
        if let CoercionShape::Refl(ty) = self.shape() { Some(ty) } else { None }
    }

    /// The immediate subproofs, from left to right.
    pub fn parts(self) -> impl Iterator<Item = Coercion<'a>> {
        self.shape().parts()
    }
}

impl<'a> CoercionShape<'a> {
    #[inline(always)]
    fn parts(self) -> impl Iterator<Item = Coercion<'a>> {
        use CoercionShape::*;
        let (pair, list) = match self {
            Var(_) | Refl(_) | Axiom(..) => ([None, None], &[][..]),
            Sym(only) | Forall(_, only) | Left(only) | Right(only) | Inst(only, _) => {
                ([Some(only), None], &[][..])
            }
            Trans(first, second) | App(first, second) => ([Some(first), Some(second)], &[][..]),
            Family(_, arguments) => ([None, None], arguments),
        };
        in_turn(pair, list)
    }
}

impl Shape<Coercion<'_>> for CoercionShape<'_> {
    fn is_of(self, node: Coercion<'_>) -> bool {
        self == node.0.shape
    }

    #[inline]
    fn digest(self) -> u64 {
        match self {
            CoercionShape::Axiom(name, types) => {
                digest_list(name.index(), types.iter().map(|it| it.index()))
            }
            _ => FxBuildHasher.hash_one(self),
        }
    }
}

/// Building coercions. Nothing here simplifies or checks what it builds.
impl<'a> Arena<'a> {
    /// `shape` may borrow from the caller; `keep` makes the copy that a new node stores.
    #[inline(always)]
    fn intern_coercion(
        self,
        shape: CoercionShape<'_>,
        keep: impl FnOnce() -> CoercionShape<'a>,
    ) -> Coercion<'a> {
        let (newest, uses) = shape.parts().fold((None, 0), |(newest, uses): (_, u64), part| {
            (Option::max(newest, Some(part.0.number)), uses.saturating_add(part.uses()))
        });
        let slot = match shape {
            CoercionShape::Var(var) => Slot::Variable(var.id.index()),
            CoercionShape::Refl(ty) => Slot::Type(ty.index()),
            _ => newest.map_or(Slot::None, Slot::Part),
        };
        let build = |number| {
            let uses = match shape {
                CoercionShape::Var(_) | CoercionShape::Axiom(..) => 1,
                _ => uses,
            };
            Coercion(self.alloc(Node { shape: keep(), uses, number }))
        };
        self.0.coercions.borrow_mut().intern(slot, shape, build)
    }

    /// The coercion of the given shape.
    #[inline(never)] // Keeps the frames of recursive callers small.
    pub fn coercion(self, shape: CoercionShape<'a>) -> Coercion<'a> {
        self.intern_coercion(shape, || shape)
    }

    /// A new coercion variable.
    pub fn co_var(self, name: Name, equation: Equation<'a>) -> CoVar<'a> {
        CoVar { id: self.unique(), name, equation }
    }

    /// `ty ~ ty`.
    pub fn refl(self, ty: Type<'a>) -> Coercion<'a> {
        self.intern_coercion(CoercionShape::Refl(ty), || CoercionShape::Refl(ty))
    }

    /// Congruence under a family.
    pub fn family_congruence(self, name: Name, arguments: &[Coercion<'a>]) -> Coercion<'a> {
        let keep = || CoercionShape::Family(name, self.slice(arguments));
        self.intern_coercion(CoercionShape::Family(name, arguments), keep)
    }

    /// An axiom at the given types.
    pub fn axiom(self, name: Name, arguments: &[Type<'a>]) -> Coercion<'a> {
        let keep = || CoercionShape::Axiom(name, self.slice(arguments));
        self.intern_coercion(CoercionShape::Axiom(name, arguments), keep)
    }
}
