//! How the literals, families and coercion rules of version 2 are written.

use std::borrow::Cow;

use super::form::{Node, Notation};
use crate::text::spelling::quote;
use crate::{Arena, BuiltInRule, Equation, Name, Operation, Type, TypeLiteral};

/// What follows the word of a rule.
#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    /// A constructor.
    Name(Name),
    Position(usize),
    Proof(Node<'a>),
    /// It is written after `@`.
    Type(Type<'a>),
    /// It is written in braces.
    Equation(Equation<'a>),
}

/// The word of a rule, and what follows it.
pub(super) fn phrase(rule: BuiltInRule<'_>) -> (&'static str, Vec<Operand<'_>>) {
    use BuiltInRule::*;
    use Operand::{Name, Position, Proof, Type};
    match rule {
        Compute(step) => ("compute", vec![Operand::Equation(step)]),
        Kind(proof) => ("kind", vec![Proof(proof.into())]),
        Coherence(kinds, ty) => ("coherence", vec![Proof(kinds.into()), Type(ty)]),
        Domain(proof) => ("domain", vec![Proof(proof.into())]),
        Rebind(kinds, ty) => ("rebind", vec![Proof(kinds.into()), Type(ty)]),
        Sub(proof) => ("sub", vec![Proof(proof.into())]),
        Unwrap(wrapper, types) => {
            ("unwrap", [Name(wrapper)].into_iter().chain(types.iter().copied().map(Type)).collect())
        }
        Lift(head, proofs) => {
            let proofs = proofs.iter().map(|&proof| Proof(proof.into()));
            ("lift", [Name(head)].into_iter().chain(proofs).collect())
        }
        Apply(function, argument) => {
            ("apply", vec![Proof(function.into()), Proof(argument.into())])
        }
        Nth(position, proof) => ("nth", vec![Position(position), Proof(proof.into())]),
        Phantom(left, right) => ("phantom", vec![Type(left), Type(right)]),
        Close(proof) => ("close", vec![Proof(proof.into())]),
        Open(proof) => ("open", vec![Proof(proof.into())]),
    }
}

/// The spelling of a reserved name. People read arithmetic with its usual operators.
pub(crate) fn reserved<'a>(arena: Arena<'a>, name: Name, notation: Notation) -> Cow<'a, str> {
    let text = arena.text(name);
    match (arena.literal_named(name), Operation::named(name)) {
        (Some(TypeLiteral::Natural(digits)), _) => digits.into(),
        (Some(TypeLiteral::Symbol(symbol)), _) => quote('"', symbol).into(),
        (Some(TypeLiteral::Char(letter)), _) => quote('\'', &letter.to_string()).into(),
        _ if notation == Notation::Exact => format!("%{text}").into(),
        (_, Some(Operation::Add)) => "+".into(),
        (_, Some(Operation::Multiply)) => "*".into(),
        (_, Some(Operation::Power)) => "^".into(),
        (_, Some(Operation::Subtract)) => "-".into(),
        _ => text.into(),
    }
}
