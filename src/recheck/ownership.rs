//! Tells an example's own bindings from those that its Core borrows from the library.
//!
//! In a new result, a library binding has no place in the source. Stored Core keeps no places, but
//! its order tells: the library's bindings come last, and each is there because an earlier binding
//! mentions it.

use coax_core_ir::{Arena, Declaration, Span};
use rustc_hash::FxHashSet;

use super::snapshot::{Snapshot, Subject};
use crate::evidence;

impl<'a> Snapshot<'a> {
    /// Leaves the library's bindings out of a new result.
    pub(super) fn keep_own(&mut self) {
        self.entries.retain(|_, entry| match entry.core {
            Some(Declaration::Definition(binding)) => binding.span != Span::NONE,
            _ => true,
        });
    }

    /// Leaves the library's bindings out of a stored result. What `new` has is the example's own.
    pub(super) fn keep_own_of_stored(&mut self, arena: Arena<'a>, new: Option<&Snapshot<'a>>) {
        let mut declarations: Vec<_> = self.entries.values().filter_map(|it| it.core).collect();
        declarations.sort_by_key(Declaration::span);
        let (mut mentioned, mut borrowed) = (FxHashSet::default(), Vec::new());
        for declaration in &declarations {
            let Declaration::Definition(binding) = declaration else { continue };
            let subject = Subject::Declaration(arena.text(binding.name).to_owned());
            let is_own = new.is_some_and(|new| new.entries.contains_key(&subject));
            if is_own {
                borrowed.clear();
            } else if mentioned.contains(&binding.name) {
                borrowed.push(subject);
            }
            mentioned.extend(evidence::globals(declaration));
        }
        borrowed.iter().for_each(|subject| drop(self.entries.remove(subject)));
    }
}
