//! Sizes of types, for the conditions that make reduction and instance lookup end.
//!
//! Counts are those of the tree, computed on the graph, and they saturate.

use std::collections::BTreeMap;

use coax_core_ir::limits::deeper;
use coax_core_ir::{Name, TyVar, Type, TypeShape};
use rustc_hash::FxHashMap;

use super::Style;

/// Why some arguments do not count as smaller than others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NotSmaller<'a> {
    /// They hold a family application, which may reduce to anything.
    HasFamily,
    /// This variable occurs more often in them, so they are larger when it is.
    Multiplies(TyVar<'a>),
    /// They have as many symbols, or more.
    TooLarge,
}

/// The Paterson conditions: whether `constraint` is smaller than `head` for all values of their
/// variables. Both are argument lists, and the constraint's first `kinds` do not count.
pub(crate) fn is_smaller<'a>(
    constraint: &[Type<'a>],
    kinds: usize,
    head: &[Type<'a>],
) -> Result<(), NotSmaller<'a>> {
    Yardstick::new(head, Style::Haskell).admits(&constraint[kinds..])
}

/// The arguments of a left side or an instance head, measured once.
pub(super) struct Yardstick<'a> {
    sizes: Sizes<'a>,
    size: u64,
    occurrences: FxHashMap<TyVar<'a>, u64>,
}

impl<'a> Yardstick<'a> {
    pub(super) fn new(arguments: &[Type<'a>], style: Style) -> Yardstick<'a> {
        let mut sizes = Sizes { style, known: FxHashMap::default() };
        let size = sizes.total(arguments.iter().copied());
        let occurrences = occurrences(arguments, Kinds::Ignored).into_iter().collect();
        Yardstick { sizes, size, occurrences }
    }

    /// Whether `arguments` are smaller. Goal files look only at the number of symbols.
    pub(super) fn admits(&mut self, arguments: &[Type<'a>]) -> Result<(), NotSmaller<'a>> {
        if self.sizes.style == Style::Haskell {
            self.admits_parts(arguments)?;
        }
        self.admits_size(arguments)
    }

    fn admits_parts(&self, arguments: &[Type<'a>]) -> Result<(), NotSmaller<'a>> {
        if arguments.iter().any(|argument| argument.has_family()) {
            return Err(NotSmaller::HasFamily);
        }
        let allowed = |var| self.occurrences.get(var).copied().unwrap_or(0);
        let counts = occurrences(arguments, Kinds::Ignored);
        let multiplied = counts.iter().find(|(var, count)| *count > allowed(var));
        multiplied.map_or(Ok(()), |&(var, _)| Err(NotSmaller::Multiplies(var)))
    }

    fn admits_size(&mut self, arguments: &[Type<'a>]) -> Result<(), NotSmaller<'a>> {
        let size = self.sizes.total(arguments.iter().copied());
        if size < self.size { Ok(()) } else { Err(NotSmaller::TooLarge) }
    }
}

/// Counts constructor and variable symbols.
struct Sizes<'a> {
    style: Style,
    known: FxHashMap<Type<'a>, u64>,
}

impl<'a> Sizes<'a> {
    fn total(&mut self, types: impl IntoIterator<Item = Type<'a>>) -> u64 {
        types.into_iter().fold(0, |sum, ty| sum.saturating_add(self.of(ty)))
    }

    fn of(&mut self, ty: Type<'a>) -> u64 {
        if let Some(&size) = self.known.get(&ty) {
            return size;
        }
        let size = deeper(|| match (self.style, ty.as_function()) {
            // The arrow and its multiplicity.
            (Style::Haskell, Some(sides)) => self.total(<[_; 2]>::from(sides)).saturating_add(2),
            _ => self.total(ty.parts()).saturating_add(self.symbols_at_root(ty)),
        });
        self.known.insert(ty, size);
        size
    }

    /// GHC also counts the symbols that `Type` and a bare arrow abbreviate.
    fn symbols_at_root(&self, ty: Type<'a>) -> u64 {
        match (self.style, ty.shape()) {
            (Style::Haskell, TypeShape::Con(Name::TYPE)) => 2,
            (Style::Haskell, TypeShape::Con(Name::ARROW)) => 4,
            (_, TypeShape::Var(_) | TypeShape::Bound(_) | TypeShape::Con(_)) => 1,
            _ => 0,
        }
    }
}

/// Whether a variable brings those of its kind with it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kinds {
    Included,
    Ignored,
}

/// Each variable of `types`, with how often it occurs.
pub(super) fn occurrences<'a>(types: &[Type<'a>], kinds: Kinds) -> Vec<(TyVar<'a>, u64)> {
    // A type's index exceeds its parts', so its count is complete when it is the last one left.
    let mut pending = BTreeMap::new();
    let add = |pending: &mut BTreeMap<usize, (Type<'a>, u64)>, ty: Type<'a>, count| {
        if ty.has_variable() {
            let (_, total) = pending.entry(ty.index()).or_insert((ty, 0));
            *total = total.saturating_add(count);
        }
    };
    types.iter().for_each(|&ty| add(&mut pending, ty, 1));
    let mut found = Vec::new();
    while let Some((_, (ty, count))) = pending.pop_last() {
        if let TypeShape::Var(var) = ty.shape() {
            found.push((var, count));
            if kinds == Kinds::Included {
                add(&mut pending, var.kind, count);
            }
        }
        ty.parts().for_each(|part| add(&mut pending, part, count));
    }
    found.reverse();
    found
}
