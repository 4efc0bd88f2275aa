//! What the built-in families on literals equal.

use coax_core_ir::limits::MAX_NATURAL_DIGITS;
use coax_core_ir::{Equation, Operation, Type, TypeLiteral, TypeShape};
use num_bigint::BigUint;

use super::Checker;
use crate::error::{Result, Rule, refuse};

impl<'a> Checker<'a> {
    /// Rule `computation`.
    pub(super) fn computation(&mut self, step: Equation<'a>) -> Result<Equation<'a>> {
        let rule = Rule::Computation;
        self.kind_of(step.left)?;
        let (operation, arguments) = match step.left.shape() {
            TypeShape::Family(name, arguments) if let Some(it) = Operation::named(name) => {
                (it, arguments)
            }
            _ => return self.refuse_type(rule, step.left, "is not a built-in operation"),
        };
        let (outcomes, operands) = arguments.split_at(operation.outcomes());
        let result = match self.law(operation, outcomes, operands) {
            Some(result) => Some(result),
            None => self.evaluate(operation, outcomes, operands)?,
        };
        let Some(result) = result else { return self.refuse_type(rule, step.left, "is stuck") };
        self.same(rule, "an operation has another result", result, step.right)?;
        Ok(step)
    }

    /// The result by a law that holds whatever the other operand is. Where two apply, they agree.
    fn law(
        &self,
        operation: Operation,
        outcomes: &[Type<'a>],
        operands: &[Type<'a>],
    ) -> Option<Type<'a>> {
        use Operation::*;
        use TypeLiteral::{Natural, Symbol};
        let &[left, right] = operands else { return None };
        let natural = |digits| self.arena.type_literal(Natural(digits));
        Some(
            match (operation, self.arena.as_type_literal(left), self.arena.as_type_literal(right)) {
                (Add | Subtract, _, Some(Natural("0")))
                | (Multiply | Power | Div, _, Some(Natural("1")))
                | (AppendSymbol, _, Some(Symbol(""))) => left,
                (Add, Some(Natural("0")), _)
                | (Multiply, Some(Natural("1")), _)
                | (AppendSymbol, Some(Symbol("")), _) => right,
                (Multiply, Some(Natural("0")), _)
                | (Multiply, _, Some(Natural("0")))
                | (Mod, _, Some(Natural("1"))) => natural("0"),
                (Power, Some(Natural("1")), _) | (Power, _, Some(Natural("0"))) => natural("1"),
                (CmpNat | CmpSymbol | CmpChar, ..) if left == right => outcomes[2],
                _ => return None,
            },
        )
    }

    /// The result, if every operand is a literal and the operation is defined there.
    fn evaluate(
        &mut self,
        operation: Operation,
        outcomes: &[Type<'a>],
        operands: &[Type<'a>],
    ) -> Result<Option<Type<'a>>> {
        use Operation::*;
        use TypeLiteral::{Char, Natural, Symbol};
        let arena = self.arena;
        let literals = operands.iter().map(|&operand| arena.as_type_literal(operand));
        let Some(literals) = literals.collect::<Option<Vec<_>>>() else { return Ok(None) };
        for literal in &literals {
            if let Natural(text) | Symbol(text) = literal {
                self.limit.steps(text.len())?;
            }
        }
        let ordered = |order: std::cmp::Ordering| outcomes[(2 + order as isize) as usize];
        let literal = |literal: TypeLiteral<'_>| arena.type_literal(literal);
        Ok(match (operation, &literals[..]) {
            (CmpNat, [Natural(m), Natural(n)]) => Some(ordered((m.len(), m).cmp(&(n.len(), n)))),
            (CmpSymbol, [Symbol(s), Symbol(t)]) => Some(ordered(s.cmp(t))),
            (CmpChar, [Char(c), Char(d)]) => Some(ordered(c.cmp(d))),
            (AppendSymbol, [Symbol(s), Symbol(t)]) => Some(literal(Symbol(&format!("{s}{t}")))),
            (ConsSymbol, [Char(c), Symbol(s)]) => Some(literal(Symbol(&format!("{c}{s}")))),
            (UnconsSymbol, [Symbol(s)]) => {
                let (&[_, _, nothing, just, pair], mut rest) = (outcomes, s.chars()) else {
                    return Ok(None);
                };
                Some(rest.next().map_or(nothing, |first| {
                    let halves = [Char(first), Symbol(rest.as_str())].map(literal);
                    arena.app(just, arena.apps(pair, &halves))
                }))
            }
            (CharToNat, &[Char(c)]) => Some(literal(Natural(&u32::from(c).to_string()))),
            (NatToChar, [Natural(n)]) => {
                n.parse().ok().and_then(char::from_u32).map(Char).map(literal)
            }
            (_, [Natural(m), .., Natural(n)] | [Natural(m @ n)]) => {
                let result = arithmetic(operation, natural(m)?, natural(n)?)?;
                let digits = result.map(|result| result.to_string());
                self.limit.steps(digits.as_ref().map_or(0, String::len))?;
                digits.map(|digits| literal(Natural(&digits)))
            }
            _ => None,
        })
    }
}

fn natural(digits: &str) -> Result<BigUint> {
    if digits.len() > MAX_NATURAL_DIGITS {
        return too_large();
    }
    Ok(digits.parse().expect("a natural literal is made of digits"))
}

/// An operation with one operand has it twice.
fn arithmetic(operation: Operation, m: BigUint, n: BigUint) -> Result<Option<BigUint>> {
    Ok(Some(match operation {
        Operation::Add => m + n,
        Operation::Multiply => m * n,
        Operation::Subtract if n <= m => m - n,
        Operation::Div if n != BigUint::ZERO => m / n,
        Operation::Mod if n != BigUint::ZERO => m % n,
        Operation::Log2 if n != BigUint::ZERO => (n.bits() - 1).into(),
        Operation::Power if m == BigUint::ZERO && n != BigUint::ZERO => m,
        Operation::Power => match u32::try_from(n) {
            // A decimal digit holds less than four bits.
            Ok(n) if m.bits().saturating_sub(1) * u64::from(n) <= 4 * MAX_NATURAL_DIGITS as u64 => {
                m.pow(n)
            }
            _ => return too_large(),
        },
        _ => return Ok(None),
    }))
}

fn too_large<T>() -> Result<T> {
    refuse(Rule::Limit, format!("a number has more than {MAX_NATURAL_DIGITS} digits"))
}
