//! Gives a batch of goals to the solvers, and holds each verdict against what is known.

use coax_core_ir::Arena;
use fastrand::Rng;

use super::generate::{self, Case};
use super::summary::Verdicts;
use super::{BATCH, Sort, Truth};
use crate::problem::Problem;
use crate::shrink::{Contest, Fault, Symptom};
use crate::{Goal, Options, Status, Verdict};

/// The most solver steps for a goal that is no computation. It is ample for those that end, and
/// soon spent on those that do not.
const SMALL_BUDGET: u64 = 2_000;

/// The most solver steps for a computation.
const LARGE_BUDGET: u64 = 50_000;

/// Goals about one theory.
pub(super) struct Batch<'a> {
    pub(super) arena: Arena<'a>,
    number: u64,
    pub(super) theory: Problem<'a>,
    pub(super) cases: Vec<Case<'a>>,
}

/// A goal on which a solver is at fault.
#[derive(Clone, Copy)]
pub(super) struct Suspect {
    pub(super) batch: u64,
    /// Its position in the batch.
    pub(super) case: usize,
    pub(super) sort: Sort,
    pub(super) form: Form,
    /// 0 for the solver, and 1 for its rival.
    pub(super) entrant: usize,
    pub(super) fault: Fault,
}

/// Which form of a case a solver is given.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Original,
    Variant,
}

/// A solver's verdict on a goal, or the fault that left it without one.
type Answer = Result<Verdict, Fault>;

impl<'a> Batch<'a> {
    pub(super) fn generate(arena: Arena<'a>, seed: u64, number: u64, size: u64) -> Batch<'a> {
        let mut rng = Rng::with_seed(Rng::with_seed(seed).u64(..).wrapping_add(number));
        let (theory, cases) = generate::batch(arena, &mut rng, number * BATCH, size as usize);
        Batch { arena, number, theory, cases }
    }

    /// The first solver's verdicts, and the faults of both.
    pub(super) fn examine(&self, contest: Contest<'_>) -> (Verdicts, Vec<Suspect>) {
        let entrants: Vec<_> = contest.entrants().collect();
        let ask = |options| self.answers(options, Form::Original, |_| true);
        let originals: Vec<_> = entrants.iter().map(ask).collect();
        let is_proved =
            |answers: &[Option<Answer>], case: usize| answers[case] == Some(Ok(Verdict::Proved));
        let (mut verdicts, mut suspects) = (Verdicts::default(), Vec::new());
        for (entrant, options) in entrants.iter().enumerate() {
            let own = &originals[entrant];
            let variants = self.answers(options, Form::Variant, |case| is_proved(own, case));
            for (case, &Case { sort, truth, .. }) in self.cases.iter().enumerate() {
                let has_proof = originals.iter().any(|answers| is_proved(answers, case));
                let truth =
                    if truth == Truth::Unknown && has_proof { Truth::Provable } else { truth };
                for (form, answer) in
                    [(Form::Original, &own[case]), (Form::Variant, &variants[case])]
                {
                    let fault = answer.as_ref().and_then(|answer| fault_of(answer, truth));
                    let batch = self.number;
                    suspects.extend(fault.map(|fault| Suspect {
                        batch,
                        case,
                        sort,
                        form,
                        entrant,
                        fault,
                    }));
                }
            }
        }
        for (case, answer) in self.cases.iter().zip(&originals[0]) {
            let verdict = answer.as_ref().and_then(|answer| answer.as_ref().ok());
            verdicts.entry((case.sort, case.truth)).or_default().count(verdict);
        }
        (verdicts, suspects)
    }

    /// An answer for each case that is `asked`, in this form. Small goals share one session, and
    /// computations another. A crash is put down to the last goal of its session.
    fn answers(
        &self,
        options: &Options<'_>,
        form: Form,
        asked: impl Fn(usize) -> bool,
    ) -> Vec<Option<Answer>> {
        let mut answers = vec![None; self.cases.len()];
        for budget in [SMALL_BUDGET, LARGE_BUDGET] {
            let cases = (0..self.cases.len()).filter(|&it| asked(it) && self.budget(it) == budget);
            let (cases, goals): (Vec<_>, Vec<_>) =
                cases.filter_map(|case| Some((case, self.goal(case, form)?))).collect();
            let Some(&last) = cases.last() else { continue };
            let report =
                self.theory.with_goals(goals).attempt(self.arena, &self.limited(options, last));
            for (&case, goal) in cases.iter().zip(&report.goals) {
                answers[case] = Some(Ok(goal.verdict.clone()));
            }
            let bugs = report.diagnostics.iter().filter(|it| Status::of(it) == Status::Bug);
            let is_placed = report.goals.iter().any(|goal| goal.verdict == Verdict::Invalid);
            if bugs.count() > 0 && !is_placed {
                answers[last] = Symptom::of_report(options.solver, &report).map(|it| Err(it.fault));
            }
        }
        answers
    }

    pub(super) fn goal(&self, case: usize, form: Form) -> Option<Goal<'a>> {
        let Case { goal, variant, .. } = &self.cases[case];
        match form {
            Form::Original => Some(goal.clone()),
            Form::Variant => variant.as_ref().map(|variant| variant.goal.clone()),
        }
    }

    pub(super) fn budget(&self, case: usize) -> u64 {
        if self.cases[case].sort == Sort::Computation { LARGE_BUDGET } else { SMALL_BUDGET }
    }

    /// The options, with no more than the budget for that case.
    pub(super) fn limited<'s>(&self, options: &Options<'s>, case: usize) -> Options<'s> {
        let mut options = options.clone();
        options.budget = options.budget.min(self.budget(case));
        options
    }
}

fn fault_of(answer: &Answer, truth: Truth) -> Option<Fault> {
    match (answer, truth) {
        (Err(fault), _) => Some(*fault),
        (Ok(Verdict::Invalid), _) => Some(Fault::RefusedEvidence),
        (Ok(Verdict::Unproved), Truth::Provable) => Some(Fault::MissedProof),
        (Ok(Verdict::Proved), Truth::False) => Some(Fault::ProvedFalsehood),
        _ => None,
    }
}
