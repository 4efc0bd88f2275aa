//! Reads Core text by recursive descent.
//!
//! The reader resolves spellings and leaves scope to the checker. Within a declaration one
//! spelling is one variable, so a text can say everything that a faulty solver might build.

mod built_in;
mod coercions;
mod declarations;
mod names;
mod outline;
mod terms;
mod types;

use rustc_hash::FxHashMap;

use super::error::{ReadError, ReadErrorKind, Result, fail};
use super::lexer::{Sort, Token, skip_blanks, token_at};
use super::{MAGIC, VERSION};
use crate::limits::{MAX_CORE_NESTING, MAX_INPUT_BYTES, deeper};
use crate::print::Node;
use crate::{Arena, Program, Span};
use names::{Foralls, Locals};
use outline::Outline;

/// Reading Core text.
impl<'a> Arena<'a> {
    /// The program that `text` spells, unchecked. Its spans are places in `text`.
    ///
    /// # Errors
    ///
    /// The first fault in the text.
    pub fn read_program(self, text: &str) -> std::result::Result<Program<'a>, ReadError> {
        Reader::new(self, text).and_then(Reader::program).map_err(|error| *error)
    }
}

struct Reader<'t, 'a> {
    arena: Arena<'a>,
    text: &'t str,
    version: u32,
    /// The token that comes next.
    next: Token<'t>,
    /// Where the token before it ends.
    last_end: u32,
    nesting: usize,
    outline: Outline<'t>,
    shared: FxHashMap<&'t str, Node<'a>>,
    locals: Locals<'t, 'a>,
    foralls: Foralls<'t>,
}

impl<'t, 'a> Reader<'t, 'a> {
    fn new(arena: Arena<'a>, text: &'t str) -> Result<Self> {
        if text.len() > MAX_INPUT_BYTES {
            let message = format!("Core text is limited to {} MiB", MAX_INPUT_BYTES >> 20);
            return fail(ReadErrorKind::Limit, Span::new(0, 0), message);
        }
        let (version, start) = version(text)?;
        Ok(Reader {
            arena,
            text,
            version,
            next: token_at(text, start)?,
            last_end: start as u32,
            nesting: 0,
            outline: Outline::scan(arena, text, start)?,
            shared: FxHashMap::default(),
            locals: Locals::default(),
            foralls: Foralls::default(),
        })
    }

    /// Takes the next token.
    fn advance(&mut self) -> Result<Token<'t>> {
        let token = self.next;
        self.jump(token.span.end)?;
        Ok(token)
    }

    /// Goes on from the end of a token.
    fn jump(&mut self, offset: u32) -> Result<()> {
        self.next = token_at(self.text, offset as usize)?;
        self.last_end = offset;
        Ok(())
    }

    /// Takes the given keyword or punctuation, if it is next.
    #[inline]
    fn eat(&mut self, reserved: &str) -> Result<bool> {
        let is_next = self.next.is(reserved);
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    #[inline]
    fn expect(&mut self, reserved: &str) -> Result<()> {
        if self.eat(reserved)? { Ok(()) } else { self.expected(&format!("`{reserved}`")) }
    }

    #[cold]
    fn expected<T>(&self, what: &str) -> Result<T> {
        let found = match self.next.sort {
            Sort::End => "the end of the file".into(),
            _ => shown(self.next),
        };
        fail(ReadErrorKind::Syntax, self.next.span, format!("expected {what}, found {found}"))
    }

    /// An item, and then `close`.
    fn until<T>(&mut self, close: &str, item: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let item = item(self)?;
        self.expect(close)?;
        Ok(item)
    }

    /// Items, for as long as the next token starts one.
    fn many<T: Copy>(
        &mut self,
        starts: impl Fn(Token<'t>) -> bool,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<&'a [T]> {
        let mut items = Vec::new();
        while starts(self.next) {
            items.push(item(self)?);
        }
        Ok(self.arena.slice(&items))
    }

    /// Items, each after `marker`.
    fn each_after<T: Copy>(
        &mut self,
        marker: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<&'a [T]> {
        self.many(|token| token.is(marker), |this| this.advance().and_then(|_| item(this)))
    }

    /// Items with `separator` between them: at least one.
    fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator)? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Items with commas between them, or none if `is_empty`.
    fn commas<T: Copy>(
        &mut self,
        is_empty: bool,
        item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<&'a [T]> {
        let items = if is_empty { Vec::new() } else { self.separated(",", item)? };
        Ok(self.arena.slice(&items))
    }

    /// One more level of nesting.
    fn nested<T>(&mut self, level: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting == MAX_CORE_NESTING {
            let message = format!("Core text is limited to {MAX_CORE_NESTING} levels of nesting");
            return fail(ReadErrorKind::Limit, self.next.span, message);
        }
        self.nesting += 1;
        let item = deeper(|| level(self))?;
        self.nesting -= 1;
        Ok(item)
    }

    /// From `start` to the end of the last token taken.
    fn span_from(&self, start: u32) -> Span {
        Span::new(start, self.last_end)
    }
}

/// The version of a text, and the offset just after it.
fn version(text: &str) -> Result<(u32, usize)> {
    let start = skip_blanks(text, text.len() - text.trim_start_matches('\u{feff}').len());
    let version = text[start..].starts_with(MAGIC).then(|| token_at(text, start + MAGIC.len()));
    match version {
        Some(Ok(token)) if let Ok(version @ 1..=VERSION) = token.text.parse() => {
            Ok((version, token.span.end as usize))
        }
        Some(Ok(token)) if token.text.starts_with(|first| matches!(first, '1'..='9')) => {
            let message =
                format!("this is Core version {}; the newest known is {VERSION}", shown(token));
            fail(ReadErrorKind::NewerVersion, token.span, message)
        }
        _ => {
            let message = format!("Core text must start with `{MAGIC} 1` or `{MAGIC} {VERSION}`");
            fail(ReadErrorKind::Syntax, Span::new(start as u32, start as u32), message)
        }
    }
}

/// A token as a message shows it.
fn shown(token: Token<'_>) -> String {
    const LONGEST: usize = 40;
    match token.text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("`{}…`", &token.text[..cut]),
        None => format!("`{}`", token.text),
    }
}
