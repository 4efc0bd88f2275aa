//! Clauses, `case` and `if`: each becomes a match whose branches are tried in order.

use coax_core_ir::{Pattern, Span, Type};

use super::Expected;
use super::pattern::{Matching, Subject};
use crate::infer::draft::{Binding, Branch, Draft, Shape, Step, Test, Then};
use crate::infer::{Inference, Inferred};
use crate::resolved::{self, Clause, Expr, ExprShape, Guard, GuardedBody};

impl<'a> Inference<'a> {
    pub(super) fn case(
        &mut self,
        span: Span,
        scrutinee: &Expr<'a>,
        clauses: &[Clause<'a>],
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let (subject, binding) =
            self.scrutinise(scrutinee, clauses.iter().map(|it| &it.patterns[0]))?;
        let matched = self.match_clauses(span, &[subject], clauses, expected)?;
        Ok(binding.map_or(matched, |binding| self.draft(span, Shape::Let(binding, matched))))
    }

    /// Infers what is to be matched, and names it unless it is a variable already.
    fn scrutinise(
        &mut self,
        scrutinee: &Expr<'a>,
        patterns: impl IntoIterator<Item = &'a resolved::Pattern<'a>>,
    ) -> Inferred<(Subject<'a>, Option<&'a [Binding<'a>]>)> {
        let (value, ty) = self.infer(scrutinee)?;
        if let Shape::Local(_) = value.shape {
            return Ok((Subject { value, ty }, None));
        }
        let var = self.variable_for(patterns, ty);
        Ok((self.subject(var), Some(self.arena.slice(&[Binding { var, value }]))))
    }

    /// Infers `case whole of pattern -> x`, the part `x` of a pattern binding, which keeps whatever
    /// polymorphic type the pattern gives it.
    pub(super) fn projection(&mut self, expr: &Expr<'a>) -> Inferred<(&'a Draft<'a>, Type<'a>)> {
        let ExprShape::Case(whole, [clause @ Clause { bindings: [], .. }]) = expr.shape else {
            return self.infer(expr);
        };
        let [GuardedBody { guards: [], body }] = clause.bodies else { return self.infer(expr) };
        let part = match body.shape {
            ExprShape::Variable(part) => part,
            // With no variables, it is `()`, which must be known before any givens are in scope.
            ExprShape::Constructor(unit) if unit == self.arena.name("()") => {
                let (_, ty) = self.infer(body)?;
                return Ok((self.check(expr, ty)?, ty));
            }
            _ => return self.infer(expr),
        };
        self.with_slot(|this, expected| {
            let (outer, mut matching) = (this.constraints.current, Matching::default());
            let (subject, binding) = this.scrutinise(whole, clause.patterns)?;
            matching.steps.extend(binding.map(Step::Let));
            this.pattern(&clause.patterns[0], subject, &mut matching)?;
            let (value, scheme) = this.variable(body.span, part)?;
            let value = this.fit(value, scheme.closed(this.arena), expected);
            this.close_scopes_to(outer);
            Ok(value.after(this.arena, &matching.steps, this.expected_type(expected)))
        })
    }

    pub(super) fn conditional(
        &mut self,
        span: Span,
        [condition, yes, no]: &[Expr<'a>; 3],
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let test = self.condition(condition)?;
        let steps = [self.arena.slice(&[test]), &[]];
        let bodies = [self.elaborate(yes, expected)?, self.elaborate(no, expected)?];
        let branches = [0, 1].map(|at| Branch { steps: steps[at], then: Then::Body(bodies[at]) });
        let ty = self.expected_type(expected);
        Ok(self.draft(span, Shape::Match(ty, self.arena.slice(&branches))))
    }

    fn condition(&mut self, condition: &Expr<'a>) -> Inferred<Step<'a>> {
        let value = self.check(condition, self.arena.con(self.known().bool))?;
        Ok(self.test_true(value))
    }

    pub(super) fn test_true(&self, scrutinee: &'a Draft<'a>) -> Step<'a> {
        let name = self.known().true_;
        let pattern = Pattern::Constructor { name, existentials: &[], givens: &[], fields: &[] };
        Step::Test(Test { span: scrutinee.span, scrutinee, pattern, cases: 2 })
    }

    pub(super) fn match_clauses(
        &mut self,
        span: Span,
        subjects: &[Subject<'a>],
        clauses: &[Clause<'a>],
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let branches = clauses.iter().map(|clause| self.clause(subjects, clause, expected));
        let branches: Vec<_> = branches.collect::<Inferred<_>>()?;
        if let [Branch { steps: [], then: Then::Body(body) }] = branches[..] {
            return Ok(body);
        }
        let ty = self.expected_type(expected);
        let matched = self.draft(span, Shape::Match(ty, self.arena.slice(&branches)));
        Ok(match (clauses, subjects) {
            // An empty `case` still evaluates its scrutinee.
            ([], [only]) => matched.after(self.arena, &[only.force(span)], ty),
            _ => matched,
        })
    }

    fn clause(
        &mut self,
        subjects: &[Subject<'a>],
        clause: &Clause<'a>,
        expected: Expected<'_, 'a>,
    ) -> Inferred<Branch<'a>> {
        let outer = self.constraints.current;
        let mut matching = Matching::default();
        for (pattern, &subject) in clause.patterns.iter().zip(subjects) {
            self.pattern(pattern, subject, &mut matching)?;
        }
        for group in clause.bindings {
            matching.steps.push(Step::Let(self.local_group(group)?));
        }
        let then = match clause.bodies {
            [GuardedBody { guards: [], body }] => Then::Body(self.elaborate(body, expected)?),
            bodies => {
                let branches = bodies.iter().map(|body| self.guarded_body(body, expected));
                let branches: Vec<_> = branches.collect::<Inferred<_>>()?;
                Then::Branches(self.arena.slice(&branches))
            }
        };
        self.close_scopes_to(outer);
        Ok(Branch { steps: self.arena.slice(&matching.steps), then })
    }

    fn guarded_body(
        &mut self,
        guarded: &GuardedBody<'a>,
        expected: Expected<'_, 'a>,
    ) -> Inferred<Branch<'a>> {
        let outer = self.constraints.current;
        let mut matching = Matching::default();
        for guard in guarded.guards {
            match guard {
                Guard::Condition(condition) => matching.steps.push(self.condition(condition)?),
                Guard::Match(pattern, scrutinee) => {
                    let (subject, binding) = self.scrutinise(scrutinee, [pattern])?;
                    matching.steps.extend(binding.map(Step::Let));
                    self.pattern(pattern, subject, &mut matching)?;
                }
                Guard::Let(groups) => {
                    for group in *groups {
                        matching.steps.push(Step::Let(self.local_group(group)?));
                    }
                }
            }
        }
        let body = self.elaborate(&guarded.body, expected)?;
        self.close_scopes_to(outer);
        Ok(Branch { steps: self.arena.slice(&matching.steps), then: Then::Body(body) })
    }
}
