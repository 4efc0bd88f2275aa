//! Signatures with wildcards, which leave a part of the type to inference.
//!
//! Each `_` is resolved as a new implicit variable, like a `_name` under `NamedWildCards`.

use crate::resolve::types::Binds;
use crate::resolve::{Resolver, codes};
use crate::resolved::{
    Binding, BindingForm, Expr, ExprShape, Group, PartialSignature, Signature, Type, TypeBinder,
    TypeShape, Unit, Variable, WILDCARD,
};
use crate::syntax::{Extension, ast};

impl<'a> Resolver<'a> {
    /// The signature of a binding or an expression.
    pub(super) fn value_signature(&mut self, written: &ast::Type<'a>) -> &'a Signature<'a> {
        let is_explicit = matches!(written.shape, ast::TypeShape::Forall(..));
        let binds = if is_explicit { Binds::Wildcards } else { Binds::VariablesAndWildcards };
        self.signature_with_wildcards(binds, written)
    }

    pub(super) fn signature_with_wildcards(
        &mut self,
        binds: Binds,
        written: &ast::Type<'a>,
    ) -> &'a Signature<'a> {
        let (implicit, ty) = self.quantify(binds, |this| this.boxed_type(written));
        if !self.has(Extension::PartialTypeSignatures) {
            for wildcard in implicit.iter().filter(|it| self.is_wildcard(it)).collect::<Vec<_>>() {
                let name = self.arena.text(wildcard.var.name);
                let message = format!("a type is needed in place of this `{name}`");
                self.error(codes::HOLE, wildcard.span, message);
            }
        }
        self.arena.alloc(Signature { implicit, ty })
    }

    fn is_wildcard(&self, binder: &TypeBinder<'a>) -> bool {
        let name = self.arena.text(binder.var.name);
        name == WILDCARD || self.is_named_wildcard(name)
    }

    pub(super) fn is_partial(&self, signature: &Signature<'a>) -> bool {
        signature.implicit.iter().any(|binder| self.is_wildcard(binder))
    }

    /// Moves a signature with wildcards into the binding's value, so that the binding is inferred.
    pub(super) fn without_partial_signature(&self, binding: Binding<'a>) -> Binding<'a> {
        let Some(signature) = binding.signature.filter(|it| self.is_partial(it)) else {
            return binding;
        };
        let (explicit, context, ty) = signature.ty.split_quantifier();
        let (wildcards, implicit): (Vec<_>, Vec<_>) =
            signature.implicit.iter().partition(|binder| self.is_wildcard(binder));
        let is_open = matches!(
            context.last(),
            Some(&Type { shape: TypeShape::Var(var), .. }) if self.arena.text(var.name) == WILDCARD
        );
        let partial = self.arena.alloc(PartialSignature {
            variables: self.arena.slice(&[&implicit, explicit].concat()),
            wildcards: self.arena.slice(&wildcards),
            context: &context[..context.len() - usize::from(is_open)],
            is_open,
            ty,
        });
        let value = ExprShape::Partial(self.arena.alloc(binding.value), partial);
        Binding { signature: None, value: self.at(binding.value.span).expr(value), ..binding }
    }

    /// `value :: signature`, which with wildcards is `let x :: signature; x = value in x`.
    pub(super) fn annotated(&self, value: Expr<'a>, signature: &'a Signature<'a>) -> ExprShape<'a> {
        let (arena, at) = (self.arena, self.at(value.span));
        if !self.is_partial(signature) {
            return ExprShape::Annotated(arena.alloc(value), signature);
        }
        let local = at.fresh("x");
        let binding = self.without_partial_signature(Binding {
            span: value.span,
            variable: Variable::Local(local),
            signature: Some(signature),
            form: BindingForm::Variable,
            value,
        });
        let unit = Unit { bindings: arena.slice(&[binding]), recursive: false, closed: true };
        ExprShape::Let(
            arena.slice(&[Group { units: arena.slice(&[unit]) }]),
            arena.alloc(at.local(local)),
        )
    }
}
