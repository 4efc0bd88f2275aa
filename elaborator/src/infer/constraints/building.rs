//! Builds the tree: opens and closes scopes, and adds givens and wanteds to the current one.

use coax_core_ir::{CoVar, Coercion, Equation, Name, Span, TyVar, Type};
use coax_solver::Level;
use coax_solver::evidence::Build;

use super::{Origin, Reach, Reason, Scope, ScopeId, Used, WantedDictionary, WantedEquality};
use crate::GivenOrigin;
use crate::infer::Inference;
use crate::infer::draft::{Argument, Draft, Shape};
use crate::infer::environment::Predicate;

impl<'a> Inference<'a> {
    /// Starts the tree of a top-level binding or a goal, with a new budget.
    pub(in crate::infer) fn open_root(&mut self, span: Span, subject: Name) -> ScopeId {
        self.context.begin_at(subject, span);
        self.leave_all_scopes();
        self.push_scope(Reason::Inferred(subject).at(span))
    }

    /// Returns to the top level, even from work that stopped at an error with its scopes open.
    pub(in crate::infer) fn leave_all_scopes(&mut self) {
        self.context.unknowns.level = Level::default();
        self.context.unknowns.touchable_from = Level::default();
    }

    pub(in crate::infer) fn open_scope(&mut self, origin: Origin) -> ScopeId {
        self.context.unknowns.level = self.level().inner();
        let is_quiet = self.constraints.innermost().is_quiet;
        let scope = self.push_scope(origin);
        self.constraints[scope].is_quiet = is_quiet || origin.reason.ambiguity_of().is_some();
        scope
    }

    fn push_scope(&mut self, origin: Origin) -> ScopeId {
        let id = ScopeId(self.constraints.scopes.len() as u32);
        self.constraints.scopes.push(Scope {
            parent: self.constraints.current,
            level: self.context.unknowns.level,
            outer_touchable_from: self.context.unknowns.touchable_from,
            origin,
            skolems: Vec::new(),
            givens: Vec::new(),
            reach: Reach::Own,
            definitions: Vec::new(),
            given_dictionaries: Vec::new(),
            opaque: Vec::new(),
            unpackings: Vec::new(),
            used: Used::default(),
            equalities: Vec::new(),
            dictionaries: Vec::new(),
            holes: Vec::new(),
            children: Vec::new(),
            bindings: Vec::new(),
            is_quiet: false,
            is_derived: false,
            is_cut_short: false,
        });
        self.constraints.current = id;
        id
    }

    /// Closes the scopes that were opened inside `outer`.
    pub(in crate::infer) fn close_scopes_to(&mut self, outer: ScopeId) {
        while self.constraints.current != outer {
            let id = self.constraints.current;
            let scope = &self.constraints[id];
            let parent = scope.parent;
            self.context.unknowns.touchable_from = scope.outer_touchable_from;
            self.context.unknowns.level = self.constraints[parent].level;
            self.constraints.current = parent;
            self.constraints.hand_to_parent(id);
        }
    }

    /// Closes the scopes that were open when work stopped at an error, and forgets their wanteds.
    pub(in crate::infer) fn abandon_scopes_to(&mut self, outer: ScopeId) {
        let children = self.constraints[outer].children.len();
        self.close_scopes_to(outer);
        self.constraints[outer].children.truncate(children);
    }

    /// Makes a variable one of the current scope's own.
    pub(in crate::infer) fn bind_in_scope(&mut self, var: TyVar<'a>) {
        self.context.unknowns.set_level(var, self.level());
        let scope = self.constraints.innermost();
        scope.skolems.push(var);
        if matches!(scope.origin.reason, Reason::Match(_) | Reason::Instance) {
            self.available.seal(var);
        }
    }

    pub(in crate::infer) fn assume_equation(&mut self, equation: Equation<'a>) -> CoVar<'a> {
        let var = self.arena.co_var(self.hints.given, equation);
        let origin = self.constraints.innermost().origin;
        self.note_origin(var, origin);
        self.assume(var);
        var
    }

    pub(in crate::infer) fn assume(&mut self, var: CoVar<'a>) {
        self.reach_outside();
        self.constraints.innermost().givens.push(var);
    }

    /// Makes the flexible variables from outside the current scope untouchable in it.
    pub(super) fn reach_outside(&mut self) {
        self.context.unknowns.touchable_from = self.level();
        self.constraints.innermost().reach = Reach::Outer;
    }

    pub(in crate::infer) fn note_origin(&mut self, var: CoVar<'a>, origin: Origin) {
        let description = self.describe(origin.reason);
        self.result.origins.insert(var.id, GivenOrigin { span: origin.span, description });
    }

    pub(in crate::infer) fn want_equation(
        &mut self,
        equation: Equation<'a>,
        origin: Origin,
    ) -> Coercion<'a> {
        let var = self.arena.co_var(self.hints.given, equation);
        let wanted = WantedEquality { var, origin, unfoldings: 0, effort: 0, surrender: None };
        self.constraints.innermost().equalities.push(wanted);
        self.arena.assumption(var)
    }

    pub(in crate::infer) fn want_dictionary(
        &mut self,
        ty: Type<'a>,
        origin: Origin,
    ) -> &'a Draft<'a> {
        self.want_as(WantedDictionary::new(self.arena.unique(), ty, origin))
    }

    /// Wants the dictionary of a superclass, for the instance whose head is `head`.
    pub(in crate::infer) fn want_superclass(
        &mut self,
        ty: Type<'a>,
        head: Type<'a>,
        origin: Origin,
    ) -> &'a Draft<'a> {
        let wanted = WantedDictionary::new(self.arena.unique(), ty, origin);
        self.want_as(WantedDictionary { subclass: Some(head), ..wanted })
    }

    pub(super) fn want_as(&mut self, wanted: WantedDictionary<'a>) -> &'a Draft<'a> {
        self.constraints.innermost().dictionaries.push(wanted);
        Draft::new(self.arena, wanted.origin.span, Shape::Hole(wanted.hole))
    }

    /// The argument that discharges one constraint of a context.
    pub(in crate::infer) fn want(
        &mut self,
        predicate: Predicate<'a>,
        origin: Origin,
    ) -> Argument<'a> {
        match predicate {
            Predicate::Class(ty) => Argument::Value(self.want_dictionary(ty, origin)),
            Predicate::Equal(Equation { left, right }) => {
                let proof = self.unify(left, right, origin);
                Argument::Coercion(proof.unwrap_or_else(|| self.arena.refl(left)))
            }
        }
    }
}
