//! Patterns.

use super::errors::malformed;
use super::names::declared;
use super::{Group, Items, Parser};
use crate::syntax::Parsed;
use crate::syntax::ast::{Literal, Pattern, PatternShape, Piece};
use crate::syntax::lexer::Sort;

impl<'a> Parser<'a, '_> {
    /// A pattern that may have a type after it.
    pub(super) fn annotated_pattern(&mut self) -> Parsed<Pattern<'a>> {
        let start = self.start();
        let pattern = self.pattern()?;
        self.refuse_n_plus_k()?;
        self.annotate_pattern(start, pattern)
    }

    /// Adds `:: ty` to a pattern, if it comes next.
    pub(super) fn annotate_pattern(
        &mut self,
        start: u32,
        pattern: Pattern<'a>,
    ) -> Parsed<Pattern<'a>> {
        Ok(match self.annotation()? {
            Some(ty) => {
                self.pattern_from(start, PatternShape::Annotated(self.arena.alloc(pattern), ty))
            }
            None => pattern,
        })
    }

    pub(super) fn refuse_n_plus_k(&self) -> Parsed<()> {
        if self.at_text("+") && self.peek(1) == Sort::Integer {
            return self.lacks("n+k patterns");
        }
        Ok(())
    }

    pub(super) fn pattern(&mut self) -> Parsed<Pattern<'a>> {
        let start = self.start();
        let first = self.applied_pattern()?;
        if !self.at_constructor_operator() {
            return Ok(first);
        }
        let mut pieces = Items::new();
        pieces.push(Piece::Operand(first));
        while self.at_constructor_operator() {
            pieces.push(Piece::Operator(self.operator()?));
            pieces.push(Piece::Operand(self.applied_pattern()?));
        }
        Ok(self.pattern_from(start, PatternShape::Operators(self.arena.slice(&pieces))))
    }

    fn applied_pattern(&mut self) -> Parsed<Pattern<'a>> {
        let start = self.start();
        let shape = if self.eat_text("-") {
            PatternShape::Literal(self.negative_number()?)
        } else if let Some(arity) = self.tuple_constructor()? {
            let components = self.atomic_patterns()?;
            self.prefix_tuple(start, arity, components)?
        } else {
            let head = self.atomic_pattern()?;
            let PatternShape::Constructor(constructor, []) = head.shape else { return Ok(head) };
            let arguments = self.argument_patterns()?;
            if let Some([_, late]) =
                arguments.windows(2).find(|it| !it[0].is_type() && it[1].is_type())
            {
                return malformed(
                    late.span,
                    "a constructor's type arguments come before its fields",
                );
            }
            PatternShape::Constructor(constructor, arguments)
        };
        Ok(self.pattern_from(start, shape))
    }

    /// `(,) p q`
    fn prefix_tuple(
        &self,
        start: u32,
        arity: u32,
        components: &'a [Pattern<'a>],
    ) -> Parsed<PatternShape<'a>> {
        if components.len() != arity as usize {
            let message = format!("this tuple constructor needs {arity} patterns");
            return malformed(self.span_from(start), &message);
        }
        Ok(PatternShape::Tuple(components))
    }

    pub(super) fn negative_number(&mut self) -> Parsed<Literal<'a>> {
        if !matches!(self.next, Sort::Integer | Sort::Fractional) {
            return Err(self.expected("a number after `-` in a pattern"));
        }
        let mut number = self.literal()?;
        if let Literal::Integer(digits) | Literal::Fractional { digits, .. } = &mut number
            && *digits != "0"
        {
            *digits = self.arena.string(&format!("-{digits}"));
        }
        Ok(number)
    }

    /// Atomic patterns, among which `@ty` may stand.
    pub(super) fn argument_patterns(&mut self) -> Parsed<&'a [Pattern<'a>]> {
        self.many(
            |parser| starts_argument_pattern(parser.next),
            |parser| {
                let start = parser.start();
                match parser.after(Sort::PrefixAt, Self::atomic_type)? {
                    Some(ty) => {
                        Ok(parser.pattern_from(start, PatternShape::Type(parser.arena.alloc(ty))))
                    }
                    None => parser.atomic_pattern(),
                }
            },
        )
    }

    fn atomic_patterns(&mut self) -> Parsed<&'a [Pattern<'a>]> {
        self.many(|parser| starts_atomic_pattern(parser.next), Self::atomic_pattern)
    }

    pub(super) fn atomic_pattern(&mut self) -> Parsed<Pattern<'a>> {
        let start = self.start();
        let shape = match self.next {
            _ if self.at_variable() => self.variable_pattern()?,
            _ if self.at_constructor() => self.constructor_pattern()?,
            Sort::OpenParenthesis if self.peek(1) == Sort::Comma => {
                let arity = self.tuple_constructor()?.unwrap_or_default();
                self.prefix_tuple(start, arity, &[])?
            }
            Sort::OpenParenthesis => {
                match self.nested(|parser| parser.group(Self::component_pattern))? {
                    Group::Single(pattern) => return Ok(pattern),
                    Group::Tuple(components) => PatternShape::Tuple(components),
                }
            }
            Sort::OpenBracket => PatternShape::List(
                self.nested(|parser| parser.bracketed_commas(Self::component_pattern))?,
            ),
            Sort::PrefixMinus => {
                self.advance();
                PatternShape::Literal(self.negative_number()?)
            }
            Sort::Bang => PatternShape::Bang(self.marked_pattern()?),
            _ if self.at_tilde() => PatternShape::Lazy(self.marked_pattern()?),
            sort if sort.is_literal() => PatternShape::Literal(self.literal()?),
            _ => self.expect(Sort::Underscore, "a pattern").map(|()| PatternShape::Wildcard)?,
        };
        Ok(self.pattern_from(start, shape))
    }

    fn variable_pattern(&mut self) -> Parsed<PatternShape<'a>> {
        let variable = declared(self.prefix_name())?;
        if self.at(Sort::At) {
            return Ok(PatternShape::As(variable, self.marked_pattern()?));
        }
        Ok(PatternShape::Variable(variable.name))
    }

    fn constructor_pattern(&mut self) -> Parsed<PatternShape<'a>> {
        let constructor = self.arena.alloc(self.prefix_name());
        if !self.at(Sort::OpenBrace) {
            return Ok(PatternShape::Constructor(constructor, &[]));
        }
        let fields = self.record_fields(Self::component_pattern, |field| Pattern {
            span: field.span,
            shape: PatternShape::Variable(field.name),
        })?;
        Ok(PatternShape::Record(constructor, self.arena.alloc(fields)))
    }

    /// The pattern after the current `!`, `~` or `@`.
    fn marked_pattern(&mut self) -> Parsed<&'a Pattern<'a>> {
        self.advance();
        self.nested(Self::atomic_pattern).map(|pattern| self.arena.alloc(pattern))
    }

    /// A pattern in brackets, which may be a view.
    fn component_pattern(&mut self) -> Parsed<Pattern<'a>> {
        let is_view = |sort: Sort| sort == Sort::Arrow || sort.starts_open_expression();
        if !self.level().take_while(|&sort| sort != Sort::DoubleColon).any(is_view) {
            return self.annotated_pattern();
        }
        let start = self.start();
        let function = self.arena.alloc(self.expression()?);
        self.expect(Sort::Arrow, "the `->` of a view pattern")?;
        let pattern = self.arena.alloc(self.nested(Self::component_pattern)?);
        Ok(self.pattern_from(start, PatternShape::View(function, pattern)))
    }

    pub(super) fn pattern_from(&self, start: u32, shape: PatternShape<'a>) -> Pattern<'a> {
        Pattern { span: self.span_from(start), shape }
    }
}

pub(super) fn starts_argument_pattern(sort: Sort) -> bool {
    sort == Sort::PrefixAt || starts_atomic_pattern(sort)
}

pub(super) fn starts_atomic_pattern(sort: Sort) -> bool {
    use Sort::*;
    matches!(
        sort,
        Variable
            | Constructor
            | Underscore
            | OpenParenthesis
            | OpenBracket
            | Bang
            | Lazy
            | PrefixMinus
    ) || sort.is_literal()
}
