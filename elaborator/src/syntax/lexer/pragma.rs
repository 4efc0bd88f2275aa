//! The pragmas that matter: those that set extensions, and those that ask for overlap.
//!
//! All others, such as `INLINE` and `RULES`, do not change what a program means, and are comments.

use super::Lexer;
use crate::syntax::Parsed;
use crate::syntax::ast::Overlap;
use crate::syntax::codes::unsupported;

const OVERLAP_PRAGMAS: [(&str, Overlap); 4] = [
    ("OVERLAPPING", Overlap::Overlapping),
    ("OVERLAPPABLE", Overlap::Overlappable),
    ("OVERLAPS", Overlap::Overlaps),
    ("INCOHERENT", Overlap::Incoherent),
];

impl<'s> Lexer<'s> {
    /// Reads all that comes before the first token, where pragmas set extensions.
    pub(super) fn file_header(&mut self) -> Parsed<()> {
        while self.rest().starts_with("#!") {
            self.skip_line();
            self.skip_blanks();
        }
        self.skip_blanks();
        while self.at_block_comment() {
            let start = self.offset;
            self.skip_block_comment()?;
            let end = self.offset;
            match self.enter_pragma(start) {
                name if name.eq_ignore_ascii_case("LANGUAGE") => self.language_pragma()?,
                name if is_among(name, &["OPTIONS_GHC", "OPTIONS"]) => self.options_pragma(end)?,
                _ => {}
            }
            self.offset = end;
            self.skip_blanks();
        }
        self.measured = (0, 1);
        Ok(())
    }

    /// Keeps the comment from `start` up to here for the parser, if it is an overlap pragma.
    pub(super) fn note_overlap_pragma(&mut self, start: usize) {
        let end = self.offset;
        let name = self.enter_pragma(start);
        self.offset = end;
        let known = OVERLAP_PRAGMAS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        self.overlap_pragmas.extend(known.map(|&(_, overlap)| (start as u32, overlap)));
    }

    /// The overlap pragma between two offsets that have been read.
    pub(in crate::syntax) fn overlap_between(&self, start: u32, end: u32) -> Option<Overlap> {
        let first = self.overlap_pragmas.partition_point(|&(offset, _)| offset < start);
        self.overlap_pragmas.get(first).filter(|&&(offset, _)| offset < end).map(|it| it.1)
    }

    /// Moves past the name of the pragma at `start`. A plain comment has the empty name.
    fn enter_pragma(&mut self, start: usize) -> &'s str {
        let Some(inside) = self.source[start..].strip_prefix("{-#") else { return "" };
        self.offset = self.source.len() - inside.trim_start().len();
        self.word()
    }

    fn language_pragma(&mut self) -> Parsed<()> {
        loop {
            self.skip_space()?;
            let start = self.offset;
            let name = self.word();
            if name.is_empty() {
                return Err(self.error_from(start, "expected the name of an extension"));
            }
            self.extensions.set_at(name, self.span_from(start))?;
            self.skip_space()?;
            if self.rest().starts_with("#-}") {
                return Ok(());
            }
            if self.byte(0) != b',' {
                return Err(
                    self.error_from(self.offset, "expected `,` or `#-}` after an extension")
                );
            }
            self.offset += 1;
        }
    }

    fn options_pragma(&mut self, end: usize) -> Parsed<()> {
        let options = self.source[self.offset..end].trim_end_matches(['#', '-', '}']);
        for padded in options.split_inclusive(char::is_whitespace) {
            let (start, option) = (self.offset, padded.trim_end());
            self.offset += option.len();
            let span = self.span_from(start);
            match option {
                "-F" => return Err(unsupported(span, "preprocessors").into()),
                _ => self.extensions.set_by_option(option, span)?,
            }
            self.offset = start + padded.len();
        }
        Ok(())
    }
}

fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}
