//! Short programs, each with the verdict that Haskell gives it.
//!
//! In a file `tests/language/TOPIC.cases`, a line `=== name` starts a program, and the text before
//! the first of them is part of every one. A line that ends in `-- expect: code` must draw that
//! error or warning, and no other line may draw any. A line `-- says: words` asks for those words
//! in some diagnostic. The language is Haskell 2010. Pragmas and
//! imports may stand anywhere, and a program with no header gets one.

use std::collections::BTreeSet;
use std::fs;

use coax::{Arena, Language, Options, Source, Storage};

const HEADING: &str = "\n=== ";
const MARK: &str = "-- expect: ";
const WORDS: &str = "-- says: ";

/// Ample for a short program, and soon spent by an endless one.
const BUDGET: u64 = 20_000;

/// Diagnostics, each as its line and its code.
type Verdict = BTreeSet<(usize, String)>;

#[test]
fn each_case_gets_its_verdict() {
    let mut paths: Vec<_> =
        fs::read_dir("tests/language").unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut failures = String::new();
    for path in paths {
        let text = fs::read_to_string(&path).unwrap();
        let (shared, cases) = text.split_once(HEADING).expect("a file has a case");
        for case in cases.split(HEADING) {
            let (name, body) = case.split_once('\n').expect("a case has a program");
            if let Some(difference) = difference(&program(shared, body)) {
                failures += &format!("{}: {name}\n{difference}\n", path.display());
            }
        }
    }
    assert!(failures.is_empty(), "\n{failures}");
}

/// The lines of a case, in the order that a module needs.
fn program<'t>(shared: &'t str, body: &'t str) -> Vec<&'t str> {
    let mut lines: Vec<_> = shared.lines().chain(body.lines()).collect();
    if !lines.iter().any(|line| line.starts_with("module ")) {
        lines.push("module Case where");
    }
    let openings = ["{-# LANGUAGE ", "module ", "import "];
    lines.sort_by_key(|line| openings.iter().take_while(|&it| !line.starts_with(it)).count());
    lines
}

/// How the diagnostics differ from the marks, if they do.
fn difference(lines: &[&str]) -> Option<String> {
    let marks = lines.iter().zip(1..).flat_map(|(line, number)| {
        line.split(MARK).skip(1).map(move |code| (number, code.trim().to_owned()))
    });
    let (expected, (actual, said)): (Verdict, _) = (marks.collect(), verdict(lines.join("\n")));
    let describe = |what, (number, code): &(usize, String)| {
        format!("    {what} {code} at: {}\n", lines[number - 1])
    };
    let missing = expected.difference(&actual).map(|it| describe("missing", it));
    let unexpected = actual.difference(&expected).map(|it| describe("unexpected", it));
    let words = lines.iter().filter_map(|line| line.strip_prefix(WORDS));
    let unsaid =
        words.filter(|it| !said.contains(it)).map(|it| format!("    no \"{it}\" in:\n{said}\n"));
    Some(missing.chain(unexpected).chain(unsaid).collect::<String>()).filter(|it| !it.is_empty())
}

/// The verdict, and all the text of its diagnostics.
fn verdict(text: String) -> (Verdict, String) {
    let source = Source::new("Case.hs", Language::Haskell, text);
    let mut options = Options::default();
    options.extensions.push("Haskell2010".to_owned());
    options.budget = BUDGET;
    let storage = Storage::new();
    let report = coax::check(Arena::new(&storage), &source, &options);
    assert!(report.checked.is_some() || report.diagnostics.iter().any(|it| it.is_error()));
    let line = |span| source.position(span).map_or(1, |position| position.line);
    let verdict = report.diagnostics.iter().map(|it| (line(it.span), it.code.name.to_owned()));
    let said = report.diagnostics.iter().flat_map(|it| {
        [&it.message].into_iter().chain(it.labels.iter().map(|(_, remark)| remark)).chain(&it.notes)
    });
    (verdict.collect(), said.cloned().collect::<Vec<_>>().join("\n"))
}
