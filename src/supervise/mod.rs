//! Stands between inference and a solver that need not be trusted.
//!
//! | file | job |
//! |---|---|
//! | this file | passes each request on, and keeps the log |
//! | [`audit`] | gives a single answer to the checker, and says where it goes wrong |
//! | [`refusals`] | words the errors for refused evidence |
//! | [`exchange`] | words the requests and answers, for `--trace` |
//! | [`whereabouts`] | leaves word of the file and the goal, in case the process dies |

mod audit;
mod exchange;
pub(crate) mod refusals;
pub(crate) mod whereabouts;

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};

use coax_core_ir::{Arena, Equation, Name, Span, Type};

use crate::command::Failure;
use crate::diagnostics::codes::{PANIC, SOLVER_FAILED};
use crate::solver::{Answer, Context, Fact, Session, Solver};
use crate::{Diagnostic, Options};
pub(crate) use audit::Refusal;
use audit::Statement;
pub(crate) use exchange::Exchange;
use exchange::Transcript;
use whereabouts::Whereabouts;

/// Which of a solver's answers the checker sees at once.
#[derive(Clone, PartialEq)]
pub(crate) enum Scrutiny {
    /// Its contradictions, which become part of no Core.
    Contradictions,
    /// All that it says of the goals or bindings with these names; for `None`, of any.
    Everything(Option<Vec<Name>>),
}

/// What a supervised solver did. It is plain text, and so outlasts a panic.
#[derive(Default)]
pub(crate) struct Log {
    /// At most one for each goal or binding.
    pub(crate) refusals: Vec<Refusal>,
    pub(crate) exchanges: Vec<Exchange>,
    /// The goal or binding of a request that was never answered.
    unanswered: Option<(String, Span)>,
}

/// Runs `work` with options whose solver is supervised. `file` is where the goals come from.
/// A panic becomes an error.
pub(crate) fn supervise<T>(
    file: &str,
    options: &Options<'_>,
    scrutiny: Scrutiny,
    work: impl FnOnce(&Options<'_>) -> T,
) -> (Result<T, Diagnostic>, Log) {
    let (solver, is_tracing) = (options.solver, options.trace);
    let supervisor = Supervisor { solver, file, scrutiny, is_tracing, log: Arc::default() };
    let mut options = options.clone();
    options.solver = &supervisor;
    // The arena only grows, so a panic leaves nothing in it half changed.
    let result = catch_unwind(AssertUnwindSafe(|| work(&options)));
    let log = std::mem::take(&mut *supervisor.log.lock().unwrap_or_else(PoisonError::into_inner));
    (result.map_err(|payload| failure(&*payload, log.unanswered.as_ref())), log)
}

fn failure(payload: &(dyn Any + Send), subject: Option<&(String, Span)>) -> Diagnostic {
    if let (Some(Failure(reason)), Some((name, span))) = (payload.downcast_ref(), subject) {
        let message = format!("the solver failed on `{name}`: {reason}");
        return Diagnostic::new(SOLVER_FAILED, *span, message);
    }
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
    let message = match subject {
        Some((name, _)) => format!("the solver panicked on `{name}`: {text}"),
        None => format!("the elaboration panicked: {text}"),
    };
    Diagnostic::new(PANIC, Span::NONE, message)
}

struct Supervisor<'s> {
    solver: &'s dyn Solver,
    file: &'s str,
    scrutiny: Scrutiny,
    is_tracing: bool,
    log: Arc<Mutex<Log>>,
}

impl Solver for Supervisor<'_> {
    fn name(&self) -> &str {
        self.solver.name()
    }

    fn start<'a>(&self, arena: Arena<'a>) -> Box<dyn Session<'a> + 'a> {
        Box::new(Supervised {
            arena,
            inner: self.solver.start(arena),
            scrutiny: self.scrutiny.clone(),
            whereabouts: Whereabouts::new(self.solver.name(), self.file),
            givens: Vec::new(),
            scopes: Vec::new(),
            at_work: None,
            refusals: Vec::new(),
            transcript: self.is_tracing.then(|| Transcript::new(arena)),
            log: Arc::clone(&self.log),
        })
    }
}

