//! Opens and closes `forall`s, any number of them in one pass.
//!
//! Whatever is substituted has no loose index, so nothing is shifted and nothing can be captured.
//! Only rule `limit` makes anything here fail.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Equation, Kind, TyVar, Type, TypeShape, Unique};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::error::Result;
use crate::limit::Limit;
use crate::rules::Checker;

/// Most types are so small that a table costs more than it saves.
const STEPS_WITHOUT_TABLE: usize = 32;

/// A short list of types.
pub(crate) type Types<'a> = SmallVec<[Type<'a>; 8]>;

impl<'a> Checker<'a> {
    /// Starts to take `ty` apart.
    pub(crate) fn telescope(&self, ty: Type<'a>) -> Telescope<'a> {
        let rewriter = Rewriter::new(self.arena, self.limit);
        Telescope { rest: ty, values: Types::new(), rewriter }
    }

    /// Starts to put `forall`s around a type.
    pub(crate) fn abstraction(&self) -> Abstraction<'a> {
        let rewriter = Rewriter::new(self.arena, self.limit);
        Abstraction { levels: FxHashMap::default(), oldest: usize::MAX, rewriter }
    }

    /// `forall variables. body`, where the variables are distinct.
    pub(crate) fn quantify(&self, variables: &[TyVar<'a>], body: Type<'a>) -> Result<Type<'a>> {
        let mut abstraction = self.abstraction();
        let kinds: Types =
            variables.iter().map(|&var| abstraction.push(var)).collect::<Result<_>>()?;
        let body = abstraction.close(body)?;
        Ok(kinds.iter().rfold(body, |body, &kind| self.arena.ty(TypeShape::Forall(kind, body))))
    }
}

/// The equation with both sides changed, if both can be.
pub(crate) fn both_sides<'a>(
    equation: Equation<'a>,
    mut change: impl FnMut(Type<'a>) -> Result<Type<'a>>,
) -> Result<Equation<'a>> {
    Ok(Equation::new(change(equation.left)?, change(equation.right)?))
}

/// What stands for a part under so many `forall`s, if it is replaced whole.
trait Replace<'a>: Fn(Type<'a>, u32) -> Option<Type<'a>> {}
impl<'a, F: Fn(Type<'a>, u32) -> Option<Type<'a>>> Replace<'a> for F {}

/// Rebuilds types with some parts replaced, visiting each node of the graph once per depth.
struct Rewriter<'a> {
    arena: Arena<'a>,
    limit: Limit,
    steps: usize,
    done: FxHashMap<(Type<'a>, u32), Type<'a>>,
}

impl<'a> Rewriter<'a> {
    fn new(arena: Arena<'a>, limit: Limit) -> Rewriter<'a> {
        Rewriter { arena, limit, steps: 0, done: FxHashMap::default() }
    }

    /// Forgets what was done, because what is to be replaced has changed.
    #[inline]
    fn restart(&mut self) {
        if self.steps > 0 {
            *self = Rewriter::new(self.arena, self.limit);
        }
    }

    /// `depth` grows under each `forall`. Where `replace` answers, the walk goes no further.
    #[inline(always)]
    fn rewrite(
        &mut self,
        ty: Type<'a>,
        depth: u32,
        replace: &impl Replace<'a>,
    ) -> Result<Type<'a>> {
        replace(ty, depth).map_or_else(|| deeper(|| self.rebuild(ty, depth, replace)), Ok)
    }

    fn rebuild(
        &mut self,
        ty: Type<'a>,
        depth: u32,
        replace: &impl Replace<'a>,
    ) -> Result<Type<'a>> {
        if let Some(&new) = self.done.get(&(ty, depth)) {
            return Ok(new);
        }
        let arena = self.arena;
        let mut part = |part, depth| self.rewrite(part, depth, replace);
        let new = match ty.shape() {
            TypeShape::Var(_) | TypeShape::Bound(_) | TypeShape::Con(_) => ty,
            TypeShape::App(function, argument) => {
                arena.app(part(function, depth)?, part(argument, depth)?)
            }
            TypeShape::Family(name, arguments) => {
                let mut rebuilt = Types::new();
                for &argument in arguments {
                    rebuilt.push(part(argument, depth)?);
                }
                arena.family(name, &rebuilt)
            }
            TypeShape::Forall(kind, body) => {
                arena.ty(TypeShape::Forall(part(kind, depth)?, part(body, depth + 1)?))
            }
        };
        self.steps += 1;
        if self.steps > STEPS_WITHOUT_TABLE {
            self.done.insert((ty, depth), new);
        }
        self.limit.built(new)
    }
}

