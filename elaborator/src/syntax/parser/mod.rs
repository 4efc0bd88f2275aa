//! Builds the syntax tree by recursive descent, without backtracking.
//!
//! Where the first token does not decide, as between `pattern <- e` and `e`, the parser looks along
//! the tokens of the current level and jumps over brackets. Each token is on one level only, so
//! all the looking ahead together is linear.

mod binder;
mod binding;
mod class;
mod constructor;
mod data;
mod declaration;
mod deriving;
mod errors;
mod expression;
mod goal;
mod layout;
mod module;
mod names;
mod pattern;
mod pattern_synonym;
mod record;
mod statement;
mod types;

use coax_core_ir::limits::{MAX_INPUT_BYTES, MAX_NESTING, deeper};
use coax_core_ir::{Arena, Span};
use smallvec::SmallVec;

use super::codes::{TOO_DEEP, TOO_LARGE};
use super::lexer::{Lexer, Sort, Token};
use super::{Dialect, Extension, Extensions, Parsed, Places};
use crate::Diagnostic;

/// Items on their way into the arena. Most sequences are short.
type Items<T> = SmallVec<[T; 4]>;

/// What stands in a pair of parentheses.
enum Group<'a, T> {
    Single(T),
    /// No components, or several.
    Tuple(&'a [T]),
}

pub(super) struct Parser<'a, 's> {
    arena: Arena<'a>,
    source: &'s str,
    dialect: Dialect,
    places: Places<'s>,
    lexer: Lexer<'s>,
    batch: Vec<Token>,
    position: usize,
    /// The sort of the current token, or [`Sort::Offside`] if layout hides it.
    next: Sort,
    previous_end: u32,
    /// The column of the innermost layout block, or 0 between explicit braces.
    indentation: u32,
    depth: usize,
}

impl<'a, 's> Parser<'a, 's> {
    /// Reads all of `source` by `rule`.
    pub(super) fn run<T>(
        arena: Arena<'a>,
        source: &'s str,
        dialect: Dialect,
        places: Places<'s>,
        extensions: Extensions,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        if source.len() > MAX_INPUT_BYTES {
            let message = format!("the input is larger than {} MB", MAX_INPUT_BYTES >> 20);
            return Err(Diagnostic::new(TOO_LARGE, Span::new(0, 0), message).into());
        }
        let (mut lexer, first) = Lexer::start(source, dialect, extensions)?;
        let mut batch = Vec::with_capacity(64);
        batch.push(first);
        lexer.refill(&mut batch);
        let mut parser = Parser {
            arena,
            source,
            dialect,
            places,
            lexer,
            batch,
            position: 0,
            next: first.sort,
            previous_end: 0,
            indentation: 0,
            depth: 0,
        };
        let result = rule(&mut parser);
        // To the parser, a lexical error looks like an early end.
        parser.lexer.error.map_or(result, Err)
    }

    fn has(&self, extension: Extension) -> bool {
        self.lexer.extensions.has(extension)
    }

    /// The current token, even if layout hides it.
    fn token(&self) -> Token {
        self.batch[self.position]
    }

