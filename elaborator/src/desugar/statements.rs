//! `do` blocks and list comprehensions, as applications of the library's functions.

use coax_core_ir::Span;
use coax_core_ir::limits::deeper;

use crate::resolve::Resolver;
use crate::resolve::names::{Namespace, Sort};
use crate::resolve::values::Step;
use crate::resolved::{Expr, ExprShape, Local, Pattern, PatternShape};
use crate::syntax::Extension;
use crate::syntax::ast::{self, Statement};

impl<'a> Resolver<'a> {
    pub(crate) fn do_block(&mut self, written: &[Statement<'a>], last: &ast::Expr<'a>) -> Expr<'a> {
        let (steps, last) = self.statements(written, last);
        // Only such a block could do without `Monad`.
        if let ExprShape::Apply(head, _) = last.shape
            && !steps.is_empty()
            && ["pure", "return"].iter().any(|name| self.is_library_value(head, name))
        {
            self.refuse_under(Extension::ApplicativeDo, last.span);
        }
        self.sequenced(steps, last)
    }

    /// Statements that use some of their own variables early, as one statement:
    /// `~vs <- mfix (\ ~early -> do { steps; return vs })`.
    pub(crate) fn knot(
        &mut self,
        span: Span,
        steps: Vec<Step<'a>>,
        early: &[Local],
        bound: &[Local],
    ) -> Step<'a> {
        let at = self.at(span);
        let values = self.nested_pairs(span, bound);
        let last = self.call(span, "return", &[values]);
        let [early, bound] = [early, bound].map(|locals| {
            at.pattern(PatternShape::Lazy(
                self.arena.alloc(self.nested_pairs_pattern(span, locals)),
            ))
        });
        let body = self.sequenced(steps, last);
        Step::Bind(bound, self.call(span, "mfix", &[at.lambda(&[early], body)]))
    }

    /// `(x, (y, ()))`
    fn nested_pairs(&mut self, span: Span, locals: &[Local]) -> Expr<'a> {
        let (at, pair) = (self.at(span), self.library_constructor(span, "(,)"));
        let unit = self.library_constructor(span, "()");
        locals.iter().rfold(unit, |rest, &local| at.apply(pair, &[at.local(local), rest]))
    }

    fn nested_pairs_pattern(&mut self, span: Span, locals: &[Local]) -> Pattern<'a> {
        let (at, pair) = (self.at(span), self.library_value("(,)"));
        locals
            .iter()
            .rfold(at.wildcard(), |rest, &local| at.matching(pair, &[at.bind(local), rest]))
    }

    pub(crate) fn sequenced(&mut self, steps: Vec<Step<'a>>, last: Expr<'a>) -> Expr<'a> {
        steps.into_iter().rfold(last, |rest, step| match step {
            Step::Expr(action) => self.call(action.span, ">>", &[action, rest]),
            Step::Bind(pattern, action) => {
                let at = self.at(pattern.span.to(action.span));
                let mut clauses = vec![at.clause(&[pattern], rest)];
                if self.can_fail(&pattern) {
                    let message = self.string(at.span, "Pattern match failure in do expression");
                    clauses
                        .push(at.clause(&[at.wildcard()], self.call(at.span, "fail", &[message])));
                }
                self.call(at.span, ">>=", &[action, at.function(&clauses)])
            }
            Step::Let(block) => self.let_in(rest.span, block, rest),
        })
    }

    pub(crate) fn comprehension(
        &mut self,
        span: Span,
        element: &ast::Expr<'a>,
        branches: &[&[Statement<'a>]],
    ) -> Expr<'a> {
        let (steps, element) = match branches {
            [only] => self.statements(only, element),
            _ => self.scoped(|this| (vec![this.zipped(span, branches)], this.expr(element))),
        };
        self.generated(span, steps, element)
    }

    /// Under `MonadComprehensions`, a comprehension is a `do` block with a `guard` for each condition.
    fn generated(&mut self, span: Span, mut steps: Vec<Step<'a>>, element: Expr<'a>) -> Expr<'a> {
        if !self.has(Extension::MonadComprehensions) {
            return self.folded(span, steps, element);
        }
        for step in &mut steps {
            if let Step::Expr(condition) = step {
                *condition = self.call(condition.span, "guard", &[*condition]);
            }
        }
        let last = self.call(element.span, "return", &[element]);
        self.sequenced(steps, last)
    }

    /// Parallel branches as one generator, whose variables it leaves in scope:
    /// `p <- xs | q <- ys` is `(vs, ws) <- zip [vs | p <- xs] [ws | q <- ys]`.
    fn zipped(&mut self, span: Span, branches: &[&[Statement<'a>]]) -> Step<'a> {
        let (at, pair) = (self.at(span), self.library_value("(,)"));
        let lists = branches.iter().map(|branch| {
            self.scoped(|this| {
                let start = this.locals.mark();
                let steps = branch.iter().map(|step| this.statement(step)).collect();
                let bound = this.locals.since(start).filter(|it| it.0 == Namespace::Value);
                let mut bound: Vec<_> = bound.map(|(_, local)| local).collect();
                bound.sort_by_key(|local| local.id);
                bound.dedup_by_key(|local| local.id);
                let values = this.nested_pairs(span, &bound);
                (bound, this.generated(span, steps, values))
            })
        });
        let (lists, siblings) = (lists.collect::<Vec<_>>(), self.locals.mark());
        let zip = if self.has(Extension::MonadComprehensions) { "mzip" } else { "zip" };
        let mut zipped = None;
        for (bound, list) in lists {
            let again = bound
                .iter()
                .map(|it| self.bind_value(ast::Identifier { span, name: it.name }, siblings));
            let again: Vec<_> = again.collect();
            let pattern = self.nested_pairs_pattern(span, &again);
            zipped = Some(zipped.map_or((pattern, list), |(patterns, lists)| {
                (at.matching(pair, &[patterns, pattern]), self.call(span, zip, &[lists, list]))
            }));
        }
        let (pattern, list) = zipped.expect("a comprehension has a branch");
        Step::Bind(pattern, list)
    }

    /// Each generator is a `foldr` that puts its elements before those that the outer ones make next.
    fn folded(&mut self, span: Span, steps: Vec<Step<'a>>, element: Expr<'a>) -> Expr<'a> {
        let at = self.at(span);
        let generators = steps.iter().filter(|step| matches!(step, Step::Bind(..)));
        let mut tails: Vec<_> = generators.map(|_| at.fresh("rest")).collect();
        let empty = self.list(span, &[]);
        let innermost = |tails: &[Local]| tails.last().map_or(empty, |&tail| at.local(tail));
        let one_more = at.apply(self.library_constructor(span, ":"), &[element, innermost(&tails)]);
        steps.into_iter().rfold(one_more, |rest, step| match step {
            Step::Expr(condition) => self.conditional(span, [condition, rest, innermost(&tails)]),
            Step::Bind(pattern, list) => {
                let (tail, skipped) =
                    (tails.pop().expect("each generator has one"), at.fresh("rest"));
                let mut clauses = vec![at.clause(&[pattern, at.bind(tail)], rest)];
                if self.can_fail(&pattern) {
                    clauses.push(at.clause(&[at.wildcard(), at.bind(skipped)], at.local(skipped)));
                }
                self.call(span, "foldrList", &[at.function(&clauses), innermost(&tails), list])
            }
            Step::Let(block) => self.let_in(span, block, rest),
        })
    }

    fn can_fail(&self, pattern: &Pattern<'a>) -> bool {
        deeper(|| match pattern.shape {
            PatternShape::Wildcard
            | PatternShape::Variable(_)
            | PatternShape::Lazy(_)
            | PatternShape::Type(_) => false,
            PatternShape::Char(_) | PatternShape::Integer(_) => true,
            PatternShape::As(_, inner)
            | PatternShape::View(_, inner)
            | PatternShape::Bang(inner)
            | PatternShape::Annotated(inner, _) => self.can_fail(inner),
            PatternShape::Constructor(name, fields) => {
                let has_siblings =
                    match self.globals.behind(Namespace::Value, name).map(|it| it.sort) {
                        Some(Sort::Constructor(body, _)) => body.constructors.len() > 1,
                        sort => matches!(sort, Some(Sort::PatternSynonym(..))),
                    };
                has_siblings || fields.iter().any(|(_, field)| self.can_fail(field))
            }
        })
    }
}
