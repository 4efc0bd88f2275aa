//! What names mean.
//!
//! | module | job |
//! |---|---|
//! | [`globals`], [`declare`] | the top-level entities of all modules |
//! | [`scope`] | a module's imports and export list |
//! | [`visibility`] | which entity a name means in a module, and which it exports |
//! | [`imports`], [`exports`] | what may be wrong with those lists |
//! | [`lookup`], [`spelling`] | a use of a name, and the advice if it means nothing |
//! | [`associated`] | the family at the head of an associated instance |
//! | [`core_names`] | one name for each entity in Core |
//! | [`locals`] | the local variables in scope |
//! | [`by_name`] | the map behind the busiest tables |

mod associated;
mod by_name;
mod core_names;
mod declare;
mod exports;
mod fields;
mod globals;
mod imports;
mod locals;
mod lookup;
mod scope;
mod spelling;
mod visibility;

pub(crate) use crate::modules::Origin;
use crate::modules::library::Role;
pub(crate) use by_name::ByName;
pub(crate) use globals::{Entity, EntityId, Globals, Item, ItemId, Sort, Source};
pub(crate) use locals::{Locals, Mark};
pub(crate) use lookup::is_constructor;
pub(crate) use visibility::Visibility;

/// Classes and families count as types, and data constructors as values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Namespace {
    Type,
    Value,
}

impl Namespace {
    pub(crate) const ALL: [Namespace; 2] = [Namespace::Type, Namespace::Value];

    /// The role of the library's pieces that declare such a name.
    pub(crate) fn role(self) -> Role {
        match self {
            Namespace::Type => Role::Type,
            Namespace::Value => Role::Value,
        }
    }
}
