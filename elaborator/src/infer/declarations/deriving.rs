//! The heads and contexts of the instances that `deriving` clauses ask for.
//!
//! Every context starts empty and grows until it provides what the fields need, which takes more
//! than one round when data types mention one another.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Constructor, Data, Kind, Rigidity, TyVar, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Agenda, Task};
use crate::infer::classes::Fit;
use crate::infer::environment::{Instance, Predicate};
use crate::infer::variables::{FreeVariables, as_variable};
use crate::infer::{Inference, Inferred, Reported, codes};
use crate::resolved::{self, Author, Binding, Derived, MethodChoice, Strategy};
use coax_solver::types::{Substitution, for_each_part, match_types};

pub(super) struct Derivation<'a> {
    data: Data<'a>,
    clause: Derived<'a>,
}

/// With undecidable instances in play, what one context needs may never end.
const MOST_CONSTRAINTS: usize = 100_000;

impl<'a> Inference<'a> {
    pub(super) fn plan_derivations(
        &self,
        data: Data<'a>,
        clauses: &[Derived<'a>],
        agenda: &mut Agenda<'a>,
    ) {
        agenda.derivations.extend(clauses.iter().map(|&clause| Derivation { data, clause }));
    }

    pub(super) fn declare_derived_instances(&mut self, agenda: &mut Agenda<'a>) {
        let derivations = std::mem::take(&mut agenda.derivations);
        let mut needs: Vec<_> =
            derivations.iter().filter_map(|it| self.declare_derived(it, agenda).ok()).collect();
        needs.retain(|(position, _)| !self.environment.instances[*position].variables.is_empty());
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (position, needed) in &needs {
                let context = self.simplest_context(needed);
                let instance = &mut self.environment.instances[*position];
                if context.len() > instance.context.len() {
                    instance.context = self.arena.slice(&context);
                    has_grown = true;
                }
            }
            // A chain of types then takes few rounds, whichever way it is written.
            needs.reverse();
        }
    }

