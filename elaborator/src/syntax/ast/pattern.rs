//! Patterns.

use coax_core_ir::{Name, Span};

use super::{Clause, Constructor, Expr, Identifier, Literal, Piece, RecordFields, Reference, Type};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pattern<'a> {
    pub(crate) span: Span,
    pub(crate) shape: PatternShape<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum PatternShape<'a> {
    Wildcard,
    Variable(Name),
    /// A number's digits start with `-` if it is negative.
    Literal(Literal<'a>),
    /// `K @t p q` or `(:) p q`
    Constructor(&'a Reference, &'a [Pattern<'a>]),
    /// `K { field = p }`
    Record(&'a Reference, &'a RecordFields<'a, Pattern<'a>>),
    /// It has at least one operator, and each is a constructor.
    Operators(&'a [Piece<Pattern<'a>>]),
    /// `()`, `(p, q)` or `(,) p q`
    Tuple(&'a [Pattern<'a>]),
    /// `[]` or `[p, q]`
    List(&'a [Pattern<'a>]),
    /// `x@p`
    As(Identifier, &'a Pattern<'a>),
    /// `~p`
    Lazy(&'a Pattern<'a>),
    /// `!p`
    Bang(&'a Pattern<'a>),
    /// `function -> p`
    View(&'a Expr<'a>, &'a Pattern<'a>),
    /// `p :: ty`
    Annotated(&'a Pattern<'a>, &'a Type<'a>),
    /// `@ty`, among the patterns of a constructor, a lambda or a function's clause.
    Type(&'a Type<'a>),
}

impl Pattern<'_> {
    pub(crate) fn is_type(&self) -> bool {
        matches!(self.shape, PatternShape::Type(_))
    }
}

/// How many of the patterns match values.
pub(crate) fn arity(patterns: &[Pattern<'_>]) -> usize {
    patterns.iter().filter(|pattern| !pattern.is_type()).count()
}

/// `pattern P x y = pattern`
#[derive(Clone, Copy, Debug)]
pub(crate) struct PatternSynonym<'a> {
    /// How it is used: as a constructor with a field of type `_` for each parameter.
    pub(crate) head: Constructor<'a>,
    pub(crate) parameters: &'a [Identifier],
    pub(crate) pattern: Pattern<'a>,
    pub(crate) builder: Builder<'a>,
}

/// What a pattern synonym means in an expression.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Builder<'a> {
    /// `<-`: it is only a pattern.
    Absent,
    /// `=`: its pattern, read as an expression.
    Implicit,
    /// `<- pattern where clauses`
    Explicit(&'a [Clause<'a>]),
}
