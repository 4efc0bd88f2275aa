//! Proves `Coercible`, on top of any solver for nominal equality.
//!
//! Types are sorted into classes that have one representation. Unwrapping a newtype, taking a data
//! type apart and congruence by roles all only merge classes, so nothing has to choose between
//! them. The solver underneath never sees a representational equation: it is asked which types
//! are the same, and is told the nominal equations that the representational givens imply.
//!
//! | part | job |
//! |---|---|
//! | this file | scopes, and the requests that inference makes |
//! | [`search`] | one attempt at a wanted, with so much effort |
//! | [`graph`] | the classes, closed under congruence and decomposition |
//! | [`steps`], [`unwrap`] | the steps that bring in new types |
//! | [`compare`] | what a wanted needs of its parts: `forall` bodies, values, or what cannot hold |
//! | [`endless`] | newtypes that grow for ever, and never meet |
//! | [`nominal`] | questions to the solver underneath |
//! | [`evidence`], [`detours`] | evidence, as short as can be found |

mod compare;
mod detours;
mod endless;
mod evidence;
mod graph;
mod nominal;
mod search;
mod steps;
mod unwrap;

use coax_core_ir::{Equation, Type};

use crate::evidence::Build;
use crate::{Answer, Context, Fact, Session, Surrender};
use search::{Outcome, Search};

/// How many steps the first attempt at a wanted takes. Each later one takes four times as many.
const FIRST_EFFORT: u64 = 64;

/// Each wanted has a graph of its own, which makes for the shortest proofs. With more givens and
/// more wanteds than this, they first try to share one.
const MOST_REPEATED: usize = 16;

/// A session that proves representational equations as well as what `nominal` proves.
pub fn with_roles<'a>(nominal: Box<dyn Session<'a> + 'a>) -> Box<dyn Session<'a> + 'a> {
    Box::new(Layer { nominal, givens: Givens::default(), scopes: Vec::new() })
}

struct Layer<'a> {
    nominal: Box<dyn Session<'a> + 'a>,
    givens: Givens<'a>,
    scopes: Vec<Scope>,
}

/// What is assumed in the current scope.
#[derive(Default)]
struct Givens<'a> {
    nominal: Vec<Fact<'a>>,
    /// Each equation is between the two types themselves, though its evidence proves `~R`.
    representational: Vec<Fact<'a>>,
}

struct Scope {
    /// How many givens of each sort there were outside it.
    outside: (usize, usize),
    /// How many scopes of the nominal solver it stands for.
    depth: usize,
    /// Whether the representational givens may imply nominal equations that were not found.
    is_unfinished: bool,
}

impl<'a> Session<'a> for Layer<'a> {
    fn enter(&mut self, context: &mut Context<'a>, givens: &[Fact<'a>]) -> Option<Fact<'a>> {
        let outside = (self.givens.nominal.len(), self.givens.representational.len());
        for &given in givens {
            match given.equation.as_coercible() {
                Some(equation) => self.givens.representational.push(Fact { equation, ..given }),
                None => self.givens.nominal.push(given),
            }
        }
        let mut scope = Scope { outside, depth: 1, is_unfinished: false };
        let mut clash = self.nominal.enter(context, &self.givens.nominal[outside.0..]);
        // Nominal equations that follow may let more newtypes unwrap, and so on.
        while !givens.is_empty() && !self.givens.representational.is_empty() {
            let effort = FIRST_EFFORT * (1 + self.givens.representational.len() as u64);
            let (implied, is_all) = self.search(context, effort).nominal_consequences();
            scope.is_unfinished = !is_all;
            if implied.is_empty() {
                break;
            }
            clash = clash.or(self.nominal.enter(context, &implied));
            self.givens.nominal.extend(implied);
            scope.depth += 1;
        }
        self.scopes.push(scope);
        clash
    }

    fn leave(&mut self, context: &mut Context<'a>) {
        let Some(Scope { outside, depth, .. }) = self.scopes.pop() else { return };
        (0..depth).for_each(|_| self.nominal.leave(context));
        self.givens.nominal.truncate(outside.0);
        self.givens.representational.truncate(outside.1);
    }

    fn solve(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        if wanteds.iter().all(|wanted| wanted.as_coercible().is_none()) {
            return self.solve_nominal(context, wanteds);
        }
        let mut answers = vec![Answer::Unproved; wanteds.len()];
        loop {
            let (bindings, is_proved) = self.solve_once(context, wanteds, &mut answers);
            if is_proved || context.unknowns.bindings == bindings {
                return answers;
            }
        }
    }

    fn expose(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> Option<Fact<'a>> {
        self.nominal.expose(context, ty)
    }
}

