//! The constructors, families and axioms that a solver may use.

mod casts;
mod roles;

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Arena, Axiom, Declaration, Equation, Family, Kind, Name, Program, Type, TypeShape,
};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Context, Fact};
use crate::types::{
    Index, Substitution, Table, are_compatible, instantiate, match_types, may_unify, patterns_of,
};
use roles::Representations;

/// The type-level declarations of a program.
pub struct Theory<'a> {
    arena: Arena<'a>,
    /// By the number of the name, as are `axioms`.
    kinds: Table<Kind<'a>>,
    families: FxHashMap<Name, FamilyRules<'a>>,
    axioms: Table<&'a Axiom<'a>>,
    representations: Representations<'a>,
}

struct FamilyRules<'a> {
    family: Family<'a>,
    axioms: Index<Axiom<'a>>,
    has_cast_patterns: bool,
}

impl<'a> Theory<'a> {
    /// The theory of a program's declarations.
    pub fn new(arena: Arena<'a>, program: &Program<'a>) -> Theory<'a> {
        let (kinds, families, axioms, representations) = Default::default();
        let mut theory = Theory { arena, kinds, families, axioms, representations };
        let (axioms, others): (Vec<_>, Vec<_>) =
            program.declarations.iter().partition(|item| matches!(item, Declaration::Axiom(_)));
        others.into_iter().chain(axioms).for_each(|declaration| theory.declare(declaration));
        theory
    }

    /// Adds a constructor, family, axiom, newtype or role declaration. A constructor or a family may be declared again, with
    /// a more precise kind, until the family has an axiom.
    pub fn declare(&mut self, declaration: &Declaration<'a>) {
        match *declaration {
            Declaration::Type(constructor) => {
                self.kinds.set(constructor.name.index(), constructor.kind);
            }
            Declaration::Family(family) => {
                self.families.insert(
                    family.name,
                    FamilyRules { family, axioms: Index::default(), has_cast_patterns: false },
                );
                family.closed.into_iter().flatten().for_each(|&axiom| self.add_axiom(axiom));
            }
            Declaration::Data(data) => self.declare_data(data),
            _ if let Some(it) = declaration.as_roles() => {
                self.declare_roles(it.constructor, it.roles)
            }
            Declaration::Axiom(axiom) => self.add_axiom(axiom),
            _ => {}
        }
    }

    fn add_axiom(&mut self, axiom: Axiom<'a>) {
        self.axioms.set(axiom.name.index(), self.arena.alloc(axiom));
        if let TypeShape::Family(name, patterns) = axiom.equation.left.shape()
            && let Some(rules) = self.families.get_mut(&name)
        {
            rules.axioms.insert(patterns, axiom);
            rules.has_cast_patterns |= patterns.iter().any(|pattern| pattern.has_family());
        }
    }

    /// The arena of its types.
    pub fn arena(&self) -> Arena<'a> {
        self.arena
    }

    /// The kind of a type constructor.
    pub fn constructor_kind(&self, name: Name) -> Option<Kind<'a>> {
        self.kinds.get(name.index()).or_else(|| self.arena.built_in_kind(name))
    }

    /// The kind of a resolved type that has no loose indices, unless its head is undeclared.
    pub fn kind_of(&self, ty: Type<'a>) -> Option<Kind<'a>> {
        match ty.shape() {
            TypeShape::Var(var) => Some(var.kind),
            TypeShape::Con(name) => self.constructor_kind(name),
            TypeShape::Family(name, arguments) => self.family(name).map(|family| {
                Substitution::zip(family.parameters, arguments).apply(self.arena, family.result)
            }),
            TypeShape::App(function, argument) => {
                self.kind_after(deeper(|| self.kind_of(function))?, argument)
            }
            TypeShape::Forall(..) => Some(self.arena.star()),
            TypeShape::Bound(_) => None,
        }
    }

    /// The kind that is left once a type of that `kind` is applied to `argument`.
    pub(super) fn kind_after(&self, kind: Kind<'a>, argument: Type<'a>) -> Option<Kind<'a>> {
        match kind.shape() {
            TypeShape::Forall(_, body) => Some(instantiate(self.arena, body, &[argument])),
            _ => kind.as_function().map(|(_, result)| result),
        }
    }

    /// A family's declaration. That of a built-in family lists no equations.
    pub fn family(&self, name: Name) -> Option<&Family<'a>> {
        self.arena.built_in_family(name).or_else(|| Some(&self.families.get(&name)?.family))
    }

    /// The declared families, in the order of their names.
    pub(crate) fn family_names(&self) -> Vec<Name> {
        let mut names: Vec<_> = self.families.keys().copied().collect();
        names.sort_unstable_by_key(|&name| self.arena.text(name));
        names
    }

    /// A family's equations, in order.
    pub fn axioms_of(&self, family: Name) -> &[Axiom<'a>] {
        self.index_of(family).map_or(&[], Index::values)
    }

    /// A family's equations, by their patterns.
    pub fn index_of(&self, family: Name) -> Option<&Index<Axiom<'a>>> {
        self.families.get(&family).map(|rules| &rules.axioms)
    }

    /// The axiom of that name.
    pub fn axiom(&self, name: Name) -> Option<&Axiom<'a>> {
        self.axioms.get(name.index())
    }

    /// Whether `axiom` may be used at `arguments`, which its patterns match.
    ///
    /// An open family's always may. In a closed family, each earlier equation must be compatible
    /// with it, or apart from the arguments as they are written.
    pub fn applies(&self, axiom: &Axiom<'a>, arguments: &[Type<'a>]) -> bool {
        let TypeShape::Family(name, _) = axiom.equation.left.shape() else { return false };
        let Some(rules) = self.families.get(&name) else { return false };
        let yields = |earlier: &Axiom<'a>| {
            !may_unify(self, arguments, patterns_of(earlier))
                || are_compatible(self, earlier, axiom)
        };
        rules.family.closed.is_none() || {
            let rivals = rules.axioms.unifying(arguments).into_iter();
            rivals.take_while(|rival| rival.name != axiom.name).all(yields)
        }
    }
}

impl<'a> Context<'a> {
    /// Rewrites a resolved family application by one axiom that matches it as it is written.
    ///
    /// It computes a built-in family likewise. It uses no given, does not reduce the arguments, and
    /// spends none of the budget, except on long literals.
    pub fn reduce(&mut self, ty: Type<'a>) -> Option<Fact<'a>> {
        self.check_stack();
        let TypeShape::Family(name, arguments) = ty.shape() else { return None };
        if name.is_reserved() {
            return self.compute(ty);
        }
        let candidates = self.theory.index_of(name)?.matching(arguments);
        let candidates: SmallVec<[Axiom<'a>; 2]> = candidates.into_iter().copied().collect();
        candidates.iter().find_map(|axiom| {
            let values = match_types(self, axiom.parameters, patterns_of(axiom), arguments)?;
            let types: SmallVec<[_; 4]> =
                axiom.parameters.iter().map(|&var| values.get(var)).collect::<Option<_>>()?;
            self.theory.applies(axiom, arguments).then(|| Fact {
                equation: Equation::new(ty, values.apply(self.arena, axiom.equation.right)),
                evidence: self.arena.axiom(axiom.name, &types),
            })
        })
    }
}
