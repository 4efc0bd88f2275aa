//! What a name means inside a module, and what a module exports under a name.
//!
//! The two questions are answered in terms of each other, one name at a time, and each answer is
//! remembered. No set of names is ever built, so `import Prelude` costs only what is used of it.

use std::rc::Rc;

use coax_core_ir::Name;
use coax_core_ir::limits::deeper;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::associated::AssociatedHeads;
use super::scope::{Import, Listing, Scope};
use super::{ByName, Entity, EntityId, Namespace, Origin, Sort};
use crate::modules::Linked;
use crate::modules::library::{ModuleId, is_newcomer};
use crate::resolve::Resolver;

#[derive(Default)]
pub(crate) struct Visibility {
    pub(super) scopes: FxHashMap<Origin, Rc<Scope>>,
    meanings: ByName<(Origin, Option<Name>, Namespace), Option<Meaning>>,
    exports: FxHashMap<(Origin, Key), Option<Visible>>,
    pub(super) associated_heads: AssociatedHeads,
    /// Whether to follow the library's own imports even where the outcome is clear. Tests do.
    pub(crate) doubts_library: bool,
}

impl Visibility {
    pub(crate) fn new(modules: &[Linked<'_>]) -> Visibility {
        let scopes = modules.iter().map(|module| Rc::new(Scope::new(module)));
        Visibility {
            scopes: (0..).map(Origin::User).zip(scopes).collect(),
            ..Visibility::default()
        }
    }
}

pub(super) type Key = (Namespace, Name);

/// An entity as a module sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Visible {
    pub(super) entity: EntityId,
    /// Its own parent, or the type that an export list has bundled a pattern synonym with.
    pub(super) parent: Option<Name>,
}

#[derive(Clone, Copy)]
pub(super) struct Meaning {
    /// The module's own declaration comes first.
    pub(super) first: Visible,
    /// Another entity of that name, which makes it ambiguous.
    pub(super) rival: Option<EntityId>,
}

