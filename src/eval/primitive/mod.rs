//! The primitives: what each does, and the one type at which a program may declare it.

pub(super) mod floating;
mod table;

use coax_core_ir::{Arena, Name, Primitive, Strictness, Type, TypeShape};
use num_bigint::BigInt;

use super::EvalError;
use super::code::Constant;
use super::heap::{Scope, Thunk};
use super::machine::{Machine, Step};

/// A result, or the message of the error that the program stops with.
type Partial<T> = Result<T, &'static str>;

#[derive(Clone, Copy)]
pub(super) enum Operation {
    /// Computes a constant of the last type from constants of the others.
    Compute(&'static [Name], Name, fn(Operands<'_>) -> Partial<Constant>),
    /// The same, in a time that grows with the product of the first and the last operand's sizes.
    ComputeSlowly(&'static [Name], Name, fn(Operands<'_>) -> Partial<Constant>),
    /// Looks at constants of the given types, and picks one of so many further arguments.
    Choose(&'static [Name], u32, fn(Operands<'_>) -> u32),
    Uncons,
    Write,
    Fail,
    /// Evaluates its first argument, and gives the second the message if that fails.
    Catch,
    /// Makes its first argument, wherever that is shared, into the second. Goes on with the third.
    Overwrite,
    /// Returns its argument at another type.
    Trust,
}

/// What the name of an [`Operation::Trust`] starts with. The rest names the function that needs it.
const TRUSTED: &str = "trusted_";

/// The evaluated arguments of an operation. They have the types that it asks for.
#[derive(Clone, Copy)]
pub(super) struct Operands<'o>(&'o [Constant]);

/// What a declared primitive does, and which of its parameters to evaluate first.
pub(super) fn find<'a>(
    arena: Arena<'a>,
    declared: &Primitive<'a>,
) -> Result<(Operation, Vec<Strictness>), EvalError> {
    let name = arena.text(declared.name);
    let operation =
        table::named(unqualified(name)).ok_or_else(|| EvalError::UnknownPrimitive(name.into()))?;
    let (lazy, result) = operation.lazy_parameters_and_result(arena);
    let strict = operation.strict_parameters().iter().map(|&ty| arena.con(ty));
    let ty = strict.chain(lazy.iter().copied()).rfold(result, |to, from| arena.function(from, to));
    let ty = (0..ty.loose_bound()).fold(ty, |ty, _| arena.ty(TypeShape::Forall(arena.star(), ty)));
    if ty != declared.ty {
        return Err(EvalError::MistypedPrimitive(name.into()));
    }
    let mut parameters = vec![Strictness::Strict; operation.strict_parameters().len()];
    parameters.extend(lazy.iter().map(|_| Strictness::Lazy));
    Ok((operation, parameters))
}

/// The name by which a user knows a primitive, unless it is one that cannot forge an equality.
pub(super) fn unsafe_name<'a>(arena: Arena<'a>, declared: &Primitive<'a>) -> Option<&'a str> {
    let name = arena.text(declared.name);
    match find(arena, declared) {
        Ok((Operation::Trust, _)) => unqualified(name).strip_prefix(TRUSTED),
        Ok(_) => None,
        Err(_) => Some(name),
    }
}

