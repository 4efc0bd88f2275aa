//! `coax check`: one line for each file, which says what its Core holds and what it assumes.

use std::path::Path;

use super::arguments::Check;
use super::records::Record;
use super::{Outcome, Run, is_dash, usage};
use crate::checker::{Checked, Summary};
use crate::eval::unsafe_primitives;
use crate::files::files_under;
use crate::wording::counted;
use crate::{Language, Report, Source, Status, Verdict};

impl Run<'_> {
    pub(super) fn check(&mut self, arguments: &Check) -> Outcome {
        for path in &arguments.paths {
            if is_dash(path) || !path.is_dir() {
                self.check_file(path);
            } else if let Err(error) = self.check_folder(path) {
                self.console.fail(&path.to_string_lossy(), &error);
            }
        }
        Ok(())
    }

    fn check_folder(&mut self, folder: &Path) -> Outcome {
        let mut files = files_under(folder)?;
        files.retain(|file| Language::of_extension(file).is_some());
        if files.is_empty() {
            return Err(usage(format!(
                "`{}` holds no `.hs`, `.eqs` or `.fc` file",
                folder.display()
            )));
        }
        files.iter().for_each(|file| self.check_file(file));
        Ok(())
    }

    fn check_file(&mut self, path: &Path) {
        let Some(source) = self.read(path) else { return };
        self.with_report(&source, |run, arena, report| {
            run.record_goals(arena, report);
            run.report_aside(arena, &source, report);
            run.summarise(&source, report);
        });
    }

    fn summarise(&mut self, source: &Source, report: &Report<'_>) {
        let (file, status) = (source.name(), report.status().name());
        let contents = report.checked.as_ref().map(Contents::of);
        self.console
            .print(format_args!("{file}: {status}: {}\n", describe(report, contents.as_ref())));
        self.console.record(&Record::Summary { file, status, contents });
    }
}

/// How many declarations of each sort some Core has.
#[derive(serde::Serialize)]
pub(super) struct Contents {
    bindings: usize,
    lemmas: usize,
    axioms: usize,
    primitives: usize,
    /// Those of the primitives that could forge an equality.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    trusted: Vec<String>,
}

impl Contents {
    fn of(checked: &Checked<'_>) -> Contents {
        let Summary { definitions, lemmas, axioms, primitives, .. } = checked.summary();
        let trusted = unsafe_primitives(checked);
        Contents { bindings: definitions, lemmas, axioms, primitives, trusted }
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
