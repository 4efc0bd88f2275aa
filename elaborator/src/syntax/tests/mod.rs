//! Tests of reading. Most compare two spellings of one tree, or look at the error for a text.

mod errors;
mod extensions;
mod goals;
mod grammar;
mod layout;
mod literals;
mod size;

use coax_core_ir::{Arena, Storage};

use super::{Extensions, parse_library, parse_module};
use crate::{Code, Diagnostic};

/// The trees of two texts, without their places.
#[track_caller]
fn trees(texts: [&str; 2]) -> [String; 2] {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    texts.map(|text| match parse_library(arena, text, Extensions::default()) {
        Ok(module) => format!("{:?}", module.declarations),
        Err(error) => panic!("{text}\n{error:?}"),
    })
}

#[track_caller]
fn same(text: &str, plain: &str) {
    let [first, second] = trees([text, plain]);
    assert_eq!(first, second, "\n{text}\n{plain}");
}

#[track_caller]
fn different(text: &str, other: &str) {
    let [first, second] = trees([text, other]);
    assert_ne!(first, second, "\n{text}\n{other}");
}

fn error(text: &str) -> Option<Diagnostic> {
    parse_module(Arena::new(&Storage::new()), text, Extensions::default()).err()
}

#[track_caller]
fn reads(text: &str) {
    assert_eq!(error(text), None, "\n{text}");
}

/// Asserts the error's code, the text at its place, and a part of its message.
#[track_caller]
fn fails(text: &str, code: Code, place: &str, message: &str) {
    let error = error(text).unwrap_or_else(|| panic!("this was read:\n{text}"));
    let found = &text[error.span.start as usize..error.span.end as usize];
    assert_eq!((error.code.name, found), (code.name, place), "\n{text}\n{}", error.message);
    assert!(error.message.contains(message), "\n{text}\n{}", error.message);
}
