//! The clauses of functions and of `case`, with their guards and `where` bindings.

use super::block::LocalBlock;
use super::statements::Step;
use crate::resolve::Resolver;
use crate::resolve::names::{Entity, Namespace, Origin};
use crate::resolved::{
    Binding, BindingForm, Clause, Expr, ExprShape, Guard, GuardedBody, Signature, Variable,
};
use crate::syntax::ast::{self, Statement};

impl<'a> Resolver<'a> {
    /// A function or a variable, from its one or more clauses.
    pub(crate) fn binding(
        &mut self,
        variable: Variable,
        signature: Option<&'a Signature<'a>>,
        clauses: &[ast::Clause<'a>],
    ) -> Binding<'a> {
        let span = clauses[0].span.to(clauses[clauses.len() - 1].span);
        let (form, value) = self.under_signature(signature, |this| match clauses {
            [only] if only.patterns.is_empty() => {
                (BindingForm::Variable, this.right_hand_side(only))
            }
            _ => {
                let clauses = this.each(clauses, Self::clause);
                let clauses = this.aligned(clauses);
                (BindingForm::Function, Expr { span, shape: ExprShape::Function(clauses) })
            }
        });
        Binding { span, variable, signature, form, value }
    }

    /// The value of a clause, leaving aside its patterns.
    pub(crate) fn right_hand_side(&mut self, written: &ast::Clause<'a>) -> Expr<'a> {
        match self.clause(&ast::Clause { patterns: &[], ..*written }) {
            Clause { bindings: [], bodies: [GuardedBody { guards: [], body }], .. } => *body,
            clause => self.at(written.span).function(&[clause]),
        }
    }

    pub(super) fn clause(&mut self, written: &ast::Clause<'a>) -> Clause<'a> {
        self.scoped(|this| {
            let patterns = this.patterns(written.patterns);
            let mut block = this.local_block(written.bindings);
            let bindings = block.groups;
            // Only the first body needs to force what the `where` asks for.
            let bodies = this.each(written.bodies, |this, body| {
                this.guarded_body(std::mem::take(&mut block), body)
            });
            Clause { patterns, bindings, bodies }
        })
    }

    fn guarded_body(
        &mut self,
        block: LocalBlock<'a>,
        written: &ast::GuardedBody<'a>,
    ) -> GuardedBody<'a> {
        self.scoped(|this| {
            let mut guards: Vec<_> = this.forcing_guards(block).collect();
            for guard in written.guards {
                this.add_guard(guard, &mut guards);
            }
            GuardedBody { guards: this.arena.slice(&guards), body: this.expr(&written.body) }
        })
    }

    fn add_guard(&mut self, written: &Statement<'a>, guards: &mut Vec<Guard<'a>>) {
        match self.statement(written) {
            Step::Expr(condition) if self.is_library_value(&condition, "otherwise") => {}
            Step::Expr(condition) => {
                self.library_type("Bool");
                guards.push(Guard::Condition(condition));
            }
            Step::Bind(pattern, value) => guards.push(Guard::Match(pattern, value)),
            Step::Let(block) => {
                guards.push(Guard::Let(block.groups));
                guards.extend(self.forcing_guards(block));
            }
        }
    }

    pub(crate) fn is_library_value(&self, expr: &Expr<'a>, text: &str) -> bool {
        let ExprShape::Variable(Variable::Global(core)) = expr.shape else { return false };
        self.arena.text(core).ends_with(text)
            && matches!(
                self.globals.behind(Namespace::Value, core),
                Some(Entity { origin: Origin::Library(_), name, .. }) if self.arena.text(name) == text
            )
    }
}
