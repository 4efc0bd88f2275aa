//! A hash set of nodes that grows without leaving anything behind.
//!
//! An arena frees nothing, so the outgrown copies of one doubling table would be as large as the
//! table itself. This one is made of small tables of one size, and grows by splitting each in two.

use bumpalo::Bump;
use bumpalo::collections::Vec;
use hashbrown::HashTable;

use crate::region::Memory;

/// A shard has this many buckets, and picks one by the low bits of a hash. The next bits pick it.
const BUCKETS: usize = 1024;
const CAPACITY: usize = BUCKETS / 8 * 7;

/// At this average they split. It leaves room for chance; a shard that fills up doubles by itself.
const MOST_PER_SHARD: usize = CAPACITY / 8 * 7;

/// A node with its hash, so that neither a near miss nor a split has to touch it.
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
struct Filed<Node> {
    hash: u32,
    node: Node,
}

pub(crate) struct Shards<'a, Node> {
    /// Their number is a power of two.
    tables: Vec<'a, HashTable<Filed<Node>, &'a Bump>>,
    count: usize,
    memory: Memory<'a>,
}

impl<'a, Node: Copy> Shards<'a, Node> {
    pub(crate) fn new(bump: &'a Bump, memory: Memory<'a>) -> Self {
        Shards { tables: bumpalo::vec![in bump; HashTable::new_in(bump)], count: 0, memory }
    }

    #[inline(always)]
    pub(crate) fn find(&self, hash: u32, is_wanted: impl Fn(Node) -> bool) -> Option<Node> {
        let table = &self.tables[self.position(hash)];
        table.find(spread(hash), |it| it.hash == hash && is_wanted(it.node)).map(|it| it.node)
    }

    /// Adds a node that is not there yet.
    #[inline]
    pub(crate) fn insert(&mut self, hash: u32, node: Node) {
        if self.count == self.tables.len() * MOST_PER_SHARD {
            self.split();
        }
        self.count += 1;
        self.file(Filed { hash, node });
    }

    #[inline]
    fn position(&self, hash: u32) -> usize {
        (hash as usize / BUCKETS) & (self.tables.len() - 1)
    }

    #[inline]
    fn file(&mut self, filed: Filed<Node>) {
        let position = self.position(filed.hash);
        self.tables[position].insert_unique(spread(filed.hash), filed, |it| spread(it.hash));
    }

    #[cold]
    fn split(&mut self) {
        let (old, bytes) = (self.tables.len(), 2 * BUCKETS * size_of::<Filed<Node>>());
        for _ in 0..old {
            self.tables.push(HashTable::with_capacity_in(CAPACITY, self.memory.with_room(bytes)));
        }
        let mut moving = std::vec::Vec::with_capacity(CAPACITY);
        for position in 0..old {
            moving.extend(self.tables[position].drain());
            moving.drain(..).for_each(|filed| self.file(filed));
        }
    }
}

/// A table takes bits from both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::region::Region;

    #[test]
    fn every_node_is_found_after_splits_however_the_hashes_fall() {
        let hashes: [fn(u32) -> u32; 2] = [|it| it.wrapping_mul(0x9e37_79b9), |it| it % 1000];
        for hash in hashes {
            let (bump, region) = (Bump::new(), Region::with_capacity(0));
            let mut shards = Shards::new(&bump, Memory::new(&region));
            (0..20_000).for_each(|node| shards.insert(hash(node), node));
            for node in 0..21_000 {
                let found = shards.find(hash(node), |it| it == node);
                assert_eq!(found, (node < 20_000).then_some(node));
            }
        }
    }
}
