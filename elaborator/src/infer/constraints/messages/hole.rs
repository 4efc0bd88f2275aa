//! The error for a typed hole: the type that is needed, and what is at hand to fill it.

use super::givens::Sorts;
use crate::Diagnostic;
use crate::infer::Inference;
use crate::infer::constraints::{ScopeId, TypedHole};
use crate::resolve::codes::HOLE;

impl<'a> Inference<'a> {
    pub(in crate::infer::constraints) fn hole_error(
        &mut self,
        hole: &TypedHole<'a>,
        path: &[ScopeId],
    ) -> Diagnostic {
        let ty = self.context.resolve(hole.ty);
        let (normal, givens) = (self.prover().normal_form(ty), self.givens_in(path, Sorts::All));
        let locals = hole.locals.iter().map(|&(_, ty)| ty);
        let types: Vec<_> = [ty, normal].into_iter().chain(locals).chain(givens.types()).collect();
        let bound = self.name_variables(&types, path);
        let (name, [shown, reduced]) = (self.text(hole.name), self.show([ty, normal]));
        let remark = match shown == reduced {
            true => format!("an expression of type `{shown}` is needed here"),
            false => {
                format!("an expression of type `{shown}` is needed here, where that is `{reduced}`")
            }
        };
        let mut error =
            Diagnostic::new(HOLE, hole.span, format!("the hole `{name}` has type `{shown}`"))
                .label(hole.span, remark);
        error = self.with_givens(error, &givens);
        if !hole.locals.is_empty() {
            let typed =
                |&(name, ty)| format!("{} :: {}", self.text(name), self.show([ty]).concat());
            let locals: Vec<_> = hole.locals.iter().map(typed).collect();
            error = error.note(format!("in scope: {}", super::listed(&locals, "and")));
        }
        self.with_binders(error, &bound, &[ty], &types)
    }
}
