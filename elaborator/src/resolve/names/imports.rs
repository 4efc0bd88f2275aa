//! Checks that a module's import lists name only what is exported.

use coax_core_ir::Name;

use super::scope::parts;
use super::{Namespace, Origin};
use crate::Diagnostic;
use crate::modules::{Linked, library};
use crate::resolve::{Resolver, codes};
use crate::syntax::ast::{self, Identifier, Selection};

impl<'a> Resolver<'a> {
    pub(crate) fn check_imports(&mut self, module: &Linked<'a>) {
        for &(import, from) in &module.imports {
            if let Selection::Only(entities) = import.selection {
                entities.iter().for_each(|entity| self.check_imported(from, entity));
            }
        }
    }

    fn check_imported(&mut self, from: Origin, entity: &ast::Entity<'a>) {
        let (namespace, ast::Reference { span, name, .. }, members) = parts(entity);
        if self.exported(from, (namespace, name)).is_none() {
            // `~` is syntax, and a module may list a name that only its use refuses.
            let is_listed = (self.scope(from).exports.as_ref())
                .is_some_and(|list| list.names.contains_key(&(namespace, name)));
            if !is_listed && self.arena.text(name) != "~" {
                self.not_exported(from, namespace, Identifier { span, name });
            }
            return;
        }
        for &member in members.listed {
            match Namespace::ALL.map(|namespace| self.exported(from, (namespace, member.name))) {
                [None, None] => self.not_exported(from, Namespace::Value, member),
                found if found.iter().flatten().any(|it| it.parent == Some(name)) => {}
                _ => self.not_a_member_of_listed(member, name),
            }
        }
    }

    fn not_exported(&mut self, from: Origin, namespace: Namespace, wanted: Identifier) {
        let (module, name) = (self.module_name(from), self.arena.text(wanted.name));
        if from.is_library() && library::module_lacks(module, name) {
            return self.unsupported(wanted.span, format_args!("`{name}` from `{module}`"));
        }
        let message = format!("`{module}` does not export `{name}`");
        let mut error = Diagnostic::new(codes::NOT_EXPORTED, wanted.span, message);
        if let Some(hidden) = self.globals.find(from, namespace, wanted.name) {
            error = error.label(self.globals[hidden].span, "it is declared here");
        }
        let constructor = self.exported(from, (Namespace::Value, wanted.name));
        if let Some(parent) = constructor.and_then(|constructor| constructor.parent) {
            let parent = self.arena.text(parent);
            error = error.note(format!("write `{parent}({name})` to import the constructor"));
        }
        self.errors.push(error);
    }

    /// An imported module that has this name in GHC's `base`, but not in our library.
    pub(super) fn module_that_lacks(
        &mut self,
        namespace: Namespace,
        reference: &ast::Reference,
    ) -> Option<&'static str> {
        let ast::Reference { qualifier, name, .. } = *reference;
        let scope = self.scope(self.origin);
        scope.imports_under(qualifier).find_map(|import| {
            let Origin::Library(module) = import.module else { return None };
            let is_lacking = import.filter.may_admit(namespace, name)
                && library::module_lacks(module.name(), self.arena.text(name))
                && !self.exports_any(import.module, name);
            is_lacking.then(|| module.name())
        })
    }

    fn exports_any(&mut self, module: Origin, name: Name) -> bool {
        Namespace::ALL.into_iter().any(|it| self.exported(module, (it, name)).is_some())
    }
}
