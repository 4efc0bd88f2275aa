//! The problems of a goal file or a program.

use coax_core_ir::{Arena, Rigidity, TyVar};
use coax_elaborator::{ProblemForm, Problems};
use rustc_hash::FxHashSet;

use super::{Problem, as_variable, for_each_scope, parts, scopes, sides};
use crate::diagnostics::codes::{USAGE, no_such_name};
use crate::source::FilesOf;
use crate::supervise::{Scrutiny, supervise};
use crate::{Diagnostic, Entailment, Language, Options, Source, Span, Status, Wanted};

/// The equality problems of a program as a self-contained goal file, with a goal for each binding
/// that has any. With a `name`, those of that binding or goal alone.
///
/// Each flexible variable is replaced by the value that inference found for it.
///
/// # Errors
///
/// The source cannot be read in full, has errors and no goal, or lacks the name.
pub fn goals(
    source: &Source,
    name: Option<&str>,
    options: &Options<'_>,
) -> Result<String, Vec<Diagnostic>> {
    let storage = crate::Storage::new();
    let arena = Arena::new(&storage);
    Ok(Problem::of_source(arena, source, name, ProblemForm::Solved, options)?
        .pruned()
        .to_text(arena))
}

impl<'a> Problem<'a> {
    pub(crate) fn of_source(
        arena: Arena<'a>,
        source: &Source,
        name: Option<&str>,
        form: ProblemForm,
        options: &Options<'_>,
    ) -> Result<Problem<'a>, Vec<Diagnostic>> {
        if let Some(fault) = source.fault() {
            return Err(vec![fault]);
        }
        let Some(input) = source.input() else {
            let message =
                format!("`{}` is Core, which holds proofs and asks for none", source.name());
            return Err(vec![Diagnostic::new(USAGE, Span::NONE, message)]);
        };
        let (problems, _) =
            supervise(source.name(), options, Scrutiny::Contradictions, |options| {
                coax_elaborator::problems(arena, input, &FilesOf(source), options, form)
            });
        let Problems { theory, mut goals, subjects, diagnostics, .. } =
            problems.map_err(|it| vec![it])?;
        // A type error is one more goal, but a program that was not read in full has gaps.
        let status = diagnostics.iter().map(Status::of).max().unwrap_or_default();
        if status >= Status::Unread || status != Status::Accepted && goals.is_empty() {
            return Err(diagnostics);
        }
        if let Some(name) = name {
            if !subjects.contains(&arena.name(name)) {
                return Err(vec![no_such_name(source, "binding or goal", name)]);
            }
            goals.retain(|goal| arena.text(goal.name) == name);
        }
        if !matches!(source.language(), Language::Goals | Language::Goal { .. }) {
            goals.iter_mut().for_each(|goal| tidy(arena, &mut goal.entailment));
        }
        Ok(Problem::new(&theory, goals))
    }
}

/// Binds the free variables of a binding's goal, and removes the scopes that make no difference.
///
/// Scopes matter for flexible variables: one is untouchable under a given, and no inner variable
/// may escape into it. Without any, the variables may as well all be outermost.
fn tidy<'a>(arena: Arena<'a>, root: &mut Entailment<'a>) {
    let mut variables: Vec<_> = parts(sides(root)).into_iter().filter_map(as_variable).collect();
    variables.sort_by_key(|&var| arena.var(var).index());
    let is_flexible = |var: &TyVar<'a>| var.rigidity == Rigidity::Flexible;
    let has_flexible = variables.iter().any(is_flexible);
    for_each_scope(root, &mut |scope| {
        scope.variables.retain(|var| has_flexible && !is_flexible(var))
    });
    root.variables.clear();
    let inner: FxHashSet<_> = scopes(root).flat_map(|it| &it.variables).map(|var| var.id).collect();
    variables.retain(|var| !inner.contains(&var.id));
    root.variables = variables;
    for_each_scope(root, &mut |scope| {
        let mut pending = std::mem::take(&mut scope.wanteds);
        pending.reverse();
        while let Some(mut wanted) = pending.pop() {
            let is_only = !has_flexible && pending.is_empty() && scope.wanteds.is_empty();
            match &mut wanted {
                Wanted::Nested(it)
                    if is_only || it.variables.is_empty() && it.givens.is_empty() =>
                {
                    scope.givens.append(&mut it.givens);
                    pending.extend(it.wanteds.drain(..).rev());
                }
                _ => scope.wanteds.push(wanted),
            }
        }
    });
}
