//! The constraints that are at rest: rules, givens that make no rule, and whatever waits for a rule.

use coax_core_ir::{Arena, Coercion, Equation, Type, TypeShape};

use super::{Derive, ScopedMap};
use crate::{Context, Fact, Surrender};

/// Why a given makes no rewrite rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// Its sides have different constructors.
    Clash,
    /// Its sides are applications to arguments of different kinds.
    Kinds,
    /// Its sides themselves differ in kind.
    Heterogeneous,
    /// One side occurs in the other under constructors alone, as in `a ~ [a]`.
    Infinite,
    /// One side occurs in the other under a family, as in `a ~ [F a]`.
    Recursive,
    /// It holds a `forall`, under which nothing is rewritten.
    Polytype,
    /// The budget ran out before its turn.
    Unfinished,
}

impl Obstacle {
    /// Why an equation between two types that are neither variables nor families does not decompose.
    pub(crate) fn to_decomposing(equation: Equation<'_>) -> Obstacle {
        match (equation.left.shape(), equation.right.shape()) {
            (TypeShape::App(..), TypeShape::App(..)) => Obstacle::Kinds,
            (TypeShape::Forall(..), TypeShape::Forall(..)) => Obstacle::Polytype,
            _ => Obstacle::Clash,
        }
    }

    pub(crate) fn is_contradiction(self) -> bool {
        matches!(self, Obstacle::Clash | Obstacle::Infinite)
    }

    fn describe(self) -> &'static str {
        match self {
            Obstacle::Clash => "is not constructor-based: it equates different constructors",
            Obstacle::Kinds => "does not decompose: its arguments differ in kind",
            Obstacle::Heterogeneous => "relates types of different kinds",
            Obstacle::Infinite | Obstacle::Recursive => {
                "is not decreasing: one side occurs in the other"
            }
            Obstacle::Polytype => "is not constructor-based: it holds a `forall`",
            Obstacle::Unfinished => "was not normalised within the budget",
        }
    }
}

/// One of the constraints that wait for a rule for some type.
#[derive(Clone, Copy)]
struct Watcher<'a> {
    ticket: usize,
    next: Option<&'a Watcher<'a>>,
}

pub(crate) struct Store<'a, Constraint> {
    arena: Arena<'a>,
    /// By their left sides, which are variables and family applications.
    rules: ScopedMap<Type<'a>, Fact<'a>>,
    set_aside: ScopedMap<Equation<'a>, (Coercion<'a>, Obstacle)>,
    /// By their tickets, which count up.
    resting: ScopedMap<usize, Constraint>,
    watchers: ScopedMap<Type<'a>, &'a Watcher<'a>>,
    next_ticket: usize,
    /// The first ticket of each open scope.
    scopes: Vec<usize>,
}

impl<'a, Constraint: Copy> Store<'a, Constraint> {
    pub(crate) fn new(arena: Arena<'a>) -> Self {
        let (rules, set_aside, resting, watchers) = Default::default();
        Store { arena, rules, set_aside, resting, watchers, next_ticket: 0, scopes: Vec::new() }
    }

    pub(crate) fn enter(&mut self) {
        self.rules.enter();
        self.set_aside.enter();
        self.resting.enter();
        self.watchers.enter();
        self.scopes.push(self.next_ticket);
    }

    pub(crate) fn leave(&mut self) {
        self.rules.leave();
        self.set_aside.leave();
        self.resting.leave();
        self.watchers.leave();
        self.next_ticket = self.scopes.pop().unwrap_or(0);
    }

