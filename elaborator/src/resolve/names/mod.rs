//! What names mean: the top-level entities, the imports that make the library's visible, and the
//! local variables in scope.

mod declare;
mod exports;
mod globals;
mod imports;
mod locals;
mod lookup;
mod spelling;

pub(crate) use globals::{Entity, EntityId, Globals, ItemId, Sort, Source};
pub(crate) use imports::Imports;
pub(crate) use locals::{Locals, Mark};
pub(crate) use lookup::is_constructor;

/// Classes and families count as types, and data constructors as values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Namespace {
    Type,
    Value,
}

/// Where a declaration stands. All of the library shares one scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    User,
    Library,
}
