//! The solver of the note *Normalising and Solving Type Equalities*: normalise, solve, finalise.
//!
//! `normalise` flattens each equality into normal ones, `solve` applies Top, SubstFam and SubstVar
//! to them, and `finalise` instantiates flexible variables. `equality` says what each of those does
//! to the evidence, and `names` takes the flattening variables out of it at the end.

mod equality;
mod finalise;
mod names;
mod normalise;
mod run;
mod solve;

use std::collections::VecDeque;

use coax_core_ir::{Arena, Equation, Type};

use super::classic::{Store, in_rounds};
use super::{Answer, Context, Fact, Session, Solver};
use equality::Equality;
use names::Names;
use run::Run;

/// Flattens every equality into rewrite rules, and applies those to one another.
///
/// It proves what follows from givens that feed an instance for ever, but gives up on what does not.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rewrite;

impl Solver for Rewrite {
    fn name(&self) -> &str {
        "rewrite"
    }

    fn start<'a>(&self, arena: Arena<'a>) -> Box<dyn Session<'a> + 'a> {
        Box::new(Locals { store: Store::new(arena), names: Names::new(arena), scopes: Vec::new() })
    }
}

/// The givens in scope, as normal equalities.
struct Locals<'a> {
    store: Store<'a, Equality<'a>>,
    names: Names<'a>,
    scopes: Vec<Scope<'a>>,
}

#[derive(Clone, Default)]
struct Scope<'a> {
    /// The equalities that may be part of a loop, and those that the budget did not reach.
    postponed: VecDeque<Equality<'a>>,
    /// How many distinct parts the givens so far have.
    size: usize,
}

impl<'a> Locals<'a> {
    /// Runs `work` on top of the givens, and forgets all that it added.
    fn tentatively<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.push_scope();
        let result = work(self);
        self.pop_scope();
        result
    }

    fn push_scope(&mut self) {
        self.store.enter();
        self.names.enter();
        self.scopes.push(self.scopes.last().cloned().unwrap_or_default());
    }

    fn pop_scope(&mut self) {
        self.store.leave();
        self.names.leave();
        self.scopes.pop();
    }

    fn scope(&mut self) -> &mut Scope<'a> {
        self.scopes.last_mut().expect("a run has a scope")
    }

    /// One round: all three phases, and then the wanteds between `forall` types that they left.
    fn attempt(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        let mut outcome = self.tentatively(|locals| Run::new(context, locals).attempt(wanteds));
        outcome.solve_polytypes(context, self);
        outcome.answers(&mut self.names)
    }
}

impl<'a> Session<'a> for Locals<'a> {
    fn enter(&mut self, context: &mut Context<'a>, givens: &[Fact<'a>]) -> Option<Fact<'a>> {
        self.push_scope();
        let givens = self.store.admit(context, givens);
        Run::new(context, self).assume(&givens)
    }

    fn leave(&mut self, _: &mut Context<'a>) {
        self.pop_scope();
    }

    fn solve(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        in_rounds(context, wanteds, |context, wanteds| self.attempt(context, wanteds))
    }

    fn expose(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> Option<Fact<'a>> {
        self.tentatively(|locals| Run::new(context, locals).expose(ty))
    }
}
