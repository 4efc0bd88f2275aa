//! The evaluator's memory: cells of one size, which a mark-and-sweep collector reuses.
//!
//! Cells refer to one another by number, so cycles are freed and nothing is dropped recursively.

use super::code::{CodeId, Constant, Level, Tag};

/// The most bytes that an evaluation may keep alive.
pub(super) const MEMORY_LIMIT: usize = 512 << 20;

/// The fewest bytes that are allocated between two collections.
const LEAST_ALLOWANCE: usize = 1 << 20;

/// The address of a cell that holds a value, or the means to compute one.
#[derive(Clone, Copy)]
pub(super) struct Thunk(pub(super) u32);

/// The address of the innermost variable of a scope.
#[derive(Clone, Copy)]
pub(super) struct Scope(pub(super) u32);

/// A value whose outermost layer is known.
#[derive(Clone)]
pub(super) enum Value {
    Constant(Constant),
    /// The scope holds the constructor's proofs, then its fields.
    Data(Tag, Scope),
    Function(CodeId, Scope),
    Proof,
}

#[derive(Clone)]
pub(super) enum Cell {
    Delayed(CodeId, Scope),
    /// Being evaluated, or not in use. To need its value is to loop.
    BlackHole,
    Evaluated(Value),
    Variable(Variable),
}

/// One link of a scope.
#[derive(Clone, Copy)]
pub(super) struct Variable {
    value: Thunk,
    /// How many variables the scope has, with this one.
    count: u32,
    outer: Scope,
    /// A scope further out. Its distances are those of a skew-binary list, which makes looking a
    /// variable up logarithmic.
    shortcut: Scope,
}

pub(super) struct Heap {
    cells: Vec<Cell>,
    free: Vec<u32>,
    /// How many more bytes may be allocated before the next collection.
    allowance: usize,
}

impl Scope {
    pub(super) const EMPTY: Scope = Scope(0);
}

impl Heap {
    pub(super) fn new() -> Heap {
        let outer = Scope::EMPTY;
        let empty = Variable { value: Thunk(outer.0), count: 0, outer, shortcut: outer };
        Heap { cells: vec![Cell::Variable(empty)], free: Vec::new(), allowance: LEAST_ALLOWANCE }
    }

    pub(super) fn allocate(&mut self, cell: Cell) -> Thunk {
        self.note_allocation(size_of::<Cell>());
        if let Some(address) = self.free.pop() {
            self.cells[address as usize] = cell;
            return Thunk(address);
        }
        self.cells.push(cell);
        Thunk(self.cells.len() as u32 - 1)
    }

    pub(super) fn cell(&mut self, thunk: Thunk) -> &mut Cell {
        &mut self.cells[thunk.0 as usize]
    }

    fn innermost(&self, scope: Scope) -> Variable {
        match self.cells[scope.0 as usize] {
            Cell::Variable(variable) => variable,
            _ => unreachable!("only `bind` makes scopes, and they never change"),
        }
    }

    /// `outer` with one more variable.
    pub(super) fn bind(&mut self, outer: Scope, value: Thunk) -> Scope {
        let near = self.innermost(outer);
        let middle = self.innermost(near.shortcut);
        let far = self.innermost(middle.shortcut);
        let equal_spans = near.count - middle.count == middle.count - far.count;
        let shortcut = if equal_spans { middle.shortcut } else { outer };
        let variable = Variable { value, count: near.count + 1, outer, shortcut };
        Scope(self.allocate(Cell::Variable(variable)).0)
    }

    pub(super) fn look_up(&self, scope: Scope, level: Level) -> Thunk {
        let mut variable = self.innermost(scope);
        while variable.count > level + 1 {
            let further = self.innermost(variable.shortcut);
            variable = if further.count > level { further } else { self.innermost(variable.outer) };
        }
        variable.value
    }

    /// Brings the next collection nearer.
    pub(super) fn note_allocation(&mut self, bytes: usize) {
        self.allowance = self.allowance.saturating_sub(bytes);
    }

    pub(super) fn is_collection_due(&self) -> bool {
        self.allowance == 0
    }

    /// Frees every cell that the given addresses do not reach, and returns the bytes that remain in
    /// use, with the `other_bytes` that are held outside the heap.
    pub(super) fn collect(&mut self, mut reached: Vec<u32>, other_bytes: usize) -> usize {
        let mut live = vec![false; self.cells.len()];
        let mut live_bytes = other_bytes;
        reached.push(Scope::EMPTY.0);
        while let Some(address) = reached.pop() {
            if !std::mem::replace(&mut live[address as usize], true) {
                live_bytes += self.cells[address as usize].trace(&mut reached);
            }
        }
        self.free.clear();
        for address in (0..live.len()).rev().filter(|&address| !live[address]) {
            self.cells[address] = Cell::BlackHole;
            self.free.push(address as u32);
        }
        // A sweep visits every cell, so the free ones should be used up before the next.
        let free_bytes = self.free.len() * size_of::<Cell>();
        self.allowance = LEAST_ALLOWANCE.max(live_bytes / 2).max(free_bytes);
        live_bytes
    }
}

impl Cell {
    /// Adds the addresses that it holds to `reached`, and returns its size.
    fn trace(&self, reached: &mut Vec<u32>) -> usize {
        match self {
            Cell::Delayed(_, scope)
            | Cell::Evaluated(Value::Data(_, scope) | Value::Function(_, scope)) => {
                reached.push(scope.0);
            }
            Cell::Variable(variable) => reached.extend([variable.value.0, variable.outer.0]),
            Cell::Evaluated(Value::Constant(constant)) => {
                return size_of::<Cell>() + constant.extra_bytes();
            }
            Cell::BlackHole | Cell::Evaluated(Value::Proof) => {}
        }
        size_of::<Cell>()
    }
}
