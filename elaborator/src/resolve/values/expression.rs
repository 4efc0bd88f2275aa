//! Expressions, with operators, sections, tuples, ranges and literals as plain applications.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Name, Span};
use smallvec::SmallVec;

use super::Attachment;
use crate::resolve::Resolver;
use crate::resolve::fixity::{Grip, Operand};
use crate::resolve::names::{EntityId, Namespace, Sort};
use crate::resolve::types::Binds;
use crate::resolved::{Argument, Expr, ExprShape, Variable};
use crate::syntax::ast::{self, Associativity, Fixity, OperatorSort, Piece, Reference};

/// A typed hole lists this many of the variables around it.
const MOST_LOCALS_AT_HOLE: usize = 6;

impl<'a> Resolver<'a> {
    pub(crate) fn expr(&mut self, written: &ast::Expr<'a>) -> Expr<'a> {
        deeper(|| self.expr_at_depth(written))
    }

    pub(super) fn boxed_expr(&mut self, written: &ast::Expr<'a>) -> &'a Expr<'a> {
        self.arena.alloc(self.expr(written))
    }

    fn expr_at_depth(&mut self, written: &ast::Expr<'a>) -> Expr<'a> {
        use ast::ExprShape as Written;
        let span = written.span;
        let at = self.at(span);
        match written.shape {
            Written::Variable(reference) => self.variable(&reference).0,
            Written::Constructor(reference) => self.constructor(&reference).0,
            Written::Hole => self.hole(span, self.arena.name("_")),
            Written::Literal(literal) => self.literal(span, literal),
            Written::Label(name) => self.label(span, name),
            Written::Apply(..) => self.application(written),
            Written::Operators(pieces) => self.chain(pieces, Self::expr).0,
            Written::LeftSection(pieces, operator) => {
                let (operator, left) = self.section(operator, pieces, Associativity::Left);
                at.apply(operator, &[left])
            }
            Written::RightSection(operator, pieces) => {
                let (operator, right) = self.section(operator, pieces, Associativity::Right);
                at.expr(ExprShape::Section(self.arena.alloc([operator, right])))
            }
            Written::Tuple(components) => {
                let tuple = at.constructor(self.tuple(Namespace::Value, span, components.len()));
                at.apply(tuple, self.each(components, Self::expr))
            }
            Written::TupleSection(components) => self.tuple_section(span, components),
            Written::List(elements) => {
                let elements = self.each(elements, Self::expr);
                let list = self.list(span, elements);
                self.written_list(list)
            }
            Written::Range(range) => {
                let list = self.range(span, range);
                self.written_list(list)
            }
            Written::Comprehension(element, branches) => {
                self.comprehension(span, element, branches)
            }
            Written::Lambda(patterns, body) => {
                self.scoped(|this| at.lambda(this.patterns(patterns), this.expr(body)))
            }
            Written::LambdaCase(clauses) => {
                let clauses = self.each(clauses, Self::clause);
                at.expr(ExprShape::Function(self.aligned(clauses)))
            }
            Written::Case(scrutinee, clauses) => at.expr(ExprShape::Case(
                self.boxed_expr(scrutinee),
                self.each(clauses, Self::clause),
            )),
            Written::If(parts) => {
                let parts = parts.each_ref().map(|part| self.expr(part));
                self.conditional(span, parts)
            }
            Written::MultiWayIf(bodies) => {
                self.right_hand_side(&ast::Clause { span, patterns: &[], bodies, bindings: &[] })
            }
            Written::Let(declarations, body) => self.scoped(|this| {
                let (block, body) = (this.local_block(declarations), this.expr(body));
                this.let_in(span, block, body)
            }),
            Written::Do(statements, last) => self.do_block(statements, last),
            Written::RecursiveDo(statements, last) => self.mdo_block(span, statements, last),
            Written::Record(constructor, fields) => {
                self.record_construction(span, constructor, fields)
            }
            Written::Update(record, fields) => self.record_update(span, record, fields),
            Written::Selection(record, labels) => self.selection(span, record, labels),
            Written::Annotated(expr, ty) => {
                let signature = self.value_signature(ty);
                let expr = self.under_signature(Some(signature), |this| this.expr(expr));
                at.expr(self.annotated(expr, signature))
            }
        }
    }

    pub(super) fn variable(&mut self, reference: &Reference) -> (Expr<'a>, Meaning) {
        let at = self.at(reference.span);
        if reference.qualifier.is_none()
            && let Some(bound) = self.locals.get(Namespace::Value, reference.name)
        {
            self.dependencies.mention(bound.attachment);
            return (at.local(bound.local), Meaning::Local(bound.fixity));
        }
        if reference.qualifier.is_none()
            && self.arena.text(reference.name).starts_with('_')
            && self.try_global(Namespace::Value, reference).is_none()
        {
            return (self.hole(reference.span, reference.name), Meaning::Global(None));
        }
        let entity = self.global(Namespace::Value, reference);
        let expr = entity.map_or(at.erroneous(), |entity| {
            self.check_selector_is_unique(entity, reference);
            at.expr(ExprShape::Variable(Variable::Global(self.mention_value(entity))))
        });
        (expr, Meaning::Global(entity))
    }

    fn hole(&self, span: Span, name: Name) -> Expr<'a> {
        let mut locals: Vec<_> = self.locals.innermost_values().take(MOST_LOCALS_AT_HOLE).collect();
        locals.reverse();
        self.at(span).expr(ExprShape::Hole(name, self.arena.slice(&locals)))
    }

    /// The Core name of a global, on whose definition the binding at hand now depends.
    pub(super) fn mention_value(&mut self, entity: EntityId) -> Name {
        if let Sort::Definition(position)
        | Sort::PatternSynonym(position, _)
        | Sort::SynonymField(position, _) = self.globals[entity].sort
            && self.globals[entity].origin == self.origin
        {
            self.dependencies.mention(Attachment::top_level(position));
        }
        self.mention(entity)
    }

    fn constructor(&mut self, reference: &Reference) -> (Expr<'a>, Meaning) {
        let at = self.at(reference.span);
        let entity = self.built_with(reference);
        (
            entity.map_or(at.erroneous(), |entity| at.constructor(self.mention_value(entity))),
            Meaning::Global(entity),
        )
    }

    fn application(&mut self, whole: &ast::Expr<'a>) -> Expr<'a> {
        let mut written = SmallVec::<[&ast::Argument<'a>; 8]>::new();
        let mut head = whole;
        while let ast::ExprShape::Apply(inner, arguments) = head.shape {
            written.extend(arguments.iter().rev());
            head = inner;
        }
        written.reverse();
        let head = self.expr(head);
        let arguments = self.each(&written, |this, argument| match argument {
            ast::Argument::Value(value) => Argument::Value(this.expr(value)),
            ast::Argument::Type(ty) => Argument::Type(
                this.quantify(Binds::NothingButKeepsWildcards, |this| this.boxed_type(ty)).1,
            ),
        });
        let at = self.at(whole.span);
        let applied = at.apply_arguments(head, arguments);
        match applied.shape {
            // As for `f $ x`, the argument may then be polymorphic.
            ExprShape::Apply(head, [Argument::Value(function), rest @ ..])
                if !rest.is_empty() && self.is_library_value(head, "$") =>
            {
                at.apply_arguments(*function, rest)
            }
            _ => applied,
        }
    }

    /// A section's operator, and the operand that stands on its `side`.
    fn section(
        &mut self,
        written: &ast::Operator,
        pieces: &[Piece<ast::Expr<'a>>],
        side: Associativity,
    ) -> (Expr<'a>, Expr<'a>) {
        let (operator, fixity) = Expr::operator(self, written);
        let (operand, outermost) = self.chain(pieces, Self::expr);
        if let Some(inner) = outermost {
            let own = Grip::new(written, fixity);
            let (left, right) =
                if side == Associativity::Left { (inner, own) } else { (own, inner) };
            if left.against(right) != side {
                self.fixity_conflict(left, right);
            }
        }
        (operator, operand)
    }
}

/// Where to find the fixity of a name.
pub(super) enum Meaning {
    Local(Fixity),
    Global(Option<EntityId>),
}

impl<'a> Operand<'a> for Expr<'a> {
    type Operator = Expr<'a>;

    fn operator(resolver: &mut Resolver<'a>, written: &ast::Operator) -> (Expr<'a>, Fixity) {
        let (operator, meaning) = match written.sort {
            OperatorSort::Variable => resolver.variable(&written.reference),
            OperatorSort::Constructor | OperatorSort::Promoted => {
                resolver.constructor(&written.reference)
            }
        };
        match meaning {
            Meaning::Local(fixity) => (operator, fixity),
            Meaning::Global(entity) => (operator, resolver.fixity(entity)),
        }
    }

    fn combine(resolver: &mut Resolver<'a>, left: Self, operator: Expr<'a>, right: Self) -> Self {
        let at = resolver.at(left.span.to(right.span));
        if resolver.is_library_value(&operator, "$") {
            at.apply(left, &[right])
        } else {
            at.apply(operator, &[left, right])
        }
    }

    fn negate(self, resolver: &mut Resolver<'a>, minus: Span) -> Self {
        resolver.call(minus.to(self.span), "negate", &[self])
    }
}
