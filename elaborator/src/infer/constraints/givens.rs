//! Enters the scopes of a tree, and decides what their given equalities mean there.

use std::mem::replace;

use coax_core_ir::{CoVar, Equation, Span, TyVar, Type, TypeShape};
use rustc_hash::FxHashSet;

use super::{Reach, Reason, ScopeId};
use crate::infer::classes::Mark;
use crate::infer::variables::{FreeVariables, as_variable};
use crate::infer::{Inference, Language};
use coax_solver::Fact;
use coax_solver::evidence::Build;
use coax_solver::types::Substitution;

impl<'a> Inference<'a> {
    /// Runs `work` under the givens of a scope, whose parent's givens are already assumed.
    pub(super) fn inside<T>(&mut self, scope: ScopeId, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.constraints.current, self.level(), self.context.unknowns.touchable_from);
        self.constraints.current = scope;
        self.context.unknowns.level = self.constraints[scope].level;
        if self.constraints[scope].reach == Reach::Outer {
            self.context.unknowns.touchable_from = self.level();
        }
        let clashes = self.constraints.clashes.len();
        let entered = self.enter_givens(scope, 0);
        let (entered_late, outer_opaque) = self.open_opaque_givens(scope);
        let mark = self.offer_dictionaries(scope);
        let result = work(self);
        self.available.restore(mark);
        if let Some(opaque) = outer_opaque {
            self.constraints.opaque = opaque;
        }
        (0..entered + entered_late).for_each(|_| self.session.leave(&mut self.context));
        self.constraints.clashes.truncate(clashes);
        let unknowns = &mut self.context.unknowns;
        (self.constraints.current, unknowns.level, unknowns.touchable_from) = outer;
        result
    }

    /// Makes the given dictionaries of a scope available, until the mark is restored.
    fn offer_dictionaries(&mut self, scope: ScopeId) -> Mark {
        let equalities = self.constraints[scope].givens.len();
        let mark = self.class_solver().enter(equalities);
        for position in 0..self.constraints[scope].given_dictionaries.len() {
            let given = self.constraints[scope].given_dictionaries[position];
            self.class_solver().offer(given);
        }
        mark
    }

    /// What a coercion variable says.
    pub(super) fn fact_of(&mut self, var: CoVar<'a>) -> Fact<'a> {
        let equation = var.equation.map(|side| self.context.resolve(side));
        Fact { equation, evidence: self.arena.assumption(var) }
    }

    pub(super) fn givens_of(&mut self, scope: ScopeId) -> Vec<Fact<'a>> {
        let count = self.constraints[scope].givens.len();
        (0..count).map(|position| self.fact_of(self.constraints[scope].givens[position])).collect()
    }

    /// Tells the solver of a scope's givens from `first` on, and says how often it must then leave.
    pub(super) fn enter_givens(&mut self, scope: ScopeId, first: usize) -> usize {
        let mut givens = self.givens_of(scope);
        givens.drain(..first);
        if givens.is_empty() {
            return 0;
        }
        let Some(clash) = self.session.enter(&mut self.context, &givens) else { return 1 };
        self.report_clash(scope, clash);
        // An inferred context that clashes is an error, so what follows from it needs no other.
        let is_inferred = matches!(self.constraints[scope].origin.reason, Reason::Inferred(_));
        if is_inferred || matches!(self.language, Language::Goals) {
            return 1;
        }
        self.session.leave(&mut self.context);
        self.enter_consistent_parts(&givens)
    }

    /// Looks again at a scope that stayed unsolved, in case its givens reach only its own types.
    #[inline(never)] // Keeps the frames of `solve_scope` small.
    pub(super) fn reconsider_reach(&mut self, scope: ScopeId) {
        if self.constraints[scope].reach == Reach::Own || matches!(self.language, Language::Goals) {
            return;
        }
        let outer = replace(&mut self.context.unknowns.level, self.constraints[scope].level);
        let definitions = self.as_definitions(scope);
        self.context.unknowns.level = outer;
        if let Some(definitions) = definitions {
            self.constraints[scope].reach = Reach::Own;
            self.constraints[scope].definitions = definitions;
            self.constraints.changed_scopes += 1;
        }
    }

    /// A scope's givens as values for some of its own variables, if nothing else in them is new
    /// about a variable from outside.
    ///
    /// Matching `Cons` at `Vec a (S k)` gives `S k ~ S n`, which only defines the new `n`. But
    /// `F a ~ n` says something of `a`. A value may mention the variables of later definitions.
    fn as_definitions(&mut self, scope: ScopeId) -> Option<Vec<(TyVar<'a>, Type<'a>)>> {
        let own: FxHashSet<_> = self.constraints[scope].skolems.iter().map(|var| var.id).collect();
        let (mut definitions, mut values) = (Vec::new(), Substitution::default());
        for given in self.givens_of(scope) {
            for Fact { equation, .. } in self.smallest_parts(given) {
                let equation = equation.map(|side| values.apply(self.arena, side));
                let definition = [equation.flipped(), equation].into_iter().find_map(|it| {
                    let var = as_variable(it.left).filter(|var| own.contains(&var.id))?;
                    let is_value = !matches!(it.right.shape(), TypeShape::Family(..))
                        && !FreeVariables::of([it.right]).contains(var);
                    let kinds = [it.left, it.right].map(|side| self.context.kind_of(side));
                    let value =
                        self.arena.cast(kinds[1], values.apply(self.arena, kinds[0]), it.right);
                    (is_value && values.get(var).is_none()).then_some((var, value))
                });
                if let Some((var, value)) = definition {
                    values.insert(var, value);
                    definitions.push((var, value));
                } else if self.mentions_outer_variable([equation.left, equation.right]) {
                    self.prove_as_is(equation.left, equation.right)?;
                }
            }
        }
        let opaque = self.stuck_givens(scope);
        (!self.mentions_outer_variable(opaque)).then_some(definitions)
    }

    /// Whether some types have a variable from outside the current level.
    fn mentions_outer_variable(&mut self, types: impl IntoIterator<Item = Type<'a>>) -> bool {
        let free = self.free_variables(types).list;
        free.into_iter().any(|var| self.context.unknowns.level_of(var) < self.level())
    }

    /// A wanted about a defined variable is about its value: under `b ~ ?a`, where `b` is an
    /// existential, `b ~ Bool` determines `?a`.
    pub(super) fn improve_by_definitions(&mut self, wanted: Equation<'a>, span: Span) {
        let mut path = self.constraints.path_to_current();
        path.reverse();
        let values = self.definitions_in(&path);
        let hint = wanted.map(|side| values.apply(self.arena, side));
        let has_unknowns = hint.left.has_flexible() || hint.right.has_flexible();
        if hint != wanted
            && has_unknowns
            && self.constraints.innermost().used.improved.insert(wanted)
        {
            self.unify(hint.left, hint.right, Reason::Hint.at(span));
        }
    }

    /// The values of all the variables that some scopes define. Each comes before those inside it.
    pub(super) fn definitions_in(&mut self, scopes: &[ScopeId]) -> Substitution<'a> {
        let mut values = Substitution::default();
        for &scope in scopes {
            for &(var, value) in self.constraints[scope].definitions.iter().rev() {
                values.insert(var, values.apply(self.arena, self.context.resolve(value)));
            }
        }
        values
    }
}
