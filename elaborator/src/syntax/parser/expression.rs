//! Operators, applications, and the expressions in brackets.

use super::{Items, Parser};
use crate::syntax::ast::{Argument, Expr, ExprShape, Literal, Piece, Range};
use crate::syntax::lexer::{Sort, literal};
use crate::syntax::{Extension, Parsed};

type Chain<'a> = Items<Piece<Expr<'a>>>;

impl<'a> Parser<'a, '_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr<'a>> {
        let (start, mut chain) = (self.start(), Chain::new());
        self.chain(&mut chain)?;
        self.finish_expression(start, &chain)
    }

    /// Reads operands and operators, but leaves the operator of a left section.
    fn chain(&mut self, chain: &mut Chain<'a>) -> Parsed<()> {
        loop {
            let start = self.start();
            if self.eat_text("-") {
                chain.push(Piece::Negate(self.span_from(start)));
            }
            chain.push(Piece::Operand(self.application()?));
            let width = if self.at(Sort::Backtick) { 3 } else { 1 };
            if !self.at_value_operator() || self.peek(width) == Sort::CloseParenthesis {
                return Ok(());
            }
            chain.push(Piece::Operator(self.operator()?));
        }
    }

    /// No pattern can start where an operator may, so `array !i` is what it is in Haskell 2010.
    fn at_value_operator(&self) -> bool {
        self.at_operator() || self.at(Sort::Bang)
    }

    /// Makes an expression of a chain, and of the type after it if there is one.
    fn finish_expression(&mut self, start: u32, chain: &[Piece<Expr<'a>>]) -> Parsed<Expr<'a>> {
        let expr = match *chain {
            [Piece::Operand(only)] => only,
            _ => self.expr_from(start, ExprShape::Operators(self.arena.slice(chain))),
        };
        Ok(match self.annotation()? {
            Some(ty) => self.expr_from(start, ExprShape::Annotated(self.arena.alloc(expr), ty)),
            None => expr,
        })
    }

    fn application(&mut self) -> Parsed<Expr<'a>> {
        let start = self.start();
        let head = self.updated_atom()?;
        if !self.at_argument() {
            return Ok(head);
        }
        let arguments = self.many(Self::at_argument, |parser| {
            Ok(match parser.after(Sort::PrefixAt, Self::atomic_type)? {
                Some(ty) => Argument::Type(parser.arena.alloc(ty)),
                None => Argument::Value(parser.updated_atom()?),
            })
        })?;
        Ok(self.expr_from(start, ExprShape::Apply(self.arena.alloc(head), arguments)))
    }

    fn at_argument(&self) -> bool {
        use Sort::*;
        matches!(
            self.next,
            Variable | Constructor | Underscore | OpenParenthesis | OpenBracket | PrefixAt | Tick
        ) || matches!(self.next, PrefixMinus | Label)
            || self.next.is_literal()
            || self.next.starts_open_expression()
    }

    /// An atom with any record braces and selections after it.
    fn updated_atom(&mut self) -> Parsed<Expr<'a>> {
        let start = self.start();
        let mut expr = self.atom()?;
        while self.at(Sort::OpenBrace) || self.at_selection() {
            let shape = match self.next {
                Sort::OpenBrace => self.record_expression(expr)?,
                _ => self.selection(Some(self.arena.alloc(expr)))?,
            };
            expr = self.expr_from(start, shape);
        }
        Ok(expr)
    }

    fn atom(&mut self) -> Parsed<Expr<'a>> {
        let start = self.start();
        let shape = match self.next {
            _ if self.at_variable() => ExprShape::Variable(self.prefix_name()),
            _ if self.at_constructor() => ExprShape::Constructor(self.prefix_name()),
            Sort::OpenParenthesis => {
                self.nested(|parser| parser.bracketed(Self::in_parentheses))?
            }
            Sort::OpenBracket => self.nested(|parser| parser.bracketed(Self::in_list_brackets))?,
            Sort::Tick => return self.stray_tick(),
            Sort::PrefixMinus => self.nested(Self::negated_atom)?,
            Sort::Label => ExprShape::Label(self.overloaded_label()?),
            sort if sort.is_literal() => ExprShape::Literal(self.literal()?),
            sort if sort.starts_open_expression() => self.nested(Self::open_expression)?,
            _ => self.expect(Sort::Underscore, "an expression").map(|()| ExprShape::Hole)?,
        };
        Ok(self.expr_from(start, shape))
    }

    /// The name in `#x` or `#"x y"`. The string is a token of its own.
    fn overloaded_label(&mut self) -> Parsed<&'a str> {
        let name = self.arena.string(&self.text()[1..]);
        self.advance();
        if name.is_empty()
            && let Literal::String(quoted) = self.literal()?
        {
            return Ok(quoted);
        }
        Ok(name)
    }

    fn negated_atom(&mut self) -> Parsed<ExprShape<'a>> {
        let start = self.start();
        self.advance();
        if self.has(Extension::NegativeLiterals)
            && matches!(self.next, Sort::Integer | Sort::Fractional)
        {
            return self.negative_number().map(ExprShape::Literal);
        }
        let minus = Piece::Negate(self.span_from(start));
        Ok(ExprShape::Operators(self.arena.slice(&[minus, Piece::Operand(self.updated_atom()?)])))
    }

    /// `'name` quotes a name, but `'text'` was meant as a literal.
    fn stray_tick(&self) -> Parsed<Expr<'a>> {
        let after = &self.source[self.token().span.end as usize..];
        let word = after.split(char::is_whitespace).next().unwrap_or_default();
        if word.is_empty() || word.contains('\'') {
            let error = self.expected("an expression");
            return Err(error.note("a character literal holds exactly one character").into());
        }
        self.lacks("Template Haskell")
    }

    pub(super) fn literal(&mut self) -> Parsed<Literal<'a>> {
        let value = literal::value(self.arena, self.next, self.text(), self.token().span)?;
        self.advance();
        Ok(value)
    }

    fn in_parentheses(&mut self) -> Parsed<ExprShape<'a>> {
        let (start, mut chain) = (self.start(), Chain::new());
        if self.at(Sort::CloseParenthesis) {
            return Ok(ExprShape::Tuple(&[]));
        }
        if self.at_field_dot() {
            return self.selection(None);
        }
        if self.at(Sort::Comma) {
            return self.tuple(None);
        }
        if self.at_value_operator() && (!self.at_text("-") || self.has(Extension::LexicalNegation))
        {
            let operator = self.arena.alloc(self.operator()?);
            self.chain(&mut chain)?;
            return Ok(ExprShape::RightSection(operator, self.arena.slice(&chain)));
        }
        self.chain(&mut chain)?;
        if self.at_value_operator() {
            let operator = self.arena.alloc(self.operator()?);
            return Ok(ExprShape::LeftSection(self.arena.slice(&chain), operator));
        }
        let first = self.finish_expression(start, &chain)?;
        if self.at(Sort::Comma) { self.tuple(Some(first)) } else { Ok(first.shape) }
    }

    fn tuple(&mut self, first: Option<Expr<'a>>) -> Parsed<ExprShape<'a>> {
        let mut components = Items::new();
        components.push(first);
        while self.eat(Sort::Comma) {
            let missing = matches!(self.next, Sort::Comma | Sort::CloseParenthesis);
            components.push(if missing { None } else { Some(self.expression()?) });
        }
        Ok(match components.iter().copied().collect::<Option<Items<_>>>() {
            Some(all) => ExprShape::Tuple(self.arena.slice(&all)),
            None => ExprShape::TupleSection(self.arena.slice(&components)),
        })
    }

    fn in_list_brackets(&mut self) -> Parsed<ExprShape<'a>> {
        if self.at(Sort::CloseBracket) {
            return Ok(ExprShape::List(&[]));
        }
        let first = self.expression()?;
        if self.at(Sort::Bar) {
            let branches = self.many(|parser| parser.at(Sort::Bar), Self::qualifiers)?;
            return Ok(ExprShape::Comprehension(self.arena.alloc(first), branches));
        }
        let elements = self.commas_after(first, Self::expression)?;
        if elements.len() > 2 || !self.eat(Sort::DotDot) {
            return Ok(ExprShape::List(elements));
        }
        let to = if self.at(Sort::CloseBracket) { None } else { Some(self.expression()?) };
        let range = Range { from: first, then: elements.get(1).copied(), to };
        Ok(ExprShape::Range(self.arena.alloc(range)))
    }

    pub(super) fn expr_from(&self, start: u32, shape: ExprShape<'a>) -> Expr<'a> {
        Expr { span: self.span_from(start), shape }
    }
}
