//! Reduces Core by one step, with all its types and evidence: at the head if it can, else inside.

use std::collections::BTreeMap;

use coax::ir::{
    Argument, Binder, Constructor, Data, Declaration, Name, Pattern, Program, Term, TermShape,
};
use coax::{Arena, Span};
use coax_solver::{Endpoints, Theory};
use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::rename::Copier;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    Unfold,
    Beta,
    Let,
    Match,
    JoinCasts,
    PushCast,
    CastFields,
}

pub struct Stepper<'a> {
    pub arena: Arena<'a>,
    pub theory: Theory<'a>,
    pub endpoints: Endpoints<'a>,
    definitions: FxHashMap<Name, &'a Term<'a>>,
    constructors: FxHashMap<Name, (Data<'a>, Constructor<'a>)>,
    random: Rng,
    pub used: BTreeMap<Rule, usize>,
}

impl<'a> Stepper<'a> {
    pub fn new(arena: Arena<'a>, program: &Program<'a>, random: Rng) -> Self {
        let (mut definitions, mut constructors) = (FxHashMap::default(), FxHashMap::default());
        for declaration in &program.declarations {
            match *declaration {
                Declaration::Definition(it) => {
                    definitions.insert(it.name, it.value);
                }
                Declaration::Data(data) => {
                    constructors.extend(data.constructors.iter().map(|&it| (it.name, (data, it))));
                }
                _ => {}
            }
        }
        let (theory, endpoints) = (Theory::new(arena, program), Endpoints::default());
        Stepper {
            arena,
            theory,
            endpoints,
            definitions,
            constructors,
            random,
            used: BTreeMap::new(),
        }
    }

    pub fn node(&self, shape: TermShape<'a>) -> &'a Term<'a> {
        self.arena.term(Span::NONE, shape)
    }

    pub fn step(&mut self, term: &'a Term<'a>) -> Option<&'a Term<'a>> {
        let Some((rule, reduct)) = self.contract(term) else { return self.step_inside(term) };
        *self.used.entry(rule).or_default() += 1;
        Some(reduct)
    }

    fn step_inside(&mut self, term: &'a Term<'a>) -> Option<&'a Term<'a>> {
        let shape = match term.shape {
            TermShape::Apply(function, arguments) => match self.step(function) {
                Some(function) => TermShape::Apply(function, arguments),
                None => TermShape::Apply(
                    function,
                    self.step_one_of(arguments, |this, argument| {
                        let Argument::Value(value) = argument else { return None };
                        this.step(value).map(Argument::Value)
                    })?,
                ),
            },
            TermShape::Case { scrutinee, result, alternatives } => match self.step(scrutinee) {
                Some(scrutinee) => TermShape::Case { scrutinee, result, alternatives },
                None => {
                    let alternatives =
                        self.step_one_of(alternatives, |this, mut alternative| {
                            alternative.body = this.step(alternative.body)?;
                            Some(alternative)
                        })?;
                    TermShape::Case { scrutinee, result, alternatives }
                }
            },
            TermShape::Lambda(binders, body) => TermShape::Lambda(binders, self.step(body)?),
            TermShape::Cast(inner, proof) => TermShape::Cast(self.step(inner)?, proof),
            _ => return None,
        };
        Some(self.node(shape))
    }

    /// Takes a step in one of the `items`, chosen at random among those that have one.
    fn step_one_of<T: Copy>(
        &mut self,
        items: &[T],
        step: impl Fn(&mut Self, T) -> Option<T>,
    ) -> Option<&'a [T]> {
        let (mut items, mut order) = (items.to_vec(), Vec::from_iter(0..items.len()));
        self.random.shuffle(&mut order);
        let (position, item) =
            order.into_iter().find_map(|it| Some((it, step(self, items[it])?)))?;
        items[position] = item;
        Some(self.arena.slice(&items))
    }

    fn contract(&mut self, term: &'a Term<'a>) -> Option<(Rule, &'a Term<'a>)> {
        let mut copier = Copier::new(self.arena);
        Some(match term.shape {
            TermShape::Global(name) => (Rule::Unfold, copier.term(self.definitions.get(&name)?)),
            TermShape::Apply(function, &[first, ref rest @ ..]) => {
                let (rule, applied) = match function.shape {
                    TermShape::Lambda(&[binder, ref others @ ..], body) => {
                        copier.replace(binder, first);
                        let inner = self.node(TermShape::Lambda(others, body));
                        (Rule::Beta, copier.term(if others.is_empty() { body } else { inner }))
                    }
                    TermShape::Cast(inner, proof) => {
                        (Rule::PushCast, self.push(inner, proof, first)?)
                    }
                    _ => return None,
                };
                (
                    rule,
                    if rest.is_empty() {
                        applied
                    } else {
                        self.node(TermShape::Apply(applied, rest))
                    },
                )
            }
            TermShape::Let(bindings, body) => {
                for binding in bindings {
                    let value = self.node(TermShape::Let(bindings, binding.value));
                    copier.replace(Binder::Value(binding.var), Argument::Value(value));
                }
                (Rule::Let, copier.term(body))
            }
            TermShape::Cast(&Term { shape: TermShape::Cast(inner, first), .. }, second) => {
                let proof = self.compose(first, second);
                (Rule::JoinCasts, self.node(TermShape::Cast(inner, proof)))
            }
            TermShape::Case {
                scrutinee: &Term { shape: TermShape::Cast(inner, proof), .. },
                result,
                alternatives,
            } => {
                let (name, arguments) = constructed(inner)?;
                let arguments = self.recast(self.constructors[&name], &arguments, proof)?;
                let head = self.node(TermShape::Constructor(name));
                let scrutinee = self.node(TermShape::Apply(head, self.arena.slice(&arguments)));
                (Rule::CastFields, self.node(TermShape::Case { scrutinee, result, alternatives }))
            }
            TermShape::Case { scrutinee, alternatives, .. } => {
                let (built, arguments) = constructed(scrutinee)?;
                let taken = alternatives.iter().find(|it| match it.pattern {
                    Pattern::Constructor { name, .. } => name == built,
                    _ => true,
                })?;
                if let Pattern::Constructor { existentials, givens, fields, .. } = taken.pattern {
                    let own = &arguments[self.constructors[&built].0.parameters.len()..];
                    let types = existentials.iter().copied().map(Binder::Type);
                    let binders = types.chain(givens.iter().copied().map(Binder::Coercion));
                    binders
                        .zip(own)
                        .for_each(|(binder, &argument)| copier.replace(binder, argument));
                    let values = &own[existentials.len() + givens.len()..];
                    for field in fields {
                        copier.replace(Binder::Value(field.var), values[field.position as usize]);
                    }
                }
                (Rule::Match, copier.term(taken.body))
            }
            _ => return None,
        })
    }
}

/// The constructor that a term applies, and all its arguments.
fn constructed<'a>(term: &Term<'a>) -> Option<(Name, Vec<Argument<'a>>)> {
    match term.shape {
        TermShape::Constructor(name) => Some((name, Vec::new())),
        TermShape::Apply(function, arguments) => {
            constructed(function).map(|(name, earlier)| (name, [&earlier, arguments].concat()))
        }
        _ => None,
    }
}
