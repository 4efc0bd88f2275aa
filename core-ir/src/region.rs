//! Memory for nodes, in regions of one size.
//!
//! A single `Bump` would double its chunks. The allocator rounds each large chunk up to huge pages,
//! which kept a quarter more memory resident.

use std::cell::{Cell, OnceCell};

use bumpalo::Bump;

const REGION_BYTES: usize = 500 << 10;

/// With less room than this, a region counts as full.
const LEAST_ROOM: usize = 5 << 10;

pub(crate) struct Region {
    bump: Bump,
    next: OnceCell<Box<Region>>,
}

impl Region {
    pub(crate) fn with_capacity(bytes: usize) -> Region {
        Region { bump: Bump::with_capacity(bytes), next: OnceCell::new() }
    }

    #[cold]
    fn successor(&self) -> &Region {
        self.next.get_or_init(|| Box::new(Region::with_capacity(REGION_BYTES)))
    }
}

/// The region that is being filled.
#[derive(Clone, Copy)]
pub(crate) struct Memory<'a>(&'a Cell<&'a Region>);

impl<'a> Memory<'a> {
    pub(crate) fn new(first: &'a Region) -> Memory<'a> {
        Memory(first.bump.alloc(Cell::new(first)))
    }

    /// Where to put the next thing.
    #[inline]
    pub(crate) fn bump(self) -> &'a Bump {
        self.with_room(LEAST_ROOM)
    }

    /// Where to put a thing of up to so many bytes, which are few beside those of a region.
    #[inline]
    pub(crate) fn with_room(self, bytes: usize) -> &'a Bump {
        while self.0.get().bump.chunk_capacity() < bytes {
            self.0.update(Region::successor);
        }
        &self.0.get().bump
    }
}

impl Drop for Region {
    fn drop(&mut self) {
        // Left to itself, dropping a long list would recurse.
        while let Some(mut next) = self.next.take() {
            self.next = std::mem::take(&mut next.next);
        }
    }
}
