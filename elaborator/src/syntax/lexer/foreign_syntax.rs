//! Recognises the tokens of extensions that coax lacks, so that the error can name the feature.
//!
//! Most are valid Haskell 2010 with another meaning. So the lexer asks only when the extension is
//! on, and the parser only about a token that it cannot use.

use super::Token;
use super::characters::{Class, is_prefix};
use crate::syntax::Extension::{self, *};

/// The extension under which `token` starts a feature that coax lacks, and that feature's name.
pub(crate) fn foreign_syntax(source: &str, token: Token) -> Option<(Extension, &'static str)> {
    let (through, after) = source.split_at(token.span.end as usize);
    let (before, text) = through.split_at(token.span.start as usize);
    let prefix = is_prefix(before, after);
    let before_variable = prefix && after.starts_with(|next| Class::of(next) == Class::Small);
    Some(match text {
        _ if token.sort.is_literal() && after.starts_with('#') => {
            (MagicHash, "unboxed values (`MagicHash`)")
        }
        "proc" | "-<" | "-<<" => (Arrows, "arrow notation"),
        "static" => (StaticPointers, "static pointers"),
        "?" if before_variable => (ImplicitParams, "implicit parameters"),
        "#" if before.ends_with('(') && !after.starts_with(')') => {
            (UnboxedSums, "unboxed tuples and sums")
        }
        "%" if prefix => (LinearTypes, "linear types"),
        "⊸" => (LinearTypes, "linear types"),
        "$" | "$$" if prefix => (TemplateHaskellQuotes, "Template Haskell"),
        "|" | "||" if before.ends_with('[') => (TemplateHaskellQuotes, "Template Haskell"),
        "[" => match quoter(after)? {
            "e" | "d" | "t" | "p" => (TemplateHaskellQuotes, "Template Haskell"),
            _ => (QuasiQuotes, "quasi-quotes"),
        },
        _ => return None,
    })
}

/// The name in `[name|`, given what follows the bracket.
fn quoter(text: &str) -> Option<&str> {
    let length = text.find(|next| next != '.' && !Class::of(next).continues_name())?;
    (length > 0 && text[length..].starts_with('|')).then(|| &text[..length])
}
