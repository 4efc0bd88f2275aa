//! Defines macros and expands them, within a limit on all the text that this makes.
//!
//! Arguments are put in as they stand, even inside quotations, and the result is expanded again.

use std::rc::Rc;

use coax_core_ir::Span;
use coax_core_ir::limits::deeper;
use rustc_hash::FxHashMap;

use super::pieces::{Piece, is_in_word, next_piece, pieces};
use super::{MOST_LEVELS, fail, split_word};
use crate::Diagnostic;
use crate::modules::Files;
use crate::syntax::Parsed;
use crate::syntax::codes::{TOO_DEEP, TOO_LARGE};

/// The most bytes that the macros and includes of one module may make.
const MOST_BYTES: usize = 16 << 20;

/// What any expansion or include counts as at least.
const LEAST_BYTES: usize = 16;

/// What GHC 9.10.3 defines on a 64-bit Linux.
const PREDEFINED: &[&str] = &[
    "__GLASGOW_HASKELL__ 910",
    "__GLASGOW_HASKELL_FULL_VERSION__ 9.10.3",
    "__GLASGOW_HASKELL_PATCHLEVEL1__ 3",
    "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) ((a)*100+(b)<910||(a)*100+(b)==910&&(c)*100+(d)<=300)",
    "MIN_VERSION_base(a,b,c) ((a)<4||(a)==4&&((b)<20||(b)==20&&(c)<=2))",
    "MIN_VERSION_ghc_prim(a,b,c) ((a)==0&&((b)<12||(b)==12&&(c)==0))",
    "VERSION_base \"4.20.2.0\"",
    "linux_HOST_OS 1",
    "x86_64_HOST_ARCH 1",
    "__FILE__",
    "__LINE__",
];

struct Macro {
    parameters: Option<FxHashMap<String, usize>>,
    body: String,
}

pub(super) struct Macros<'f> {
    files: &'f dyn Files,
    defined: FxHashMap<String, Rc<Macro>>,
    /// The macros that are being expanded.
    active: Vec<Rc<Macro>>,
    bytes: usize,
}

