//! Chooses the types and coercions that are named and written once, so that text is linear in
//! the graph.
//!
//! References are counted first. A node then becomes a part if it is large and has several, or if
//! writing it in place would nest too deep. In Core text a part without variables belongs to the
//! whole program, and any other to one declaration.
//!
//! Nobody reads a proof of thousands of steps from end to end. A declaration that has one is a
//! *listing*: all that it uses twice is a part, and each part is one short line.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::form::{Form, Node, Nodes, Notation};
use crate::limits::deeper;
use crate::{Arena, CoercionShape, Table, TypeShape};

/// A proof with more distinct steps than this makes its declaration a listing.
const LONGEST_READABLE: usize = 1000;

/// The most that is written in place.
struct Bounds {
    /// Symbols, at each use of a node that has several.
    repeated: u16,
    symbols: u16,
    levels: u16,
}

const READABLE: Bounds = Bounds { repeated: 20, symbols: u16::MAX, levels: 20_000 };
const LISTING: Bounds = Bounds { repeated: 1, symbols: 12, levels: u16::MAX };

/// Where a part is defined.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Home {
    /// At the top level.
    Program,
    /// After the declaration at hand.
    Declaration,
}

/// The name of a part.
#[derive(Clone, Copy)]
pub(crate) struct Label {
    series: Series,
    number: u32,
}

/// Labels are numbered apart for each sort of node and of home.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Series {
    SharedType,
    SharedProof,
    LocalType,
    LocalProof,
}

impl Label {
    /// `#1` or `&1` at the top level, and `#t1` or `&c1` in a declaration.
    pub(crate) fn write_to(self, text: &mut String) {
        *text += match self.series {
            Series::SharedType => "#",
            Series::SharedProof => "&",
            Series::LocalType => "#t",
            Series::LocalProof => "&c",
        };
        *text += itoa::Buffer::new().format(self.number);
    }

    pub(crate) fn text(self) -> String {
        let mut text = String::new();
        self.write_to(&mut text);
        text
    }
}

/// What a node adds to the text around it.
#[derive(Clone, Copy)]
struct Extent {
    symbols: u16,
    levels: u16,
}

const ONE_SYMBOL: Extent = Extent { symbols: 1, levels: 1 };

#[derive(Clone, Copy)]
enum Choice {
    Pending { is_shared: bool },
    InPlace(Extent),
    Named(Label),
}

/// A small number, different for each node.
fn key(node: Node<'_>) -> usize {
    match node {
        Node::Type(ty) => 3 * ty.index(),
        Node::Refl(ty) => 3 * ty.index() + 1,
        Node::Coercion(proof) => 3 * proof.index() + 2,
    }
}

