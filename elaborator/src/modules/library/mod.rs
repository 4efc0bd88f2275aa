//! The embedded library: ordinary modules, which the build script has cut into pieces and indexed.
//!
//! A run parses a module's header only to ask what it exports, and a piece only to use it.

mod base;
mod tables;
mod words;

pub(crate) use base::{class_lacks, is_newcomer, module_lacks};
use tables::{ENTRIES, FILTER, MODULES, PIECES, PREFIXES, WORDS};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ModuleId(u16);

impl ModuleId {
    pub(crate) const PRELUDE: ModuleId = ModuleId(0);

    /// `Internal`, which also declares what is built in, such as lists and `Int`.
    pub(crate) const INTERNAL: ModuleId = ModuleId(1);

    pub(crate) fn named(name: &str) -> Option<ModuleId> {
        modules().find(|module| module.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        MODULES[usize::from(self.0)].name.get()
    }

    /// Its pragmas, its export list and its imports.
    pub(crate) fn header(self) -> &'static str {
        MODULES[usize::from(self.0)].header.get()
    }

    /// Whether only the library may import it.
    pub(crate) fn is_internal(self) -> bool {
        self.name().starts_with("Internal")
    }

    pub(crate) fn is_part_of_prelude(self) -> bool {
        self == ModuleId::PRELUDE || self.is_internal()
    }

    fn lists(self, name: &str) -> bool {
        let exports = self.header().split("\nimport").next().and_then(|it| it.split_once('('));
        exports.is_some_and(|(_, list)| {
            list.contains(name) && words::words(list).any(|word| word == name)
        })
    }
}

/// One declaration, or a signature together with its definition.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PieceId(u16);

impl PieceId {
    pub(crate) fn module(self) -> ModuleId {
        PIECES[usize::from(self.0)].module
    }

    pub(crate) fn text(self) -> &'static str {
        PIECES[usize::from(self.0)].text.get()
    }

    /// For an instance, its class or family and the type constructors in its head.
    pub(crate) fn needs(self) -> impl Iterator<Item = &'static str> {
        PIECES[usize::from(self.0)].needs.get().split_ascii_whitespace()
    }
}

/// What a piece has to do with a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It declares a type, family or class of that name.
    Type,
    /// It declares a value or constructor of that name.
    Value,
    /// It gives its fixity, kind or roles.
    Remark,
    /// It is an instance with that name in its head.
    Instance,
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) role: Role,
    pub(crate) piece: PieceId,
}

/// The pieces that have to do with `name`.
pub(crate) fn entries(name: &str) -> &'static [Entry] {
    let prefix = words::prefix(name);
    let (byte, bit) = words::place_in_filter(prefix);
    if FILTER[byte] & bit == 0 {
        return &[];
    }
    let first = PREFIXES.partition_point(|&other| other < prefix);
    let mut alike = (first..WORDS.len()).take_while(|&position| PREFIXES[position] == prefix);
    let position = alike.find(|&position| WORDS[position].text.get() == name);
    position.map_or(&[], |position| {
        let entries = &WORDS[position].entries;
        &ENTRIES[usize::from(entries.start)..usize::from(entries.end)]
    })
}

/// The pieces that have this role for `name`, in the order of their modules.
pub(crate) fn pieces(name: &str, role: Role) -> impl Iterator<Item = PieceId> {
    entries(name).iter().filter(move |entry| entry.role == role).map(|entry| entry.piece)
}

/// Every name that has [`entries`].
pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    WORDS.iter().map(|word| word.text.get())
}

pub(crate) fn modules() -> impl Iterator<Item = ModuleId> {
    (0..MODULES.len() as u16).map(ModuleId)
}

/// The public modules whose export lists spell out `name`.
pub(crate) fn modules_listing(name: &str) -> impl Iterator<Item = ModuleId> {
    modules().filter(move |module| !module.is_internal() && module.lists(name))
}
