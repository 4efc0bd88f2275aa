//! Random programs on Peano numbers, and goals that run them for up to thousands of steps.
//!
//! Each function recurses on its first argument, and calls those before it. Its branches are
//! arguments of a closed family with a non-linear pattern, as in type-level Haskell:
//!
//! ```text
//! type family IfSame x y t e where { IfSame x x t e = t; IfSame x y t e = e }
//! type instance Run2 (S x) y z = IfSame (Add x z) y Z (Run2 x (S y) (Run1 x y z))
//! ```
//!
//! One more is a backtracking search, with random constraints. It compares the same few numbers
//! again and again, each time evaluated to another depth.

use std::ops::Range;

use coax_core_ir::{Arena, Equation, Name, Type};
use fastrand::Rng;

use super::theory::{Openness, declare};
use super::{Case, Choose, Constructors};
use crate::fuzz::evaluator::{Evaluator, Rules};
use crate::fuzz::knowledge::Knowledge;
use crate::fuzz::{Sort, Truth};
use crate::problem::Problem;
use crate::{Entailment, Goal};

const FUNCTIONS: usize = 4;

/// How many calls are tried in search of one that takes the wanted number of steps.
const TRIES: u32 = 6;

/// How many steps the goal at this position of a batch should take, if it is a computation.
pub(super) fn steps_at(position: usize) -> Option<Range<u32>> {
    match position % 250 {
        25 => Some(300..4000),
        5 | 55 | 105 | 155 | 205 => Some(20..300),
        _ => None,
    }
}

pub(super) struct Functions<'a> {
    arena: Arena<'a>,
    constructors: Constructors<'a>,
    add: Name,
    if_same: Name,
    /// Each takes three numbers.
    defined: Vec<Name>,
    /// `Count length range chosen`: how many ways there are to choose `length` more numbers, all
    /// different. Often there is none, and every branch comes to zero.
    count: Name,
}

/// What a right side may mention.
#[derive(Clone, Copy)]
struct Body<'a, 'v> {
    variables: &'v [Type<'a>],
    /// The function that is being defined, and the argument on which it may recurse.
    recursion: Option<(Name, Type<'a>)>,
}

impl<'a> Functions<'a> {
    /// Adds a program to `problem`.
    pub(super) fn generate(
        arena: Arena<'a>,
        rng: &mut Rng,
        constructors: Constructors<'a>,
        problem: &mut Problem<'a>,
    ) -> Functions<'a> {
        let [add, if_same, count] = ["Add", "IfSame", "Count"].map(|text| arena.name(text));
        let mut program =
            Functions { arena, constructors, add, if_same, defined: Vec::new(), count };
        let variables = || ["x", "y", "z", "w"].map(|it| arena.rigid(arena.name(it), arena.star()));
        let [x, y, z, w] = variables().map(|var| arena.var(var));
        let define =
            |name, patterns: &[_], right| Equation::new(arena.family(name, patterns), right);
        let (zero, next) = (constructors.zero, |ty| arena.app(constructors.successor, ty));

