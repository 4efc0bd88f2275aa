//! Finds the modules of a program, and the part of the library that they need.
//!
//! | module | job |
//! |---|---|
//! | [`files`] | how the caller supplies the text of other files |
//! | [`graph`] | follows the imports, and puts each module after those that it imports |
//! | [`library`] | the embedded modules, and their index |
//! | [`reach`] | loads a declaration of the library once the program may need it |

pub(crate) mod codes;
mod files;
mod graph;
pub(crate) mod library;
mod reach;

pub(crate) use files::NoFiles;
pub use files::{File, Files, Request};
pub(crate) use graph::{Linked, follow_imports, implicit_prelude};
pub(crate) use reach::Reach;

/// The module in which a declaration stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Origin {
    Library(library::ModuleId),
    /// The position of one of the user's modules. Each comes after those that it imports.
    User(u32),
}

impl Origin {
    /// Its position in a resolved program, where all of the library is the first module.
    pub(crate) fn position(self) -> usize {
        match self {
            Origin::Library(_) => 0,
            Origin::User(position) => position as usize + 1,
        }
    }

    pub(crate) fn is_library(self) -> bool {
        matches!(self, Origin::Library(_))
    }
}
