//! Data constructors, in both syntaxes.
//!
//! Each rule takes the strictness of a field that has neither `!` nor `~`.

use coax_core_ir::Strictness;

use super::errors::malformed;
use super::names::declared;
use super::{Items, Parser};
use crate::syntax::Parsed;
use crate::syntax::ast::{Constructor, Field, Identifier, Notation, Type, TypeShape};
use crate::syntax::lexer::Sort;

impl<'a> Parser<'a, '_> {
    /// A constructor in the syntax of Haskell 2010, which may have existentials and a context.
    pub(super) fn plain_constructor(&mut self, unmarked: Strictness) -> Parsed<Constructor<'a>> {
        let start = self.start();
        let (variables, context) = (self.forall()?, self.context()?);
        let (name, notation, fields) = self.name_and_fields(unmarked)?;
        let span = self.span_from(start);
        Ok(Constructor { span, name, variables, context, fields, notation, result: None })
    }

    fn name_and_fields(
        &mut self,
        unmarked: Strictness,
    ) -> Parsed<(Identifier, Notation, &'a [Field<'a>])> {
        let is_operator = |sort| matches!(sort, Sort::ConstructorSymbol | Sort::Backtick);
        if self.level().take_while(|&sort| sort != Sort::Bar).any(is_operator) {
            let left = self.field(unmarked, Self::applied_type)?;
            if !self.at_constructor_operator() {
                return Err(self.expected("a constructor operator"));
            }
            let name = declared(self.operator()?.reference)?;
            let right = self.field(unmarked, Self::applied_type)?;
            return Ok((name, Notation::Infix, self.arena.slice(&[left, right])));
        }
        let name = self.new_constructor()?;
        if self.at(Sort::OpenBrace) {
            return Ok((name, Notation::Record, self.labelled_fields(unmarked)?));
        }
        let at_field = |parser: &Self| parser.at_atomic_type() || parser.at_mark();
        Ok((
            name,
            Notation::Prefix,
            self.many(at_field, |parser| parser.field(unmarked, Self::atomic_type))?,
        ))
    }

    /// `A, B :: forall variables. context => fields -> result`
    pub(super) fn constructor_signature(
        &mut self,
        unmarked: Strictness,
        constructors: &mut Vec<Constructor<'a>>,
    ) -> Parsed<()> {
        let start = self.start();
        let names = self.commas(Self::new_constructor)?;
        self.expect(Sort::DoubleColon, "`::`")?;
        let (variables, context) = (self.forall()?, self.context()?);
        let (notation, (fields, result)) = if self.at(Sort::OpenBrace) {
            let fields = self.labelled_fields(unmarked)?;
            self.expect(Sort::Arrow, "`->`")?;
            (Notation::Record, (fields, self.ty()?))
        } else {
            (Notation::Prefix, self.fields_and_result(unmarked)?)
        };
        let (span, result) = (self.span_from(start), Some(self.arena.alloc(result)));
        let named =
            |&name| Constructor { span, name, variables, context, fields, notation, result };
        constructors.extend(names.iter().map(named));
        Ok(())
    }

    fn fields_and_result(&mut self, unmarked: Strictness) -> Parsed<(&'a [Field<'a>], Type<'a>)> {
        let mut fields = Items::new();
        let mut last = loop {
            let (is_marked, field) = (self.at_mark(), self.signature_field(unmarked)?);
            if self.eat(Sort::Arrow) {
                fields.push(field);
            } else if is_marked {
                return malformed(
                    field.ty.span,
                    "a constructor's result cannot be marked strict or lazy",
                );
            } else {
                break field;
            }
        };
        // Parentheses make no difference in `K :: a -> (b -> T)`.
        while let TypeShape::Function(&argument, &result) = last.ty.shape {
            fields.push(Field { ty: argument, ..last });
            last.ty = result;
        }
        Ok((self.arena.slice(&fields), last.ty))
    }

    fn signature_field(&mut self, unmarked: Strictness) -> Parsed<Field<'a>> {
        if !self.at_forall() {
            let field = self.field(unmarked, Self::operator_type)?;
            if !self.at(Sort::DoubleArrow) {
                return Ok(field);
            }
        }
        let message = "a constructor has at most one `forall` and one context, before its fields";
        malformed(self.token().span, message)
    }

    /// `{ x, y :: Int, z :: !Bool }`
    fn labelled_fields(&mut self, unmarked: Strictness) -> Parsed<&'a [Field<'a>]> {
        let groups = self.bracketed_commas(|parser| {
            let labels = parser.commas(Self::new_variable)?;
            parser.expect(Sort::DoubleColon, "`,` or `::`")?;
            Ok((labels, parser.field(unmarked, Self::ty)?))
        })?;
        let fields = groups.iter().flat_map(|&(labels, field)| {
            labels.iter().map(move |&label| Field { label: Some(label), ..field })
        });
        Ok(self.arena.slice(&fields.collect::<Items<_>>()))
    }

    /// A field whose type is read by `rule`. After a `!` or `~`, that type must be an atom.
    fn field(
        &mut self,
        unmarked: Strictness,
        rule: impl FnOnce(&mut Self) -> Parsed<Type<'a>>,
    ) -> Parsed<Field<'a>> {
        if !self.at_mark() {
            return Ok(Field { label: None, strictness: unmarked, ty: rule(self)? });
        }
        let strictness = if self.at(Sort::Lazy) { Strictness::Lazy } else { Strictness::Strict };
        self.advance();
        let atom_end = self.batch[self.position + self.token().closed_after as usize].span.end;
        let ty = rule(self)?;
        if atom_end < self.previous_end {
            return malformed(ty.span, "the type of a strict field needs parentheses");
        }
        Ok(Field { label: None, strictness, ty })
    }

    fn at_mark(&self) -> bool {
        matches!(self.next, Sort::Bang | Sort::Lazy) || self.at_text("!")
    }
}
