//! The line that says what a file's Core holds and what it assumes.

use crate::checker::{self, Checked};
use crate::eval::unsafe_primitives;
use crate::wording::counted;
use crate::{Report, Status, Verdict};

#[derive(Clone)]
pub(super) struct Summary {
    pub(super) status: Status,
    pub(super) description: String,
    pub(super) contents: Option<Contents>,
}

impl Summary {
    pub(super) fn of(report: &Report<'_>) -> Summary {
        let contents = report.checked.as_ref().map(Contents::of);
        let description = describe(report, contents.as_ref());
        Summary { status: report.status(), description, contents }
    }

    /// Says that the Core is that of so many modules.
    pub(super) fn shared_by(self, modules: usize) -> Summary {
        Summary {
            description: format!("one of {modules} modules with {}", self.description),
            contents: self.contents.map(|contents| Contents { modules: Some(modules), ..contents }),
            ..self
        }
    }
}

/// How many declarations of each sort some Core has.
#[derive(Clone, serde::Serialize)]
pub(in crate::cli) struct Contents {
    bindings: usize,
    lemmas: usize,
    axioms: usize,
    primitives: usize,
    /// Those of the primitives that could forge an equality.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    trusted: Vec<String>,
    /// How many modules share this Core, if they were checked together.
    #[serde(skip_serializing_if = "Option::is_none")]
    modules: Option<usize>,
}

impl Contents {
    fn of(checked: &Checked<'_>) -> Contents {
        let checker::Summary { definitions, lemmas, axioms, primitives, .. } = checked.summary();
        let trusted = unsafe_primitives(checked);
        Contents { bindings: definitions, lemmas, axioms, primitives, trusted, modules: None }
    }
}

fn describe(report: &Report<'_>, contents: Option<&Contents>) -> String {
    let Some(&Contents { bindings, axioms, primitives, ref trusted, .. }) = contents else {
        let errors = report.diagnostics.iter().filter(|it| Status::of(it) != Status::Accepted);
        return counted(errors.count(), "error");
    };
    let proved = report.goals.iter().filter(|goal| goal.verdict == Verdict::Proved).count();
    let goals = format!("{proved} of {} proved", counted(report.goals.len(), "goal"));
    let checked = match (bindings, report.goals.len()) {
        (_, 0) => counted(bindings, "binding"),
        (0, _) => goals,
        _ => format!("{}, {goals}", counted(bindings, "binding")),
    };
    let trust = match &trusted[..] {
        [] => String::new(),
        names => format!("; trusts `{}` not to forge an equality", names.join("`, `")),
    };
    format!(
        "{checked}; assumes {} and {}{trust}",
        counted(axioms, "axiom"),
        counted(primitives, "primitive")
    )
}
