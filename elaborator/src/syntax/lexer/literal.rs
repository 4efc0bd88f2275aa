//! Numbers, characters and strings: where each ends, and what it stands for.

use std::borrow::Cow;

use coax_core_ir::{Arena, Span};
use num_bigint::BigUint;

use super::{Lexer, Sort};
use crate::Diagnostic;
use crate::syntax::ast::Literal;
use crate::syntax::codes::{SYNTAX, TOO_LARGE, unsupported};
use crate::syntax::{Extension, Parsed};

/// The most digits that a number may have, and its greatest exponent.
const MAX_DIGITS: usize = 100_000;

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> Parsed<Sort> {
        let start = self.offset;
        let sort = match radix(self.rest()) {
            Some(16)
                if self.extensions.has(Extension::HexFloatLiterals) && self.digits_after(2, 16) =>
            {
                self.fraction_and_exponent(16, b'p')
            }
            Some(radix) if self.digits_after(2, radix) => Sort::Integer,
            _ => {
                self.digits_after(0, 10);
                self.fraction_and_exponent(10, b'e')
            }
        };
        if self.offset - start > MAX_DIGITS {
            let message = format!("this number has more than {MAX_DIGITS} digits");
            return Err(Diagnostic::new(TOO_LARGE, self.span_from(start), message).into());
        }
        Ok(sort)
    }

    fn fraction_and_exponent(&mut self, radix: u32, letter: u8) -> Sort {
        let fraction = self.byte(0) == b'.'
            && char::from(self.byte(1)).is_digit(radix)
            && self.digits_after(1, radix);
        let gap = self.underscores(0);
        let marker = gap + 1 + usize::from(matches!(self.byte(gap + 1), b'+' | b'-'));
        let exponent = self.byte(gap).to_ascii_lowercase() == letter
            && self.byte(marker).is_ascii_digit()
            && self.digits_after(marker, 10);
        if fraction || exponent { Sort::Fractional } else { Sort::Integer }
    }

    /// Moves over `marker` bytes and the digits after them, if there are any.
    fn digits_after(&mut self, marker: usize, radix: u32) -> bool {
        let start = self.offset;
        let mut next = marker + self.underscores(marker);
        while char::from(self.byte(next)).is_digit(radix) {
            self.offset += next + 1;
            next = self.underscores(0);
        }
        self.offset > start
    }

    fn underscores(&self, from: usize) -> usize {
        (from..).take_while(|&ahead| self.byte(ahead) == b'_').count()
    }

    pub(super) fn char_or_tick(&mut self) -> Parsed<Sort> {
        let start = self.offset;
        self.offset += 1;
        let mut ahead = self.rest().chars();
        match (ahead.next(), ahead.next()) {
            (Some('\\'), _) => self.quoted(start, b'\'').map(|()| Sort::Char),
            (Some('\''), Some('\'' | ' ' | '\r' | '\n') | None) => {
                self.offset += 1;
                Err(self.error_from(start, "a character literal holds exactly one character"))
            }
            (Some('\''), _) => Err(unsupported(self.span_from(start), "Template Haskell").into()),
            (Some(_), Some('\'')) => self.quoted(start, b'\'').map(|()| Sort::Char),
            _ => Ok(Sort::Tick),
        }
    }

    pub(super) fn string(&mut self) -> Parsed<Sort> {
        let start = self.offset;
        self.offset += 1;
        self.quoted(start, b'"').map(|()| Sort::String)
    }

    /// Moves past the closing `quote`.
    fn quoted(&mut self, start: usize, quote: u8) -> Parsed<()> {
        while let Some(next) = self.character().filter(|&next| next != '\n' && next != '\r') {
            if next == '\\' {
                self.offset += escape(self.rest(), self.offset)?.1;
                continue;
            }
            self.offset += next.len_utf8();
            if next == char::from(quote) {
                return Ok(());
            }
        }
        Err(self.error_from(start, "this literal is not closed before the end of its line"))
    }
}

/// What the literal token of this sort, text and place stands for.
pub(crate) fn value<'a>(
    arena: Arena<'a>,
    sort: Sort,
    text: &str,
    span: Span,
) -> Parsed<Literal<'a>> {
    match sort {
        Sort::Integer => Ok(Literal::Integer(arena.string(&integer(text)))),
        Sort::Fractional => fractional(arena, text, span),
        Sort::String => Ok(Literal::String(arena.string(&unquote(text, span)?))),
        _ => unquote(text, span)?.parse().map(Literal::Char).map_err(|_| {
            Diagnostic::new(SYNTAX, span, "a character literal holds exactly one character").into()
        }),
    }
}

/// The radix that a prefix such as `0x` announces.
fn radix(text: &str) -> Option<u32> {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => Some(16),
        [b'0', b'o' | b'O', ..] => Some(8),
        [b'0', b'b' | b'B', ..] => Some(2),
        _ => None,
    }
}

