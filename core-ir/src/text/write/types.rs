//! The layout of each form of type and coercion.

use pretty::DocAllocator;

use super::layout::{Doc, Layout};
use crate::print::{Form, Level, Node, Notation, Operand};
use crate::{Cast, Kind, Name, Role, TyVar, Type};

impl<'d, 'a> Layout<'d, '_, 'a> {
    /// The name of a constructor, family or axiom.
    pub(super) fn name(&mut self, name: Name) -> Doc<'d, 'a> {
        let spelling = self.variables.constant(name);
        self.text(spelling)
    }

    /// ` ~`, or the like for another role.
    pub(super) fn tilde(&mut self, role: Role) -> Doc<'d, 'a> {
        self.variables.needs_version_2 |= role != Role::Nominal;
        self.text(" ") + role.symbol()
    }

    /// `a` for a variable of kind `Type`, and otherwise `(a : kind)`.
    pub(super) fn type_binder(&mut self, var: TyVar<'a>) -> Doc<'d, 'a> {
        let name = self.variables.spell_type(var);
        self.kinded(name, var.kind)
    }

    fn kinded(&mut self, name: &'a str, kind: Kind<'a>) -> Doc<'d, 'a> {
        if Node::Type(kind).constructor() == Some(Name::TYPE) {
            return self.text(name);
        }
        self.variables.needs_version_2 |= kind.has_family();
        self.enclosed(["(", ")"], |this| {
            this.text(name) + this.text(" : ") + this.node(kind, Level::Chain)
        })
    }

    pub(super) fn written_out(&mut self, node: Node<'a>, level: Level) -> Doc<'d, 'a> {
        match node.form(self.arena, Notation::Exact) {
            Form::Variable(var) => {
                let name = self.variables.spell_type(var);
                self.text(name)
            }
            Form::Given(given) => {
                let name = self.variables.spell(given.id, given.name);
                self.text(name)
            }
            Form::Bound(index) => match self.foralls.checked_sub(index as usize + 1) {
                Some(depth) => self.text(self.variables.bound(depth)),
                None => self.text(format!("^{index}")),
            },
            Form::Constructor(name) => self.name(name),
            Form::Apply(function, argument) => self.application(function, argument, level),
            // A bare name in a coercion would be read as an axiom.
            Form::Family(name, arguments)
                if arguments.is_empty() && matches!(node, Node::Coercion(_)) =>
            {
                self.at_level(Level::Application, level, |this| this.name(name).append(" {}"))
            }
            Form::Family(name, arguments) => self.named_application(name, &arguments, level),
            Form::Function(parameter, result) => self.at_level(Level::Arrow, level, |this| {
                this.node(parameter, Level::Infix) + " ->" + this.result(result)
            }),
            Form::Implies(role, types) => {
                self.at_level(Level::Arrow, level, |this| this.implies(role, types))
            }
            Form::Cast(cast) => self.enclosed(["(", ")"], |this| this.cast(cast)),
            Form::Rule(word, operands) => {
                self.at_level(Level::Application, level, |this| this.rule(word, &operands))
            }
            Form::List(element) => self.bracketed(["[", "]"], &[element]),
            Form::Tuple(components) => self.bracketed(["(", ")"], &components),
            Form::Forall(kind, body) => {
                self.at_level(Level::Arrow, level, |this| this.forall(kind, body))
            }
            Form::ForallCongruence(var, body) => self.at_level(Level::Chain, level, |this| {
                let binder = this.text("forall ") + this.type_binder(var) + this.text(". ");
                binder + this.node(body, Level::Chain)
            }),
            Form::Refl(ty) => self.bracketed(["<", ">"], &[ty.into()]),
            Form::Keyword(keyword, proof) => self.at_level(Level::Application, level, |this| {
                this.text(keyword) + this.text(" ") + this.node(proof, Level::Atom)
            }),
            Form::Trans(first, second) => {
                self.at_level(Level::Chain, level, |this| this.chain(first, second))
            }
            Form::Inst(proof, ty) => self.at_level(Level::Application, level, |this| {
                this.applied(proof) + this.arguments("@", &[ty])
            }),
            Form::Axiom(name, arguments) => {
                let own = if arguments.is_empty() { Level::Atom } else { Level::Application };
                self.at_level(own, level, |this| this.name(name) + this.arguments("@", arguments))
            }
        }
    }

    /// What follows an arrow.
    fn result(&mut self, result: Node<'a>) -> Doc<'d, 'a> {
        self.softline.clone() + self.node(result, Level::Arrow)
    }

    fn cast(&mut self, Cast { ty, from, to }: Cast<'a>) -> Doc<'d, 'a> {
        self.variables.needs_version_2 = true;
        let ty = self.node(ty, Level::Chain) + " |>";
        let kinds = self.node(from, Level::Infix) + " ~ " + self.node(to, Level::Infix);
        ty + self.spaced(kinds)
    }

    fn rule(&mut self, word: &'static str, operands: &[Operand<'a>]) -> Doc<'d, 'a> {
        self.variables.needs_version_2 = true;
        let operands = self.words(operands, |this, &operand| match operand {
            Operand::Name(name) => this.name(name),
            Operand::Position(position) => this.text(position.to_string()),
            Operand::Proof(proof) => this.node(proof, Level::Atom),
            Operand::Type(ty) => this.text("@") + this.node(ty, Level::Atom),
            Operand::Equation(equation) => this.equation(equation).braces(),
        });
        self.text("%") + word + operands
    }

    fn implies(&mut self, role: Role, [kind, left, right, body]: [Type<'a>; 4]) -> Doc<'d, 'a> {
        let (mut tilde, arrow) = (self.tilde(role), self.text(" =>"));
        let left = self.node(left, Level::Infix);
        if Node::Type(kind).constructor() != Some(Name::TYPE) {
            tilde += self.bracketed(["{", "}"], &[kind.into()]);
        }
        let equation = left + tilde + self.text(" ") + self.node(right, Level::Infix);
        equation + arrow + self.result(body.into())
    }

    fn forall(&mut self, mut kind: Kind<'a>, mut body: Type<'a>) -> Doc<'d, 'a> {
        self.variables.reserve(kind);
        self.variables.reserve(body);
        let outside = self.foralls;
        let mut doc = self.text("forall");
        loop {
            let name = self.variables.bind(self.foralls);
            let binder = self.kinded(name, kind);
            doc += self.spaced(binder);
            self.foralls += 1;
            match self.parts.form_in_place(body.into()) {
                Some(Form::Forall(next, rest)) => (kind, body) = (next, rest),
                _ => break,
            }
        }
        doc = doc + self.text(".") + self.result(body.into());
        self.foralls = outside;
        doc
    }

    /// `first ; second`. A chain that nests to the left keeps its parentheses.
    fn chain(&mut self, mut first: Node<'a>, mut second: Node<'a>) -> Doc<'d, 'a> {
        let mut doc = self.docs.nil();
        loop {
            doc = doc + self.node(first, Level::Arrow) + " ;" + self.line.clone();
            match self.parts.links_in_place(second) {
                Some(links) => [first, second] = links,
                None => return (doc + self.node(second, Level::Arrow)).group(),
            }
        }
    }

    fn application(&mut self, function: Node<'a>, last: Node<'a>, level: Level) -> Doc<'d, 'a> {
        let (head, arguments) = self.parts.spine_in_place(function, last);
        match head.constructor() {
            Some(name) => self.named_application(name, &arguments, level),
            None => self.at_level(Level::Application, level, |this| {
                this.applied(head) + this.arguments("", &arguments)
            }),
        }
    }

    /// Something that is given further arguments. A family or an axiom would take them as its
    /// own, so it is written `(F a) b`.
    fn applied(&mut self, head: Node<'a>) -> Doc<'d, 'a> {
        match self.parts.form_in_place(head) {
            Some(Form::Family(..) | Form::Axiom(..)) => {
                self.enclosed(["(", ")"], |this| this.node(head, Level::Chain))
            }
            Some(Form::Keyword(..) | Form::Rule(..)) => self.node(head, Level::Atom),
            _ => self.node(head, Level::Application),
        }
    }

    fn named_application(&mut self, name: Name, all: &[Node<'a>], level: Level) -> Doc<'d, 'a> {
        if all.is_empty() {
            return self.name(name);
        }
        self.at_level(Level::Application, level, |this| this.name(name) + this.arguments("", all))
    }

    /// Each argument after a space and `mark`.
    fn arguments(&mut self, mark: &'static str, all: &[impl Into<Node<'a>> + Copy]) -> Doc<'d, 'a> {
        self.indented(|this| {
            let mark = if mark.is_empty() { this.docs.nil() } else { this.text(mark) };
            all.iter().fold(this.docs.nil(), |doc, &argument| {
                let argument = mark.clone() + this.node(argument, Level::Atom);
                doc + this.spaced(argument)
            })
        })
    }

    /// Nodes between brackets, with commas between them.
    fn bracketed(&mut self, brackets: [&'static str; 2], nodes: &[Node<'a>]) -> Doc<'d, 'a> {
        self.enclosed(brackets, |this| {
            this.indented(|this| {
                let first = this.node(nodes[0], Level::Chain);
                nodes[1..].iter().fold(first, |doc, &node| {
                    let next = this.node(node, Level::Chain);
                    doc + "," + this.spaced(next)
                })
            })
        })
    }
}
