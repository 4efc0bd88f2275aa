//! Core text, whose grammar is in `docs/core.md`: a writer, and a reader that undoes it.

mod error;
mod lexer;
mod read;
pub(crate) mod spelling;
mod write;

pub use error::{ReadError, ReadErrorKind};
pub use write::{CoercionSite, WrittenDeclaration};

/// The first word of a file.
const MAGIC: &str = "coax-core";

/// The newest version. The writer claims it only for a program that needs it.
const VERSION: u32 = 2;
