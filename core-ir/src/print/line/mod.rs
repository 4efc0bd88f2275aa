//! Writes types and coercions for a message or a listing. That is one line, so there is no layout to choose.
//!
//! Each side has room for so many characters, and what comes after that becomes `…`.

mod applications;
mod forms;

use super::form::{Level, Node};
use super::{Label, Parts, Variables};
use crate::limits::deeper;
use crate::{Arena, Equation, Name, Role};

/// A name may run this far past the end of the room before it is cut.
const OVERDRAFT: usize = 80;

/// How much is shown of what only Core has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    /// All that the reader of Core text needs.
    Exact,
    Core,
    Source,
}

/// Defines the parts that `next` yields, in Core text, each on one line that starts with `keyword`.
pub(crate) fn list_parts<'a>(
    variables: &mut Variables<'a>,
    parts: &mut Parts<'a>,
    next: fn(&mut Parts<'a>) -> Option<(Label, Node<'a>)>,
    keyword: &str,
    text: &mut String,
) {
    let mut line = Line::new(variables, parts, &|_| 0, Detail::Exact);
    (line.text, line.end) = (std::mem::take(text), usize::MAX);
    while let Some(part) = next(line.parts) {
        line.define(keyword, part);
        line.text.push('\n');
    }
    *text = line.text;
}

/// A line that is being written.
pub(super) struct Line<'p, 'a> {
    pub(super) text: String,
    /// Whether anything was left out.
    pub(super) is_elided: bool,
    arena: Arena<'a>,
    variables: &'p mut Variables<'a>,
    parts: &'p mut Parts<'a>,
    hidden: &'p dyn Fn(Name) -> usize,
    detail: Detail,
    /// The length of text at which the room ends, less the punctuation that is still to come.
    end: usize,
    /// How many `forall`s enclose the node being written, within its part.
    foralls: usize,
}

impl<'p, 'a> Line<'p, 'a> {
    pub(super) fn new(
        variables: &'p mut Variables<'a>,
        parts: &'p mut Parts<'a>,
        hidden: &'p dyn Fn(Name) -> usize,
        detail: Detail,
    ) -> Self {
        let (text, arena) = (String::with_capacity(64), variables.arena);
        Line { text, is_elided: false, arena, variables, parts, hidden, detail, end: 0, foralls: 0 }
    }

    /// One node or the sides of an equation at `role`, and then the definitions of the parts that they name.
    pub(super) fn sides(&mut self, sides: &[Node<'a>], role: Role, room: usize) {
        let (marks, level) =
            if sides.len() == 1 { (["", ""], Level::Chain) } else { self.relation(role) };
        for (mark, &side) in marks.into_iter().zip(sides) {
            self.text += mark;
            self.end = self.text.len().saturating_add(room);
            self.node(side, level);
        }
        while let Some(part) = self.parts.next_local() {
            self.define(" where ", part);
        }
    }

    fn define(&mut self, keyword: &str, (label, node): (Label, Node<'a>)) {
        self.text += keyword;
        label.write_to(&mut self.text);
        self.text += " = ";
        self.written_out(node, Level::Chain);
    }

    fn is_exact(&self) -> bool {
        self.detail == Detail::Exact
    }

    /// What comes before each side of an equation, and how tightly the sides must bind.
    fn relation(&self, role: Role) -> ([&'static str; 2], Level) {
        match (role, self.detail) {
            (Role::Nominal, _) => (["", " ~ "], Level::Infix),
            (Role::Representational, Detail::Source) => (["Coercible ", " "], Level::Atom),
            (Role::Representational, _) => (["", " ~R "], Level::Infix),
            (Role::Phantom, _) => (["", " ~P "], Level::Infix),
        }
    }

    fn equation_then(&mut self, role: Role, Equation { left, right }: Equation<'a>, after: &str) {
        let ([before, middle], level) = self.relation(role);
        self.text += before;
        self.node_then(left, level, middle);
        self.node_then(right, level, after);
    }

    fn is_full(&self) -> bool {
        self.text.len() >= self.end
    }

    fn elide(&mut self) {
        self.is_elided = true;
        self.text.push('…');
    }

    fn word(&mut self, word: &str) {
        let room = self.end.saturating_sub(self.text.len()).saturating_add(OVERDRAFT);
        self.text += &word[..word.floor_char_boundary(room)];
        if word.len() > room {
            self.elide();
        }
    }

    /// What `inner` writes, between two pieces of punctuation that always have room.
    fn between(&mut self, [before, after]: [&str; 2], inner: impl FnOnce(&mut Self)) {
        let end = self.end;
        self.text += before;
        self.end = end.saturating_sub(after.len());
        inner(self);
        self.end = end;
        self.text += after;
    }

    /// What `inner` writes, in parentheses if it binds looser than its place needs.
    fn at_level(&mut self, own: Level, needed: Level, inner: impl FnOnce(&mut Self)) {
        if own < needed { self.between(["(", ")"], inner) } else { inner(self) }
    }

    /// A type or coercion, or its label if it is a part.
    fn node(&mut self, node: impl Into<Node<'a>>, level: Level) {
        let node = node.into();
        match self.parts.label(node) {
            _ if self.is_full() => self.elide(),
            Some(label) => label.write_to(&mut self.text),
            None => deeper(|| self.written_out(node, level)),
        }
    }

    fn node_then(&mut self, node: impl Into<Node<'a>>, level: Level, punctuation: &str) {
        self.between(["", punctuation], |this| this.node(node, level));
    }

    /// Each argument after `mark`.
    fn arguments(&mut self, mark: &str, all: &[impl Into<Node<'a>> + Copy]) {
        for &argument in all {
            if self.is_full() {
                self.text.push(' ');
                return self.elide();
            }
            self.text += mark;
            self.node(argument, Level::Atom);
        }
    }

    /// Nodes between brackets, with commas between them.
    fn bracketed(&mut self, brackets: [&str; 2], nodes: &[Node<'a>]) {
        self.between(brackets, |this| {
            for (position, &node) in nodes.iter().enumerate() {
                if position + 1 == nodes.len() || this.is_full() {
                    return this.node(node, Level::Chain);
                }
                this.node_then(node, Level::Chain, ", ");
            }
        });
    }
}
