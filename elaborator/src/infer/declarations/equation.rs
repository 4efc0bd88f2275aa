//! Equations of type families, which become axioms.

use coax_core_ir::{Axiom, Declaration, Equation, Family, Name, Span, TyVar, Type};

use crate::conditions::{Conditions, Style, check_axiom};
use crate::infer::environment::TypeEntity;
use crate::infer::erasure::without_casts;
use crate::infer::variables::as_flexible;
use crate::infer::{Inference, Inferred, Language, Reported, codes};
use crate::resolved::{FamilyEquation, Header};
use crate::syntax::Extension;
use coax_solver::types::Substitution;

impl<'a> Inference<'a> {
    /// Adds an equation to an open family. `class` has the arguments of the enclosing instance.
    pub(super) fn declare_equation(
        &mut self,
        written: &FamilyEquation<'a>,
        class: Option<&Substitution<'a>>,
    ) -> Inferred<()> {
        let axiom =
            self.check_family_equation(written, self.next_axiom(written.head.family), class)?;
        self.add_equation(axiom, written)
    }

    pub(super) fn add_equation(
        &mut self,
        axiom: Axiom<'a>,
        written: &FamilyEquation<'a>,
    ) -> Inferred<()> {
        self.check_conditions(&axiom, written)?;
        let family = written.head.family;
        if self.environment.injective.contains_key(&family) {
            let earlier = self.context.theory.axioms_of(family).to_vec();
            self.check_injectivity(family, &axiom, &earlier)?;
        }
        self.declare(Declaration::Axiom(axiom));
        Ok(())
    }

    pub(super) fn close_family(
        &mut self,
        header: &Header<'a>,
        equations: &[FamilyEquation<'a>],
    ) -> Inferred<()> {
        let family = *self.context.theory.family(header.name).ok_or(Reported)?;
        let mut axioms = Vec::new();
        for written in equations {
            let name = self.axiom_name(header.name, axioms.len());
            if let Ok(axiom) = self.check_family_equation(written, name, None)
                && self.check_conditions(&axiom, written).is_ok()
                && (header.injective.is_empty()
                    || self.check_injectivity(header.name, &axiom, &axioms).is_ok())
            {
                axioms.push(axiom);
            }
        }
        self.declare(Declaration::Family(Family {
            closed: Some(self.arena.slice(&axioms)),
            ..family
        }));
        Ok(())
    }

    pub(super) fn next_axiom(&self, family: Name) -> Name {
        self.axiom_name(family, self.context.theory.axioms_of(family).len())
    }

    fn axiom_name(&self, family: Name, position: usize) -> Name {
        self.arena.name(&format!("{}${}", self.text(family), position + 1))
    }

    pub(super) fn check_conditions(
        &mut self,
        axiom: &Axiom<'a>,
        written: &FamilyEquation<'a>,
    ) -> Inferred<()> {
        let style = match self.language {
            Language::Goals if axiom.span != Span::NONE => Style::GoalFile,
            _ => Style::Haskell,
        };
        let conditions = Conditions {
            style,
            undecidable: self.rules.has(Extension::UndecidableInstances),
            type_error: self.environment.built_ins.type_error,
        };
        let equation = axiom.equation.map(|side| without_casts(self.arena, side));
        let faults =
            check_axiom(&mut self.context, &Axiom { equation, ..*axiom }, written, conditions);
        let outcome = if faults.is_empty() { Ok(()) } else { Err(Reported) };
        self.result.diagnostics.extend(faults);
        outcome
    }

    pub(super) fn check_family_equation(
        &mut self,
        written: &FamilyEquation<'a>,
        name: Name,
        class: Option<&Substitution<'a>>,
    ) -> Inferred<Axiom<'a>> {
        let span = written.head.span;
        let entity = self.type_entity(span, written.head.family)?;
        let (left, right) = self.one_level_in(|this| {
            let variables = this.kinds().bind_pattern_variables(&written.head)?;
            let (left, kind) = this.kinds().infer_family_patterns(entity, &written.head)?;
            this.agree_with_class(span, entity, &left.parts().collect::<Vec<_>>(), class)?;
            let right = this.kinds().check_type(written.right, kind)?;
            this.kinds().retry_deferred();
            this.fix_wildcards(&variables);
            Ok((left, right))
        })?;
        self.kinds().generalise_kinds(&[left])?;
        let equation = Equation::new(self.context.resolve(left), self.close_type(right));
        let parameters = self.arena.slice(&self.free_variables([left]).list);
        Ok(Axiom { span, name, parameters, equation })
    }

    pub(super) fn fix_wildcards(&mut self, variables: &[TyVar<'a>]) {
        for &var in variables {
            if let Some(open) = as_flexible(self.context.resolve(self.arena.var(var))) {
                self.make_rigid(open);
            }
        }
    }

    /// Where a family's parameter is its class's, an instance's argument is the class instance's.
    pub(super) fn agree_with_class(
        &mut self,
        span: Span,
        family: &TypeEntity<'a>,
        arguments: &[Type<'a>],
        class: Option<&Substitution<'a>>,
    ) -> Inferred<()> {
        let Some(class) = class else { return Ok(()) };
        for (var, &argument) in family.variables().into_iter().zip(arguments) {
            if let Some(expected) = class.get(var)
                && !self.context.unify_kinds(argument, expected)
            {
                let [argument, expected] = self.show([argument, expected]);
                let message =
                    format!("the argument `{argument}` must be the instance's `{expected}`");
                return self.fail(codes::INSTANCE_ARGUMENT, span, message);
            }
        }
        Ok(())
    }
}
