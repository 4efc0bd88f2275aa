//! Matches the binders of a header with its standalone kind signature.
//!
//! Under `type T :: forall k. k -> forall j -> j -> Type`, the header `T a j` has the parameters
//! `k`, `a` and `j`, and the result `j -> Type`.

use std::collections::VecDeque;

use coax_core_ir::{Kind, Name, Rigidity};

use super::sketch::{Group, Sketch};
use crate::infer::kinds::entity::{Parameter, Passing, kind_of_telescope};
use crate::infer::kinds::visibility::{Forall, invisible_count};
use crate::infer::kinds::{Kinds, Place};
use crate::infer::{Inferred, codes};
use crate::resolved::{Signature, TypeBinder, TypeDeclaration, TypeShape as Written, Visibility};

/// What is left of a standalone signature.
pub(super) struct Standalone<'a> {
    kind: Kind<'a>,
    /// What the `forall`s that start it were called, and which of them nobody wrote.
    binders: VecDeque<(Name, Passing)>,
}

impl Standalone<'_> {
    fn starts_with_inferred(&self) -> bool {
        matches!(self.binders.front(), Some((_, Passing::Inferred)))
    }
}

impl<'a> Kinds<'_, 'a> {
    pub(super) fn check_standalone(
        &mut self,
        signature: &Signature<'a>,
    ) -> Inferred<Standalone<'a>> {
        let scheme = self.at_place(Place::Kind, |this| {
            let open = this.one_level_in(|this| this.open_signature(signature, Rigidity::Rigid))?;
            this.close_signature(open)
        })?;
        let mut parameters: Vec<_> = Parameter::of(scheme.quantifiers).collect();
        let explicit = match signature.ty.shape {
            Written::Forall(binders, _) => binders,
            _ => &[],
        };
        for binder in explicit {
            let (ty, kind) = self.type_variable(binder.var)?;
            if let Some(own) = parameters.iter_mut().find(|it| self.arena.var(it.var) == ty) {
                own.kind = kind;
            }
        }
        Ok(Standalone {
            kind: kind_of_telescope(self.arena, &parameters, scheme.body),
            binders: parameters.iter().map(|it| (it.var.name, it.passing)).collect(),
        })
    }

    pub(super) fn follow_standalone(
        &mut self,
        sketch: &mut Sketch<'a>,
        mut rest: Standalone<'a>,
        group: &mut Group<'a>,
    ) -> Inferred<()> {
        for binder in sketch.header.parameters {
            while (binder.visibility == Visibility::Required || rest.starts_with_inferred())
                && let Some(skipped) = self.take_invisible(&mut rest)
            {
                sketch.parameters.push(skipped);
            }
            let parameter = self.take_for_binder(binder, &mut rest)?;
            self.check_annotation(binder, parameter)?;
            group.variables.insert(binder.var.id, parameter);
            sketch.parameters.push(parameter);
        }
        // A family or a synonym takes no more than its header writes, or could not write.
        let takes_all = matches!(
            sketch.declaration,
            TypeDeclaration::Data(..) | TypeDeclaration::DataFamily(_) | TypeDeclaration::Class(..)
        );
        let written = self.written_result(sketch)?;
        let kept = written.map_or(0, |kind| invisible_count(self.arena, kind));
        while (rest.starts_with_inferred() || takes_all)
            && invisible_count(self.arena, rest.kind) > kept
            && let Some(parameter) = self.take_invisible(&mut rest)
        {
            sketch.parameters.push(parameter);
        }
        sketch.result = rest.kind;
        let Some(written) = written else { return Ok(()) };
        while invisible_count(self.arena, rest.kind) > kept {
            self.take_invisible(&mut rest);
        }
        let applied = sketch.entity(self.arena).applied(self.arena);
        self.at_kind(sketch.header.span, applied, written, rest.kind).map(drop)
    }

    /// Opens the invisible `forall` that starts the kind, if one does.
    fn take_invisible(&mut self, rest: &mut Standalone<'a>) -> Option<Parameter<'a>> {
        let forall = Forall::invisible(self.arena, rest.kind)?;
        let (name, passing) =
            rest.binders.pop_front().unwrap_or((self.hints.kind, Passing::Specified));
        let var = self.new_variable(name, forall.binder, Rigidity::Rigid);
        rest.kind = forall.at(self.arena, self.arena.var(var));
        Some(Parameter { var, kind: forall.binder, passing })
    }

    fn take_for_binder(
        &mut self,
        binder: &TypeBinder<'a>,
        rest: &mut Standalone<'a>,
    ) -> Inferred<Parameter<'a>> {
        let (arena, is_visible) = (self.arena, binder.visibility == Visibility::Required);
        if let Some(forall) = Forall::of(arena, rest.kind).filter(|it| it.is_visible == is_visible)
        {
            let parameter = self.bind_at_kind(binder.var, forall.binder, Rigidity::Rigid);
            rest.binders.pop_front();
            rest.kind = forall.at(arena, arena.var(parameter.var));
            let passing = if is_visible { Passing::Dependent } else { Passing::Specified };
            return Ok(Parameter { passing, ..parameter });
        }
        if let Some((kind, result)) = rest.kind.as_function().filter(|_| is_visible) {
            rest.kind = result;
            return Ok(self.bind_at_kind(binder.var, kind, Rigidity::Rigid));
        }
        let (name, [kind]) = (self.text(binder.var.name), self.show([rest.kind]));
        let message = format!("the kind signature has no place for `{name}` in `{kind}`");
        self.fail(codes::KIND_MISMATCH, binder.span, message)
    }
}
