//! Ordinary unification, which settles most equalities without the solver and without evidence.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, Equation, Rigidity, TyVar, Type, TypeShape};
use rustc_hash::FxHashMap;

use super::Origin;
use crate::infer::Inference;
use coax_solver::Context;
use coax_solver::types::{UNREMEMBERED_VISITS, instantiate};

impl<'a> Inference<'a> {
    /// Makes two types identical, or else returns a wanted that stands for `left ~ right`.
    ///
    /// The wanted is the whole equation, so that the solver may find a proof of the whole.
    pub(in crate::infer) fn unify(
        &mut self,
        left: Type<'a>,
        right: Type<'a>,
        origin: Origin,
    ) -> Option<Coercion<'a>> {
        let is_done = self.try_unify(left, right);
        (!is_done).then(|| self.want_equation(Equation::new(left, right), origin))
    }

    /// Makes two types as alike as unification can, and says whether they are now identical.
    pub(super) fn try_unify(&mut self, left: Type<'a>, right: Type<'a>) -> bool {
        Unifier { context: &mut self.context, visits: 0, done: Default::default() }
            .unify(left, right)
    }
}

struct Unifier<'c, 'a> {
    context: &'c mut Context<'a>,
    visits: u32,
    done: FxHashMap<(Type<'a>, Type<'a>), bool>,
}

impl<'a> Unifier<'_, 'a> {
    /// Whether the types are now identical. It goes on past a failure, to learn all that it can.
    fn unify(&mut self, left: Type<'a>, right: Type<'a>) -> bool {
        let (left, right) = (self.context.resolve_root(left), self.context.resolve_root(right));
        if left == right || !(left.has_flexible() || right.has_flexible()) {
            return left == right;
        }
        if self.visits < UNREMEMBERED_VISITS {
            self.visits += 1;
            return self.unify_roots(left, right);
        }
        self.done.get(&(left, right)).copied().unwrap_or_else(|| {
            let is_done = deeper(|| self.unify_roots(left, right));
            self.done.insert((left, right), is_done);
            is_done
        })
    }

    /// A family application that may yet reduce is left to the solver. Taking `?a := F ?b` from
    /// `?a ~ F ?b, ?b ~ [?a]` would hide that `?b := [?a]` solves both when `F [x] = x`.
    fn bind(&mut self, var: TyVar<'a>, value: Type<'a>) -> bool {
        let value = self.context.resolve(value);
        !(value.has_family() && value.has_flexible()) && self.context.bind(var, value)
    }

    fn unify_roots(&mut self, left: Type<'a>, right: Type<'a>) -> bool {
        let flexible = |var: TyVar<'a>| var.rigidity == Rigidity::Flexible;
        match (left.shape(), right.shape()) {
            (TypeShape::Var(one), TypeShape::Var(other)) if one.id == other.id => true,
            // The inner or younger variable takes the other as its value.
            (TypeShape::Var(one), TypeShape::Var(other)) if flexible(one) && flexible(other) => {
                let age = |var| (self.context.unknowns.level_of(var), var.id);
                let (var, value) = if age(one) > age(other) { (one, right) } else { (other, left) };
                self.context.bind(var, value)
            }
            (TypeShape::Var(var), _) if flexible(var) => self.bind(var, right),
            (_, TypeShape::Var(var)) if flexible(var) => self.bind(var, left),
            (TypeShape::App(f, s), TypeShape::App(g, t)) => self.unify(f, g) & self.unify(s, t),
            (TypeShape::Forall(kind, one), TypeShape::Forall(other_kind, other)) => {
                let arena = self.context.arena();
                let skolem = [arena.var(self.context.fresh_rigid(arena.name("a"), kind))];
                self.context.unify_kinds(kind, other_kind)
                    && self
                        .unify(instantiate(arena, one, &skolem), instantiate(arena, other, &skolem))
            }
            _ => self.context.resolve(left) == self.context.resolve(right),
        }
    }
}
