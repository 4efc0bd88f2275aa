//! Shares each request between the [`Reducer`] and the graph.
//!
//! A long computation is cheap for the reducer, but only the graph uses givens, finds values for
//! flexible variables, looks for the shortest proof, and is fair to a proof that lies beside an
//! endless reduction. So they take turns:
//!
//! 1. The reducer has a glance. If that is all the reduction there is, the graph does the work.
//! 2. Otherwise the reducer gets longer and longer turns, and the graph a brief one after each.
//! 3. What the reducer leaves of the request, such as a stuck family, goes to the graph.

use coax_core_ir::{Coercion, Equation, Type};
use smallvec::SmallVec;

use super::session::Prover;
use crate::evidence::Build;
use crate::reducer::{Halt, Reducer, Run};
use crate::{Answer, Context, Fact, Session};

/// The steps of the reducer's first turn, and of its second. In the third it has the whole budget,
/// less one part in [`RESERVE`], which is left for the graph.
const GLANCE: u64 = 12;
const SECOND_TURN: u64 = 1 << 15;
const RESERVE: u64 = 16;

/// The steps of a brief turn of the graph.
const BRIEF_TURN: u64 = 256;

/// A proof with at most this many uses is short enough for the graph to better it cheaply.
const MOST_USES_TO_SHORTEN: u64 = 64;

#[derive(Default)]
pub(super) struct Turns<'a> {
    prover: Prover<'a>,
    reducer: Reducer<'a>,
    /// For each open scope, how many givens are in play there.
    givens: Vec<usize>,
}

/// What came of the turns.
enum Outcome<Reduced, Answered> {
    Reduced(Reduced),
    Answered(Answered),
    LeftToTheGraph,
}

/// A wanted, after the reducer's work on it.
enum Remainder<'a> {
    Answered(Answer<'a>),
    /// The graph is to prove the equation. The proofs lead from the wanted's sides to its sides.
    Open(Equation<'a>, Option<[Coercion<'a>; 2]>),
}

impl<'a> Session<'a> for Turns<'a> {
    fn enter(&mut self, context: &mut Context<'a>, givens: &[Fact<'a>]) -> Option<Fact<'a>> {
        self.givens.push(self.givens.last().unwrap_or(&0) + givens.len());
        self.prover.enter(context, givens)
    }

    fn leave(&mut self, context: &mut Context<'a>) {
        self.givens.pop();
        if self.givens.is_empty() {
            self.reducer.clear();
        }
        self.prover.leave(context);
    }

    fn solve(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        let remainders: SmallVec<[_; 2]> =
            wanteds.iter().map(|&it| self.reduce(context, it)).collect();
        let open: SmallVec<[_; 2]> = (remainders.iter())
            .filter_map(|it| if let Remainder::Open(open, _) = *it { Some(open) } else { None })
            .collect();
        let answers = if open.is_empty() { Vec::new() } else { self.prover.solve(context, &open) };
        let (arena, mut answers) = (context.arena(), answers.into_iter());
        let answer = |remainder| match remainder {
            Remainder::Answered(answer) => Some(answer),
            Remainder::Open(_, ways) => Some(match (answers.next()?, ways) {
                (Answer::Proved(middle), Some([left, right])) => {
                    Answer::Proved(arena.trans(left, arena.trans(middle, arena.sym(right))))
                }
                (answer, _) => answer,
            }),
        };
        remainders.into_iter().filter_map(answer).collect()
    }

    fn expose(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> Option<Fact<'a>> {
        let (arena, has_givens) = (context.arena(), self.has_givens());
        let shows_constructor = |fact: &Fact<'a>| is_constructed(fact.equation.right);
        let outcome = self.take_turns(
            context,
            Priority::of(has_givens),
            |run| run.head_normal_form(ty),
            |prover, context| prover.expose(context, ty).filter(shows_constructor),
        );
        let head = match outcome {
            Outcome::Answered(fact) => return Some(fact),
            Outcome::Reduced(head) if head != ty => head,
            _ => return self.prover.expose(context, ty),
        };
        let evidence = self.proof(context, ty, head);
        let fact = Fact { equation: Equation::new(ty, head), evidence };
        if (has_givens || !is_constructed(head)) && evidence.uses() <= MOST_USES_TO_SHORTEN {
            return self.prover.expose(context, ty);
        }
        let further = if is_constructed(head) { None } else { self.prover.expose(context, head) };
        Some(further.map_or(fact, |further| Fact {
            equation: Equation::new(ty, further.equation.right),
            evidence: arena.trans(evidence, further.evidence),
        }))
    }
}

