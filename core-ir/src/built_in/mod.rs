//! What version 2 adds to Core: literals, built-in families, casts in types, and roles.
//!
//! The syntax trees of version 1 are closed, so each addition is one of their nodes under a
//! [reserved](crate::Name::is_reserved) name. A pass that only walks or substitutes needs no case
//! for it. Any other pass uses the builders and views here, and never sees the encoding.
//!
//! | part | adds | stored as |
//! |---|---|---|
//! | [`literal`] | `3`, `"abc"` and `'c'` as types | a constructor |
//! | [`operation`] | arithmetic, comparison, and operations on symbols | a family |
//! | [`cast`] | a type seen at another kind | a family |
//! | [`role`] | representational equations, and role declarations | families; an axiom |
//! | [`rule`] | the coercions for all of these | a family congruence, or an axiom if it counts as a use |

mod cast;
mod literal;
mod operation;
mod role;
mod rule;
mod signature;

pub use cast::Cast;
pub use literal::TypeLiteral;
pub use operation::Operation;
pub use role::{Role, RoleDeclaration};
pub use rule::BuiltInRule;
pub(crate) use signature::Signatures;
