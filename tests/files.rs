//! Programs of several files, literate files and the preprocessor, each with GHC's verdict.
//!
//! In `tests/files/TOPIC.cases`, a line `=== name` starts a case, and a line `--- PATH` one of its
//! files. The first file is checked. A line with `expect: code` must draw that error or warning, and
//! no other line may draw any. The file `stdout`, if there is one, holds what `main` prints.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use coax::{Arena, Options, Source, Storage};

/// Diagnostics, each as its file, its line and its code.
type Verdict = BTreeSet<(String, usize, String)>;

#[test]
fn each_case_gets_its_verdict() {
    let mut failures = String::new();
    for entry in fs::read_dir("tests/files").unwrap() {
        let text = fs::read_to_string(entry.unwrap().path()).unwrap();
        for case in text.split("\n=== ").skip(1) {
            let mut parts = case.split("\n--- ");
            let name = parts.next().unwrap();
            let files: Vec<_> = parts.map(|part| part.split_once('\n').unwrap()).collect();
            let (expected, actual) = (expectation(&files), outcome(&files));
            if expected != actual {
                failures += &format!("{name}\n  expected {expected:?}\n  but got  {actual:?}\n");
            }
        }
    }
    assert!(failures.is_empty(), "\n{failures}");
}

fn expectation(files: &[(&str, &str)]) -> (Verdict, Option<String>) {
    let marks = files.iter().flat_map(|&(path, text)| {
        text.lines().zip(1..).filter_map(move |(line, number)| {
            let code = line.split_once("expect: ")?.1.split_whitespace().next()?;
            Some((path.to_owned(), number, code.to_owned()))
        })
    });
    let printed = files.iter().find(|(path, _)| *path == "stdout");
    (marks.collect(), printed.map(|(_, text)| text.trim().to_owned()))
}

fn outcome(files: &[(&str, &str)]) -> (Verdict, Option<String>) {
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in files {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let source = Source::read(folder.path().join(files[0].0)).unwrap();
    let storage = Storage::new();
    let report = coax::check(Arena::new(&storage), &source, &Options::default());
    let verdict = report.diagnostics.iter().map(|diagnostic| {
        let file = Path::new(source.file_of(diagnostic.span).name());
        let file = file.strip_prefix(folder.path()).unwrap().to_string_lossy().replace('\\', "/");
        let line = source.position(diagnostic.span).map_or(0, |position| position.line);
        (file, line, diagnostic.code.name.to_owned())
    });
    let runs = files.iter().any(|(path, _)| *path == "stdout");
    let printed =
        report.checked.as_ref().filter(|_| runs).map(|checked| {
            coax::eval::evaluate(checked, "main", 1_000_000).unwrap().trim().to_owned()
        });
    (verdict.collect(), printed)
}
