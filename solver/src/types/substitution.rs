//! Replacing variables, and moving between `forall` and the variables that stand for its binders.

use coax_core_ir::{Arena, TyVar, Type, TypeShape, Unique};
use smallvec::SmallVec;

use super::{Rebuild, Step};

/// Types for some variables. The types have no loose indices, so nothing can be captured.
#[derive(Clone, Default)]
pub struct Substitution<'a> {
    /// Sorted by identity. Variables mostly arrive in that order, so adding one is a push.
    entries: SmallVec<[(Unique, Type<'a>); 4]>,
}

impl<'a> Substitution<'a> {
    /// Maps each variable to the type at its position.
    pub fn zip(variables: &[TyVar<'a>], types: &[Type<'a>]) -> Substitution<'a> {
        let mut entries: SmallVec<_> =
            variables.iter().zip(types).map(|(var, &ty)| (var.id, ty)).collect();
        entries.sort_unstable_by_key(|&(id, _)| id);
        Substitution { entries }
    }

    /// Maps `var` to `ty`, in place of any earlier type.
    pub fn insert(&mut self, var: TyVar<'a>, ty: Type<'a>) {
        if self.entries.last().is_none_or(|&(last, _)| last < var.id) {
            return self.entries.push((var.id, ty));
        }
        match self.position(var) {
            Ok(at) => self.entries[at].1 = ty,
            Err(at) => self.entries.insert(at, (var.id, ty)),
        }
    }

    /// The type for `var`.
    pub fn get(&self, var: TyVar<'a>) -> Option<Type<'a>> {
        self.position(var).ok().map(|at| self.entries[at].1)
    }

    fn position(&self, var: TyVar<'a>) -> Result<usize, usize> {
        self.entries.binary_search_by_key(&var.id, |&(id, _)| id)
    }

    /// `ty` with each variable replaced that has a type here.
    pub fn apply(&self, arena: Arena<'a>, ty: Type<'a>) -> Type<'a> {
        if self.entries.is_empty() || !ty.has_variable() {
            return ty;
        }
        let rule = |part: Type<'a>, _| match part.shape() {
            TypeShape::Var(var) => Step::Replace(self.get(var).unwrap_or(part)),
            _ if part.has_variable() => Step::Enter,
            _ => Step::Replace(part),
        };
        Rebuild::new(arena, rule).apply(ty, 0)
    }
}

/// The body of nested `forall`s at the given types, outermost first.
pub fn instantiate<'a>(arena: Arena<'a>, body: Type<'a>, types: &[Type<'a>]) -> Type<'a> {
    let rule = |part: Type<'a>, depth: u32| match part.shape() {
        _ if part.loose_bound() <= depth => Step::Replace(part),
        TypeShape::Bound(index) => Step::Replace(types[types.len() - 1 - (index - depth) as usize]),
        _ => Step::Enter,
    };
    Rebuild::new(arena, rule).apply(body, 0)
}

/// `forall variables. body`, in one pass over the body.
pub fn quantify<'a>(arena: Arena<'a>, variables: &[TyVar<'a>], body: Type<'a>) -> Type<'a> {
    if variables.is_empty() {
        return body;
    }
    let mut positions: SmallVec<[(Unique, u32); 8]> =
        variables.iter().map(|var| var.id).zip(0..).collect();
    positions.sort_unstable();
    // The depth counts the new binders too, so a variable's index follows from its position.
    let rule = |part: Type<'a>, depth: u32| match part.shape() {
        TypeShape::Var(var) => match positions.binary_search_by_key(&var.id, |&(id, _)| id) {
            Ok(at) if positions[at].1 < depth => {
                Step::Replace(arena.ty(TypeShape::Bound(depth - 1 - positions[at].1)))
            }
            _ => Step::Replace(part),
        },
        _ if part.has_variable() => Step::Enter,
        _ => Step::Replace(part),
    };
    let mut close = Rebuild::new(arena, rule);
    let mut ty = close.apply(body, variables.len() as u32);
    for (position, var) in variables.iter().enumerate().rev() {
        ty = arena.ty(TypeShape::Forall(close.apply(var.kind, position as u32), ty));
    }
    ty
}
