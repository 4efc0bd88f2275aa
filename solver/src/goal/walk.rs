//! Takes a solver through a tree of implications, for as long as flexible variables gain values.
//!
//! One pass is not enough: in `|- { a ~ Int |- ?x ~ Int }, ?x ~ a`, the nested wanted has a proof
//! only once the other has given `?x` its value.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Claim, CoVar, Equation, Implication, Proof, Rigidity, TyVar, Type};

use super::{Entailment, Goal, Wanted};
use crate::evidence::Build;
use crate::{Answer, Context, Fact, Level, Session, Surrender};

/// What a solver said on its way through one goal. None of it has been checked.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Walk<'a> {
    /// One for each wanted equation, nested ones included, in order.
    pub replies: Vec<Reply<'a>>,
    /// The clashes among givens that it reported.
    pub contradictions: Vec<Fact<'a>>,
    /// The goal's flexible variables.
    flexible: Vec<TyVar<'a>>,
}

/// The last that a solver said of one wanted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reply<'a> {
    /// Its answer.
    pub answer: Answer<'a>,
    /// The most steps that a request which included the wanted has taken.
    pub effort: u64,
}

/// An implication, with what is still open in it.
struct Scope<'a, 'g> {
    level: Level,
    givens: &'g [CoVar<'a>],
    /// Each with the position of its reply.
    wanteds: Vec<(usize, Equation<'a>)>,
    children: Vec<Scope<'a, 'g>>,
}

impl Scope<'_, '_> {
    fn is_solved(&self) -> bool {
        self.wanteds.is_empty() && self.children.is_empty()
    }
}

impl Drop for Scope<'_, '_> {
    fn drop(&mut self) {
        if !self.children.is_empty() {
            deeper(|| self.children.clear());
        }
    }
}

struct Walker<'a, 'w> {
    context: &'w mut Context<'a>,
    session: &'w mut dyn Session<'a>,
    walk: Walk<'a>,
}

impl<'a> Walk<'a> {
    /// Renews the budget, and asks `session` about every wanted of `goal`.
    pub fn through(
        context: &mut Context<'a>,
        session: &mut dyn Session<'a>,
        goal: &Goal<'a>,
    ) -> Walk<'a> {
        context.begin_at(goal.name, goal.span);
        let mut walker = Walker { context, session, walk: Walk::default() };
        let mut root = walker.plan(&goal.entailment, Level::default().inner());
        walker.session.enter(walker.context, &[]);
        loop {
            let bindings = walker.context.unknowns.bindings;
            walker.visit(&mut root);
            if root.is_solved() || walker.context.unknowns.bindings == bindings {
                break;
            }
        }
        walker.session.leave(walker.context);
        walker.walk
    }

    /// Why the goal as a whole is undecided, if it is.
    ///
    /// One unproved wanted settles it, unless a wanted that was given up might have helped that one
    /// by giving a variable its value.
    pub fn surrender(&self) -> Option<&Surrender<'a>> {
        let mut answers = self.replies.iter().map(|reply| &reply.answer);
        if self.flexible.is_empty() && answers.clone().any(|answer| *answer == Answer::Unproved) {
            return None;
        }
        answers.find_map(|answer| if let Answer::GaveUp(why) = answer { Some(why) } else { None })
    }

    /// The goal's flexible variables that have a value.
    pub fn solution(&self, context: &mut Context<'a>) -> Vec<(TyVar<'a>, Type<'a>)> {
        let arena = context.arena();
        let value = |&var: &TyVar<'a>| {
            let value = context.resolve(arena.var(var));
            (value != arena.var(context.resolve_binder(var))).then_some((var, value))
        };
        self.flexible.iter().filter_map(value).collect()
    }

    /// The goal with the solver's evidence, if every wanted has some. It is not yet resolved.
    pub fn statement(&self, arena: Arena<'a>, goal: &Goal<'a>) -> Option<Implication<'a>> {
        state(arena, &goal.entailment, &mut self.replies.iter())
    }
}

