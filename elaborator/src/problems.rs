//! The equalities that an input asks a solver to prove, as goals.

use coax_core_ir::{Name, Program};
use coax_solver::Goal;

use crate::Diagnostic;

/// The result of [`problems`](crate::problems).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Problems<'a> {
    /// The type-level declarations, those of the library included.
    pub theory: Program<'a>,
    /// The goals of a goal file. In a program, each is named for its binding, and may mention
    /// variables that it does not bind.
    pub goals: Vec<Goal<'a>>,
    /// The names of all bindings and goals, whether or not they need an equality proved.
    pub subjects: Vec<Name>,
    /// The errors and warnings of a program.
    pub diagnostics: Vec<Diagnostic>,
}

/// How the equalities of a program are stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProblemForm {
    /// One tree for each binding, with the values that flexible variables have in the end. It has
    /// a proof if the equalities of the binding have.
    Solved,
    /// One goal for each scope, with its wanteds as the solver first saw them.
    AsAsked,
}
