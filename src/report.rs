//! What checking one input yields: checked Core, a verdict for each goal, and diagnostics.

use std::collections::BTreeMap;

use coax_checker::Checked;
use coax_core_ir::{Name, Proof, Span, TyVar, Type, Unique};
use coax_elaborator::solver::TraceStep;
use coax_elaborator::{Diagnostic, GivenOrigin, Severity, Stats};

/// The result of [`check`](crate::check) or [`prove`](crate::prove).
#[derive(Default)]
#[non_exhaustive]
pub struct Report<'a> {
    /// The Core that the checker accepted, with a lemma for each proved goal and for no other. It
    /// is `None` if a declaration or a binding has an error.
    pub checked: Option<Checked<'a>>,
    /// How each goal fared, in order. The goals of Core text are its lemmas.
    pub goals: Vec<GoalReport<'a>>,
    /// Errors and warnings. Each goal that is not proved has an error.
    pub diagnostics: Vec<Diagnostic>,
    /// Where each given came from, by the identity of its coercion variable.
    pub origins: BTreeMap<Unique, GivenOrigin>,
    /// The solver's steps, if [`Options::trace`](crate::Options::trace) asked for them.
    pub trace: Vec<TraceStep<'a>>,
    /// How much work it took.
    pub stats: Stats,
    /// The solver's requests and answers, if there is a trace.
    pub(crate) exchanges: Vec<crate::supervise::Exchange>,
    /// The bindings and lemmas that the checker refused, each with its error.
    pub(crate) refused: Vec<(Name, Diagnostic)>,
    /// How constructors are written in the source.
    pub(crate) layouts: Vec<(Name, coax_elaborator::Layout)>,
}

impl Report<'_> {
    /// What the diagnostics mean for the input as a whole.
    pub fn status(&self) -> Status {
        self.diagnostics.iter().map(Status::of).max().unwrap_or_default()
    }

    /// The report for an input that got no further than this error.
    pub(crate) fn failure(error: Diagnostic) -> Self {
        Report { diagnostics: vec![error], ..Report::default() }
    }

    /// The goal in whose text `span` starts.
    pub(crate) fn goal_at(&self, span: Span) -> Option<&GoalReport<'_>> {
        let started = self.goals.partition_point(|goal| goal.span.start <= span.start);
        self.goals[..started].last().filter(|goal| span.start < goal.span.end)
    }
}

/// How one goal fared.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GoalReport<'a> {
    /// Its name.
    pub name: Name,
    /// Its place.
    pub span: Span,
    /// Whether it holds.
    pub verdict: Verdict,
    /// If it is proved, the checked evidence for each wanted, nested ones included, in order.
    pub proofs: Vec<Proof<'a>>,
    /// The flexible variables that got a value, whatever the verdict.
    pub solution: Vec<(TyVar<'a>, Type<'a>)>,
    /// How much work it took.
    pub stats: Stats,
}

impl GoalReport<'_> {
    /// How many givens and axioms its evidence uses, with sharing written out. It saturates.
    pub fn uses(&self) -> u64 {
        crate::evidence::total_uses(self.proofs.iter().map(|proof| proof.evidence))
    }
}

/// Whether a goal holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The checker accepted its evidence.
    Proved,
    /// The search ended without a proof.
    Unproved,
    /// The work was cut short, for the reason given.
    GaveUp(String),
    /// The checker refused its evidence.
    Invalid,
}

impl Verdict {
    /// How output spells it: `proved`, `unproved`, `gave-up` or `invalid`.
    pub fn name(&self) -> &'static str {
        match self {
            Verdict::Proved => "proved",
            Verdict::Unproved => "unproved",
            Verdict::GaveUp(_) => "gave-up",
            Verdict::Invalid => "invalid",
        }
    }
}

/// How some work ended. Of several, the greatest decides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// Everything is accepted or proved.
    #[default]
    Accepted,
    /// A budget or a limit ended the work, and nothing was rejected.
    Limited,
    /// There is an error, an unproved goal, invalid Core or a regression.
    Rejected,
    /// Something was not read: the command line, a file, its syntax, or a feature that coax lacks.
    Unread,
    /// The checker refused what the elaborator made, or the solver panicked.
    Bug,
}

impl Status {
    /// The exit code of the `coax` command.
    pub fn exit_code(self) -> u8 {
        match self {
            Status::Accepted => 0,
            Status::Rejected => 1,
            Status::Unread => 2,
            Status::Limited => 3,
            Status::Bug => 4,
        }
    }

    /// How output spells it: `accepted`, `gave-up`, `rejected`, `unread` or `bug`.
    pub fn name(self) -> &'static str {
        match self {
            Status::Accepted => "accepted",
            Status::Limited => "gave-up",
            Status::Rejected => "rejected",
            Status::Unread => "unread",
            Status::Bug => "bug",
        }
    }

    pub(crate) fn of(diagnostic: &Diagnostic) -> Status {
        match diagnostic.code.severity {
            Severity::Warning => Status::Accepted,
            Severity::Limit => Status::Limited,
            Severity::Unread => Status::Unread,
            Severity::Bug => Status::Bug,
            _ => Status::Rejected,
        }
    }
}
