//! Elaborates Haskell programs and goal files into System FC.
//!
//! [`elaborate`] takes text, and [`attempt`] takes goals that were built without a parser. Either
//! asks a [solver] for the evidence of each equality. Nothing here checks the result: pass it to
//! `coax-checker`, or use the `coax` crate, which does both.
//!
//! ```
//! use coax_core_ir::{Arena, Storage};
//! use coax_elaborator::{Input, Options, elaborate};
//!
//! let storage = Storage::new();
//! let arena = Arena::new(&storage);
//! let options = Options::default();
//!
//! let text = "
//! module Example where
//! type family F a
//! type instance F Char = Int
//! size :: F Char -> Int
//! size x = x
//! ";
//! let program = elaborate(arena, Input::Program(text), &options).program.unwrap();
//! assert!(arena.write_program(&program).contains("x |> F$1"));
//!
//! let without_instance = text.replace("type instance F Char = Int", "");
//! let refused = elaborate(arena, Input::Program(&without_instance), &options);
//! assert_eq!(refused.diagnostics[0].code.name, "unproved-equality");
//! ```

mod conditions;
mod deriving;
mod desugar;
mod diagnostic;
mod elaboration;
mod free_variables;
mod infer;
mod lower;
mod modules;
mod options;
mod problems;
mod resolve;
mod resolved;
pub mod solver;
mod syntax;

use coax_core_ir::{Arena, Program};

pub use coax_solver::{Endpoints, Entailment, Goal, Wanted};
pub use diagnostic::{Code, Diagnostic, Severity};
pub use elaboration::{Attempt, Elaboration, EvidenceSize, GivenOrigin, Layout, Outcome, Stats};
pub use modules::{File, Files, Request};
pub use options::{EvidenceForm, Input, Options};
pub use problems::{ProblemForm, Problems};
pub use syntax::Extensions;

/// Elaborates a program or goals that import only the library. The result is not checked.
pub fn elaborate<'a>(arena: Arena<'a>, input: Input<'_>, options: &Options<'_>) -> Elaboration<'a> {
    elaborate_with(arena, input, &modules::NoFiles, options)
}

/// Like [`elaborate`], for an input whose imports `files` can find.
pub fn elaborate_with<'a>(
    arena: Arena<'a>,
    input: Input<'_>,
    files: &dyn Files,
    options: &Options<'_>,
) -> Elaboration<'a> {
    match (resolve::load(arena, input, files, &options.extensions), input) {
        (Ok(mut modules), Input::Program(text)) => {
            let layouts = std::mem::take(&mut modules[0].layouts);
            let mut result = infer::elaborate_program(arena, &modules, options);
            result.program.iter_mut().for_each(|program| lower::put_own_first(program, text.len()));
            Elaboration { layouts, ..result }
        }
        (Ok(modules), _) => infer::elaborate_goals(arena, &modules, options),
        (Err(diagnostics), _) => Elaboration { diagnostics, ..Elaboration::default() },
    }
}

/// The equalities of a program, proved or not, or the goals of a goal file.
pub fn problems<'a>(
    arena: Arena<'a>,
    input: Input<'_>,
    files: &dyn Files,
    options: &Options<'_>,
    form: ProblemForm,
) -> Problems<'a> {
    match (resolve::load(arena, input, files, &options.extensions), input) {
        (Ok(modules), Input::Program(_)) => infer::program_problems(arena, &modules, options, form),
        (Ok(modules), _) => infer::goal_problems(arena, &modules, options),
        (Err(diagnostics), _) => Problems { diagnostics, ..Problems::default() },
    }
}

/// Attempts goals that were built without a parser, under the given type-level declarations.
pub fn attempt<'a>(
    arena: Arena<'a>,
    declarations: Program<'a>,
    goals: &[Goal<'a>],
    options: &Options<'_>,
) -> Elaboration<'a> {
    infer::attempt_goals(arena, declarations, goals, options)
}

/// Every code that the elaborator reports.
pub fn codes() -> Vec<Code> {
    [
        syntax::codes::ALL,
        modules::codes::ALL,
        resolve::codes::ALL,
        conditions::codes::ALL,
        infer::codes::ALL,
    ]
    .concat()
}
