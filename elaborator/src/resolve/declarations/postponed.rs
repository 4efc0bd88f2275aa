//! Leaves a method of the library out of its class and instances until something mentions it.
//!
//! `Foldable` has seventeen methods, and their defaults need `Num`, `Ord` and more. A program that
//! uses only `length` gets a smaller class. The methods without a default always stay, and so does
//! the first, which fixes the kind of a class that has only defaults.

use coax_core_ir::Name;

use super::NodeId;
use crate::resolve::Resolver;
use crate::resolve::names::{Entity, EntityId, ItemId, Namespace, Origin};
use crate::syntax::ast::{self, ValueDeclaration, ValueShape};

/// What a module says about one method.
pub(crate) struct Postponed<'a> {
    method: EntityId,
    origin: Origin,
    part: Part<'a>,
}

#[derive(Clone, Copy)]
enum Part<'a> {
    /// The class with no other method.
    Declaration(NodeId, ast::Class<'a>),
    /// With the position of the instance, and its class.
    Definition(usize, Entity<'a>, &'a ValueDeclaration<'a>),
}

impl<'a> Resolver<'a> {
    pub(super) fn library_class(&mut self, item: ItemId, written: &ast::Class<'a>) {
        let first = written.values.first().and_then(subject);
        let defaults =
            written.values.iter().filter(|it| matches!(it.shape, ValueShape::Function(..)));
        let optional: Vec<_> =
            defaults.filter_map(subject).filter(|&it| Some(it) != first).collect();
        let is_required = |name| !optional.contains(&name);
        for name in written.values.iter().filter_map(subject).filter(|&name| is_required(name)) {
            self.declared(self.origin, Namespace::Value, name).map(|method| self.mention(method));
        }
        let node = self.class(item, &self.with_methods(written, is_required));
        for &name in &optional {
            let part = Part::Declaration(node, self.with_methods(written, |other| other == name));
            self.postpone(self.origin, name, part);
        }
    }

    fn with_methods(&self, class: &ast::Class<'a>, keep: impl Fn(Name) -> bool) -> ast::Class<'a> {
        let values = class.values.iter().filter(|value| subject(value).is_some_and(&keep));
        let signatures = class.default_signatures.iter().filter(|it| keep(it.name.name));
        ast::Class {
            values: self.arena.slice(&values.copied().collect::<Vec<_>>()),
            default_signatures: self.arena.slice(&signatures.copied().collect::<Vec<_>>()),
            ..*class
        }
    }

    pub(super) fn library_instance(&mut self, written: &'a ast::Instance<'a>) {
        let position = self.instances.len();
        self.instance(self.arena.alloc(ast::Instance { values: &[], ..*written }));
        let class = self.instances.get(position).map(|instance| instance.head.class);
        let Some(class) = class.and_then(|it| self.globals.behind(Namespace::Type, it)) else {
            return;
        };
        for (value, name) in written.values.iter().filter_map(|it| Some((it, subject(it)?))) {
            self.postpone(class.origin, name, Part::Definition(position, class, value));
        }
    }

    fn postpone(&mut self, home: Origin, name: Name, part: Part<'a>) {
        let method = self.declared(home, Namespace::Value, name).expect("its class declares it");
        self.reach.postponed.push(Postponed { method, origin: self.origin, part });
    }

    /// Adds the methods that have come to be mentioned, and says whether there were any.
    pub(crate) fn resolve_mentioned_methods(&mut self) -> bool {
        let is_due = |it: &mut Postponed<'a>| self.globals.core_name(it.method).is_some();
        let due: Vec<_> = self.reach.postponed.extract_if(.., is_due).collect();
        for &Postponed { origin, part, .. } in &due {
            self.within(origin, |this| match part {
                Part::Declaration(node, class) => {
                    this.extend_class(node, |this, header| this.class_methods(header, &class));
                }
                Part::Definition(position, class, value) => {
                    this.add_definition(position, &class, value);
                }
            });
        }
        !due.is_empty()
    }

    fn add_definition(
        &mut self,
        position: usize,
        class: &Entity<'a>,
        value: &ValueDeclaration<'a>,
    ) {
        let instance = self.instances[position];
        let added = self.with_scoped_variables(instance.head.variables, |this| {
            this.methods(instance.head, class, &[*value])
        });
        self.instances[position].methods = self.arena.slice(&[instance.methods, added].concat());
    }
}

/// The method that a signature or a definition is about. The library gives each its own signature.
fn subject(value: &ValueDeclaration<'_>) -> Option<Name> {
    match value.shape {
        ValueShape::Signature(&[name], _) | ValueShape::Function(name, _) => Some(name.name),
        _ => None,
    }
}
