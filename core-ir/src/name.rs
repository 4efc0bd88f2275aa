//! Interned names, and the numbers that tell variables of one name apart.

use std::borrow::Cow;
use std::cell::Cell;
use std::num::NonZeroU32;

/// An interned string; see [`Arena::name`](crate::Arena::name).
///
/// Names are ordered by when they were first interned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(NonZeroU32);

/// What every arena interns first, in the order of the constants below.
pub(crate) const BUILT_IN: [&str; 7] = ["Type", "->", "=>", "Int", "Integer", "Char", "Text#"];

macro_rules! fixed_keys {
    ($($spelling:ident)*) => { [$(concat!("\x001", stringify!($spelling))),*] };
}

/// The [keys](Sort::key) that every arena interns next: the reserved names that are constants.
pub(crate) const FIXED: [&str; 33] = fixed_keys![
    Natural Symbol Cast Rep Phantom Nominal Roles
    Add Multiply Power Subtract Div Mod Log2 CmpNat CmpSymbol CmpChar
    AppendSymbol ConsSymbol UnconsSymbol CharToNat NatToChar
    compute kind coherence domain rebind lift apply nth phantom close open
];

impl Name {
    /// The kind of ordinary types, and of kinds: `Type : Type`.
    pub const TYPE: Name = Name::at(0);
    /// The function constructor: `(->) : Type -> Type -> Type`.
    pub const ARROW: Name = Name::at(1);
    /// The constructor behind `s ~ t => body`: `(=>) : forall k. k -> k -> Type -> Type`.
    pub const IMPLIES: Name = Name::at(2);
    /// The type of 64-bit integer literals.
    pub const INT: Name = Name::at(3);
    /// The type of unbounded integer literals.
    pub const INTEGER: Name = Name::at(4);
    /// The type of character literals.
    pub const CHAR: Name = Name::at(5);
    /// The type of string literals, spelled `Text#`.
    pub const TEXT: Name = Name::at(6);

    /// The kind of the literal `3` as a type.
    pub const NATURAL: Name = Name::fixed(7);
    /// The kind of the literal `"abc"` as a type.
    pub const SYMBOL: Name = Name::fixed(8);
    /// The family behind a [`Cast`](crate::Cast).
    pub const CAST: Name = Name::fixed(9);
    /// The family behind a [representational](crate::Role::Representational) equation.
    pub const REP: Name = Name::fixed(10);
    /// The family behind a [phantom](crate::Role::Phantom) equation.
    pub const PHANTOM: Name = Name::fixed(11);
    pub(crate) const NOMINAL: Name = Name::fixed(12);
    pub(crate) const ROLES: Name = Name::fixed(13);
    /// The first of the [operations](crate::Operation).
    pub(crate) const ADD: Name = Name::fixed(14);
    pub(crate) const COMPUTE: Name = Name::fixed(29);
    pub(crate) const KIND: Name = Name::fixed(30);
    pub(crate) const COHERENCE: Name = Name::fixed(31);
    pub(crate) const DOMAIN: Name = Name::fixed(32);
    pub(crate) const REBIND: Name = Name::fixed(33);
    pub(crate) const LIFT: Name = Name::fixed(34);
    pub(crate) const APPLY: Name = Name::fixed(35);
    pub(crate) const NTH: Name = Name::fixed(36);
    pub(crate) const ANY: Name = Name::fixed(37);
    pub(crate) const CLOSE: Name = Name::fixed(38);
    pub(crate) const OPEN: Name = Name::fixed(39);

    const fn at(index: u32) -> Name {
        Name::new(index as usize, Sort::Plain)
    }

    pub(crate) const fn fixed(index: usize) -> Name {
        Name::new(index, Sort::Fixed)
    }

    pub(crate) const fn new(index: usize, sort: Sort) -> Name {
        Name(NonZeroU32::MIN.saturating_add((index as u32) << SORT_BITS | sort as u32))
    }

    /// The built-in constructor or family of version 2 that is spelled `text`.
    pub(crate) fn built_in_type(text: &str) -> Option<Name> {
        let position = FIXED.iter().position(|key| spelling(key) == text)?;
        let name = Name::fixed(BUILT_IN.len() + position);
        (!name.is_rule() && name != Name::NOMINAL && name != Name::ROLES).then_some(name)
    }

