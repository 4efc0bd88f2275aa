//! Strict bindings, as matches that come before the code in their scope, and the bangs of `Strict`.

use coax_core_ir::Span;

use crate::resolve::Resolver;
use crate::resolve::values::{Definition, Form, LocalBlock, has_bang};
use crate::resolved::{Binding, BindingForm, Expr, ExprShape, Guard, Pattern, PatternShape};
use crate::syntax::{Extension, ast};

impl<'a> Resolver<'a> {
    /// Under `Strict`, a pattern that is matched against an argument has a bang, unless it has `~`.
    pub(crate) fn with_default_strictness(&self, pattern: Pattern<'a>) -> Pattern<'a> {
        match pattern.shape {
            _ if !self.has(Extension::Strict) => pattern,
            PatternShape::Lazy(inner) => *inner,
            PatternShape::Type(_) | PatternShape::Constructor(..) | PatternShape::Bang(_) => {
                pattern
            }
            _ => self.at(pattern.span).pattern(PatternShape::Bang(self.arena.alloc(pattern))),
        }
    }

    /// Whether a local pattern binding is evaluated before the code in its scope.
    pub(crate) fn is_strict(&self, binding: &ast::Clause<'a>) -> bool {
        let is_lazy = matches!(binding.patterns[0].shape, ast::PatternShape::Lazy(_));
        has_bang(binding) || self.has(Extension::Strict) && !is_lazy
    }

    /// Under `Strict`, a variable is evaluated too, unless it may be a function of a dictionary.
    fn is_strict_variable(&self, binding: &Binding<'a>) -> bool {
        let is_restricted = self.has(Extension::MonomorphismRestriction);
        self.has(Extension::Strict)
            && binding.form == BindingForm::Variable
            && binding.signature.map_or(is_restricted, |it| it.outer_context().is_none())
    }

    /// The strict variables of a block, and the nameless part of each strict pattern binding.
    pub(crate) fn forced(
        &self,
        definitions: &[Definition<'a>],
        bindings: &[Binding<'a>],
    ) -> &'a [Expr<'a>] {
        let mut is_strict = false;
        let mut forced = Vec::new();
        for (definition, binding) in definitions.iter().zip(bindings) {
            let is_forced = match definition.form {
                Form::Whole(clause) => {
                    is_strict = self.is_strict(clause);
                    false
                }
                Form::Part => is_strict && definition.name.is_none(),
                _ => self.is_strict_variable(binding),
            };
            if is_forced {
                forced.push(self.at(binding.span).expr(ExprShape::Variable(binding.variable)));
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
