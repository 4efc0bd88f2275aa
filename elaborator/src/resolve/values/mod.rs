//! Expressions, patterns and the bindings of values.

mod block;
mod clauses;
mod definitions;
mod dependencies;
mod expression;
mod pattern;
mod pattern_synonym;
mod records;
mod recursive_do;
mod statements;
mod type_patterns;
mod wildcards;

pub(crate) use block::LocalBlock;
pub(crate) use definitions::{Definition, Form, has_bang};
pub(super) use dependencies::{Attachment, Dependencies};
pub(crate) use records::Record;
pub(crate) use statements::Step;
