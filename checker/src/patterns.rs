//! Matching and unification, for the left sides of axioms and the heads of data.
//!
//! Both go on into the kind of each variable that they bind, since `k` in `F (f (a : k))` appears
//! nowhere else.

use coax_core_ir::limits::deeper;
use coax_core_ir::{TyVar, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::Result;
use crate::rules::Checker;
use crate::substitution::Types;

/// Room for this many spares most unifications any growing.
const USUAL_LINKS: usize = 14;

/// Whether no substitution or reduction can change the type.
pub(crate) fn is_ground(ty: Type<'_>) -> bool {
    !ty.has_variable() && !ty.has_family()
}

/// The first part of `patterns` that no pattern may have: a `forall`, or a family that is no cast.
pub(crate) fn foreign_part<'a>(patterns: &[Type<'a>]) -> Option<Type<'a>> {
    let mut seen = FxHashSet::default();
    let mut pending = Types::from_slice(patterns);
    while let Some(pattern) = pending.pop().map(Type::uncast) {
        match pattern.shape() {
            _ if !(pattern.has_family() || pattern.has_forall()) || !seen.insert(pattern) => {}
            TypeShape::App(function, argument) => pending.extend([function, argument]),
            _ => return Some(pattern),
        }
    }
    None
}

/// The variables to which matching `patterns` gives values.
///
/// A cast hides its operand's kind: `(a |> k ~ Type)` matches `Int` whatever `k` is.
pub(crate) fn determined<'a>(patterns: &[Type<'a>]) -> FxHashSet<TyVar<'a>> {
    let (mut variables, mut seen) = (FxHashSet::default(), FxHashSet::default());
    let mut pending = Types::from_slice(patterns);
    while let Some(pattern) = pending.pop() {
        match pattern.uncast().shape() {
            _ if !pattern.has_variable() || !seen.insert(pattern) => {}
            TypeShape::Var(var) => {
                variables.insert(var);
                pending.extend(pattern.as_cast().is_none().then_some(var.kind));
            }
            TypeShape::App(function, argument) => pending.extend([function, argument]),
            _ => {}
        }
    }
    variables
}

impl<'a> Checker<'a> {
    /// The values of `variables` that make `pattern` identical to `target`, if there are any.
    pub(crate) fn matching(
        &mut self,
        variables: &[TyVar<'a>],
        pattern: Type<'a>,
        target: Type<'a>,
    ) -> Result<Option<Types<'a>>> {
        let opposites = self.opposites(pattern, target)?;
        let mut scheme = self.telescope(self.quantify(variables, pattern)?);
        let mut values = Types::new();
        for &var in variables {
            let Some(&opposite) = opposites.get(&self.arena.var(var)) else { return Ok(None) };
            let kind = scheme.forall_kind()?.expect("each variable has a `forall`");
            let value = self.arena.cast(self.kind_of(opposite)?, kind, opposite);
            scheme.forall(value)?;
            values.push(value);
        }
        Ok((scheme.rest()? == target).then_some(values))
    }

    /// For each variable that `pattern` determines, a part of `target` in the same place.
    fn opposites(
        &mut self,
        pattern: Type<'a>,
        target: Type<'a>,
    ) -> Result<FxHashMap<Type<'a>, Type<'a>>> {
        let (mut opposites, mut seen) = (FxHashMap::default(), FxHashSet::default());
        let mut pending = vec![(pattern, target)];
        while let Some((pattern, target)) = pending.pop() {
            let (bare, opposite) = (pattern.uncast(), target.uncast());
            match (bare.shape(), opposite.shape()) {
                _ if !pattern.has_variable() || !seen.insert(pattern) => {}
                (TypeShape::Var(var), _) => {
                    opposites.insert(bare, opposite);
                    if bare == pattern {
                        pending.push((var.kind, self.kind_of(target)?));
                    }
                }
                (TypeShape::App(..), TypeShape::App(..)) => {
                    pending.extend(bare.parts().zip(opposite.parts()));
                }
                _ => {}
            }
        }
        Ok(opposites)
    }

