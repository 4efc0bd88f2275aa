//! The result of a run: how the solver answered each sort of goal, and its faults.

use std::collections::BTreeMap;
use std::fmt;

use crate::shrink::Shrunk;
use crate::wording::counted;
use crate::{Status, Verdict};

/// A sort of generated goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Sort {
    /// Its givens are true of some finite types.
    Consistent,
    /// It has a given such as `v ~ [F v]`.
    Looping,
    /// It has a given between `forall` types.
    Quantified,
    /// Its givens are arbitrary, and often clash.
    Contradictory,
    /// It runs a recursive program, without givens.
    Computation,
    /// It computes with numbers or symbols.
    Literals,
    /// It wants `Coercible`.
    Roles,
    /// Its givens equate kinds.
    Kinds,
}

impl Sort {
    /// How output spells it.
    pub fn name(self) -> &'static str {
        match self {
            Sort::Consistent => "consistent",
            Sort::Looping => "looping",
            Sort::Quantified => "quantified",
            Sort::Contradictory => "contradictory",
            Sort::Computation => "computation",
            Sort::Literals => "literals",
            Sort::Roles => "roles",
            Sort::Kinds => "kinds",
        }
    }
}

/// What is known of a generated goal without a solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Truth {
    /// It was built from a proof, or its sides evaluate to one type.
    Provable,
    /// Its givens are true in some model, and a wanted is false there.
    False,
    /// Nothing.
    Unknown,
}

/// How a solver answered some goals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// How many goals there were. Those not counted below had no valid answer.
    pub goals: u64,
    /// How many it proved.
    pub proved: u64,
    /// How many it called unproved.
    pub unproved: u64,
    /// On how many it gave up.
    pub gave_up: u64,
}

impl Tally {
    pub(super) fn count(&mut self, verdict: Option<&Verdict>) {
        self.goals += 1;
        match verdict {
            Some(Verdict::Proved) => self.proved += 1,
            Some(Verdict::Unproved) => self.unproved += 1,
            Some(Verdict::GaveUp(_)) => self.gave_up += 1,
            _ => {}
        }
    }

    fn add(&mut self, other: &Tally) {
        self.goals += other.goals;
        self.proved += other.proved;
        self.unproved += other.unproved;
        self.gave_up += other.gave_up;
    }
}

pub(super) type Verdicts = BTreeMap<(Sort, Truth), Tally>;

/// What a run found. It displays as a table of verdicts, followed by one line about the faults.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The distinct faults that were shrunk, which are a few of each sort.
    pub faults: Vec<Shrunk>,
    /// How many goals showed a fault.
    pub failures: u64,
    solver: String,
    seed: u64,
    verdicts: Verdicts,
}

impl Summary {
    pub(super) fn new(solver: &str, seed: u64) -> Summary {
        let (faults, verdicts) = Default::default();
        Summary { faults, failures: 0, solver: solver.to_owned(), seed, verdicts }
    }

    pub(super) fn add_verdicts(&mut self, verdicts: &Verdicts) {
        verdicts.iter().for_each(|(&key, tally)| self.verdicts.entry(key).or_default().add(tally));
    }

    /// Goals that shrink to the same text, but for their names, are one fault.
    pub(super) fn add_fault(&mut self, shrunk: Shrunk) {
        let nameless = |it: &Shrunk| it.text.replace(|it: char| it.is_ascii_digit(), "");
        if !self.faults.iter().any(|known| nameless(known) == nameless(&shrunk)) {
            self.faults.push(shrunk);
        }
    }

    /// The solver's verdicts on the goals that `counts` picks.
    pub fn tally(&self, counts: impl Fn(Sort, Truth) -> bool) -> Tally {
        let mut total = Tally::default();
        let picked = self.verdicts.iter().filter(|&(&(sort, truth), _)| counts(sort, truth));
        picked.for_each(|(_, tally)| total.add(tally));
        total
    }

    /// The worst of its faults.
    pub fn status(&self) -> Status {
        self.faults.iter().map(|shrunk| shrunk.fault.status()).max().unwrap_or_default()
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut row = |label: &str, cells: [&dyn fmt::Display; 5]| {
            write!(formatter, "{label:13}")?;
            cells.iter().try_for_each(|cell| write!(formatter, " {cell:>9}"))?;
            writeln!(formatter)
        };
        row("", [&"goals", &"known", &"proved", &"unproved", &"gave-up"])?;
        let mut sorts: Vec<_> = self.verdicts.keys().map(|&(sort, _)| sort).collect();
        sorts.dedup();
        for sort in sorts {
            let all = self.tally(|it, _| it == sort);
            let known = self.tally(|it, truth| it == sort && truth != Truth::Unknown).goals;
            row(sort.name(), [&all.goals, &known, &all.proved, &all.unproved, &all.gave_up])?;
        }
        let goals = counted(self.tally(|_, _| true).goals, "goal");
        write!(formatter, "`{}` on {goals} of seed {}: ", self.solver, self.seed)?;
        match self.failures {
            0 => writeln!(formatter, "no faults"),
            failures => {
                let (failures, shrunk) = (counted(failures, "fault"), self.faults.len());
                writeln!(formatter, "FAILED, with {failures}; {shrunk} shrunk")
            }
        }
    }
}
