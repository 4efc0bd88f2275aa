//! Data types and their instances.

use coax_core_ir::{DataFlavor, Strictness};

use super::Parser;
use super::errors::malformed;
use super::layout::Block;
use crate::syntax::ast::{Data, DataBody, DataInstance, Declaration, FamilySort, Notation, Type};
use crate::syntax::lexer::Sort;
use crate::syntax::{Extension, Parsed};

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

    /// What follows the `type data` that began at `start`.
    pub(super) fn type_data(&mut self, start: u32) -> Parsed<Declaration<'a>> {
        let (head, result) = self.data_head()?;
        let (header, body) = (self.header(head, result)?, self.data_body(DataFlavor::Data)?);
        let (span, body) = (self.span_from(start), DataBody { is_type_data: true, ..body });
        let has_labels = body.constructors.iter().any(|it| it.notation == Notation::Record);
        if has_labels || !body.deriving.is_empty() {
            return malformed(span, "`type data` can have neither named fields nor `deriving`");
        }
        Ok(Declaration::Data(self.arena.alloc(Data { span, header, body })))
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
        let mut head = self.operator_type()?;
        // A datatype context provides nothing, and so leaves no evidence.
        if self.eat(Sort::DoubleArrow) {
            head = self.operator_type()?;
        }
        let result = self.annotation()?;
        if result.is_some() && self.at(Sort::Equals) {
            return Err(self.expected("`where` after a kind"));
        }
        Ok((head, result))
    }

    fn data_body(&mut self, flavor: DataFlavor) -> Parsed<DataBody<'a>> {
        let is_strict = flavor == DataFlavor::Data && self.has(Extension::StrictData);
        let unmarked = if is_strict { Strictness::Strict } else { Strictness::Lazy };
        let mut constructors = Vec::new();
        if self.eat(Sort::Where) {
            self.block(Block::Other, |parser| {
                parser.constructor_signature(unmarked, &mut constructors)
            })?;
        } else if self.eat(Sort::Equals) {
            constructors.push(self.plain_constructor(unmarked)?);
            while self.eat(Sort::Bar) {
                constructors.push(self.plain_constructor(unmarked)?);
            }
        }
        Ok(DataBody {
            flavor,
            is_type_data: false,
            constructors: self.arena.slice(&constructors),
            deriving: self.deriving_clauses()?,
        })
    }
}
