//! Finishes coercions: each wanted is replaced by its proof, and the whole is simplified and measured.

use coax_core_ir::limits::deeper;
use coax_core_ir::{CoVar, Coercion, CoercionShape};
use smallvec::SmallVec;

use super::draft::{Draft, Shape};
use super::tally::Tally;
use super::{Lowered, Lowering};
use crate::{EvidenceForm, Stats};
use coax_solver::evidence::{Build, Simplifier};
use coax_solver::types::Table;

pub(crate) struct Evidence<'a> {
    form: EvidenceForm,
    simplifier: Simplifier<'a>,
    completed: Table<Coercion<'a>>,
    tally: Tally,
}

impl<'a> Evidence<'a> {
    pub(super) fn new(form: EvidenceForm) -> Evidence<'a> {
        let (simplifier, completed, tally) = Default::default();
        Evidence { form, simplifier, completed, tally }
    }

    /// The sizes of the evidence that was lowered since the last call.
    pub(crate) fn take_sizes(&mut self) -> Stats {
        self.tally.take()
    }
}

impl<'a> Lowering<'_, 'a> {
    pub(crate) fn lower_given(&mut self, var: CoVar<'a>) -> CoVar<'a> {
        CoVar { equation: var.equation.map(|side| self.lower_type(side)), ..var }
    }

    pub(crate) fn lower_evidence(&mut self, proof: Coercion<'a>) -> Coercion<'a> {
        let (raw, kept) = self.finish(proof);
        self.count(raw, kept);
        kept
    }

    /// The proof of a cast, unless the cast is to be dropped.
    pub(super) fn lower_cast_evidence(&mut self, proof: Coercion<'a>) -> Option<Coercion<'a>> {
        let (raw, kept) = self.finish(proof);
        if kept.as_refl().is_some() && self.state.evidence.form == EvidenceForm::Simplified {
            self.state.evidence.tally.add(raw, None, drop);
            return None;
        }
        self.count(raw, kept);
        Some(kept)
    }

    /// A proof as the solver built it, and as it is to be kept.
    pub(super) fn finish(&mut self, proof: Coercion<'a>) -> (Coercion<'a>, Coercion<'a>) {
        let raw = self.complete(proof);
        let evidence = &mut self.state.evidence;
        match evidence.form {
            EvidenceForm::Raw => (raw, raw),
            EvidenceForm::Simplified => (raw, evidence.simplifier.simplify(self.context, raw)),
        }
    }

    fn count(&mut self, raw: Coercion<'a>, kept: Coercion<'a>) {
        let Lowered { evidence, usage, .. } = self.state;
        evidence.tally.add(raw, Some(kept), |part| usage.note_coercion(part, &self.context.theory));
    }

    pub(super) fn merge_casts(
        &self,
        mut inner: &'a Draft<'a>,
        mut proof: Coercion<'a>,
    ) -> (&'a Draft<'a>, Coercion<'a>) {
        if self.state.evidence.form == EvidenceForm::Raw {
            return (inner, proof);
        }
        loop {
            match inner.shape {
                Shape::Cast(further, first) => {
                    (inner, proof) = (further, self.arena.trans(first, proof))
                }
                Shape::Hole(id) if let Some(filling) = self.solution.filling(id) => inner = filling,
                _ => return (inner, proof),
            }
        }
    }

    /// Replaces each wanted by its proof, and closes each type.
    fn complete(&mut self, proof: Coercion<'a>) -> Coercion<'a> {
        if self.context.is_finished(proof) {
            return proof;
        }
        self.state.evidence.completed.get(proof.index()).unwrap_or_else(|| {
            let completed = deeper(|| self.complete_parts(proof));
            self.state.evidence.completed.set(proof.index(), completed);
            completed
        })
    }

    fn complete_parts(&mut self, proof: Coercion<'a>) -> Coercion<'a> {
        use CoercionShape::*;
        let arena = self.arena;
        let shape = match proof.shape() {
            Var(var) => match self.solution.proof(var.id) {
                Some(solution) => return self.complete(solution),
                None => {
                    Var(CoVar { equation: var.equation.map(|side| self.close_type(side)), ..var })
                }
            },
            Refl(ty) => Refl(self.close_type(ty)),
            Sym(inner) => Sym(self.complete(inner)),
            Trans(first, second) => Trans(self.complete(first), self.complete(second)),
            App(function, argument) => App(self.complete(function), self.complete(argument)),
            Forall(var, body) => Forall(self.lower_type_variable(var), self.complete(body)),
            Left(inner) => Left(self.complete(inner)),
            Right(inner) => Right(self.complete(inner)),
            Inst(inner, ty) => Inst(self.complete(inner), self.close_type(ty)),
            Family(name, arguments) => {
                let completed: SmallVec<[_; 4]> =
                    arguments.iter().map(|&part| self.complete(part)).collect();
                return if *completed == *arguments {
                    proof
                } else {
                    arena.family_congruence(name, &completed)
                };
            }
            Axiom(name, types) => {
                let closed: SmallVec<[_; 4]> =
                    types.iter().map(|&ty| self.close_type(ty)).collect();
                return if *closed == *types { proof } else { arena.axiom(name, &closed) };
            }
        };
        if shape == proof.shape() { proof } else { arena.coercion(shape) }
    }
}
