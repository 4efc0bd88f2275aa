//! Names that are passed as types: `#x` is `fromLabel @"x"`, and `r.x` is `getField @"x" r`.

use coax_core_ir::{Span, TypeLiteral};

use crate::resolve::Resolver;
use crate::resolved::{Argument, Expr, Type, TypeShape};
use crate::syntax::ast::{self, Identifier};

impl<'a> Resolver<'a> {
    pub(crate) fn label(&mut self, span: Span, name: &'a str) -> Expr<'a> {
        self.at_symbol(span, "fromLabel", name)
    }

    /// `record.x.y`, or the function `(.x.y)`.
    pub(crate) fn selection(
        &mut self,
        span: Span,
        record: Option<&ast::Expr<'a>>,
        labels: &[Identifier],
    ) -> Expr<'a> {
        let (at, parameter) = (self.at(span), self.at(span).fresh("record"));
        let whole = record.map_or(at.local(parameter), |record| self.expr(record));
        let field = labels.iter().fold(whole, |record, label| {
            at.apply(self.at_symbol(label.span, "getField", self.arena.text(label.name)), &[record])
        });
        if record.is_some() { field } else { at.lambda(&[at.bind(parameter)], field) }
    }

    fn at_symbol(&mut self, span: Span, function: &str, symbol: &'a str) -> Expr<'a> {
        let shape = TypeShape::Literal(TypeLiteral::Symbol(symbol));
        let argument = Argument::Type(self.arena.alloc(Type { span, shape }));
        self.at(span).apply_arguments(self.call(span, function, &[]), self.arena.slice(&[argument]))
    }
}
