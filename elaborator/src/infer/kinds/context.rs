//! Contexts, and how constraints are told from types.

use coax_core_ir::{Equation, Kind};

use super::Kinds;
use super::application::{Instantiation, Position};
use super::entity::{final_result, is_variable};
use crate::infer::environment::Predicate;
use crate::infer::{Inferred, codes};
use crate::resolved::{self, Equality, TypeShape as Written};

impl<'a> Kinds<'_, 'a> {
    pub(super) fn check_context(
        &mut self,
        context: &[resolved::Type<'a>],
    ) -> Inferred<Vec<Predicate<'a>>> {
        context.iter().map(|constraint| self.check_predicate(constraint)).collect()
    }

    pub(super) fn check_predicate(
        &mut self,
        written: &resolved::Type<'a>,
    ) -> Inferred<Predicate<'a>> {
        if let Some((Equality::Homogeneous, left, right)) = written.as_equation() {
            return self.check_equation(left, right).map(Predicate::Equal);
        }
        if let Written::Forall(..) | Written::Qualified(..) = written.shape {
            return self.unsupported(written.span, "quantified constraints");
        }
        if !self.is_constraint(written) {
            return self.refuse_as_constraint(written);
        }
        let (ty, kind) =
            self.infer_application(written, Position::Context, Instantiation::Eager)?;
        if self.context.resolve(kind) != self.arena.star() {
            let [shown] = self.show([ty]);
            let message = format!("the constraint `{shown}` needs more arguments");
            return self.fail(codes::KIND_MISMATCH, written.span, message);
        }
        Ok(Predicate::Class(ty))
    }

    fn refuse_as_constraint<T>(&mut self, written: &resolved::Type<'a>) -> Inferred<T> {
        let (ty, kind) = self.infer_type(written)?;
        if self.may_be_constraint_kind(kind) {
            return self.unsupported(written.span, "constraint kinds");
        }
        let [shown] = self.show([ty]);
        let message = format!("`{shown}` is a type, but a constraint is needed");
        self.fail(codes::KIND_MISMATCH, written.span, message)
    }

    pub(super) fn check_equation(
        &mut self,
        left: &resolved::Type<'a>,
        right: &resolved::Type<'a>,
    ) -> Inferred<Equation<'a>> {
        let (ty, kind) = self.infer_type(left)?;
        let (ty, kind) = self.fill_kind_arguments(ty, kind, self.arena.star());
        self.forbid_polytype(left.span, ty)?;
        let right = self.check_monotype(right, kind)?;
        Ok(Equation::new(self.context.resolve(ty), right))
    }

    /// Whether a type is an equality or applies a class.
    pub(super) fn is_constraint(&self, written: &resolved::Type<'a>) -> bool {
        match written.shape {
            Written::Apply(head, _) => self.is_constraint(head),
            Written::Con(name) => self.context.unknowns.classes.contains(&name),
            shape => matches!(shape, Written::Equality(_)),
        }
    }

    /// `Constraint` cannot be written, so only a kind that ends in a variable could end in it.
    pub(super) fn may_be_constraint_kind(&mut self, kind: Kind<'a>) -> bool {
        is_variable(final_result(self.context.resolve(kind)))
    }
}
