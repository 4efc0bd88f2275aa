//! A map whose keys are a name and something more, such as its module.

use std::hash::Hash;

use coax_core_ir::{Name, Table};
use rustc_hash::FxHashMap;

/// Most names have one entry, which is kept at the name's number. Names are numbered in the order
/// of the text, so a pass over a large module reads this in order, and not at random.
pub(crate) struct ByName<More, Value> {
    first: Table<(More, Value)>,
    others: FxHashMap<(Name, More), Value>,
}

impl<More, Value> Default for ByName<More, Value> {
    fn default() -> Self {
        ByName { first: Table::default(), others: FxHashMap::default() }
    }
}

impl<More: Copy + Eq + Hash, Value: Copy> ByName<More, Value> {
    #[inline]
    pub(crate) fn get(&self, name: Name, more: More) -> Option<Value> {
        let (first, value) = self.first.get(name.index())?;
        if first == more { Some(value) } else { self.other(name, more) }
    }

    #[inline(never)] // So that `get` is small enough to be inlined.
    fn other(&self, name: Name, more: More) -> Option<Value> {
        self.others.get(&(name, more)).copied()
    }

    pub(crate) fn insert(&mut self, name: Name, more: More, value: Value) {
        match self.first.get(name.index()) {
            Some((first, _)) if first != more => drop(self.others.insert((name, more), value)),
            _ => self.first.set(name.index(), (more, value)),
        }
    }
}
