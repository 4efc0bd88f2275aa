//! Finds the left sides that might unify with given types, without trying them all.
//!
//! This is a discrimination tree: a path spells patterns in prefix order, with one symbol for all
//! variables. It passes over casts. A search may return too much, but never too little.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Type, TypeShape};
use rustc_hash::FxHashMap;

use crate::patterns::is_ground;

/// From this depth on a ground type is a single symbol, so a large one makes no long path.
const WHOLE_FROM: usize = 32;

/// Paths end here, since a pattern may be exponentially larger than its graph.
const LONGEST_PATH: usize = 512;

/// Numbered rows of patterns, all of one length.
#[derive(Default)]
pub(crate) struct Index<'a> {
    rows: Vec<usize>,
    variable: Option<Box<Index<'a>>>,
    application: Option<Box<Index<'a>>>,
    exactly: FxHashMap<Type<'a>, Box<Index<'a>>>,
}

impl<'a> Index<'a> {
    pub(crate) fn insert(&mut self, patterns: &[Type<'a>], row: usize) {
        let mut pending: Vec<_> = patterns.iter().rev().copied().collect();
        let mut node = self;
        for depth in 0..LONGEST_PATH {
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
        node.rows.push(row);
    }

    /// The rows that might unify with `targets`, in order.
    pub(crate) fn search(&self, targets: &[Type<'a>]) -> Vec<usize> {
        let mut found = Vec::new();
        self.visit(&mut targets.iter().rev().copied().map(Some).collect(), 0, &mut found);
        found.sort_unstable();
        found
    }

    /// `pending` is a stack of targets, with `None` for any type. It is left as it was found.
    fn visit(&self, pending: &mut Vec<Option<Type<'a>>>, depth: usize, found: &mut Vec<usize>) {
        found.extend(&self.rows);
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
            pending.extend(parts);
            deeper(|| child.visit(pending, depth + 1, found));
            pending.truncate(pending.len() - parts.len());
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
