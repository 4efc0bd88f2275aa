//! Patterns, with lists, tuples and operators as constructor patterns.

use coax_core_ir::Span;
use coax_core_ir::limits::deeper;
use smallvec::SmallVec;

use crate::resolve::fixity::Operand;
use crate::resolve::names::{EntityId, Mark, Namespace};
use crate::resolve::{Resolver, codes};
use crate::resolved::{Pattern, PatternShape};
use crate::syntax::ast::{self, Fixity, Identifier};

impl<'a> Resolver<'a> {
    /// Patterns that are matched together. They leave their variables in scope.
    pub(super) fn patterns(&mut self, written: &[ast::Pattern<'a>]) -> &'a [Pattern<'a>] {
        let siblings = self.locals.mark();
        self.each(written, |this, pattern| {
            let pattern = this.pattern(pattern, siblings);
            this.with_default_strictness(pattern)
        })
    }

    fn subpatterns(&mut self, written: &[ast::Pattern<'a>], siblings: Mark) -> &'a [Pattern<'a>] {
        self.each(written, |this, pattern| this.pattern(pattern, siblings))
    }

    /// Its variables must differ from all that were bound since `siblings`.
    pub(crate) fn pattern(&mut self, written: &ast::Pattern<'a>, siblings: Mark) -> Pattern<'a> {
        Pattern { span: written.span, shape: deeper(|| self.pattern_shape(written, siblings)) }
    }

    fn boxed_pattern(&mut self, written: &ast::Pattern<'a>, siblings: Mark) -> &'a Pattern<'a> {
        self.arena.alloc(self.pattern(written, siblings))
    }

    fn pattern_shape(&mut self, written: &ast::Pattern<'a>, siblings: Mark) -> PatternShape<'a> {
        use ast::PatternShape as Written;
        let span = written.span;
        match written.shape {
            Written::Wildcard => PatternShape::Wildcard,
            Written::Variable(name) => {
                PatternShape::Variable(self.bind_value(Identifier { span, name }, siblings))
            }
            Written::Literal(literal) => self.literal_pattern(span, literal),
            Written::Constructor(reference, fields) => {
                let constructor = self.global(Namespace::Value, reference);
                let fields = self.subpatterns(fields, siblings);
                self.constructor_pattern(span, constructor, fields).shape
            }
            Written::Record(constructor, fields) => {
                self.record_pattern(constructor, fields, siblings)
            }
            Written::Operators(pieces) => {
                self.chain(pieces, |this, operand| this.pattern(operand, siblings)).0.shape
            }
            Written::Tuple(components) => {
                let tuple = self.tuple(Namespace::Value, span, components.len());
                self.at(span).matching(tuple, self.subpatterns(components, siblings)).shape
            }
            Written::List(elements) => {
                let elements = self.subpatterns(elements, siblings);
                self.list_pattern(span, elements)
            }
            Written::As(name, inner) => PatternShape::As(
                self.bind_value(name, siblings),
                self.boxed_pattern(inner, siblings),
            ),
            Written::Lazy(inner) => PatternShape::Lazy(self.boxed_pattern(inner, siblings)),
            Written::Bang(inner) => PatternShape::Bang(self.boxed_pattern(inner, siblings)),
            Written::View(function, inner) => {
                PatternShape::View(self.boxed_expr(function), self.boxed_pattern(inner, siblings))
            }
            Written::Type(ty) => PatternShape::Type(self.type_pattern(ty, siblings)),
            Written::Annotated(inner, ty) => {
                let signature = self.pattern_signature(ty);
                PatternShape::Annotated(self.boxed_pattern(inner, siblings), signature)
            }
        }
    }

    fn constructor_pattern(
        &mut self,
        span: Span,
        constructor: Option<EntityId>,
        arguments: &[Pattern<'a>],
    ) -> Pattern<'a> {
        let at = self.at(span);
        let Some(constructor) = constructor else { return at.wildcard() };
        let (types, fields) = arguments.split_at(arguments.partition_point(Pattern::is_type));
        if let Some(declared) = self.globals[constructor].sort.constructor()
            && declared.fields.len() != fields.len()
        {
            let (name, arity) = (self.arena.text(declared.name.name), declared.fields.len());
            let noun = if arity == 1 { "field" } else { "fields" };
            let message =
                format!("`{name}` has {arity} {noun}, but this pattern gives it {}", fields.len());
            self.error(codes::PATTERN_ARITY, span, message);
        }
        let numbered: SmallVec<[_; 4]> =
            [types, fields].into_iter().flat_map(|it| (0..).zip(it.iter().copied())).collect();
        at.pattern(PatternShape::Constructor(
            self.mention_value(constructor),
            self.arena.slice(&numbered),
        ))
    }
}

impl<'a> Operand<'a> for Pattern<'a> {
    type Operator = Option<EntityId>;

    fn operator(
        resolver: &mut Resolver<'a>,
        written: &ast::Operator,
    ) -> (Option<EntityId>, Fixity) {
        let constructor = resolver.global(Namespace::Value, &written.reference);
        (constructor, resolver.fixity(constructor))
    }

    fn combine(
        resolver: &mut Resolver<'a>,
        left: Self,
        constructor: Option<EntityId>,
        right: Self,
    ) -> Self {
        resolver.constructor_pattern(left.span.to(right.span), constructor, &[left, right])
    }
}
