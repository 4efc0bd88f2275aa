//! Strongly connected components, by Tarjan's algorithm on an explicit stack.

/// A graph's components, each after those that it points to and otherwise in the order of the nodes.
pub(super) struct Components {
    /// The nodes, component by component, ascending within each.
    members: Vec<usize>,
    /// Where each component ends in `members`.
    ends: Vec<usize>,
    /// The position of each node's component.
    of_node: Vec<usize>,
}

const UNSEEN: usize = usize::MAX;

impl Components {
    /// The components of the graph on `0..count` that has the given edges.
    pub(super) fn new(count: usize, edges: impl Iterator<Item = (usize, usize)>) -> Components {
        let mut edges: Vec<_> = edges.filter(|(from, to)| from != to).collect();
        edges.dedup();
        edges.sort_unstable();
        let mut first_edges = vec![edges.len(); count];
        (edges.iter().enumerate().rev())
            .for_each(|(position, edge)| first_edges[edge.0] = position);
        let mut search = Search {
            edges,
            first_edges,
            arrival: vec![UNSEEN; count],
            undecided: Vec::new(),
            path: Vec::new(),
            found: Components {
                members: Vec::with_capacity(count),
                ends: Vec::with_capacity(count),
                of_node: vec![UNSEEN; count],
            },
        };
        for root in 0..count {
            if search.arrival[root] == UNSEEN {
                search.run(root);
            }
        }
        search.found
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        self.ends.iter().enumerate().map(|(position, &end)| {
            let start = position.checked_sub(1).map_or(0, |previous| self.ends[previous]);
            &self.members[start..end]
        })
    }

    /// The position of the component that holds `node`.
    pub(super) fn of(&self, node: usize) -> usize {
        self.of_node[node]
    }
}

struct Search {
    /// Sorted, so that those of one node are adjacent.
    edges: Vec<(usize, usize)>,
    /// Where those of each node start.
    first_edges: Vec<usize>,
    /// The position that each node took in `undecided`.
    arrival: Vec<usize>,
    /// The visited nodes whose component is not complete.
    undecided: Vec<usize>,
    path: Vec<Visit>,
    found: Components,
}

struct Visit {
    node: usize,
    next_edge: usize,
    /// The earliest arrival among the undecided nodes that it reaches.
    earliest: usize,
}

impl Search {
    fn run(&mut self, root: usize) {
        self.enter(root);
        while let Some(visit) = self.path.last_mut() {
            match self.edges.get(visit.next_edge) {
                Some(&(from, to)) if from == visit.node => {
                    visit.next_edge += 1;
                    if self.arrival[to] == UNSEEN {
                        self.enter(to);
                    } else if self.found.of_node[to] == UNSEEN {
                        visit.earliest = visit.earliest.min(self.arrival[to]);
                    }
                }
                _ => self.leave(),
            }
        }
    }

    fn enter(&mut self, node: usize) {
        let next_edge = self.first_edges[node];
        self.arrival[node] = self.undecided.len();
        self.path.push(Visit { node, next_edge, earliest: self.undecided.len() });
        self.undecided.push(node);
    }

    fn leave(&mut self) {
        let Some(Visit { node, earliest, .. }) = self.path.pop() else { return };
        if let Some(parent) = self.path.last_mut() {
            parent.earliest = parent.earliest.min(earliest);
        }
        if earliest == self.arrival[node] {
            self.undecided[earliest..].sort_unstable();
            for member in self.undecided.drain(earliest..) {
                self.found.of_node[member] = self.found.ends.len();
                self.found.members.push(member);
            }
            self.found.ends.push(self.found.members.len());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn components(count: usize, edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
        Components::new(count, edges.iter().copied()).iter().map(<[usize]>::to_vec).collect()
    }

    #[test]
    fn dependencies_come_first_and_the_rest_keeps_its_order() {
        let found = components(6, &[(1, 4), (4, 3), (3, 4), (3, 0), (5, 5)]);
        assert_eq!(found, [vec![0], vec![3, 4], vec![1], vec![2], vec![5]]);
    }

    #[test]
    fn a_long_cycle_needs_no_stack() {
        let count = 200_000;
        let edges: Vec<_> = (0..count).map(|node| (node, (node + 1) % count)).collect();
        assert_eq!(components(count, &edges).len(), 1);
    }
}
