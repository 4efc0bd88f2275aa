//! What an equation about a built-in family forces on its operands.
//!
//! These equations have no evidence. They only guide the choice of flexible variables, and the
//! wanted is then proved by computing.

use coax_core_ir::TypeLiteral::{Char, Natural, Symbol};
use coax_core_ir::{Arena, Equation, Operation, Type, TypeShape};
use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use super::{Application, character, halves, natural, number, symbol};
use crate::Context;

type Forced<'a> = SmallVec<[Equation<'a>; 2]>;

/// What must hold for `application` to equal `other`.
pub(crate) fn forced<'a>(
    arena: Arena<'a>,
    application: Application<'a>,
    other: Type<'a>,
) -> Forced<'a> {
    match Application::of(other) {
        Some(twin) if twin.operation == application.operation => cancel(arena, application, twin),
        _ => by_result(arena, application, other),
    }
    .unwrap_or_default()
}

/// From `?n + 3 ~ m + 3`, `?n ~ m`.
fn cancel<'a>(
    arena: Arena<'a>,
    one: Application<'a>,
    other: Application<'a>,
) -> Option<Forced<'a>> {
    use Operation::*;
    let equate = |position| Equation::new(one.operands[position], other.operands[position]);
    if matches!(one.operation, ConsSymbol | UnconsSymbol | CharToNat | NatToChar) {
        return Some((0..one.operands.len()).map(equate).collect());
    }
    let exceeds = |operand, small: &[&str]| matches!(arena.as_type_literal(operand), Some(Natural(n)) if !small.contains(&n));
    let cancels = |position: usize| {
        let shared = one.operands[position];
        shared == other.operands[position]
            && match (one.operation, position) {
                (Add | Subtract | AppendSymbol, _) => true,
                (Multiply, _) | (Power, 1) => exceeds(shared, &["0"]),
                (Power, _) => exceeds(shared, &["0", "1"]),
                _ => false,
            }
    };
    let shared = (0..one.operands.len()).find(|&position| cancels(position))?;
    Some(smallvec![equate(1 - shared)])
}

/// From `?n + 3 ~ 5`, `?n ~ 2`.
fn by_result<'a>(
    arena: Arena<'a>,
    application: Application<'a>,
    result: Type<'a>,
) -> Option<Forced<'a>> {
    use Operation::*;
    let Application { operation, outcomes, operands } = application;
    let (&left, &right) = (operands.first()?, operands.last()?);
    let is = |operand, value| Some(smallvec![Equation::new(operand, value)]);
    let are = |[one, other]: [Type<'a>; 2]| {
        Some(smallvec![Equation::new(left, one), Equation::new(right, other)])
    };
    match (operation, [left, right, result].map(|ty| arena.as_type_literal(ty))) {
        (CmpNat | CmpSymbol | CmpChar, _) if result == outcomes[2] => is(left, right),
        (Add, [.., Some(Natural("0"))])
        | (Multiply, [.., Some(Natural("1"))])
        | (AppendSymbol, [.., Some(Symbol(""))]) => are([result; 2]),
        (Power, [.., Some(Natural("0"))]) => is(left, result),
        // A variable is better given the value `?n - 1` itself.
        (Subtract, [_, Some(_), _]) if !is_flexible(result) => {
            is(left, arena.family(Add.name(), &[right, result]))
        }
        (_, [Some(Natural(known)), None, Some(Natural(total))]) => {
            let value = right_operand(operation, number(known).ok()?, number(total).ok()?)?;
            is(right, natural(arena, value))
        }
        (_, [None, Some(Natural(known)), Some(Natural(total))]) => {
            let value = left_operand(operation, number(known).ok()?, number(total).ok()?)?;
            is(left, natural(arena, value))
        }
        (AppendSymbol, [Some(Symbol(start)), _, Some(Symbol(whole))]) => {
            is(right, symbol(arena, whole.strip_prefix(start)?))
        }
        (AppendSymbol, [_, Some(Symbol(end)), Some(Symbol(whole))]) => {
            is(left, symbol(arena, whole.strip_suffix(end)?))
        }
        (ConsSymbol, [.., Some(Symbol(whole))]) => are(halves(arena, whole)?),
        (UnconsSymbol, _) if result == outcomes[2] => is(left, symbol(arena, "")),
        (UnconsSymbol, _) => {
            let TypeShape::App(_, pair) = result.shape() else { return None };
            let halves = *pair.spine().1.last_chunk::<2>()?;
            is(left, arena.family(ConsSymbol.name(), &halves))
        }
        (CharToNat, [.., Some(Natural(code))]) => {
            is(left, character(arena, char::from_u32(code.parse().ok()?)?))
        }
        (NatToChar, [.., Some(Char(letter))]) => is(left, natural(arena, u32::from(letter))),
        _ => None,
    }
}

/// The only `n` for which `operation m n` is `total`.
fn right_operand(operation: Operation, m: BigUint, total: BigUint) -> Option<BigUint> {
    match operation {
        Operation::Add => (total >= m).then(|| total - m),
        Operation::Subtract => (m >= total).then(|| m - total),
        Operation::Multiply => {
            (m != BigUint::ZERO && &total % &m == BigUint::ZERO).then(|| total / m)
        }
        Operation::Power if m.bits() > 1 => {
            // The least power that is no smaller than `total`, by bisection.
            let (mut low, mut high) = (0, u32::try_from(total.bits() / (m.bits() - 1)).ok()?);
            while low < high {
                let middle = low.midpoint(high);
                (low, high) =
                    if m.pow(middle) < total { (middle + 1, high) } else { (low, middle) };
            }
            (m.pow(low) == total).then(|| low.into())
        }
        _ => None,
    }
}

/// The only `m` for which `operation m n` is `total`.
fn left_operand(operation: Operation, n: BigUint, total: BigUint) -> Option<BigUint> {
    match operation {
        Operation::Add | Operation::Multiply => right_operand(operation, n, total),
        Operation::Power => {
            let n = u32::try_from(n).ok().filter(|&n| n > 0)?;
            Some(total.nth_root(n)).filter(|root| root.pow(n) == total)
        }
        _ => None,
    }
}

fn is_flexible(ty: Type<'_>) -> bool {
    matches!(ty.shape(), TypeShape::Var(var) if var.rigidity == coax_core_ir::Rigidity::Flexible)
}

impl<'a> Context<'a> {
    /// Binds the variables that a wanted between normal forms forces by way of built-in families.
    pub(crate) fn invert_operations(&mut self, wanted: Equation<'a>) {
        let inverted = |arena, equation: Equation<'a>| {
            let ways = [equation, equation.flipped()].into_iter();
            ways.filter_map(move |way| Some(forced(arena, Application::of(way.left)?, way.right)))
                .find(|forced| !forced.is_empty())
                .unwrap_or_default()
        };
        let mut pending = inverted(self.arena, wanted);
        while let Some(equation) = pending.pop()
            && self.spend(1).is_ok()
        {
            let equation =
                equation.map(|side| self.compute(side).map_or(side, |it| it.equation.right));
            let binds = |way: &Equation<'a>| matches!(way.left.shape(), TypeShape::Var(var) if self.bind(var, way.right));
            if ![equation, equation.flipped()].iter().any(binds) {
                pending.extend(inverted(self.arena, equation));
            }
        }
    }
}
