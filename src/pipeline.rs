//! Elaborates or reads an input, and then runs the checker on it.
//!
//! This is the only place that makes a [`Verdict::Proved`], and it makes one only from a lemma of
//! the [`Checked`] program.

use coax_checker::{Checked, Rule};
use coax_core_ir::{Arena, Declaration, Lemma, Name, Primitive, Program, Span};
use coax_elaborator::{Attempt, Diagnostic, Elaboration, Goal, Input, Options, Outcome, Stats};
use rustc_hash::FxHashMap;

use crate::diagnostics::codes::{self, INVALID_EVIDENCE};
use crate::evidence::{Statement, owner};
use crate::source::FilesOf;
use crate::supervise::{Scrutiny, refusals, supervise};
use crate::{GoalReport, Language, Report, Source, Verdict};

/// The checker stops at its first error, and is run again without the culprit this many times.
const MOST_REFUSALS: usize = 100;

/// Elaborates a program or goals, or reads Core text, and checks the result.
pub fn check<'a>(arena: Arena<'a>, source: &Source, options: &Options<'_>) -> Report<'a> {
    if let Some(fault) = source.fault() {
        return Report::failure(fault);
    }
    let Some(input) = source.input() else { return check_core(arena, source.code()) };
    check_elaboration(arena, source.name(), options, |options| {
        coax_elaborator::elaborate_with(arena, input, &FilesOf(source), options)
    })
}

impl Source {
    /// What the elaborator is to read, unless this is Core.
    pub(crate) fn input(&self) -> Option<Input<'_>> {
        let text = self.code();
        match self.language() {
            Language::Haskell | Language::LiterateHaskell => Some(Input::Program(text)),
            Language::Goals => Some(Input::Goals(text)),
            Language::Goal { families } => Some(Input::Goal { text, families }),
            Language::Core => None,
        }
    }
}

/// Answers goals that were built without a parser, and checks the evidence. `theory` declares
/// their type constructors, families and axioms, and is checked too.
pub fn prove<'a>(
    arena: Arena<'a>,
    theory: Program<'a>,
    goals: &[Goal<'a>],
    options: &Options<'_>,
) -> Report<'a> {
    // A fault in the theory is the caller's, and a solver may assume that there is none.
    if let Err(error) = coax_checker::check(arena, theory.clone()) {
        return Report::failure(codes::invalid_core(&error));
    }
    check_elaboration(arena, "", options, |options| {
        coax_elaborator::attempt(arena, theory.clone(), goals, options)
    })
}

fn check_core<'a>(arena: Arena<'a>, text: &str) -> Report<'a> {
    let program = match arena.read_program(text) {
        Ok(program) => program,
        Err(error) => return Report::failure(codes::unread_core(error)),
    };
    let mut goals: Vec<_> = lemmas(&program).map(|it| pending(it.name, it.span)).collect();
    let mut report = run_checker(arena, program, |error, _| codes::invalid_core(error));
    settle(&mut goals, &report);
    report.goals = goals;
    report
}

fn check_elaboration<'a>(
    arena: Arena<'a>,
    file: &str,
    options: &Options<'_>,
    elaborate: impl Fn(&Options<'_>) -> Elaboration<'a>,
) -> Report<'a> {
    let (elaboration, log) = supervise(file, options, Scrutiny::Contradictions, &elaborate);
    let mut report = match elaboration {
        Ok(elaboration) => check_result(arena, elaboration),
        Err(failure) => Report::failure(failure),
    };
    if !report.refused.is_empty() {
        // Core keeps neither the wanteds of a binding nor their givens, so the solver is asked again.
        let refused: Vec<_> = report.refused.iter().map(|&(name, _)| name).collect();
        let subjects = (!report.goals.is_empty()).then_some(refused);
        let (_, again) = supervise(file, options, Scrutiny::Everything(subjects), &elaborate);
        refusals::add_details(&mut report, again.refusals);
    }
    for refusal in log.refusals {
        refusals::add_false_contradiction(arena, &mut report, refusal);
    }
    Report { exchanges: log.exchanges, ..report }
}

