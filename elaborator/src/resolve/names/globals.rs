//! The table of top-level entities, and the names that they have in Core.

use std::ops::Index;

use coax_core_ir::{Name, Span};
use rustc_hash::FxHashMap;

use super::{Namespace, Origin};
use crate::modules::library;
use crate::resolve::Resolver;
use crate::syntax::ast;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EntityId(u32);

/// Something with a top-level name.
#[derive(Clone, Copy)]
pub(crate) struct Entity<'a> {
    /// As it was written.
    pub(crate) name: Name,
    pub(crate) span: Span,
    pub(crate) origin: Origin,
    pub(crate) sort: Sort<'a>,
    /// The type or class that it comes with in an import or export list.
    pub(crate) parent: Option<Name>,
    /// The declaration that binds it.
    pub(crate) item: ItemId,
}

#[derive(Clone, Copy)]
pub(crate) enum Sort<'a> {
    /// A value of the user's, with its position among the top-level definitions.
    Definition(usize),
    /// A primitive, or a value of the library.
    Value,
    Method,
    Field(&'a ast::DataBody<'a>),
    Constructor(&'a ast::DataBody<'a>, &'a ast::Constructor<'a>),
    /// With the position of its matcher among the top-level definitions.
    PatternSynonym(usize, &'a ast::PatternSynonym<'a>),
    SynonymField(usize, &'a ast::PatternSynonym<'a>),
    BuiltIn(Name),
    Data,
    Synonym,
    Class,
    Family(ast::FamilySort<'a>),
}

impl Sort<'_> {
    pub(super) fn namespace(self) -> Namespace {
        match self {
            Sort::Definition(_)
            | Sort::Value
            | Sort::Method
            | Sort::Field(_)
            | Sort::PatternSynonym(..)
            | Sort::SynonymField(..)
            | Sort::Constructor(..) => Namespace::Value,
            Sort::BuiltIn(_) | Sort::Data | Sort::Synonym | Sort::Class | Sort::Family(_) => {
                Namespace::Type
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ItemId(u32);

/// A top-level declaration, which is resolved as a whole or not at all.
#[derive(Clone, Copy)]
pub(crate) struct Item<'a> {
    pub(crate) source: Source<'a>,
    /// Whether it is, or is about to be, part of the result. The user's always are.
    pub(crate) reached: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Declaration(ast::Declaration<'a>),
    /// A value of the library: its signature and its clauses.
    Value(&'a ast::Type<'a>, ast::Identifier, &'a [ast::Clause<'a>]),
    /// Nothing is left to resolve on its own account.
    Elsewhere,
}

#[derive(Default)]
pub(crate) struct Globals<'a> {
    entities: Vec<Entity<'a>>,
    /// For each entity, its Core name once it has been used.
    core_names: Vec<Option<Name>>,
    items: Vec<Item<'a>>,
    by_name: FxHashMap<(Origin, Namespace, Name), EntityId>,
    by_core_name: FxHashMap<(Namespace, Name), EntityId>,
    pub(super) fixities: FxHashMap<(Origin, Name), (Span, ast::Fixity)>,
    pub(super) kind_signatures: FxHashMap<(Origin, Name), &'a ast::NamedType<'a>>,
    pub(crate) role_annotations: FxHashMap<(Origin, Name), &'a ast::RoleAnnotation<'a>>,
    /// By constructor and label.
    pub(crate) field_positions: FxHashMap<(Origin, Name, Name), u32>,
}

impl<'a> Globals<'a> {
    pub(crate) fn add_item(&mut self, origin: Origin, source: Source<'a>) -> ItemId {
        self.items.push(Item { source, reached: origin == Origin::User });
        ItemId(self.items.len() as u32 - 1)
    }

    pub(crate) fn item(&self, item: ItemId) -> Item<'a> {
        self.items[item.0 as usize]
    }

    /// Says whether the item had not been reached before.
    pub(crate) fn mark_reached(&mut self, item: ItemId) -> bool {
        !std::mem::replace(&mut self.items[item.0 as usize].reached, true)
    }

    /// Adds an entity, or gives the one that already has its name.
    pub(super) fn add(&mut self, entity: Entity<'a>) -> Result<(), EntityId> {
        let new = EntityId(self.entities.len() as u32);
        let key = (entity.origin, entity.sort.namespace(), entity.name);
        let known = *self.by_name.entry(key).or_insert(new);
        if known != new {
            return Err(known);
        }
        self.entities.push(entity);
        self.core_names.push(None);
        Ok(())
    }

    /// Of the library, this sees only what has been loaded.
    pub(crate) fn find(
        &self,
        origin: Origin,
        namespace: Namespace,
        name: Name,
    ) -> Option<EntityId> {
        self.by_name.get(&(origin, namespace, name)).copied()
    }

    /// The entity behind a name in resolved code.
    pub(crate) fn behind(&self, namespace: Namespace, core: Name) -> Option<Entity<'a>> {
        self.by_core_name.get(&(namespace, core)).map(|&entity| self[entity])
    }

    pub(super) fn user_names(&self, namespace: Namespace) -> impl Iterator<Item = Name> {
        self.entities
            .iter()
            .filter(move |entity| {
                entity.origin == Origin::User && entity.sort.namespace() == namespace
            })
            .map(|entity| entity.name)
    }

    pub(crate) fn field_position(
        &self,
        origin: Origin,
        constructor: Name,
        label: Name,
    ) -> Option<u32> {
        self.field_positions.get(&(origin, constructor, label)).copied()
    }
}

impl<'a> Index<EntityId> for Globals<'a> {
    type Output = Entity<'a>;

    fn index(&self, entity: EntityId) -> &Entity<'a> {
        &self.entities[entity.0 as usize]
    }
}

impl Resolver<'_> {
    /// The Core name of an entity that resolved code mentions, which makes it part of the result.
    pub(crate) fn mention(&mut self, id: EntityId) -> Name {
        if let Some(core) = self.globals.core_names[id.0 as usize] {
            return core;
        }
        let Entity { name, origin, sort, item, .. } = self.globals[id];
        let core = match sort {
            Sort::BuiltIn(core) => core,
            _ => self.core_name(origin, sort.namespace(), name),
        };
        self.globals.core_names[id.0 as usize] = Some(core);
        self.globals.by_core_name.insert((sort.namespace(), core), id);
        self.reach_item(item);
        core
    }

    /// A name stays plain unless it clashes. The library's yields to the user's, and the user's to
    /// a built-in.
    pub(crate) fn core_name(&self, origin: Origin, namespace: Namespace, name: Name) -> Name {
        let module = match origin {
            Origin::User if namespace == Namespace::Type && name.is_built_in() => {
                self.arena.text(self.imports.own_name())
            }
            Origin::Library if self.globals.find(Origin::User, namespace, name).is_some() => {
                library::module_exporting(self.arena.text(name)).unwrap_or("Prelude")
            }
            _ => return name,
        };
        self.arena.name(&format!("{module}.{}", self.arena.text(name)))
    }
}
