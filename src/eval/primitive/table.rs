//! Each primitive by name. `elaborator/library/base/primitives.hs` declares the same ones.

use std::cmp::Ordering;

use coax_core_ir::Name;
use num_bigint::{BigInt, Sign};
use num_traits::Zero;

use super::Operation::{self, Choose, Compute, ComputeSlowly};
use super::floating::{self, from_ratio, show_floating, to_bits};
use super::{Operands, Partial, TRUSTED};
use crate::eval::code::Constant;

const INT: &[Name] = &[Name::INT];
const INTS: &[Name] = &[Name::INT; 2];
const INTEGER: &[Name] = &[Name::INTEGER];
const INTEGERS: &[Name] = &[Name::INTEGER; 2];
const NATURAL: &[Name] = &[Name::NATURAL];
const CHAR: &[Name] = &[Name::CHAR];

pub(super) fn named(name: &str) -> Option<Operation> {
    if name.starts_with(TRUSTED) {
        return Some(Operation::Trust);
    }
    let name = name.strip_prefix("prim")?;
    let within = |group, table: fn(&str) -> Option<Operation>| table(name.strip_prefix(group)?);
    within("Int", on_ints)
        .or_else(|| within("Integer", on_integers))
        .or_else(|| within("Double", on_doubles))
        .or_else(|| within("Float", on_floats))
        .or_else(|| within("Char", on_characters))
        .or(match name {
            "TextUncons" => Some(Operation::Uncons),
            "Write" => Some(Operation::Write),
            "Fail" => Some(Operation::Fail),
            "Catch" => Some(Operation::Catch),
            "Overwrite" => Some(Operation::Overwrite),
            "NaturalToInteger" => Some(Compute(NATURAL, Name::INTEGER, |x| Ok(x.0[0].clone()))),
            _ => None,
        })
}

fn on_ints(name: &str) -> Option<Operation> {
    let binary = |compute| Compute(INTS, Name::INT, compute);
    Some(match name {
        "Compare" => Choose(INTS, 3, |x| outcome(x.int(0).partial_cmp(&x.int(1)))),
        "Add" => binary(|x| int(x.int(0).wrapping_add(x.int(1)))),
        "Subtract" => binary(|x| int(x.int(0).wrapping_sub(x.int(1)))),
        "Multiply" => binary(|x| int(x.int(0).wrapping_mul(x.int(1)))),
        "Quot" => binary(|x| {
            int(x.int(0).checked_div(*divisor(&x.int(1))?).ok_or("arithmetic overflow")?)
        }),
        "Rem" => binary(|x| int(x.int(0).wrapping_rem(*divisor(&x.int(1))?))),
        "ToInteger" => Compute(INT, Name::INTEGER, |x| integer(x.int(0).into())),
        "ToChar" => Compute(INT, Name::CHAR, |x| match u32::try_from(x.int(0)) {
            Ok(code) if code <= char::MAX.into() => Ok(Constant::Char(code)),
            _ => Err("Prelude.chr: bad argument"),
        }),
        _ => return None,
    })
}

fn on_integers(name: &str) -> Option<Operation> {
    let binary = |compute| Compute(INTEGERS, Name::INTEGER, compute);
    let long = |compute| ComputeSlowly(INTEGERS, Name::INTEGER, compute);
    Some(match name {
        "Compare" => Choose(INTEGERS, 3, |x| outcome(x.integer(0).partial_cmp(x.integer(1)))),
        "Add" => binary(|x| integer(x.integer(0) + x.integer(1))),
        "Subtract" => binary(|x| integer(x.integer(0) - x.integer(1))),
        "Multiply" => long(|x| integer(x.integer(0) * x.integer(1))),
        "Quot" => long(|x| integer(x.integer(0) / divisor(x.integer(1))?)),
        "Rem" => long(|x| integer(x.integer(0) % divisor(x.integer(1))?)),
        "And" => binary(|x| integer(x.integer(0) & x.integer(1))),
        "Or" => binary(|x| integer(x.integer(0) | x.integer(1))),
        "ToInt" => Compute(INTEGER, Name::INT, |x| int(low_bits(x.integer(0)))),
        "ToNatural" => Compute(INTEGER, Name::NATURAL, |x| match x.integer(0).sign() {
            Sign::Minus => Err("arithmetic underflow"),
            _ => Ok(x.0[0].clone()),
        }),
        "ToText" => ComputeSlowly(INTEGER, Name::TEXT, |x| text(x.integer(0).to_string())),
        _ => return None,
    })
}

