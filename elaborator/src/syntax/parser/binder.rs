//! The binders of type variables, after `forall` and in the head of a declaration.

use super::Parser;
use super::errors::malformed;
use crate::syntax::Parsed;
use crate::syntax::ast::{Identifier, Type, TypeBinder, TypeShape, Visibility};
use crate::syntax::lexer::Sort;

impl<'a> Parser<'a, '_> {
    pub(super) fn at_forall(&self) -> bool {
        self.at(Sort::Forall) || self.at_text("forall")
    }

    /// `forall binders.`, if it comes next.
    pub(super) fn forall(&mut self) -> Parsed<Option<&'a [TypeBinder<'a>]>> {
        let binders = self.forall_in_type()?;
        match binders {
            Some([first, ..]) if first.visibility == Visibility::Required => {
                malformed(first.name.span, "this `forall` must end in `.`, not in `->`")
            }
            _ => Ok(binders),
        }
    }

    /// `forall binders.` or `forall binders ->`, if it comes next.
    pub(super) fn forall_in_type(&mut self) -> Parsed<Option<&'a [TypeBinder<'a>]>> {
        if !self.at_forall() {
            return Ok(None);
        }
        self.advance();
        let at_binder = |parser: &Self| {
            matches!(parser.next, Sort::Variable | Sort::OpenParenthesis | Sort::OpenBrace)
        };
        let binders = self.many(at_binder, Self::forall_binder)?;
        if self.eat_text(".") {
            return Ok(Some(binders));
        }
        self.expect(Sort::Arrow, "a type variable or `.`")?;
        if let Some(braced) = binders.iter().find(|b| b.visibility == Visibility::Inferred) {
            return malformed(braced.name.span, "a variable before `->` cannot be in braces");
        }
        let required = |&binder| TypeBinder { visibility: Visibility::Required, ..binder };
        Ok(Some(self.arena.collect(binders.iter().map(required))))
    }

    fn forall_binder(&mut self) -> Parsed<TypeBinder<'a>> {
        if self.at(Sort::OpenBrace) {
            binder(self.bracketed(Self::kinded_type)?, Visibility::Inferred)
        } else {
            binder(self.atomic_type()?, Visibility::Specified)
        }
    }
}

/// Takes a type that was read where a variable is bound as that binder.
pub(super) fn binder(ty: Type<'_>, visibility: Visibility) -> Parsed<TypeBinder<'_>> {
    let (variable, kind) = match ty.shape {
        TypeShape::Kinded(variable, kind) => (*variable, Some(kind)),
        _ => (ty, None),
    };
    match variable.shape {
        TypeShape::Variable(name) => {
            Ok(TypeBinder { name: Identifier { span: variable.span, name }, kind, visibility })
        }
        _ => malformed(ty.span, "only a type variable can be bound here, as `a` or `(a :: kind)`"),
    }
}
