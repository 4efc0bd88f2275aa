//! Record updates: `let new = value in case record of K a _ -> K a new`.
//!
//! The new values stand outside the `case`, so the constructor's givens neither help nor hinder
//! them. Each is checked against its field's type, which may be polymorphic, in one instance of the
//! constructor's type. The result of that instance is the type of the update.

use coax_core_ir::{Name, Rigidity, Span, TyVar, Type, Var};
use coax_solver::types::Substitution;

use super::Expected;
use crate::infer::draft::{Binding, Draft, Shape};
use crate::infer::environment::Scheme;
use crate::infer::{Inference, Inferred, Reported};
use crate::resolved::{PatternShape, Replacement, Update, Variable};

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
        let (variables, fields, result) = self.updated_type(name)?;
        let mut values = Substitution::default();
        for var in variables {
            self.refresh(var, Rigidity::Flexible, &mut values);
        }
        let result = values.apply(arena, result);
        let proof = self.meet(span, result, expected);
        let mut bindings = Vec::new();
        for &Replacement { position, local, ref value } in update.replacements {
            let ty = values.apply(arena, fields[position as usize]);
            let var = Var { id: local.id, name: local.name, ty };
            bindings.push(Binding { var, value: self.check(value, ty)? });
            self.define(Variable::Local(local), Shape::Local(local.id), Scheme::of(ty));
        }
        let rebuilt = self.case(span, &update.record, update.clauses, Expected::Known(result))?;
        let updated = self.draft(span, Shape::Let(arena.slice(&bindings), rebuilt));
        Ok(proof.map_or(updated, |proof| updated.cast(arena, span, proof)))
    }

    /// A constructor's variables, fields and result. A GADT constructor's is the unrefined head.
    fn updated_type(&self, name: Name) -> Inferred<(Vec<TyVar<'a>>, Vec<Type<'a>>, Type<'a>)> {
        let info = self.environment.constructors.get(&name).ok_or(Reported)?;
        let fields = info.core.fields[info.dictionaries()..].iter().map(|field| field.ty);
        let synonym = self.environment.pattern_synonyms.get(&name);
        let result = synonym.map_or(info.data.head, |synonym| synonym.ty.result);
        Ok(([info.data.parameters, info.core.existentials].concat(), fields.collect(), result))
    }
}
