//! Reads coercions. A name before coercions makes a congruence; any other name is an axiom.

use super::Reader;
use super::names::unbound;
use super::types::starts_type_binder;
use crate::print::Node;
use crate::text::error::Result;
use crate::text::lexer::{Sort, Token};
use crate::{Binder, Coercion, CoercionShape, Name};

pub(super) fn starts_atom(token: Token<'_>) -> bool {
    token.is_name()
        || matches!(token.sort, Sort::Variable | Sort::CoercionPart)
        || matches!(token.text, "(" | "[" | "<")
}

impl<'a> Reader<'_, 'a> {
    pub(super) fn coercion(&mut self) -> Result<Coercion<'a>> {
        let arena = self.arena;
        self.nested(|this| {
            if this.eat("forall")? {
                return this.forall_congruence();
            }
            let steps = this.separated(";", Self::step)?.into_iter().rev();
            let chain =
                steps.reduce(|rest, first| arena.coercion(CoercionShape::Trans(first, rest)));
            Ok(chain.expect("a chain has a first step"))
        })
    }

    /// What follows `forall`.
    fn forall_congruence(&mut self) -> Result<Coercion<'a>> {
        let first = self.type_binder()?;
        let others = self.until(".", |this| this.many(starts_type_binder, Self::type_binder))?;
        let body = self.coercion()?;
        let forall = |body, &var| self.arena.coercion(CoercionShape::Forall(var, body));
        Ok([first].iter().chain(others).rfold(body, forall))
    }

    fn step(&mut self) -> Result<Coercion<'a>> {
        let first = self.coercion_application()?;
        if !self.eat("->")? {
            return Ok(first);
        }
        let result = self.nested(Self::step)?;
        Ok(self.congruence(Name::ARROW, &[first, result]))
    }

    fn coercion_application(&mut self) -> Result<Coercion<'a>> {
        let rule = match self.next.text {
            "sym" => CoercionShape::Sym,
            "left" => CoercionShape::Left,
            "right" => CoercionShape::Right,
            "%" => return self.built_in_coercion(),
            _ => return self.coercion_spine(),
        };
        self.advance()?;
        Ok(self.arena.coercion(rule(self.coercion_atom()?)))
    }

    fn coercion_spine(&mut self) -> Result<Coercion<'a>> {
        let mut coercion = if self.next.is_name() { self.named()? } else { self.coercion_atom()? };
        loop {
            let shape = match starts_atom(self.next) {
                true => CoercionShape::App(coercion, self.coercion_atom()?),
                false if self.eat("@")? => CoercionShape::Inst(coercion, self.type_atom()?),
                false => return Ok(coercion),
            };
            coercion = self.arena.coercion(shape);
        }
    }

    /// A name, and all the arguments that are its own.
    fn named(&mut self) -> Result<Coercion<'a>> {
        let (arena, name) = (self.arena, self.name()?);
        if self.eat("{")? {
            return self.until("}", |_| Ok(arena.family_congruence(name, &[])));
        }
        Ok(match self.many(starts_atom, Self::coercion_atom)? {
            [] => {
                arena.coercion(CoercionShape::Axiom(name, self.each_after("@", Self::type_atom)?))
            }
            all if self.outline.families.contains(&name) => {
                arena.coercion(CoercionShape::Family(name, all))
            }
            all => self.congruence(name, all),
        })
    }

    pub(super) fn coercion_atom(&mut self) -> Result<Coercion<'a>> {
        let (arena, token) = (self.arena, self.next);
        match token.sort {
            Sort::Variable => {
                self.advance()?;
                match self.binder_of(token) {
                    Some(Binder::Coercion(var)) => Ok(arena.coercion(CoercionShape::Var(var))),
                    _ => unbound(token, "coercion variable"),
                }
            }
            Sort::CoercionPart => match self.part()? {
                Node::Coercion(coercion) => Ok(coercion),
                Node::Refl(ty) | Node::Type(ty) => Ok(arena.refl(ty)),
            },
            _ if token.is_name() => Ok(arena.axiom(self.name()?, &[])),
            _ if self.eat("<")? => Ok(arena.refl(self.until(">", Self::ty)?)),
            _ if self.eat("[")? => {
                let element = self.until("]", Self::coercion)?;
                Ok(self.congruence(arena.name("[]"), &[element]))
            }
            _ if self.eat("(")? => {
                match self.until(")", |this| this.separated(",", Self::coercion))?[..] {
                    [only] => Ok(only),
                    ref components => Ok(self.congruence(self.tuple(components.len()), components)),
                }
            }
            _ => self.expected("a coercion"),
        }
    }

    fn congruence(&self, constructor: Name, arguments: &[Coercion<'a>]) -> Coercion<'a> {
        let apply =
            |function, &argument| self.arena.coercion(CoercionShape::App(function, argument));
        arguments.iter().fold(self.arena.refl(self.arena.con(constructor)), apply)
    }
}
