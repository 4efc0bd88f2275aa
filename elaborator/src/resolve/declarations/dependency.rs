//! Which variables determine which: a class's functional dependencies, and a family's injectivity.

use crate::resolve::names::Namespace;
use crate::resolve::{Resolver, codes};
use crate::resolved::{Dependency, Local, TypeBinder};
use crate::syntax::ast::{self, Identifier, Reference};
use crate::syntax::codes::MALFORMED;

impl<'a> Resolver<'a> {
    pub(super) fn functional_dependencies(
        &mut self,
        written: &[ast::Dependency<'a>],
        class: &[TypeBinder<'a>],
    ) -> &'a [Dependency<'a>] {
        self.each(written, |this, dependency| Dependency {
            from: this.variables_among(dependency.from, class),
            to: this.variables_among(dependency.to, class),
        })
    }

    /// Those of a family's `variables` that its annotation says its result determines.
    pub(super) fn injective_variables(
        &mut self,
        family: &ast::Family<'a>,
        variables: &[TypeBinder<'a>],
    ) -> &'a [Local] {
        let Some(result) = family.result_name else { return &[] };
        let text = self.arena.text(result.name);
        if variables.iter().any(|binder| binder.var.name == result.name) {
            let message = format!("`{text}` names both the result and another variable");
            self.error(codes::DUPLICATE, result.span, message);
        }
        let Some(annotation) = family.injectivity else { return &[] };
        if !matches!(annotation.from, [only] if only.name == result.name) {
            let message = format!("an injectivity annotation starts with the result: `{text} ->`");
            self.error(MALFORMED, annotation.span, message);
        }
        self.variables_among(annotation.to, variables)
    }

    fn variables_among(&mut self, names: &[Identifier], binders: &[TypeBinder<'a>]) -> &'a [Local] {
        let mut variables = Vec::new();
        for &Identifier { span, name } in names {
            match binders.iter().find(|binder| binder.var.name == name) {
                Some(binder) => variables.push(binder.var),
                None => {
                    self.not_in_scope(Namespace::Type, &Reference { span, qualifier: None, name })
                }
            }
        }
        self.arena.slice(&variables)
    }
}
