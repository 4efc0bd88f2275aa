//! Derives `Read`.

use coax_core_ir::{Name, Span};

use super::Subject;
use super::layout::as_prefix;
use crate::resolve::Resolver;
use crate::resolved::{Binding, Expr};
use crate::syntax::ast::{self, Notation};

impl<'a> Resolver<'a> {
    pub(super) fn derive_read(&mut self, subject: &Subject<'a>) -> Binding<'a> {
        let at = self.at(subject.span);
        let context = at.fresh("precedence");
        let mut readers = self.call(at.span, "readNothing", &[]);
        let constructors = subject.data.constructors.iter().zip(subject.data.written.constructors);
        for (constructor, written) in constructors.rev() {
            let (reader, precedence) = self.constructor_reader(subject, constructor.name, written);
            let is_enclosed = match precedence {
                Some(precedence) => {
                    let own = self.number(at.span, precedence.into());
                    self.call(at.span, ">", &[at.local(context), own])
                }
                None => self.library_constructor(at.span, "False"),
            };
            let reader = self.call(at.span, "readParen", &[is_enclosed, reader]);
            readers = self.call(at.span, "readOr", &[reader, readers]);
        }
        self.method("readsPrec", at.lambda(&[at.bind(context)], readers))
    }

    /// The reader, and its precedence unless it never needs parentheses.
    fn constructor_reader(
        &mut self,
        subject: &Subject<'a>,
        core: Name,
        constructor: &ast::Constructor<'a>,
    ) -> (Expr<'a>, Option<u8>) {
        let at = self.at(subject.span);
        let mut reader = self.call(at.span, "readStart", &[at.constructor(core)]);
        if constructor.fields.is_empty() {
            let name = as_prefix(self.arena.text(constructor.name.name));
            return (self.then_text(at.span, reader, &name), None);
        }
        let layout = self.layout(subject.data.origin, constructor);
        for text in &layout.before_fields {
            reader = self.then_text(at.span, reader, text);
            let precedence = self.number(at.span, layout.field_precedence.into());
            reader = self.call(at.span, "readThenField", &[reader, precedence]);
        }
        let precedence = (constructor.notation != Notation::Record).then_some(layout.precedence);
        (self.then_text(at.span, reader, layout.end), precedence)
    }

    fn then_text(&mut self, span: Span, reader: Expr<'a>, text: &str) -> Expr<'a> {
        if text.trim().is_empty() {
            return reader;
        }
        let text = self.string(span, self.arena.string(text));
        self.call(span, "readThenText", &[reader, text])
    }
}
