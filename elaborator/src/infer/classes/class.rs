//! What is known of a class and of an instance.

use coax_core_ir::{
    Arena, Axiom, Constructor, Data, DataFlavor, Declaration, Equation, Field, Name, Span,
    Strictness, TyVar, Type,
};
use coax_solver::types::Substitution;

use crate::infer::draft::{Argument, Draft, Shape};
use crate::infer::environment::{Predicate, Scheme, TypeEntity};
use crate::resolved::Overlap;

/// A class. Its dictionary holds its equalities, its superclasses' dictionaries and its methods.
#[derive(Clone, Copy)]
pub(in crate::infer) struct Class<'a> {
    pub(in crate::infer) span: Span,
    pub(in crate::infer) name: Name,
    pub(in crate::infer) variables: &'a [TyVar<'a>],
    pub(in crate::infer) dictionary: Constructor<'a>,
    /// The function that selects each superclass's dictionary, which is the field at its position.
    pub(in crate::infer) selectors: &'a [Name],
    pub(in crate::infer) methods: &'a [Method<'a>],
    pub(in crate::infer) defaults: &'a [Axiom<'a>],
    pub(in crate::infer) dependencies: &'a [Dependency<'a>],
    pub(in crate::infer) ancestry: Ancestry,
    /// Whether it is among its own superclasses, however far up.
    pub(in crate::infer) is_recursive: bool,
    /// Whether it holds just when its superclasses do, as a tuple of constraints does. Such a
    /// class has no selectors and no instances.
    pub(in crate::infer) is_structural: bool,
}

/// What a class or any class above it has.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::infer) struct Ancestry {
    pub(in crate::infer) has_equalities: bool,
    pub(in crate::infer) has_dependencies: bool,
    /// A superclass is opaque, quantified or recursive, so they form no finite graph of classes.
    pub(in crate::infer) is_irregular: bool,
}

#[derive(Clone, Copy)]
pub(in crate::infer) struct Method<'a> {
    pub(in crate::infer) name: Name,
    pub(in crate::infer) default: Option<Name>,
    /// The default's own type, in the scope of the class's variables, if it has a signature.
    pub(in crate::infer) default_signature: Option<Scheme<'a>>,
}

/// `a b -> c`, as positions among a class's variables.
#[derive(Clone, Copy)]
pub(in crate::infer) struct Dependency<'a> {
    pub(in crate::infer) from: &'a [usize],
    pub(in crate::infer) to: &'a [usize],
}

/// `instance forall variables. context => head`, whose dictionary function is `name`.
#[derive(Clone, Copy)]
pub(in crate::infer) struct Instance<'a> {
    pub(in crate::infer) span: Span,
    pub(in crate::infer) name: Name,
    pub(in crate::infer) variables: &'a [TyVar<'a>],
    pub(in crate::infer) context: &'a [Predicate<'a>],
    pub(in crate::infer) head: Type<'a>,
    pub(in crate::infer) overlap: Option<Overlap>,
}

impl Ancestry {
    pub(in crate::infer) fn joined(self, other: Ancestry) -> Ancestry {
        Ancestry {
            has_equalities: self.has_equalities || other.has_equalities,
            has_dependencies: self.has_dependencies || other.has_dependencies,
            is_irregular: self.is_irregular || other.is_irregular,
        }
    }

    /// Whether a given of the class is taken apart at once, and not only when a wanted asks.
    pub(in crate::infer) fn is_eager(self) -> bool {
        self.has_equalities || self.is_irregular
    }
}

