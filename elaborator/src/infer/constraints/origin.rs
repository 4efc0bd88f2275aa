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
    /// Something is applied to an argument.
    Call,
    /// A function binds a parameter.
    Parameter,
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

    /// Whose type this checks for ambiguity.
    pub(super) fn ambiguity_of(self) -> Option<Name> {
        match self {
            Reason::Ambiguity(name) | Reason::InferredAmbiguity(name) => Some(name),
            _ => None,
        }
    }
}

impl Inference<'_> {
    pub(super) fn describe(&self, reason: Reason) -> String {
        let about = |what: &str, name| [what, " `", self.text(name), "`"].concat();
        match reason {
            Reason::Expression | Reason::Call | Reason::Hint => "this expression".into(),
            Reason::Pattern | Reason::Parameter => "this pattern".into(),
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
            Reason::Match(name) => about("the match on", name),
            Reason::Signature(name) => about("the signature of", name),
            Reason::Method(name) => about("the type of the method", name),
            Reason::Inferred(name) => about("the inferred type of", name),
            Reason::Ambiguity(name) | Reason::InferredAmbiguity(name) => {
                about("the ambiguity check for", name)
            }
            Reason::Goal(name) => about("the goal", name),
        }
    }
}
