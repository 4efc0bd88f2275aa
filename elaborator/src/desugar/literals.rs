//! Literals, as calls of the library and as patterns that compare.

use coax_core_ir::Span;

use crate::resolve::Resolver;
use crate::resolved::{Expr, ExprShape, PatternShape};
use crate::syntax::Extension;
use crate::syntax::ast::Literal;

impl<'a> Resolver<'a> {
    pub(crate) fn literal(&mut self, span: Span, literal: Literal<'a>) -> Expr<'a> {
        match self.whole_if_allowed(literal) {
            Literal::Integer(digits) => self.integer(span, digits),
            Literal::String(text) if self.has(Extension::OverloadedStrings) => {
                let string = self.string(span, text);
                self.call(span, "fromString", &[string])
            }
            Literal::String(text) => self.string(span, text),
            Literal::Char(character) => {
                self.library_type("Char");
                self.at(span).expr(ExprShape::Char(character))
            }
            Literal::Fractional { digits, exponent } => {
                let numerator = self.scaled(span, digits, exponent);
                let denominator = self.scaled(span, "1", -exponent);
                let ratio = self.library_constructor(span, ":%");
                self.call(
                    span,
                    "fromRational",
                    &[self.at(span).apply(ratio, &[numerator, denominator])],
                )
            }
        }
    }

    /// Under `NumDecimals`, a literal such as `1.5e3` is an integer.
    fn whole_if_allowed(&self, literal: Literal<'a>) -> Literal<'a> {
        let Literal::Fractional { digits, exponent } = literal else { return literal };
        let zeros = || "0".repeat(exponent.unsigned_abs() as usize);
        let whole = match digits {
            _ if !self.has(Extension::NumDecimals) => None,
            "0" => Some(digits),
            _ if exponent < 0 => digits.strip_suffix(&zeros()),
            _ => Some(self.arena.string(&[digits, &zeros()].concat())),
        };
        whole.map_or(literal, Literal::Integer)
    }

    /// `digits` times ten to the `exponent`, if that is positive.
    fn scaled(&mut self, span: Span, digits: &str, exponent: i32) -> Expr<'a> {
        let digits = match digits {
            "0" | "-0" => "0".into(),
            _ => format!("{digits}{}", "0".repeat(exponent.max(0) as usize)),
        };
        self.integer(span, self.arena.string(&digits))
    }

    pub(crate) fn literal_pattern(&mut self, span: Span, literal: Literal<'a>) -> PatternShape<'a> {
        let at = self.at(span);
        // As an expression, the literal reaches what gives it a type.
        let value = self.literal(span, literal);
        match self.whole_if_allowed(literal) {
            Literal::Char(character) => PatternShape::Char(character),
            Literal::Integer(digits) => {
                self.library_value("==");
                PatternShape::Integer(digits)
            }
            // One comparison, where a list pattern would take two `case`s for each character.
            Literal::String(_) => {
                let test = self.call(span, "==", &[value]);
                self.satisfying(test)
            }
            Literal::Fractional { .. } => {
                let subject = at.fresh("x");
                let comparison = self.call(span, "==", &[at.local(subject), value]);
                self.satisfying(at.lambda(&[at.bind(subject)], comparison))
            }
        }
    }

    /// `(test -> True)`
    fn satisfying(&mut self, test: Expr<'a>) -> PatternShape<'a> {
        let truth = self.at(test.span).matching(self.library_value("True"), &[]);
        PatternShape::View(self.arena.alloc(test), self.arena.alloc(truth))
    }
}
