//! Making, finding and generalising type variables.

use coax_core_ir::{Rigidity, TyVar, Type, TypeShape};
use rustc_hash::FxHashSet;

use super::Inference;
use super::environment::Predicate;
use coax_solver::types::Substitution;
use coax_solver::{Context, Level};

pub(super) use crate::free_variables::FreeVariables;

pub(super) fn as_variable(ty: Type<'_>) -> Option<TyVar<'_>> {
    if let TypeShape::Var(var) = ty.shape() { Some(var) } else { None }
}

pub(super) fn as_flexible(ty: Type<'_>) -> Option<TyVar<'_>> {
    as_variable(ty).filter(|var| var.rigidity == Rigidity::Flexible)
}

/// Operations on type variables that need no more than the solver's context.
pub(super) trait Variables<'a> {
    /// Whether `var` was made deeper in than the current level.
    fn is_inner(&self, var: TyVar<'a>) -> bool;

    /// Makes a new variable like `model`, and adds it to `values` as the value of `model`.
    fn refresh(
        &mut self,
        model: TyVar<'a>,
        rigidity: Rigidity,
        values: &mut Substitution<'a>,
    ) -> TyVar<'a>;

    /// Turns a flexible variable into a rigid one, for a binder one level in.
    fn make_rigid(&mut self, var: TyVar<'a>) -> TyVar<'a>;

    /// Moves the flexible variables of a type out to the current level.
    fn keep_from_generalising(&mut self, ty: Type<'a>);

    fn free_variables(&mut self, types: impl IntoIterator<Item = Type<'a>>) -> FreeVariables<'a>;

    /// The variables with their kinds resolved, each moved after those that its kind mentions.
    fn in_scope_order(&mut self, variables: &[TyVar<'a>]) -> &'a [TyVar<'a>];

    /// `context => body`.
    fn qualify(&mut self, context: &[Predicate<'a>], body: Type<'a>) -> Type<'a>;
}

impl<'a> Variables<'a> for Context<'a> {
    fn is_inner(&self, var: TyVar<'a>) -> bool {
        self.unknowns.level_of(var) > self.unknowns.level
    }

    fn refresh(
        &mut self,
        model: TyVar<'a>,
        rigidity: Rigidity,
        values: &mut Substitution<'a>,
    ) -> TyVar<'a> {
        let arena = self.arena();
        let kind = values.apply(arena, self.resolve(model.kind));
        let var = TyVar { id: arena.unique(), name: model.name, kind, rigidity };
        self.unknowns.set_level(var, self.unknowns.level);
        values.insert(model, arena.var(var));
        var
    }

    fn make_rigid(&mut self, var: TyVar<'a>) -> TyVar<'a> {
        let kind = self.resolve(var.kind);
        let rigid = self.fresh_rigid(var.name, kind);
        self.unknowns.assign(var, self.arena().var(rigid));
        rigid
    }

    fn keep_from_generalising(&mut self, ty: Type<'a>) {
        if ty.has_flexible() {
            for var in self.free_variables([ty]).flexible() {
                let level = self.unknowns.level_of(var).min(self.unknowns.level);
                self.unknowns.set_level(var, level);
            }
        }
    }

    fn free_variables(&mut self, types: impl IntoIterator<Item = Type<'a>>) -> FreeVariables<'a> {
        FreeVariables::of(types.into_iter().map(|ty| self.resolve(ty)))
    }

    fn in_scope_order(&mut self, variables: &[TyVar<'a>]) -> &'a [TyVar<'a>] {
        let arena = self.arena();
        let resolved = arena.collect(variables.iter().map(|&var| self.resolve_binder(var)));
        if resolved.iter().all(|var| !var.kind.has_variable()) {
            return resolved;
        }
        let own: FxHashSet<_> = resolved.iter().map(|var| var.id).collect();
        let mut ordered = FreeVariables::default();
        resolved.iter().for_each(|&var| ordered.add(var));
        ordered.list.retain(|var| own.contains(&var.id));
        arena.slice(&ordered.list)
    }

    fn qualify(&mut self, context: &[Predicate<'a>], body: Type<'a>) -> Type<'a> {
        let arena = self.arena();
        context.iter().rfold(body, |rest, &predicate| match predicate {
            Predicate::Class(dictionary) => arena.function(dictionary, rest),
            Predicate::Equal(equation) => {
                arena.implies(self.kind_of(equation.left), equation, rest)
            }
        })
    }
}

impl<'a> Inference<'a> {
    pub(super) fn level(&self) -> Level {
        self.context.unknowns.level
    }

    /// Runs `work` one level in, so that its flexible variables can be told from older ones.
    pub(super) fn one_level_in<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.level();
        self.context.unknowns.level = outer.inner();
        let result = work(self);
        self.context.unknowns.level = outer;
        result
    }

    pub(super) fn fresh_type(&mut self) -> Type<'a> {
        self.arena.var(self.context.fresh_flexible(self.hints.ty, self.arena.star()))
    }

    pub(super) fn refresh(
        &mut self,
        model: TyVar<'a>,
        rigidity: Rigidity,
        values: &mut Substitution<'a>,
    ) -> TyVar<'a> {
        self.context.refresh(model, rigidity, values)
    }

    pub(super) fn free_variables(
        &mut self,
        types: impl IntoIterator<Item = Type<'a>>,
    ) -> FreeVariables<'a> {
        self.context.free_variables(types)
    }

    pub(super) fn make_rigid(&mut self, var: TyVar<'a>) -> TyVar<'a> {
        self.context.make_rigid(var)
    }

    pub(super) fn in_scope_order(&mut self, variables: &[TyVar<'a>]) -> &'a [TyVar<'a>] {
        self.context.in_scope_order(variables)
    }

    pub(super) fn qualify(&mut self, context: &[Predicate<'a>], body: Type<'a>) -> Type<'a> {
        self.context.qualify(context, body)
    }

    pub(super) fn as_types(&self, variables: &[TyVar<'a>]) -> Vec<Type<'a>> {
        variables.iter().map(|&var| self.arena.var(var)).collect()
    }

    pub(super) fn resolve_context(&mut self, context: &[Predicate<'a>]) -> &'a [Predicate<'a>] {
        self.arena.collect(context.iter().map(|it| it.map(|ty| self.context.resolve(ty))))
    }
}
