//! A greedy search for a smaller problem that still shows a fault.
//!
//! Each pass tries edits of one sort, and keeps every one after which the problem is smaller, well
//! formed and still at fault. The passes repeat until none of them helps.

use std::time::{Duration, Instant};

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Declaration, Equation, Name, Rigidity, Span, Type, TypeShape};
use coax_solver::Theory;
use coax_solver::types::{Rebuild, Step};
use rustc_hash::FxHashMap;

use crate::problem::{Problem, as_variable, equations_mut, parts, scopes, sides};
use crate::{Entailment, Wanted};

/// After this long, the smallest problem so far is the result.
const PATIENCE: Duration = Duration::from_secs(60);

/// Says whether a problem shows the fault. It may adjust the problem first.
pub(crate) type Judge<'a, 'j> = dyn FnMut(&mut Problem<'a>) -> bool + 'j;

pub(crate) struct Search<'a, 'j> {
    arena: Arena<'a>,
    judge: &'j mut Judge<'a, 'j>,
    best: Problem<'a>,
    /// How many nodes each type has, with its sharing written out.
    sizes: FxHashMap<Type<'a>, u64>,
    improvements: u64,
    deadline: Instant,
}

impl<'a, 'j> Search<'a, 'j> {
    /// Starts from a problem that shows the fault.
    pub(crate) fn new(arena: Arena<'a>, best: Problem<'a>, judge: &'j mut Judge<'a, 'j>) -> Self {
        let deadline = Instant::now() + PATIENCE;
        Search { arena, judge, best, sizes: FxHashMap::default(), improvements: 0, deadline }
    }

    /// Tries each of these as the only wanted of the first goal, until one shows the fault.
    pub(crate) fn try_wanteds(&mut self, wanteds: impl IntoIterator<Item = Equation<'a>>) {
        let _ = wanteds.into_iter().any(|wanted| {
            self.try_scope(0, |scope| scope.wanteds = vec![Wanted::Equal(wanted, Span::NONE)])
        });
    }

    pub(crate) fn finish(mut self) -> Problem<'a> {
        self.try_edit(|_| {});
        loop {
            let before = self.improvements;
            self.drop_runs(|problem, visit| visit(&mut problem.goals));
            self.shrink_scopes();
            self.drop_runs(|problem, visit| visit(&mut problem.axioms));
            self.shrink_equations();
            self.replace_parts();
            self.open_families();
            if self.improvements == before {
                return self.best;
            }
        }
    }

    /// Keeps an edit if it is an improvement, and says whether it was.
    fn try_edit(&mut self, edit: impl FnOnce(&mut Problem<'a>)) -> bool {
        if Instant::now() > self.deadline {
            return false;
        }
        let mut candidate = self.best.clone();
        edit(&mut candidate);
        candidate = candidate.pruned();
        let to_beat = weight(&self.best, &mut self.sizes);
        let is_better = weight(&candidate, &mut self.sizes) < to_beat
            && candidate.is_well_formed(self.arena)
            && (self.judge)(&mut candidate)
            && weight(&candidate, &mut self.sizes) < to_beat;
        if is_better {
            self.best = candidate;
            self.improvements += 1;
        }
        is_better
    }

    fn try_scope(&mut self, number: usize, mut edit: impl FnMut(&mut Entailment<'a>)) -> bool {
        self.try_edit(|problem| in_scope(problem, number, &mut edit))
    }

    /// Drops runs of items from the list that `find` visits: all, then halves, and so on.
    fn drop_runs<T>(&mut self, find: impl Fn(&mut Problem<'a>, &mut dyn FnMut(&mut Vec<T>))) {
        let length = |problem: &mut Problem<'a>| {
            let mut length = 0;
            find(problem, &mut |items| length = items.len());
            length
        };
        let mut run = length(&mut self.best).next_power_of_two();
        while run > 0 {
            let mut start = 0;
            while start < length(&mut self.best) {
                let mut cut = |items: &mut Vec<T>| {
                    items.drain(start..items.len().min(start + run));
                };
                if !self.try_edit(|problem| find(problem, &mut cut)) {
                    start += run;
                }
            }
            run /= 2;
        }
    }

    fn shrink_scopes(&mut self) {
        let mut number = 0;
        while number < self.best.goals.iter().flat_map(|goal| scopes(&goal.entailment)).count() {
            self.drop_runs(|problem, visit| in_scope(problem, number, |it| visit(&mut it.wanteds)));
            self.drop_runs(|problem, visit| in_scope(problem, number, |it| visit(&mut it.givens)));
            while self.try_scope(number, absorb_first_nested) {}
            number += 1;
        }
    }

    /// Shrinks each given, wanted and axiom on its own.
    fn shrink_equations(&mut self) {
        let mut number = 0;
        while let Some(&equation) = equations(&mut self.best).get(number) {
            let smaller = smaller_equations(self.arena, equation);
            let mut replace = |smaller| {
                self.try_edit(|problem| {
                    let mut position = 0..;
                    for_each_equation(problem, |it| {
                        *it = if position.next() == Some(number) { smaller } else { *it };
                    });
                })
            };
            number += usize::from(!smaller.into_iter().any(&mut replace));
        }
    }

    /// Replaces a part wherever the goals have it: by `Int`, a variable, or a part of its own.
    fn replace_parts(&mut self) {
        let arena = self.arena;
        let theory = Theory::new(arena, &self.best.theory(arena));
        let goal_parts =
            |it: &Problem<'a>| parts(it.goals.iter().flat_map(|it| sides(&it.entailment)));
        let mut number = 0;
        while let Some(&part) = goal_parts(&self.best).get(number) {
            let kind =
                Some(part).filter(|it| it.loose_bound() == 0).and_then(|it| theory.kind_of(it));
            let fresh = kind.map(|kind| arena.rigid(arena.name("t"), kind));
            let mut substitutes = smaller_types(arena, part);
            substitutes.extend(fresh.map(|var| arena.var(var)));
            let mut replace = |substitute| {
                self.try_edit(|problem| {
                    let outermost = problem.goals.iter_mut().map(|goal| &mut goal.entailment);
                    outermost.for_each(|scope| scope.variables.extend(fresh));
                    problem.map_goal_types(|side| replaced(arena, side, part, substitute));
                })
            };
            number += usize::from(!substitutes.into_iter().any(&mut replace));
        }
    }

    fn open_families(&mut self) {
        for position in 0..self.best.types.len() {
            self.try_edit(|problem| {
                if let Some(Declaration::Family(family)) = problem.types.get_mut(position) {
                    family.closed = None;
                }
            });
        }
    }
}

/// How large a problem is. Every edit that is kept lessens it, so the search ends.
fn weight<'a>(problem: &Problem<'a>, sizes: &mut FxHashMap<Type<'a>, u64>) -> [u64; 2] {
    let goals = || problem.goals.iter().map(|goal| &goal.entailment);
    let axioms = problem.axioms.iter().flat_map(|it| [it.equation.left, it.equation.right]);
    let types: Vec<_> = goals().flat_map(sides).chain(axioms).collect();
    let is_closed =
        |it: &&Declaration<'a>| matches!(it, Declaration::Family(it) if it.closed.is_some());
    let items = goals().flat_map(scopes).count()
        + problem.types.len()
        + problem.types.iter().filter(is_closed).count();
    let nodes = types.iter().map(|&ty| size(ty, sizes)).fold(items as u64, u64::saturating_add);
    [nodes, parts(types).len() as u64]
}

fn size<'a>(ty: Type<'a>, sizes: &mut FxHashMap<Type<'a>, u64>) -> u64 {
    sizes.get(&ty).copied().unwrap_or_else(|| {
        let own =
            1 + u64::from(as_variable(ty).is_some_and(|it| it.rigidity == Rigidity::Flexible));
        let total =
            deeper(|| ty.parts().map(|part| size(part, sizes)).fold(own, u64::saturating_add));
        *sizes.entry(ty).or_insert(total)
    })
}

