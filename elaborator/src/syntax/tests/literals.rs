//! The values of numbers, characters and strings.

use coax_core_ir::{Arena, Storage};

use super::{fails, same};
use crate::syntax::ast::{Declaration, ExprShape, Literal, ValueShape};
use crate::syntax::codes::{SYNTAX, TOO_LARGE};
use crate::syntax::{Extensions, parse_library};

#[track_caller]
fn means(text: &str, expected: Literal<'_>) {
    let storage = Storage::new();
    let read = parse_library(Arena::new(&storage), &format!("x = {text}"), Extensions::default())
        .map(|it| it.declarations);
    let Ok([Declaration::Value(value)]) = read else { panic!("{read:?}") };
    let ValueShape::Function(_, [clause]) = value.shape else { panic!("{value:?}") };
    let ExprShape::Literal(literal) = clause.bodies[0].body.shape else { panic!("{clause:?}") };
    assert_eq!(literal, expected);
}

#[test]
fn integers_become_plain_decimal() {
    for text in ["255", "00255", "2_5__5", "0xfF", "0X_ff", "0o377", "0b1111_1111"] {
        means(text, Literal::Integer("255"));
    }
    means("000", Literal::Integer("0"));
    means(
        "0x100000000000000000000000000000000",
        Literal::Integer("340282366920938463463374607431768211456"),
    );
    same("x = 0xg 1e 2_ 3.e", "x = 0 xg 1 e 2 _ 3 . e");
    same("f (-0) = x", "f 0 = x");
}

#[test]
fn fractions_are_exact() {
    means("0.0250", Literal::Fractional { digits: "250", exponent: -4 });
    means("1e3", Literal::Fractional { digits: "1", exponent: 3 });
    means("1_0.5_E+2", Literal::Fractional { digits: "105", exponent: 1 });
    fails("x = 1e99999999999", TOO_LARGE, "1e99999999999", "exponent");
}

#[test]
fn escapes() {
    means(r#""\a\b\f\n\r\t\v\\\"\'""#, Literal::String("\x07\x08\x0c\n\r\t\x0b\\\"'"));
    means(r#""\SOH\SO\&H\DEL\SP\^@\^\""#, Literal::String("\x01\x0eH\x7f \0\x1c"));
    means(r#""\65\x41\o101\1114111\1\&2é""#, Literal::String("AAA\u{10ffff}\x012é"));
    means("\"a\\ \r\n  \\b -- {-\"", Literal::String("ab -- {-"));
    for (text, character) in
        [(r"'\''", '\''), ("'\"'", '"'), (r"'\\'", '\\'), ("'λ'", 'λ'), ("'['", '[')]
    {
        means(text, Literal::Char(character));
    }
}

#[test]
fn broken_literals() {
    fails("x = \"ab\ny = 1", SYNTAX, "\"ab", "not closed");
    fails(r#"x = "\q""#, SYNTAX, "\\", "not an escape");
    fails(r#"x = "\1114112""#, SYNTAX, r"\1114112", "no character");
    fails(r#"x = "a\  b""#, SYNTAX, "\\", "gap");
    fails(r"x = '\&'", SYNTAX, r"'\&'", "one character");
    fails("x = ''", SYNTAX, "''", "one character");
    fails("x = 'ab'", SYNTAX, "'", "expected an expression");
}
