//! What functional dependencies say of the unknown types in a stuck wanted.
//!
//! With `class C a b | a -> b`, a wanted `C Int ?x` can only be met with `?x ~ Bool` if there is a
//! given, another wanted or an instance `C Int Bool`. That guides inference, and proves nothing.

use coax_core_ir::{Arena, Equation, Name, Type, TypeShape};
use coax_solver::types::for_each_part;
use rustc_hash::FxHashSet;

use super::instances::{Attempt, Exposed};
use super::{Class, ClassSolver, Dependency, Instance};
use crate::infer::environment::{Environment, Predicate};
use crate::infer::variables::{FreeVariables, as_flexible};

/// An equality that a dependency of `class` asks for.
pub(in crate::infer) struct Improvement<'a> {
    pub(in crate::infer) class: Name,
    pub(in crate::infer) equation: Equation<'a>,
    /// The wanted, and the constraint or instance head that it has met.
    pub(in crate::infer) between: [Type<'a>; 2],
    /// Several givens each determine the type. To pick one would be a guess, unless they agree.
    pub(in crate::infer) is_contested: bool,
}

/// A wanted, the constraint or instance head that it has met, and the position of the dependency.
pub(in crate::infer) type Meeting<'a> = (Type<'a>, Type<'a>, usize);

/// Once the types `from` are known, so are the types `to`.
pub(in crate::infer) struct Determination<'a> {
    pub(in crate::infer) from: Vec<Type<'a>>,
    pub(in crate::infer) to: Vec<Type<'a>>,
}

impl<'a> Environment<'a> {
    /// What the equalities and the functional dependencies in a context determine.
    pub(in crate::infer) fn determinations(
        &self,
        arena: Arena<'a>,
        context: &[Predicate<'a>],
    ) -> Vec<Determination<'a>> {
        let mut equations: Vec<_> = context.iter().filter_map(|it| it.equation()).collect();
        let mut sides = Vec::new();
        for constraint in context.iter().filter_map(|it| it.dictionary()) {
            equations.extend(self.implied_equations(arena, constraint));
            for (class, ty) in self.with_superclasses(arena, constraint, |it| it.has_dependencies) {
                sides.extend(class.dependencies.iter().map(|dependency| dependency.sides(ty)));
            }
        }
        let both_ways = equations.into_iter().flat_map(|it| [it, it.flipped()]);
        sides.extend(both_ways.map(|it| [vec![it.left], vec![it.right]]));
        sides.into_iter().map(|[from, to]| Determination { from, to }).collect()
    }

    /// The variables that are known once `types` are. A family hides those that it may ignore.
    pub(in crate::infer) fn revealed_variables(&self, types: &[Type<'a>]) -> FreeVariables<'a> {
        let (mut pending, mut seen) = (types.to_vec(), FxHashSet::default());
        let mut free = FreeVariables::default();
        while let Some(ty) = pending.pop() {
            for_each_part(ty, |part| {
                match part.shape() {
                    TypeShape::Var(var) => free.add(var),
                    TypeShape::Family(name, arguments) if seen.insert(part) => {
                        pending
                            .extend(self.injective_positions(name).iter().map(|&at| arguments[at]));
                    }
                    _ => {}
                }
                part.has_variable() && !matches!(part.shape(), TypeShape::Family(..))
            });
        }
        free
    }
}

impl<'a> ClassSolver<'_, 'a> {
    /// What follows for a wanted and its superclasses, apart from the meetings that are `done`.
    pub(in crate::infer) fn improvements(
        &mut self,
        wanted: Type<'a>,
        done: &mut FxHashSet<Meeting<'a>>,
    ) -> Vec<Improvement<'a>> {
        let mut found = Vec::new();
        let constraints =
            self.environment.with_superclasses(self.arena, wanted, |it| it.has_dependencies);
        for (class, wanted) in constraints {
            for (position, &dependency) in class.dependencies.iter().enumerate() {
                let mut determined = Vec::new();
                let (givens, earlier) = self.agreeing_constraints(class, position, wanted);
                let is_contested = givens.iter().any(|&given| given != givens[0]);
                for other in givens.into_iter().chain([earlier]).filter(|&other| other != wanted) {
                    if done.insert((wanted, other, position)) {
                        let [_, values] = dependency.sides(other);
                        determined.push((other, values));
                    }
                }
                for instance in
                    self.determining_instances(class, dependency, self.with_unknowns_fixed(wanted))
                {
                    if !done.contains(&(wanted, instance.head, position))
                        && let Some(values) = self.determined_by(&instance, dependency, wanted)
                    {
                        done.insert((wanted, instance.head, position));
                        determined.push((instance.head, values));
                    }
                }
                let [_, own] = dependency.sides(wanted);
                for (other, values) in determined {
                    found.extend(own.iter().zip(values).map(|(&own, value)| Improvement {
                        class: class.name,
                        equation: Equation::new(own, value),
                        between: [wanted, other],
                        is_contested,
                    }));
                }
            }
        }
        found
    }

