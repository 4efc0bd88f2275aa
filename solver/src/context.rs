//! What a solver may consult and change: the theory, the flexible variables and the budget.

use coax_core_ir::{Arena, Coercion, Equation, Kind, Name, Span, Type, TypeShape};

use super::unknowns::Unknowns;
use super::{Answer, Surrender, Theory};
use crate::types::Table;

/// Everything that a solver shares with inference.
pub struct Context<'a> {
    pub(crate) arena: Arena<'a>,
    /// The families and their axioms. Only inference may change them.
    pub theory: Theory<'a>,
    /// The flexible variables. A solver changes them through [`bind`](Context::bind) alone.
    pub unknowns: Unknowns<'a>,
    kinds: Table<Kind<'a>>,
    /// See [`Context::declare_finished`].
    finished: Table<()>,
    budget: u64,
    steps: u64,
    /// The value of `steps` when work on `subject` began.
    steps_before: u64,
    /// The value of `steps` beyond which the budget is spent.
    deadline: u64,
    subject: Name,
    place: Span,
    /// Why some step on `subject` was left undone, if one was.
    undone: Option<String>,
    /// The steps so far, if they are to be recorded.
    pub trace: Option<Vec<TraceStep<'a>>>,
}

/// The budget of the current goal or binding is spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfBudget;

/// One rule that a solver applied.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TraceStep<'a> {
    /// The goal or binding that it was working on.
    pub subject: Name,
    /// The rule's name.
    pub rule: &'static str,
    /// The givens afterwards.
    pub givens: Vec<Equation<'a>>,
    /// The wanteds afterwards.
    pub wanteds: Vec<Equation<'a>>,
}

/// A trace shows every constraint at every step, so that of an endless reduction must be cut.
const LONGEST_TRACE: u64 = 1000;

impl<'a> Context<'a> {
    /// A context that allows `budget` steps for each goal or binding.
    pub fn new(theory: Theory<'a>, budget: u64) -> Context<'a> {
        Context {
            arena: theory.arena(),
            theory,
            unknowns: Unknowns::default(),
            kinds: Table::default(),
            finished: Table::default(),
            budget,
            steps: 0,
            steps_before: 0,
            deadline: budget,
            subject: Name::TYPE,
            place: Span::NONE,
            undone: None,
            trace: None,
        }
    }

    /// Where to build types and coercions.
    pub fn arena(&self) -> Arena<'a> {
        self.arena
    }

    /// The families and their axioms.
    pub fn theory(&self) -> &Theory<'a> {
        &self.theory
    }

    /// Renews the budget, for work on a goal or a binding.
    pub fn begin(&mut self, subject: Name) {
        self.begin_at(subject, if subject == self.subject { self.place } else { Span::NONE });
    }

    /// Like [`begin`](Context::begin), for a goal or binding whose place is known.
    pub fn begin_at(&mut self, subject: Name, place: Span) {
        (self.subject, self.place) = (subject, place);
        self.undone = None;
        self.steps_before = self.steps;
        self.allow(self.budget);
    }

    /// The goal or binding that is being worked on, and its place.
    pub fn subject(&self) -> (Name, Span) {
        (self.subject, self.place)
    }

    /// Unwinds if the stack is nearly spent. Unlike an overflow, that is caught and reported.
    pub(crate) fn check_stack(&self) {
        if coax_core_ir::limits::is_stack_spent() {
            let advice = "it recurses without end, or too deeply to do without `toolkit::deeper`";
            std::panic::resume_unwind(Box::new(advice));
        }
    }

    /// Counts steps against the budget. A step is about one use of a rule or an axiom.
    pub fn spend(&mut self, steps: u64) -> Result<(), OutOfBudget> {
        self.check_stack();
        self.steps = self.steps.saturating_add(steps);
        if self.steps > self.deadline { Err(OutOfBudget) } else { Ok(()) }
    }

    /// Makes `steps` all that is left of the budget, and returns what was left before.
    pub fn allow(&mut self, steps: u64) -> u64 {
        let left = self.steps_left();
        self.deadline = self.steps.saturating_add(steps.min(self.budget));
        left
    }

    /// What is left of the budget.
    pub fn steps_left(&self) -> u64 {
        self.deadline.saturating_sub(self.steps)
    }

    /// Runs `work` as if at most `steps` were left. What it spends counts against the budget.
    pub(crate) fn within<T>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let deadline = self.deadline;
        self.deadline = deadline.min(self.steps.saturating_add(steps));
        let result = work(self);
        self.deadline = deadline;
        result
    }

    /// Says that `proof` has no wanted or flexible variable, and that simplifying would not shorten
    /// it. The passes before the checker then take it as it is.
    pub(crate) fn declare_finished(&mut self, proof: Coercion<'a>) {
        self.finished.set(proof.index(), ());
    }

    /// Whether a solver has declared that `proof` needs no more work.
    pub fn is_finished(&self, proof: Coercion<'a>) -> bool {
        self.finished.get(proof.index()).is_some()
    }

    /// Notes that a step which a proof might need was not taken, and why.
    pub(crate) fn leave_undone(&mut self, reason: impl FnOnce() -> String) {
        self.undone.get_or_insert_with(reason);
    }

    /// The answer of a search that has ended without a proof: `Unproved`, unless some step was out
    /// of reach, as arithmetic on a huge number is for [`reduce`](Context::reduce).
    pub fn no_proof(&self) -> Answer<'a> {
        let surrender = self.undone.clone().map(Surrender::Incomplete);
        surrender.map_or(Answer::Unproved, Answer::GaveUp)
    }

    /// The steps spent on all goals and bindings so far.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Whether [`trace`](Context::trace) would record a step now.
    pub fn is_tracing(&self) -> bool {
        self.trace.is_some() && self.steps - self.steps_before <= LONGEST_TRACE
    }

    /// Records that `rule` left these constraints, if a trace was asked for.
    pub fn trace(&mut self, rule: &'static str, givens: &[Equation<'a>], wanteds: &[Equation<'a>]) {
        if self.is_tracing()
            && let Some(trace) = &mut self.trace
        {
            let (givens, wanteds) = (givens.to_vec(), wanteds.to_vec());
            trace.push(TraceStep { subject: self.subject, rule, givens, wanteds });
        }
    }

    /// The resolved kind of a well-kinded type that has no loose indices.
    pub fn kind_of(&mut self, ty: Type<'a>) -> Kind<'a> {
        let kind = match ty.shape() {
            TypeShape::Var(var) => var.kind,
            _ => self.kinds.get(ty.index()).unwrap_or_else(|| self.compute_kind(ty)),
        };
        self.resolve(kind)
    }

    fn compute_kind(&mut self, ty: Type<'a>) -> Kind<'a> {
        let kind = match ty.shape() {
            TypeShape::App(function, argument) => {
                let kind = coax_core_ir::limits::deeper(|| self.kind_of(function));
                self.theory.kind_after(kind, argument)
            }
            _ => self.theory.kind_of(ty),
        };
        let kind = kind.unwrap_or_else(|| self.arena.star());
        self.kinds.set(ty.index(), kind);
        kind
    }
}
