//! Elaborates Haskell with GADTs and type families into System FC, and checks the evidence.
//!
//! Every type equality that a program or a goal relies on becomes a coercion, a proof term, and a
//! small independent checker validates it. [`check`] takes a [`Source`] all the way to a
//! [`Report`]; [`prove`] does the same for goals that are built without a parser.
//!
//! ```
//! use coax::{Arena, Language, Options, Source, Storage, Verdict, solver::Closure};
//!
//! let text = "
//! type family F a
//! type family G a
//! prove from_pieces: e1 : F a ~ Int, e2 : G Int ~ a |- F (G Int) ~ Int
//! ";
//! let source = Source::new("pieces.eqs", Language::Goals, text);
//! let storage = Storage::new();
//! let arena = Arena::new(&storage);
//! let report = coax::check(arena, &source, &Options::new(&Closure));
//!
//! let goal = &report.goals[0];
//! assert_eq!(goal.verdict, Verdict::Proved);
//! assert_eq!(arena.show_coercion(goal.proofs[0].evidence), "F e2 ; e1");
//! ```
//!
//! | to | use |
//! |---|---|
//! | build or read Core | [`ir`] |
//! | check Core of your own | [`checker`] |
//! | write a solver, and validate it | [`solver`], [`recheck`], [`fuzz`], [`shrink`] |
//! | show diagnostics and evidence | [`Renderer`], [`explain`] |
//! | run checked Core | [`eval`] |

pub mod cli;
mod command;
mod cores;
mod diagnostics;
pub mod eval;
mod evidence;
mod excerpt;
pub mod explain;
mod files;
pub mod fuzz;
mod pipeline;
mod problem;
pub mod recheck;
mod report;
pub mod shrink;
mod source;
mod supervise;
mod wording;

pub use coax_checker::{self as checker, Checked};
pub use coax_core_ir::{self as ir, Arena, Span, Storage};
pub use coax_elaborator::{
    Code, Diagnostic, Entailment, EvidenceForm, EvidenceSize, GivenOrigin, Goal, Options, Severity,
    Stats, Wanted, solver,
};

pub use diagnostics::{Color, Renderer, codes};
pub use pipeline::{check, prove};
pub use problem::goals;
pub use report::{GoalReport, Report, Status, Verdict};
pub use source::{Language, Position, Source};
