//! Declarations of types, families, classes and instances.

mod class;
mod data;
mod dependency;
mod family;
mod instance;
mod order;
mod postponed;

use coax_core_ir::{Name, Span};

use super::names::{ItemId, Namespace, Source};
use super::types::Binds;
use super::{Resolver, codes};
use crate::resolved::{Header, RoleAnnotation, TypeBinder, TypeDeclaration};
use crate::syntax::ast::{self, Declaration};
pub(crate) use order::{NodeId, TypeGraph};
pub(crate) use postponed::Postponed;

impl<'a> Resolver<'a> {
    pub(crate) fn user_declarations(&mut self, items: &[ItemId]) {
        let mut standalone_deriving = Vec::new();
        for &item in items {
            match self.globals.item(item).source {
                Source::Declaration(Declaration::Deriving(written)) => {
                    standalone_deriving.push(written)
                }
                Source::Declaration(declaration) => self.declaration(item, declaration),
                Source::Value(..) | Source::PatternSynonym(..) | Source::Elsewhere => {}
            }
        }
        // These look through synonyms and at data instances, wherever those are declared.
        self.derive_waiting_clauses();
        for written in standalone_deriving {
            self.standalone_deriving(written);
        }
    }

    pub(crate) fn declaration(&mut self, item: ItemId, declaration: Declaration<'a>) {
        match declaration {
            Declaration::Data(data) => self.data(item, data),
            Declaration::Synonym(synonym) => {
                self.type_node(Some(item), |this| this.synonym(synonym));
            }
            Declaration::Family(family) => {
                self.type_node(Some(item), |this| this.family(family, None));
            }
            Declaration::TypeInstance(equation) => {
                self.type_node(None, |this| this.type_instance(equation));
            }
            Declaration::DataInstance(instance) => self.data_instance(instance, None),
            Declaration::Class(class) if self.origin.is_library() => {
                self.library_class(item, class)
            }
            Declaration::Class(class) => {
                self.class(item, class);
            }
            Declaration::Instance(instance) if self.origin.is_library() => {
                self.library_instance(instance)
            }
            Declaration::Instance(instance) => self.instance(instance),
            Declaration::Deriving(written) => self.standalone_deriving(written),
            Declaration::Default(span, types) => self.default_types(span, types),
            Declaration::Primitive(primitive) => {
                let name = self.own_name(Namespace::Value, primitive.name);
                let signature = self.signature(&primitive.ty);
                self.primitives.push((name, signature));
            }
            Declaration::Value(_) | Declaration::KindSignature(_) | Declaration::Roles(_) => {}
        }
    }

    /// The Core name of something that the code being resolved declares.
    pub(crate) fn own_name(&self, namespace: Namespace, name: ast::Identifier) -> Name {
        self.core_name(self.origin, namespace, name.name)
    }

    /// The variables of `outer_kind`, which annotates a synonym's right side, are implicit too.
    fn header(
        &mut self,
        span: Span,
        written: &ast::Header<'a>,
        outer_kind: Option<&ast::Type<'a>>,
    ) -> Header<'a> {
        let standalone = self.declared_kind(written.name.name).map(|kind| kind.ty);
        self.type_graph.is_in_header = true;
        let (implicit, (parameters, before_result, result)) =
            self.quantify(Binds::Variables, |this| {
                let parameters = this.type_binders(written.parameters);
                if let Some(kind) = outer_kind {
                    this.ty(kind);
                }
                (
                    parameters,
                    this.implicit_count(),
                    written.result.map(|kind| this.boxed_type(kind)),
                )
            });
        let standalone = standalone.map(|kind| self.arena.alloc(self.signature(&kind)));
        self.type_graph.is_in_header = false;
        self.check_not_rebound(implicit, parameters);
        let roles = self.globals.role_annotations.get(&(self.origin, written.name.name)).copied();
        Header {
            span,
            name: self.own_name(Namespace::Type, written.name),
            implicit,
            result_binds_variable: implicit.len() > before_result,
            parameters,
            result,
            standalone,
            class: None,
            injective: &[],
            roles: roles
                .map(|it| self.arena.alloc(RoleAnnotation { span: it.span, roles: it.roles })),
        }
    }

    /// In `data T (a :: k) k`, the first `k` cannot mean the second.
    fn check_not_rebound(&mut self, implicit: &[TypeBinder<'a>], parameters: &[TypeBinder<'a>]) {
        self.with_type_variables(parameters, |this| {
            for early in implicit {
                if this.locals.get(Namespace::Type, early.var.name).is_some() {
                    let name = this.arena.text(early.var.name);
                    let message = format!("the type variable `{name}` is used before it is bound");
                    this.error(codes::NOT_IN_SCOPE, early.span, message);
                }
            }
        });
    }

    fn header_variables(&self, header: &Header<'a>) -> &'a [TypeBinder<'a>] {
        self.joined(header.implicit, header.parameters)
    }

    pub(crate) fn joined(
        &self,
        first: &'a [TypeBinder<'a>],
        second: &'a [TypeBinder<'a>],
    ) -> &'a [TypeBinder<'a>] {
        match (first, second) {
            ([], only) | (only, []) => only,
            _ => self.arena.slice(&[first, second].concat()),
        }
    }

    fn synonym(&mut self, written: &ast::Synonym<'a>) -> TypeDeclaration<'a> {
        let kind = outer_kind(&written.right);
        let header = self.header(written.span, &written.header, kind);
        let variables = self.header_variables(&header);
        let right = self.with_type_variables(variables, |this| this.boxed_type(&written.right));
        self.derivable.add_synonym(header.name, header.parameters, right);
        TypeDeclaration::Synonym(self.arena.alloc(header), right)
    }

    fn default_types(&mut self, span: Span, written: &[ast::Type<'a>]) {
        self.library_type("Num");
        let types = self.each(written, Self::ty);
        if self.defaults.replace(types).is_some() {
            self.error(codes::DUPLICATE, span, "a module has at most one `default` declaration");
        }
    }
}

/// The `kind` of `(ty :: kind)`.
fn outer_kind<'a>(ty: &ast::Type<'a>) -> Option<&'a ast::Type<'a>> {
    match ty.shape {
        ast::TypeShape::Kinded(_, kind) => Some(kind),
        _ => None,
    }
}
