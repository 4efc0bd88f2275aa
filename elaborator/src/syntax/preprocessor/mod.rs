//! The C preprocessor, in the traditional mode in which GHC runs it.
//!
//! | module | job |
//! |---|---|
//! | here | walks the lines, and obeys the directives |
//! | [`pieces`] | cuts text into words, quotations and comments |
//! | [`macros`] | defines and expands macros |
//! | [`condition`] | evaluates what follows `#if` |

mod condition;
mod macros;
mod pieces;

use coax_core_ir::Span;

use super::Parsed;
use super::codes::{PREPROCESSOR, TOO_DEEP};
use super::places::Patchwork;
use crate::Diagnostic;
use crate::modules::{File, Files, Request};
use macros::Macros;
use pieces::{Piece, logical_line, next_piece};

/// How deep includes may nest, and macros too.
const MOST_LEVELS: usize = 200;

/// The text of `file` after preprocessing. `pragmas` is its start, which may hold `-D` options.
pub(super) fn preprocess(file: File<'_>, pragmas: &str, files: &dyn Files) -> Parsed<Patchwork> {
    let macros = Macros::predefined(pragmas, files);
    let mut preprocessor = Preprocessor { files, macros, output: Patchwork::default(), depth: 0 };
    preprocessor.file(file)?;
    let end = file.start + file.text.len() as u32;
    preprocessor.output.copy("", end);
    Ok(preprocessor.output)
}

struct Preprocessor<'f> {
    files: &'f dyn Files,
    macros: Macros<'f>,
    output: Patchwork,
    /// How many includes are open.
    depth: usize,
}

/// An `#if` whose `#endif` has not come yet.
struct Conditional {
    span: Span,
    state: Branch,
    has_else: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taken,
    /// No branch has been taken so far.
    Pending,
    /// An earlier one was taken, or the whole conditional is being skipped.
    Done,
}

impl Preprocessor<'_> {
    fn file(&mut self, file: File<'_>) -> Parsed<()> {
        let mut open: Vec<Conditional> = Vec::new();
        let mut offset = 0;
        while offset < file.text.len() {
            let rest = &file.text[offset..];
            let start = file.start + offset as u32;
            offset += if is_directive(rest) {
                let (line, length) = logical_line(rest);
                let span = Span::new(start, start + rest[..length].trim_end().len() as u32);
                self.directive(&line[1..], span, &mut open)?;
                length
            } else if is_skipping(&open) {
                logical_line(rest).1
            } else {
                self.line(rest, start)?
            };
        }
        open.last().map_or(Ok(()), |last| fail(last.span, "this is never closed by `#endif`"))
    }

    /// Copies the first line of `text` with its macros expanded, and gives its length.
    fn line(&mut self, text: &str, start: u32) -> Parsed<usize> {
        let mut offset = 0;
        while let Some((piece, length)) = next_piece(&text[offset..]) {
            let (rest, at) = (&text[offset..], start + offset as u32);
            let mut span = Span::new(at, at + length as u32);
            match piece {
                Piece::OpenComment => return fail(span, "this comment is never closed by `*/`"),
                Piece::Dropped => {}
                Piece::Word if self.macros.is_defined(&rest[..length]) => {
                    let mut expansion = String::new();
                    span.end =
                        at + self.macros.expand_call(rest, length, span, &mut expansion)? as u32;
                    self.output.replace(&expansion, span);
                }
                Piece::Word | Piece::Quoted | Piece::Other => self.output.copy(&rest[..length], at),
                Piece::LineEnd => {
                    self.output.copy("\n", at);
                    return Ok(offset + 1);
                }
            }
            offset += (span.end - at) as usize;
        }
        Ok(offset)
    }

    fn directive(&mut self, line: &str, span: Span, open: &mut Vec<Conditional>) -> Parsed<()> {
        let (name, rest) = split_word(line);
        match name {
            "if" | "ifdef" | "ifndef" => {
                let state =
                    if is_skipping(open) { Branch::Done } else { self.test(name, rest, span)? };
                open.push(Conditional { span, state, has_else: false });
            }
            "elif" | "else" => {
                let Some(current) = open.last_mut().filter(|current| !current.has_else) else {
                    return fail(span, format!("this `#{name}` continues no `#if`"));
                };
                current.has_else = name == "else";
                current.state = match current.state {
                    Branch::Pending => self.test(name, rest, span)?,
                    Branch::Taken | Branch::Done => Branch::Done,
                };
            }
            "endif" if open.pop().is_none() => return fail(span, "this `#endif` closes no `#if`"),
            _ if is_skipping(open) => {}
            "define" => self.macros.define(rest, span)?,
            "undef" => self.macros.undefine(split_word(rest).0),
            "include" => self.include(rest.trim(), span)?,
            "error" => return fail(span, format!("`#error`: {}", rest.trim())),
            _ => {}
        }
        Ok(())
    }

    fn test(&mut self, directive: &str, text: &str, span: Span) -> Parsed<Branch> {
        let holds = match (directive, split_word(text).0) {
            ("else", _) => true,
            ("if" | "elif", _) => {
                condition::holds(&self.macros.expand_condition(text, span)?, span)?
            }
            (_, "") => return fail(span, format!("`#{directive}` needs the name of a macro")),
            (_, name) => self.macros.is_defined(name) == (directive == "ifdef"),
        };
        Ok(if holds { Branch::Taken } else { Branch::Pending })
    }

    fn include(&mut self, text: &str, span: Span) -> Parsed<()> {
        let quoted = text.strip_prefix(['"', '<']).and_then(|rest| rest.split_once(['"', '>']));
        let Some((path, _)) = quoted else {
            return fail(span, "`#include` needs the name of a file in quotes");
        };
        if self.depth == MOST_LEVELS {
            let message = format!("includes are nested more than {MOST_LEVELS} levels deep");
            return Err(Diagnostic::new(TOO_DEEP, span, message).into());
        }
        let request = Request::Include { path, from: span };
        let found =
            self.files.find(request).map_err(|it| Diagnostic { span: it.span.or(span), ..it })?;
        let Some(file) = found else {
            if self.macros.define_header_of_ghc(path) {
                return Ok(());
            }
            let error = Diagnostic::new(PREPROCESSOR, span, format!("cannot find `{path}`"));
            return Err(request.with_places(self.files, error).into());
        };
        self.macros.charge(file.text.len(), span)?;
        self.depth += 1;
        self.file(file)?;
        self.depth -= 1;
        self.output.replace("\n", span);
        Ok(())
    }
}

/// Other lines that start with `#`, such as `#-}`, are Haskell.
fn is_directive(line: &str) -> bool {
    #[rustfmt::skip]
    const NAMES: &[&str] = &[
        "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "error",
        "warning", "line", "pragma",
    ];
    line.strip_prefix('#').is_some_and(|rest| NAMES.contains(&split_word(rest).0))
}

fn is_skipping(open: &[Conditional]) -> bool {
    open.last().is_some_and(|innermost| innermost.state != Branch::Taken)
}

/// The word that `text` starts with after spaces, which may be empty, and what follows it.
fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches([' ', '\t']);
    match next_piece(text) {
        Some((Piece::Word, length)) => text.split_at(length),
        _ => ("", text),
    }
}

fn fail<T>(span: Span, message: impl Into<String>) -> Parsed<T> {
    Err(Diagnostic::new(PREPROCESSOR, span, message).into())
}
