//! Types, kinds and contexts.
//!
//! A long row of arrows recurses once for each. `#[inline(never)]` keeps the locals of the other
//! forms out of those frames.

mod quantifier;
mod views;

use coax_core_ir::limits::deeper;
use coax_core_ir::{Name, Span};
use smallvec::SmallVec;

use super::fixity::{self, Operand};
use super::names::{Namespace, Sort, Source, is_constructor};
use super::{Resolver, codes};
use crate::resolved::{Equality, Type, TypeArgument, TypeShape, type_data_constructor};
use crate::syntax::ast::{self, Associativity, Declaration, Fixity, OperatorSort, Reference};
pub(crate) use quantifier::{Binds, Quantifier};
pub(crate) use views::{applied, is_erroneous, parts, spine, without_kinds};

/// What stands in for a type whose error has been reported.
const ERRONEOUS: TypeShape<'static> = TypeShape::Wildcard;

/// The fixity of `~` and `~~`.
const EQUALITY: Fixity = Fixity { associativity: Associativity::None, precedence: 4 };

impl<'a> Resolver<'a> {
    pub(crate) fn ty(&mut self, written: &ast::Type<'a>) -> Type<'a> {
        Type { span: written.span, shape: deeper(|| self.type_shape(written)) }
    }

    pub(crate) fn boxed_type(&mut self, written: &ast::Type<'a>) -> &'a Type<'a> {
        self.arena.alloc(self.ty(written))
    }

    fn kind_argument(&mut self, written: &ast::Type<'a>) -> Type<'a> {
        let outer = std::mem::replace(&mut self.quantifier.is_in_kind_argument, true);
        let kind = self.ty(written);
        self.quantifier.is_in_kind_argument = outer;
        kind
    }

    fn function_argument(&mut self, written: &ast::Type<'a>) -> &'a Type<'a> {
        let ty = self.ty(written);
        if ty.as_equation().is_some() {
            self.error(codes::MISPLACED, ty.span, "an equality is followed by `=>`, not by `->`");
        }
        self.arena.alloc(ty)
    }

    fn type_shape(&mut self, written: &ast::Type<'a>) -> TypeShape<'a> {
        use ast::TypeShape as Written;
        let span = written.span;
        match written.shape {
            Written::Variable(name) => self.type_variable(span, name),
            Written::Flexible(name) => self.flexible_variable(span, name),
            Written::Wildcard => self.type_wildcard(span),
            Written::Constructor(reference) => self.type_operator(&reference).0,
            Written::Promoted(reference) => self.ticked_constructor(&reference).0,
            Written::Star => TypeShape::Con(Name::TYPE),
            Written::Literal(literal) => TypeShape::Literal(literal),
            Written::Arrow => TypeShape::Con(Name::ARROW),
            Written::ListConstructor => self.list_type(),
            Written::List(element) => {
                let list = self.list_type();
                self.applied_to_types(span, list, std::slice::from_ref(element), Self::ty)
            }
            Written::PromotedList(elements) => self.promoted_list(span, elements),
            Written::TupleConstructor(width) => self.tuple_type(span, width as usize),
            Written::Tuple(components) => {
                let tuple = self.tuple_type(span, components.len());
                self.applied_to_types(span, tuple, components, Self::ty)
            }
            Written::PromotedTupleConstructor(width) => self.promoted_tuple(span, width as usize),
            Written::PromotedTuple(components) => {
                let tuple = self.promoted_tuple(span, components.len());
                self.applied_to_types(span, tuple, components, Self::ty)
            }
            Written::Apply(..) => self.type_application(written),
            Written::Operators(pieces) => self.type_chain(pieces),
            Written::Function(argument, result) => {
                TypeShape::Function(self.function_argument(argument), self.boxed_type(result))
            }
            Written::Forall(binders, body) => self.forall_type(binders, body),
            Written::Qualified(context, body) => {
                TypeShape::Qualified(self.context(context), self.boxed_type(body))
            }
            Written::Kinded(ty, kind) => {
                TypeShape::Kinded(self.boxed_type(ty), self.boxed_type(kind))
            }
        }
    }

    #[inline(never)]
    fn type_chain(&mut self, pieces: &[ast::Piece<ast::Type<'a>>]) -> TypeShape<'a> {
        self.chain(pieces, Self::ty).0.shape
    }

    #[inline(never)]
    fn forall_type(
        &mut self,
        binders: &[ast::TypeBinder<'a>],
        body: &ast::Type<'a>,
    ) -> TypeShape<'a> {
        self.scoped(|this| TypeShape::Forall(this.type_binders(binders), this.boxed_type(body)))
    }

    /// What a name without a tick means, with its fixity. It is a data constructor only if no
    /// type has it.
    #[inline(never)]
    fn type_operator(&mut self, reference: &Reference) -> (TypeShape<'a>, Fixity) {
        let text = self.arena.text(reference.name);
        if text == "~" {
            return (TypeShape::Equality(Equality::Homogeneous), EQUALITY);
        }
        if let Some(entity) = self.try_global(Namespace::Type, reference) {
            if text == "~~" && self.globals[entity].origin.is_library() {
                return (TypeShape::Equality(Equality::Heterogeneous), EQUALITY);
            }
            let name = self.mention(entity);
            self.note_type_mention(Namespace::Type, name, reference.span);
            let shape = match self.globals[entity].sort {
                Sort::Promoted => TypeShape::Promoted(type_data_constructor(self.arena, name)),
                _ => TypeShape::Con(name),
            };
            return (shape, self.fixity(Some(entity)));
        }
        if is_constructor(text) && self.try_global(Namespace::Value, reference).is_some() {
            return self.ticked_constructor(reference);
        }
        self.not_in_scope(Namespace::Type, reference);
        (ERRONEOUS, fixity::DEFAULT)
    }

    #[inline(never)]
    fn ticked_constructor(&mut self, reference: &Reference) -> (TypeShape<'a>, Fixity) {
        let Some(entity) = self.global(Namespace::Value, reference) else {
            return (ERRONEOUS, fixity::DEFAULT);
        };
        if let Source::Declaration(Declaration::DataInstance(_) | Declaration::Instance(_)) =
            self.globals.item(self.globals[entity].item).source
        {
            let name = self.arena.text(reference.name);
            let message = format!("`{name}` cannot be a type: it comes from a data instance");
            self.error(codes::USED_TOO_EARLY, reference.span, message);
        }
        let name = self.mention(entity);
        (self.promoted(reference.span, name), self.fixity(Some(entity)))
    }

    fn promoted(&mut self, span: Span, constructor: Name) -> TypeShape<'a> {
        self.note_type_mention(Namespace::Value, constructor, span);
        TypeShape::Promoted(constructor)
    }

    #[inline(never)]
    fn list_type(&mut self) -> TypeShape<'a> {
        let name = self.library_type("[]");
        self.note_type_mention(Namespace::Type, name, Span::NONE);
        TypeShape::Con(name)
    }

    #[inline(never)]
    fn tuple_type(&mut self, span: Span, width: usize) -> TypeShape<'a> {
        let name = self.tuple(Namespace::Type, span, width);
        self.note_type_mention(Namespace::Type, name, span);
        TypeShape::Con(name)
    }

    #[inline(never)]
    fn promoted_tuple(&mut self, span: Span, width: usize) -> TypeShape<'a> {
        let name = self.tuple(Namespace::Value, span, width);
        self.promoted(span, name)
    }

    #[inline(never)]
    fn promoted_list(&mut self, span: Span, elements: &[ast::Type<'a>]) -> TypeShape<'a> {
        let (nil, cons) = (self.library_value("[]"), self.library_value(":"));
        let nil = Type { span, shape: self.promoted(span, nil) };
        let cons = Type { span, shape: self.promoted(span, cons) };
        let elements = self.each(elements, Self::ty);
        let list = elements.iter().rfold(nil, |rest, &element| {
            let span = Span::new(element.span.start, span.end);
            Type {
                span,
                shape: applied(self.arena, cons, &[element, rest].map(TypeArgument::Type)),
            }
        });
        list.shape
    }

    #[inline(never)]
    fn applied_to_types(
        &mut self,
        span: Span,
        head: TypeShape<'a>,
        arguments: &[ast::Type<'a>],
        resolve: impl Fn(&mut Self, &ast::Type<'a>) -> Type<'a>,
    ) -> TypeShape<'a> {
        if arguments.is_empty() {
            return head;
        }
        let arguments = self.each(arguments, |this, ty| TypeArgument::Type(resolve(this, ty)));
        TypeShape::Apply(self.arena.alloc(Type { span, shape: head }), arguments)
    }

    #[inline(never)]
    fn type_application(&mut self, mut head: &ast::Type<'a>) -> TypeShape<'a> {
        use ast::TypeArgument as Written;
        let mut written = SmallVec::<[&Written<'a>; 4]>::new();
        while let ast::TypeShape::Apply(inner, arguments) = head.shape {
            written.extend(arguments.iter().rev());
            head = inner;
        }
        let head = self.ty(head);
        let arguments = written.iter().rev().map(|argument| match argument {
            Written::Type(ty) => TypeArgument::Type(self.ty(ty)),
            Written::Kind(kind) => TypeArgument::Kind(self.kind_argument(kind)),
        });
        let arguments: SmallVec<[_; 4]> = arguments.collect();
        applied(self.arena, head, &arguments)
    }

    #[inline(never)]
    pub(crate) fn context(&mut self, written: &[ast::Type<'a>]) -> &'a [Type<'a>] {
        let mut constraints = Vec::new();
        let mut remaining: Vec<_> = written.iter().rev().collect();
        while let Some(constraint) = remaining.pop() {
            match constraint.shape {
                ast::TypeShape::Tuple(parts) => remaining.extend(parts.iter().rev()),
                _ => constraints.push(self.ty(constraint)),
            }
        }
        self.arena.slice(&constraints)
    }
}

impl<'a> Operand<'a> for Type<'a> {
    type Operator = Type<'a>;

    fn operator(resolver: &mut Resolver<'a>, written: &ast::Operator) -> (Type<'a>, Fixity) {
        let reference = &written.reference;
        let (shape, fixity) = match written.sort {
            OperatorSort::Variable => {
                (resolver.type_variable(reference.span, reference.name), fixity::DEFAULT)
            }
            OperatorSort::Constructor => resolver.type_operator(reference),
            OperatorSort::Promoted => resolver.ticked_constructor(reference),
        };
        (Type { span: reference.span, shape }, fixity)
    }

    fn combine(resolver: &mut Resolver<'a>, left: Self, operator: Self, right: Self) -> Self {
        let shape = applied(resolver.arena, operator, &[left, right].map(TypeArgument::Type));
        Type { span: left.span.to(right.span), shape }
    }
}
