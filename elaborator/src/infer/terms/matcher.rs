//! The matchers of pattern synonyms: checked against a signature, inferred, and called by patterns.

use coax_core_ir::{Binder, Name, Pattern, Rigidity, Span, TyVar};
use coax_solver::evidence::Build;
use coax_solver::types::Substitution;

use super::Bound;
use super::generalise::{Generalisation, Restriction};
use super::pattern::{Matching, Subject};
use crate::infer::constraints::Reason;
use crate::infer::declarations::{PatternSynonymInfo, PatternType};
use crate::infer::draft::{self, Argument, Branch, Draft, Shape, Step, Test, Then};
use crate::infer::environment::Predicate;
use crate::infer::{Inference, Inferred, Reported};
use crate::resolved::{self, Binding, Expr, ExprShape, PatternSynonym, Variable};

/// What the constructors of a pattern bring into scope.
#[derive(Default)]
struct Provided<'a> {
    existentials: Vec<TyVar<'a>>,
    context: Vec<Predicate<'a>>,
    /// The evidence for the context: its coercions, and then its dictionaries.
    evidence: Vec<Argument<'a>>,
}

impl<'a> Inference<'a> {
    pub(super) fn check_matcher(
        &mut self,
        binding: &Binding<'a>,
        synonym: &PatternSynonym<'a>,
        signature: Span,
    ) -> Inferred<Bound<'a>> {
        let (arena, Binding { span, variable, .. }) = (self.arena, *binding);
        let (_, scheme) = self.variable(span, variable)?;
        let info = *self.environment.pattern_synonyms.get(&synonym.name).ok_or(Reported)?;
        let (_, whole) = self.variable(span, Variable::Global(info.builder))?;
        self.check_ambiguity(whole, Reason::Ambiguity(synonym.name).at(signature));
        let origin = Reason::Signature(synonym.name).at(signature);
        let value = self.under_scheme(scheme, origin, |this, _, _| {
            let (outer, mut matching) = (this.constraints.current, Matching::default());
            let var = this.variable_for([], info.ty.result);
            this.pattern(&synonym.pattern, this.subject(var), &mut matching)?;
            let place = synonym.pattern.span;
            let fields = arena.collect(synonym.parameters.iter().map(|&local| {
                let shape = ExprShape::Variable(Variable::Local(local));
                resolved::Argument::Value(Expr { span: place, shape })
            }));
            let success = this.check_outcome(place, synonym.name, fields, info.outcome)?;
            this.close_scopes_to(outer);
            Ok(this.matcher(span, info, Binder::Value(var), &matching.steps, success))
        })?;
        Ok(Bound { span, variable, ty: scheme.closed(arena), value })
    }

    /// The synonym provides all that its pattern does, and requires what its views and literals do.
    pub(super) fn infer_matcher(
        &mut self,
        binding: &Binding<'a>,
        synonym: &PatternSynonym<'a>,
    ) -> Inferred<Bound<'a>> {
        let (arena, Binding { span, variable, .. }) = (self.arena, *binding);
        let (outer, mut matching) = (self.constraints.current, Matching::default());
        let scope = self.open_scope(Reason::Inferred(synonym.name).at(span));
        let var = arena.value_var(self.hints.value, self.fresh_type());
        self.pattern(&synonym.pattern, self.subject(var), &mut matching)?;
        self.close_scopes_to(scope);
        let parameters =
            synonym.parameters.iter().map(|&it| self.variable(span, Variable::Local(it)));
        let (values, fields): (Vec<_>, Vec<_>) = parameters
            .map(|found| found.map(|(value, scheme)| (Argument::Value(value), scheme.body)))
            .collect::<Inferred<_>>()?;
        let Provided { existentials, context, evidence } = self.provided_by(&matching.steps);
        let mentioned = context.iter().flat_map(|predicate| predicate.types());
        let types = [&[var.ty], &fields[..], &self.as_types(&existentials)].concat();
        let types: Vec<_> = types.into_iter().chain(mentioned).collect();
        let mut general = Generalisation::of(scope);
        self.generalise(&mut general, &types, Restriction::Waived);
        self.close_scopes_to(outer);
        let ty = PatternType {
            universals: general.quantifiers,
            required: arena.slice(&general.context),
            result: self.close_type(var.ty),
            fields: arena.collect(fields.into_iter().map(|ty| self.close_type(ty))),
            provided: arena.collect(context.into_iter().map(|it| it.map(|ty| self.close_type(ty)))),
            existentials: self.in_scope_order(&existentials),
        };
        let scheme = self.declare_pattern_synonym(span, variable.name(), synonym, ty);
        let info = self.environment.pattern_synonyms[&synonym.name];
        let types = self.as_types(ty.as_constructor(self).quantifiers.variables);
        let arguments = types.into_iter().map(Argument::Type).chain(evidence).chain(values);
        let success = self.draft(span, Shape::Constructor(synonym.name));
        let success = success.applied(arena, span, &arguments.collect::<Vec<_>>());
        let function = self.matcher(span, info, Binder::Value(var), &matching.steps, success);
        let (_, frames) = general.at(self, arena.function(ty.result, info.outcome));
        Ok(Bound {
            span,
            variable,
            ty: scheme.closed(arena),
            value: frames.wrap(arena, span, function),
        })
    }

    fn provided_by(&self, steps: &[Step<'a>]) -> Provided<'a> {
        let mut provided = Provided::default();
        for step in steps {
            if let Step::Test(Test { pattern, .. }) = *step
                && let Pattern::Constructor { name, existentials, givens, fields } = pattern
                && let Some(info) = self.environment.constructors.get(&name)
            {
                provided.existentials.extend(existentials);
                for &given in givens {
                    provided.context.push(Predicate::Equal(given.equation));
                    provided.evidence.push(Argument::Coercion(self.arena.assumption(given)));
                }
                for field in &fields[..info.dictionaries()] {
                    provided.context.push(Predicate::Class(field.var.ty));
                    provided.evidence.push(Argument::Value(self.subject(field.var).value));
                }
            }
        }
        provided.evidence.sort_by_key(|argument| matches!(argument, Argument::Value(_)));
        provided
    }

    /// The function that gives `success` after the steps, or else the synonym's failure.
    fn matcher(
        &self,
        span: Span,
        info: &PatternSynonymInfo<'a>,
        parameter: Binder<'a>,
        steps: &[Step<'a>],
        success: &'a Draft<'a>,
    ) -> &'a Draft<'a> {
        let arena = self.arena;
        let types: Vec<_> = info.outcome.spine().1.into_iter().map(Argument::Type).collect();
        let failure =
            self.draft(span, Shape::Constructor(info.failure)).applied(arena, span, &types);
        let branches = [(arena.slice(steps), success), (&[], failure)]
            .map(|(steps, body)| Branch { steps, then: Then::Body(body) });
        let body = self.draft(span, Shape::Match(info.outcome, arena.slice(&branches)));
        self.draft(span, Shape::Lambda(arena.slice(&[parameter]), body))
    }

    /// Calls a synonym's matcher, whose outcome is then matched in place of the subject.
    pub(super) fn call_matcher(
        &mut self,
        span: Span,
        name: Name,
        info: &PatternSynonymInfo<'a>,
        subject: Subject<'a>,
        matching: &mut Matching<'a>,
    ) -> Inferred<Subject<'a>> {
        let (arena, mut values, mut arguments) = (self.arena, Substitution::default(), Vec::new());
        for &var in info.ty.universals.variables {
            let unknown = self.refresh(var, Rigidity::Flexible, &mut values);
            arguments.push(Argument::Type(arena.var(unknown)));
        }
        let subject = self.seen_as(span, subject, values.apply(arena, info.ty.result))?;
        for predicate in info.ty.required {
            arguments
                .push(self.want(predicate.substituted(arena, &values), Reason::Use(name).at(span)));
        }
        arguments.push(Argument::Value(subject.value));
        let var = self.variable_for([], values.apply(arena, info.outcome));
        let value = self.draft(span, Shape::Global(info.matcher)).applied(arena, span, &arguments);
        matching.steps.push(Step::Let(arena.slice(&[draft::Binding { var, value }])));
        Ok(self.subject(var))
    }
}
