//! Validates a change to a solver: elaborates every example again, and compares the results.
//!
//! An example is a `.hs` or `.eqs` file. Its stored result lies beside it: the Core in `x.fc`, and
//! in `x.baseline` what Core cannot hold, namely errors and the goals that are not proved.
//!
//! ```
//! use coax::recheck::Suite;
//! use coax::solver::{Closure, Rewrite};
//! use coax::{Options, Status};
//!
//! let folder = tempfile::tempdir()?;
//! std::fs::write(folder.path().join("list.eqs"), "prove list: a ~ Int |- [a] ~ [Int]")?;
//!
//! let suite = Suite::find(folder.path())?;
//! suite.bless(&Options::new(&Closure));
//! let summary = suite.recheck(&Options::new(&Rewrite));
//! assert_eq!(summary.status(), Status::Accepted, "{summary}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod baseline;
mod compare;
mod equivalence;
mod example;
mod finding;
mod ownership;
mod snapshot;
mod subject;
mod summary;

use std::path::{Path, PathBuf};

use coax_core_ir::Span;
use coax_elaborator::solver::Solver;
use coax_elaborator::{Diagnostic, Options};

use example::Example;
pub use finding::{Change, Finding, Standing};
pub use summary::{ExampleReport, Summary, Tally};

use crate::cores;
use crate::diagnostics::codes::USAGE;

/// The examples under a folder. They are run in parallel, and reported in the order of their paths.
pub struct Suite<'p> {
    examples: Vec<Example>,
    setting: Setting,
    on_progress: Box<dyn Fn(&Path) + Sync + 'p>,
}

/// What all the examples of a suite share.
struct Setting {
    diffs: Diffs,
    import_folders: Vec<PathBuf>,
}

/// Whether findings carry the old and the new evidence.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Diffs {
    Omitted,
    Shown,
}

impl<'p> Suite<'p> {
    /// The examples under the folder `path`, or the one example that it names.
    ///
    /// # Errors
    ///
    /// The folder cannot be listed, has no example, or has two that would share a stored result.
    pub fn find(path: impl AsRef<Path>) -> Result<Suite<'p>, Diagnostic> {
        let examples = Example::all_under(path.as_ref())?;
        if examples.is_empty() {
            let message = format!("`{}` holds no `.hs` or `.eqs` file", path.as_ref().display());
            return Err(Diagnostic::new(USAGE, Span::NONE, message));
        }
        let setting = Setting { diffs: Diffs::Omitted, import_folders: Vec::new() };
        Ok(Suite { examples, setting, on_progress: Box::new(|_| {}) })
    }

    /// The path of each example. A stored result whose source is gone stands for itself.
    pub fn paths(&self) -> impl ExactSizeIterator<Item = &Path> {
        self.examples.iter().map(Example::path)
    }

    /// Gives findings a diff, and also reports evidence that differs but is equally good.
    pub fn with_diffs(self) -> Suite<'p> {
        Suite { setting: Setting { diffs: Diffs::Shown, ..self.setting }, ..self }
    }

    /// Adds folders in which the examples' imports are looked for.
    pub fn searching(mut self, folders: impl IntoIterator<Item = impl Into<PathBuf>>) -> Suite<'p> {
        self.setting.import_folders.extend(folders.into_iter().map(Into::into));
        self
    }

    /// Calls `finished` with the path of each example that is done, from any thread.
    pub fn on_progress(self, finished: impl Fn(&Path) + Sync + 'p) -> Suite<'p> {
        Suite { on_progress: Box::new(finished), ..self }
    }

    /// Checks each stored result, elaborates its example again, and compares the two.
    pub fn recheck(&self, options: &Options<'_>) -> Summary {
        self.run(None, |example| example.recheck(options, &self.setting))
    }

    /// Like [`Suite::recheck`], and stores each new result. An example that shows a bug keeps its
    /// old one.
    pub fn bless(&self, options: &Options<'_>) -> Summary {
        self.run(None, |example| example.bless(options, &self.setting))
    }

    /// Compares the solver of `options` with `other`, and leaves the stored results aside.
    ///
    /// It fails only for invalid evidence, and where the two solvers contradict each other.
    pub fn against(&self, options: &Options<'_>, other: &dyn Solver) -> Summary {
        let mut others = options.clone();
        others.solver = other;
        let solvers = [options.solver, other].map(|solver| solver.name().to_owned());
        self.run(Some(solvers), |example| example.contest([options, &others], &self.setting))
    }

    fn run(
        &self,
        solvers: Option<[String; 2]>,
        task: impl Fn(&Example) -> ExampleReport + Sync,
    ) -> Summary {
        let run_one = |example: &Example| {
            let report = task(example);
            (self.on_progress)(example.path());
            report
        };
        Summary { examples: cores::map(&self.examples, run_one), solvers }
    }
}
