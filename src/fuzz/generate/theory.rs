//! Random families.
//!
//! Every call on a right side has, as its first argument, a proper part of the first pattern. So
//! all reduction ends, and only a given can make a solver loop.

use coax_core_ir::{Arena, Axiom, Declaration, Equation, Family, Name, Span, TyVar, Type};
use fastrand::Rng;

use super::{Choose, Constructors};
use crate::problem::{Problem, as_variable, parts};

/// What the types of goals are made of.
pub(super) struct Signature<'a> {
    pub(super) constructors: Constructors<'a>,
    /// Each with its arity.
    pub(super) families: Vec<(Name, usize)>,
    /// Unary families without equations, of which only givens between `forall` types speak.
    pub(super) reserved: [Name; 2],
}

/// Adds some families to `problem`.
pub(super) fn generate<'a>(
    arena: Arena<'a>,
    rng: &mut Rng,
    constructors: Constructors<'a>,
    problem: &mut Problem<'a>,
) -> Signature<'a> {
    let named = |(text, arity)| (arena.name(text), arity);
    let open = [("F", 1), ("G", 1), ("H", 1), ("K", 2)].map(named);
    let closed = [("C", 1), ("D", 2), ("E", 2)].map(named);
    let families = [&open[..], &closed].concat();
    let signature =
        Signature { constructors, families, reserved: ["U", "V"].map(|it| arena.name(it)) };
    let mut equations = Equations { arena, rng, signature: &signature, variables: Vec::new() };
    for (name, arity) in open {
        declare(arena, problem, name, Openness::Open, arity, equations.instances(name, arity));
    }
    for (name, arity) in closed {
        declare(arena, problem, name, Openness::Closed, arity, equations.ordered(name, arity));
    }
    for name in signature.reserved {
        declare(arena, problem, name, Openness::Open, 1, Vec::new());
    }
    signature
}

#[derive(PartialEq)]
pub(super) enum Openness {
    Open,
    Closed,
}

/// Adds a family over `Type`, and an axiom for each equation.
pub(super) fn declare<'a>(
    arena: Arena<'a>,
    problem: &mut Problem<'a>,
    name: Name,
    openness: Openness,
    arity: usize,
    equations: Vec<Equation<'a>>,
) {
    let (span, result) = (Span::NONE, arena.star());
    let parameters = arena.collect((0..arity).map(|_| arena.rigid(arena.name("a"), result)));
    let closed = (openness == Openness::Closed).then_some(&[][..]);
    problem.types.push(Declaration::Family(Family { span, name, parameters, result, closed }));
    for (number, equation) in (1..).zip(equations) {
        let variables: Vec<_> =
            parts([equation.left]).into_iter().filter_map(as_variable).collect();
        let name = arena.name(&format!("{}${number}", arena.text(name)));
        problem.axioms.push(Axiom { span, name, parameters: arena.slice(&variables), equation });
    }
}

struct Equations<'a, 'g> {
    arena: Arena<'a>,
    rng: &'g mut Rng,
    signature: &'g Signature<'a>,
    /// The variables of the equation at hand.
    variables: Vec<TyVar<'a>>,
}

impl<'a> Equations<'a, '_> {
    /// Equations that differ in the constructor of their first pattern, and so do not overlap.
    fn instances(&mut self, family: Name, arity: usize) -> Vec<Equation<'a>> {
        let rarity = self.rng.pick(&[2, 2, 3, 20]);
        let mut heads = self.signature.constructors.all().to_vec();
        heads.retain(|_| self.rng.one_in(rarity));
        let instance = |head| {
            self.variables.clear();
            let first = self.applied(head, |this| this.pattern(0));
            self.equation(family, first, arity)
        };
        heads.into_iter().map(instance).collect()
    }

    /// Equations that may overlap. The last one often matches everything.
    fn ordered(&mut self, family: Name, arity: usize) -> Vec<Equation<'a>> {
        let count = self.rng.u32(2..=4);
        let equation = |number| {
            self.variables.clear();
            if number == count && !self.rng.one_in(4) {
                let patterns: Vec<_> = (0..arity).map(|_| self.fresh()).collect();
                return Equation::new(self.arena.family(family, &patterns), self.result(&[], 1));
            }
            let depth = self.rng.pick(&[0, 1, 1, 2]).max(u32::from(arity == 1));
            let first = self.pattern(depth);
            self.equation(family, first, arity)
        };
        (1..=count).map(equation).collect()
    }

    fn equation(&mut self, family: Name, first: Type<'a>, arity: usize) -> Equation<'a> {
        let mut smaller: Vec<_> = self.variables.iter().map(|&it| self.arena.var(it)).collect();
        smaller.retain(|&variable| variable != first);
        let mut patterns = vec![first];
        for _ in 1..arity {
            let depth = self.rng.pick(&[0, 0, 1]);
            patterns.push(self.pattern(depth));
        }
        let right = match first.spine() {
            // `F [x] = [F x]` and its like are what makes a looping given unfold for ever.
            (head, parts) if !smaller.is_empty() && self.rng.bool() => {
                let mut calls: Vec<_> = parts.iter().map(|_| self.call(&smaller, 0)).collect();
                self.rng.shuffle(&mut calls);
                self.arena.apps(head, &calls)
            }
            _ => self.result(&smaller, 2),
        };
        Equation::new(self.arena.family(family, &patterns), right)
    }

    /// A pattern of that depth, which may repeat a variable.
    fn pattern(&mut self, depth: u32) -> Type<'a> {
        if depth > 0 {
            let head = self.rng.pick(&self.signature.constructors.all());
            self.applied(head, |this| this.pattern(depth - 1))
        } else if !self.variables.is_empty() && self.rng.one_in(3) {
            self.arena.var(self.rng.pick(&self.variables))
        } else {
            self.fresh()
        }
    }

    fn fresh(&mut self) -> Type<'a> {
        let name = ["x", "y", "z", "w"][self.variables.len() % 4];
        self.variables.push(self.arena.rigid(self.arena.name(name), self.arena.star()));
        self.arena.var(self.variables[self.variables.len() - 1])
    }

    /// A right side, whose calls are on the `smaller` variables.
    fn result(&mut self, smaller: &[Type<'a>], depth: u32) -> Type<'a> {
        let all = self.signature.constructors.all();
        match self.rng.u32(..6) {
            0 | 1 if depth > 0 && !smaller.is_empty() => self.call(smaller, depth - 1),
            2 | 3 if depth > 0 => {
                let head = self.rng.pick(&all);
                self.applied(head, |this| this.result(smaller, depth - 1))
            }
            ..5 if !self.variables.is_empty() => self.arena.var(self.rng.pick(&self.variables)),
            _ => self.rng.pick(&all[..3]).0,
        }
    }

    fn call(&mut self, smaller: &[Type<'a>], depth: u32) -> Type<'a> {
        let (family, arity) = self.rng.pick(&self.signature.families);
        let mut arguments = vec![self.rng.pick(smaller)];
        arguments.extend((1..arity).map(|_| self.result(smaller, depth)));
        self.arena.family(family, &arguments)
    }

    fn applied(
        &mut self,
        (head, arity): (Type<'a>, usize),
        mut argument: impl FnMut(&mut Self) -> Type<'a>,
    ) -> Type<'a> {
        let arena = self.arena;
        (0..arity).fold(head, |function, _| arena.app(function, argument(self)))
    }
}
