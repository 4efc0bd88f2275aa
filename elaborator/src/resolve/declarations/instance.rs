//! Instances of classes.

use super::family::Place;
use crate::modules::library;
use crate::resolve::names::{Entity, Namespace, Sort, Source};
use crate::resolve::types::{is_erroneous, spine};
use crate::resolve::{Resolver, codes};
use crate::resolved::{
    Author, Binding, Instance, InstanceHead, Overlap, Signature, TypeDeclaration, TypeShape,
    Variable,
};
use crate::syntax::Extension;
use crate::syntax::ast::{self, Identifier, ValueShape};

impl<'a> Resolver<'a> {
    pub(super) fn instance(&mut self, written: &'a ast::Instance<'a>) {
        let Some((head, class)) = self.instance_head(&written.head) else { return };
        if !self.origin.is_library() && self.takes_no_instances(&class) {
            let message =
                format!("a program cannot write an instance of `{}`", self.arena.text(class.name));
            return self.error(codes::INSTANCE_HEAD, head.ty.span, message);
        }
        if !written.equations.is_empty() || self.has_associated_defaults(&class) {
            self.type_node(None, |this| {
                this.mention_instance_head(head);
                let equations = this.with_type_variables(head.variables, |this| {
                    this.equations(written.equations, Place::Class(head.class))
                });
                TypeDeclaration::AssociatedTypes(head, equations)
            });
        }
        for instance in written.data_instances {
            self.data_instance(instance, Some(head));
        }
        let methods = self.with_scoped_variables(head.variables, |this| {
            this.methods(head, &class, written.values)
        });
        self.instances.push(Instance {
            head,
            overlap: self.overlap(written.overlap),
            methods,
            choices: &[],
            author: Author::Person,
            strategy: None,
        });
    }

    fn has_associated_defaults(&self, class: &Entity<'a>) -> bool {
        let source = self.globals.item(class.item).source;
        matches!(source, Source::Declaration(ast::Declaration::Class(it)) if !it.defaults.is_empty())
    }

    /// An instance without a pragma follows the extensions of its module.
    pub(crate) fn overlap(&self, pragma: Option<Overlap>) -> Option<Overlap> {
        pragma
            .or(self.has(Extension::IncoherentInstances).then_some(Overlap::Incoherent))
            .or(self.has(Extension::OverlappingInstances).then_some(Overlap::Overlaps))
    }

    /// The head, and the class that it is about.
    pub(crate) fn instance_head(
        &mut self,
        written: &ast::Type<'a>,
    ) -> Option<(&'a InstanceHead<'a>, Entity<'a>)> {
        let Signature { implicit, ty } = self.signature(written);
        let (variables, ty) = match ty.shape {
            TypeShape::Forall(explicit, body) => (explicit, body),
            _ => (implicit, ty),
        };
        let (context, ty) = match ty.shape {
            TypeShape::Qualified(context, body) => (context, body),
            _ => (&[][..], ty),
        };
        let head = spine(ty).0;
        if let Some(class) = self.derivable.constructor_of(ty)
            && let Some(entity @ Entity { sort: Sort::Class, .. }) =
                self.globals.behind(Namespace::Type, class)
        {
            let head = InstanceHead { span: written.span, variables, context, class, ty };
            return Some((self.arena.alloc(head), entity));
        }
        if !is_erroneous(head) {
            self.error(codes::INSTANCE_HEAD, head.span, "the head of an instance must be a class");
        }
        None
    }

    pub(super) fn methods(
        &mut self,
        head: &InstanceHead<'a>,
        class: &Entity<'a>,
        values: &[ast::ValueDeclaration<'a>],
    ) -> &'a [Binding<'a>] {
        let mut signatures = self.written_signatures(values);
        let mut methods = Vec::new();
        for (name, clauses) in self.method_definitions(values) {
            let signature = signatures.take(name.name);
            let Some(method) = self.member(class, Namespace::Value, name.name) else {
                self.unknown_method(class, name);
                continue;
            };
            if !class.origin.is_library()
                && !self.is_in_scope(class.origin, Namespace::Value, name.name)
            {
                let message =
                    format!("the method `{}` is not in scope", self.arena.text(name.name));
                self.error(codes::NOT_IN_SCOPE, name.span, message);
            }
            // The head's variables scope over a signature even without `ScopedTypeVariables`.
            let signature = signature.map(|ty| {
                self.arena
                    .alloc(self.with_type_variables(head.variables, |this| this.signature(ty)))
            });
            let variable = Variable::Global(self.mention(method));
            methods.push(self.binding(variable, signature, clauses));
        }
        self.check_all_taken(signatures);
        for fixity in values.iter().filter(|value| matches!(value.shape, ValueShape::Fixity(..))) {
            self.error(codes::MISPLACED, fixity.span, "an instance cannot declare a fixity");
        }
        self.arena.slice(&methods)
    }

    fn unknown_method(&mut self, class: &Entity<'a>, method: Identifier) {
        let (class_name, name) = (self.arena.text(class.name), self.arena.text(method.name));
        if class.origin.is_library() && library::class_lacks(class_name, name) {
            self.unsupported(
                method.span,
                format_args!("defining `{name}` in an instance of `{class_name}`"),
            );
        } else {
            self.not_a_method(method, class.name);
        }
    }
}
