//! Cuts text into tokens, a top-level declaration at a time, and pairs up their brackets.
//!
//! The batch is small enough to stay in the cache, and whole enough for the parser to look ahead
//! in. Layout is left to the parser, which alone knows where a block must end.

mod characters;
mod foreign_syntax;
pub(super) mod literal;
mod names;
mod pragma;
mod reinterpreted;
mod space;
mod token;

use coax_core_ir::Span;

pub(crate) use characters::split_qualified;
pub(super) use foreign_syntax::foreign_syntax;
pub(super) use token::{Sort, Token};

use super::ast::Overlap;
use super::codes::{SYNTAX, unsupported};
use super::{Dialect, Extensions, Parsed};
use crate::Diagnostic;
use characters::Class;

pub(super) struct Lexer<'s> {
    source: &'s str,
    dialect: Dialect,
    pub(super) extensions: Extensions,
    offset: usize,
    /// The latest offset whose column is known, and that column.
    measured: (usize, u32),
    /// Where in the batch the brackets are that are still open.
    open_brackets: Vec<usize>,
    /// The overlap pragmas so far, each with its offset.
    overlap_pragmas: Vec<(u32, Overlap)>,
    /// What ended the tokens early.
    pub(super) error: Option<Box<Diagnostic>>,
}

impl<'s> Lexer<'s> {
    fn new(source: &'s str, dialect: Dialect, extensions: Extensions) -> Lexer<'s> {
        Lexer {
            source,
            dialect,
            extensions,
            offset: 0,
            measured: (0, 1),
            open_brackets: Vec::new(),
            overlap_pragmas: Vec::new(),
            error: None,
        }
    }

    /// The extensions after the pragmas at the top of `source`, and the text of those. A fault among
    /// them is left for [`Lexer::start`] to find, since preprocessing may remove it.
    pub(super) fn pragmas(source: &'s str, extensions: Extensions) -> (Extensions, &'s str) {
        let mut lexer = Lexer::new(source, Dialect::Haskell, extensions);
        lexer.file_header().ok();
        (lexer.extensions, source.get(..lexer.offset).unwrap_or_default())
    }

    /// Applies the pragmas at the top of `source`, and reads the first token.
    pub(super) fn start(
        source: &'s str,
        dialect: Dialect,
        extensions: Extensions,
    ) -> Parsed<(Lexer<'s>, Token)> {
        let mut lexer = Lexer::new(source, dialect, extensions);
        lexer.file_header()?;
        // The top of a file is like the start of a block, as if after `where`.
        let first = lexer.token(Sort::Where)?;
        Ok((lexer, first))
    }

    /// Replaces `batch` by its last token and those that follow, up to and including the next that
    /// stands in the first column outside all brackets.
    pub(super) fn refill(&mut self, batch: &mut Vec<Token>) {
        batch.drain(..batch.len() - 1);
        let mut sort = batch[0].sort;
        while sort != Sort::End {
            self.pair_bracket(sort, batch);
            let token = self.token(sort).unwrap_or_else(|error| self.stop(error));
            batch.push(token);
            if token.column == 1 && self.open_brackets.is_empty() {
                break;
            }
            sort = token.sort;
        }
    }

    fn pair_bracket(&mut self, sort: Sort, batch: &mut [Token]) {
        let last = batch.len() - 1;
        if sort.opens() {
            self.open_brackets.push(last);
        } else if sort.closes()
            && let Some(opening) = self.open_brackets.pop()
        {
            batch[opening].closed_after = (last - opening) as u32;
        }
    }

    fn stop(&mut self, error: Box<Diagnostic>) -> Token {
        let span = error.span;
        self.error = Some(error);
        let sort = Sort::End;
        Token { span, sort, starts_line: false, qualified: false, column: 0, closed_after: 0 }
    }

    #[inline(always)]
    fn token(&mut self, previous: Sort) -> Parsed<Token> {
        let starts_line = self.skip_space()?;
        let start = self.offset;
        let column = if starts_line || previous.may_open_block() { self.column() } else { 0 };
        let (sort, qualified) = match self.class(0) {
            Class::Large => self.dotted_name()?,
            Class::Small => (self.keyword_or_variable(previous), false),
            Class::Symbol => (self.symbol(), false),
            _ => (self.punctuation_or_literal()?, false),
        };
        let span = self.span_from(start);
        let token = Token { span, sort, starts_line, qualified, column, closed_after: 0 };
        if self.extensions.has_foreign_syntax()
            && let Some(feature) = self.missing_feature(token)
        {
            return Err(unsupported(span, feature).into());
        }
        Ok(token)
    }

    /// The feature that `token` starts under the extensions in force, if coax lacks it.
    #[cold]
    fn missing_feature(&self, token: Token) -> Option<&'static str> {
        foreign_syntax(self.source, token)
            .and_then(|(extension, feature)| self.extensions.has(extension).then_some(feature))
            .or_else(|| reinterpreted::reinterpreted(self.source, token, self.extensions))
    }

    fn punctuation_or_literal(&mut self) -> Parsed<Sort> {
        let punctuation = match self.byte(0) {
            b'(' => Sort::OpenParenthesis,
            b')' => Sort::CloseParenthesis,
            b'[' => Sort::OpenBracket,
            b']' => Sort::CloseBracket,
            b'{' => Sort::OpenBrace,
            b'}' => Sort::CloseBrace,
            b',' => Sort::Comma,
            b';' => Sort::Semicolon,
            b'`' => Sort::Backtick,
            b'0'..=b'9' => return self.number(),
            b'"' => return self.string(),
            b'\'' => return self.char_or_tick(),
            _ => return self.end_or_stray_character(),
        };
        self.offset += 1;
        Ok(punctuation)
    }

    #[cold]
    fn end_or_stray_character(&mut self) -> Parsed<Sort> {
        let Some(stray) = self.character() else { return Ok(Sort::End) };
        let start = self.offset;
        self.offset += stray.len_utf8();
        Err(self.error_from(start, format!("the character {stray:?} cannot stand here")))
    }

    #[inline]
    fn take_while(&mut self, wanted: impl Fn(Class) -> bool) -> &'s str {
        let start = self.offset;
        let mut end = start;
        loop {
            let (class, width) = Class::at(self.source, end);
            if !wanted(class) {
                self.offset = end;
                return &self.source[start..end];
            }
            end += width;
        }
    }

    /// The class of the character so many bytes ahead.
    #[inline]
    fn class(&self, ahead: usize) -> Class {
        Class::at(self.source, self.offset + ahead).0
    }

    #[inline]
    fn rest(&self) -> &'s str {
        &self.source[self.offset..]
    }

    #[inline]
    fn character(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// The byte so far ahead, or 0 past the end.
    #[inline]
    fn byte(&self, ahead: usize) -> u8 {
        self.source.as_bytes().get(self.offset + ahead).copied().unwrap_or(0)
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(start as u32, self.offset as u32)
    }

    fn error_from(&self, start: usize, message: impl Into<String>) -> Box<Diagnostic> {
        Diagnostic::new(SYNTAX, self.span_from(start), message).into()
    }
}
