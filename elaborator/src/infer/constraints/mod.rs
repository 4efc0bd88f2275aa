//! The tree of implications that inference builds, and its solution.
//!
//! A signature or a GADT match opens a *scope*, with skolems and givens. Whatever unification
//! cannot settle on the spot becomes a wanted of the current scope, with a hole for its evidence.
//!
//! | files | job |
//! |---|---|
//! | `building`, `unify`, `origin` | add scopes, givens and wanteds, each with where it arose |
//! | `solve` | the walk that solves the tree |
//! | `givens`, `given_dictionaries`, `clashes` | what entering a scope assumes |
//! | `dictionaries`, `coercible`, `defaulting` | wanted class constraints |
//! | `injectivity`, `cycles`, `quantified_equalities` | what Haskell asks for beyond the solver's work |
//! | `stuck` | what is left, taken apart |
//! | `report`, `messages`, `custom_errors` | which errors to report, and their words |
//! | `ledger` | a record of every wanted, to state a program as goals |

mod building;
mod clashes;
mod coercible;
mod custom_errors;
mod cycles;
mod defaulting;
mod dictionaries;
mod given_dictionaries;
mod givens;
mod injectivity;
mod ledger;
mod messages;
mod origin;
mod quantified_equalities;
mod report;
mod solve;
mod stuck;
mod unify;

use std::mem::take;
use std::ops::{Index, IndexMut};

use coax_core_ir::{CoVar, Coercion, Equation, Name, Span, TyVar, Type, Unique};
use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::{Given, Meeting};
use super::draft::{Binding, Draft, Solution, Test};
use coax_solver::types::Table;
use coax_solver::{Fact, Level, Surrender};

pub(super) use super::draft::ScopeId;
pub(super) use origin::{ANNOTATION, Origin, Reason};

#[derive(Default)]
pub(super) struct Constraints<'a> {
    scopes: Vec<Scope<'a>>,
    pub(super) current: ScopeId,
    /// The evidence for each solved equality, by the identity of its coercion variable.
    pub(super) proofs: Table<Coercion<'a>>,
    /// The term for each [`Shape::Hole`](super::draft::Shape::Hole).
    pub(super) fillings: Table<&'a Draft<'a>>,
    /// The rigid variables that generalisation made out of flexible ones.
    pub(super) generalised: FxHashSet<Unique>,
    /// While solving, the givens of the scopes that have been entered whose class is not known.
    opaque: Vec<Given<'a>>,
    /// While solving, the parts of the entered scopes' givens that are contradictory.
    clashes: Vec<Fact<'a>>,
    /// While an error is worded, its variables, in the order in which they get their names.
    pub(super) spellings: Vec<TyVar<'a>>,
    /// How many scopes have had their [`Reach`] narrowed, or have gained a given while being solved.
    changed_scopes: u32,
    /// For a wanted that a functional dependency asks for, the two constraints that it is between.
    dependency_causes: FxHashMap<Equation<'a>, [Type<'a>; 2]>,
    /// Every wanted so far, if the program is to be stated as goals.
    pub(super) ledger: Option<ledger::Ledger<'a>>,
}

pub(super) struct Scope<'a> {
    parent: ScopeId,
    level: Level,
    /// What was touchable outside it.
    outer_touchable_from: Level,
    pub(super) origin: Origin,
    pub(super) skolems: Vec<TyVar<'a>>,
    pub(super) givens: Vec<CoVar<'a>>,
    reach: Reach,
    /// If its givens reach only its own variables, the values that they give those.
    definitions: Vec<(TyVar<'a>, Type<'a>)>,
    given_dictionaries: Vec<Given<'a>>,
    /// Those of them whose class was not known when they were assumed.
    opaque: Vec<Given<'a>>,
    /// The matches that bind the equalities inside its given dictionaries.
    unpackings: Vec<Test<'a>>,
    used: Used<'a>,
    equalities: Vec<WantedEquality<'a>>,
    dictionaries: Vec<WantedDictionary<'a>>,
    pub(super) holes: Vec<TypedHole<'a>>,
    children: Vec<ScopeId>,
    /// The dictionaries that were built here.
    pub(super) bindings: Vec<Binding<'a>>,
    /// Whether contradictory givens here, or further in, draw no warning.
    pub(super) is_quiet: bool,
    /// Whether it is the root of a derived instance.
    pub(super) is_derived: bool,
    /// Whether it is a root whose tree has spent its budget.
    pub(super) is_cut_short: bool,
}

/// What a scope has made use of, and must not use again in a later walk of the tree.
#[derive(Default)]
struct Used<'a> {
    /// The terms of the opaque givens, from here or further out, whose class was found here.
    opened: FxHashSet<*const Draft<'a>>,
    /// The pairs of constraints whose functional dependencies have been used.
    meetings: FxHashSet<Meeting<'a>>,
    /// The unproved equations that have been searched for hints.
    improved: FxHashSet<Equation<'a>>,
    /// The equations that quantified givens have supplied.
    instantiated: FxHashSet<Equation<'a>>,
}

/// `_` or `_name` in place of an expression. It is never solved.
pub(super) struct TypedHole<'a> {
    pub(super) span: Span,
    pub(super) name: Name,
    pub(super) ty: Type<'a>,
    /// The innermost variables around it, with their types.
    pub(super) locals: Vec<(Name, Type<'a>)>,
}

