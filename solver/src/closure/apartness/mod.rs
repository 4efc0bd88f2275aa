//! When a closed family's equation may be used, and at which types.
//!
//! The checker knows no givens, so it must see from the types as they are written that the earlier
//! equations are apart. Given `a ~ Int`, the second equation of `Equal` applies to `Equal a Bool`,
//! but only in the form `Equal Int Bool`. So each earlier equation is [unified](unify) with the
//! classes, and the [`arguments`] are written out just far enough to show the clash.

mod arguments;
mod unify;

use coax_core_ir::{Axiom, Name, Type, TypeShape};
use rustc_hash::FxHashMap;

use super::graph::{Graph, NodeId};
use crate::Theory;
use crate::types::{Substitution, are_compatible, patterns_of};
use arguments::Arguments;
use unify::Unifier;

/// How many ways of choosing among clashing constructors are tried, under contradictory givens.
const MOST_ATTEMPTS: usize = 64;

/// For each equation met so far, the patterns of the earlier ones that it disagrees with.
#[derive(Default)]
pub(super) struct Rivals<'a>(FxHashMap<Name, &'a [&'a [Type<'a>]]>);

impl<'a> Rivals<'a> {
    pub(super) fn of(&mut self, theory: &Theory<'a>, axiom: &Axiom<'a>) -> &'a [&'a [Type<'a>]] {
        let TypeShape::Family(family, patterns) = axiom.equation.left.shape() else { return &[] };
        if theory.family(family).is_none_or(|family| family.closed.is_none()) {
            return &[];
        }
        self.0.entry(axiom.name).or_insert_with(|| {
            let overlapping = theory.index_of(family).map(|index| index.unifying(patterns));
            let earlier = overlapping.into_iter().flatten().take_while(|it| it.name != axiom.name);
            let rivals: Vec<_> =
                earlier.filter(|it| !are_compatible(theory, it, axiom)).map(patterns_of).collect();
            theory.arena().slice(&rivals)
        })
    }
}

/// An equation that matches, and has rivals.
pub(super) struct Candidate<'c, 'a> {
    pub(super) axiom: &'c Axiom<'a>,
    /// The node that each parameter matched, but for those that occur only in kinds.
    pub(super) nodes: &'c [Option<NodeId>],
    /// The types of those nodes, and the kinds that go with them.
    pub(super) as_written: &'c Substitution<'a>,
    pub(super) rivals: &'c [&'c [Type<'a>]],
}

/// What testing the rivals showed.
pub(super) enum Finding<'a> {
    /// If any types for the parameters show that all are apart, these do. Each equals the node
    /// that it matched.
    Apart(Vec<Type<'a>>),
    /// One is not, unless more comes to be known of these nodes.
    Blocked(Vec<NodeId>),
    /// The givens clash inside an argument, and not every way of writing it was tried.
    Undecided,
}

/// How hard to look for a way of writing an argument in which constructors clash.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Choices {
    First,
    Several,
}

impl<'a> Candidate<'_, 'a> {
    /// Tests the rivals, and says how much work that took.
    pub(super) fn test(
        &self,
        graph: &Graph<'a>,
        theory: &Theory<'a>,
        choices: Choices,
    ) -> (Finding<'a>, u64) {
        let mut unifier = Unifier::new(graph, theory, self, Arguments::new(graph, self.nodes));
        for _ in 0..MOST_ATTEMPTS {
            if self.rivals.iter().all(|rival| unifier.finds_clash(rival)) {
                return (Finding::Apart(self.spelled(theory, &unifier.arguments)), unifier.work);
            }
            if unifier.is_spent {
                break;
            }
            let has_chosen = unifier.arguments.has_chosen();
            // Where a cycle comes round again, one rival might have had a clash of its own.
            let may_miss = choices == Choices::First || unifier.has_cut && self.rivals.len() > 1;
            if has_chosen && choices == Choices::Several && unifier.arguments.choose_anew() {
                continue;
            }
            if has_chosen && may_miss {
                break;
            }
            // Given `k ~ Bool`, `Proxy @k x` is apart from `f (a :: Type)` once its `k` is rewritten.
            // Which place a kind comes from is not known, so all are.
            if unifier.has_hidden_kind {
                unifier.arguments.show_all();
                let types = self.spelled(theory, &unifier.arguments);
                let before = self.axiom.parameters.iter().map(|&it| self.as_written.get(it));
                if before.ne(types.iter().copied().map(Some)) {
                    return (Finding::Apart(types), unifier.work);
                }
            }
            return (Finding::Blocked(unifier.unknowns), unifier.work);
        }
        (Finding::Undecided, unifier.work)
    }

    /// The types for the parameters, with what `arguments` show written out.
    fn spelled(&self, theory: &Theory<'a>, arguments: &Arguments<'_, 'a>) -> Vec<Type<'a>> {
        let mut spelled = arguments.spell_out(theory).into_iter();
        let parameters = self.axiom.parameters.iter().zip(self.nodes);
        let types = parameters.filter_map(|(&parameter, node)| match node {
            Some(_) => spelled.next(),
            None => self.as_written.get(parameter),
        });
        let mut types: Vec<_> = types.collect();
        theory.at_parameters(self.axiom.parameters, &mut types);
        types
    }
}
