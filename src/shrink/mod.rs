//! Reduces a goal on which a solver is at fault to a goal file of a few lines.

mod fault;
mod search;

use coax_core_ir::Arena;

use crate::Options;
use crate::problem::Problem;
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
