//! Gives a GADT constructor its Core form, in which equations stand for its special result type.
//!
//! A refined kind takes a cast: for `data Rep (a :: k)`, the constructor `RMaybe :: Rep Maybe` has
//! the equations `k ~ (Type -> Type)` and `a ~ Maybe`, with `Maybe` cast to the kind `k`.

use coax_core_ir::{
    Constructor, Data, DataFlavor, Equation, Field, Rigidity, Strictness, TyVar, Type,
};

use crate::infer::environment::{ConstructorInfo, WrittenConstructor};
use crate::infer::variables::as_variable;
use crate::infer::{Inference, Inferred, codes};
use crate::resolved;
use coax_solver::types::{Substitution, match_types};

impl<'a> Inference<'a> {
    /// Makes a constructor return the head itself, with an equation for each parameter it refines.
    pub(super) fn in_core_form(
        &mut self,
        constructor: &resolved::Constructor<'a>,
        written: WrittenConstructor<'a>,
        data: Data<'a>,
        is_ordinary: bool,
    ) -> Inferred<ConstructorInfo<'a>> {
        let (arena, span) = (self.arena, constructor.span);
        let mut type_arguments = self.result_arguments(constructor, written.result, &data)?;
        let mut renaming = Substitution::default();
        let mut refined = Vec::new();
        for (&parameter, &argument) in data.parameters.iter().zip(&type_arguments) {
            let is_free = |var: &TyVar<'a>| {
                renaming.get(*var).is_none() && renaming.apply(arena, var.kind) == parameter.kind
            };
            match as_variable(argument).filter(is_free) {
                Some(var) => renaming.insert(var, arena.var(parameter)),
                None => refined.push((parameter, argument)),
            }
        }
        let mut existentials = Vec::new();
        for &var in written.quantifiers.variables {
            if renaming.get(var).is_none() {
                existentials.push(self.refresh(var, Rigidity::Rigid, &mut renaming));
                type_arguments.push(arena.var(var));
            }
        }
        let rename = |ty| renaming.apply(arena, ty);
        let refinements = refined.iter().map(|&(parameter, argument)| {
            let kind = rename(self.context.kind_of(argument));
            Equation::new(arena.var(parameter), arena.cast(kind, parameter.kind, rename(argument)))
        });
        let assumed = written.context.iter().filter_map(|it| Some(it.equation()?.map(rename)));
        let equations: Vec<_> = refinements.chain(assumed).collect();
        let dictionaries = written.context.iter().filter_map(|it| it.dictionary());
        let strictness = constructor.fields.iter().map(|&(_, strictness)| strictness);
        let fields: Vec<_> = (dictionaries.map(|ty| (ty, Strictness::Lazy)))
            .chain(written.fields.iter().copied().zip(strictness))
            .map(|(ty, strictness)| Field { ty: rename(ty), strictness })
            .collect();
        let is_plain = existentials.is_empty() && refined.is_empty() && written.context.is_empty();
        if data.flavor == DataFlavor::Newtype && !is_plain {
            let message =
                "a newtype's constructor may not hide a type, refine one or have a context";
            return self.fail(codes::NEWTYPE_CONSTRUCTOR, span, message.into());
        }
        let core = Constructor {
            span,
            name: constructor.name,
            existentials: arena.slice(&existentials),
            equations: arena.slice(&equations),
            fields: arena.slice(&fields),
        };
        let refinements = arena.collect(refined.iter().map(|&(_, argument)| argument));
        let type_arguments = arena.slice(&type_arguments);
        Ok(ConstructorInfo { written, type_arguments, refinements, data, core, is_ordinary })
    }

    /// What a constructor's result type has in place of each parameter of the head.
    fn result_arguments(
        &mut self,
        constructor: &resolved::Constructor<'a>,
        result: Type<'a>,
        data: &Data<'a>,
    ) -> Inferred<Vec<Type<'a>>> {
        let values = match_types(&mut self.context, data.parameters, &[data.head], &[result]);
        let value_of = |&var: &TyVar<'a>| values.as_ref()?.get(var);
        match data.parameters.iter().map(value_of).collect() {
            Some(arguments) if values.is_some() => Ok(arguments),
            _ => {
                let [result, head] = self.show([result, data.head]);
                let name = self.text(constructor.name);
                let message = format!("`{name}` returns `{result}`, which is not a `{head}`");
                self.fail(codes::CONSTRUCTOR_RESULT, constructor.span, message)
            }
        }
    }
}
