//! Classes: each becomes a data type of dictionaries, with a selector for every field.

use coax_core_ir::{Axiom, Span, Type, TypeShape};
use rustc_hash::FxHashSet;

use super::{Agenda, Task};
use crate::infer::classes::{Class, Dependency, Method};
use crate::infer::environment::{Quantifiers, Scheme, TypeEntity, conclusion};
use crate::infer::variables::as_variable;
use crate::infer::{Inference, Inferred, codes};
use crate::resolved::{self, ClassBody, FamilyEquation, Header, Local};

impl<'a> Inference<'a> {
    pub(super) fn declare_class(
        &mut self,
        header: &Header<'a>,
        body: &ClassBody<'a>,
        agenda: &mut Agenda<'a>,
    ) -> Inferred<()> {
        let (arena, span, name) = (self.arena, header.span, header.name);
        let entity = self.type_entity(span, name)?;
        let context = self.one_level_in(|this| this.check_context(body.superclasses))?;
        let mut context: Vec<_> =
            context.iter().map(|it| it.map(|ty| self.close_type(ty))).collect();
        let coercion = self.coercion_in(entity);
        context.extend(coercion);
        let superclasses = context.iter().filter_map(|it| it.dictionary()).count();
        let text = self.text(name);
        let selectors = arena.collect(
            (0..superclasses).map(|field| arena.name(&format!("{text}$super{}", field + 1))),
        );
        for (field, &selector) in selectors.iter().enumerate() {
            agenda.tasks.push((Span::NONE, selector, Task::Select { class: name, field }));
        }
        let (mut methods, mut types) = (Vec::new(), Vec::new());
        for (method, field) in body.methods.iter().zip(superclasses..) {
            let own = self.check_signature(&method.signature)?;
            agenda.tasks.push((method.span, method.name, Task::Select { class: name, field }));
            methods.push(self.declare_method(entity, method, own, agenda)?);
            types.push(own.closed(arena));
        }
        let defaults = body.defaults.iter().map(|written| self.check_default(written));
        let defaults: Vec<_> = defaults.collect::<Inferred<_>>()?;
        let dependencies = arena.collect(body.dependencies.iter().map(|it| Dependency {
            from: self.positions_among(entity, it.from),
            to: self.positions_among(entity, it.to),
        }));
        let (methods, defaults) = (arena.slice(&methods), arena.slice(&defaults));
        let class = Class {
            selectors,
            methods,
            defaults,
            dependencies,
            is_structural: coercion.is_some(),
            ..Class::new(arena, span, entity, &context, &types)
        };
        self.declare(class.declaration(arena));
        self.environment.classes.insert(name, arena.alloc(class));
        Ok(())
    }

    /// Where some written variables of a declaration stand among all of its variables.
    pub(super) fn positions_among(
        &mut self,
        entity: &TypeEntity<'a>,
        written: &[Local],
    ) -> &'a [usize] {
        let variables = entity.variables();
        let position = |local: &Local| {
            let ty = self.environment.type_variables.get(local.id.index())?;
            let var = as_variable(self.context.resolve(ty))?;
            variables.iter().position(|own| own.id == var.id)
        };
        let positions: Vec<_> = written.iter().filter_map(position).collect();
        self.arena.slice(&positions)
    }

    fn declare_method(
        &mut self,
        class: &TypeEntity<'a>,
        method: &resolved::Method<'a>,
        own: Scheme<'a>,
        agenda: &mut Agenda<'a>,
    ) -> Inferred<Method<'a>> {
        let arena = self.arena;
        let variables = arena.slice(&class.variables());
        let quantifiers = Quantifiers { variables, inferred: class.inferred(arena) };
        let in_class = |own: Scheme<'a>| Scheme {
            quantifiers,
            body: arena.function(class.applied(arena), own.closed(arena)),
        };
        self.kind_state.binders.note_written(own.quantifiers.variables, own.body);
        self.kind_state.binders.note_written(quantifiers.variables, in_class(own).body);
        self.define_global(method.name, in_class(own));
        if !own.quantifiers.inferred.is_empty() {
            self.environment.method_variables.insert(method.name, own.quantifiers);
        }
        agenda.signatures.push((method.span, method.name, in_class(own).closed(arena)));
        let mut default_signature = None;
        if let Some(written) = method.default_signature {
            let special = *default_signature.insert(self.check_signature(written)?);
            self.check_default_signature(written.ty.span, method, special, own)?;
            agenda.signatures.push((written.ty.span, method.name, in_class(special).closed(arena)));
        }
        let default = method.default.map(|binding| {
            let name = arena.name(&format!("default${}", self.text(method.name)));
            let own = default_signature.unwrap_or(own);
            self.define_global(name, in_class(own));
            let task = Task::Default(method.name, &binding.value, in_class(own), own);
            agenda.tasks.push((binding.span, name, task));
            name
        });
        Ok(Method { name: method.name, default, default_signature })
    }

    /// A default signature may differ from its method's only in its context.
    fn check_default_signature(
        &mut self,
        span: Span,
        method: &resolved::Method<'a>,
        special: Scheme<'a>,
        own: Scheme<'a>,
    ) -> Inferred<()> {
        let [one, other] =
            [special, own].map(|it| (it.quantifiers.variables, self.without_context(it.body)));
        if self.are_renamings(one, other) || matches!(one.1.shape(), TypeShape::Forall(..)) {
            return Ok(());
        }
        let (name, [special, own]) = (self.text(method.name), self.show([one.1, other.1]));
        let message = format!(
            "the default signature of `{name}` has `{special}` where the method has `{own}`"
        );
        self.fail(codes::TYPE_MISMATCH, span, message)
    }

    /// The classes of the current group count too, though they are not yet declared.
    fn without_context(&self, mut ty: Type<'a>) -> Type<'a> {
        let is_constraint = |ty: Type<'a>| match conclusion(ty).head().shape() {
            TypeShape::Con(name) | TypeShape::Family(name, _) => {
                self.context.unknowns.classes.contains(&name)
            }
            _ => false,
        };
        loop {
            ty = match (ty.as_function(), ty.as_implies()) {
                (Some((parameter, rest)), _) if is_constraint(parameter) => rest,
                (_, Some((_, rest))) => rest,
                _ => return ty,
            };
        }
    }

    fn check_default(&mut self, written: &FamilyEquation<'a>) -> Inferred<Axiom<'a>> {
        let axiom = self.check_family_equation(written, written.head.family, None)?;
        let mut seen = FxHashSet::default();
        if !axiom.equation.left.parts().all(|ty| as_variable(ty).is_some() && seen.insert(ty)) {
            let message =
                "the arguments of an associated type's default must be distinct variables";
            return self.fail(codes::INSTANCE_ARGUMENT, axiom.span, message.into());
        }
        self.check_conditions(&axiom, written)?;
        Ok(axiom)
    }
}
