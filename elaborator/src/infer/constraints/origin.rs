//! Where constraints and scopes come from, in the words that errors use.

use coax_core_ir::{Name, Span};

use crate::infer::Inference;

/// Where a constraint or a scope arose.
#[derive(Clone, Copy)]
pub(in crate::infer) struct Origin {
    pub(in crate::infer) span: Span,
    pub(in crate::infer) reason: Reason,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::infer) enum Reason {
    Expression,
    Pattern,
    Literal,
    /// The result of this function, once it has so many arguments.
    Result(Name, u32),
    /// Something is applied to an argument: if it has a name, this function after so many others.
    Call(Option<(Name, u32)>),
    /// A function, perhaps with a name, binds a parameter.
    Parameter(Option<Name>),
    /// This function or constructor asks for a polymorphic argument.
    Argument(Name),
    Use(Name),
    Match(Name),
    Signature(Name),
    Annotation,
    Inferred(Name),
    Instance,
    /// A functional dependency of this class.
    Dependency(Name),
    /// The injectivity annotation of this family.
    Injectivity(Name),
    /// A method of an instance, whose errors are independent of the others'.
    Method(Name),
    /// An instance uses the default of this method, which has a signature of its own.
    DefaultSignature(Name),
    /// This method of a derived instance is coerced from that of another type.
    Coerced(Name),
    Default,
    /// A written type stands where another kind is needed.
    Kind,
    /// The check that a written type is not ambiguous.
    Ambiguity(Name),
    /// The same for an inferred type, where defaulting may help.
    InferredAmbiguity(Name),
    Goal(Name),
    /// An equality that may determine flexible variables, but needs no proof.
    Hint,
}

impl Reason {
    pub(in crate::infer) fn at(self, span: Span) -> Origin {
        Origin { span, reason: self }
    }

    /// The value or constructor whose type this is about.
    pub(in crate::infer) fn subject(self) -> Option<Name> {
        match self {
            Reason::Use(name)
            | Reason::Argument(name)
            | Reason::Match(name)
            | Reason::Signature(name)
            | Reason::Inferred(name)
            | Reason::Method(name)
            | Reason::DefaultSignature(name)
            | Reason::Coerced(name) => Some(name),
            _ => self.ambiguity_of(),
        }
    }

    /// Whose type this checks for ambiguity.
    pub(super) fn ambiguity_of(self) -> Option<Name> {
        match self {
            Reason::Ambiguity(name) | Reason::InferredAmbiguity(name) => Some(name),
            _ => None,
        }
    }
}

/// What stands for a name in the ambiguity check of `expression :: type`.
pub(in crate::infer) const ANNOTATION: &str = "::";

impl Inference<'_> {
    pub(super) fn describe_type_of(&self, name: Name) -> String {
        match self.text(name) {
            ANNOTATION => "this annotation".into(),
            name => format!("the type of `{name}`"),
        }
    }

    pub(super) fn describe(&self, reason: Reason) -> String {
        let about = |what: &str, name| [what, " `", self.text(name), "`"].concat();
        match reason {
            Reason::Expression | Reason::Result(..) | Reason::Call(_) | Reason::Hint => {
                "this expression".into()
            }
            Reason::Pattern | Reason::Parameter(_) => "this pattern".into(),
            Reason::Literal => "this literal".into(),
            Reason::Annotation => "the type of this expression".into(),
            Reason::Kind => "the kind of this type".into(),
            Reason::Instance => "this instance".into(),
            Reason::Default => "this `default` declaration".into(),
            Reason::Use(name) => about("the use of", name),
            Reason::Dependency(name) => about("a functional dependency of", name),
            Reason::DefaultSignature(name) => about("the default signature of", name),
            Reason::Coerced(name) => about("the coercion that derives the method", name),
            Reason::Injectivity(name) => about("the injectivity of", name),
            Reason::Argument(name) => about("the type of an argument of", name),
            Reason::Match(name) => about("the match on", name),
            Reason::Signature(name) => about("the signature of", name),
            Reason::Method(name) => about("the type of the method", name),
            Reason::Inferred(name) => about("the inferred type of", name),
            Reason::Ambiguity(name) if self.text(name) == ANNOTATION => {
                "the ambiguity check".into()
            }
            Reason::Ambiguity(name) | Reason::InferredAmbiguity(name) => {
                about("the ambiguity check for", name)
            }
            Reason::Goal(name) => about("the goal", name),
        }
    }
}
