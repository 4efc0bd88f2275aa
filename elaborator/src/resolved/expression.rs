//! Expressions, patterns and value bindings.

use coax_core_ir::{Name, Span};

use super::{Local, Signature, Type, TypeBinder};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Expr<'a> {
    pub(crate) span: Span,
    pub(crate) shape: ExprShape<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ExprShape<'a> {
    Variable(Variable),
    /// Tuples, `()` and `:` are these too.
    Constructor(Name),
    /// An overloaded literal, spelled as Core spells an `Integer`.
    Integer(&'a str),
    Char(char),
    String(&'a str),
    List(&'a [Expr<'a>]),
    /// The head is never itself an application. The library's `f $ x` is `f x`.
    Apply(&'a Expr<'a>, &'a [Argument<'a>]),
    /// A lambda, a `\case` or a function's clauses.
    Function(Clauses<'a>),
    /// Each clause has one pattern.
    Case(&'a Expr<'a>, &'a [Clause<'a>]),
    Update(&'a Update<'a>),
    /// A right section: an operator and its second operand.
    Section(&'a [Expr<'a>; 2]),
    /// The condition and the two branches.
    If(&'a [Expr<'a>; 3]),
    Let(&'a [Group<'a>], &'a Expr<'a>),
    Annotated(&'a Expr<'a>, &'a Signature<'a>),
    /// `_` or an unbound `_name`, and the innermost variables around it.
    Hole(Name, &'a [Local]),
    /// The whole value of a binding whose signature has wildcards, and so counts as none.
    Partial(&'a Expr<'a>, &'a PartialSignature<'a>),
    /// The function that matches a pattern synonym. It is the whole value of a top-level binding,
    /// whose signature is the synonym's.
    Matcher(&'a PatternSynonym<'a>),
}

/// `forall variables. (context, _) => ty`, with wildcards among the types.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PartialSignature<'a> {
    pub(crate) variables: &'a [TypeBinder<'a>],
    /// The variables that stand for `_` and `_name`.
    pub(crate) wildcards: &'a [TypeBinder<'a>],
    pub(crate) context: &'a [Type<'a>],
    /// Whether inference may add to the context.
    pub(crate) is_open: bool,
    pub(crate) ty: &'a Type<'a>,
}

/// `pattern name parameters <- pattern`. Code mentions it as it does a constructor.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PatternSynonym<'a> {
    pub(crate) name: Name,
    pub(crate) parameters: &'a [Local],
    pub(crate) pattern: Pattern<'a>,
    /// The global that it means in an expression.
    pub(crate) builder: Name,
    /// In record syntax, the selector of each parameter.
    pub(crate) selectors: &'a [Name],
}

/// `record { field = value }`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Update<'a> {
    pub(crate) record: Expr<'a>,
    pub(crate) replacements: &'a [Replacement<'a>],
    /// They rebuild each constructor that has the fields. A replaced field's pattern is a wildcard.
    pub(crate) clauses: &'a [Clause<'a>],
}

/// The new value of a field, and the variable by which the clauses know it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Replacement<'a> {
    /// Among the fields of the first clause's constructor.
    pub(crate) position: u32,
    pub(crate) local: Local,
    pub(crate) value: Expr<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Variable {
    Local(Local),
    /// A top-level value, method, selector or primitive.
    Global(Name),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Argument<'a> {
    Value(Expr<'a>),
    /// `@ty`.
    Type(&'a Type<'a>),
}

/// Clauses that each have `arity` patterns, with those for types in the same places. With arity 0
/// this is a guarded right-hand side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clauses<'a> {
    pub(crate) arity: u32,
    pub(crate) clauses: &'a [Clause<'a>],
}

impl Clauses<'_> {
    /// Whether the patterns at this position match a type.
    pub(crate) fn is_type(&self, position: usize) -> bool {
        self.clauses.first().and_then(|it| it.patterns.get(position)).is_some_and(Pattern::is_type)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Clause<'a> {
    pub(crate) patterns: &'a [Pattern<'a>],
    /// The `where` bindings.
    pub(crate) bindings: &'a [Group<'a>],
    /// An unguarded clause has one, with no guards.
    pub(crate) bodies: &'a [GuardedBody<'a>],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct GuardedBody<'a> {
    pub(crate) guards: &'a [Guard<'a>],
    pub(crate) body: Expr<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Guard<'a> {
    /// The library's `otherwise` is dropped.
    Condition(Expr<'a>),
    Match(Pattern<'a>, Expr<'a>),
    Let(&'a [Group<'a>]),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pattern<'a> {
    pub(crate) span: Span,
    pub(crate) shape: PatternShape<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum PatternShape<'a> {
    Wildcard,
    Variable(Local),
    As(Local, &'a Pattern<'a>),
    /// The patterns in matching order, each with its field's position, which is in range. Lists,
    /// strings, tuples and records are these too. Fields that are not named match anything.
    Constructor(Name, &'a [(u32, Pattern<'a>)]),
    Char(char),
    /// An overloaded literal, which may be negative.
    Integer(&'a str),
    /// `(function -> pattern)`. A fractional literal `x` is `((== x) -> True)`.
    View(&'a Expr<'a>, &'a Pattern<'a>),
    Lazy(&'a Pattern<'a>),
    Bang(&'a Pattern<'a>),
    /// The signature's implicit variables are bound by the pattern, to whatever types fit.
    Annotated(&'a Pattern<'a>, &'a Signature<'a>),
    /// `@ty`, which matches a type and binds its variables likewise. It is a parameter of a
    /// function, or an argument of a constructor, whose position counts the type arguments.
    Type(&'a Signature<'a>),
}

impl Pattern<'_> {
    pub(crate) fn is_type(&self) -> bool {
        matches!(self.shape, PatternShape::Type(_))
    }
}

/// Bindings that are inferred together.
///
/// A group is a strongly connected component of the whole dependency graph, ordered after what it
/// mentions, so that it is one Core `let`. Within it, `units` are the components of the graph
/// without edges to bindings that have a signature, in dependency order. At the top level, where
/// Core has no nesting, groups may come in any order that keeps the units in theirs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Group<'a> {
    pub(crate) units: &'a [Unit<'a>],
}

/// One binding with a signature, or several without one that are generalised together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit<'a> {
    pub(crate) bindings: &'a [Binding<'a>],
    /// Whether a binding without a signature mentions a binding of this unit.
    pub(crate) recursive: bool,
    /// Whether it is closed in the sense of `MonoLocalBinds`.
    pub(crate) closed: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Binding<'a> {
    /// All its clauses, without the signature.
    pub(crate) span: Span,
    /// For a method, the `Global` that is the class's method.
    pub(crate) variable: Variable,
    pub(crate) signature: Option<&'a Signature<'a>>,
    pub(crate) form: BindingForm,
    pub(crate) value: Expr<'a>,
}

/// How a binding was written, which decides whether constraints may be generalised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BindingForm {
    /// `f x = …`
    Function,
    /// `x = …`
    Variable,
    /// A part of `pattern = e`, which is `whole = e` and, for each variable,
    /// `x = case whole of pattern -> x`.
    Pattern,
    /// The builder or a selector of a pattern synonym, whose type comes with the matcher's.
    OfSynonym,
}
