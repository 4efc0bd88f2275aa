//! The solvers, and the interface between them and inference.
//!
//! A solver knows nothing of Haskell. Inference walks a tree of implications, and tells a
//! [`Session`] of each one's givens as it enters and leaves it; in between, it asks for proofs.
//! It walks the tree again for as long as flexible variables gain values.
//!
//! | to | use |
//! |---|---|
//! | prove a tree of implications | [`Prover`], [`Goal`] |
//! | write a solver | [`Solver`], [`Session`], [`Context`], [`toolkit`] |
//! | drive one from a type checker of your own | [`Walk`], [`Unknowns`], [`types`], [`evidence`] |

mod classic;
mod closure;
mod coercible;
mod completion;
mod context;
pub mod evidence;
mod goal;
mod literals;
mod reducer;
mod rewrite;
mod theory;
pub mod toolkit;
pub mod types;
mod unknowns;

use coax_core_ir::{Arena, Coercion, Equation, Type};

pub use closure::Closure;
pub use coercible::with_roles;
pub use completion::Completion;
pub use context::{Context, OutOfBudget, TraceStep};
pub use evidence::Endpoints;
pub use goal::{Attempt, Entailment, Goal, Prover, Reply, Walk, Wanted};
pub use rewrite::Rewrite;
pub use theory::Theory;
pub use unknowns::{Level, Refusal, Unknowns};

/// A way to prove equalities. Its evidence is always checked, so it need not be trusted.
pub trait Solver: Sync {
    /// What reports call it.
    fn name(&self) -> &str;

    /// Begins work on one file.
    fn start<'a>(&self, arena: Arena<'a>) -> Box<dyn Session<'a> + 'a>;
}

/// A solver at work. Every request comes between an [`enter`](Session::enter) and its
/// [`leave`](Session::leave), and its types are [resolved](Context::resolve).
pub trait Session<'a> {
    /// Assumes `givens`, on top of those of the enclosing scopes.
    ///
    /// If they newly contradict one another, it may return the clash, such as `Int ~ Bool`.
    fn enter(&mut self, context: &mut Context<'a>, givens: &[Fact<'a>]) -> Option<Fact<'a>>;

    /// Forgets the givens of the innermost scope.
    fn leave(&mut self, context: &mut Context<'a>);

    /// Answers each wanted, in order.
    ///
    /// It [binds](Context::bind) the flexible variables that the wanteds together determine, even
    /// if some wanted stays unproved. A proof may differ from its wanted in variables that have
    /// values by the time this returns.
    fn solve(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>>;

    /// Finds what `ty`, a variable or a family application, is equal to; instance lookup needs it.
    ///
    /// The fact's left side is `ty`. Its right side is a constructor, an application or a `forall`
    /// if there is one, else whatever `ty` reduces to. `None` means that nothing is known.
    fn expose(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> Option<Fact<'a>>;
}

/// An equation with its evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fact<'a> {
    /// What holds.
    pub equation: Equation<'a>,
    /// Why it holds.
    pub evidence: Coercion<'a>,
}

/// What a solver says of one wanted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer<'a> {
    /// It holds, by this evidence.
    Proved(Coercion<'a>),
    /// The search ended, and there is no proof.
    Unproved,
    /// The search was cut short.
    GaveUp(Surrender<'a>),
}

/// Why a search was cut short.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Surrender<'a> {
    /// The budget ran out. These are the first family applications that it reduced.
    Budget(Vec<Type<'a>>),
    /// The method does not apply, for the reason given.
    Incomplete(String),
}
