//! What inference knows about each name.

use coax_core_ir::{Arena, Constructor, Data, Equation, Name, TyVar, Type, TypeShape, Unique};
use rustc_hash::FxHashMap;

pub(super) use super::classes::{Class, Instance};
use super::declarations::PatternSynonymInfo;
use super::draft::Draft;
pub(super) use super::kinds::TypeEntity;
use crate::resolved::BuiltIns;
use coax_solver::types::{Index, Substitution, Table, quantify};

#[derive(Default)]
pub(super) struct Environment<'a> {
    pub(super) types: FxHashMap<Name, &'a TypeEntity<'a>>,
    /// By the identity of the written variable.
    pub(super) type_variables: Table<Type<'a>>,
    pub(super) constructors: FxHashMap<Name, &'a ConstructorInfo<'a>>,
    pub(super) pattern_synonyms: FxHashMap<Name, &'a PatternSynonymInfo<'a>>,
    pub(super) data_instances: FxHashMap<Name, Index<Data<'a>>>,
    pub(super) classes: FxHashMap<Name, &'a Class<'a>>,
    pub(super) instances: Vec<Instance<'a>>,
    /// Which instances the module at hand may use.
    pub(super) sight: super::declarations::Sight,
    /// For each class, positions in `instances`.
    pub(super) instances_of: FxHashMap<Name, Index<usize>>,
    /// The family that gives the dictionary type of a constraint, once a program needs it.
    pub(super) dictionary_family: Option<Name>,
    /// For each family with an injectivity annotation, the arguments that its result determines.
    pub(super) injective: FxHashMap<Name, &'a [usize]>,
    pub(super) built_ins: BuiltIns<'a>,
    /// The variables of a method's own `forall`, which its type no longer names, if any is inferred.
    pub(super) method_variables: FxHashMap<Name, Quantifiers<'a>>,
    pub(super) globals: FxHashMap<Name, Value<'a>>,
    /// By the identity of the written variable.
    pub(super) locals: FxHashMap<Unique, Value<'a>>,
}

impl<'a> Environment<'a> {
    /// How many kind arguments a type constructor or family takes first.
    pub(super) fn kind_arity(&self, name: Name) -> usize {
        self.types.get(&name).map_or(0, |entity| entity.kind_arity())
    }

    /// The class of a dictionary type.
    pub(super) fn class_of(&self, ty: Type<'a>) -> Option<&'a Class<'a>> {
        match ty.head().shape() {
            TypeShape::Con(name) => self.classes.get(&name).copied(),
            _ => None,
        }
    }

    /// Whether a dictionary type is that of a constraint whose class is unknown, as in `c a => t`.
    pub(super) fn is_opaque(&self, ty: Type<'a>) -> bool {
        matches!(ty.shape(), TypeShape::Family(name, _) if Some(name) == self.dictionary_family)
    }

    /// Whether a type is that of a dictionary, or of a function that gives one.
    pub(super) fn is_dictionary(&self, ty: Type<'a>) -> bool {
        let conclusion = conclusion(ty);
        self.class_of(conclusion).is_some() || self.is_opaque(conclusion)
    }

    pub(super) fn injective_positions(&self, family: Name) -> &'a [usize] {
        match self.injective.get(&family) {
            None if Some(family) == self.dictionary_family => &[0],
            positions => positions.copied().unwrap_or_default(),
        }
    }

    /// The first constraint and the rest of `constraint => rest`.
    pub(super) fn as_qualified(&self, ty: Type<'a>) -> Option<(Predicate<'a>, Type<'a>)> {
        match ty.as_function() {
            Some((parameter, rest)) => {
                self.is_dictionary(parameter).then_some((Predicate::Class(parameter), rest))
            }
            None => ty.as_implies().map(|(equation, rest)| (Predicate::Equal(equation), rest)),
        }
    }

    /// Whether a type starts with a `forall` or a context.
    pub(super) fn is_quantified(&self, ty: Type<'a>) -> bool {
        matches!(ty.shape(), TypeShape::Forall(..)) || self.as_qualified(ty).is_some()
    }
}

