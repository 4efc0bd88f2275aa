//! Patterns: each becomes a list of steps, from left to right.
//!
//! A constructor with existentials or a context opens a scope, which stays open for the later
//! patterns and the body. A pattern variable is only another name for what it matches.

use coax_core_ir::limits::deeper;
use coax_core_ir::{FieldBinder, Literal, Name, Pattern, Rigidity, Span, TyVar, Type, Var};
use smallvec::SmallVec;

use crate::infer::constraints::Reason;
use crate::infer::draft::{Argument, Binding, Draft, Shape, Step, Test};
use crate::infer::environment::{ConstructorInfo, Scheme, Value};
use crate::infer::{Inference, Inferred, Reported, codes};
use crate::lower::built_in_number;
use crate::resolved::{self, Expr, Local, PatternShape, Signature, Variable};
use coax_solver::types::Substitution;

/// What a pattern is matched against. The term is cheap enough to repeat.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub(super) value: &'a Draft<'a>,
    pub(super) ty: Type<'a>,
}

impl<'a> Subject<'a> {
    fn test(self, span: Span, pattern: Pattern<'a>, cases: usize) -> Step<'a> {
        Step::Test(Test { span, scrutinee: self.value, pattern, cases })
    }

    fn test_literal(self, span: Span, literal: Literal<'a>) -> Step<'a> {
        self.test(span, Pattern::Literal(literal), usize::MAX)
    }

    pub(super) fn force(self, span: Span) -> Step<'a> {
        self.test(span, Pattern::Default, 1)
    }
}

#[derive(Default)]
pub(super) struct Matching<'a> {
    pub(super) steps: Vec<Step<'a>>,
    bound: Vec<(Local, Subject<'a>)>,
}

impl<'a> Inference<'a> {
    pub(super) fn subject(&self, var: Var<'a>) -> Subject<'a> {
        Subject { value: self.draft(Span::NONE, Shape::Local(var.id)), ty: var.ty }
    }

    /// A variable for what some patterns match, named as the first of them that names it.
    pub(super) fn variable_for(
        &self,
        patterns: impl IntoIterator<Item = &'a resolved::Pattern<'a>>,
        ty: Type<'a>,
    ) -> Var<'a> {
        let name = patterns.into_iter().find_map(name_of_whole);
        self.arena.value_var(name.unwrap_or(self.hints.value), ty)
    }

    pub(super) fn pattern(
        &mut self,
        pattern: &resolved::Pattern<'a>,
        subject: Subject<'a>,
        matching: &mut Matching<'a>,
    ) -> Inferred<()> {
        let span = pattern.span;
        deeper(|| {
            match pattern.shape {
                PatternShape::Wildcard => {}
                PatternShape::Variable(local) => self.bind_local(local, subject, matching),
                PatternShape::As(local, inner) => {
                    self.bind_local(local, subject, matching);
                    self.pattern(inner, subject, matching)?;
                }
                PatternShape::Bang(inner) => {
                    matching.steps.push(subject.force(span));
                    self.pattern(inner, subject, matching)?;
                }
                PatternShape::Annotated(inner, signature) => {
                    let ty = self.pattern_signature(signature)?;
                    let subject = self.seen_as(span, subject, ty)?;
                    self.pattern(inner, subject, matching)?;
                }
                PatternShape::Type(signature) => self.type_pattern(span, signature, subject.ty)?,
                PatternShape::Constructor(name, fields) => {
                    let subject = match self.environment.pattern_synonyms.get(&name) {
                        Some(synonym) => {
                            self.call_matcher(span, name, synonym, subject, matching)?
                        }
                        None => subject,
                    };
                    self.constructor_pattern(span, name, fields, subject, matching)?;
                }
                PatternShape::Char(char) => {
                    let subject = self.seen_as(span, subject, self.arena.con(Name::CHAR))?;
                    matching.steps.push(subject.test_literal(span, Literal::Char(char)));
                }
                PatternShape::Integer(digits) => {
                    matching.steps.push(self.number_pattern(span, digits, subject)?)
                }
                PatternShape::View(view, inner) => {
                    self.view_pattern(view, inner, subject, matching)?
                }
                PatternShape::Lazy(inner) => self.lazy_pattern(inner, subject, matching)?,
            }
            self.charge(span)
        })
    }

