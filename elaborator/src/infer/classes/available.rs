//! The dictionaries at hand while solving: the givens, their superclasses, and those built so far.
//!
//! A superclass is added only when a wanted could be it. Each class has a *height*, which is more
//! than that of any of its superclasses, so only givens that are higher than the wanted matter.

use std::collections::BTreeSet;

use coax_core_ir::limits::deeper;
use coax_core_ir::{Name, TyVar, Type, TypeShape};
use coax_solver::types::Table;
use rustc_hash::FxHashMap;

use super::quantified::LocalInstance;
use super::{ClassSolver, Given};
use crate::infer::draft::Draft;

#[derive(Default)]
pub(in crate::infer) struct Available<'a> {
    by_type: FxHashMap<Type<'a>, &'a Draft<'a>>,
    /// For each class, those that were given or are superclasses of givens, as opposed to built.
    givens: FxHashMap<Name, Vec<Given<'a>>>,
    /// The givens whose superclasses are yet to be added.
    unexpanded: BTreeSet<Unexpanded>,
    heights: FxHashMap<Name, u32>,
    pub(super) local_instances: Vec<LocalInstance<'a>>,
    /// The first stuck wanted with these arguments on the left of a functional dependency.
    determined: FxHashMap<Determinant<'a>, Type<'a>>,
    /// The variables that no caller can instantiate: existentials, and those of an instance.
    sealed: Table<()>,
    /// How many equalities are given.
    equalities: usize,
    trail: Vec<Change<'a>>,
}

/// The position of a dependency, and its class applied to the arguments on its left.
pub(super) type Determinant<'a> = (usize, Type<'a>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Unexpanded {
    height: u32,
    /// Its position in the trail.
    position: usize,
}

#[derive(Clone, Copy)]
enum Change<'a> {
    Added(Type<'a>),
    Given(Given<'a>, Unexpanded),
    Expanded(Unexpanded),
    Determined(Determinant<'a>),
}

/// A state to come back to.
pub(in crate::infer) struct Mark {
    trail: usize,
    local_instances: usize,
    equalities: usize,
}

/// The class of a constraint, or the family that all opaque constraints apply.
pub(super) fn class_name(constraint: Type<'_>) -> Name {
    match constraint.head().shape() {
        TypeShape::Con(name) | TypeShape::Family(name, _) => name,
        _ => Name::TYPE,
    }
}

impl<'a> Available<'a> {
    pub(super) fn has_equalities(&self) -> bool {
        self.equalities > 0
    }

    pub(in crate::infer) fn has_quantified(&self) -> bool {
        !self.local_instances.is_empty()
    }

    pub(in crate::infer) fn seal(&mut self, var: TyVar<'a>) {
        self.sealed.set(var.id.index(), ());
    }

    pub(super) fn is_sealed(&self, var: TyVar<'a>) -> bool {
        self.sealed.get(var.id.index()).is_some()
    }

    /// Keeps a dictionary unless one of its type is at hand, and says whether it did.
    pub(in crate::infer) fn add(&mut self, ty: Type<'a>, dictionary: &'a Draft<'a>) -> bool {
        let is_new = !self.by_type.contains_key(&ty);
        if is_new {
            self.by_type.insert(ty, dictionary);
            self.trail.push(Change::Added(ty));
        }
        is_new
    }

    /// A second way to one type is kept too, since it may be the only well-founded one.
    fn add_given(&mut self, given: Given<'a>, height: u32) {
        let is_new = self.add(given.ty, given.term);
        let entry = Unexpanded { height, position: self.trail.len() };
        self.givens.entry(class_name(given.ty)).or_default().push(given);
        if is_new && height > 0 {
            self.unexpanded.insert(entry);
        }
        self.trail.push(Change::Given(given, entry));
    }

    /// Takes a given that is higher than `height`, to add its superclasses.
    fn next_to_expand(&mut self, height: u32) -> Option<Given<'a>> {
        let entry = *self.unexpanded.last().filter(|entry| entry.height > height)?;
        self.unexpanded.remove(&entry);
        self.trail.push(Change::Expanded(entry));
        if let Change::Given(given, _) = self.trail[entry.position] { Some(given) } else { None }
    }

    /// The first wanted that had this determinant, which is `wanted` if none did.
    pub(super) fn first_with(
        &mut self,
        determinant: Determinant<'a>,
        wanted: Type<'a>,
    ) -> Type<'a> {
        *self.determined.entry(determinant).or_insert_with(|| {
            self.trail.push(Change::Determined(determinant));
            wanted
        })
    }

    pub(in crate::infer) fn restore(&mut self, mark: Mark) {
        for change in self.trail.drain(mark.trail..).rev() {
            match change {
                Change::Added(ty) => drop(self.by_type.remove(&ty)),
                Change::Given(given, entry) => {
                    self.givens.entry(class_name(given.ty)).or_default().pop();
                    self.unexpanded.remove(&entry);
                }
                Change::Expanded(entry) => drop(self.unexpanded.insert(entry)),
                Change::Determined(determinant) => drop(self.determined.remove(&determinant)),
            }
        }
        self.local_instances.truncate(mark.local_instances);
        self.equalities = mark.equalities;
    }
}

impl<'a> ClassSolver<'_, 'a> {
    /// Starts a scope with so many given equalities, which lasts until the mark is restored.
    pub(in crate::infer) fn enter(&mut self, equalities: usize) -> Mark {
        let Available { trail, local_instances, equalities: outer, .. } = &*self.available;
        let mark =
            Mark { trail: trail.len(), local_instances: local_instances.len(), equalities: *outer };
        self.available.equalities += equalities;
        mark
    }

    /// Makes a given available. The superclasses of an eager class must be offered one by one.
    pub(in crate::infer) fn offer(&mut self, mut given: Given<'a>) {
        given.ty = self.prover.context.resolve(given.ty);
        if self.environment.is_quantified(given.ty) {
            self.offer_quantified(given);
        }
        let height = self.height(given.ty);
        self.available.add_given(given, height);
    }

    /// The dictionary of exactly this type, if it is at hand or inside one that is.
    pub(in crate::infer) fn exact_dictionary(&mut self, ty: Type<'a>) -> Option<&'a Draft<'a>> {
        loop {
            if let Some(&dictionary) = self.available.by_type.get(&ty) {
                return Some(dictionary);
            }
            self.expand_above(ty)?;
        }
    }

    /// The givens of the same class as `constraint`.
    pub(super) fn givens_like(&mut self, constraint: Type<'a>) -> Vec<Given<'a>> {
        while self.expand_above(constraint).is_some() {}
        self.available.givens.get(&class_name(constraint)).cloned().unwrap_or_default()
    }

    /// Adds the superclasses of one given that may lead to `constraint`, if any is left.
    fn expand_above(&mut self, constraint: Type<'a>) -> Option<()> {
        self.available.unexpanded.last()?;
        let height = self.height(constraint);
        let given = self.available.next_to_expand(height)?;
        let class = self.environment.class_of(given.ty)?;
        given.superclasses(self.arena, class).into_iter().for_each(|it| self.offer(it));
        Some(())
    }

    /// The length of the longest chain of superclasses that are added on demand.
    fn height(&mut self, constraint: Type<'a>) -> u32 {
        let class = self.environment.class_of(constraint);
        let Some(class) = class.filter(|class| !class.ancestry.is_eager()) else { return 0 };
        if let Some(&height) = self.available.heights.get(&class.name) {
            return height;
        }
        let height =
            deeper(|| class.superclasses().map(|it| self.height(it) + 1).max().unwrap_or(0));
        self.available.heights.insert(class.name, height);
        height
    }
}
