//! Finds the top-level entity that a name refers to, or says why there is none.

use coax_core_ir::Name;

use super::{Entity, EntityId, Namespace, Origin, spelling};
use crate::Diagnostic;
use crate::modules::library;
use crate::resolve::{Dialect, Resolver, codes, fixity};
use crate::syntax::ast::{Fixity, NamedType, Reference};

/// A suggestion takes a pass over all names, so only this many errors get one.
const MOST_SUGGESTIONS: usize = 20;

impl<'a> Resolver<'a> {
    /// The entity that `reference` means. If there is none, that has been reported.
    pub(crate) fn global(
        &mut self,
        namespace: Namespace,
        reference: &Reference,
    ) -> Option<EntityId> {
        let found = self.try_global(namespace, reference);
        if found.is_none() {
            self.not_in_scope(namespace, reference);
        }
        found
    }

    /// Like [`Resolver::global`], but reports only ambiguity.
    pub(crate) fn try_global(
        &mut self,
        namespace: Namespace,
        reference: &Reference,
    ) -> Option<EntityId> {
        let Reference { qualifier, name, .. } = *reference;
        if self.origin == Origin::Library || name == self.reach.cons {
            return self.library_entity(namespace, name);
        }
        let is_own = qualifier.is_none_or(|qualifier| qualifier == self.imports.own_name());
        let own = self.globals.find(Origin::User, namespace, name).filter(|_| is_own);
        if own.is_some() && self.dialect != Dialect::Program {
            // A goal file has not asked for the Prelude, so its own names come first.
            return own;
        }
        let imported = self.imported(namespace, qualifier, name);
        if let (Some(own), Some(_)) = (own, imported) {
            self.ambiguous(reference, own);
        }
        own.or(imported)
    }

    /// A constructor, field, method or associated type of `parent`, whether in scope or not.
    pub(crate) fn member(
        &mut self,
        parent: &Entity<'a>,
        namespace: Namespace,
        name: Name,
    ) -> Option<EntityId> {
        let belongs =
            |this: &Self, member: &EntityId| this.globals[*member].parent == Some(parent.name);
        let own = self.globals.find(Origin::User, namespace, name);
        match parent.origin {
            Origin::User => own.filter(|member| belongs(self, member)),
            Origin::Library => {
                self.library_entity(namespace, name).filter(|member| belongs(self, member))
            }
        }
    }

    pub(crate) fn fixity(&mut self, entity: Option<EntityId>) -> Fixity {
        let entity = entity.map(|entity| self.globals[entity]);
        let declared = entity.and_then(|entity| self.declared_fixity(entity.origin, entity.name));
        declared.unwrap_or(fixity::DEFAULT)
    }

    pub(crate) fn declared_fixity(&mut self, origin: Origin, name: Name) -> Option<Fixity> {
        if origin == Origin::Library {
            self.load_library_name(name);
        }
        self.globals.fixities.get(&(origin, name)).map(|&(_, fixity)| fixity)
    }

    /// The standalone kind signature of a type that the code being resolved declares.
    pub(crate) fn declared_kind(&mut self, name: Name) -> Option<&'a NamedType<'a>> {
        if self.origin == Origin::Library {
            self.load_library_name(name);
        }
        self.globals.kind_signatures.get(&(self.origin, name)).copied()
    }

    fn ambiguous(&mut self, reference: &Reference, own: EntityId) {
        let name = self.arena.text(reference.name);
        let module = self.arena.text(self.imports.own_name());
        let message = format!("`{name}` is ambiguous: it is both declared here and imported");
        let error = Diagnostic::new(codes::AMBIGUOUS_NAME, reference.span, message)
            .label(self.globals[own].span, "declared here")
            .note(format!("write `{module}.{name}`, or import with `hiding ({name})`"));
        self.errors.push(error);
    }

    pub(crate) fn not_in_scope(&mut self, namespace: Namespace, reference: &Reference) {
        let name = self.arena.text(reference.name);
        if let Some(module) = self.module_that_lacks(namespace, reference) {
            let module = self.arena.text(module);
            return self.unsupported(reference.span, format_args!("`{name}` from `{module}`"));
        }
        let what = match (namespace, is_constructor(name)) {
            (Namespace::Type, _) if name.starts_with(char::is_lowercase) => "type variable",
            (Namespace::Type, _) => "type",
            (Namespace::Value, true) => "constructor",
            (Namespace::Value, false) => "variable",
        };
        let prefix = reference.qualifier.map(|module| format!("{}.", self.arena.text(module)));
        let message = format!("the {what} `{}{name}` is not in scope", prefix.unwrap_or_default());
        let mut error = Diagnostic::new(codes::NOT_IN_SCOPE, reference.span, message);
        if self.errors.len() < MOST_SUGGESTIONS {
            error.notes.extend(self.advice(namespace, reference));
        }
        self.errors.push(error);
    }

    fn advice(&mut self, namespace: Namespace, reference: &Reference) -> Option<String> {
        let name = self.arena.text(reference.name);
        if self.dialect == Dialect::LoneGoal && !name.starts_with(char::is_lowercase) {
            return Some(format!("to declare a family of one argument, add `--family {name}/1`"));
        }
        if let Some(qualifier) = reference.qualifier.filter(|&q| !self.imports.has_qualifier(q)) {
            return Some(format!("no module is imported as `{}`", self.arena.text(qualifier)));
        }
        if self.library_entity(namespace, reference.name).is_some()
            && let Some(module) = library::module_exporting(name)
        {
            return Some(format!("it can be imported from `{module}`"));
        }
        let similar = self.similar_name(namespace, reference)?;
        Some(format!("did you mean `{similar}`?"))
    }

    fn similar_name(&mut self, namespace: Namespace, reference: &Reference) -> Option<&'a str> {
        let arena = self.arena;
        let wrong = arena.text(reference.name);
        let mut names: Vec<_> =
            self.locals.names(namespace).chain(self.globals.user_names(namespace)).collect();
        let near =
            library::names().filter(|&word| spelling::closest(wrong, [word].into_iter()).is_some());
        for name in near.map(|word| arena.name(word)) {
            names.extend(self.imported(namespace, reference.qualifier, name).map(|_| name));
        }
        let texts = names.into_iter().map(|name| arena.text(name));
        spelling::closest(wrong, texts.filter(|text| is_constructor(text) == is_constructor(wrong)))
    }
}

pub(crate) fn is_constructor(name: &str) -> bool {
    name.starts_with(|first: char| first.is_uppercase() || first == ':')
}
