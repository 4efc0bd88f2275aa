//! The error for a class constraint that nothing provides.

use coax_core_ir::{Span, Type, TypeShape};
use coax_solver::{Answer, Surrender};

use super::givens::Sorts;
use super::naming::Bound;
use super::{listed, remark_at};
use crate::Diagnostic;
use crate::infer::constraints::{Progress, Reason, ScopeId, WantedDictionary};
use crate::infer::variables::as_flexible;
use crate::infer::{Inference, codes};
use crate::syntax::{Extension, unsupported};

/// An ambiguous constraint names this many of the instances that it could mean.
const MOST_CANDIDATES_SHOWN: usize = 3;

impl<'a> Inference<'a> {
    pub(in crate::infer::constraints) fn dictionary_error(
        &mut self,
        wanted: WantedDictionary<'a>,
        path: &[ScopeId],
    ) -> Diagnostic {
        let (ty, origin) = (self.context.resolve(wanted.ty), wanted.origin);
        // Reducing the arguments again shows whether some step was out of the solver's reach.
        if ty.has_family() && wanted.progress != Progress::OutOfBudget {
            self.prover().expose_arguments(ty);
        }
        let surrender = match self.context.no_proof() {
            _ if wanted.progress == Progress::OutOfBudget => Some(Surrender::Budget(Vec::new())),
            Answer::GaveUp(surrender) if ty.has_family() => Some(surrender),
            _ if path.iter().any(|&scope| !self.constraints[scope].givens.is_empty()) => {
                self.prover().doubt_about_arguments(ty)
            }
            _ => None,
        };
        if let Some(surrender) = surrender {
            self.name_variables(&[wanted.original], path);
            let [original] = self.show([wanted.original]);
            return self.surrender_error(&original, &surrender, origin);
        }
        let givens = self.givens_in(path, Sorts::All);
        let types: Vec<_> = [ty, wanted.original].into_iter().chain(givens.types()).collect();
        let bound = self.name_variables(&types, path);
        let [shown, original] = self.show([ty, wanted.original]);
        let purpose = match wanted.subclass.map(|head| self.show([head])) {
            Some([head]) => format!("wanted as a superclass of `{head}`"),
            None => self.wanted_by(origin.reason, path),
        };
        let remark =
            if shown == original { purpose } else { format!("{purpose}, for `{original}`") };
        let mut error = self.diagnose(wanted, &bound);
        error.labels.insert(0, (origin.span, remark));
        error.labels.retain(|&(span, _)| span != Span::NONE);
        let is_of_function = ty.spine().1.last().is_some_and(|it| it.as_function().is_some());
        if is_of_function
            && shown == original
            && error.code == codes::MISSING_INSTANCE
            && !self.constraints[path[0]].is_derived
        {
            error = error.note("this is about a function: perhaps one has too few arguments");
        }
        if self.constraints[path[0]].is_derived && ty.has_variable() {
            error = error.note("with `deriving instance`, that context is written out");
        }
        if ty.has_variable() && error.code != codes::AMBIGUOUS_TYPE {
            error = self.with_givens(error, &givens);
            error = self.with_binders(error, &bound, &[], &types);
        }
        error
    }