    fn bind_local(&mut self, local: Local, subject: Subject<'a>, matching: &mut Matching<'a>) {
        self.environment
            .locals
            .insert(local.id, Value::Term(subject.value, Scheme::of(subject.ty)));
        matching.bound.push((local, subject));
    }

    pub(super) fn pattern_signature(&mut self, signature: &Signature<'a>) -> Inferred<Type<'a>> {
        self.bind_type_variables(signature.implicit, Rigidity::Flexible)?;
        self.check_value_type(signature.ty)
    }

    /// The subject at the type that a pattern needs.
    pub(super) fn seen_as(
        &mut self,
        span: Span,
        subject: Subject<'a>,
        ty: Type<'a>,
    ) -> Inferred<Subject<'a>> {
        let value =
            self.subsume(subject.value, subject.ty, Scheme::of(ty), Reason::Pattern.at(span))?;
        Ok(Subject { value, ty })
    }

    fn constructor_pattern(
        &mut self,
        span: Span,
        name: Name,
        patterns: &'a [(u32, resolved::Pattern<'a>)],
        subject: Subject<'a>,
        matching: &mut Matching<'a>,
    ) -> Inferred<()> {
        let arena = self.arena;
        let info = *self.environment.constructors.get(&name).ok_or(Reported)?;
        let (subject, mut values) = self.at_data_type(span, info, subject)?;
        let patterns = self.match_universals(info, patterns, &values)?;
        let (core, dictionaries) = (info.core, info.dictionaries());
        let has_scope =
            !core.existentials.is_empty() || !core.equations.is_empty() || dictionaries > 0;
        let scope = has_scope.then(|| self.open_scope(Reason::Match(name).at(span)));
        let existentials =
            arena.collect(core.existentials.iter().map(|&it| self.existential(it, &mut values)));
        let at = |ty| values.apply(arena, ty);
        let givens =
            arena.collect(core.equations.iter().map(|it| self.assume_equation(it.map(at))));
        let (mut fields, mut nested) = (SmallVec::<[_; 4]>::new(), SmallVec::<[_; 4]>::new());
        for (field, position) in core.fields[..dictionaries].iter().zip(0..) {
            let var = self.assume_class(at(field.ty));
            fields.push(FieldBinder { position, var });
        }
        for (position, pattern) in patterns {
            if pattern.is_type() {
                let var = self.type_argument(info, *position as usize, pattern.span)?;
                nested.push((pattern, self.type_subject(at(arena.var(var)))));
            } else if !matches!(pattern.shape, PatternShape::Wildcard) {
                let position = position + dictionaries as u32;
                let var = self.variable_for([pattern], at(core.fields[position as usize].ty));
                fields.push(FieldBinder { position, var });
                nested.push((pattern, self.subject(var)));
            }
        }
        fields.sort_by_key(|field| field.position);
        let pattern =
            Pattern::Constructor { name, existentials, givens, fields: arena.slice(&fields) };
        matching.steps.push(subject.test(span, pattern, info.data.constructors.len()));
        matching.steps.extend(scope.map(Step::Evidence));
        nested.into_iter().try_for_each(|(pattern, field)| self.pattern(pattern, field, matching))
    }

    fn existential(&mut self, model: TyVar<'a>, values: &mut Substitution<'a>) -> TyVar<'a> {
        let var = self.refresh(model, Rigidity::Rigid, values);
        self.bind_in_scope(var);
        var
    }

    /// The subject at a constructor's data type, and the values of that type's parameters.
    fn at_data_type(
        &mut self,
        span: Span,
        info: &ConstructorInfo<'a>,
        subject: Subject<'a>,
    ) -> Inferred<(Subject<'a>, Substitution<'a>)> {
        let (head, arguments) = self.context.resolve_root(subject.ty).spine();
        let is_evident = info.is_ordinary && head == info.data.head.head();
        if is_evident && arguments.len() == info.data.parameters.len() {
            return Ok((subject, Substitution::zip(info.data.parameters, &arguments)));
        }
        let mut values = Substitution::default();
        for &parameter in info.data.parameters {
            self.refresh(parameter, Rigidity::Flexible, &mut values);
        }
        Ok((self.seen_as(span, subject, values.apply(self.arena, info.data.head))?, values))
    }

    fn number_pattern(
        &mut self,
        span: Span,
        digits: &'a str,
        subject: Subject<'a>,
    ) -> Inferred<Step<'a>> {
        if let Some(literal) = built_in_number(digits, self.context.resolve_root(subject.ty)) {
            return Ok(subject.test_literal(span, literal));
        }
        let (origin, name) = (Reason::Literal.at(span), self.known().equals);
        let (value, ty) = self.instantiated(subject.value, subject.ty, origin)?;
        let (equals, scheme) = self.variable(span, Variable::Global(name))?;
        let (class, _) = scheme.body.as_function().ok_or(Reported)?;
        let dictionary = self.want_dictionary(self.arena.app(class.head(), ty), origin);
        let operands = [dictionary, value, self.number(span, digits, ty)].map(Argument::Value);
        let arguments = [&[Argument::Type(ty)], &operands[..]].concat();
        Ok(self.test_true(equals.applied(self.arena, span, &arguments)))
    }

    fn view_pattern(
        &mut self,
        view: &Expr<'a>,
        inner: &'a resolved::Pattern<'a>,
        subject: Subject<'a>,
        matching: &mut Matching<'a>,
    ) -> Inferred<()> {
        let (arena, span) = (self.arena, view.span);
        let (function, ty) = self.infer(view)?;
        let (parameter, result, proof) = self.as_function_type(ty, Reason::Call(None).at(span));
        let function = proof.map_or(function, |proof| function.cast(arena, span, proof));
        let argument = self.seen_as(span, subject, parameter)?.value;
        let var = self.variable_for([inner], result);
        let value = function.applied(arena, span, &[Argument::Value(argument)]);
        matching.steps.push(Step::Let(arena.slice(&[Binding { var, value }])));
        self.pattern(inner, self.subject(var), matching)
    }

    /// Binds each variable of `~pattern` to a match of its own, which runs when it is needed.
    /// So nothing after the pattern can use its givens.
    fn lazy_pattern(
        &mut self,
        pattern: &resolved::Pattern<'a>,
        subject: Subject<'a>,
        matching: &mut Matching<'a>,
    ) -> Inferred<()> {
        let (outer, mut delayed) = (self.constraints.current, Matching::default());
        self.pattern(pattern, subject, &mut delayed)?;
        self.close_scopes_to(outer);
        if delayed.steps.iter().any(Step::binds_existentials) {
            let message = "a lazy pattern cannot bind existential types".into();
            return self.fail(codes::LAZY_GADT_MATCH, pattern.span, message);
        }
        for (local, Subject { value, ty }) in delayed.bound {
            let var = self.arena.value_var(local.name, ty);
            let value = value.after(self.arena, &delayed.steps, ty);
            matching.steps.push(Step::Let(self.arena.slice(&[Binding { var, value }])));
            self.bind_local(local, self.subject(var), matching);
        }
        Ok(())
    }
}

/// The name that a pattern gives to all that it matches.
fn name_of_whole(mut pattern: &resolved::Pattern<'_>) -> Option<Name> {
    loop {
        match pattern.shape {
            PatternShape::Variable(local) | PatternShape::As(local, _) => return Some(local.name),
            PatternShape::Bang(inner) | PatternShape::Annotated(inner, _) => pattern = inner,
            _ => return None,
        }
    }
}
