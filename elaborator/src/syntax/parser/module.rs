//! A whole module: its header, its imports, and the block of its declarations.

use super::binding::Declarations;
use super::layout::Block;
use super::{Items, Parser};
use crate::syntax::ast::{
    Entity, Export, Identifier, Import, Members, Module, Reference, Selection,
};
use crate::syntax::lexer::Sort;
use crate::syntax::{Dialect, Parsed};

impl<'a> Parser<'a, '_> {
    pub(crate) fn module(&mut self) -> Parsed<Module<'a>> {
        let name = self.after(Sort::Module, Self::module_name)?;
        let mut exports = None;
        if name.is_some() {
            if self.at(Sort::OpenParenthesis) {
                exports = Some(self.name_list(Self::export)?);
            }
            self.expect(Sort::Where, "`where`")?;
        }
        let (mut imports, mut goals) = (Vec::new(), Vec::new());
        let mut declarations = Declarations::new(self.arena);
        self.block(Block::Module, |parser| {
            if parser.at(Sort::Import) && declarations.is_empty() {
                imports.push(parser.import()?);
            } else if parser.at(Sort::Import) {
                let error = parser.expected("a declaration");
                return Err(error.note("imports come before all declarations").into());
            } else if parser.dialect == Dialect::Goals && parser.at_text("prove") {
                goals.push(parser.goal()?);
            } else {
                parser.declaration(&mut declarations)?;
            }
            Ok(())
        })?;
        self.expect(Sort::End, "the end of the declaration")?;
        Ok(Module {
            extensions: self.lexer.extensions,
            name,
            exports,
            imports: self.arena.slice(&imports),
            declarations: declarations.finish(),
            goals: self.arena.slice(&goals),
        })
    }

    fn module_name(&mut self) -> Parsed<Identifier> {
        if self.at(Sort::Constructor) {
            Ok(self.whole_name())
        } else {
            Err(self.expected("a module name"))
        }
    }

    fn export(&mut self) -> Parsed<Export<'a>> {
        match self.after(Sort::Module, Self::module_name)? {
            Some(module) => Ok(Export::Module(module)),
            None => self.entity().map(Export::Entity),
        }
    }

    fn import(&mut self) -> Parsed<Import<'a>> {
        self.advance();
        self.eat_text("safe");
        let qualified_before = self.eat_text("qualified");
        let package = self.at(Sort::String).then(|| {
            let quoted = self.text();
            self.advance();
            self.arena.string(quoted.trim_matches('"'))
        });
        let module = self.module_name()?;
        let qualified = qualified_before || self.eat_text("qualified");
        let alias = if self.eat_text("as") { Some(self.module_name()?) } else { None };
        let selection = if self.eat_text("hiding") {
            Selection::Hiding(self.name_list(Self::entity)?)
        } else if self.at(Sort::OpenParenthesis) {
            Selection::Only(self.name_list(Self::entity)?)
        } else {
            Selection::Everything
        };
        Ok(Import { module, package, qualified, alias, selection })
    }

    /// Items in parentheses, among which spare commas do no harm.
    fn name_list<T: Copy>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<&'a [T]> {
        if !self.at(Sort::OpenParenthesis) {
            return Err(self.expected("`(`"));
        }
        self.bracketed(|parser| {
            let mut items = Items::new();
            loop {
                if !matches!(parser.next, Sort::Comma | Sort::CloseParenthesis) {
                    items.push(item(parser)?);
                }
                if !parser.eat(Sort::Comma) {
                    return Ok(parser.arena.slice(&items));
                }
            }
        })
    }

    fn entity(&mut self) -> Parsed<Entity<'a>> {
        let is_pattern = self.at_text("pattern")
            && matches!(self.peek(1), Sort::Constructor | Sort::OpenParenthesis)
            && self.eat_text("pattern");
        let is_type = !is_pattern && (self.at(Sort::Type) || self.at_constructor());
        let name = self.listed_name()?;
        if !is_type {
            return Ok(Entity::Value(name));
        }
        if !self.at(Sort::OpenParenthesis) {
            return Ok(Entity::Type(name, Members::default()));
        }
        let items = self.name_list(|parser| {
            if parser.eat(Sort::DotDot) { Ok(None) } else { parser.listed_name().map(Some) }
        })?;
        let listed = items.iter().flatten().map(|it| Identifier { span: it.span, name: it.name });
        let listed = self.arena.slice(&listed.collect::<Items<_>>());
        Ok(Entity::Type(name, Members { all: listed.len() < items.len(), listed }))
    }

    /// A variable or constructor, which may have `type` before it.
    fn listed_name(&mut self) -> Parsed<Reference> {
        self.eat(Sort::Type);
        if self.at_variable() || self.at_constructor() {
            Ok(self.prefix_name())
        } else {
            Err(self.expected("a name"))
        }
    }
}
