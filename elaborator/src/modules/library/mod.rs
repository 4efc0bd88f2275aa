//! The embedded library, as text that the build script has cut into pieces and indexed.
//!
//! Its definitions, under `library/base/`, share one scope. A public module is only an export list.

mod base;
mod words;

pub(crate) use base::{base_class_has, base_exports};

struct Tables {
    /// Names and sources. The Prelude is first, so that it is the home of all that it exports.
    modules: &'static [(&'static str, &'static str)],
    pieces: &'static [&'static str],
    /// Sorted by word.
    by_word: &'static [(&'static str, &'static [PieceId])],
    instances: &'static [InstancePiece],
}

static TABLES: Tables = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// One declaration that binds names, or a signature together with its clauses.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct PieceId(u16);

impl PieceId {
    pub(crate) fn text(self) -> &'static str {
        TABLES.pieces[usize::from(self.0)]
    }
}

/// An instance of a class or of a family.
pub(crate) struct InstancePiece {
    pub(crate) text: &'static str,
    /// Its class or family, and the type constructors in its head.
    pub(crate) needs: &'static [&'static str],
}

/// The pieces that may declare `name`, or give its fixity or kind.
pub(crate) fn candidates(name: &str) -> &'static [PieceId] {
    // Words mostly differ in their first byte, which is not worth a call.
    let position = TABLES.by_word.binary_search_by(|(word, _)| word.bytes().cmp(name.bytes()));
    position.map_or(&[], |position| TABLES.by_word[position].1)
}

/// Every name that has [`candidates`].
pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    TABLES.by_word.iter().map(|&(word, _)| word)
}

pub(crate) fn instances() -> &'static [InstancePiece] {
    TABLES.instances
}

/// The source of the public module with this dotted name.
pub(crate) fn module(name: &str) -> Option<&'static str> {
    TABLES.modules.iter().find(|&&(module, _)| module == name).map(|&(_, source)| source)
}

pub(crate) fn module_names() -> impl Iterator<Item = &'static str> {
    TABLES.modules.iter().map(|&(module, _)| module)
}

/// The first public module whose export list spells out `name`.
pub(crate) fn module_exporting(name: &str) -> Option<&'static str> {
    let lists_name = |source: &str| {
        source.split_once('(').is_some_and(|(_, list)| words::words(list).any(|word| word == name))
    };
    TABLES.modules.iter().find(|(_, source)| lists_name(source)).map(|&(module, _)| module)
}
