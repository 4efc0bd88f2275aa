//! Reaches all of the library, and checks what a run takes on trust: its index and its scopes.

use super::built_in::tuple_name;
use crate::modules::library::{self, Role};
use crate::resolve::Resolver;
use crate::resolve::names::{Namespace, Origin};

impl Resolver<'_> {
    pub(crate) fn reach_whole_library(&mut self) {
        self.visibility.doubts_library = true;
        let tuples = (0..=15).filter(|&width| width != 1).map(tuple_name);
        let others = library::names().chain(["[]", "Char", "Int", "Integer"]);
        for word in others.map(String::from).chain(tuples) {
            let name = self.arena.name(&word);
            for namespace in Namespace::ALL {
                let built_in = self.library_entity(namespace, name);
                built_in.map(|entity| self.mention(entity));
                for piece in library::pieces(&word, namespace.role()) {
                    let entity = self.declared(Origin::Library(piece.module()), namespace, name);
                    let errors = &self.errors;
                    self.mention(entity.unwrap_or_else(|| panic!("no `{word}`: {errors:#?}")));
                }
            }
        }
        self.check_index();
        for module in library::modules() {
            let linked = self.link_library(module);
            self.within(Origin::Library(module), |this| {
                this.check_imports(&linked);
                this.check_exports(&linked.syntax);
            });
        }
    }

    /// Each entity must be found under its own name, and each instance must be reached.
    fn check_index(&mut self) {
        self.resolve_reachable_library();
        for (&piece, &item) in &self.reach.parsed {
            for entity in item.into_iter().flat_map(|item| self.globals.bound_by(item)) {
                let (name, role) = (self.arena.text(entity.name), entity.sort.namespace().role());
                assert!(
                    library::pieces(name, role).any(|it| it == piece),
                    "`{name}` is not indexed"
                );
            }
        }
        for piece in library::names().flat_map(|name| library::pieces(name, Role::Instance)) {
            assert!(self.reach.parsed.contains_key(&piece), "never reached: {}", piece.text());
        }
    }
}
