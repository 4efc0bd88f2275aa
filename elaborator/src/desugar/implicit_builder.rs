//! The function that `pattern P x = pattern` defines: its pattern, read as an expression.

use coax_core_ir::limits::deeper;

use crate::resolve::{Resolver, codes};
use crate::syntax::ast::{
    Argument, Clause, Expr, ExprShape, GuardedBody, Pattern, PatternShape, PatternSynonym, Piece,
    RecordField, RecordFields, Reference,
};

impl<'a> Resolver<'a> {
    pub(crate) fn implicit_builder(&mut self, synonym: &PatternSynonym<'a>) -> &'a [Clause<'a>] {
        let parameters = synonym.parameters.iter();
        let patterns =
            parameters.map(|it| Pattern { span: it.span, shape: PatternShape::Variable(it.name) });
        let body = self.as_expression(&synonym.pattern, synonym);
        self.arena.slice(&[Clause {
            span: synonym.head.span,
            patterns: self.arena.collect(patterns),
            bodies: self.arena.slice(&[GuardedBody { guards: &[], body }]),
            bindings: &[],
        }])
    }

    fn as_expression(&mut self, pattern: &Pattern<'a>, synonym: &PatternSynonym<'a>) -> Expr<'a> {
        let (arena, span) = (self.arena, pattern.span);
        let part =
            |this: &mut Self, part: &Pattern<'a>| deeper(|| this.as_expression(part, synonym));
        let shape = match pattern.shape {
            PatternShape::Variable(name) if synonym.parameters.iter().any(|it| it.name == name) => {
                ExprShape::Variable(Reference { span, qualifier: None, name })
            }
            PatternShape::Literal(literal) => ExprShape::Literal(literal),
            PatternShape::Tuple(parts) => ExprShape::Tuple(self.each(parts, part)),
            PatternShape::List(parts) => ExprShape::List(self.each(parts, part)),
            PatternShape::Bang(inner) | PatternShape::Annotated(inner, _) => {
                part(self, inner).shape
            }
            PatternShape::Constructor(&name, parts) => {
                let fields = &parts[parts.partition_point(Pattern::is_type)..];
                let head =
                    arena.alloc(Expr { span: name.span, shape: ExprShape::Constructor(name) });
                ExprShape::Apply(
                    head,
                    self.each(fields, |this, it| Argument::Value(part(this, it))),
                )
            }
            PatternShape::Record(name, &RecordFields { fields, wildcard }) => {
                let fields = self.each(fields, |this, RecordField { field, value }| RecordField {
                    field: *field,
                    value: part(this, value),
                });
                ExprShape::Record(name, arena.alloc(RecordFields { fields, wildcard }))
            }
            PatternShape::Operators(pieces) => {
                ExprShape::Operators(self.each(pieces, |this, piece| match *piece {
                    Piece::Operand(ref operand) => Piece::Operand(part(this, operand)),
                    Piece::Operator(operator) => Piece::Operator(operator),
                    Piece::Negate(span) => Piece::Negate(span),
                }))
            }
            _ => {
                let name = arena.text(synonym.head.name.name);
                let message = format!(
                    "this pattern is no expression in the parameters of `{name}`; define it with `<-`"
                );
                self.error(codes::PATTERN_SYNONYM, span, message);
                ExprShape::List(&[])
            }
        };
        Expr { span, shape }
    }
}
