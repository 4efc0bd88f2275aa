//! Haskell as it was written: names are not resolved, and chains of operators are flat.
//!
//! Parentheses leave no node. They show only in the nesting: an operand may itself be a chain, and
//! the head of an application may itself be an application.

mod declaration;
mod expression;
mod goal;
mod pattern;
mod types;

use coax_core_ir::{Name, Span};

pub(crate) use declaration::*;
pub(crate) use expression::*;
pub(crate) use goal::*;
pub(crate) use pattern::*;
pub(crate) use types::*;

use super::Extensions;

/// A program or a goal file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Module<'a> {
    /// The extensions in force once its pragmas are applied.
    pub(crate) extensions: Extensions,
    /// The dotted name after `module`.
    pub(crate) name: Option<Identifier>,
    pub(crate) exports: Option<&'a [Export<'a>]>,
    pub(crate) imports: &'a [Import<'a>],
    pub(crate) declarations: &'a [Declaration<'a>],
    /// Only a goal file has any.
    pub(crate) goals: &'a [Goal<'a>],
}

/// A name without a qualifier, at its place. An operator has no parentheses or backticks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Identifier {
    pub(crate) span: Span,
    pub(crate) name: Name,
}

/// A use of a name: `x` or `Data.List.x`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reference {
    pub(crate) span: Span,
    pub(crate) qualifier: Option<Name>,
    pub(crate) name: Name,
}

/// One element of an operator chain. Operands and operators alternate, from operand to operand.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Piece<Operand> {
    Operand(Operand),
    Operator(Operator),
    /// A prefix `-`, before an operand. Only expressions have it.
    Negate(Span),
}

impl<Operand> Piece<Operand> {
    pub(crate) fn operand(&self) -> Option<&Operand> {
        if let Piece::Operand(operand) = self { Some(operand) } else { None }
    }
}

/// A symbol, or a name in backticks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operator {
    pub(crate) reference: Reference,
    pub(crate) sort: OperatorSort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OperatorSort {
    /// `+` or `` `f` ``. In a type, only `` `f` ``.
    Variable,
    /// `:`, `:+` or `` `K` ``. In a type, every symbol, even `~` and `+`.
    Constructor,
    /// `':` or ``'`K` ``, in a type.
    Promoted,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Export<'a> {
    Entity(Entity<'a>),
    /// `module M`
    Module(Identifier),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Import<'a> {
    pub(crate) module: Identifier,
    /// The `base` of `import "base" M`.
    pub(crate) package: Option<&'a str>,
    pub(crate) qualified: bool,
    pub(crate) alias: Option<Identifier>,
    pub(crate) selection: Selection<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Selection<'a> {
    Everything,
    Only(&'a [Entity<'a>]),
    Hiding(&'a [Entity<'a>]),
}

/// One item of an import or export list.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Entity<'a> {
    /// `x`, `(+)` or `pattern P`
    Value(Reference),
    /// `T`, `(:+:)` or `type (+)`. After `hiding` it may name a data constructor.
    Type(Reference, Members<'a>),
}

/// The constructors, fields, methods and associated types that come with a type or class.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Members<'a> {
    /// `T(..)`
    pub(crate) all: bool,
    /// `T(K, x)`
    pub(crate) listed: &'a [Identifier],
}
