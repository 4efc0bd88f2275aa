//! `coax eval`: prints the value of a binding, or turns the evaluator's error into a diagnostic.

use super::arguments::Eval;
use super::records::Record;
use super::{Outcome, Run};
use crate::diagnostics::codes::{self, no_such_name};
use crate::eval::{self, EvalError, Stopped};
use crate::{Diagnostic, Source, Span, Status};

impl Run<'_> {
    pub(super) fn eval(&mut self, Eval { file, name, steps }: &Eval) -> Outcome {
        let Some(source) = self.read(file) else { return Ok(()) };
        let result = self.with_report(&source, |run, arena, report| {
            run.report_aside(arena, &source, report);
            (report.status() == Status::Accepted).then(|| eval::run(report, name, *steps))
        });
        match result {
            None => {}
            Some(Ok(value)) => self.print_value(name, &value),
            Some(Err(Stopped { output, error })) => {
                if !output.is_empty() {
                    self.print_value(name, &output);
                }
                self.console.diagnose(&source, &[diagnostic(&source, &error)]);
            }
        }
        Ok(())
    }

    fn print_value(&mut self, name: &str, value: &str) {
        let line_end = if value.is_empty() || value.ends_with('\n') { "" } else { "\n" };
        self.console.print(format_args!("{value}{line_end}"));
        self.console.record(&Record::Value { name, value });
    }
}

fn diagnostic(source: &Source, error: &EvalError) -> Diagnostic {
    let report = |code, span| Diagnostic::new(code, span, error.to_string());
    match error {
        EvalError::NoSuchBinding(name) => no_such_name(source, "binding", name),
        EvalError::MatchFailure { span, .. } => report(codes::EVALUATION_FAILED, *span),
        EvalError::Budget(_) => {
            report(codes::EVALUATION_LIMIT, Span::NONE).note("`--steps` allows more")
        }
        EvalError::Memory => report(codes::EVALUATION_LIMIT, Span::NONE),
        EvalError::WentWrong(_) => report(codes::EVALUATION_WRONG, Span::NONE),
        EvalError::ErrorCalled(_)
        | EvalError::Loop
        | EvalError::Forged(_)
        | EvalError::UnknownPrimitive(_)
        | EvalError::MistypedPrimitive(_) => report(codes::EVALUATION_FAILED, Span::NONE),
    }
}