        let sum = next(arena.family(add, &[x, y]));
        let equations = vec![define(add, &[zero, y], y), define(add, &[next(x), y], sum)];
        declare(arena, problem, add, Openness::Open, 2, equations);
        let equations = vec![define(if_same, &[x, x, z, w], z), define(if_same, &[x, y, z, w], w)];
        declare(arena, problem, if_same, Openness::Closed, 4, equations);
        for number in 1..=FUNCTIONS {
            let name = arena.name(&format!("Run{number}"));
            let base = program.expression(rng, Body { variables: &[y, z], recursion: None }, 1);
            let step =
                program.step(rng, Body { variables: &[x, y, z], recursion: Some((name, x)) });
            let equations =
                vec![define(name, &[zero, y, z], base), define(name, &[next(x), y, z], step)];
            let openness = if rng.bool() { Openness::Open } else { Openness::Closed };
            declare(arena, problem, name, openness, 3, equations);
            program.defined.push(name);
        }
        program.add_search(rng, problem);
        program
    }

    fn add_search(&self, rng: &mut Rng, problem: &mut Problem<'a>) {
        let (arena, count, Constructors { zero, successor, pair, .. }) =
            (self.arena, self.count, self.constructors);
        let [each, when, fits] = ["Each", "When", "Fits"].map(|text| arena.name(text));
        let [length, range, new, chosen, distance, old] =
            ["length", "range", "new", "chosen", "distance", "old"]
                .map(|name| arena.var(arena.rigid(arena.name(name), arena.star())));
        let (next, call) =
            (|ty| arena.app(successor, ty), |name, all: &[_]| arena.family(name, all));
        let mut define = |name, [(first, one), (second, other)]: [(&[Type<'a>], Type<'a>); 2]| {
            let equations = vec![
                Equation::new(call(name, first), one),
                Equation::new(call(name, second), other),
            ];
            declare(arena, problem, name, Openness::Closed, first.len(), equations);
        };
        let all = call(each, &[length, range, range, chosen]);
        define(
            count,
            [(&[zero, range, chosen], next(zero)), (&[next(length), range, chosen], all)],
        );

        let is_allowed = call(fits, &[new, next(zero), chosen]);
        let with_new = call(when, &[is_allowed, length, range, arena.apps(pair, &[new, chosen])]);
        let sum = call(self.add, &[with_new, call(each, &[length, range, new, chosen])]);
        define(
            each,
            [(&[length, range, zero, chosen], zero), (&[length, range, next(new), chosen], sum)],
        );

        let further = call(count, &[length, range, chosen]);
        define(
            when,
            [
                (&[zero, length, range, chosen], zero),
                (&[next(new), length, range, chosen], further),
            ],
        );

        let mut constraints = call(fits, &[new, next(distance), chosen]);
        for _ in 0..rng.pick(&[0, 0, 1, 2]) {
            let mut sides = [new, old];
            rng.shuffle(&mut sides);
            let moved = [next(sides[0]), call(self.add, &[sides[0], distance])];
            sides[0] = moved[rng.pick(&[0, 1, 1])];
            rng.shuffle(&mut sides);
            constraints = call(self.if_same, &[sides[0], sides[1], zero, constraints]);
        }
        let constraints = call(self.if_same, &[new, old, zero, constraints]);
        let longer = arena.apps(pair, &[old, chosen]);
        define(
            fits,
            [(&[new, distance, zero], next(zero)), (&[new, distance, longer], constraints)],
        );
    }

    /// A right side that is sure to recurse.
    fn step(&self, rng: &mut Rng, body: Body<'a, '_>) -> Type<'a> {
        let mut result = self.call(rng, body, body.recursion, 1);
        for _ in 0..rng.u32(1..=3) {
            let [one, other] = [(); 2].map(|()| self.expression(rng, body, 1));
            let alternative = self.expression(rng, body, 2);
            result = match rng.bool() {
                true => self.arena.family(self.if_same, &[one, other, alternative, result]),
                false => self.arena.family(self.add, &[alternative, result]),
            };
        }
        result
    }

    fn expression(&self, rng: &mut Rng, body: Body<'a, '_>, depth: u32) -> Type<'a> {
        let part = |rng: &mut Rng| self.expression(rng, body, depth - 1);
        match if depth == 0 { rng.u32(..4) } else { rng.u32(..12) } {
            0 => self.number(rng.u32(..2)),
            1..4 => rng.pick(body.variables),
            4 => self.arena.app(self.constructors.successor, part(rng)),
            5..8 => self.arena.family(self.add, &[(); 2].map(|()| part(rng))),
            8 | 9 => self.arena.family(self.if_same, &[(); 4].map(|()| part(rng))),
            _ if self.defined.is_empty() => part(rng),
            _ => {
                let callee = (rng.pick(&self.defined), part(rng));
                self.call(rng, body, Some(callee), depth - 1)
            }
        }
    }

    /// A function at its first argument, and at two more.
    fn call(
        &self,
        rng: &mut Rng,
        body: Body<'a, '_>,
        callee: Option<(Name, Type<'a>)>,
        depth: u32,
    ) -> Type<'a> {
        let [second, third] = [(); 2].map(|()| self.expression(rng, body, depth));
        callee.map_or(second, |(name, first)| self.arena.family(name, &[first, second, third]))
    }

    fn number(&self, value: u32) -> Type<'a> {
        let Constructors { zero, successor, .. } = self.constructors;
        (0..value).fold(zero, |number, _| self.arena.app(successor, number))
    }

    /// A search among `size` numbers, of which most are chosen already.
    fn search(&self, rng: &mut Rng, size: u32) -> Type<'a> {
        let (mut numbers, free) = ((0..size).collect::<Vec<_>>(), size.div_ceil(3));
        rng.shuffle(&mut numbers);
        let Constructors { zero, pair, .. } = self.constructors;
        let prepend = |rest, &number: &u32| self.arena.apps(pair, &[self.number(number), rest]);
        let chosen = numbers[free as usize..].iter().fold(zero, prepend);
        let length = self.number(free + rng.u32(..2));
        self.arena.family(self.count, &[length, self.number(size), chosen])
    }

    /// A goal that equates a call with its value, or with a wrong one. The call takes about this
    /// many `steps`.
    pub(super) fn case(
        &self,
        name: Name,
        rules: &Rules<'a>,
        rng: &mut Rng,
        steps: Range<u32>,
    ) -> Option<Case<'a>> {
        let (mut size, mut longest, is_search) = (steps.start.ilog2(), None, rng.bool());
        for _ in 0..TRIES {
            let call = if is_search {
                self.search(rng, size)
            } else {
                let numbers = [size, rng.u32(..6), rng.u32(..6)].map(|it| self.number(it));
                self.arena.family(rng.pick(&self.defined), &numbers)
            };
            let mut evaluator = Evaluator::new(rules, steps.end);
            let value = evaluator.value(call);
            longest = value.map(|value| Equation::new(call, value)).or(longest);
            match value {
                Some(_) if evaluator.steps() >= steps.start => break,
                Some(_) => size += size / 2 + 1,
                None => size -= size.div_ceil(4),
            }
        }
        let (mut wanted, mut truth) = (longest?, Truth::Provable);
        if rng.one_in(5) {
            wanted.right = self.arena.app(self.constructors.successor, wanted.right);
            truth = Truth::False;
        }
        let goal = Goal::new(name, Entailment::default().wanted(wanted));
        let knowledge = Knowledge::default();
        Some(Case { goal, sort: Sort::Computation, truth, knowledge, variant: None })
    }
}
