//! Applications in types: kind arguments are filled in, synonyms expanded, families saturated.

use coax_core_ir::{Kind, Name, Rigidity, Span, TyVar, Type};
use coax_solver::types::Substitution;
use smallvec::SmallVec;

use super::entity::{Parameter, Passing, Sort, TypeEntity};
use super::visibility::{Forall, erase_marks, invisible_count};
use super::{Kinds, Place};
use crate::Diagnostic;
use crate::infer::variables::Variables;
use crate::infer::{Inferred, Reported, codes};
use crate::resolve::codes::USED_TOO_EARLY;
use crate::resolved::{self, TypeArgument, TypeShape as Written};
use crate::syntax::Extension;

/// What becomes of a constructor's kind parameters after its last written argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Instantiation {
    /// They get unknowns: `Proxy` is `Proxy @?k`.
    Eager,
    /// They stay, for a place that needs a kind such as `forall k. k -> Type`.
    Lazy,
}

/// The arguments that an application has not taken yet.
type Rest<'r, 'a> = &'r mut &'a [TypeArgument<'a>];

impl<'a> Kinds<'_, 'a> {
    pub(super) fn infer_application(
        &mut self,
        written: &resolved::Type<'a>,
        instantiation: Instantiation,
    ) -> Inferred<(Type<'a>, Kind<'a>)> {
        let (head, mut rest) = match written.shape {
            Written::Apply(head, arguments) => (head, arguments),
            _ => (written, &[][..]),
        };
        let (ty, kind) = match head.shape {
            Written::Con(name) if let Some(kind) = self.arena.built_in_kind(name) => {
                (self.arena.con(name), kind)
            }
            Written::Con(name) => {
                let entity = self.type_entity(head.span, name)?;
                self.apply_entity(written.span, entity, &mut rest, instantiation)?
            }
            Written::Equality(equality) => {
                let class = self.equality_class(equality);
                self.apply_entity(written.span, class, &mut rest, instantiation)?
            }
            Written::Promoted(name) => {
                let entity = self.promote(head.span, name)?;
                self.apply_entity(written.span, entity, &mut rest, instantiation)?
            }
            _ => self.infer_type(head)?,
        };
        self.apply_type(ty, kind, rest)
    }

    pub(super) fn type_entity(&mut self, span: Span, name: Name) -> Inferred<&'a TypeEntity<'a>> {
        match self.types.get(&name) {
            Some(&entity) => Ok(entity),
            None if let Some(family) = self.arena.built_in_family(name) => {
                let plain =
                    |&var: &TyVar<'a>| Parameter { var, kind: var.kind, passing: Passing::Plain };
                let parameters = self.arena.collect(family.parameters.iter().map(plain));
                let (sort, result) = (Sort::Family, family.result);
                Ok(self.arena.alloc(TypeEntity { name, sort, parameters, result }))
            }
            None => self.used_too_early(span, name),
        }
    }

    /// For a name that resolved but is not in the environment. After an error, that is expected.
    pub(super) fn used_too_early<T>(&mut self, span: Span, name: Name) -> Inferred<T> {
        if self.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(Reported);
        }
        let message = format!(
            "`{}` cannot be used here: it is declared and used in one recursive group",
            self.text(name)
        );
        self.fail(USED_TOO_EARLY, span, message)
    }

    /// Applies a declaration to the arguments for its own parameters, written or not.
    pub(super) fn apply_entity(
        &mut self,
        span: Span,
        entity: &TypeEntity<'a>,
        rest: Rest<'_, 'a>,
        instantiation: Instantiation,
    ) -> Inferred<(Type<'a>, Kind<'a>)> {
        let arena = self.arena;
        if let Sort::StandIn(ty) = entity.sort {
            return Ok((ty, entity.kind_after(arena, 0)));
        }
        let saturates = matches!(entity.sort, Sort::Family | Sort::Synonym(_));
        let (mut values, mut abstractions) = (Substitution::default(), Vec::new());
        let mut arguments: SmallVec<[Type<'a>; 4]> = SmallVec::new();
        for parameter in entity.parameters {
            let argument = match take_argument(parameter, rest) {
                Some(written) => {
                    let kind = values.apply(arena, parameter.kind);
                    match entity.sort {
                        Sort::Synonym(body)
                            if self.rules.has(Extension::LiberalTypeSynonyms)
                                || self.continues_forall(span, body)
                                    && self.partly_applied(written).is_some() =>
                        {
                            self.check_liberal_argument(written, kind, &mut abstractions)?
                        }
                        Sort::Synonym(_) if self.place == Place::Kind => {
                            self.check_type(written, kind)?
                        }
                        _ => self.check_monotype(written, kind)?,
                    }
                }
                None if parameter.is_visible() && saturates => {
                    let given = entity.parameters[..arguments.len()].iter();
                    let given = given.filter(|it| it.is_visible()).count();
                    return self.wrong_arity(span, entity, given);
                }
                None if parameter.is_visible() => break,
                None if saturates || !rest.is_empty() || instantiation == Instantiation::Eager => {
                    arena.var(self.context.refresh(parameter.var, Rigidity::Flexible, &mut values))
                }
                None => break,
            };
            if saturates || parameter.passing != Passing::Plain {
                values.insert(parameter.var, argument);
            }
            arguments.push(argument);
        }
        let ty = match entity.sort {
            Sort::Family => arena.family(entity.name, &arguments),
            Sort::Synonym(body) if self.place == Place::Type => {
                erase_marks(arena, values.apply(arena, body))
            }
            Sort::Synonym(body) => values.apply(arena, body),
            Sort::Class => arena.apps(self.class_as_type(entity), &arguments),
            _ => arena.apps(arena.con(entity.name), &arguments),
        };
        let ty =
            if abstractions.is_empty() { ty } else { self.reduce_abstractions(ty, &abstractions)? };
        Ok((ty, values.apply(arena, entity.kind_after(arena, arguments.len()))))
    }

    pub(super) fn wrong_arity<T>(
        &mut self,
        span: Span,
        entity: &TypeEntity<'a>,
        given: usize,
    ) -> Inferred<T> {
        let (name, arity) = (self.text(entity.name), entity.arity());
        let plural = if arity == 1 { "" } else { "s" };
        let message = format!("`{name}` takes {arity} argument{plural}, but has {given} here");
        self.fail(codes::TYPE_ARITY, span, message)
    }

    pub(super) fn apply_type(
        &mut self,
        mut ty: Type<'a>,
        mut kind: Kind<'a>,
        arguments: &[TypeArgument<'a>],
    ) -> Inferred<(Type<'a>, Kind<'a>)> {
        for argument in arguments {
            (ty, kind) = match argument {
                TypeArgument::Type(written) => self.apply_to_type(ty, kind, written)?,
                TypeArgument::Kind(written) => match Forall::invisible(self.arena, kind) {
                    Some(forall) => self.apply_forall(ty, forall, written)?,
                    None => return self.takes_no_kind_argument(ty, written.span),
                },
            };
        }
        Ok((ty, kind))
    }

    pub(super) fn takes_no_kind_argument<T>(&mut self, ty: Type<'a>, span: Span) -> Inferred<T> {
        let [shown] = self.show([ty]);
        self.fail(codes::TYPE_APPLICATION, span, format!("`{shown}` takes no kind argument here"))
    }

    fn apply_forall(
        &mut self,
        ty: Type<'a>,
        forall: Forall<'a>,
        written: &resolved::Type<'a>,
    ) -> Inferred<(Type<'a>, Kind<'a>)> {
        let argument = self.check_monotype(written, forall.binder)?;
        Ok((self.arena.app(ty, argument), forall.at(self.arena, argument)))
    }

    fn apply_to_type(
        &mut self,
        ty: Type<'a>,
        kind: Kind<'a>,
        written: &resolved::Type<'a>,
    ) -> Inferred<(Type<'a>, Kind<'a>)> {
        let (ty, kind) = self.fill_kind_arguments(ty, kind, self.arena.star());
        if let Some(forall) = Forall::of(self.arena, kind) {
            return self.apply_forall(ty, forall, written);
        }
        let (function, (parameter, result)) = match kind.as_function() {
            Some(sides) => (ty, sides),
            None => {
                let (parameter, result) = (self.fresh_kind(), self.fresh_kind());
                let needed = self.arena.function(parameter, result);
                let Some(function) = self.try_at_kind(written.span, ty, kind, needed) else {
                    let [ty, kind] = self.show([ty, kind]);
                    let message = format!("`{ty}` has kind `{kind}`, so it takes no argument");
                    return self.fail(codes::KIND_MISMATCH, written.span, message);
                };
                (function, (parameter, result))
            }
        };
        Ok((self.arena.app(function, self.check_monotype(written, parameter)?), result))
    }

    /// Applies `ty` to unknown kinds until its kind starts with no more `forall`s than `expected`.
    pub(super) fn fill_kind_arguments(
        &mut self,
        mut ty: Type<'a>,
        kind: Kind<'a>,
        expected: Kind<'a>,
    ) -> (Type<'a>, Kind<'a>) {
        let (arena, mut kind) = (self.arena, self.context.resolve(kind));
        let surplus = invisible_count(arena, kind).saturating_sub(invisible_count(arena, expected));
        for _ in 0..surplus {
            let Some(forall) = Forall::invisible(arena, kind) else { break };
            let unknown = self.new_variable(self.hints.kind, forall.binder, Rigidity::Flexible);
            (ty, kind) = (arena.app(ty, arena.var(unknown)), forall.at(arena, arena.var(unknown)));
        }
        (ty, kind)
    }
}

/// Takes the next written argument, if it is one for `parameter`.
fn take_argument<'a>(
    parameter: &Parameter<'a>,
    rest: Rest<'_, 'a>,
) -> Option<&'a resolved::Type<'a>> {
    let (first, later) = rest.split_first()?;
    let written = match (first, parameter.passing) {
        (TypeArgument::Type(written), Passing::Dependent | Passing::Plain)
        | (TypeArgument::Kind(written), Passing::Specified) => written,
        _ => return None,
    };
    *rest = later;
    Some(written)
}
