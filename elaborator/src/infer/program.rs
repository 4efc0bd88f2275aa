//! Elaborates a Haskell program, one module and one top-level binding at a time.
//!
//! A binding is lowered as soon as it is solved, unless the monomorphism restriction has left some
//! type for later bindings to determine. The library's bindings are inferred only once the Core is
//! seen to use them.

use coax_core_ir::{Arena, Declaration, Definition, Name, Primitive, Program, Span, Type};
use rustc_hash::FxHashMap;

use super::constraints::{Reason, ScopeId};
use super::declarations::{Agenda, Task};
use super::draft::{Draft, Shape};
use super::environment::Scheme;
use super::terms::{Bound, Methods};
use super::{Inference, Inferred, Language};
use crate::resolved::{Author, Expr, ExprShape, Module, Unit, Variable};
use crate::{Elaboration, Options, ProblemForm, Problems};

const USUAL_LOCALS: usize = 50;

/// Each of `modules` comes after those that it imports, so the library is first.
pub(crate) fn elaborate_program<'a>(
    arena: Arena<'a>,
    modules: &[Module<'a>],
    options: &Options<'_>,
) -> Elaboration<'a> {
    let mut top = TopLevel::new(arena, &modules[0], options);
    top.infer_modules(modules);
    let program = top.lower_program();
    top.inference.conclude(program)
}

/// Infers a program, and states the equalities that were put to the solver.
pub(crate) fn program_problems<'a>(
    arena: Arena<'a>,
    modules: &[Module<'a>],
    options: &Options<'_>,
    form: ProblemForm,
) -> Problems<'a> {
    let mut top = TopLevel::new(arena, &modules[0], options);
    top.inference.constraints.ledger = Some(Default::default());
    top.infer_modules(modules);
    top.inference.into_problems(form)
}

struct TopLevel<'a> {
    inference: Inference<'a>,
    defaults: Vec<Type<'a>>,
    on_demand: FxHashMap<Name, Task<'a>>,
    /// Inferred, but not yet lowered.
    bindings: Vec<Bound<'a>>,
    /// The trees that may still have wanteds, each with its binding's name.
    unsolved: Vec<(ScopeId, Name)>,
    /// Whether the type of some binding is not yet known in full.
    has_open_types: bool,
    values: Vec<Declaration<'a>>,
}

