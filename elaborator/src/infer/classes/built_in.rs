//! The classes that have rules in place of instances.
//!
//! A rule is tried after the givens, and before any instance that the class has too.

use coax_core_ir::{Span, Type};

use super::{Class, ClassSolver, Rule};
use crate::infer::draft::{Draft, Shape};

impl<'a> ClassSolver<'_, 'a> {
    /// The rule for `wanted`, if its class is built in and enough is known of its arguments.
    pub(super) fn built_in_rule(
        &mut self,
        class: &Class<'a>,
        wanted: Type<'a>,
    ) -> Option<Rule<'a>> {
        class.is_structural.then(|| self.structural_rule(class, wanted))
    }

    /// The dictionary of a tuple of constraints, or of a boxed equality, is made of its parts.
    fn structural_rule(&self, class: &Class<'a>, wanted: Type<'a>) -> Rule<'a> {
        Rule {
            function: Draft::new(self.arena, Span::NONE, Shape::Constructor(class.dictionary.name)),
            types: wanted.spine().1,
            premises: class.context_at(self.arena, wanted),
            cast: None,
        }
    }
}
