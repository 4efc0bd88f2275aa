//! Kind inference: from written types to Core types, with their kind arguments filled in.

mod application;
mod context;
mod signature;

use coax_core_ir::limits::deeper;
use coax_core_ir::{Kind, Rigidity, Span, TyVar, Type, TypeShape};

use super::{Inference, Inferred, Language, Reported, codes};
use crate::resolved::{self, Equality, TypeBinder, TypeShape as Written, Visibility};
use application::Position;
use coax_solver::types::{for_each_part, quantify};

/// What a kind gives once it has all its arguments.
pub(super) fn final_result(mut kind: Kind<'_>) -> Kind<'_> {
    loop {
        kind = match (kind.shape(), kind.as_function()) {
            (TypeShape::Forall(_, rest), _) | (_, Some((_, rest))) => rest,
            _ => return kind,
        };
    }
}

pub(super) fn is_variable(kind: Kind<'_>) -> bool {
    matches!(kind.shape(), TypeShape::Var(_) | TypeShape::Bound(_))
}

impl<'a> Inference<'a> {
    /// Elaborates a type that must have the given kind.
    pub(super) fn check_type(
        &mut self,
        written: &resolved::Type<'a>,
        expected: Kind<'a>,
    ) -> Inferred<Type<'a>> {
        if self.is_constraint(written) && !self.may_be_constraint_kind(expected) {
            let message = "this is a constraint, but a type is needed".into();
            return self.fail(codes::KIND_MISMATCH, written.span, message);
        }
        let (ty, kind) = self.infer_type(written)?;
        if kind == expected {
            return Ok(ty);
        }
        let (ty, kind) = self.fill_kind_arguments(ty, kind, expected);
        self.expect_kind(written.span, ty, kind, expected)?;
        // This use has often settled a variable's kind. What is built on it is then built once.
        Ok(if let Written::Var(_) = written.shape { self.context.resolve(ty) } else { ty })
    }

    /// Like [`check_type`](Self::check_type), for a place where Haskell allows no `forall`.
    pub(super) fn check_monotype(
        &mut self,
        written: &resolved::Type<'a>,
        expected: Kind<'a>,
    ) -> Inferred<Type<'a>> {
        let ty = self.check_type(written, expected)?;
        self.forbid_polytype(written.span, ty)?;
        Ok(ty)
    }

    fn forbid_polytype(&mut self, span: Span, ty: Type<'a>) -> Inferred<()> {
        if matches!(self.language, Language::Goals) || !self.context.is_polytype(ty) {
            return Ok(());
        }
        let [shown] = self.show([ty]);
        let message = format!("`{shown}` is polymorphic or has a context, which it may not here");
        self.fail(codes::POLYTYPE, span, message)
    }

    pub(super) fn check_value_type(&mut self, written: &resolved::Type<'a>) -> Inferred<Type<'a>> {
        self.check_type(written, self.arena.star())
    }

    pub(super) fn check_kind(&mut self, written: &resolved::Type<'a>) -> Inferred<Kind<'a>> {
        let kind = self.check_value_type(written)?;
        self.check_form_of_kind(written.span, kind)?;
        Ok(kind)
    }

    pub(super) fn check_form_of_kind(&mut self, span: Span, kind: Kind<'a>) -> Inferred<()> {
        if kind.has_family() {
            return self.unsupported(span, "type families in kinds");
        }
        if !self.context.has_context(kind) {
            return Ok(());
        }
        let mut has_equality = false;
        for_each_part(kind, |part| {
            has_equality |= part.as_implies().is_some();
            !has_equality
        });
        if has_equality {
            return self.unsupported(span, "kind equalities (an equality in a kind)");
        }
        self.fail(codes::POLYTYPE, span, "a kind may not have a class constraint".into())
    }

    pub(super) fn expect_kind(
        &mut self,
        span: Span,
        ty: Type<'a>,
        actual: Kind<'a>,
        expected: Kind<'a>,
    ) -> Inferred<()> {
        if self.context.unify_kinds(actual, expected) {
            return Ok(());
        }
        if self.needs_no_kind_argument(ty, expected) {
            return self.unsupported(span, "kinds of higher rank");
        }
        let [ty, actual, expected] = self.show([ty, actual, expected]);
        let message = format!("`{ty}` has kind `{actual}`, but `{expected}` is needed");
        self.fail(codes::KIND_MISMATCH, span, message)
    }

    /// Whether a polymorphic kind is expected of a type that has been given a kind argument.
    fn needs_no_kind_argument(&mut self, ty: Type<'a>, expected: Kind<'a>) -> bool {
        let TypeShape::App(function, _) = ty.shape() else { return false };
        let kinds = [self.context.kind_of(function), self.context.resolve(expected)];
        kinds.iter().all(|kind| matches!(kind.shape(), TypeShape::Forall(..)))
    }

    pub(super) fn infer_type(
        &mut self,
        written: &resolved::Type<'a>,
    ) -> Inferred<(Type<'a>, Kind<'a>)> {
        let star = self.arena.star();
        deeper(|| match written.shape {
            Written::Var(local) => {
                let ty = self.environment.type_variables.get(local.id.index()).ok_or(Reported)?;
                let ty = self.context.resolve(ty);
                Ok((ty, self.context.kind_of(ty)))
            }
            Written::Con(_) | Written::Promoted(_) | Written::Apply(..) => {
                self.infer_application(written, Position::Type)
            }
            Written::Function(parameter, result) => {
                let parameter = self.check_value_type(parameter)?;
                Ok((self.arena.function(parameter, self.check_value_type(result)?), star))
            }
            Written::Forall(binders, body) => Ok((self.infer_forall(binders, body)?, star)),
            Written::Qualified(context, body) => {
                let context = self.check_context(context)?;
                let body = self.check_value_type(body)?;
                Ok((self.qualify(&context, body), star))
            }
            Written::Kinded(ty, kind) => {
                let kind = self.check_kind(kind)?;
                Ok((self.check_type(ty, kind)?, kind))
            }
            Written::Literal(literal) => {
                let ty = self.arena.type_literal(literal);
                Ok((ty, self.context.kind_of(ty)))
            }
            Written::Equality(Equality::Heterogeneous) => {
                self.unsupported(written.span, "kind equalities (`~~`)")
            }
            Written::Equality(Equality::Homogeneous) => {
                self.unsupported(written.span, "constraint kinds (an equality as a type)")
            }
            Written::Wildcard => {
                let kind = self.fresh_kind();
                Ok((self.arena.var(self.context.fresh_flexible(self.hints.ty, kind)), kind))
            }
        })
    }

    fn infer_forall(
        &mut self,
        binders: &[TypeBinder<'a>],
        body: &resolved::Type<'a>,
    ) -> Inferred<Type<'a>> {
        if let Some(required) = binders.iter().find(|b| b.visibility == Visibility::Required) {
            return self.unsupported(required.span, "visible dependent quantification");
        }
        let (variables, body) = self.one_level_in(|this| {
            Ok((this.bind_type_variables(binders, Rigidity::Rigid)?, this.check_value_type(body)?))
        })?;
        let variables = self.in_scope_order(&variables);
        let ty = quantify(self.arena, variables, self.context.resolve(body));
        // Once the binders are indices, no kind that is still unknown can come to mention them.
        if ty.has_flexible() {
            for var in self.free_variables([ty]).flexible() {
                let level = self.context.unknowns.level_of(var).min(self.level());
                self.context.unknowns.set_level(var, level);
            }
        }
        Ok(ty)
    }

    /// Brings written variables into scope, each with its written kind or an unknown one.
    pub(super) fn bind_type_variables(
        &mut self,
        binders: &[TypeBinder<'a>],
        rigidity: Rigidity,
    ) -> Inferred<Vec<TyVar<'a>>> {
        binders.iter().map(|binder| self.bind_type_variable(binder, rigidity)).collect()
    }

    pub(super) fn bind_type_variable(
        &mut self,
        binder: &TypeBinder<'a>,
        rigidity: Rigidity,
    ) -> Inferred<TyVar<'a>> {
        let kind = match binder.kind {
            Some(kind) => self.check_kind(kind)?,
            None => self.fresh_kind(),
        };
        let var = TyVar { id: self.arena.unique(), name: binder.var.name, kind, rigidity };
        self.context.unknowns.set_level(var, self.level());
        self.environment.type_variables.set(binder.var.id.index(), self.arena.var(var));
        Ok(var)
    }
}
