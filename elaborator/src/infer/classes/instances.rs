//! Finds the instances that fit a constraint, as it is written or up to the given equalities.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, Span, TyVar, Type, TypeShape};
use coax_solver::Fact;
use coax_solver::evidence::Build;
use coax_solver::types::{Index, Substitution, match_kind, match_types};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::available::class_name;
use super::{ClassSolver, Instance, Outcome, Rule};
use crate::infer::draft::{Draft, Shape};

/// An instance whose head, at these values, equals a constraint.
pub(in crate::infer) struct Fit<'a> {
    pub(in crate::infer) instance: Instance<'a>,
    pub(in crate::infer) values: Substitution<'a>,
    /// From the constraint to the head, unless they are identical.
    proof: Option<Coercion<'a>>,
}

/// What the solver has said of each type so far, which holds for every candidate.
pub(super) type Exposed<'a> = FxHashMap<Type<'a>, Fact<'a>>;

/// One attempt to match patterns up to equalities.
pub(super) struct Attempt<'m, 'a> {
    variables: &'a [TyVar<'a>],
    pub(super) values: Substitution<'a>,
    done: FxHashMap<(Type<'a>, Type<'a>), Coercion<'a>>,
    exposed: &'m mut Exposed<'a>,
}

impl<'m, 'a> Attempt<'m, 'a> {
    pub(super) fn new(variables: &'a [TyVar<'a>], exposed: &'m mut Exposed<'a>) -> Self {
        Attempt { variables, values: Substitution::default(), done: FxHashMap::default(), exposed }
    }
}

