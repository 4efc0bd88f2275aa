//! Names the type variables of a message, and says where each one is bound.
//!
//! A variable keeps the name that the program gave it. If two have one name, that of a signature
//! keeps it, and an existential or an inferred variable gets a number.

use coax_core_ir::{Name, TyVar, Type};
use rustc_hash::FxHashSet;

use super::listed;
use crate::Diagnostic;
use crate::infer::Inference;
use crate::infer::constraints::{Origin, Reason, ScopeId};
use crate::infer::display::show_all;

/// A variable of a scope, under the name that the program gave it.
#[derive(Clone, Copy)]
pub(super) struct Bound<'a> {
    pub(super) var: TyVar<'a>,
    pub(super) origin: Origin,
}

/// The lower it is, the better the claim of a scope's variables to their names.
fn rank(reason: Reason) -> u8 {
    match reason {
        Reason::Inferred(_) => 3,
        Reason::Match(_) => 2,
        Reason::Argument(_) | Reason::Use(_) => 1,
        _ => 0,
    }
}

impl<'a> Inference<'a> {
    /// Fixes the spellings for a message about `types` inside the scopes of `path`, and gives the
    /// variables of those scopes.
    pub(super) fn name_variables(
        &mut self,
        types: &[Type<'a>],
        path: &[ScopeId],
    ) -> Vec<Bound<'a>> {
        let origins = path.iter().rev().map(|&scope| self.constraints[scope].origin);
        let around: Vec<Name> = origins.filter_map(|origin| origin.reason.subject()).collect();
        let free = self.free_variables(types.iter().copied());
        let written = |var: TyVar<'a>| {
            let name = free
                .contains(var)
                .then(|| self.kind_state.binders.written_name(self.arena, var, &around));
            TyVar { name: name.flatten().unwrap_or(var.name), ..var }
        };
        let mut bound = Vec::new();
        for scope in path.iter().map(|&scope| &self.constraints[scope]) {
            // A name that the program uses is never given to another, even if it is not shown.
            let matters = |var: &TyVar<'a>| {
                free.contains(*var)
                    || rank(scope.origin.reason) == 0 && !self.kind_state.binders.is_opened(*var)
            };
            let skolems = scope.skolems.iter().copied().filter(matters);
            bound.extend(skolems.map(|var| Bound { var: written(var), origin: scope.origin }));
        }
        bound.sort_by_key(|it| rank(it.origin.reason));
        let mut taken = FxHashSet::default();
        let (mut spellings, numbered): (Vec<_>, Vec<_>) =
            bound.iter().map(|it| it.var).partition(|var| taken.insert(var.name));
        spellings.extend(numbered.into_iter().chain(free.list.iter().map(|&var| written(var))));
        let mut seen = FxHashSet::default();
        spellings.retain(|var| seen.insert(var.id));
        self.constraints.spellings = spellings;
        bound
    }

    /// A part of some declaration, whose variables have nothing to do with those of the message.
    pub(super) fn show_declared(&mut self, ty: Type<'a>) -> String {
        show_all(&mut self.context, &self.environment.types, &[], &[ty]).concat()
    }

    /// Says where the variables of `stuck` are bound, and any other of `shown` that has a number.
    pub(super) fn with_binders(
        &mut self,
        mut error: Diagnostic,
        bound: &[Bound<'a>],
        stuck: &[Type<'a>],
        shown: &[Type<'a>],
    ) -> Diagnostic {
        let (stuck, shown) =
            (self.free_variables(stuck.to_vec()), self.free_variables(shown.to_vec()));
        for group in bound.chunk_by(|one, next| one.origin.span == next.origin.span) {
            let (mut plain, Origin { span, reason }) = (Vec::new(), group[0].origin);
            let binder = self.describe_binder(reason);
            for &Bound { var, .. } in group.iter().filter(|it| shown.contains(it.var)) {
                let ([spelled], name) = (self.show([self.arena.var(var)]), self.text(var.name));
                if spelled != name && matches!(reason, Reason::Match(_)) {
                    error = error
                        .label(span, format!("`{spelled}` is the `{name}` that this match binds"));
                } else if spelled != name && !matches!(reason, Reason::Inferred(_)) {
                    error = error.note(format!("`{spelled}` is the `{name}` of {binder}"));
                } else if spelled != name || stuck.contains(var) && !stuck.is_in_a_kind(var) {
                    plain.push(spelled);
                }
            }
            if !plain.is_empty() && !matches!(reason, Reason::Goal(_)) {
                let verb = if plain.len() == 1 { "is" } else { "are" };
                error = error.note(format!("{} {verb} bound by {binder}", listed(&plain, "and")));
            }
        }
        error
    }

    fn describe_binder(&self, reason: Reason) -> String {
        match reason {
            Reason::Instance => "the instance".into(),
            Reason::Use(_) => {
                format!("a quantified constraint, wanted by {}", self.describe(reason))
            }
            _ => match reason.ambiguity_of() {
                Some(name) => self.describe_type_of(name),
                None => self.describe(reason),
            },
        }
    }
}
