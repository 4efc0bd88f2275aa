//! Recognises ordinary tokens to which an extension that coax lacks gives another meaning.
//!
//! The pragma alone does no harm, so such a file is refused only at the first of these tokens.

use super::Token;
use super::characters::is_prefix;
use crate::syntax::Extension::*;
use crate::syntax::Extensions;

/// The name of the feature that `token` uses under `extensions`, if coax lacks it.
pub(super) fn reinterpreted(
    source: &str,
    token: Token,
    extensions: Extensions,
) -> Option<&'static str> {
    let (through, after) = source.split_at(token.span.end as usize);
    let (before, text) = through.split_at(token.span.start as usize);
    let has = |extension| extensions.has(extension);
    let is_number = text.starts_with(|first: char| first.is_ascii_digit());
    let is_negation = text == "-" && is_prefix(before, after);
    Some(match text {
        _ if has(RebindableSyntax) && (is_number || matches!(text, "do" | "if" | "..")) => {
            "`RebindableSyntax`"
        }
        "-" if has(RebindableSyntax) && is_negation => "`RebindableSyntax`",
        _ if has(ExtendedLiterals) && is_number && after.starts_with('#') => "`ExtendedLiterals`",
        _ => return None,
    })
}
