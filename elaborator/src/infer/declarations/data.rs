//! Data types and data instances: their heads and their constructors.

use coax_core_ir::{Data, Declaration, Name, Rigidity, Span, TyVar, Type, TypeShape};

use super::Agenda;
use crate::conditions::codes::UNDETERMINED_VARIABLE;
use crate::infer::environment::{ConstructorInfo, Quantifiers, WrittenConstructor};
use crate::infer::variables::FreeVariables;
use crate::infer::{Inference, Inferred};
use crate::resolved::{self, DataBody, DataInstance, Header, Visibility};
use coax_solver::types::{may_unify, quantify};

pub(super) type Constructors<'a> = Vec<&'a ConstructorInfo<'a>>;

/// The type that some constructors build.
struct Head<'a> {
    span: Span,
    variables: Quantifiers<'a>,
    ty: Type<'a>,
    is_ordinary: bool,
}

impl<'a> Inference<'a> {
    pub(super) fn declare_data(
        &mut self,
        header: &Header<'a>,
        body: &DataBody<'a>,
        agenda: &mut Agenda<'a>,
    ) -> Inferred<Constructors<'a>> {
        let entity = self.type_entity(header.span, header.name)?;
        let (variables, ty) = (entity.variables(), entity.applied(self.arena));
        let (variables, ty) = self.complete_head(header.span, variables, ty, body)?;
        // A kind variable that only a standalone signature names is not the constructors' to specify.
        let names_kinds = !header.implicit.is_empty()
            || header.parameters.iter().any(|it| it.visibility != Visibility::Required);
        let inferred = if names_kinds {
            entity.inferred(self.arena)
        } else {
            &variables[..entity.kind_arity()]
        };
        let variables = Quantifiers { variables, inferred };
        let head = Head { span: header.span, variables, ty, is_ordinary: true };
        self.declare_constructors(&head, body, agenda).map(|(_, constructors)| constructors)
    }

    pub(super) fn declare_data_instance(
        &mut self,
        instance: &DataInstance<'a>,
        agenda: &mut Agenda<'a>,
    ) -> Inferred<Constructors<'a>> {
        let (span, family) = (instance.head.span, instance.head.family);
        let entity = self.type_entity(span, family)?;
        let class = instance.owner.map(|owner| self.class_arguments(owner)).transpose()?;
        let (written, ty) = self.one_level_in(|this| {
            let variables = this.kinds().bind_pattern_variables(&instance.head)?;
            let ty = this.kinds().check_data_instance_head(entity, instance)?;
            this.agree_with_class(span, entity, &ty.spine().1, class.as_ref())?;
            this.fix_wildcards(&variables);
            Ok((variables, ty))
        })?;
        self.kinds().generalise_kinds(&[ty])?;
        let ty = self.context.resolve(ty);
        self.forbid_families(span, ty)?;
        let matched = FreeVariables::of([ty]);
        self.require_determined(span, self.as_types(&written), |var| matched.contains(var))?;
        let (variables, ty) = self.complete_head(span, matched.list, ty, &instance.body)?;
        self.forbid_overlap(span, family, ty)?;
        let variables = Quantifiers { variables, inferred: &[] };
        let head = Head { span, variables, ty, is_ordinary: false };
        let (data, constructors) = self.declare_constructors(&head, &instance.body, agenda)?;
        self.environment.data_instances.entry(family).or_default().insert(&ty.spine().1, data);
        Ok(constructors)
    }

    fn require_determined(
        &mut self,
        span: Span,
        types: Vec<Type<'a>>,
        is_determined: impl Fn(TyVar<'a>) -> bool,
    ) -> Inferred<()> {
        let Some(var) = self.free_variables(types).list.into_iter().find(|&it| !is_determined(it))
        else {
            return Ok(());
        };
        let message = format!("the left side does not determine `{}`", self.text(var.name));
        self.fail(UNDETERMINED_VARIABLE, span, message)
    }

    fn forbid_overlap(&mut self, span: Span, family: Name, ty: Type<'a>) -> Inferred<()> {
        let (theory, arguments) = (self.context.theory(), ty.spine().1);
        let earlier = self.environment.data_instances.get(&family).and_then(|index| {
            let mut candidates = index.unifying(&arguments).into_iter();
            candidates.find(|other| may_unify(theory, &other.head.spine().1, &arguments)).copied()
        });
        let Some(earlier) = earlier else { return Ok(()) };
        let [this, other] = self.show([ty, earlier.head]);
        let message = format!("the data instance `{this}` overlaps `{other}`");
        self.clashing_instances([span, earlier.span], message)
    }

    /// Adds a parameter for each arrow of a result kind, as in `data Vec :: Type -> Nat -> Type`.
    fn complete_head(
        &mut self,
        span: Span,
        mut variables: Vec<TyVar<'a>>,
        ty: Type<'a>,
        body: &DataBody<'a>,
    ) -> Inferred<(&'a [TyVar<'a>], Type<'a>)> {
        let star = self.arena.star();
        let all_name_results = body.constructors.iter().all(|it| it.result.is_some());
        let ty = if all_name_results { self.saturate_head(ty, &mut variables) } else { ty };
        let kind = self.context.kind_of(ty);
        self.kinds().expect_kind(span, ty, kind, star)?;
        Ok((self.arena.slice(&variables), ty))
    }

    /// Extends a type with new parameters until it has kind `Type`, if it ever does.
    fn saturate_head(&mut self, mut head: Type<'a>, parameters: &mut Vec<TyVar<'a>>) -> Type<'a> {
        loop {
            let kind = self.context.kind_of(head);
            let var = match (kind.shape(), kind.as_function()) {
                (TypeShape::Forall(bound, _), _) => {
                    self.context.fresh_rigid(self.hints.kind, bound)
                }
                (_, Some((parameter, _))) => self.context.fresh_rigid(self.hints.ty, parameter),
                _ => return head,
            };
            parameters.push(var);
            head = self.arena.app(head, self.arena.var(var));
        }
    }

    fn check_constructor(
        &mut self,
        constructor: &resolved::Constructor<'a>,
        head: &Head<'a>,
    ) -> Inferred<WrittenConstructor<'a>> {
        let parts = self.one_level_in(|this| {
            this.kinds().check_constructor_parts(constructor, Rigidity::Rigid, head.ty)
        })?;
        let constrained = parts.context.iter().flat_map(|predicate| predicate.types());
        let types: Vec<_> =
            constrained.chain(parts.fields.iter().copied()).chain([parts.result]).collect();
        let mut quantifiers = self.quantifiers(parts.quantifiers.variables, &types)?;
        if constructor.result.is_none() {
            let variables = [head.variables.variables, quantifiers.variables].concat();
            let inferred =
                self.arena.slice(&[head.variables.inferred, quantifiers.inferred].concat());
            quantifiers = Quantifiers { variables: self.arena.slice(&variables), inferred };
            // The variables of an enclosing class instance are in scope, but not all in the head.
            if !head.is_ordinary {
                let bound = self.free_variables(self.as_types(&variables));
                self.require_determined(constructor.span, types, |var| bound.contains(var))?;
            }
        }
        Ok(WrittenConstructor {
            quantifiers,
            context: self.resolve_context(parts.context),
            fields: self.arena.collect(parts.fields.iter().map(|&ty| self.context.resolve(ty))),
            result: self.context.resolve(parts.result),
        })
    }

    fn declare_constructors(
        &mut self,
        head: &Head<'a>,
        body: &DataBody<'a>,
        agenda: &mut Agenda<'a>,
    ) -> Inferred<(Data<'a>, Constructors<'a>)> {
        let (span, flavor, parameters) = (head.span, body.flavor, head.variables.variables);
        let mut data = Data { span, flavor, parameters, head: head.ty, constructors: &[] };
        let mut infos = Vec::new();
        for constructor in body.constructors {
            let written = self.check_constructor(constructor, head)?;
            infos.push(self.in_core_form(constructor, written, data, head.is_ordinary)?);
            let has_family =
                written.fields.iter().chain([&written.result]).any(|ty| ty.has_family());
            if has_family || !written.context.is_empty() {
                let ty = self.constructor_type(&written);
                agenda.signatures.push((constructor.span, constructor.name, ty));
            }
            self.kind_state.binders.note_owner(constructor.name);
        }
        data.constructors = self.arena.collect(infos.iter().map(|info| info.core));
        self.declare(Declaration::Data(data));
        let infos: Constructors<'a> = infos
            .into_iter()
            .map(|info| self.arena.alloc(ConstructorInfo { data, ..info }))
            .collect();
        self.declare_selectors(body.selectors, &infos, agenda);
        self.plan_derivations(data, body.derived, agenda);
        agenda.idle_vias.extend(body.idle_vias);
        Ok((data, infos))
    }

    fn constructor_type(&mut self, written: &WrittenConstructor<'a>) -> Type<'a> {
        let arena = self.arena;
        let function = written.fields.iter().rfold(written.result, |r, &f| arena.function(f, r));
        let body = self.qualify(written.context, function);
        self.kind_state.binders.note_written(written.quantifiers.variables, body);
        quantify(arena, written.quantifiers.variables, body)
    }
}
