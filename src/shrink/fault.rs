//! The ways in which a solver can be at fault, and how each shows.

use coax_core_ir::Arena;

use crate::problem::Problem;
use crate::solver::Solver;
use crate::{GoalReport, Options, Report, Status, Verdict};

/// What is wrong with a solver's answer, from the gravest to the mildest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// It panics, or its process fails.
    Crash,
    /// The checker refuses its evidence.
    RefusedEvidence,
    /// It proves a goal that is false in a model, and the checker accepts that.
    ProvedFalsehood,
    /// It says `unproved` of a goal that has a proof.
    MissedProof,
    /// It gives up where the other solver answers.
    GaveUp,
    /// Its evidence uses more givens and axioms than the other solver's.
    LongerEvidence,
}

impl Fault {
    /// How JSON and the names of files spell it.
    pub fn name(self) -> &'static str {
        match self {
            Fault::Crash => "crash",
            Fault::RefusedEvidence => "refused-evidence",
            Fault::ProvedFalsehood => "proved-falsehood",
            Fault::MissedProof => "missed-proof",
            Fault::GaveUp => "gave-up",
            Fault::LongerEvidence => "longer-evidence",
        }
    }

    /// What it means for a run that finds it.
    pub fn status(self) -> Status {
        if self <= Fault::ProvedFalsehood { Status::Bug } else { Status::Rejected }
    }
}

/// A fault as it showed on some problem.
#[derive(Clone)]
pub(crate) struct Symptom {
    pub(crate) fault: Fault,
    /// The name of the solver that is at fault.
    pub(crate) solver: String,
    /// A sentence about it.
    pub(crate) description: String,
}

impl Symptom {
    /// `predicate` says what the solver does.
    pub(crate) fn new(fault: Fault, solver: &dyn Solver, predicate: &str) -> Symptom {
        let solver = solver.name().to_owned();
        Symptom { fault, description: format!("`{solver}` {predicate}"), solver }
    }

    /// A crash or refused evidence anywhere in a report.
    pub(crate) fn of_report(solver: &dyn Solver, report: &Report<'_>) -> Option<Symptom> {
        let bug = report.diagnostics.iter().find(|it| Status::of(it) == Status::Bug)?;
        Some(match report.goals.is_empty() {
            true => Symptom::new(Fault::Crash, solver, &format!("fails: {}", bug.message)),
            false => {
                let reason = bug.notes.first().unwrap_or(&bug.message);
                let predicate = format!("gives evidence that the checker refuses: {reason}");
                Symptom::new(Fault::RefusedEvidence, solver, &predicate)
            }
        })
    }

    /// How the first of two solvers does worse on a goal than the second.
    fn of_contest(solvers: [&dyn Solver; 2], goals: [&GoalReport<'_>; 2]) -> Option<Symptom> {
        let (other, uses) = (solvers[1].name(), goals.map(GoalReport::uses));
        let (fault, predicate) = match goals.map(|goal| &goal.verdict) {
            [Verdict::Unproved, Verdict::Proved] => {
                (Fault::MissedProof, format!("says `unproved`, but `{other}` proves it"))
            }
            [Verdict::GaveUp(_), answer @ (Verdict::Proved | Verdict::Unproved)] => {
                (Fault::GaveUp, format!("gives up, but `{other}` says `{}`", answer.name()))
            }
            [Verdict::Proved, Verdict::Proved] if uses[0] > uses[1] => (
                Fault::LongerEvidence,
                format!("needs {} uses, but `{other}` {}", uses[0], uses[1]),
            ),
            _ => return None,
        };
        Some(Symptom::new(fault, solvers[0], &predicate))
    }

    pub(crate) fn is_like(&self, other: &Symptom) -> bool {
        (self.fault, &self.solver) == (other.fault, &other.solver)
    }
}

/// A solver, and perhaps another to hold it against.
#[derive(Clone, Copy)]
pub(crate) struct Contest<'c> {
    pub(crate) options: &'c Options<'c>,
    pub(crate) rival: Option<&'c dyn Solver>,
}

impl<'c> Contest<'c> {
    /// The options for each solver.
    pub(crate) fn entrants(self) -> impl Iterator<Item = Options<'c>> {
        [self.options.solver].into_iter().chain(self.rival).map(move |solver| {
            let mut options = self.options.clone();
            options.solver = solver;
            options
        })
    }

    /// The gravest fault that either solver shows on a problem. Of equals, the first solver's.
    pub(crate) fn symptom<'a>(self, arena: Arena<'a>, problem: &Problem<'a>) -> Option<Symptom> {
        let mut results = Vec::new();
        for options in self.entrants() {
            let report = problem.attempt(arena, &options);
            if let Some(symptom) = Symptom::of_report(options.solver, &report) {
                return Some(symptom);
            }
            results.push((options.solver, report.goals));
        }
        let [first, second] = &results[..] else { return None };
        let symptoms = [(first, second), (second, first)].into_iter().flat_map(|(one, other)| {
            let goals = one.1.iter().zip(&other.1);
            goals.filter_map(|goals| Symptom::of_contest([one.0, other.0], goals.into()))
        });
        symptoms.min_by_key(|symptom| symptom.fault)
    }
}