/// The parts of one program or message.
pub(crate) struct Parts<'a> {
    arena: Arena<'a>,
    notation: Notation,
    /// The number of the declaration at hand.
    current: usize,
    /// By [`key`], the nodes whose home is the program, and those of each declaration.
    closed: Table<Choice>,
    local: Vec<FxHashMap<usize, Choice>>,
    /// How many distinct coercions have been counted.
    steps: usize,
    /// The numbers of the declarations that are listings, in order.
    listings: Vec<usize>,
    /// How many labels each series has given out.
    numbers: [u32; 4],
    /// Parts that have a label but no definition yet, each after those that it mentions.
    undefined_shared: VecDeque<(Label, Node<'a>)>,
    undefined_local: VecDeque<(Label, Node<'a>)>,
}

impl<'a> Parts<'a> {
    pub(crate) fn new(arena: Arena<'a>, notation: Notation) -> Parts<'a> {
        Parts {
            arena,
            notation,
            current: 0,
            closed: Table::default(),
            local: Vec::new(),
            steps: 0,
            listings: Vec::new(),
            numbers: [0; 4],
            undefined_shared: VecDeque::new(),
            undefined_local: VecDeque::new(),
        }
    }

    /// Says which declaration is being counted or written.
    pub(crate) fn enter_declaration(&mut self, number: usize) {
        self.current = number;
        self.numbers[Series::LocalType as usize..].fill(0);
    }

    /// Records one reference to `node`. All counting comes before the first [`Parts::label`].
    pub(crate) fn count(&mut self, node: impl Into<Node<'a>>) {
        let before = self.steps;
        self.count_and_place(node.into());
        if self.steps - before > LONGEST_READABLE && self.notation == Notation::Exact {
            self.listings.push(self.current);
        }
    }

    /// Whether the current declaration is a listing.
    pub(crate) fn is_listing(&self) -> bool {
        self.listings.binary_search(&self.current).is_ok()
    }

    /// The name to write for `node`, if it is a part.
    pub(crate) fn label(&mut self, node: Node<'a>) -> Option<Label> {
        if let Choice::Named(label) = self.choose(node) { Some(label) } else { None }
    }

    /// The form of a node that is written in place, and not by its label.
    pub(crate) fn form_in_place(&mut self, node: Node<'a>) -> Option<Form<'a>> {
        self.label(node).is_none().then(|| node.form(self.arena, self.notation))
    }

    /// The two links of a chain that is written in place.
    pub(crate) fn links_in_place(&mut self, node: Node<'a>) -> Option<[Node<'a>; 2]> {
        let Node::Coercion(proof) = node else { return None };
        let CoercionShape::Trans(first, second) = proof.shape() else { return None };
        self.label(node).is_none().then(|| [first.into(), second.into()])
    }

    /// The head of `function last`, and the arguments that may be written in one row after it.
    pub(crate) fn spine_in_place(
        &mut self,
        mut function: Node<'a>,
        last: Node<'a>,
    ) -> (Node<'a>, Nodes<'a>) {
        let mut arguments = Nodes::from_slice(&[last]);
        while let Some((inner, argument)) = function.unapply(self.notation)
            && match self.form_in_place(function) {
                Some(Form::Refl(ty)) => self.label(ty.into()).is_none(),
                form => matches!(form, Some(Form::Apply(..))),
            }
        {
            arguments.push(argument);
            function = inner;
        }
        arguments.reverse();
        (function, arguments)
    }

    /// The next top-level part that needs its definition written.
    pub(crate) fn next_shared(&mut self) -> Option<(Label, Node<'a>)> {
        self.undefined_shared.pop_front()
    }

    /// The next part of the current declaration that needs its definition written.
    pub(crate) fn next_local(&mut self) -> Option<(Label, Node<'a>)> {
        self.undefined_local.pop_front()
    }

    /// A variable or constructor is never a part, and so common that it gets no entry.
    fn home_of_leaf(&self, node: Node<'a>) -> Option<Home> {
        let Node::Type(ty) = node else { return None };
        match ty.shape() {
            TypeShape::Var(_) => Some(Home::Declaration),
            TypeShape::Con(_) | TypeShape::Bound(_) => Some(Home::Program),
            _ => None,
        }
    }

    fn record(&mut self, node: Node<'a>, home: Home, choice: Choice) {
        if home == Home::Program {
            return self.closed.set(key(node), choice);
        }
        if self.local.len() <= self.current {
            self.local.resize_with(self.current + 1, FxHashMap::default);
        }
        self.local[self.current].insert(key(node), choice);
    }

    #[inline]
    fn find(&self, node: Node<'a>) -> Option<(Home, Choice)> {
        match self.closed.get(key(node)) {
            Some(choice) => Some((Home::Program, choice)),
            None => Some((Home::Declaration, *self.local.get(self.current)?.get(&key(node))?)),
        }
    }

    fn count_and_place(&mut self, node: Node<'a>) -> Home {
        if let Some(home) = self.home_of_leaf(node) {
            return home;
        }
        let (home, is_shared) = match self.find(node) {
            Some((home, Choice::Pending { is_shared: false })) => (home, true),
            Some((home, _)) => return home,
            None => (self.count_children(node), false),
        };
        self.record(node, home, Choice::Pending { is_shared });
        home
    }

    /// Counts what a new node mentions, which tells its home.
    fn count_children(&mut self, node: Node<'a>) -> Home {
        self.steps += usize::from(matches!(node, Node::Coercion(_)));
        let form = node.form(self.arena, self.notation);
        let is_local = self.notation == Notation::Informal
            || matches!(form, Form::Given(_) | Form::ForallCongruence(..));
        let mut home = if is_local { Home::Declaration } else { Home::Program };
        deeper(|| form.for_each_child(|child| home = home.max(self.count_and_place(child))));
        home
    }

    #[inline]
    fn choose(&mut self, node: Node<'a>) -> Choice {
        match self.home_of_leaf(node).is_none().then(|| self.find(node)).flatten() {
            Some((home, Choice::Pending { is_shared })) => self.decide(node, home, is_shared),
            Some((_, choice)) => choice,
            None => Choice::InPlace(ONE_SYMBOL),
        }
    }

    fn decide(&mut self, node: Node<'a>, home: Home, is_shared: bool) -> Choice {
        let extent = deeper(|| self.measure(node));
        let most = if self.is_listing() { LISTING } else { READABLE };
        let most_symbols = if is_shared { most.repeated } else { most.symbols };
        let choice = if extent.symbols > most_symbols || extent.levels > most.levels {
            Choice::Named(self.new_part(node, home))
        } else {
            Choice::InPlace(extent)
        };
        self.record(node, home, choice);
        choice
    }

    fn measure(&mut self, node: Node<'a>) -> Extent {
        let form = node.form(self.arena, self.notation);
        let mut total = Extent { symbols: u16::from(!matches!(form, Form::Apply(..))), levels: 1 };
        form.for_each_child(|child| {
            let extent = match self.choose(child) {
                Choice::InPlace(extent) => extent,
                Choice::Named(_) | Choice::Pending { .. } => ONE_SYMBOL,
            };
            total.symbols = total.symbols.saturating_add(extent.symbols);
            total.levels = total.levels.max(extent.levels.saturating_add(1));
        });
        total
    }

    fn new_part(&mut self, node: Node<'a>, home: Home) -> Label {
        let (series, undefined) = match (home, node) {
            (Home::Program, Node::Type(_)) => (Series::SharedType, &mut self.undefined_shared),
            (Home::Program, _) => (Series::SharedProof, &mut self.undefined_shared),
            (Home::Declaration, Node::Type(_)) => (Series::LocalType, &mut self.undefined_local),
            (Home::Declaration, _) => (Series::LocalProof, &mut self.undefined_local),
        };
        let number = &mut self.numbers[series as usize];
        *number += 1;
        let label = Label { series, number: *number };
        undefined.push_back((label, node));
        label
    }
}