fn on_doubles(name: &str) -> Option<Operation> {
    let unary = |compute| Compute(INT, Name::INT, compute);
    let binary = |compute| Compute(INTS, Name::INT, compute);
    Some(match name {
        "Compare" => Choose(INTS, 4, |x| outcome(x.double(0).partial_cmp(&x.double(1)))),
        "Add" => binary(|x| double(x.double(0) + x.double(1))),
        "Subtract" => binary(|x| double(x.double(0) - x.double(1))),
        "Multiply" => binary(|x| double(x.double(0) * x.double(1))),
        "Divide" => binary(|x| double(x.double(0) / x.double(1))),
        "Power" => binary(|x| double(x.double(0).powf(x.double(1)))),
        "Sqrt" => unary(|x| double(x.double(0).sqrt())),
        "Exp" => unary(|x| double(x.double(0).exp())),
        "Log" => unary(|x| double(x.double(0).ln())),
        "Sin" => unary(|x| double(x.double(0).sin())),
        "Cos" => unary(|x| double(x.double(0).cos())),
        "Tan" => unary(|x| double(x.double(0).tan())),
        "Asin" => unary(|x| double(x.double(0).asin())),
        "Acos" => unary(|x| double(x.double(0).acos())),
        "Atan" => unary(|x| double(x.double(0).atan())),
        "Sinh" => unary(|x| double(x.double(0).sinh())),
        "Cosh" => unary(|x| double(x.double(0).cosh())),
        "Tanh" => unary(|x| double(x.double(0).tanh())),
        "Asinh" => unary(|x| double(floating::asinh(x.double(0)))),
        "Acosh" => unary(|x| double(floating::acosh(x.double(0)))),
        "Atanh" => unary(|x| double(floating::atanh(x.double(0)))),
        "FromRatio" => Compute(INTEGERS, Name::INT, |x| {
            double(from_ratio(x.integer(0), divisor(x.integer(1))?))
        }),
        "ToText" => Compute(INT, Name::TEXT, |x| text(show_floating(x.double(0)))),
        _ => return None,
    })
}

fn on_floats(name: &str) -> Option<Operation> {
    Some(match name {
        "Round" => Compute(INT, Name::INT, |x| double((x.double(0) as f32).into())),
        "ToText" => Compute(INT, Name::TEXT, |x| text(show_floating(x.double(0) as f32))),
        _ => return None,
    })
}

fn on_characters(name: &str) -> Option<Operation> {
    Some(match name {
        "ToInt" => Compute(CHAR, Name::INT, |x| int(x.int(0))),
        "ToUpper" => Compute(CHAR, Name::CHAR, |x| recased(x, x.character(0).to_uppercase())),
        "ToLower" => Compute(CHAR, Name::CHAR, |x| recased(x, x.character(0).to_lowercase())),
        "Classify" => Choose(CHAR, 5, |x| match x.character(0) {
            c if c.is_numeric() => 3,
            c if c.is_uppercase() => 0,
            c if c.is_lowercase() => 1,
            c if c.is_alphabetic() => 2,
            _ => 4,
        }),
        _ => return None,
    })
}

fn int(value: i64) -> Partial<Constant> {
    Ok(Constant::Int(value))
}

fn integer(value: BigInt) -> Partial<Constant> {
    Ok(Constant::integer(value))
}

fn double(value: f64) -> Partial<Constant> {
    int(to_bits(value))
}

fn text(value: String) -> Partial<Constant> {
    Ok(Constant::text(value))
}

fn divisor<N: Zero>(number: &N) -> Partial<&N> {
    if number.is_zero() { Err("divide by zero") } else { Ok(number) }
}

/// The number modulo 2^64.
fn low_bits(number: &BigInt) -> i64 {
    let low = number.iter_u64_digits().next().unwrap_or(0).cast_signed();
    if number.sign() == Sign::Minus { low.wrapping_neg() } else { low }
}

/// The other case of a letter. One that would take several characters, like `ß`, stays as it is.
fn recased(original: Operands<'_>, mut other: impl Iterator<Item = char>) -> Partial<Constant> {
    Ok(match (other.next(), other.next()) {
        (Some(only), None) if only != original.character(0) => Constant::Char(only.into()),
        _ => original.0[0].clone(),
    })
}

/// Which outcome a comparison picks.
fn outcome(ordering: Option<Ordering>) -> u32 {
    match ordering {
        Some(Ordering::Less) => 0,
        Some(Ordering::Equal) => 1,
        Some(Ordering::Greater) => 2,
        None => 3,
    }
}
