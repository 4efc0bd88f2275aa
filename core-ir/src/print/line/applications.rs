//! Writes names and their applications: prefix, infix, or as a tuple.

use std::borrow::Cow;

use super::{Detail, Line};
use crate::print::form::{Form, Level, Node, Notation, tuple_width};
use crate::print::reserved;
use crate::{Name, Operation};

impl<'a> Line<'_, 'a> {
    fn spelling(&self, name: Name) -> Cow<'a, str> {
        match name.is_reserved() {
            true => reserved(self.arena, name, Notation::Informal),
            false => self.arena.text(name).into(),
        }
    }

    pub(super) fn name(&mut self, name: Name) {
        if self.is_exact() {
            return self.text += self.variables.constant(name);
        }
        match &*self.spelling(name) {
            text if self.arena.literal_named(name).is_none() && is_operator(text) => {
                self.between(["(", ")"], |this| this.word(text))
            }
            text => self.word(text),
        }
    }

    pub(super) fn application(&mut self, function: Node<'a>, last: Node<'a>, level: Level) {
        let (head, arguments) = self.parts.spine_in_place(function, last);
        match head.constructor() {
            Some(name) => self.named_application(name, &arguments, level),
            None => self.at_level(Level::Application, level, |this| {
                this.applied(head);
                this.arguments(" ", &arguments);
            }),
        }
    }

    /// Something that is given further arguments.
    pub(super) fn applied(&mut self, head: Node<'a>) {
        let form = self.parts.form_in_place(head);
        // A family or an axiom would take them as its own.
        if self.is_exact() && matches!(form, Some(Form::Family(..) | Form::Axiom(..))) {
            return self.between(["(", ")"], |this| this.node(head, Level::Chain));
        }
        let is_keyword = matches!(form, Some(Form::Keyword(..) | Form::Rule(..)));
        // Room is kept for the ` …` that may stand for them.
        let end = self.end;
        self.end = end.saturating_sub(2);
        self.node(head, if is_keyword { Level::Atom } else { Level::Application });
        self.end = end;
    }

    pub(super) fn named_application(&mut self, name: Name, all: &[Node<'a>], level: Level) {
        if self.is_exact() {
            let own = if all.is_empty() { Level::Atom } else { Level::Application };
            return self.at_level(own, level, |this| {
                this.name(name);
                this.arguments(" ", all);
            });
        }
        let operation = Operation::named(name).filter(|_| self.detail == Detail::Source);
        let hidden = operation.map_or_else(|| (self.hidden)(name), Operation::outcomes);
        let (shown, text) = (all.get(hidden..).unwrap_or_default(), &*self.spelling(name));
        match *shown {
            [] => self.name(name),
            [left, right] if is_operator(text) => self.at_level(Level::Infix, level, |this| {
                // Fixities are unknown here, except that `':` nests to the right.
                let is_list = text == "':" && this.is_cons(right);
                this.node_then(left, Level::Application, " ");
                this.between(["", " "], |this| this.word(text));
                this.node(right, if is_list { Level::Infix } else { Level::Application });
            }),
            _ if text.strip_prefix('\'').and_then(tuple_width) == Some(shown.len()) => {
                self.bracketed(["'(", ")"], shown);
            }
            _ => self.at_level(Level::Application, level, |this| {
                this.name(name);
                this.arguments(" ", shown);
            }),
        }
    }

    fn is_cons(&self, mut node: Node<'a>) -> bool {
        while let Some((function, _)) = node.unapply(Notation::Informal) {
            node = function;
        }
        node.constructor().is_some_and(|name| self.arena.text(name) == "':")
    }
}

/// Whether a name, after any tick and module, is made of symbols.
fn is_operator(name: &str) -> bool {
    if name.ends_with(|last: char| last.is_ascii_alphanumeric()) {
        return false;
    }
    let is_symbol = |last: char| !last.is_alphanumeric() && !"_')]".contains(last);
    let after_words = name.trim_end_matches(is_symbol);
    let symbols = &name[after_words.len()..];
    match after_words {
        "" | "'" => !symbols.is_empty(),
        _ => symbols.len() > 1 && symbols.starts_with('.'),
    }
}
