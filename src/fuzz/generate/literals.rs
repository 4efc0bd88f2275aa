//! Goals about numbers and symbols, whose values are computed here with machine arithmetic.

use coax_core_ir::{Arena, BuiltInRule, Equation, Name, Operation, Type, TypeLiteral};
use coax_solver::Fact;
use coax_solver::evidence::Build;
use fastrand::Rng;

use super::{Choose, Sketch};
use crate::fuzz::Truth;

/// An expression, with a proof that it equals a literal.
type Evaluated<'a> = Fact<'a>;

pub(super) fn sketch<'a>(arena: Arena<'a>, rng: &mut Rng) -> Sketch<'a> {
    let kind = arena.con(if rng.one_in(4) { Name::SYMBOL } else { Name::NATURAL });
    let mut maker = Maker { arena, rng, kind, variables: Vec::new() };
    let mut sketch = Sketch::new(arena);
    for name in &["m", "n"][..maker.rng.pick(&[0, 1, 2])] {
        let (variable, definition) = (sketch.variable(name, kind), maker.expression(1));
        let given = sketch.assume(Equation::new(variable, definition.equation.left));
        let equation = Equation::new(variable, definition.equation.right);
        maker.variables.push(Fact { equation, evidence: arena.trans(given, definition.evidence) });
    }
    let (fact, other) = (maker.expression(3), maker.expression(1));
    let Equation { left, right } = fact.equation;
    match maker.rng.u32(..3) {
        0 if other.equation.right != right => {
            sketch.want(Equation::new(left, other.equation.left), Truth::False)
        }
        1 => sketch.want_value_of(fact, kind),
        _ => sketch.want_proved(fact),
    }
    sketch
}

struct Maker<'a, 'r> {
    arena: Arena<'a>,
    rng: &'r mut Rng,
    /// That of numbers, or of symbols.
    kind: Type<'a>,
    variables: Vec<Evaluated<'a>>,
}

impl<'a> Maker<'a, '_> {
    fn expression(&mut self, depth: u32) -> Evaluated<'a> {
        if depth == 0 || self.rng.one_in(4) {
            return self.leaf();
        }
        let (arena, operands) = (self.arena, [(); 2].map(|()| self.expression(depth - 1)));
        let values = operands.map(|operand| operand.equation.right);
        let Some((operation, value)) = self.operate(values) else { return operands[0] };
        let call = |arguments: [Type<'a>; 2]| arena.family(operation.name(), &arguments);
        let inside = arena.under_family(operation.name(), &operands.map(|it| it.evidence));
        let step = arena.by_rule(BuiltInRule::Compute(Equation::new(call(values), value)));
        let equation = Equation::new(call(operands.map(|it| it.equation.left)), value);
        Fact { equation, evidence: arena.trans(inside, step) }
    }

    fn leaf(&mut self) -> Evaluated<'a> {
        if !self.variables.is_empty() && self.rng.bool() {
            return self.rng.pick(&self.variables);
        }
        let literal = self.arena.type_literal(match self.kind == self.arena.con(Name::SYMBOL) {
            true => TypeLiteral::Symbol(self.rng.pick(&["", "a", "ab", "é\"1"])),
            false => TypeLiteral::Natural(self.rng.pick(&["0", "1", "2", "3", "7", "100"])),
        });
        Fact { equation: Equation::new(literal, literal), evidence: self.arena.refl(literal) }
    }

    /// A random operation and its result, unless that is undefined or large.
    fn operate(&mut self, operands: [Type<'a>; 2]) -> Option<(Operation, Type<'a>)> {
        use Operation::{Add, AppendSymbol, Div, Mod, Multiply, Power, Subtract};
        use TypeLiteral::{Natural, Symbol};
        let arena = self.arena;
        let (m, n): (u64, u64) = match operands.map(|it| arena.as_type_literal(it)) {
            [Some(Natural(m)), Some(Natural(n))] => (m.parse().ok()?, n.parse().ok()?),
            [Some(Symbol(s)), Some(Symbol(t))] => {
                return Some((AppendSymbol, arena.type_literal(Symbol(&[s, t].concat()))));
            }
            _ => return None,
        };
        let (operation, value) = self.rng.pick(&[
            (Add, m.checked_add(n)),
            (Multiply, m.checked_mul(n)),
            (Subtract, m.checked_sub(n)),
            (Div, m.checked_div(n)),
            (Mod, m.checked_rem(n)),
            (Power, u32::try_from(n).ok().and_then(|n| m.checked_pow(n))),
        ]);
        Some((operation, arena.type_literal(Natural(&value?.to_string()))))
    }
}
