//! Gives one answer of a solver to the checker, and finds the step at which it goes wrong.
//!
//! The answer becomes a lemma with a claim for each step of its evidence, premises first. The
//! checker stops at the first claim that it refuses, and so at the step that is to blame.

use coax_core_ir::{
    Arena, Claim, CoVar, Coercion, CoercionShape, Declaration, Equation, Implication, Lemma, Name,
    Printer, Program, Proof, Span, Type,
};
use coax_solver::evidence::{Build, replace_step};
use coax_solver::{Endpoints, Theory};
use rustc_hash::FxHashSet;

use super::exchange::show_given;
use crate::checker::{self, Rule};
use crate::excerpt::Excerpt;
use crate::problem::{as_variable, parts};
use crate::solver::{Context, Fact};

/// The innermost givens are the likeliest to matter.
const MOST_GIVENS_SHOWN: usize = 20;

/// About how many characters of the evidence are shown.
const LONGEST_EVIDENCE: usize = 1000;

/// What a solver gives evidence for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Statement {
    Wanted,
    Contradiction,
    /// What it says a type is equal to.
    Exposure,
}

/// An answer that the checker refused.
pub(crate) struct Refusal {
    /// The goal or binding, and its place.
    pub(crate) subject: Name,
    pub(crate) span: Span,
    pub(crate) error: checker::Error,
    /// The equation, the givens, the evidence and its failing step.
    pub(crate) notes: Vec<String>,
}

pub(super) fn audit<'a>(
    context: &mut Context<'a>,
    givens: &[Fact<'a>],
    statement: Statement,
    answer: Fact<'a>,
) -> Option<Refusal> {
    let answer = resolved(context, answer);
    let all_steps = steps_of(answer.evidence, |_| true);
    let assumed = assumed_by(context, &all_steps, givens);
    let (arena, theory) = (context.arena(), context.theory());
    // What is under a `forall` mentions its variable, and so cannot stand alone.
    let steps = steps_of(answer.evidence, |it| !matches!(it.shape(), CoercionShape::Forall(..)));
    let mut endpoints = Endpoints::default();
    let mut claims: Vec<_> = (steps.iter())
        .map(|&it| Fact {
            equation: endpoints.of(theory, it).unwrap_or(answer.equation),
            evidence: it,
        })
        .collect();
    claims.push(answer);
    let error = checker::check(arena, program(theory, &all_steps, &assumed, &claims)).err()?;
    // An error elsewhere is in the program, which may be ill kinded, and is not the solver's.
    let culprit = claims.get(error.span.start as usize).filter(|_| error.span.end == CLAIM_MARK)?;
    if error.rule == Rule::Limit {
        return None;
    }
    let (distant, recent) = givens.split_at(givens.len().saturating_sub(MOST_GIVENS_SHOWN));
    let recent: Vec<_> = recent.iter().map(|&given| resolved(context, given)).collect();
    let mut printer = Printer::new(arena).limit(Some(LONGEST_EVIDENCE));
    let label = match statement {
        Statement::Wanted => "wanted",
        Statement::Contradiction => "contradiction",
        Statement::Exposure => "exposed",
    };
    let mut notes = vec![format!("{label}: {}", printer.show_equation(answer.equation))];
    notes.extend(recent.iter().map(|&it| format!("given: {}", show_given(&mut printer, it))));
    notes.extend(
        (!distant.is_empty()).then(|| format!("{} more givens are in scope", distant.len())),
    );
    notes.extend(describe_step(arena, &mut printer, answer.evidence, culprit.evidence, &claims));
    let (subject, span) = context.subject();
    Some(Refusal { subject, span, error, notes })
}

/// The evidence with its failing step marked, and what that step is made from.
fn describe_step<'a>(
    arena: Arena<'a>,
    printer: &mut Printer<'a>,
    evidence: Coercion<'a>,
    step: Coercion<'a>,
    claims: &[Fact<'a>],
) -> [String; 2] {
    let marked = format!("«{}»", printer.show_coercion(step));
    let stand_in = arena.co_var(arena.name("«»"), claims[0].equation);
    let whole =
        printer.show_coercion(replace_step(arena, evidence, step, arena.assumption(stand_in)));
    let premises = step.parts().filter(|part| part.as_refl().is_none());
    let premises = premises.filter_map(|part| claims.iter().find(|claim| claim.evidence == part));
    let premises: String =
        premises.map(|&it| format!("\n  from {}", show_given(printer, it))).collect();
    [
        format!("evidence: {}", whole.replace("«»", &marked)),
        format!("failing step: {marked}{premises}"),
    ]
}

