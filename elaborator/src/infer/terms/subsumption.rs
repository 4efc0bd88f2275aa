//! Using a term at a type that is less general than its own.
//!
//! Simple subsumption looks only at the `forall`s and contexts that a type starts with. Under
//! `DeepSubsumption` it looks into functions too, and eta-expands the term to reach them:
//! `f :: Int -> forall a. a -> a` is used at `Int -> Bool -> Bool` as `\x -> f x @Bool`.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Binder, Rigidity, Span, Type};
use coax_solver::evidence::Build;
use coax_solver::types::Substitution;

use crate::infer::constraints::{Origin, Reason};
use crate::infer::draft::{Argument, Draft, Frame, Frames, Shape};
use crate::infer::environment::Scheme;
use crate::infer::variables::as_flexible;
use crate::infer::{Inference, Inferred};
use crate::resolved::Expr;
use crate::syntax::Extension;

impl<'a> Inference<'a> {
    /// A term of type `actual` as one of type `expected`.
    pub(super) fn subsume(
        &mut self,
        draft: &'a Draft<'a>,
        actual: Type<'a>,
        expected: Scheme<'a>,
        origin: Origin,
    ) -> Inferred<&'a Draft<'a>> {
        let (outer, mut frames) = (self.constraints.current, Frames::default());
        let rho = self.skolemise(expected, origin, &mut frames);
        let (rho, parameters) = self.skolemise_results(rho, origin, &mut frames);
        let (draft, actual) = self.instantiated(draft, actual, origin)?;
        let draft = if self.needs_eta_expansion(actual, rho) {
            deeper(|| self.eta_expand(draft, actual, rho, origin))?
        } else {
            let proof = self.unify(actual, rho, origin);
            proof.map_or(draft, |proof| draft.cast(self.arena, origin.span, proof))
        };
        self.close_scopes_to(outer);
        Ok(frames.wrap(
            self.arena,
            origin.span,
            draft.applied(self.arena, origin.span, &parameters),
        ))
    }

    pub(super) fn is_deep(&self) -> bool {
        self.rules.has(Extension::DeepSubsumption)
    }

    /// Whether there is a `forall` or a context to the right of an arrow of this type.
    pub(super) fn returns_polytype(&mut self, mut ty: Type<'a>) -> bool {
        while self.context.is_polytype(ty)
            && let Some((_, result)) = ty.as_function()
        {
            if self.environment.is_quantified(result) {
                return true;
            }
            ty = result;
        }
        false
    }

    /// Checks against a function type as if the quantifiers of its results stood in front.
    pub(super) fn check_deeply(
        &mut self,
        expr: &Expr<'a>,
        ty: Type<'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let (outer, mut frames, span) = (self.constraints.current, Frames::default(), expr.span);
        let (rho, parameters) =
            self.skolemise_results(ty, Reason::Annotation.at(span), &mut frames);
        let body = self.check(expr, rho)?.applied(self.arena, span, &parameters);
        self.close_scopes_to(outer);
        Ok(frames.wrap(self.arena, span, body))
    }

    /// Under `DeepSubsumption`, binds the quantifiers to the right of arrows, and the parameters
    /// before them. Gives the function type without those quantifiers, and the parameters.
    fn skolemise_results(
        &mut self,
        mut ty: Type<'a>,
        origin: Origin,
        frames: &mut Frames<'a>,
    ) -> (Type<'a>, Vec<Argument<'a>>) {
        let mut parameters = Vec::new();
        while self.is_deep() && self.returns_polytype(ty) {
            while let Some((parameter, result)) = ty.as_function()
                && !self.environment.is_quantified(ty)
            {
                parameters.push(self.variable_for([], parameter));
                frames.push(Frame::Lambda(Binder::Value(parameters[parameters.len() - 1])));
                ty = result;
            }
            ty = self.skolemise(Scheme::of(ty), origin, frames);
        }
        let rho = parameters.iter().rfold(ty, |rest, var| self.arena.function(var.ty, rest));
        (rho, parameters.into_iter().map(|var| Argument::Value(self.subject(var).value)).collect())
    }

    /// Whether two types without outer quantifiers are functions that unification could not match.
    pub(super) fn needs_eta_expansion(&mut self, actual: Type<'a>, expected: Type<'a>) -> bool {
        if !self.is_deep() || actual == expected {
            return false;
        }
        let types = [actual, expected].map(|ty| self.context.resolve_root(ty));
        types.iter().all(|&ty| ty.as_function().is_some() || as_flexible(ty).is_some())
            && types.iter().any(|&ty| self.context.is_polytype(ty))
    }

    fn eta_expand(
        &mut self,
        function: &'a Draft<'a>,
        actual: Type<'a>,
        expected: Type<'a>,
        origin: Origin,
    ) -> Inferred<&'a Draft<'a>> {
        let (arena, span, mut frames) = (self.arena, origin.span, Frames::default());
        let (needed, returned, proof) = self.as_function_type(actual, origin);
        let function = proof.map_or(function, |proof| function.cast(arena, span, proof));
        let (given, result, proof) = self.as_function_type(expected, origin);
        proof.into_iter().for_each(|proof| frames.push(Frame::Cast(arena.sym(proof))));
        let var = self.variable_for([], given);
        frames.push(Frame::Lambda(Binder::Value(var)));
        let argument = self.subsume(self.subject(var).value, given, Scheme::of(needed), origin)?;
        let call = function.applied(arena, span, &[Argument::Value(argument)]);
        Ok(frames.wrap(arena, span, self.subsume(call, returned, Scheme::of(result), origin)?))
    }

    /// A type is ambiguous if a value of that type could not be used at that very type.
    pub(in crate::infer) fn check_ambiguity(&mut self, scheme: Scheme<'a>, origin: Origin) {
        if origin.span != Span::NONE {
            self.check_no_message(scheme.body, origin.span);
        }
        let may_be_ambiguous = scheme.body.has_family() || self.context.has_context(scheme.body);
        if !may_be_ambiguous
            || origin.span == Span::NONE
            || self.rules.has(Extension::AllowAmbiguousTypes)
        {
            return;
        }
        // As in GHC, `DeepSubsumption` makes no type ambiguous that is not so without it.
        let rules = self.rules;
        self.rules.flag(Extension::DeepSubsumption, false);
        let checked = self.under_scheme(scheme, origin, |this, rho, _| {
            let mut values = Substitution::default();
            for &var in scheme.quantifiers.variables {
                this.refresh(var, Rigidity::Flexible, &mut values);
            }
            let ty = values.apply(this.arena, scheme.body);
            let value = this.draft(origin.span, Shape::Match(ty, &[]));
            this.subsume(value, ty, Scheme::of(rho), origin)
        });
        self.rules = rules;
        checked.ok();
    }
}
