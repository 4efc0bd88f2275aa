//! What inference and the solvers do with Core types. The checker has its own versions.

mod index;
mod matching;
mod overlap;
mod small_set;
mod substitution;
#[cfg(test)]
mod tests;
mod walk;

pub use coax_core_ir::Table;
pub use index::{Index, Key, Place};
pub use matching::{have_one_root, match_kind, match_types};
pub use overlap::{are_compatible, may_unify, patterns_of};
pub use small_set::SmallSet;
pub use substitution::{Substitution, instantiate, quantify};
pub use walk::{Rebuild, Step, UNREMEMBERED_VISITS, for_each_part};
