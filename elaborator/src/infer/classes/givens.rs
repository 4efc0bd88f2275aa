//! Finds the given that fits a wanted. If it fits only up to equalities, it is cast with a proof.

use coax_core_ir::{Span, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{ClassSolver, Given};
use crate::conditions::is_smaller;
use crate::infer::draft::Draft;
use crate::infer::variables::as_flexible;

impl<'a> ClassSolver<'_, 'a> {
    pub(super) fn equal_given(&mut self, wanted: Type<'a>) -> Option<&'a Draft<'a>> {
        self.givens_like(wanted).into_iter().find_map(|given| self.given_as(given, wanted))
    }

    fn given_as(&mut self, given: Given<'a>, wanted: Type<'a>) -> Option<&'a Draft<'a>> {
        if given.ty != wanted && !self.may_differ(wanted) && !given.ty.has_family() {
            return None;
        }
        let proof = self.prover.prove_as_is(given.ty, wanted)?;
        Some(given.term.cast(self.arena, Span::NONE, proof))
    }

    /// A given for a superclass of the instance `head` that cannot depend on that very superclass.
    ///
    /// In `instance D [a] => C [a]`, where both classes have the superclass `S`, the instance of
    /// `D [a]` may take its `S [a]` from `C [a]`. So only what is smaller than `head` is looked into.
    pub(super) fn well_founded_given(
        &mut self,
        wanted: Type<'a>,
        head: Type<'a>,
    ) -> Option<&'a Draft<'a>> {
        self.givens_like(wanted).into_iter().find_map(|given| {
            let dictionary = self.given_as(given, wanted)?;
            given
                .source
                .is_none_or(|source| self.is_well_founded(source, head))
                .then_some(dictionary)
        })
    }

    /// Whether a given is smaller than `head`, and so are all those that it is taken from.
    fn is_well_founded(&mut self, given: Type<'a>, head: Type<'a>) -> bool {
        let (mut pending, mut seen) = (vec![given], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            let Some(class) = self.environment.class_of(ty).filter(|_| seen.insert(ty)) else {
                continue;
            };
            let kinds = self.environment.kind_arity(class.name);
            if is_smaller(&ty.spine().1, kinds, &head.spine().1).is_err() {
                continue;
            }
            for way in self.givens_like(ty).into_iter().filter(|given| given.ty == ty) {
                let Some(source) = way.source else { return true };
                pending.push(source);
            }
        }
        false
    }

    /// Whether a given may come to fit, once flexible variables have values.
    pub(super) fn awaits_given(&mut self, wanted: Type<'a>) -> bool {
        self.givens_like(wanted).iter().any(|given| may_come_to_fit(wanted, given.ty))
            || self.awaits_quantified(wanted)
    }
}

/// Whether values for flexible variables could make two types equal, judging by their outsides.
fn may_come_to_fit<'a>(wanted: Type<'a>, given: Type<'a>) -> bool {
    if !wanted.has_flexible() && !given.has_flexible() {
        return false;
    }
    let (mut pending, mut seen) = (vec![(wanted, given)], FxHashSet::default());
    let mut values = FxHashMap::default();
    let is_open = |ty: Type<'a>| {
        as_flexible(ty).is_some()
            || matches!(ty.shape(), TypeShape::Family(..)) && ty.has_flexible()
    };
    while let Some((one, other)) = pending.pop() {
        match (one.shape(), other.shape()) {
            _ if one == other || !seen.insert((one, other)) => {}
            _ if is_open(one) => pending.push((*values.entry(one).or_insert(other), other)),
            _ if is_open(other) => pending.push((other, one)),
            (TypeShape::App(f, s), TypeShape::App(g, t)) => pending.extend([(f, g), (s, t)]),
            _ => return false,
        }
    }
    true
}
