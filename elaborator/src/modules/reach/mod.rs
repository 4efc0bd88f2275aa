//! Loads the part of the library that a module can reach.
//!
//! A piece of the library is parsed when a name that it may declare is looked up, and resolved when
//! resolved code mentions it. An instance is reached once its class and all the type constructors
//! in its head are, and a method with a default once it is mentioned.

mod built_in;
mod classes;
mod pieces;
#[cfg(test)]
mod whole;

use coax_core_ir::{Arena, Name};
use coax_solver::types::Table;
use rustc_hash::{FxHashMap, FxHashSet};

use super::library::{self, Entry, PieceId, Role};
use crate::deriving::DerivingClause;
use crate::resolve::Resolver;
use crate::resolve::declarations::Postponed;
use crate::resolve::names::{ByName, Item, ItemId, Namespace, Source};
use crate::resolved::{Group, Unit, Variable};

pub(crate) struct Reach<'a> {
    /// The names that have been loaded, each with what the index has for it.
    asked_for: Table<&'static [Entry]>,
    /// The Core names of what desugaring has asked for.
    needed: ByName<Namespace, Name>,
    /// Each with its item, unless it is a value or binds nothing.
    parsed: FxHashMap<PieceId, Option<ItemId>>,
    /// Reached, but not yet resolved.
    pending: Vec<ItemId>,
    /// The names of the types and classes that have been reached, whatever their modules.
    types: FxHashSet<&'a str>,
    /// Those of them whose instances have not been looked at.
    new_types: Vec<&'a str>,
    /// The library's `deriving` clauses, which are instances that wait for their class.
    pub(crate) unreached_clauses: Vec<DerivingClause<'a>>,
    pub(crate) postponed: Vec<Postponed<'a>>,
    /// The functions of the pattern synonyms that have been reached.
    pub(crate) synonyms: Vec<Group<'a>>,
    /// The name `:`, which is syntax, and so always in scope.
    pub(crate) cons: Name,
}

impl<'a> Reach<'a> {
    pub(crate) fn new(arena: Arena<'a>) -> Reach<'a> {
        Reach {
            asked_for: Table::default(),
            needed: ByName::default(),
            parsed: FxHashMap::default(),
            pending: Vec::new(),
            types: FxHashSet::default(),
            new_types: Vec::new(),
            unreached_clauses: Vec::new(),
            postponed: Vec::new(),
            synonyms: Vec::new(),
            cons: arena.name(":"),
        }
    }

    fn entries(&self, arena: Arena<'a>, name: Name) -> &'static [Entry] {
        self.asked_for.get(name.index()).unwrap_or_else(|| library::entries(arena.text(name)))
    }
}

impl<'a> Resolver<'a> {
    pub(crate) fn reach_item(&mut self, item: ItemId) {
        if self.globals.mark_reached(item) {
            let Resolver { reach, globals, arena, .. } = self;
            let types = globals.bound_by(item).filter(|it| it.sort.namespace() == Namespace::Type);
            let names = types.map(|entity| arena.text(entity.name));
            reach.new_types.extend(names.filter(|name| reach.types.insert(name)));
            reach.pending.push(item);
        }
    }

    /// Resolves what has been reached, and what that reaches in turn, until nothing is left.
    pub(crate) fn resolve_reachable_library(&mut self) {
        loop {
            self.resolve_pending_library();
            self.reach_defaults();
            self.reach_built_in_classes();
            self.derive_reached_clauses();
            if self.reach.pending.is_empty() {
                self.reach_instances();
            }
            if self.reach.pending.is_empty() && !self.resolve_mentioned_methods() {
                break;
            }
        }
    }

    pub(crate) fn resolve_pending_library(&mut self) {
        while !self.reach.pending.is_empty() {
            for item in std::mem::take(&mut self.reach.pending) {
                let Item { origin, source, .. } = self.globals.item(item);
                self.within(origin, |this| this.library_item(item, source));
            }
        }
    }

    fn library_item(&mut self, item: ItemId, source: Source<'a>) {
        match source {
            Source::Declaration(declaration) => self.declaration(item, declaration),
            Source::Value(ty, name, clauses) => {
                let core = self.core_name(self.origin, Namespace::Value, name.name);
                let signature = Some(self.arena.alloc(self.signature(ty)));
                let binding = self.binding(Variable::Global(core), signature, clauses);
                self.library_values.push(binding);
            }
            Source::PatternSynonym(ty, synonym) => {
                for binding in self.library_synonym(ty, synonym) {
                    let bindings = self.arena.slice(&[binding]);
                    let unit = Unit { bindings, recursive: false, closed: true };
                    self.reach.synonyms.push(Group { units: self.arena.slice(&[unit]) });
                }
            }
            Source::Elsewhere => {}
        }
    }

    /// Inference needs `Constraint`, and defaulting may choose `Double` where no code mentions it. `Integer` comes with `Num`.
    fn reach_defaults(&mut self) {
        self.library_type("Constraint");
        if self.is_reached("Fractional") {
            self.library_type("Double");
        }
    }

    fn derive_reached_clauses(&mut self) {
        for clause in std::mem::take(&mut self.reach.unreached_clauses) {
            if clause.class_name().is_none_or(|class| self.is_reached(self.arena.text(class))) {
                self.within(clause.origin(), |this| this.derive_clause(clause));
            } else {
                self.reach.unreached_clauses.push(clause);
            }
        }
    }

    fn reach_instances(&mut self) {
        let new_types = std::mem::take(&mut self.reach.new_types);
        let concerned =
            new_types.into_iter().flat_map(|name| library::pieces(name, Role::Instance));
        let mut instances: Vec<_> =
            concerned.filter(|piece| piece.needs().all(|name| self.is_reached(name))).collect();
        instances.sort();
        for piece in instances {
            if let Some(item) = self.declare_piece(piece) {
                self.reach_item(item);
            }
        }
    }

    /// Whether a type or class of the library that has this name is part of the result.
    pub(crate) fn is_reached(&self, type_name: &str) -> bool {
        self.reach.types.contains(type_name)
    }
}
