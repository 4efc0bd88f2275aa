//! Bounds the work on types, which a few lines can make exponential.
//!
//! After `f0 x = (x, x)`, each `f1 x = f0 (f0 x)` doubles the size of a type even as a graph, and so
//! does a synonym. Inference, expansion and instantiation all build or walk types, so that is what
//! is counted. Each expression or type that is read, and each step of the solver, adds to the
//! allowance, so only work that grows faster than the program can spend it.

use coax_core_ir::Span;
use coax_solver::Context;

use super::{Inferred, Reported, codes};
use crate::{Diagnostic, Options};

/// Visiting a part of a type costs 1. A part that is new also takes memory.
const COST_OF_A_NEW_PART: u64 = 128;

/// What one binding is allowed, for each step of the budget.
const ALLOWANCE_PER_BUDGET_STEP: u64 = 100;

/// How many bindings could each spend their whole allowance.
const ALLOWANCES_PER_RUN: u64 = 16;

/// What each piece of the program and each step of the solver earns.
const EARNING: u64 = 4000;

pub(super) struct Meter {
    allowance: u64,
    /// What the pieces of the program have earned so far.
    earned: u64,
    /// The debt that the binding at hand may not pass, and that which the whole run may not.
    limits: [u64; 2],
    is_spent: bool,
}

impl Meter {
    /// A budget below the default one limits only the solver.
    pub(super) fn new(context: &Context<'_>, budget: u64) -> Meter {
        let allowance =
            budget.max(Options::DEFAULT_BUDGET).saturating_mul(ALLOWANCE_PER_BUDGET_STEP);
        let limits = [1, ALLOWANCES_PER_RUN]
            .map(|it| allowance.saturating_mul(it).saturating_add(work(context)));
        Meter { allowance, earned: 0, limits, is_spent: false }
    }

    pub(super) fn begin_binding(&mut self, context: &Context<'_>) {
        self.limits[0] = self.debt(context).saturating_add(self.allowance);
    }

    /// The work that has not been earned.
    fn debt(&self, context: &Context<'_>) -> u64 {
        work(context)
            .saturating_sub(context.steps().saturating_mul(EARNING).saturating_add(self.earned))
    }

    /// Accounts for the piece of the program at `span`, which has just been elaborated. Once the
    /// allowance is spent, that is reported, and all later work stops in silence.
    #[inline]
    pub(super) fn charge(
        &mut self,
        context: &Context<'_>,
        span: Span,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Inferred<()> {
        self.earned += EARNING;
        if self.debt(context) > self.limits[0].min(self.limits[1]) {
            self.refuse(span, diagnostics);
        }
        self.check()
    }

    /// Refuses at once what is sure to take more new parts than a whole run may build.
    pub(super) fn foresee(
        &mut self,
        parts: u64,
        span: Span,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Inferred<()> {
        if parts.saturating_mul(COST_OF_A_NEW_PART) > self.limits[1] {
            self.refuse(span, diagnostics);
        }
        self.check()
    }

    #[cold]
    fn refuse(&mut self, span: Span, diagnostics: &mut Vec<Diagnostic>) {
        if !std::mem::replace(&mut self.is_spent, true) {
            let message = "the types here have grown too large to work with";
            let error = Diagnostic::new(codes::TYPES_TOO_LARGE, span, message);
            diagnostics.push(error.note("a larger `--budget` raises this limit"));
        }
    }

    /// Stops work that has not begun, if the allowance is spent.
    pub(super) fn check(&self) -> Inferred<()> {
        if self.is_spent { Err(Reported) } else { Ok(()) }
    }
}

fn work(context: &Context<'_>) -> u64 {
    let (distinct, built) = context.arena().type_counts();
    distinct * COST_OF_A_NEW_PART + built + context.unknowns.visits
}