impl<'f> Macros<'f> {
    /// GHC's macros, and those of the `-DNAME=VALUE` options in `pragmas`.
    pub(super) fn predefined(pragmas: &str, files: &'f dyn Files) -> Macros<'f> {
        let mut macros =
            Macros { files, defined: FxHashMap::default(), active: Vec::new(), bytes: 0 };
        let pragmas = pragmas.split("{-#").skip(1).filter_map(|it| it.split("#-}").next());
        let options = pragmas
            .filter(|it| it.trim_start().starts_with("OPTIONS"))
            .flat_map(str::split_whitespace);
        let given =
            options.filter_map(|option| option.trim_start_matches("-optP").strip_prefix("-D"));
        let given = given
            .map(|it| if it.contains('=') { it.replacen('=', " ", 1) } else { format!("{it} 1") });
        for definition in PREDEFINED.iter().map(|&it| it.to_owned()).chain(given) {
            macros.define(&definition, Span::NONE).ok();
        }
        macros
    }

    /// Stands in for a header that comes with GHC, and says whether `path` is one.
    pub(super) fn define_header_of_ghc(&mut self, path: &str) -> bool {
        if path == "MachDeps.h" {
            self.define("WORD_SIZE_IN_BITS 64", Span::NONE).ok();
        }
        matches!(path, "MachDeps.h" | "ghcconfig.h" | "ghcplatform.h" | "ghcversion.h")
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    /// Takes what follows `#define`.
    pub(super) fn define(&mut self, text: &str, span: Span) -> Parsed<()> {
        let (name, rest) = split_word(text);
        let (parameters, body) = match rest.strip_prefix('(').map(|rest| rest.split_once(')')) {
            _ if name.is_empty() => return fail(span, "`#define` needs the name of a macro"),
            None => (None, rest),
            Some(None) => {
                return fail(span, "the parameters of this macro are never closed by `)`");
            }
            Some(Some((list, body))) => {
                let names = list.split(',').map(str::trim).filter(|it| !it.is_empty());
                (Some(names.map(str::to_owned).zip(0..).collect()), body)
            }
        };
        let body = body.trim().to_owned();
        self.defined.insert(name.to_owned(), Rc::new(Macro { parameters, body }));
        Ok(())
    }

    pub(super) fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
    }

    /// What follows `#if`, with each `defined` answered and each macro expanded.
    pub(super) fn expand_condition(&mut self, text: &str, span: Span) -> Parsed<String> {
        let (mut answered, mut all) = (String::new(), pieces(text));
        while let Some((_, own)) = all.next() {
            if own != "defined" {
                answered.push_str(own);
                continue;
            }
            let mut significant = all.by_ref().map(|it| it.1).filter(|it| !it.trim().is_empty());
            let name = match significant.next() {
                Some("(") => significant.next().filter(|_| significant.next() == Some(")")),
                bare => bare,
            };
            let Some(name) = name else { return fail(span, "`defined` needs the name of a macro") };
            answered.push_str(if self.is_defined(name) { " 1 " } else { " 0 " });
        }
        let mut output = String::new();
        self.expand(&answered, span, &mut output)?;
        Ok(output)
    }

    /// Expands the macro whose name is the first `length` bytes of `text`, and gives the length of
    /// the whole call. `span` is the call in the file that has led here.
    pub(super) fn expand_call(
        &mut self,
        text: &str,
        length: usize,
        span: Span,
        output: &mut String,
    ) -> Parsed<usize> {
        let (name, after) = text.split_at(length);
        let definition = self.behind_alias(name, after);
        let (body, arguments_length) = match &definition.parameters {
            None if name == "__FILE__" => (format!("{:?}", self.files.locate(span).0), 0),
            None if name == "__LINE__" => (self.files.locate(span).1.to_string(), 0),
            None if !self.active.iter().any(|it| Rc::ptr_eq(it, &definition)) => {
                (definition.body.clone(), 0)
            }
            Some(parameters) if after.trim_start().starts_with('(') => {
                let (arguments, length) = arguments(name, after, parameters.len(), span)?;
                (self.substitute(&definition.body, parameters, &arguments, span)?, length)
            }
            _ => {
                output.push_str(name);
                return Ok(length);
            }
        };
        self.charge(body.len() + arguments_length, span)?;
        if self.active.len() == MOST_LEVELS {
            let message = format!("macros are nested more than {MOST_LEVELS} levels deep here");
            return Err(Diagnostic::new(TOO_DEEP, span, message).into());
        }
        self.active.push(definition);
        deeper(|| self.expand(&body, span, output))?;
        self.active.pop();
        Ok(length + arguments_length)
    }

    /// After `#define G F`, the arguments of `G(x)` are those of `F`.
    fn behind_alias(&self, name: &str, after: &str) -> Rc<Macro> {
        let own = &self.defined[name];
        let takes_arguments = |it: &&Rc<Macro>| it.parameters.is_some() && after.starts_with('(');
        let target = own.parameters.is_none().then(|| self.defined.get(&own.body)).flatten();
        Rc::clone(target.filter(takes_arguments).unwrap_or(own))
    }

    fn expand(&mut self, mut text: &str, span: Span, output: &mut String) -> Parsed<()> {
        while let Some((piece, mut length)) = next_piece(text) {
            match piece {
                Piece::Word if self.is_defined(&text[..length]) => {
                    length = self.expand_call(text, length, span, output)?;
                }
                Piece::Dropped => {}
                _ => output.push_str(&text[..length]),
            }
            text = &text[length..];
        }
        Ok(())
    }

    fn substitute(
        &mut self,
        body: &str,
        parameters: &FxHashMap<String, usize>,
        arguments: &[String],
        span: Span,
    ) -> Parsed<String> {
        let mut result = String::new();
        for part in body.split_inclusive(|character| !is_in_word(character)) {
            let (word, mark) = part.split_at(part.find(|it| !is_in_word(it)).unwrap_or(part.len()));
            let value = parameters.get(word).and_then(|&position| arguments.get(position));
            let value = value.map_or(word, String::as_str);
            self.count(value.len() + 1, span)?;
            result.extend([value, mark]);
        }
        Ok(result)
    }

    /// Counts one expansion or include that makes so many bytes.
    pub(super) fn charge(&mut self, bytes: usize, span: Span) -> Parsed<()> {
        self.count(bytes.max(LEAST_BYTES), span)
    }

    fn count(&mut self, bytes: usize, span: Span) -> Parsed<()> {
        self.bytes += bytes;
        if self.bytes <= MOST_BYTES {
            return Ok(());
        }
        let message =
            format!("macros and includes make more than {} MiB of text", MOST_BYTES >> 20);
        Err(Diagnostic::new(TOO_LARGE, span, message).into())
    }
}

/// The arguments in the parentheses that `text` starts with, and how much of it they take.
fn arguments(name: &str, text: &str, count: usize, span: Span) -> Parsed<(Vec<String>, usize)> {
    let mut length = text.len() - text.trim_start().len() + 1;
    let (mut arguments, mut current, mut depth) = (Vec::new(), String::new(), 0_usize);
    for (piece, own) in pieces(&text[length..]) {
        length += own.len();
        match (piece, own) {
            (_, ",") if depth == 0 => arguments.push(std::mem::take(&mut current)),
            (_, ")") if depth == 0 => {
                arguments.extend((count > 0 || !current.trim().is_empty()).then_some(current));
                if arguments.len() != count {
                    let given = arguments.len();
                    let message =
                        format!("the macro `{name}` needs {count} arguments, and has {given}");
                    return fail(span, message.replace(" 1 arguments", " 1 argument"));
                }
                return Ok((arguments, length));
            }
            (Piece::Dropped, _) => {}
            (Piece::LineEnd, _) => current.push(' '),
            _ => {
                depth = depth + usize::from(own == "(") - usize::from(own == ")");
                current.push_str(own);
            }
        }
    }
    fail(span, format!("the arguments of the macro `{name}` are never closed by `)`"))
}
