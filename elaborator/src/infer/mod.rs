//! Type inference: from a resolved module to Core.
//!
//! [`kinds`] turns written types into Core types, and [`declarations`] uses it to fill the
//! [`Environment`]. [`terms`] infers each binding, which leaves a draft with holes and a tree of
//! [`constraints`]. Solving the tree, with [`classes`] for its dictionaries, fills the holes, and
//! [`lower`] turns the draft into Core.

mod binders;
mod classes;
pub(crate) mod codes;
mod constraints;
mod declarations;
mod display;
mod environment;
mod erasure;
mod goals;
mod kinds;
mod meter;
mod program;
mod prover;
mod terms;
#[cfg(test)]
mod tests;
mod unifier;
mod variables;

use coax_core_ir::{Arena, Declaration, Name, Program, Span, Type};

use crate::lower::{self, Lowered, Lowering, draft};
use crate::resolved::Known;
use crate::syntax::Extensions;
use crate::{Code, Diagnostic, Elaboration, Options};
use classes::{Available, ClassSolver};
use coax_solver::{Context, Session, Theory};
use constraints::Constraints;
use environment::Environment;
use kinds::KindState;
use meter::Meter;
use prover::Prover;

pub(crate) use goals::{attempt_goals, elaborate_goals, goal_problems};
pub(crate) use program::{elaborate_program, program_problems};

/// The state that all of inference shares.
struct Inference<'a> {
    arena: Arena<'a>,
    context: Context<'a>,
    session: Box<dyn Session<'a> + 'a>,
    language: Language,
    /// The rules for the code at hand, which may be the user's or the library's.
    rules: Extensions,
    environment: Environment<'a>,
    kind_state: KindState<'a>,
    constraints: Constraints<'a>,
    /// While solving, the dictionaries of the scopes that have been entered.
    available: Available<'a>,
    lowered: Lowered<'a>,
    meter: Meter,
    hints: Hints,
    /// The type-level declarations so far, in dependency order.
    declarations: Vec<Declaration<'a>>,
    result: Elaboration<'a>,
}

/// What is being elaborated.
#[derive(Clone, Copy)]
enum Language {
    Haskell(Known),
    Goals,
}

/// Work on a declaration has stopped, and a diagnostic says why.
///
/// What it would have defined is then missing from the environment, so whatever mentions it stops
/// too, in silence.
#[derive(Clone, Copy, Debug)]
struct Reported;

type Inferred<T> = Result<T, Reported>;

/// Names for the variables that inference makes up.
#[derive(Clone, Copy)]
struct Hints {
    kind: Name,
    ty: Name,
    value: Name,
    dictionary: Name,
    given: Name,
}

impl<'a> Inference<'a> {
    fn new(arena: Arena<'a>, language: Language, rules: Extensions, options: &Options<'_>) -> Self {
        let mut context = Context::new(Theory::new(arena, &Program::default()), options.budget);
        context.trace = options.trace.then(Vec::new);
        let [kind, ty, value, dictionary, given] =
            ["k", "t", "x", "d", "c"].map(|text| arena.name(text));
        Inference {
            arena,
            meter: Meter::new(&context, options.budget),
            context,
            session: coax_solver::with_roles(options.solver.start(arena)),
            language,
            rules,
            environment: Environment::default(),
            kind_state: KindState::default(),
            constraints: Constraints::default(),
            available: Available::default(),
            lowered: Lowered::new(arena, options.evidence),
            hints: Hints { kind, ty, value, dictionary, given },
            declarations: Vec::new(),
            result: Elaboration::default(),
        }
    }

    fn known(&self) -> Known {
        match self.language {
            Language::Haskell(known) => known,
            Language::Goals => unreachable!("a goal file has no terms to infer"),
        }
    }

    /// Runs `work` under the library's rules if `span` is the library's.
    fn with_rules_of<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.rules;
        if span == Span::NONE {
            self.rules = Extensions::LIBRARY;
        }
        let result = work(self);
        self.rules = outer;
        result
    }

    fn prover(&mut self) -> Prover<'_, 'a> {
        Prover { context: &mut self.context, session: &mut *self.session }
    }

    fn class_solver(&mut self) -> ClassSolver<'_, 'a> {
        let Inference { arena, context, session, environment, available, .. } = self;
        let prover = Prover { context, session: &mut **session };
        ClassSolver { arena: *arena, prover, environment, available }
    }

    fn lowering(&mut self) -> Lowering<'_, 'a> {
        let Inference { context, declarations, constraints, lowered, .. } = self;
        Lowering::new(context, declarations, constraints, lowered)
    }

    fn close_type(&mut self, ty: Type<'a>) -> Type<'a> {
        lower::close_type(&mut self.context, &mut self.declarations, ty)
    }

    fn used_declarations(&mut self) -> Vec<Declaration<'a>> {
        self.lowered.usage.used(std::mem::take(&mut self.declarations))
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        self.result.diagnostics.push(diagnostic);
        Reported
    }

    fn fail<T>(&mut self, code: Code, span: Span, message: String) -> Inferred<T> {
        Err(self.report(Diagnostic::new(code, span, message)))
    }

    fn has_errors(&self) -> bool {
        self.result.diagnostics.iter().any(Diagnostic::is_error)
    }

    fn text(&self, name: Name) -> &'a str {
        self.arena.text(name)
    }

    /// Types for one message: resolved, without kind arguments, and with variables told apart.
    fn show_all(&mut self, types: &[Type<'a>]) -> Vec<String> {
        display::show_all(
            &mut self.context,
            &self.environment.types,
            &self.constraints.spellings,
            types,
        )
    }

    fn show<const N: usize>(&mut self, types: [Type<'a>; N]) -> [String; N] {
        let mut shown = self.show_all(&types).into_iter();
        types.map(|_| shown.next().unwrap_or_default())
    }

    fn conclude(mut self, program: Option<Program<'a>>) -> Elaboration<'a> {
        self.result.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        self.result.diagnostics.dedup();
        self.result.program = program;
        self.result.trace = self.context.trace.take().unwrap_or_default();
        self.result.stats.steps = self.context.steps();
        self.result
    }
}
