//! The Paterson conditions, which make the search through instances and quantified givens end.

use coax_core_ir::{Span, Type, TypeShape};

use super::Kinds;
use crate::Diagnostic;
use crate::conditions::{NotSmaller, is_smaller};
use crate::infer::environment::{Predicate, conclusion};
use crate::infer::erasure::without_casts;
use crate::infer::{Inferred, codes};
use crate::syntax::Extension;

impl<'a> Kinds<'_, 'a> {
    /// Each constraint of `context` must be smaller than the `head` that it leads to.
    pub(in crate::infer) fn check_termination(
        &mut self,
        span: Span,
        context: &[Predicate<'a>],
        head: Type<'a>,
    ) -> Inferred<()> {
        if self.rules.has(Extension::UndecidableInstances) {
            return Ok(());
        }
        let Some((arguments, _)) = self.measured_arguments(head) else { return Ok(()) };
        for constraint in context.iter().filter_map(|it| it.dictionary()).map(conclusion) {
            let Some((own, uncounted)) = self.measured_arguments(constraint) else { continue };
            let verdict = if constraint == head {
                Err(NotSmaller::TooLarge)
            } else {
                is_smaller(&own, uncounted, &arguments)
            };
            if let Err(reason) = verdict {
                return self.not_smaller(span, constraint, head, reason);
            }
        }
        Ok(())
    }

    /// The arguments of a constraint that can lead to others, and how many of the first add nothing
    /// to its size: its kinds, or the variable at the head of `c a`.
    fn measured_arguments(&mut self, constraint: Type<'a>) -> Option<(Vec<Type<'a>>, usize)> {
        let constraint = without_casts(self.arena, self.context.resolve(constraint));
        match constraint.head().shape() {
            TypeShape::Con(name) if self.classes.get(&name).is_some_and(|it| it.is_structural) => {
                None
            }
            TypeShape::Con(name) => {
                Some((constraint.spine().1, self.types.get(&name)?.kind_arity()))
            }
            TypeShape::Family(_, &[opaque]) => {
                let (class, arguments) = opaque.spine();
                Some(([&[class], &arguments[..]].concat(), usize::from(!class.has_family())))
            }
            _ => None,
        }
    }

    fn not_smaller<T>(
        &mut self,
        span: Span,
        constraint: Type<'a>,
        head: Type<'a>,
        reason: NotSmaller<'a>,
    ) -> Inferred<T> {
        let [constraint, head] = self.show([constraint, head]);
        let message = format!("`{constraint}` is no smaller than the head `{head}`");
        let error = Diagnostic::new(codes::INSTANCE_CONTEXT, span, message).note(match reason {
            NotSmaller::HasFamily => "it applies a type family".into(),
            NotSmaller::Multiplies(var) => {
                format!("`{}` occurs more often in it", self.text(var.name))
            }
            NotSmaller::TooLarge => "it has as many symbols, or more".into(),
        });
        Err(self.report(error.note("`UndecidableInstances` allows this")))
    }
}
