//! The braces of record constructions, updates and patterns, and the dots that select fields.

use super::errors::malformed;
use super::{Items, Parser};
use crate::syntax::ast::{Expr, ExprShape, RecordField, RecordFields, Reference};
use crate::syntax::lexer::Sort;
use crate::syntax::{Extension, Parsed};

impl<'a> Parser<'a, '_> {
    /// `{ field = value, pun, .. }`, where `pun` gives the value of a field that has none.
    pub(super) fn record_fields<Value: Copy>(
        &mut self,
        value: impl Fn(&mut Self) -> Parsed<Value>,
        pun: impl Fn(Reference) -> Value,
    ) -> Parsed<RecordFields<'a, Value>> {
        self.nested(|parser| {
            parser.bracketed(|parser| {
                let mut fields = Items::new();
                let mut more = !parser.at(Sort::CloseBrace);
                while more && !parser.at(Sort::DotDot) {
                    let field = parser.variable()?;
                    let value = parser.after(Sort::Equals, &value)?.unwrap_or_else(|| pun(field));
                    fields.push(RecordField { field, value });
                    more = parser.eat(Sort::Comma);
                }
                let start = parser.start();
                let wildcard = (more && parser.eat(Sort::DotDot)).then(|| parser.span_from(start));
                Ok(RecordFields { fields: parser.arena.slice(&fields), wildcard })
            })
        })
    }

    /// Whether `.x` comes next, under `OverloadedRecordDot`.
    pub(super) fn at_field_dot(&self) -> bool {
        self.has(Extension::OverloadedRecordDot)
            && self.at_text(".")
            && self.peek(1) == Sort::Variable
            && self.batch[self.position + 1].span.start == self.token().span.end
    }

    /// Whether `.x` comes next with no space before it.
    pub(super) fn at_selection(&self) -> bool {
        self.previous_end == self.start() && self.at_field_dot()
    }

    /// `.x.y`
    pub(super) fn selection(&mut self, record: Option<&'a Expr<'a>>) -> Parsed<ExprShape<'a>> {
        let mut labels = Items::new();
        while labels.is_empty() || self.at_selection() {
            self.advance();
            labels.push(self.new_variable()?);
        }
        Ok(ExprShape::Selection(record, self.arena.slice(&labels)))
    }

    /// The construction or update that the braces here make of `subject`.
    pub(super) fn record_expression(&mut self, subject: Expr<'a>) -> Parsed<ExprShape<'a>> {
        let start = self.start();
        let record = self.record_fields(Self::expression, |field| Expr {
            span: field.span,
            shape: ExprShape::Variable(Reference { qualifier: None, ..field }),
        })?;
        match (subject.shape, record.wildcard) {
            (ExprShape::Constructor(constructor), _) => {
                Ok(ExprShape::Record(self.arena.alloc(constructor), self.arena.alloc(record)))
            }
            (_, Some(wildcard)) => malformed(wildcard, "a record update cannot use `..`"),
            _ if record.fields.is_empty() => {
                malformed(self.span_from(start), "a record update needs at least one field")
            }
            _ => Ok(ExprShape::Update(self.arena.alloc(subject), record.fields)),
        }
    }
}
