//! What a caller may choose about an elaboration.

use coax_solver::{Closure, Solver};

/// How to elaborate. Start from [`Options::new`] or the default, and set the fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options<'s> {
    /// What proves the equalities.
    pub solver: &'s dyn Solver,
    /// The most solver steps for one goal or one top-level binding.
    pub budget: u64,
    /// Language extensions, spelled as after GHC's `-X`. Pragmas in the file come after these.
    pub extensions: Vec<String>,
    /// Which form of the evidence to keep.
    pub evidence: EvidenceForm,
    /// Whether to record the solver's steps.
    pub trace: bool,
}

/// A form of the evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EvidenceForm {
    /// As the solver built it.
    Raw,
    /// After simplification.
    Simplified,
}

impl<'s> Options<'s> {
    /// The budget that [`Options::new`] sets.
    pub const DEFAULT_BUDGET: u64 = 500_000;

    /// The default options, with the given solver.
    pub fn new(solver: &'s dyn Solver) -> Options<'s> {
        Options {
            solver,
            budget: Options::DEFAULT_BUDGET,
            extensions: Vec::new(),
            evidence: EvidenceForm::Simplified,
            trace: false,
        }
    }
}

impl Default for Options<'_> {
    fn default() -> Self {
        Options::new(&Closure)
    }
}

/// Text to elaborate.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Input<'s> {
    /// A Haskell module.
    Program(&'s str),
    /// A goal file.
    Goals(&'s str),
    /// One goal, with no declarations.
    Goal {
        /// The goal, with or without `prove name:`.
        text: &'s str,
        /// The names and arities of the open families that it may use.
        families: &'s [(String, usize)],
    },
}