impl<'a> ClassSolver<'_, 'a> {
    pub(super) fn instance_rule(&mut self, wanted: Type<'a>) -> Outcome<'a> {
        // An equality may let a more specific instance fit than the one that does as it stands.
        let may_overlap = |it: &Instance<'a>| it.overlap.is_some();
        if !(self.may_differ(wanted) && self.unifying_instances(wanted).iter().any(may_overlap))
            && let Some(fit) = self.chosen_instance(wanted)
        {
            return self.apply_instance(fit);
        }
        if !self.may_differ(wanted) {
            return Outcome::Stuck;
        }
        let exposed = self.prover.expose_arguments(wanted);
        let (target, mut known) = (exposed.equation.right, Exposed::default());
        let candidates = self.unifying_instances(target).into_iter();
        let fitting = candidates.filter_map(|it| self.fit(it, target, &mut known)).collect();
        match self.choose(fitting, target, |this| this.prover.normal_form(target)) {
            Some(fit) => {
                let proof = fit.proof.map(|rest| self.arena.trans(exposed.evidence, rest));
                self.apply_instance(Fit { proof, ..fit })
            }
            // `Num (Id ?x)` is better stuck as `Num ?x`, which can be defaulted or generalised.
            None if wanted.has_family() && target != wanted => Outcome::Restated(exposed),
            None => Outcome::Stuck,
        }
    }

    /// The instance for a resolved constraint as it is written.
    pub(in crate::infer) fn chosen_instance(&mut self, constraint: Type<'a>) -> Option<Fit<'a>> {
        let matching = self.matching_instances(constraint);
        self.choose(matching, constraint, |_| constraint)
    }

    fn apply_instance(&mut self, fit: Fit<'a>) -> Outcome<'a> {
        let function = Draft::new(self.arena, Span::NONE, Shape::Global(fit.instance.name));
        Outcome::Rule(self.rule_of(fit, function))
    }

    pub(super) fn rule_of(&mut self, mut fit: Fit<'a>, function: &'a Draft<'a>) -> Rule<'a> {
        let arena = self.arena;
        let types = self.prover.complete(fit.instance.variables, &mut fit.values);
        let premises = fit.instance.context.iter().map(|it| it.substituted(arena, &fit.values));
        Rule {
            function,
            types,
            premises: premises.collect(),
            cast: fit.proof.map(|it| arena.sym(it)),
        }
    }

    fn candidates(
        &self,
        constraint: Type<'a>,
        search: impl for<'i> Fn(&'i Index<usize>, &[Type<'a>]) -> SmallVec<[&'i usize; 4]>,
    ) -> SmallVec<[Instance<'a>; 2]> {
        let index = self.environment.instances_of.get(&class_name(constraint));
        let positions = index.map(|index| search(index, &constraint.spine().1)).unwrap_or_default();
        let seen = positions.into_iter().filter(|&&it| self.environment.sight.sees_instance(it));
        seen.map(|&position| self.environment.instances[position]).collect()
    }

    /// The instances that might fit a constraint for some values of its variables and families.
    pub(in crate::infer) fn unifying_instances(
        &self,
        constraint: Type<'a>,
    ) -> SmallVec<[Instance<'a>; 2]> {
        self.candidates(constraint, |index, types| index.unifying(types))
    }

    /// The instances whose heads match a resolved constraint as it is written.
    pub(in crate::infer) fn matching_instances(&mut self, constraint: Type<'a>) -> Vec<Fit<'a>> {
        let candidates = self.candidates(constraint, |index, types| index.matching(types));
        let fit = |instance: Instance<'a>| {
            let values = match_types(
                self.prover.context,
                instance.variables,
                &[instance.head],
                &[constraint],
            )?;
            Some(Fit { instance, values, proof: None })
        };
        candidates.into_iter().filter_map(fit).collect()
    }

    /// Matches an instance's head up to the given equalities.
    pub(super) fn fit(
        &mut self,
        instance: Instance<'a>,
        target: Type<'a>,
        exposed: &mut Exposed<'a>,
    ) -> Option<Fit<'a>> {
        let mut attempt = Attempt::new(instance.variables, exposed);
        let proof = self.fit_pattern(&mut attempt, instance.head, target)?;
        Some(Fit { instance, values: attempt.values, proof: Some(proof) })
    }

    /// A proof of `target ~ pattern`, at the values that this adds.
    pub(super) fn fit_pattern(
        &mut self,
        attempt: &mut Attempt<'_, 'a>,
        pattern: Type<'a>,
        target: Type<'a>,
    ) -> Option<Coercion<'a>> {
        let arena = self.arena;
        match pattern.shape() {
            TypeShape::Var(var) if let Some(earlier) = attempt.values.get(var) => {
                return self.prover.prove_as_is(target, earlier);
            }
            TypeShape::Var(var) if attempt.variables.iter().any(|own| own.id == var.id) => {
                return self.fit_variable(attempt, var, target);
            }
            _ if let Some(cast) = pattern.as_cast() => {
                self.fit_pattern(attempt, cast.ty, target)?;
                return self.prover.prove_as_is(target, attempt.values.apply(arena, pattern));
            }
            // The head of a quantified given may mention the variables around it.
            TypeShape::Var(_) => return self.prover.prove_as_is(target, pattern),
            TypeShape::Family(..) => return self.fit_family(attempt, pattern, target),
            _ => {}
        }
        if let Some(&proof) = attempt.done.get(&(pattern, target)) {
            return Some(proof);
        }
        let exposed = *attempt.exposed.entry(target).or_insert_with(|| self.prover.expose(target));
        let rest =
            match (pattern.shape(), exposed.equation.right.shape()) {
                (TypeShape::App(f, s), TypeShape::App(g, t)) => deeper(|| {
                    Some(arena.under_app(
                        self.fit_pattern(attempt, f, g)?,
                        self.fit_pattern(attempt, s, t)?,
                    ))
                })?,
                _ if pattern == exposed.equation.right => arena.refl(pattern),
                _ => return None,
            };
        let proof = arena.trans(exposed.evidence, rest);
        attempt.done.insert((pattern, target), proof);
        Some(proof)
    }

    /// The value is cast if its kind is the variable's only by a family or a given.
    fn fit_variable(
        &mut self,
        attempt: &mut Attempt<'_, 'a>,
        var: TyVar<'a>,
        target: Type<'a>,
    ) -> Option<Coercion<'a>> {
        let arena = self.arena;
        let Attempt { variables, values, .. } = attempt;
        if match_kind(self.prover.context, variables, var, target, values) {
            values.insert(var, target);
            return Some(arena.refl(target));
        }
        // This is for the variables in the kind. The proof about the cast has the last word.
        let kind = self.prover.context.kind_of(target);
        deeper(|| self.fit_pattern(attempt, var.kind, kind));
        let value = arena.cast(kind, attempt.values.apply(arena, var.kind), target);
        attempt.values.insert(var, value);
        self.prover.prove_as_is(target, value)
    }

    /// Only the head of a quantified given has a family, as in `forall a. c (f a)`.
    fn fit_family(
        &mut self,
        attempt: &mut Attempt<'_, 'a>,
        pattern: Type<'a>,
        target: Type<'a>,
    ) -> Option<Coercion<'a>> {
        match (pattern.shape(), target.shape()) {
            (TypeShape::Family(name, patterns), TypeShape::Family(other, targets))
                if name == other =>
            {
                let proofs = (patterns.iter().zip(targets)).map(|(&pattern, &target)| {
                    deeper(|| self.fit_pattern(attempt, pattern, target))
                });
                let proofs: Vec<_> = proofs.collect::<Option<_>>()?;
                Some(self.arena.under_family(name, &proofs))
            }
            _ => None,
        }
    }
}
