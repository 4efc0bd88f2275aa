//! Finds the library's entities by name, and parses the pieces that declare them.

use coax_core_ir::{Name, Span};

use crate::modules::library::{self, Entry, ModuleId, PieceId, Role};
use crate::resolve::names::{EntityId, ItemId, Namespace, Origin, Sort, Source};
use crate::resolve::{Resolver, codes};
use crate::syntax::ast::{Declaration, ValueDeclaration, ValueShape};
use crate::syntax::{self, split_qualified};

impl<'a> Resolver<'a> {
    /// The Core name of a value or constructor that desugaring needs. If several modules declare
    /// the name, it may have the right one as its qualifier.
    pub(crate) fn library_value(&mut self, name: &str) -> Name {
        self.mention_library(Namespace::Value, name)
    }

    /// Like [`Resolver::library_value`], for a type or class.
    pub(crate) fn library_type(&mut self, name: &str) -> Name {
        self.mention_library(Namespace::Type, name)
    }

    pub(super) fn mention_library(&mut self, namespace: Namespace, text: &str) -> Name {
        let whole = self.arena.name(text);
        if let Some(core) = self.reach.needed.get(whole, namespace) {
            return core;
        }
        let (qualifier, name) = split_qualified(text);
        let name = self.arena.name(name);
        let entity = match qualifier {
            "" => self.library_entity(namespace, name),
            _ => ModuleId::named(qualifier)
                .and_then(|module| self.declared(Origin::Library(module), namespace, name)),
        };
        let Some(entity) = entity else {
            self.error(codes::NOT_IN_SCOPE, Span::NONE, format!("the library lacks `{text}`"));
            return name;
        };
        let core = self.mention(entity);
        self.reach.needed.insert(whole, namespace, core);
        core
    }

    /// The Core name that [`Resolver::library_entity`] has, whether or not it is reached.
    pub(crate) fn library_core_name(&self, namespace: Namespace, text: &str) -> Name {
        let name = self.arena.name(text);
        self.core_name(Origin::Library(self.library_home(namespace, name)), namespace, name)
    }

    /// The first entity of the library that has this name.
    pub(crate) fn library_entity(&mut self, namespace: Namespace, name: Name) -> Option<EntityId> {
        self.declared(Origin::Library(self.library_home(namespace, name)), namespace, name)
    }

    /// The first module that declares a name. What no module declares may be built in.
    pub(crate) fn library_home(&self, namespace: Namespace, name: Name) -> ModuleId {
        let mut pieces = self.reach.entries(self.arena, name).iter();
        let first = pieces.find(|entry| entry.role == namespace.role());
        first.map_or(ModuleId::INTERNAL, |entry| entry.piece.module())
    }

    /// The entity of the library that has this name, if there is exactly one.
    pub(crate) fn only_in_library(&mut self, namespace: Namespace, name: Name) -> Option<EntityId> {
        let is_alone = self.count_in_library(namespace, name) == 1;
        is_alone.then(|| self.library_entity(namespace, name))?
    }

    /// How many entities have this name, in all the modules that there are.
    pub(crate) fn count_declarations(&mut self, namespace: Namespace, name: Name) -> usize {
        self.count_in_library(namespace, name)
            + self.globals.count_user_declarations(namespace, name)
    }

    fn count_in_library(&mut self, namespace: Namespace, name: Name) -> usize {
        let entries = self.entries_of(name).iter();
        match entries.filter(|entry| entry.role == namespace.role()).count() {
            0 => usize::from(
                self.declared(Origin::Library(ModuleId::INTERNAL), namespace, name).is_some(),
            ),
            count => count,
        }
    }

    /// What the index has for `name`. At the first call, a built-in of that name is declared.
    fn entries_of(&mut self, name: Name) -> &'static [Entry] {
        self.reach.asked_for.get(name.index()).unwrap_or_else(|| {
            let text = self.arena.text(name);
            let entries = library::entries(text);
            self.reach.asked_for.set(name.index(), entries);
            self.declare_built_in(text);
            entries
        })
    }

    /// Declares whatever `module` says about `name`.
    pub(crate) fn load_library_name(&mut self, module: ModuleId, name: Name) {
        let about_name =
            self.entries_of(name).iter().take_while(|entry| entry.role != Role::Instance);
        for entry in about_name.filter(|entry| entry.piece.module() == module) {
            self.declare_piece(entry.piece);
        }
    }

    /// Gives the item of the declaration, unless it is a value or binds nothing.
    pub(super) fn declare_piece(&mut self, piece: PieceId) -> Option<ItemId> {
        if let Some(&item) = self.reach.parsed.get(&piece) {
            return item;
        }
        let (origin, text) = (Origin::Library(piece.module()), piece.text());
        let item = match syntax::parse_library(self.arena, text, self.extensions_of(origin)) {
            Ok(parsed) => self.declare_parsed(origin, parsed.declarations),
            Err(error) => {
                let error = crate::Diagnostic { span: Span::NONE, ..error };
                self.errors.push(error.note(format!("in the library, at {text}")));
                None
            }
        };
        self.reach.parsed.insert(piece, item);
        item
    }

    fn declare_parsed(&mut self, origin: Origin, piece: &[Declaration<'a>]) -> Option<ItemId> {
        match *piece {
            [
                Declaration::Value(ValueDeclaration {
                    shape: ValueShape::Signature(_, ty), ..
                }),
                Declaration::Value(ValueDeclaration {
                    shape: ValueShape::Function(name, clauses),
                    ..
                }),
            ] => {
                self.declare_alone(origin, Source::Value(ty, name, clauses), name, Sort::Value);
                None
            }
            [
                Declaration::Value(ValueDeclaration {
                    shape: ValueShape::Signature(_, ty), ..
                }),
                Declaration::Value(ValueDeclaration {
                    shape: ValueShape::PatternSynonym(synonym),
                    ..
                }),
            ] => {
                let (source, sort) =
                    (Source::PatternSynonym(ty, synonym), Sort::PatternSynonym(0, synonym));
                self.declare_alone(origin, source, synonym.head.name, sort);
                None
            }
            [declaration] => self.declare(origin, &declaration),
            _ => {
                let module = self.module_name(origin);
                let message = format!("the library's `{module}` has a value without a signature");
                self.error(codes::MISPLACED, Span::NONE, message);
                None
            }
        }
    }
}
