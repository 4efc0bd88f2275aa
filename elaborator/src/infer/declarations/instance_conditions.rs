//! The conditions on class instances: that a search ends, and that functional dependencies hold.

use coax_core_ir::{Span, Type};

use crate::Diagnostic;
use crate::infer::classes::{Class, Dependency, Instance};
use crate::infer::unifier::{Unifier, renamed_apart};
use crate::infer::variables::{FreeVariables, as_variable};
use crate::infer::{Inference, Inferred, codes};
use crate::syntax::Extension;

const UNDECIDABLE: &str = "`UndecidableInstances` allows this";

impl<'a> Inference<'a> {
    /// Checks an instance that is not yet in the environment.
    pub(super) fn check_instance(
        &mut self,
        instance: &Instance<'a>,
        class: &Class<'a>,
    ) -> Inferred<()> {
        self.kinds().check_termination(instance.span, instance.context, instance.head)?;
        for &dependency in class.dependencies {
            self.check_coverage(instance, class, dependency)?;
            self.check_consistency(instance, class, dependency)?;
        }
        Ok(())
    }

    /// The left of a dependency must determine each variable on its right. Under
    /// `UndecidableInstances`, it may do so by way of the context.
    fn check_coverage(
        &mut self,
        instance: &Instance<'a>,
        class: &Class<'a>,
        dependency: Dependency<'a>,
    ) -> Inferred<()> {
        let [from, to] = dependency.sides(instance.head);
        let (mut known, needed) = (FreeVariables::of(from), FreeVariables::of(to).list);
        let Some(&open) = needed.iter().rfind(|&&var| !known.contains(var)) else { return Ok(()) };
        let mut waiting = self.environment.determinations(self.arena, instance.context);
        let is_known = |known: &FreeVariables<'a>, types: &[Type<'a>]| {
            FreeVariables::of(types.iter().copied()).list.iter().all(|&var| known.contains(var))
        };
        while let Some(at) = waiting.iter().position(|it| is_known(&known, &it.from)) {
            let revealed = self.environment.revealed_variables(&waiting.swap_remove(at).to);
            revealed.list.into_iter().for_each(|var| known.add(var));
        }
        let still_open = needed.iter().rfind(|&&var| !known.contains(var));
        if still_open.is_none() && self.rules.has(Extension::UndecidableInstances) {
            return Ok(());
        }
        let [head, var] = self.show([instance.head, self.arena.var(*still_open.unwrap_or(&open))]);
        let message = format!(
            "`{head}` breaks the dependency {}: its left side does not determine `{var}`",
            self.show_dependency(class, dependency)
        );
        let error = Diagnostic::new(codes::FUNCTIONAL_DEPENDENCY, instance.span, message);
        Err(self.report(if still_open.is_none() {
            error.note(format!("the context does; {UNDECIDABLE}"))
        } else {
            error
        }))
    }

    /// Two instances that can agree on the left of a dependency must be able to agree on its right.
    fn check_consistency(
        &mut self,
        instance: &Instance<'a>,
        class: &Class<'a>,
        dependency: Dependency<'a>,
    ) -> Inferred<()> {
        let head = renamed_apart(self.arena, instance.variables).apply(self.arena, instance.head);
        let own = dependency.sides(head);
        for other in self.class_solver().determining_instances(class, dependency, head) {
            let theirs = dependency.sides(other.head);
            let mut unify = |left: &[Type<'a>], right: &[Type<'a>]| {
                let is_open = |ty| as_variable(ty).is_some();
                Unifier::of(&mut self.context, &self.environment, is_open, left, right)
                    .is_some_and(|it| it.is_finite)
            };
            if unify(&own[0], &theirs[0]) && !unify(&own.concat(), &theirs.concat()) {
                let ([one], [two]) = (self.show([other.head]), self.show([instance.head]));
                let dependency = self.show_dependency(class, dependency);
                let message =
                    format!("`{one}` and `{two}` together break the dependency {dependency}");
                let (first, second) = in_order_of_blame(other.span, instance.span);
                let error = Diagnostic::new(codes::FUNCTIONAL_DEPENDENCY, first, message);
                return Err(self.report(error.label(second, "the other instance")));
            }
        }
        Ok(())
    }

    fn show_dependency(&self, class: &Class<'a>, dependency: Dependency<'a>) -> String {
        let names = |side: &[usize]| {
            side.iter().map(|&at| self.text(class.variables[at].name)).collect::<Vec<_>>()
        };
        format!(
            "`{}`",
            [names(dependency.from), vec!["->"], names(dependency.to)].concat().join(" ")
        )
    }
}

/// Like GHC, this blames the one of two declarations that comes first in the text.
fn in_order_of_blame(earlier: Span, later: Span) -> (Span, Span) {
    if earlier == Span::NONE || later < earlier { (later, earlier) } else { (earlier, later) }
}