impl<'a> Layer<'a> {
    fn search<'s>(&'s mut self, context: &'s mut Context<'a>, effort: u64) -> Search<'s, 'a> {
        Search::new(context, &mut *self.nominal, &self.givens, effort)
    }

    fn solve_nominal(
        &mut self,
        context: &mut Context<'a>,
        wanteds: &[Equation<'a>],
    ) -> Vec<Answer<'a>> {
        let mut answers = self.nominal.solve(context, wanteds);
        for answer in answers.iter_mut().filter(|answer| **answer == Answer::Unproved) {
            if self.scopes.iter().any(|scope| scope.is_unfinished) {
                let reason = "the `Coercible` givens unwrap without end";
                *answer = Answer::GaveUp(Surrender::Incomplete(reason.into()));
            }
        }
        answers
    }

    /// Answers the wanteds that are not proved yet. It gives the number of bindings that the
    /// representational answers had seen, and whether all are now proved.
    fn solve_once(
        &mut self,
        context: &mut Context<'a>,
        wanteds: &[Equation<'a>],
        answers: &mut [Answer<'a>],
    ) -> (u32, bool) {
        let is_open = |answer: &Answer<'a>| !matches!(answer, Answer::Proved(_));
        let (representational, nominal): (Vec<_>, Vec<_>) = (0..wanteds.len())
            .filter(|&position| is_open(&answers[position]))
            .partition(|&position| wanteds[position].as_coercible().is_some());
        let mut needed: Vec<_> =
            nominal.iter().map(|&at| wanteds[at].map(|side| context.resolve(side))).collect();
        for (&position, answer) in nominal.iter().zip(self.solve_nominal(context, &needed)) {
            answers[position] = answer;
        }
        let bindings = context.unknowns.bindings;
        let sides =
            |&at: &usize| (at, wanteds[at].split_role().1.map(|side| context.resolve(side)));
        let mut open: Vec<_> = representational.iter().map(sides).collect();
        if open.len().min(self.givens.representational.len()) > MOST_REPEATED {
            let mut shared = self.search(context, FIRST_EFFORT);
            open.retain(|&(position, sides)| {
                let Outcome::Proved(evidence) = shared.attempt(sides) else { return true };
                answers[position] = Answer::Proved(evidence);
                false
            });
        }
        for (position, sides) in open {
            answers[position] = self.prove(context, sides, &mut needed);
        }
        if needed.len() == nominal.len() {
            let open = wanteds.iter().zip(&*answers).filter(|(_, answer)| is_open(answer));
            needed.extend(self.implied_by(context, open.map(|(&wanted, _)| wanted)));
        }
        if needed.len() > nominal.len() {
            // Only the values are kept. The scope keeps the variables of opened `forall`s apart.
            let needed: Vec<_> = needed.iter().map(|it| it.map(|ty| context.resolve(ty))).collect();
            self.nominal.enter(context, &[]);
            self.nominal.solve(context, &needed);
            self.nominal.leave(context);
        }
        (bindings, !answers.iter().any(is_open))
    }

    /// The nominal equations that follow if some wanteds all hold, and may so determine a variable:
    /// `Key ?a ~ t` and `Coercible t (Key Int)` give `?a ~ Int`, if that parameter is nominal.
    fn implied_by(
        &mut self,
        context: &mut Context<'a>,
        wanteds: impl Iterator<Item = Equation<'a>>,
    ) -> Vec<Equation<'a>> {
        let arena = context.arena();
        let suppose = |wanted: Equation<'a>| {
            let equation = wanted.map(|side| context.resolve(side));
            Fact { equation, evidence: arena.assumption(arena.co_var(arena.name("w"), equation)) }
        };
        let supposed: Vec<_> = wanteds.map(suppose).collect();
        let is_open = |it: &Equation<'a>| it.left.has_flexible() || it.right.has_flexible();
        if supposed.len() < 2 || !supposed.iter().any(|it| is_open(&it.equation)) {
            return Vec::new();
        }
        let known = self.givens.nominal.len()
            + supposed.iter().filter(|it| it.equation.as_coercible().is_none()).count();
        self.enter(context, &supposed);
        let implied =
            self.givens.nominal[known..].iter().map(|it| it.equation).filter(is_open).collect();
        self.leave(context);
        implied
    }

    /// Answers `sides.left ~R sides.right`. Without a proof, it adds the nominal equations about
    /// flexible variables that any proof would need.
    fn prove(
        &mut self,
        context: &mut Context<'a>,
        sides: Equation<'a>,
        needed: &mut Vec<Equation<'a>>,
    ) -> Answer<'a> {
        let mut effort = FIRST_EFFORT;
        loop {
            let mut search = self.search(context, effort);
            let outcome = search.attempt(sides);
            let (needs, obstacle, unwrapped) = (search.needs, search.surrender, search.unwrapped);
            let answer = match (outcome, obstacle) {
                (Outcome::Proved(evidence), _) => return Answer::Proved(evidence),
                (Outcome::Refuted, _) => Answer::Unproved,
                (_, Some(reason @ Surrender::Incomplete(_))) => Answer::GaveUp(reason),
                (_, reason) if !needs.is_empty() || context.steps_left() < effort => {
                    Answer::GaveUp(reason.unwrap_or(Surrender::Budget(unwrapped)))
                }
                _ => {
                    effort = effort.saturating_mul(4);
                    continue;
                }
            };
            needed.extend(needs);
            return answer;
        }
    }
}
