//! Strict pattern bindings, as matches that come before the code in their scope.

use coax_core_ir::Span;

use crate::resolve::Resolver;
use crate::resolve::values::{Definition, Form, LocalBlock, has_bang};
use crate::resolved::{Binding, Expr, ExprShape, Guard, Pattern, PatternShape};

impl<'a> Resolver<'a> {
    /// The nameless part of each strict pattern binding.
    pub(crate) fn forced(
        &self,
        definitions: &[Definition<'a>],
        bindings: &[Binding<'a>],
    ) -> &'a [Expr<'a>] {
        let mut is_strict = false;
        let mut forced = Vec::new();
        for (definition, binding) in definitions.iter().zip(bindings) {
            match definition.form {
                Form::Whole(clause) => is_strict = has_bang(clause),
                Form::Part if is_strict && definition.name.is_none() => {
                    forced.push(self.at(binding.span).expr(ExprShape::Variable(binding.variable)));
                }
                _ => {}
            }
        }
        self.arena.slice(&forced)
    }

    /// `let block in body`
    pub(crate) fn let_in(&self, span: Span, block: LocalBlock<'a>, body: Expr<'a>) -> Expr<'a> {
        let at = self.at(span);
        let body = block.forced.iter().rfold(body, |body, &value| {
            at.case(value, &[at.clause(&[self.forcing(value.span)], body)])
        });
        if block.groups.is_empty() {
            body
        } else {
            at.expr(ExprShape::Let(block.groups, self.arena.alloc(body)))
        }
    }

    /// The guards that do the evaluation which a block asks for.
    pub(crate) fn forcing_guards(&self, block: LocalBlock<'a>) -> impl Iterator<Item = Guard<'a>> {
        block.forced.iter().map(|&value| Guard::Match(self.forcing(value.span), value))
    }

    /// `!_`
    fn forcing(&self, span: Span) -> Pattern<'a> {
        let at = self.at(span);
        at.pattern(PatternShape::Bang(self.arena.alloc(at.wildcard())))
    }
}
