//! One example and its stored result: finding the files, running the example, storing the result.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use coax_core_ir::{Arena, Span, Storage};
use coax_elaborator::{Diagnostic, Options};

use super::compare::compare;
use super::snapshot::{Fault, Snapshot, faults};
use super::{Change, ExampleReport, Finding, Setting, baseline};
use crate::diagnostics::codes::{USAGE, io_error};
use crate::files::{Staged, files_under};
use crate::{Language, Report, Source, Status};

const CORE: &str = "fc";
const BASELINE: &str = "baseline";

/// A source file, or a stored result that has lost its source.
pub(super) enum Example {
    Source(PathBuf),
    Orphan(PathBuf),
}

impl Example {
    pub(super) fn all_under(path: &Path) -> Result<Vec<Example>, Diagnostic> {
        let files = if path.is_file() { vec![path.to_owned()] } else { files_under(path)? };
        let mut by_core: BTreeMap<PathBuf, Example> = BTreeMap::new();
        for file in files {
            let core = file.with_extension(CORE);
            if matches!(
                Language::of_extension(&file),
                Some(Language::Haskell | Language::LiterateHaskell | Language::Goals)
            ) {
                let rival = by_core.insert(core.clone(), Example::Source(file.clone()));
                if let Some(Example::Source(rival)) = rival {
                    return Err(shared_result(&rival, &file, &core));
                }
            } else if path.is_dir()
                && file.extension().is_some_and(|it| it == CORE || it == BASELINE)
            {
                by_core.entry(core).or_insert(Example::Orphan(file));
            }
        }
        Ok(by_core.into_values().collect())
    }

    pub(super) fn path(&self) -> &Path {
        let (Example::Source(path) | Example::Orphan(path)) = self;
        path
    }

    pub(super) fn recheck(&self, options: &Options<'_>, setting: &Setting) -> ExampleReport {
        self.with_trial(setting, |trial| drop(trial.against_stored(options)))
    }

    pub(super) fn bless(&self, options: &Options<'_>, setting: &Setting) -> ExampleReport {
        self.with_trial(setting, |trial| {
            if let Some((report, snapshot)) = trial.against_stored(options) {
                trial.store(&report, &snapshot, options);
            }
        })
    }

    pub(super) fn contest(&self, solvers: [&Options<'_>; 2], setting: &Setting) -> ExampleReport {
        let mut outcome = self.with_trial(setting, |trial| {
            if let Some(source) = trial.source() {
                let results =
                    solvers.map(|options| trial.elaborate(&source, options).map(|it| it.1));
                trial.compare(&source, [results[0].as_ref(), results[1].as_ref()]);
            }
        });
        outcome.findings.iter_mut().for_each(|it| it.status = it.change.status_between_solvers());
        outcome
    }

    fn with_trial(
        &self,
        setting: &Setting,
        work: impl FnOnce(&mut Trial<'_, '_>),
    ) -> ExampleReport {
        let storage = Storage::new();
        let outcome = ExampleReport::new(self.path());
        let mut trial = Trial { arena: Arena::new(&storage), example: self, setting, outcome };
        work(&mut trial);
        trial.outcome
    }
}

fn shared_result(first: &Path, second: &Path, core: &Path) -> Diagnostic {
    let [first, second, core] = [first, second, core].map(Path::display);
    let message = format!("`{first}` and `{second}` would both be stored as `{core}`; rename one");
    Diagnostic::new(USAGE, Span::NONE, message)
}

/// The work on one example. Both results live in one arena, where equal types are one pointer.
struct Trial<'a, 'e> {
    arena: Arena<'a>,
    example: &'e Example,
    setting: &'e Setting,
    outcome: ExampleReport,
}

impl<'a> Trial<'a, '_> {
    /// Compares a new result with the stored one, and returns it.
    fn against_stored(&mut self, options: &Options<'_>) -> Option<(Report<'a>, Snapshot<'a>)> {
        let mut stored = self.stored(options);
        let source = self.source()?;
        let new = self.elaborate(&source, options);
        let snapshot = new.as_ref().map(|(_, snapshot)| snapshot);
        stored.iter_mut().for_each(|stored| stored.keep_own_of_stored(self.arena, snapshot));
        self.compare(&source, [stored.as_ref(), snapshot]);
        new
    }

    fn source(&mut self) -> Option<Source> {
        match self.example {
            Example::Source(path) => {
                Some(self.read(path, None)?.searching(&self.setting.import_folders))
            }
            Example::Orphan(path) => {
                self.note(path, Change::Orphaned);
                None
            }
        }
    }

    fn read(&mut self, path: &Path, language: Option<Language>) -> Option<Source> {
        Source::read_as(path, language).map_err(|it| self.note(path, Change::Unreadable(it))).ok()
    }

