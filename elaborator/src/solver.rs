//! The solvers, and the interface between them and inference, from `coax-solver`.

pub use coax_solver::{
    Answer, Closure, Completion, Context, Fact, OutOfBudget, Rewrite, Session, Solver, Surrender,
    Theory, TraceStep, toolkit,
};
