//! Random goals: their scopes, their wanteds and their flexible variables.

use coax_core_ir::{Arena, Equation, Kind, Name, Span, TyVar, Type, TypeShape};
use coax_solver::Fact;
use coax_solver::types::quantify;
use fastrand::Rng;

use super::theory::Signature;
use super::{Case, Choose, Variant};
use crate::fuzz::evaluator::{Evaluator, Rules};
use crate::fuzz::knowledge::Knowledge;
use crate::fuzz::{Sort, Truth};
use crate::{Entailment, Goal, Wanted};

/// The most axioms that the model uses for one goal.
const MODEL_STEPS: u32 = 400;

/// The state for making one goal.
pub(super) struct Generator<'a, 'g> {
    pub(super) arena: Arena<'a>,
    pub(super) rules: &'g Rules<'a>,
    pub(super) signature: &'g Signature<'a>,
    pub(super) rng: Rng,
    pub(super) sort: Sort,
    pub(super) model: Evaluator<'a, 'g>,
    /// Whether all givens so far are true in the model.
    pub(super) has_model: bool,
    /// Variables of kind `Type -> Type`.
    pub(super) heads: Vec<Type<'a>>,
    pub(super) scope: Scope<'a>,
    pub(super) knowledge: Knowledge<'a>,
    truth: Truth,
}

/// What is known at one place in a goal.
#[derive(Clone, Default)]
pub(super) struct Scope<'a> {
    /// Types of kind `Type`, from which larger ones are made.
    pub(super) leaves: Vec<Type<'a>>,
    /// Types, each with its value in the model.
    pub(super) examples: Vec<Equation<'a>>,
    /// What follows from the givens.
    pub(super) facts: Vec<Fact<'a>>,
    /// The facts whose sides are leaves.
    pub(super) conclusions: Vec<Fact<'a>>,
}

impl<'a, 'g> Generator<'a, 'g> {
    pub(super) fn new(rules: &'g Rules<'a>, signature: &'g Signature<'a>, mut rng: Rng) -> Self {
        use Sort::{Consistent, Contradictory, Looping, Quantified};
        let sorts = [[Consistent; 4], [Consistent, Looping, Quantified, Contradictory]];
        let sort = rng.pick(sorts.as_flattened());
        let defaults = [(); 3].map(|()| value(rules.arena, signature, &mut rng));
        let atoms = [signature.constructors.int, signature.constructors.zero];
        Generator {
            arena: rules.arena,
            rules,
            signature,
            rng,
            sort,
            model: Evaluator::new(rules, MODEL_STEPS).with_defaults(&defaults),
            has_model: matches!(sort, Consistent | Quantified),
            heads: Vec::new(),
            scope: Scope { leaves: atoms.to_vec(), ..Scope::default() },
            knowledge: Knowledge::default(),
            truth: Truth::Provable,
        }
    }

