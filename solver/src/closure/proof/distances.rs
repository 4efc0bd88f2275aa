//! The fewest uses in a proof, between every two equal nodes of a region.
//!
//! A given or an instance is a step of length one. Congruence is a step as long as the distances
//! between the children, added up, and decomposition is as long as the distance between the
//! parents. Steps are tried again and again until no distance shrinks.

use coax_core_ir::{Arena, Coercion};

use super::super::graph::{Edge, Graph, Head, Pair, Part, Reason};
use super::build::{Premises, cross, premises};
use super::region::{LARGEST_CLASS, Region};
use crate::evidence::Build;

/// A number of uses. It saturates.
type Distance = u16;

/// Long steps are often superseded, so at first only those shorter than this are taken.
const FIRST_HORIZON: Distance = 3;

/// Proofs are written out as trees here, so a longer one is left to the searches that share.
const LONGEST_PROOF: Distance = 512;

/// The distances within each class of a region. Nodes are named by their positions in the region.
#[derive(Default)]
pub(super) struct Distances<'a> {
    places: Vec<Place>,
    /// A square matrix for each class.
    cells: Vec<Distance>,
    /// The steps that shortened a distance when they were taken.
    steps: Vec<Step<'a>>,
    twins: Vec<Twins>,
    /// The cells of the children of each pair of twins.
    child_cells: Vec<u32>,
}

/// Where a node is in its class's matrix.
#[derive(Clone, Copy)]
struct Place {
    matrix: u32,
    size: u32,
    index: u32,
    last_step: Option<u32>,
}

struct Step<'a> {
    edge: Edge<'a>,
    ends: [usize; 2],
    length: Distance,
    /// The step before this one at each end.
    earlier: [Option<u32>; 2],
}

/// Two congruent nodes.
#[derive(Clone, Copy)]
struct Twins {
    pair: Pair,
    cell: u32,
    first_child_cell: u32,
    child_cells: u32,
    is_application: bool,
}

impl<'a> Distances<'a> {
    /// Finds the distance between the two sides of `goal`, and all that are shorter.
    pub(super) fn measure(&mut self, graph: &Graph<'a>, region: &Region, goal: Pair) {
        self.lay_out(region);
        for &node in &region.nodes {
            for edge in
                graph.edges_at(node).map(|edge| graph[edge]).filter(|edge| edge.left == node)
            {
                match edge.reason {
                    Reason::Known(evidence) => {
                        let uses = Distance::try_from(evidence.uses().max(1));
                        self.take(region, edge, uses.unwrap_or(Distance::MAX));
                    }
                    Reason::Instance(..) => self.take(region, edge, 1),
                    _ => {}
                }
            }
        }
        self.find_twins(graph, region);
        let Some((start, end)) = region.position(goal.0).zip(region.position(goal.1)) else {
            return;
        };
        let (goal, mut horizon) = (self.cell(start, end), FIRST_HORIZON);
        loop {
            let steps = self.steps.len();
            for position in 0..self.twins.len() {
                self.relax(graph, region, self.twins[position], horizon.min(self.cells[goal]));
            }
            if self.steps.len() == steps && horizon >= self.cells[goal].min(LONGEST_PROOF) {
                return;
            }
            horizon = horizon.saturating_mul(2);
        }
    }

    fn lay_out(&mut self, region: &Region) {
        self.places.clear();
        self.cells.clear();
        self.steps.clear();
        for class in &region.classes {
            let (matrix, size) = (self.cells.len(), class.len());
            self.cells.resize(matrix + size * size, Distance::MAX);
            for index in 0..size {
                self.cells[matrix + index * size + index] = 0;
                let (matrix, size, index) = (matrix as u32, size as u32, index as u32);
                self.places.push(Place { matrix, size, index, last_step: None });
            }
        }
    }

    fn cell(&self, from: usize, to: usize) -> usize {
        let Place { matrix, size, index, .. } = self.places[from];
        (matrix + index * size + self.places[to].index) as usize
    }

    /// Inner classes were gathered last, and their distances are needed first.
    fn find_twins(&mut self, graph: &Graph<'a>, region: &Region) {
        self.twins.clear();
        self.child_cells.clear();
        for class in region.classes.iter().rev() {
            for one in class.clone() {
                let head = graph[region.nodes[one]].head;
                if !matches!(head, Head::Application | Head::Family(_)) {
                    continue;
                }
                for other in class.start..one {
                    let pair = (region.nodes[one], region.nodes[other]);
                    if graph[pair.1].head == head && graph.congruent(pair) {
                        self.add_twins(graph, region, pair, self.cell(one, other));
                    }
                }
            }
        }
    }

