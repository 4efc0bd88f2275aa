//! Finds the class instance for a constraint, as it is written or up to the given equalities.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, Equation, Type, TypeShape};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::infer::Inference;
use crate::infer::environment::Instance;
use coax_solver::Fact;
use coax_solver::evidence::Build;
use coax_solver::types::{Index, Substitution, match_kind, match_types, may_unify};

/// One attempt to match an instance's head.
struct Fit<'m, 'a> {
    instance: &'m Instance<'a>,
    values: Substitution<'a>,
    done: FxHashMap<(Type<'a>, Type<'a>), Coercion<'a>>,
    /// What the solver has said so far, which holds for every candidate.
    exposed: &'m mut FxHashMap<Type<'a>, Fact<'a>>,
}

impl<'a> Inference<'a> {
    fn candidates(
        &self,
        constraint: Type<'a>,
        search: impl for<'i> Fn(&'i Index<usize>, &[Type<'a>]) -> SmallVec<[&'i usize; 4]>,
    ) -> SmallVec<[Instance<'a>; 2]> {
        let (class, arguments) = constraint.spine();
        let TypeShape::Con(class) = class.shape() else { return SmallVec::new() };
        let index = self.environment.instances_of.get(&class);
        let positions = index.map(|index| search(index, &arguments)).unwrap_or_default();
        positions.into_iter().map(|&position| self.environment.instances[position]).collect()
    }

    /// The instances whose heads match a resolved constraint as it is written.
    pub(in crate::infer) fn matching_instances(
        &mut self,
        constraint: Type<'a>,
    ) -> Vec<(Instance<'a>, Substitution<'a>)> {
        let candidates = self.candidates(constraint, |index, types| index.matching(types));
        let fit = |it: Instance<'a>| {
            Some((it, match_types(&mut self.context, it.variables, &[it.head], &[constraint])?))
        };
        candidates.into_iter().filter_map(fit).collect()
    }

    /// Whether another instance than `chosen` would fit for some values of the variables.
    pub(super) fn may_overlap(&self, chosen: &Instance<'a>, constraint: Type<'a>) -> bool {
        let theory = self.context.theory();
        (constraint.has_variable() || constraint.has_family())
            && (self.candidates(constraint, |index, types| index.unifying(types)).iter()).any(
                |other| {
                    other.name != chosen.name && may_unify(theory, &[other.head], &[constraint])
                },
            )
    }

    /// A proof that a constraint equals one whose arguments show their outermost constructors.
    pub(super) fn expose_arguments(&mut self, constraint: Type<'a>) -> Fact<'a> {
        let arena = self.arena;
        let (class, arguments) = constraint.spine();
        let (mut exposed, mut evidence) = (class, arena.refl(class));
        for argument in arguments {
            let fact = self.expose(argument);
            exposed = arena.app(exposed, fact.equation.right);
            evidence = arena.under_app(evidence, fact.evidence);
        }
        Fact { equation: Equation::new(constraint, exposed), evidence }
    }

    /// The one instance whose head, at the returned values, is provably `constraint`.
    pub(super) fn instance_up_to_equalities(
        &mut self,
        constraint: Type<'a>,
    ) -> Option<(Instance<'a>, Substitution<'a>, Coercion<'a>)> {
        let mut exposed = FxHashMap::default();
        let candidates = self.candidates(constraint, |index, types| index.unifying(types));
        let mut fitting = candidates.iter().filter_map(|instance| {
            let (values, done) = Default::default();
            let mut fit = Fit { instance, values, done, exposed: &mut exposed };
            let proof = self.fit_pattern(&mut fit, instance.head, constraint)?;
            Some((*instance, fit.values, proof))
        });
        fitting.next().filter(|_| fitting.next().is_none())
    }

    /// A proof of `target ~ pattern`, at the values that this adds.
    fn fit_pattern(
        &mut self,
        fit: &mut Fit<'_, 'a>,
        pattern: Type<'a>,
        target: Type<'a>,
    ) -> Option<Coercion<'a>> {
        let arena = self.arena;
        if let TypeShape::Var(var) = pattern.shape() {
            if let Some(earlier) = fit.values.get(var) {
                return self.prove_as_is(target, earlier);
            }
            fit.values.insert(var, target);
            let variables = fit.instance.variables;
            let kinds_fit = match_kind(&mut self.context, variables, var, target, &mut fit.values);
            return kinds_fit.then(|| arena.refl(target));
        }
        if let Some(&proof) = fit.done.get(&(pattern, target)) {
            return Some(proof);
        }
        let exposed = *fit.exposed.entry(target).or_insert_with(|| self.expose(target));
        let rest = match (pattern.shape(), exposed.equation.right.shape()) {
            (TypeShape::App(f, s), TypeShape::App(g, t)) => deeper(|| {
                Some(arena.under_app(self.fit_pattern(fit, f, g)?, self.fit_pattern(fit, s, t)?))
            })?,
            _ if pattern == exposed.equation.right => arena.refl(pattern),
            _ => return None,
        };
        let proof = arena.trans(exposed.evidence, rest);
        fit.done.insert((pattern, target), proof);
        Some(proof)
    }
}
