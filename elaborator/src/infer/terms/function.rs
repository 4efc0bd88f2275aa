//! Functions: the expected type gives each parameter its type, and each `@a` its skolem.

use coax_core_ir::{Binder, Span, TyVar, Type};
use coax_solver::evidence::Build;

use super::Expected;
use super::pattern::Subject;
use crate::infer::constraints::{Origin, Reason};
use crate::infer::draft::{Draft, Frame, Frames};
use crate::infer::environment::Scheme;
use crate::infer::{Inference, Inferred, codes};
use crate::resolved::{self, Clauses, PatternShape};

impl<'a> Inference<'a> {
    pub(super) fn function(
        &mut self,
        span: Span,
        clauses: Clauses<'a>,
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let binds_types = || (0..clauses.arity as usize).any(|position| clauses.is_type(position));
        if self.open_slot(expected).is_some() && !binds_types() {
            return self.infer_function(span, clauses, expected);
        }
        let scheme = Scheme::of(self.expected_type(expected));
        self.check_function(span, clauses, scheme, Reason::Annotation.at(span))
    }

    pub(super) fn check_function(
        &mut self,
        span: Span,
        clauses: Clauses<'a>,
        mut scheme: Scheme<'a>,
        origin: Origin,
    ) -> Inferred<&'a Draft<'a>> {
        let outer = self.constraints.current;
        let name =
            origin.reason.subject().filter(|_| !matches!(origin.reason, Reason::Argument(_)));
        let (mut frames, mut subjects) = (Frames::default(), Vec::new());
        while subjects.len() < clauses.arity as usize {
            let before = frames.len();
            let rho = self.skolemise(scheme, origin, &mut frames);
            let skolems = frames.type_variables_from(before).enumerate();
            let specified = skolems.filter(|&(at, _)| scheme.quantifiers.is_specified(at));
            self.type_parameters(clauses, specified.map(|(_, var)| var), &mut subjects)?;
            scheme = Scheme::of(rho);
            let position = subjects.len();
            if position == clauses.arity as usize {
                break;
            }
            let written = clauses.clauses.first().map_or(span, |it| it.patterns[position].span);
            let (parameter, result, proof) =
                self.as_function_type(scheme.body, Reason::Parameter(name).at(written));
            if let Some(proof) = proof {
                frames.push(Frame::Cast(self.arena.sym(proof)));
            }
            subjects.push(self.parameter(clauses, position, parameter, &mut frames));
            scheme = Scheme::of(result);
        }
        let body =
            self.match_clauses(span, &subjects, clauses.clauses, Expected::Known(scheme.body))?;
        self.close_scopes_to(outer);
        Ok(frames.wrap(self.arena, span, body))
    }

    /// Adds a subject for each of the type patterns that come next.
    fn type_parameters(
        &mut self,
        clauses: Clauses<'a>,
        mut skolems: impl Iterator<Item = TyVar<'a>>,
        subjects: &mut Vec<Subject<'a>>,
    ) -> Inferred<()> {
        while clauses.is_type(subjects.len()) {
            let Some(skolem) = skolems.next() else {
                let span = clauses.clauses[0].patterns[subjects.len()].span;
                let message = "the type of this function has no `forall` for this pattern to bind";
                return self.fail(codes::TYPE_APPLICATION, span, message.into());
            };
            subjects.push(self.type_subject(self.arena.var(skolem)));
        }
        Ok(())
    }

    /// With nothing expected, a parameter is polymorphic only if its pattern says so.
    fn infer_function(
        &mut self,
        span: Span,
        clauses: Clauses<'a>,
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let (mut frames, mut subjects) = (Frames::default(), Vec::new());
        for position in 0..clauses.arity as usize {
            let written = clauses.clauses.first().map(|clause| &clause.patterns[position]);
            let ty = written.and_then(|pattern| self.written_polytype(pattern));
            let ty = ty.unwrap_or_else(|| self.fresh_type());
            subjects.push(self.parameter(clauses, position, ty, &mut frames));
        }
        let (body, result) = self.with_slot(|this, result| {
            this.match_clauses(span, &subjects, clauses.clauses, result)
        })?;
        let ty =
            subjects.iter().rfold(result, |rest, subject| self.arena.function(subject.ty, rest));
        Ok(self.fit(frames.wrap(self.arena, span, body), ty, expected))
    }

    /// The polymorphic type that a pattern's signature gives, if it can be read before the match.
    ///
    /// It cannot if it mentions a variable that is bound deep inside an earlier pattern.
    fn written_polytype(&mut self, mut pattern: &resolved::Pattern<'a>) -> Option<Type<'a>> {
        while let PatternShape::Bang(inner) | PatternShape::Lazy(inner) = pattern.shape {
            pattern = inner;
        }
        let PatternShape::Annotated(_, signature) = pattern.shape else { return None };
        self.pattern_signature(signature).ok().filter(|&ty| self.context.is_polytype(ty))
    }

    fn parameter(
        &mut self,
        clauses: Clauses<'a>,
        position: usize,
        ty: Type<'a>,
        frames: &mut Frames<'a>,
    ) -> Subject<'a> {
        let var =
            self.variable_for(clauses.clauses.iter().map(|clause| &clause.patterns[position]), ty);
        frames.push(Frame::Lambda(Binder::Value(var)));
        self.subject(var)
    }
}
