//! Compiles branches into `case`, without copying any right-hand side.
//!
//! Neighbouring branches that start by testing one value for different patterns form a *run*, which
//! is one `case`. At most one of them gets past its first test, so wherever a run fails, it goes on
//! with the next run. If it can fail in several places, the next run is named by a `let`.

use coax_core_ir::{
    Alternative, Binding, Coercion, FieldBinder, Literal, Name, Pattern, Span, Term, TermShape,
    Type, Unique,
};
use rustc_hash::FxHashSet;

use super::Lowering;
use super::draft::{Branch, Draft, Shape, Step, Test, Then};

/// What every part of one match shares.
#[derive(Clone, Copy)]
struct Match<'a> {
    span: Span,
    result: Type<'a>,
    /// Where to go on failure. With nowhere to go, a `case` simply lacks the alternative.
    otherwise: Option<&'a Term<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Label<'a> {
    Constructor(Name),
    Literal(Literal<'a>),
}

impl<'a> Branch<'a> {
    fn first_test(&self) -> Option<Test<'a>> {
        if let Some(&Step::Test(test)) = self.steps.first() { Some(test) } else { None }
    }

    fn after_first_step(&self) -> Branch<'a> {
        Branch { steps: &self.steps[1..], ..*self }
    }
}

impl<'a> Lowering<'_, 'a> {
    pub(super) fn lower_match(
        &mut self,
        span: Span,
        ty: Type<'a>,
        branches: &'a [Branch<'a>],
    ) -> &'a Term<'a> {
        let result = self.lower_type(ty);
        self.lower_branches(branches, Match { span, result, otherwise: None })
    }

    fn lower_branches(&mut self, branches: &'a [Branch<'a>], mut rest: Match<'a>) -> &'a Term<'a> {
        let arena = self.arena;
        let mut named = Vec::new();
        for (run, failures) in self.reachable_runs(branches).into_iter().rev() {
            if let Some(value) = rest.otherwise.filter(|_| failures > 1) {
                let var = arena.value_var(self.state.otherwise, rest.result);
                named.push(Binding { var, value });
                rest.otherwise = Some(arena.term(rest.span, TermShape::Local(var.id)));
            }
            rest.otherwise = Some(self.lower_run(run, rest));
        }
        named.reverse();
        let body = rest.otherwise.unwrap_or_else(|| {
            let scrutinee = arena.term(rest.span, TermShape::Literal(Literal::Int(0)));
            arena.term(
                rest.span,
                TermShape::Case { scrutinee, result: rest.result, alternatives: &[] },
            )
        });
        self.let_around(&named, body)
    }

    /// The runs up to the first that cannot fail, each with the number of places where it can.
    fn reachable_runs(&mut self, mut branches: &'a [Branch<'a>]) -> Vec<(&'a [Branch<'a>], usize)> {
        let mut runs = Vec::new();
        while !branches.is_empty() && runs.last().is_none_or(|&(_, failures)| failures > 0) {
            let (run, later) = branches.split_at(self.run_length(branches));
            let failures = match run[0].first_test() {
                Some(test) => {
                    let further_in =
                        run.iter().map(|branch| self.failures(branch.after_first_step()));
                    further_in.sum::<usize>() + usize::from(run.len() < test.cases)
                }
                None => self.failures(run[0]),
            };
            runs.push((run, failures));
            branches = later;
        }
        runs
    }

    fn failures(&mut self, branch: Branch<'a>) -> usize {
        let tests =
            branch.steps.iter().filter(|step| matches!(step, Step::Test(test) if test.cases > 1));
        tests.count()
            + match branch.then {
                Then::Body(_) => 0,
                Then::Branches(guarded) => {
                    self.reachable_runs(guarded).last().map_or(1, |run| run.1)
                }
            }
    }

    fn run_length(&mut self, branches: &[Branch<'a>]) -> usize {
        let (mut subject, mut labels) = (None, FxHashSet::default());
        let joins = |branch: &&Branch<'a>| {
            branch.first_test().is_some_and(|test| {
                let label = match test.pattern {
                    Pattern::Constructor { name, .. } => Label::Constructor(name),
                    Pattern::Literal(literal) => Label::Literal(literal),
                    Pattern::Default => return false,
                };
                let tested = self.tested_value(test.scrutinee);
                tested.is_some() && *subject.get_or_insert(tested) == tested && labels.insert(label)
            })
        };
        if branches.len() == 1 { 1 } else { branches.iter().take_while(joins).count().max(1) }
    }

    /// The variable that a test looks at, and the cast that it looks through.
    fn tested_value(&mut self, scrutinee: &'a Draft<'a>) -> Option<(Unique, Option<Coercion<'a>>)> {
        match scrutinee.shape {
            Shape::Local(id) => Some((id, None)),
            Shape::Cast(&Draft { shape: Shape::Local(id), .. }, proof) => {
                Some((id, Some(self.finish(proof).1).filter(|kept| kept.as_refl().is_none())))
            }
            _ => None,
        }
    }

    fn lower_run(&mut self, run: &'a [Branch<'a>], rest: Match<'a>) -> &'a Term<'a> {
        let Some(first) = run[0].first_test() else { return self.lower_branch(run[0], rest) };
        let alternatives = run.iter().filter_map(|branch| {
            let pattern = self.lower_pattern(branch.first_test()?.pattern);
            Some(Alternative { pattern, body: self.lower_branch(branch.after_first_step(), rest) })
        });
        let alternatives = alternatives.collect();
        self.lower_case(first, alternatives, rest)
    }

    fn lower_branch(&mut self, branch: Branch<'a>, rest: Match<'a>) -> &'a Term<'a> {
        let body = match branch.then {
            Then::Body(body) => self.lower(body),
            Then::Branches(guarded) => self.lower_branches(guarded, rest),
        };
        branch.steps.iter().rfold(body, |body, step| match *step {
            Step::Let(bindings) => self.lower_let(rest.span, bindings, body),
            Step::Evidence(scope) => {
                let (body, solution) = (self.bind_dictionaries(scope, body), self.solution);
                let unpackings = solution.unpackings(scope).iter();
                unpackings.rfold(body, |body, &test| self.lower_test(test, body, rest))
            }
            Step::Test(test) => self.lower_test(test, body, rest),
        })
    }

    fn lower_test(&mut self, test: Test<'a>, body: &'a Term<'a>, rest: Match<'a>) -> &'a Term<'a> {
        let pattern = self.lower_pattern(test.pattern);
        self.lower_case(test, vec![Alternative { pattern, body }], rest)
    }

    fn lower_case(
        &mut self,
        test: Test<'a>,
        mut alternatives: Vec<Alternative<'a>>,
        rest: Match<'a>,
    ) -> &'a Term<'a> {
        if alternatives.len() < test.cases {
            alternatives
                .extend(rest.otherwise.map(|body| Alternative { pattern: Pattern::Default, body }));
        }
        let (scrutinee, alternatives) =
            (self.lower(test.scrutinee), self.arena.slice(&alternatives));
        let shape = TermShape::Case { scrutinee, result: rest.result, alternatives };
        self.arena.term(test.span.or(rest.span), shape)
    }

    fn lower_pattern(&mut self, pattern: Pattern<'a>) -> Pattern<'a> {
        let Pattern::Constructor { name, existentials, givens, fields } = pattern else {
            return pattern;
        };
        let arena = self.arena;
        self.state.usage.constructors.insert(name);
        Pattern::Constructor {
            name,
            existentials: arena
                .collect(existentials.iter().map(|&var| self.lower_type_variable(var))),
            givens: arena.collect(givens.iter().map(|&var| self.lower_given(var))),
            fields: arena.collect(
                fields.iter().map(|it| FieldBinder { var: self.lower_variable(it.var), ..*it }),
            ),
        }
    }
}
