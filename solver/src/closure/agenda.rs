//! Which nodes have to be reduced, how far, and in what order.
//!
//! The order is first come, first served, so an endless reduction cannot starve another.

use super::graph::NodeId;

/// How much of a type is needed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Demand {
    #[default]
    Nothing,
    /// Its outermost constructor.
    Head,
    /// Its normal form.
    Whole,
}

pub(super) enum Task {
    /// Reduce this node, or pass its demand on.
    Visit(NodeId),
    /// If this family application is still stuck, its arguments are needed in full.
    GiveUpOn(NodeId),
}

/// The least number of visits for which a stuck application's arguments are left alone.
const PATIENCE: usize = 64;

/// The queues keep the tasks that are done, so that a [`Mark`] is only a few positions.
#[derive(Default)]
pub(super) struct Agenda {
    states: Vec<State>,
    /// Earlier demands, for undoing.
    trail: Vec<(NodeId, Demand)>,
    visits: Vec<NodeId>,
    visits_done: usize,
    /// Stuck applications, each with the number of visits after which it must have its turn.
    stuck: Vec<(NodeId, usize)>,
    stuck_done: usize,
}

#[derive(Clone, Copy, Default)]
struct State {
    demand: Demand,
    /// Where in `visits` it was last put.
    position: u32,
}

/// A state to come back to. The default is the empty agenda.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    trail: usize,
    visits: usize,
    visits_done: usize,
    stuck: usize,
    stuck_done: usize,
}

impl Agenda {
    pub(super) fn demand_on(&self, node: NodeId) -> Demand {
        self.states.get(node.index()).map_or(Demand::Nothing, |state| state.demand)
    }

    /// The nodes that are in demand. One whose demand was raised twice comes twice.
    pub(super) fn demanded(&self) -> impl Iterator<Item = NodeId> {
        self.trail.iter().map(|&(node, ..)| node)
    }

    /// Raises the demand on `node` to `demand`, if it is lower.
    pub(super) fn raise(&mut self, node: NodeId, demand: Demand) {
        let before = self.demand_on(node);
        if before < demand {
            if self.states.len() <= node.index() {
                self.states.resize(node.index() + 64, State::default());
            }
            self.trail.push((node, before));
            self.states[node.index()].demand = demand;
            self.revisit(node);
        }
    }

    /// Has `node` visited again, if it is in demand and not in the queue already.
    pub(super) fn revisit(&mut self, node: NodeId) {
        let Some(state) = self.states.get_mut(node.index()) else { return };
        let position = state.position as usize;
        let is_queued = position >= self.visits_done && self.visits.get(position) == Some(&node);
        if state.demand != Demand::Nothing && !is_queued {
            state.position = self.visits.len() as u32;
            self.visits.push(node);
        }
    }

    /// Notes that `node` is stuck for now. In `If c x y`, `c` gets its chance before `x` and `y`.
    pub(super) fn postpone(&mut self, node: NodeId) {
        self.stuck.push((node, 2 * self.visits.len() + PATIENCE));
    }

    pub(super) fn next_task(&mut self) -> Option<Task> {
        let visit = self.visits.get(self.visits_done);
        match self.stuck.get(self.stuck_done) {
            Some(&(node, deadline)) if visit.is_none() || deadline <= self.visits_done => {
                self.stuck_done += 1;
                Some(Task::GiveUpOn(node))
            }
            _ => visit.map(|&node| {
                self.visits_done += 1;
                Task::Visit(node)
            }),
        }
    }

    pub(super) fn tasks_left(&self) -> usize {
        self.visits.len() - self.visits_done + self.stuck.len() - self.stuck_done
    }

    pub(super) fn is_done(&self) -> bool {
        self.tasks_left() == 0
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            trail: self.trail.len(),
            visits: self.visits.len(),
            visits_done: self.visits_done,
            stuck: self.stuck.len(),
            stuck_done: self.stuck_done,
        }
    }

    pub(super) fn undo(&mut self, mark: Mark) {
        for (node, demand) in self.trail.drain(mark.trail..).rev() {
            self.states[node.index()].demand = demand;
        }
        self.visits.truncate(mark.visits);
        self.stuck.truncate(mark.stuck);
        (self.visits_done, self.stuck_done) = (mark.visits_done, mark.stuck_done);
    }

    pub(super) fn clear(&mut self) {
        self.undo(Mark::default());
    }
}
