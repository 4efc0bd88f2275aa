//! Evaluates the integer expression of an `#if`, once its macros are gone. Other names count as 0.

use coax_core_ir::Span;
use coax_core_ir::limits::deeper;

use super::fail;
use super::pieces::{Piece, next_piece};
use crate::syntax::{Parsed, unsupported};

/// The binary operators with their precedences. Each comes before those that it starts with.
#[rustfmt::skip]
const OPERATORS: &[(&str, u8)] = &[
    ("||", 1), ("&&", 2), ("==", 6), ("!=", 6), ("<=", 7), (">=", 7), ("<<", 8), (">>", 8),
    ("|", 3), ("^", 4), ("&", 5), ("<", 7), (">", 7), ("+", 9), ("-", 9),
    ("*", 10), ("/", 10), ("%", 10),
];

/// A division by zero has no value, which does no harm in a part that is not needed.
type Value = Option<i64>;

pub(super) fn holds(text: &str, span: Span) -> Parsed<bool> {
    let mut reader = Reader { rest: text.trim_start(), span };
    match reader.expression()? {
        _ if !reader.rest.is_empty() => reader.expected("an operator"),
        Some(value) => Ok(value != 0),
        None => fail(span, "this condition divides by zero"),
    }
}

struct Reader<'t> {
    rest: &'t str,
    span: Span,
}

impl Reader<'_> {
    fn expression(&mut self) -> Parsed<Value> {
        let condition = self.operators(0)?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let yes = deeper(|| self.expression())?;
        self.expect(":")?;
        let no = deeper(|| self.expression())?;
        Ok(condition.and_then(|condition| if condition != 0 { yes } else { no }))
    }

    /// Operands with the operators between them that bind more tightly than `outer`.
    fn operators(&mut self, outer: u8) -> Parsed<Value> {
        let mut left = deeper(|| self.operand())?;
        while let Some(&(operator, precedence)) =
            OPERATORS.iter().find(|it| self.rest.starts_with(it.0))
            && precedence > outer
        {
            self.eat(operator);
            let right = self.operators(precedence)?;
            left = left.and_then(|left| apply(left, operator, right));
        }
        Ok(left)
    }

    fn operand(&mut self) -> Parsed<Value> {
        if self.eat("(") {
            let inside = self.expression()?;
            return self.expect(")").map(|()| inside);
        }
        if let Some(sign) = ["!", "-", "~", "+"].into_iter().find(|sign| self.eat(sign)) {
            return Ok(deeper(|| self.operand())?.map(|value| match sign {
                "!" => i64::from(value == 0),
                "-" => value.wrapping_neg(),
                "~" => !value,
                _ => value,
            }));
        }
        let Some((Piece::Word, length)) = next_piece(self.rest) else {
            return self.expected("a number");
        };
        let word = &self.rest[..length];
        if let Some(package) = word.strip_prefix("MIN_VERSION_") {
            return Err(unsupported(self.span, format_args!("the package `{package}`")).into());
        }
        let is_number = word.starts_with(|first: char| first.is_ascii_digit());
        let Some(value) = (if is_number { number(word) } else { Some(0) }) else {
            return self.expected("a number");
        };
        self.eat(word);
        Ok(Some(value))
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    fn expected<T>(&self, what: &str) -> Parsed<T> {
        let place = match self.rest.chars().take(20).collect::<String>() {
            rest if rest.is_empty() => "at its end".to_owned(),
            rest => format!("at `{}`", rest.escape_debug()),
        };
        fail(self.span, format!("this condition needs {what} {place}"))
    }
}

fn number(word: &str) -> Option<i64> {
    let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hexadecimal) => i64::from_str_radix(hexadecimal, 16).ok(),
        None => i64::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 }).ok(),
    }
}

fn apply(left: i64, operator: &str, right: Value) -> Value {
    Some(match operator {
        "||" => i64::from(left != 0 || right? != 0),
        "&&" => i64::from(left != 0 && right? != 0),
        "==" => i64::from(left == right?),
        "!=" => i64::from(left != right?),
        "<=" => i64::from(left <= right?),
        ">=" => i64::from(left >= right?),
        "<" => i64::from(left < right?),
        ">" => i64::from(left > right?),
        "<<" => left.wrapping_shl(right? as u32),
        ">>" => left.wrapping_shr(right? as u32),
        "|" => left | right?,
        "^" => left ^ right?,
        "&" => left & right?,
        "+" => left.wrapping_add(right?),
        "-" => left.wrapping_sub(right?),
        "*" => left.wrapping_mul(right?),
        "/" => left.checked_div(right?)?,
        _ => left.checked_rem(right?)?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operators_have_the_precedences_of_c() {
        let true_ones = [
            "1 + 2 * 3 == 7",
            "!0 && -1 < 0",
            "0 || 1 << 3 == 010",
            "8 - 4 - 2 == 2",
            "1 ? 0x10 : 0",
        ];
        for text in true_ones.into_iter().chain(["1 || 1 / 0", "!UNKNOWN"]) {
            assert_eq!(holds(text, Span::NONE), Ok(true), "{text}");
        }
        for text in ["", "1 +", "(1", "1 2", "1 / 0", "09", "F(1)"] {
            assert!(holds(text, Span::NONE).is_err(), "{text}");
        }
    }
}
