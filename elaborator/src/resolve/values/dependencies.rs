//! Notes which bindings mention which, and cuts a block of bindings into groups.
//!
//! No set of free variables is ever built. The blocks whose right-hand sides are being resolved
//! form a stack, and each knows the binding that it is in. So an occurrence adds one edge to the
//! block that binds it, however deeply it is nested. For `MonoLocalBinds`, one number suffices: the
//! least depth at which a variable that is not closed, and has been mentioned, was bound.

use coax_core_ir::Arena;

use crate::resolve::components::Components;
use crate::resolved::{Binding, ExprShape, Group, Unit};

/// What a mention of a variable means for the bindings around it.
#[derive(Clone, Copy)]
pub(crate) struct Attachment {
    /// The bindings deeper than this are not closed if they mention it.
    depth: usize,
    /// Its block and its position there, while that block is on the stack.
    binder: Option<(usize, usize)>,
}

/// The depth of a variable that leaves every binding closed.
const CLOSED: usize = usize::MAX;

impl Attachment {
    pub(super) fn top_level(position: usize) -> Attachment {
        Attachment { depth: CLOSED, binder: Some((0, position)) }
    }
}

pub(crate) struct Dependencies {
    /// The top level is always the first.
    blocks: Vec<Block>,
    least_depth: usize,
}

/// What is known of the bindings of one block, by their positions.
#[derive(Default)]
pub(super) struct Block {
    current: Option<usize>,
    edges: Vec<(usize, usize)>,
    facts: Vec<Facts>,
}

#[derive(Clone, Copy, Default)]
struct Facts {
    /// It mentions a variable from outside the block that is not closed.
    is_open: bool,
    /// Whether its variable is closed, once that is known.
    is_closed_variable: Option<bool>,
}

impl Dependencies {
    pub(crate) fn new() -> Dependencies {
        Dependencies { blocks: vec![Block::default()], least_depth: CLOSED }
    }

    /// The attachment of a variable that a pattern or a type binds now.
    pub(crate) fn here(&self) -> Attachment {
        Attachment { depth: self.blocks.len(), binder: None }
    }

    pub(crate) fn mention(&mut self, attachment: Attachment) {
        self.least_depth = self.least_depth.min(attachment.depth);
        if let Some((block, target)) = attachment.binder {
            let block = &mut self.blocks[block];
            block.edges.extend(block.current.map(|current| (current, target)));
        }
    }

    pub(super) fn open_block(&mut self) {
        self.blocks.push(Block::default());
    }

    /// Takes the innermost block off the stack. The top level stays there, emptied.
    pub(super) fn close_block(&mut self) -> Block {
        let block = std::mem::take(self.innermost());
        self.blocks.truncate((self.blocks.len() - 1).max(1));
        block
    }

    /// The attachment of a variable of the innermost block.
    pub(super) fn sibling(&self, position: usize) -> Attachment {
        let block = self.blocks.len() - 1;
        let facts = self.blocks[block].facts.get(position);
        let is_closed = facts.is_some_and(|facts| facts.is_closed_variable == Some(true));
        Attachment {
            depth: if is_closed { CLOSED } else { block + 1 },
            binder: Some((block, position)),
        }
    }

    /// The attachment of a variable whose block has just been closed.
    pub(super) fn settled(&self, block: &Block, position: usize) -> Attachment {
        if block.is_closed_variable(position) {
            Attachment { depth: CLOSED, binder: None }
        } else {
            self.here()
        }
    }

    /// Starts on the signature or the value of a binding. Gives what ending it needs back.
    pub(super) fn begin(&mut self, position: usize) -> usize {
        let block = self.innermost();
        block.current = Some(position);
        if block.facts.len() <= position {
            block.facts.resize(position + 1, Facts::default());
        }
        std::mem::replace(&mut self.least_depth, CLOSED)
    }

    /// A variable with a signature is closed if that mentions no type variable from outside.
    pub(super) fn end_signature(&mut self, outer: usize) {
        let (position, is_open) = self.end(outer);
        self.innermost().facts[position].is_closed_variable = Some(!is_open);
    }

    pub(super) fn end_value(&mut self, outer: usize) {
        let (position, is_open) = self.end(outer);
        let block = self.innermost();
        let facts = &mut block.facts[position];
        facts.is_open = is_open;
        if !is_open && block.edges.last().is_none_or(|&(from, _)| from != position) {
            facts.is_closed_variable.get_or_insert(true);
        }
    }

    fn end(&mut self, outer: usize) -> (usize, bool) {
        let is_open = self.least_depth < self.blocks.len();
        self.least_depth = self.least_depth.min(outer);
        (self.innermost().current.take().expect("a binding has begun"), is_open)
    }

    fn innermost(&mut self) -> &mut Block {
        self.blocks.last_mut().expect("the top level is never taken off")
    }
}

impl Block {
    /// Each mention, as the positions of the binding that has it and of the one that it names.
    pub(super) fn edges(&self) -> &[(usize, usize)] {
        &self.edges
    }

    fn is_closed_variable(&self, position: usize) -> bool {
        self.facts[position].is_closed_variable == Some(true)
    }

    /// The units in dependency order, each with the position of one of its bindings.
    pub(super) fn units<'a>(
        &mut self,
        arena: Arena<'a>,
        bindings: &[Binding<'a>],
    ) -> Vec<(usize, Unit<'a>)> {
        // The edges between pattern synonyms stay too, so that a cycle of them shows.
        let is_matcher = |at: usize| matches!(bindings[at].value.shape, ExprShape::Matcher(_));
        let counts = |&(from, to): &(usize, usize)| {
            bindings[to].signature.is_none() || is_matcher(from) && is_matcher(to)
        };
        let inferred_edges = || self.edges.iter().copied().filter(counts);
        let components = Components::new(bindings.len(), inferred_edges());
        let mut is_recursive = vec![false; bindings.len()];
        for (from, to) in inferred_edges() {
            is_recursive[to] |= components.of(from) == components.of(to);
        }
        self.edges.sort_unstable();
        let units = components.iter().map(|members| {
            let closed = members.iter().all(|&member| self.mentions_only_closed(member));
            for &member in members {
                self.facts[member].is_closed_variable.get_or_insert(closed);
            }
            let bindings = arena.collect(members.iter().map(|&member| bindings[member]));
            (members[0], Unit { bindings, recursive: is_recursive[members[0]], closed })
        });
        units.collect()
    }

    /// A variable that is still undecided is of the same unit, and so does not count.
    fn mentions_only_closed(&self, position: usize) -> bool {
        let first = self.edges.partition_point(|&(from, _)| from < position);
        let mut edges = self.edges[first..].iter().take_while(|&&(from, _)| from == position);
        !self.facts[position].is_open
            && edges.all(|&(_, to)| self.facts[to].is_closed_variable != Some(false))
    }

    /// The groups of a local block, in dependency order.
    pub(super) fn groups<'a>(
        &mut self,
        arena: Arena<'a>,
        bindings: &[Binding<'a>],
    ) -> &'a [Group<'a>] {
        let components = Components::new(bindings.len(), self.edges.iter().copied());
        let mut units = self.units(arena, bindings);
        units.sort_by_key(|&(member, _)| components.of(member));
        let groups = units.chunk_by(|left, right| components.of(left.0) == components.of(right.0));
        let groups =
            groups.map(|units| Group { units: arena.collect(units.iter().map(|&(_, unit)| unit)) });
        arena.slice(&groups.collect::<Vec<_>>())
    }
}
