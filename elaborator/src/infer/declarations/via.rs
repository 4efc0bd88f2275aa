//! Instances that are those of another type with the same representation: `deriving newtype` and
//! `deriving via`.
//!
//! The instance of the other type is the *source*. Each method is the source's, coerced, and each
//! associated type is the source's too.

use coax_core_ir::{Axiom, Data, Equation, Kind, Name, Rigidity, Span, Type, TypeShape};
use coax_solver::types::Substitution;

use super::{Agenda, Task};
use crate::infer::environment::{Class, Instance, Predicate, TypeEntity};
use crate::infer::variables::{FreeVariables, as_variable};
use crate::infer::{Inference, Inferred, Language, Reported, codes};
use crate::resolved::{Author, Derived, Header, Signature, Strategy};

/// A family that is declared inside a class.
#[derive(Clone, Copy)]
pub(super) enum Associated {
    Type(Name),
    Data(Name),
}

impl Agenda<'_> {
    pub(super) fn note_family(&mut self, header: &Header<'_>, sort: fn(Name) -> Associated) {
        if let Some(class) = header.class {
            self.associated.entry(class).or_default().push(sort(header.name));
        }
    }
}

impl<'a> Inference<'a> {
    /// The equation that the dictionary of a class holds, if that class is `Coercible`.
    pub(super) fn coercion_in(&self, class: &TypeEntity<'a>) -> Option<Predicate<'a>> {
        let Language::Haskell(known) = self.language else { return None };
        let [_, from, to] = class.applied(self.arena).as_applied(known.coercible)?;
        Some(Predicate::Equal(self.arena.coercible(from, to)))
    }

    /// Declares the instance of a clause that does not look at constructors, with no context yet,
    /// and lists the constraints that its methods need.
    pub(super) fn derive_without_constructors(
        &mut self,
        data: Data<'a>,
        clause: &Derived<'a>,
        class: &Class<'a>,
        agenda: &mut Agenda<'a>,
    ) -> Inferred<(usize, Vec<Type<'a>>)> {
        let (instance, via) = self.clause_head(data, clause)?;
        let source = clause.strategy.coerces().then(|| self.source(&instance, via)).transpose()?;
        let position = self.add_instance(instance, class, agenda)?;
        let mut needed = class.superclasses_at(self.arena, instance.head);
        let task = if let Some(source) = source {
            self.inherit_associated_types(&instance, class, source, agenda)?;
            needed.extend(class.methods.first().map(|_| source));
            Task::Coerced(position, source)
        } else {
            self.declare_associated_types(&instance, class, &[])?;
            needed.extend(self.needs_of_defaults(class, instance.head));
            Task::Instance(position, &[], Author::Deriving)
        };
        agenda.tasks.push((clause.span, self.environment.instances[position].name, task));
        Ok((position, needed))
    }

    /// The constraints of a class's default signatures that speak only of the instance `head`.
    fn needs_of_defaults(&self, class: &Class<'a>, head: Type<'a>) -> Vec<Type<'a>> {
        let (arena, mut needed) = (self.arena, Vec::new());
        for signature in class.methods.iter().filter_map(|it| it.default_signature) {
            let (mut values, mut rest, mut context) = (class.at(head), signature.body, Vec::new());
            while let Some((predicate, after)) = self.environment.as_qualified(rest) {
                context.push(predicate);
                rest = after;
            }
            // `Unwrapped m ~ t` makes `t` one more name for a part of the head.
            let is_known = |values: &Substitution<'a>, ty| {
                FreeVariables::of([ty]).list.iter().all(|&var| values.get(var).is_some())
            };
            for side in
                context.iter().filter_map(|it| it.equation()).flat_map(|it| [it, it.flipped()])
            {
                if let Some(var) = as_variable(side.left).filter(|&var| values.get(var).is_none())
                    && is_known(&values, side.right)
                {
                    values.insert(var, values.apply(arena, side.right));
                }
            }
            let general =
                context.iter().filter_map(|it| it.dictionary()).filter(|&ty| is_known(&values, ty));
            needed.extend(general.map(|ty| values.apply(arena, ty)));
        }
        needed
    }

    /// The instance that a clause asks for, with no context yet, and the type after its `via`.
    ///
    /// The data type loses as many arguments as the class's kind says, and its kind variables may
    /// gain values: `newtype T (a :: k)` is a `Functor` only where `k` is `Type`.
    fn clause_head(
        &mut self,
        data: Data<'a>,
        clause: &Derived<'a>,
    ) -> Inferred<(Instance<'a>, Option<Type<'a>>)> {
        let (arena, span) = (self.arena, clause.span);
        let outside: Vec<_> = (clause.variables.iter().map(|it| it.var.id.index()))
            .filter_map(|at| Some((at, self.environment.type_variables.get(at)?)))
            .collect();
        let parts = self.one_level_in(|this| {
            let mut values = Substitution::default();
            for &parameter in data.parameters {
                this.refresh(parameter, Rigidity::Flexible, &mut values);
            }
            for &(at, ty) in &outside {
                let ty = values.apply(arena, this.context.resolve(ty));
                this.environment.type_variables.set(at, ty);
            }
            this.clause_parts(values.apply(arena, data.head), clause)
        });
        outside.into_iter().for_each(|(at, ty)| self.environment.type_variables.set(at, ty));
        let (head, via) = self.conclude_kinds(parts)?;
        for var in self.free_variables([head]).flexible() {
            self.make_rigid(var);
        }
        let head = self.context.resolve(head);
        let variables = arena.slice(&FreeVariables::of([head]).list);
        let (name, overlap) = (clause.class, clause.overlap);
        let instance = Instance { span, name, variables, context: &[], head, overlap };
        Ok((instance, via.map(|via| self.close_type(via))))
    }

    fn clause_parts(
        &mut self,
        whole: Type<'a>,
        clause: &Derived<'a>,
    ) -> Inferred<(Type<'a>, Option<Type<'a>>)> {
        let (arena, span) = (self.arena, clause.span);
        let (kind, constraint) = (self.fresh_type(), arena.con(self.known().constraint));
        let via = self.check_via(clause.strategy, kind)?;
        self.bind_type_variables(clause.written.implicit, Rigidity::Flexible)?;
        let class = self.check_monotype(clause.written.ty, arena.function(kind, constraint))?;
        let (mut subject, mut rest, mut dropped) = (whole, self.context.resolve(kind), Vec::new());
        while let (Some((_, result)), TypeShape::App(function, last)) =
            (rest.as_function(), subject.shape())
        {
            (subject, rest) = (function, result);
            dropped.push(last);
        }
        let found = self.context.kind_of(subject);
        self.kinds().expect_kind(span, subject, found, kind)?;
        let class = arena.apps(arena.con(clause.class), &self.context.resolve(class).spine().1);
        let head = arena.app(class, subject);
        let mut kept: Vec<_> = [head].into_iter().chain(via).collect();
        for last in dropped.into_iter().rev() {
            let var = as_variable(self.context.resolve(last));
            if var.is_none_or(|var| self.free_variables(kept.clone()).contains(var)) {
                let [head, last] = self.show([head, last]);
                let message = format!(
                    "`{head}` needs a last parameter that occurs nowhere else, and `{last}` is none"
                );
                return self.fail(codes::CANNOT_DERIVE, span, message);
            }
            kept.push(last);
        }
        Ok((head, via))
    }

    /// The type after `via`, at the kind of the class's last parameter.
    fn check_via(&mut self, strategy: Strategy<'a>, kind: Kind<'a>) -> Inferred<Option<Type<'a>>> {
        let Strategy::Via(Signature { implicit, ty }) = strategy else { return Ok(None) };
        self.bind_type_variables(implicit, Rigidity::Flexible)?;
        self.check_monotype(ty, kind).map(Some)
    }

    /// The type after the `via` of `deriving instance`. Its kind may specialise the `head`.
    pub(super) fn standalone_via(
        &mut self,
        strategy: Option<Strategy<'a>>,
        head: Predicate<'a>,
    ) -> Inferred<Option<Type<'a>>> {
        let (Some(strategy), Some(TypeShape::App(_, subject))) =
            (strategy, head.dictionary().map(Type::shape))
        else {
            return Ok(None);
        };
        let subject = self.context.resolve(subject);
        let kind = self.context.kind_of(subject);
        self.check_via(strategy, kind)
    }

    /// With no class to fit, the type after `via` may have any kind, but must have one.
    pub(super) fn check_idle_vias(&mut self, agenda: &mut Agenda<'a>) {
        for via in std::mem::take(&mut agenda.idle_vias) {
            let checked = self.one_level_in(|this| {
                let kind = this.fresh_type();
                this.check_via(Strategy::Via(via), kind)
            });
            self.conclude_kinds(checked).ok();
        }
    }

    /// The constraint whose instance `instance` is coerced from: that of `via`, or of the field.
    pub(super) fn source(
        &mut self,
        instance: &Instance<'a>,
        via: Option<Type<'a>>,
    ) -> Inferred<Type<'a>> {
        let (class, subject) = self.split_head(instance)?;
        let other = via.map_or_else(|| self.field_of(instance.span, subject), Ok)?;
        if self.context.is_polytype(other) {
            let [other] = self.show([other]);
            let message =
                format!("`{other}` is polymorphic, so it has no instances to derive from");
            return self.fail(codes::CANNOT_DERIVE, instance.span, message);
        }
        Ok(self.arena.app(class, other))
    }

    fn split_head(&mut self, instance: &Instance<'a>) -> Inferred<(Type<'a>, Type<'a>)> {
        let TypeShape::App(class, subject) = instance.head.shape() else {
            let message = "a class with no parameters has no type to be derived for";
            return self.fail(codes::CANNOT_DERIVE, instance.span, message.into());
        };
        Ok((class, subject))
    }

    fn field_of(&mut self, span: Span, newtype: Type<'a>) -> Inferred<Type<'a>> {
        let wrappers = match newtype.head().shape() {
            TypeShape::Con(head) => self.context.theory.wrappers(head).to_vec(),
            _ => Vec::new(),
        };
        if let Some((field, _)) = wrappers.iter().find_map(|&it| self.context.unwrap(it, newtype)) {
            return Ok(field);
        }
        let [shown] = self.show([newtype]);
        let message = match wrappers[..] {
            [only] if self.context.theory.is_hidden(only) => {
                format!("the constructor `{}` of `{shown}` is not in scope", self.text(only))
            }
            [_] if self.context.kind_of(newtype) != self.arena.star() => {
                format!(
                    "the field of `{shown}` does not end in the parameters that the class leaves out"
                )
            }
            _ => format!("`{shown}` is not a newtype"),
        };
        self.fail(codes::CANNOT_DERIVE, span, message)
    }

    /// Gives each associated type of `instance` the value that it has at `source`.
    pub(super) fn inherit_associated_types(
        &mut self,
        instance: &Instance<'a>,
        class: &Class<'a>,
        source: Type<'a>,
        agenda: &Agenda<'a>,
    ) -> Inferred<()> {
        let span = instance.span;
        for &associated in agenda.associated.get(&class.name).into_iter().flatten() {
            let (Associated::Type(name) | Associated::Data(name)) = associated;
            let family = self.type_entity(span, name)?;
            let (mut own, mut other) = (class.at(instance.head), class.at(source));
            for var in family.variables() {
                if own.get(var).is_none() {
                    other.insert(var, self.arena.var(self.refresh(var, Rigidity::Rigid, &mut own)));
                }
            }
            let variables = self.as_types(&family.variables());
            let last = *class.variables.last().ok_or(Reported)?;
            let applied = self.arena.family(name, &variables);
            let mut kinds: Vec<_> = family.variables().iter().map(|var| var.kind).collect();
            kinds.push(self.context.kind_of(applied));
            let obstacle = match associated {
                Associated::Data(_) => "is a data family",
                _ if !family.variables().contains(&last) => {
                    "does not take the class's last parameter"
                }
                _ if FreeVariables::of(kinds).contains(last) => "has that parameter in a kind",
                _ => "",
            };
            if !obstacle.is_empty() {
                let message =
                    format!("this cannot be derived by coercion: `{}` {obstacle}", self.text(name));
                return self.fail(codes::CANNOT_DERIVE, span, message);
            }
            let [left, right] = [own, other].map(|values| values.apply(self.arena, applied));
            let parameters = self.arena.slice(&FreeVariables::of([left]).list);
            let equation = Equation::new(left, right);
            let axiom = Axiom { span, name: self.next_axiom(name), parameters, equation };
            self.declare_unwritten_axiom(axiom, name)?;
        }
        Ok(())
    }
}
