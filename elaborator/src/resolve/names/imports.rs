//! Which entities of the library a module sees, and under which qualifiers.

use coax_core_ir::{Arena, Name, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Entity, EntityId, Namespace};
use crate::modules::library;
use crate::resolve::{Dialect, Resolver, codes};
use crate::syntax::ast::{self, Identifier, Members, Selection};
use crate::syntax::{self, Extension, Extensions};

#[derive(Default)]
pub(crate) struct Imports {
    own_name: Option<Name>,
    declarations: Vec<Import>,
    /// The positions of the declarations that a qualifier, or the lack of one, can refer to.
    by_qualifier: FxHashMap<Option<Name>, Vec<usize>>,
    /// The export list of each imported module.
    exports: FxHashMap<Name, Listing>,
    /// What each name, with its qualifier, has been found to import.
    found: FxHashMap<(Namespace, Option<Name>, Name), Option<EntityId>>,
}

struct Import {
    module: Name,
    filter: Filter,
}

enum Filter {
    Only(Listing),
    Hiding(Listing),
}

/// An import or export list.
#[derive(Default)]
struct Listing {
    names: FxHashSet<(Namespace, Name)>,
    /// The types and classes that are followed by `(..)`.
    with_members: FxHashSet<Name>,
}

impl Listing {
    fn new<'a>(entities: impl Iterator<Item = ast::Entity<'a>>) -> Listing {
        let mut listing = Listing::default();
        listing.names.reserve(entities.size_hint().1.unwrap_or(0));
        for entity in entities {
            match entity {
                ast::Entity::Value(value) => listing.names.extend([(Namespace::Value, value.name)]),
                ast::Entity::Type(ty, members) => listing.add_type(ty.name, members),
            }
        }
        listing
    }

    fn add_type(&mut self, name: Name, members: Members<'_>) {
        self.names.insert((Namespace::Type, name));
        match members {
            Members::All => self.with_members.extend([name]),
            Members::Listed(members) => {
                self.names.extend(members.iter().map(|member| (Namespace::Value, member.name)));
            }
        }
    }

    /// In a `hiding` list, a bare `T` hides the data constructor `T` too.
    fn hiding(entities: &[ast::Entity<'_>]) -> Listing {
        let mut listing = Listing::new(entities.iter().copied());
        for entity in entities {
            if let ast::Entity::Type(ty, Members::Listed([])) = entity {
                listing.names.insert((Namespace::Value, ty.name));
            }
        }
        listing
    }

    fn contains(&self, entity: &Entity<'_>) -> bool {
        self.names.contains(&(entity.sort.namespace(), entity.name))
            || entity.parent.is_some_and(|parent| self.with_members.contains(&parent))
    }
}

impl Import {
    fn admits(&self, entity: &Entity<'_>) -> bool {
        match &self.filter {
            Filter::Only(listing) => listing.contains(entity),
            Filter::Hiding(listing) => !listing.contains(entity),
        }
    }

    /// Whether it could admit an entity of which only the name is known.
    fn may_admit(&self, namespace: Namespace, name: Name) -> bool {
        match &self.filter {
            Filter::Only(listing) => {
                listing.names.contains(&(namespace, name)) || !listing.with_members.is_empty()
            }
            Filter::Hiding(listing) => !listing.names.contains(&(namespace, name)),
        }
    }
}

impl Imports {
    pub(crate) fn own_name(&self) -> Name {
        self.own_name.expect("imports are read first")
    }

    pub(super) fn has_qualifier(&self, qualifier: Name) -> bool {
        qualifier == self.own_name() || self.by_qualifier.contains_key(&Some(qualifier))
    }

    fn under(&self, qualifier: Option<Name>) -> impl Iterator<Item = &Import> {
        let positions = self.by_qualifier.get(&qualifier).into_iter().flatten();
        positions.map(|&position| &self.declarations[position])
    }
}

impl<'a> Resolver<'a> {
    pub(crate) fn import(&mut self, module: &ast::Module<'a>) {
        let main = self.arena.name("Main");
        self.imports.own_name = Some(module.name.map_or(main, |header| header.name));
        for import in module.imports {
            self.add_import(import);
        }
        let prelude = implicit_import(self.arena, "Prelude");
        if module.extensions.has(Extension::ImplicitPrelude)
            && !self.imports.exports.contains_key(&prelude.module.name)
        {
            self.add_import(&prelude);
        }
        if self.dialect != Dialect::Program {
            self.add_import(&implicit_import(self.arena, "Data.Kind"));
        }
    }

