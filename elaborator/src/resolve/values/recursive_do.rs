//! `rec` and `mdo`, whose statements may use the variables of later ones.
//!
//! Each variable is bound twice: *early*, before the first statement, and again by its own.

use coax_core_ir::Span;

use super::Step;
use crate::resolve::Resolver;
use crate::resolve::names::Namespace;
use crate::resolved::{Expr, Local};
use crate::syntax::ast::{self, Identifier, Statement};

/// A statement, with its variables as earlier statements and as later ones know them.
struct Resolved<'a> {
    step: Step<'a>,
    early: Vec<Local>,
    bound: Vec<Local>,
    /// The last statement whose variables it uses early.
    reach: Option<usize>,
}

impl<'a> Resolver<'a> {
    pub(super) fn rec_block(&mut self, span: Span, written: &[Statement<'a>]) -> Step<'a> {
        let statements = self.recursive_statements(written);
        self.segment(span, statements)
    }

    /// Only the shortest runs that must be recursive are, since `mfix` delays their results.
    pub(super) fn mdo_block(
        &mut self,
        span: Span,
        written: &[Statement<'a>],
        last: &ast::Expr<'a>,
    ) -> Expr<'a> {
        let (statements, last) =
            self.scoped(|this| (this.recursive_statements(written), this.expr(last)));
        let (mut steps, mut run, mut end) = (Vec::new(), Vec::new(), None);
        for (position, statement) in statements.into_iter().enumerate() {
            end = end.max(statement.reach);
            if end.is_none() {
                steps.push(statement.step);
                continue;
            }
            run.push(statement);
            if end.take_if(|end| *end == position).is_some() {
                steps.push(self.segment(span, std::mem::take(&mut run)));
            }
        }
        self.sequenced(steps, last)
    }

    fn segment(&mut self, span: Span, statements: Vec<Resolved<'a>>) -> Step<'a> {
        let (mut steps, mut early, mut bound) = (Vec::new(), Vec::new(), Vec::new());
        for statement in statements {
            steps.push(statement.step);
            early.extend(statement.early);
            bound.extend(statement.bound);
        }
        self.knot(span, steps, &early, &bound)
    }

    /// The statements count as the bindings of a block, which notes each early use.
    fn recursive_statements(&mut self, written: &[Statement<'a>]) -> Vec<Resolved<'a>> {
        let siblings = self.locals.mark();
        self.dependencies.open_block();
        let mut early = vec![Vec::new(); written.len()];
        for (position, statement) in written.iter().enumerate() {
            for name in self.statement_variables(statement) {
                early[position].push(self.bind_value(name, siblings));
                if let Some(bound) = self.locals.value_mut(name.name) {
                    bound.attachment = self.dependencies.sibling(position);
                }
            }
        }
        let statements =
            written.iter().zip(early).enumerate().map(|(position, (written, early))| {
                let outer = self.dependencies.begin(position);
                let step = self.statement(written);
                self.dependencies.end_value(outer);
                let now = |it: &Local| {
                    self.locals.get(Namespace::Value, it.name).map_or(*it, |now| now.local)
                };
                Resolved { step, bound: early.iter().map(now).collect(), early, reach: None }
            });
        let mut statements: Vec<_> = statements.collect();
        for &(user, owner) in self.dependencies.close_block().edges() {
            statements[user].reach = statements[user].reach.max(Some(owner));
        }
        statements
    }

    fn statement_variables(&mut self, statement: &Statement<'a>) -> Vec<Identifier> {
        let (mut variables, mut remaining) = (Vec::new(), vec![statement]);
        while let Some(statement) = remaining.pop() {
            match *statement {
                Statement::Expr(_) => {}
                Statement::Bind(pattern, _) => variables.extend(self.pattern_variables(pattern)),
                Statement::Let(block) => {
                    variables.extend(self.definitions(block).iter().filter_map(|it| it.name))
                }
                Statement::Recursive(_, inner) => remaining.extend(inner.iter().rev()),
            }
        }
        variables
    }
}