    pub(super) fn case(mut self, name: Name) -> Case<'a> {
        let mut entailment = self.outermost_scope();
        let variant_givens = self.spare_givens();
        self.fill(&mut entailment, 0);
        if self.truth == Truth::Provable && self.rng.one_in(2) {
            self.hide_types(&mut entailment);
        }
        let goal = Goal::new(name, entailment);
        let variant = Variant::of(&goal, variant_givens, &mut self.rng);
        let truth = match self.truth {
            Truth::False if !self.has_model => Truth::Unknown,
            truth => truth,
        };
        Case { goal, sort: self.sort, truth, knowledge: self.knowledge, variant: Some(variant) }
    }

    fn outermost_scope(&mut self) -> Entailment<'a> {
        let mut variables = ["a", "b", "c"].map(|name| self.variable(name)).to_vec();
        let star = self.arena.star();
        let value = self.rng.pick(&self.signature.constructors.unary());
        let head = self.modelled_variable("f", self.arena.function(star, star), value);
        variables.push(head);
        self.heads.push(self.arena.var(head));
        let mut premises = Vec::new();
        match self.sort {
            Sort::Looping => {
                let names = &["v", "w"][..self.rng.pick(&[1, 1, 2])];
                let own: Vec<_> =
                    names.iter().map(|it| self.arena.rigid(self.arena.name(it), star)).collect();
                premises = self.loops(&own);
                variables.extend(own);
            }
            Sort::Quantified => premises.push(self.quantified_premise()),
            _ => {}
        }
        let mut entailment = Entailment::default();
        entailment.variables = variables;
        entailment.givens = premises.into_iter().map(|premise| self.assume(premise)).collect();
        entailment
    }

    /// A new variable of kind `Type`, with a random value in the model.
    fn variable(&mut self, name: &str) -> TyVar<'a> {
        let value = value(self.arena, self.signature, &mut self.rng);
        let var = self.modelled_variable(name, self.arena.star(), value);
        self.scope.leaves.extend([self.arena.var(var); 2]);
        var
    }

    fn modelled_variable(&mut self, name: &str, kind: Kind<'a>, value: Type<'a>) -> TyVar<'a> {
        let var = self.arena.rigid(self.arena.name(name), kind);
        self.model.assign(var, value);
        self.scope.examples.push(Equation::new(self.arena.var(var), value));
        var
    }

    /// Adds givens and wanteds to a scope.
    fn fill(&mut self, entailment: &mut Entailment<'a>, depth: u32) {
        for _ in 0..self.rng.u32(if depth == 0 { 1..5 } else { 0..3 }) {
            let premise = self.premise();
            entailment.givens.push(self.assume(premise));
        }
        if self.rng.bool() {
            let consequence = self.derive();
            self.learn(consequence);
        }
        for _ in 0..self.rng.pick(&[1, 1, 1, 2]) {
            if depth < 2 && self.rng.one_in(8) {
                self.nest(entailment, depth);
            } else {
                let wanted = if self.rng.one_in(4) { self.conjecture() } else { self.theorem() };
                entailment.wanteds.push(Wanted::Equal(wanted, Span::NONE));
            }
        }
    }

    fn nest(&mut self, outer: &mut Entailment<'a>, depth: u32) {
        let (outside, mut nested) = (self.scope.clone(), Entailment::default());
        if self.rng.bool() {
            nested.variables.push(self.variable("d"));
        }
        self.fill(&mut nested, depth + 1);
        self.scope = outside;
        // What held inside need not hold afterwards.
        let leaked = nested.givens.first().filter(|_| nested.variables.is_empty());
        let leaked = leaked.map(|given| given.equation).filter(|_| self.rng.one_in(4));
        outer.wanteds.push(Wanted::Nested(nested));
        outer.wanteds.extend(leaked.map(|it| Wanted::Equal(self.judged(it), Span::NONE)));
    }

    /// An equation with a known proof.
    fn theorem(&mut self) -> Equation<'a> {
        let fact = if self.sort == Sort::Quantified && self.rng.one_in(3) {
            let var = self.arena.rigid(self.arena.name("x"), self.arena.star());
            let (family, arity) = self.rng.pick(&self.signature.families);
            let (list, other) = (self.signature.constructors.list, self.term(1));
            let arguments = [self.arena.app(list, self.arena.var(var)), other];
            let body = self.arena.function(self.arena.family(family, &arguments[..arity]), other);
            self.extend(self.reflexive(quantify(self.arena, &[var], body)))
        } else if let [_, ..] = self.scope.conclusions[..]
            && self.rng.one_in(4)
        {
            // The parts of the first given, which is the one that loops or has a `forall`.
            let first = self.scope.conclusions.len().min(2);
            let fact = self.rng.pick(&self.scope.conclusions[..first]);
            if self.rng.bool() { fact } else { self.flipped(fact) }
        } else {
            self.derive()
        };
        self.knowledge.add_proof(fact);
        fact.equation
    }

    /// An equation that may be false: a random one, or what a family's being injective would give.
    fn conjecture(&mut self) -> Equation<'a> {
        let arguments =
            |fact: &Fact<'a>| match (fact.equation.left.shape(), fact.equation.right.shape()) {
                (TypeShape::Family(_, &[s, ..]), TypeShape::Family(_, &[t, ..])) => {
                    Some(Equation::new(s, t))
                }
                _ => None,
            };
        let tempting = self.scope.facts.iter().find_map(arguments).filter(|_| self.rng.bool());
        let equation = tempting.unwrap_or_else(|| Equation::new(self.term(2), self.term(1)));
        self.judged(equation)
    }

    /// Notes what the model says of a wanted that has no known proof.
    fn judged(&mut self, wanted: Equation<'a>) -> Equation<'a> {
        let is_false = self.truth == Truth::False || self.model.decide(wanted) == Some(false);
        self.truth = if is_false { Truth::False } else { Truth::Unknown };
        wanted
    }

    /// Puts a flexible variable for a part of each outermost wanted. The part is under constructors
    /// alone, so that the other side forces its value.
    fn hide_types(&mut self, entailment: &mut Entailment<'a>) {
        for wanted in &mut entailment.wanteds {
            if let Wanted::Equal(equation, _) = wanted
                && !equation.right.has_forall()
            {
                equation.right = self.hide_part(equation.right, &mut entailment.variables);
            }
        }
    }

    fn hide_part(&mut self, ty: Type<'a>, variables: &mut Vec<TyVar<'a>>) -> Type<'a> {
        if let TypeShape::App(function, argument) = ty.shape()
            && !self.rng.one_in(4)
        {
            return self.arena.app(function, self.hide_part(argument, variables));
        }
        let var = self.arena.flexible(self.arena.name("u"), self.arena.star());
        self.knowledge.add_value(var, ty);
        variables.push(var);
        self.arena.var(var)
    }
}

/// One of a few small values, so that different types often have the same.
fn value<'a>(arena: Arena<'a>, signature: &Signature<'a>, rng: &mut Rng) -> Type<'a> {
    let constructors = signature.constructors;
    let atom = rng.pick(&[constructors.int, constructors.int, constructors.zero]);
    match rng.u32(..8) {
        ..3 => atom,
        3..6 => arena.app(rng.pick(&constructors.unary()), atom),
        6 => arena.app(constructors.list, arena.app(constructors.list, atom)),
        _ => arena.apps(constructors.pair, &[atom, constructors.int]),
    }
}
