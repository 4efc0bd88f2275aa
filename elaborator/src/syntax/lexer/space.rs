//! What lies between tokens: white space and comments, and the columns that they lead to.

use coax_core_ir::Span;

use super::Lexer;
use super::characters::Class;
use crate::Diagnostic;
use crate::syntax::Parsed;
use crate::syntax::codes::SYNTAX;

const TAB_STOP: u32 = 8;

impl Lexer<'_> {
    /// Moves to the next token, and says whether a line ended on the way.
    #[inline(always)]
    pub(super) fn skip_space(&mut self) -> Parsed<bool> {
        // Between most tokens there is one space or none.
        self.offset += usize::from(self.byte(0) == b' ');
        match self.byte(0) {
            ..=b' ' | b'-' | b'{' | 0x80.. => self.skip_blanks_and_comments(),
            _ => Ok(false),
        }
    }

    #[inline(never)]
    fn skip_blanks_and_comments(&mut self) -> Parsed<bool> {
        let mut new_line = self.skip_blanks();
        while self.at_block_comment() {
            let start = self.offset;
            self.skip_block_comment()?;
            self.note_overlap_pragma(start);
            new_line |= self.skip_blanks();
        }
        Ok(new_line)
    }

    /// Skips white space and line comments, and says whether a line ended among them.
    #[inline]
    pub(super) fn skip_blanks(&mut self) -> bool {
        let mut new_line = false;
        loop {
            match self.byte(0) {
                b'\n' => {
                    new_line = true;
                    self.offset += 1;
                    self.measured = (self.offset, 1);
                }
                b' ' | b'\t'..=b'\r' => self.offset += 1,
                b'-' if self.at_line_comment() => self.skip_line(),
                0x80.. if !self.take_while(|class| class == Class::Space).is_empty() => {}
                _ => return new_line,
            }
        }
    }

    /// Two or more dashes start a comment, unless they are part of an operator such as `-->`.
    fn at_line_comment(&self) -> bool {
        self.byte(1) == b'-'
            && !self
                .rest()
                .trim_start_matches('-')
                .starts_with(|next| Class::of(next) == Class::Symbol)
    }

    pub(super) fn skip_line(&mut self) {
        self.offset += self.rest().find('\n').unwrap_or(self.rest().len());
    }

    pub(super) fn at_block_comment(&self) -> bool {
        self.byte(0) == b'{' && self.byte(1) == b'-'
    }

    pub(super) fn skip_block_comment(&mut self) -> Parsed<()> {
        let start = self.offset as u32;
        let mut depth = 0_u32;
        while self.offset < self.source.len() {
            match [self.byte(0), self.byte(1)] {
                [b'{', b'-'] => (depth, self.offset) = (depth + 1, self.offset + 2),
                [b'-', b'}'] => (depth, self.offset) = (depth - 1, self.offset + 2),
                _ => self.offset += 1,
            }
            if depth == 0 {
                return Ok(());
            }
        }
        let opening = Span::new(start, start + 2);
        Err(Diagnostic::new(SYNTAX, opening, "this comment is never closed by `-}`").into())
    }

    /// The current column. It counts on from the last one asked for, so no text is counted twice.
    pub(super) fn column(&mut self) -> u32 {
        let (from, known) = self.measured;
        let column =
            self.source[from..self.offset].chars().fold(known, |column, passed| match passed {
                '\n' => 1,
                '\t' => column.next_multiple_of(TAB_STOP) + 1,
                _ => column + 1,
            });
        self.measured = (self.offset, column);
        column
    }
}
