//! `coax check`: checks files on all cores, and reports on each in the order of the arguments.

mod summary;
mod together;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};

use rustc_hash::FxHashMap;

use super::arguments::{Check, Shared};
use super::prove::Presentation;
use super::records::Record;
use super::{Outcome, Run, is_dash, name_of, usage};
use crate::files::files_under;
use crate::{Arena, Diagnostic, Language, Options, Position, Source, Stats, Storage, cores};
pub(super) use summary::Contents;
use summary::Summary;

/// What checking a file needs, on any thread.
struct Checker<'r> {
    options: &'r Options<'r>,
    shared: &'r Shared,
    presentation: Presentation,
}

/// All that is said of one file, which outlives its arena.
#[derive(Clone)]
struct Finished {
    /// The file itself, or one that imports it.
    source: Arc<Source>,
    goal_records: Vec<u8>,
    trace: Vec<u8>,
    diagnostics: Vec<Diagnostic>,
    stats: Stats,
    summary: Summary,
}

/// A file to check, or a folder with what is wrong with it.
type Entry = (PathBuf, Option<Diagnostic>);

/// The diagnostics so far, each with whether it was found by way of an import.
type Reported = FxHashMap<(String, Option<(usize, usize)>, String), bool>;

impl Run<'_> {
    pub(super) fn check(&mut self, arguments: &Check) -> Outcome {
        let entries: Vec<_> = arguments.paths.iter().flat_map(|path| entries_of(path)).collect();
        let (options, shared) = (self.options.clone(), self.shared.clone());
        let checker =
            Checker { options: &options, shared: &shared, presentation: self.presentation() };
        let together = checker.check_together(&entries);
        let mut reported = Reported::default();
        let work = |(path, fault): &Entry| match (fault, together.get(path)) {
            (Some(fault), _) => Err(fault.clone()),
            (None, Some(finished)) => Ok(finished.clone()),
            (None, None) => Ok(checker.check(shared.open(path, shared.language())?)),
        };
        in_order(&entries, work, |(path, _), result| match result {
            Ok(finished) => self.present(&name_of(path), finished, &mut reported),
            Err(error) => self.console.fail(&name_of(path), &error),
        });
        Ok(())
    }

    /// A fault in a module that several files import is shown only once.
    fn present(&mut self, file: &str, mut finished: Finished, reported: &mut Reported) {
        let source = &*finished.source;
        finished.diagnostics.retain(|it| {
            let home = source.file_of(it.span).name();
            let position = source.position(it.span).map(|Position { line, column }| (line, column));
            let was_imported =
                reported.insert((home.into(), position, it.message.clone()), home != file);
            was_imported.is_none_or(|was_imported| !was_imported && home == file)
        });
        self.console.write(|output| output.write_all(&finished.goal_records));
        self.report_parts(source, &finished.trace, &finished.diagnostics, finished.stats);
        let Summary { status, description, contents } = finished.summary;
        self.console.raise(status);
        self.console.print(format_args!("{file}: {}: {description}\n", status.name()));
        self.console.record(&Record::Summary { file, status: status.name(), contents });
    }
}

impl Checker<'_> {
    fn check(&self, source: Source) -> Finished {
        let storage = Storage::new();
        let arena = Arena::new(&storage);
        let report = crate::check(arena, &source, self.options);
        Finished {
            source: Arc::new(source),
            goal_records: self.presentation.goal_records(arena, &report),
            trace: super::trace::whole(self.presentation.audience, arena, &report),
            summary: Summary::of(&report),
            stats: report.stats,
            diagnostics: report.diagnostics,
        }
    }
}

fn entries_of(path: &Path) -> Vec<Entry> {
    if is_dash(path) || !path.is_dir() {
        return vec![(path.to_owned(), None)];
    }
    let mut files = match files_under(path) {
        Ok(files) => files,
        Err(error) => return vec![(path.to_owned(), Some(error))],
    };
    files.retain(|file| Language::of_extension(file).is_some());
    if files.is_empty() {
        let error = usage(format!("`{}` holds no `.hs`, `.eqs` or `.fc` file", path.display()));
        return vec![(path.to_owned(), Some(error))];
    }
    files.into_iter().map(|file| (file, None)).collect()
}

/// Does `work` on all cores, and gives each result to `finish` once those before it have been.
fn in_order<Item: Sync, Done: Send>(
    items: &[Item],
    work: impl Fn(&Item) -> Done + Sync,
    mut finish: impl FnMut(&Item, Done),
) {
    // For one file, to start the threads would take longer than many a file does.
    if items.len() == 1 || !cores::has_threads() {
        return items.iter().for_each(|item| finish(item, work(item)));
    }
    rayon::in_place_scope_fifo(|scope| {
        let (sender, receiver) = mpsc::channel();
        for (position, item) in items.iter().enumerate() {
            let (sender, work) = (sender.clone(), &work);
            scope.spawn_fifo(move |_| drop(sender.send((position, work(item)))));
        }
        drop(sender);
        let (mut early, mut next) = (BTreeMap::new(), 0);
        for (position, done) in receiver {
            early.insert(position, done);
            while let Some(done) = early.remove(&next) {
                finish(&items[next], done);
                next += 1;
            }
        }
    });
}