    pub(crate) fn rule_for(&self, left: Type<'a>) -> Option<Fact<'a>> {
        self.rules.get(left)
    }

    pub(crate) fn add_rule(&mut self, rule: Fact<'a>) {
        self.rules.insert(rule.equation.left, rule);
    }

    /// Keeps a given that can only prove its very own equation.
    pub(crate) fn set_aside(&mut self, given: Fact<'a>, obstacle: Obstacle) {
        self.set_aside.insert(given.equation, (given.evidence, obstacle));
    }

    /// The givens that may make rules. One between different kinds may not, and is set aside.
    ///
    /// So is one with a `forall`. That may yield rules too, but not all that follow.
    pub(crate) fn admit(
        &mut self,
        context: &mut Context<'a>,
        givens: &[Fact<'a>],
    ) -> Vec<Fact<'a>> {
        let mut givens = givens.to_vec();
        givens.retain(|&given| {
            let Equation { left, right } = given.equation;
            let is_homogeneous = context.kind_of(left) == context.kind_of(right);
            if !is_homogeneous {
                self.set_aside(given, Obstacle::Heterogeneous);
            } else if left.has_forall() || right.has_forall() {
                self.set_aside(given, Obstacle::Polytype);
            }
            is_homogeneous
        });
        givens
    }

    /// Takes back a rule or a given that was set aside.
    pub(crate) fn retract(&mut self, fact: Fact<'a>) {
        if self.rule_for(fact.equation.left) == Some(fact) {
            self.rules.remove(fact.equation.left);
        } else {
            self.set_aside.remove(fact.equation);
        }
    }

    /// The evidence of a given that was set aside, if it is `wanted` either way round.
    pub(crate) fn recall(&self, wanted: Equation<'a>) -> Option<Coercion<'a>> {
        let find = |equation| Some(Fact { equation, evidence: self.set_aside.get(equation)?.0 });
        let found = find(wanted).or_else(|| Some(self.arena.flip(find(wanted.flipped())?)));
        found.map(|fact| fact.evidence)
    }

    /// Why a failure would not show that there is no proof. `spell` gives a type as it was written.
    pub(crate) fn doubt(&self, spell: impl FnMut(Type<'a>) -> Type<'a>) -> Option<Surrender<'a>> {
        let (equation, (_, obstacle)) = self.set_aside.oldest()?;
        let given = self.arena.show_equation(equation.map(spell));
        let reason = format!("the given `{given}` cannot be oriented; it {}", obstacle.describe());
        Some(Surrender::Incomplete(reason))
    }

    /// Lets a constraint rest until a rule arrives for one of the `watched` types.
    pub(crate) fn rest(&mut self, constraint: Constraint, watched: &[Type<'a>]) {
        let ticket = self.next_ticket;
        self.next_ticket += 1;
        self.resting.insert(ticket, constraint);
        for &ty in watched {
            let watcher = Watcher { ticket, next: self.watchers.get(ty) };
            self.watchers.insert(ty, self.arena.alloc(watcher));
        }
    }

    /// Takes out the constraints that watch `ty` and are `chosen`, oldest first.
    pub(crate) fn wake(
        &mut self,
        ty: Type<'a>,
        chosen: impl Fn(&Constraint) -> bool,
    ) -> Vec<Constraint> {
        let watchers = std::iter::successors(self.watchers.remove(ty), |watcher| watcher.next);
        let mut woken = self.take(watchers.map(|watcher| watcher.ticket), chosen);
        woken.reverse();
        woken
    }

    /// Takes out the constraints of the innermost scope that are `chosen`, oldest first.
    pub(crate) fn wake_scope(&mut self, chosen: impl Fn(&Constraint) -> bool) -> Vec<Constraint> {
        self.take(self.first_ticket()..self.next_ticket, chosen)
    }

    fn take(
        &mut self,
        tickets: impl Iterator<Item = usize>,
        chosen: impl Fn(&Constraint) -> bool,
    ) -> Vec<Constraint> {
        let take = |ticket| {
            self.resting.get(ticket).filter(&chosen).and_then(|_| self.resting.remove(ticket))
        };
        tickets.filter_map(take).collect()
    }

    /// The constraints at rest in the enclosing scopes, oldest first.
    pub(crate) fn resting_outside(&self) -> impl Iterator<Item = Constraint> {
        (0..self.first_ticket()).filter_map(|ticket| self.resting.get(ticket))
    }

    /// The constraints at rest in the innermost scope, oldest first.
    pub(crate) fn resting_inside(&self) -> impl Iterator<Item = Constraint> {
        (self.first_ticket()..self.next_ticket).filter_map(|ticket| self.resting.get(ticket))
    }

    fn first_ticket(&self) -> usize {
        self.scopes.last().copied().unwrap_or(0)
    }
}
