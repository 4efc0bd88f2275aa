//! The default solver: congruence closure, with instance steps taken on demand.
//!
//! The givens go into a [`graph`] of types that are sorted into classes of equals. A wanted holds
//! when its two sides come to be in one class. `docs/solvers.md` says why the verdicts are right.
//!
//! | part | job |
//! |---|---|
//! | [`turns`] | which requests go to the reducer, and which to the graph |
//! | [`session`] | scopes, and the requests that inference makes |
//! | [`graph`] | flattening, the FD step and the equivalence step |
//! | [`matching`], [`apartness`], [`instances`] | the instance step |
//! | [`literals`], [`casts`] | the same for the built-in families, and across kinds |
//! | [`agenda`], [`saturate`] | which instance steps to take, in a fair order |
//! | [`decide`], [`foralls`], [`instantiate`] | the verdict on one wanted |
//! | [`fold`] | a finite model of looping givens, to show that there is no proof |
//! | [`definitions`], [`model`] | the same, for givens that unfold into trees that never repeat |
//! | [`doubt`], [`overlaps`] | searches that may have missed a proof |
//! | [`improve`], [`values`] | values for flexible variables |
//! | [`contradiction`] | givens that cannot hold |
//! | [`proof`] | evidence, as short as can be found |

mod agenda;
mod apartness;
mod casts;
mod contradiction;
mod decide;
mod definitions;
mod doubt;
mod fold;
mod foralls;
mod graph;
mod improve;
mod instances;
mod instantiate;
mod literals;
mod matching;
mod model;
mod overlaps;
mod proof;
mod saturate;
mod session;
mod trace;
mod turns;
mod values;

use coax_core_ir::Arena;

use super::{Session, Solver};

/// The default solver. Neither the order nor the direction of the givens affects its verdicts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Closure;

impl Solver for Closure {
    fn name(&self) -> &str {
        "closure"
    }

    fn start<'a>(&self, _: Arena<'a>) -> Box<dyn Session<'a> + 'a> {
        Box::new(turns::Turns::default())
    }
}
