//! Constraints as types of kind `Constraint`.
//!
//! In Core, a class is the type of its dictionaries, which has kind `Type`. Where a program uses a
//! class as a type, it gets a second constructor, and the family `Dictionary$` leads back:
//!
//! ```text
//! type Eq$class : Type -> Constraint
//! axiom Dictionary$ (Eq$class a) ~ Eq a
//! ```
//!
//! So `c => t` is `Dictionary$ c -> t`, and the solver finds out what `c` is. Tuples and equalities
//! are classes too. All of this is declared on first use.

use coax_core_ir::{
    Axiom, Declaration, Equation, Family, Kind, Name, Span, TyVar, Type, TypeConstructor, TypeShape,
};
use rustc_hash::FxHashSet;

use super::Kinds;
use super::context::heterogeneous;
use super::entity::{Parameter, Passing, Sort, TypeEntity};
use crate::infer::Language;
use crate::infer::classes::Class;
use crate::infer::environment::Predicate;
use crate::resolved::Equality;

pub(in crate::infer) const DICTIONARY_FAMILY: &str = "Dictionary$";

/// What a constructor of kind `Constraint` stands for.
#[derive(Clone, Copy)]
pub(super) enum Form {
    Class(Name),
    /// It holds the type of a quantified constraint's dictionaries. Only a synonym has one.
    Quantified,
}

/// The kind variables, the parameters and the context of a structural class.
pub(in crate::infer) type Definition<'a> = (Vec<TyVar<'a>>, Vec<TyVar<'a>>, Vec<Predicate<'a>>);

