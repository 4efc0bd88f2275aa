//! The expressions that start with a keyword or `\`, and the statements that some of them hold.

use super::Parser;
use super::binding::{Separator, same_arity};
use super::errors::malformed;
use super::layout::Block;
use crate::syntax::Parsed;
use crate::syntax::ast::{Clause, ExprShape, Statement, ValueDeclaration};
use crate::syntax::lexer::Sort;

impl<'a> Parser<'a, '_> {
    pub(super) fn open_expression(&mut self) -> Parsed<ExprShape<'a>> {
        let (start, keyword, is_mdo) = (self.start(), self.next, self.bytes() == b"mdo");
        self.advance();
        match keyword {
            Sort::Backslash if self.bytes() == b"cases" && self.eat(Sort::Case) => {
                self.lambda_cases()
            }
            Sort::Backslash if self.eat(Sort::Case) => {
                self.alternatives().map(ExprShape::LambdaCase)
            }
            Sort::Backslash => self.lambda(),
            Sort::Let => {
                let bindings = self.local_bindings()?;
                self.let_body(bindings)
            }
            Sort::If if self.at(Sort::Bar) || self.at(Sort::OpenBrace) => self.multi_way_if(),
            Sort::If => self.conditional(),
            Sort::Case => {
                let scrutinee = self.arena.alloc(self.expression()?);
                self.expect(Sort::Of, "`of`")?;
                Ok(ExprShape::Case(scrutinee, self.alternatives()?))
            }
            _ => self.do_block(start, is_mdo),
        }
    }

    fn lambda(&mut self) -> Parsed<ExprShape<'a>> {
        let patterns = self.argument_patterns()?;
        if patterns.is_empty() {
            return Err(self.expected("a pattern"));
        }
        self.expect(Sort::Arrow, "a pattern or `->`")?;
        Ok(ExprShape::Lambda(patterns, self.arena.alloc(self.expression()?)))
    }

    fn lambda_cases(&mut self) -> Parsed<ExprShape<'a>> {
        let clauses = self.block_of(Block::Cases, |parser| {
            let (start, patterns) = (parser.start(), parser.argument_patterns()?);
            parser.clause(start, patterns, Separator::Arrow)
        })?;
        let first = clauses.first().ok_or_else(|| self.expected("a clause"))?;
        clauses.iter().try_for_each(|later| same_arity("\\cases", first, later))?;
        Ok(ExprShape::LambdaCase(clauses))
    }

    fn let_body(&mut self, bindings: &'a [ValueDeclaration<'a>]) -> Parsed<ExprShape<'a>> {
        self.expect(Sort::In, "`in`")?;
        Ok(ExprShape::Let(bindings, self.arena.alloc(self.expression()?)))
    }

    fn conditional(&mut self) -> Parsed<ExprShape<'a>> {
        let condition = self.expression()?;
        self.branch_keyword(Sort::Then, "`then`")?;
        let if_true = self.expression()?;
        self.branch_keyword(Sort::Else, "`else`")?;
        Ok(ExprShape::If(self.arena.alloc([condition, if_true, self.expression()?])))
    }

    /// Its guards form a block without separators, which ends at a line left of the first `|`.
    fn multi_way_if(&mut self) -> Parsed<ExprShape<'a>> {
        let guards = |parser: &mut Self| match parser.next {
            Sort::Bar => parser.guarded_bodies(Separator::Arrow).map(ExprShape::MultiWayIf),
            _ => Err(parser.expected("`|`")),
        };
        if self.at(Sort::OpenBrace) {
            self.bracketed(guards)
        } else {
            self.indented(self.token().column - 1, guards)
        }
    }

    fn alternatives(&mut self) -> Parsed<&'a [Clause<'a>]> {
        self.block_of(Block::Other, |parser| {
            let start = parser.start();
            let pattern = parser.pattern()?;
            parser.refuse_n_plus_k()?;
            parser.clause(start, parser.arena.slice(&[pattern]), Separator::Arrow)
        })
    }

    fn do_block(&mut self, start: u32, is_mdo: bool) -> Parsed<ExprShape<'a>> {
        match self.block_of(Block::Do, Self::do_statement)? {
            [before @ .., Statement::Expr(last)] if is_mdo => {
                Ok(ExprShape::RecursiveDo(before, last))
            }
            [before @ .., Statement::Expr(last)] => Ok(ExprShape::Do(before, last)),
            _ => malformed(self.span_from(start), "a `do` block must end with an expression"),
        }
    }

    fn do_statement(&mut self) -> Parsed<Statement<'a>> {
        let start = self.start();
        if !self.eat(Sort::Rec) {
            return self.statement();
        }
        let statements = self.nested(|parser| parser.block_of(Block::Other, Self::do_statement))?;
        Ok(Statement::Recursive(self.span_from(start), statements))
    }

    /// A `|` and what follows it in a list comprehension.
    pub(super) fn qualifiers(&mut self) -> Parsed<&'a [Statement<'a>]> {
        self.advance();
        self.commas(|parser| {
            parser.refuse(Sort::Then, "transforming list comprehensions")?;
            parser.statement()
        })
    }

    pub(super) fn statement(&mut self) -> Parsed<Statement<'a>> {
        if self.at(Sort::Let) {
            return self.nested(Self::let_statement);
        }
        if !self.at_bind() {
            return self.expression().map(Statement::Expr);
        }
        let pattern = self.arena.alloc(self.annotated_pattern()?);
        self.expect(Sort::LeftArrow, "`<-`")?;
        Ok(Statement::Bind(pattern, self.arena.alloc(self.expression()?)))
    }

    fn let_statement(&mut self) -> Parsed<Statement<'a>> {
        let start = self.start();
        self.advance();
        let bindings = self.local_bindings()?;
        if !self.at(Sort::In) {
            return Ok(Statement::Let(bindings));
        }
        let shape = self.let_body(bindings)?;
        Ok(Statement::Expr(self.expr_from(start, shape)))
    }

    /// Whether `<-` comes before anything that a pattern cannot hold.
    fn at_bind(&self) -> bool {
        let mut in_type = false;
        for sort in self.level() {
            match sort {
                Sort::LeftArrow => return true,
                Sort::DoubleColon => in_type = true,
                Sort::Arrow if !in_type => break,
                Sort::Equals | Sort::Bar | Sort::Where | Sort::In | Sort::Of => break,
                Sort::Then | Sort::Else => break,
                _ if sort.starts_open_expression() => break,
                _ => {}
            }
        }
        false
    }
}
