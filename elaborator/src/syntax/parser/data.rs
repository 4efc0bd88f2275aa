//! Data types and their instances: constructors in both syntaxes.

use coax_core_ir::{DataFlavor, Strictness};

use super::errors::malformed;
use super::layout::Block;
use super::names::declared;
use super::{Items, Parser};
use crate::syntax::Parsed;
use crate::syntax::ast::{
    Constructor, Data, DataBody, DataInstance, Declaration, FamilySort, Field, Identifier,
    Notation, Type, TypeShape,
};
use crate::syntax::lexer::Sort;

impl<'a> Parser<'a, '_> {
    pub(super) fn data_declaration(&mut self) -> Parsed<Declaration<'a>> {
        let start = self.start();
        let flavor = self.data_keyword();
        if flavor == DataFlavor::Data && self.eat_text("family") {
            return Ok(Declaration::Family(
                self.arena.alloc(self.family(start, FamilySort::Data)?),
            ));
        }
        if self.eat(Sort::Instance) {
            return Ok(Declaration::DataInstance(
                self.arena.alloc(self.data_instance(start, flavor)?),
            ));
        }
        let (head, result) = self.data_head()?;
        let header = self.header(head, result)?;
        let body = self.data_body(flavor)?;
        Ok(Declaration::Data(self.arena.alloc(Data { span: self.span_from(start), header, body })))
    }

    /// Takes the `data` or `newtype` that is known to come next.
    pub(super) fn data_keyword(&mut self) -> DataFlavor {
        let flavor = if self.at(Sort::Data) { DataFlavor::Data } else { DataFlavor::Newtype };
        self.advance();
        flavor
    }

    /// An instance of a data family, after the keywords that began at `start`.
    pub(super) fn data_instance(
        &mut self,
        start: u32,
        flavor: DataFlavor,
    ) -> Parsed<DataInstance<'a>> {
        let variables = self.forall()?;
        let (left, result) = self.data_head()?;
        let body = self.data_body(flavor)?;
        Ok(DataInstance { span: self.span_from(start), variables, left, result, body })
    }

    fn data_head(&mut self) -> Parsed<(Type<'a>, Option<&'a Type<'a>>)> {
        let head = self.operator_type()?;
        self.refuse(Sort::DoubleArrow, "datatype contexts")?;
        let result = self.annotation()?;
        if result.is_some() && self.at(Sort::Equals) {
            return Err(self.expected("`where` after a kind"));
        }
        Ok((head, result))
    }

    fn data_body(&mut self, flavor: DataFlavor) -> Parsed<DataBody<'a>> {
        let mut constructors = Vec::new();
        if self.eat(Sort::Where) {
            self.block(Block::Other, |parser| parser.constructor_signature(&mut constructors))?;
        } else if self.eat(Sort::Equals) {
            constructors.push(self.plain_constructor()?);
            while self.eat(Sort::Bar) {
                constructors.push(self.plain_constructor()?);
            }
        }
        Ok(DataBody {
            flavor,
            constructors: self.arena.slice(&constructors),
            deriving: self.deriving_clauses()?,
        })
    }

    /// A constructor in the syntax of Haskell 2010, which may have existentials and a context.
    fn plain_constructor(&mut self) -> Parsed<Constructor<'a>> {
        let start = self.start();
        let (variables, context) = (self.forall()?, self.context()?);
        let (name, notation, fields) = self.name_and_fields()?;
        let span = self.span_from(start);
        Ok(Constructor { span, name, variables, context, fields, notation, result: None })
    }

    fn name_and_fields(&mut self) -> Parsed<(Identifier, Notation, &'a [Field<'a>])> {
        let is_operator = |sort| matches!(sort, Sort::ConstructorSymbol | Sort::Backtick);
        if self.level().take_while(|&sort| sort != Sort::Bar).any(is_operator) {
            let left = self.field(Self::applied_type)?;
            if !self.at_constructor_operator() {
                return Err(self.expected("a constructor operator"));
            }
            let name = declared(self.operator()?.reference)?;
            let right = self.field(Self::applied_type)?;
            return Ok((name, Notation::Infix, self.arena.slice(&[left, right])));
        }
        let name = self.new_constructor()?;
        if self.at(Sort::OpenBrace) {
            return Ok((name, Notation::Record, self.labelled_fields()?));
        }
        let at_field =
            |parser: &Self| parser.at_atomic_type() || parser.at_text("!") || parser.at(Sort::Lazy);
        Ok((name, Notation::Prefix, self.many(at_field, |parser| parser.field(Self::atomic_type))?))
    }

    /// `A, B :: forall variables. context => fields -> result`
    fn constructor_signature(&mut self, constructors: &mut Vec<Constructor<'a>>) -> Parsed<()> {
        let start = self.start();
        let names = self.commas(Self::new_constructor)?;
        self.expect(Sort::DoubleColon, "`::`")?;
        let (variables, context) = (self.forall()?, self.context()?);
        let (notation, (fields, result)) = if self.at(Sort::OpenBrace) {
            let fields = self.labelled_fields()?;
            self.expect(Sort::Arrow, "`->`")?;
            (Notation::Record, (fields, self.ty()?))
        } else {
            (Notation::Prefix, self.fields_and_result()?)
        };
        let (span, result) = (self.span_from(start), Some(self.arena.alloc(result)));
        let named =
            |&name| Constructor { span, name, variables, context, fields, notation, result };
        constructors.extend(names.iter().map(named));
        Ok(())
    }

    fn fields_and_result(&mut self) -> Parsed<(&'a [Field<'a>], Type<'a>)> {
        let mut fields = Items::new();
        let mut last = self.signature_field()?;
        while self.eat(Sort::Arrow) {
            fields.push(last);
            last = self.signature_field()?;
        }
        if last.strictness == Strictness::Strict {
            return malformed(last.ty.span, "a constructor's result cannot be marked strict");
        }
        // Parentheses make no difference in `K :: a -> (b -> T)`.
        while let TypeShape::Function(&argument, &result) = last.ty.shape {
            fields.push(Field { ty: argument, ..last });
            last.ty = result;
        }
        Ok((self.arena.slice(&fields), last.ty))
    }

    fn signature_field(&mut self) -> Parsed<Field<'a>> {
        if !self.at_forall() {
            let field = self.field(Self::operator_type)?;
            if !self.at(Sort::DoubleArrow) {
                return Ok(field);
            }
        }
        let message = "a constructor has at most one `forall` and one context, before its fields";
        malformed(self.token().span, message)
    }

    /// `{ x, y :: Int, z :: !Bool }`
    fn labelled_fields(&mut self) -> Parsed<&'a [Field<'a>]> {
        let groups = self.bracketed_commas(|parser| {
            let labels = parser.commas(Self::new_variable)?;
            parser.expect(Sort::DoubleColon, "`,` or `::`")?;
            Ok((labels, parser.field(Self::ty)?))
        })?;
        let fields = groups.iter().flat_map(|&(labels, field)| {
            labels.iter().map(move |&label| Field { label: Some(label), ..field })
        });
        Ok(self.arena.slice(&fields.collect::<Items<_>>()))
    }

    /// A field whose type is read by `rule`. After a `!`, that type must be an atom.
    fn field(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<Type<'a>>) -> Parsed<Field<'a>> {
        self.refuse(Sort::Lazy, "laziness annotations (`StrictData`)")?;
        if !self.eat(Sort::Bang) && !self.eat_text("!") {
            return Ok(Field { label: None, strictness: Strictness::Lazy, ty: rule(self)? });
        }
        let atom_end = self.batch[self.position + self.token().closed_after as usize].span.end;
        let ty = rule(self)?;
        if atom_end < self.previous_end {
            return malformed(ty.span, "the type of a strict field needs parentheses");
        }
        Ok(Field { label: None, strictness: Strictness::Strict, ty })
    }
}
