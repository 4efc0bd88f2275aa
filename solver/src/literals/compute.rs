//! What an application of a built-in family equals.

use std::cmp::Ordering;

use coax_core_ir::TypeLiteral::{Char, Natural, Symbol};
use coax_core_ir::limits::MAX_NATURAL_DIGITS;
use coax_core_ir::{Arena, Operation, Type};
use num_bigint::BigUint;

use super::{Application, TooLarge, character, halves, natural, number, symbol};

/// A number with more bits than this has too many digits.
const MOST_BITS: u64 = MAX_NATURAL_DIGITS as u64 * 10 / 3;

/// The result, unless the application is stuck.
pub(super) fn result<'a>(
    arena: Arena<'a>,
    application: Application<'a>,
) -> Result<Option<Type<'a>>, TooLarge> {
    use Operation::*;
    if let Some(result) = by_law(arena, application) {
        return Ok(Some(result));
    }
    let Application { operation, outcomes, operands } = application;
    let literal = |operand: Option<&Type<'a>>| arena.as_type_literal(*operand?);
    // The only operand of a unary operation is both the first and the last.
    let (Some(first), Some(last)) = (literal(operands.first()), literal(operands.last())) else {
        return Ok(None);
    };
    let outcome = |order| match order {
        Ordering::Less => outcomes[1],
        Ordering::Equal => outcomes[2],
        Ordering::Greater => outcomes[3],
    };
    Ok(match (operation, first, last) {
        (CmpNat, Natural(m), Natural(n)) => Some(outcome(m.len().cmp(&n.len()).then(m.cmp(n)))),
        (CmpSymbol, Symbol(s), Symbol(t)) => Some(outcome(s.cmp(t))),
        (CmpChar, Char(c), Char(d)) => Some(outcome(c.cmp(&d))),
        (AppendSymbol, Symbol(s), Symbol(t)) => Some(symbol(arena, &[s, t].concat())),
        (ConsSymbol, Char(c), Symbol(s)) => Some(symbol(arena, &format!("{c}{s}"))),
        (UnconsSymbol, Symbol(s), _) => Some(match halves(arena, s) {
            None => outcomes[2],
            Some(halves) => arena.app(outcomes[3], arena.apps(outcomes[4], &halves)),
        }),
        (CharToNat, Char(c), _) => Some(natural(arena, u32::from(c))),
        (NatToChar, Natural(n), _) => {
            n.parse().ok().and_then(char::from_u32).map(|letter| character(arena, letter))
        }
        (_, Natural(m), Natural(n)) => {
            let digits = arithmetic(operation, number(m)?, number(n)?)?.map(|it| it.to_string());
            if digits.as_ref().is_some_and(|digits| digits.len() > MAX_NATURAL_DIGITS) {
                return Err(TooLarge);
            }
            digits.map(|digits| natural(arena, digits))
        }
        _ => None,
    })
}

/// The result where one operand settles it, or where the two are the same type.
fn by_law<'a>(arena: Arena<'a>, application: Application<'a>) -> Option<Type<'a>> {
    use Operation::*;
    let &[left, right] = application.operands else { return None };
    let is = |operand, literal| arena.as_type_literal(operand) == Some(literal);
    let (zero, one) = (Natural("0"), Natural("1"));
    // The unit of the operation, and whether that is one on the left as well as on the right.
    let (unit, is_two_sided) = match application.operation {
        CmpNat | CmpSymbol | CmpChar => return (left == right).then(|| application.outcomes[2]),
        Multiply if is(left, zero) || is(right, zero) => return Some(natural(arena, 0)),
        Power if is(left, one) || is(right, zero) => return Some(natural(arena, 1)),
        Mod if is(right, one) => return Some(natural(arena, 0)),
        Add => (zero, true),
        Subtract => (zero, false),
        Multiply => (one, true),
        Power | Div => (one, false),
        AppendSymbol => (Symbol(""), true),
        _ => return None,
    };
    is(right, unit).then_some(left).or((is_two_sided && is(left, unit)).then_some(right))
}

fn arithmetic(operation: Operation, m: BigUint, n: BigUint) -> Result<Option<BigUint>, TooLarge> {
    let is_positive = n != BigUint::ZERO;
    Ok(match operation {
        Operation::Add => Some(m + n),
        Operation::Multiply => Some(m * n),
        Operation::Subtract => (m >= n).then(|| m - n),
        Operation::Div => is_positive.then(|| m / n),
        Operation::Mod => is_positive.then(|| m % n),
        Operation::Log2 => is_positive.then(|| BigUint::from(n.bits() - 1)),
        Operation::Power if m == BigUint::ZERO => Some(m),
        Operation::Power => {
            let fits = |&n: &u32| (m.bits() - 1) * u64::from(n) <= MOST_BITS;
            Some(m.pow(u32::try_from(n).ok().filter(fits).ok_or(TooLarge)?))
        }
        _ => None,
    })
}
