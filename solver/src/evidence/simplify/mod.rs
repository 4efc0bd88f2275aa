//! Rewrites coercions to a normal form that uses no more givens and axioms.
//!
//! One bottom-up pass pushes symmetry to the leaves and applies the [`rules`]. It is memoised on
//! the graph, and leaves a [`chain`] of transitivity as it is nested unless two links meet, so what
//! was shared stays shared.
//!
//! A rule may drop a subproof, or the type at which two proofs meet, and with it a solver's
//! mistake. So if any rule fired, the original's [`validity`] is tested, and an invalid one is
//! returned as it came, for the checker to refuse.

mod built_in;
mod chain;
mod rules;
mod substitute;
#[cfg(test)]
mod tests;
mod validity;

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Coercion, CoercionShape};
use smallvec::{SmallVec, smallvec};

use super::Endpoints;
use crate::Context;
use crate::types::Table;
use chain::Chains;

/// A chain of 2^100 links is a small graph, so rewrites are rationed: this many for each node.
const REWRITES_PER_NODE: u64 = 64;

/// A proof with fewer uses than this is seldom deep, and is left to plain recursion.
const SHALLOW_USES: u64 = 32;

/// Remembers the simplified form of the coercions of one arena.
/// Shortens the coercions of one arena, and remembers the results.
#[derive(Default)]
pub struct Simplifier<'a> {
    /// For each [`Direction`].
    normal_forms: [Table<NormalForm<'a>>; 2],
    chains: Chains<'a>,
    endpoints: Endpoints<'a>,
    validity: Table<bool>,
    /// Grows whenever a result depends on a rule.
    rewrites: u64,
    rewrites_left: u64,
}

#[derive(Clone, Copy)]
struct NormalForm<'a> {
    proof: Coercion<'a>,
    used_a_rule: bool,
}

/// Whether a proof is wanted as it stands, or under symmetry.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forward,
    Backward,
}

enum Visit<'a> {
    Enter(Coercion<'a>, Direction),
    Leave(Coercion<'a>, Direction),
}

/// A simplifier at work.
struct Pass<'p, 'a> {
    arena: Arena<'a>,
    context: &'p mut Context<'a>,
    memory: &'p mut Simplifier<'a>,
    /// Any node that is newer than this was made by a rewrite, and earns no more of them.
    input: Coercion<'a>,
}

impl<'a> Simplifier<'a> {
    /// A proof of the same equation that is no longer. `proof` has no wanted variables left.
    pub fn simplify(&mut self, context: &mut Context<'a>, proof: Coercion<'a>) -> Coercion<'a> {
        let rewrites = self.rewrites;
        let mut pass = Pass { arena: context.arena(), context, memory: self, input: proof };
        let simplified = pass.normalise_from_the_leaves(proof);
        if pass.memory.rewrites > rewrites && !pass.is_valid(proof) { proof } else { simplified }
    }
}

impl<'a> Pass<'_, 'a> {
    /// Each part is normalised before what holds it, so a long reduction needs no deep recursion.
    fn normalise_from_the_leaves(&mut self, root: Coercion<'a>) -> Coercion<'a> {
        let mut pending: SmallVec<[_; 16]> = smallvec![Visit::Enter(root, Direction::Forward)];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Leave(proof, direction) => drop(self.normalise(proof, direction)),
                Visit::Enter(proof, direction) => {
                    let is_known =
                        self.memory.normal_forms[direction as usize].get(proof.index()).is_some();
                    if is_known || proof.uses() < SHALLOW_USES || self.is_atom(proof) {
                        continue;
                    }
                    pending.push(Visit::Leave(proof, direction));
                    let inner = match (proof.shape(), direction) {
                        (CoercionShape::Sym(_), Direction::Forward) => Direction::Backward,
                        (CoercionShape::Sym(_), Direction::Backward) => Direction::Forward,
                        _ => direction,
                    };
                    proof.parts().for_each(|part| pending.push(Visit::Enter(part, inner)));
                }
            }
        }
        self.normalise(root, Direction::Forward)
    }

    fn normalise(&mut self, proof: Coercion<'a>, direction: Direction) -> Coercion<'a> {
        match (proof.shape(), direction) {
            (CoercionShape::Refl(_), _) => return proof,
            (_, Direction::Forward) if self.is_atom(proof) => return proof,
            (CoercionShape::Sym(inner), Direction::Forward) if self.is_atom(inner) => return proof,
            _ if self.context.is_finished(proof) => {
                return self.arena.coercion(CoercionShape::Sym(proof));
            }
            _ => {}
        }
        if let Some(known) = self.memory.normal_forms[direction as usize].get(proof.index()) {
            self.memory.rewrites += u64::from(known.used_a_rule);
            return known.proof;
        }
        if proof.index() <= self.input.index() {
            self.memory.rewrites_left += REWRITES_PER_NODE;
        }
        let rewrites = self.memory.rewrites;
        let simplified = deeper(|| self.normalise_parts(proof, direction));
        let known = NormalForm { proof: simplified, used_a_rule: self.memory.rewrites > rewrites };
        self.memory.normal_forms[direction as usize].set(proof.index(), known);
        simplified
    }

    fn normalise_parts(&mut self, proof: Coercion<'a>, direction: Direction) -> Coercion<'a> {
        use CoercionShape::*;
        if direction == Direction::Backward
            && let Some(reversed) = self.reversed_whole(proof)
        {
            return reversed;
        }
        let mut part = |part| self.normalise(part, direction);
        let shape = match (proof.shape(), direction) {
            (Sym(inner), Direction::Forward) => return self.normalise(inner, Direction::Backward),
            (Sym(inner), Direction::Backward) => return self.normalise(inner, Direction::Forward),
            (Var(_) | Axiom(..) | Refl(_), _) => Sym(proof),
            (Trans(first, second), Direction::Forward) => Trans(part(first), part(second)),
            (Trans(first, second), Direction::Backward) => Trans(part(second), part(first)),
            (App(function, argument), _) => App(part(function), part(argument)),
            (Forall(var, body), _) => Forall(var, part(body)),
            (Left(inner), _) => Left(part(inner)),
            (Right(inner), _) => Right(part(inner)),
            (Inst(inner, ty), _) => Inst(part(inner), ty),
            (Family(name, arguments), _) => {
                let parts: SmallVec<[_; 4]> = arguments.iter().copied().map(part).collect();
                Family(
                    name,
                    if parts[..] == *arguments { arguments } else { self.arena.slice(&parts) },
                )
            }
        };
        self.rewrite(shape).unwrap_or_else(|| {
            if shape == proof.shape() { proof } else { self.arena.coercion(shape) }
        })
    }

    /// The normal form of a shape whose parts are normal.
    fn build(&mut self, shape: CoercionShape<'a>) -> Coercion<'a> {
        deeper(|| self.rewrite(shape)).unwrap_or_else(|| self.arena.coercion(shape))
    }

    /// Takes one rewrite from the ration, if there is one left.
    fn take_rewrite(&mut self) -> Option<()> {
        self.memory.rewrites_left = self.memory.rewrites_left.checked_sub(1)?;
        Some(())
    }

    /// Whether `proof` is taken whole.
    fn is_atom(&self, proof: Coercion<'a>) -> bool {
        matches!(proof.shape(), CoercionShape::Var(_) | CoercionShape::Axiom(..))
            || self.context.is_finished(proof)
    }
}
