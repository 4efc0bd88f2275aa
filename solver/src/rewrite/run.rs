//! One request to the solver: its working state, and the order of the phases for each sort of request.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, CoVar, Coercion, Equation, Type, TypeShape};

use super::Locals;
use super::equality::{Equality, Origin, Witnesses};
use super::names::{Finisher, Names};
use super::solve::{Agenda, StuckNames, Substituted};
use crate::classic::{Meter, open_foralls};
use crate::evidence::Build;
use crate::{Answer, Context, Fact, OutOfBudget, Session, Surrender};

/// How often a wanted may have instances fed, beyond once for each part of the problem.
const SPARE_FEEDINGS: usize = 32;

pub(super) struct Run<'r, 'a> {
    pub(super) arena: Arena<'a>,
    pub(super) context: &'r mut Context<'a>,
    pub(super) locals: &'r mut Locals<'a>,
    pub(super) stage: Stage,
    pub(super) agenda: Agenda<'a>,
    pub(super) witnesses: Witnesses<'a>,
    pub(super) meter: Meter<'a>,
    /// How much more the assumptions may feed an instance.
    pub(super) feedings: usize,
    /// The equalities that have no normal form.
    pub(super) failed: Vec<Equality<'a>>,
    /// The wanteds among them that are between `forall` types.
    pub(super) polytypes: Vec<CoVar<'a>>,
    /// The first contradiction among the givens.
    pub(super) clash: Option<Fact<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    /// Only what holds serves as a rule.
    Proving,
    /// Wanteds serve as rules too, for other wanteds, to find values for flexible variables.
    Improving,
}

impl<'r, 'a> Run<'r, 'a> {
    pub(super) fn new(context: &'r mut Context<'a>, locals: &'r mut Locals<'a>) -> Self {
        let arena = context.arena();
        Run {
            arena,
            context,
            locals,
            stage: Stage::Proving,
            agenda: Agenda::default(),
            witnesses: Witnesses::new(arena),
            meter: Meter::default(),
            feedings: 0,
            failed: Vec::new(),
            polytypes: Vec::new(),
            clash: None,
        }
    }

