//! The codes of this crate's own diagnostics, and the list of all codes.

use std::path::Path;
use std::sync::LazyLock;

use coax_checker::{Mismatch, Rule};
use coax_core_ir::{ReadError, ReadErrorKind, Span};
use coax_elaborator::{Code, Diagnostic, Severity};
use rustc_hash::FxHashMap;

use crate::Source;

macro_rules! codes {
    ($($constant:ident = $name:literal, $severity:ident, $summary:literal;)*) => {
        $(pub(crate) const $constant: Code = Code::new($name, Severity::$severity, $summary);)*
        const OWN: &[Code] = &[$($constant),*];
    };
}

codes! {
    USAGE = "usage", Unread, "The command line is not understood.";
    IO = "io", Unread, "A file cannot be read or written.";
    FILE_TYPE = "file-type", Unread, "A file's extension is not `.hs`, `.lhs`, `.eqs` or `.fc`.";
    ENCODING = "encoding", Unread, "The input is not text in UTF-8 or UTF-16.";
    LITERATE = "literate", Unread, "A literate file does not keep its code apart from its prose.";
    TOO_LARGE = "too-large", Limit, "The input, or a number in it, is larger than coax reads.";
    NO_SUCH_NAME = "no-such-name", Unread, "The command names a binding or a goal that the file lacks.";
    BASELINE = "baseline", Unread, "A stored `.baseline` file is damaged, or of a newer version.";
    CORE_SYNTAX = "core-syntax", Unread, "The text is not Core.";
    CORE_VERSION = "core-version", Unread, "The Core text is of a version that this coax does not read.";
    CORE_TOO_DEEP = "core-too-deep", Limit, "The Core text is nested more deeply than coax reads.";
    CORE_UNBOUND = "core-unbound", Rejected, "A variable or a shared part of Core text has no definition.";
    INVALID_EVIDENCE = "invalid-evidence", Bug, "The checker refused what the elaborator made.";
    SOLVER_FAILED = "solver-failed", Bug, "The solver's process died, hung or broke the protocol.";
    NO_FAULT = "no-fault", Rejected, "There is nothing to shrink, as the solver is not at fault.";
    PANIC = "panic", Bug, "The solver or the elaborator panicked.";
    EVALUATION_FAILED = "evaluation-failed", Rejected, "The evaluated program stops with an error, or has no value.";
    EVALUATION_LIMIT = "evaluation-limit", Limit, "The evaluation needs too many steps, or too much work.";
    EVALUATION_WRONG = "evaluation-wrong", Bug, "Checked Core used a value as what it is not.";
}

/// Every code that coax reports, sorted by name.
pub fn codes() -> Vec<Code> {
    let mut codes = coax_elaborator::codes();
    codes.extend(OWN);
    codes.extend(Rule::ALL.iter().copied().map(rule_code));
    codes.sort_by_key(|code| code.name);
    // Two passes may report one code.
    codes.dedup_by_key(|code| (code.name, code.severity));
    codes
}

/// `action` is a verb, such as `read`.
pub(crate) fn io_error(action: &str, path: &Path, error: &std::io::Error) -> Diagnostic {
    // The rest of the system's text is a number, and perhaps the name of a temporary file.
    let text = error.to_string();
    let reason = text.split(" (os error").next().unwrap_or_default();
    Diagnostic::new(IO, Span::NONE, format!("cannot {action} `{}`: {reason}", path.display()))
}

pub(crate) fn no_such_name(source: &Source, sort: &str, name: &str) -> Diagnostic {
    let message = format!("`{}` has no {sort} named `{name}`", source.name());
    Diagnostic::new(NO_SUCH_NAME, Span::NONE, message)
}

/// The checker's error, under the code of its rule.
pub(crate) fn invalid_core(error: &coax_checker::Error) -> Diagnostic {
    let message = format!("in `{}`: {}", error.declaration, error.message);
    let diagnostic = Diagnostic::new(rule_code(error.rule), error.span, message);
    match &error.mismatch {
        Some(Mismatch { expected, found, .. }) => {
            diagnostic.note(format!("expected `{expected}`\n   found `{found}`"))
        }
        None => diagnostic,
    }
}

fn rule_code(rule: Rule) -> Code {
    static TEXTS: LazyLock<FxHashMap<Rule, [String; 2]>> = LazyLock::new(|| {
        let texts = |rule| [format!("core-{rule}"), format!("Core breaks the rule `{rule}`.")];
        Rule::ALL.iter().map(|&rule| (rule, texts(rule))).collect()
    });
    let [name, summary] = &TEXTS[&rule];
    match rule {
        Rule::Limit => Code::new(name, Severity::Limit, "Checking the Core needs too much work."),
        _ => Code::new(name, Severity::Rejected, summary),
    }
}

pub(crate) fn unread_core(error: ReadError) -> Diagnostic {
    let code = match error.kind {
        ReadErrorKind::NewerVersion => CORE_VERSION,
        ReadErrorKind::Limit => CORE_TOO_DEEP,
        ReadErrorKind::Unbound => CORE_UNBOUND,
        _ => CORE_SYNTAX,
    };
    Diagnostic::new(code, error.span, error.message)
}
