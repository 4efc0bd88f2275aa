//! Solves class constraints: from a given or one of its superclasses, or else from an instance.
//!
//! Either may fit only up to the given equalities. The dictionary is then cast with a proof.

use coax_core_ir::{Coercion, Equation, Rigidity, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Progress, Reason, WantedDictionary};
use crate::infer::Inference;
use crate::infer::draft::{Argument, Binding, Draft, Shape};
use crate::infer::environment::Instance;
use crate::infer::variables::as_flexible;
use coax_solver::evidence::Build;
use coax_solver::types::Substitution;

impl<'a> Inference<'a> {
    /// Works through the wanted dictionaries of the current scope, and those that they lead to.
    pub(super) fn solve_dictionaries(&mut self) {
        let mut stuck = Vec::new();
        self.constraints.innermost().dictionaries.reverse();
        while let Some(mut wanted) = self.constraints.innermost().dictionaries.pop() {
            wanted.ty = self.context.resolve(wanted.ty);
            let pending = self.constraints.innermost().dictionaries.len();
            match self.find_dictionary(&mut wanted) {
                Some(dictionary) => self.constraints.fillings.set(wanted.hole.index(), dictionary),
                None => stuck.push(self.give_hints(wanted)),
            }
            for needed in &mut self.constraints.innermost().dictionaries[pending..] {
                needed.original = wanted.original;
            }
        }
        self.constraints.innermost().dictionaries = stuck;
    }

    fn find_dictionary(&mut self, wanted: &mut WantedDictionary<'a>) -> Option<&'a Draft<'a>> {
        let (arena, ty, span) = (self.arena, wanted.ty, wanted.origin.span);
        if let Some(dictionary) = self.available_dictionary(ty) {
            return Some(dictionary);
        }
        let givens = self.constraints.available.givens_like(ty);
        let may_differ = self.constraints.available.has_equalities() || ty.has_family();
        for &(given, dictionary) in givens.iter().filter(|it| may_differ || it.0.has_family()) {
            if let Some(proof) = self.prove_as_is(given, ty) {
                return Some(dictionary.cast(arena, span, proof));
            }
        }
        // An instance could ask for more than a given that may yet come to fit.
        if givens.iter().any(|&(given, _)| may_come_to_fit(ty, given)) {
            return None;
        }
        // Each wanted is paid for once, however often it is looked at again.
        if self.context.spend(u64::from(wanted.progress == Progress::New)).is_err() {
            wanted.progress = Progress::OutOfBudget;
            return None;
        }
        match self.matching_instances(ty).as_slice() {
            [(instance, values)] if !self.may_overlap(instance, ty) => {
                Some(self.apply_instance(instance, values.clone(), None, wanted))
            }
            [] if may_differ => self.find_instance_up_to_equalities(wanted),
            [_] if ty.has_family() && !ty.has_variable() => {
                self.find_instance_up_to_equalities(wanted)
            }
            _ => None,
        }
    }

    fn find_instance_up_to_equalities(
        &mut self,
        wanted: &WantedDictionary<'a>,
    ) -> Option<&'a Draft<'a>> {
        let exposed = self.expose_arguments(wanted.ty);
        let (arena, target) = (self.arena, exposed.equation.right);
        if let Some((instance, values, proof)) = self.instance_up_to_equalities(target) {
            let proof = arena.sym(arena.trans(exposed.evidence, proof));
            return Some(self.apply_instance(&instance, values, Some(proof), wanted));
        }
        // `Num (Id ?x)` is better stuck as `Num ?x`, which can be defaulted or generalised.
        if !wanted.ty.has_family() || target == wanted.ty {
            return None;
        }
        let dictionary = self.want_dictionary(target, wanted.origin);
        Some(dictionary.cast(arena, wanted.origin.span, arena.sym(exposed.evidence)))
    }

    /// Builds the dictionary once, under a name by which even its own context may refer to it.
    fn apply_instance(
        &mut self,
        instance: &Instance<'a>,
        mut values: Substitution<'a>,
        cast: Option<Coercion<'a>>,
        wanted: &WantedDictionary<'a>,
    ) -> &'a Draft<'a> {
        let (arena, span) = (self.arena, wanted.origin.span);
        let mut arguments = Vec::new();
        for &var in instance.variables {
            let value = values.get(var);
            let fresh = || arena.var(self.refresh(var, Rigidity::Flexible, &mut values));
            arguments.push(Argument::Type(value.unwrap_or_else(fresh)));
        }
        for predicate in instance.context {
            arguments.push(self.want(predicate.substituted(arena, &values), wanted.origin));
        }
        let function = Draft::new(arena, span, Shape::Global(instance.name));
        let value = function.applied(arena, span, &arguments);
        let mut dictionary = cast.map_or(value, |proof| value.cast(arena, span, proof));
        if !arguments.is_empty() {
            let var = arena.value_var(self.hints.dictionary, wanted.ty);
            self.constraints.innermost().bindings.push(Binding { var, value: dictionary });
            dictionary = Draft::new(arena, span, Shape::Local(var.id));
        }
        self.constraints.available.add_built(wanted.ty, dictionary);
        dictionary
    }

    /// Whatever provides a stuck constraint will satisfy its class's equalities too.
    fn give_hints(&mut self, wanted: WantedDictionary<'a>) -> WantedDictionary<'a> {
        if wanted.progress != Progress::New {
            return wanted;
        }
        for hint in self.implied_equations(wanted.ty) {
            self.want_equation(hint, Reason::Hint.at(wanted.origin.span));
        }
        WantedDictionary { progress: Progress::Stuck, ..wanted }
    }

    /// The equalities among the superclasses of a constraint, however far up.
    pub(in crate::infer) fn implied_equations(&self, constraint: Type<'a>) -> Vec<Equation<'a>> {
        let (mut pending, mut seen) = (vec![constraint], FxHashSet::default());
        let mut equations = Vec::new();
        while let Some(ty) = pending.pop() {
            if let Some(class) = self.environment.class_of(ty).filter(|class| class.has_equalities)
                && seen.insert(ty)
            {
                let values = class.at(ty);
                let own = class.dictionary.equations.iter();
                equations.extend(own.map(|it| it.map(|side| values.apply(self.arena, side))));
                pending.extend(class.superclasses_at(self.arena, ty));
            }
        }
        equations
    }
}

/// Whether values for flexible variables could make two types equal, judging by their outsides.
fn may_come_to_fit<'a>(wanted: Type<'a>, given: Type<'a>) -> bool {
    if !wanted.has_flexible() && !given.has_flexible() {
        return false;
    }
    let (mut pending, mut seen) = (vec![(wanted, given)], FxHashSet::default());
    let mut values = FxHashMap::default();
    let is_open = |ty: Type<'a>| {
        as_flexible(ty).is_some()
            || matches!(ty.shape(), TypeShape::Family(..)) && ty.has_flexible()
    };
    while let Some((one, other)) = pending.pop() {
        match (one.shape(), other.shape()) {
            _ if one == other || !seen.insert((one, other)) => {}
            _ if is_open(one) => pending.push((*values.entry(one).or_insert(other), other)),
            _ if is_open(other) => pending.push((other, one)),
            (TypeShape::App(f, s), TypeShape::App(g, t)) => pending.extend([(f, g), (s, t)]),
            _ => return false,
        }
    }
    true
}
