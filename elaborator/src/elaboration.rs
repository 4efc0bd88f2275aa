//! What an elaboration yields. None of it has been checked yet.

use std::collections::BTreeMap;
use std::ops::AddAssign;

use coax_core_ir::{Name, Program, Span, TyVar, Type, Unique};

use crate::Diagnostic;
use coax_solver::TraceStep;

/// The Core for an input, and everything said along the way.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Elaboration<'a> {
    /// The Core, with a lemma for each goal that has evidence. It is `None` if a declaration or a
    /// binding has an error; a goal without a proof only lacks its lemma.
    pub program: Option<Program<'a>>,
    /// Errors and warnings, in the order of the text. Each goal without a proof has an error.
    pub diagnostics: Vec<Diagnostic>,
    /// How each goal fared, in order.
    pub goals: Vec<Attempt<'a>>,
    /// Where each given came from, by the identity of its coercion variable.
    pub origins: BTreeMap<Unique, GivenOrigin>,
    /// The solver's steps, if they were asked for.
    pub trace: Vec<TraceStep<'a>>,
    /// How much work it took.
    pub stats: Stats,
    /// How the program's constructors and the library's records are written. Core does not say.
    #[doc(hidden)]
    pub layouts: Vec<(Name, Layout)>,
}

/// How a constructor with fields is written: each field after some text, and then some more.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Layout {
    /// The precedence of the whole. A surrounding operator that binds more tightly needs parentheses.
    pub precedence: u8,
    pub field_precedence: u8,
    pub before_fields: Vec<String>,
    pub end: &'static str,
}

/// How one goal fared.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attempt<'a> {
    /// The goal's name, and that of its lemma.
    pub name: Name,
    /// Its place.
    pub span: Span,
    /// What the solver said.
    pub outcome: Outcome,
    /// The flexible variables that got a value.
    pub solution: Vec<(TyVar<'a>, Type<'a>)>,
    /// How much work it took.
    pub stats: Stats,
}

/// What the solver said of a goal as a whole.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// Every wanted has evidence. The goal is proved once the checker accepts its lemma.
    Evidence,
    /// Some wanted has no proof.
    Unproved,
    /// The search was cut short, for the reason given.
    GaveUp(String),
}

/// Where a given came from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GivenOrigin {
    /// The pattern, signature or assumption.
    pub span: Span,
    /// A phrase such as ``the match on `Cons` ``.
    pub description: String,
}

/// Sizes of the evidence, and the solver's effort.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The solver's steps.
    pub steps: u64,
    /// The evidence as the solver built it.
    pub raw: EvidenceSize,
    /// The evidence that was kept.
    pub kept: EvidenceSize,
}

/// How large some evidence is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct EvidenceSize {
    /// Its distinct coercion nodes.
    pub nodes: u64,
    /// Its givens and axioms, with sharing written out. It saturates.
    pub uses: u64,
}

impl AddAssign for Stats {
    fn add_assign(&mut self, other: Stats) {
        self.steps = self.steps.saturating_add(other.steps);
        for (sum, part) in [(&mut self.raw, other.raw), (&mut self.kept, other.kept)] {
            sum.nodes += part.nodes;
            sum.uses = sum.uses.saturating_add(part.uses);
        }
    }
}
