//! The classes that have rules in place of instances.
//!
//! A rule is tried after the givens, and before any instance that the class has too.

use coax_core_ir::{Span, Type};

use super::{Class, ClassSolver, Rule};
use crate::infer::draft::{Argument, Draft, Shape};
use crate::resolved::BuiltInClass;

impl<'a> ClassSolver<'_, 'a> {
    /// The rule for `wanted`, if its class is built in and enough is known of its arguments.
    pub(super) fn built_in_rule(
        &mut self,
        class: &Class<'a>,
        wanted: Type<'a>,
    ) -> Option<Rule<'a>> {
        if class.is_structural {
            return Some(self.structural_rule(class, wanted));
        }
        match *self.environment.built_ins.classes.get(&class.name)? {
            BuiltInClass::Known(from_literal) => self.literal_rule(class, wanted, from_literal),
            BuiltInClass::Typeable(reflectors) => self.typeable_rule(class, wanted, reflectors),
            BuiltInClass::HasField => self.field_rule(class, wanted),
            BuiltInClass::WithDict => self.with_dictionary_rule(class, wanted),
            BuiltInClass::Unsatisfiable => None,
        }
    }

    /// A given `Unsatisfiable` provides whatever nothing else does: its method has every type.
    pub(super) fn absurd_rule(&mut self, wanted: Type<'a>) -> Option<Rule<'a>> {
        let mut built_ins = self.environment.built_ins.classes.iter();
        let (&name, _) = built_ins.find(|(_, it)| matches!(it, BuiltInClass::Unsatisfiable))?;
        let given = *self.givens_like(self.arena.con(name)).first()?;
        let method = self.environment.classes.get(&name)?.methods.first()?.name;
        let arguments = [Argument::Type(given.ty.spine().1.pop()?), Argument::Value(given.term)];
        let function = Draft::new(self.arena, Span::NONE, Shape::Global(method)).applied(
            self.arena,
            Span::NONE,
            &arguments,
        );
        Some(Rule { function, types: vec![wanted], premises: Vec::new(), cast: None })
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