impl<'a> TypeEntity<'a> {
    /// A class as the type constructor of its dictionaries.
    pub(super) fn as_dictionary(&self, star: Kind<'a>) -> TypeEntity<'a> {
        TypeEntity { sort: Sort::Constructor, result: star, ..*self }
    }
}

impl<'a> Kinds<'_, 'a> {
    pub(super) fn constraint_kind(&self) -> Kind<'a> {
        self.arena.con(match self.language {
            Language::Haskell(known) => known.constraint,
            Language::Goals => self.arena.name("Constraint"),
        })
    }

    /// The constructor that stands for a class where it is used as a type.
    pub(super) fn class_as_type(&mut self, class: &TypeEntity<'a>) -> Type<'a> {
        let arena = self.arena;
        let name = arena.name(&format!("{}$class", self.text(class.name)));
        if self.state.constraint_forms.insert(name, Form::Class(class.name)).is_none() {
            let entity = arena.alloc(TypeEntity { name, sort: Sort::Constructor, ..*class });
            let kind = class.core_kind(arena);
            self.declare(Declaration::Type(TypeConstructor { span: Span::NONE, name, kind }));
            self.types.insert(name, entity);
            let family = self.dictionary_family();
            let left = arena.family(family, &[entity.applied(arena)]);
            self.declare(Declaration::Axiom(Axiom {
                span: Span::NONE,
                name: arena.name(&format!("{}$dictionary", self.text(class.name))),
                parameters: arena.slice(&class.variables()),
                equation: Equation::new(left, class.applied(arena)),
            }));
        }
        arena.con(name)
    }

    fn dictionary_family(&mut self) -> Name {
        if let Some(name) = *self.dictionary_family {
            return name;
        }
        let (arena, name) = (self.arena, self.arena.name(DICTIONARY_FAMILY));
        let parameters = arena.slice(&[arena.rigid(arena.name("c"), self.constraint_kind())]);
        let (span, result) = (Span::NONE, arena.star());
        self.declare(Declaration::Family(Family { span, name, parameters, result, closed: None }));
        self.context.unknowns.classes.insert(name);
        *self.dictionary_family.insert(name)
    }

    /// `(~)`, which is the class `a ~ b => Equality$ a b`, or its like for `(~~)`.
    pub(super) fn equality_class(&mut self, equality: Equality) -> &'a TypeEntity<'a> {
        let arena = self.arena;
        if equality == Equality::Heterogeneous {
            return self.structural_class("Heterogeneous$", |_| {
                let kinds = ["j", "k"].map(|name| arena.rigid(arena.name(name), arena.star()));
                let [j, k] = kinds.map(|kind| arena.var(kind));
                let [a, b] =
                    [("a", j), ("b", k)].map(|(it, kind)| arena.rigid(arena.name(it), kind));
                let equations = heterogeneous(arena, (arena.var(a), j), (arena.var(b), k));
                (kinds.to_vec(), vec![a, b], equations.map(Predicate::Equal).to_vec())
            });
        }
        self.structural_class("Equality$", |_| {
            let kind = arena.rigid(arena.name("k"), arena.star());
            let sides = ["a", "b"].map(|name| arena.rigid(arena.name(name), arena.var(kind)));
            let equation = Equation::new(arena.var(sides[0]), arena.var(sides[1]));
            (vec![kind], sides.to_vec(), vec![Predicate::Equal(equation)])
        })
    }

    /// `(c, d)`, which applies the class `(c, d) => Constraints$2 c d`.
    pub(super) fn constraint_tuple(&mut self, components: &[Type<'a>]) -> Type<'a> {
        let arena = self.arena;
        let class = self.structural_class(&format!("Constraints${}", components.len()), |this| {
            let parameter = |_| arena.rigid(arena.name("c"), this.constraint_kind());
            let parameters: Vec<_> = components.iter().map(parameter).collect();
            let context =
                parameters.iter().flat_map(|&var| this.predicates_of(arena.var(var))).collect();
            (Vec::new(), parameters, context)
        });
        arena.apps(self.class_as_type(class), components)
    }

    /// A class that holds just when its context does. It is defined on its first use.
    pub(in crate::infer) fn structural_class(
        &mut self,
        text: &str,
        definition: impl FnOnce(&mut Self) -> Definition<'a>,
    ) -> &'a TypeEntity<'a> {
        let (arena, name, span) = (self.arena, self.arena.name(text), Span::NONE);
        if let Some(entity) = self.types.get(&name) {
            return entity;
        }
        let (kinds, parameters, context) = definition(self);
        let passed = |passing| move |var: TyVar<'a>| Parameter { var, kind: var.kind, passing };
        let kinds = kinds.into_iter().map(passed(Passing::Specified));
        let parameters: Vec<_> =
            kinds.chain(parameters.into_iter().map(passed(Passing::Plain))).collect();
        let (parameters, result) = (arena.slice(&parameters), self.constraint_kind());
        let entity = arena.alloc(TypeEntity { name, sort: Sort::Class, parameters, result });
        let kind = entity.as_dictionary(arena.star()).core_kind(arena);
        self.declare(Declaration::Type(TypeConstructor { span, name, kind }));
        self.types.insert(name, entity);
        self.context.unknowns.classes.insert(name);
        let mut class =
            Class { is_structural: true, ..Class::new(arena, span, entity, &context, &[]) };
        class.ancestry.is_irregular = !class.dictionary.fields.is_empty();
        self.declare(class.declaration(arena));
        self.classes.insert(name, arena.alloc(class));
        entity
    }

    /// A quantified constraint as a type, from the type of its dictionaries.
    pub(super) fn quantified_as_type(&mut self, dictionary: Type<'a>) -> Type<'a> {
        let (arena, name) = (self.arena, self.arena.name("Quantified$"));
        if self.state.constraint_forms.insert(name, Form::Quantified).is_none() {
            let kind = arena.function(arena.star(), self.constraint_kind());
            self.declare(Declaration::Type(TypeConstructor { span: Span::NONE, name, kind }));
        }
        arena.app(arena.con(name), dictionary)
    }

    fn form_of(&self, constraint: Type<'a>) -> Option<Form> {
        let TypeShape::Con(name) = constraint.head().shape() else { return None };
        self.state.constraint_forms.get(&name).copied()
    }

    /// The type of the one dictionary that stands for a type of kind `Constraint`.
    pub(super) fn dictionary_type(&mut self, constraint: Type<'a>) -> Type<'a> {
        match (self.form_of(constraint), constraint.shape()) {
            (Some(Form::Class(class)), _) => {
                self.arena.apps(self.arena.con(class), &constraint.spine().1)
            }
            (Some(Form::Quantified), TypeShape::App(_, dictionary)) => dictionary,
            _ => self.arena.family(self.dictionary_family(), &[constraint]),
        }
    }

    /// A type of kind `Constraint` as a context, with its tuples and equalities unpacked.
    pub(super) fn predicates_of(&mut self, constraint: Type<'a>) -> Vec<Predicate<'a>> {
        let mut pending = vec![self.context.resolve(constraint)];
        let (mut predicates, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(constraint) = pending.pop() {
            if !seen.insert(constraint) {
                continue;
            }
            let ty = self.dictionary_type(constraint);
            let class = match self.form_of(constraint) {
                Some(Form::Class(name)) => self.classes.get(&name),
                _ => None,
            };
            let Some(class) = class.filter(|it| it.is_structural) else {
                predicates.push(Predicate::Class(ty));
                continue;
            };
            predicates.extend(class.equations_at(self.arena, ty).into_iter().map(Predicate::Equal));
            let components = class.superclasses_at(self.arena, ty).into_iter().rev();
            pending.extend(components.flat_map(Type::parts));
        }
        predicates
    }
}

/// How a program writes the constructor `name`, if that was made up here.
pub(in crate::infer) fn written_name(name: &str) -> Option<String> {
    let class = name.strip_suffix("$class");
    let name = class.unwrap_or(name);
    match name.strip_prefix("Constraints$").and_then(|width| width.parse::<usize>().ok()) {
        Some(width) => Some(format!("({})", ",".repeat(width.saturating_sub(1)))),
        None if name == "Equality$" => Some("~".into()),
        None if name == "Heterogeneous$" => Some("~~".into()),
        None => class.map(String::from),
    }
}
