//! Goals: trees of implications between Core types.
//!
//! [`walk`] takes a solver through one tree, and [`prover`] turns its answers into a lemma.

mod prover;
mod walk;

use coax_core_ir::limits::deeper;
use coax_core_ir::{CoVar, Equation, Name, Span, TyVar};

pub use prover::{Attempt, Prover};
pub use walk::{Reply, Walk};

/// Something to prove.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Goal<'a> {
    /// The name of its lemma.
    pub name: Name,
    /// Where it came from.
    pub span: Span,
    /// What it states.
    pub entailment: Entailment<'a>,
}

impl<'a> Goal<'a> {
    /// A goal with no place in any text.
    pub fn new(name: Name, entailment: Entailment<'a>) -> Goal<'a> {
        Goal { name, span: Span::NONE, entailment }
    }
}

/// `forall variables. givens |- wanteds`. Start from the default, and add to it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Entailment<'a> {
    /// The rigid variables that it binds, and the flexible ones that it may solve for.
    pub variables: Vec<TyVar<'a>>,
    /// What it assumes.
    pub givens: Vec<CoVar<'a>>,
    /// What must follow.
    pub wanteds: Vec<Wanted<'a>>,
}

/// One thing that must follow from the givens.
#[derive(Debug)]
#[non_exhaustive]
pub enum Wanted<'a> {
    /// An equation, and where it came from.
    Equal(Equation<'a>, Span),
    /// A nested implication.
    Nested(Entailment<'a>),
}

impl Clone for Wanted<'_> {
    fn clone(&self) -> Self {
        match self {
            Wanted::Equal(equation, span) => Wanted::Equal(*equation, *span),
            Wanted::Nested(nested) => Wanted::Nested(deeper(|| nested.clone())),
        }
    }
}

impl Drop for Wanted<'_> {
    fn drop(&mut self) {
        // Left to itself, dropping deep nesting would overflow the stack.
        if let Wanted::Nested(nested) = self {
            deeper(|| nested.wanteds.clear());
        }
    }
}

impl<'a> Entailment<'a> {
    /// Adds a variable.
    pub fn variable(mut self, variable: TyVar<'a>) -> Entailment<'a> {
        self.variables.push(variable);
        self
    }

    /// Adds a given.
    pub fn given(mut self, given: CoVar<'a>) -> Entailment<'a> {
        self.givens.push(given);
        self
    }

    /// Adds a wanted equation.
    pub fn wanted(mut self, equation: Equation<'a>) -> Entailment<'a> {
        self.wanteds.push(Wanted::Equal(equation, Span::NONE));
        self
    }

    /// Adds a nested implication.
    pub fn nested(mut self, implication: Entailment<'a>) -> Entailment<'a> {
        self.wanteds.push(Wanted::Nested(implication));
        self
    }
}
