//! The terms that change a type but not a value: `coerce`, and the methods that are derived by it.

use coax_core_ir::{Binder, Equation, Name, Span, Type, TypeShape};
use coax_solver::types::instantiate;

use crate::infer::constraints::Reason;
use crate::infer::draft::{Argument, Draft, Shape};
use crate::infer::environment::Scheme;
use crate::infer::{Inference, Inferred, Reported};

impl<'a> Inference<'a> {
    /// The value of `coerce`, whose type is `scheme`. It is a cast by the proof in its dictionary.
    pub(in crate::infer) fn coerce_function(
        &mut self,
        scheme: Scheme<'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let (arena, span) = (self.arena, Span::NONE);
        let origin = Reason::Signature(self.known().coerce).at(span);
        self.under_scheme(scheme, origin, |this, function, _| {
            let (from, to) = function.as_function().ok_or(Reported)?;
            let value = arena.value_var(this.hints.value, from);
            let proof = this.want_equation(arena.coercible(from, to), origin);
            let body = this.draft(span, Shape::Local(value.id)).cast(arena, span, proof);
            Ok(this.draft(span, Shape::Lambda(arena.slice(&[Binder::Value(value)]), body)))
        })
    }

    /// The method `name` at the type `needed`, coerced from its type `found` in the instance `source`.
    ///
    /// The two types have the same variables, but their contexts may differ. So the source's is
    /// wanted under the other, and only what follows the contexts is coerced.
    pub(super) fn coerced_method(
        &mut self,
        span: Span,
        name: Name,
        source: Type<'a>,
        Equation { left: mut found, right: needed }: Equation<'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let (arena, known, origin) = (self.arena, self.known(), Reason::Coerced(name).at(span));
        self.under_scheme(Scheme::of(needed), origin, |this, needed, frames| {
            let mut arguments: Vec<_> = source.spine().1.into_iter().map(Argument::Type).collect();
            arguments.push(Argument::Value(this.want_dictionary(source, origin)));
            for own in frames.arguments(arena) {
                arguments.push(match (own, found.shape()) {
                    (Argument::Type(ty), TypeShape::Forall(_, body)) => {
                        found = instantiate(arena, body, &[ty]);
                        own
                    }
                    _ => {
                        let (predicate, rest) =
                            this.environment.as_qualified(found).ok_or(Reported)?;
                        found = rest;
                        this.want(predicate, origin)
                    }
                });
            }
            let method = this.draft(span, Shape::Global(name)).applied(arena, span, &arguments);
            let constraint = arena.apps(arena.con(known.coercible), &[arena.star(), found, needed]);
            let dictionary = Argument::Value(this.want_dictionary(constraint, origin));
            let all = [
                Argument::Type(found),
                Argument::Type(needed),
                dictionary,
                Argument::Value(method),
            ];
            Ok(this.draft(span, Shape::Global(known.coerce)).applied(arena, span, &all))
        })
    }
}
