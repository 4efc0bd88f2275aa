//! The rules that wrap a value of the program's as a dictionary: `HasField` and `WithDict`.

use coax_core_ir::{Binder, CoVar, Equation, Span, Type, TypeLiteral, TypeShape};
use coax_solver::evidence::Build;
use coax_solver::types::{Substitution, may_unify};

use super::{Class, ClassSolver, Rule};
use crate::infer::draft::{Argument, Draft, Shape};
use crate::infer::environment::{Predicate, Value};

impl<'a> ClassSolver<'_, 'a> {
    /// `HasField "x" r a` is the selector `x`, if that has the type `r -> a`.
    pub(super) fn field_rule(&mut self, class: &Class<'a>, wanted: Type<'a>) -> Option<Rule<'a>> {
        let arena = self.arena;
        let [_, label, record, field] = wanted.spine().1[..] else { return None };
        let [label, known] = [label, record].map(|ty| self.prover.normal_form(ty));
        let (TypeLiteral::Symbol(label), TypeShape::Con(_)) =
            (arena.as_type_literal(label)?, known.head().shape())
        else {
            return None;
        };
        let mut selectors = self.environment.built_ins.selectors.get(label)?.iter();
        let (selector, scheme) = selectors.find_map(|name| {
            let &Value::Term(selector, scheme) = self.environment.globals.get(name)? else {
                return None;
            };
            let (owner, result) = scheme.body.as_function()?;
            let fits = may_unify(self.prover.context.theory(), &[owner], &[known]);
            (fits && !self.prover.context.is_polytype(result)).then_some((selector, scheme))
        })?;
        let mut values = Substitution::default();
        let types = self.prover.complete(scheme.quantifiers.variables, &mut values);
        let types: Vec<_> = types.into_iter().map(Argument::Type).collect();
        let equation =
            Equation::new(values.apply(arena, scheme.body), arena.function(record, field));
        let proof = arena.co_var(arena.name("premise"), equation);
        let method = selector.applied(arena, Span::NONE, &types).cast(
            arena,
            Span::NONE,
            arena.assumption(proof),
        );
        Some(self.rule_under(class, wanted, proof, method))
    }

    /// `withDict m k` is `k` applied to the dictionary that holds `m`.
    pub(super) fn with_dictionary_rule(
        &mut self,
        class: &Class<'a>,
        wanted: Type<'a>,
    ) -> Option<Rule<'a>> {
        let (arena, span) = (self.arena, Span::NONE);
        let [constraint, method] = wanted.spine().1[..] else { return None };
        let opaque = arena.family(self.environment.dictionary_family?, &[constraint]);
        let opened = self.open(opaque)?;
        let (dictionary, held) =
            (opened.equation.right, self.environment.class_of(opened.equation.right)?);
        let ([only], [_], []) = (held.dictionary.fields, held.methods, held.dictionary.equations)
        else {
            return None;
        };
        let equation = Equation::new(method, held.at(dictionary).apply(arena, only.ty));
        let proof = arena.co_var(arena.name("premise"), equation);
        let result = arena.rigid(arena.name("r"), arena.star());
        let value = arena.value_var(arena.name("method"), method);
        let user = arena.value_var(arena.name("use"), arena.function(opaque, arena.var(result)));
        let [value_term, user_term] =
            [value, user].map(|var| Draft::new(arena, span, Shape::Local(var.id)));
        let built = held
            .dictionary_of(
                arena,
                &dictionary.spine().1,
                value_term.cast(arena, span, arena.assumption(proof)),
            )
            .cast(arena, span, arena.sym(opened.evidence));
        let binders =
            arena.slice(&[Binder::Type(result), Binder::Value(value), Binder::Value(user)]);
        let body = user_term.applied(arena, span, &[Argument::Value(built)]);
        Some(self.rule_under(
            class,
            wanted,
            proof,
            Draft::new(arena, span, Shape::Lambda(binders, body)),
        ))
    }

    /// The rule whose dictionary holds `method`, which may use the `proof` of its one premise.
    fn rule_under(
        &self,
        class: &Class<'a>,
        wanted: Type<'a>,
        proof: CoVar<'a>,
        method: &'a Draft<'a>,
    ) -> Rule<'a> {
        let dictionary = class.dictionary_of(self.arena, &wanted.spine().1, method);
        let function = Shape::Lambda(self.arena.slice(&[Binder::Coercion(proof)]), dictionary);
        Rule {
            function: Draft::new(self.arena, Span::NONE, function),
            types: Vec::new(),
            premises: vec![Predicate::Equal(proof.equation)],
            cast: None,
        }
    }
}
