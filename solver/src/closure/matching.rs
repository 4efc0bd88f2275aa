//! Matches a family's equations against a node, modulo the classes.
//!
//! The pattern `[x]` matches the node `a` if its class holds a list type, such as `[Int]`. That
//! member is the *witness*, and `x` stands for its child.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Axiom, Type, TypeShape};
use smallvec::SmallVec;

use super::graph::{Graph, Head, NodeId, Pair};
use crate::types::{Index, Key, Place, patterns_of};
use crate::{OutOfBudget, Theory};

/// Up to this many equations are tried in turn; more are looked up in the index.
const FEW_EQUATIONS: usize = 8;

/// Patterns are walked as trees. One that is larger than this is beyond any budget.
const MOST_VISITS: u64 = 1 << 18;

const SHALLOW_VISITS: u64 = 64;

/// Which members of a class to try as witnesses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Witnesses {
    /// Enough to find every equation that matches.
    Enough,
    /// All of them, since one may give a shorter proof than another.
    All,
}

/// An equation that matches.
#[derive(Clone, Copy)]
pub(super) struct Match<'a> {
    pub(super) axiom: Axiom<'a>,
    first_value: usize,
}

/// The results of the last search, in buffers that the next one reuses.
#[derive(Default)]
pub(super) struct Matcher<'a> {
    /// In the order of the equations.
    pub(super) matches: Vec<Match<'a>>,
    /// Nodes of which more must be known before another equation can match.
    pub(super) blockers: Vec<NodeId>,
    /// Kinds that must be shown equal before one can.
    pub(super) unequal_kinds: Vec<Pair>,
    values: Vec<Option<NodeId>>,
    partial: PartialMatch<'a>,
}

#[derive(Default)]
struct PartialMatch<'a> {
    pending: Vec<(Type<'a>, NodeId)>,
    values: Vec<Option<NodeId>>,
    blockers: Vec<NodeId>,
}

impl<'a> Matcher<'a> {
    /// Finds the equations that match `node`, and says how much work that took.
    pub(super) fn search(
        &mut self,
        graph: &Graph<'a>,
        theory: &Theory<'a>,
        node: NodeId,
        witnesses: Witnesses,
    ) -> Result<u64, OutOfBudget> {
        self.matches.clear();
        self.blockers.clear();
        self.unequal_kinds.clear();
        self.values.clear();
        let Head::Family(family) = graph[node].head else { return Ok(0) };
        let Some(equations) = theory.index_of(family) else { return Ok(0) };
        let mut search = Search { graph, witnesses, visits: 0, results: self };
        let axioms = equations.values();
        if axioms.len() <= FEW_EQUATIONS {
            axioms.iter().for_each(|axiom| search.try_equation(axiom, node));
        } else {
            for position in search.candidates(equations, node) {
                search.try_equation(&axioms[position as usize], node);
            }
        }
        if search.visits > MOST_VISITS { Err(OutOfBudget) } else { Ok(search.visits) }
    }

    /// The node for each of a match's parameters, but for those that occur only in kinds.
    pub(super) fn values_of(&self, found: &Match<'a>) -> &[Option<NodeId>] {
        &self.values[found.first_value..][..found.axiom.parameters.len()]
    }
}

struct Search<'s, 'a> {
    graph: &'s Graph<'a>,
    witnesses: Witnesses,
    visits: u64,
    results: &'s mut Matcher<'a>,
}

