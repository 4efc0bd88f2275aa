//! Loads the part of the library that a module can reach.
//!
//! A piece of the library is parsed when a name that it may declare is looked up, and resolved when
//! resolved code mentions it. An instance is reached once its class and all the type constructors
//! in its head are.

mod built_in;

use coax_core_ir::{Arena, Name, Span};
use rustc_hash::FxHashSet;

use crate::deriving::DerivingClause;
use crate::modules::library::{self, InstancePiece, PieceId};
use crate::resolve::names::{EntityId, ItemId, Namespace, Origin, Sort, Source};
use crate::resolve::{Resolver, codes};
use crate::resolved::Variable;
use crate::syntax::ast::{Declaration, ValueDeclaration, ValueShape};
use crate::syntax::{self, Extensions};
use coax_solver::types::Table;

pub(crate) struct Reach<'a> {
    asked_for: Table<()>,
    parsed: FxHashSet<PieceId>,
    /// Reached, but not yet resolved.
    pending: Vec<ItemId>,
    unreached_instances: Vec<&'static InstancePiece>,
    /// The library's `deriving` clauses, which are instances that wait for their class.
    pub(crate) unreached_clauses: Vec<DerivingClause<'a>>,
    /// The name `:`, which is syntax, and so always in scope.
    pub(crate) cons: Name,
}

impl<'a> Reach<'a> {
    pub(crate) fn new(arena: Arena<'a>) -> Reach<'a> {
        Reach {
            asked_for: Table::default(),
            parsed: FxHashSet::default(),
            pending: Vec::new(),
            unreached_instances: library::instances().iter().collect(),
            unreached_clauses: Vec::new(),
            cons: arena.name(":"),
        }
    }
}

impl<'a> Resolver<'a> {
    /// The Core name of a value or constructor that desugaring needs.
    pub(crate) fn library_value(&mut self, name: &str) -> Name {
        self.mention_library(Namespace::Value, name)
    }

    /// The Core name of a type or class that desugaring needs.
    pub(crate) fn library_type(&mut self, name: &str) -> Name {
        self.mention_library(Namespace::Type, name)
    }

    fn mention_library(&mut self, namespace: Namespace, text: &str) -> Name {
        let name = self.arena.name(text);
        let Some(entity) = self.library_entity(namespace, name) else {
            self.error(codes::NOT_IN_SCOPE, Span::NONE, format!("the library lacks `{text}`"));
            return name;
        };
        self.mention(entity)
    }

    pub(crate) fn library_entity(&mut self, namespace: Namespace, name: Name) -> Option<EntityId> {
        // A data type and its constructors come with the piece, so most names are found at once.
        self.globals.find(Origin::Library, namespace, name).or_else(|| {
            self.load_library_name(name);
            self.globals.find(Origin::Library, namespace, name)
        })
    }

    /// Declares whatever the library says about `name`.
    pub(crate) fn load_library_name(&mut self, name: Name) {
        if self.reach.asked_for.get(name.index()).is_some() {
            return;
        }
        self.reach.asked_for.set(name.index(), ());
        let text = self.arena.text(name);
        self.declare_built_in(text);
        for &piece in library::candidates(text) {
            if self.reach.parsed.insert(piece) {
                self.declare_piece(piece.text());
            }
        }
    }

    /// Gives the item of the declaration, unless it is a value or binds nothing.
    fn declare_piece(&mut self, text: &str) -> Option<ItemId> {
        let declarations = syntax::parse_declarations(self.arena, text, Extensions::default())
            .map_err(|error| self.errors.push(error.note(format!("in the library, at {text}"))))
            .ok()?;
        match *declarations {
            [
                Declaration::Value(ValueDeclaration {
                    shape: ValueShape::Signature(_, ty), ..
                }),
                Declaration::Value(ValueDeclaration {
                    shape: ValueShape::Function(name, clauses),
                    ..
                }),
            ] => {
                let source = Source::Value(ty, name, clauses);
                self.declare_alone(Origin::Library, source, name, Sort::Value);
                None
            }
            [declaration] => self.declare(Origin::Library, &declaration),
            _ => {
                let message = format!("the library has a value without a signature: {text}");
                self.error(codes::MISPLACED, Span::NONE, message);
                None
            }
        }
    }

    pub(crate) fn reach_item(&mut self, item: ItemId) {
        if self.globals.mark_reached(item) {
            self.reach.pending.push(item);
        }
    }

    /// Resolves what has been reached, and what that reaches in turn, until nothing is left.
    pub(crate) fn resolve_reachable_library(&mut self) {
        self.origin = Origin::Library;
        loop {
            self.resolve_pending_library();
            self.reach_defaults();
            self.derive_reached_clauses();
            if self.reach.pending.is_empty() {
                self.reach_instances();
            }
            if self.reach.pending.is_empty() {
                break;
            }
        }
        self.origin = Origin::User;
    }

    pub(crate) fn resolve_pending_library(&mut self) {
        let origin = std::mem::replace(&mut self.origin, Origin::Library);
        while !self.reach.pending.is_empty() {
            for item in std::mem::take(&mut self.reach.pending) {
                match self.globals.item(item).source {
                    Source::Declaration(declaration) => self.declaration(item, declaration),
                    Source::Value(ty, name, clauses) => {
                        let core = self.core_name(Origin::Library, Namespace::Value, name.name);
                        let signature = Some(self.arena.alloc(self.signature(ty)));
                        let binding = self.binding(Variable::Global(core), signature, clauses);
                        self.library_values.push(binding);
                    }
                    Source::Elsewhere => {}
                }
            }
        }
        self.origin = origin;
    }

    /// Defaulting may choose `Double` where no code mentions it. `Integer` comes with `Num`.
    fn reach_defaults(&mut self) {
        if self.is_reached("Fractional") {
            self.library_type("Double");
        }
    }

    fn derive_reached_clauses(&mut self) {
        for clause in std::mem::take(&mut self.reach.unreached_clauses) {
            if clause.class_name().is_none_or(|class| self.is_reached(self.arena.text(class))) {
                self.derive_clause(clause);
            } else {
                self.reach.unreached_clauses.push(clause);
            }
        }
    }

    fn reach_instances(&mut self) {
        let mut instances = std::mem::take(&mut self.reach.unreached_instances);
        instances.retain(|instance| {
            let applies = instance.needs.iter().all(|name| self.is_reached(name));
            if applies && let Some(item) = self.declare_piece(instance.text) {
                self.reach_item(item);
            }
            !applies
        });
        self.reach.unreached_instances = instances;
    }

    fn is_reached(&self, type_name: &str) -> bool {
        let entity =
            self.globals.find(Origin::Library, Namespace::Type, self.arena.name(type_name));
        entity.is_some_and(|entity| self.globals.item(self.globals[entity].item).reached)
    }

    #[cfg(test)]
    pub(crate) fn reach_whole_library(&mut self) {
        let tuples = (0..=15).filter(|&width| width != 1).map(built_in::tuple_name);
        let others = library::names().chain(["[]", "Char", "Int", "Integer"]);
        let mut words: Vec<String> = others.map(String::from).chain(tuples).collect();
        words.sort();
        for word in words {
            for namespace in [Namespace::Type, Namespace::Value] {
                if let Some(entity) = self.library_entity(namespace, self.arena.name(&word)) {
                    self.mention(entity);
                }
            }
        }
    }
}
