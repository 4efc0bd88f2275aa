//! The heads of class instances, and the family equations that come with them.

use coax_core_ir::{Axiom, Equation, Name, Rigidity, Span, TyVar, Type, TypeShape};

use super::{Agenda, Task};
use crate::Diagnostic;
use crate::infer::environment::{Class, Instance};
use crate::infer::erasure::without_casts;
use crate::infer::variables::FreeVariables;
use crate::infer::{Inference, Inferred, Reported, codes};
use crate::resolved::{
    self, Author, BuiltInClass, FamilyEquation, FamilyHead, InstanceHead, Strategy,
};
use crate::syntax::Extension;
use coax_solver::types::{Substitution, match_types};

impl<'a> Inference<'a> {
    pub(super) fn declare_instance(
        &mut self,
        written: &resolved::Instance<'a>,
        agenda: &mut Agenda<'a>,
    ) -> Inferred<()> {
        let (instance, class, via) = self.check_head_with(written.strategy, written.head)?;
        let instance = Instance { overlap: written.overlap, ..instance };
        self.check_instance(&instance, class)?;
        if let Some(BuiltInClass::HasField) = self.environment.built_ins.classes.get(&class.name) {
            self.check_virtual_field(&instance, agenda)?;
        }
        let position = self.add_instance(instance, class, agenda)?;
        let instance = self.environment.instances[position];
        let coerces = written.strategy.is_some_and(Strategy::coerces);
        let source = coerces.then(|| self.source(&instance, via)).transpose()?;
        let task = match source {
            Some(source) => Task::Coerced(position, source),
            None => Task::Instance(
                position,
                self.choose_methods(written, instance.head)?,
                written.author,
            ),
        };
        agenda.tasks.push((instance.span, instance.name, task));
        if !instance.context.is_empty() {
            let ty = self.prover().instance_type(&instance);
            agenda.signatures.push((instance.span, class.name, ty));
        }
        match (written.author, source) {
            (Author::Person, _) => Ok(()),
            (_, Some(source)) => self.inherit_associated_types(&instance, class, source, agenda),
            (Author::Deriving, None) => self.declare_associated_types(&instance, class, &[]),
        }
    }

    /// Adds an instance's equations, and the class's default for each family that has none.
    pub(super) fn declare_associated_types(
        &mut self,
        instance: &Instance<'a>,
        class: &Class<'a>,
        equations: &[FamilyEquation<'a>],
    ) -> Inferred<()> {
        let arguments = class.at(instance.head);
        for equation in equations {
            self.declare_equation(equation, Some(&arguments))?;
        }
        for default in class.defaults {
            if equations.iter().all(|equation| equation.head.family != default.name) {
                self.declare_default(instance.span, default, &arguments)?;
            }
        }
        Ok(())
    }

    /// The arguments that a class instance gives to the variables of its class.
    pub(super) fn class_arguments(
        &mut self,
        head: &InstanceHead<'a>,
    ) -> Inferred<Substitution<'a>> {
        self.check_instance_head(head).map(|(instance, class)| class.at(instance.head))
    }

    pub(super) fn check_instance_head(
        &mut self,
        written: &InstanceHead<'a>,
    ) -> Inferred<(Instance<'a>, &'a Class<'a>)> {
        self.check_head_with(None, written).map(|(instance, class, _)| (instance, class))
    }

    /// The instance, its class, and the type after `via` if the strategy has one.
    fn check_head_with(
        &mut self,
        strategy: Option<Strategy<'a>>,
        written: &InstanceHead<'a>,
    ) -> Inferred<(Instance<'a>, &'a Class<'a>, Option<Type<'a>>)> {
        let (variables, context, head, via) = self.one_level_in(|this| {
            let variables = this.bind_type_variables(written.variables, Rigidity::Rigid)?;
            let context = this.check_context(written.context)?;
            let head = this.check_predicate(written.ty)?;
            Ok((variables, context, head, this.standalone_via(strategy, head)?))
        })?;
        let types: Vec<_> = context.iter().chain([&head]).flat_map(|it| it.types()).collect();
        let variables = self.quantifiers(&variables, &types)?.variables;
        let head = self.context.resolve(head.dictionary().ok_or(Reported)?);
        self.forbid_families(written.span, head)?;
        let class = self.environment.class_of(head).ok_or(Reported)?;
        let context = self.resolve_context(&context);
        let (span, name) = (written.span, class.name);
        let instance = Instance { span, name, variables, context, head, overlap: None };
        Ok((instance, class, via.map(|via| self.close_type(via))))
    }

    pub(super) fn forbid_families(&mut self, span: Span, head: Type<'a>) -> Inferred<()> {
        if !without_casts(self.arena, head).has_family() {
            return Ok(());
        }
        let [shown] = self.show([head]);
        let message = format!("the instance head `{shown}` applies a type family");
        self.fail(codes::INSTANCE_ARGUMENT, span, message)
    }

