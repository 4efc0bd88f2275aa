//! The equation of `Rep` or `Rep1` that comes with a derived instance of `Generic` or `Generic1`.

use coax_core_ir::{Axiom, Data, Declaration, Equation, Name, Span, Type, TypeShape};
use coax_solver::types::{Substitution, match_types};

use crate::infer::variables::FreeVariables;
use crate::infer::{Inference, Inferred, Reported, codes};
use crate::resolved::{FieldPlan, Representation};

impl<'a> Inference<'a> {
    /// Adds the equation for the instance `head`. Gives the containers that its methods map over.
    pub(super) fn declare_representation(
        &mut self,
        span: Span,
        head: Type<'a>,
        written: &Representation<'a>,
    ) -> Inferred<Vec<Type<'a>>> {
        let arguments = head.spine().1;
        let subject = *arguments.last().ok_or(Reported)?;
        for &constructor in written.constructors {
            self.check_representable(span, constructor)?;
        }
        let mut mapped = Vec::new();
        for field in written.fields {
            let types = self.field_types(span, subject, field)?;
            for (variable, &ty) in field.variables.iter().zip(&types) {
                self.environment.type_variables.set(variable.id.index(), ty);
            }
            mapped.extend(types.split_last().into_iter().flat_map(|(_, outer)| outer));
        }
        let left = self.arena.family(written.family, &arguments);
        let kind = self.context.kind_of(left);
        let right = self.one_level_in(|this| this.check_monotype(written.ty, kind));
        let right = self.conclude_kinds(right)?;
        let equation = Equation::new(left, self.close_type(right));
        self.declare(Declaration::Axiom(Axiom {
            span,
            name: self.next_axiom(written.family),
            parameters: self.arena.slice(&FreeVariables::of([left]).list),
            equation,
        }));
        Ok(mapped)
    }

    fn check_representable(&mut self, span: Span, constructor: Name) -> Inferred<()> {
        let info = *self.environment.constructors.get(&constructor).ok_or(Reported)?;
        let is_plain = info.core.existentials.is_empty()
            && info.core.equations.is_empty()
            && info.dictionaries() == 0;
        if is_plain && !info.written.fields.iter().any(|&ty| self.context.is_polytype(ty)) {
            return Ok(());
        }
        let message = format!(
            "`{}` has no generic representation: it has an existential, a context or a polymorphic field",
            self.text(constructor)
        );
        self.fail(codes::CANNOT_DERIVE, span, message)
    }

    /// What the variables of a field's plan stand for in the type `subject`.
    fn field_types(
        &mut self,
        span: Span,
        subject: Type<'a>,
        field: &FieldPlan<'a>,
    ) -> Inferred<Vec<Type<'a>>> {
        let info = *self.environment.constructors.get(&field.constructor).ok_or(Reported)?;
        let mut ty = info.core.fields[field.position].ty;
        let mut types = if field.holds_element { Vec::new() } else { vec![ty] };
        while types.len() < field.variables.len()
            && let TypeShape::App(container, content) = ty.shape()
        {
            types.push(container);
            ty = content;
        }
        let values = self.parameter_values(info.data, subject).unwrap_or_default();
        let is_bound = |&ty: &Type<'a>| {
            FreeVariables::of([ty]).list.iter().all(|&it| values.get(it).is_some())
        };
        if types.len() == field.variables.len() && types.iter().all(is_bound) {
            return Ok(types.into_iter().map(|ty| values.apply(self.arena, ty)).collect());
        }
        let [shown] = self.show([info.core.fields[field.position].ty]);
        let message = format!("a field of type `{shown}` has no generic representation here");
        self.fail(codes::CANNOT_DERIVE, span, message)
    }

    /// `subject` is an instance of the head of `data`, which may lack its last argument.
    fn parameter_values(&mut self, data: Data<'a>, subject: Type<'a>) -> Option<Substitution<'a>> {
        let (patterns, arguments) = (data.head.spine().1, subject.spine().1);
        match_types(
            &mut self.context,
            data.parameters,
            patterns.get(..arguments.len())?,
            &arguments,
        )
    }
}
