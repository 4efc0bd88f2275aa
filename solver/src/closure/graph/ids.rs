//! Typed positions in the graph's vectors.

use std::num::NonZeroU32;

macro_rules! define_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(NonZeroU32);

        impl $name {
            pub(crate) fn at(index: usize) -> $name {
                $name(NonZeroU32::MIN.saturating_add(index as u32))
            }

            pub(crate) fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }
    };
}

define_id! {
    /// A type in the graph. It is greater than those of its parts.
    NodeId
}

define_id! {
    /// A recorded equation. A later one is greater.
    EdgeId
}

define_id! {
    /// A cell of a linked list that lives in a vector.
    CellId
}

/// Two nodes which are or should be equal.
pub(crate) type Pair = (NodeId, NodeId);
