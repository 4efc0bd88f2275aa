//! Reads the givens as definitions, where they can be.
//!
//! The given `a ~ (F a, G a)` says no more than `type instance A = (F A, G A)` would, for a new
//! family `A`. Givens of that sort are as consistent as the axioms are, even if they unfold for
//! ever: they never equate different constructors.

use coax_core_ir::{Equation, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Context;
use crate::types::for_each_part;

/// One type for each of some variables, and of some family applications that can never reduce.
#[derive(Default)]
pub(super) struct Definitions<'a>(FxHashMap<Type<'a>, Type<'a>>);

impl<'a> Definitions<'a> {
    /// Definitions that say what `givens` do, if unification without an occurs check finds some.
    pub(super) fn of(context: &mut Context<'a>, givens: &[Equation<'a>]) -> Option<Self> {
        let (mut definitions, mut seen) = (Definitions::default(), FxHashSet::default());
        let mut pending = givens.to_vec();
        while let Some(given) = pending.pop() {
            let Equation { left, right } = given.map(|side| definitions.unfold(side));
            if left == right || !seen.insert((left, right)) {
                continue;
            }
            context.spend(u64::from(seen.len().is_multiple_of(16))).ok()?;
            if left.has_forall() || context.kind_of(left) != context.kind_of(right) {
                return None;
            }
            if let (TypeShape::App(f, s), TypeShape::App(g, t)) = (left.shape(), right.shape()) {
                pending.extend([Equation::new(f, g), Equation::new(s, t)]);
                continue;
            }
            let sides = [(left, right), (right, left)];
            let variable = sides.into_iter().find(|it| matches!(it.0.shape(), TypeShape::Var(_)));
            let (name, value) =
                variable.or_else(|| sides.into_iter().find(|it| is_stuck(context, it.0)))?;
            definitions.0.insert(name, value);
        }
        let is_final = |name: &Type<'a>| !name.parts().any(|it| definitions.occur_in(it));
        (definitions.0.keys().all(is_final) && !definitions.0.values().any(|it| it.has_forall()))
            .then_some(definitions)
    }

    pub(super) fn get(&self, name: Type<'a>) -> Option<Type<'a>> {
        self.0.get(&name).copied()
    }

    /// The family applications that are defined, in a fixed order.
    pub(super) fn applications(&self) -> Vec<Equation<'a>> {
        let all = self.0.iter().map(|(&name, &value)| Equation::new(name, value));
        let mut applications: Vec<_> = all.filter(|it| it.left.has_family()).collect();
        applications.sort_unstable_by_key(|it| it.left.index());
        applications
    }

    /// Follows definitions at the root, and shortens the way for the next time.
    fn unfold(&mut self, ty: Type<'a>) -> Type<'a> {
        let way: Vec<_> = std::iter::successors(Some(ty), |&it| self.get(it)).collect();
        let (&end, names) = way.split_last().unwrap_or((&ty, &[]));
        self.0.extend(names.iter().map(|&name| (name, end)));
        end
    }

    fn occur_in(&self, ty: Type<'a>) -> bool {
        let mut found = false;
        for_each_part(ty, |part| {
            found |= self.0.contains_key(&part);
            part.has_variable()
        });
        found
    }
}

/// Whether `ty` is a family application that only a given about its variables could make reduce.
fn is_stuck<'a>(context: &mut Context<'a>, ty: Type<'a>) -> bool {
    matches!(ty.shape(), TypeShape::Family(name, _) if !name.is_reserved())
        && !ty.parts().any(Type::has_family)
        && context.reduce(ty).is_none()
}
