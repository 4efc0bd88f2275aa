//! How any string is written as a name or a literal, and read back.
//!
//! A name is left bare exactly when the lexer would give it back whole.

use std::borrow::Cow;

use super::error::{ReadErrorKind, Result, fail};
use super::lexer::{Sort, Token, measure};
use crate::Arena;

/// The sort of token that `text` is, if it is exactly one, and shows no surprises on a screen.
fn sort_of(text: &str) -> Option<Sort> {
    let (sort, length) = measure(text.as_bytes())?;
    let is_plain =
        text.is_ascii() || text.chars().all(|each| each.is_ascii() || each.is_alphanumeric());
    (length == text.len() && is_plain).then_some(sort)
}

fn is_variable(text: &str) -> bool {
    sort_of(text) == Some(Sort::Variable) && !text.starts_with('?')
}

/// The name of a type constructor, family, axiom or data constructor.
pub(crate) fn constant(name: &str) -> Cow<'_, str> {
    if sort_of(name) == Some(Sort::Name) {
        return name.into();
    }
    let operator = format!("({name})");
    if sort_of(&operator) == Some(Sort::Operator) { operator } else { quote('`', name) }.into()
}

/// The name of a definition, primitive or lemma.
pub(super) fn value(name: &str) -> Cow<'_, str> {
    if is_variable(name) { name.into() } else { constant(name) }
}

/// A valid name for a variable, as close to `hint` as may be.
pub(crate) fn variable<'a>(arena: Arena<'a>, hint: &'a str) -> &'a str {
    if is_variable(hint) {
        return hint;
    }
    let primed = format!("{hint}'");
    if hint != "_" && is_variable(&primed) { arena.string(&primed) } else { "x" }
}

/// `text` between two of `mark`, with escapes.
pub(crate) fn quote(mark: char, text: &str) -> String {
    let mut quoted = String::from(mark);
    for each in text.chars() {
        match each {
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            _ if each == mark || each == '\\' => quoted.extend(['\\', each]),
            _ if matches!(each, ' '..='~') || each.is_alphanumeric() => quoted.push(each),
            _ => quoted.extend(each.escape_unicode()),
        }
    }
    quoted.push(mark);
    quoted
}

/// What a name or a literal says, without its parentheses, quotes and escapes.
pub(super) fn content(token: Token<'_>) -> Result<Cow<'_, str>> {
    let inside = || &token.text[1..token.text.len() - 1];
    match token.sort {
        Sort::Operator => Ok(inside().into()),
        Sort::Quoted | Sort::Char | Sort::Text => match unescape(inside()) {
            Some(text) => Ok(text.into()),
            None => fail(ReadErrorKind::Syntax, token.span, "this has an invalid escape"),
        },
        _ => Ok(token.text.into()),
    }
}

fn unescape(mut rest: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (meant, after) = match escape.split_at_checked(1)? {
            ("n", after) => ('\n', after),
            ("t", after) => ('\t', after),
            (mark @ ("\\" | "\"" | "'" | "`"), after) => (mark.chars().next()?, after),
            ("u", after) => {
                let (digits, after) = after.strip_prefix('{')?.split_once('}')?;
                let code =
                    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
                (char::from_u32(code?)?, after)
            }
            _ => return None,
        };
        text.push_str(plain);
        text.push(meant);
        rest = after;
    }
    Some(text + rest)
}