    /// The givens and the first wanted that agree with `wanted` on the left of a dependency.
    fn agreeing_constraints(
        &mut self,
        class: &Class<'a>,
        position: usize,
        wanted: Type<'a>,
    ) -> (Vec<Type<'a>>, Type<'a>) {
        let arena = self.arena;
        let determinant = |this: &mut Self, constraint: Type<'a>| {
            let [from, _] = class.dependencies[position].sides(constraint);
            let may_differ = this.may_differ(constraint);
            from.into_iter().fold(arena.con(class.name), |key, ty| {
                arena.app(key, if may_differ { this.prover.normal_form(ty) } else { ty })
            })
        };
        let own = determinant(self, wanted);
        let mut others: Vec<_> = self.givens_like(wanted).iter().map(|given| given.ty).collect();
        others.retain(|&given| determinant(self, given) == own);
        (others, self.available.first_with((position, own), wanted))
    }

    /// For a search among instances: no value is chosen for an unknown argument, so it fits only
    /// where a constructor that no instance mentions would.
    fn with_unknowns_fixed(&self, constraint: Type<'a>) -> Type<'a> {
        let (class, arguments) = constraint.spine();
        let is_fixed = |ty| as_flexible(ty).is_some() && !self.available.has_equalities();
        arguments
            .into_iter()
            .fold(class, |head, ty| self.arena.app(head, if is_fixed(ty) { class } else { ty }))
    }

    /// The instances that may agree with `constraint` on the left of a dependency.
    pub(in crate::infer) fn determining_instances(
        &self,
        class: &Class<'a>,
        dependency: Dependency<'a>,
        constraint: Type<'a>,
    ) -> Vec<Instance<'a>> {
        let arguments = constraint.spine().1.into_iter().zip(class.variables).enumerate();
        let pattern = arguments.fold(constraint.head(), |head, (position, (argument, &any))| {
            let is_kept = dependency.from.contains(&position);
            self.arena.app(head, if is_kept { argument } else { self.arena.var(any) })
        });
        self.unifying_instances(pattern).into_vec()
    }

    /// The right side of a dependency in an instance whose left side fits `wanted`.
    fn determined_by(
        &mut self,
        instance: &Instance<'a>,
        dependency: Dependency<'a>,
        wanted: Type<'a>,
    ) -> Option<Vec<Type<'a>>> {
        let ([patterns, determined], [targets, _]) =
            (dependency.sides(instance.head), dependency.sides(wanted));
        let mut exposed = Exposed::default();
        let mut attempt = Attempt::new(instance.variables, &mut exposed);
        for (pattern, target) in patterns.into_iter().zip(targets) {
            self.fit_pattern(&mut attempt, pattern, target)?;
        }
        let mut values = attempt.values;
        self.prover.complete(instance.variables, &mut values);
        Some(determined.into_iter().map(|ty| values.apply(self.arena, ty)).collect())
    }
}
