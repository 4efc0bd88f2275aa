//! Making, finding and generalising type variables.

use coax_core_ir::{Kind, Rigidity, TyVar, Type, TypeShape};
use rustc_hash::FxHashSet;

use super::Inference;
use super::environment::Predicate;
use coax_solver::Level;
use coax_solver::types::Substitution;

pub(super) use crate::free_variables::FreeVariables;

pub(super) fn as_variable(ty: Type<'_>) -> Option<TyVar<'_>> {
    if let TypeShape::Var(var) = ty.shape() { Some(var) } else { None }
}

pub(super) fn as_flexible(ty: Type<'_>) -> Option<TyVar<'_>> {
    as_variable(ty).filter(|var| var.rigidity == Rigidity::Flexible)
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

    /// Whether `var` was made deeper in than the current level.
    pub(super) fn is_inner(&self, var: TyVar<'a>) -> bool {
        self.context.unknowns.level_of(var) > self.level()
    }

    pub(super) fn fresh_kind(&mut self) -> Kind<'a> {
        self.arena.var(self.context.fresh_flexible(self.hints.kind, self.arena.star()))
    }

    pub(super) fn fresh_type(&mut self) -> Type<'a> {
        self.arena.var(self.context.fresh_flexible(self.hints.ty, self.arena.star()))
    }

    /// A new variable of the current level.
    pub(super) fn fresh_like(&mut self, model: TyVar<'a>) -> TyVar<'a> {
        let var = TyVar { id: self.arena.unique(), ..model };
        self.context.unknowns.set_level(var, self.level());
        var
    }

    /// Makes a new variable like `model`, and adds it to `values` as the value of `model`.
    pub(super) fn refresh(
        &mut self,
        model: TyVar<'a>,
        rigidity: Rigidity,
        values: &mut Substitution<'a>,
    ) -> TyVar<'a> {
        let kind = self.context.resolve(model.kind);
        let var =
            self.fresh_like(TyVar { kind: values.apply(self.arena, kind), rigidity, ..model });
        values.insert(model, self.arena.var(var));
        var
    }

    pub(super) fn free_variables(
        &mut self,
        types: impl IntoIterator<Item = Type<'a>>,
    ) -> FreeVariables<'a> {
        FreeVariables::of(types.into_iter().map(|ty| self.context.resolve(ty)))
    }

    pub(super) fn as_types(&self, variables: &[TyVar<'a>]) -> Vec<Type<'a>> {
        variables.iter().map(|&var| self.arena.var(var)).collect()
    }

    /// Turns a flexible variable into a rigid one, for a binder one level in.
    pub(super) fn make_rigid(&mut self, var: TyVar<'a>) -> TyVar<'a> {
        let kind = self.context.resolve(var.kind);
        let rigid = self.context.fresh_rigid(var.name, kind);
        self.context.unknowns.assign(var, self.arena.var(rigid));
        rigid
    }

    /// Settles the inner flexible variables of written types, which all stand for kinds.
    ///
    /// They become rigid and are returned. Without `PolyKinds`, those that can be `Type` are.
    pub(super) fn generalise_kinds(&mut self, types: &[Type<'a>]) -> Vec<TyVar<'a>> {
        let star = self.arena.star();
        let mut free = FreeVariables::default();
        for &ty in types {
            let ty = self.context.resolve(ty);
            if ty.has_flexible() {
                free.add_type(ty);
            }
        }
        let mut generalised = Vec::new();
        for var in free.flexible() {
            if !self.is_inner(var) {
                continue;
            }
            if !self.rules.poly_kinds && self.context.resolve(var.kind) == star {
                self.context.unknowns.assign(var, star);
            } else {
                generalised.push(self.make_rigid(var));
            }
        }
        generalised
    }

    /// The variables with their kinds resolved, each moved after those that its kind mentions.
    pub(super) fn in_scope_order(&mut self, variables: &[TyVar<'a>]) -> &'a [TyVar<'a>] {
        let resolved =
            self.arena.collect(variables.iter().map(|&v| self.context.resolve_binder(v)));
        if resolved.iter().all(|var| !var.kind.has_variable()) {
            return resolved;
        }
        let own: FxHashSet<_> = resolved.iter().map(|var| var.id).collect();
        let mut ordered = FreeVariables::default();
        resolved.iter().for_each(|&var| ordered.add(var));
        ordered.list.retain(|var| own.contains(&var.id));
        self.arena.slice(&ordered.list)
    }

    /// `context => body`.
    pub(super) fn qualify(&mut self, context: &[Predicate<'a>], body: Type<'a>) -> Type<'a> {
        context.iter().rfold(body, |rest, &predicate| match predicate {
            Predicate::Class(dictionary) => self.arena.function(dictionary, rest),
            Predicate::Equal(equation) => {
                self.arena.implies(self.context.kind_of(equation.left), equation, rest)
            }
        })
    }

    pub(super) fn resolve_context(&mut self, context: &[Predicate<'a>]) -> &'a [Predicate<'a>] {
        self.arena.collect(context.iter().map(|it| it.map(|ty| self.context.resolve(ty))))
    }
}
