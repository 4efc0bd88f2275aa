//! Finds Haskell programs, and takes them to checked Core.

use std::path::{Path, PathBuf};

use coax::{Arena, Checked, Options, Source, solver::Closure};

/// The Core of a program that must be accepted.
pub fn checked<'a>(arena: Arena<'a>, source: &Source) -> Checked<'a> {
    let report = coax::check(arena, source, &Options::new(&Closure));
    let messages: Vec<_> = report.diagnostics.iter().map(|it| &it.message).collect();
    report.checked.unwrap_or_else(|| panic!("{}: {messages:#?}", source.name()))
}

/// The `.hs` files at any depth under `folder`, in order.
pub fn programs(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(programs(path));
        } else if path.extension().is_some_and(|extension| extension == "hs") {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// The examples of one file that are there to be run.
pub fn examples() -> Vec<PathBuf> {
    let is_other = |path: &PathBuf| {
        ["examples/errors", "examples/modules"].iter().any(|it| path.starts_with(it))
    };
    programs("examples").into_iter().filter(|path| !is_other(path)).collect()
}