fn check_result<'a>(arena: Arena<'a>, elaboration: Elaboration<'a>) -> Report<'a> {
    let Elaboration { program, mut diagnostics, goals, origins, trace, stats, layouts, .. } =
        elaboration;
    let mut report = program
        .map_or_else(Report::default, |it| run_checker(arena, it, refusals::invalid_evidence));
    let mut goals: Vec<_> = goals.into_iter().map(attempted).collect();
    settle(&mut goals, &report);
    diagnostics.append(&mut report.diagnostics);
    let is_complete =
        report.checked.is_some() && goals.iter().all(|it| it.verdict == Verdict::Proved);
    if !is_complete && !diagnostics.iter().any(Diagnostic::is_error) {
        let message = "the elaborator left Core out, and reported no error";
        diagnostics.push(Diagnostic::new(INVALID_EVIDENCE, Span::NONE, message));
    }
    Report { diagnostics, goals, origins, trace, stats, layouts, ..report }
}

/// Checks `program`. Each binding or lemma that is refused is reported and set aside, so that the
/// rest is checked too.
fn run_checker<'a>(
    arena: Arena<'a>,
    mut program: Program<'a>,
    describe: impl Fn(&coax_checker::Error, Option<&Declaration<'a>>) -> Diagnostic,
) -> Report<'a> {
    let mut report = Report::default();
    let mut is_whole = true;
    while report.refused.len() < MOST_REFUSALS {
        let error = match coax_checker::check(arena, program.clone()) {
            Ok(checked) => return Report { checked: is_whole.then_some(checked), ..report },
            Err(error) => error,
        };
        // A binding that is assumed can still be refused, for its type.
        let name = arena.name(&error.declaration);
        if report.refused.iter().any(|&(refused, _)| refused == name) {
            break;
        }
        let index = program.declarations.iter().position(|it| owner(it) == Some(name));
        let diagnostic = describe(&error, index.map(|index| &program.declarations[index]));
        report.diagnostics.push(diagnostic.clone());
        let Some(index) = index.filter(|_| error.rule != Rule::Limit) else { break };
        report.refused.push((name, diagnostic));
        if let Declaration::Definition(binding) = program.declarations[index] {
            let assumed = Primitive { span: binding.span, name: binding.name, ty: binding.ty };
            program.declarations[index] = Declaration::Primitive(assumed);
            is_whole = false;
        } else {
            program.declarations.remove(index);
        }
    }
    report
}

/// A goal that has evidence, which the checker is yet to see.
fn pending<'a>(name: Name, span: Span) -> GoalReport<'a> {
    let (proofs, solution, stats) = (Vec::new(), Vec::new(), Stats::default());
    GoalReport { name, span, verdict: unchecked(), proofs, solution, stats }
}

fn unchecked() -> Verdict {
    Verdict::GaveUp("errors elsewhere kept its evidence from being checked".to_owned())
}

fn attempted(attempt: Attempt<'_>) -> GoalReport<'_> {
    let Attempt { name, span, outcome, solution, stats, .. } = attempt;
    let verdict = match outcome {
        Outcome::Unproved => Verdict::Unproved,
        Outcome::GaveUp(reason) => Verdict::GaveUp(reason),
        _ => unchecked(),
    };
    GoalReport { name, span, verdict, proofs: Vec::new(), solution, stats }
}

/// Gives each pending goal the checker's verdict on its lemma.
fn settle<'a>(goals: &mut [GoalReport<'a>], report: &Report<'a>) {
    let accepted = report.checked.iter().map(Checked::program).flat_map(lemmas);
    let mut accepted: FxHashMap<_, _> = accepted.map(|lemma| (lemma.name, lemma)).collect();
    let unchecked = unchecked();
    for goal in goals.iter_mut().filter(|goal| goal.verdict == unchecked) {
        if report.refused.iter().any(|&(name, _)| name == goal.name) {
            goal.verdict = Verdict::Invalid;
        } else if let Some(lemma) = accepted.remove(&goal.name) {
            goal.verdict = Verdict::Proved;
            goal.proofs = Statement::of(&lemma.statement).proofs;
        }
    }
}

fn lemmas<'a, 'p>(program: &'p Program<'a>) -> impl Iterator<Item = &'p Lemma<'a>> {
    program.declarations.iter().filter_map(|declaration| match declaration {
        Declaration::Lemma(lemma) => Some(lemma),
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Status, Storage};

    #[test]
    fn nothing_is_accepted_unless_the_checker_ran() {
        let storage = Storage::new();
        let report = check_result(Arena::new(&storage), Elaboration::default());
        assert_eq!(report.status(), Status::Bug);
    }
}