/// Which types a scope's given equalities may say something of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    /// Only its own variables.
    Own,
    /// Those outside it too, so that flexible variables from there are untouchable.
    Outer,
}

struct WantedEquality<'a> {
    var: CoVar<'a>,
    origin: Origin,
    unfoldings: u8,
    /// The most steps that a request which included it has taken.
    effort: u64,
    surrender: Option<Surrender<'a>>,
}

#[derive(Clone, Copy)]
struct WantedDictionary<'a> {
    hole: Unique,
    ty: Type<'a>,
    /// The constraint that arose at `origin`, from which instances led to this one.
    original: Type<'a>,
    /// How many rules lie between the two.
    depth: u32,
    /// The head of the instance that needs it as a superclass.
    subclass: Option<Type<'a>>,
    origin: Origin,
    progress: Progress,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    New,
    /// It has been tried, and its superclasses' equalities have been offered as hints.
    Stuck,
    OutOfBudget,
}

impl<'a> Index<ScopeId> for Constraints<'a> {
    type Output = Scope<'a>;

    fn index(&self, id: ScopeId) -> &Scope<'a> {
        &self.scopes[id.0 as usize]
    }
}

impl<'a> IndexMut<ScopeId> for Constraints<'a> {
    fn index_mut(&mut self, id: ScopeId) -> &mut Scope<'a> {
        &mut self.scopes[id.0 as usize]
    }
}

impl<'a> Solution<'a> for Constraints<'a> {
    fn proof(&self, wanted: Unique) -> Option<Coercion<'a>> {
        self.proofs.get(wanted.index())
    }

    fn filling(&self, hole: Unique) -> Option<&'a Draft<'a>> {
        self.fillings.get(hole.index())
    }

    fn unpackings(&self, scope: ScopeId) -> &[Test<'a>] {
        &self[scope].unpackings
    }

    fn dictionaries(&self, scope: ScopeId) -> &[Binding<'a>] {
        &self[scope].bindings
    }
}

impl<'a> Constraints<'a> {
    pub(super) fn innermost(&mut self) -> &mut Scope<'a> {
        let current = self.current;
        &mut self[current]
    }

    /// Leaves what a closed scope has yet to solve with its parent.
    fn hand_to_parent(&mut self, id: ScopeId) {
        let scope = &mut self[id];
        let parent = scope.parent;
        // Givens with nothing to prove are still worth a look, for they may be contradictory.
        if scope.is_solved() && scope.givens.is_empty() {
            return;
        }
        if !scope.is_vacuous() {
            return self[parent].children.push(id);
        }
        let equalities = take(&mut scope.equalities);
        let (dictionaries, children) = (take(&mut scope.dictionaries), take(&mut scope.children));
        self[parent].equalities.extend(equalities);
        self[parent].dictionaries.extend(dictionaries);
        self[parent].children.extend(children);
    }

    /// Frees the scopes inside the newest root, once its bindings are lowered.
    pub(super) fn discard_inside(&mut self, root: ScopeId) {
        if self.ledger.is_none() {
            self.scopes.truncate(root.0 as usize + 1);
        }
    }

    /// The current scope and those around it.
    fn path_to_current(&self) -> Vec<ScopeId> {
        let outer = |&scope: &ScopeId| {
            Some(self[scope].parent).filter(|_| self[scope].level > Level::default())
        };
        std::iter::successors(Some(self.current), outer).collect()
    }

    /// The scopes of a tree, each before those inside it.
    fn tree(&self, root: ScopeId) -> Vec<ScopeId> {
        self.scopes_while(root, |_| true)
    }

    /// The scopes of a tree in which the types of its root are not refined by any given.
    fn unrefined_scopes(&self, root: ScopeId) -> Vec<ScopeId> {
        self.scopes_while(root, |scope| scope.reach == Reach::Own)
    }

    fn scopes_while(&self, root: ScopeId, enters: impl Fn(&Scope<'a>) -> bool) -> Vec<ScopeId> {
        let mut scopes = vec![root];
        let mut next = 0;
        while let Some(&scope) = scopes.get(next) {
            scopes.extend(self[scope].children.iter().filter(|&&child| enters(&self[child])));
            next += 1;
        }
        scopes
    }
}

impl<'a> WantedDictionary<'a> {
    fn new(hole: Unique, ty: Type<'a>, origin: Origin) -> WantedDictionary<'a> {
        WantedDictionary {
            hole,
            ty,
            original: ty,
            depth: 0,
            subclass: None,
            origin,
            progress: Progress::New,
        }
    }
}

impl WantedEquality<'_> {
    fn is_required(&self) -> bool {
        self.origin.reason != Reason::Hint
    }
}

impl Scope<'_> {
    /// Whether it was opened to generalise, and then found nothing to bind.
    fn is_vacuous(&self) -> bool {
        matches!(self.origin.reason, Reason::Inferred(_))
            && self.skolems.is_empty()
            && self.holes.is_empty()
            && self.givens.is_empty()
            && self.given_dictionaries.is_empty()
    }

    pub(super) fn is_solved(&self) -> bool {
        self.dictionaries.is_empty()
            && self.holes.is_empty()
            && self.children.is_empty()
            && !self.equalities.iter().any(WantedEquality::is_required)
    }
}
