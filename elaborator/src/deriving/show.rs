//! Derives `Show`.

use coax_core_ir::{Name, Span};

use super::Subject;
use super::layout::as_prefix;
use crate::resolve::Resolver;
use crate::resolved::{Binding, Clause, Expr};
use crate::syntax::ast;

impl<'a> Resolver<'a> {
    pub(super) fn derive_show(&mut self, subject: &Subject<'a>) -> Binding<'a> {
        let at = self.at(subject.span);
        let constructors = subject.data.constructors.iter().zip(subject.data.written.constructors);
        let mut clauses: Vec<_> =
            constructors.map(|(it, written)| self.show_clause(subject, it.name, written)).collect();
        if clauses.is_empty() {
            let value = at.fresh("x");
            clauses
                .push(at.clause(&[at.wildcard(), at.bind(value)], at.case(at.local(value), &[])));
        }
        self.method("showsPrec", at.function(&clauses))
    }

    fn show_clause(
        &mut self,
        subject: &Subject<'a>,
        core: Name,
        constructor: &ast::Constructor<'a>,
    ) -> Clause<'a> {
        let at = self.at(subject.span);
        let (pattern, fields) = at.all_fields(core, constructor.fields.len(), "x");
        if fields.is_empty() {
            let name = as_prefix(self.arena.text(constructor.name.name));
            return at.clause(&[at.wildcard(), pattern], self.show_text(at.span, &name, &[]));
        }
        let layout = self.layout(subject.data.origin, constructor);
        let (context, rest) = (at.fresh("precedence"), at.fresh("rest"));
        let mut shown = self.show_text(at.span, layout.end, &[at.local(rest)]);
        for (text, field) in layout.before_fields.iter().zip(fields).rev() {
            let precedence = self.number(at.span, layout.field_precedence.into());
            shown = self.call(at.span, "showsPrec", &[precedence, field, shown]);
            shown = self.show_text(at.span, text, &[shown]);
        }
        let own = self.number(at.span, layout.precedence.into());
        let is_enclosed = self.call(at.span, ">", &[at.local(context), own]);
        let body =
            self.call(at.span, "showParen", &[is_enclosed, at.lambda(&[at.bind(rest)], shown)]);
        at.clause(&[at.bind(context), pattern], body)
    }

    /// `showString text`, applied to the `rest` of the output if that is given.
    fn show_text(&mut self, span: Span, text: &str, rest: &[Expr<'a>]) -> Expr<'a> {
        if let ("", &[rest]) = (text, rest) {
            return rest;
        }
        let text = self.string(span, self.arena.string(text));
        self.call(span, "showString", &[&[text], rest].concat())
    }
}
