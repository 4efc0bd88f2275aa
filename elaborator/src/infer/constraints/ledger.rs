//! Keeps each equality that is put to the solver, to state a program's problems as goals.

use std::collections::BTreeMap;

use coax_core_ir::limits::deeper;
use coax_core_ir::{CoVar, Equation, Name, Span, TyVar, Unique};
use coax_solver::{Entailment, Goal, Level, Wanted};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Reason, Scope, ScopeId, WantedEquality};
use crate::infer::Inference;
use crate::{ProblemForm, Problems};

/// The wanteds so far, by the identity of their variables, and so in the order in which they arose.
#[derive(Default)]
pub(in crate::infer) struct Ledger<'a>(BTreeMap<Unique, Entry<'a>>);

#[derive(Clone, Copy)]
struct Entry<'a> {
    scope: ScopeId,
    span: Span,
    /// As the solver first saw it, before later wanteds gave its variables values.
    equation: Equation<'a>,
}

/// The scopes that lead to some wanted.
#[derive(Default)]
struct Forest<'a> {
    roots: Vec<ScopeId>,
    children: FxHashMap<ScopeId, Vec<ScopeId>>,
    wanteds: FxHashMap<ScopeId, Vec<Entry<'a>>>,
}

impl<'a> Inference<'a> {
    /// Notes that the solver is asked about a wanted of the current scope.
    pub(super) fn note_request(&mut self, wanted: &WantedEquality<'a>, equation: Equation<'a>) {
        let (scope, span) = (self.constraints.current, wanted.origin.span);
        if let Some(Ledger(entries)) =
            self.constraints.ledger.as_mut().filter(|_| wanted.is_required())
        {
            entries.entry(wanted.var.id).or_insert(Entry { scope, span, equation }).scope = scope;
        }
    }

    /// The goals of each binding. The library's have no place, and are left out.
    pub(in crate::infer) fn into_problems(mut self, form: ProblemForm) -> Problems<'a> {
        let entries = self.constraints.ledger.take().unwrap_or_default().0;
        let (forest, mut problems) = (self.forest(entries.into_values()), Problems::default());
        for &root in &forest.roots {
            let Some((name, span)) = self.constraints[root].subject() else { continue };
            let mut entailments = Vec::new();
            match form {
                ProblemForm::Solved => entailments.push(self.solved(&forest, root)),
                ProblemForm::AsAsked => self.as_asked(&forest, root, &[], &mut entailments),
            }
            for entailment in entailments.into_iter().filter(|it| !it.wanteds.is_empty()) {
                let mut goal = Goal::new(name, entailment);
                goal.span = span;
                problems.goals.push(goal);
            }
        }
        problems.goals.sort_by_key(|goal| goal.span.start);
        let subjects = self.constraints.scopes.iter().filter_map(Scope::subject);
        problems.subjects = subjects.map(|(name, _)| name).collect();
        problems.theory.declarations = std::mem::take(&mut self.declarations);
        Problems { diagnostics: self.conclude(None).diagnostics, ..problems }
    }

    fn forest(&self, entries: impl Iterator<Item = Entry<'a>>) -> Forest<'a> {
        let (mut forest, mut seen) = (Forest::default(), FxHashSet::default());
        for entry in entries {
            forest.wanteds.entry(entry.scope).or_default().push(entry);
            let mut scope = entry.scope;
            while seen.insert(scope) {
                let parent = self.constraints[scope].parent;
                if self.constraints[scope].is_root() {
                    forest.roots.push(scope);
                } else {
                    forest.children.entry(parent).or_default().push(scope);
                    scope = parent;
                }
            }
        }
        forest
    }

    /// A scope with all that is known of its types now.
    fn solved(&mut self, forest: &Forest<'a>, scope: ScopeId) -> Entailment<'a> {
        let mut entailment = Entailment::default();
        let resolve_binder = |&var: &TyVar<'a>| self.context.resolve_binder(var);
        entailment.variables = self.constraints[scope].skolems.iter().map(resolve_binder).collect();
        entailment.givens = self.resolved_givens(scope);
        for entry in forest.wanteds.get(&scope).into_iter().flatten() {
            let equation = entry.equation.map(|side| self.context.resolve(side));
            let is_trivial = equation.left == equation.right;
            entailment.wanteds.extend((!is_trivial).then_some(Wanted::Equal(equation, entry.span)));
        }
        for &child in forest.children.get(&scope).into_iter().flatten() {
            let nested = deeper(|| self.solved(forest, child));
            entailment.wanteds.extend((!nested.wanteds.is_empty()).then(|| Wanted::Nested(nested)));
        }
        entailment
    }

    /// Adds a flat entailment for a scope, and for each inside it, to `found`.
    fn as_asked(
        &mut self,
        forest: &Forest<'a>,
        scope: ScopeId,
        outside: &[CoVar<'a>],
        found: &mut Vec<Entailment<'a>>,
    ) {
        let givens = [outside, &self.resolved_givens(scope)].concat();
        let entailment = givens.iter().copied().fold(Entailment::default(), Entailment::given);
        let wanteds = forest.wanteds.get(&scope).into_iter().flatten();
        found.push(wanteds.map(|entry| entry.equation).fold(entailment, Entailment::wanted));
        for &child in forest.children.get(&scope).into_iter().flatten() {
            deeper(|| self.as_asked(forest, child, &givens, found));
        }
    }

    fn resolved_givens(&mut self, scope: ScopeId) -> Vec<CoVar<'a>> {
        let resolve = |&given: &CoVar<'a>| CoVar {
            equation: given.equation.map(|side| self.context.resolve(side)),
            ..given
        };
        self.constraints[scope].givens.iter().map(resolve).collect()
    }
}

impl Scope<'_> {
    fn is_root(&self) -> bool {
        self.level == Level::default()
    }

    /// The binding whose tree starts here, and its place.
    fn subject(&self) -> Option<(Name, Span)> {
        match self.origin.reason {
            Reason::Inferred(name) if self.is_root() && self.origin.span != Span::NONE => {
                Some((name, self.origin.span))
            }
            _ => None,
        }
    }
}
