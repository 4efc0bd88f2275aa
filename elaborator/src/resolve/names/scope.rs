//! What the header of a module says: its imports and its export list, ready to be asked by name.

use std::rc::Rc;

use coax_core_ir::{Name, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Namespace, Origin};
use crate::modules::library::ModuleId;
use crate::modules::{Linked, implicit_prelude};
use crate::resolve::{Resolver, codes};
use crate::syntax::ast::{self, Export, Selection};
use crate::syntax::{self, Extensions};

pub(crate) struct Scope {
    pub(super) name: Name,
    pub(super) extensions: Extensions,
    pub(super) imports: Vec<Import>,
    /// The positions of the imports that a qualifier, or the lack of one, can refer to.
    by_qualifier: FxHashMap<Option<Name>, SmallVec<[usize; 2]>>,
    /// Without a list, a module exports what it declares.
    pub(super) exports: Option<Listing>,
}

pub(super) struct Import {
    pub(super) module: Origin,
    pub(super) is_qualified: bool,
    pub(super) filter: Filter,
}

pub(super) enum Filter {
    Only(Listing),
    Hiding(Listing),
}

/// An import or export list.
#[derive(Default)]
pub(super) struct Listing {
    /// Each with the qualifier that an export list may give it.
    pub(super) names: FxHashMap<(Namespace, Name), Option<Name>>,
    /// The `T` of each `T(..)`.
    pub(super) with_all_members: FxHashSet<Name>,
    /// For the `K` of each `T(K)`, its `T`.
    pub(super) parents: FxHashMap<Name, SmallVec<[Name; 1]>>,
    /// The `M` of each `module M`.
    pub(super) modules: Vec<Name>,
}

impl Scope {
    pub(super) fn new(module: &Linked<'_>) -> Scope {
        let mut scope = Scope {
            name: module.name,
            extensions: module.syntax.extensions,
            imports: Vec::new(),
            by_qualifier: FxHashMap::default(),
            exports: module.syntax.exports.map(Listing::of_exports),
        };
        for &(import, module) in &module.imports {
            let qualifier = Some(import.alias.unwrap_or(import.module).name);
            for qualifier in [qualifier].into_iter().chain((!import.qualified).then_some(None)) {
                scope.by_qualifier.entry(qualifier).or_default().push(scope.imports.len());
            }
            let filter = Filter::new(import.selection);
            scope.imports.push(Import { module, is_qualified: import.qualified, filter });
        }
        scope
    }

    pub(super) fn has_qualifier(&self, qualifier: Name) -> bool {
        qualifier == self.name || self.by_qualifier.contains_key(&Some(qualifier))
    }

    pub(super) fn imports_under(&self, qualifier: Option<Name>) -> impl Iterator<Item = &Import> {
        let positions = self.by_qualifier.get(&qualifier).into_iter().flatten();
        positions.map(|&position| &self.imports[position])
    }
}

impl Filter {
    fn new(selection: Selection<'_>) -> Filter {
        match selection {
            Selection::Everything => Filter::Hiding(Listing::default()),
            Selection::Only(entities) => Filter::Only(Listing::of(entities)),
            Selection::Hiding(entities) => {
                let mut listing = Listing::of(entities);
                // Here a bare `T` hides the data constructor `T` too.
                for entity in entities {
                    if let ast::Entity::Type(ty, ast::Members { all: false, listed: [] }) = entity {
                        listing.names.insert((Namespace::Value, ty.name), None);
                    }
                }
                Filter::Hiding(listing)
            }
        }
    }

    pub(super) fn admits(&self, namespace: Namespace, name: Name, parent: Option<Name>) -> bool {
        match self {
            Filter::Only(listing) => listing.contains(namespace, name, parent),
            Filter::Hiding(listing) => !listing.contains(namespace, name, parent),
        }
    }

    /// Whether it could admit an entity whose parent is not known yet.
    pub(super) fn may_admit(&self, namespace: Namespace, name: Name) -> bool {
        match self {
            Filter::Only(listing) => {
                listing.names.contains_key(&(namespace, name)) || listing.may_have_member(name)
            }
            Filter::Hiding(listing) => !listing.names.contains_key(&(namespace, name)),
        }
    }
}

impl Listing {
    fn of(entities: &[ast::Entity<'_>]) -> Listing {
        let mut listing = Listing::default();
        entities.iter().for_each(|entity| listing.add(entity));
        listing
    }

    fn of_exports(exports: &[Export<'_>]) -> Listing {
        let mut listing = Listing::default();
        listing.names.reserve(exports.len());
        for export in exports {
            match export {
                Export::Entity(entity) => listing.add(entity),
                Export::Module(module) => listing.modules.push(module.name),
            }
        }
        listing
    }

    fn add(&mut self, entity: &ast::Entity<'_>) {
        let (namespace, reference, members) = parts(entity);
        self.names.insert((namespace, reference.name), reference.qualifier);
        self.with_all_members.extend(members.all.then_some(reference.name));
        for member in members.listed {
            self.parents.entry(member.name).or_default().push(reference.name);
        }
    }

    fn contains(&self, namespace: Namespace, name: Name, parent: Option<Name>) -> bool {
        self.names.contains_key(&(namespace, name))
            || parent.is_some_and(|parent| self.has_member(parent, name))
    }

    pub(super) fn has_member(&self, parent: Name, name: Name) -> bool {
        self.with_all_members.contains(&parent)
            || self.parents.get(&name).is_some_and(|parents| parents.contains(&parent))
    }

    pub(super) fn may_have_member(&self, name: Name) -> bool {
        !self.with_all_members.is_empty() || self.parents.contains_key(&name)
    }
}

/// An item of a list, where a value has no members.
pub(super) fn parts<'a>(entity: &ast::Entity<'a>) -> (Namespace, ast::Reference, ast::Members<'a>) {
    match *entity {
        ast::Entity::Value(value) => (Namespace::Value, value, ast::Members::default()),
        ast::Entity::Type(ty, members) => (Namespace::Type, ty, members),
    }
}

impl<'a> Resolver<'a> {
    /// The header of a library module is read when it is first asked about.
    pub(super) fn scope(&mut self, origin: Origin) -> Rc<Scope> {
        if let (Origin::Library(module), false) =
            (origin, self.visibility.scopes.contains_key(&origin))
        {
            let scope = Scope::new(&self.link_library(module));
            self.visibility.scopes.insert(origin, Rc::new(scope));
        }
        Rc::clone(&self.visibility.scopes[&origin])
    }

    pub(crate) fn extensions_of(&mut self, origin: Origin) -> Extensions {
        match origin {
            Origin::Library(module) if !module.header().starts_with("{-#") => Extensions::LIBRARY,
            _ => self.scope(origin).extensions,
        }
    }

    pub(crate) fn link_library(&mut self, module: ModuleId) -> Linked<'a> {
        let arena = self.arena;
        let syntax = syntax::parse_library(arena, module.header(), Extensions::LIBRARY)
            .unwrap_or_else(|error| panic!("the library's `{}`: {error}", module.name()));
        let mut imports = Vec::new();
        for import in syntax.imports.iter().copied().chain(implicit_prelude(arena, &syntax)) {
            let name = arena.text(import.module.name);
            match ModuleId::named(name) {
                Some(found) => imports.push((import, Origin::Library(found))),
                None => {
                    self.error(
                        codes::NOT_IN_SCOPE,
                        Span::NONE,
                        format!("the library lacks `{name}`"),
                    );
                }
            }
        }
        Linked { name: arena.name(module.name()), syntax, imports }
    }
}
