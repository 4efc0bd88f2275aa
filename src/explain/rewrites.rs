//! Reads a coercion as a sequence of rewrites, each of one part of a type by one rule.
//!
//! Symmetry is pushed inward and congruence becomes the context of a rewrite, so `F (g ; sym h)`
//! reads as `g`, then `h` backwards, both under `F _`. The sequence is lazy, since a small graph
//! may stand for 2^100 rewrites, and it can be read from either end.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, BuiltInRule, Coercion, CoercionShape};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many of the layers around a rewrite are kept. More would not fit on a line.
const MOST_LAYERS: usize = 12;

/// Which way a proof is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub(super) fn reversed(self) -> Direction {
        match self {
            Direction::Forward => Direction::Backward,
            Direction::Backward => Direction::Forward,
        }
    }
}

/// One part of a congruence. Those to its left are already rewritten, and those to its right not.
#[derive(Clone, Copy)]
pub(super) struct Layer<'a> {
    pub(super) congruence: Coercion<'a>,
    pub(super) direction: Direction,
    pub(super) position: usize,
}

/// One use of a rule: a given, an axiom, or a part taken out of another proof.
pub(super) struct Rewrite<'a> {
    pub(super) rule: Coercion<'a>,
    pub(super) direction: Direction,
    /// The innermost layers around the rewritten part, from the outside in.
    pub(super) layers: Vec<Layer<'a>>,
    /// How many layers there are in all.
    pub(super) depth: usize,
}

/// A subproof that is yet to be read.
#[derive(Clone, Copy)]
struct Task<'a> {
    proof: Coercion<'a>,
    direction: Direction,
    /// How many of the current layers are around it.
    depth: usize,
    /// The layer that it adds to those.
    layer: Option<Layer<'a>>,
}

/// The subproofs that are not read in the usual way.
pub(super) struct Reading<'a> {
    pub(super) arena: Arena<'a>,
    /// These count as rules.
    pub(super) named: FxHashSet<Coercion<'a>>,
    /// These rewrite nothing.
    pub(super) silent: FxHashSet<Coercion<'a>>,
}

/// The rewrites of a proof.
pub(super) struct Rewrites<'s, 'a> {
    reading: &'s Reading<'a>,
    whole: Coercion<'a>,
    order: Direction,
    tasks: Vec<Task<'a>>,
    layers: Vec<Layer<'a>>,
}

impl<'s, 'a> Rewrites<'s, 'a> {
    /// From the first rewrite to the last, or with [`Direction::Backward`] from the last.
    pub(super) fn new(proof: Coercion<'a>, order: Direction, reading: &'s Reading<'a>) -> Self {
        let first = Task { proof, direction: Direction::Forward, depth: 0, layer: None };
        Rewrites { reading, whole: proof, order, tasks: vec![first], layers: Vec::new() }
    }

    /// Schedules the parts of a proof, so that the next one to read is on top.
    fn open(&mut self, proof: Coercion<'a>, direction: Direction) {
        let plain = Task { proof, direction, depth: self.layers.len(), layer: None };
        let first = self.tasks.len();
        self.tasks.extend(proof.parts().enumerate().map(|(position, part)| match proof.shape() {
            CoercionShape::Sym(_) => Task { proof: part, direction: direction.reversed(), ..plain },
            CoercionShape::Trans(..) => Task { proof: part, ..plain },
            _ => {
                let layer = Some(Layer { congruence: proof, direction, position });
                Task { proof: part, layer, ..plain }
            }
        }));
        let is_chain = matches!(proof.shape(), CoercionShape::Trans(..));
        let parts_run = if is_chain { direction } else { Direction::Forward };
        if parts_run == self.order {
            self.tasks[first..].reverse();
        }
    }
}

impl<'a> Iterator for Rewrites<'_, 'a> {
    type Item = Rewrite<'a>;

    fn next(&mut self) -> Option<Rewrite<'a>> {
        loop {
            let Task { proof, direction, depth, layer } = self.tasks.pop()?;
            let Reading { arena, named, silent } = self.reading;
            if silent.contains(&proof) {
                continue;
            }
            self.layers.truncate(depth);
            self.layers.extend(layer);
            if is_rule(*arena, proof) || proof != self.whole && named.contains(&proof) {
                let depth = self.layers.len();
                let layers = self.layers[depth.saturating_sub(MOST_LAYERS)..].to_vec();
                return Some(Rewrite { rule: proof, direction, layers, depth });
            }
            self.open(proof, direction);
        }
    }
}

/// Whether a proof is one rewrite, and not a chain or a congruence.
fn is_rule<'a>(arena: Arena<'a>, proof: Coercion<'a>) -> bool {
    use BuiltInRule::{Apply, Close, Lift, Sub};
    use CoercionShape::{Axiom, Inst, Left, Right, Var};
    match arena.as_rule(proof) {
        Some(rule) => !matches!(rule, Sub(_) | Lift(..) | Apply(..) | Close(_)),
        None => matches!(proof.shape(), Var(_) | Axiom(..) | Left(_) | Right(_) | Inst(..)),
    }
}

/// Counts the rewrites of proofs without reading them. Counts saturate.
pub(super) struct Lengths<'a> {
    arena: Arena<'a>,
    known: FxHashMap<Coercion<'a>, u64>,
}

impl<'a> Lengths<'a> {
    pub(super) fn new(arena: Arena<'a>) -> Lengths<'a> {
        Lengths { arena, known: FxHashMap::default() }
    }

    /// The subproofs of more than `length` rewrites that a proof uses more than once, either way.
    pub(super) fn shared(&mut self, proof: Coercion<'a>, length: u64) -> FxHashSet<Coercion<'a>> {
        let (mut seen, mut shared) = (FxHashSet::default(), FxHashSet::default());
        let mut pending = vec![proof];
        while let Some(part) = pending.pop() {
            if matches!(part.shape(), CoercionShape::Sym(_)) || seen.insert(part) {
                pending.extend(part.parts());
            } else if self.of(part) > length {
                shared.insert(part);
            }
        }
        shared
    }

    pub(super) fn of(&mut self, proof: Coercion<'a>) -> u64 {
        let is_rule = is_rule(self.arena, proof);
        match (self.arena.as_rule(proof), self.known.get(&proof)) {
            (Some(BuiltInRule::Phantom(left, right)), _) => return u64::from(left != right),
            _ if is_rule && proof.uses() > 0 => return 1,
            (_, Some(&known)) => return known,
            _ => {}
        }
        let inside = deeper(|| proof.parts().map(|it| self.of(it)).fold(0, u64::saturating_add));
        let length = if is_rule { inside.min(1) } else { inside };
        self.known.insert(proof, length);
        length
    }
}
