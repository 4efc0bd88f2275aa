//! Reads a program and its declarations.

use super::Reader;
use super::types::{starts_type_atom, starts_type_binder};
use crate::text::error::Result;
use crate::text::lexer::Sort;
use crate::{
    Axiom, Claim, Constructor, Data, DataFlavor, Declaration, Definition, Family, Field,
    Implication, Lemma, Primitive, Program, Proof, Strictness, TyVar, TypeConstructor,
};

impl<'a> Reader<'_, 'a> {
    pub(super) fn program(mut self) -> Result<Program<'a>> {
        let mut declarations = Vec::new();
        while self.next.sort != Sort::End {
            self.locals.declaration = self.next.span.start;
            if self.eat("share")? {
                self.share()?;
            } else {
                declarations.push(self.declaration()?);
            }
            self.finish_item()?;
        }
        Ok(Program { declarations })
    }

    fn declaration(&mut self) -> Result<Declaration<'a>> {
        if !self.next.ends_item() {
            return self.expected("a declaration");
        }
        let keyword = self.advance()?;
        let start = keyword.span.start;
        Ok(match keyword.text {
            "type" if self.next.is("role") => self.role_declaration(start)?,
            "type" => {
                let (name, kind) = (self.until(":", Self::name)?, self.ty()?);
                Declaration::Type(TypeConstructor { span: self.span_from(start), name, kind })
            }
            "data" => Declaration::Data(self.data(start, DataFlavor::Data)?),
            "newtype" => Declaration::Data(self.data(start, DataFlavor::Newtype)?),
            "family" => Declaration::Family(self.family(start)?),
            "closed" => Declaration::Family(self.closed_family(start)?),
            "axiom" => Declaration::Axiom(self.axiom(start)?),
            "primitive" => {
                let (name, ty) = (self.until(":", Self::value_name)?, self.ty()?);
                Declaration::Primitive(Primitive { span: self.span_from(start), name, ty })
            }
            "def" => {
                let (name, ty) = (self.until(":", Self::value_name)?, self.until("=", Self::ty)?);
                let value = self.term()?;
                Declaration::Definition(Definition { span: self.span_from(start), name, ty, value })
            }
            _ => {
                let (name, statement) = (self.until(":", Self::value_name)?, self.implication()?);
                Declaration::Lemma(Lemma { span: self.span_from(start), name, statement })
            }
        })
    }

    /// `forall a b.`, if it is there.
    fn parameters(&mut self) -> Result<&'a [TyVar<'a>]> {
        if !self.eat("forall")? {
            return Ok(&[]);
        }
        self.until(".", |this| this.many(starts_type_binder, Self::type_binder))
    }

    fn data(&mut self, start: u32, flavor: DataFlavor) -> Result<Data<'a>> {
        let (parameters, head) = (self.parameters()?, self.type_application()?);
        let constructors = self.each_after("|", Self::constructor)?;
        Ok(Data { span: self.span_from(start), flavor, parameters, head, constructors })
    }

    fn constructor(&mut self) -> Result<Constructor<'a>> {
        let start = self.next.span.start;
        let name = self.name()?;
        let existentials = self.each_after("@", Self::type_binder)?;
        let equations = self.each_after("{", |this| this.until("}", Self::equation))?;
        let fields = self.many(|token| token.is("!") || starts_type_atom(token), Self::field)?;
        Ok(Constructor { span: self.span_from(start), name, existentials, equations, fields })
    }

    fn field(&mut self) -> Result<Field<'a>> {
        let strictness = if self.eat("!")? { Strictness::Strict } else { Strictness::Lazy };
        Ok(Field { ty: self.type_atom()?, strictness })
    }

    fn family(&mut self, start: u32) -> Result<Family<'a>> {
        let name = self.name()?;
        let parameters =
            self.until(":", |this| this.many(starts_type_binder, Self::type_binder))?;
        let result = self.ty()?;
        Ok(Family { span: self.span_from(start), name, parameters, result, closed: None })
    }

    fn closed_family(&mut self, start: u32) -> Result<Family<'a>> {
        self.locals.declaration = self.next.span.start;
        self.expect("family")?;
        let family = self.family(start)?;
        let axioms = self.each_after("|", |this| this.axiom(this.next.span.start))?;
        Ok(Family { span: self.span_from(start), closed: Some(axioms), ..family })
    }

    fn axiom(&mut self, start: u32) -> Result<Axiom<'a>> {
        let name = self.until(":", Self::name)?;
        let (parameters, equation) = (self.parameters()?, self.equation()?);
        Ok(Axiom { span: self.span_from(start), name, parameters, equation })
    }

    fn implication(&mut self) -> Result<Implication<'a>> {
        let variables = self.parameters()?;
        let givens = self.until("|-", |this| this.commas(this.next.is("|-"), Self::given))?;
        let claims =
            self.commas(!self.next.is("{") && !starts_type_atom(self.next), Self::claim)?;
        Ok(Implication { variables, givens, claims })
    }

    fn claim(&mut self) -> Result<Claim<'a>> {
        if self.eat("{")? {
            return self.nested(|this| this.until("}", Self::implication)).map(Claim::Implies);
        }
        let start = self.next.span.start;
        let (equation, evidence) = (self.until("by", Self::equation)?, self.coercion()?);
        Ok(Claim::Equal(Proof { span: self.span_from(start), equation, evidence }))
    }
}
