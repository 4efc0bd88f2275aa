//! Wanteds like `?x ~ [F ?x]`, whose variable occurs on the other side, but only under families.
//!
//! No value can be read off, but its outside is known: `?x := [?y]`. What is left, `?y ~ F [?y]`,
//! may reduce and hold, and if not, it is an equality that an inferred type can assume.

use coax_core_ir::{Equation, TyVar, Type, TypeShape};
use rustc_hash::FxHashMap;

use super::WantedEquality;
use crate::infer::Inference;
use crate::infer::variables::{FreeVariables, as_flexible};
use coax_solver::types::{Rebuild, Step};

/// With `F [a] = [F a]`, each unfolding leaves the same wanted one list further in.
const MOST_UNFOLDINGS: u8 = 4;

impl<'a> Inference<'a> {
    pub(super) fn unfold_cycles(&mut self, wanted: &mut WantedEquality<'a>) {
        let Equation { left, right } = self.fact_of(wanted.var).equation;
        let is_suspect = |ty: Type<'a>| ty.has_family() && ty.has_flexible();
        if wanted.unfoldings == MOST_UNFOLDINGS || !(is_suspect(left) || is_suspect(right)) {
            return;
        }
        let bindings = self.context.unknowns.bindings;
        for side in self.stuck_parts(wanted.var).into_iter().flat_map(|it| [it, it.flipped()]) {
            if let Some(var) = as_flexible(side.left).filter(|&var| self.context.is_touchable(var))
                && !matches!(side.right.shape(), TypeShape::Family(..))
                && FreeVariables::of([side.right]).contains(var)
            {
                let outside = self.without_families_of(var, side.right);
                self.context.bind(var, outside);
            }
        }
        wanted.unfoldings += u8::from(self.context.unknowns.bindings > bindings);
    }

    /// `ty` with a new flexible variable for each family application that mentions `var`.
    fn without_families_of(&mut self, var: TyVar<'a>, ty: Type<'a>) -> Type<'a> {
        let (arena, mut names) = (self.arena, FxHashMap::default());
        let rule = |part: Type<'a>, _| match part.shape() {
            _ if !part.has_family() || part.loose_bound() > 0 => Step::Replace(part),
            TypeShape::Family(..) if FreeVariables::of([part]).contains(var) => {
                Step::Replace(*names.entry(part).or_insert_with(|| {
                    let kind = self.context.kind_of(part);
                    arena.var(self.context.fresh_flexible(self.hints.ty, kind))
                }))
            }
            _ => Step::Enter,
        };
        Rebuild::new(arena, rule).apply(ty, 0)
    }
}
