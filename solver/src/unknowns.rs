//! Flexible variables: their values, and the rules for giving them one.
//!
//! Each variable has the level of the implication that it was made in. A value may not mention a
//! rigid variable of a deeper level, which would escape its scope. Under an equality given, a
//! variable from outside is untouchable: with `a ~ Int` assumed, `?x ~ Int` has two solutions,
//! and neither is the better.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Kind, Name, Rigidity, TyVar, Type, TypeShape};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Context;
use crate::types::{Table, for_each_part};

/// How many implications enclose a place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(u32);

impl Level {
    /// One implication further in.
    pub fn inner(self) -> Level {
        Level(self.0 + 1)
    }

    /// One implication further out.
    pub fn outer(self) -> Level {
        Level(self.0.saturating_sub(1))
    }
}

/// The values and levels of variables, which inference keeps up to date.
#[derive(Default)]
pub struct Unknowns<'a> {
    values: Table<Type<'a>>,
    levels: Table<Level>,
    /// The deepest level in each type that has no flexible variable, where it cannot change.
    deepest: Table<Level>,
    /// What each type resolved to, and the number of `bindings` at the time.
    resolved: Table<(Type<'a>, u32)>,
    /// The type constructors of dictionaries: only a context mentions one.
    pub classes: FxHashSet<Name>,
    with_context: Table<bool>,
    /// How many variables have a value.
    pub bindings: u32,
    /// How many parts of types have been walked, to resolve them or to admit them as values.
    pub visits: u64,
    /// The level of new variables.
    pub level: Level,
    /// Variables of a shallower level are untouchable.
    pub touchable_from: Level,
}

/// Why a flexible variable may not take a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal<'a> {
    /// It is rigid, has a value already, or is from outside the innermost givens.
    Untouchable,
    /// The value mentions it.
    Occurs,
    /// The value mentions this variable, which is bound further in.
    Escapes(TyVar<'a>),
    /// The value has a `forall` or a context.
    Polytype,
    /// Its kind and the value's, which differ.
    Kinds(Kind<'a>, Kind<'a>),
}

impl<'a> Unknowns<'a> {
    /// The level at which `var` was made, or to which it has been moved since.
    pub fn level_of(&self, var: TyVar<'a>) -> Level {
        self.levels.get(var.id.index()).unwrap_or_default()
    }

    /// Says at which level `var` is bound.
    pub fn set_level(&mut self, var: TyVar<'a>, level: Level) {
        self.levels.set(var.id.index(), level);
    }

    /// Gives `var` its value, with no check.
    pub fn assign(&mut self, var: TyVar<'a>, value: Type<'a>) {
        self.values.set(var.id.index(), value);
        self.bindings += 1;
    }

    /// The deepest level of a variable in a type that has no flexible one.
    fn deepest_in(&mut self, ty: Type<'a>) -> Level {
        match ty.shape() {
            TypeShape::Var(var) => self.level_of(var),
            _ if !ty.has_variable() => Level::default(),
            _ => self.deepest.get(ty.index()).unwrap_or_else(|| {
                let level = deeper(|| ty.parts().map(|part| self.deepest_in(part)).max());
                self.deepest.set(ty.index(), level.unwrap_or_default());
                level.unwrap_or_default()
            }),
        }
    }
}