    fn text_of(&self, token: Token) -> &'s str {
        &self.source[token.span.start as usize..token.span.end as usize]
    }

    fn text(&self) -> &'s str {
        self.text_of(self.token())
    }

    /// Unlike [`Parser::text`], it need not look for the boundaries of characters.
    fn bytes(&self) -> &'s [u8] {
        let span = self.token().span;
        &self.source.as_bytes()[span.start as usize..span.end as usize]
    }

    fn advance(&mut self) {
        self.previous_end = self.token().span.end;
        self.position += 1;
        if self.position + 1 >= self.batch.len() {
            self.lexer.refill(&mut self.batch);
            self.position = 0;
        }
        self.next = self.visible(self.token());
    }

    fn at(&self, sort: Sort) -> bool {
        self.next == sort
    }

    /// Whether the current token is a word or symbol that is special only in some places.
    #[inline]
    fn at_text(&self, text: &str) -> bool {
        matches!(self.next, Sort::Variable | Sort::VariableSymbol | Sort::ConstructorSymbol)
            && self.bytes() == text.as_bytes()
    }

    #[inline]
    fn eat(&mut self, sort: Sort) -> bool {
        let found = self.at(sort);
        if found {
            self.advance();
        }
        found
    }

    #[inline]
    fn eat_text(&mut self, text: &str) -> bool {
        self.at_text(text) && self.eat(self.next)
    }

    fn expect(&mut self, sort: Sort, expected: &str) -> Parsed<()> {
        if self.eat(sort) { Ok(()) } else { Err(self.expected(expected)) }
    }

    /// Reads by `rule` if the token `sort` introduces it.
    fn after<T>(
        &mut self,
        sort: Sort,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        if self.eat(sort) { rule(self).map(Some) } else { Ok(None) }
    }

    /// The sort of the token so far past the current one.
    fn peek(&self, ahead: usize) -> Sort {
        self.batch.get(self.position + ahead).map_or(Sort::End, |&token| self.visible(token))
    }

    /// The sorts of the tokens from here to the end of the enclosing item or component. A bracket
    /// stands for all that it holds.
    fn level(&self) -> impl Iterator<Item = Sort> {
        self.level_tokens().map(|token| token.sort)
    }

    fn level_tokens(&self) -> impl Iterator<Item = Token> {
        let mut ahead = 0;
        std::iter::from_fn(move || {
            let token = self.batch.get(self.position + ahead)?;
            let sort = if ahead == 0 { self.next } else { self.visible(*token) };
            ahead += 1 + token.closed_after as usize;
            let unclosed = sort.opens() && token.closed_after == 0;
            let separates = matches!(sort, Sort::Offside | Sort::Semicolon | Sort::Comma);
            (!unclosed && !separates && !sort.closes()).then_some(Token { sort, ..*token })
        })
    }

    fn start(&self) -> u32 {
        self.token().span.start
    }

    /// The place that a node gets, from `start` to the last token read.
    fn span_from(&self, start: u32) -> Span {
        self.places.of(Span::new(start, self.previous_end))
    }

    /// Reads by `rule`, one level deeper. Every cycle of the grammar passes through here.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            let message = format!("this is nested more than {MAX_NESTING} levels deep");
            return Err(Diagnostic::new(TOO_DEEP, self.token().span, message).into());
        }
        self.depth += 1;
        let result = deeper(|| rule(self));
        self.depth -= 1;
        result
    }

    /// Reads by `rule` between the current opening bracket and its partner. Layout is off between
    /// braces.
    fn bracketed<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let (opening, outer) = (self.token(), self.indentation);
        let (closing, spelling) = match opening.sort {
            Sort::OpenParenthesis => (Sort::CloseParenthesis, "`)`"),
            Sort::OpenBracket => (Sort::CloseBracket, "`]`"),
            _ => (Sort::CloseBrace, "`}`"),
        };
        if closing == Sort::CloseBrace {
            self.indentation = 0;
        }
        self.advance();
        let inside = rule(self)?;
        self.indentation = outer;
        if self.eat(closing) {
            return Ok(inside);
        }
        Err(self.expected(spelling).label(opening.span, "it is opened here").into())
    }

    /// One or more of `item`, with commas between them.
    fn commas<T: Copy>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<&'a [T]> {
        let first = item(self)?;
        self.commas_after(first, item)
    }

    /// Like [`Parser::commas`], once the first item has been read.
    fn commas_after<T: Copy>(
        &mut self,
        first: T,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        let mut items = Items::new();
        items.push(first);
        while self.eat(Sort::Comma) {
            items.push(item(self)?);
        }
        Ok(self.arena.slice(&items))
    }

    /// Any number of `item` with commas between them, in the brackets that open here.
    fn bracketed_commas<T: Copy>(
        &mut self,
        item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        self.bracketed(
            |parser| if parser.next.closes() { Ok(&[][..]) } else { parser.commas(item) },
        )
    }

    /// `()`, `(item)` or `(item, item)`
    fn group<T: Copy>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Group<'a, T>> {
        self.bracketed(|parser| {
            if parser.next.closes() {
                return Ok(Group::Tuple(&[]));
            }
            let first = item(parser)?;
            if parser.at(Sort::Comma) {
                return parser.commas_after(first, item).map(Group::Tuple);
            }
            Ok(Group::Single(first))
        })
    }

    /// Reads `item` for as long as `starts` holds.
    fn many<T: Copy>(
        &mut self,
        starts: impl Fn(&Self) -> bool,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        let mut items = Items::new();
        while starts(self) {
            items.push(item(self)?);
        }
        Ok(self.arena.slice(&items))
    }

    /// Reads `(,,)` if it comes next, and gives the number of its components.
    fn tuple_constructor(&mut self) -> Parsed<Option<u32>> {
        if !self.at(Sort::OpenParenthesis) || self.peek(1) != Sort::Comma {
            return Ok(None);
        }
        self.bracketed(|parser| {
            let mut components = 1;
            while parser.eat(Sort::Comma) {
                components += 1;
            }
            Ok(Some(components))
        })
    }
}
