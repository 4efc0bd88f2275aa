//! Attempts the wanteds again for as long as flexible variables gain values.
//!
//! Wanteds may meet one another to find those values, but no evidence is kept from that: a proof
//! comes from the next round, where it rests on the givens alone.

use coax_core_ir::{Equation, Type, TypeShape};

use super::facts::doubt_kinds;
use crate::literals::Application;
use crate::types::for_each_part;
use crate::{Answer, Context, Surrender};

/// Answers each wanted. `round` is handed those that have no proof yet, resolved.
pub(crate) fn in_rounds<'a>(
    context: &mut Context<'a>,
    wanteds: &[Equation<'a>],
    mut round: impl FnMut(&mut Context<'a>, &[Equation<'a>]) -> Vec<Answer<'a>>,
) -> Vec<Answer<'a>> {
    let mut answers = vec![Answer::Unproved; wanteds.len()];
    let mut open: Vec<usize> = (0..wanteds.len()).collect();
    while !open.is_empty() {
        let bindings = context.unknowns.bindings;
        let resolved: Vec<_> =
            open.iter().map(|&at| wanteds[at].map(|side| context.resolve(side))).collect();
        for ((&at, answer), &wanted) in open.iter().zip(round(context, &resolved)).zip(&resolved) {
            answers[at] = match answer {
                Answer::Unproved if hides_polytype(wanted) => {
                    Answer::GaveUp(Surrender::Incomplete(
                        "a family's argument holds a `forall`, under which nothing is rewritten"
                            .into(),
                    ))
                }
                Answer::Unproved if has_open_operand(wanted) => {
                    Answer::GaveUp(Surrender::Incomplete(
                        "a built-in family has a flexible operand, which givens might determine"
                            .into(),
                    ))
                }
                Answer::Unproved if context.spend(0).is_err() => {
                    Answer::GaveUp(Surrender::Budget(Vec::new()))
                }
                Answer::Unproved => {
                    let kinds = [wanted.left, wanted.right].map(|side| context.kind_of(side));
                    doubt_kinds(context, wanted.left, kinds);
                    context.no_proof()
                }
                answer => answer,
            };
        }
        if context.unknowns.bindings == bindings {
            break;
        }
        open.retain(|&at| !matches!(answers[at], Answer::Proved(_)));
    }
    answers
}

fn hides_polytype(wanted: Equation<'_>) -> bool {
    has_part(wanted, Type::has_forall, |part| matches!(part.shape(), TypeShape::Family(..)))
}

fn has_open_operand(wanted: Equation<'_>) -> bool {
    has_part(wanted, Type::has_flexible, |part| Application::of(part).is_some())
}

/// Whether some part is both `relevant`, as are all those above it, and `sought`.
fn has_part<'a>(
    wanted: Equation<'a>,
    relevant: fn(Type<'a>) -> bool,
    sought: fn(Type<'a>) -> bool,
) -> bool {
    let mut found = false;
    for side in [wanted.left, wanted.right] {
        for_each_part(side, |part| {
            found |= relevant(part) && sought(part);
            relevant(part)
        });
    }
    found
}
