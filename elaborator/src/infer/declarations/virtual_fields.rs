//! A program's own instances of `HasField`, which must not compete with the built-in rule.

use coax_core_ir::{Name, Type, TypeLiteral, TypeShape};

use super::Agenda;
use crate::infer::classes::Instance;
use crate::infer::environment::Value;
use crate::infer::variables::as_variable;
use crate::infer::{Inference, Inferred, codes};

impl<'a> Inference<'a> {
    pub(super) fn check_virtual_field(
        &mut self,
        instance: &Instance<'a>,
        agenda: &Agenda<'a>,
    ) -> Inferred<()> {
        let [kind, label, record, _] = instance.head.spine().1[..] else { return Ok(()) };
        let may_be_any_label = as_variable(label).is_some()
            && (kind == self.arena.con(Name::SYMBOL) || as_variable(kind).is_some());
        let selectors = &self.environment.built_ins.selectors;
        let selects = |selector: &Name| self.selects_from(*selector, record);
        let fault = match (record.head().shape(), self.arena.as_type_literal(label)) {
            (TypeShape::Con(name), _) if agenda.data_families.contains(&name) => "is a data family",
            (TypeShape::Con(_), Some(TypeLiteral::Symbol(label)))
                if selectors.get(label).into_iter().flatten().any(selects) =>
            {
                "has that field already"
            }
            (TypeShape::Con(_), _)
                if may_be_any_label && selectors.values().flatten().any(selects) =>
            {
                "has fields that the label could name"
            }
            (TypeShape::Con(_), _) => return Ok(()),
            _ => "could be any record",
        };
        let [head, record] = self.show([instance.head, record]);
        let message = format!("`{head}` cannot be an instance: `{record}` {fault}");
        self.fail(codes::INSTANCE_ARGUMENT, instance.span, message)
    }

    fn selects_from(&self, selector: Name, record: Type<'a>) -> bool {
        let Some(Value::Term(_, scheme)) = self.environment.globals.get(&selector) else {
            return false;
        };
        scheme.body.as_function().is_some_and(|(owner, _)| owner.head() == record.head())
    }
}
