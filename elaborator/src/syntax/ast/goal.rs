//! The goals of a goal file.

use coax_core_ir::Span;

use super::{Equality, Identifier, Type, TypeBinder};

/// `prove name: givens |- wanteds`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal<'a> {
    pub(crate) span: Span,
    /// Only a goal that is given alone may lack one.
    pub(crate) name: Option<Identifier>,
    pub(crate) entailment: Entailment<'a>,
}

/// `forall variables. givens |- wanteds`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entailment<'a> {
    pub(crate) variables: &'a [TypeBinder<'a>],
    pub(crate) givens: &'a [LabelledEquation<'a>],
    pub(crate) wanteds: &'a [Wanted<'a>],
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Wanted<'a> {
    Equal(LabelledEquation<'a>),
    /// `{ entailment }`
    Nested(Entailment<'a>),
}

/// `label : left ~ right`
#[derive(Clone, Copy, Debug)]
pub(crate) struct LabelledEquation<'a> {
    pub(crate) span: Span,
    pub(crate) label: Option<Identifier>,
    pub(crate) equality: Equality,
    pub(crate) left: Type<'a>,
    pub(crate) right: Type<'a>,
}
