//! Equalities with their evidence. A change to a given builds a coercion term from its old one; a
//! change to a wanted binds its coercion variable to a term over new variables.

use coax_core_ir::{Arena, CoVar, Coercion, Equation, Unique};
use rustc_hash::FxHashMap;

use crate::Fact;
use crate::classic::Derive;
use crate::evidence::Build;

/// An equation over types that may hold flattening variables.
#[derive(Clone, Copy)]
pub(super) struct Equality<'a> {
    pub(super) equation: Equation<'a>,
    pub(super) evidence: Evidence<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Evidence<'a> {
    /// It holds, by this term.
    Term(Origin, Coercion<'a>),
    /// It is wanted.
    Variable(CoVar<'a>),
}

/// Which side of the turnstile an equality stands on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Given,
    /// A piece that flattening cut from a wanted has a term all the same: reflexivity.
    Wanted,
}

impl<'a> Equality<'a> {
    pub(super) fn holding(origin: Origin, fact: Fact<'a>) -> Equality<'a> {
        Equality { equation: fact.equation, evidence: Evidence::Term(origin, fact.evidence) }
    }

    pub(super) fn origin(&self) -> Origin {
        match self.evidence {
            Evidence::Term(origin, _) => origin,
            Evidence::Variable(_) => Origin::Wanted,
        }
    }

    /// The equality as a fact, unless it is wanted.
    pub(super) fn fact(&self) -> Option<Fact<'a>> {
        match self.evidence {
            Evidence::Term(_, evidence) => Some(Fact { equation: self.equation, evidence }),
            Evidence::Variable(_) => None,
        }
    }
}

/// The coercion variables of the wanteds, and the terms that they are bound to.
pub(super) struct Witnesses<'a> {
    arena: Arena<'a>,
    terms: FxHashMap<Unique, Option<Coercion<'a>>>,
    /// How many are neither bound nor abandoned.
    open: usize,
}

impl<'a> Witnesses<'a> {
    pub(super) fn new(arena: Arena<'a>) -> Witnesses<'a> {
        Witnesses { arena, terms: FxHashMap::default(), open: 0 }
    }

    /// A new wanted, and the coercion that stands for its proof.
    pub(super) fn want(&mut self, equation: Equation<'a>) -> (Equality<'a>, Coercion<'a>) {
        let var = self.arena.co_var(self.arena.name("w"), equation);
        self.terms.insert(var.id, None);
        self.open += 1;
        (Equality { equation, evidence: Evidence::Variable(var) }, self.arena.assumption(var))
    }

    pub(super) fn bind(&mut self, var: CoVar<'a>, term: Coercion<'a>) {
        self.terms.insert(var.id, Some(term));
        self.open -= 1;
    }

    /// Stops waiting for one wanted, which no rule will take further.
    pub(super) fn abandon(&mut self) {
        self.open -= 1;
    }

    /// Binds the variable of a wanted that had been abandoned.
    pub(super) fn recover(&mut self, var: CoVar<'a>, term: Coercion<'a>) {
        self.terms.insert(var.id, Some(term));
    }

    pub(super) fn are_settled(&self) -> bool {
        self.open == 0
    }

    /// Whether `var` is that of a wanted, and if so, what it is bound to.
    pub(super) fn lookup(&self, var: CoVar<'a>) -> Option<Option<Coercion<'a>>> {
        self.terms.get(&var.id).copied()
    }

    /// From `s ~ t`, to `t ~ s`.
    pub(super) fn swap(&mut self, equality: Equality<'a>) -> Equality<'a> {
        let (arena, equation) = (self.arena, equality.equation);
        match equality.evidence {
            Evidence::Term(origin, evidence) => {
                Equality::holding(origin, arena.flip(Fact { equation, evidence }))
            }
            Evidence::Variable(var) => {
                let (swapped, proof) = self.want(equation.flipped());
                self.bind(var, arena.sym(proof));
                swapped
            }
        }
    }

    /// From `s ~ t`, to `s' ~ t'`, where `left` is `s ~ s'` and `right` is `t ~ t'`.
    pub(super) fn rewrite(
        &mut self,
        equality: Equality<'a>,
        left: Fact<'a>,
        right: Fact<'a>,
    ) -> Equality<'a> {
        let (arena, equation) = (self.arena, equality.equation);
        match equality.evidence {
            Evidence::Term(origin, evidence) => {
                Equality::holding(origin, arena.transport(Fact { equation, evidence }, left, right))
            }
            Evidence::Variable(var) => {
                let (new, proof) =
                    self.want(Equation::new(left.equation.right, right.equation.right));
                self.bind(
                    var,
                    arena.trans(arena.trans(left.evidence, proof), arena.sym(right.evidence)),
                );
                new
            }
        }
    }

    /// From `f s ~ g t`, to its `parts`, `f ~ g` and `s ~ t`.
    pub(super) fn split(
        &mut self,
        equality: Equality<'a>,
        parts: [Equation<'a>; 2],
    ) -> [Equality<'a>; 2] {
        let (arena, equation) = (self.arena, equality.equation);
        match equality.evidence {
            Evidence::Term(origin, evidence) => arena
                .split(Fact { equation, evidence }, parts)
                .map(|part| Equality::holding(origin, part)),
            Evidence::Variable(var) => {
                let [function, argument] = parts.map(|part| self.want(part));
                self.bind(var, arena.under_app(function.1, argument.1));
                [function.0, argument.0]
            }
        }
    }
}
