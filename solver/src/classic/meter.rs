//! Charges to the budget both the rules that a solver applies and the walks over types that they need.

use coax_core_ir::Type;
use rustc_hash::FxHashSet;

use crate::{Context, OutOfBudget, Surrender};

/// What one rule costs. It builds several types and coercions, which stay in memory.
const STEPS_PER_RULE: u64 = 4;

/// How many looks at a node of a type cost one step.
const VISITS_PER_STEP: u64 = 2;

/// How much of an endless reduction is shown.
const REDUCTIONS_SHOWN: usize = 6;

#[derive(Default)]
pub(crate) struct Meter<'a> {
    unpaid_visits: u64,
    first_reductions: Vec<Type<'a>>,
}

impl<'a> Meter<'a> {
    /// Counts a look at one node, to be paid for with the next rule.
    pub(crate) fn visit(&mut self) {
        self.unpaid_visits += 1;
    }

    /// Pays for one rule, and for the visits since the last.
    pub(crate) fn step(&mut self, context: &mut Context<'a>) -> Result<(), OutOfBudget> {
        let steps = STEPS_PER_RULE + self.unpaid_visits / VISITS_PER_STEP;
        self.unpaid_visits %= VISITS_PER_STEP;
        context.spend(steps)
    }

    /// The distinct parts of `roots`, themselves included, as far down as they are `relevant`.
    pub(crate) fn parts(
        &mut self,
        roots: impl IntoIterator<Item = Type<'a>>,
        relevant: impl Fn(Type<'a>) -> bool,
    ) -> Vec<Type<'a>> {
        let mut seen = FxHashSet::default();
        let mut is_new = |&ty: &Type<'a>| relevant(ty) && seen.insert(ty);
        let mut found: Vec<_> = roots.into_iter().filter(&mut is_new).collect();
        let mut next = 0;
        while let Some(&ty) = found.get(next) {
            found.extend(ty.parts().filter(&mut is_new));
            next += 1;
        }
        self.unpaid_visits += found.len() as u64;
        found
    }

    /// Whether `part` occurs in `whole`.
    pub(crate) fn occurs(&mut self, part: Type<'a>, whole: Type<'a>) -> bool {
        self.parts([whole], |ty| ty.has_variable() || ty.has_family()).contains(&part)
    }

    /// Notes that an instance was applied to a family application.
    pub(crate) fn reduced(&mut self, application: Type<'a>) {
        if self.first_reductions.len() < REDUCTIONS_SHOWN {
            self.first_reductions.push(application);
        }
    }

    /// What to say once the budget is spent. `spell` gives a type as it was written.
    pub(crate) fn surrender(&self, spell: impl FnMut(Type<'a>) -> Type<'a>) -> Surrender<'a> {
        Surrender::Budget(self.first_reductions.iter().copied().map(spell).collect())
    }
}
