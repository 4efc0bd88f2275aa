//! Writes types and coercions for a message or a listing. That is one line, so there is no layout to choose.
//!
//! Each side has room for so many characters, and what comes after that becomes `…`.

use std::borrow::Cow;

use super::form::{Form, Level, Node, Nodes, Notation, tuple_width};
use super::{Label, Operand, Parts, Variables, reserved};
use crate::limits::deeper;
use crate::{Arena, Cast, Equation, Kind, Name, Operation, Role, Type};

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

    fn written_out(&mut self, node: Node<'a>, level: Level) {
        let form = node
            .form(self.arena, if self.is_exact() { Notation::Exact } else { Notation::Informal });
        self.variables.needs_version_2 |= match form {
            Form::Implies(role, _) => role != Role::Nominal,
            _ => matches!(form, Form::Cast(_) | Form::Rule(..)),
        };
        match form {
            Form::Variable(var) => {
                let name = self.variables.spell_type(var);
                self.word(name);
            }
            Form::Given(given) => {
                let name = self.variables.spell(given.id, given.name);
                self.word(name);
            }
            Form::Bound(index) => match self.foralls.checked_sub(index as usize + 1) {
                Some(depth) => self.word(self.variables.bound(depth)),
                None => self.word(&format!("^{index}")),
            },
            Form::Constructor(name) => self.name(name),
            Form::Apply(function, argument) => self.application(function, argument, level),
            // A bare name in a coercion would be read as an axiom.
            Form::Family(name, none)
                if none.is_empty() && self.is_exact() && matches!(node, Node::Coercion(_)) =>
            {
                self.at_level(Level::Application, level, |this| {
                    this.between(["", " {}"], |this| this.name(name))
                });
            }
            Form::Family(name, arguments) => self.named_application(name, &arguments, level),
            Form::Function(parameter, result) => self.at_level(Level::Arrow, level, |this| {
                this.node_then(parameter, Level::Infix, " -> ");
                this.node(result, Level::Arrow);
            }),
            Form::Implies(role, types) => {
                self.at_level(Level::Arrow, level, |this| this.implies(role, types))
            }
            Form::Cast(cast) if self.detail == Detail::Source => self.node(cast.ty, level),
            Form::Cast(Cast { ty, from, to }) => self.between(["(", ")"], |this| {
                this.node_then(ty, Level::Chain, " |> ");
                this.equation_then(Role::Nominal, Equation::new(from, to), "");
            }),
            Form::Rule(word, operands) => self.at_level(Level::Application, level, |this| {
                this.text.extend([if this.is_exact() { "%" } else { "" }, word]);
                this.operands(&operands);
            }),
            Form::List(element) => self.bracketed(["[", "]"], &[element]),
            Form::Tuple(components) => self.bracketed(["(", ")"], &components),
            Form::Refl(ty) => self.bracketed(["<", ">"], &[ty.into()]),
            Form::Forall(kind, body) => {
                self.at_level(Level::Arrow, level, |this| this.forall(kind, body));
            }
            Form::ForallCongruence(var, body) => self.at_level(Level::Chain, level, |this| {
                let name = this.variables.spell_type(var);
                this.between(["forall ", ". "], |this| this.binder(name, var.kind));
                this.node(body, Level::Chain);
            }),
            Form::Keyword(keyword, proof) => self.at_level(Level::Application, level, |this| {
                this.text += keyword;
                this.arguments(" ", &[proof]);
            }),
            Form::Trans(first, second) => {
                self.at_level(Level::Chain, level, |this| this.chain(first, second));
            }
            Form::Inst(proof, ty) => self.at_level(Level::Application, level, |this| {
                this.applied(proof);
                this.arguments(" @", &[ty]);
            }),
            Form::Axiom(name, all) => {
                let shown = all.get((self.hidden)(name)..).unwrap_or_default();
                let own = if shown.is_empty() { Level::Atom } else { Level::Application };
                self.at_level(own, level, |this| {
                    this.name(name);
                    this.arguments(" @", shown);
                });
            }
        }
    }

    fn implies(&mut self, role: Role, [kind, left, right, body]: [Type<'a>; 4]) {
        if self.is_exact() && kind != self.arena.star() {
            self.node_then(left, Level::Infix, " ");
            self.text += role.symbol();
            self.bracketed(["{", "} "], &[kind.into()]);
            self.node_then(right, Level::Infix, " => ");
        } else {
            self.equation_then(role, Equation { left, right }, " => ");
        }
        self.node(body, Level::Arrow);
    }

    fn operands(&mut self, operands: &[Operand<'a>]) {
        for &operand in operands {
            match operand {
                _ if self.is_full() => return self.between([" ", ""], Self::elide),
                Operand::Name(name) => self.between([" ", ""], |this| this.name(name)),
                Operand::Position(position) => self.word(&format!(" {position}")),
                Operand::Proof(proof) => self.arguments(" ", &[proof]),
                Operand::Type(ty) => self.arguments(" @", &[ty]),
                Operand::Equation(equation) => {
                    let (role, sides) = equation.split_role();
                    self.between([" {", "}"], |this| this.equation_then(role, sides, ""));
                }
            }
        }
    }

    fn spelling(&self, name: Name) -> Cow<'a, str> {
        match name.is_reserved() {
            true => reserved(self.arena, name, Notation::Informal),
            false => self.arena.text(name).into(),
        }
    }

    fn name(&mut self, name: Name) {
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

    /// `a` for a variable of kind `Type`, and otherwise `(a : kind)`.
    fn binder(&mut self, name: &str, kind: Kind<'a>) {
        self.variables.needs_version_2 |= kind.has_family();
        if kind == self.arena.star() {
            return self.word(name);
        }
        self.between(["(", ")"], |this| {
            this.between(["", " : "], |this| this.word(name));
            this.node(kind, Level::Chain);
        });
    }

    fn forall(&mut self, mut kind: Kind<'a>, mut body: Type<'a>) {
        self.variables.reserve(kind);
        self.variables.reserve(body);
        let outside = self.foralls;
        self.text += "forall";
        loop {
            let name = self.variables.bind(self.foralls);
            self.text.push(' ');
            self.binder(name, kind);
            self.foralls += 1;
            match self.parts.form_in_place(body.into()) {
                Some(Form::Forall(next, rest)) if !self.is_full() => (kind, body) = (next, rest),
                _ => break,
            }
        }
        self.text += ". ";
        self.node(body, Level::Arrow);
        self.foralls = outside;
    }

    /// `first ; second`. Only Core text shows how it nests.
    fn chain(&mut self, first: Node<'a>, second: Node<'a>) {
        let mut pending = Nodes::from_slice(&[second, first]);
        while let Some(step) = pending.pop() {
            let keeps_parentheses = self.is_exact() && !pending.is_empty();
            match self.parts.links_in_place(step).filter(|_| !keeps_parentheses) {
                Some([first, second]) => pending.extend([second, first]),
                None if pending.is_empty() || self.is_full() => {
                    return self.node(step, Level::Arrow);
                }
                None => self.node_then(step, Level::Arrow, " ; "),
            }
        }
    }

    fn application(&mut self, function: Node<'a>, last: Node<'a>, level: Level) {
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
    fn applied(&mut self, head: Node<'a>) {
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

    fn named_application(&mut self, name: Name, all: &[Node<'a>], level: Level) {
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
