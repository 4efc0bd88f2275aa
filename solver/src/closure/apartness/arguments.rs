//! The arguments of an instance, as trees that are unfolded from the classes on demand.
//!
//! A class may be met at many places, and even inside itself. Only the places that a clash rests on
//! are written out, and each other place keeps the type that it had.

use coax_core_ir::Type;
use rustc_hash::FxHashMap;

use super::super::graph::{Graph, Head, NodeId};
use crate::Theory;

/// The trees may be infinite, so [`Arguments::show_all`] stops after this many places.
const MOST_SHOWN: usize = 1000;

/// A position in one of the trees. It is greater than the one above it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place(usize);

struct Occurrence {
    node: NodeId,
    /// The member of its class that stands here, once that has been looked at.
    shape: Option<NodeId>,
    /// The place of that member's function. Its argument is at the next.
    parts: Option<Place>,
    is_shown: bool,
}

/// Which of the clashing shapes of a class was taken at some place.
struct Choice {
    taken: usize,
    out_of: usize,
}

pub(super) struct Arguments<'g, 'a> {
    graph: &'g Graph<'a>,
    /// The roots come first.
    places: Vec<Occurrence>,
    roots: usize,
    choices: Vec<Choice>,
    choices_made: usize,
}

impl Occurrence {
    fn of(node: NodeId) -> Occurrence {
        Occurrence { node, shape: None, parts: None, is_shown: false }
    }
}

impl<'g, 'a> Arguments<'g, 'a> {
    pub(super) fn new(graph: &'g Graph<'a>, nodes: &[Option<NodeId>]) -> Self {
        let places: Vec<_> = nodes.iter().flatten().copied().map(Occurrence::of).collect();
        Arguments { graph, roots: places.len(), places, choices: Vec::new(), choices_made: 0 }
    }

    /// The root of the tree that has `earlier` ones before it.
    pub(super) fn root(earlier: usize) -> Place {
        Place(earlier)
    }

    pub(super) fn node(&self, place: Place) -> NodeId {
        self.places[place.0].node
    }

    /// The constructor, application or `forall` at a place. It stays the same from now on.
    pub(super) fn shape(&mut self, place: Place) -> Option<NodeId> {
        let Occurrence { node, shape, .. } = self.places[place.0];
        let shape = shape.or_else(|| match self.graph.has_misfits(node) {
            true => self.choose(node),
            false => self.graph.shape(node),
        });
        self.places[place.0].shape = shape;
        shape
    }

    /// The two parts of `application`, which is the shape at `place`.
    pub(super) fn parts(&mut self, place: Place, application: NodeId) -> [Place; 2] {
        let first = self.places[place.0].parts.unwrap_or_else(|| {
            self.places.extend(self.graph.children(application).map(Occurrence::of));
            Place(self.places.len() - 2)
        });
        self.places[place.0].parts = Some(first);
        [first, Place(first.0 + 1)]
    }

    /// Notes that a clash rests on what stands at `place`.
    pub(super) fn show(&mut self, place: Place) {
        self.places[place.0].is_shown = true;
    }

    /// Has every place written out, from the roots down.
    pub(super) fn show_all(&mut self) {
        let mut next = Place(0);
        while next.0 < self.places.len().min(MOST_SHOWN) {
            self.show(next);
            if let Some(shape) = self.shape(next)
                && self.graph[shape].head == Head::Application
            {
                self.parts(next, shape);
            }
            next.0 += 1;
        }
    }

    fn choose(&mut self, node: NodeId) -> Option<NodeId> {
        if self.choices.len() == self.choices_made {
            self.choices.push(Choice { taken: 0, out_of: self.graph.shapes(node).count() });
        }
        self.choices_made += 1;
        self.graph.shapes(node).nth(self.choices[self.choices_made - 1].taken)
    }

    /// Whether a class with clashing shapes was ever met.
    pub(super) fn has_chosen(&self) -> bool {
        !self.choices.is_empty()
    }

    /// Starts again with the next combination of choices, if there is one.
    pub(super) fn choose_anew(&mut self) -> bool {
        let Some(last) = self.choices.iter().rposition(|it| it.taken + 1 < it.out_of) else {
            return false;
        };
        self.choices.truncate(last + 1);
        self.choices[last].taken += 1;
        self.choices_made = 0;
        self.places.truncate(self.roots);
        self.places.iter_mut().for_each(|root| *root = Occurrence::of(root.node));
        true
    }

    /// The trees as types. The shown places of a class without a shape all get one type, since a
    /// clash may rest on their being the same: `(u, u)` is apart from `(Int, Bool)`.
    pub(super) fn spell_out(&self, theory: &Theory<'a>) -> Vec<Type<'a>> {
        let graph = self.graph;
        let mut types: Vec<_> = self.places.iter().map(|place| graph[place.node].ty).collect();
        let mut unknowns = FxHashMap::default();
        for (position, place) in self.places.iter().enumerate().rev() {
            types[position] = match (place.shape, place.parts) {
                _ if !place.is_shown => continue,
                (Some(shape), Some(Place(first))) if graph[shape].head == Head::Application => {
                    theory.with_parts(graph[shape].ty, &mut [types[first], types[first + 1]])
                }
                (Some(shape), _) => graph[shape].ty,
                (None, _) => *unknowns.entry(graph.root(place.node)).or_insert(types[position]),
            };
        }
        types.truncate(self.roots);
        types
    }
}
