//! Applications in types: kind arguments are filled in, synonyms expanded, families saturated.

use coax_core_ir::{Declaration, Kind, Name, Rigidity, Span, Type, TypeConstructor, TypeShape};
use smallvec::SmallVec;

use crate::infer::environment::{Sort, TypeEntity};
use crate::infer::{Inference, Inferred, Reported, codes};
use crate::resolve::codes::USED_TOO_EARLY;
use crate::resolved::{self, TypeArgument, TypeShape as Written};
use crate::syntax::unsupported;
use coax_solver::types::{Substitution, instantiate, quantify};

/// Where an application stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Type,
    Context,
}

/// The arguments that an application has not taken yet.
type Rest<'r, 'a> = &'r mut &'a [TypeArgument<'a>];

impl<'a> Inference<'a> {
    pub(super) fn infer_application(
        &mut self,
        written: &resolved::Type<'a>,
        position: Position,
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
                self.apply_entity(written.span, entity, &mut rest)?
            }
            Written::Promoted(name) => {
                let entity = self.promote(head.span, name)?;
                self.apply_entity(written.span, entity, &mut rest)?
            }
            _ => self.infer_type(head)?,
        };
        // A fault in the arguments comes first: no feature would mend it.
        let applied = self.apply_type(ty, kind, rest)?;
        if position == Position::Type && self.is_constraint(head) {
            return self.unsupported(written.span, "constraint kinds (a class as a type)");
        }
        Ok(applied)
    }

    pub(in crate::infer) fn type_entity(
        &mut self,
        span: Span,
        name: Name,
    ) -> Inferred<&'a TypeEntity<'a>> {
        match self.environment.types.get(&name) {
            Some(&entity) => Ok(entity),
            None if let Some(family) = self.arena.built_in_family(name) => {
                let (sort, kind_variables) = (Sort::Family, Default::default());
                let (parameters, result) = (family.parameters, family.result);
                Ok(self.arena.alloc(TypeEntity { name, sort, kind_variables, parameters, result }))
            }
            None => self.used_too_early(span, name),
        }
    }

    /// For a name that resolved but is not in the environment. After an error, that is expected.
    pub(in crate::infer) fn used_too_early<T>(&mut self, span: Span, name: Name) -> Inferred<T> {
        if self.has_errors() {
            return Err(Reported);
        }
        let message = format!(
            "`{}` cannot be used here: it is declared and used in one recursive group",
            self.text(name)
        );
        self.fail(USED_TOO_EARLY, span, message)
    }

    /// Applies a declaration to its kind arguments and, if it must be saturated, its parameters.
    pub(in crate::infer) fn apply_entity(
        &mut self,
        span: Span,
        entity: &TypeEntity<'a>,
        rest: Rest<'_, 'a>,
    ) -> Inferred<(Type<'a>, Kind<'a>)> {
        let arena = self.arena;
        let mut values = Substitution::default();
        let mut arguments: SmallVec<[Type<'a>; 4]> = SmallVec::new();
        for (position, &var) in entity.kind_variables.variables.iter().enumerate() {
            let argument = match rest.split_first() {
                Some((TypeArgument::Kind(kind), later))
                    if position >= entity.kind_variables.inferred =>
                {
                    *rest = later;
                    self.check_monotype(kind, values.apply(arena, var.kind))?
                }
                _ => arena.var(self.refresh(var, Rigidity::Flexible, &mut values)),
            };
            values.insert(var, argument);
            arguments.push(argument);
        }
        let ty = match entity.sort {
            Sort::StandIn(ty) => return Ok((ty, entity.kind(arena))),
            Sort::Constructor | Sort::Class => {
                let ty = arena.apps(arena.con(entity.name), &arguments);
                return Ok((ty, self.context.kind_of(ty)));
            }
            Sort::Family => {
                arguments.extend(self.saturate(span, entity, &mut values, rest)?);
                arena.family(entity.name, &arguments)
            }
            Sort::Synonym(body) => {
                self.saturate(span, entity, &mut values, rest)?;
                values.apply(arena, body)
            }
        };
        Ok((ty, values.apply(arena, entity.result)))
    }

    fn saturate(
        &mut self,
        span: Span,
        entity: &TypeEntity<'a>,
        values: &mut Substitution<'a>,
        rest: Rest<'_, 'a>,
    ) -> Inferred<SmallVec<[Type<'a>; 4]>> {
        let liberal = self.rules.liberal_type_synonyms && entity.sort != Sort::Family;
        let mut arguments = SmallVec::new();
        for &parameter in entity.parameters {
            let Some((TypeArgument::Type(written), later)) = rest.split_first() else {
                return self.wrong_arity(span, entity, arguments.len());
            };
            *rest = later;
            let kind = values.apply(self.arena, parameter.kind);
            let argument = if liberal {
                self.check_liberal_argument(written, kind)?
            } else {
                self.check_monotype(written, kind)?
            };
            values.insert(parameter, argument);
            arguments.push(argument);
        }
        Ok(arguments)
    }

    /// Expanding a liberal synonym may supply the arguments that are missing from its own.
    fn check_liberal_argument(
        &mut self,
        written: &resolved::Type<'a>,
        kind: Kind<'a>,
    ) -> Inferred<Type<'a>> {
        let earlier = self.result.diagnostics.len();
        let argument = self.check_type(written, kind);
        if let [error] = &mut self.result.diagnostics[earlier..]
            && error.code == codes::TYPE_ARITY
        {
            *error = unsupported(error.span, "partly applied synonyms (LiberalTypeSynonyms)");
        }
        argument
    }

    pub(in crate::infer) fn wrong_arity<T>(
        &mut self,
        span: Span,
        entity: &TypeEntity<'a>,
        given: usize,
    ) -> Inferred<T> {
        let (name, arity) = (self.text(entity.name), entity.parameters.len());
        let plural = if arity == 1 { "" } else { "s" };
        let message = format!("`{name}` takes {arity} argument{plural}, but has {given} here");
        self.fail(codes::TYPE_ARITY, span, message)
    }

    pub(in crate::infer) fn apply_type(
        &mut self,
        mut ty: Type<'a>,
        mut kind: Kind<'a>,
        arguments: &[TypeArgument<'a>],
    ) -> Inferred<(Type<'a>, Kind<'a>)> {
        for argument in arguments {
            (ty, kind) = match (argument, self.context.resolve(kind).shape()) {
                (TypeArgument::Kind(written), TypeShape::Forall(expected, body)) => {
                    let argument = self.check_monotype(written, expected)?;
                    (self.arena.app(ty, argument), instantiate(self.arena, body, &[argument]))
                }
                (TypeArgument::Kind(written), _) => {
                    let [shown] = self.show([ty]);
                    let message = format!("`{shown}` takes no kind argument here");
                    return self.fail(codes::TYPE_APPLICATION, written.span, message);
                }
                (TypeArgument::Type(written), _) => self.apply_to_type(ty, kind, written)?,
            };
        }
        Ok((ty, kind))
    }

    fn apply_to_type(
        &mut self,
        ty: Type<'a>,
        kind: Kind<'a>,
        written: &resolved::Type<'a>,
    ) -> Inferred<(Type<'a>, Kind<'a>)> {
        let (ty, kind) = self.fill_kind_arguments(ty, kind, self.arena.star());
        let (parameter, result) = match kind.as_function() {
            Some(sides) => sides,
            None => {
                let (parameter, result) = (self.fresh_kind(), self.fresh_kind());
                if !self.context.unify_kinds(kind, self.arena.function(parameter, result)) {
                    let [ty, kind] = self.show([ty, kind]);
                    let message = format!("`{ty}` has kind `{kind}`, so it takes no argument");
                    return self.fail(codes::KIND_MISMATCH, written.span, message);
                }
                (parameter, result)
            }
        };
        Ok((self.arena.app(ty, self.check_monotype(written, parameter)?), result))
    }

    /// Applies `ty` to unknown kinds while its kind is a `forall`, unless one is expected.
    pub(in crate::infer) fn fill_kind_arguments(
        &mut self,
        mut ty: Type<'a>,
        kind: Kind<'a>,
        expected: Kind<'a>,
    ) -> (Type<'a>, Kind<'a>) {
        let mut kind = self.context.resolve(kind);
        while let TypeShape::Forall(bound, body) = kind.shape()
            && !matches!(expected.shape(), TypeShape::Forall(..))
        {
            let argument = self.arena.var(self.context.fresh_flexible(self.hints.kind, bound));
            (ty, kind) = (self.arena.app(ty, argument), instantiate(self.arena, body, &[argument]));
        }
        (ty, kind)
    }

    /// Declares, on its first use, the type constructor whose kind is a data constructor's type.
    fn promote(&mut self, span: Span, constructor: Name) -> Inferred<&'a TypeEntity<'a>> {
        if let Some(&entity) = self.environment.promoted.get(&constructor) {
            return Ok(entity);
        }
        let Some(&info) = self.environment.constructors.get(&constructor) else {
            return self.used_too_early(span, constructor);
        };
        let (arena, written, text) = (self.arena, info.written, self.text(constructor));
        if written.context.iter().any(|predicate| predicate.dictionary().is_some()) {
            let message = format!("`{text}` cannot be promoted: it has a class constraint");
            return self.fail(codes::KIND_MISMATCH, span, message);
        }
        let result = written.fields.iter().rfold(written.result, |r, &f| arena.function(f, r));
        if !written.context.is_empty() || result.has_family() {
            return self.unsupported(span, "kind equalities (promoting this constructor)");
        }
        let name = arena.name(&format!("'{text}"));
        let kind = quantify(arena, written.quantifiers.variables, result);
        self.declare(Declaration::Type(TypeConstructor { span: Span::NONE, name, kind }));
        let (sort, kind_variables) = (Sort::Constructor, written.quantifiers);
        let entity =
            arena.alloc(TypeEntity { name, sort, kind_variables, parameters: &[], result });
        self.environment.types.insert(name, entity);
        self.environment.promoted.insert(constructor, entity);
        Ok(entity)
    }
}