struct Supervised<'a> {
    arena: Arena<'a>,
    inner: Box<dyn Session<'a> + 'a>,
    scrutiny: Scrutiny,
    whereabouts: Option<Whereabouts>,
    givens: Vec<Fact<'a>>,
    /// How many givens there were outside each scope.
    scopes: Vec<usize>,
    at_work: Option<(Name, Span)>,
    refusals: Vec<Refusal>,
    transcript: Option<Transcript<'a>>,
    /// Where all this goes when the session ends, however it ends.
    log: Arc<Mutex<Log>>,
}

impl<'a> Supervised<'a> {
    fn ask<T>(
        &mut self,
        context: &mut Context<'a>,
        request: impl FnOnce(&mut dyn Session<'a>, &mut Context<'a>) -> T,
    ) -> T {
        let (subject, _) = *self.at_work.insert(context.subject());
        self.whereabouts.iter_mut().for_each(|it| it.turn_to(self.arena, subject));
        let answer = request(&mut *self.inner, context);
        self.at_work = None;
        answer
    }

    fn note(&mut self, context: &Context<'a>, note: impl FnOnce(&mut Transcript<'a>)) {
        if let Some(transcript) = self.transcript.as_mut().filter(|_| context.is_tracing()) {
            transcript.turn_to(context);
            note(transcript);
        }
    }

    fn audit(&mut self, context: &mut Context<'a>, statement: Statement, fact: Fact<'a>) {
        let (subject, _) = context.subject();
        let is_watched = match &self.scrutiny {
            Scrutiny::Contradictions => statement == Statement::Contradiction,
            Scrutiny::Everything(subjects) => {
                subjects.as_ref().is_none_or(|it| it.contains(&subject))
            }
        };
        if is_watched && self.refusals.iter().all(|known| known.subject != subject) {
            self.refusals.extend(audit::audit(context, &self.givens, statement, fact));
        }
    }
}

impl<'a> Session<'a> for Supervised<'a> {
    fn enter(&mut self, context: &mut Context<'a>, givens: &[Fact<'a>]) -> Option<Fact<'a>> {
        self.scopes.push(self.givens.len());
        self.givens.extend(givens);
        if !givens.is_empty() {
            self.note(context, |it| it.enter(givens));
        }
        let clash = self.ask(context, |inner, context| inner.enter(context, givens))?;
        self.note(context, |it| it.fact("contradiction", Some(clash)));
        self.audit(context, Statement::Contradiction, clash);
        Some(clash)
    }

    fn leave(&mut self, context: &mut Context<'a>) {
        let outside = self.scopes.pop().unwrap_or_default();
        if outside < self.givens.len() {
            self.note(context, Transcript::leave);
        }
        self.givens.truncate(outside);
        self.ask(context, |inner, context| inner.leave(context));
    }

    fn solve(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        self.note(context, |it| it.solve(wanteds));
        let answers = self.ask(context, |inner, context| inner.solve(context, wanteds));
        for (&equation, answer) in wanteds.iter().zip(&answers) {
            if self.transcript.is_some() {
                let resolved = equation.map(|side| context.resolve(side));
                self.note(context, |it| it.answer(resolved, answer));
            }
            if let Answer::Proved(evidence) = *answer {
                self.audit(context, Statement::Wanted, Fact { equation, evidence });
            }
        }
        answers
    }

    fn expose(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> Option<Fact<'a>> {
        self.note(context, |it| it.expose(ty));
        let fact = self.ask(context, |inner, context| inner.expose(context, ty));
        self.note(context, |it| it.fact("exposed", fact));
        let Fact { equation, evidence } = fact?;
        let equation = Equation::new(ty, equation.right);
        self.audit(context, Statement::Exposure, Fact { equation, evidence });
        fact
    }
}

impl Drop for Supervised<'_> {
    fn drop(&mut self) {
        *self.log.lock().unwrap_or_else(PoisonError::into_inner) = Log {
            refusals: std::mem::take(&mut self.refusals),
            exchanges: self.transcript.take().map(Transcript::finish).unwrap_or_default(),
            unanswered: self.at_work.map(|(name, span)| (self.arena.text(name).to_owned(), span)),
        };
    }
}
