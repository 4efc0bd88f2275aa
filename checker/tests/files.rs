//! Core files and their verdicts.
//!
//! A file in `invalid/` opens with `-- rule: fragment of the message`.

use std::path::{Path, PathBuf};

use coax_checker::{Error, Rule, check};
use coax_core_ir::{Arena, ReadErrorKind, Storage};

fn files(folder: &str) -> Vec<(PathBuf, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(folder);
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> =
        paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect();
    assert!(!files.is_empty());
    files
}

/// The verdict on a text, and the text as the writer gives it back.
fn judge(text: &str) -> (Result<(), Error>, String) {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let program = arena.read_program(text).unwrap_or_else(|error| panic!("{error:?} in\n{text}"));
    let written = arena.write_program(&program);
    (check(arena, program).map(drop), written)
}

fn heading(text: &str) -> (&str, &str) {
    text.lines().next().unwrap().trim_start_matches("-- ").split_once(": ").unwrap()
}

#[test]
fn valid_files_are_accepted_before_and_after_a_round_trip() {
    for (path, text) in files("valid") {
        let (verdict, written) = judge(&text);
        assert_eq!(verdict, Ok(()), "{path:?}");
        assert_eq!(judge(&written), (Ok(()), written), "{path:?}");
    }
}

#[test]
fn invalid_files_are_refused_for_the_right_reason() {
    for (path, text) in files("invalid") {
        let (rule, fragment) = heading(&text);
        let (verdict, written) = judge(&text);
        let error = verdict.expect_err(&format!("{path:?} is accepted"));
        assert_eq!(error.rule.name(), rule, "{path:?}: {error}");
        assert!(error.to_string().contains(fragment), "{path:?}: {error}");

        let (verdict, rewritten) = judge(&written);
        assert!(verdict.is_err() && rewritten == written, "{path:?}");
    }
}

#[test]
fn circular_proofs_cannot_be_read() {
    for (path, text) in files("circular") {
        let storage = Storage::new();
        let error = Arena::new(&storage).read_program(&text).unwrap_err();
        assert_eq!(error.kind, ReadErrorKind::Unbound, "{path:?}");
        assert!(error.message.contains(heading(&text).1), "{path:?}: {error}");
    }
}

/// `congruence` fails only through its premises.
#[test]
fn every_rule_has_an_invalid_file() {
    let files = files("invalid");
    for rule in Rule::ALL.iter().filter(|&&rule| rule != Rule::Congruence) {
        assert!(files.iter().any(|(_, text)| heading(text).0 == rule.name()), "{rule}");
    }
}

#[test]
fn an_error_names_the_rule_the_innermost_place_and_both_types() {
    let text = "coax-core 1 def f : Int -> Int = \\(x : Int) -> f (f 'c')";
    let error = judge(text).0.unwrap_err();
    assert_eq!(&text[error.span.start as usize..error.span.end as usize], "'c'");
    assert_eq!(
        error.to_string(),
        "[application] in `f`: a term has the wrong type: expected `Int`, found `Char`"
    );
}

#[test]
fn errors_outside_terms_point_at_the_smallest_item() {
    for (text, declaration, place) in [
        ("type T : Int -> Type primitive p : T", "p", "primitive p : T"),
        ("type T : Type data T | A Int | B U", "T", "B U"),
        ("closed family F : Type | A : F ~ Int | B : F ~ U", "F", "B : F ~ U"),
        ("lemma l : |- Int ~ Int by <Int>, Int ~ Char by <Int>", "l", "Int ~ Char by <Int>"),
        ("def f : Int = (\\@a -> \\(x : U) -> x) @Int", "f", "\\(x : U) -> x"),
        ("def f : Int = (f 1) 2", "f", "f 1"),
    ] {
        let text = format!("coax-core 1 {text}");
        let error = judge(&text).0.unwrap_err();
        let found = &text[error.span.start as usize..error.span.end as usize];
        assert_eq!((error.declaration.as_str(), found), (declaration, place));
    }
}

#[test]
fn the_summary_counts_what_is_declared_and_assumed() {
    let text = "coax-core 2 type T : Type data T type role T family F a : Type axiom A : F T ~ T
        closed family G a : Type | B : G T ~ T | C : G Int ~ T | D : G Char ~ T
        primitive p : T def x : T = p def y : T = x
        lemma k : |- lemma l : |- lemma m : |- lemma n : |- lemma o : |-";
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let checked = check(arena, arena.read_program(text).unwrap()).unwrap();
    assert_eq!(checked.program().declarations.len(), 14);
    assert_eq!(
        format!("{checked:?}"),
        "Checked(Summary { types: 3, definitions: 2, lemmas: 5, axioms: 4, primitives: 1 })"
    );
}
