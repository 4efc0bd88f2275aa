//! The rewrite rules for the coercions of Core's version 2.
//!
//! | from | to |
//! |---|---|
//! | a rule whose premises are all `refl` | `refl`, if its two sides are then identical |
//! | `lift T c ; lift T d` | `lift T (c ; d)`, and so for `apply`, `close` and `phantom` |
//! | `nth i (lift T cs)` | the `i`th of `cs` |
//! | `open (close c)` | `c` |

use coax_core_ir::{BuiltInRule, Coercion, CoercionShape, Name};
use smallvec::SmallVec;

use super::Pass;

impl<'a> Pass<'_, 'a> {
    /// The reverse of a rule that symmetry does not pass through to its premises.
    pub(super) fn reversed_whole(&mut self, proof: Coercion<'a>) -> Option<Coercion<'a>> {
        match self.arena.as_rule(proof)? {
            BuiltInRule::Phantom(left, right) => {
                Some(self.arena.by_rule(BuiltInRule::Phantom(right, left)))
            }
            BuiltInRule::Coherence(..) | BuiltInRule::Rebind(..) => {
                let forward = self.normalise(proof, super::Direction::Forward);
                let reversed = || self.arena.coercion(CoercionShape::Sym(forward));
                Some(if forward.as_refl().is_some() { forward } else { reversed() })
            }
            _ => None,
        }
    }

    pub(super) fn rewrite_built_in(&mut self, proof: Coercion<'a>) -> Option<Coercion<'a>> {
        let arena = self.arena;
        if proof.parts().all(|part| part.as_refl().is_some()) {
            let equation = self.equation(proof)?;
            return (equation.left == equation.right).then(|| arena.refl(equation.left));
        }
        match arena.as_rule(proof)? {
            BuiltInRule::Nth(position, whole) => match arena.as_rule(whole)? {
                BuiltInRule::Lift(_, arguments) => arguments.get(position).copied(),
                _ => None,
            },
            BuiltInRule::Open(closed) => match arena.as_rule(closed)? {
                BuiltInRule::Close(inner) => Some(inner),
                _ => None,
            },
            _ => None,
        }
    }

    /// One step for two that follow each other and end in the same rule.
    pub(super) fn fuse_built_in(
        &mut self,
        first: Coercion<'a>,
        second: Coercion<'a>,
    ) -> Option<CoercionShape<'a>> {
        use BuiltInRule::{Apply, Close, Lift, Phantom};
        let arena = self.arena;
        let rules = (arena.as_rule(first)?, arena.as_rule(second)?);
        self.take_rewrite()?;
        let mut join = |one, other| self.build(CoercionShape::Trans(one, other));
        let fused = match rules {
            (Phantom(left, _), Phantom(_, right)) => Phantom(left, right),
            (Apply(f, s), Apply(g, t)) => Apply(join(f, g), join(s, t)),
            (Close(one), Close(other)) => Close(join(one, other)),
            (Lift(head, ones), Lift(_, others)) if ones.len() == others.len() => {
                let parts: SmallVec<[_; 4]> =
                    ones.iter().zip(others).map(|(&one, &other)| join(one, other)).collect();
                Lift(head, arena.slice(&parts))
            }
            _ => return None,
        };
        Some(arena.by_rule(fused).shape())
    }
}

/// Whether two congruences under this name meet at equal arguments. A cast may have vanished.
pub(super) fn keeps_its_arguments(family: Name) -> bool {
    !family.is_rule() && family != Name::CAST
}
