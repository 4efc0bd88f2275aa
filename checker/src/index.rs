//! Finds the left sides that might unify with given types, without trying them all.
//!
//! This is a discrimination tree: a path spells patterns in prefix order, with one symbol for all
//! variables. It passes over casts. A search may return too much, but never too little.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Type, TypeShape};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::patterns::is_ground;
use crate::substitution::Types;

/// From this depth on a ground type is a single symbol, so a large one makes no long path.
const WHOLE_FROM: usize = 32;

/// Paths end here, since a pattern may be exponentially larger than its graph.
const LONGEST_PATH: usize = 512;

type Rows = SmallVec<[usize; 4]>;

/// A stack of targets, with `None` for any type.
type Pending<'a> = SmallVec<[Option<Type<'a>>; 16]>;

/// Rows of patterns, all of one length, and numbered in the order in which they are inserted.
#[derive(Default)]
pub(crate) struct Index<'a> {
    rows: SmallVec<[usize; 2]>,
    /// The first row that is here or below.
    first: Option<usize>,
    variable: Option<Box<Index<'a>>>,
    application: Option<Box<Index<'a>>>,
    exactly: FxHashMap<Type<'a>, Box<Index<'a>>>,
}

impl<'a> Index<'a> {
    pub(crate) fn insert(&mut self, patterns: &[Type<'a>], row: usize) {
        let mut pending: Types = patterns.iter().rev().copied().collect();
        let mut node = self;
        for depth in 0..LONGEST_PATH {
            node.first.get_or_insert(row);
            let Some(pattern) = pending.pop().map(Type::uncast) else { break };
            node = match pattern.shape() {
                TypeShape::Var(_) => node.variable.get_or_insert_default(),
                TypeShape::App(function, argument) if depth < WHOLE_FROM || !is_ground(pattern) => {
                    pending.extend([argument, function]);
                    node.application.get_or_insert_default()
                }
                _ => node.exactly.entry(pattern).or_default(),
            };
        }
        node.first.get_or_insert(row);
        node.rows.push(row);
    }

    /// The rows before `end` that might unify with `targets`, in order.
    pub(crate) fn search(&self, targets: &[Type<'a>], end: usize) -> Rows {
        let (mut pending, mut found) = (Pending::new(), Rows::new());
        if self.has_row_before(end) {
            targets.iter().rev().for_each(|&target| pending.push(Some(target)));
            self.visit(&mut pending, 0, end, &mut found);
            found.sort_unstable();
        }
        found
    }

    fn has_row_before(&self, end: usize) -> bool {
        self.first.is_some_and(|first| first < end)
    }

    /// `pending` is left as it was found.
    fn visit(&self, pending: &mut Pending<'a>, depth: usize, end: usize, found: &mut Rows) {
        self.rows.iter().take_while(|&&row| row < end).for_each(|&row| found.push(row));
        let Some(next) = pending.pop() else { return };
        let known = next
            .map(Type::uncast)
            .filter(|ty| !matches!(ty.shape(), TypeShape::Var(_) | TypeShape::Family(..)));
        let parts = match known.map(Type::shape) {
            None => Some([None, None]),
            Some(TypeShape::App(function, argument)) => Some([Some(argument), Some(function)]),
            Some(_) => None,
        };
        let mut descend = |child: &Index<'a>, parts: &[Option<Type<'a>>]| {
            if child.has_row_before(end) {
                parts.iter().for_each(|&part| pending.push(part));
                deeper(|| child.visit(pending, depth + 1, end, found));
                pending.truncate(pending.len() - parts.len());
            }
        };
        if let Some(child) = &self.variable {
            descend(child, &[]);
        }
        if let (Some(child), Some(parts)) = (&self.application, parts) {
            descend(child, &parts);
        }
        match known.filter(|&ty| depth < WHOLE_FROM || is_ground(ty)) {
            Some(ty) => self.exactly.get(&ty).into_iter().for_each(|child| descend(child, &[])),
            None => self.exactly.values().for_each(|child| descend(child, &[])),
        }
        pending.push(next);
    }
}

#[cfg(test)]
mod tests {
    use coax_core_ir::{Arena, Storage};

    use super::*;

    /// Whether the two agree wherever both have a constructor or an application.
    fn may_meet<'a>(left: Type<'a>, right: Type<'a>) -> bool {
        match (left.shape(), right.shape()) {
            (TypeShape::Var(_), _) | (_, TypeShape::Var(_)) => true,
            (TypeShape::App(f, s), TypeShape::App(g, t)) => may_meet(f, g) && may_meet(s, t),
            _ => left == right,
        }
    }

    #[test]
    fn no_row_is_missed_at_any_depth_and_near_the_root_none_is_added() {
        let storage = Storage::new();
        let arena = Arena::new(&storage);
        let [a, b] = ["A", "B"].map(|name| arena.con(arena.name(name)));
        let leaves = [a, b, arena.var(arena.rigid(arena.name("x"), arena.star()))];
        let mut types = leaves.to_vec();
        for _ in 0..2 {
            let applications = types.iter().flat_map(|&it| leaves.map(|leaf| arena.app(leaf, it)));
            types = leaves.into_iter().chain(applications).collect();
        }
        for depth in [0, WHOLE_FROM - 2, WHOLE_FROM - 1, WHOLE_FROM, WHOLE_FROM + 1] {
            let row = |ty| [vec![a; depth], vec![ty, b]].concat();
            let mut index = Index::default();
            types.iter().enumerate().for_each(|(position, &ty)| index.insert(&row(ty), position));
            for (end, &target) in types.iter().cycle().enumerate().take(2 * types.len()) {
                let found = index.search(&row(target), end);
                let before_end = 0..end.min(types.len());
                let needed: Rows = before_end.filter(|&it| may_meet(types[it], target)).collect();
                assert!(
                    needed.iter().all(|it| found.contains(it)),
                    "{depth}: {found:?} {needed:?}"
                );
                assert!(depth > 0 || found == needed, "{found:?} {needed:?}");
            }
        }
    }
}
