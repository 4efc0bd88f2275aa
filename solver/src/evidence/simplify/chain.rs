//! The two ends of a chain of transitivity, however it is nested.
//!
//! Flattening a chain would lose its sharing, so it stays a tree whose leaves are the *links*.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Coercion, CoercionShape};
use rustc_hash::FxHashMap;

use crate::types::Table;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum End {
    First,
    Last,
}

#[derive(Default)]
pub(super) struct Chains<'a> {
    /// The link at each [`End`] of a chain.
    links: [Table<Coercion<'a>>; 2],
    /// What is left of a chain without the link at one end.
    remainders: FxHashMap<(Coercion<'a>, End), Coercion<'a>>,
    /// What two congruences fused into.
    pub(super) fused: FxHashMap<(Coercion<'a>, Coercion<'a>), Coercion<'a>>,
}

/// The half of a chain at `end`, and the other half.
fn halves(chain: Coercion<'_>, end: End) -> Option<(Coercion<'_>, Coercion<'_>)> {
    let CoercionShape::Trans(first, second) = chain.shape() else { return None };
    Some(if end == End::First { (first, second) } else { (second, first) })
}

impl<'a> Chains<'a> {
    /// The link at one end. A proof that is no chain is its own only link.
    pub(super) fn link(&mut self, chain: Coercion<'a>, end: End) -> Coercion<'a> {
        let Some((near, _)) = halves(chain, end) else { return chain };
        if halves(near, end).is_none() {
            return near;
        }
        self.links[end as usize].get(chain.index()).unwrap_or_else(|| {
            let link = deeper(|| self.link(near, end));
            self.links[end as usize].set(chain.index(), link);
            link
        })
    }

    /// The chain without the link at one end, unless that is its only one.
    ///
    /// The subtrees beside the way down to that link are paired off into a balanced tree, so a long
    /// way is not walked twice.
    pub(super) fn without(
        &mut self,
        arena: Arena<'a>,
        chain: Coercion<'a>,
        end: End,
    ) -> Option<Coercion<'a>> {
        let (near, far) = halves(chain, end)?;
        if halves(near, end).is_none() {
            return Some(far);
        }
        let remainder = self.remainders.entry((chain, end)).or_insert_with(|| {
            let way_down = std::iter::successors(Some((near, far)), |&(near, _)| halves(near, end));
            let mut subtrees: Vec<_> = way_down.map(|(_, far)| far).collect();
            if end == End::First {
                subtrees.reverse();
            }
            balanced(arena, &subtrees)
        });
        Some(*remainder)
    }
}

fn balanced<'a>(arena: Arena<'a>, parts: &[Coercion<'a>]) -> Coercion<'a> {
    if let [only] = parts {
        return *only;
    }
    let (first, second) = parts.split_at(parts.len() / 2);
    arena.coercion(CoercionShape::Trans(balanced(arena, first), balanced(arena, second)))
}
