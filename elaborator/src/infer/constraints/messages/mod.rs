//! Words the errors: what was wanted and where, what was known, and what is in the way.
//!
//! | file | job |
//! |---|---|
//! | `equality`, `dictionary`, `hole`, `clash` | one sort of error each |
//! | `obstacle` | why an equation has no proof |
//! | `family` | why a family application does not reduce |
//! | `givens` | the givens in scope, and where they come from |
//! | `naming` | what each type variable is called, and where it is bound |

mod clash;
mod dictionary;
mod equality;
mod family;
mod givens;
mod hole;
mod naming;
mod obstacle;

use coax_core_ir::{Equation, Span};
use coax_solver::Surrender;

use super::{Origin, Reason, ScopeId};
use crate::infer::environment::Predicate;
use crate::infer::{Inference, codes};
use crate::{Code, Diagnostic};

impl<'a> Inference<'a> {
    /// A constraint as a program would write it.
    fn show_predicate(&mut self, predicate: Predicate<'a>) -> String {
        let constraint = match predicate {
            Predicate::Class(ty) => ty,
            Predicate::Equal(equation) => match equation.as_coercible() {
                Some(it) => self
                    .arena
                    .apps(self.arena.con(self.arena.name("Coercible$")), &[it.left, it.right]),
                None => return self.show_equation(equation),
            },
        };
        self.show([constraint]).concat().replacen("Coercible$", "Coercible", 1)
    }

    fn show_equation(&mut self, Equation { left, right }: Equation<'a>) -> String {
        let sides = [left, right].into_iter().zip(self.show([left, right]));
        let operand = |(side, text)| {
            if self.environment.is_quantified(side) { format!("({text})") } else { text }
        };
        sides.map(operand).collect::<Vec<_>>().join(" ~ ")
    }

    /// The code of a derived instance is nowhere to be seen, so its parts are not named.
    fn wanted_by(&self, reason: Reason, path: &[ScopeId]) -> String {
        match reason {
            Reason::Use(_) | Reason::Literal if self.constraints[path[0]].is_derived => {
                "wanted by this derived instance".into()
            }
            _ => format!("wanted by {}", self.describe(reason)),
        }
    }

    fn surrender_error(
        &mut self,
        wanted: &str,
        surrender: &Surrender<'a>,
        origin: Origin,
    ) -> Diagnostic {
        let error = Diagnostic::new(codes::GAVE_UP, origin.span, format!("gave up on `{wanted}`"))
            .label(origin.span, format!("wanted by {}", self.describe(origin.reason)));
        match surrender {
            Surrender::Incomplete(reason) => error.note(reason),
            Surrender::Budget(chain) => {
                let error = error.note("the budget of steps ran out; `--budget` sets it");
                if chain.is_empty() {
                    return error;
                }
                error.note(format!("the reduction began {}, …", self.show_all(chain).join(", ")))
            }
            _ => error,
        }
    }

    fn error_at(&self, code: Code, origin: Origin, message: String) -> Diagnostic {
        let Some(name) = origin.reason.ambiguity_of() else {
            return Diagnostic::new(code, origin.span, message);
        };
        let message = format!("{} is ambiguous: {message}", self.describe_type_of(name));
        Diagnostic::new(codes::AMBIGUOUS_TYPE, origin.span, message)
            .note("`AllowAmbiguousTypes` leaves this to the places where it is used")
    }
}

/// Adds a remark at its place, or as a note if that is in the library.
fn remark_at(error: Diagnostic, span: Span, remark: String) -> Diagnostic {
    if span == Span::NONE { error.note(remark) } else { error.label(span, remark) }
}

/// "`a`, `b` and `c`"
fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => format!("`{only}`"),
        [first @ .., last] => format!("`{}` {conjunction} `{last}`", first.join("`, `")),
    }
}
