//! Checks that a module's export list names only what is in scope, and no two things alike.

use coax_core_ir::{Name, Span};
use rustc_hash::FxHashMap;

use super::scope::parts;
use super::visibility::Key;
use super::{EntityId, Namespace, Sort};
use crate::Diagnostic;
use crate::resolve::{Resolver, codes};
use crate::syntax::ast::{self, Export, Identifier};

/// What has been exported under each name, and by which item.
type Listed = FxHashMap<Key, (EntityId, Span)>;

impl<'a> Resolver<'a> {
    pub(crate) fn check_exports(&mut self, module: &ast::Module<'a>) {
        let exports = module.exports.unwrap_or_default();
        let mut listed = FxHashMap::default();
        let mut modules = Vec::new();
        for export in exports {
            match export {
                Export::Module(module) => {
                    self.check_exported_module(*module);
                    modules.push(*module);
                }
                Export::Entity(entity) => {
                    let (namespace, reference, members) = parts(entity);
                    // `~` is syntax, and so in scope everywhere.
                    if self.arena.text(reference.name) == "~" {
                        continue;
                    }
                    let Some(entity) = self.global(namespace, &reference) else { continue };
                    members.listed.iter().for_each(|&member| self.check_member(entity, member));
                    self.add_export(&mut listed, entity, reference.span);
                }
            }
        }
        if !modules.is_empty() && exports.len() > 1 {
            self.check_reexports(&modules, listed);
        }
    }

    /// Two entities can clash only if they have one name, and most names are declared once.
    fn check_reexports(&mut self, modules: &[Identifier], mut listed: Listed) {
        let mut contested = self.globals.contested.clone();
        contested.extend(listed.keys());
        for key in contested {
            for module in modules {
                if let Some(found) = self.reexported(self.origin, module.name, key) {
                    self.add_export(&mut listed, found.entity, module.span);
                }
            }
        }
    }

    fn add_export(&mut self, listed: &mut Listed, entity: EntityId, span: Span) {
        let (first, first_span) =
            *listed.entry(self.globals[entity].key()).or_insert((entity, span));
        if first != entity {
            let name = self.arena.text(self.globals[entity].name);
            let [one, other] = [first, entity].map(|it| self.home_of(it));
            let message =
                format!("both `{one}.{name}` and `{other}.{name}` are exported as `{name}`");
            let error = Diagnostic::new(codes::DUPLICATE, span, message);
            self.errors.push(error.label(first_span, format!("this exports `{one}.{name}`")));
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
        if !self.scope(self.origin).has_qualifier(module.name) {
            let message =
                format!("`{}` is exported but not imported", self.arena.text(module.name));
            self.error(codes::NOT_EXPORTED, module.span, message);
        }
    }

    /// A pattern synonym has no parent, and may be bundled with any type.
    fn check_member(&mut self, parent: EntityId, member: Identifier) {
        let parent = self.globals[parent].name;
        let belongs = Namespace::ALL.into_iter().any(|namespace| {
            self.all_meanings(self.origin, (namespace, member.name)).iter().any(|seen| {
                let sort = self.globals[seen.entity].sort;
                seen.parent == Some(parent)
                    || matches!(sort, Sort::PatternSynonym(..) | Sort::SynonymField(..))
            })
        });
        if !belongs {
            self.not_a_member_of_listed(member, parent);
        }
    }

    pub(super) fn not_a_member_of_listed(&mut self, member: Identifier, parent: Name) {
        let (name, parent) = (self.arena.text(member.name), self.arena.text(parent));
        let message = format!("`{name}` is not a constructor, field or member of `{parent}`");
        self.error(codes::NOT_EXPORTED, member.span, message);
    }
}
