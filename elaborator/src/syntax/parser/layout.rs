//! Blocks of items, in braces or laid out by indentation.
//!
//! No tokens are inserted. A token that starts a line at or left of the block's column is hidden
//! behind [`Sort::Offside`], which no rule accepts, so the item ends there. The block then reveals
//! the token or ends too. It also ends at any token that its item could not use, which is the
//! Haskell report's parse-error rule: `let x = 1 in x`, `(case x of y -> y)`.

use super::{Items, Parser};
use crate::syntax::lexer::{Sort, Token};
use crate::syntax::{Extension, Parsed};

/// The blocks whose layout differs from the others'.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Block {
    /// Only the end of the input ends it.
    Module,
    /// In Haskell 98, it may stand in the column of the block around it.
    Do,
    /// The clauses of `\cases`, which may start with a guard.
    Cases,
    Other,
}

impl<'a> Parser<'a, '_> {
    /// What the grammar sees of `token` in the current block.
    pub(super) fn visible(&self, token: Token) -> Sort {
        if token.starts_line && token.column <= self.indentation && token.sort != Sort::End {
            Sort::Offside
        } else {
            token.sort
        }
    }

    /// Calls `item` at the start of each item of the block that begins here.
    pub(super) fn block(
        &mut self,
        block: Block,
        mut item: impl FnMut(&mut Self) -> Parsed<()>,
    ) -> Parsed<()> {
        let first = self.token();
        if first.sort == Sort::OpenBrace {
            return self.bracketed(|parser| parser.items(block, &mut item));
        }
        let may_align = block == Block::Do && self.has(Extension::NondecreasingIndentation);
        if first.column + u32::from(may_align) <= self.indentation {
            return Ok(());
        }
        self.indented(first.column, |parser| parser.items(block, &mut item))
    }

    /// The items of the block that begins here.
    pub(super) fn block_of<T: Copy>(
        &mut self,
        block: Block,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        let mut items = Items::new();
        self.block(block, |parser| item(parser).map(|item| items.push(item)))?;
        Ok(self.arena.slice(&items))
    }

    /// Reads by `rule`, hiding the later lines that start at or left of `column`.
    pub(super) fn indented<T>(
        &mut self,
        column: u32,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outer = std::mem::replace(&mut self.indentation, column);
        self.next = self.token().sort;
        let inside = rule(self)?;
        self.indentation = outer;
        self.next = self.visible(self.token());
        Ok(inside)
    }

    fn items(
        &mut self,
        block: Block,
        item: &mut impl FnMut(&mut Self) -> Parsed<()>,
    ) -> Parsed<()> {
        loop {
            if self.at_item(block) {
                item(self)?;
            }
            if !self.eat_separator() {
                return Ok(());
            }
        }
    }

    /// Passes a `;`, or reveals a token in the block's own column.
    fn eat_separator(&mut self) -> bool {
        let aligned = self.at_aligned_line();
        if aligned {
            self.next = self.token().sort;
        }
        aligned || self.eat(Sort::Semicolon)
    }

    fn at_aligned_line(&self) -> bool {
        self.at(Sort::Offside) && self.token().column == self.indentation
    }

    /// Whether an item starts here, rather than something that continues what the block is part of.
    fn at_item(&self, block: Block) -> bool {
        use Sort::*;
        match self.next {
            Semicolon | Offside | End | CloseBrace => false,
            _ if block == Block::Module => true,
            Bar => block == Block::Cases,
            VariableSymbol => !self.token().starts_line || self.at_text("-"),
            Where | In | Then | Else | Of | Deriving | CloseParenthesis | CloseBracket | Comma
            | ConstructorSymbol | Backtick | DoubleColon | Equals | Arrow | DotDot => false,
            _ => true,
        }
    }

    /// Reads the `then` or `else` of an `if`, which in a `do` block may follow a separator.
    pub(super) fn branch_keyword(&mut self, keyword: Sort, spelling: &str) -> Parsed<()> {
        let after_semicolon = self.at(Sort::Semicolon) && self.peek(1) == keyword;
        if after_semicolon || (self.at_aligned_line() && self.token().sort == keyword) {
            self.eat_separator();
        }
        self.expect(keyword, spelling)
    }
}
