//! Pattern synonyms and their signatures.

use coax_core_ir::Strictness;

use super::Parser;
use super::binding::{Separator, same_arity};
use super::errors::malformed;
use super::layout::Block;
use super::names::declared;
use crate::syntax::ast::{
    Builder, Clause, Constructor, Field, Identifier, Notation, Pattern, PatternShape,
    PatternSynonym, Piece, Type, TypeShape, ValueDeclaration, ValueShape,
};
use crate::syntax::lexer::Sort;
use crate::syntax::{Extension, Parsed};

impl<'a> Parser<'a, '_> {
    /// Without the extension, `pattern` is a variable.
    pub(super) fn at_pattern_synonym(&self) -> bool {
        self.at_text("pattern") && self.has(Extension::PatternSynonyms)
    }

    pub(super) fn pattern_declaration(&mut self) -> Parsed<ValueDeclaration<'a>> {
        let start = self.start();
        self.advance();
        let is_signature = self.at_constructor()
            && self.level().nth(1).is_none_or(|sort| sort == Sort::DoubleColon);
        let shape = if is_signature {
            let names = self.commas(Self::new_constructor)?;
            ValueShape::Signature(names, self.annotation()?.ok_or_else(|| self.expected("`::`"))?)
        } else {
            ValueShape::PatternSynonym(self.arena.alloc(self.pattern_synonym(start)?))
        };
        Ok(ValueDeclaration { span: self.span_from(start), shape })
    }

    fn pattern_synonym(&mut self, start: u32) -> Parsed<PatternSynonym<'a>> {
        let (name, notation, parameters) = self.name_and_parameters()?;
        let is_implicit = self.eat(Sort::Equals);
        if !is_implicit {
            self.expect(Sort::LeftArrow, "`=` or `<-`")?;
        }
        let pattern = self.annotated_pattern()?;
        let builder = match is_implicit {
            true => Builder::Implicit,
            false if self.eat(Sort::Where) => Builder::Explicit(self.builder_clauses(name)?),
            false => Builder::Absent,
        };
        let fields = self.arena.collect(parameters.iter().map(|&parameter| Field {
            label: (notation == Notation::Record).then_some(parameter),
            strictness: Strictness::Lazy,
            ty: Type { span: parameter.span, shape: TypeShape::Wildcard },
        }));
        let (span, variables, result) = (self.span_from(start), None, None);
        let head = Constructor { span, name, variables, context: &[], fields, notation, result };
        Ok(PatternSynonym { head, parameters, pattern, builder })
    }

    /// `P x y`, `x :+ y` or `P { x, y }`
    fn name_and_parameters(&mut self) -> Parsed<(Identifier, Notation, &'a [Identifier])> {
        if self.at_variable() {
            let left = self.new_variable()?;
            if !self.at_constructor_operator() {
                return Err(self.expected("a constructor operator"));
            }
            let (name, right) = (declared(self.operator()?.reference)?, self.new_variable()?);
            return Ok((name, Notation::Infix, self.arena.slice(&[left, right])));
        }
        let name = self.new_constructor()?;
        Ok(if self.at(Sort::OpenBrace) {
            (name, Notation::Record, self.bracketed_commas(Self::new_variable)?)
        } else {
            (name, Notation::Prefix, self.many(Self::at_variable, Self::new_variable)?)
        })
    }

    fn builder_clauses(&mut self, name: Identifier) -> Parsed<&'a [Clause<'a>]> {
        let clauses = self.block_of(Block::Other, |parser| {
            let (start, left) = (parser.start(), parser.pattern()?);
            let patterns = parser.builder_patterns(name, left)?;
            parser.clause(start, patterns, Separator::Equals)
        })?;
        let first = clauses.first().ok_or_else(|| self.expected("a clause"))?;
        let name = self.arena.text(name.name);
        clauses.iter().try_for_each(|later| same_arity(name, first, later))?;
        Ok(clauses)
    }

    /// The arguments of the synonym `name` on the left of one of its clauses.
    fn builder_patterns(&self, name: Identifier, left: Pattern<'a>) -> Parsed<&'a [Pattern<'a>]> {
        match left.shape {
            PatternShape::Constructor(head, patterns) if head.name == name.name => Ok(patterns),
            PatternShape::Operators(
                &[Piece::Operand(first), Piece::Operator(operator), Piece::Operand(second)],
            ) if operator.reference.name == name.name => Ok(self.arena.slice(&[first, second])),
            _ => malformed(left.span, "this clause must define the pattern synonym above it"),
        }
    }
}
