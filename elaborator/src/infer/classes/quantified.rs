//! Quantified givens. `forall a. Ord a => Ord (f a)` acts as an instance of `Ord`, and of each of
//! its superclasses, for as long as it is in scope. It is preferred to the global instances.

use coax_core_ir::{Binder, Equation, Rigidity, Span, Type, TypeShape};
use coax_solver::types::{Substitution, instantiate};
use rustc_hash::FxHashSet;

use super::available::class_name;
use super::instances::{Attempt, Exposed};
use super::{ClassSolver, Given, Instance, Rule};
use crate::infer::draft::{Argument, Draft, Frame, Frames};
use crate::infer::environment::Predicate;
use crate::infer::unifier::Unifier;
use crate::infer::variables::as_variable;

#[derive(Clone, Copy)]
pub(super) struct LocalInstance<'a> {
    instance: Instance<'a>,
    function: &'a Draft<'a>,
}

impl<'a> ClassSolver<'_, 'a> {
    pub(super) fn offer_quantified(&mut self, given: Given<'a>) {
        let arena = self.arena;
        let (mut variables, mut context) = (Vec::new(), Vec::new());
        let (mut written, mut head) = (Frames::default(), given.ty);
        let mut value_binders = Vec::new();
        loop {
            if let TypeShape::Forall(kind, body) = head.shape() {
                let var = arena.rigid(arena.name("a"), kind);
                variables.push(var);
                written.push(Frame::Lambda(Binder::Type(var)));
                head = instantiate(arena, body, &[arena.var(var)]);
            } else if let Some((predicate, rest)) = self.environment.as_qualified(head) {
                let binder = match predicate {
                    Predicate::Class(ty) => Binder::Value(arena.value_var(arena.name("d"), ty)),
                    Predicate::Equal(it) => Binder::Coercion(arena.co_var(arena.name("c"), it)),
                };
                context.push(predicate);
                value_binders.push(binder);
                written.push(Frame::Lambda(binder));
                head = rest;
            } else {
                break;
            }
        }
        // Like an instance's function, each of these takes all its types first.
        let mut parameters = Frames::default();
        let binders = variables.iter().map(|&var| Binder::Type(var)).chain(value_binders);
        binders.for_each(|binder| parameters.push(Frame::Lambda(binder)));
        let (variables, context) = (arena.slice(&variables), arena.slice(&context));
        let applied = given.term.applied(arena, Span::NONE, &written.arguments(arena));
        for inner in self.conclusions(Given::new(head, applied)) {
            let (name, head) = (class_name(inner.ty), inner.ty);
            let instance =
                Instance { span: Span::NONE, name, variables, context, head, overlap: None };
            let function = parameters.wrap(arena, Span::NONE, inner.term);
            if self.environment.is_quantified(head) {
                let ty = self.prover.instance_type(&instance);
                self.offer_quantified(Given::new(ty, function));
            } else {
                self.available.local_instances.push(LocalInstance { instance, function });
            }
        }
    }

    /// The conclusion of a quantified given, and its superclasses.
    fn conclusions(&mut self, conclusion: Given<'a>) -> Vec<Given<'a>> {
        let (mut pending, mut seen) = (vec![conclusion], FxHashSet::default());
        let mut found = Vec::new();
        while let Some(mut given) = pending.pop().filter(|_| self.prover.context.spend(1).is_ok()) {
            if let Some(fact) = self.open(given.ty) {
                given = given.opened(self.arena, self.environment, fact);
            }
            if seen.insert(given.ty) {
                found.push(given);
                let class = self.environment.class_of(given.ty);
                pending.extend(class.into_iter().flat_map(|it| given.superclasses(self.arena, it)));
            }
        }
        found
    }

    /// Of the quantified givens that fit, this takes the one that asks for the least.
    pub(in crate::infer) fn quantified_rule(&mut self, wanted: Type<'a>) -> Option<Rule<'a>> {
        let locals = self.local_instances_like(wanted).into_iter();
        let fitting = locals.filter_map(|it| {
            Some((self.fit(it.instance, wanted, &mut Default::default())?, it.function))
        });
        let (fit, function) = fitting.min_by_key(|(fit, _)| fit.instance.context.len())?;
        Some(self.rule_of(fit, function))
    }

    /// An instance of a quantified given that holds `wanted`, if other givens meet its premises.
    pub(in crate::infer) fn given_holding(&mut self, wanted: Equation<'a>) -> Option<Given<'a>> {
        let (arena, environment) = (self.arena, self.environment);
        self.available.local_instances.clone().into_iter().rev().find_map(|local| {
            let Instance { variables, head, .. } = local.instance;
            let held = environment.class_of(head)?.equations_at(arena, head);
            held.into_iter().flat_map(|it| [it, it.flipped()]).find_map(|pattern| {
                let mut exposed = Exposed::default();
                let mut attempt = Attempt::new(variables, &mut exposed);
                self.fit_pattern(&mut attempt, pattern.left, wanted.left)?;
                self.fit_pattern(&mut attempt, pattern.right, wanted.right)?;
                self.applied_to_givens(local, &attempt.values)
            })
        })
    }

    fn applied_to_givens(
        &mut self,
        local: LocalInstance<'a>,
        values: &Substitution<'a>,
    ) -> Option<Given<'a>> {
        let (arena, instance) = (self.arena, local.instance);
        let types = instance.variables.iter().map(|&var| values.get(var).map(Argument::Type));
        let mut arguments: Vec<_> = types.collect::<Option<_>>()?;
        for premise in instance.context {
            arguments.push(match premise.substituted(arena, values) {
                Predicate::Class(ty) => Argument::Value(self.equal_given(ty)?),
                Predicate::Equal(it) => {
                    Argument::Coercion(self.prover.prove_as_is(it.left, it.right)?)
                }
            });
        }
        let term = local.function.applied(arena, Span::NONE, &arguments);
        Some(Given::new(values.apply(arena, instance.head), term))
    }

    pub(super) fn awaits_quantified(&mut self, wanted: Type<'a>) -> bool {
        wanted.has_flexible()
            && self.local_instances_like(wanted).iter().any(|LocalInstance { instance, .. }| {
                let is_open = |ty| {
                    as_variable(ty).is_some_and(|var| {
                        var.rigidity == Rigidity::Flexible || instance.variables.contains(&var)
                    })
                };
                Unifier::of(
                    self.prover.context,
                    self.environment,
                    is_open,
                    &[instance.head],
                    &[wanted],
                )
                .is_some_and(|unifier| unifier.is_finite)
            })
    }

    /// Whether some quantified given concludes in the class of `wanted`.
    pub(in crate::infer) fn has_quantified_like(&self, wanted: Type<'a>) -> bool {
        !self.local_instances_like(wanted).is_empty()
    }

    fn local_instances_like(&self, wanted: Type<'a>) -> Vec<LocalInstance<'a>> {
        let locals = self.available.local_instances.iter().rev().copied();
        locals.filter(|local| local.instance.name == class_name(wanted)).collect()
    }
}
