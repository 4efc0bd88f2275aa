//! Classes and their instances, with their associated families.

use super::Parser;
use super::binding::Declarations;
use super::layout::Block;
use crate::syntax::Parsed;
use crate::syntax::ast::{Class, Dependency, FamilySort, Identifier, Instance, NamedType, Overlap};
use crate::syntax::lexer::Sort;

impl<'a> Parser<'a, '_> {
    pub(super) fn class(&mut self) -> Parsed<Class<'a>> {
        let start = self.start();
        self.advance();
        let superclasses = self.context()?;
        let head = self.operator_type()?;
        let header = self.header(head, None)?;
        let dependencies = self.after(Sort::Bar, |parser| parser.commas(Self::dependency))?;
        let (mut families, mut defaults) = (Vec::new(), Vec::new());
        let mut default_signatures = Vec::new();
        let mut values = Declarations::new(self.arena);
        self.members(|parser| {
            let start = parser.start();
            if parser.eat(Sort::Default) {
                let names = parser.commas(Self::new_variable)?;
                let ty = *parser.annotation()?.ok_or_else(|| parser.expected("`,` or `::`"))?;
                default_signatures.extend(names.iter().map(|&name| NamedType { name, ty }));
            } else if parser.eat(Sort::Data) {
                parser.eat_text("family");
                families.push(parser.family(start, FamilySort::Data)?);
            } else if !parser.eat(Sort::Type) {
                parser.value_declaration(&mut values)?;
            } else if parser.eat_text("family") || !parser.at_default_equation() {
                families.push(parser.family(start, FamilySort::Open)?);
            } else {
                parser.eat(Sort::Instance);
                defaults.push(parser.family_equation(start)?);
            }
            Ok(())
        })?;
        Ok(Class {
            span: self.span_from(start),
            superclasses,
            header,
            dependencies: dependencies.unwrap_or_default(),
            families: self.arena.slice(&families),
            defaults: self.arena.slice(&defaults),
            default_signatures: self.arena.slice(&default_signatures),
            values: values.finish(),
        })
    }

    /// Whether what follows `type` in a class is a default, and not the declaration of a family.
    fn at_default_equation(&self) -> bool {
        self.level().any(|sort| matches!(sort, Sort::Instance | Sort::Equals))
            && !self.level().any(|sort| sort == Sort::Bar)
    }

    /// `a b -> c d`
    pub(super) fn dependency(&mut self) -> Parsed<Dependency<'a>> {
        let start = self.start();
        let from = self.type_variables()?;
        self.expect(Sort::Arrow, "a type variable or `->`")?;
        let to = self.type_variables()?;
        Ok(Dependency { span: self.span_from(start), from, to })
    }

    fn type_variables(&mut self) -> Parsed<&'a [Identifier]> {
        self.many(|parser| parser.at(Sort::Variable), Self::new_variable)
    }

    /// The pragma between the token before and the current one.
    pub(super) fn overlap_pragma(&self) -> Option<Overlap> {
        self.lexer.overlap_between(self.previous_end, self.start())
    }

    pub(super) fn instance(&mut self) -> Parsed<Instance<'a>> {
        self.advance();
        let overlap = self.overlap_pragma();
        let head = self.ty()?;
        let (mut equations, mut data_instances) = (Vec::new(), Vec::new());
        let mut values = Declarations::new(self.arena);
        self.members(|parser| {
            let start = parser.start();
            if parser.eat(Sort::Type) {
                parser.eat(Sort::Instance);
                equations.push(parser.family_equation(start)?);
            } else if matches!(parser.next, Sort::Data | Sort::Newtype) {
                let flavor = parser.data_keyword();
                parser.eat(Sort::Instance);
                data_instances.push(parser.data_instance(start, flavor)?);
            } else {
                parser.value_declaration(&mut values)?;
            }
            Ok(())
        })?;
        Ok(Instance {
            overlap,
            head,
            equations: self.arena.slice(&equations),
            data_instances: self.arena.slice(&data_instances),
            values: values.finish(),
        })
    }

    /// The block after `where`, if there is one.
    fn members(&mut self, member: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        if self.eat(Sort::Where) { self.block(Block::Other, member) } else { Ok(()) }
    }
}
