//! Writes what version 2 of Core has built in: literals, their families, and roles.

use coax_core_ir::{Declaration, Equation, Name, Operation, Type, TypeLiteral, TypeShape};

use super::{Level, Problem, Writer, names};
use crate::problem::{head_name, parts, results, sides, types_in};

impl<'a> Writer<'a> {
    /// Keeps their names for the built-in families that a problem uses. One that gives an
    /// `Ordering` or a `Maybe` gives the library's, so those are then not declared again.
    pub(super) fn reserve_built_ins(&mut self, problem: &Problem<'a>) {
        let declarations = problem
            .types
            .iter()
            .copied()
            .chain(problem.axioms.iter().copied().map(Declaration::Axiom));
        let goals = problem.goals.iter().flat_map(|goal| sides(&goal.entailment));
        let mut outcomes = Vec::new();
        for part in parts(declarations.flat_map(|it| types_in(&it)).chain(goals)) {
            match part.shape() {
                TypeShape::Con(name @ (Name::NATURAL | Name::SYMBOL)) => self.predefine(name),
                TypeShape::Family(Name::REP, _) => self.has_roles = true,
                TypeShape::Family(name, arguments)
                    if let Some(operation) = Operation::named(name) =>
                {
                    self.type_names.spell(name, || spelling(operation));
                    outcomes.extend(&arguments[..operation.outcomes()]);
                }
                _ => {}
            }
        }
        let is_constructor = |ty: &Type<'a>| self.arena.as_type_literal(*ty).is_none();
        let outcomes: Vec<_> =
            parts(outcomes).into_iter().filter(is_constructor).filter_map(head_name).collect();
        let is_outcome = |name: Option<Name>| name.is_some_and(|name| outcomes.contains(&name));
        for declaration in &problem.types {
            if let Declaration::Type(it) = declaration
                && (is_outcome(Some(it.name))
                    || is_outcome(results(it.kind).last().and_then(head_name)))
            {
                self.predefine(it.name);
            }
        }
    }

    fn predefine(&mut self, name: Name) {
        self.type_name(name);
        self.predefined.insert(name);
    }

    /// Whether a goal file has this constructor without a declaration.
    pub(super) fn is_predefined(&self, name: Name) -> bool {
        self.predefined.contains(&name) || names::is_syntax(name, self.arena.text(name))
    }

    pub(super) fn literal(&mut self, literal: TypeLiteral<'_>) {
        // The empty escape keeps a digit that follows from joining the number.
        let escape = |letter: char, gap| match letter {
            ' '..='~' if !"\\\"'".contains(letter) => letter.to_string(),
            _ => format!("\\{}{gap}", u32::from(letter)),
        };
        self.text += &match literal {
            TypeLiteral::Natural(digits) => digits.to_owned(),
            TypeLiteral::Symbol(text) => {
                format!("\"{}\"", text.chars().map(|it| escape(it, "\\&")).collect::<String>())
            }
            TypeLiteral::Char(letter) => format!("'{}'", escape(letter, "")),
            _ => String::new(),
        };
    }

    /// Casts are left out, as reading the file puts them back.
    pub(super) fn equation(&mut self, equation: Equation<'a>, sides: Level) {
        if let Some(Equation { left, right }) = equation.as_coercible() {
            self.text += "Coercible ";
            self.ty(left, Level::Atom);
            self.text += " ";
            return self.ty(right, Level::Atom);
        }
        let [left, right] = [equation.left, equation.right].map(Type::uncast);
        self.ty(left, sides);
        self.text +=
            if self.theory.kind_of(left) == self.theory.kind_of(right) { " ~ " } else { " ~~ " };
        self.ty(right, sides);
    }
}

fn spelling(operation: Operation) -> String {
    match operation {
        Operation::Add => "+".to_owned(),
        Operation::Multiply => "*".to_owned(),
        Operation::Power => "^".to_owned(),
        Operation::Subtract => "-".to_owned(),
        _ => format!("{operation:?}"),
    }
}
