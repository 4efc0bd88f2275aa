//! What the rest of inference asks of kind inference.

use coax_core_ir::{Equation, Kind, Name, Rigidity, Span, TyVar, Type};

use super::{Kinds, Place, TypeEntity};
use crate::infer::constraints::Reason;
use crate::infer::environment::{Predicate, Quantifiers, Scheme};
use crate::infer::{Inference, Inferred};
use crate::resolved::{self, Signature, TypeBinder};

impl<'a> Inference<'a> {
    pub(in crate::infer) fn kinds(&mut self) -> Kinds<'_, 'a> {
        Kinds {
            arena: self.arena,
            context: &mut self.context,
            session: &mut *self.session,
            state: &mut self.kind_state,
            meter: &mut self.meter,
            types: &mut self.environment.types,
            type_variables: &mut self.environment.type_variables,
            constructors: &self.environment.constructors,
            classes: &mut self.environment.classes,
            dictionary_family: &mut self.environment.dictionary_family,
            declarations: &mut self.declarations,
            diagnostics: &mut self.result.diagnostics,
            language: self.language,
            rules: self.rules,
            hints: self.hints,
            place: Place::Type,
            forall_body: None,
        }
    }

    /// Infers kinds. In a binding, the equalities that are left become wanteds of this scope.
    fn with_kinds<T>(&mut self, work: impl FnOnce(&mut Kinds<'_, 'a>) -> T) -> T {
        let result = work(&mut self.kinds());
        if self.kind_state.is_in_binding {
            for deferred in std::mem::take(&mut self.kind_state.deferred) {
                self.want_equation(deferred.kinds, Reason::Kind.at(deferred.span));
            }
        }
        result
    }

    /// Lets injectivity determine a declaration's unknown kinds, as it does the types of a binding.
    fn improve_deferred(&mut self) {
        let Some(span) = self.kind_state.deferred.first().map(|it| it.span) else { return };
        if self.kind_state.is_in_binding || self.environment.injective.is_empty() {
            return;
        }
        let root = self.open_root(span, self.hints.kind);
        self.open_scope(Reason::Kind.at(span));
        for deferred in self.kind_state.deferred.clone() {
            self.want_equation(deferred.kinds, Reason::Kind.at(deferred.span));
        }
        self.close_scopes_to(root);
        self.solve(root);
        self.kind_state.has_given_up |= self.constraints[root].is_cut_short;
        self.constraints.discard_inside(root);
    }

    /// Runs `work` with a tree of constraints open, which can take equalities between kinds.
    pub(in crate::infer) fn in_binding<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.kind_state.is_in_binding = true;
        let result = work(self);
        self.kind_state.is_in_binding = false;
        result
    }

    /// Ends the work on a declaration, which stands only if its deferred equalities hold.
    pub(in crate::infer) fn conclude_kinds<T>(&mut self, result: Inferred<T>) -> Inferred<T> {
        if result.is_err() {
            self.kind_state.deferred.clear();
        }
        self.kinds().require_deferred().and(result)
    }

    pub(in crate::infer) fn check_monotype(
        &mut self,
        written: &resolved::Type<'a>,
        expected: Kind<'a>,
    ) -> Inferred<Type<'a>> {
        self.with_kinds(|kinds| kinds.check_type_argument(written, expected))
    }

    pub(in crate::infer) fn check_value_type(
        &mut self,
        written: &resolved::Type<'a>,
    ) -> Inferred<Type<'a>> {
        self.with_kinds(|kinds| kinds.check_value_type(written))
    }

    pub(in crate::infer) fn check_signature(
        &mut self,
        signature: &Signature<'a>,
    ) -> Inferred<Scheme<'a>> {
        let open = self.kinds().one_level_in(|it| it.open_signature(signature, Rigidity::Rigid))?;
        self.improve_deferred();
        self.with_kinds(|kinds| kinds.close_signature(open))
    }

    pub(in crate::infer) fn check_context(
        &mut self,
        context: &[resolved::Type<'a>],
    ) -> Inferred<Vec<Predicate<'a>>> {
        self.with_kinds(|kinds| kinds.check_context(context))
    }

    pub(in crate::infer) fn check_predicate(
        &mut self,
        written: &resolved::Type<'a>,
    ) -> Inferred<Predicate<'a>> {
        self.with_kinds(|kinds| kinds.check_dictionary_type(written).map(Predicate::Class))
    }

    pub(in crate::infer) fn check_equation(
        &mut self,
        left: &resolved::Type<'a>,
        right: &resolved::Type<'a>,
    ) -> Inferred<Equation<'a>> {
        self.with_kinds(|kinds| kinds.check_equation(left, right))
    }

    pub(in crate::infer) fn bind_type_variables(
        &mut self,
        binders: &[TypeBinder<'a>],
        rigidity: Rigidity,
    ) -> Inferred<Vec<TyVar<'a>>> {
        self.with_kinds(|kinds| kinds.bind_type_variables(binders, rigidity))
    }

    pub(in crate::infer) fn quantifiers(
        &mut self,
        written: &[TyVar<'a>],
        types: &[Type<'a>],
    ) -> Inferred<Quantifiers<'a>> {
        self.improve_deferred();
        self.with_kinds(|kinds| kinds.quantifiers(written, types))
    }

    pub(in crate::infer) fn type_entity(
        &mut self,
        span: Span,
        name: Name,
    ) -> Inferred<&'a TypeEntity<'a>> {
        self.kinds().type_entity(span, name)
    }
}
