//! The rules of the classes that turn a type into a value: `KnownNat` and its kin, and `Typeable`.
//!
//! Each class has one method, which is made by functions of the library. `Typeable (f x)` needs no
//! rule, since the library has an instance for it.

use coax_core_ir::{Binder, Literal, Name, Span, Type, TypeLiteral, TypeShape, Var};
use coax_solver::evidence::Build;
use coax_solver::types::Substitution;

use super::{Class, ClassSolver, Rule};
use crate::infer::draft::{Argument, Draft, Shape};
use crate::infer::environment::{Predicate, Value};
use crate::infer::kinds::written_name;
use crate::resolved::Reflectors;

/// The dictionaries that the parts of a method need.
type Premises<'a> = Vec<Var<'a>>;

impl<'a> ClassSolver<'_, 'a> {
    pub(super) fn literal_rule(
        &mut self,
        class: &Class<'a>,
        wanted: Type<'a>,
        from_literal: Name,
    ) -> Option<Rule<'a>> {
        self.rule_by_method(class, wanted, |this, ty, premises| {
            let literal = match this.arena.as_type_literal(ty)? {
                TypeLiteral::Natural(digits) => Literal::Integer(digits),
                TypeLiteral::Symbol(text) => Literal::Text(text),
                TypeLiteral::Char(character) => Literal::Char(character),
                _ => return None,
            };
            this.call(from_literal, &[ty], &[this.literal(literal)], premises)
        })
    }

    pub(super) fn typeable_rule(
        &mut self,
        class: &Class<'a>,
        wanted: Type<'a>,
        reflectors: Reflectors,
    ) -> Option<Rule<'a>> {
        self.rule_by_method(class, wanted, |this, ty, premises| {
            let kind = this.prover.context.kind_of(ty);
            let kind = this.prover.context.resolve(kind);
            if let Some((name, kinds)) = this.as_constructor(ty, kind) {
                let home = this.home_of(name).map(|text| this.literal(Literal::Text(text)));
                let alone = this.call(reflectors.constructor, &[kind, ty], &home, premises)?;
                return kinds.into_iter().rev().try_fold(alone, |rest, argument| {
                    let types = [this.prover.context.kind_of(argument), argument, kind, ty];
                    this.call(reflectors.kind_argument, &types, &[rest], premises)
                });
            }
            let (_, reflect) =
                reflectors.literals.into_iter().find(|it| this.arena.con(it.0) == kind)?;
            // An unknown type may turn out to be one for which there is a given.
            this.call(reflect, &[ty], &[], premises).filter(|_| !ty.has_flexible())
        })
    }

    /// The module and the written name of a type constructor, or of a class that is used as one.
    fn home_of(&self, name: Name) -> [&'a str; 2] {
        let name =
            written_name(self.arena.text(name)).map_or(name, |class| self.arena.name(&class));
        let declared = self.environment.built_ins.homes.get(&name).copied();
        declared.unwrap_or(["GHC.Types", self.arena.text(name)])
    }

    /// A type constructor, and its arguments if they are all its kind arguments.
    fn as_constructor(&mut self, ty: Type<'a>, kind: Type<'a>) -> Option<(Name, Vec<Type<'a>>)> {
        let (head, arguments) = ty.spine();
        let TypeShape::Con(name) = head.shape() else { return None };
        let mut rest = self.prover.context.kind_of(head);
        for _ in &arguments {
            let TypeShape::Forall(_, body) = rest.shape() else { return None };
            rest = body;
        }
        let is_polymorphic = matches!(kind.shape(), TypeShape::Forall(..));
        (!is_polymorphic && self.arena.as_type_literal(ty).is_none()).then_some((name, arguments))
    }

    /// The rule whose dictionary holds what `method` makes of the last argument of `wanted`.
    fn rule_by_method(
        &mut self,
        class: &Class<'a>,
        wanted: Type<'a>,
        method: impl FnOnce(&mut Self, Type<'a>, &mut Premises<'a>) -> Option<&'a Draft<'a>>,
    ) -> Option<Rule<'a>> {
        let arena = self.arena;
        let exposed = self.prover.expose_arguments(wanted);
        let (types, mut premises) = (exposed.equation.right.spine().1, Premises::new());
        let method = method(self, *types.last()?, &mut premises)?;
        let mut function = class.dictionary_of(arena, &types, method);
        if !premises.is_empty() {
            let binders = arena.collect(premises.iter().map(|&var| Binder::Value(var)));
            function = Draft::new(arena, Span::NONE, Shape::Lambda(binders, function));
        }
        let premises = premises.iter().map(|var| Predicate::Class(var.ty)).collect();
        Some(Rule {
            function,
            types: Vec::new(),
            premises,
            cast: Some(arena.sym(exposed.evidence)),
        })
    }

    /// Applies a function of the library. The constraints in its type become premises.
    fn call(
        &self,
        function: Name,
        types: &[Type<'a>],
        values: &[&'a Draft<'a>],
        premises: &mut Premises<'a>,
    ) -> Option<&'a Draft<'a>> {
        let arena = self.arena;
        let &Value::Term(function, scheme) = self.environment.globals.get(&function)? else {
            return None;
        };
        let mut ty =
            Substitution::zip(scheme.quantifiers.variables, types).apply(arena, scheme.body);
        let mut arguments: Vec<_> = types.iter().copied().map(Argument::Type).collect();
        while let Some((Predicate::Class(dictionary), rest)) = self.environment.as_qualified(ty) {
            let var = arena.value_var(arena.name("premise"), dictionary);
            arguments.push(Argument::Value(Draft::new(arena, Span::NONE, Shape::Local(var.id))));
            premises.push(var);
            ty = rest;
        }
        arguments.extend(values.iter().copied().map(Argument::Value));
        Some(function.applied(arena, Span::NONE, &arguments))
    }

    fn literal(&self, literal: Literal<'a>) -> &'a Draft<'a> {
        Draft::new(self.arena, Span::NONE, Shape::Literal(literal))
    }
}
