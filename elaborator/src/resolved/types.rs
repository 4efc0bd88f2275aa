//! Types and kinds as written.

use coax_core_ir::{Name, Span};

use super::Local;
pub(crate) use crate::syntax::ast::Equality;
pub(crate) use crate::syntax::ast::{TypeLiteral, Visibility};

/// The name of the variable that a `_` in a family's patterns becomes.
pub(crate) const WILDCARD: &str = "_";

#[derive(Clone, Copy, Debug)]
pub(crate) struct Type<'a> {
    pub(crate) span: Span,
    pub(crate) shape: TypeShape<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum TypeShape<'a> {
    Var(Local),
    /// A data type, synonym, family, class or built-in. Lists, tuples and `*` are these too.
    Con(Name),
    /// A data constructor used as a type, with or without a tick.
    Promoted(Name),
    Literal(TypeLiteral<'a>),
    /// `(~)` or `(~~)`, which is applied like any constructor.
    Equality(Equality),
    /// The head is never itself an application.
    Apply(&'a Type<'a>, &'a [TypeArgument<'a>]),
    Function(&'a Type<'a>, &'a Type<'a>),
    /// `forall k -> body` has required binders.
    Forall(&'a [TypeBinder<'a>], &'a Type<'a>),
    /// `context => body`, with nested tuples of constraints flattened.
    Qualified(&'a [Type<'a>], &'a Type<'a>),
    /// `ty :: kind`.
    Kinded(&'a Type<'a>, &'a Type<'a>),
    /// `_` in a visible type application. In a family's patterns it is a fresh variable instead.
    Wildcard,
}

impl<'a> Type<'a> {
    /// The parts of `left ~ right` or `left ~~ right`.
    pub(crate) fn as_equation(&self) -> Option<(Equality, &'a Type<'a>, &'a Type<'a>)> {
        match self.shape {
            TypeShape::Apply(
                &Type { shape: TypeShape::Equality(equality), .. },
                [TypeArgument::Type(left), TypeArgument::Type(right)],
            ) => Some((equality, left, right)),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum TypeArgument<'a> {
    Type(Type<'a>),
    /// `@kind`.
    Kind(Type<'a>),
}

/// `a` or `(a :: kind)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TypeBinder<'a> {
    pub(crate) span: Span,
    pub(crate) var: Local,
    pub(crate) kind: Option<&'a Type<'a>>,
    pub(crate) visibility: Visibility,
}

impl TypeBinder<'_> {
    /// The binder of a variable that no `forall` binds.
    pub(crate) fn implicit(span: Span, var: Local) -> Self {
        TypeBinder { span, var, kind: None, visibility: Visibility::Specified }
    }
}

/// A type together with the variables that it binds without a `forall`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Signature<'a> {
    /// In order of first occurrence.
    pub(crate) implicit: &'a [TypeBinder<'a>],
    pub(crate) ty: &'a Type<'a>,
}

impl<'a> Signature<'a> {
    /// The `context => body` that it is under its first `forall`s, if it has such a context.
    pub(crate) fn outer_context(&self) -> Option<&'a Type<'a>> {
        let mut ty = self.ty;
        while let TypeShape::Forall(_, body) = ty.shape {
            ty = body;
        }
        matches!(ty.shape, TypeShape::Qualified([_, ..], _)).then_some(ty)
    }
}

impl<'a> Type<'a> {
    /// Takes one `forall` and one context off the type, as far as it has them.
    pub(crate) fn split_quantifier(
        &'a self,
    ) -> (&'a [TypeBinder<'a>], &'a [Type<'a>], &'a Type<'a>) {
        let (binders, ty) = match self.shape {
            TypeShape::Forall(binders, body) => (binders, body),
            _ => (&[][..], self),
        };
        match ty.shape {
            TypeShape::Qualified(context, body) => (binders, context, body),
            _ => (binders, &[], ty),
        }
    }
}
