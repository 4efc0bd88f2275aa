//! One-way syntactic matching: finds the values of a pattern's parameters that give a target.

use coax_core_ir::{TyVar, Type, TypeShape};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Substitution;
use super::walk::UNREMEMBERED_VISITS;
use crate::Context;

/// The values of `parameters` that turn each pattern into its resolved target.
///
/// A parameter may occur more than once, or only in the kind of another.
pub fn match_types<'a>(
    context: &mut Context<'a>,
    parameters: &[TyVar<'a>],
    patterns: &[Type<'a>],
    targets: &[Type<'a>],
) -> Option<Substitution<'a>> {
    let mut values = Substitution::default();
    let pairs = patterns.iter().copied().zip(targets.iter().copied()).rev().collect();
    (patterns.len() == targets.len() && match_pairs(context, parameters, pairs, &mut values))
        .then_some(values)
}

/// Matches the kind of `parameter` against that of its value `target`, adding to `values`.
///
/// The pattern `f (a :: Type)` fits the shape of `Proxy Maybe`; only the kinds tell them apart.
pub fn match_kind<'a>(
    context: &mut Context<'a>,
    parameters: &[TyVar<'a>],
    parameter: TyVar<'a>,
    target: Type<'a>,
    values: &mut Substitution<'a>,
) -> bool {
    let pairs = smallvec::smallvec![(parameter.kind, context.kind_of(target))];
    match_pairs(context, parameters, pairs, values)
}

fn match_pairs<'a>(
    context: &mut Context<'a>,
    parameters: &[TyVar<'a>],
    mut pending: SmallVec<[(Type<'a>, Type<'a>); 8]>,
    values: &mut Substitution<'a>,
) -> bool {
    let mut seen = FxHashSet::default();
    let mut visits = 0;
    while let Some((pattern, target)) = pending.pop() {
        visits += 1;
        if visits > UNREMEMBERED_VISITS && !seen.insert((pattern, target)) {
            continue;
        }
        match (pattern.shape(), target.shape()) {
            (TypeShape::Var(var), _) if parameters.iter().any(|known| known.id == var.id) => {
                match values.get(var) {
                    Some(value) if value == target => {}
                    None if target.loose_bound() == 0 => {
                        values.insert(var, target);
                        pending.push((var.kind, context.kind_of(target)));
                    }
                    _ => return false,
                }
            }
            _ if pattern.has_variable() && have_one_root(pattern, target) => {
                pending.extend(pattern.parts().zip(target.parts()));
            }
            _ if pattern == target => {}
            _ => return false,
        }
    }
    true
}

/// Whether the two types are equal if their immediate parts are.
pub fn have_one_root<'a>(left: Type<'a>, right: Type<'a>) -> bool {
    match (left.shape(), right.shape()) {
        (TypeShape::App(..), TypeShape::App(..))
        | (TypeShape::Forall(..), TypeShape::Forall(..)) => true,
        (TypeShape::Family(one, _), TypeShape::Family(other, _)) => one == other,
        _ => left == right,
    }
}