/// Who has the turn after the reducer's glance.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Priority {
    Reducer,
    /// There may be a proof that skips the computation.
    Graph,
}

impl Priority {
    fn of(may_skip_computing: bool) -> Priority {
        if may_skip_computing { Priority::Graph } else { Priority::Reducer }
    }
}

impl<'a> Turns<'a> {
    fn has_givens(&self) -> bool {
        self.givens.last().is_some_and(|&count| count > 0)
    }

    fn reduce(&mut self, context: &mut Context<'a>, wanted: Equation<'a>) -> Remainder<'a> {
        let Equation { left, right } = wanted;
        let untouched = Remainder::Open(wanted, None);
        if !left.has_family() && !right.has_family() {
            return untouched;
        }
        let is_plain = !(self.has_givens()
            || left.has_family() && right.has_family()
            || left.has_flexible()
            || right.has_flexible());
        let outcome = self.take_turns(
            context,
            Priority::of(!is_plain),
            |run| run.converge(wanted),
            |prover, context| {
                prover.solve(context, &[wanted]).pop().filter(|it| !matches!(it, Answer::GaveUp(_)))
            },
        );
        let reduced = match outcome {
            Outcome::Reduced(reduced) if reduced != wanted => reduced,
            Outcome::Answered(proved @ Answer::Proved(_)) => return Remainder::Answered(proved),
            // Another wanted may yet help one that is unproved alone.
            _ => return untouched,
        };
        let arena = context.arena();
        let ways = [(left, reduced.left), (right, reduced.right)]
            .map(|(side, refined)| self.proof(context, side, refined));
        let uses = ways[0].uses().saturating_add(ways[1].uses());
        let is_proved = reduced.left == reduced.right;
        let is_shortest = is_plain && is_proved && uses <= 2 && !context.is_tracing();
        if uses <= MOST_USES_TO_SHORTEN && !is_shortest {
            return untouched;
        }
        context.trace("Reduce", &[], &[reduced]);
        if !is_proved {
            return Remainder::Open(reduced, Some(ways));
        }
        Remainder::Answered(Answer::Proved(arena.trans(ways[0], arena.sym(ways[1]))))
    }

    /// `ty ~ refined`. A short proof is left to the simplifier, which may fuse it with others.
    fn proof(
        &mut self,
        context: &mut Context<'a>,
        ty: Type<'a>,
        refined: Type<'a>,
    ) -> Coercion<'a> {
        let proof = self.reducer.proof(context.arena(), ty, refined);
        if proof.uses() > MOST_USES_TO_SHORTEN && !ty.has_flexible() {
            context.declare_finished(proof);
        }
        proof
    }

    fn take_turns<Reduced, Answered>(
        &mut self,
        context: &mut Context<'a>,
        priority: Priority,
        compute: impl Fn(&mut Run<'_, 'a>) -> Result<Reduced, Halt>,
        search: impl Fn(&mut Prover<'a>, &mut Context<'a>) -> Option<Answered>,
    ) -> Outcome<Reduced, Answered> {
        let reserve = context.steps_left() / RESERVE;
        for turn in [GLANCE, SECOND_TURN, u64::MAX] {
            let allowance = turn.min(context.steps_left().saturating_sub(reserve));
            match self.reducer.run(context, allowance, &compute) {
                Ok(reduced) => return Outcome::Reduced(reduced),
                Err(Halt::Cycle) => break,
                Err(Halt::Tired) if allowance < turn => break,
                Err(Halt::Tired) if turn == GLANCE && priority == Priority::Reducer => continue,
                Err(Halt::Tired) => {}
            }
            if let Some(answer) =
                context.within(BRIEF_TURN, |context| search(&mut self.prover, context))
            {
                return Outcome::Answered(answer);
            }
        }
        Outcome::LeftToTheGraph
    }
}

fn is_constructed(ty: Type<'_>) -> bool {
    use coax_core_ir::TypeShape::{Family, Var};
    !matches!(ty.shape(), Family(..) | Var(_))
}
