//! Shows that a goal has no proof, by a small algebra in which the rules hold and the goal does not.
//!
//! Given `a ~ (F a, Maybe (F a))`, where `F` and `G` copy a tree, `F a` and `a` unfold to the same
//! infinite tree, yet no finite proof equates them. Two values show that: let `F` and `G` swap
//! them. Constructors are not injective in such an algebra, so it tells nothing unless the givens
//! are [`Definitions`], from which whatever follows by decomposition also follows without it.

mod rules;
mod search;

use coax_core_ir::Equation;

use super::definitions::Definitions;
use crate::{Context, OutOfBudget};
use rules::Problem;
use search::Search;

/// The largest algebra that is looked for.
const MOST_VALUES: u8 = 6;

/// This many look-ups in the tables cost one step of the budget.
const LOOK_UPS_PER_STEP: u64 = 128;

/// Whether an algebra that separates the sides of `goal` is found within about so many `steps`.
pub(super) fn separates<'a>(
    context: &mut Context<'a>,
    definitions: &Definitions<'a>,
    goal: Equation<'a>,
    steps: u64,
) -> Result<bool, OutOfBudget> {
    let Some(problem) = Problem::new(context.theory(), definitions, goal) else { return Ok(false) };
    let allowance = steps.saturating_mul(LOOK_UPS_PER_STEP);
    let mut left = allowance;
    let mut searches = (2..=MOST_VALUES).map_while(|values| Search::new(&problem, values));
    let found = searches.any(|search| search.run(&mut left));
    context.spend((allowance - left) / LOOK_UPS_PER_STEP).map(|()| found)
}
