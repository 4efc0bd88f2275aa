//! Shows the givens that are in scope at an error, each at the place that it comes from.

use coax_core_ir::{Span, Type};

use super::{listed, remark_at};
use crate::Diagnostic;
use crate::infer::Inference;
use crate::infer::constraints::{Origin, ScopeId};
use crate::infer::environment::Predicate;

/// The innermost givens are the likeliest to matter.
const MOST_GIVENS_SHOWN: usize = 8;

/// The givens of a message, outermost first.
pub(super) struct Givens<'a> {
    shown: Vec<(Predicate<'a>, Span, String)>,
    omitted: usize,
}

/// Which givens a message shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sorts {
    Equalities,
    All,
}

impl<'a> Givens<'a> {
    pub(super) fn types(&self) -> impl Iterator<Item = Type<'a>> {
        self.shown.iter().flat_map(|(predicate, ..)| predicate.types())
    }
}

impl<'a> Inference<'a> {
    pub(super) fn givens_in(&self, path: &[ScopeId], sorts: Sorts) -> Givens<'a> {
        let mut shown = Vec::new();
        for scope in path.iter().map(|&scope| &self.constraints[scope]) {
            for given in
                scope.given_dictionaries.iter().filter(|it| sorts == Sorts::All && it.is_assumed())
            {
                let Origin { span, reason } = scope.origin;
                shown.push((Predicate::Class(given.ty), span, self.describe(reason)));
            }
            for given in &scope.givens {
                let origin = &self.result.origins[&given.id];
                shown.push((
                    Predicate::Equal(given.equation),
                    origin.span,
                    origin.description.clone(),
                ));
            }
        }
        let omitted = shown.len().saturating_sub(MOST_GIVENS_SHOWN);
        Givens { shown: shown.split_off(omitted), omitted }
    }

    pub(super) fn with_givens(&mut self, mut error: Diagnostic, givens: &Givens<'a>) -> Diagnostic {
        for group in givens.shown.chunk_by(|one, next| (one.1, &one.2) == (next.1, &next.2)) {
            let shown: Vec<_> =
                group.iter().map(|(given, ..)| self.show_predicate(*given)).collect();
            let (_, span, description) = &group[0];
            error = remark_at(
                error,
                *span,
                format!("given {}, from {description}", listed(&shown, "and")),
            );
        }
        match givens.omitted {
            0 => error,
            1 => error.note("1 more given is in scope"),
            more => error.note(format!("{more} more givens are in scope")),
        }
    }
}
