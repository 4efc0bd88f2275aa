//! Types, kinds and contexts.

use super::errors::malformed;

use super::{Group, Items, Parser};
use crate::syntax::ast::{
    Literal, Operator, OperatorSort, Piece, Type, TypeArgument, TypeBinder, TypeLiteral, TypeShape,
};
use crate::syntax::lexer::Sort;
use crate::syntax::{Dialect, Extension, Parsed};

/// How far a type reaches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Whole,
    /// It is the left side of a goal's equation, and so ends before `~` or `~~`.
    Left,
    /// It is the right side, which no `~` continues.
    Right,
}

/// What may stand in front of a type, any number of times.
enum Prefix<'a> {
    Forall(&'a [TypeBinder<'a>]),
    Context(&'a [Type<'a>]),
    Argument(&'a Type<'a>),
}

impl<'a> Parser<'a, '_> {
    pub(super) fn ty(&mut self) -> Parsed<Type<'a>> {
        self.type_within(Reach::Whole)
    }

    /// `:: ty`, if it comes next.
    pub(super) fn annotation(&mut self) -> Parsed<Option<&'a Type<'a>>> {
        Ok(self.after(Sort::DoubleColon, Self::ty)?.map(|ty| self.arena.alloc(ty)))
    }

    /// A type that may have a kind after it.
    pub(super) fn kinded_type(&mut self) -> Parsed<Type<'a>> {
        let start = self.start();
        let ty = self.ty()?;
        Ok(match self.annotation()? {
            Some(kind) => self.type_from(start, TypeShape::Kinded(self.arena.alloc(ty), kind)),
            None => ty,
        })
    }

    /// Reads the prefixes in a loop, so that a long row of arrows is not deep.
    pub(super) fn type_within(&mut self, reach: Reach) -> Parsed<Type<'a>> {
        let mut prefixes = Items::new();
        let mut ty = loop {
            let start = self.start();
            if let Some(binders) = self.forall_in_type()? {
                prefixes.push((start, Prefix::Forall(binders)));
                continue;
            }
            let ty = self.operator_type_within(reach)?;
            if self.eat(Sort::Arrow) {
                prefixes.push((start, Prefix::Argument(self.arena.alloc(ty))));
            } else if self.eat(Sort::DoubleArrow) {
                prefixes.push((start, Prefix::Context(self.constraints(ty))));
            } else {
                break ty;
            }
        };
        while let Some((start, prefix)) = prefixes.pop() {
            let body = self.arena.alloc(ty);
            let shape = match prefix {
                Prefix::Forall(binders) => TypeShape::Forall(binders, body),
                Prefix::Context(context) => TypeShape::Qualified(context, body),
                Prefix::Argument(argument) => TypeShape::Function(argument, body),
            };
            ty = self.type_from(start, shape);
        }
        Ok(ty)
    }

    /// `context =>`, if it comes before any `->`, `|` or keyword.
    pub(super) fn context(&mut self) -> Parsed<&'a [Type<'a>]> {
        use Sort::{Arrow, Bar, Deriving, DoubleArrow, Where};
        let ends = |sort: &Sort| matches!(sort, DoubleArrow | Arrow | Bar | Where | Deriving);
        if self.level().find(ends) != Some(DoubleArrow) || self.at_forall() {
            return Ok(&[]);
        }
        let context = self.operator_type()?;
        self.expect(DoubleArrow, "`=>`")?;
        Ok(self.constraints(context))
    }

    fn constraints(&self, context: Type<'a>) -> &'a [Type<'a>] {
        match context.shape {
            TypeShape::Tuple(constraints) => constraints,
            _ => self.arena.slice(&[context]),
        }
    }

    /// A type without `forall`, `->` or `=>` outside brackets.
    pub(super) fn operator_type(&mut self) -> Parsed<Type<'a>> {
        self.operator_type_within(Reach::Whole)
    }

    fn operator_type_within(&mut self, reach: Reach) -> Parsed<Type<'a>> {
        let start = self.start();
        let first = self.applied_type()?;
        if !self.at_type_operator(reach) {
            return Ok(first);
        }
        let mut pieces = Items::new();
        pieces.push(Piece::Operand(first));
        while self.at_type_operator(reach) {
            pieces.push(Piece::Operator(self.type_operator()?));
            pieces.push(Piece::Operand(self.applied_type()?));
        }
        Ok(self.type_from(start, TypeShape::Operators(self.arena.slice(&pieces))))
    }

    pub(super) fn at_tilde(&self) -> bool {
        self.at(Sort::Lazy) || self.at_text("~")
    }

    fn at_type_operator(&self, reach: Reach) -> bool {
        if self.at_tilde() {
            reach == Reach::Whole
        } else if reach == Reach::Left && self.at_text("~~") {
            // The file may have a `~~` of its own, as in `a ~~ b ~ c`.
            let mut ahead = self.level_tokens().take_while(|it| it.sort != Sort::Turnstile);
            ahead.any(|token| matches!(self.text_of(token), "~" | "="))
        } else {
            self.at_operator() || self.at(Sort::Tick)
        }
    }

    fn type_operator(&mut self) -> Parsed<Operator> {
        if self.at_text("%") || self.at_text("⊸") {
            self.refuse_linear_arrow()?;
        }
        let (promoted, is_symbol) = (self.eat(Sort::Tick), !self.at(Sort::Backtick));
        let operator = self.operator()?;
        Ok(match (promoted, is_symbol) {
            (true, _) => Operator { sort: OperatorSort::Promoted, ..operator },
            (false, true) => Operator { sort: OperatorSort::Constructor, ..operator },
            (false, false) => operator,
        })
    }

    /// Without `LinearTypes` these are operators, but `a %1 -> b` can mean only one thing.
    fn refuse_linear_arrow(&self) -> Parsed<()> {
        if self.at_text("⊸") || (self.peek(1) == Sort::Integer && self.peek(2) == Sort::Arrow) {
            return self.lacks("linear types");
        }
        Ok(())
    }

    /// A type without operators outside brackets.
    pub(super) fn applied_type(&mut self) -> Parsed<Type<'a>> {
        let start = self.start();
        let head = self.atomic_type()?;
        let at_argument = |parser: &Self| parser.at_atomic_type() || parser.at(Sort::PrefixAt);
        if !at_argument(self) {
            return Ok(head);
        }
        let arguments = self.many(at_argument, |parser| {
            let argument =
                if parser.eat(Sort::PrefixAt) { TypeArgument::Kind } else { TypeArgument::Type };
            parser.atomic_type().map(argument)
        })?;
        Ok(self.type_from(start, TypeShape::Apply(self.arena.alloc(head), arguments)))
    }

    pub(super) fn at_atomic_type(&self) -> bool {
        use Sort::*;
        match self.next {
            Variable | Constructor | Flexible | Underscore | OpenParenthesis | OpenBracket
            | Bang => true,
            Tick => !self.peek(1).is_symbol() && self.peek(1) != Backtick,
            VariableSymbol => self.at_star(),
            other => other.is_literal(),
        }
    }

    fn at_star(&self) -> bool {
        (self.at_text("*") || self.at_text("★"))
            && self.has(Extension::StarIsType)
            && !(self.dialect == Dialect::Goals && self.is_beside_number())
    }

    /// In a goal file, `2 * n` is a product without any pragma.
    fn is_beside_number(&self) -> bool {
        let before = &self.source[..self.previous_end as usize];
        let word = before.rsplit(|it: char| !it.is_alphanumeric() && !"_'".contains(it)).next();
        self.peek(1) == Sort::Integer || word.is_some_and(|it| it.starts_with(char::is_numeric))
    }

    pub(super) fn atomic_type(&mut self) -> Parsed<Type<'a>> {
        let start = self.start();
        let shape = match self.next {
            Sort::Constructor => TypeShape::Constructor(self.reference()),
            Sort::Variable if !self.token().qualified && !self.at_forall() => {
                TypeShape::Variable(self.reference().name)
            }
            Sort::OpenParenthesis => return self.nested(Self::parenthesised_type),
            Sort::OpenBracket => match self.nested(Self::bracketed_types)? {
                [] => TypeShape::ListConstructor,
                [element] => TypeShape::List(element),
                elements => TypeShape::PromotedList(elements),
            },
            Sort::Tick => self.nested(Self::promoted_type)?,
            literal if literal.is_literal() => TypeShape::Literal(self.type_literal()?),
            _ => {
                let shape = self.one_token_type()?;
                self.advance();
                shape
            }
        };
        Ok(self.type_from(start, shape))
    }

    fn type_literal(&mut self) -> Parsed<TypeLiteral<'a>> {
        let span = self.token().span;
        match self.literal()? {
            Literal::Integer(digits) => Ok(TypeLiteral::Natural(digits)),
            Literal::String(text) => Ok(TypeLiteral::Symbol(text)),
            Literal::Char(character) => Ok(TypeLiteral::Char(character)),
            Literal::Fractional { .. } => malformed(span, "a number in a type must be a natural"),
        }
    }

    fn one_token_type(&self) -> Parsed<TypeShape<'a>> {
        match self.next {
            Sort::Flexible => Ok(TypeShape::Flexible(self.arena.name(&self.text()[1..]))),
            Sort::Underscore => Ok(TypeShape::Wildcard),
            _ if self.at_star() => Ok(TypeShape::Star),
            Sort::Bang | Sort::Lazy => malformed(
                self.token().span,
                "only a whole field of a constructor can be marked strict",
            ),
            _ => Err(self.expected("a type")),
        }
    }

    fn bracketed_types(&mut self) -> Parsed<&'a [Type<'a>]> {
        self.bracketed_commas(Self::kinded_type)
    }

    fn parenthesised_type(&mut self) -> Parsed<Type<'a>> {
        let start = self.start();
        let shape = if let Some(components) = self.tuple_constructor()? {
            TypeShape::TupleConstructor(components)
        } else if self.at_parenthesised(Sort::Arrow) {
            self.bracketed(|parser| parser.expect(Sort::Arrow, "`->`"))?;
            TypeShape::Arrow
        } else if self.at_constructor() || self.at_variable() {
            self.bracketed(|parser| {
                let is_star = parser.at_star();
                let symbol = parser.reference();
                Ok(if is_star { TypeShape::Star } else { TypeShape::Constructor(symbol) })
            })?
        } else {
            return self.tuple_type();
        };
        Ok(self.type_from(start, shape))
    }

    /// `()`, `(a)` or `(a, b)`
    fn tuple_type(&mut self) -> Parsed<Type<'a>> {
        let start = self.start();
        Ok(match self.group(Self::kinded_type)? {
            Group::Single(ty) => ty,
            Group::Tuple(components) => self.type_from(start, TypeShape::Tuple(components)),
        })
    }

    fn promoted_type(&mut self) -> Parsed<TypeShape<'a>> {
        self.advance();
        if let Some(components) = self.tuple_constructor()? {
            return Ok(TypeShape::PromotedTupleConstructor(components));
        }
        match self.next {
            _ if self.at_constructor() => Ok(TypeShape::Promoted(self.prefix_name())),
            Sort::OpenBracket => self.bracketed_types().map(TypeShape::PromotedList),
            Sort::OpenParenthesis => match self.group(Self::kinded_type)? {
                Group::Single(ty) => malformed(ty.span, "a tuple cannot have just one component"),
                Group::Tuple(components) => Ok(TypeShape::PromotedTuple(components)),
            },
            _ => Err(self.expected("a constructor, list or tuple after the tick")),
        }
    }

    fn type_from(&self, start: u32, shape: TypeShape<'a>) -> Type<'a> {
        Type { span: self.span_from(start), shape }
    }
}
