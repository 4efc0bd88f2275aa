//! A set that hashes nothing while it has only a few members, as most sets of variables do.

use std::hash::Hash;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

const FEW: usize = 8;

/// A set that hashes only once it has more than a few members.
pub struct SmallSet<T> {
    first: SmallVec<[T; FEW]>,
    later: FxHashSet<T>,
}

impl<T> Default for SmallSet<T> {
    fn default() -> SmallSet<T> {
        SmallSet { first: SmallVec::new(), later: FxHashSet::default() }
    }
}

impl<T: Eq + Hash> SmallSet<T> {
    /// Whether it has this member.
    pub fn contains(&self, member: &T) -> bool {
        self.first.contains(member) || self.later.contains(member)
    }

    /// Says whether the member is new.
    pub fn insert(&mut self, member: T) -> bool {
        if self.first.contains(&member) {
            return false;
        }
        if self.first.len() == FEW {
            return self.later.insert(member);
        }
        self.first.push(member);
        true
    }
}
