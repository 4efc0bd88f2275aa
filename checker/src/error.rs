//! Why a program is refused.

use std::fmt;

use coax_core_ir::Span;

/// A broken rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// Which rule.
    pub rule: Rule,
    /// The innermost term or part of a declaration that has a span; else [`Span::NONE`].
    pub span: Span,
    /// The name of the declaration.
    pub declaration: String,
    /// What is wrong.
    pub message: String,
    /// The two types that differ, if that is what is wrong.
    pub mismatch: Option<Mismatch>,
}

/// Two types that should have been the same, shortened if they are long.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// What the rule needs.
    pub expected: String,
    /// What is there.
    pub found: String,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "[{}] in `{}`: {}", self.rule, self.declaration, self.message)?;
        self.mismatch.iter().try_for_each(|Mismatch { expected, found }| {
            write!(formatter, ": expected `{expected}`, found `{found}`")
        })
    }
}

impl std::error::Error for Error {}

/// The error is boxed so that the frames of deep walks stay small.
pub(crate) type Result<T> = std::result::Result<T, Box<Error>>;

/// An error whose place is filled in on the way out.
#[cold]
pub(crate) fn refuse<T>(rule: Rule, message: String) -> Result<T> {
    let declaration = String::new();
    Err(Box::new(Error { rule, span: Span::NONE, declaration, message, mismatch: None }))
}

/// Gives an error the span of the construct around it, unless it has one already.
pub(crate) fn at<T>(span: Span, result: Result<T>) -> Result<T> {
    result.map_err(|mut error| {
        error.span = error.span.or(span);
        error
    })
}

macro_rules! rules {
    ($($(#[$doc:meta])* $rule:ident = $name:literal,)*) => {
        /// A rule of `docs/core.md` that a program can break.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $($(#[$doc])* $rule,)*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Rule] = &[$(Rule::$rule),*];

            /// Its name, which never changes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Rule::$rule => $name,)*
                }
            }
        }
    };
}

rules! {
    /// A type variable is in scope.
    TypeVariable = "type-variable",
    /// A type constructor is declared.
    TypeConstructor = "type-constructor",
    /// A type's kind accepts its argument.
    TypeApplication = "type-application",
    /// A family is declared, and has exactly its arguments.
    FamilyApplication = "family-application",
    /// The body of a `forall` has kind `Type`.
    Forall = "forall",
    /// A kind has kind `Type`.
    Kind = "kind",
    /// The type of a value has kind `Type`.
    ValueType = "value-type",
    /// The two sides of an axiom, or of an equation before `=>`, have one kind.
    Equation = "equation",
    /// A variable is not bound while it is in scope.
    Binder = "binder",
    /// A coercion variable is in scope.
    Given = "given",
    /// The two halves of a chain meet at one type.
    Transitivity = "transitivity",
    /// Congruence gives two well-formed types. If it does not, the rule for that type is reported.
    Congruence = "congruence",
    /// `left` and `right` take only applications apart.
    Decomposition = "decomposition",
    /// Only an equation between `forall` types is instantiated, and at their kind.
    Instantiation = "instantiation",
    /// An axiom is declared, and has exactly its arguments.
    AxiomInstance = "axiom-instance",
    /// No earlier equation of a closed family could give another answer.
    Apartness = "apartness",
    /// A value variable is in scope.
    Variable = "variable",
    /// A definition, primitive or data constructor is declared.
    Global = "global",
    /// A term's type accepts its argument.
    Application = "application",
    /// A local binding has its stated type.
    Let = "let",
    /// Each alternative has the stated type.
    Case = "case",
    /// A pattern fits the scrutinee, and binds what its constructor holds.
    Pattern = "pattern",
    /// A cast starts at its term's type.
    Cast = "cast",
    /// No name is declared twice in one namespace.
    UniqueNames = "unique-names",
    /// Data constructors belong to a declared type constructor.
    Data = "data",
    /// A newtype has one constructor, with one field and nothing else.
    Newtype = "newtype",
    /// An axiom is an equation of an open family, or of the closed family around it.
    Axiom = "axiom",
    /// A left side has no family but casts and no `forall` in its patterns, and determines its variables.
    LeftSide = "left-side",
    /// Axioms agree where they overlap, and the heads of data never overlap.
    Overlap = "overlap",
    /// A definition has its stated type.
    Definition = "definition",
    /// Evidence proves its claim.
    Lemma = "lemma",
    /// Checking needs too much work. The program is neither accepted nor known to be wrong.
    Limit = "limit",
    /// A built-in operation has the stated result.
    Computation = "computation",
    /// A cast is removed by a proof that its two kinds are equal.
    Coherence = "coherence",
    /// Only an equation between `forall` types gives one between their variables' kinds.
    Domain = "domain",
    /// A `forall` changes its variable's kind by a proof that starts at that kind.
    Rebinding = "rebinding",
    /// A newtype is unwrapped as its declaration says.
    Unwrapping = "unwrapping",
    /// Each argument of a constructor is equal at the role of its parameter.
    Lifting = "lifting",
    /// Two functions with one representation are applied to the same argument.
    HeadCongruence = "head-congruence",
    /// A representational equation is taken apart only under a constructor that is no newtype.
    Projection = "projection",
    /// A representational equation under a `forall` becomes one between `forall` types.
    Closing = "closing",
    /// Only a representational equation between `forall` types is opened.
    Opening = "opening",
    /// A declared role is no more permissive than the kind and the data constructors allow.
    Role = "role",
}

impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}