    /// A small number, different for each name of an arena, for indexing tables.
    pub const fn index(self) -> usize {
        (self.0.get() as usize - 1) >> SORT_BITS
    }

    pub(crate) fn sort(self) -> Sort {
        match (self.0.get() - 1) % (1 << SORT_BITS) {
            0 => Sort::Plain,
            1 => Sort::Fixed,
            2 => Sort::Natural,
            3 => Sort::Symbol,
            4 => Sort::Char,
            _ => Sort::Unwrap,
        }
    }

    /// Whether this names a type constructor that version 1 of Core has without a declaration.
    pub fn is_built_in(self) -> bool {
        self.index() < BUILT_IN.len()
    }

    /// Whether this names something that version 2 of Core has without a declaration.
    ///
    /// [`Arena::name`](crate::Arena::name) never gives such a name, whatever the text.
    pub fn is_reserved(self) -> bool {
        self.sort() != Sort::Plain
    }

    /// Whether a [`CoercionShape::Family`](crate::CoercionShape::Family) of this name is no
    /// congruence, but stores a [`BuiltInRule`](crate::BuiltInRule).
    pub fn is_rule(self) -> bool {
        (Name::COMPUTE..=Name::OPEN).contains(&self)
    }
}

const SORT_BITS: u32 = 3;

/// What a name stands for. Names of different sorts differ, even if they are spelled alike.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    Plain,
    /// One of [`FIXED`].
    Fixed,
    Natural,
    Symbol,
    Char,
    /// The axiom of a newtype, spelled as its data constructor.
    Unwrap,
}

/// Starts an interned key that gives a sort before the spelling. Most plain names need none.
const ESCAPE: char = '\0';

impl Sort {
    /// What to intern for a name of this sort.
    pub(crate) fn key(self, spelling: &str) -> Cow<'_, str> {
        if self == Sort::Plain && !spelling.starts_with(ESCAPE) {
            return Cow::Borrowed(spelling);
        }
        Cow::Owned(format!("{ESCAPE}{}{spelling}", self as u8))
    }
}

/// The spelling in an interned key.
pub(crate) fn spelling(key: &str) -> &str {
    key.strip_prefix(ESCAPE).map_or(key, |rest| &rest[1..])
}

/// Keeps the interner's trait out of the public interface of [`Name`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Symbol(pub(crate) Name);

impl string_interner::Symbol for Symbol {
    fn try_from_usize(index: usize) -> Option<Symbol> {
        (index < (u32::MAX >> SORT_BITS) as usize).then(|| Symbol(Name::new(index, Sort::Plain)))
    }

    fn to_usize(self) -> usize {
        self.0.index()
    }
}

/// The short names that were last asked for. Source text repeats them, and here they are found by
/// comparing one word.
pub(crate) struct RecentNames(Box<[Cell<(u64, Name)>; 256]>);

impl RecentNames {
    pub(crate) fn new() -> RecentNames {
        RecentNames(Box::new([const { Cell::new((0, Name::TYPE)) }; 256]))
    }

    #[inline]
    pub(crate) fn get_or(&self, text: &str, intern: impl FnOnce() -> Name) -> Name {
        if text.len() >= size_of::<u64>() {
            return intern();
        }
        // The leading 1 marks the length, and tells every text from an empty slot.
        let packed = text.bytes().fold(1, |packed, byte| packed << 8 | u64::from(byte));
        let slot = &self.0[(packed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as usize];
        if slot.get().0 != packed {
            slot.set((packed, intern()));
        }
        slot.get().1
    }
}

/// The identity of a variable. Its name is only a hint for printing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Unique(pub(crate) u32);

impl Unique {
    /// A small number that grows with each variable made, for indexing tables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[cfg(test)]
mod tests {
    use crate::{Arena, Storage};

    #[test]
    fn texts_that_pack_alike_keep_their_own_names() {
        let storage = Storage::new();
        let arena = Arena::new(&storage);
        let padded =
            (0..10).flat_map(|zeros| ["", "\u{1}", "a"].map(|end| "\0".repeat(zeros) + end));
        let texts: Vec<_> = padded.chain((0..2000).map(|number| format!("x{number}"))).collect();
        for text in texts.iter().chain(texts.iter().rev()) {
            assert_eq!(arena.text(arena.name(text)), text);
        }
    }
}
