//! Classes: each becomes a data type of dictionaries, with a selector for every field.

use coax_core_ir::{
    Axiom, Constructor, Data, DataFlavor, Declaration, Field, Name, Span, Strictness, TypeShape,
};
use rustc_hash::FxHashSet;

use super::{Agenda, Task};
use crate::infer::environment::{Class, Method, Quantifiers, Scheme, TypeEntity};
use crate::infer::variables::as_variable;
use crate::infer::{Inference, Inferred, codes};
use crate::resolved::{self, ClassBody, FamilyEquation, Header, TypeDeclaration};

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
        let context: Vec<_> = context.iter().map(|it| it.map(|ty| self.close_type(ty))).collect();
        let equations: Vec<_> = context.iter().filter_map(|it| it.equation()).collect();
        let mut fields: Vec<_> = context.iter().filter_map(|it| it.dictionary()).collect();
        let text = self.text(name);
        let superclasses = arena.collect(
            (0..fields.len()).map(|field| arena.name(&format!("{text}$super{}", field + 1))),
        );
        for (field, &selector) in superclasses.iter().enumerate() {
            agenda.tasks.push((Span::NONE, selector, Task::Select { class: name, field }));
        }
        let mut methods = Vec::new();
        for method in body.methods {
            let own = self.check_signature(&method.signature)?;
            agenda.tasks.push((
                method.span,
                method.name,
                Task::Select { class: name, field: fields.len() },
            ));
            methods.push(self.declare_method(entity, method, own, agenda));
            fields.push(own.closed(arena));
        }
        let defaults = body.defaults.iter().map(|written| self.check_default(written));
        let defaults: Vec<_> = defaults.collect::<Inferred<_>>()?;
        let dictionary = Constructor {
            span,
            name: arena.name(&format!("{text}$dict")),
            existentials: &[],
            equations: arena.slice(&equations),
            fields: arena
                .collect(fields.iter().map(|&ty| Field { ty, strictness: Strictness::Lazy })),
        };
        let variables = arena.slice(&entity.variables());
        self.declare(Declaration::Data(Data {
            span,
            flavor: DataFlavor::Data,
            parameters: variables,
            head: entity.applied(arena),
            constructors: arena.slice(&[dictionary]),
        }));
        let class = Class {
            span,
            name,
            variables,
            dictionary,
            superclasses,
            methods: arena.slice(&methods),
            defaults: arena.slice(&defaults),
            has_equalities: !equations.is_empty(),
        };
        self.environment.classes.insert(name, arena.alloc(class));
        Ok(())
    }

    fn declare_method(
        &mut self,
        class: &TypeEntity<'a>,
        method: &resolved::Method<'a>,
        own: Scheme<'a>,
        agenda: &mut Agenda<'a>,
    ) -> Method {
        let arena = self.arena;
        let variables = arena.slice(&class.variables());
        let quantifiers = Quantifiers { variables, inferred: class.inferred() };
        let body = arena.function(class.applied(arena), own.closed(arena));
        let scheme = Scheme { quantifiers, body };
        self.define_global(method.name, scheme);
        agenda.signatures.push((method.span, method.name, scheme.closed(arena)));
        let default = method.default.map(|binding| {
            let name = arena.name(&format!("default${}", self.text(method.name)));
            self.define_global(name, scheme);
            let task = Task::Default(&binding.value, scheme, own.quantifiers.variables);
            agenda.tasks.push((binding.span, name, task));
            name
        });
        Method { name: method.name, default }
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

    /// Refuses a cycle of superclasses, and works out which classes inherit an equality.
    pub(super) fn close_classes(&mut self, group: &[TypeDeclaration<'a>]) {
        let mut waiting: Vec<Name> = (group.iter())
            .filter_map(
                |it| if let TypeDeclaration::Class(h, _) = it { Some(h.name) } else { None },
            )
            .filter(|name| self.environment.classes.contains_key(name))
            .collect();
        while let Some(at) = waiting.iter().position(|&name| {
            self.superclass_names(name).all(|superclass| !waiting.contains(&superclass))
        }) {
            let name = waiting.swap_remove(at);
            let classes = &self.environment.classes;
            let inherits =
                |superclass| classes.get(&superclass).is_some_and(|it| it.has_equalities);
            if self.superclass_names(name).any(inherits) {
                let class = Class { has_equalities: true, ..*classes[&name] };
                self.environment.classes.insert(name, self.arena.alloc(class));
            }
        }
        for name in waiting {
            let Some(class) = self.environment.classes.remove(&name) else { continue };
            self.environment.types.remove(&name);
            let _: Inferred<()> = if self.rules.undecidable_superclasses {
                self.unsupported(class.span, "cycles of superclasses")
            } else {
                let message = format!("the superclasses of `{}` form a cycle", self.text(name));
                self.fail(codes::SUPERCLASS_CYCLE, class.span, message)
            };
        }
    }

    fn superclass_names(&self, class: Name) -> impl Iterator<Item = Name> + use<'a> {
        let class = self.environment.classes[&class];
        let fields = &class.dictionary.fields[..class.superclasses.len()];
        fields.iter().filter_map(|field| match field.ty.head().shape() {
            TypeShape::Con(name) => Some(name),
            _ => None,
        })
    }
}
