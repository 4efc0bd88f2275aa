//! A map whose changes are undone, scope by scope, from a trail.

use std::hash::Hash;

use rustc_hash::FxHashMap;

pub(crate) struct ScopedMap<Key, Value> {
    map: FxHashMap<Key, Value>,
    /// Each key that was changed, with what it held before.
    trail: Vec<(Key, Option<Value>)>,
    /// The length of the trail when each open scope began.
    marks: Vec<usize>,
}

impl<Key, Value> Default for ScopedMap<Key, Value> {
    fn default() -> Self {
        ScopedMap { map: FxHashMap::default(), trail: Vec::new(), marks: Vec::new() }
    }
}

impl<Key: Copy + Eq + Hash, Value: Copy> ScopedMap<Key, Value> {
    pub(crate) fn get(&self, key: Key) -> Option<Value> {
        self.map.get(&key).copied()
    }

    pub(crate) fn len(&self) -> usize {
        self.map.len()
    }

    /// The entry whose key was inserted first.
    pub(crate) fn oldest(&self) -> Option<(Key, Value)> {
        self.trail.iter().find_map(|&(key, _)| Some((key, self.get(key)?)))
    }

    pub(crate) fn insert(&mut self, key: Key, value: Value) {
        self.trail.push((key, self.map.insert(key, value)));
    }

    pub(crate) fn remove(&mut self, key: Key) -> Option<Value> {
        let value = self.map.remove(&key)?;
        self.trail.push((key, Some(value)));
        Some(value)
    }

    pub(crate) fn enter(&mut self) {
        self.marks.push(self.trail.len());
    }

    pub(crate) fn leave(&mut self) {
        let mark = self.marks.pop().unwrap_or(0);
        for (key, before) in self.trail.drain(mark..).rev() {
            match before {
                Some(value) => self.map.insert(key, value),
                None => self.map.remove(&key),
            };
        }
    }
}
