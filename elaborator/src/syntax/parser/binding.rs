//! Bindings of values, with their signatures and fixities. Adjacent clauses become one function.

use coax_core_ir::Arena;

use super::errors::malformed;
use super::layout::Block;
use super::names::declared;
use super::pattern::starts_argument_pattern;
use super::{Items, Parser};
use crate::Diagnostic;
use crate::syntax::Parsed;
use crate::syntax::ast::{
    Associativity, Clause, Fixity, GuardedBody, Identifier, Literal, Pattern, PatternShape,
    Statement, ValueDeclaration, ValueShape, arity,
};
use crate::syntax::codes::{CLAUSE_ARITY, SYNTAX};
use crate::syntax::lexer::Sort;

/// What stands between the patterns or guards of a clause and its body.
#[derive(Clone, Copy)]
pub(super) enum Separator {
    Equals,
    Arrow,
}

/// What stands left of the `=` or the guards of a binding.
enum Left<'a> {
    Function(Identifier, Items<Pattern<'a>>),
    Pattern(Pattern<'a>),
}

/// The declarations of one block so far. The last function stays open for more clauses.
pub(super) struct Declarations<'a, T> {
    arena: Arena<'a>,
    finished: Vec<T>,
    function: Option<Identifier>,
    clauses: Items<Clause<'a>>,
}

impl<'a, T: Copy + From<ValueDeclaration<'a>>> Declarations<'a, T> {
    pub(super) fn new(arena: Arena<'a>) -> Self {
        Declarations { arena, finished: Vec::new(), function: None, clauses: Items::new() }
    }

    pub(super) fn push(&mut self, declaration: T) {
        self.close_function();
        self.finished.push(declaration);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.finished.is_empty() && self.function.is_none()
    }

    pub(super) fn finish(mut self) -> &'a [T] {
        self.close_function();
        self.arena.slice(&self.finished)
    }

    fn push_clause(&mut self, name: Identifier, clause: Clause<'a>) -> Parsed<()> {
        let same_name = self.function.is_some_and(|open| open.name == name.name);
        match self.clauses.first() {
            // After `x = e`, another `x` is a second definition and not a clause.
            Some(first) if same_name && !first.patterns.is_empty() => {
                same_arity(self.arena.text(name.name), first, &clause)?
            }
            _ => {
                self.close_function();
                self.function = Some(name);
            }
        }
        self.clauses.push(clause);
        Ok(())
    }

    fn close_function(&mut self) {
        let Some(name) = self.function.take() else { return };
        let clauses = self.arena.slice(&self.clauses);
        self.clauses.clear();
        let span = clauses[0].span.to(clauses[clauses.len() - 1].span);
        self.finished
            .push(ValueDeclaration { span, shape: ValueShape::Function(name, clauses) }.into());
    }
}

/// The clauses of the function `name` must match the same number of values.
pub(super) fn same_arity(name: &str, first: &Clause<'_>, later: &Clause<'_>) -> Parsed<()> {
    if arity(first.patterns) == arity(later.patterns) {
        return Ok(());
    }
    let message = format!("the clauses of `{name}` have different numbers of arguments");
    Err(Diagnostic::new(CLAUSE_ARITY, first.span.to(later.span), message)
        .label(first.span, format!("this one has {}", arity(first.patterns)))
        .label(later.span, format!("this one has {}", arity(later.patterns)))
        .into())
}

