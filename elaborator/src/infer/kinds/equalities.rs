//! Kinds that unification cannot make identical, though a family or a given may make them equal.
//!
//! With `type instance F Int = Bool`, `True` may stand where an `F Int` is needed. It is cast to
//! that kind, and `Bool ~ F Int` is *deferred*. A cast holds no proof, so only the verdict matters.
//! What the axioms alone do not settle is an error in a declaration, and a wanted in a binding.

use coax_core_ir::{Equation, Kind, Span, Type};
use coax_solver::{Answer, Level};

use super::Kinds;
use super::visibility::erase_marks;
use crate::Diagnostic;
use crate::infer::{Inferred, codes};

/// `ty` has the kind on the left, and is used at the kind on the right.
#[derive(Clone, Copy)]
pub(super) struct Deferred<'a> {
    pub(super) span: Span,
    pub(super) kinds: Equation<'a>,
    ty: Type<'a>,
    has_given_up: bool,
}

impl<'a> Kinds<'_, 'a> {
    /// `ty`, which has the kind `actual`, as a type of the kind `expected`.
    pub(super) fn at_kind(
        &mut self,
        span: Span,
        ty: Type<'a>,
        actual: Kind<'a>,
        expected: Kind<'a>,
    ) -> Inferred<Type<'a>> {
        match self.try_at_kind(span, ty, actual, expected) {
            Some(ty) => Ok(ty),
            None => self.kind_mismatch(span, ty, actual, expected),
        }
    }

    /// Like [`at_kind`](Self::at_kind), but leaves the error to the caller.
    pub(super) fn try_at_kind(
        &mut self,
        span: Span,
        ty: Type<'a>,
        actual: Kind<'a>,
        expected: Kind<'a>,
    ) -> Option<Type<'a>> {
        if self.context.unify_kinds(actual, expected) {
            return Some(ty);
        }
        let kinds = Equation::new(actual, expected)
            .map(|kind| erase_marks(self.arena, self.context.resolve(kind)));
        let has_givens = self.context.unknowns.touchable_from > Level::default();
        let may_be_equal = [kinds.left, kinds.right]
            .iter()
            .any(|kind| kind.has_family() || has_givens && kind.has_variable());
        if !may_be_equal || kinds.left == kinds.right {
            return None;
        }
        let unsolved = self.unsolved(vec![Deferred { span, kinds, ty, has_given_up: false }]);
        self.state.deferred.extend(unsolved);
        Some(self.context.resolve(self.arena.cast(kinds.left, kinds.right, ty)))
    }

    /// Requires the very kind `expected`, for a place where no cast can stand.
    pub(in crate::infer) fn expect_kind(
        &mut self,
        span: Span,
        ty: Type<'a>,
        actual: Kind<'a>,
        expected: Kind<'a>,
    ) -> Inferred<()> {
        if self.context.unify_kinds(actual, expected) {
            return Ok(());
        }
        self.kind_mismatch(span, ty, actual, expected)
    }

    fn kind_mismatch<T>(
        &mut self,
        span: Span,
        ty: Type<'a>,
        actual: Kind<'a>,
        expected: Kind<'a>,
    ) -> Inferred<T> {
        let (actual, expected) = (self.context.resolve(actual), self.context.resolve(expected));
        let mut results = std::iter::successors(Some(actual), |kind| Some(kind.as_function()?.1));
        let missing = results.position(|result| result == expected);
        let [ty, actual, expected] = self.show([ty, actual, expected]);
        let message = format!("`{ty}` has kind `{actual}`, but `{expected}` is needed");
        let error = Diagnostic::new(codes::KIND_MISMATCH, span, message);
        Err(self.report(match missing {
            None | Some(0) => error,
            Some(1) => error.note(format!("`{ty}` needs one more argument")),
            Some(count) => error.note(format!("`{ty}` needs {count} more arguments")),
        }))
    }

    /// Tries again what was deferred. That may determine unknown kinds, so it comes before those
    /// are generalised or their variables go out of scope.
    pub(in crate::infer) fn retry_deferred(&mut self) {
        let mut bindings = None;
        while !self.state.deferred.is_empty() && bindings != Some(self.context.unknowns.bindings) {
            bindings = Some(self.context.unknowns.bindings);
            let deferred = std::mem::take(&mut self.state.deferred);
            self.state.deferred = self.unsolved(deferred);
        }
    }

    /// The deferred equalities and their places, for a goal that may prove them from its givens.
    pub(in crate::infer) fn take_deferred(&mut self) -> Vec<(Equation<'a>, Span)> {
        self.retry_deferred();
        self.state.deferred.drain(..).map(|it| (it.kinds, it.span)).collect()
    }

    /// Reports the first deferred equality that has no proof even now.
    pub(in crate::infer) fn require_deferred(&mut self) -> Inferred<()> {
        self.retry_deferred();
        let Some(&Deferred { span, kinds, ty, has_given_up }) = self.state.deferred.first() else {
            return Ok(());
        };
        if !has_given_up {
            return self.kind_mismatch(span, ty, kinds.left, kinds.right);
        }
        let [left, right] = self.show([kinds.left, kinds.right]);
        let error = Diagnostic::new(codes::GAVE_UP, span, format!("gave up on `{left} ~ {right}`"));
        Err(self.report(error.label(span, "wanted by the kind of this type")))
    }

    /// Ends a group of declarations, whose errors start at `first`. A kind equality that the solver
    /// gave up on may be the cause of any mismatch among them.
    pub(in crate::infer) fn doubt_mismatches(&mut self, first: usize) {
        if !std::mem::take(&mut self.state.has_given_up) {
            return;
        }
        for error in &mut self.diagnostics[first..] {
            if error.code == codes::KIND_MISMATCH {
                let message = "gave up on the kinds of this declaration";
                *error = Diagnostic::new(codes::GAVE_UP, error.span, message)
                    .note(format!("as far as the solver came, {}", error.message));
            }
        }
    }

    /// Those that the solver cannot prove without givens. They have a budget of their own.
    fn unsolved(&mut self, mut deferred: Vec<Deferred<'a>>) -> Vec<Deferred<'a>> {
        let context = &mut *self.context;
        let wanteds: Vec<_> =
            deferred.iter().map(|it| it.kinds.map(|kind| context.resolve(kind))).collect();
        let steps_left = context.allow(u64::MAX);
        self.session.enter(context, &[]);
        let mut answers = self.session.solve(context, &wanteds).into_iter();
        self.session.leave(context);
        context.allow(steps_left);
        deferred.retain_mut(|it| {
            let answer = answers.next();
            it.has_given_up = !matches!(answer, Some(Answer::Proved(_) | Answer::Unproved));
            self.state.has_given_up |= it.has_given_up;
            !matches!(answer, Some(Answer::Proved(_)))
        });
        deferred
    }
}