    /// Normalises and solves new givens, and returns their clash if they have one.
    pub(super) fn assume(mut self, givens: &[Fact<'a>]) -> Option<Fact<'a>> {
        if givens.is_empty() {
            return None;
        }
        self.measure(givens.iter().flat_map(|given| [given.equation.left, given.equation.right]));
        self.renew_feedings(0);
        givens.iter().for_each(|&given| self.norm(Equality::holding(Origin::Given, given)));
        self.trace("norm", None);
        if self.solve_apart().is_err() {
            self.locals.scope().postponed.extend(self.agenda.iter());
        }
        Finisher::new(&mut self.locals.names, &self.witnesses).fact(self.clash?)
    }

    /// Normalises, solves and finalises.
    pub(super) fn attempt(mut self, wanteds: &[Equation<'a>]) -> Outcome<'a> {
        let sides = wanteds.iter().flat_map(|wanted| [wanted.left, wanted.right]);
        let (equalities, proofs): (Vec<_>, _) =
            wanteds.iter().map(|&wanted| self.witnesses.want(wanted)).unzip();
        equalities.into_iter().for_each(|equality| self.norm(equality));
        self.measure(sides);
        self.renew_feedings(SPARE_FEEDINGS);
        self.trace("norm", None);
        let mut ended = self.solve_until(|run| run.witnesses.are_settled());
        if ended.is_ok() && !self.witnesses.are_settled() && self.has_flexible_wanted() {
            self.renew_feedings(SPARE_FEEDINGS);
            ended = self.finalise();
        }
        let doubt = self.doubt(ended);
        Outcome { proofs, witnesses: self.witnesses, polytypes: self.polytypes, doubt }
    }

    /// Solves until the outermost layer of `ty` is known.
    pub(super) fn expose(mut self, ty: Type<'a>) -> Option<Fact<'a>> {
        let flat = self.flatten(ty, Origin::Wanted);
        self.measure([ty]);
        self.renew_feedings(SPARE_FEEDINGS);
        self.solve_until(|run| !matches!(run.root_of(flat).shape(), TypeShape::Var(_))).ok()?;
        let fact = self.substitute(flat, StuckNames::ReadBack, &mut Substituted::default());
        let fact = Finisher::new(&mut self.locals.names, &self.witnesses).fact(fact)?;
        (fact.equation.right != ty).then_some(fact)
    }

    fn has_flexible_wanted(&self) -> bool {
        let mut equations = self.locals.store.resting_inside().map(|equality| equality.equation);
        equations.any(|Equation { left, right }| left.has_flexible() || right.has_flexible())
    }

    /// Counts further types as part of the problem.
    fn measure(&mut self, types: impl IntoIterator<Item = Type<'a>>) {
        let size = self.meter.parts(types, |ty| ty.has_variable() || ty.has_family()).len();
        self.locals.scope().size += size;
    }

    fn renew_feedings(&mut self, spare: usize) {
        self.feedings = self.locals.scope().size + spare;
    }

    /// Solves the agenda in full, but leaves alone what had been postponed before.
    pub(super) fn solve_apart(&mut self) -> Result<(), OutOfBudget> {
        let mut postponed = std::mem::take(&mut self.locals.scope().postponed);
        let ended = self.solve_until(|_| false);
        postponed.append(&mut self.locals.scope().postponed);
        self.locals.scope().postponed = postponed;
        ended
    }

    /// Applies the variable equalities at the root of `ty` only.
    pub(super) fn root_of(&self, mut ty: Type<'a>) -> Type<'a> {
        while let Some(rule) = self.locals.store.rule_for(ty) {
            ty = rule.equation.right;
        }
        ty
    }

    /// Why a wanted that is left may have a proof after all.
    fn doubt(&mut self, ended: Result<(), OutOfBudget>) -> Option<Surrender<'a>> {
        let is_unfinished = !self.locals.scope().postponed.is_empty()
            || self.agenda.iter().any(|equality| equality.origin() == Origin::Given);
        let Locals { store, names, .. } = self.locals;
        let spell = |ty| names.unflatten(ty);
        match ended {
            Err(OutOfBudget) => Some(self.meter.surrender(spell)),
            Ok(()) if is_unfinished => Some(Surrender::Incomplete(
                "the equalities keep feeding an instance, so SubstVar and Top may never end".into(),
            )),
            Ok(()) => store.doubt(spell),
        }
    }

    /// Records a rule with the constraints after it; `current` is one that is still in hand.
    pub(super) fn trace(&mut self, rule: &'static str, current: Option<Equality<'a>>) {
        if !self.context.is_tracing() {
            return;
        }
        let postponed = self.locals.scope().postponed.clone();
        let resting = self.locals.store.resting_outside().chain(self.locals.store.resting_inside());
        let all = resting.chain(self.failed.iter().copied()).chain(postponed);
        let (mut givens, mut wanteds) = (Vec::new(), Vec::new());
        for equality in all.chain(current).chain(self.agenda.iter()) {
            let equation = equality.equation.map(|side| self.context.resolve(side));
            match equality.origin() {
                _ if equation.left == equation.right => {}
                Origin::Given => givens.push(equation),
                Origin::Wanted => wanteds.push(equation),
            }
        }
        self.context.trace(rule, &givens, &wanteds);
    }
}

/// What the three phases made of some wanteds.
pub(super) struct Outcome<'a> {
    proofs: Vec<Coercion<'a>>,
    witnesses: Witnesses<'a>,
    polytypes: Vec<CoVar<'a>>,
    doubt: Option<Surrender<'a>>,
}

impl<'a> Outcome<'a> {
    /// Solves the bodies of `forall` types. Each has a run of its own, lest a name that mentions
    /// the bound variable end up in evidence outside its scope.
    pub(super) fn solve_polytypes(&mut self, context: &mut Context<'a>, locals: &mut Locals<'a>) {
        for &wanted in &self.polytypes {
            let Some((var, bodies)) = open_foralls(context, wanted.equation) else { continue };
            match deeper(|| locals.solve(context, &[bodies])).remove(0) {
                Answer::Proved(proof) => {
                    self.witnesses.recover(wanted, context.arena().under_forall(var, proof));
                }
                Answer::GaveUp(reason) => self.doubt = Some(reason),
                Answer::Unproved => {}
            }
        }
    }

    pub(super) fn answers(&self, names: &mut Names<'a>) -> Vec<Answer<'a>> {
        let mut finisher = Finisher::new(names, &self.witnesses);
        let failure = || self.doubt.clone().map_or(Answer::Unproved, Answer::GaveUp);
        let answer = |&proof| finisher.proof(proof).map_or_else(failure, Answer::Proved);
        self.proofs.iter().map(answer).collect()
    }
}
