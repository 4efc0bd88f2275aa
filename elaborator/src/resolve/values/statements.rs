//! Statements, qualifiers and guards: each is in the scope of those before it.

use coax_core_ir::limits::deeper;

use super::block::LocalBlock;
use crate::resolve::Resolver;
use crate::resolved::{Expr, Pattern};
use crate::syntax::ast::{self, Statement};

/// A resolved statement, qualifier or guard.
pub(crate) enum Step<'a> {
    Expr(Expr<'a>),
    Bind(Pattern<'a>, Expr<'a>),
    Let(LocalBlock<'a>),
}

impl<'a> Resolver<'a> {
    /// Leaves what it binds in scope.
    pub(crate) fn statement(&mut self, written: &Statement<'a>) -> Step<'a> {
        match *written {
            Statement::Expr(expr) => Step::Expr(self.expr(&expr)),
            Statement::Bind(pattern, value) => {
                let value = self.expr(value);
                Step::Bind(self.patterns(std::slice::from_ref(pattern))[0], value)
            }
            Statement::Let(declarations) => Step::Let(self.local_block(declarations)),
            Statement::Recursive(span, statements) => deeper(|| self.rec_block(span, statements)),
        }
    }

    pub(crate) fn statements(
        &mut self,
        written: &[Statement<'a>],
        last: &ast::Expr<'a>,
    ) -> (Vec<Step<'a>>, Expr<'a>) {
        self.scoped(|this| {
            (written.iter().map(|step| this.statement(step)).collect(), this.expr(last))
        })
    }
}