    /// The checked stored result, unless there is none fit to compare.
    fn stored(&mut self, options: &Options<'_>) -> Option<Snapshot<'a>> {
        let [core, rest] = [CORE, BASELINE].map(|it| self.example.path().with_extension(it));
        if !core.exists() && !rest.exists() {
            self.note(self.example.path(), Change::Missing);
            return None;
        }
        let mut snapshot = Snapshot::default();
        if core.exists() {
            let source = self.read(&core, None)?;
            snapshot = self.check_core(&core, &source, options)?;
        }
        if rest.exists() {
            let source = self.read(&rest, Some(Language::Core))?;
            let read = baseline::read(source.text(), &mut snapshot);
            read.map_err(|error| self.note(&rest, Change::Unreadable(error))).ok()?;
        }
        Some(snapshot)
    }

    fn check_core(
        &mut self,
        path: &Path,
        core: &Source,
        options: &Options<'_>,
    ) -> Option<Snapshot<'a>> {
        let report = crate::check(self.arena, core, options);
        for fault in faults(self.arena, core, &report, Status::Limited) {
            self.note_fault(path, fault, |error| match Status::of(&error) {
                Status::Rejected | Status::Bug => Change::InvalidStored(error),
                _ => Change::Unreadable(error),
            });
        }
        report.checked.is_some().then(|| Snapshot::of_core(self.arena, &report))
    }

    /// A new result, unless a bug has left nothing of it to compare.
    fn elaborate(
        &mut self,
        source: &Source,
        options: &Options<'_>,
    ) -> Option<(Report<'a>, Snapshot<'a>)> {
        let report = crate::check(self.arena, source, options);
        for fault in faults(self.arena, source, &report, Status::Bug) {
            let solver = options.solver.name().to_owned();
            let file = source.file_of(fault.error.span).path().unwrap_or(self.example.path());
            self.note_fault(file, fault, |error| Change::InvalidEvidence(solver, error));
        }
        let snapshot = Snapshot::of(self.arena, source, &report);
        (snapshot.has_core || report.status() < Status::Bug).then_some((report, snapshot))
    }

    fn compare(&mut self, source: &Source, results: [Option<&Snapshot<'a>>; 2]) {
        [self.outcome.old, self.outcome.new] = results.map(|result| result.map(Snapshot::tally));
        let [Some(old), Some(new)] = results else { return };
        for difference in compare(self.arena, [old, new], self.setting.diffs) {
            let file = source.file_of(difference.span).path().unwrap_or(self.example.path());
            let finding = self.note(file, difference.change);
            finding.position = source.position(difference.span);
            (finding.subject, finding.diff) = (Some(difference.subject), difference.diff);
        }
    }

    /// Stores a result, once its Core has been read back from text and checked again.
    fn store(&mut self, report: &Report<'a>, snapshot: &Snapshot<'a>, options: &Options<'_>) {
        let path = self.example.path();
        let core = report.checked.as_ref().map(|it| self.arena.write_program(it.program()));
        let text = core.as_ref().map(|core| Source::new("new Core", Language::Core, core));
        let errors =
            text.iter().flat_map(|text| crate::check(self.arena, text, options).diagnostics);
        if let Some(error) = errors.into_iter().next() {
            self.note(path, Change::InvalidEvidence(options.solver.name().to_owned(), error));
        } else if report.status() < Status::Bug {
            match replace_files(path, [(CORE, core), (BASELINE, baseline::write(snapshot))]) {
                Ok(is_changed) => self.outcome.accept_all(is_changed),
                Err(error) => {
                    self.note(
                        path,
                        Change::Unreadable(io_error("store the result of", path, &error)),
                    );
                }
            }
        }
    }

    fn note_fault(&mut self, file: &Path, fault: Fault, change: impl FnOnce(Diagnostic) -> Change) {
        let finding = self.note(file, change(fault.error));
        (finding.subject, finding.position) = (fault.subject, fault.position);
    }

    /// Adds a finding about the whole of `file`, which the caller may then narrow.
    fn note(&mut self, file: &Path, change: Change) -> &mut Finding {
        let (file, status) = (file.to_owned(), change.status());
        let findings = &mut self.outcome.findings;
        findings.push(Finding { file, position: None, subject: None, change, status, diff: None });
        findings.last_mut().expect("one was just added")
    }
}

/// Gives the files beside `example` these contents, or removes them, and tells whether any
/// changed. None is touched before all are written in full.
fn replace_files(example: &Path, files: [(&str, Option<String>); 2]) -> io::Result<bool> {
    let (mut staged, mut stale) = (Vec::new(), Vec::new());
    for (extension, text) in files {
        let path = example.with_extension(extension);
        match text {
            Some(text) if std::fs::read(&path).is_ok_and(|old| old == text.as_bytes()) => {}
            Some(text) => staged.push(Staged::new(&path, &text)?),
            None => stale.extend(path.exists().then_some(path)),
        }
    }
    let is_changed = !staged.is_empty() || !stale.is_empty();
    staged.into_iter().try_for_each(Staged::commit)?;
    stale.iter().try_for_each(std::fs::remove_file)?;
    Ok(is_changed)
}