/// A type that is being taken apart from the left. The values of the `forall`s passed so far are
/// substituted only into the pieces that are asked for.
pub(crate) struct Telescope<'a> {
    rest: Type<'a>,
    values: Types<'a>,
    rewriter: Rewriter<'a>,
}

impl<'a> Telescope<'a> {
    /// Passes `forall (_ : kind).` with `value` for its variable, and gives the kind.
    #[inline]
    pub(crate) fn forall(&mut self, value: Type<'a>) -> Result<Option<Kind<'a>>> {
        let kind = self.forall_kind()?;
        if let TypeShape::Forall(_, body) = self.rest.shape() {
            self.rest = body;
            self.values.push(value);
            self.rewriter.restart();
        }
        Ok(kind)
    }

    /// The kind of the next variable, if a `forall` comes next.
    #[inline]
    pub(crate) fn forall_kind(&mut self) -> Result<Option<Kind<'a>>> {
        let kind = self.expose(|ty| match ty.shape() {
            TypeShape::Forall(kind, _) => Some(kind),
            _ => None,
        })?;
        kind.map(|kind| self.instantiate(kind)).transpose()
    }

    /// Passes `parameter ->`.
    pub(crate) fn function(&mut self) -> Result<Option<Type<'a>>> {
        let Some((parameter, rest)) = self.expose(Type::as_function)? else { return Ok(None) };
        self.rest = rest;
        self.instantiate(parameter).map(Some)
    }

    /// Passes `equation =>`.
    pub(crate) fn implies(&mut self) -> Result<Option<Equation<'a>>> {
        let Some((equation, rest)) = self.expose(Type::as_implies)? else { return Ok(None) };
        self.rest = rest;
        both_sides(equation, |side| self.instantiate(side)).map(Some)
    }

    /// What has not been passed.
    pub(crate) fn rest(&mut self) -> Result<Type<'a>> {
        self.instantiate(self.rest)
    }

    /// A piece of the type that lies under exactly the `forall`s passed so far.
    #[inline]
    pub(crate) fn instantiate(&mut self, piece: Type<'a>) -> Result<Type<'a>> {
        let values = &self.values;
        self.rewriter.rewrite(piece, 0, &|ty: Type<'a>, depth| match ty.shape() {
            _ if ty.loose_bound() <= depth => Some(ty),
            TypeShape::Bound(index) => values.iter().nth_back((index - depth) as usize).copied(),
            _ => None,
        })
    }

    /// Views the rest. Its shape may come from a value, as in `id @(a -> b) f x`.
    fn expose<T>(&mut self, view: impl Fn(Type<'a>) -> Option<T>) -> Result<Option<T>> {
        if view(self.rest).is_none() {
            self.rest = self.rest()?;
        }
        Ok(view(self.rest))
    }
}

/// Turns variables into the indices of `forall`s that are about to be put around a type.
pub(crate) struct Abstraction<'a> {
    /// How many `forall`s are outside that of each variable.
    levels: FxHashMap<Unique, u32>,
    /// A type that was built before every one of the variables mentions none of them.
    oldest: usize,
    rewriter: Rewriter<'a>,
}

impl<'a> Abstraction<'a> {
    /// Adds an innermost variable, and gives the kind for its `forall`.
    pub(crate) fn push(&mut self, var: TyVar<'a>) -> Result<Kind<'a>> {
        let kind = self.close(var.kind)?;
        self.oldest = self.oldest.min(self.rewriter.arena.var(var).index());
        self.levels.insert(var.id, self.levels.len() as u32);
        self.rewriter.restart();
        Ok(kind)
    }

    /// `piece` as it stands under the `forall`s of the variables so far.
    pub(crate) fn close(&mut self, piece: Type<'a>) -> Result<Type<'a>> {
        let (arena, levels, oldest) = (self.rewriter.arena, &self.levels, self.oldest);
        self.rewriter.rewrite(piece, levels.len() as u32, &|ty: Type<'a>, depth: u32| match ty
            .shape()
        {
            _ if !ty.has_variable() || ty.index() < oldest => Some(ty),
            TypeShape::Var(var) => {
                levels.get(&var.id).map(|level| arena.ty(TypeShape::Bound(depth - 1 - level)))
            }
            _ => None,
        })
    }
}
