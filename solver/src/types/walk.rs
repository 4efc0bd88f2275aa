//! Walks that take time in proportion to a type's graph, however large its tree.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// Most types are small, and walking them is cheaper than remembering them.
pub const UNREMEMBERED_VISITS: u32 = 48;

/// Visits `root` and its parts from left to right, entering those for which `visit` says so.
///
/// A shared part may be visited more than once, but the repeats are bounded by a constant.
pub fn for_each_part<'a>(root: Type<'a>, mut visit: impl FnMut(Type<'a>) -> bool) {
    let mut seen = FxHashSet::default();
    let mut visits = 0;
    let mut pending: SmallVec<[Type<'a>; 16]> = smallvec::smallvec![root];
    while let Some(ty) = pending.pop() {
        visits += 1;
        if (visits <= UNREMEMBERED_VISITS || seen.insert(ty)) && visit(ty) {
            match ty.shape() {
                TypeShape::App(first, second) | TypeShape::Forall(first, second) => {
                    pending.push(second);
                    pending.push(first);
                }
                TypeShape::Family(_, arguments) => {
                    arguments.iter().rev().for_each(|&it| pending.push(it))
                }
                TypeShape::Var(_) | TypeShape::Bound(_) | TypeShape::Con(_) => {}
            }
        }
    }
}

/// What a [`Rebuild`] does at one node.
pub enum Step<'a> {
    /// Puts this type in its place.
    Replace(Type<'a>),
    /// Rebuilds its parts.
    Enter,
}

/// Copies types, replacing some parts. The rule is told how many `forall`s a part is under.
pub struct Rebuild<'a, Rule> {
    arena: Arena<'a>,
    rule: Rule,
    visits: u32,
    done: FxHashMap<(Type<'a>, u32), Type<'a>>,
}

impl<'a, Rule: FnMut(Type<'a>, u32) -> Step<'a>> Rebuild<'a, Rule> {
    /// A copier that remembers its results from one type to the next.
    pub fn new(arena: Arena<'a>, rule: Rule) -> Self {
        Rebuild { arena, rule, visits: 0, done: FxHashMap::default() }
    }

    #[inline(always)] // Most parts are settled by the rule, without a call.
    /// The copy of `ty`, which lies under `depth` binders.
    pub fn apply(&mut self, ty: Type<'a>, depth: u32) -> Type<'a> {
        if let Step::Replace(new) = (self.rule)(ty, depth) {
            return new;
        }
        if self.visits < UNREMEMBERED_VISITS {
            self.visits += 1;
            return self.enter(ty, depth);
        }
        self.enter_once(ty, depth)
    }

    #[inline(never)]
    fn enter_once(&mut self, ty: Type<'a>, depth: u32) -> Type<'a> {
        if let Some(&new) = self.done.get(&(ty, depth)) {
            return new;
        }
        let new = deeper(|| self.enter(ty, depth));
        self.done.insert((ty, depth), new);
        new
    }

    fn enter(&mut self, ty: Type<'a>, depth: u32) -> Type<'a> {
        let arena = self.arena;
        match ty.shape() {
            TypeShape::App(function, argument) => {
                arena.app(self.apply(function, depth), self.apply(argument, depth))
            }
            TypeShape::Family(name, arguments) => {
                let mut rebuilt = SmallVec::<[_; 8]>::new();
                for &argument in arguments {
                    rebuilt.push(self.apply(argument, depth));
                }
                arena.family(name, &rebuilt)
            }
            TypeShape::Forall(kind, body) => {
                arena.ty(TypeShape::Forall(self.apply(kind, depth), self.apply(body, depth + 1)))
            }
            TypeShape::Var(_) | TypeShape::Bound(_) | TypeShape::Con(_) => ty,
        }
    }
}