impl Resolver<'_> {
    /// What a name, with or without a qualifier, means in `module`.
    pub(super) fn meaning(
        &mut self,
        module: Origin,
        qualifier: Option<Name>,
        key: Key,
    ) -> Option<Meaning> {
        let (name, place) = (key.1, (module, qualifier, key.0));
        self.visibility.meanings.get(name, place).unwrap_or_else(|| {
            let meaning = self.find_meaning(module, qualifier, key);
            self.visibility.meanings.insert(name, place, meaning);
            meaning
        })
    }

    #[inline(never)] // Most names have been met before.
    fn find_meaning(
        &mut self,
        module: Origin,
        qualifier: Option<Name>,
        key: Key,
    ) -> Option<Meaning> {
        let evident = self.evident_in_library(module, qualifier, key);
        let meaning = match evident {
            Some(entity) if !self.visibility.doubts_library || self.is_built_in(entity) => {
                Some(Meaning { first: self.as_declared(entity), rival: None })
            }
            _ => {
                let scope = self.scope(module);
                let is_own = qualifier.is_none_or(|qualifier| qualifier == scope.name);
                let mut found =
                    self.gather(is_own.then_some(module), scope.imports_under(qualifier), key);
                if found.len() > 1 && found.iter().any(|it| !self.is_newcomer(it.entity)) {
                    found.retain(|it| !self.is_newcomer(it.entity));
                }
                let rival = found.get(1).map(|second| second.entity);
                found.first().map(|&first| Meaning { first, rival })
            }
        };
        debug_assert!(evident.zip(meaning).is_none_or(|(it, meaning)| it == meaning.first.entity));
        meaning
    }

    pub(super) fn is_newcomer(&self, entity: EntityId) -> bool {
        let Entity { origin, name, .. } = self.globals[entity];
        matches!(origin, Origin::Library(module) if is_newcomer(module, self.arena.text(name)))
    }

    /// The library is known to resolve, so most names in it are clear without a look at the imports:
    /// a module's own, those that are declared once, and those that the Prelude's parts share.
    fn evident_in_library(
        &mut self,
        origin: Origin,
        qualifier: Option<Name>,
        (namespace, name): Key,
    ) -> Option<EntityId> {
        let Origin::Library(module) = origin else { return None };
        if qualifier.is_some() {
            return self.only_in_library(namespace, name);
        }
        self.declared(origin, namespace, name).or_else(|| {
            if module.is_part_of_prelude() && self.library_home(namespace, name).is_internal() {
                self.library_entity(namespace, name)
            } else {
                self.only_in_library(namespace, name)
            }
        })
    }

    /// What is built in needs no import in the library.
    fn is_built_in(&self, entity: EntityId) -> bool {
        self.globals[entity].origin == Origin::Library(ModuleId::INTERNAL)
    }

    /// The entities of this name that `module` sees under any qualifier.
    pub(super) fn all_meanings(&mut self, module: Origin, key: Key) -> SmallVec<[Visible; 2]> {
        let scope = self.scope(module);
        self.gather(Some(module), scope.imports.iter(), key)
    }

    /// Whether the code being resolved can name, in some way, what `origin` declares as `name`.
    pub(crate) fn is_in_scope(&mut self, origin: Origin, namespace: Namespace, name: Name) -> bool {
        origin == self.origin || self.origin.is_library() || {
            let seen = self.all_meanings(self.origin, (namespace, name));
            seen.iter().any(|seen| self.globals[seen.entity].origin == origin)
        }
    }

    /// The different entities of a name that `own` declares or `imports` supply.
    fn gather<'s>(
        &mut self,
        own: Option<Origin>,
        imports: impl Iterator<Item = &'s Import>,
        key @ (namespace, name): Key,
    ) -> SmallVec<[Visible; 2]> {
        let own = own.and_then(|module| self.declared(module, namespace, name));
        let mut found: SmallVec<[Visible; 2]> =
            own.map(|own| self.as_declared(own)).into_iter().collect();
        let most = self.count_declarations(namespace, name);
        for import in imports {
            if found.len() == most {
                break;
            }
            let new = self.supplied(import, key);
            found.extend(new.filter(|new| found.iter().all(|old| old.entity != new.entity)));
        }
        found
    }

    fn supplied(&mut self, import: &Import, key @ (namespace, name): Key) -> Option<Visible> {
        if !import.filter.may_admit(namespace, name) {
            return None;
        }
        let exported = self.exported(import.module, key)?;
        import.filter.admits(namespace, name, exported.parent).then_some(exported)
    }

    /// What `module` exports under a name.
    pub(super) fn exported(&mut self, module: Origin, key: Key) -> Option<Visible> {
        let scope = self.scope(module);
        let Some(list) = &scope.exports else { return self.exported_without_list(module, key) };
        if let Some(&known) = self.visibility.exports.get(&(module, key)) {
            return known;
        }
        // The library's modules may import each other, and this ends a search that comes back.
        self.visibility.exports.insert((module, key), None);
        let found = deeper(|| {
            self.exported_by_name(module, list, key)
                .or_else(|| self.exported_as_member(module, list, key))
                .or_else(|| list.modules.iter().find_map(|&it| self.reexported(module, it, key)))
        });
        self.visibility.exports.insert((module, key), found);
        found
    }

    /// What the module declares, and the families of its data instances.
    fn exported_without_list(&mut self, module: Origin, key: Key) -> Option<Visible> {
        match self.declared(module, key.0, key.1) {
            Some(own) => Some(self.as_declared(own)),
            None if self.globals.instantiated.contains(&(module, key)) => {
                deeper(|| self.all_meanings(module, key)).first().copied()
            }
            None => None,
        }
    }

    /// A pattern synonym may be listed by name and be bundled too.
    fn exported_by_name(&mut self, module: Origin, list: &Listing, key: Key) -> Option<Visible> {
        let seen = self.meaning(module, *list.names.get(&key)?, key)?.first;
        Some(self.as_member(list, seen).unwrap_or(seen))
    }

    /// `seen` with the type that `list` has it as a member of.
    fn as_member(&self, list: &Listing, seen: Visible) -> Option<Visible> {
        let Entity { name, sort, .. } = self.globals[seen.entity];
        let is_synonym = matches!(sort, Sort::PatternSynonym(..) | Sort::SynonymField(..));
        let bundle = list.parents.get(&name).filter(|_| is_synonym).map(|parents| parents[0]);
        let parent = bundle.or(seen.parent).filter(|&parent| list.has_member(parent, name))?;
        Some(Visible { parent: Some(parent), ..seen })
    }

    /// By `T(..)` or `T(name)`.
    fn exported_as_member(&mut self, module: Origin, list: &Listing, key: Key) -> Option<Visible> {
        let (namespace, name) = key;
        if !list.may_have_member(name) {
            return None;
        }
        if !self.visibility.doubts_library
            && let Some(evident) = self.evident_in_library(module, None, key)
            && let Some(parent) = self.globals[evident].parent
            && list.has_member(parent, name)
            && let Some(listed) = self.evident_in_library(module, None, (Namespace::Type, parent))
            && self.globals[listed].origin == self.globals[evident].origin
        {
            return Some(self.as_declared(evident));
        }
        if module.is_library()
            && let Some(only) = self.only_in_library(namespace, name)
        {
            self.as_member(list, self.as_declared(only))?;
        }
        self.all_meanings(module, key).into_iter().find_map(|seen| self.as_member(list, seen))
    }

    /// By `module qualifier`, which exports each `x` that is also in scope as `qualifier.x`.
    pub(super) fn reexported(
        &mut self,
        module: Origin,
        qualifier: Name,
        key: Key,
    ) -> Option<Visible> {
        let scope = self.scope(module);
        if qualifier == scope.name
            && let Some(own) = self.declared(module, key.0, key.1)
        {
            return Some(self.as_declared(own));
        }
        scope.imports_under(Some(qualifier)).find_map(|import| {
            let found = self.supplied(import, key)?;
            let is_plain = !import.is_qualified
                || self.gather(None, scope.imports_under(None), key).contains(&found);
            is_plain.then_some(found)
        })
    }

    fn as_declared(&self, entity: EntityId) -> Visible {
        Visible { entity, parent: self.globals[entity].parent }
    }
}
