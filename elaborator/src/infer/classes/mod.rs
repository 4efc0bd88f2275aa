//! Class solving: finds the dictionary for one constraint, or the rule that builds it.
//!
//! It knows nothing of the tree of scopes. [`super::constraints`] tells it what is given, asks
//! about one wanted at a time, and turns the premises of a rule into further wanteds.
//!
//! | file | job |
//! |---|---|
//! | `class` | what is known of a class and of an instance |
//! | `superclasses` | the constraints inside a constraint, and the terms that select them |
//! | `available` | the dictionaries at hand |
//! | `givens` | the given that fits a wanted |
//! | `quantified` | givens like `forall a. Eq a => Eq (f a)`, which act as instances |
//! | `built_in` | the classes that have rules in place of instances |
//! | `known_types` | the rules of `KnownNat`, its kin and `Typeable` |
//! | `one_method` | the rules of `HasField` and `WithDict` |
//! | `instances` | the instances that fit a wanted, up to the given equalities |
//! | `overlap` | the choice among several of those |
//! | `dependencies` | what functional dependencies say of a wanted's unknown types |

mod available;
mod built_in;
mod class;
mod dependencies;
mod givens;
mod instances;
mod known_types;
mod one_method;
mod overlap;
mod quantified;
mod superclasses;

use coax_core_ir::{Arena, Coercion, Type};
use coax_solver::Fact;

use super::draft::Draft;
use super::environment::{Environment, Predicate};
use super::prover::Prover;

pub(super) use available::{Available, Mark};
pub(super) use class::{Ancestry, Class, Dependency, Instance, Method};
pub(super) use dependencies::{Improvement, Meeting};
pub(super) use instances::Fit;
pub(super) use superclasses::Given;

/// All that class solving reads and changes.
pub(super) struct ClassSolver<'s, 'a> {
    pub(super) arena: Arena<'a>,
    pub(super) prover: Prover<'s, 'a>,
    pub(super) environment: &'s Environment<'a>,
    pub(super) available: &'s mut Available<'a>,
}

/// What can be done about a wanted constraint.
pub(super) enum Outcome<'a> {
    /// This dictionary is at hand.
    Found(&'a Draft<'a>),
    Rule(Rule<'a>),
    /// It equals a plainer constraint, as `Num (Id ?x)` equals `Num ?x`.
    Restated(Fact<'a>),
    Stuck,
}

/// `function @types premises |> cast`, a dictionary that is built from others.
pub(super) struct Rule<'a> {
    pub(super) function: &'a Draft<'a>,
    pub(super) types: Vec<Type<'a>>,
    pub(super) premises: Vec<Predicate<'a>>,
    pub(super) cast: Option<Coercion<'a>>,
}

impl<'a> ClassSolver<'_, 'a> {
    /// Takes one step on a resolved constraint that is not quantified.
    pub(super) fn solve(&mut self, wanted: Type<'a>) -> Outcome<'a> {
        if let Some(dictionary) = self.exact_dictionary(wanted) {
            return Outcome::Found(dictionary);
        }
        if let Some(opened) = self.open(wanted) {
            return Outcome::Restated(opened);
        }
        if let Some(dictionary) = self.equal_given(wanted) {
            return Outcome::Found(dictionary);
        }
        match self.build(wanted) {
            Outcome::Stuck => self.absurd_rule(wanted).map_or(Outcome::Stuck, Outcome::Rule),
            outcome => outcome,
        }
    }

    /// Like [`solve`](Self::solve), for a superclass of the instance whose head is `head`.
    pub(super) fn solve_superclass(&mut self, wanted: Type<'a>, head: Type<'a>) -> Outcome<'a> {
        if let Some(dictionary) = self.well_founded_given(wanted, head) {
            return Outcome::Found(dictionary);
        }
        match self.instance_rule(wanted) {
            Outcome::Stuck => self.solve(wanted),
            outcome => outcome,
        }
    }

    /// Finds a rule for a constraint that no dictionary at hand provides.
    fn build(&mut self, wanted: Type<'a>) -> Outcome<'a> {
        if let Some(rule) = self.quantified_rule(wanted) {
            return Outcome::Rule(rule);
        }
        let Some(class) = self.environment.class_of(wanted) else { return Outcome::Stuck };
        // An instance could ask for more than a given that may yet come to fit.
        if !class.is_structural && self.awaits_given(wanted) {
            return Outcome::Stuck;
        }
        match self.built_in_rule(class, wanted) {
            Some(rule) => Outcome::Rule(rule),
            None => self.instance_rule(wanted),
        }
    }

    /// Shows the class of an opaque constraint, if the equalities determine it.
    pub(super) fn open(&mut self, constraint: Type<'a>) -> Option<Fact<'a>> {
        let exposed =
            self.environment.is_opaque(constraint).then(|| self.prover.expose(constraint))?;
        self.environment.class_of(exposed.equation.right).map(|_| exposed)
    }

    /// Whether a constraint may equal one that is written differently.
    fn may_differ(&self, constraint: Type<'a>) -> bool {
        self.available.has_equalities() || constraint.has_family()
    }
}
