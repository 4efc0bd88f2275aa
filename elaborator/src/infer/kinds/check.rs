//! Checks a written type against a kind, or infers its kind.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Kind, Name, Rigidity, Span, TyVar, Type};

use super::application::Instantiation;
use super::entity::{Parameter, Passing};
use super::visibility::{Forall, erase_marks};
use super::{Kinds, Place};
use crate::infer::variables::Variables;
use crate::infer::{Inferred, Language, Reported, codes};
use crate::resolved::{self, Local, TypeBinder, TypeShape as Written, Visibility};
use crate::syntax::Extension;

impl<'a> Kinds<'_, 'a> {
    /// Elaborates a type that must have the given kind.
    pub(in crate::infer) fn check_type(
        &mut self,
        written: &resolved::Type<'a>,
        expected: Kind<'a>,
    ) -> Inferred<Type<'a>> {
        if expected != self.arena.star()
            && let Some(constraint) = self.check_compound_constraint(written, expected)?
        {
            return Ok(constraint);
        }
        let (ty, kind) = match Forall::invisible(self.arena, expected) {
            Some(_) => self.infer_as_it_is(written)?,
            None => self.infer_type(written)?,
        };
        if kind == expected { Ok(ty) } else { self.fit_to_kind(written, ty, kind, expected) }
    }

    #[inline(never)] // Keeps the frames of `check_type` small.
    fn fit_to_kind(
        &mut self,
        written: &resolved::Type<'a>,
        ty: Type<'a>,
        kind: Kind<'a>,
        expected: Kind<'a>,
    ) -> Inferred<Type<'a>> {
        let (ty, kind) = self.fill_kind_arguments(ty, kind, expected);
        let ty = self.at_kind(written.span, ty, kind, expected)?;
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

    /// The type argument of a term, whose `expected` kind has lost its [marks](super::visibility).
    pub(super) fn check_type_argument(
        &mut self,
        written: &resolved::Type<'a>,
        expected: Kind<'a>,
    ) -> Inferred<Type<'a>> {
        if !expected.has_forall() {
            return self.check_monotype(written, expected);
        }
        let (ty, kind) = self.infer_as_it_is(written)?;
        let (ty, kind) = self.fill_kind_arguments(ty, erase_marks(self.arena, kind), expected);
        self.forbid_polytype(written.span, ty)?;
        self.at_kind(written.span, ty, kind, expected)
    }

    pub(super) fn forbid_polytype(&mut self, span: Span, ty: Type<'a>) -> Inferred<()> {
        if matches!(self.language, Language::Goals) || !self.context.is_polytype(ty) {
            return Ok(());
        }
        if self.rules.has(Extension::ImpredicativeTypes) {
            return self.unsupported(span, "impredicative types");
        }
        let [shown] = self.show([ty]);
        let message = format!("`{shown}` is polymorphic or has a context, which it may not here");
        self.fail(codes::POLYTYPE, span, message)
    }

    pub(super) fn check_value_type(&mut self, written: &resolved::Type<'a>) -> Inferred<Type<'a>> {
        self.check_type(written, self.arena.star())
    }

    pub(super) fn check_forall_body(&mut self, written: &resolved::Type<'a>) -> Inferred<Type<'a>> {
        let outer = self.forall_body.replace(written.span);
        let body = self.check_value_type(written);
        self.forall_body = outer;
        body
    }

    /// The result has [marks](super::visibility).
    pub(super) fn check_kind(&mut self, written: &resolved::Type<'a>) -> Inferred<Kind<'a>> {
        self.at_place(Place::Kind, |this| this.check_value_type(written))
    }

    /// A type whose declaration's kind arguments are left to the caller, who may need a `forall`.
    fn infer_as_it_is(&mut self, written: &resolved::Type<'a>) -> Inferred<(Type<'a>, Kind<'a>)> {
        match written.shape {
            Written::Con(_) | Written::Promoted(_) | Written::Apply(..) => {
                deeper(|| self.infer_application(written, Instantiation::Lazy))
            }
            _ => self.infer_type(written),
        }
    }

    pub(super) fn infer_type(
        &mut self,
        written: &resolved::Type<'a>,
    ) -> Inferred<(Type<'a>, Kind<'a>)> {
        let star = self.arena.star();
        self.meter.check()?;
        let inferred = deeper(|| match written.shape {
            Written::Var(local) => self.type_variable(local),
            Written::Con(_) | Written::Promoted(_) | Written::Equality(_) | Written::Apply(..) => {
                self.infer_application(written, Instantiation::Eager)
            }
            Written::Function(parameter, result) => {
                let parameter = self.check_value_type(parameter)?;
                Ok((self.arena.function(parameter, self.check_value_type(result)?), star))
            }
            Written::Forall(binders, body) => {
                Ok((self.check_forall(binders, |this| this.check_forall_body(body))?, star))
            }
            Written::Qualified(..) if self.place == Place::Kind => {
                self.fail(codes::POLYTYPE, written.span, "a kind may not have a context".into())
            }
            Written::Qualified(context, body) => {
                let context = self.check_context(context)?;
                let body = self.check_value_type(body)?;
                Ok((self.context.qualify(&context, body), star))
            }
            Written::Kinded(ty, kind) => {
                let kind = self.check_kind(kind)?;
                Ok((self.check_type(ty, kind)?, kind))
            }
            Written::Literal(literal) => {
                let ty = self.arena.type_literal(literal);
                Ok((ty, self.context.kind_of(ty)))
            }
            Written::Wildcard => {
                let kind = self.fresh_kind();
                Ok((self.arena.var(self.context.fresh_flexible(self.hints.ty, kind)), kind))
            }
        })?;
        self.meter.charge(self.context, written.span, self.diagnostics)?;
        Ok(inferred)
    }

    pub(super) fn type_variable(&mut self, local: Local) -> Inferred<(Type<'a>, Kind<'a>)> {
        let ty = self.type_variables.get(local.id.index()).ok_or(Reported)?;
        let ty = self.context.resolve(ty);
        let kind = self.context.kind_of(ty);
        let marked = kind.has_forall().then(|| self.state.marked_kinds.get(local.id.index()));
        Ok((ty, marked.flatten().map_or(kind, |marked| self.context.resolve(marked))))
    }

    /// Brings written variables into scope, each with its written kind or an unknown one.
    pub(super) fn bind_type_variables(
        &mut self,
        binders: &[TypeBinder<'a>],
        rigidity: Rigidity,
    ) -> Inferred<Vec<TyVar<'a>>> {
        binders.iter().map(|binder| Ok(self.bind_type_variable(binder, rigidity)?.var)).collect()
    }

    pub(super) fn bind_type_variable(
        &mut self,
        binder: &TypeBinder<'a>,
        rigidity: Rigidity,
    ) -> Inferred<Parameter<'a>> {
        let kind = match binder.kind {
            Some(kind) => self.check_kind(kind)?,
            None => self.fresh_kind(),
        };
        let parameter = self.bind_at_kind(binder.var, kind, rigidity);
        if binder.visibility == Visibility::Inferred {
            self.state.in_braces.set(parameter.var.id.index(), ());
        }
        Ok(parameter)
    }

    pub(super) fn bind_at_kind(
        &mut self,
        local: Local,
        kind: Kind<'a>,
        rigidity: Rigidity,
    ) -> Parameter<'a> {
        let var = self.new_variable(local.name, kind, rigidity);
        self.type_variables.set(local.id.index(), self.arena.var(var));
        if kind.has_forall() {
            self.state.marked_kinds.set(local.id.index(), kind);
        }
        Parameter { var, kind, passing: Passing::Plain }
    }

    /// A variable of the current level, whose `kind` may have marks.
    pub(super) fn new_variable(
        &mut self,
        name: Name,
        kind: Kind<'a>,
        rigidity: Rigidity,
    ) -> TyVar<'a> {
        let kind = erase_marks(self.arena, kind);
        let var = TyVar { id: self.arena.unique(), name, kind, rigidity };
        self.context.unknowns.set_level(var, self.context.unknowns.level);
        var
    }
}