impl<'a> TopLevel<'a> {
    fn new(arena: Arena<'a>, library: &Module<'a>, options: &Options<'_>) -> TopLevel<'a> {
        let language = Language::Haskell(library.known);
        TopLevel {
            inference: Inference::new(arena, language, library.rules, options),
            defaults: Vec::new(),
            on_demand: FxHashMap::default(),
            bindings: Vec::new(),
            unsolved: Vec::new(),
            has_open_types: false,
            values: Vec::new(),
        }
    }

    fn infer_modules(&mut self, modules: &[Module<'a>]) {
        let mut agenda = Agenda::default();
        modules.iter().for_each(|module| self.infer_module(module, &mut agenda));
    }

    fn infer_module(&mut self, module: &Module<'a>, agenda: &mut Agenda<'a>) {
        self.inference.declare_types(module, agenda);
        self.declare_values(module);
        self.values.reserve(module.values.len());
        self.declare_defaults(module);
        for (span, name, ty) in std::mem::take(&mut agenda.signatures) {
            self.check_root(span, name, |inference| {
                inference.check_ambiguity(Scheme::of(ty), Reason::Ambiguity(name).at(span));
                Ok(())
            });
        }
        units(module).for_each(|unit| self.infer_unit(unit));
        for (span, name, task) in std::mem::take(&mut agenda.tasks) {
            if span == Span::NONE {
                self.on_demand.insert(name, task);
            } else {
                self.perform(span, name, task);
            }
        }
        self.check_main(module);
        self.settle();
        // Lowering closes the types that are still open, so that no importer can determine them.
        if !self.inference.has_errors() {
            std::mem::take(&mut self.bindings).into_iter().for_each(|bound| self.lower(bound));
            self.has_open_types = false;
        }
    }

    fn infer_unit(&mut self, unit: &Unit<'a>) {
        let Some(first) = unit.bindings.first() else { return };
        let name = first.variable.name();
        if self.infer_root(first.span, name, |inference| inference.unit(unit)).is_err() {
            for binding in unit.bindings.iter().filter(|binding| binding.signature.is_none()) {
                self.inference.environment.globals.remove(&binding.variable.name());
            }
        }
        for binding in unit.bindings.iter().filter(|binding| binding.signature.is_none()) {
            self.inference.check_inferred_for_message(binding.variable.name(), binding.span);
        }
    }

    fn declare_values(&mut self, module: &Module<'a>) {
        let inference = &mut self.inference;
        for (name, signature) in &module.primitives {
            if let Ok(scheme) = inference.check_signature(signature) {
                inference.define_global(*name, scheme);
                self.on_demand.insert(*name, Task::Primitive(scheme));
            }
        }
        for binding in &module.library_values {
            if let Ok(Some(scheme)) = inference.declare_signature(binding) {
                let value = inference.arena.alloc(binding.value);
                self.on_demand.insert(binding.variable.name(), Task::Check(value, scheme));
            }
        }
        for binding in units(module).flat_map(|unit| unit.bindings) {
            inference.declare_signature(binding).ok();
        }
    }

    fn declare_defaults(&mut self, module: &Module<'a>) {
        self.defaults.clear();
        let Some(written) = module.defaults else {
            let standard = [Name::INTEGER, module.known.double];
            return self.defaults.extend(standard.map(|name| self.inference.arena.con(name)));
        };
        for written in written {
            let inference = &mut self.inference;
            let ty = inference.check_monotype(written, inference.arena.star());
            let Ok(ty) = inference.conclude_kinds(ty) else { continue };
            self.defaults.push(ty);
            self.check_root(written.span, module.known.num, |inference| {
                inference.want_numeric(ty, Reason::Default.at(written.span));
                Ok(())
            });
        }
    }

    fn check_main(&mut self, module: &Module<'a>) {
        let Some((main, io)) = module.known.main else { return };
        let mut bindings = units(module).flat_map(|unit| unit.bindings);
        let Some(span) = bindings.find(|it| it.variable.name() == main).map(|it| it.span) else {
            return;
        };
        let mention = Expr { span, shape: ExprShape::Variable(Variable::Global(main)) };
        self.check_root(span, main, |inference| {
            let action = inference.arena.app(inference.arena.con(io), inference.fresh_type());
            inference.check(&mention, action).map(drop)
        });
    }

    fn perform(&mut self, span: Span, name: Name, task: Task<'a>) {
        let arena = self.inference.arena;
        match task {
            Task::Primitive(scheme) if name == self.inference.known().coerce => {
                self.define(span, name, |it| {
                    Ok((scheme.closed(arena), it.coerce_function(scheme)?))
                });
            }
            Task::Primitive(scheme) => {
                let ty = self.inference.lowering().lower_type(scheme.closed(arena));
                self.values.push(Declaration::Primitive(Primitive { span, name, ty }));
            }
            Task::Check(value, scheme) => self.define(span, name, |inference| {
                let origin = Reason::Signature(name).at(span);
                Ok((scheme.closed(arena), inference.check_scheme(value, scheme, origin)?))
            }),
            Task::Default(method, value, scheme, own) => self.define(span, name, |inference| {
                let origin = Reason::Method(method).at(span);
                Ok((
                    scheme.closed(arena),
                    inference.check_default_method(value, scheme, own, origin)?,
                ))
            }),
            Task::Select { class, field } => {
                self.define(span, name, |inference| inference.selector(span, class, field));
            }
            Task::Instance(position, methods, author) => self.define(span, name, |inference| {
                let instance = inference.environment.instances[position];
                inference.dictionary_function(instance, Methods::Written(methods), author)
            }),
            Task::Coerced(position, source) => self.define(span, name, |inference| {
                let instance = inference.environment.instances[position];
                inference.dictionary_function(instance, Methods::Coerced(source), Author::Deriving)
            }),
        }
    }

    /// Adds one binding whose type is known already, so that no other depends on how this ends.
    fn define(
        &mut self,
        span: Span,
        name: Name,
        work: impl FnOnce(&mut Inference<'a>) -> Inferred<(Type<'a>, &'a Draft<'a>)>,
    ) {
        let bound = |(ty, value)| vec![Bound { span, variable: Variable::Global(name), ty, value }];
        self.infer_root(span, name, |inference| work(inference).map(bound)).ok();
    }

    /// Solves constraints that must hold, but whose evidence is not kept.
    fn check_root(
        &mut self,
        span: Span,
        name: Name,
        work: impl FnOnce(&mut Inference<'a>) -> Inferred<()>,
    ) {
        self.infer_root(span, name, |inference| work(inference).map(|()| Vec::new())).ok();
    }

    /// Infers some bindings in a tree of their own, and solves it.
    fn infer_root(
        &mut self,
        span: Span,
        name: Name,
        work: impl FnOnce(&mut Inference<'a>) -> Inferred<Vec<Bound<'a>>>,
    ) -> Inferred<()> {
        let inference = &mut self.inference;
        inference.meter.begin_binding(&inference.context);
        let root = inference.open_root(span, name);
        let bounds = inference.in_binding(|it| it.with_rules_of(span, work)).inspect_err(|_| {
            assert!(inference.has_errors(), "inference stopped, but reported nothing");
        })?;
        // A table that holds one binding's locals stays in the cache.
        inference.environment.locals.clear();
        inference.environment.locals.shrink_to(USUAL_LOCALS);
        inference.solve(root);
        let is_solved = inference.constraints[root].is_solved();
        self.has_open_types |=
            bounds.iter().any(|it| inference.context.resolve(it.ty).has_flexible());
        let arena = inference.arena;
        let bounds = bounds.into_iter().map(|bound| Bound {
            value: Draft::new(arena, bound.span, Shape::Evidence(root, bound.value)),
            ..bound
        });
        if is_solved && !self.has_open_types {
            bounds.for_each(|bound| self.lower(bound));
            self.inference.constraints.discard_inside(root);
        } else {
            self.unsolved.push((root, name));
            self.bindings.extend(bounds);
        }
        Ok(())
    }

    fn lower(&mut self, Bound { span, variable, ty, value }: Bound<'a>) {
        let mut lowering = self.inference.lowering();
        let (ty, value) = (lowering.lower_type(ty), lowering.lower(value));
        self.inference.check_axioms_in_sight(span, variable.name());
        self.values.push(Declaration::Definition(Definition {
            span,
            name: variable.name(),
            ty,
            value,
        }));
    }

    /// Solves the remaining trees together, defaults what is left, and reports what is left then.
    fn settle(&mut self) {
        let inference = &mut self.inference;
        inference.leave_all_scopes();
        while !self.unsolved.is_empty() {
            let before = inference.progress();
            self.unsolved.retain(|&(root, name)| {
                if !inference.is_exhausted(root) {
                    inference.context.begin(name);
                    inference.solve(root);
                }
                !inference.constraints[root].is_solved()
            });
            if inference.progress() == before {
                let roots: Vec<_> = self.unsolved.iter().map(|&(root, _)| root).collect();
                inference.default_variables(&roots, &self.defaults);
            }
            if inference.progress() == before {
                break;
            }
        }
        for (root, name) in self.unsolved.drain(..) {
            inference.context.begin(name);
            let errors = inference.errors_of(root);
            inference.result.diagnostics.extend(errors);
        }
    }

    fn lower_program(&mut self) -> Option<Program<'a>> {
        self.inference.environment.sight.return_to_library();
        self.inference.context.theory.hide(Default::default());
        // The library's code may default, but never by the user's declaration.
        self.defaults = vec![self.inference.arena.con(Name::INTEGER)];
        while !self.bindings.is_empty() || !self.inference.lowered.usage.values.is_empty() {
            if self.inference.has_errors() {
                return None;
            }
            std::mem::take(&mut self.bindings).into_iter().for_each(|bound| self.lower(bound));
            for name in std::mem::take(&mut self.inference.lowered.usage.values) {
                if let Some(task) = self.on_demand.remove(&name) {
                    self.perform(Span::NONE, name, task);
                }
            }
            self.settle();
        }
        self.inference.result.stats += self.inference.lowered.evidence.take_sizes();
        self.values.sort_by_key(|value| value.span().start);
        let mut declarations = self.inference.used_declarations();
        declarations.append(&mut self.values);
        (!self.inference.has_errors()).then_some(Program { declarations })
    }
}

fn units<'a>(module: &Module<'a>) -> impl Iterator<Item = &'a Unit<'a>> {
    module.values.iter().flat_map(|group| group.units)
}
