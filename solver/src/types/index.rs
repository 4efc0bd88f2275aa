//! A discrimination tree: finds the few instances, among many, that may fit some types.
//!
//! A list of patterns is spelled in prefix order, so `[Maybe a, Int]` is the path
//! `App, Con(Maybe), Wildcard, Con(Int)`. All variables are spelled alike, so what a search finds
//! are only candidates.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Name, Type, TypeShape};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// After this many keys of one pattern, its remaining parts are spelled as wildcards.
const LONGEST_SPELLING: usize = 128;

/// Values, each filed under a list of patterns.
pub struct Index<T> {
    branches: Vec<Branch>,
    edges: FxHashMap<(Place, Key), Place>,
    values: Vec<T>,
}

/// A node of an [`Index`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place(u32);

impl Place {
    /// Where every spelling starts.
    pub const ROOT: Place = Place(0);
}

/// The outermost layer of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// This constructor.
    Con(Name),
    /// The function follows, and then the argument.
    App,
    /// Any one type.
    Wildcard,
}

#[derive(Default)]
struct Branch {
    children: SmallVec<[(Key, Place); 1]>,
    /// The positions in `values` of the entries whose spelling ends here.
    entries: SmallVec<[u32; 2]>,
}

impl<T> Default for Index<T> {
    fn default() -> Index<T> {
        Index { branches: vec![Branch::default()], edges: FxHashMap::default(), values: Vec::new() }
    }
}

impl<T> Index<T> {
    /// Files `value` under `patterns`.
    pub fn insert(&mut self, patterns: &[Type<'_>], value: T) {
        let mut place = Place::ROOT;
        for &pattern in patterns {
            let mut pending: SmallVec<[_; 8]> = smallvec::smallvec![pattern];
            let mut spelled = 0;
            while let Some(part) = pending.pop() {
                spelled += 1;
                let key = match part.shape() {
                    TypeShape::Con(name) => Key::Con(name),
                    TypeShape::App(function, argument) if spelled <= LONGEST_SPELLING => {
                        pending.extend([argument, function]);
                        Key::App
                    }
                    _ => Key::Wildcard,
                };
                place = self.grow(place, key);
            }
        }
        self.branches[place.0 as usize].entries.push(self.values.len() as u32);
        self.values.push(value);
    }

    fn grow(&mut self, place: Place, key: Key) -> Place {
        *self.edges.entry((place, key)).or_insert_with(|| {
            let child = Place(self.branches.len() as u32);
            self.branches.push(Branch::default());
            self.branches[place.0 as usize].children.push((key, child));
            child
        })
    }

    /// Every value, in the order of insertion.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// Where `key` leads from `place`.
    pub fn child(&self, place: Place, key: Key) -> Option<Place> {
        self.edges.get(&(place, key)).copied()
    }

    /// The positions in [`values`](Index::values) of those whose patterns end at `place`.
    pub fn entries_at(&self, place: Place) -> &[u32] {
        &self.branches[place.0 as usize].entries
    }

    /// The values whose patterns may match `targets`, in the order of insertion.
    pub fn matching(&self, targets: &[Type<'_>]) -> SmallVec<[&T; 4]> {
        self.search(targets, Relation::Matches)
    }

    /// The values whose patterns may unify with `types`, in the order of insertion. A variable or a
    /// family application there may be anything.
    pub fn unifying(&self, types: &[Type<'_>]) -> SmallVec<[&T; 4]> {
        self.search(types, Relation::Unifies)
    }

    fn search(&self, types: &[Type<'_>], relation: Relation) -> SmallVec<[&T; 4]> {
        let pending = types.iter().rev().copied().collect();
        let mut search = Search { index: self, relation, pending, found: SmallVec::new() };
        search.descend(Place::ROOT);
        search.found.sort_unstable();
        search.found.iter().map(|&entry| &self.values[entry as usize]).collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Matches,
    Unifies,
}

struct Search<'i, 'a, T> {
    index: &'i Index<T>,
    relation: Relation,
    /// The types yet to be spelled, the next one last. Every call leaves it as it found it.
    pending: SmallVec<[Type<'a>; 8]>,
    found: SmallVec<[u32; 4]>,
}

impl<T> Search<'_, '_, T> {
    fn descend(&mut self, place: Place) {
        let Some(ty) = self.pending.pop() else {
            return self.found.extend_from_slice(self.index.entries_at(place));
        };
        match ty.shape() {
            TypeShape::Var(_) | TypeShape::Family(..) if self.relation == Relation::Unifies => {
                self.skip(place, 1);
            }
            TypeShape::Con(name) => {
                self.follow(place, Key::Wildcard);
                self.follow(place, Key::Con(name));
            }
            TypeShape::App(function, argument) => {
                self.follow(place, Key::Wildcard);
                self.pending.extend([argument, function]);
                self.follow(place, Key::App);
                self.pending.truncate(self.pending.len() - 2);
            }
            _ => self.follow(place, Key::Wildcard),
        }
        self.pending.push(ty);
    }

    fn follow(&mut self, place: Place, key: Key) {
        if let Some(child) = self.index.child(place, key) {
            deeper(|| self.descend(child));
        }
    }

    /// Goes on from every place that is `patterns` whole patterns below this one.
    fn skip(&mut self, place: Place, patterns: usize) {
        if patterns == 0 {
            return self.descend(place);
        }
        for &(key, child) in &self.index.branches[place.0 as usize].children {
            deeper(|| self.skip(child, if key == Key::App { patterns + 1 } else { patterns - 1 }));
        }
    }
}
