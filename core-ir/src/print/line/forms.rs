//! Writes each form of type and coercion.

use super::{Detail, Line};
use crate::print::Operand;
use crate::print::form::{Form, Level, Node, Nodes, Notation};
use crate::{Cast, Equation, Kind, Role, Type};

impl<'a> Line<'_, 'a> {
    pub(super) fn written_out(&mut self, node: Node<'a>, level: Level) {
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
}
