//! `deriving`, as a clause or standalone, and its strategies.

use super::{Items, Parser};
use crate::syntax::Parsed;
use crate::syntax::ast::{DerivedClass, StandaloneDeriving, Strategy};
use crate::syntax::lexer::Sort;

impl<'a> Parser<'a, '_> {
    pub(super) fn deriving_clauses(&mut self) -> Parsed<&'a [DerivedClass<'a>]> {
        let mut derived = Items::new();
        while self.eat(Sort::Deriving) {
            let keyword = self.strategy_keyword();
            let classes = match self.next {
                Sort::OpenParenthesis => self.bracketed_commas(Self::kinded_type)?,
                Sort::Constructor => self.arena.slice(&[self.atomic_type()?]),
                _ => return Err(self.expected("a class, or classes in parentheses")),
            };
            let strategy = self.or_via(keyword)?;
            derived.extend(classes.iter().map(|&it| DerivedClass { strategy, class: Some(it) }));
            if classes.is_empty() {
                derived.push(DerivedClass { strategy, class: None });
            }
        }
        Ok(self.arena.slice(&derived))
    }

    pub(super) fn standalone_deriving(&mut self) -> Parsed<StandaloneDeriving<'a>> {
        let start = self.start();
        self.advance();
        let keyword = self.strategy_keyword();
        let strategy = self.or_via(keyword)?;
        self.expect(Sort::Instance, "`instance`")?;
        let (overlap, head) = (self.overlap_pragma(), self.ty()?);
        Ok(StandaloneDeriving { span: self.span_from(start), strategy, overlap, head })
    }

    fn strategy_keyword(&mut self) -> Option<Strategy<'a>> {
        if self.eat(Sort::Newtype) {
            Some(Strategy::Newtype)
        } else if self.eat_text("anyclass") {
            Some(Strategy::Anyclass)
        } else {
            self.eat_text("stock").then_some(Strategy::Stock)
        }
    }

    /// Reads `via ty`, unless a keyword has named the strategy.
    fn or_via(&mut self, keyword: Option<Strategy<'a>>) -> Parsed<Option<Strategy<'a>>> {
        if keyword.is_some() || !self.eat_text("via") {
            return Ok(keyword);
        }
        Ok(Some(Strategy::Via(self.arena.alloc(self.kinded_type()?))))
    }
}