impl<'a> Class<'a> {
    /// A class with this context and these types of methods, as far as those tell.
    pub(in crate::infer) fn new(
        arena: Arena<'a>,
        span: Span,
        entity: &TypeEntity<'a>,
        context: &[Predicate<'a>],
        methods: &[Type<'a>],
    ) -> Class<'a> {
        let equations: Vec<_> = context.iter().filter_map(|it| it.equation()).collect();
        let fields = context.iter().filter_map(|it| it.dictionary()).chain(methods.iter().copied());
        let fields: Vec<_> = fields.map(|ty| Field { ty, strictness: Strictness::Lazy }).collect();
        let dictionary = Constructor {
            span,
            name: arena.name(&format!("{}$dict", arena.text(entity.name))),
            existentials: &[],
            equations: arena.slice(&equations),
            fields: arena.slice(&fields),
        };
        Class {
            span,
            name: entity.name,
            variables: arena.slice(&entity.variables()),
            dictionary,
            selectors: &[],
            methods: &[],
            defaults: &[],
            dependencies: &[],
            ancestry: Ancestry { has_equalities: !equations.is_empty(), ..Ancestry::default() },
            is_recursive: false,
            is_structural: false,
        }
    }

    /// The data type of its dictionaries.
    pub(in crate::infer) fn declaration(&self, arena: Arena<'a>) -> Declaration<'a> {
        Declaration::Data(Data {
            span: self.span,
            flavor: DataFlavor::Data,
            parameters: self.variables,
            head: self
                .variables
                .iter()
                .fold(arena.con(self.name), |f, &var| arena.app(f, arena.var(var))),
            constructors: arena.slice(&[self.dictionary]),
        })
    }

    /// The dictionary at these types, if it holds just one method.
    pub(super) fn dictionary_of(
        &self,
        arena: Arena<'a>,
        types: &[Type<'a>],
        method: &'a Draft<'a>,
    ) -> &'a Draft<'a> {
        let types = types.iter().copied().map(Argument::Type);
        let arguments: Vec<_> = types.chain([Argument::Value(method)]).collect();
        Draft::new(arena, Span::NONE, Shape::Constructor(self.dictionary.name)).applied(
            arena,
            Span::NONE,
            &arguments,
        )
    }

    /// The values of its variables in the dictionary type `ty`.
    pub(in crate::infer) fn at(&self, ty: Type<'a>) -> Substitution<'a> {
        Substitution::zip(self.variables, &ty.spine().1)
    }

    /// The types of the superclasses' dictionaries, in the scope of its variables.
    pub(in crate::infer) fn superclasses(&self) -> impl Iterator<Item = Type<'a>> + use<'a> {
        let fields = self.dictionary.fields;
        fields[..fields.len() - self.methods.len()].iter().map(|field| field.ty)
    }

    /// The types of the methods, in the scope of its variables.
    pub(in crate::infer) fn method_types(&self) -> impl Iterator<Item = Type<'a>> + use<'a> {
        let fields = self.dictionary.fields;
        fields[fields.len() - self.methods.len()..].iter().map(|field| field.ty)
    }

    /// The types of the superclasses' dictionaries inside a dictionary of type `ty`.
    pub(in crate::infer) fn superclasses_at(
        &self,
        arena: Arena<'a>,
        ty: Type<'a>,
    ) -> Vec<Type<'a>> {
        let values = self.at(ty);
        self.superclasses().map(|superclass| values.apply(arena, superclass)).collect()
    }

    /// The equalities inside a dictionary of type `ty`.
    pub(in crate::infer) fn equations_at(
        &self,
        arena: Arena<'a>,
        ty: Type<'a>,
    ) -> Vec<Equation<'a>> {
        let values = self.at(ty);
        let equations = self.dictionary.equations.iter();
        equations.map(|equation| equation.map(|side| values.apply(arena, side))).collect()
    }

    /// All that a dictionary of type `ty` holds but its methods, in order.
    pub(in crate::infer) fn context_at(
        &self,
        arena: Arena<'a>,
        ty: Type<'a>,
    ) -> Vec<Predicate<'a>> {
        let equations = self.equations_at(arena, ty).into_iter().map(Predicate::Equal);
        equations.chain(self.superclasses_at(arena, ty).into_iter().map(Predicate::Class)).collect()
    }
}

impl Dependency<'_> {
    /// The arguments of `constraint` that determine, and those that they determine.
    pub(in crate::infer) fn sides<'a>(self, constraint: Type<'a>) -> [Vec<Type<'a>>; 2] {
        let arguments = constraint.spine().1;
        [self.from, self.to].map(|side| side.iter().map(|&position| arguments[position]).collect())
    }
}
