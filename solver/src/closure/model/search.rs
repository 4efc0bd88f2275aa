//! Fills in the tables of an algebra by backtracking, one cell at a time.
//!
//! The tables stay partial: a cell gets a value only when the goal or a rule's right side needs it.

use coax_core_ir::limits::deeper;

use super::rules::{Problem, Rule, Term};

/// No table may have more cells than this, nor any rule more instances.
const LARGEST_TABLE: usize = 1 << 12;

type Value = u8;

/// What a term comes to in the tables so far.
#[derive(Clone, Copy)]
enum Outcome {
    Is(Value),
    /// Its arguments have values, and this is its own cell.
    Open(usize),
    /// This cell, further in, has no value.
    Waits(usize),
}

/// What the rules say of the tables so far.
enum State {
    Model,
    Conflict,
    /// This cell must have some value.
    Needs(usize),
}

pub(super) struct Search<'p> {
    problem: &'p Problem,
    values: Value,
    /// Where each operation's table begins in `cells`.
    tables: Vec<usize>,
    cells: Vec<Option<Value>>,
    /// The cells that have values, oldest first.
    filled: Vec<usize>,
    look_ups: u64,
}

impl<'p> Search<'p> {
    /// A search among algebras of so many `values`, unless their tables are too large.
    pub(super) fn new(problem: &'p Problem, values: Value) -> Option<Search<'p>> {
        let size = |exponent: usize| {
            usize::from(values).checked_pow(exponent as u32).filter(|&it| it <= LARGEST_TABLE)
        };
        problem.rules.iter().try_for_each(|rule| size(rule.parameters).map(drop))?;
        let (mut tables, mut cells) = (Vec::new(), Vec::new());
        for &arity in &problem.arities {
            tables.push(cells.len());
            cells.resize(cells.len() + size(arity)?, None);
        }
        Some(Search { problem, values, tables, cells, filled: Vec::new(), look_ups: 0 })
    }

    /// Whether there is a model. It takes its look-ups from `allowance`, and stops when that is gone.
    pub(super) fn run(mut self, allowance: &mut u64) -> bool {
        let found = self.complete(0, *allowance);
        *allowance = allowance.saturating_sub(self.look_ups);
        found
    }

    /// Values that no cell has yet are all alike, so only one beyond those `in_use` is tried.
    fn complete(&mut self, in_use: Value, allowance: u64) -> bool {
        if self.look_ups >= allowance {
            return false;
        }
        let cell = match self.propagate() {
            State::Model => return true,
            State::Conflict => return false,
            State::Needs(cell) => cell,
        };
        let mark = self.filled.len();
        (0..self.values.min(in_use + 1)).any(|value| {
            self.filled.drain(mark..).for_each(|cell| self.cells[cell] = None);
            self.fill(cell, value);
            deeper(|| self.complete(in_use.max(value + 1), allowance))
        })
    }

    fn fill(&mut self, cell: usize, value: Value) {
        self.cells[cell] = Some(value);
        self.filled.push(cell);
    }

    /// Fills every cell that the rules force.
    fn propagate(&mut self) -> State {
        let problem = self.problem;
        loop {
            let (filled, mut needed) = (self.filled.len(), None);
            match problem.goal.each_ref().map(|side| self.evaluate(side, &[])) {
                [Outcome::Is(left), Outcome::Is(right)] if left == right => return State::Conflict,
                [Outcome::Open(cell) | Outcome::Waits(cell), _]
                | [_, Outcome::Open(cell) | Outcome::Waits(cell)] => needed = Some(cell),
                _ => {}
            }
            for rule in &problem.rules {
                match self.enforce(rule) {
                    State::Model => {}
                    State::Conflict => return State::Conflict,
                    State::Needs(cell) => needed = needed.or(Some(cell)),
                }
            }
            if self.filled.len() == filled {
                return needed.map_or(State::Model, State::Needs);
            }
        }
    }

    /// Looks at every instance of one rule.
    fn enforce(&mut self, rule: &Rule) -> State {
        let mut arguments: smallvec::SmallVec<[Value; 16]> =
            smallvec::smallvec![0; rule.parameters];
        let mut needed = None;
        loop {
            if let Outcome::Is(left) = self.evaluate(&rule.left, &arguments) {
                match self.evaluate(&rule.right, &arguments) {
                    Outcome::Is(right) if left == right => {}
                    Outcome::Is(_) => return State::Conflict,
                    Outcome::Open(cell) => self.fill(cell, left),
                    Outcome::Waits(cell) => needed = needed.or(Some(cell)),
                }
            }
            let Some(next) = arguments.iter().position(|&it| it + 1 < self.values) else {
                return needed.map_or(State::Model, State::Needs);
            };
            arguments[..next].fill(0);
            arguments[next] += 1;
        }
    }

    fn evaluate(&mut self, term: &Term, arguments: &[Value]) -> Outcome {
        let (operation, parts) = match term {
            Term::Parameter(position) => return Outcome::Is(arguments[*position]),
            Term::Apply(operation, parts) => (*operation, parts),
        };
        self.look_ups += 1;
        let mut offset = 0;
        for part in parts {
            match self.evaluate(part, arguments) {
                Outcome::Is(value) => {
                    offset = offset * usize::from(self.values) + usize::from(value)
                }
                Outcome::Open(cell) | Outcome::Waits(cell) => return Outcome::Waits(cell),
            }
        }
        let cell = self.tables[operation] + offset;
        self.cells[cell].map_or(Outcome::Open(cell), Outcome::Is)
    }
}