    /// The methods that suit an instance whose head is `head`. Declares their representation.
    pub(super) fn choose_methods(
        &mut self,
        written: &resolved::Instance<'a>,
        head: Type<'a>,
    ) -> Inferred<&'a [Binding<'a>]> {
        if written.choices.is_empty() {
            return Ok(written.methods);
        }
        let fitting = written.choices.iter().find(|it| self.is_derived_for(it, head));
        // A data instance without constructors is the one if no other is.
        let empty = || written.choices.iter().find(|it| it.constructor.is_none());
        if let Some(choice) = fitting.or_else(empty) {
            if let Some(representation) = choice.representation {
                self.declare_representation(written.head.span, head, representation)?;
            }
            return Ok(choice.methods);
        }
        let [shown] = self.show([head]);
        let message = format!("`{shown}` fits no data instance for which it can be derived");
        self.fail(codes::CANNOT_DERIVE, written.head.span, message)
    }

    fn is_derived_for(&mut self, choice: &MethodChoice<'a>, head: Type<'a>) -> bool {
        let info = choice.constructor.and_then(|name| self.environment.constructors.get(&name));
        let (Some(info), TypeShape::App(_, subject)) = (info, head.shape()) else { return false };
        let (mut patterns, arguments) = (info.data.head.spine().1, subject.spine().1);
        patterns.truncate(arguments.len());
        patterns.len() == arguments.len()
            && match_types(&mut self.context, info.data.parameters, &patterns, &arguments).is_some()
    }

    /// Declares the instance with no context, and lists the constraints that its methods need.
    fn declare_derived(
        &mut self,
        &Derivation { data, clause }: &Derivation<'a>,
        agenda: &mut Agenda<'a>,
    ) -> Inferred<(usize, Vec<Type<'a>>)> {
        let (arena, span) = (self.arena, clause.span);
        let class = *self.environment.classes.get(&clause.class).ok_or(Reported)?;
        if !matches!(clause.strategy, Strategy::Stock) {
            return self.derive_without_constructors(data, &clause, class, agenda);
        }
        let is_plain = |it: &Constructor<'a>| {
            let has_context = it.fields.iter().any(|f| self.environment.is_dictionary(f.ty));
            it.existentials.is_empty() && it.equations.is_empty() && !has_context
        };
        let expected = class.variables.last().ok_or(Reported)?.kind;
        let (subject, element) = match data.head.shape() {
            TypeShape::App(container, element) if expected != arena.star() => {
                (container, Some(element))
            }
            _ => (data.head, None),
        };
        if !data.constructors.iter().all(is_plain) {
            let message = format!(
                "a type with existentials, refinements or contexts needs `deriving instance {} …`",
                self.text(class.name)
            );
            return self.fail(codes::CANNOT_DERIVE, span, message);
        }
        let fields = data.constructors.iter().flat_map(|it| it.fields).map(|field| field.ty);
        let mut parts: Vec<_> = match element.and_then(as_variable) {
            Some(element) => {
                let is_generic = clause.representation.is_some();
                let layers = fields.flat_map(|field| layers_around(element, field));
                // `Generic1` maps over all but the innermost container.
                let mapped =
                    layers.filter(|&(_, content)| !is_generic || content != arena.var(element));
                mapped.map(|(container, _)| container).collect()
            }
            None => fields.collect(),
        };
        let (values, class_at_kind, expected) = match (class.variables, element) {
            // `Generic1` takes the kind of the last parameter as an argument.
            ([_, _], Some(element)) => {
                let values =
                    self.specialise(data, &parts, arena.function(arena.star(), arena.star()));
                let kind = values.apply(arena, self.context.kind_of(element));
                (values, arena.app(arena.con(class.name), kind), arena.function(kind, arena.star()))
            }
            _ => {
                let values = self.specialise(data, &[&parts[..], &[subject]].concat(), expected);
                (values, arena.con(class.name), expected)
            }
        };
        if clause.representation.is_some() {
            parts.clear();
        }
        let subject = values.apply(arena, subject);
        let kind = self.context.kind_of(subject);
        self.kinds().expect_kind(span, subject, kind, expected)?;
        let head = arena.app(class_at_kind, subject);
        let variables = arena.slice(&FreeVariables::of([head]).list);
        let instance = Instance {
            span,
            name: class.name,
            variables,
            context: &[],
            head,
            overlap: clause.overlap,
        };
        let position = self.add_instance(instance, class, agenda)?;
        let name = self.environment.instances[position].name;
        let mut needed = class.superclasses_at(arena, head);
        needed.extend(
            parts
                .into_iter()
                .map(|part| arena.app(arena.con(class.name), values.apply(arena, part))),
        );
        if let Some(representation) = clause.representation {
            let mapped = self.declare_representation(span, head, representation)?;
            let functor = arena.con(self.known().functor);
            needed.extend(mapped.into_iter().map(|container| arena.app(functor, container)));
        }
        agenda.tasks.push((span, name, Task::Instance(position, clause.methods, Author::Deriving)));
        Ok((position, needed))
    }

    /// Values for a type's parameters that give some of its parts the kind that the class expects.
    ///
    /// `data Phantom (a :: k)` is a `Functor` only where `k` is `Type`.
    fn specialise(
        &mut self,
        data: Data<'a>,
        parts: &[Type<'a>],
        expected: Kind<'a>,
    ) -> Substitution<'a> {
        let kinds: Vec<_> = parts.iter().map(|&ty| self.context.kind_of(ty)).collect();
        let targets = vec![expected; kinds.len()];
        let mut values =
            match_types(&mut self.context, data.parameters, &kinds, &targets).unwrap_or_default();
        for &parameter in data.parameters {
            if values.get(parameter).is_none()
                && values.apply(self.arena, parameter.kind) != parameter.kind
            {
                self.refresh(parameter, Rigidity::Rigid, &mut values);
            }
        }
        values
    }

    /// What is left of `needed` after using instances, as far as a derived context may state it.
    ///
    /// Anything else is reported as a missing instance when the methods are checked.
    fn simplest_context(&mut self, needed: &[Type<'a>]) -> Vec<Predicate<'a>> {
        let mut pending: Vec<_> = needed.iter().rev().copied().collect();
        let mut seen = FxHashSet::default();
        let mut context = Vec::new();
        while let Some(constraint) = pending.pop().filter(|_| seen.len() < MOST_CONSTRAINTS) {
            if !constraint.has_variable() || !seen.insert(constraint) {
                continue;
            }
            let constraint = self.reduced(constraint);
            match self.class_solver().chosen_instance(constraint) {
                Some(Fit { instance, values, .. }) => {
                    let required = instance.context.iter().rev().filter_map(|it| it.dictionary());
                    pending.extend(required.map(|ty| values.apply(self.arena, ty)));
                }
                None if are_distinct_variables(self.written_arguments(constraint)) => {
                    context.push(Predicate::Class(constraint))
                }
                None => pending.extend(self.typeable_kinds(constraint)),
            }
        }
        context
    }

    /// `Typeable (Proxy @k)` has no instance, but holds if `Typeable k` does.
    fn typeable_kinds(&mut self, constraint: Type<'a>) -> Vec<Type<'a>> {
        let (class, arguments) = constraint.spine();
        let rule = self
            .environment
            .class_of(class)
            .and_then(|it| self.environment.built_ins.classes.get(&it.name));
        let (Some(resolved::BuiltInClass::Typeable(_)), Some(subject)) = (rule, arguments.last())
        else {
            return Vec::new();
        };
        let kinds = subject.spine().1.into_iter();
        kinds.map(|kind| self.arena.apps(class, &[self.context.kind_of(kind), kind])).collect()
    }

    fn written_arguments(&self, constraint: Type<'a>) -> Vec<Type<'a>> {
        let class = self.environment.class_of(constraint);
        let kinds = class.map_or(0, |class| self.environment.kind_arity(class.name));
        constraint.spine().1.into_iter().skip(kinds).collect()
    }

    /// A constraint with the family applications among its arguments reduced, within the budget.
    fn reduced(&mut self, constraint: Type<'a>) -> Type<'a> {
        let (class, mut arguments) = constraint.spine();
        for argument in &mut arguments {
            while let (head, extra) = argument.spine()
                && let Some(step) = self.context.reduce(head)
                && self.context.spend(1).is_ok()
            {
                *argument = self.arena.apps(step.equation.right, &extra);
            }
        }
        self.arena.apps(class, &arguments)
    }
}

/// The containers of `element` in a field, each with its content: `f` and `[]` in `f [a]`.
fn layers_around<'a>(element: TyVar<'a>, field: Type<'a>) -> Vec<(Type<'a>, Type<'a>)> {
    let mut known = FxHashMap::default();
    let mut mentions = |ty| mentions(element, ty, &mut known);
    let mut containers = Vec::new();
    for_each_part(field, |part| {
        if let TypeShape::App(container, content) = part.shape()
            && container.loose_bound() == 0
            && mentions(content)
            && !mentions(container)
        {
            containers.push((container, content));
        }
        part.has_variable()
    });
    containers
}

fn mentions<'a>(var: TyVar<'a>, ty: Type<'a>, known: &mut FxHashMap<Type<'a>, bool>) -> bool {
    match ty.shape() {
        _ if !ty.has_variable() => false,
        TypeShape::Var(other) => other.id == var.id || deeper(|| mentions(var, other.kind, known)),
        _ => known.get(&ty).copied().unwrap_or_else(|| {
            let found = deeper(|| ty.parts().any(|part| mentions(var, part, known)));
            known.insert(ty, found);
            found
        }),
    }
}

/// Whether they are like the arguments of `Eq a` or `Eq (f a)`.
fn are_distinct_variables(arguments: Vec<Type<'_>>) -> bool {
    let mut seen = FxHashSet::default();
    let mut is_simple = true;
    for argument in arguments {
        for_each_part(argument, |part| {
            is_simple &= match part.shape() {
                TypeShape::App(..) => true,
                TypeShape::Var(_) => seen.insert(part),
                _ => false,
            };
            is_simple
        });
    }
    is_simple
}