    fn add_twins(&mut self, graph: &Graph<'a>, region: &Region, pair: Pair, cell: usize) {
        let first = self.child_cells.len();
        for (one, other) in graph.child_pairs(pair).filter(|(one, other)| one != other) {
            let ends = region.position(one).zip(region.position(other));
            self.child_cells.extend(ends.map(|(one, other)| self.cell(one, other) as u32));
        }
        self.twins.push(Twins {
            pair,
            cell: cell as u32,
            first_child_cell: first as u32,
            child_cells: (self.child_cells.len() - first) as u32,
            is_application: graph[pair.0].head == Head::Application,
        });
    }

    /// Takes the congruence or the decompositions between twins, where they are a shorter way and
    /// lie within the `horizon`.
    fn relax(&mut self, graph: &Graph<'a>, region: &Region, twins: Twins, horizon: Distance) {
        let cells =
            &self.child_cells[twins.first_child_cell as usize..][..twins.child_cells as usize];
        let children = cells.iter().map(|&cell| self.cells[cell as usize]);
        let (sum, longest) = children.fold((0, 0), |(sum, longest): (Distance, Distance), it| {
            (sum.saturating_add(it), longest.max(it))
        });
        let between = self.cells[twins.cell as usize];
        if sum < between.min(horizon) {
            self.take(region, Edge::new(twins.pair, Reason::Congruence), sum);
        } else if twins.is_application && between < longest.min(horizon) {
            for part in Part::BOTH {
                let reason = Reason::Decomposition(part, twins.pair);
                self.take(region, Edge::new(graph.parts(twins.pair, part), reason), between);
            }
        }
    }

    /// Takes a step, if it shortens the distance between its ends, and shortens all paths by it.
    fn take(&mut self, region: &Region, edge: Edge<'a>, length: Distance) {
        let (Some(left), Some(right)) = (region.position(edge.left), region.position(edge.right))
        else {
            return;
        };
        if length >= self.cells[self.cell(left, right)] {
            return;
        }
        let (ends, step) = ([left, right], self.steps.len() as u32);
        let earlier = ends.map(|end| self.places[end].last_step.replace(step));
        self.steps.push(Step { edge, ends, length, earlier });
        let (matrix, size) = (self.places[left].matrix as usize, self.places[left].size as usize);
        let [left, right] = ends.map(|end| self.places[end].index as usize);
        shorten_paths(&mut self.cells[matrix..][..size * size], size, [left, right], length);
    }

    /// How many distances there are, which is about the work of measuring them.
    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    /// A proof as long as the distance between two nodes.
    ///
    /// A step's premises are no longer than it is. One that is as long is either made of shorter
    /// steps, or is one step that was taken earlier; so the recursion ends.
    pub(super) fn proof(
        &self,
        arena: Arena<'a>,
        graph: &Graph<'a>,
        region: &Region,
        (start, end): Pair,
    ) -> Option<Coercion<'a>> {
        if start == end {
            return Some(arena.refl(graph[start].ty));
        }
        let step = self.first_step(region.position(start)?, region.position(end)?)?;
        let proofs = premises(graph, &step.edge, start).into_iter();
        let proofs: Premises<'a> =
            proofs.map(|pair| self.proof(arena, graph, region, pair)).collect::<Option<_>>()?;
        let (first, next) =
            (cross(arena, graph, &step.edge, start, &proofs), step.edge.opposite(start));
        if next == end {
            Some(first)
        } else {
            Some(arena.trans(first, self.proof(arena, graph, region, (next, end))?))
        }
    }

    /// A step from `start` that lies on a shortest path to `end`.
    fn first_step(&self, start: usize, end: usize) -> Option<&Step<'a>> {
        let distance = Some(self.cells[self.cell(start, end)]).filter(|&it| it <= LONGEST_PROOF)?;
        let mut next = self.places[start].last_step;
        loop {
            let step = &self.steps[next? as usize];
            let side = usize::from(step.ends[0] != start);
            if step.length.saturating_add(self.cells[self.cell(step.ends[1 - side], end)])
                == distance
            {
                return Some(step);
            }
            next = step.earlier[side];
        }
    }
}

/// Updates a matrix for a new step between `left` and `right`.
///
/// A path gains by the step only if both of its ends do, and those are usually few.
fn shorten_paths(
    matrix: &mut [Distance],
    size: usize,
    [left, right]: [usize; 2],
    length: Distance,
) {
    const _: () = assert!(LARGEST_CLASS <= u64::BITS as usize);
    let (mut near_left, mut near_right) = (0_u64, 0_u64);
    let rows = matrix[left * size..][..size].iter().zip(&matrix[right * size..][..size]);
    for (&to_left, &to_right) in rows.rev() {
        near_left = near_left << 1 | u64::from(to_left.saturating_add(length) < to_right);
        near_right = near_right << 1 | u64::from(to_right.saturating_add(length) < to_left);
    }
    for from in set_bits(near_left) {
        let so_far = matrix[left * size + from] + length;
        for to in set_bits(near_right) {
            let through = so_far.saturating_add(matrix[right * size + to]);
            if through < matrix[from * size + to] {
                (matrix[from * size + to], matrix[to * size + from]) = (through, through);
            }
        }
    }
}

fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