impl<'a> Search<'_, 'a> {
    fn try_equation(&mut self, axiom: &Axiom<'a>, node: NodeId) {
        let partial = &mut self.results.partial;
        partial.values.clear();
        partial.values.resize(axiom.parameters.len(), None);
        partial.pending.clear();
        partial.pending.extend(patterns_of(axiom).iter().copied().zip(self.graph.children(node)));
        partial.pending.reverse();
        self.proceed(axiom);
    }

    /// Completes the partial match in every way, and leaves it as it was.
    fn proceed(&mut self, axiom: &Axiom<'a>) {
        self.visits += 1;
        let Some((pattern, node)) = self.results.partial.pending.pop() else {
            return self.finish(axiom);
        };
        let (graph, pattern) = (self.graph, pattern.uncast());
        match pattern.shape() {
            _ if self.visits > MOST_VISITS => {}
            TypeShape::Var(var) => {
                if let Some(position) = axiom.parameters.iter().position(|it| it.id == var.id) {
                    self.assign(axiom, position, node);
                }
            }
            _ if graph.shape(node).is_none() => self.proceed_blocked(axiom, &[node]),
            _ if !pattern.has_variable()
                && graph.node_of(pattern).is_some_and(|it| graph.equal((it, node))) =>
            {
                self.proceed(axiom);
            }
            TypeShape::App(function, argument) => {
                let witnesses = self.witnesses;
                let mut enter = |witness| self.enter(axiom, [function, argument], witness);
                match witnesses {
                    Witnesses::Enough => graph.shapes(node).for_each(enter),
                    // Taking `x` from one pair and `y` from another would square their number.
                    Witnesses::All if is_partial(graph, node) => enter(node),
                    Witnesses::All => graph.members(node).for_each(enter),
                }
            }
            _ => {}
        }
        self.results.partial.pending.push((pattern, node));
    }

    /// Most searches are over before the stack is worth checking.
    fn proceed_deeper(&mut self, axiom: &Axiom<'a>) {
        if self.visits < SHALLOW_VISITS {
            self.proceed(axiom)
        } else {
            deeper(|| self.proceed(axiom))
        }
    }

    fn assign(&mut self, axiom: &Axiom<'a>, position: usize, node: NodeId) {
        match self.results.partial.values[position] {
            None => {
                self.results.partial.values[position] = Some(node);
                self.proceed(axiom);
                // Which misfit is written may decide whether an earlier equation is apart.
                if self.graph.has_misfits(node) {
                    for shape in self.graph.shapes(node) {
                        self.results.partial.values[position] = Some(shape);
                        self.proceed(axiom);
                    }
                }
                self.results.partial.values[position] = None;
            }
            Some(earlier) if self.graph.equal((earlier, node)) => self.proceed(axiom),
            Some(earlier) => self.proceed_blocked(axiom, &[earlier, node]),
        }
    }

    fn enter(&mut self, axiom: &Axiom<'a>, [function, argument]: [Type<'a>; 2], witness: NodeId) {
        self.visits += 1;
        if self.graph[witness].head == Head::Application {
            let pending = &mut self.results.partial.pending;
            let depth = pending.len();
            pending.push((argument, self.graph.child(witness, 1)));
            pending.push((function, self.graph.child(witness, 0)));
            self.proceed_deeper(axiom);
            self.results.partial.pending.truncate(depth);
        }
    }

    /// Goes on past an open question, since a later mismatch would make its answer needless.
    fn proceed_blocked(&mut self, axiom: &Axiom<'a>, blockers: &[NodeId]) {
        if self.witnesses == Witnesses::Enough {
            let before = self.results.partial.blockers.len();
            self.results.partial.blockers.extend_from_slice(blockers);
            self.proceed_deeper(axiom);
            self.results.partial.blockers.truncate(before);
        }
    }

    fn finish(&mut self, axiom: &Axiom<'a>) {
        let Matcher { matches, blockers, values, partial, .. } = self.results;
        if partial.blockers.is_empty() {
            matches.push(Match { axiom: *axiom, first_value: values.len() });
            values.extend_from_slice(&partial.values);
        } else {
            blockers.extend_from_slice(&partial.blockers);
        }
    }

    /// The positions, in order, of the equations that the index cannot rule out.
    fn candidates(&mut self, index: &Index<Axiom<'a>>, node: NodeId) -> Vec<u32> {
        let graph = self.graph;
        let mut arguments: SmallVec<[NodeId; 8]> = graph.children(node).collect();
        arguments.reverse();
        let (mut found, mut paths) = (Vec::new(), vec![(Place::ROOT, arguments)]);
        while self.visits <= MOST_VISITS
            && let Some((place, mut pending)) = paths.pop()
        {
            self.visits += 1;
            let Some(next) = pending.pop() else {
                found.extend_from_slice(index.entries_at(place));
                continue;
            };
            if graph.shape(next).is_none() {
                self.results.blockers.push(next);
            }
            for shape in graph.shapes(next) {
                self.visits += 1;
                let (key, parts) = match graph[shape].ty.shape() {
                    TypeShape::Con(name) => (Key::Con(name), &[][..]),
                    TypeShape::App(..) => (Key::App, &[1, 0][..]),
                    _ => continue,
                };
                let parts = parts.iter().map(|&part| graph.child(shape, part));
                let rest = || pending.iter().copied().chain(parts).collect();
                paths.extend(index.child(place, key).map(|child| (child, rest())));
            }
            paths.extend(index.child(place, Key::Wildcard).map(|child| (child, pending)));
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// Whether `node` is an application that awaits more arguments.
fn is_partial(graph: &Graph<'_>, node: NodeId) -> bool {
    graph[node].head == Head::Application && matches!(graph[node].kind.shape(), TypeShape::App(..))
}
