//! Classes: their methods with defaults, and their associated families.

use coax_core_ir::Name;
use rustc_hash::FxHashMap;

use super::NodeId;
use super::family::Place;
use crate::resolve::names::{ItemId, Namespace};
use crate::resolve::{Resolver, codes};
use crate::resolved::{ClassBody, Header, Method, TypeBinder, TypeDeclaration, Variable};
use crate::syntax::ast::{self, Identifier, ValueShape};

impl<'a> Resolver<'a> {
    pub(super) fn class(&mut self, item: ItemId, written: &ast::Class<'a>) -> NodeId {
        self.begin_type_node();
        let header = self.arena.alloc(self.header(written.span, &written.header, None));
        let variables = self.header_variables(header);
        let superclasses =
            self.with_type_variables(variables, |this| this.context(written.superclasses));
        let methods = self.class_methods(header, written);
        let defaults = self.equations(written.defaults, Place::Class(header.name));
        let heads = defaults.iter().map(|default| default.head);
        self.check_distinct(
            "the default of",
            heads.map(|head| Identifier { span: head.span, name: head.family }),
        );
        let dependencies = self.functional_dependencies(written.dependencies, variables);
        let methods = self.arena.slice(&methods);
        let body = ClassBody { superclasses, dependencies, methods, defaults };
        let class = TypeDeclaration::Class(header, self.arena.alloc(body));
        let families = self.inheriting(variables, |this| {
            this.each(written.families, |this, family| this.family(family, Some(header.name)))
        });
        let declarations = [&[class], families].concat();
        self.end_type_node(Some(item), &declarations)
    }

    pub(super) fn class_methods(
        &mut self,
        header: &Header<'a>,
        written: &ast::Class<'a>,
    ) -> Vec<Method<'a>> {
        let variables = self.header_variables(header);
        let mut methods =
            self.with_type_variables(variables, |this| this.method_signatures(written.values));
        self.with_type_variables(variables, |this| this.default_signatures(written, &mut methods));
        self.apart_from_type_node(|this| this.default_methods(written, variables, &mut methods));
        methods
    }

    fn method_signatures(&mut self, values: &[ast::ValueDeclaration<'a>]) -> Vec<Method<'a>> {
        let mut methods = Vec::new();
        for value in values {
            if let ValueShape::Signature(names, ty) = value.shape {
                methods.extend(names.iter().map(|&name| Method {
                    span: value.span,
                    name: self.own_name(Namespace::Value, name),
                    signature: self.signature(ty),
                    default: None,
                    default_signature: None,
                }));
            }
        }
        methods
    }

    fn default_signatures(&mut self, class: &ast::Class<'a>, methods: &mut [Method<'a>]) {
        let names = class.default_signatures.iter().map(|written| written.name);
        self.check_distinct("the default signature of", names);
        for ast::NamedType { name, ty } in class.default_signatures {
            let own = self.own_name(Namespace::Value, *name);
            let Some(method) = methods.iter_mut().find(|method| method.name == own) else {
                self.not_a_method(*name, class.header.name.name);
                continue;
            };
            method.default_signature = Some(self.arena.alloc(self.signature(ty)));
            let defines = |value: &ast::ValueDeclaration<'a>| matches!(value.shape, ValueShape::Function(defined, _) if defined.name == name.name);
            if !class.values.iter().any(defines) {
                self.missing_binding("default signature", *name);
            }
        }
    }

    fn default_methods(
        &mut self,
        class: &ast::Class<'a>,
        variables: &[TypeBinder<'a>],
        methods: &mut [Method<'a>],
    ) {
        let positions: FxHashMap<_, usize> =
            methods.iter().map(|method| method.name).zip(0..).collect();
        for (name, clauses) in self.method_definitions(class.values) {
            let Some(&position) = positions.get(&self.own_name(Namespace::Value, name)) else {
                self.not_a_method(name, class.header.name.name);
                continue;
            };
            let method = &mut methods[position];
            let signature = method.default_signature.unwrap_or(&method.signature);
            let binding = self.with_scoped_variables(variables, |this| {
                this.under_signature(Some(signature), |this| {
                    this.binding(Variable::Global(method.name), None, clauses)
                })
            });
            method.default = Some(self.arena.alloc(binding));
        }
    }

    /// The definitions in a class or an instance.
    pub(super) fn method_definitions(
        &mut self,
        values: &[ast::ValueDeclaration<'a>],
    ) -> Vec<(Identifier, &'a [ast::Clause<'a>])> {
        let mut definitions = Vec::new();
        for value in values {
            match value.shape {
                ValueShape::Function(name, clauses) => definitions.push((name, clauses)),
                ValueShape::Pattern(_) | ValueShape::PatternSynonym(_) => {
                    self.error(codes::MISPLACED, value.span, "a pattern cannot define methods");
                }
                ValueShape::Signature(..) | ValueShape::Fixity(..) => {}
            }
        }
        self.check_distinct("the definition of", definitions.iter().map(|&(name, _)| name));
        definitions
    }

    pub(super) fn not_a_method(&mut self, method: Identifier, class: Name) {
        let (name, class) = (self.arena.text(method.name), self.arena.text(class));
        let message = format!("`{name}` is not a method of the class `{class}`");
        self.error(codes::NOT_A_MEMBER, method.span, message);
    }
}
