//! The constraints inside a constraint, and the terms that select their dictionaries.

use coax_core_ir::{Arena, CoVar, Equation, FieldBinder, Pattern, Span, Type};
use coax_solver::Fact;
use rustc_hash::FxHashSet;

use super::{Ancestry, Class};
use crate::infer::draft::{Argument, Draft, Shape, Step, Test};
use crate::infer::environment::Environment;

/// With `class C [a] => C a`, there is no end of superclasses. This many rounds of them count.
const MOST_ROUNDS: u8 = 8;

/// A dictionary that is assumed, or is inside one that is.
#[derive(Clone, Copy)]
pub(in crate::infer) struct Given<'a> {
    pub(in crate::infer) ty: Type<'a>,
    pub(in crate::infer) term: &'a Draft<'a>,
    /// The constraint of which it is a superclass.
    pub(super) source: Option<Type<'a>>,
    /// How many steps on the way to it could have been repeated for ever.
    rounds: u8,
}

impl<'a> Given<'a> {
    pub(in crate::infer) fn new(ty: Type<'a>, term: &'a Draft<'a>) -> Given<'a> {
        Given { ty, term, source: None, rounds: 0 }
    }

    /// Whether the program states it, as opposed to a constraint of which it is a superclass.
    pub(in crate::infer) fn is_assumed(&self) -> bool {
        matches!(self.term.shape, Shape::Local(_))
    }

    /// An opaque given at the type that it has been found to have.
    pub(in crate::infer) fn opened(
        self,
        arena: Arena<'a>,
        environment: &Environment<'a>,
        fact: Fact<'a>,
    ) -> Given<'a> {
        let ty = fact.equation.right;
        let may_recur = environment.class_of(ty).is_some_and(|class| !class.is_structural);
        let rounds = self.rounds.saturating_add(u8::from(may_recur));
        Given { ty, term: self.term.cast(arena, Span::NONE, fact.evidence), rounds, ..self }
    }

    /// Its direct superclasses.
    pub(in crate::infer) fn superclasses(
        self,
        arena: Arena<'a>,
        class: &Class<'a>,
    ) -> Vec<Given<'a>> {
        if self.rounds >= MOST_ROUNDS && class.ancestry.is_irregular && !class.is_structural {
            return Vec::new();
        }
        let rounds = self.rounds.saturating_add(u8::from(class.is_recursive));
        let source = if class.is_structural { self.source } else { Some(self.ty) };
        let types = class.superclasses_at(arena, self.ty).into_iter().enumerate();
        let superclass = |(position, ty)| Given {
            ty,
            term: self.select(arena, class, position, ty),
            source,
            rounds,
        };
        types.map(superclass).collect()
    }

    fn select(
        self,
        arena: Arena<'a>,
        class: &Class<'a>,
        position: usize,
        ty: Type<'a>,
    ) -> &'a Draft<'a> {
        let Some(&selector) = class.selectors.get(position) else {
            return self.field(arena, class, position, ty);
        };
        let mut arguments: Vec<_> = self.ty.spine().1.into_iter().map(Argument::Type).collect();
        arguments.push(Argument::Value(self.term));
        Draft::new(arena, Span::NONE, Shape::Global(selector)).applied(
            arena,
            Span::NONE,
            &arguments,
        )
    }

    /// A match that takes out the field at `position`, whose type is `ty`.
    pub(in crate::infer) fn field(
        self,
        arena: Arena<'a>,
        class: &Class<'a>,
        position: usize,
        ty: Type<'a>,
    ) -> &'a Draft<'a> {
        let var = arena.value_var(arena.name("x"), ty);
        let equations = class.equations_at(arena, self.ty).into_iter();
        let givens =
            arena.collect(equations.map(|equation| arena.co_var(arena.name("c"), equation)));
        let test = self.unpacking(
            class,
            givens,
            arena.slice(&[FieldBinder { position: position as u32, var }]),
        );
        Draft::new(arena, Span::NONE, Shape::Local(var.id)).after(arena, &[Step::Test(test)], ty)
    }

    /// The match that binds its equalities, and some of its fields.
    pub(in crate::infer) fn unpacking(
        self,
        class: &Class<'a>,
        givens: &'a [CoVar<'a>],
        fields: &'a [FieldBinder<'a>],
    ) -> Test<'a> {
        let pattern =
            Pattern::Constructor { name: class.dictionary.name, existentials: &[], givens, fields };
        Test { span: Span::NONE, scrutinee: self.term, pattern, cases: 1 }
    }
}

impl<'a> Environment<'a> {
    /// A constraint and its superclasses, however far up, as long as their ancestry `matters`.
    pub(in crate::infer) fn with_superclasses(
        &self,
        arena: Arena<'a>,
        constraint: Type<'a>,
        matters: impl Fn(Ancestry) -> bool,
    ) -> Vec<(&'a Class<'a>, Type<'a>)> {
        if !self.class_of(constraint).is_some_and(|class| matters(class.ancestry)) {
            return Vec::new();
        }
        let (mut pending, mut seen) = (vec![(constraint, 0)], FxHashSet::default());
        let mut found = Vec::new();
        while let Some((ty, rounds)) = pending.pop() {
            if let Some(class) = self.class_of(ty).filter(|class| matters(class.ancestry))
                && rounds < MOST_ROUNDS
                && seen.insert(ty)
            {
                found.push((class, ty));
                let rounds = rounds + u8::from(class.is_recursive);
                pending.extend(class.superclasses_at(arena, ty).into_iter().map(|it| (it, rounds)));
            }
        }
        found
    }

    /// The equalities among the superclasses of a constraint, however far up.
    pub(in crate::infer) fn implied_equations(
        &self,
        arena: Arena<'a>,
        constraint: Type<'a>,
    ) -> Vec<Equation<'a>> {
        let holders = self.with_superclasses(arena, constraint, |it| it.has_equalities);
        holders.into_iter().flat_map(|(class, ty)| class.equations_at(arena, ty)).collect()
    }
}
