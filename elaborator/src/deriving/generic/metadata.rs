//! The types of kind `Meta`, which say how a type, a constructor or a field was declared.

use coax_core_ir::{DataFlavor, Strictness};

use super::Writer;
use crate::resolve::names::Namespace;
use crate::resolved::{Type, TypeLiteral, TypeShape};
use crate::syntax::ast::{self, Associativity, Notation};

impl<'a> Writer<'_, '_, 'a> {
    pub(super) fn type_metadata(&mut self) -> Type<'a> {
        let data = self.subject.data;
        let declared = self.resolver.globals.behind(Namespace::Type, data.name);
        let name = self.resolver.arena.text(declared.map_or(data.name, |entity| entity.name));
        let home = self.resolver.public_home(data.origin, Namespace::Type, name);
        let package = if data.origin.is_library() { "base" } else { "main" };
        let [name, home, package] = [name, home, package].map(|text| self.symbol(text));
        let is_newtype = self.truth(data.written.flavor == DataFlavor::Newtype);
        self.promoted("MetaData", &[name, home, package, is_newtype])
    }

    pub(super) fn constructor_metadata(&mut self, written: &ast::Constructor<'a>) -> Type<'a> {
        let arena = self.resolver.arena;
        let fixity = match self.resolver.infix_fixity(self.subject.data.origin, written) {
            None => self.promoted("PrefixI", &[]),
            Some(fixity) => {
                let side = match fixity.associativity {
                    Associativity::Left => "LeftAssociative",
                    Associativity::Right => "RightAssociative",
                    Associativity::None => "NotAssociative",
                };
                let level = TypeLiteral::Natural(arena.string(&fixity.precedence.to_string()));
                let parts = [self.promoted(side, &[]), self.ty(TypeShape::Literal(level))];
                self.promoted("InfixI", &parts)
            }
        };
        let is_record =
            self.truth(written.notation == Notation::Record && !written.fields.is_empty());
        self.promoted("MetaCons", &[self.symbol(arena.text(written.name.name)), fixity, is_record])
    }

    pub(super) fn field_metadata(
        &mut self,
        written: &ast::Field<'a>,
        decided: Strictness,
    ) -> Type<'a> {
        let label = match written.label {
            Some(label) => {
                self.promoted("Just", &[self.symbol(self.resolver.arena.text(label.name))])
            }
            None => self.promoted("Nothing", &[]),
        };
        let [packing, source, decided] = [
            "NoSourceUnpackedness",
            if written.strictness == Strictness::Strict {
                "SourceStrict"
            } else {
                "NoSourceStrictness"
            },
            if decided == Strictness::Strict { "DecidedStrict" } else { "DecidedLazy" },
        ]
        .map(|name| self.promoted(name, &[]));
        self.promoted("MetaSel", &[label, packing, source, decided])
    }

    fn truth(&mut self, value: bool) -> Type<'a> {
        self.promoted(if value { "True" } else { "False" }, &[])
    }

    fn symbol(&self, text: &'a str) -> Type<'a> {
        self.ty(TypeShape::Literal(TypeLiteral::Symbol(text)))
    }

    fn promoted(&mut self, name: &str, arguments: &[Type<'a>]) -> Type<'a> {
        let head = TypeShape::Promoted(self.constructor(name));
        self.application(head, arguments)
    }
}
