//! Gives a declaration its final kind, once nothing more can be learnt of it.

use coax_core_ir::{Declaration, Family, Name, Rigidity, Span, TyVar, Type, TypeConstructor};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::sketch::Sketch;
use crate::infer::kinds::Kinds;
use crate::infer::kinds::entity::{
    Parameter, Passing, Sort, TypeEntity, final_result, is_variable,
};
use crate::infer::kinds::visibility::{Forall, erase_marks};
use crate::infer::variables::{FreeVariables, Variables, as_variable};
use crate::infer::{Inferred, Reported, codes};
use crate::lower::arbitrary_type;
use crate::resolved::TypeDeclaration;

impl<'a> Kinds<'_, 'a> {
    /// Generalises the kinds of some declarations, and declares all but the synonyms.
    pub(super) fn settle(
        &mut self,
        sketches: &[Sketch<'a>],
        synonyms: &mut FxHashMap<Name, TypeEntity<'a>>,
    ) -> Inferred<()> {
        self.one_level_in(Self::retry_deferred);
        for sketch in sketches {
            self.settle_written_variables(sketch)?;
        }
        for sketch in sketches {
            let mut entity = self.generalise_header(sketch)?;
            let (arena, span, name) = (self.arena, sketch.header.span, entity.name);
            let result = erase_marks(arena, entity.result);
            let family = |closed| {
                let parameters = arena.slice(&entity.variables());
                Declaration::Family(Family { span, name, parameters, result, closed })
            };
            match sketch.declaration {
                TypeDeclaration::OpenFamily(_) => self.declare(family(None)),
                // A closed family joins the program later, with its equations.
                TypeDeclaration::ClosedFamily(..) => {
                    self.context.theory.declare(&family(Some(&[])))
                }
                // Until its body is known, a synonym expands to an arbitrary type of its kind.
                TypeDeclaration::Synonym(..) => {
                    synonyms.insert(name, entity);
                    let arbitrary = arbitrary_type(self.context, self.declarations, result);
                    entity.sort = Sort::Synonym(arbitrary);
                }
                TypeDeclaration::Class(..) => {
                    let kind = entity.as_dictionary(arena.star()).core_kind(arena);
                    self.declare(Declaration::Type(TypeConstructor { span, name, kind }));
                }
                declaration => {
                    if let TypeDeclaration::DataFamily(_) = declaration {
                        self.check_data_family_result(span, name, result)?;
                    }
                    let kind = entity.core_kind(arena);
                    self.declare(Declaration::Type(TypeConstructor { span, name, kind }));
                }
            }
            self.types.insert(name, arena.alloc(entity));
        }
        Ok(())
    }

    fn check_data_family_result(&mut self, span: Span, name: Name, kind: Type<'a>) -> Inferred<()> {
        let end = final_result(kind);
        if end == self.arena.star() || is_variable(end) {
            return Ok(());
        }
        let (name, [kind]) = (self.text(name), self.show([kind]));
        let message = format!("the data family `{name}` gives a `{kind}`, which has no values");
        self.fail(codes::KIND_MISMATCH, span, message)
    }

    /// Makes a header's written variables rigid, once sure that they stayed distinct variables.
    pub(super) fn settle_written_variables(&mut self, sketch: &Sketch<'a>) -> Inferred<()> {
        let (span, is_declared) = (sketch.header.span, sketch.header.standalone.is_some());
        let mut seen = FxHashSet::default();
        let parameters = sketch.parameters.iter().filter(|it| it.is_visible()).map(|it| &it.var);
        for &written in parameters.chain(&sketch.specified) {
            let value = self.context.resolve(self.arena.var(written)).uncast();
            let name = self.text(written.name);
            let Some(var) = as_variable(value).filter(|it| !seen.contains(&it.id)) else {
                let [value] = self.show([value]);
                let message = format!("the kind variable `{name}` would have to be `{value}`");
                return self.fail(codes::KIND_MISMATCH, span, message);
            };
            if var.rigidity == Rigidity::Rigid {
                seen.insert(var.id);
            } else if is_declared {
                let message = format!("the kind signature has no variable that `{name}` names");
                return self.fail(codes::KIND_MISMATCH, span, message);
            } else {
                seen.insert(self.context.make_rigid(TyVar { name: written.name, ..var }).id);
            }
        }
        Ok(())
    }

    /// Adds a parameter for each variable of the kinds: first those that nobody wrote.
    pub(super) fn generalise_header(&mut self, sketch: &Sketch<'a>) -> Inferred<TypeEntity<'a>> {
        let (arena, span) = (self.arena, sketch.header.span);
        let is_bare = sketch.parameters.is_empty() && sketch.specified.is_empty();
        if is_bare
            && self.state.deferred.is_empty()
            && self.context.resolve(sketch.result) == arena.star()
        {
            return Ok(TypeEntity { result: arena.star(), ..sketch.entity(arena) });
        }
        let is_declared = sketch.header.standalone.is_some();
        let specified = if is_declared { &[][..] } else { &sketch.specified };
        let kinds = sketch.parameters.iter().map(|it| it.kind).chain([sketch.result]);
        let types: SmallVec<[_; 8]> =
            specified.iter().map(|&var| arena.var(var)).chain(kinds).collect();
        self.generalise_kinds(&types)?;
        let free = self.context.free_variables(types);
        if let Some(stand_in) = free.list.iter().find(|&&var| !self.context.is_inner(var)) {
            return self.used_too_early(span, stand_in.name);
        }
        let mut own = Vec::with_capacity(sketch.parameters.len());
        for parameter in &sketch.parameters {
            let var = self.settled(parameter.var)?;
            let is_dependent = parameter.passing == Passing::Plain && free.contains(var);
            let passing = if is_dependent { Passing::Dependent } else { parameter.passing };
            let kind = Some(parameter.kind).filter(|it| it.has_forall()).unwrap_or(var.kind);
            own.push(Parameter { var, kind: self.context.resolve(kind), passing });
        }
        let specified: Vec<_> =
            specified.iter().map(|&var| self.settled(var)).collect::<Inferred<_>>()?;
        let is_own: FxHashSet<_> = own.iter().map(|it| it.var.id).collect();
        let added = free.list.iter().copied().filter(|var| !is_own.contains(&var.id));
        let (written, mut added): (Vec<_>, Vec<_>) = added.partition(|it| specified.contains(it));
        added.extend(written);
        // Each kind argument makes a copy of the kind that is left, wherever the type is applied.
        self.meter.foresee((added.len() as u64).pow(2), span, self.diagnostics)?;
        let added = self.context.in_scope_order(&added).iter().map(|&var| {
            let is_written = specified.contains(&var);
            let passing = if is_written { Passing::Specified } else { Passing::Inferred };
            Parameter { var, kind: var.kind, passing }
        });
        let mut parameters: Vec<_> = added.chain(own).collect();
        self.check_telescope(span, &parameters)?;
        let (entity, mut result) = (sketch.entity(arena), self.context.resolve(sketch.result));
        // In `data T :: forall k. k -> Type`, the `k` is a kind parameter like any other.
        while let TypeDeclaration::Data(..) | TypeDeclaration::DataFamily(_) = sketch.declaration
            && let Some(forall) = Forall::invisible(arena, result)
        {
            let (kind, name) = (forall.binder, self.hints.kind);
            let var = self.one_level_in(|this| this.new_variable(name, kind, Rigidity::Rigid));
            parameters.push(Parameter { var, kind, passing: Passing::Specified });
            result = forall.at(arena, arena.var(var));
        }
        Ok(TypeEntity { parameters: arena.slice(&parameters), result, ..entity })
    }

    /// The rigid variable that a written one has become.
    fn settled(&mut self, written: TyVar<'a>) -> Inferred<TyVar<'a>> {
        as_variable(self.context.resolve(self.arena.var(written)).uncast()).ok_or(Reported)
    }

    /// In `data T k (a :: Proxy (b :: k))`, the implicit `b` would come before its kind `k`.
    fn check_telescope(&mut self, span: Span, parameters: &[Parameter<'a>]) -> Inferred<()> {
        let mut in_kinds = FreeVariables::default();
        for parameter in parameters {
            if in_kinds.contains(parameter.var) {
                return self.bound_too_late(span, parameter.var);
            }
            in_kinds.add_type(parameter.var.kind);
        }
        Ok(())
    }
}
