//! Evaluates a binding of checked Core, lazily, and prints its value.
//!
//! `erase` drops the types and proofs, `machine` runs what is left on a `heap` of its own, and
//! `print` asks it for one part of the value after another. None of the last three recurses, so
//! only the budget and the memory limit bound what a program may do.

mod code;
mod erase;
mod heap;
mod machine;
mod primitive;
mod print;

use coax_checker::Checked;
use coax_core_ir::{Declaration, Name, Span};
use coax_elaborator::Layout;

use self::machine::Machine;
use crate::Report;

/// Why a binding has no value to print.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EvalError {
    /// The program defines no value of this name.
    #[error("there is no binding named `{0}`")]
    NoSuchBinding(String),
    /// The program called `error` with this message, or divided by zero.
    #[error("the program stopped: {}", without_controls(.0))]
    ErrorCalled(String),
    /// No alternative of a `case` fits.
    #[error("no pattern matches in `{binding}`")]
    #[non_exhaustive]
    MatchFailure {
        /// The top-level binding that holds the `case`.
        binding: String,
        /// The place of the `case`, which is [`Span::NONE`] in library code.
        span: Span,
    },
    /// A value is needed to compute itself.
    #[error("a value depends on itself")]
    Loop,
    /// The evaluation needs more steps than this budget.
    #[error("the evaluation needs more than {0} steps")]
    Budget(u64),
    /// The evaluation needs more memory than the evaluator allows.
    #[error("the evaluation needs more than {} MB of memory", heap::MEMORY_LIMIT >> 20)]
    Memory,
    /// The program uses a primitive that the evaluator lacks.
    #[error("the evaluator has no primitive named `{0}`")]
    UnknownPrimitive(String),
    /// The program uses a primitive that it declares at another type than the real one.
    #[error("the primitive `{0}` is declared at a type that it does not have")]
    MistypedPrimitive(String),
    /// A value was used as what it is not. This shows a fault in the checker or the evaluator.
    #[error("the evaluation went wrong, which checked Core never should: {0}")]
    WentWrong(&'static str),
    /// A value was used as what it is not, in a program that relies on these primitives.
    #[error("a value is used at a type that it does not have; the program relies on `{}`", .0.join("`, `"))]
    Forged(Vec<String>),
}

/// An evaluation that ended without a value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stopped {
    /// What the program had printed until then.
    pub output: String,
    /// Why it stopped.
    pub error: EvalError,
}

impl From<EvalError> for Stopped {
    fn from(error: EvalError) -> Stopped {
        Stopped { output: String::new(), error }
    }
}

/// A program's own message must not steer the terminal.
fn without_controls(message: &str) -> String {
    let shown = |next: char| match next.is_control() && next != '\n' {
        true => next.escape_default().collect(),
        false => next.to_string(),
    };
    message.chars().map(shown).collect()
}

/// Like [`evaluate`], but it writes constructors as the source declares them, with their field
/// names and fixities, and keeps the output of an action that fails.
pub fn run(report: &Report<'_>, name: &str, budget: u64) -> Result<String, Stopped> {
    let checked =
        report.checked.as_ref().ok_or_else(|| EvalError::NoSuchBinding(name.to_owned()))?;
    evaluate_with(checked, &report.layouts, name, budget)
}

/// The value of the binding `name`, written as Haskell's derived `show` writes it. Core has no
/// field names, so a record is written by position.
///
/// If the binding is an `IO` action, the result is exactly what the action prints. `budget` is the
/// most steps to take, where a step runs one node of a term.
pub fn evaluate(checked: &Checked<'_>, name: &str, budget: u64) -> Result<String, EvalError> {
    evaluate_with(checked, &[], name, budget).map_err(|stopped| stopped.error)
}

fn evaluate_with(
    checked: &Checked<'_>,
    layouts: &[(Name, Layout)],
    name: &str,
    budget: u64,
) -> Result<String, Stopped> {
    let (arena, program) = (checked.arena(), checked.program());
    let definition = program.declarations.iter().find_map(|declaration| match declaration {
        Declaration::Definition(it) if arena.text(it.name) == name => Some(it),
        _ => None,
    });
    let definition = definition.ok_or_else(|| EvalError::NoSuchBinding(name.to_owned()))?;
    let image = erase::erase(arena, program);
    let machine = Machine::new(&image, budget);
    let root = machine.global(image.values[&definition.name]);
    print::print(arena, &image, layouts, machine, root, definition.ty).map_err(|stopped| {
        match (&stopped.error, unsafe_primitives(checked)) {
            (EvalError::WentWrong(_), names) if !names.is_empty() => {
                Stopped { error: EvalError::Forged(names), ..stopped }
            }
            _ => stopped,
        }
    })
}

/// The primitives of a program that could forge an equality, such as `unsafeCoerce` and `eqT`.
///
/// One that the evaluator does not know counts too.
pub fn unsafe_primitives(checked: &Checked<'_>) -> Vec<String> {
    let names = checked.program().declarations.iter().filter_map(|declaration| match declaration {
        Declaration::Primitive(it) => primitive::unsafe_name(checked.arena(), it),
        _ => None,
    });
    let mut names: Vec<_> = names.map(String::from).collect();
    names.sort();
    names
}