/// A library name that clashes with one of the program's is qualified.
fn unqualified(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

impl Operation {
    fn strict_parameters(self) -> &'static [Name] {
        match self {
            Operation::Compute(parameters, ..)
            | Operation::ComputeSlowly(parameters, ..)
            | Operation::Choose(parameters, ..) => parameters,
            Operation::Uncons => &[Name::TEXT],
            Operation::Write => &[Name::CHAR],
            Operation::Fail | Operation::Catch | Operation::Overwrite | Operation::Trust => &[],
        }
    }

    fn lazy_parameters_and_result(self, arena: Arena<'_>) -> (Vec<Type<'_>>, Type<'_>) {
        let [any, other] = [0, 1].map(|index| arena.ty(TypeShape::Bound(index)));
        match self {
            Operation::Compute(_, result, _) | Operation::ComputeSlowly(_, result, _) => {
                (Vec::new(), arena.con(result))
            }
            Operation::Choose(_, outcomes, _) => (vec![any; outcomes as usize], any),
            Operation::Uncons => {
                let rest = arena.function(arena.con(Name::TEXT), any);
                (vec![any, arena.function(arena.con(Name::CHAR), rest)], any)
            }
            Operation::Write => (vec![any], any),
            Operation::Fail => (vec![arena.con(Name::INT)], any),
            Operation::Catch => (vec![any, arena.function(arena.con(Name::TEXT), any)], any),
            Operation::Overwrite => (vec![other, other, any], any),
            Operation::Trust => (vec![other], any),
        }
    }

    /// Acts on the arguments in `scope`, of which the strict ones have been evaluated.
    pub(super) fn apply(self, machine: &mut Machine, scope: Scope) -> Result<Step, EvalError> {
        let constants = self.operands(machine, scope)?;
        let operands = Operands(&constants);
        machine.spend(self.cost(&constants))?;
        let lazy = |index| machine.variable(scope, constants.len() as u32 + index);
        Ok(match self {
            Operation::Compute(_, _, compute) | Operation::ComputeSlowly(_, _, compute) => {
                let result = compute(operands).map_err(|why| EvalError::ErrorCalled(why.into()))?;
                machine.produce(result)
            }
            Operation::Choose(_, _, choose) => Step::Enter(lazy(choose(operands))),
            Operation::Uncons => {
                let outcomes = [lazy(0), lazy(1)];
                Step::Enter(uncons(machine, &constants[0], outcomes))
            }
            Operation::Write => {
                let next = lazy(0);
                machine.output.push(operands.character(0));
                Step::Enter(next)
            }
            Operation::Fail => {
                let message = lazy(0);
                machine.fail(message)
            }
            Operation::Catch => {
                let (attempt, handler) = (lazy(0), lazy(1));
                machine.catch(attempt, handler)
            }
            Operation::Overwrite => {
                let (old, new, next) = (lazy(0), lazy(1), lazy(2));
                machine.overwrite(old, new);
                Step::Enter(next)
            }
            Operation::Trust => Step::Enter(lazy(0)),
        })
    }

    fn cost(self, operands: &[Constant]) -> u64 {
        match self {
            Operation::Uncons => 0,
            Operation::ComputeSlowly(..) => operands[0].weight_with(&operands[operands.len() - 1]),
            _ => operands.iter().map(Constant::weight).sum(),
        }
    }

    fn operands(self, machine: &mut Machine, scope: Scope) -> Result<Vec<Constant>, EvalError> {
        let operand = |(&ty, level)| {
            let constant = machine.constant(machine.variable(scope, level));
            let wrong = EvalError::WentWrong("a primitive is given a value of another type");
            let stored = if ty == Name::NATURAL { Name::INTEGER } else { ty };
            constant.filter(|constant| constant.type_name() == stored).ok_or(wrong)
        };
        self.strict_parameters().iter().zip(0..).map(operand).collect()
    }
}

/// The outcome to go on with, whose arguments are then on the stack.
fn uncons(machine: &mut Machine, text: &Constant, [empty, more]: [Thunk; 2]) -> Thunk {
    let Constant::Text(whole, start) = text else { return empty };
    let Some(first) = whole[*start as usize..].chars().next() else { return empty };
    let rest = Constant::Text(whole.clone(), start + first.len_utf8() as u32);
    for argument in [rest, Constant::Char(first.into())] {
        let argument = machine.allocate_constant(argument);
        machine.push_argument(argument);
    }
    more
}

impl<'o> Operands<'o> {
    fn int(self, index: usize) -> i64 {
        match self.0[index] {
            Constant::Int(value) => value,
            Constant::Char(code) => code.into(),
            _ => unreachable!("the types of the operands have been checked"),
        }
    }

    fn integer(self, index: usize) -> &'o BigInt {
        match &self.0[index] {
            Constant::Integer(value) => value,
            _ => unreachable!("the types of the operands have been checked"),
        }
    }

    fn double(self, index: usize) -> f64 {
        floating::from_bits(self.int(index))
    }

    fn character(self, index: usize) -> char {
        char::from_u32(self.int(index) as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
    }
}
