//! Retraces the log, to prove that a type equals a refinement of it.
//!
//! The proof has one congruence for all that was done to the arguments of an application, and
//! reflexivity only as the argument of a congruence, so simplifying it would gain nothing.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Coercion, CoercionShape, Equation, Type, TypeShape};
use smallvec::SmallVec;

use super::Reducer;
use super::log::{Progress, Rule, StepId};
use crate::evidence::Build;

impl<'a> Reducer<'a> {
    /// `ty ~ refined`, where a run has refined the one to the other.
    pub(crate) fn proof(
        &mut self,
        arena: Arena<'a>,
        ty: Type<'a>,
        refined: Type<'a>,
    ) -> Coercion<'a> {
        if ty == refined {
            return arena.refl(ty);
        }
        deeper(|| match (ty.shape(), refined.shape()) {
            (TypeShape::App(f, s), TypeShape::App(g, t)) => {
                let sides = Equation::new(ty, refined);
                self.congruences.get(&sides).copied().unwrap_or_else(|| {
                    let proof = arena.under_app(self.proof(arena, f, g), self.proof(arena, s, t));
                    self.congruences.insert(sides, proof);
                    proof
                })
            }
            _ => {
                let id = self.log.find(ty).expect("only a reduced application is replaced");
                let Progress::Finished(head) = self.log[id].progress else {
                    unreachable!("an application is replaced by its head normal form")
                };
                let chain = self.chain(arena, id).expect("a stuck application is not replaced");
                if head == refined {
                    chain
                } else {
                    arena.trans(chain, self.proof(arena, head, refined))
                }
            }
        })
    }

    /// From the redex of a step to its head normal form, unless it is one.
    #[inline(never)] // Keeps the frames of `proof` small.
    fn chain(&mut self, arena: Arena<'a>, first: StepId) -> Option<Coercion<'a>> {
        let mut unproved: SmallVec<[StepId; 8]> = SmallVec::new();
        let (mut next, mut rest) = (Some(first), None);
        while let Some(id) = next {
            let step = &self.log[id];
            rest = step.proof;
            if rest.is_some() || matches!(step.rule, Rule::Stuck) {
                break;
            }
            unproved.push(id);
            next = self.log.find(step.reduct);
        }
        for &id in unproved.iter().rev() {
            let link = self.link(arena, id);
            rest = Some(rest.map_or(link, |rest| arena.trans(link, rest)));
            self.log[id].proof = rest;
        }
        rest
    }

    /// From the redex of a step to its reduct.
    fn link(&mut self, arena: Arena<'a>, id: StepId) -> Coercion<'a> {
        let step = &self.log[id];
        match (step.rule, step.redex().shape(), step.reduct.shape()) {
            (Rule::Axiom(name, types), ..) => arena.coercion(CoercionShape::Axiom(name, types)),
            (Rule::Evidence(evidence), ..) => evidence,
            (Rule::Arguments, TypeShape::Family(family, before), TypeShape::Family(_, after)) => {
                let mut arguments = SmallVec::<[_; 8]>::new();
                for (&argument, &refined) in before.iter().zip(after) {
                    arguments.push(self.proof(arena, argument, refined));
                }
                arena.family_congruence(family, &arguments)
            }
            _ => unreachable!("a chain holds only steps that were taken"),
        }
    }
}