impl<'a> Context<'a> {
    /// A new flexible variable that is touchable here.
    pub fn fresh_flexible(&mut self, name: Name, kind: Kind<'a>) -> TyVar<'a> {
        let var = self.arena.flexible(name, kind);
        self.unknowns.set_level(var, self.unknowns.level);
        var
    }

    /// A new rigid variable that no existing flexible variable may mention, to open a `forall`.
    pub fn fresh_rigid(&mut self, name: Name, kind: Kind<'a>) -> TyVar<'a> {
        let var = self.arena.rigid(name, kind);
        self.unknowns.set_level(var, self.unknowns.level.inner());
        var
    }

    /// Whether `var` is flexible, has no value yet, and may be given one here.
    pub fn is_touchable(&self, var: TyVar<'a>) -> bool {
        var.rigidity == Rigidity::Flexible
            && self.unknowns.values.get(var.id.index()).is_none()
            && self.unknowns.level_of(var) >= self.unknowns.touchable_from
    }

    /// Gives a flexible variable its value for good, and says whether that was allowed.
    ///
    /// It is not if the variable is untouchable or occurs in the value, if a rigid variable would
    /// escape its scope, if the value is polymorphic, or if the kinds differ.
    pub fn bind(&mut self, var: TyVar<'a>, value: Type<'a>) -> bool {
        self.try_bind(var, value).is_ok()
    }

    /// Like [`bind`](Context::bind), with the reason for a refusal.
    pub fn try_bind(&mut self, var: TyVar<'a>, value: Type<'a>) -> Result<(), Refusal<'a>> {
        if !self.is_touchable(var) {
            return Err(Refusal::Untouchable);
        }
        self.bind_anywhere(var, value)
    }

    fn bind_anywhere(&mut self, var: TyVar<'a>, value: Type<'a>) -> Result<(), Refusal<'a>> {
        let value = self.resolve(value);
        // By far the commonest case: an unknown kind turns out to be `Type`.
        if value == var.kind && value == self.arena.star() {
            self.unknowns.assign(var, value);
            return Ok(());
        }
        let too_deep = self.admit(var, value)?;
        let kind = self.kind_of(value);
        if !self.unify_kinds(var.kind, kind) {
            return Err(Refusal::Kinds(self.resolve(var.kind), self.resolve(kind)));
        }
        let level = self.unknowns.level_of(var);
        too_deep.into_iter().for_each(|inner| self.unknowns.set_level(inner, level));
        self.unknowns.assign(var, value);
        Ok(())
    }