    /// What must hold for the two rows to be equal, or `None` if they are apart.
    ///
    /// There is no occurs check: with `Loop ~ [Loop]` for a family `Loop`, `a` and `[a]` can be
    /// equal. A family application might become any type, so it is treated as a variable.
    pub(crate) fn unify(
        &mut self,
        left: &[Type<'a>],
        right: &[Type<'a>],
        casts: Casts,
    ) -> Result<Option<Unifier<'a>>> {
        use TypeShape::{App, Family, Forall, Var};
        let mut unifier = Unifier::default();
        unifier.links.reserve(USUAL_LINKS);
        let mut pending = Vec::with_capacity(USUAL_LINKS);
        pending.extend(left.iter().copied().zip(right.iter().copied()));
        while let Some((one, other)) = pending.pop() {
            self.limit.steps(1)?;
            let view = |ty: Type<'a>| if casts == Casts::Transparent { ty.uncast() } else { ty };
            let (left, right) = (unifier.find(view(one)), unifier.find(view(other)));
            let is_settled = |ty: Type<'a>| is_ground(ty) && !ty.has_forall();
            match (left.shape(), right.shape()) {
                _ if left == right => {}
                _ if is_settled(left) && is_settled(right) => return Ok(None),
                (Var(_) | Family(..), _) => {
                    unifier.links.insert(left, right);
                    pending.push((self.kind_of(one)?, self.kind_of(other)?));
                }
                (_, Var(_) | Family(..)) => pending.push((other, one)),
                (App(..), App(..)) => {
                    // Joining the two first is what ends the walk round a cycle.
                    unifier.links.insert(left, right);
                    pending.extend(left.parts().zip(right.parts()));
                }
                (Forall(..), Forall(..)) => {}
                _ => return Ok(None),
            }
        }
        Ok(Some(unifier))
    }
}

/// What unification makes of a cast.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Casts {
    /// Its operand. That tells more types apart, but may join two whose kinds differ.
    Transparent,
    /// A family application like any other, so whatever is joined is equal.
    Opaque,
}

/// Classes of types that must be equal, as a union-find.
#[derive(Default)]
pub(crate) struct Unifier<'a> {
    links: FxHashMap<Type<'a>, Type<'a>>,
    compared: FxHashMap<(Type<'a>, Type<'a>), bool>,
    finite: FxHashMap<Type<'a>, bool>,
}

impl<'a> Unifier<'a> {
    fn find(&mut self, mut ty: Type<'a>) -> Type<'a> {
        while let Some(&parent) = self.links.get(&ty) {
            let Some(&grandparent) = self.links.get(&parent) else { return parent };
            self.links.insert(ty, grandparent);
            ty = grandparent;
        }
        ty
    }

    /// How many steps [`identifies`](Self::identifies) has taken.
    pub(crate) fn steps(&self) -> usize {
        self.compared.len() + self.finite.len()
    }

    /// Whether the two types are identical under the unifier.
    ///
    /// A variable whose value is infinite is not unfolded: if `b` is `[b]`, it is not also `[[b]]`.
    pub(crate) fn identifies(&mut self, left: Type<'a>, right: Type<'a>) -> bool {
        use TypeShape::{App, Family, Forall};
        if self.find(left) == self.find(right) {
            return true;
        }
        let (Some(left), Some(right)) = (self.unfold(left), self.unfold(right)) else {
            return false;
        };
        if let Some(&known) = self.compared.get(&(left, right)) {
            return known;
        }
        let same_head = match (left.shape(), right.shape()) {
            (App(..), App(..)) | (Forall(..), Forall(..)) => true,
            (Family(first, _), Family(second, _)) => first == second,
            _ => false,
        };
        let mut pairs = left.parts().zip(right.parts());
        let same = same_head && deeper(|| pairs.all(|(left, right)| self.identifies(left, right)));
        self.compared.insert((left, right), same);
        same
    }

    /// The value of a variable or a family application, unless it is infinite.
    fn unfold(&mut self, ty: Type<'a>) -> Option<Type<'a>> {
        let value = self.find(ty);
        if value == ty || matches!(ty.shape(), TypeShape::App(..)) {
            return Some(ty);
        }
        self.is_finite(value).then_some(value)
    }

    fn is_finite(&mut self, ty: Type<'a>) -> bool {
        let ty = self.find(ty);
        if let Some(&known) = self.finite.get(&ty) {
            return known;
        }
        // A type that is met inside itself is infinite.
        self.finite.insert(ty, false);
        let is_finite = is_ground(ty) || deeper(|| ty.parts().all(|part| self.is_finite(part)));
        self.finite.insert(ty, is_finite);
        is_finite
    }
}
