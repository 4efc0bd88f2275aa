//! Contradictory givens, of which Haskell makes no use but to meet a wanted that says the same.
//!
//! Under `Int ~ Bool`, a `[Bool]` may pass for an `[Int]`, but a `Char` may not, even in dead code.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, Equation, TypeShape};
use coax_solver::Fact;
use coax_solver::evidence::Build;
use rustc_hash::FxHashMap;

use super::stuck::flipped;
use crate::infer::Inference;

/// Under a looping given, a wanted can be taken apart for ever.
const MOST_PARTS: usize = 256;

type Proofs<'a> = FxHashMap<Equation<'a>, Option<Coercion<'a>>>;

impl<'a> Inference<'a> {
    /// Tells the solver of the parts of some givens that do not clash, and sets the others aside.
    /// It says how often the solver must then leave.
    pub(super) fn enter_consistent_parts(&mut self, givens: &[Fact<'a>]) -> usize {
        let mut entered = 0;
        for &given in givens {
            for part in self.smallest_parts(given) {
                if self.session.enter(&mut self.context, &[part]).is_none() {
                    entered += 1;
                } else {
                    self.session.leave(&mut self.context);
                    self.constraints.clashes.push(part);
                }
            }
        }
        entered
    }

    /// A proof of a wanted whose unproved parts each repeat a given that was set aside.
    pub(super) fn prove_by_clash(&mut self, wanted: Equation<'a>) -> Option<Coercion<'a>> {
        if self.constraints.clashes.is_empty() {
            return None;
        }
        self.prove_part(wanted, &mut Proofs::default())
    }

    fn prove_part(&mut self, wanted: Equation<'a>, done: &mut Proofs<'a>) -> Option<Coercion<'a>> {
        if done.contains_key(&wanted) || done.len() > MOST_PARTS {
            return *done.get(&wanted)?;
        }
        done.insert(wanted, None);
        let proof = (self.prove_as_is(wanted.left, wanted.right))
            .or_else(|| self.repeated_clash(wanted))
            .or_else(|| deeper(|| self.prove_in_parts(wanted, done)));
        done.insert(wanted, proof);
        proof
    }

    fn repeated_clash(&mut self, wanted: Equation<'a>) -> Option<Coercion<'a>> {
        let arena = self.arena;
        self.constraints
            .clashes
            .clone()
            .into_iter()
            .flat_map(|it| [it, flipped(arena, it)])
            .find_map(|given| {
                let before = self.prove_as_is(wanted.left, given.equation.left)?;
                let after = self.prove_as_is(given.equation.right, wanted.right)?;
                Some(arena.trans(arena.trans(before, given.evidence), after))
            })
    }

    fn prove_in_parts(
        &mut self,
        wanted: Equation<'a>,
        done: &mut Proofs<'a>,
    ) -> Option<Coercion<'a>> {
        let arena = self.arena;
        let [left, right] = [wanted.left, wanted.right].map(|side| self.prover().expose(side));
        let (TypeShape::App(f, s), TypeShape::App(g, t)) =
            (left.equation.right.shape(), right.equation.right.shape())
        else {
            return None;
        };
        let function = self.prove_part(Equation::new(f, g), done)?;
        let parts = arena.under_app(function, self.prove_part(Equation::new(s, t), done)?);
        Some(arena.trans(arena.trans(left.evidence, parts), arena.sym(right.evidence)))
    }
}
