//! The table of top-level entities, of all modules.

use std::ops::Index;

use coax_core_ir::{Name, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::visibility::Key;
use super::{ByName, Namespace, Origin};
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

impl Entity<'_> {
    pub(super) fn key(&self) -> Key {
        (self.sort.namespace(), self.name)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Sort<'a> {
    /// A value of the user's, with its position among the definitions of its module.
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
    /// A constructor of `type data`.
    Promoted,
    Synonym,
    Class,
    Family(ast::FamilySort<'a>),
}

impl Sort<'_> {
    pub(crate) fn namespace(self) -> Namespace {
        match self {
            Sort::Definition(_)
            | Sort::Value
            | Sort::Method
            | Sort::Field(_)
            | Sort::PatternSynonym(..)
            | Sort::SynonymField(..)
            | Sort::Constructor(..) => Namespace::Value,
            Sort::BuiltIn(_)
            | Sort::Data
            | Sort::Promoted
            | Sort::Synonym
            | Sort::Class
            | Sort::Family(_) => Namespace::Type,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ItemId(u32);

impl ItemId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A top-level declaration, which is resolved as a whole or not at all.
#[derive(Clone, Copy)]
pub(crate) struct Item<'a> {
    pub(crate) origin: Origin,
    pub(crate) source: Source<'a>,
    /// The entities that it binds start here.
    first_entity: usize,
    /// Whether it is, or is about to be, part of the result. The user's always are.
    pub(crate) reached: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Declaration(ast::Declaration<'a>),
    /// A value of the library: its signature and its clauses.
    Value(&'a ast::Type<'a>, ast::Identifier, &'a [ast::Clause<'a>]),
    /// A pattern synonym of the library, and its signature.
    PatternSynonym(&'a ast::Type<'a>, &'a ast::PatternSynonym<'a>),
    /// Nothing is left to resolve on its own account.
    Elsewhere,
}

pub(crate) struct Globals<'a> {
    /// The input itself.
    pub(crate) root: Origin,
    entities: Vec<Entity<'a>>,
    /// For each entity, its Core name once it has been used.
    core_names: Vec<Option<Name>>,
    items: Vec<Item<'a>>,
    by_name: ByName<(Origin, Namespace), EntityId>,
    /// How many of the user's modules, apart from the root, declare a name.
    in_imported_modules: FxHashMap<Key, usize>,
    /// The names that two of the user's modules declare.
    pub(super) contested: Vec<Key>,
    /// The data families of which a module has an instance.
    pub(super) instantiated: FxHashSet<(Origin, Key)>,
    by_core_name: ByName<Namespace, EntityId>,
    pub(super) fixities: FxHashMap<(Origin, Name), (Span, ast::Fixity)>,
    pub(super) kind_signatures: FxHashMap<(Origin, Name), &'a ast::NamedType<'a>>,
    pub(crate) role_annotations: FxHashMap<(Origin, Name), &'a ast::RoleAnnotation<'a>>,
    /// By label, the records whose field of that name has no selector, and so is no entity.
    pub(super) plain_fields: FxHashMap<Name, Vec<(Origin, &'a ast::DataBody<'a>)>>,
    /// By constructor and label.
    pub(crate) field_positions: FxHashMap<(Origin, Name, Name), u32>,
}

impl<'a> Globals<'a> {
    pub(crate) fn new(root: Origin) -> Globals<'a> {
        Globals {
            root,
            entities: Vec::new(),
            core_names: Vec::new(),
            items: Vec::new(),
            by_name: ByName::default(),
            in_imported_modules: FxHashMap::default(),
            contested: Vec::new(),
            instantiated: FxHashSet::default(),
            by_core_name: ByName::default(),
            fixities: FxHashMap::default(),
            role_annotations: FxHashMap::default(),
            kind_signatures: FxHashMap::default(),
            plain_fields: FxHashMap::default(),
            field_positions: FxHashMap::default(),
        }
    }

    /// Makes room for so many more declarations, which spares the tables their growing.
    pub(crate) fn reserve(&mut self, declarations: usize) {
        let declarations = declarations + declarations / 8; // The library adds some.
        self.items.reserve(declarations);
        self.entities.reserve(declarations);
    }

    pub(crate) fn add_item(&mut self, origin: Origin, source: Source<'a>) -> ItemId {
        let first_entity = self.entities.len();
        self.items.push(Item { origin, source, first_entity, reached: !origin.is_library() });
        ItemId(self.items.len() as u32 - 1)
    }

    pub(crate) fn item(&self, item: ItemId) -> Item<'a> {
        self.items[item.0 as usize]
    }

    pub(crate) fn bound_by(&self, item: ItemId) -> impl Iterator<Item = &Entity<'a>> {
        let from_first = self.entities[self.item(item).first_entity..].iter();
        from_first.take_while(move |entity| entity.item == item)
    }

    /// Says whether the item had not been reached before.
    pub(crate) fn mark_reached(&mut self, item: ItemId) -> bool {
        !std::mem::replace(&mut self.items[item.0 as usize].reached, true)
    }

    /// Adds an entity, or gives the one that already has its name.
    pub(super) fn add(&mut self, entity: Entity<'a>) -> Result<(), EntityId> {
        let new = EntityId(self.entities.len() as u32);
        let (namespace, name) = entity.key();
        if let Some(known) = self.find(entity.origin, namespace, name) {
            return Err(known);
        }
        self.by_name.insert(name, (entity.origin, namespace), new);
        if !entity.origin.is_library() && entity.origin != self.root {
            *self.in_imported_modules.entry(entity.key()).or_default() += 1;
        }
        if !entity.origin.is_library() && self.count_user_declarations(namespace, name) == 2 {
            self.contested.push(entity.key());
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
        self.by_name.get(name, (origin, namespace))
    }

    /// Every entity that has been declared.
    pub(crate) fn entities(&self) -> &[Entity<'a>] {
        &self.entities
    }

    /// The entity behind a name in resolved code.
    pub(crate) fn behind(&self, namespace: Namespace, core: Name) -> Option<Entity<'a>> {
        self.by_core_name.get(core, namespace).map(|entity| self[entity])
    }

    pub(crate) fn core_name(&self, entity: EntityId) -> Option<Name> {
        self.core_names[entity.0 as usize]
    }

    pub(super) fn set_core_name(&mut self, entity: EntityId, core: Name) {
        self.core_names[entity.0 as usize] = Some(core);
        self.by_core_name.insert(core, self[entity].sort.namespace(), entity);
    }

    /// How many of the user's modules declare a name.
    pub(crate) fn count_user_declarations(&self, namespace: Namespace, name: Name) -> usize {
        let imported = self.in_imported_modules.get(&(namespace, name)).copied().unwrap_or(0);
        imported + usize::from(self.find(self.root, namespace, name).is_some())
    }

    pub(super) fn user_entities(&self) -> impl Iterator<Item = &Entity<'a>> {
        self.entities.iter().filter(|entity| !entity.origin.is_library())
    }

    pub(crate) fn reached_entities(&self) -> impl Iterator<Item = Entity<'a>> {
        self.entities.iter().filter(|entity| self.item(entity.item).reached).copied()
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
