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

#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Reduce this node, or pass its demand on.
    Visit(NodeId),
    /// If this family application is still stuck, its arguments are needed in full.
    GiveUpOn(NodeId),
    /// This application's reducts may go round in a circle, so its whole class is needed.
    Spread(NodeId),
}

/// The least number of visits for which a task is postponed.
const PATIENCE: usize = 64;

/// The queues keep the tasks that are done, so that a [`Mark`] is only a few positions.
#[derive(Default)]
pub(super) struct Agenda {
    states: Vec<State>,
    /// Earlier demands, for undoing.
    trail: Vec<(NodeId, Demands)>,
    visits: Vec<NodeId>,
    visits_done: usize,
    /// Tasks that may turn out needless, each with the number of visits after which it is due.
    postponed: Vec<(Task, usize)>,
    postponed_done: usize,
}

#[derive(Clone, Copy, Default)]
struct Demands {
    own: Demand,
    /// What has been demanded of its whole class.
    spread: Demand,
}

#[derive(Clone, Copy, Default)]
struct State {
    demands: Demands,
    /// Where in `visits` it was last put.
    position: u32,
}

/// A state to come back to. The default is the empty agenda.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    trail: usize,
    visits: usize,
    visits_done: usize,
    postponed: usize,
    postponed_done: usize,
}

impl Agenda {
    pub(super) fn demand_on(&self, node: NodeId) -> Demand {
        self.states.get(node.index()).map_or(Demand::Nothing, |state| state.demands.own)
    }

    /// The nodes that are in demand. Some come more than once.
    pub(super) fn demanded(&self) -> impl Iterator<Item = NodeId> {
        self.trail.iter().map(|&(node, ..)| node)
    }

    /// Raises the demand on `node` to `demand`, if it is lower.
    pub(super) fn raise(&mut self, node: NodeId, demand: Demand) {
        if self.demand_on(node) < demand {
            self.change(node).own = demand;
            self.revisit(node);
        }
    }

    /// What has been demanded of the whole class of `node`, which is in demand.
    pub(super) fn spread_at(&self, node: NodeId) -> Demand {
        self.states[node.index()].demands.spread
    }

    pub(super) fn note_spread(&mut self, node: NodeId, demand: Demand) {
        let demands = self.change(node);
        demands.spread = demands.spread.max(demand);
    }

    fn change(&mut self, node: NodeId) -> &mut Demands {
        if self.states.len() <= node.index() {
            self.states.resize(node.index() + 64, State::default());
        }
        let demands = &mut self.states[node.index()].demands;
        self.trail.push((node, *demands));
        demands
    }

    /// Has `node` visited again, if it is in demand and not in the queue already.
    pub(super) fn revisit(&mut self, node: NodeId) {
        let Some(state) = self.states.get_mut(node.index()) else { return };
        let position = state.position as usize;
        let is_queued = position >= self.visits_done && self.visits.get(position) == Some(&node);
        if state.demands.own != Demand::Nothing && !is_queued {
            state.position = self.visits.len() as u32;
            self.visits.push(node);
        }
    }

    /// Lets the visits go first for a while. In `If c x y`, `c` gets its chance before `x` and `y`.
    pub(super) fn postpone(&mut self, task: Task) {
        self.postponed.push((task, 2 * self.visits.len() + PATIENCE));
    }

    pub(super) fn next_task(&mut self) -> Option<Task> {
        let visit = self.visits.get(self.visits_done);
        match self.postponed.get(self.postponed_done) {
            Some(&(task, deadline)) if visit.is_none() || deadline <= self.visits_done => {
                self.postponed_done += 1;
                Some(task)
            }
            _ => visit.map(|&node| {
                self.visits_done += 1;
                Task::Visit(node)
            }),
        }
    }

    pub(super) fn tasks_left(&self) -> usize {
        self.visits.len() - self.visits_done + self.postponed.len() - self.postponed_done
    }

    pub(super) fn is_done(&self) -> bool {
        self.tasks_left() == 0
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            trail: self.trail.len(),
            visits: self.visits.len(),
            visits_done: self.visits_done,
            postponed: self.postponed.len(),
            postponed_done: self.postponed_done,
        }
    }

    pub(super) fn undo(&mut self, mark: Mark) {
        for (node, demands) in self.trail.drain(mark.trail..).rev() {
            self.states[node.index()].demands = demands;
        }
        self.visits.truncate(mark.visits);
        self.postponed.truncate(mark.postponed);
        (self.visits_done, self.postponed_done) = (mark.visits_done, mark.postponed_done);
    }

    pub(super) fn clear(&mut self) {
        self.undo(Mark::default());
    }
}
