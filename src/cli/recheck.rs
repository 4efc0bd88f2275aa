//! `coax recheck`: runs a suite with a progress bar, and prints its summary.

use indicatif::{ProgressBar, ProgressStyle};

use super::arguments::Recheck;
use super::records::Record;
use super::{Outcome, Run};
use crate::recheck::{ExampleReport, Suite};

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
        self.console.print(&summary);
        summary.examples.iter().for_each(|example| self.record_example(example));
        Ok(())
    }

    fn record_example(&mut self, example: &ExampleReport) {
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

/// It draws on standard error, and only if that is a terminal.
pub(super) fn progress_bar(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
    ProgressBar::new(length).with_style(style.expect("the template is well formed"))
}
