//! Checks many modules of one package as one program, so that each is elaborated once.
//!
//! Checked one by one, each module would bring all its imports along, which is quadratic. So a
//! made-up module imports them all. If that is accepted, each of them would be accepted alone, since
//! a module sees only what it imports. If not, they are checked one by one after all.
//!
//! Headers are only skimmed here. A wrong guess leaves a file out, and it is checked alone.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Checker, Entry, Finished};
use crate::source::root_folder;
use crate::{Language, Source, Status, cores};

/// With fewer modules that import each other, each gets a Core and a summary of its own.
const LEAST_IMPORTERS: usize = 16;

struct Header<'p> {
    path: &'p Path,
    name: String,
    imports: Vec<String>,
}

impl Checker<'_> {
    /// The results for those of `entries` that have been accepted together.
    pub(super) fn check_together(&self, entries: &[Entry]) -> FxHashMap<PathBuf, Finished> {
        let wants_each =
            self.shared.stats || self.options.trace || self.shared.language().is_some();
        if entries.len() < LEAST_IMPORTERS || wants_each {
            return FxHashMap::default();
        }
        let headers = cores::map(entries, |(path, _)| skim(path));
        let mut packages: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for header in headers.into_iter().flatten() {
            packages.entry(root_folder(header.path, Some(&header.name))).or_default().push(header);
        }
        let results = cores::map(packages, |(root, all)| self.check_package(root, &all));
        results.into_iter().flatten().flatten().collect()
    }

    fn check_package(&self, root: PathBuf, all: &[Header<'_>]) -> Option<Vec<(PathBuf, Finished)>> {
        let names: FxHashSet<_> = all.iter().map(|header| &header.name).collect();
        let importers: Vec<_> =
            all.iter().filter(|it| it.imports.iter().any(|name| names.contains(name))).collect();
        if importers.len() < LEAST_IMPORTERS {
            return None;
        }
        let imports: String =
            importers.iter().map(|it| format!("import {} ()\n", it.name)).collect();
        let source = Source::new("", Language::Haskell, format!("module All' where\n{imports}"));
        let whole = self.check(source.searching(self.shared.import_folders()).searching([root]));
        if whole.summary.status != Status::Accepted {
            return None;
        }
        let source = &whole.source;
        let covered: FxHashSet<_> = source.imported_files().filter_map(Source::path).collect();
        let modules = covered.iter().filter(|path| is_module(path)).count();
        let summary = whole.summary.clone().shared_by(modules);
        let mut warnings: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for warning in &whole.diagnostics {
            warnings.entry(source.file_of(warning.span).path()).or_default().push(warning.clone());
        }
        let results = importers.iter().filter(|it| covered.contains(it.path)).map(|header| {
            let finished = Finished {
                source: source.clone(),
                goal_records: Vec::new(),
                trace: Vec::new(),
                diagnostics: warnings.remove(&Some(header.path)).unwrap_or_default(),
                stats: whole.stats,
                summary: summary.clone(),
            };
            (header.path.to_owned(), finished)
        });
        Some(results.collect())
    }
}

fn is_module(path: &Path) -> bool {
    matches!(Language::of_extension(path), Some(Language::Haskell | Language::LiterateHaskell))
}

/// The header of a module that another could import.
fn skim(path: &Path) -> Option<Header<'_>> {
    let source = (is_module(path) && path.is_file()).then(|| Source::read(path).ok())??;
    let after = |keyword| {
        let lines =
            source.code().lines().filter_map(move |line| line.trim_start().strip_prefix(keyword));
        lines.filter_map(|rest| {
            rest.split([' ', '(']).find(|word| word.starts_with(char::is_uppercase))
        })
    };
    let name = after("module ").next()?.to_owned();
    let imports = after("import ").map(str::to_owned).collect();
    path.with_extension("").ends_with(name.replace('.', "/")).then_some(Header {
        path,
        name,
        imports,
    })
}
