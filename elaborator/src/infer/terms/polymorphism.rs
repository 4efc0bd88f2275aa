//! Checking against a polymorphic type: its variables become skolems and its context givens.

use coax_core_ir::{Binder, Name, TyVar, Type, TypeShape};

use crate::infer::constraints::Origin;
use crate::infer::draft::{Draft, Frame, Frames};
use crate::infer::environment::{Predicate, Quantifiers, Scheme};
use crate::infer::{Inference, Inferred, Reported};
use crate::resolved::{Expr, ExprShape};
use coax_solver::types::instantiate;

impl<'a> Inference<'a> {
    pub(in crate::infer) fn check_scheme(
        &mut self,
        expr: &Expr<'a>,
        scheme: Scheme<'a>,
        origin: Origin,
    ) -> Inferred<&'a Draft<'a>> {
        match expr.shape {
            // Its first patterns may name the skolems, so it makes them itself.
            ExprShape::Function(clauses) if clauses.arity > 0 => {
                self.check_function(expr.span, clauses, scheme, origin)
            }
            _ => self.under_scheme(scheme, origin, |this, rho, _| this.check(expr, rho)),
        }
    }

    /// Checks a default method, whose `scheme` is `forall class_variables. class => own`.
    pub(in crate::infer) fn check_default_method(
        &mut self,
        expr: &Expr<'a>,
        scheme: Scheme<'a>,
        own: Scheme<'a>,
        origin: Origin,
    ) -> Inferred<&'a Draft<'a>> {
        let (class, ty) = self.environment.as_qualified(scheme.body).ok_or(Reported)?;
        let (outer, mut frames) = (self.constraints.current, Frames::default());
        let scope = self.open_scope(origin);
        scheme.quantifiers.variables.iter().for_each(|&var| self.bind_skolem(var, &mut frames));
        frames.push(Frame::Lambda(self.assume_predicate(class)));
        frames.push(self.evidence_frame(scope, ty));
        let body = self.check_scheme(expr, own, origin)?;
        self.close_scopes_to(outer);
        Ok(frames.wrap(self.arena, origin.span, body))
    }

    /// Abstracts what `body` makes, at the type under a scheme's variables and context, over them.
    pub(in crate::infer) fn under_scheme(
        &mut self,
        scheme: Scheme<'a>,
        origin: Origin,
        body: impl FnOnce(&mut Self, Type<'a>, &Frames<'a>) -> Inferred<&'a Draft<'a>>,
    ) -> Inferred<&'a Draft<'a>> {
        let outer = self.constraints.current;
        let mut frames = Frames::default();
        let rho = self.skolemise(scheme, origin, &mut frames);
        let body = body(self, rho, &frames)?;
        self.close_scopes_to(outer);
        Ok(frames.wrap(self.arena, origin.span, body))
    }

    /// Opens a scope for all that a scheme starts with, if it starts with anything.
    pub(super) fn skolemise(
        &mut self,
        scheme: Scheme<'a>,
        origin: Origin,
        frames: &mut Frames<'a>,
    ) -> Type<'a> {
        let (arena, mut ty) = (self.arena, scheme.body);
        if scheme.quantifiers.variables.is_empty() && !self.environment.is_quantified(ty) {
            return ty;
        }
        let scope = self.open_scope(origin);
        scheme.quantifiers.variables.iter().for_each(|&var| self.bind_skolem(var, frames));
        loop {
            let mut skolems = Vec::new();
            while let TypeShape::Forall(kind, body) = ty.shape() {
                let var = arena.rigid(arena.name("a"), instantiate(arena, kind, &skolems));
                self.kind_state.binders.note_opened(var, ty, origin.reason.subject());
                self.bind_skolem(var, frames);
                skolems.push(arena.var(var));
                ty = body;
            }
            ty = instantiate(arena, ty, &skolems);
            let Some((predicate, rest)) = self.environment.as_qualified(ty) else { break };
            frames.push(Frame::Lambda(self.assume_predicate(predicate)));
            ty = rest;
        }
        frames.push(self.evidence_frame(scope, ty));
        ty
    }

    fn bind_skolem(&mut self, var: TyVar<'a>, frames: &mut Frames<'a>) {
        self.bind_in_scope(var);
        frames.push(Frame::Lambda(Binder::Type(var)));
    }

    /// The type of a method at some instance, with its inferred variables told from the others.
    pub(super) fn method_scheme(&mut self, method: Name, mut ty: Type<'a>) -> Scheme<'a> {
        let Some(&own) = self.environment.method_variables.get(&method) else {
            return Scheme::of(ty);
        };
        let (arena, mut variables, mut inferred) = (self.arena, Vec::new(), Vec::new());
        for (position, model) in own.variables.iter().enumerate() {
            let TypeShape::Forall(kind, body) = ty.shape() else { break };
            let var = arena.rigid(model.name, kind);
            variables.push(var);
            inferred.extend((!own.is_specified(position)).then_some(var));
            ty = instantiate(arena, body, &[arena.var(var)]);
        }
        let (variables, inferred) = (arena.slice(&variables), arena.slice(&inferred));
        Scheme { quantifiers: Quantifiers { variables, inferred }, body: ty }
    }

    pub(super) fn assume_predicate(&mut self, predicate: Predicate<'a>) -> Binder<'a> {
        match predicate {
            Predicate::Equal(equation) => Binder::Coercion(self.assume_equation(equation)),
            Predicate::Class(ty) => Binder::Value(self.assume_class(ty)),
        }
    }
}
