//! The names that entities have in Core, where all modules share one namespace.
//!
//! A name stays plain unless it clashes, and then gets a module's name before it. What is built
//! in comes first, then the input's own declarations, then those of the modules that it imports,
//! and last the library's. So a program's own `map` is `map`, and the library's is `Prelude.map`.

use coax_core_ir::Name;

use super::{Entity, EntityId, Namespace, Origin, Sort};
use crate::modules::library::{self, ModuleId};
use crate::resolve::Resolver;

impl<'a> Resolver<'a> {
    /// The Core name of an entity that resolved code mentions, which makes it part of the result.
    pub(crate) fn mention(&mut self, id: EntityId) -> Name {
        if let Some(core) = self.globals.core_name(id) {
            return core;
        }
        let Entity { name, origin, sort, item, .. } = self.globals[id];
        let core = match sort {
            Sort::BuiltIn(core) => core,
            _ => self.core_name(origin, sort.namespace(), name),
        };
        self.globals.set_core_name(id, core);
        self.reach_item(item);
        core
    }

    pub(crate) fn core_name(&self, origin: Origin, namespace: Namespace, name: Name) -> Name {
        let text = || self.arena.text(name);
        let rivals = || self.globals.count_user_declarations(namespace, name);
        let qualified = match origin {
            Origin::User(_) => {
                let is_built_in = namespace == Namespace::Type && name.is_built_in();
                if !is_built_in && (origin == self.globals.root || rivals() <= 1) {
                    return name;
                }
                format!("{}.{}", self.module_name(origin), text())
            }
            Origin::Library(module) => {
                if rivals() == 0 && self.library_home(namespace, name) == module {
                    return name;
                }
                let public = public_module(module, namespace, text()).name();
                let mut names = self.visibility.scopes.iter().filter(|it| !it.0.is_library());
                let is_hidden = names.any(|(_, scope)| self.arena.text(scope.name) == public);
                format!("{}{public}.{}", if is_hidden { "Base." } else { "" }, text())
            }
        };
        self.arena.name(&qualified)
    }

    /// The name of the module under which users know `entity`.
    pub(super) fn home_of(&self, entity: EntityId) -> &'a str {
        let Entity { origin, name, sort, .. } = self.globals[entity];
        self.public_home(origin, sort.namespace(), self.arena.text(name))
    }

    pub(crate) fn public_home(&self, origin: Origin, namespace: Namespace, name: &str) -> &'a str {
        match origin {
            Origin::Library(module) => public_module(module, namespace, name).name(),
            Origin::User(_) => self.module_name(origin),
        }
    }

    pub(crate) fn module_name(&self, origin: Origin) -> &'a str {
        match origin {
            Origin::Library(module) => module.name(),
            Origin::User(_) => self.arena.text(self.visibility.scopes[&origin].name),
        }
    }
}

/// The module under which users know what `module` declares.
fn public_module(module: ModuleId, namespace: Namespace, name: &str) -> ModuleId {
    if !module.is_internal() {
        return module;
    }
    let declares = |other| library::pieces(name, namespace.role()).any(|it| it.module() == other);
    library::modules_listing(name).find(|&other| !declares(other)).unwrap_or(ModuleId::PRELUDE)
}
