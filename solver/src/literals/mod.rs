//! The built-in families on literals, for every solver.
//!
//! | part | job |
//! |---|---|
//! | [`compute`] | what an application equals: `2 + 3 ~ 5`, `n + 0 ~ n` |
//! | [`invert`] | what an equation forces on the operands: from `?n + 3 ~ 5`, `?n ~ 2` |

mod compute;
pub(crate) mod invert;

use coax_core_ir::limits::MAX_NATURAL_DIGITS;
use coax_core_ir::{Arena, BuiltInRule, Equation, Operation, Type, TypeLiteral, TypeShape};
use num_bigint::BigUint;

use crate::{Context, Fact};

/// Reading and writing this many characters of literals costs one step of the budget.
const CHARACTERS_PER_STEP: usize = 32;

/// An application of a built-in family.
#[derive(Clone, Copy)]
pub(crate) struct Application<'a> {
    pub(crate) operation: Operation,
    /// The constructors that it may give, with their kinds.
    pub(crate) outcomes: &'a [Type<'a>],
    pub(crate) operands: &'a [Type<'a>],
}

/// A number has more digits than the checker computes with.
struct TooLarge;

impl<'a> Application<'a> {
    pub(crate) fn of(ty: Type<'a>) -> Option<Application<'a>> {
        let TypeShape::Family(name, arguments) = ty.shape() else { return None };
        let operation = Operation::named(name)?;
        let (outcomes, operands) = arguments.split_at_checked(operation.outcomes())?;
        Some(Application { operation, outcomes, operands })
    }
}

impl<'a> Context<'a> {
    /// One step at a built-in family, by its operands as they are written.
    ///
    /// It charges the budget for long literals; the caller learns of that when it next spends.
    pub(crate) fn compute(&mut self, ty: Type<'a>) -> Option<Fact<'a>> {
        let (arena, application) = (self.arena, Application::of(ty)?);
        let result = compute::result(arena, application).unwrap_or_else(|TooLarge| {
            self.leave_undone(|| format!("a number has more than {MAX_NATURAL_DIGITS} digits"));
            None
        });
        let literals = application.operands.iter().chain(&result);
        let length: usize = literals.map(|&literal| length(arena, literal)).sum();
        self.spend((length / CHARACTERS_PER_STEP) as u64).ok()?;
        let equation = Equation::new(ty, result?);
        Some(Fact { equation, evidence: arena.by_rule(BuiltInRule::Compute(equation)) })
    }
}

fn length<'a>(arena: Arena<'a>, ty: Type<'a>) -> usize {
    match arena.as_type_literal(ty) {
        Some(TypeLiteral::Natural(text) | TypeLiteral::Symbol(text)) => text.len(),
        _ => 0,
    }
}

fn number(digits: &str) -> Result<BigUint, TooLarge> {
    let parsed = (digits.len() <= MAX_NATURAL_DIGITS).then(|| digits.parse().ok());
    parsed.flatten().ok_or(TooLarge)
}

fn natural<'a>(arena: Arena<'a>, value: impl ToString) -> Type<'a> {
    arena.type_literal(TypeLiteral::Natural(&value.to_string()))
}

fn symbol<'a>(arena: Arena<'a>, text: &str) -> Type<'a> {
    arena.type_literal(TypeLiteral::Symbol(text))
}

fn character(arena: Arena<'_>, letter: char) -> Type<'_> {
    arena.type_literal(TypeLiteral::Char(letter))
}

/// The first character of `text`, and the rest.
fn halves<'a>(arena: Arena<'a>, text: &str) -> Option<[Type<'a>; 2]> {
    let mut rest = text.chars();
    rest.next().map(|first| [character(arena, first), symbol(arena, rest.as_str())])
}