    /// Names an instance and makes it available. The result is its position in the environment.
    pub(super) fn add_instance(
        &mut self,
        instance: Instance<'a>,
        class: &Class<'a>,
        agenda: &mut Agenda<'a>,
    ) -> Inferred<usize> {
        if class.is_structural {
            let message =
                format!("`{}` has rules of its own, and takes no instances", self.text(class.name));
            return self.fail(codes::INSTANCE_ARGUMENT, instance.span, message);
        }
        let arguments = instance.head.spine().1;
        if let Some(twin) = self.twin_of(&instance, class) {
            let [shown] = self.show([instance.head]);
            let message = format!("there are two instances of `{shown}`");
            return self.clashing_instances([instance.span, twin.span], message);
        }
        let mut wanted = self.text(class.name).to_owned();
        for argument in &arguments[self.environment.kind_arity(class.name)..] {
            wanted.push('$');
            wanted.push_str(&self.word_for(*argument));
        }
        let name = self.unused_name(&wanted, agenda);
        let position = self.environment.instances.len();
        self.environment.instances.push(Instance { name, ..instance });
        self.environment.instances_of.entry(class.name).or_default().insert(&arguments, position);
        Ok(position)
    }

    /// Like GHC, this blames the one that comes first in the text.
    pub(super) fn clashing_instances<T>(
        &mut self,
        mut places: [Span; 2],
        message: String,
    ) -> Inferred<T> {
        places.sort();
        let diagnostic = Diagnostic::new(codes::DUPLICATE_INSTANCE, places[0], message);
        Err(self.report(diagnostic.label(places[1], "the other instance")))
    }

    /// An earlier instance with the same head, up to the names of variables.
    fn twin_of(&mut self, new: &Instance<'a>, class: &Class<'a>) -> Option<Instance<'a>> {
        let index = self.environment.instances_of.get(&class.name)?;
        let positions = index.matching(&new.head.spine().1).into_iter();
        let positions = positions.filter(|&&at| self.environment.sight.sees_instance(at));
        let candidates: Vec<_> = positions.map(|&at| self.environment.instances[at]).collect();
        let is_twin = |old: &Instance<'a>| {
            self.are_renamings((old.variables, old.head), (new.variables, new.head))
        };
        candidates.into_iter().find(is_twin)
    }

    /// Whether two types, each with its variables, differ only in the names of those.
    pub(super) fn are_renamings(
        &mut self,
        one: (&[TyVar<'a>], Type<'a>),
        other: (&[TyVar<'a>], Type<'a>),
    ) -> bool {
        [(one, other), (other, one)].into_iter().all(|((variables, general), (_, specific))| {
            match_types(&mut self.context, variables, &[general], &[specific]).is_some()
        })
    }

    /// How an argument shows in the name of an instance, as in `Eq$List`.
    fn word_for(&self, argument: Type<'a>) -> String {
        let TypeShape::Con(name) = argument.head().shape() else { return "_".into() };
        match self.text(name) {
            "[]" => "List".into(),
            "()" => "Unit".into(),
            "->" => "Function".into(),
            tuple if tuple.starts_with("(,") => format!("Tuple{}", tuple.len() - 1),
            text => text.into(),
        }
    }

    /// Adds the equation that an associated type's default gives to one instance.
    fn declare_default(
        &mut self,
        span: Span,
        default: &Axiom<'a>,
        class: &Substitution<'a>,
    ) -> Inferred<()> {
        let family = self.type_entity(span, default.name)?;
        let mut values = class.clone();
        let arguments: Vec<_> = (family.variables().into_iter())
            .map(|var| match class.get(var) {
                Some(argument) => argument,
                None => self.arena.var(self.refresh(var, Rigidity::Rigid, &mut values)),
            })
            .collect();
        let left = self.arena.family(family.name, &arguments);
        let patterns = [default.equation.left];
        let Some(values) = match_types(&mut self.context, default.parameters, &patterns, &[left])
        else {
            return Ok(());
        };
        let axiom = Axiom {
            span,
            name: self.next_axiom(family.name),
            parameters: self.arena.slice(&FreeVariables::of([left]).list),
            equation: Equation::new(left, values.apply(self.arena, default.equation.right)),
        };
        // Whether the default terminates has been checked at its class, under the extensions there.
        let own = self.rules;
        self.rules.flag(Extension::UndecidableInstances, true);
        let declared = self.declare_unwritten_axiom(axiom, family.name);
        self.rules = own;
        declared
    }

    /// Adds an equation that has no text of its own, if it meets the usual conditions.
    pub(super) fn declare_unwritten_axiom(
        &mut self,
        axiom: Axiom<'a>,
        family: Name,
    ) -> Inferred<()> {
        let span = axiom.span;
        let head = FamilyHead { span, variables: &[], family, arguments: &[] };
        let right = self.arena.alloc(resolved::Type { span, shape: resolved::TypeShape::Wildcard });
        self.add_equation(axiom, &FamilyEquation { head, right })
    }
}
