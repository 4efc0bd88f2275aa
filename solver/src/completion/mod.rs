//! The solver of the note *Type Checking with Indexed Type Synonyms*: complete, then rewrite.
//!
//! `complete` turns the givens into ground rules that are confluent together with the instances.
//! Two types are then equal exactly if `normal_form` takes them to the same type, which is how
//! `wanteds` are proved.

mod complete;
mod normal_form;
mod wanteds;

use std::collections::VecDeque;

use coax_core_ir::{Arena, Equation, Type};
use rustc_hash::FxHashMap;

use super::classic::{Meter, Store, in_rounds};
use super::{Answer, Context, Fact, Session, Solver};
use complete::Source;

/// Completes the givens into confluent rules, and rewrites both sides of a wanted with them.
///
/// If a given cannot be oriented, as `v ~ [F v]` cannot, it gives up on what the others do not prove.
#[derive(Clone, Copy, Debug, Default)]
pub struct Completion;

impl Solver for Completion {
    fn name(&self) -> &str {
        "completion"
    }

    fn start<'a>(&self, arena: Arena<'a>) -> Box<dyn Session<'a> + 'a> {
        Box::new(Assumptions(Store::new(arena)))
    }
}

/// The local assumptions in scope.
struct Assumptions<'a>(Store<'a, Fact<'a>>);

impl<'a> Session<'a> for Assumptions<'a> {
    fn enter(&mut self, context: &mut Context<'a>, givens: &[Fact<'a>]) -> Option<Fact<'a>> {
        self.0.enter();
        let givens = self.0.admit(context, givens);
        let mut run = Run::new(context, &mut self.0);
        if run.complete(givens.into_iter(), Source::Givens).is_err() {
            run.set_aside_the_rest();
        }
        run.clash
    }

    fn leave(&mut self, _: &mut Context<'a>) {
        self.0.leave();
    }

    fn solve(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        in_rounds(context, wanteds, |context, wanteds| {
            Run::new(context, &mut self.0).attempt(wanteds)
        })
    }

    fn expose(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> Option<Fact<'a>> {
        let fact = Run::new(context, &mut self.0).normal_form(ty).ok()?;
        (fact.equation.right != ty).then_some(fact)
    }
}

/// The working state of one request.
struct Run<'r, 'a> {
    arena: Arena<'a>,
    context: &'r mut Context<'a>,
    store: &'r mut Store<'a, Fact<'a>>,
    meter: Meter<'a>,
    /// The equations that are not yet rules.
    pending: VecDeque<Fact<'a>>,
    /// Those found since the rules last changed.
    normal_forms: FxHashMap<Type<'a>, Fact<'a>>,
    /// The first contradiction among the givens.
    clash: Option<Fact<'a>>,
}

impl<'r, 'a> Run<'r, 'a> {
    fn new(context: &'r mut Context<'a>, store: &'r mut Store<'a, Fact<'a>>) -> Self {
        let (meter, pending, normal_forms) = Default::default();
        Run { arena: context.arena(), context, store, meter, pending, normal_forms, clash: None }
    }

    /// Records a rule. The `others` are the equations of that source that are not yet rules.
    fn trace(&mut self, rule: &'static str, source: Source, others: &[Equation<'a>]) {
        let mut givens: Vec<_> = self.store.resting_outside().map(|fact| fact.equation).collect();
        let mut own: Vec<_> = self.store.resting_inside().map(|fact| fact.equation).collect();
        own.extend(others);
        if source == Source::Givens {
            givens.append(&mut own);
        }
        self.context.trace(rule, &givens, &own);
    }
}
