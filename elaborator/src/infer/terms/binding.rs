//! Bindings: those with a signature are checked, and the others inferred and generalised.

use coax_core_ir::{Name, Span, Type, Unique, Var};

use super::generalise::{Generalisation, Restriction};
use super::partial::partial_signature;
use crate::infer::constraints::Reason;
use crate::infer::draft::{self, Draft, Frames, Shape};
use crate::infer::environment::{Scheme, Value};
use crate::infer::{Inference, Inferred, Reported};
use crate::resolve::codes::PATTERN_SYNONYM;
use crate::resolved::{Binding, BindingForm, ExprShape, Group, PatternSynonym, Unit, Variable};
use crate::syntax::Extension;

/// A binding with its type and its draft.
pub(in crate::infer) struct Bound<'a> {
    pub(in crate::infer) span: Span,
    pub(in crate::infer) variable: Variable,
    pub(in crate::infer) ty: Type<'a>,
    pub(in crate::infer) value: &'a Draft<'a>,
}

impl Variable {
    pub(in crate::infer) fn name(self) -> Name {
        match self {
            Variable::Local(local) => local.name,
            Variable::Global(name) => name,
        }
    }

    fn shape<'a>(self) -> Shape<'a> {
        match self {
            Variable::Local(local) => Shape::Local(local.id),
            Variable::Global(name) => Shape::Global(name),
        }
    }
}

impl<'a> Inference<'a> {
    pub(in crate::infer) fn define_global(&mut self, name: Name, scheme: Scheme<'a>) {
        self.define(Variable::Global(name), Shape::Global(name), scheme);
    }

    pub(super) fn define(&mut self, variable: Variable, shape: Shape<'a>, scheme: Scheme<'a>) {
        let value = Value::Term(self.draft(Span::NONE, shape), scheme);
        self.kind_state.binders.note_owner(variable.name());
        match variable {
            Variable::Local(local) => self.environment.locals.insert(local.id, value),
            Variable::Global(name) => self.environment.globals.insert(name, value),
        };
    }

