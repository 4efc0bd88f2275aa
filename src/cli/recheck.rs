//! `coax recheck`: runs a suite with a progress bar, and prints its summary.

use indicatif::{ProgressBar, ProgressStyle};

use super::arguments::Recheck;
use super::records::Record;
use super::{Outcome, Run};
use crate::Status;
use crate::recheck::{Change, ExampleReport, Finding, Standing, Suite};
use crate::solver::Solver;

impl Run<'_> {
    pub(super) fn recheck(&mut self, arguments: &Recheck) -> Outcome {
        let rival = arguments.against.as_deref().map(|name| self.solver_named(name)).transpose()?;
        let suite = Suite::find(&arguments.path)?.searching(self.shared.import_folders());
        let bar = progress_bar(suite.paths().len() as u64);
        let suite = if arguments.diff { suite.with_diffs() } else { suite }.on_progress(|path| {
            bar.set_message(path.display().to_string());
            bar.inc(1);
        });
        let summary = match rival {
            Some(rival) => suite.against(&self.options, rival),
            None if arguments.bless => suite.bless(&self.options),
            None => suite.recheck(&self.options),
        };
        bar.finish_and_clear();
        self.console.raise(summary.status());
        let shrinking = self.shrinking(rival);
        self.console.print(summary.with_advice(&|finding| shrinking.command(finding)));
        summary.examples.iter().for_each(|example| self.record_example(example, &shrinking));
        Ok(())
    }

    /// A stored result is taken to be the default solver's, so a change is shrunk against that.
    fn shrinking(&self, rival: Option<&dyn Solver>) -> Shrinking {
        let own = self.options.solver.name();
        let other = rival.or_else(|| self.solvers.iter().copied().find(|it| it.name() != own));
        let rival = other.map(|other| other.name().to_owned());
        Shrinking { flags: self.shared.solver_flags(), solver: own.to_owned(), rival }
    }

    fn record_example(&mut self, example: &ExampleReport, shrinking: &Shrinking) {
        for finding in &example.findings {
            self.console.record(&Record::Finding {
                file: finding.file.to_string_lossy(),
                line: finding.position.map(|position| position.line),
                column: finding.position.map(|position| position.column),
                subject: finding.subject.as_deref(),
                change: finding.change.name(),
                status: finding.status.name(),
                message: &finding.change.to_string(),
                diff: finding.diff.as_deref(),
                notes: finding.change.notes(),
                shrink: shrinking.command(finding),
            });
        }
        self.console.record(&Record::Example {
            file: example.path.to_string_lossy(),
            status: example.status().name(),
            blessed: example.is_blessed,
            old: example.old,
            new: example.new,
        });
    }
}

/// How to call `coax shrink` as this recheck was called.
struct Shrinking {
    flags: Vec<String>,
    solver: String,
    rival: Option<String>,
}

impl Shrinking {
    /// The command for a finding, if a solver may be to blame for it.
    fn command(&self, finding: &Finding) -> Option<String> {
        let rival = match &finding.change {
            Change::InvalidEvidence(culprit, _) if *culprit == self.solver => None,
            Change::Verdict(Standing::Absent, _) | Change::Verdict(_, Standing::Absent) => {
                return None;
            }
            Change::InvalidEvidence(..) | Change::Verdict(..) | Change::Grew(..)
                if finding.status != Status::Accepted =>
            {
                Some(self.rival.as_deref()?)
            }
            _ => return None,
        };
        let file = finding.file.to_string_lossy();
        let mut words = vec!["coax", "shrink", &file];
        words.extend(finding.subject.as_deref().filter(|it| !it.starts_with('-')));
        words.extend(self.flags.iter().map(String::as_str));
        words.extend(rival.into_iter().flat_map(|rival| ["--against", rival]));
        shlex::try_join(words).ok()
    }
}

/// It draws on standard error, and only if that is a terminal.
pub(super) fn progress_bar(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
    ProgressBar::new(length).with_style(style.expect("the template is well formed"))
}
