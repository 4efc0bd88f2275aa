//! Casts in types. A cast holds no proof, so equal types are still one pointer.

use crate::{Arena, Kind, Name, Type, TypeShape};

/// A type of kind `from`, seen at the kind `to`. It equals that type wherever the kinds are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cast<'a> {
    /// The kind of `ty`.
    pub from: Kind<'a>,
    /// The kind of the cast.
    pub to: Kind<'a>,
    /// What is cast.
    pub ty: Type<'a>,
}

impl<'a> Type<'a> {
    /// The parts of a cast.
    pub fn as_cast(self) -> Option<Cast<'a>> {
        match self.shape() {
            TypeShape::Family(Name::CAST, &[from, to, ty]) => Some(Cast { from, to, ty }),
            _ => None,
        }
    }

    /// The type without the cast around it, if it has one.
    pub fn uncast(self) -> Type<'a> {
        self.as_cast().map_or(self, |cast| cast.ty)
    }
}

impl<'a> Arena<'a> {
    /// `ty`, which has the kind `from`, at the kind `to`.
    ///
    /// Two casts in a row are one, and a cast from a kind to itself is none. That holds however
    /// a cast is built, so a substitution that makes its kinds identical also removes it.
    pub fn cast(self, from: Kind<'a>, to: Kind<'a>, ty: Type<'a>) -> Type<'a> {
        let (from, ty) = match ty.as_cast() {
            Some(inner) if inner.to == from => (inner.from, inner.ty),
            _ => (from, ty),
        };
        if from == to { ty } else { self.family_node(Name::CAST, &[from, to, ty]) }
    }
}