/// Edits the scope that has this number, counting through all goals.
fn in_scope<'a>(
    problem: &mut Problem<'a>,
    number: usize,
    mut edit: impl FnMut(&mut Entailment<'a>),
) {
    let mut position = 0..;
    problem.for_each_scope(|scope| {
        if position.next() == Some(number) {
            edit(scope);
        }
    });
}

/// Makes the variables, givens and wanteds of a nested implication those of the scope around it.
fn absorb_first_nested(scope: &mut Entailment<'_>) {
    let Some(position) = scope.wanteds.iter().position(|it| matches!(it, Wanted::Nested(_))) else {
        return;
    };
    if let Wanted::Nested(nested) = &mut scope.wanteds.remove(position) {
        scope.variables.append(&mut nested.variables);
        scope.givens.append(&mut nested.givens);
        scope.wanteds.splice(position..position, nested.wanteds.drain(..));
    }
}

fn for_each_equation<'a>(problem: &mut Problem<'a>, mut visit: impl FnMut(&mut Equation<'a>)) {
    problem.for_each_scope(|scope| equations_mut(scope).for_each(&mut visit));
    problem.axioms.iter_mut().for_each(|axiom| visit(&mut axiom.equation));
}

fn equations<'a>(problem: &mut Problem<'a>) -> Vec<Equation<'a>> {
    let mut found = Vec::new();
    for_each_equation(problem, |equation| found.push(*equation));
    found
}

/// The equations between the arguments of the sides, and those with one side made smaller.
fn smaller_equations<'a>(arena: Arena<'a>, equation: Equation<'a>) -> Vec<Equation<'a>> {
    /// Only the outermost parts are tried, as each success brings others to the top.
    const MOST_PARTS: usize = 40;
    let Equation { left, right } = equation;
    let edits = |side: Type<'a>| {
        parts([side]).into_iter().take(MOST_PARTS).flat_map(move |part| {
            smaller_types(arena, part).into_iter().map(move |it| replaced(arena, side, part, it))
        })
    };
    (arguments(left).into_iter().zip(arguments(right)))
        .chain(edits(left).map(|left| (left, right)))
        .chain(edits(right).map(|right| (left, right)))
        .map(|(left, right)| Equation::new(left, right))
        .collect()
}

fn smaller_types<'a>(arena: Arena<'a>, ty: Type<'a>) -> Vec<Type<'a>> {
    [arguments(ty), vec![arena.con(Name::INT)]].concat()
}

/// What a type is applied to, or the body of a `forall`.
fn arguments(ty: Type<'_>) -> Vec<Type<'_>> {
    match ty.shape() {
        TypeShape::App(..) => ty.spine().1,
        TypeShape::Forall(_, body) => vec![body],
        _ => ty.parts().collect(),
    }
}

fn replaced<'a>(arena: Arena<'a>, ty: Type<'a>, old: Type<'a>, new: Type<'a>) -> Type<'a> {
    let rule = |part, _| if part == old { Step::Replace(new) } else { Step::Enter };
    Rebuild::new(arena, rule).apply(ty, 0)
}
