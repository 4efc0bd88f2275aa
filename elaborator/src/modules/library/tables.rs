//! What the build script writes.
//!
//! The rows hold offsets into one string. Pointers would each have to be relocated at every start
//! of the program, whether or not it used the library.

use std::ops::Range;

use super::{Entry, ModuleId, PieceId, Role};

include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// A range of the one string.
#[derive(Clone, Copy)]
pub(super) struct Text(u32, u32);

impl Text {
    pub(super) fn get(self) -> &'static str {
        &POOL[self.0 as usize..self.1 as usize]
    }
}

/// The Prelude is first, then the internal modules, and then the rest by name.
pub(super) struct Module {
    pub(super) name: Text,
    pub(super) header: Text,
}

pub(super) struct Piece {
    pub(super) module: ModuleId,
    pub(super) text: Text,
    /// For an instance, the names that it waits for, with spaces between them.
    pub(super) needs: Text,
}

/// Sorted by text. Its entries are sorted by role, and then by module.
pub(super) struct Word {
    pub(super) text: Text,
    pub(super) entries: Range<u16>,
}
