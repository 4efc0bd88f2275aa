//! Proves a wanted by rewriting both its sides, and finds values for its wobbly variables.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, Equation, Type, TypeShape};
use rustc_hash::FxHashMap;

use super::Run;
use super::complete::Source;
use crate::classic::{Kinds, decompose, open_foralls};
use crate::evidence::Build;
use crate::{Answer, Fact, OutOfBudget, Surrender};

/// How normal forms have compared so far.
#[derive(Default)]
struct Comparisons<'a> {
    done: FxHashMap<Equation<'a>, Option<Coercion<'a>>>,
    /// The smallest parts that differ.
    stuck: Vec<Equation<'a>>,
}

type Proof<'a> = Result<Option<Coercion<'a>>, OutOfBudget>;

impl<'a> Run<'_, 'a> {
    /// One round: proves what it can, and lets the rest instantiate wobbly variables.
    pub(super) fn attempt(mut self, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        let mut comparisons = Comparisons::default();
        self.store.enter();
        let proofs: Vec<_> =
            wanteds.iter().map(|&wanted| self.prove(wanted, &mut comparisons)).collect();
        self.trace_normal_forms(wanteds);
        let improved = self.improve(&comparisons.stuck);
        let recursion = self.recursive_wanted();
        self.store.leave();
        let doubt = self.store.doubt(|ty| ty).or(recursion);
        let answer = |proof: Proof<'a>| match (proof, improved) {
            (Ok(Some(proof)), _) => Answer::Proved(proof),
            (Ok(None), Ok(())) => doubt.clone().map_or(Answer::Unproved, Answer::GaveUp),
            _ => Answer::GaveUp(self.meter.surrender(|ty| ty)),
        };
        proofs.into_iter().map(answer).collect()
    }

    fn prove(&mut self, wanted: Equation<'a>, comparisons: &mut Comparisons<'a>) -> Proof<'a> {
        let arena = self.arena;
        if wanted.left == wanted.right {
            return Ok(Some(arena.refl(wanted.left)));
        }
        self.meter.step(self.context)?;
        let (left, right) = (self.normal_form(wanted.left)?, self.normal_form(wanted.right)?);
        let normal = Equation::new(left.equation.right, right.equation.right);
        let middle = self.compare(normal, comparisons)?;
        Ok(middle.map(|middle| {
            arena.trans(arena.trans(left.evidence, middle), arena.sym(right.evidence))
        }))
    }

    /// Normal forms that differ may still be equal under a `forall`, or by a given set aside.
    fn compare(&mut self, normal: Equation<'a>, comparisons: &mut Comparisons<'a>) -> Proof<'a> {
        if normal.left == normal.right {
            return Ok(Some(self.arena.refl(normal.left)));
        }
        if let Some(&known) = comparisons.done.get(&normal) {
            return Ok(known);
        }
        self.meter.visit();
        let proof = match self.store.recall(normal) {
            None => deeper(|| self.compare_parts(normal, comparisons))?,
            recalled => recalled,
        };
        comparisons.done.insert(normal, proof);
        Ok(proof)
    }

    fn compare_parts(
        &mut self,
        normal: Equation<'a>,
        comparisons: &mut Comparisons<'a>,
    ) -> Proof<'a> {
        let arena = self.arena;
        if let Some([function, argument]) = decompose(self.context, normal, Kinds::Unify) {
            let function = self.compare(function, comparisons)?;
            let both = function.zip(self.compare(argument, comparisons)?);
            return Ok(both.map(|(function, argument)| arena.under_app(function, argument)));
        }
        if let Some((var, bodies)) = open_foralls(self.context, normal) {
            return Ok(self.prove(bodies, comparisons)?.map(|body| arena.under_forall(var, body)));
        }
        comparisons.stuck.push(normal);
        Ok(None)
    }

    /// Completes the stuck wanteds as though they held, and keeps only the instantiations.
    fn improve(&mut self, stuck: &[Equation<'a>]) -> Result<(), OutOfBudget> {
        if !stuck.iter().any(|wanted| wanted.left.has_flexible() || wanted.right.has_flexible()) {
            return Ok(());
        }
        let arena = self.arena;
        let suppose = |&equation| Fact {
            equation,
            evidence: arena.assumption(arena.co_var(arena.name("w"), equation)),
        };
        self.complete(stuck.iter().map(suppose), Source::Wanteds)?;
        self.instantiate_the_rest();
        Ok(())
    }

    /// `?x ~ [F ?x]` cannot be oriented, yet an instance for `F [a]` may give it a solution.
    fn recursive_wanted(&mut self) -> Option<Surrender<'a>> {
        let theory = self.context.theory();
        let may_reduce = |ty: &Type<'a>| match ty.shape() {
            TypeShape::Family(family, arguments) if ty.has_flexible() => {
                theory.index_of(family).is_some_and(|index| !index.unifying(arguments).is_empty())
            }
            _ => false,
        };
        let wanted = self.store.resting_inside().map(|fact| fact.equation).find(|wanted| {
            matches!(wanted.left.shape(), TypeShape::Var(var) if self.context.is_touchable(var))
                && self.store.rule_for(wanted.left).is_none()
                && self.meter.parts([wanted.right], Type::has_family).iter().any(may_reduce)
        })?;
        let wanted = self.arena.show_equation(wanted);
        Some(Surrender::Incomplete(format!("the wanted `{wanted}` is not decreasing")))
    }

    fn trace_normal_forms(&mut self, wanteds: &[Equation<'a>]) {
        if self.context.is_tracing() {
            let normal = |side| self.normal_forms.get(&side).map_or(side, |it| it.equation.right);
            let wanteds: Vec<_> = wanteds.iter().map(|wanted| wanted.map(normal)).collect();
            self.trace("rewrite", Source::Wanteds, &wanteds);
        }
    }
}
