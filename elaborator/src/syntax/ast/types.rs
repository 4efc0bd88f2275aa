//! Types, kinds and contexts.

pub(crate) use coax_core_ir::TypeLiteral;
use coax_core_ir::{Name, Span};

use super::{Identifier, Piece, Reference};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Type<'a> {
    pub(crate) span: Span,
    pub(crate) shape: TypeShape<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum TypeShape<'a> {
    Variable(Name),
    /// `?x` in a goal. The name is without the `?`.
    Flexible(Name),
    /// `T`, or an operator in parentheses, even `(~)` and `(:)`.
    Constructor(Reference),
    /// `'K`
    Promoted(Reference),
    /// `*`, under `StarIsType`.
    Star,
    /// `_`
    Wildcard,
    Literal(TypeLiteral<'a>),
    /// `(->)`
    Arrow,
    /// `[]`
    ListConstructor,
    /// `[a]`
    List(&'a Type<'a>),
    /// `'[]`, `'[a]`, or `[a, b]` with or without a tick.
    PromotedList(&'a [Type<'a>]),
    /// `(,,)`, with the number of components.
    TupleConstructor(u32),
    /// `'(,,)`, with the number of components.
    PromotedTupleConstructor(u32),
    /// `()` or `(a, b)`
    Tuple(&'a [Type<'a>]),
    /// `'()` or `'(a, b)`
    PromotedTuple(&'a [Type<'a>]),
    Apply(&'a Type<'a>, &'a [TypeArgument<'a>]),
    /// It has at least one operator. `~` is one of them.
    Operators(&'a [Piece<Type<'a>>]),
    Function(&'a Type<'a>, &'a Type<'a>),
    /// `forall a {b}. body` or `forall k -> body`
    Forall(&'a [TypeBinder<'a>], &'a Type<'a>),
    /// `context => body`. The context's outermost tuple is taken apart.
    Qualified(&'a [Type<'a>], &'a Type<'a>),
    /// `ty :: kind`
    Kinded(&'a Type<'a>, &'a Type<'a>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum TypeArgument<'a> {
    Type(Type<'a>),
    /// `@kind`
    Kind(Type<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Equality {
    /// `~`, between types of one kind.
    Homogeneous,
    /// `~~`, which also equates their kinds.
    Heterogeneous,
    /// `Coercible` in a goal. In a program that is a class.
    Representational,
}

/// `a` or `(a :: kind)`
#[derive(Clone, Copy, Debug)]
pub(crate) struct TypeBinder<'a> {
    pub(crate) name: Identifier,
    pub(crate) kind: Option<&'a Type<'a>>,
    pub(crate) visibility: Visibility,
}

/// How the argument for a binder is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Visibility {
    /// It cannot be written: `forall {a}.`
    Inferred,
    /// It may be written after `@`: `forall a.`, `data T @k`, or an implicit variable.
    Specified,
    /// It must be written: `forall k ->`, or `data T a`.
    Required,
}
