//! Record updates: a `case` that rebuilds its constructor, between two types that are known first.
//!
//! Both are the head of the data type. They share the parameters that a kept field, the context or
//! a refinement mentions, and may differ in the others. The new values stand outside the `case`, so
//! the constructor's givens neither help nor hinder them.

use coax_core_ir::{Rigidity, Span, Var};

use super::Expected;
use crate::infer::draft::{Binding, Draft, Shape};
use crate::infer::environment::{ConstructorInfo, Scheme};
use crate::infer::variables::FreeVariables;
use crate::infer::{Inference, Inferred, Reported, codes};
use crate::resolved::{PatternShape, Replacement, Update, Variable};
use coax_solver::types::Substitution;

impl<'a> Inference<'a> {
    pub(super) fn update(
        &mut self,
        span: Span,
        update: &Update<'a>,
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let arena = self.arena;
        let PatternShape::Constructor(name, _) = update.clauses[0].patterns[0].shape else {
            unreachable!("an update matches a constructor");
        };
        let info = *self.environment.constructors.get(&name).ok_or(Reported)?;
        self.forbid_existential_fields(span, info, update.replacements)?;
        let (before, after) = self.parameters_around_update(info, update.replacements);
        let [old, new] = [&before, &after].map(|values| values.apply(arena, info.data.head));
        let proof = self.meet(span, new, expected);
        let var = arena.value_var(self.hints.value, old);
        let mut bindings = vec![Binding { var, value: self.check(&update.record, old)? }];
        for &Replacement { position, local, ref value } in update.replacements {
            let ty =
                after.apply(arena, info.core.fields[info.dictionaries() + position as usize].ty);
            let var = Var { id: local.id, name: local.name, ty };
            bindings.push(Binding { var, value: self.check(value, ty)? });
            self.define(Variable::Local(local), Shape::Local(local.id), Scheme::of(ty));
        }
        let subjects = [self.subject(var)];
        let rebuilt = self.match_clauses(span, &subjects, update.clauses, Expected::Known(new))?;
        let updated = self.draft(span, Shape::Let(arena.slice(&bindings), rebuilt));
        Ok(proof.map_or(updated, |proof| updated.cast(arena, span, proof)))
    }

    fn forbid_existential_fields(
        &mut self,
        span: Span,
        info: &ConstructorInfo<'a>,
        replacements: &[Replacement<'a>],
    ) -> Inferred<()> {
        let existentials = &info.type_arguments[info.data.parameters.len()..];
        for replacement in replacements {
            let ty = info.written.fields[replacement.position as usize];
            let mut mentioned = FreeVariables::of([ty]).list.into_iter();
            if mentioned.any(|var| existentials.contains(&self.arena.var(var))) {
                let [shown] = self.show([ty]);
                let message =
                    format!("a field of the existential type `{shown}` cannot be updated");
                return self.fail(codes::HIDDEN_FIELD_TYPE, span, message);
            }
        }
        Ok(())
    }

    /// Unknowns for the data type's parameters, before and after.
    fn parameters_around_update(
        &mut self,
        info: &ConstructorInfo<'a>,
        replacements: &[Replacement<'a>],
    ) -> (Substitution<'a>, Substitution<'a>) {
        let mut kept: Vec<_> = info.core.fields.iter().map(|field| Some(field.ty)).collect();
        for replacement in replacements {
            kept[info.dictionaries() + replacement.position as usize] = None;
        }
        let equated = info.core.equations.iter().flat_map(|it| [it.left, it.right]);
        let fixed = FreeVariables::of(kept.into_iter().flatten().chain(equated));
        let (mut before, mut after) = (Substitution::default(), Substitution::default());
        for &var in info.data.parameters {
            let value = self.refresh(var, Rigidity::Flexible, &mut before);
            if fixed.contains(var) {
                after.insert(var, self.arena.var(value));
            } else {
                self.refresh(var, Rigidity::Flexible, &mut after);
            }
        }
        (before, after)
    }
}