fn integer(text: &str) -> Cow<'_, str> {
    match radix(text) {
        Some(radix) => {
            let digits: Vec<u8> =
                text[2..].chars().filter_map(|digit| Some(digit.to_digit(radix)? as u8)).collect();
            BigUint::from_radix_be(&digits, radix).unwrap_or_default().to_string().into()
        }
        None => match text.trim_start_matches(['0', '_']) {
            "" => "0".into(),
            digits if digits.contains('_') => digits.replace('_', "").into(),
            digits => digits.into(),
        },
    }
}

fn fractional<'a>(arena: Arena<'a>, text: &str, span: Span) -> Parsed<Literal<'a>> {
    let text = text.replace('_', "");
    let letters = if radix(&text).is_some() { ['p', 'P'] } else { ['e', 'E'] };
    let (mantissa, exponent) = text.split_once(letters).unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    match exponent.parse::<i32>() {
        Ok(exponent) if exponent.unsigned_abs() as usize <= MAX_DIGITS => {
            let (digits, places) =
                (integer(&[whole, fraction].concat()).into_owned(), fraction.len() as i32);
            let (digits, exponent) = match radix(&text) {
                Some(_) => times_power_of_two(&digits, exponent - 4 * places),
                None => (digits, exponent - places),
            };
            Ok(Literal::Fractional { digits: arena.string(&digits), exponent })
        }
        _ => {
            let message = format!("this number's exponent is beyond {MAX_DIGITS}");
            Err(Diagnostic::new(TOO_LARGE, span, message).into())
        }
    }
}

/// The decimal digits and exponent of `digits * 2^power`. A half is five tenths.
fn times_power_of_two(digits: &str, power: i32) -> (String, i32) {
    let factor = BigUint::from(if power < 0 { 5u8 } else { 2 }).pow(power.unsigned_abs());
    ((digits.parse::<BigUint>().unwrap_or_default() * factor).to_string(), power.min(0))
}

/// The characters between the quotes of `text`.
fn unquote(text: &str, span: Span) -> Parsed<String> {
    let mut rest = &text[1..text.len() - 1];
    let mut characters = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        characters.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        let (character, length) = escape(rest, span.end as usize - 1 - rest.len())?;
        characters.extend(character);
        rest = &rest[length..];
    }
    Ok(characters + rest)
}

/// The meaning and length of the escape that starts `text`, which is at `offset` in the source.
/// `\&` and a gap stand for no character.
fn escape(text: &str, offset: usize) -> Parsed<(Option<char>, usize)> {
    let place = |length: usize| Span::new(offset as u32, (offset + length) as u32);
    let invalid = |length, message| Err(Diagnostic::new(SYNTAX, place(length), message).into());
    let body = &text[1..];
    if body.starts_with('&') {
        return Ok((None, 2));
    }
    if body.starts_with(char::is_whitespace) {
        return match body.trim_start().strip_prefix('\\') {
            Some(rest) => Ok((None, text.len() - rest.len())),
            None => invalid(1, "a gap in a string must end with another `\\`"),
        };
    }
    let Some((code, length)) = named_escape(body).or_else(|| numeric_escape(body)) else {
        return invalid(1, "this is not an escape that Haskell knows");
    };
    match char::from_u32(code) {
        Some(character) => Ok((Some(character), length + 1)),
        None if code > char::MAX as u32 => invalid(length + 1, "no character has this code"),
        None => Err(unsupported(place(length + 1), "surrogate code points").into()),
    }
}

/// `SOH` comes before `SO`, so the first match is the longest.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

fn named_escape(body: &str) -> Option<(u32, usize)> {
    match *body.as_bytes() {
        [quoted @ (b'\\' | b'"' | b'\''), ..] => Some((quoted.into(), 1)),
        // These stand for the codes from 7 to 13, in this order.
        [letter @ b'a'..=b'z', ..] => Some((7 + "abtnvfr".find(char::from(letter))? as u32, 1)),
        [b'^', control @ b'@'..=b'_', ..] => Some(((control - b'@').into(), 2)),
        [b'D', b'E', b'L', ..] => Some((0x7F, 3)),
        _ => {
            let code = CONTROL_NAMES.iter().position(|name| body.starts_with(name))?;
            Some((code as u32, CONTROL_NAMES[code].len()))
        }
    }
}

fn numeric_escape(body: &str) -> Option<(u32, usize)> {
    let (marker, radix) = match body.as_bytes().first()? {
        b'x' | b'X' => (1, 16),
        b'o' | b'O' => (1, 8),
        _ => (0, 10),
    };
    let digits = body[marker..].split(|next: char| !next.is_digit(radix)).next()?;
    let code = u32::from_str_radix(digits, radix).unwrap_or(u32::MAX);
    (!digits.is_empty()).then_some((code, marker + digits.len()))
}