fn resolved<'a>(context: &mut Context<'a>, Fact { equation, evidence }: Fact<'a>) -> Fact<'a> {
    let equation = equation.map(|side| context.resolve(side));
    Fact { equation, evidence: context.resolve_evidence(evidence) }
}

/// The distinct steps of a proof, each after its premises, without those of a step not `entered`.
fn steps_of<'a>(proof: Coercion<'a>, enters: impl Fn(Coercion<'a>) -> bool) -> Vec<Coercion<'a>> {
    let (mut steps, mut seen, mut next) = (vec![proof], FxHashSet::default(), 0);
    while let Some(&step) = steps.get(next) {
        steps.extend(step.parts().filter(|&part| enters(step) && seen.insert(part)));
        next += 1;
    }
    steps.sort_by_key(|step| step.index());
    steps
}

/// The coercion variables among `steps` that the givens in scope rest on.
fn assumed_by<'a>(
    context: &mut Context<'a>,
    steps: &[Coercion<'a>],
    givens: &[Fact<'a>],
) -> Vec<CoVar<'a>> {
    let variable = |step: &Coercion<'a>| match step.shape() {
        CoercionShape::Var(var) => Some(var),
        _ => None,
    };
    let mut sought: FxHashSet<_> = steps.iter().filter_map(variable).map(|var| var.id).collect();
    let mut assumed = Vec::new();
    for given in givens.iter().rev() {
        if sought.is_empty() {
            break;
        }
        let own = steps_of(given.evidence, |_| true);
        for var in own.iter().filter_map(variable).filter(|var| sought.remove(&var.id)) {
            assumed.push(CoVar { equation: var.equation.map(|side| context.resolve(side)), ..var });
        }
    }
    assumed
}

/// Where the span of a claim ends. It starts at the claim's position.
const CLAIM_MARK: u32 = u32::MAX - 1;

/// A lemma with these givens and claims, and the declarations that it needs.
fn program<'a>(
    theory: &Theory<'a>,
    steps: &[Coercion<'a>],
    givens: &[CoVar<'a>],
    claims: &[Fact<'a>],
) -> Program<'a> {
    let (arena, mut excerpt) = (theory.arena(), Excerpt::default());
    let equations =
        claims.iter().map(|claim| claim.equation).chain(givens.iter().map(|it| it.equation));
    let mut types: Vec<Type<'a>> = equations.flat_map(|it| [it.left, it.right]).collect();
    let (mut bound, mut axioms) = (FxHashSet::default(), FxHashSet::default());
    for step in steps {
        match step.shape() {
            CoercionShape::Refl(ty) | CoercionShape::Inst(_, ty) => types.push(ty),
            CoercionShape::Family(name, _) => types.push(arena.family(name, &[])),
            CoercionShape::Forall(var, _) => {
                types.push(var.kind);
                bound.insert(var.id);
            }
            CoercionShape::Axiom(name, arguments) => {
                types.extend(arguments);
                if let Some(&axiom) = theory.axiom(name).filter(|_| axioms.insert(name)) {
                    excerpt.add(theory, Declaration::Axiom(axiom));
                }
            }
            _ => {}
        }
    }
    excerpt.cover(theory, types.iter().copied());
    let mut variables = parts(types);
    variables.sort_by_key(|part| part.index());
    let variables = variables.into_iter().filter_map(as_variable);
    let claim = |(position, fact): (usize, &Fact<'a>)| {
        let span = Span::new(position as u32, CLAIM_MARK);
        Claim::Equal(Proof { span, equation: fact.equation, evidence: fact.evidence })
    };
    let statement = Implication {
        variables: arena
            .slice(&variables.filter(|var| !bound.contains(&var.id)).collect::<Vec<_>>()),
        givens: arena.slice(givens),
        claims: arena.collect(claims.iter().enumerate().map(claim)),
    };
    let mut declarations = excerpt.declarations;
    declarations.retain(|declaration| !is_closed_equation(theory, declaration));
    declarations.push(Declaration::Lemma(Lemma {
        span: Span::NONE,
        name: arena.name("answer"),
        statement,
    }));
    Program { declarations }
}

/// Whether this is an equation that its family's declaration lists already.
fn is_closed_equation(theory: &Theory<'_>, declaration: &Declaration<'_>) -> bool {
    let Declaration::Axiom(axiom) = declaration else { return false };
    let Equation { left, .. } = axiom.equation;
    crate::problem::head_name(left).and_then(|name| theory.family(name)?.closed).is_some()
}
