//! Expressions, statements and the bindings of values.

use coax_core_ir::Span;

use super::{Identifier, Operator, Pattern, PatternSynonym, Piece, Reference, Type};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Expr<'a> {
    pub(crate) span: Span,
    pub(crate) shape: ExprShape<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ExprShape<'a> {
    /// `x` or `(+)`
    Variable(Reference),
    /// `K` or `(:)`
    Constructor(Reference),
    /// `_`
    Hole,
    Literal(Literal<'a>),
    /// `#name`
    Label(&'a str),
    Apply(&'a Expr<'a>, &'a [Argument<'a>]),
    /// It has at least one operator or negation.
    Operators(&'a [Piece<Expr<'a>>]),
    /// `(a + b *)`. The chain may be a single operand.
    LeftSection(&'a [Piece<Expr<'a>>], &'a Operator),
    /// `(* a + b)`. The chain may be a single operand.
    RightSection(&'a Operator, &'a [Piece<Expr<'a>>]),
    /// `()` or `(a, b)`
    Tuple(&'a [Expr<'a>]),
    /// `(a,)` or `(,)`: a tuple with at least one component missing.
    TupleSection(&'a [Option<Expr<'a>>]),
    /// `[]` or `[a, b]`
    List(&'a [Expr<'a>]),
    Range(&'a Range<'a>),
    /// `[e | statements]`, or `[e | statements | statements]` with branches that run in parallel.
    Comprehension(&'a Expr<'a>, &'a [&'a [Statement<'a>]]),
    Lambda(&'a [Pattern<'a>], &'a Expr<'a>),
    /// `\case`, whose clauses have one pattern each and may be none, or `\cases`.
    LambdaCase(&'a [Clause<'a>]),
    /// Each clause has one pattern. There may be none.
    Case(&'a Expr<'a>, &'a [Clause<'a>]),
    /// The condition and the two branches.
    If(&'a [Expr<'a>; 3]),
    MultiWayIf(&'a [GuardedBody<'a>]),
    Let(&'a [ValueDeclaration<'a>], &'a Expr<'a>),
    /// The statements before the last, and the last.
    Do(&'a [Statement<'a>], &'a Expr<'a>),
    /// `mdo`, likewise.
    RecursiveDo(&'a [Statement<'a>], &'a Expr<'a>),
    /// `K { field = e }`
    Record(&'a Reference, &'a RecordFields<'a, Expr<'a>>),
    /// `e { field = e }`, with at least one field.
    Update(&'a Expr<'a>, &'a [RecordField<Expr<'a>>]),
    /// `e.x.y`, or with no record the function `(.x.y)`.
    Selection(Option<&'a Expr<'a>>, &'a [Identifier]),
    /// `e :: ty`
    Annotated(&'a Expr<'a>, &'a Type<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Literal<'a> {
    /// Decimal digits with no leading zero, however it was written.
    Integer(&'a str),
    /// `digits * 10 ^ exponent`, the digits as for an integer.
    Fractional {
        digits: &'a str,
        exponent: i32,
    },
    Char(char),
    String(&'a str),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Argument<'a> {
    Value(Expr<'a>),
    /// `@ty`
    Type(&'a Type<'a>),
}

/// `[from, then .. to]`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Range<'a> {
    pub(crate) from: Expr<'a>,
    pub(crate) then: Option<Expr<'a>>,
    pub(crate) to: Option<Expr<'a>>,
}

/// `{ field = value, pun, .. }`
#[derive(Clone, Copy, Debug)]
pub(crate) struct RecordFields<'a, Value> {
    pub(crate) fields: &'a [RecordField<Value>],
    /// The place of the `..`.
    pub(crate) wildcard: Option<Span>,
}

/// `field = value`. A pun has the variable of the field's name as its value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RecordField<Value> {
    pub(crate) field: Reference,
    pub(crate) value: Value,
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Statement<'a> {
    Expr(Expr<'a>),
    /// `pattern <- e`
    Bind(&'a Pattern<'a>, &'a Expr<'a>),
    Let(&'a [ValueDeclaration<'a>]),
    /// `rec statements`, only in a `do` block.
    Recursive(Span, &'a [Statement<'a>]),
}

/// One equation of a function, or one alternative of a `case`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clause<'a> {
    pub(crate) span: Span,
    pub(crate) patterns: &'a [Pattern<'a>],
    /// An unguarded clause has one, with no guards.
    pub(crate) bodies: &'a [GuardedBody<'a>],
    /// What follows `where`.
    pub(crate) bindings: &'a [ValueDeclaration<'a>],
}

/// `| guards = body`
#[derive(Clone, Copy, Debug)]
pub(crate) struct GuardedBody<'a> {
    pub(crate) guards: &'a [Statement<'a>],
    pub(crate) body: Expr<'a>,
}

/// What may stand in a `let` or `where`, as well as in a class, an instance or a module.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ValueDeclaration<'a> {
    pub(crate) span: Span,
    pub(crate) shape: ValueShape<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ValueShape<'a> {
    /// `f, g :: ty`
    Signature(&'a [Identifier], &'a Type<'a>),
    /// `infixl 6 +, -`
    Fixity(Fixity, &'a [Identifier]),
    /// Adjacent clauses of one function, prefix or infix, which all have the same number of
    /// patterns. `x = e` is one clause with none.
    Function(Identifier, &'a [Clause<'a>]),
    /// `pattern = e`, where the pattern is more than a variable. The clause has that one pattern.
    Pattern(&'a Clause<'a>),
    /// Only at the top level. Its signature is a `Signature` that names constructors.
    PatternSynonym(&'a PatternSynonym<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fixity {
    pub(crate) associativity: Associativity,
    /// From 0 to 9.
    pub(crate) precedence: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    None,
}
