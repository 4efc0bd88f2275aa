//! What the two classic solvers, `rewrite` and `completion`, have in common.
//!
//! Both keep ground rewrite rules in a [`Store`], derive facts from facts, and go over the wanteds
//! again whenever a flexible variable gains a value.

mod facts;
mod meter;
mod rounds;
mod scoped;
mod store;

pub(super) use facts::{Derive, Kinds, congruence, decompose, must_stay, open_foralls, reduce};
pub(super) use meter::Meter;
pub(super) use rounds::in_rounds;
pub(super) use scoped::ScopedMap;
pub(super) use store::{Obstacle, Store};
