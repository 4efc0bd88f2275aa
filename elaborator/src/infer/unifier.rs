//! Asks what it would take to make types equal, without giving any flexible variable a value.
//!
//! Overlap, functional dependencies and injectivity all compare patterns in this way.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, TyVar, Type, TypeShape};
use coax_solver::Context;
use coax_solver::types::{Rebuild, Step, Substitution, for_each_part};
use rustc_hash::{FxHashMap, FxHashSet};

use super::environment::Environment;

/// Values for some variables and family applications. One value may mention another's.
pub(super) struct Unifier<'a> {
    values: FxHashMap<Type<'a>, Type<'a>>,
    /// Otherwise, a variable would have to contain itself, and has been left without a value.
    pub(super) is_finite: bool,
}

impl<'a> Unifier<'a> {
    /// The most general values, for the variables and family applications that are open, that may
    /// make two lists equal. Any other family application may equal anything, though two of one
    /// injective family must agree where it is injective.
    pub(super) fn of(
        context: &mut Context<'a>,
        environment: &Environment<'a>,
        is_open: impl Fn(Type<'a>) -> bool,
        left: &[Type<'a>],
        right: &[Type<'a>],
    ) -> Option<Unifier<'a>> {
        use TypeShape::{App, Family, Forall, Var};
        let takes_value = |ty: Type<'a>| matches!(ty.shape(), Var(_) | Family(..)) && is_open(ty);
        let mut unifier = Unifier { values: FxHashMap::default(), is_finite: true };
        let mut seen = FxHashSet::default();
        let mut pending: Vec<_> = left.iter().copied().zip(right.iter().copied()).collect();
        while let Some((one, other)) = pending.pop() {
            let (one, other) = (unifier.root(one.uncast()), unifier.root(other.uncast()));
            match (one.shape(), other.shape()) {
                _ if one == other || !seen.insert((one, other)) => {}
                _ if takes_value(one) && !unifier.occurs(one, other) => {
                    pending.push((context.kind_of(one), context.kind_of(other)));
                    unifier.values.insert(one, other);
                }
                _ if takes_value(other) && !takes_value(one) => pending.push((other, one)),
                (Family(name, ones), Family(same, others)) if name == same => {
                    let injective = environment.injective_positions(name).iter();
                    pending.extend(injective.map(|&position| (ones[position], others[position])));
                }
                (Family(..), _) | (_, Family(..)) | (Forall(..), Forall(..)) => {}
                _ if takes_value(one) => unifier.is_finite = false,
                (App(f, s), App(g, t)) => pending.extend([(s, t), (f, g)]),
                _ => return None,
            }
        }
        Some(unifier)
    }

    fn root(&self, mut ty: Type<'a>) -> Type<'a> {
        while let Some(&value) = self.values.get(&ty) {
            ty = value.uncast();
        }
        ty
    }

    fn occurs(&self, unknown: Type<'a>, ty: Type<'a>) -> bool {
        let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            for_each_part(ty, |part| {
                let is_new = seen.insert(part);
                pending.extend(self.values.get(&part).filter(|_| is_new));
                is_new
            });
        }
        seen.contains(&unknown)
    }

    pub(super) fn value_of(&self, arena: Arena<'a>, unknown: Type<'a>) -> Option<Type<'a>> {
        self.values.get(&unknown).map(|&value| self.apply(arena, value))
    }

    pub(super) fn apply(&self, arena: Arena<'a>, ty: Type<'a>) -> Type<'a> {
        self.apply_with(arena, ty, &mut FxHashMap::default())
    }

    fn apply_with(
        &self,
        arena: Arena<'a>,
        ty: Type<'a>,
        done: &mut FxHashMap<Type<'a>, Type<'a>>,
    ) -> Type<'a> {
        let rule = |part: Type<'a>, _| match (done.get(&part), self.values.get(&part)) {
            (Some(&known), _) => Step::Replace(known),
            (None, Some(&value)) => {
                let value = deeper(|| self.apply_with(arena, value, done));
                done.insert(part, value);
                Step::Replace(value)
            }
            (None, None) => Step::Enter,
        };
        Rebuild::new(arena, rule).apply(ty, 0)
    }
}

/// New variables for `variables`, so that a pattern shares none with what it is compared to.
pub(super) fn renamed_apart<'a>(arena: Arena<'a>, variables: &[TyVar<'a>]) -> Substitution<'a> {
    let mut renaming = Substitution::default();
    for &var in variables {
        renaming.insert(var, arena.var(arena.rigid(var.name, renaming.apply(arena, var.kind))));
    }
    renaming
}

/// Whether two types start with different constructors.
pub(super) fn have_different_constructors(one: Type<'_>, other: Type<'_>) -> bool {
    let heads = [one.head(), other.head()];
    heads[0] != heads[1] && heads.iter().all(|head| matches!(head.shape(), TypeShape::Con(_)))
}
