//! Reads what version 2 adds: literals as types, `%` words, `~R`, casts and role declarations.

use super::Reader;
use super::coercions::starts_atom;
use crate::text::error::{ReadErrorKind, Result, fail};
use crate::text::lexer::{Sort, Token, token_at};
use crate::text::spelling::content;
use crate::{BuiltInRule, Coercion, Declaration, Name, Role, Type, TypeLiteral};

pub(super) fn is_literal(token: Token<'_>) -> bool {
    matches!(token.sort, Sort::Number | Sort::Char | Sort::Text)
}

impl<'t, 'a> Reader<'t, 'a> {
    /// Takes the next token, which only version 2 allows here.
    fn advance_in_version_2(&mut self) -> Result<Token<'t>> {
        if self.version < 2 {
            return fail(ReadErrorKind::Syntax, self.next.span, "this needs `coax-core 2`");
        }
        self.advance()
    }

    pub(super) fn type_literal(&mut self) -> Result<Type<'a>> {
        let token = self.advance_in_version_2()?;
        let text = content(token)?;
        let (literal, complaint) = match token.sort {
            Sort::Text => return Ok(self.arena.type_literal(TypeLiteral::Symbol(&text))),
            Sort::Char => (text.parse().ok().map(TypeLiteral::Char), "a `Char` is one character"),
            _ => (
                text.bytes().all(|it| it.is_ascii_digit()).then_some(TypeLiteral::Natural(&text)),
                "a number in a type is decimal digits",
            ),
        };
        let ty = literal.map(|literal| self.arena.type_literal(literal));
        ty.map_or_else(|| fail(ReadErrorKind::Syntax, token.span, complaint), Ok)
    }

    /// `%Name`, a built-in constructor or family.
    pub(super) fn built_in_name(&mut self) -> Result<Name> {
        self.advance_in_version_2()?;
        match Name::built_in_type(self.next.text) {
            Some(name) => self.advance().map(|_| name),
            None => self.expected("the name of a built-in type or family"),
        }
    }

    /// The role whose letter directly follows the `~` just taken.
    pub(super) fn role_mark(&mut self) -> Result<Role> {
        let is_attached = self.version >= 2 && self.next.span.start == self.last_end;
        let mut marked = Role::ALL.into_iter().skip(1);
        match marked.find(|role| is_attached && self.next.is(&role.symbol()[1..])) {
            Some(role) => self.advance().map(|_| role),
            None => Ok(Role::Nominal),
        }
    }

    /// `|> j ~ k`, after the type that is cast.
    pub(super) fn type_cast(&mut self, ty: Type<'a>) -> Result<Type<'a>> {
        self.advance_in_version_2()?;
        let (from, to) = (self.until("~", Self::type_application)?, self.type_application()?);
        Ok(self.arena.cast(from, to, ty))
    }

    /// `role T nominal phantom`, after `type`.
    pub(super) fn role_declaration(&mut self, start: u32) -> Result<Declaration<'a>> {
        self.advance_in_version_2()?;
        let constructor = self.name()?;
        let role = |this: &mut Self| match Role::ALL.into_iter().find(|it| this.next.is(it.word()))
        {
            Some(role) => this.advance().map(|_| role),
            None => this.expected("`nominal`, `representational` or `phantom`"),
        };
        let roles = self.many(|token| token.sort == Sort::Variable, role)?;
        Ok(self.arena.role_declaration(self.span_from(start), constructor, roles))
    }

    /// A rule, or congruence under a built-in family. Either takes all the arguments after it.
    pub(super) fn built_in_coercion(&mut self) -> Result<Coercion<'a>> {
        if token_at(self.text, self.next.span.end as usize)?.is_name() {
            let name = self.built_in_name()?;
            let arguments = self.many(starts_atom, Self::coercion_atom)?;
            return Ok(self.arena.family_congruence(name, arguments));
        }
        self.advance_in_version_2()?;
        let word = self.advance()?;
        let proof = Self::coercion_atom;
        let ty = |this: &mut Self| this.expect("@").and_then(|()| this.type_atom());
        let rule = match word.text {
            "compute" => {
                self.expect("{")?;
                BuiltInRule::Compute(self.until("}", Self::equation)?)
            }
            "kind" => BuiltInRule::Kind(proof(self)?),
            "coherence" => BuiltInRule::Coherence(proof(self)?, ty(self)?),
            "domain" => BuiltInRule::Domain(proof(self)?),
            "rebind" => BuiltInRule::Rebind(proof(self)?, ty(self)?),
            "sub" => BuiltInRule::Sub(proof(self)?),
            "unwrap" => BuiltInRule::Unwrap(self.name()?, self.each_after("@", Self::type_atom)?),
            "lift" => BuiltInRule::Lift(self.name()?, self.many(starts_atom, proof)?),
            "apply" => BuiltInRule::Apply(proof(self)?, proof(self)?),
            "nth" => BuiltInRule::Nth(self.count()? as usize, proof(self)?),
            "phantom" => BuiltInRule::Phantom(ty(self)?, ty(self)?),
            "close" => BuiltInRule::Close(proof(self)?),
            "open" => BuiltInRule::Open(proof(self)?),
            _ => return fail(ReadErrorKind::Syntax, word.span, "this is not the name of a rule"),
        };
        Ok(self.arena.by_rule(rule))
    }
}
