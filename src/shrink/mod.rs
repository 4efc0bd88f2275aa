//! Reduces a goal on which a solver is at fault to a goal file of a few lines.

mod fault;
mod search;

use coax_core_ir::{Arena, Span, Storage};
use coax_elaborator::ProblemForm;

use crate::diagnostics::codes::NO_FAULT;
use crate::problem::Problem;
use crate::solver::{Closure, Rewrite, Solver};
use crate::{Diagnostic, Options, Source};
pub use fault::Fault;
pub(crate) use fault::{Contest, Symptom};
pub(crate) use search::Search;

/// A fault, and a small goal file that shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shrunk {
    /// What is wrong.
    pub fault: Fault,
    /// The name of the solver that is at fault.
    pub solver: String,
    /// The goal file. Its opening comment describes the fault.
    pub text: String,
}

impl Shrunk {
    pub(crate) fn new<'a>(
        arena: Arena<'a>,
        problem: &Problem<'a>,
        Symptom { fault, solver, mut description }: Symptom,
        budget: u64,
    ) -> Shrunk {
        if budget != Options::DEFAULT_BUDGET {
            description += &format!("\nwith `--budget {budget}`");
        }
        let comment: String = description.lines().map(|line| format!("-- {line}\n")).collect();
        Shrunk { fault, solver, text: comment + &problem.to_text(arena) }
    }
}

/// Shrinks the goal or binding `name` of a source, or else all of them together, for as long as the
/// gravest fault stays. With a `rival`, a solver that does worse than the other is at fault too.
///
/// # Errors
///
/// The source cannot be stated as goals, or there is no fault.
pub fn shrink(
    source: &Source,
    name: Option<&str>,
    options: &Options<'_>,
    rival: Option<&dyn Solver>,
) -> Result<Shrunk, Vec<Diagnostic>> {
    let storage = Storage::new();
    let (arena, contest) = (Arena::new(&storage), Contest { options, rival });
    // A program's goals come from inference, which a solver that crashes would cut short.
    let state = |form, solver| {
        let mut options = options.clone();
        options.solver = solver;
        Problem::of_source(arena, source, name, form, &options)
    };
    for form in [ProblemForm::Solved, ProblemForm::AsAsked] {
        let problem = state(form, &Closure as &dyn Solver)
            .or_else(|errors| state(form, &Rewrite).or(Err(errors)))?;
        if let Some(shrunk) = contest.shrink(arena, problem) {
            return Ok(shrunk);
        }
    }
    let solver = options.solver.name();
    let message = format!("`{solver}` shows no fault on `{}`", name.unwrap_or(source.name()));
    let error = Diagnostic::new(NO_FAULT, Span::NONE, message);
    Err(vec![match rival {
        Some(rival) => {
            error.note(format!("`{}` gives the same verdicts, and as many uses", rival.name()))
        }
        None => error.note("only `--against SOLVER` can show that a verdict is wrong"),
    }])
}

impl Contest<'_> {
    /// Shrinks a problem for as long as it shows its gravest fault, if it has any.
    pub(crate) fn shrink<'a>(self, arena: Arena<'a>, problem: Problem<'a>) -> Option<Shrunk> {
        let mut symptom = self.symptom(arena, &problem)?;
        let mut judge = |candidate: &mut Problem<'a>| {
            let same = self.symptom(arena, candidate).filter(|it| it.is_like(&symptom));
            same.map(|same| symptom = same).is_some()
        };
        let smallest = Search::new(arena, problem, &mut judge).finish();
        let (symptom, budget) = self.at_default_budget(arena, &smallest, symptom);
        Some(Shrunk::new(arena, &smallest, symptom, budget))
    }

    /// The default budget if the fault shows there too, so that no flag is needed to see it.
    fn at_default_budget<'a>(
        self,
        arena: Arena<'a>,
        problem: &Problem<'a>,
        symptom: Symptom,
    ) -> (Symptom, u64) {
        let mut options = self.options.clone();
        options.budget = Options::DEFAULT_BUDGET;
        let again = Contest { options: &options, ..self }.symptom(arena, problem);
        match again.filter(|again| again.is_like(&symptom)) {
            Some(again) => (again, options.budget),
            None => (symptom, self.options.budget),
        }
    }
}
