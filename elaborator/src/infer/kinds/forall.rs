//! A `forall` inside a type, and the order that its binders must have.

use coax_core_ir::{Rigidity, Span, TyVar, Type};
use coax_solver::types::quantify;

use super::visibility::quantify_marked;
use super::{Kinds, Place};
use crate::infer::variables::{FreeVariables, Variables};
use crate::infer::{Inferred, codes};
use crate::resolved::{TypeBinder, Visibility};
use crate::syntax::Extension;

impl<'a> Kinds<'_, 'a> {
    /// `forall binders. body`, where `check_body` elaborates the body with the binders in scope.
    pub(super) fn check_forall(
        &mut self,
        binders: &[TypeBinder<'a>],
        check_body: impl FnOnce(&mut Self) -> Inferred<Type<'a>>,
    ) -> Inferred<Type<'a>> {
        let required = binders.first().filter(|it| it.visibility == Visibility::Required);
        if let Some(binder) = required.filter(|_| self.place == Place::Type) {
            return self.refuse_visible_forall(binder.span);
        }
        let (variables, body) = self.one_level_in(|this| {
            let variables = this.bind_type_variables(binders, Rigidity::Rigid)?;
            let body = check_body(this)?;
            this.retry_deferred();
            this.state.has_closed_early |= !this.state.deferred.is_empty();
            Ok((variables, body))
        })?;
        let variables = self.in_written_order(binders, &variables)?;
        let body = self.context.resolve(body);
        self.forbid_escape(binders, &variables, body)?;
        self.state.binders.note_written(self.arena.slice(&variables), body);
        let ty = match required {
            Some(_) => quantify_marked(self.arena, &variables, body),
            None => quantify(self.arena, &variables, body),
        };
        // Once the binders are indices, no kind that is still unknown can come to mention them.
        self.context.keep_from_generalising(ty);
        Ok(ty)
    }

    /// Runs `check`, and runs it again if a `forall` closed before the equalities in it were proved.
    ///
    /// The rest of the type may have taught what those were waiting for. In `(forall a b. … F c …)
    /// -> P (c :: Bool)`, the second run knows the kind of `c` while `a` and `b` are still in scope.
    pub(super) fn with_hindsight<T>(
        &mut self,
        check: impl Fn(&mut Self) -> Inferred<T>,
    ) -> Inferred<T> {
        let earlier = self.state.deferred.clone();
        self.state.has_closed_early = false;
        let first = check(self)?;
        if !self.state.has_closed_early {
            return Ok(first);
        }
        self.retry_deferred();
        if self.state.deferred.is_empty() {
            return Ok(first);
        }
        self.state.deferred = earlier;
        check(self)
    }

    /// An unknown type outlives the `forall` around it, so its kind cannot mention the binders.
    fn forbid_escape(
        &mut self,
        binders: &[TypeBinder<'a>],
        variables: &[TyVar<'a>],
        body: Type<'a>,
    ) -> Inferred<()> {
        let parts = variables.iter().map(|var| var.kind).chain([body]);
        let free = FreeVariables::of(parts.filter(|part| part.has_flexible()));
        let in_kinds = FreeVariables::of(free.flexible().map(|unknown| unknown.kind));
        let Some((binder, _)) = binders.iter().zip(variables).find(|it| in_kinds.contains(*it.1))
        else {
            return Ok(());
        };
        let name = self.text(binder.var.name);
        let message =
            format!("`{name}` would escape, in the kind of a type that nothing determines");
        self.fail(codes::SKOLEM_ESCAPE, binder.span, message)
    }

    fn refuse_visible_forall<T>(&mut self, span: Span) -> Inferred<T> {
        if self.rules.has(Extension::RequiredTypeArguments) {
            return self.unsupported(span, "required type arguments (`forall a ->` for a term)");
        }
        self.fail(codes::POLYTYPE, span, "only a kind may have a `forall` that ends in `->`".into())
    }

    /// The variables of a `forall`, resolved, once sure that no kind mentions a later one.
    /// Outside a type, their kinds have [marks](super::visibility).
    pub(super) fn in_written_order(
        &mut self,
        binders: &[TypeBinder<'a>],
        variables: &[TyVar<'a>],
    ) -> Inferred<Vec<TyVar<'a>>> {
        let (mut in_kinds, mut resolved) = (FreeVariables::default(), Vec::new());
        for (binder, &var) in binders.iter().zip(variables) {
            let mut var = self.context.resolve_binder(var);
            if in_kinds.contains(var) {
                return self.bound_too_late(binder.span, var);
            }
            in_kinds.add_type(var.kind);
            if self.place != Place::Type {
                var.kind = self.type_variable(binder.var)?.1;
            }
            resolved.push(var);
        }
        Ok(resolved)
    }

    pub(super) fn bound_too_late<T>(&mut self, span: Span, var: TyVar<'a>) -> Inferred<T> {
        let name = self.text(var.name);
        let message = format!("`{name}` is in the kind of a variable that is bound before it");
        self.fail(codes::KIND_MISMATCH, span, message)
    }
}
