//! What reading can find wrong.

use coax_core_ir::Span;

use crate::Diagnostic;

crate::diagnostic::codes! {
    SYNTAX = "syntax", Unread, "The text is not Haskell, or not a goal.";
    UNSUPPORTED = "unsupported", Unread, "The input uses a feature of Haskell that coax lacks.";
    UNKNOWN_EXTENSION = "unknown-extension", Unread, "A language extension has a name that GHC does not know.";
    PREPROCESSOR = "preprocessor", Unread, "A directive or a macro is wrong, an included file is missing, or `#error` is reached.";
    MALFORMED = "malformed", Rejected, "A declaration or expression follows the grammar but has a form that Haskell forbids.";
    CLAUSE_ARITY = "clause-arity", Rejected, "The clauses of a function have different numbers of arguments.";
    TOO_DEEP = "too-deep", Limit, "The input is nested more deeply than coax reads.";
    TOO_LARGE = "too-large", Limit, "The input, or a number in it, is larger than coax reads.";
}

/// The error for a feature that coax lacks, such as "functional dependencies".
pub(crate) fn unsupported(span: Span, feature: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(UNSUPPORTED, span, format!("coax does not support {feature}"))
}