fn state<'a>(
    arena: Arena<'a>,
    entailment: &Entailment<'a>,
    replies: &mut std::slice::Iter<'_, Reply<'a>>,
) -> Option<Implication<'a>> {
    let claims = entailment.wanteds.iter().map(|wanted| match *wanted {
        Wanted::Equal(equation, span) => match replies.next()?.answer {
            Answer::Proved(evidence) => Some(Claim::Equal(Proof { span, equation, evidence })),
            _ => None,
        },
        Wanted::Nested(ref nested) => deeper(|| state(arena, nested, replies)).map(Claim::Implies),
    });
    Some(Implication {
        claims: arena.slice(&claims.collect::<Option<Vec<_>>>()?),
        variables: arena.slice(&entailment.variables),
        givens: arena.slice(&entailment.givens),
    })
}

impl<'a> Walker<'a, '_> {
    /// Gives each variable its level, and each wanted its place among the replies.
    fn plan<'g>(&mut self, entailment: &'g Entailment<'a>, level: Level) -> Scope<'a, 'g> {
        for &var in &entailment.variables {
            self.context.unknowns.set_level(var, level);
            self.walk.flexible.extend((var.rigidity == Rigidity::Flexible).then_some(var));
        }
        let (wanteds, children) = Default::default();
        let mut scope = Scope { level, givens: &entailment.givens, wanteds, children };
        for wanted in &entailment.wanteds {
            match wanted {
                Wanted::Equal(equation, _) => {
                    scope.wanteds.push((self.walk.replies.len(), *equation));
                    self.walk.replies.push(Reply { answer: Answer::Unproved, effort: 0 });
                }
                Wanted::Nested(nested) => {
                    scope.children.push(deeper(|| self.plan(nested, level.inner())));
                }
            }
        }
        scope
    }

    fn visit(&mut self, scope: &mut Scope<'a, '_>) {
        let outside = (self.context.unknowns.level, self.context.unknowns.touchable_from);
        self.context.unknowns.level = scope.level;
        if !scope.givens.is_empty() {
            self.context.unknowns.touchable_from = scope.level;
            self.assume(scope.givens);
        }
        self.ask(&mut scope.wanteds);
        scope.children.retain_mut(|child| {
            deeper(|| self.visit(child));
            !child.is_solved()
        });
        if !scope.givens.is_empty() {
            self.session.leave(self.context);
        }
        (self.context.unknowns.level, self.context.unknowns.touchable_from) = outside;
    }

    fn assume(&mut self, givens: &[CoVar<'a>]) {
        let arena = self.context.arena();
        let fact = |&given: &CoVar<'a>| Fact {
            equation: given.equation.map(|side| self.context.resolve(side)),
            evidence: arena.assumption(given),
        };
        let facts: Vec<_> = givens.iter().map(fact).collect();
        self.walk.contradictions.extend(self.session.enter(self.context, &facts));
    }

    /// Asks about the open wanteds of a scope together, and keeps those that stay open.
    fn ask(&mut self, wanteds: &mut Vec<(usize, Equation<'a>)>) {
        let (arena, replies) = (self.context.arena(), &mut self.walk.replies);
        wanteds.retain_mut(|(position, equation)| {
            *equation = equation.map(|side| self.context.resolve(side));
            if equation.left == equation.right {
                replies[*position].answer = Answer::Proved(arena.refl(equation.left));
            }
            equation.left != equation.right
        });
        if wanteds.is_empty() {
            return;
        }
        let equations: Vec<_> = wanteds.iter().map(|&(_, equation)| equation).collect();
        let steps = self.context.steps();
        let mut answers = self.session.solve(self.context, &equations).into_iter();
        let effort = self.context.steps() - steps;
        wanteds.retain(|&(position, _)| {
            let silence =
                || Answer::GaveUp(Surrender::Incomplete("the solver gave no answer".into()));
            let answer = answers.next().unwrap_or_else(silence);
            replies[position] = Reply { answer, effort: effort.max(replies[position].effort) };
            !matches!(replies[position].answer, Answer::Proved(_))
        });
    }
}
