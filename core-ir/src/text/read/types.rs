//! Reads types.

use super::Reader;
use super::built_in::is_literal;
use super::names::unbound;
use crate::print::Node;
use crate::text::error::Result;
use crate::text::lexer::{Sort, Token};
use crate::{Binder, Equation, Kind, Name, Type, TypeShape};

pub(super) fn starts_type_atom(token: Token<'_>) -> bool {
    token.is_name()
        || matches!(token.sort, Sort::Variable | Sort::TypePart)
        || matches!(token.text, "(" | "[" | "^" | "%")
        || is_literal(token)
}

pub(super) fn starts_type_binder(token: Token<'_>) -> bool {
    token.sort == Sort::Variable || token.is("(")
}

impl<'t, 'a> Reader<'t, 'a> {
    pub(super) fn ty(&mut self) -> Result<Type<'a>> {
        self.nested(|this| {
            if this.eat("forall")? {
                return this.forall();
            }
            let left = this.type_application()?;
            if this.eat("->")? {
                Ok(this.arena.function(left, this.ty()?))
            } else if this.eat("~")? {
                this.implies(left)
            } else {
                Ok(left)
            }
        })
    }

    /// `s ~ t`, or the like at another role.
    pub(super) fn equation(&mut self) -> Result<Equation<'a>> {
        let (left, role) = (self.until("~", Self::type_application)?, self.role_mark()?);
        Ok(self.arena.equation_at(role, Equation::new(left, self.type_application()?)))
    }

    /// `a`, which has kind `Type`, or `(a : kind)`.
    pub(super) fn kinded(&mut self) -> Result<(Token<'t>, Kind<'a>)> {
        if !self.eat("(")? {
            return Ok((self.variable()?, self.arena.star()));
        }
        Ok((self.until(":", Self::variable)?, self.until(")", Self::ty)?))
    }

    /// What follows `forall`.
    fn forall(&mut self) -> Result<Type<'a>> {
        let mut kinds = Vec::new();
        while kinds.is_empty() || starts_type_binder(self.next) {
            let (token, kind) = self.kinded()?;
            self.foralls.push(token.text);
            kinds.push(kind);
        }
        self.expect(".")?;
        let body = self.ty()?;
        Ok(kinds.into_iter().rfold(body, |body, kind| {
            self.foralls.pop();
            self.arena.ty(TypeShape::Forall(kind, body))
        }))
    }

    /// What follows `left ~`.
    fn implies(&mut self, left: Type<'a>) -> Result<Type<'a>> {
        let role = self.role_mark()?;
        let kind = if self.eat("{")? { self.until("}", Self::ty)? } else { self.arena.star() };
        let right = self.until("=>", Self::type_application)?;
        let equation = self.arena.equation_at(role, Equation::new(left, right));
        Ok(self.arena.implies(kind, equation, self.ty()?))
    }

    /// A family takes all the arguments that follow its name.
    pub(super) fn type_application(&mut self) -> Result<Type<'a>> {
        let mut ty = if let Some((name, is_family)) = self.type_name()? {
            if is_family {
                return Ok(self.arena.family(name, self.many(starts_type_atom, Self::type_atom)?));
            }
            self.arena.con(name)
        } else {
            self.type_atom()?
        };
        while starts_type_atom(self.next) {
            ty = self.arena.app(ty, self.type_atom()?);
        }
        Ok(ty)
    }

    /// A name, if one is next, and whether it is that of a family.
    fn type_name(&mut self) -> Result<Option<(Name, bool)>> {
        if self.next.is("%") {
            let name = self.built_in_name()?;
            return Ok(Some((name, self.arena.built_in_family(name).is_some())));
        }
        let name = self.next.is_name().then(|| self.name()).transpose()?;
        Ok(name.map(|name| (name, self.outline.families.contains(&name))))
    }

    pub(super) fn type_atom(&mut self) -> Result<Type<'a>> {
        let (arena, token) = (self.arena, self.next);
        match token.sort {
            Sort::Variable => self.type_variable(),
            Sort::TypePart => match self.part()? {
                Node::Type(ty) => Ok(ty),
                _ => unreachable!("a label with `#` is read as a type"),
            },
            _ if is_literal(token) => self.type_literal(),
            _ if let Some((name, is_family)) = self.type_name()? => {
                Ok(if is_family { arena.family(name, &[]) } else { arena.con(name) })
            }
            _ if self.eat("^")? => Ok(arena.ty(TypeShape::Bound(self.count()?))),
            _ if self.eat("[")? => {
                Ok(arena.app(arena.con(arena.name("[]")), self.until("]", Self::ty)?))
            }
            _ if self.eat("(")? => self.until(")", Self::parenthesised),
            _ => self.expected("a type"),
        }
    }

    /// What stands between parentheses.
    fn parenthesised(&mut self) -> Result<Type<'a>> {
        match self.separated(",", Self::ty)?[..] {
            [only] if self.next.is("|>") => self.type_cast(only),
            [only] => Ok(only),
            ref all => Ok(self.arena.apps(self.arena.con(self.tuple(all.len())), all)),
        }
    }

    fn type_variable(&mut self) -> Result<Type<'a>> {
        let token = self.advance()?;
        match (self.foralls.index(token.text), self.binder_of(token)) {
            (Some(index), _) => Ok(self.arena.ty(TypeShape::Bound(index))),
            (None, Some(Binder::Type(var))) => Ok(self.arena.var(var)),
            _ => unbound(token, "type variable"),
        }
    }

    /// The constructor of tuples with this many components.
    pub(super) fn tuple(&self, width: usize) -> Name {
        self.arena.name(&format!("({})", ",".repeat(width - 1)))
    }

    /// A de Bruijn index, or the position of a field.
    pub(super) fn count(&mut self) -> Result<u32> {
        match self.next.text.parse() {
            Ok(count) => self.advance().map(|_| count),
            Err(_) => self.expected("a number from 0 to 4294967295"),
        }
    }
}
