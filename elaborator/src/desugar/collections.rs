//! Lists, ranges and tuple sections.

use coax_core_ir::Span;

use crate::resolve::Resolver;
use crate::resolve::names::Namespace;
use crate::resolved::{Expr, ExprShape, Pattern, PatternShape};
use crate::syntax::{Extension, ast};

impl<'a> Resolver<'a> {
    pub(crate) fn list(&mut self, span: Span, elements: &'a [Expr<'a>]) -> Expr<'a> {
        self.library_type("[]");
        self.at(span).expr(ExprShape::List(elements))
    }

    /// A written list or range, which under `OverloadedLists` is converted.
    pub(crate) fn written_list(&mut self, list: Expr<'a>) -> Expr<'a> {
        match list.shape {
            _ if !self.has(Extension::OverloadedLists) => list,
            ExprShape::List(elements) => {
                let length =
                    self.integer(list.span, self.arena.string(&elements.len().to_string()));
                self.call(list.span, "GHC.IsList.fromListN", &[length, list])
            }
            _ => self.call(list.span, "GHC.IsList.fromList", &[list]),
        }
    }

    pub(crate) fn list_pattern(
        &mut self,
        span: Span,
        elements: &[Pattern<'a>],
    ) -> PatternShape<'a> {
        let (at, nil, cons) = (self.at(span), self.library_value("[]"), self.library_value(":"));
        let list = elements
            .iter()
            .rfold(at.matching(nil, &[]), |rest, &element| at.matching(cons, &[element, rest]));
        if !self.has(Extension::OverloadedLists) {
            return list.shape;
        }
        let view = self.call(span, "GHC.IsList.toList", &[]);
        PatternShape::View(self.arena.alloc(view), self.arena.alloc(list))
    }

    pub(crate) fn range(&mut self, span: Span, range: &ast::Range<'a>) -> Expr<'a> {
        let function = match (range.then, range.to) {
            (None, None) => "enumFrom",
            (Some(_), None) => "enumFromThen",
            (None, Some(_)) => "enumFromTo",
            (Some(_), Some(_)) => "enumFromThenTo",
        };
        let bounds = [Some(range.from), range.then, range.to];
        let bounds: Vec<_> = bounds.iter().flatten().map(|bound| self.expr(bound)).collect();
        self.call(span, function, &bounds)
    }

    pub(crate) fn tuple_section(
        &mut self,
        span: Span,
        components: &[Option<ast::Expr<'a>>],
    ) -> Expr<'a> {
        let at = self.at(span);
        let tuple = at.constructor(self.tuple(Namespace::Value, span, components.len()));
        if components.iter().all(Option::is_none) {
            return tuple;
        }
        let mut parameters = Vec::new();
        let components = self.each(components, |this, component| match component {
            Some(component) => this.expr(component),
            None => {
                let missing = at.fresh("x");
                parameters.push(at.bind(missing));
                at.local(missing)
            }
        });
        at.lambda(&parameters, at.apply(tuple, components))
    }
}
