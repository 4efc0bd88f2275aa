//! Shrinks a generated goal on which a solver is at fault.
//!
//! A missed proof stays a fault only while the smaller goal still has a proof, so each candidate
//! needs a witness of its own.

use coax_core_ir::Equation;

use super::Sort;
use super::batch::{Batch, Form, Suspect};
use super::evaluator::{Evaluator, Rules};
use super::generate::Case;
use crate::problem::{Problem, equations_mut, scopes, wanteds};
use crate::shrink::{Contest, Fault, Search, Shrunk, Symptom};
use crate::solver::Solver;
use crate::{Options, Verdict};

/// The most steps of the evaluator for one candidate.
const MOST_STEPS: u32 = 10_000;

impl<'a> Batch<'a> {
    pub(super) fn shrink(&self, contest: Contest<'_>, suspect: &Suspect) -> Shrunk {
        let mut entrants =
            contest.entrants().map(|it| self.limited(&it, suspect.case)).collect::<Vec<_>>();
        let options = entrants.remove(suspect.entrant);
        let goal = |case| self.goal(case, suspect.form);
        let alone = self.theory.with_goals(goal(suspect.case).into_iter().collect());
        // The solver may carry something from one goal to the next.
        let session = (0..=suspect.case).filter(|&it| self.budget(it) == self.budget(suspect.case));
        let together = self.theory.with_goals(session.filter_map(goal).collect());
        let shrunk = match suspect.fault {
            Fault::MissedProof => {
                let rival = entrants.first().map(|other| other.solver);
                let case = &self.cases[suspect.case];
                let trial =
                    MissedProof { batch: self, case, form: suspect.form, options: &options, rival };
                trial.shrink(alone.clone())
            }
            Fault::ProvedFalsehood => None,
            _ => {
                let contest = Contest { options: &options, rival: None };
                [&alone, &together]
                    .into_iter()
                    .find_map(|it| contest.shrink(self.arena, it.clone()))
            }
        };
        shrunk.unwrap_or_else(|| {
            let (problem, predicate) = match suspect.fault {
                Fault::ProvedFalsehood => (alone, "proves what is false in a model"),
                _ => {
                    (together, "is at fault on the last goal, but not when it is tried again alone")
                }
            };
            let symptom = Symptom::new(suspect.fault, options.solver, predicate);
            Shrunk::new(self.arena, &problem.pruned(), symptom, options.budget)
        })
    }
}

struct MissedProof<'a, 't> {
    batch: &'t Batch<'a>,
    case: &'t Case<'a>,
    form: Form,
    options: &'t Options<'t>,
    rival: Option<&'t dyn Solver>,
}

impl<'a> MissedProof<'a, '_> {
    fn shrink(&self, mut problem: Problem<'a>) -> Option<Shrunk> {
        let (arena, mut witness) = (self.batch.arena, self.witness(&mut problem)?);
        let lemmas = self.lemmas(&problem);
        let mut judge = |candidate: &mut Problem<'a>| {
            self.witness(candidate).map(|found| witness = found).is_some()
        };
        let mut search = Search::new(arena, problem, &mut judge);
        search.try_wanteds(lemmas);
        let smallest = search.finish();
        let predicate = format!("says `unproved`, but {witness}");
        let symptom = Symptom::new(Fault::MissedProof, self.options.solver, &predicate);
        let usual = Options::new(self.options.solver);
        let needs_no_flag = self.says(&smallest, &usual, &Verdict::Unproved);
        let budget = if needs_no_flag { usual.budget } else { self.options.budget };
        Some(Shrunk::new(arena, &smallest, symptom, budget))
    }

    /// The equations that led to the wanted, the earliest first.
    fn lemmas(&self, problem: &Problem<'a>) -> Vec<Equation<'a>> {
        let rules = Rules::of(self.batch.arena, problem);
        let mut evaluator = Evaluator::new(&rules, MOST_STEPS);
        wanteds(&problem.goals[0].entailment).for_each(|it| _ = evaluator.value(it.left));
        let mut calls: Vec<_> = evaluator.calls().collect();
        calls.sort_by_key(|call| call.left.index());
        calls.into_iter().chain(self.case.knowledge.theorems()).collect()
    }

    /// Why the goal has a proof, if it is known to have one and the solver says that it has none.
    fn witness(&self, problem: &mut Problem<'a>) -> Option<String> {
        if self.case.sort == Sort::Computation {
            self.compute_right_sides(problem)?;
            let is_missed = self.says(problem, self.options, &Verdict::Unproved);
            return is_missed.then(|| "the left side evaluates to the right".to_owned());
        }
        if !self.says(problem, self.options, &Verdict::Unproved) {
            return None;
        }
        let (arena, knowledge) = (self.batch.arena, &self.case.knowledge);
        let mut original = problem.clone();
        if let (Form::Variant, Some(variant)) = (self.form, &self.case.variant) {
            original.for_each_scope(|scope| variant.undo(scope));
            if self.says(&original, self.options, &Verdict::Proved) {
                let text = original.to_text(arena);
                let goal = &text[text.rfind("prove ")?..];
                return Some(format!("it proves the goal with its givens like this:\n  {goal}"));
            }
        }
        if let Some(filled) = knowledge.fill_in(arena, &original) {
            let has_flexible = problem
                .goals
                .iter()
                .flat_map(|it| scopes(&it.entailment))
                .flat_map(wanteds)
                .any(|it| it.right.has_flexible());
            if has_flexible && self.says(&filled, self.options, &Verdict::Proved) {
                return Some(
                    "it proves the goal once the forced values are written out".to_owned(),
                );
            }
            if knowledge.proves(arena, &filled) {
                return Some(
                    "the checker accepts the proof that the goal was built from".to_owned(),
                );
            }
        }
        let mut rival = self.options.clone();
        rival.solver = self.rival?;
        let name = rival.solver.name();
        self.says(problem, &rival, &Verdict::Proved).then(|| format!("`{name}` proves it"))
    }

    /// Makes each wanted true again, after an edit of its left side or of the program.
    fn compute_right_sides(&self, problem: &mut Problem<'a>) -> Option<()> {
        let rules = Rules::of(self.batch.arena, problem);
        let mut evaluator = Evaluator::new(&rules, MOST_STEPS);
        for wanted in problem.goals.iter_mut().flat_map(|goal| equations_mut(&mut goal.entailment))
        {
            wanted.right = evaluator.value(wanted.left)?;
        }
        Some(())
    }

    fn says(&self, problem: &Problem<'a>, options: &Options<'_>, verdict: &Verdict) -> bool {
        let report = problem.attempt(self.batch.arena, options);
        report.goals.first().is_some_and(|goal| goal.verdict == *verdict)
    }
}
