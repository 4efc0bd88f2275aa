//! Assumes dictionaries, and takes out the equalities inside them, which only a match can bind.
//!
//! A given like `c a` or `All Show xs` is *opaque*: its class is not known where it is assumed. It
//! is opened while solving, in the first scope whose equalities show what it is.

use std::mem::{replace, take};

use coax_core_ir::{Span, Type, Var};
use rustc_hash::FxHashSet;

use super::{Reason, Scope, ScopeId};
use crate::infer::Inference;
use crate::infer::classes::Given;
use crate::infer::draft::{Draft, Frame, Shape, Step};

impl<'a> Inference<'a> {
    /// A variable for a dictionary that is given in the current scope.
    pub(in crate::infer) fn assume_class(&mut self, ty: Type<'a>) -> Var<'a> {
        let var = self.arena.value_var(self.hints.dictionary, ty);
        self.assume_dictionary(Given::new(
            ty,
            Draft::new(self.arena, Span::NONE, Shape::Local(var.id)),
        ));
        var
    }

    pub(super) fn assume_dictionary(&mut self, given: Given<'a>) {
        let (mut pending, mut seen) = (Vec::new(), FxHashSet::default());
        self.assume_one(given, &mut pending);
        while let Some(superclass) = pending.pop() {
            if seen.insert(superclass.ty) {
                self.assume_one(superclass, &mut pending);
            }
        }
    }

    /// Assumes a dictionary, and adds to `pending` the superclasses that cannot wait for a wanted.
    fn assume_one(&mut self, given: Given<'a>, pending: &mut Vec<Given<'a>>) {
        let arena = self.arena;
        self.constraints.innermost().given_dictionaries.push(given);
        if self.environment.is_opaque(given.ty) {
            // It may turn out to be an equality.
            self.reach_outside();
            self.constraints.innermost().opaque.push(given);
        }
        let class = self.environment.class_of(given.ty);
        let Some(class) = class.filter(|class| class.ancestry.is_eager()) else { return };
        if !class.dictionary.equations.is_empty() {
            let equations = class.equations_at(arena, given.ty).into_iter();
            let givens = arena.collect(equations.map(|equation| self.assume_equation(equation)));
            self.constraints.innermost().unpackings.push(given.unpacking(class, givens, &[]));
        }
        if self.context.spend(1).is_ok() {
            pending.extend(given.superclasses(arena, class));
        }
    }

    /// Whether solving may find an equality inside a dictionary here, and so needs room for a match.
    pub(super) fn can_unpack(&self, scope: ScopeId) -> bool {
        let Scope { givens, opaque, given_dictionaries, origin, .. } = &self.constraints[scope];
        !(givens.is_empty() && opaque.is_empty())
            || matches!(origin.reason, Reason::Match(_))
            || given_dictionaries.iter().any(|given| self.environment.is_quantified(given.ty))
    }

    /// What binds a scope's evidence around a term of type `ty`.
    pub(in crate::infer) fn evidence_frame(&self, scope: ScopeId, ty: Type<'a>) -> Frame<'a> {
        if !self.can_unpack(scope) {
            return Frame::Evidence(scope);
        }
        // A match needs the type of its result.
        Frame::Steps(self.arena.slice(&[Step::Evidence(scope)]), ty)
    }

    /// Opens what the current scope can of the opaque givens in it and around it, and says how
    /// often the solver must then leave. The result also has the opaque givens to restore then.
    pub(super) fn open_opaque_givens(&mut self, scope: ScopeId) -> (usize, Option<Vec<Given<'a>>>) {
        let learns_nothing =
            self.constraints[scope].givens.is_empty() || self.constraints.opaque.is_empty();
        if learns_nothing && self.constraints[scope].opaque.is_empty() {
            return (0, None);
        }
        let mut stuck = self.constraints.opaque.clone();
        let (mut entered, mut tried) = (0, 0);
        loop {
            let own = &self.constraints[scope];
            stuck.extend(&own.opaque[replace(&mut tried, own.opaque.len())..]);
            let equalities = own.givens.len();
            stuck = take(&mut stuck).into_iter().filter(|&given| !self.open_given(given)).collect();
            if self.constraints[scope].givens.len() > equalities {
                entered += self.enter_givens(scope, equalities);
            } else if self.constraints[scope].opaque.len() == tried {
                return (entered, Some(replace(&mut self.constraints.opaque, stuck)));
            }
        }
    }

    /// Whether the current scope has opened a given, in this walk of the tree or an earlier one.
    fn open_given(&mut self, given: Given<'a>) -> bool {
        let identity = std::ptr::from_ref(given.term);
        if self.constraints.innermost().used.opened.contains(&identity) {
            return true;
        }
        let ty = self.context.resolve(given.ty);
        let Some(fact) = self.class_solver().open(ty) else { return false };
        self.constraints.innermost().used.opened.insert(identity);
        self.assume_dictionary(given.opened(self.arena, &self.environment, fact));
        true
    }

    /// The types of a scope's own givens that are still opaque.
    pub(super) fn stuck_givens(&self, scope: ScopeId) -> Vec<Type<'a>> {
        let scope = &self.constraints[scope];
        let is_stuck =
            |given: &&Given<'a>| !scope.used.opened.contains(&std::ptr::from_ref(given.term));
        scope.opaque.iter().filter(is_stuck).map(|given| given.ty).collect()
    }
}
