//! The state and the building blocks for laying out Core as `pretty` documents.
//!
//! Documents live in an arena, so a deep one is dropped without recursion.

use std::borrow::Cow;

use pretty::{DocAllocator, DocBuilder, Pretty};

use crate::limits::deeper;
use crate::print::{Level, Node, Parts, Variables};
use crate::{Arena, Coercion, Span};

/// Deeper levels are not indented further, so that text stays linear.
const DEEPEST_INDENT: usize = 16;

/// A document, in which a coercion may be marked with the span of the term that uses it.
pub(super) type Doc<'d, 'a> = DocBuilder<'d, Docs<'d, 'a>, (Span, Coercion<'a>)>;
type Docs<'d, 'a> = pretty::Arena<'d, (Span, Coercion<'a>)>;

/// The state of laying out one declaration.
pub(super) struct Layout<'d, 'p, 'a> {
    pub(super) docs: &'d Docs<'d, 'a>,
    pub(super) arena: Arena<'a>,
    pub(super) variables: &'p mut Variables<'a>,
    pub(super) parts: &'p mut Parts<'a>,
    indent: usize,
    /// A space if its group fits on the line, and otherwise a line break.
    pub(super) line: Doc<'d, 'a>,
    /// A space if what comes next fits on the line, and otherwise a line break.
    pub(super) softline: Doc<'d, 'a>,
    /// How many `forall`s enclose the node being written, within its part.
    pub(super) foralls: usize,
}

impl<'d, 'p, 'a> Layout<'d, 'p, 'a> {
    pub(super) fn new(
        docs: &'d Docs<'d, 'a>,
        variables: &'p mut Variables<'a>,
        parts: &'p mut Parts<'a>,
    ) -> Self {
        // These are allocated once here, and not at each use.
        let [line, softline] =
            [docs.line(), docs.softline()].map(|doc| doc.into_doc().pretty(docs));
        Layout {
            docs,
            arena: variables.arena,
            variables,
            parts,
            indent: 0,
            line,
            softline,
            foralls: 0,
        }
    }

    pub(super) fn text(&self, text: impl Into<Cow<'d, str>>) -> Doc<'d, 'a> {
        self.docs.text(text)
    }

    /// What `inner` builds, with its line breaks one level further in.
    pub(super) fn indented(&mut self, inner: impl FnOnce(&mut Self) -> Doc<'d, 'a>) -> Doc<'d, 'a> {
        self.indent += 1;
        let doc = inner(self);
        self.indent -= 1;
        if self.may_indent() { doc.nest(2) } else { doc }
    }

    fn may_indent(&self) -> bool {
        self.indent < DEEPEST_INDENT
    }

    /// `doc` after a space, or on a new line if it does not fit. Deep down, lines are just filled.
    pub(super) fn spaced(&mut self, doc: Doc<'d, 'a>) -> Doc<'d, 'a> {
        let is_one_word = matches!(*doc, pretty::Doc::BorrowedText(_));
        if is_one_word || !self.may_indent() {
            self.softline.clone().append(doc)
        } else {
            self.line.clone().append(doc).group()
        }
    }

    /// What `inner` builds, between brackets.
    pub(super) fn enclosed(
        &mut self,
        [open, close]: [&'static str; 2],
        inner: impl FnOnce(&mut Self) -> Doc<'d, 'a>,
    ) -> Doc<'d, 'a> {
        self.text(open) + inner(self) + close
    }

    /// What `inner` builds, in parentheses if it binds looser than its place needs.
    pub(super) fn at_level(
        &mut self,
        own: Level,
        needed: Level,
        inner: impl FnOnce(&mut Self) -> Doc<'d, 'a>,
    ) -> Doc<'d, 'a> {
        if own < needed { self.enclosed(["(", ")"], inner) } else { inner(self) }
    }

    /// A type or coercion, or its label if it is a part.
    pub(super) fn node(&mut self, node: impl Into<Node<'a>>, level: Level) -> Doc<'d, 'a> {
        let node = node.into();
        match self.parts.label(node) {
            Some(label) => self.text(label.text()),
            None => deeper(|| self.written_out(node, level)),
        }
    }

    /// The definitions of the local parts met so far, each on a line of its own.
    pub(super) fn where_clauses(&mut self) -> Doc<'d, 'a> {
        let mut doc = self.docs.nil();
        while let Some((label, node)) = self.parts.next_local() {
            doc = doc + self.docs.hardline() + self.part(format!("where {} =", label.text()), node);
        }
        doc
    }

    /// The definition of a part.
    pub(super) fn part(&mut self, heading: String, node: Node<'a>) -> Doc<'d, 'a> {
        self.docs.text(heading).append(self.indented(|this| {
            let body = this.written_out(node, Level::Chain);
            this.spaced(body)
        }))
    }
}