/// What is left of a quantified constraint without its `forall`s and contexts.
pub(super) fn conclusion(mut ty: Type<'_>) -> Type<'_> {
    loop {
        ty = match ty.shape() {
            TypeShape::Forall(_, rest) => rest,
            TypeShape::App(_, rest) if ty.as_function().is_some() || ty.as_implies().is_some() => {
                rest
            }
            _ => return ty,
        };
    }
}

/// Variables that are quantified together.
#[derive(Clone, Copy, Default)]
pub(super) struct Quantifiers<'a> {
    pub(super) variables: &'a [TyVar<'a>],
    /// Those that nobody wrote, or that stand in braces. A type application skips them.
    pub(super) inferred: &'a [TyVar<'a>],
}

impl<'a> Quantifiers<'a> {
    /// Just the variables that `keeps` accepts.
    pub(super) fn retaining(self, arena: Arena<'a>, keeps: impl Fn(TyVar<'a>) -> bool) -> Self {
        let variables: Vec<_> = self.variables.iter().copied().filter(|&var| keeps(var)).collect();
        Quantifiers { variables: arena.slice(&variables), ..self }
    }

    /// Whether a type application or a type pattern stands for the variable at this position.
    pub(super) fn is_specified(self, position: usize) -> bool {
        self.variables
            .get(position)
            .is_none_or(|var| self.inferred.iter().all(|it| it.id != var.id))
    }
}

/// A type, with its outermost variables still named.
#[derive(Clone, Copy)]
pub(super) struct Scheme<'a> {
    pub(super) quantifiers: Quantifiers<'a>,
    pub(super) body: Type<'a>,
}

impl<'a> Scheme<'a> {
    pub(super) fn of(body: Type<'a>) -> Scheme<'a> {
        Scheme { quantifiers: Quantifiers::default(), body }
    }

    pub(super) fn closed(self, arena: Arena<'a>) -> Type<'a> {
        quantify(arena, self.quantifiers.variables, self.body)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Term(&'a Draft<'a>, Scheme<'a>),
    /// A record field whose type mentions an existential, so that it has no function.
    HiddenField,
}

/// One constraint of a context.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Predicate<'a> {
    Equal(Equation<'a>),
    /// The type of the dictionary.
    Class(Type<'a>),
}

impl<'a> Predicate<'a> {
    pub(super) fn map(self, mut change: impl FnMut(Type<'a>) -> Type<'a>) -> Predicate<'a> {
        match self {
            Predicate::Equal(equation) => Predicate::Equal(equation.map(change)),
            Predicate::Class(ty) => Predicate::Class(change(ty)),
        }
    }

    pub(super) fn substituted(self, arena: Arena<'a>, values: &Substitution<'a>) -> Predicate<'a> {
        self.map(|ty| values.apply(arena, ty))
    }

    pub(super) fn types(self) -> impl Iterator<Item = Type<'a>> {
        let (first, second) = match self {
            Predicate::Equal(equation) => (equation.left, Some(equation.right)),
            Predicate::Class(ty) => (ty, None),
        };
        std::iter::once(first).chain(second)
    }

    pub(super) fn equation(self) -> Option<Equation<'a>> {
        if let Predicate::Equal(equation) = self { Some(equation) } else { None }
    }

    pub(super) fn dictionary(self) -> Option<Type<'a>> {
        if let Predicate::Class(ty) = self { Some(ty) } else { None }
    }
}

/// A data constructor as the user sees it: `forall quantifiers. context => fields -> result`.
#[derive(Clone, Copy)]
pub(super) struct WrittenConstructor<'a> {
    pub(super) quantifiers: Quantifiers<'a>,
    pub(super) context: &'a [Predicate<'a>],
    pub(super) fields: &'a [Type<'a>],
    pub(super) result: Type<'a>,
}

/// A data constructor, in both its forms.
///
/// `Cons :: a -> Vec a n -> Vec a (S n)` is in Core `forall a m. forall n. m ~ S n => …`. Its type
/// arguments are then `a`, `S n` and `n`, and its one refinement is `S n`. In Core the refinements'
/// equations come before the context's, and dictionaries before the written fields.
#[derive(Clone, Copy)]
pub(super) struct ConstructorInfo<'a> {
    pub(super) written: WrittenConstructor<'a>,
    pub(super) type_arguments: &'a [Type<'a>],
    pub(super) refinements: &'a [Type<'a>],
    pub(super) data: Data<'a>,
    pub(super) core: Constructor<'a>,
    /// Whether the head's arguments are just the parameters, as they are outside data families.
    pub(super) is_ordinary: bool,
}

impl ConstructorInfo<'_> {
    pub(super) fn dictionaries(&self) -> usize {
        self.core.fields.len() - self.written.fields.len()
    }
}
