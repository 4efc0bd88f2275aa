//! A goal, and the axioms and definitions that it can reach, as first-order terms.

use coax_core_ir::{Equation, Name, TyVar, Type, TypeShape};

use super::super::definitions::Definitions;
use crate::Theory;

/// A problem with more terms than this is not tried.
const MOST_TERMS: usize = 512;

pub(super) enum Term {
    /// A rule's parameter, by its position.
    Parameter(usize),
    /// An operation, by its position in [`Problem::arities`].
    Apply(usize, Vec<Term>),
}

/// Wherever `left` has a value, `right` must have the same.
pub(super) struct Rule {
    pub(super) parameters: usize,
    pub(super) left: Term,
    pub(super) right: Term,
}

pub(super) struct Problem {
    pub(super) arities: Vec<usize>,
    pub(super) rules: Vec<Rule>,
    pub(super) goal: [Term; 2],
}

/// An operation of the algebra.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Symbol<'a> {
    /// A constructor with so many arguments, or a variable with none.
    Head(Type<'a>, usize),
    Family(Name, usize),
}

impl Problem {
    /// `None` if the problem is too large, or has a `forall`, an applied variable or a built-in family.
    ///
    /// Every equation of a closed family counts as a rule, whatever comes before it. A rule too
    /// many can only make more types equal.
    pub(super) fn new<'a>(
        theory: &Theory<'a>,
        definitions: &Definitions<'a>,
        goal: Equation<'a>,
    ) -> Option<Problem> {
        let mut reader = Reader { symbols: Vec::new(), terms_left: MOST_TERMS };
        let goal = [reader.term(goal.left, &[])?, reader.term(goal.right, &[])?];
        let (applications, mut rules, mut done) = (definitions.applications(), Vec::new(), 0);
        while let Some(&symbol) = reader.symbols.get(done) {
            done += 1;
            match symbol {
                Symbol::Head(name, _) => {
                    if let Some(value) = definitions.get(name) {
                        rules.push(reader.rule(Equation::new(name, value), &[])?);
                    }
                }
                Symbol::Family(family, _) => {
                    for axiom in theory.axioms_of(family) {
                        rules.push(reader.rule(axiom.equation, axiom.parameters)?);
                    }
                    for &definition in &applications {
                        if matches!(definition.left.shape(), TypeShape::Family(it, _) if it == family)
                        {
                            rules.push(reader.rule(definition, &[])?);
                        }
                    }
                }
            }
        }
        let arity = |&(Symbol::Head(_, arity) | Symbol::Family(_, arity)): &Symbol<'a>| arity;
        Some(Problem { arities: reader.symbols.iter().map(arity).collect(), rules, goal })
    }
}

struct Reader<'a> {
    symbols: Vec<Symbol<'a>>,
    terms_left: usize,
}

impl<'a> Reader<'a> {
    fn rule(&mut self, equation: Equation<'a>, parameters: &[TyVar<'a>]) -> Option<Rule> {
        let left = self.term(equation.left, parameters)?;
        let right = self.term(equation.right, parameters)?;
        Some(Rule { parameters: parameters.len(), left, right })
    }

    fn term(&mut self, ty: Type<'a>, parameters: &[TyVar<'a>]) -> Option<Term> {
        self.terms_left = self.terms_left.checked_sub(1)?;
        let (head, applied_to) = ty.spine();
        let (symbol, arguments) = match head.shape() {
            TypeShape::Con(_) => (Symbol::Head(head, applied_to.len()), &applied_to[..]),
            _ if !applied_to.is_empty() => return None,
            TypeShape::Family(name, arguments) if !name.is_reserved() => {
                (Symbol::Family(name, arguments.len()), arguments)
            }
            TypeShape::Var(var) => match parameters.iter().position(|it| it.id == var.id) {
                Some(position) => return Some(Term::Parameter(position)),
                None => (Symbol::Head(head, 0), &[][..]),
            },
            _ => return None,
        };
        let position = self.symbols.iter().position(|&it| it == symbol).unwrap_or_else(|| {
            self.symbols.push(symbol);
            self.symbols.len() - 1
        });
        let arguments = arguments.iter().map(|&argument| self.term(argument, parameters));
        Some(Term::Apply(position, arguments.collect::<Option<_>>()?))
    }
}