    fn add_import(&mut self, import: &ast::Import<'a>) {
        let module = import.module.name;
        if !self.read_export_list(import.module) {
            return;
        }
        let filter = match import.selection {
            Selection::Everything => Filter::Hiding(Listing::default()),
            Selection::Hiding(entities) => Filter::Hiding(Listing::hiding(entities)),
            Selection::Only(entities) => {
                entities.iter().for_each(|entity| self.check_imported(module, entity));
                Filter::Only(Listing::new(entities.iter().copied()))
            }
        };
        let qualifier = import.alias.map_or(module, |alias| alias.name);
        let Imports { declarations, by_qualifier, .. } = &mut self.imports;
        by_qualifier.entry(Some(qualifier)).or_default().push(declarations.len());
        if !import.qualified {
            by_qualifier.entry(None).or_default().push(declarations.len());
        }
        declarations.push(Import { module, filter });
    }

    /// Says whether the library has the module.
    fn read_export_list(&mut self, module: Identifier) -> bool {
        if self.imports.exports.contains_key(&module.name) {
            return true;
        }
        let name = self.arena.text(module.name);
        let Some(source) = library::module(name) else {
            let error = syntax::unsupported(module.span, format_args!("importing `{name}`"));
            let known = library::module_names().collect::<Vec<_>>().join(", ");
            self.errors.push(error.note(format!("a program is one file, and may import {known}")));
            return false;
        };
        let header = syntax::parse_module(self.arena, source, Extensions::default());
        let exports = header.ok().and_then(|header| header.exports);
        let entities = exports.expect("a library module is an export list").iter();
        let listing = Listing::new(entities.filter_map(|export| match export {
            ast::Export::Entity(entity) => Some(*entity),
            ast::Export::Module(_) => None,
        }));
        self.imports.exports.insert(module.name, listing);
        true
    }

    fn check_imported(&mut self, module: Name, entity: &ast::Entity<'a>) {
        let (namespace, reference, members) = match *entity {
            ast::Entity::Value(value) => (Namespace::Value, value, &[][..]),
            ast::Entity::Type(ty, Members::All) => (Namespace::Type, ty, &[][..]),
            ast::Entity::Type(ty, Members::Listed(members)) => (Namespace::Type, ty, members),
        };
        if self.exported(module, namespace, reference.name).is_none() {
            // `~` is syntax, and a module may list a name, like `Constraint`, that only its use refuses.
            let is_listed =
                self.imports.exports[&module].names.contains(&(namespace, reference.name));
            if !is_listed && self.arena.text(reference.name) != "~" {
                self.not_exported(
                    module,
                    Identifier { span: reference.span, name: reference.name },
                );
            }
            return;
        }
        for &member in members {
            let found = self.exported(module, Namespace::Value, member.name);
            match found.map(|found| self.globals[found].parent) {
                None => self.not_exported(module, member),
                Some(parent) if parent == Some(reference.name) => {}
                Some(_) => self.not_a_member_of_listed(member, reference.name),
            }
        }
    }

    fn not_exported(&mut self, module: Name, wanted: Identifier) {
        let (module, name) = (self.arena.text(module), self.arena.text(wanted.name));
        if library::base_exports(module, name) {
            self.unsupported(wanted.span, format_args!("`{name}` from `{module}`"));
        } else {
            let message = format!("`{module}` does not export `{name}`");
            self.error(codes::NOT_EXPORTED, wanted.span, message);
        }
    }

    fn exported(&mut self, module: Name, namespace: Namespace, name: Name) -> Option<EntityId> {
        let entity = self.library_entity(namespace, name)?;
        self.imports.exports[&module].contains(&self.globals[entity]).then_some(entity)
    }

    /// The entity of the library that some import brings into scope under this name.
    pub(super) fn imported(
        &mut self,
        namespace: Namespace,
        qualifier: Option<Name>,
        name: Name,
    ) -> Option<EntityId> {
        let entity = self.library_entity(namespace, name)?;
        if let Some(&found) = self.imports.found.get(&(namespace, qualifier, name)) {
            return found;
        }
        let found = Some(entity).filter(|&entity| {
            let entity = &self.globals[entity];
            self.imports.under(qualifier).any(|import| {
                self.imports.exports[&import.module].contains(entity) && import.admits(entity)
            })
        });
        self.imports.found.insert((namespace, qualifier, name), found);
        found
    }

    /// An imported module that has this name in GHC's `base`, but not in our library.
    pub(super) fn module_that_lacks(
        &mut self,
        namespace: Namespace,
        reference: &ast::Reference,
    ) -> Option<Name> {
        let ast::Reference { qualifier, name, .. } = *reference;
        let modules: Vec<Name> = self.imports.exports.keys().copied().collect();
        modules.into_iter().find(|&module| {
            let may_supply =
                |import: &Import| import.module == module && import.may_admit(namespace, name);
            library::base_exports(self.arena.text(module), self.arena.text(name))
                && self.exported(module, Namespace::Type, name).is_none()
                && self.exported(module, Namespace::Value, name).is_none()
                && self.imports.under(qualifier).any(may_supply)
        })
    }
}

fn implicit_import<'a>(arena: Arena<'a>, module: &str) -> ast::Import<'a> {
    ast::Import {
        module: Identifier { span: Span::NONE, name: arena.name(module) },
        qualified: false,
        alias: None,
        selection: Selection::Everything,
    }
}
