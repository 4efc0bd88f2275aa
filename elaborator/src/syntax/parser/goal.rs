//! Goals: `prove name: givens |- wanteds`.
//!
//! The `~` of an equation binds more loosely than anything in its sides, so `a -> b ~ c` needs no
//! parentheses. A `forall` that starts an entailment binds over all of it.

use super::Parser;
use super::types::Reach;
use crate::Diagnostic;
use crate::syntax::Parsed;
use crate::syntax::ast::{
    Entailment, Equality, Goal, Identifier, LabelledEquation, Type, TypeArgument, TypeShape, Wanted,
};
use crate::syntax::codes::SYNTAX;
use crate::syntax::lexer::Sort;

impl<'a> Parser<'a, '_> {
    /// A goal that is the whole input.
    pub(crate) fn lone_goal(&mut self) -> Parsed<Goal<'a>> {
        let goal = self.goal()?;
        self.expect(Sort::End, "`,` or the end of the goal")?;
        Ok(goal)
    }

    pub(super) fn goal(&mut self) -> Parsed<Goal<'a>> {
        let start = self.start();
        let name = if self.eat_text("prove") { Some(self.goal_name()?) } else { None };
        let entailment = self.entailment()?;
        Ok(Goal { span: self.span_from(start), name, entailment })
    }

    /// Any word will do, even a keyword.
    fn goal_name(&mut self) -> Parsed<Identifier> {
        let is_word = self.text().starts_with(|first: char| first.is_alphabetic() || first == '_');
        if !is_word || self.at(Sort::Offside) || self.token().qualified {
            return Err(self.expected("the goal's name"));
        }
        let name = self.whole_name();
        if self.eat_text(":") { Ok(name) } else { Err(self.expected("`:` after the goal's name")) }
    }

    /// Without a `|-`, there are no givens.
    fn entailment(&mut self) -> Parsed<Entailment<'a>> {
        let variables = self.forall()?.unwrap_or_default();
        let first = if self.at(Sort::Turnstile) { &[] } else { self.commas(Self::wanted)? };
        let turnstile = self.token().span;
        if !self.eat(Sort::Turnstile) {
            return Ok(Entailment { variables, givens: &[], wanteds: first });
        }
        let givens = first.iter().map(|given| match *given {
            Wanted::Equal(equation) => Ok(equation),
            Wanted::Nested(_) => {
                Err(Diagnostic::new(SYNTAX, turnstile, "only equations can stand before `|-`")
                    .into())
            }
        });
        let givens = self.arena.slice(&givens.collect::<Parsed<Vec<_>>>()?);
        Ok(Entailment { variables, givens, wanteds: self.commas(Self::wanted)? })
    }

    fn wanted(&mut self) -> Parsed<Wanted<'a>> {
        if self.at(Sort::OpenBrace) {
            return self.nested(|parser| parser.bracketed(Self::entailment)).map(Wanted::Nested);
        }
        let start = self.start();
        let label = self.label();
        let left = self.type_within(Reach::Left)?;
        let equality = if self.at_tilde() || self.at(Sort::Equals) {
            Equality::Homogeneous
        } else if self.at_text("~~") {
            Equality::Heterogeneous
        } else if let Some([left, right]) = self.as_coercible(&left) {
            let (span, equality) = (self.span_from(start), Equality::Representational);
            return Ok(Wanted::Equal(LabelledEquation { span, label, equality, left, right }));
        } else {
            return Err(self.expected("`~` and the other side of the equation"));
        };
        self.advance();
        let right = self.type_within(Reach::Right)?;
        Ok(Wanted::Equal(LabelledEquation {
            span: self.span_from(start),
            label,
            equality,
            left,
            right,
        }))
    }

    /// `s` and `t`, if a type is `Coercible s t`.
    fn as_coercible(&self, ty: &Type<'a>) -> Option<[Type<'a>; 2]> {
        match ty.shape {
            TypeShape::Apply(head, &[TypeArgument::Type(left), TypeArgument::Type(right)])
                if let TypeShape::Constructor(class) = head.shape =>
            {
                (self.arena.text(class.name) == "Coercible").then_some([left, right])
            }
            _ => None,
        }
    }

    /// `label :`, if it comes next.
    fn label(&mut self) -> Option<Identifier> {
        let labelled = self.at(Sort::Variable)
            && !self.token().qualified
            && self.peek(1) == Sort::ConstructorSymbol
            && self.text_of(self.batch[self.position + 1]) == ":";
        let label = labelled.then(|| self.whole_name())?;
        self.advance();
        Some(label)
    }
}