    /// The sort of failure, with what is special to it.
    fn diagnose(&mut self, wanted: WantedDictionary<'a>, bound: &[Bound<'a>]) -> Diagnostic {
        let (ty, origin) = (self.context.resolve(wanted.ty), wanted.origin);
        let [shown] = self.show([ty]);
        let matching = self.class_solver().matching_instances(ty);
        let arguments = self.written_parts(ty);
        let is_unknown = |it: &Type<'a>| {
            as_flexible(it.head()).is_some() || it.has_family() && it.has_flexible()
        };
        if matching.is_empty() && !arguments.iter().any(is_unknown) {
            let error = self.error_at(
                codes::MISSING_INSTANCE,
                origin,
                format!("no instance or given provides `{shown}`"),
            );
            return self.advise_on_missing(error, &arguments, bound);
        }
        if ty.has_flexible() && self.rules.has(Extension::ExtendedDefaultRules) {
            return unsupported(origin.span, "defaulting under `ExtendedDefaultRules`");
        }
        if ty.has_flexible() {
            let error = self.error_at(
                codes::AMBIGUOUS_TYPE,
                origin,
                format!("nothing determines the type in `{shown}`"),
            );
            return if origin.reason.ambiguity_of().is_some() {
                error
            } else {
                self.advise_on_ambiguous(error, ty)
            };
        }
        let mut error = self.error_at(
            codes::OVERLAPPING_INSTANCES,
            origin,
            format!("more than one instance may fit `{shown}`"),
        );
        for fit in &matching {
            let head = self.show_declared(fit.instance.head);
            error = remark_at(error, fit.instance.span, format!("the instance `{head}` fits"));
        }
        let rivals = self.class_solver().blocking_instances(&matching, ty);
        for rival in &rivals {
            let head = self.show_declared(rival.head);
            error = remark_at(
                error,
                rival.span,
                format!("the instance `{head}` fits for some values of the variables"),
            );
        }
        error.note(match rivals.is_empty() {
            true => "one is chosen only if it is more specific, and is `OVERLAPPING` or the other `OVERLAPPABLE`".into(),
            false => format!("a context with `{shown}` would leave the choice to the caller"),
        })
    }

    /// The written arguments of a constraint, or all of it if its class is not known.
    fn written_parts(&self, constraint: Type<'a>) -> Vec<Type<'a>> {
        match self.environment.class_of(constraint) {
            Some(_) => constraint.spine().1,
            None => constraint.parts().collect(),
        }
    }

    fn advise_on_missing(
        &mut self,
        mut error: Diagnostic,
        arguments: &[Type<'a>],
        bound: &[Bound<'a>],
    ) -> Diagnostic {
        let family = arguments.iter().find(|it| matches!(it.shape(), TypeShape::Family(..)));
        if let Some(mut obstacle) = family.and_then(|&it| self.stuck_family(it)) {
            error.labels.append(&mut obstacle.labels);
            error = error.note(obstacle.clause);
        }
        let free = self.free_variables(arguments.to_vec());
        let binders = bound.iter().filter(|it| free.contains(it.var) && !free.is_in_a_kind(it.var));
        let innermost = binders.max_by_key(|it| self.context.unknowns.level_of(it.var));
        let holder = match innermost.map(|it| it.origin.reason) {
            Some(Reason::Match(constructor)) => {
                format!("the constructor `{}`", self.text(constructor))
            }
            Some(Reason::Instance) => "the instance".into(),
            Some(reason @ (Reason::Signature(_) | Reason::Method(_) | Reason::Argument(_))) => {
                self.describe(reason)
            }
            _ => return error,
        };
        error.note(format!("{holder} could have it in its context"))
    }

    fn advise_on_ambiguous(&mut self, mut error: Diagnostic, constraint: Type<'a>) -> Diagnostic {
        let candidates = self.class_solver().unifying_instances(constraint);
        let heads =
            candidates.iter().take(MOST_CANDIDATES_SHOWN).map(|it| self.show_declared(it.head));
        let heads: Vec<_> = heads.collect();
        if !heads.is_empty() {
            let others = if candidates.len() > heads.len() { ", among others" } else { "" };
            error = error.note(format!("it could be {}{others}", listed(&heads, "or")));
        }
        let free = self.free_variables([constraint]);
        let unknowns = free.flexible().filter(|&var| !free.is_in_a_kind(var));
        let unknowns: Vec<_> =
            unknowns.map(|var| self.show([self.arena.var(var)]).concat()).collect();
        if unknowns.is_empty() {
            return error;
        }
        error.note(format!(
            "a type annotation or application could choose {}",
            listed(&unknowns, "and")
        ))
    }
}
