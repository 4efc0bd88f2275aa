//! The variables in scope, and for how long a memoised result may be trusted.
//!
//! A shared node is checked once, but must not carry a variable out of its scope: `sym e` may be
//! valid in the branch that binds `e`, and be the same pointer outside it. So each result comes
//! with a [`Lease`] on the deepest binder that it used. Scopes nest, so while that binder is live,
//! all the others that it used are too.

use std::collections::BTreeSet;

use coax_core_ir::{Binder, TyVar, Unique};
use rustc_hash::{FxHashMap, FxHashSet};

/// A stack of binders. Depth 0 is the top level, which is always live.
pub(crate) struct Scope<'a> {
    binders: FxHashMap<Unique, (Binder<'a>, usize)>,
    frames: Vec<Frame>,
    /// Ticks at each binder.
    clock: u64,
    /// The depth of each binder that was used, for [`Scope::discharge`].
    uses: Vec<usize>,
    /// The deepest binder used since [`Scope::begin`].
    deepest_used: usize,
    /// The variables that have been bound inside some memoised result.
    discharged: FxHashSet<Unique>,
    /// Those of them that are in scope now, outermost first.
    rebound: Vec<Unique>,
}

struct Frame {
    id: Option<Unique>,
    bound_at: u64,
}

/// One binding of a variable. Binding the same variable again does not renew it.
#[derive(Clone, Copy)]
pub(crate) struct Lease {
    bound_at: u64,
}

/// A state to return to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    frames: usize,
    uses: usize,
}

impl<'a> Scope<'a> {
    pub(crate) fn new() -> Scope<'a> {
        let frames = vec![Frame { id: None, bound_at: 0 }];
        let (binders, uses, discharged, rebound) = Default::default();
        Scope { binders, frames, clock: 0, uses, deepest_used: 0, discharged, rebound }
    }

    /// Brings a variable into scope, unless it is there already.
    pub(crate) fn enter(&mut self, id: Unique, binder: Binder<'a>) -> bool {
        self.clock += 1;
        let depth = self.frames.len();
        self.frames.push(Frame { id: Some(id), bound_at: self.clock });
        self.rebound.extend(self.discharged.get(&id));
        self.binders.insert(id, (binder, depth)).is_none()
    }

    /// The variables in scope that a memoised result may bind as well.
    pub(crate) fn rebound(&self) -> &[Unique] {
        &self.rebound
    }

    /// Puts a variable that the checker made, and so no program mentions, in scope for good.
    pub(crate) fn admit(&mut self, var: TyVar<'a>) {
        self.binders.insert(var.id, (Binder::Type(var), 0));
    }

    /// The binder of a variable, which now counts as used.
    pub(crate) fn lookup(&mut self, id: Unique) -> Option<Binder<'a>> {
        let (binder, depth) = *self.binders.get(&id)?;
        self.touch(depth);
        Some(binder)
    }

    fn touch(&mut self, depth: usize) {
        self.uses.extend((depth > 0).then_some(depth));
        self.deepest_used = self.deepest_used.max(depth);
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { frames: self.frames.len(), uses: self.uses.len() }
    }

    /// Ends the scope of everything bound since `mark`. No result to memoise may be under way.
    pub(crate) fn leave(&mut self, mark: Mark) {
        self.uses.truncate(mark.uses);
        for id in self.frames.drain(mark.frames..).rev().filter_map(|frame| frame.id) {
            self.rebound.pop_if(|last| *last == id);
            self.binders.remove(&id);
        }
    }

    /// Leaves binders that are inside the result being worked out, and began with it. The result
    /// then depends only on the outer binders that were used since `mark`.
    pub(crate) fn discharge(&mut self, mark: Mark) {
        let outer: BTreeSet<_> =
            self.uses.drain(mark.uses..).filter(|&depth| depth < mark.frames).collect();
        self.discharged.extend(self.frames[mark.frames..].iter().filter_map(|frame| frame.id));
        self.leave(mark);
        self.deepest_used = 0;
        outer.into_iter().for_each(|depth| self.touch(depth));
    }

    /// Starts to watch what a result uses. The value goes to the matching [`Scope::end`].
    pub(crate) fn begin(&mut self) -> usize {
        std::mem::take(&mut self.deepest_used)
    }

    /// The lease of the result. What it used, the result around it uses too.
    pub(crate) fn end(&mut self, used_before: usize) -> Lease {
        let depth = self.deepest_used;
        self.deepest_used = depth.max(used_before);
        Lease { bound_at: self.frames[depth].bound_at }
    }

    /// Whether a memoised result still holds. If so, its binder counts as used.
    pub(crate) fn honours(&mut self, lease: Lease) -> bool {
        let live = self.frames.binary_search_by_key(&lease.bound_at, |frame| frame.bound_at);
        live.map(|depth| self.touch(depth)).is_ok()
    }
}