    pub(super) fn value_of(&self, variable: Variable) -> Inferred<Value<'a>> {
        let value = match variable {
            Variable::Local(local) => self.environment.locals.get(&local.id),
            Variable::Global(name) => self.environment.globals.get(&name),
        };
        value.copied().ok_or(Reported)
    }

    /// Brings a binding with a signature into scope, before any body is looked at.
    pub(in crate::infer) fn declare_signature(
        &mut self,
        binding: &Binding<'a>,
    ) -> Inferred<Option<Scheme<'a>>> {
        let Some(signature) = binding.signature else { return Ok(None) };
        if let ExprShape::Matcher(synonym) = binding.value.shape {
            let (ty, matcher) =
                (self.check_pattern_type(signature, synonym)?, binding.variable.name());
            return Ok(Some(self.declare_pattern_synonym(binding.span, matcher, synonym, ty)));
        }
        let scheme = self.check_signature(signature)?;
        self.define(binding.variable, binding.variable.shape(), scheme);
        Ok(Some(scheme))
    }

    pub(super) fn local_group(&mut self, group: &Group<'a>) -> Inferred<&'a [draft::Binding<'a>]> {
        for binding in group.units.iter().flat_map(|unit| unit.bindings) {
            self.declare_signature(binding)?;
        }
        let mut bindings = Vec::new();
        for unit in group.units {
            for Bound { variable, ty, value, .. } in self.unit(unit)? {
                if let Variable::Local(local) = variable {
                    let var = Var { id: local.id, name: local.name, ty };
                    bindings.push(draft::Binding { var, value });
                }
            }
        }
        Ok(self.arena.slice(&bindings))
    }

    pub(in crate::infer) fn unit(&mut self, unit: &Unit<'a>) -> Inferred<Vec<Bound<'a>>> {
        if let Some((binding, synonym)) = unit.bindings.iter().find_map(as_matcher) {
            if unit.recursive {
                let name = self.text(synonym.name);
                let message = format!("the pattern synonym `{name}` is defined in terms of itself");
                return self.fail(PATTERN_SYNONYM, binding.span, message);
            }
            return Ok(vec![match binding.signature {
                Some(signature) => self.check_matcher(binding, synonym, signature.ty.span)?,
                None => self.infer_matcher(binding, synonym)?,
            }]);
        }
        match unit.bindings {
            &[Binding { form: BindingForm::OfSynonym, span, variable, ref value, .. }] => {
                let Value::Term(_, scheme) = self.value_of(variable)? else {
                    return Ok(Vec::new());
                };
                let value = self.check_scheme(value, scheme, Reason::Annotation.at(span))?;
                Ok(vec![Bound { span, variable, ty: scheme.closed(self.arena), value }])
            }
            [binding @ Binding { signature: Some(signature), .. }] => {
                let (_, scheme) = self.variable(binding.span, binding.variable)?;
                Ok(vec![self.check_binding(binding, scheme, signature.ty.span)?])
            }
            _ => self.infer_unit(unit),
        }
    }

    pub(super) fn check_binding(
        &mut self,
        binding: &Binding<'a>,
        scheme: Scheme<'a>,
        signature: Span,
    ) -> Inferred<Bound<'a>> {
        let Binding { span, variable, .. } = *binding;
        self.check_ambiguity(scheme, Reason::Ambiguity(variable.name()).at(signature));
        let origin = Reason::Signature(variable.name()).at(signature);
        let value = self.check_scheme(&binding.value, scheme, origin)?;
        Ok(Bound { span, variable, ty: scheme.closed(self.arena), value })
    }

    fn infer_unit(&mut self, unit: &Unit<'a>) -> Inferred<Vec<Bound<'a>>> {
        let outer = self.constraints.current;
        let Some(first) = unit.bindings.iter().min_by_key(|binding| binding.span.start) else {
            return Ok(Vec::new());
        };
        let is_top_level = matches!(first.variable, Variable::Global(_));
        let is_partial = unit.bindings.iter().any(|it| partial_signature(it).is_some());
        let mut general = (is_top_level
            || is_partial
            || unit.closed
            || !self.rules.has(Extension::MonoLocalBinds))
        .then(|| self.open_scope(Reason::Inferred(first.variable.name()).at(first.span)))
        .map(Generalisation::of);
        let (bounds, calls) = self.infer_monomorphically(unit, general.as_mut())?;
        if let Some(general) = &mut general {
            let types: Vec<_> = bounds.iter().map(|bound| bound.ty).collect();
            self.generalise(general, &types, self.restriction(unit));
        }
        self.close_scopes_to(outer);
        let finished = bounds.into_iter().enumerate().map(|(position, bound)| {
            let (scheme, frames) = match &general {
                Some(general) => general.at(self, bound.ty),
                None => (Scheme::of(bound.ty), Frames::default()),
            };
            if !scheme.quantifiers.variables.is_empty() {
                let reason = Reason::InferredAmbiguity(bound.variable.name());
                self.check_ambiguity(scheme, reason.at(first.span));
            }
            self.finish_binding(bound, scheme, &frames, calls.get(position).copied())
        });
        Ok(finished.collect())
    }

    fn restriction(&self, unit: &Unit<'a>) -> Restriction {
        let is_restricted = |binding: &Binding<'a>| match partial_signature(binding) {
            Some(signature) => !signature.is_open,
            None => {
                self.rules.has(Extension::MonomorphismRestriction)
                    && binding.form != BindingForm::Function
            }
        };
        if unit.bindings.iter().any(is_restricted) {
            Restriction::Applies
        } else {
            Restriction::Waived
        }
    }

    /// Gives a binding its final type. Its recursive `call` passes on what `frames` bind.
    fn finish_binding(
        &mut self,
        bound: Bound<'a>,
        scheme: Scheme<'a>,
        frames: &Frames<'a>,
        call: Option<Unique>,
    ) -> Bound<'a> {
        let (arena, Bound { span, variable, value, .. }) = (self.arena, bound);
        if let Some(call) = call {
            let function = self.draft(span, variable.shape());
            let recursive = function.applied(arena, span, &frames.arguments(arena));
            self.constraints.fillings.set(call.index(), recursive);
        }
        self.define(variable, variable.shape(), scheme);
        Bound { span, variable, ty: scheme.closed(arena), value: frames.wrap(arena, span, value) }
    }

    /// Infers one type for each binding. In a recursive unit, each also has a hole for its calls.
    fn infer_monomorphically(
        &mut self,
        unit: &Unit<'a>,
        mut general: Option<&mut Generalisation<'a>>,
    ) -> Inferred<(Vec<Bound<'a>>, Vec<Unique>)> {
        let (mut assumed, mut calls) = (Vec::new(), Vec::new());
        for binding in unit.bindings {
            let ty = match partial_signature(binding).zip(general.as_deref_mut()) {
                Some((signature, general)) => self.assume_partial_signature(signature, general)?,
                None if unit.recursive => self.fresh_type(),
                None => continue,
            };
            assumed.push(ty);
            if unit.recursive {
                let call = self.arena.unique();
                self.define(binding.variable, Shape::Hole(call), Scheme::of(ty));
                calls.push(call);
            }
        }
        let bounds = unit.bindings.iter().enumerate().map(|(position, binding)| {
            let (value, ty) = match assumed.get(position) {
                Some(&ty) => (self.check(&binding.value, ty)?, ty),
                None if binding.form == BindingForm::Pattern => self.projection(&binding.value)?,
                None => self.infer(&binding.value)?,
            };
            Ok(Bound { span: binding.span, variable: binding.variable, ty, value })
        });
        Ok((bounds.collect::<Inferred<_>>()?, calls))
    }
}

fn as_matcher<'a>(binding: &'a Binding<'a>) -> Option<(&'a Binding<'a>, &'a PatternSynonym<'a>)> {
    if let ExprShape::Matcher(synonym) = binding.value.shape {
        Some((binding, synonym))
    } else {
        None
    }
}
