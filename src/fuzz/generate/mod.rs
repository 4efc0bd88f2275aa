//! Makes random theories, and goals about them whose answers are known without a solver.
//!
//! | file | makes |
//! |---|---|
//! | `theory` | open and closed families, whose equations terminate |
//! | `givens` | givens that hold in a model, that loop, or that relate `forall` types |
//! | `derivation` | equations that follow from the givens, each with its proof |
//! | `goal` | wanteds, nested implications and flexible variables |
//! | `computation` | programs on Peano numbers, and goals that run them |
//! | `literals`, `roles`, `kinds` | goals on what version 2 of Core adds, each from a `sketch` |
//! | `variant` | a goal with its givens shuffled, flipped or added to |

mod computation;
mod derivation;
mod givens;
mod goal;
mod kinds;
mod literals;
mod roles;
mod sketch;
mod theory;
mod variant;

use coax_core_ir::{Arena, Declaration, Name, Span, Type, TypeConstructor};
use fastrand::Rng;

use super::evaluator::Rules;
use super::knowledge::Knowledge;
use super::{Sort, Truth};
use crate::Goal;
use crate::problem::Problem;
use sketch::Sketch;
pub(super) use variant::Variant;

/// A goal, and what is known of it.
pub(super) struct Case<'a> {
    pub(super) goal: Goal<'a>,
    pub(super) sort: Sort,
    pub(super) truth: Truth,
    pub(super) knowledge: Knowledge<'a>,
    /// The goal in another form, which has a proof if the goal has one.
    pub(super) variant: Option<Variant<'a>>,
}

/// One theory, and `count` goals about it. Goal `n` is named for `first + n`.
pub(super) fn batch<'a>(
    arena: Arena<'a>,
    rng: &mut Rng,
    first: u64,
    count: usize,
) -> (Problem<'a>, Vec<Case<'a>>) {
    let mut problem = Problem::default();
    let constructors = Constructors::declare(arena, &mut problem);
    let signature = theory::generate(arena, rng, constructors, &mut problem);
    let functions = computation::Functions::generate(arena, rng, constructors, &mut problem);
    let newtypes = roles::Newtypes::generate(arena, rng, constructors, &mut problem);
    let kinds = kinds::Kinds::declare(arena, &mut problem);
    let rules = Rules::of(arena, &problem);
    let case = |position: usize| {
        let name = arena.name(&format!("goal{}", first + position as u64));
        let steps = computation::steps_at(position);
        let computed = steps.and_then(|steps| functions.case(name, &rules, rng, steps));
        computed.unwrap_or_else(|| match rng.u32(..20) {
            0 => literals::sketch(arena, rng).into_case(name, Sort::Literals, rng),
            1 => newtypes.sketch(rng).into_case(name, Sort::Roles, rng),
            2 => kinds.sketch(rng).into_case(name, Sort::Kinds, rng),
            _ => goal::Generator::new(&rules, &signature, rng.fork()).case(name),
        })
    };
    let cases = (0..count).map(case).collect();
    (problem, cases)
}

/// The type constructors of every theory.
#[derive(Clone, Copy)]
struct Constructors<'a> {
    int: Type<'a>,
    char: Type<'a>,
    zero: Type<'a>,
    successor: Type<'a>,
    list: Type<'a>,
    wrap: Type<'a>,
    pair: Type<'a>,
    arrow: Type<'a>,
}

impl<'a> Constructors<'a> {
    fn declare(arena: Arena<'a>, problem: &mut Problem<'a>) -> Constructors<'a> {
        let star = arena.star();
        let mut declare = |text, arity| {
            let kind = (0..arity).fold(star, |result, _| arena.function(star, result));
            arena.con(declare_constructor(arena, problem, text, kind))
        };
        Constructors {
            int: arena.con(Name::INT),
            char: arena.con(Name::CHAR),
            zero: declare("Z", 0),
            successor: declare("S", 1),
            list: declare("[]", 1),
            wrap: declare("Wrap", 1),
            pair: declare("(,)", 2),
            arrow: arena.con(Name::ARROW),
        }
    }

    /// Each, with its arity.
    fn all(self) -> [(Type<'a>, usize); 8] {
        let Constructors { int, char, zero, successor, list, wrap, pair, arrow } = self;
        [
            (int, 0),
            (char, 0),
            (zero, 0),
            (successor, 1),
            (list, 1),
            (wrap, 1),
            (pair, 2),
            (arrow, 2),
        ]
    }

    fn unary(self) -> [Type<'a>; 3] {
        [self.successor, self.list, self.wrap]
    }
}

fn declare_constructor<'a>(
    arena: Arena<'a>,
    problem: &mut Problem<'a>,
    text: &str,
    kind: Type<'a>,
) -> Name {
    let name = arena.name(text);
    problem.types.push(Declaration::Type(TypeConstructor { span: Span::NONE, name, kind }));
    name
}

/// Choices that the generators make all the time.
trait Choose {
    /// One of some items, of which there is at least one.
    fn pick<T: Copy>(&mut self, items: &[T]) -> T;

    /// True once in `times`.
    fn one_in(&mut self, times: u32) -> bool;
}

impl Choose for Rng {
    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        // A `usize` would make a seed mean different goals on different machines.
        items[self.u32(..items.len() as u32) as usize]
    }

    fn one_in(&mut self, times: u32) -> bool {
        self.u32(..times) == 0
    }
}
