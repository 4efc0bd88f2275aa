//! Top-level declarations, and among them synonyms and families.
//!
//! The head of a declaration is read as a type and then taken apart, so that a head of the wrong
//! form is rejected for what it is and not as bad syntax.

use super::binder::binder;
use super::binding::Declarations;
use super::errors::malformed;
use super::layout::Block;
use super::names::declared;
use super::pattern::starts_atomic_pattern;
use super::{Items, Parser};
use crate::syntax::ast::{
    Declaration, Family, FamilyEquation, FamilySort, Header, NamedType, OperatorSort, Piece, Role,
    RoleAnnotation, Synonym, Type, TypeArgument, TypeShape, Visibility,
};
use crate::syntax::codes::unsupported;
use crate::syntax::lexer::Sort;
use crate::syntax::{Extension, Parsed};

impl<'a> Parser<'a, '_> {
    /// Reads one top-level declaration, or one clause, into `module`.
    pub(super) fn declaration(
        &mut self,
        module: &mut Declarations<'a, Declaration<'a>>,
    ) -> Parsed<()> {
        let declaration = match self.next {
            Sort::Data | Sort::Newtype => self.data_declaration()?,
            Sort::Type => self.type_declaration()?,
            Sort::Class => Declaration::Class(self.arena.alloc(self.class()?)),
            Sort::Instance => Declaration::Instance(self.arena.alloc(self.instance()?)),
            Sort::Deriving => Declaration::Deriving(self.arena.alloc(self.standalone_deriving()?)),
            Sort::Default => self.default_declaration()?,
            Sort::Foreign => self.primitive()?,
            _ if self.at_pattern_synonym() => self.pattern_declaration()?.into(),
            _ if self.at_splice() => return self.lacks("Template Haskell"),
            _ if self.at_operator() || starts_atomic_pattern(self.next) || self.at(Sort::Infix) => {
                return self.value_declaration(module);
            }
            _ => return Err(self.expected("a declaration")),
        };
        module.push(declaration);
        Ok(())
    }

    /// Whether an expression stands in the place of a declaration, where that is a splice.
    fn at_splice(&self) -> bool {
        self.has(Extension::TemplateHaskell)
            && !self.at(Sort::Infix)
            && !self.at_signature()
            && !self.level().any(|sort| matches!(sort, Sort::Equals | Sort::Bar))
    }

    fn default_declaration(&mut self) -> Parsed<Declaration<'a>> {
        let start = self.start();
        self.advance();
        if !self.at(Sort::OpenParenthesis) {
            return Err(self.expected("`(`"));
        }
        let types = self.bracketed_commas(Self::kinded_type)?;
        Ok(Declaration::Default(self.span_from(start), types))
    }

    fn primitive(&mut self) -> Parsed<Declaration<'a>> {
        let keyword = self.token().span;
        self.advance();
        if !(self.eat(Sort::Import) && self.eat_text("prim") && self.at_variable()) {
            return Err(unsupported(keyword, "foreign declarations").into());
        }
        let name = self.new_variable()?;
        self.expect(Sort::DoubleColon, "`::`")?;
        let ty = self.ty()?;
        Ok(Declaration::Primitive(self.arena.alloc(NamedType { name, ty })))
    }

    fn type_declaration(&mut self) -> Parsed<Declaration<'a>> {
        let start = self.start();
        self.advance();
        if self.eat(Sort::Data) {
            self.type_data(start)
        } else if self.eat_text("role") {
            Ok(Declaration::Roles(self.arena.alloc(self.role_annotation(start)?)))
        } else if self.eat_text("family") {
            Ok(Declaration::Family(self.arena.alloc(self.type_family(start)?)))
        } else if self.eat(Sort::Instance) {
            Ok(Declaration::TypeInstance(self.arena.alloc(self.family_equation(start)?)))
        } else {
            self.synonym_or_kind_signature(start)
        }
    }

    /// `T nominal _`, after the keywords that began at `start`.
    fn role_annotation(&mut self, start: u32) -> Parsed<RoleAnnotation<'a>> {
        let head = self.atomic_type()?;
        let name = self.header(head, None)?.name;
        let at_role = |parser: &Self| matches!(parser.next, Sort::Variable | Sort::Underscore);
        let roles = self.many(at_role, |parser| {
            let role = match parser.text() {
                "nominal" => Some(Role::Nominal),
                "representational" => Some(Role::Representational),
                "phantom" => Some(Role::Phantom),
                "_" => None,
                _ => return Err(parser.expected("`nominal`, `representational`, `phantom` or `_`")),
            };
            parser.advance();
            Ok(role)
        })?;
        Ok(RoleAnnotation { span: self.span_from(start), name, roles })
    }

    fn synonym_or_kind_signature(&mut self, start: u32) -> Parsed<Declaration<'a>> {
        let head = self.operator_type()?;
        let header = self.header(head, None)?;
        if self.eat(Sort::DoubleColon) {
            if !header.parameters.is_empty() {
                return malformed(head.span, "a kind signature names its type without parameters");
            }
            let ty = self.kinded_type()?;
            let signature = NamedType { name: header.name, ty };
            return Ok(Declaration::KindSignature(self.arena.alloc(signature)));
        }
        self.expect(Sort::Equals, "`=` or `::`")?;
        let right = self.kinded_type()?;
        Ok(Declaration::Synonym(self.arena.alloc(Synonym {
            span: self.span_from(start),
            header,
            right,
        })))
    }

    fn type_family(&mut self, start: u32) -> Parsed<Family<'a>> {
        let open = self.family(start, FamilySort::Open)?;
        let equations = self.after(Sort::Where, |parser| {
            parser.refuse(Sort::DotDot, "abstract closed families")?;
            parser.block_of(Block::Other, |parser| parser.family_equation(parser.start()))
        })?;
        let sort = equations.map_or(FamilySort::Open, FamilySort::Closed);
        Ok(Family { span: self.span_from(start), sort, ..open })
    }

    /// `F a :: result` or `F a = r | r -> a`, after the keywords that began at `start`.
    pub(super) fn family(&mut self, start: u32, sort: FamilySort<'a>) -> Parsed<Family<'a>> {
        let head = self.operator_type()?;
        let (mut result, mut result_name, mut injectivity) = (self.annotation()?, None, None);
        if result.is_none() && matches!(sort, FamilySort::Open) && self.eat(Sort::Equals) {
            let named = binder(self.atomic_type()?, Visibility::Required)?;
            (result, result_name) = (named.kind, Some(named.name));
            injectivity = self.after(Sort::Bar, Self::dependency)?.map(|it| self.arena.alloc(it));
        }
        let header = self.header(head, result)?;
        Ok(Family { span: self.span_from(start), header, sort, result_name, injectivity })
    }

    /// `forall a. F a = right`, after the keywords that began at `start`.
    pub(super) fn family_equation(&mut self, start: u32) -> Parsed<FamilyEquation<'a>> {
        let variables = self.forall()?;
        let left = self.ty()?;
        self.expect(Sort::Equals, "`=`")?;
        let right = self.kinded_type()?;
        Ok(FamilyEquation { span: self.span_from(start), variables, left, right })
    }

    /// Takes `T a b`, `a + b` or `(a + b) c` apart into the name and its parameters.
    pub(super) fn header(
        &self,
        whole: Type<'a>,
        result: Option<&'a Type<'a>>,
    ) -> Parsed<Header<'a>> {
        let mut parameters = Items::new();
        let mut head = whole;
        while let TypeShape::Apply(function, arguments) = head.shape {
            for argument in arguments.iter().rev() {
                parameters.push(match *argument {
                    TypeArgument::Type(ty) => binder(ty, Visibility::Required)?,
                    TypeArgument::Kind(kind) => binder(kind, Visibility::Specified)?,
                });
            }
            head = *function;
        }
        let name = match head.shape {
            TypeShape::Constructor(name) => name,
            TypeShape::Operators(
                &[Piece::Operand(left), Piece::Operator(operator), Piece::Operand(right)],
            ) if operator.sort == OperatorSort::Constructor => {
                parameters.extend([
                    binder(right, Visibility::Required)?,
                    binder(left, Visibility::Required)?,
                ]);
                operator.reference
            }
            _ => {
                return malformed(
                    whole.span,
                    "a declaration's head must be a name and its type variables",
                );
            }
        };
        parameters.reverse();
        Ok(Header { name: declared(name)?, parameters: self.arena.slice(&parameters), result })
    }
}
