//! Finds a node by its shape, so that it is built only once.
//!
//! Most nodes are built right after their newest part, and are the only ones ever built on it. So
//! each node has a slot for one such parent, which is recent memory and needs no hashing. Only the
//! other nodes go into a hash table.

use std::hash::Hasher;

use bumpalo::Bump;
use bumpalo::collections::Vec;
use rustc_hash::FxHasher;

use crate::region::Memory;
use crate::shards::Shards;

/// Where to look for a node before the hash table.
#[derive(Clone, Copy)]
pub(crate) enum Slot {
    /// With the node of this number, which is its newest part.
    Part(u32),
    /// With the name of this index.
    Name(usize),
    /// With the variable of this index.
    Variable(usize),
    /// With the type of this number, for a node that is a coercion.
    Type(usize),
    None,
}

/// The outermost layer of a `Node`.
pub(crate) trait Shape<Node>: Copy {
    fn is_of(self, node: Node) -> bool;
    fn digest(self) -> u64;
}

/// The digest of a name with a list of numbered parts.
#[inline(always)]
pub(crate) fn digest_list(name: usize, parts: impl Iterator<Item = usize>) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write_usize(name);
    parts.for_each(|part| hasher.write_usize(part));
    hasher.finish()
}

/// The parts of a node: up to two, or a list. Chained iterators take three times the instructions.
#[inline(always)]
pub(crate) fn in_turn<T: Copy>(
    [mut first, mut second]: [Option<T>; 2],
    list: &[T],
) -> impl Iterator<Item = T> {
    let mut list = list.iter();
    std::iter::from_fn(move || {
        first.take().or_else(|| second.take()).or_else(|| list.next().copied())
    })
}

/// Where a new node is to be kept.
enum Home<'s, Node> {
    Slot(&'s mut Option<Node>),
    /// Under this hash.
    Table(u32),
}

pub(crate) struct Interner<'a, Node> {
    pub(crate) count: u32,
    /// How often a node has been asked for, new or not.
    pub(crate) requests: u64,
    by_part: Slots<'a, Node>,
    by_name: Slots<'a, Node>,
    by_variable: Slots<'a, Node>,
    by_type: Slots<'a, Node>,
    others: Shards<'a, Node>,
}

impl<'a, Node: Copy> Interner<'a, Node> {
    pub(crate) fn new(bump: &'a Bump, memory: Memory<'a>) -> Self {
        let [by_part, by_name, by_variable, by_type] = [(); 4].map(|()| Slots::new(bump, memory));
        Interner {
            count: 0,
            requests: 0,
            by_part,
            by_name,
            by_variable,
            by_type,
            others: Shards::new(bump, memory),
        }
    }

    /// The node of the given shape. If there is none yet, `build` makes it, given its number.
    ///
    /// This is inlined whole, so that a caller that knows the sort of shape pays for no other.
    #[inline(always)]
    pub(crate) fn intern(
        &mut self,
        slot: Slot,
        shape: impl Shape<Node>,
        build: impl FnOnce(u32) -> Node,
    ) -> Node {
        self.requests += 1;
        let slot = match slot {
            Slot::Part(part) => Some(self.by_part.at(part as usize)),
            Slot::Name(index) => Some(self.by_name.at(index)),
            Slot::Variable(index) => Some(self.by_variable.at(index)),
            Slot::Type(index) => Some(self.by_type.at(index)),
            Slot::None => None,
        };
        let home = match slot {
            Some(&mut Some(known)) if shape.is_of(known) => return known,
            Some(empty @ None) => Home::Slot(empty),
            _ => {
                let hash = shape.digest() as u32;
                match self.others.find(hash, move |node| shape.is_of(node)) {
                    Some(known) => return known,
                    None => Home::Table(hash),
                }
            }
        };
        let new = build(self.count);
        self.count += 1;
        match home {
            Home::Slot(empty) => *empty = Some(new),
            Home::Table(hash) => self.others.insert(hash, new),
        }
        new
    }
}

/// A slot for every index, in pages, so that growing copies none of them.
pub(crate) struct Slots<'a, T> {
    pages: Vec<'a, &'a mut [Option<T>; PAGE]>,
    memory: Memory<'a>,
}

const PAGE: usize = 256;

impl<'a, T: Copy> Slots<'a, T> {
    pub(crate) fn new(bump: &'a Bump, memory: Memory<'a>) -> Self {
        Slots { pages: Vec::new_in(bump), memory }
    }

    #[inline]
    pub(crate) fn at(&mut self, index: usize) -> &mut Option<T> {
        if self.pages.len() <= index / PAGE {
            self.grow_to(index);
        }
        &mut self.pages[index / PAGE][index % PAGE]
    }

    #[cold]
    #[inline(never)]
    fn grow_to(&mut self, index: usize) {
        while self.pages.len() <= index / PAGE {
            self.pages.push(self.memory.bump().alloc([None; PAGE]));
        }
    }
}