impl<'a> Parser<'a, '_> {
    /// The block after `let` or `where`.
    pub(super) fn local_bindings(&mut self) -> Parsed<&'a [ValueDeclaration<'a>]> {
        let mut bindings = Declarations::new(self.arena);
        self.block(Block::Other, |parser| parser.value_declaration(&mut bindings))?;
        Ok(bindings.finish())
    }

    /// Reads one signature, fixity declaration or clause into `block`.
    pub(super) fn value_declaration<T: Copy + From<ValueDeclaration<'a>>>(
        &mut self,
        block: &mut Declarations<'a, T>,
    ) -> Parsed<()> {
        let start = self.start();
        let shape = if self.at(Sort::Infix) {
            self.fixity_declaration()?
        } else if self.at_signature() {
            self.signature()?
        } else {
            match self.left_side()? {
                Left::Function(name, patterns) => {
                    let patterns = self.arena.slice(&patterns);
                    return block
                        .push_clause(name, self.clause(start, patterns, Separator::Equals)?);
                }
                Left::Pattern(pattern) => self.pattern_binding(start, pattern)?,
            }
        };
        block.push(ValueDeclaration { span: self.span_from(start), shape }.into());
        Ok(())
    }

    pub(super) fn at_signature(&self) -> bool {
        self.at_variable() && matches!(self.after_variable(), Sort::DoubleColon | Sort::Comma)
    }

    /// What follows the `x` or `(+)` that comes next.
    fn after_variable(&self) -> Sort {
        self.peek(if self.at(Sort::Variable) { 1 } else { 3 })
    }

    fn fixity_declaration(&mut self) -> Parsed<ValueShape<'a>> {
        let associativity = match self.text() {
            "infixl" => Associativity::Left,
            "infixr" => Associativity::Right,
            _ => Associativity::None,
        };
        self.advance();
        let precedence = if self.at(Sort::Integer) { self.precedence()? } else { 9 };
        let operators = self.commas(|parser| declared(parser.operator()?.reference))?;
        Ok(ValueShape::Fixity(Fixity { associativity, precedence }, operators))
    }

    fn precedence(&mut self) -> Parsed<u8> {
        let span = self.token().span;
        match self.literal()? {
            Literal::Integer(digits) if digits.len() == 1 => Ok(digits.as_bytes()[0] - b'0'),
            _ => malformed(span, "a precedence must be between 0 and 9"),
        }
    }

    /// `f, g :: ty`, or the pattern binding `x :: ty = e`.
    fn signature(&mut self) -> Parsed<ValueShape<'a>> {
        let start = self.start();
        let names = self.commas(Self::new_variable)?;
        let ty = self.annotation()?.ok_or_else(|| self.expected("`,` or `::`"))?;
        let ([name], Sort::Equals | Sort::Bar) = (names, self.next) else {
            return Ok(ValueShape::Signature(names, ty));
        };
        let variable =
            self.arena.alloc(Pattern { span: name.span, shape: PatternShape::Variable(name.name) });
        self.pattern_binding(start, self.pattern_from(start, PatternShape::Annotated(variable, ty)))
    }

    fn pattern_binding(&mut self, start: u32, pattern: Pattern<'a>) -> Parsed<ValueShape<'a>> {
        let clause = self.clause(start, self.arena.slice(&[pattern]), Separator::Equals)?;
        Ok(ValueShape::Pattern(self.arena.alloc(clause)))
    }

    fn left_side(&mut self) -> Parsed<Left<'a>> {
        if self.at_variable() && starts_argument_pattern(self.after_variable()) {
            let name = self.new_variable()?;
            return self.arguments(name, Items::new());
        }
        if self.at_parenthesised_left_side() {
            return self.parenthesised_left_side();
        }
        let start = self.start();
        let first = self.pattern()?;
        if self.at_operator() {
            let name = declared(self.operator()?.reference)?;
            let second = self.pattern()?;
            return Ok(Left::Function(name, Items::from_slice(&[first, second])));
        }
        let pattern = self.annotate_pattern(start, first)?;
        match pattern.shape {
            PatternShape::Variable(name) => {
                Ok(Left::Function(Identifier { span: pattern.span, name }, Items::new()))
            }
            PatternShape::Annotated(Pattern { shape: PatternShape::Constructor(_, []), .. }, _)
                if !matches!(self.next, Sort::Equals | Sort::Bar) =>
            {
                let message = "a constructor's signature must be indented under its type's `where`";
                Err(Diagnostic::new(SYNTAX, pattern.span, message).into())
            }
            _ => Ok(Left::Pattern(pattern)),
        }
    }

    /// Whether parentheses that are not a constructor come next, and an argument after them.
    fn at_parenthesised_left_side(&self) -> bool {
        self.at(Sort::OpenParenthesis)
            && !self.at_constructor()
            && self.peek(1) != Sort::Comma
            && self.level().nth(1).is_some_and(starts_argument_pattern)
    }

    /// `(f . g) x`
    fn parenthesised_left_side(&mut self) -> Parsed<Left<'a>> {
        match self.nested(|parser| parser.bracketed(Self::left_side))? {
            Left::Function(name, patterns) => self.arguments(name, patterns),
            Left::Pattern(_) => Err(self.expected("`=` after a pattern")),
        }
    }

    /// Adds the patterns that come next to those of the function `name`.
    fn arguments(
        &mut self,
        name: Identifier,
        mut patterns: Items<Pattern<'a>>,
    ) -> Parsed<Left<'a>> {
        patterns.extend_from_slice(self.argument_patterns()?);
        if self.at(Sort::DoubleColon) {
            let error = self.expected("`=`");
            return Err(error.note("a signature names a function without its arguments").into());
        }
        Ok(Left::Function(name, patterns))
    }

    /// Reads all that follows the patterns of a clause.
    pub(super) fn clause(
        &mut self,
        start: u32,
        patterns: &'a [Pattern<'a>],
        separator: Separator,
    ) -> Parsed<Clause<'a>> {
        let bodies = if self.at(Sort::Bar) {
            self.guarded_bodies(separator)?
        } else {
            self.arena.slice(&[self.body(&[], separator)?])
        };
        let bindings = self.after(Sort::Where, |parser| parser.nested(Self::local_bindings))?;
        Ok(Clause {
            span: self.span_from(start),
            patterns,
            bodies,
            bindings: bindings.unwrap_or_default(),
        })
    }

    pub(super) fn guarded_bodies(&mut self, separator: Separator) -> Parsed<&'a [GuardedBody<'a>]> {
        self.many(
            |parser| parser.at(Sort::Bar),
            |parser| {
                parser.advance();
                let guards = parser.commas(Self::statement)?;
                parser.body(guards, separator)
            },
        )
    }

    fn body(
        &mut self,
        guards: &'a [Statement<'a>],
        separator: Separator,
    ) -> Parsed<GuardedBody<'a>> {
        match separator {
            Separator::Equals => self.expect(Sort::Equals, "`=`")?,
            Separator::Arrow => self.expect(Sort::Arrow, "`->`")?,
        }
        Ok(GuardedBody { guards, body: self.expression()? })
    }
}
