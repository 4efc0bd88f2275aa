//! Drops what the goals of a problem cannot reach.

use coax_core_ir::{Axiom, Declaration, Name, TyVar, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Problem, as_variable, for_each_scope, parts, sides};

impl<'a> Problem<'a> {
    /// Keeps the variables that the goals mention, the types that they mention, and whatever the
    /// kinds and equations of those mention in turn. Newtypes and roles matter only to `Coercible`.
    pub(crate) fn pruned(mut self) -> Problem<'a> {
        for goal in &mut self.goals {
            let variables = parts(sides(&goal.entailment)).into_iter().filter_map(as_variable);
            let used: FxHashSet<_> = variables.map(|var| var.id).collect();
            for_each_scope(&mut goal.entailment, &mut |scope| {
                scope.variables.retain(|var| used.contains(&var.id));
            });
        }
        let mut reached = self.reached_names();
        if !reached.contains(&Name::REP) {
            self.types.retain(|it| matches!(it, Declaration::Type(_) | Declaration::Family(_)));
            reached = self.reached_names();
        }
        let is_reached = |name: Option<Name>| name.is_some_and(|name| reached.contains(&name));
        self.types.retain(|declaration| is_reached(subject(declaration)));
        self.axioms.retain(|axiom| is_reached(head_name(axiom.equation.left)));
        self
    }

    fn reached_names(&self) -> FxHashSet<Name> {
        let mut mentions: FxHashMap<Option<Name>, Vec<Type<'a>>> = FxHashMap::default();
        for declaration in &self.types {
            mentions.entry(subject(declaration)).or_default().extend(types_in(declaration));
        }
        for axiom in &self.axioms {
            let sides = [axiom.equation.left, axiom.equation.right];
            mentions.entry(head_name(sides[0])).or_default().extend(sides);
        }
        let mut reached = FxHashSet::default();
        let mut pending: Vec<_> = self.goals.iter().flat_map(|it| sides(&it.entailment)).collect();
        while !pending.is_empty() {
            let names = parts(std::mem::take(&mut pending)).into_iter().filter_map(head_name);
            for name in names.filter(|&name| reached.insert(name)) {
                pending.extend(mentions.remove(&Some(name)).unwrap_or_default());
            }
        }
        reached
    }
}

/// The constructor or family at the head of a type.
pub(crate) fn head_name(ty: Type<'_>) -> Option<Name> {
    match ty.head().shape() {
        TypeShape::Con(name) | TypeShape::Family(name, _) => Some(name),
        _ => None,
    }
}

/// The constructor or family that a declaration is about.
fn subject(declaration: &Declaration<'_>) -> Option<Name> {
    match declaration {
        Declaration::Type(constructor) => Some(constructor.name),
        Declaration::Family(family) => Some(family.name),
        Declaration::Data(data) => head_name(data.head),
        _ => declaration.as_roles().map(|roles| roles.constructor),
    }
}

/// The types and kinds that a type-level declaration mentions, but for a family's equations.
pub(crate) fn types_in<'a>(declaration: &Declaration<'a>) -> Vec<Type<'a>> {
    let kinds = |variables: &'a [TyVar<'a>]| variables.iter().map(|var| var.kind);
    match *declaration {
        Declaration::Type(constructor) => vec![constructor.kind],
        Declaration::Family(family) => kinds(family.parameters).chain([family.result]).collect(),
        Declaration::Axiom(Axiom { parameters, equation, .. }) => {
            kinds(parameters).chain([equation.left, equation.right]).collect()
        }
        Declaration::Data(data) => {
            let fields = data.constructors.iter().flat_map(|constructor| constructor.fields);
            kinds(data.parameters).chain([data.head]).chain(fields.map(|it| it.ty)).collect()
        }
        _ => Vec::new(),
    }
}
