//! `coax fuzz`: runs the fuzzer with a progress bar, and prints or stores each fault.

use std::path::{Path, PathBuf};

use super::arguments::Fuzz;
use super::recheck::progress_bar;
use super::records::Record;
use super::{Outcome, Run};
use crate::Diagnostic;
use crate::diagnostics::codes::io_error;
use crate::files::Staged;
use crate::fuzz::Fuzzer;
use crate::shrink::Shrunk;

impl Run<'_> {
    pub(super) fn fuzz(&mut self, Fuzz { seed, count, against, output }: &Fuzz) -> Outcome {
        let bar = progress_bar(*count);
        let mut fuzzer = Fuzzer::new(*seed, *count).on_progress(|goals| bar.inc(goals));
        if let Some(name) = against {
            fuzzer = fuzzer.against(self.solver_named(name)?);
        }
        if let Some(folder) = output {
            std::fs::create_dir_all(folder).map_err(|error| io_error("create", folder, &error))?;
        }
        let summary = quietly(|| fuzzer.run(&self.options));
        bar.finish_and_clear();
        self.console.raise(summary.status());
        for shrunk in &summary.faults {
            // A fault that cannot be stored is printed instead, so that it is not lost.
            let stored = output.as_deref().map(|folder| store(folder, shrunk));
            let file =
                stored.and_then(|it| it.inspect_err(|error| self.console.fail("", error)).ok());
            match &file {
                Some(file) => {
                    let description = shrunk.text.lines().next().unwrap_or_default();
                    let description = description.trim_start_matches("-- ");
                    self.console.print(format_args!("{}: {description}\n", file.display()));
                }
                None => self.console.print(format_args!("{}\n", shrunk.text)),
            }
            self.console.record(&Record::fault(shrunk, file.as_deref()));
        }
        self.console.print(&summary);
        self.console.record(&Record::Fuzzed {
            solver: self.options.solver.name(),
            seed: *seed,
            status: summary.status().name(),
            faults: summary.failures,
            tally: summary.tally(|_, _| true),
        });
        Ok(())
    }
}

/// Writes the goal file under the first name that is free, or that holds it already.
fn store(folder: &Path, shrunk: &Shrunk) -> Result<PathBuf, Diagnostic> {
    let is_free = |path: &PathBuf| {
        !path.exists() || std::fs::read(path).is_ok_and(|old| old == shrunk.text.as_bytes())
    };
    let mut paths =
        (1..).map(|number| folder.join(format!("{}-{number}.eqs", shrunk.fault.name())));
    let path = paths.find(is_free).expect("a folder is finite");
    let written = Staged::new(&path, &shrunk.text).and_then(Staged::commit);
    written.map_err(|error| io_error("write", &path, &error)).map(|()| path)
}

/// Runs `work` without a message for each panic. Shrinking repeats a solver's panic many times.
pub(super) fn quietly<T>(work: impl FnOnce() -> T) -> T {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| {}));
    let result = work();
    std::panic::set_hook(usual);
    result
}
