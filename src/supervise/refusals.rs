//! Words the errors for evidence that the checker refused.

use coax_checker::{Error, Rule};
use coax_core_ir::{Arena, Declaration, Span};

use super::audit::Refusal;
use crate::diagnostics::codes::{self, INVALID_EVIDENCE};
use crate::{Diagnostic, Report, Verdict};

/// The checker's error, as a bug that `culprit` shows.
pub(crate) fn invalid_evidence(error: &Error, culprit: Option<&Declaration<'_>>) -> Diagnostic {
    if error.rule == Rule::Limit {
        return codes::invalid_core(error);
    }
    let is_goal = matches!(culprit, Some(Declaration::Lemma(_)));
    let subject = if is_goal { "the evidence for the goal" } else { "the Core of" };
    let message = format!("the checker refused {subject} `{}`", error.declaration);
    bug(error, error.span.or(culprit.map_or(Span::NONE, Declaration::span)), message)
}

fn bug(error: &Error, span: Span, message: String) -> Diagnostic {
    let mut bug = Diagnostic::new(INVALID_EVIDENCE, span, message)
        .note(format!("it breaks the rule `{}`: {}", error.rule, error.message));
    bug.notes.extend(codes::invalid_core(error).notes);
    bug
}

/// Adds the wanted, the givens and the evidence to the error for each refused binding or lemma.
pub(crate) fn add_details(report: &mut Report<'_>, mut refusals: Vec<Refusal>) {
    let names: Vec<_> = report.refused.iter().map(|&(name, _)| name).collect();
    for (name, error) in &mut report.refused {
        // Bindings that are inferred together go by the name of the first.
        let own = refusals.iter().position(|it| it.subject == *name);
        let found = own.or_else(|| refusals.iter().position(|it| !names.contains(&it.subject)));
        let shown = report.diagnostics.iter_mut().find(|shown| *shown == error);
        if let (Some(position), Some(shown)) = (found, shown) {
            error.notes.extend(refusals.remove(position).notes);
            shown.clone_from(error);
        }
    }
}

/// Reports a contradiction that does not follow. No warning of that solver's is then shown.
pub(crate) fn add_false_contradiction<'a>(
    arena: Arena<'a>,
    report: &mut Report<'a>,
    refusal: Refusal,
) {
    let Refusal { subject, span, error, notes } = refusal;
    let name = arena.text(subject);
    let message = format!("the checker refused the evidence for a contradiction in `{name}`");
    let mut error = bug(&error, span, message);
    error.notes.extend(notes);
    report.diagnostics.retain(|it| it.code.name != "inaccessible");
    report.diagnostics.push(error.clone());
    report.refused.push((subject, error));
    for goal in report.goals.iter_mut().filter(|goal| goal.name == subject) {
        (goal.verdict, goal.proofs) = (Verdict::Invalid, Vec::new());
    }
}
