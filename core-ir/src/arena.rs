//! The memory that Core lives in, and the tables that make equal nodes one pointer.

use std::cell::{Cell, OnceCell, RefCell};

use bumpalo::Bump;
use rustc_hash::FxBuildHasher;
use string_interner::{StringInterner, backend::StringBackend};

use crate::built_in::Signatures;
use crate::intern::{Interner, Slots};
use crate::name::{BUILT_IN, FIXED, RecentNames, Sort, Symbol, spelling};
use crate::region::{Memory, Region};
use crate::{Coercion, Name, Type, Unique};

/// Room to start with, which spares small inputs any growing.
const USUAL_NAMES: usize = 896;
const FIRST_CHUNK: usize = 60 << 10;

/// Owns the memory behind an [`Arena`]. Dropping it frees every node at once.
pub struct Storage {
    /// Holds what grows by doubling.
    bump: Bump,
    regions: Region,
    names: RefCell<StringInterner<StringBackend<Symbol>, FxBuildHasher>>,
    recent_names: RecentNames,
    uniques: Cell<u32>,
}

impl Storage {
    /// Empty storage.
    pub fn new() -> Storage {
        let mut names = StringInterner::with_capacity(USUAL_NAMES);
        names.extend(BUILT_IN.into_iter().chain(FIXED));
        Storage {
            bump: Bump::with_capacity(FIRST_CHUNK / 4),
            regions: Region::with_capacity(FIRST_CHUNK),
            names: RefCell::new(names),
            recent_names: RecentNames::new(),
            uniques: Cell::new(0),
        }
    }
}

impl Default for Storage {
    fn default() -> Storage {
        Storage::new()
    }
}

/// A handle for building Core. Nodes may only be compared with nodes of the same arena.
#[derive(Clone, Copy)]
pub struct Arena<'a>(pub(crate) &'a Tables<'a>);

pub(crate) struct Tables<'a> {
    storage: &'a Storage,
    memory: Memory<'a>,
    pub(crate) types: RefCell<Interner<'a, Type<'a>>>,
    pub(crate) coercions: RefCell<Interner<'a, Coercion<'a>>>,
    /// The kind `Type`, which is asked for far more often than any other.
    pub(crate) star: OnceCell<Type<'a>>,
    pub(crate) signatures: RefCell<Signatures<'a>>,
    /// The interner moves its strings as it grows, so text that is lent out is a stable copy.
    lent_text: RefCell<Slots<'a, &'a str>>,
}

impl<'a> Arena<'a> {
    /// A new arena in `storage`.
    pub fn new(storage: &'a Storage) -> Arena<'a> {
        let (bump, memory) = (&storage.bump, Memory::new(&storage.regions));
        Arena(bump.alloc(Tables {
            storage,
            memory,
            types: RefCell::new(Interner::new(bump, memory)),
            coercions: RefCell::new(Interner::new(bump, memory)),
            star: OnceCell::new(),
            signatures: RefCell::new(Slots::new(bump, memory)),
            lent_text: RefCell::new(Slots::new(bump, memory)),
        }))
    }

    /// The name that is spelled `text`.
    pub fn name(self, text: &str) -> Name {
        self.0.storage.recent_names.get_or(text, || self.name_of_sort(Sort::Plain, text))
    }

    pub(crate) fn name_of_sort(self, sort: Sort, text: &str) -> Name {
        let Symbol(interned) = self.0.storage.names.borrow_mut().get_or_intern(sort.key(text));
        Name::new(interned.index(), sort)
    }

    /// How `name` is spelled.
    pub fn text(self, name: Name) -> &'a str {
        self.0.lent_text.borrow_mut().at(name.index()).get_or_insert_with(|| {
            let names = self.0.storage.names.borrow();
            self.string(spelling(names.resolve(Symbol(name)).expect("the name is of this arena")))
        })
    }

    /// How many different types there are, and how often one has been built.
    #[doc(hidden)]
    pub fn type_counts(self) -> (u64, u64) {
        let types = self.0.types.borrow();
        (types.count.into(), types.requests)
    }

    /// An identity that no variable has yet.
    pub fn unique(self) -> Unique {
        let counter = &self.0.storage.uniques;
        Unique(counter.replace(counter.get() + 1))
    }

    /// Moves a value into the arena. `Copy` ensures that it needs no destructor.
    pub fn alloc<T: Copy>(self, value: T) -> &'a T {
        self.0.memory.bump().alloc(value)
    }

    /// Copies a slice into the arena.
    #[inline]
    pub fn slice<T: Copy>(self, values: &[T]) -> &'a [T] {
        // Most have no more than one, and so need no call to copy them.
        match *values {
            [] => &[],
            [only] => std::slice::from_ref(self.alloc(only)),
            _ => self.0.memory.bump().alloc_slice_copy(values),
        }
    }

    /// Collects values into the arena. The iterator may itself allocate there.
    pub fn collect<T: Copy>(
        self,
        values: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    ) -> &'a [T] {
        self.0.memory.bump().alloc_slice_fill_iter(values)
    }

    /// Copies a string into the arena.
    pub fn string(self, text: &str) -> &'a str {
        self.0.memory.bump().alloc_str(text)
    }
}

/// Gives a hash-consed handle equality and hashing by address.
macro_rules! compare_by_address {
    ($handle:ident) => {
        impl PartialEq for $handle<'_> {
            fn eq(&self, other: &Self) -> bool {
                std::ptr::addr_eq(self.0, other.0)
            }
        }

        impl Eq for $handle<'_> {}

        impl std::hash::Hash for $handle<'_> {
            // The number, not the address, so that tables iterate alike on every run.
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                state.write_u32(self.0.number);
            }
        }

        impl std::fmt::Debug for $handle<'_> {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(formatter, "{}#{}", stringify!($handle), self.0.number)
            }
        }
    };
}
pub(crate) use compare_by_address;
