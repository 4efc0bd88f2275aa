//! Writes Haskell's conveniences in the small language of [`crate::resolved`].
//!
//! [`crate::resolve`] calls in here as it meets each construct, so the tree is walked only once.
//!
//! | module | writes |
//! |---|---|
//! | [`build`] | single nodes, and calls of the library |
//! | [`literals`] | literals and literal patterns |
//! | [`labels`] | `#x` and `r.x` |
//! | [`collections`] | lists, ranges and tuple sections |
//! | [`statements`] | `do` blocks and comprehensions |
//! | [`update`] | record update |
//! | [`implicit_builder`] | a pattern synonym's pattern as an expression |
//! | [`projection`] | the variables of a pattern binding |
//! | [`strictness`] | what a strict binding evaluates |

mod build;
mod collections;
mod implicit_builder;
mod labels;
mod literals;
mod projection;
mod statements;
mod strictness;
mod update;

use build::Builder;
