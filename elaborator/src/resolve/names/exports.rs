//! Checks a module's export list. Core has no modules, so the list has no other effect.

use coax_core_ir::Name;

use super::{EntityId, Namespace};
use crate::resolve::{Resolver, codes};
use crate::syntax::ast::{self, Export, Identifier, Members};

impl<'a> Resolver<'a> {
    pub(crate) fn check_exports(&mut self, module: &ast::Module<'a>) {
        for export in module.exports.unwrap_or_default() {
            match export {
                Export::Module(module) => self.check_exported_module(*module),
                Export::Entity(ast::Entity::Value(value)) => {
                    self.global(Namespace::Value, value);
                }
                Export::Entity(ast::Entity::Type(ty, members)) => {
                    if let (Some(parent), Members::Listed(members)) =
                        (self.global(Namespace::Type, ty), members)
                    {
                        members.iter().for_each(|&member| self.check_member(parent, member));
                    }
                }
            }
        }
    }

    pub(crate) fn check_main_is_exported(&mut self, module: &ast::Module<'a>, main: Name) {
        let (Some(header), Some(exports)) = (module.name, module.exports) else { return };
        let may_export_main = |export: &Export<'a>| match export {
            Export::Module(module) => module.name == header.name,
            Export::Entity(ast::Entity::Value(value)) => value.name == main,
            Export::Entity(ast::Entity::Type(..)) => false,
        };
        if !exports.iter().any(may_export_main) {
            self.error(
                codes::NOT_EXPORTED,
                header.span,
                "the module `Main` does not export `main`",
            );
        }
    }

    fn check_exported_module(&mut self, module: Identifier) {
        if !self.imports.has_qualifier(module.name) {
            let message =
                format!("`{}` is exported but not imported", self.arena.text(module.name));
            self.error(codes::NOT_EXPORTED, module.span, message);
        }
    }

    fn check_member(&mut self, parent: EntityId, member: Identifier) {
        let parent = self.globals[parent];
        let mut find = |namespace| self.member(&parent, namespace, member.name);
        if find(Namespace::Value).is_none() && find(Namespace::Type).is_none() {
            self.not_a_member_of_listed(member, parent.name);
        }
    }

    pub(super) fn not_a_member_of_listed(&mut self, member: Identifier, parent: Name) {
        let (name, parent) = (self.arena.text(member.name), self.arena.text(parent));
        let message = format!("`{name}` is not a constructor, field or member of `{parent}`");
        self.error(codes::NOT_EXPORTED, member.span, message);
    }
}