    /// Checks a resolved value for `var`, and lists its flexible variables of a deeper level.
    pub fn admit(
        &mut self,
        var: TyVar<'a>,
        value: Type<'a>,
    ) -> Result<SmallVec<[TyVar<'a>; 4]>, Refusal<'a>> {
        if self.is_polytype(value) {
            return Err(Refusal::Polytype);
        }
        let unknowns = &mut self.unknowns;
        let level = unknowns.level_of(var);
        let (mut too_deep, mut refusal) = (SmallVec::new(), None);
        let mut roots: SmallVec<[Type<'a>; 4]> = smallvec::smallvec![value];
        while let Some(root) = roots.pop() {
            for_each_part(root, |part| {
                unknowns.visits += 1;
                let TypeShape::Var(inner) = part.shape() else {
                    return part.has_flexible() || unknowns.deepest_in(part) > level;
                };
                match inner.rigidity {
                    _ if inner.id == var.id => refusal = Some(Refusal::Occurs),
                    _ if unknowns.level_of(inner) <= level => {}
                    Rigidity::Rigid => refusal = refusal.or(Some(Refusal::Escapes(inner))),
                    Rigidity::Flexible => too_deep.push(inner),
                }
                if inner.kind.has_variable() {
                    roots.push(inner.kind);
                }
                false
            });
        }
        refusal.map_or(Ok(too_deep), Err)
    }

    /// Whether a type has a `forall` or a context anywhere, so that no variable may stand for it.
    pub fn is_polytype(&mut self, ty: Type<'a>) -> bool {
        ty.has_forall() || self.has_context(ty)
    }

    /// Whether a type has a class constraint or an equality constraint anywhere.
    pub fn has_context(&mut self, ty: Type<'a>) -> bool {
        match ty.shape() {
            TypeShape::Con(name) => name == Name::IMPLIES || self.unknowns.classes.contains(&name),
            TypeShape::Family(name, _) if self.unknowns.classes.contains(&name) => true,
            TypeShape::Var(_) | TypeShape::Bound(_) => false,
            _ => self.unknowns.with_context.get(ty.index()).unwrap_or_else(|| {
                let found = deeper(|| ty.parts().any(|part| self.has_context(part)));
                self.unknowns.with_context.set(ty.index(), found);
                found
            }),
        }
    }

    /// Makes two kinds identical, if values for their flexible variables can.
    ///
    /// No given says anything about kinds, so every variable is touchable here.
    pub fn unify_kinds(&mut self, left: Kind<'a>, right: Kind<'a>) -> bool {
        let (left, right) = (self.resolve(left), self.resolve(right));
        if left == right {
            return true;
        }
        let flexible = |var: TyVar<'a>| var.rigidity == Rigidity::Flexible;
        deeper(|| match (left.shape(), right.shape()) {
            (TypeShape::Var(one), TypeShape::Var(other))
                if flexible(one) && flexible(other) && one.id < other.id =>
            {
                self.bind_anywhere(other, left).is_ok()
            }
            (TypeShape::Var(var), _) if flexible(var) && right.loose_bound() == 0 => {
                self.bind_anywhere(var, right).is_ok()
            }
            (_, TypeShape::Var(var)) if flexible(var) && left.loose_bound() == 0 => {
                self.bind_anywhere(var, left).is_ok()
            }
            (TypeShape::App(f, s), TypeShape::App(g, t))
            | (TypeShape::Forall(f, s), TypeShape::Forall(g, t)) => {
                self.unify_kinds(f, g) && self.unify_kinds(s, t)
            }
            _ => false,
        })
    }

    /// Replaces a flexible variable at the root by its value.
    pub fn resolve_root(&self, mut ty: Type<'a>) -> Type<'a> {
        while let TypeShape::Var(var) = ty.shape()
            && var.rigidity == Rigidity::Flexible
            && let Some(value) = self.unknowns.values.get(var.id.index())
        {
            ty = value;
        }
        ty
    }

    /// Replaces every flexible variable that has a value.
    #[inline]
    pub fn resolve(&mut self, ty: Type<'a>) -> Type<'a> {
        if ty.has_flexible() { self.resolve_flexible(ty) } else { ty }
    }

    fn resolve_flexible(&mut self, ty: Type<'a>) -> Type<'a> {
        // Most are variables with a final value, which need not be remembered a second time.
        if let TypeShape::Var(var) = ty.shape()
            && let Some(value) = self.unknowns.values.get(var.id.index())
            && !value.has_flexible()
        {
            return value;
        }
        let now = self.unknowns.bindings;
        let resolved = match self.unknowns.resolved.get(ty.index()) {
            Some((known, then)) if then == now || !known.has_flexible() => return known,
            // Going on from the last result keeps long chains of variables from being walked again.
            Some((known, _)) if known != ty => deeper(|| self.resolve(known)),
            _ => deeper(|| self.resolve_parts(ty)),
        };
        self.unknowns.resolved.set(ty.index(), (resolved, now));
        resolved
    }

    fn resolve_parts(&mut self, ty: Type<'a>) -> Type<'a> {
        self.unknowns.visits += 1;
        let arena = self.arena;
        let shape = match ty.shape() {
            TypeShape::Var(var) => match self.unknowns.values.get(var.id.index()) {
                Some(value) => return self.resolve(value),
                None => TypeShape::Var(self.resolve_binder(var)),
            },
            TypeShape::App(function, argument) => {
                TypeShape::App(self.resolve(function), self.resolve(argument))
            }
            TypeShape::Forall(kind, body) => {
                TypeShape::Forall(self.resolve(kind), self.resolve(body))
            }
            TypeShape::Family(name, arguments) => {
                let arguments: SmallVec<[_; 4]> =
                    arguments.iter().map(|&argument| self.resolve(argument)).collect();
                return arena.family(name, &arguments);
            }
            TypeShape::Bound(_) | TypeShape::Con(_) => return ty,
        };
        if shape == ty.shape() { ty } else { arena.ty(shape) }
    }

    /// The same variable, with its kind resolved.
    pub fn resolve_binder(&mut self, var: TyVar<'a>) -> TyVar<'a> {
        TyVar { kind: self.resolve(var.kind), ..var }
    }
}
