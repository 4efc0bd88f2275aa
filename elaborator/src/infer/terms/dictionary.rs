//! The values that classes and instances define: selectors, and functions that build dictionaries.

use coax_core_ir::{Binder, Equation, Name, Span, Type};
use rustc_hash::FxHashMap;

use super::Bound;
use crate::Diagnostic;
use crate::infer::classes::Given;
use crate::infer::constraints::{Origin, Reason};
use crate::infer::draft::{Argument, Draft, Shape};
use crate::infer::environment::{Instance, Predicate, Quantifiers, Scheme};
use crate::infer::{Inference, Inferred, Reported, codes};
use crate::resolved::{Author, Binding};
use coax_solver::types::quantify;

type Typed<'a> = (Type<'a>, &'a Draft<'a>);

/// Where the methods of an instance come from.
#[derive(Clone, Copy)]
pub(in crate::infer) enum Methods<'a> {
    /// Those that are missing are the class's defaults.
    Written(&'a [Binding<'a>]),
    /// From the instance of this constraint.
    Coerced(Type<'a>),
}

impl<'a> Inference<'a> {
    pub(in crate::infer) fn selector(
        &mut self,
        span: Span,
        class: Name,
        field: usize,
    ) -> Inferred<Typed<'a>> {
        let arena = self.arena;
        let class = *self.environment.classes.get(&class).ok_or(Reported)?;
        let head = arena.apps(arena.con(class.name), &self.as_types(class.variables));
        let dictionary = arena.value_var(self.hints.dictionary, head);
        let field_type = class.dictionary.fields[field].ty;
        let body =
            Given::new(head, self.subject(dictionary).value).field(arena, class, field, field_type);
        let types = class.variables.iter().map(|&var| Binder::Type(var));
        let binders: Vec<_> = types.chain([Binder::Value(dictionary)]).collect();
        let ty = quantify(arena, class.variables, arena.function(head, field_type));
        Ok((ty, self.draft(span, Shape::Lambda(arena.slice(&binders), body))))
    }

    pub(in crate::infer) fn dictionary_function(
        &mut self,
        instance: Instance<'a>,
        methods: Methods<'a>,
        author: Author,
    ) -> Inferred<Typed<'a>> {
        let (arena, span) = (self.arena, instance.span);
        let (root, is_derived) = (self.constraints.innermost(), author == Author::Deriving);
        (root.is_quiet, root.is_derived) = (is_derived, is_derived);
        let quantifiers = Quantifiers { variables: instance.variables, inferred: &[] };
        let scheme = Scheme { quantifiers, body: self.qualify(instance.context, instance.head) };
        let value = self.under_scheme(scheme, Reason::Instance.at(span), |this, _, frames| {
            let function = this.draft(span, Shape::Global(instance.name));
            this.dictionary(
                instance,
                function.applied(arena, span, &frames.arguments(arena)),
                methods,
            )
        })?;
        Ok((scheme.closed(arena), value))
    }

    /// An instance's dictionary, inside which `itself` is that dictionary.
    fn dictionary(
        &mut self,
        instance: Instance<'a>,
        itself: &'a Draft<'a>,
        methods: Methods<'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let (arena, span) = (self.arena, instance.span);
        let class = self.environment.class_of(instance.head).ok_or(Reported)?;
        let values = class.at(instance.head);
        let types: Vec<_> = instance.head.spine().1.into_iter().map(Argument::Type).collect();
        let mut arguments = types.clone();
        let origin = Reason::Instance.at(span);
        for predicate in class.context_at(arena, instance.head) {
            arguments.push(match predicate {
                Predicate::Class(ty) => {
                    Argument::Value(self.want_superclass(ty, instance.head, origin))
                }
                Predicate::Equal(_) => self.want(predicate, origin),
            });
        }
        let written = if let Methods::Written(bindings) = methods { bindings } else { &[] };
        let written: FxHashMap<_, _> = written.iter().map(|it| (it.variable.name(), it)).collect();
        for (method, ty) in class.methods.iter().zip(class.method_types()) {
            let (general, ty) = (ty, values.apply(arena, ty));
            arguments.push(Argument::Value(match (written.get(&method.name), method.default) {
                _ if let Methods::Coerced(source) = methods => {
                    let types = Equation::new(class.at(source).apply(arena, general), ty);
                    self.coerced_method(span, method.name, source, types)?
                }
                (Some(binding), _) => self.method(binding, ty),
                (None, Some(default)) => {
                    let arguments = [&types[..], &[Argument::Value(itself)]].concat();
                    let value =
                        self.draft(span, Shape::Global(default)).applied(arena, span, &arguments);
                    match method.default_signature {
                        Some(own) => {
                            let own = values.apply(arena, own.closed(arena));
                            let origin = Reason::DefaultSignature(method.name).at(span);
                            self.subsume(value, own, Scheme::of(ty), origin)?
                        }
                        None => value,
                    }
                }
                (None, None) => self.missing_method(span, method.name, ty),
            }));
        }
        Ok(self
            .draft(span, Shape::Constructor(class.dictionary.name))
            .applied(arena, span, &arguments))
    }

    /// A method has a scope of its own, so that its errors neither stop nor hide those of others.
    fn method(&mut self, binding: &Binding<'a>, ty: Type<'a>) -> &'a Draft<'a> {
        let origin = Reason::Method(binding.variable.name()).at(binding.span);
        let outer = self.constraints.current;
        let scope = self.open_scope(origin);
        let needed = self.method_scheme(binding.variable.name(), ty);
        let shape = match self.check_method(binding, needed, origin) {
            Ok(value) => Shape::Evidence(scope, value),
            Err(Reported) => {
                self.abandon_scopes_to(outer);
                Shape::Match(ty, &[])
            }
        };
        self.close_scopes_to(outer);
        self.draft(binding.span, shape)
    }

    /// A method with a signature of its own is checked against that, which may be more general.
    fn check_method(
        &mut self,
        binding: &Binding<'a>,
        needed: Scheme<'a>,
        origin: Origin,
    ) -> Inferred<&'a Draft<'a>> {
        let Some(signature) = binding.signature else {
            return self.check_scheme(&binding.value, needed, origin);
        };
        let scheme = self.check_signature(signature)?;
        let Bound { value, ty, .. } = self.check_binding(binding, scheme, signature.ty.span)?;
        self.subsume(value, ty, needed, origin.reason.at(signature.ty.span))
    }

    /// A match with no branches, which fails if the method is ever called.
    fn missing_method(&mut self, span: Span, name: Name, ty: Type<'a>) -> &'a Draft<'a> {
        let message = format!("this instance does not define `{}`", self.text(name));
        self.report(Diagnostic::new(codes::MISSING_METHOD, span, message));
        self.draft(span, Shape::Match(ty, &[]))
    }
}
