//! Bidirectional inference for expressions: a known type flows in, an unknown one flows out.

mod application;
mod binding;
mod clauses;
mod coerce;
mod dictionary;
mod function;
mod generalise;
mod hole;
mod instantiation;
mod matcher;
mod partial;
mod pattern;
mod polymorphism;
mod subsumption;
mod type_pattern;
mod update;

use std::cell::Cell;

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, Literal, Name, Span, Type};

use super::constraints::{Origin, Reason};
use super::draft::{Argument, Draft, Number, Shape};
use super::environment::Scheme;
use super::{Inference, Inferred};
use crate::lower::built_in_number;
use crate::resolved::{Expr, ExprShape, Group};
use coax_solver::Level;

pub(super) use binding::Bound;
pub(super) use dictionary::Methods;

/// What the context of an expression says of its type.
#[derive(Clone, Copy)]
enum Expected<'h, 'a> {
    Known(Type<'a>),
    Unknown(&'h Slot<'a>),
}

/// A place for an inferred type. Unlike a flexible variable, it can take one of higher rank.
struct Slot<'a> {
    level: Level,
    ty: Cell<Option<Type<'a>>>,
}

impl<'a> Inference<'a> {
    pub(super) fn check(&mut self, expr: &Expr<'a>, ty: Type<'a>) -> Inferred<&'a Draft<'a>> {
        self.elaborate(expr, Expected::Known(ty))
    }

    fn infer(&mut self, expr: &Expr<'a>) -> Inferred<(&'a Draft<'a>, Type<'a>)> {
        self.with_slot(|this, expected| this.elaborate(expr, expected))
    }

    fn with_slot<T>(
        &mut self,
        work: impl FnOnce(&mut Self, Expected<'_, 'a>) -> Inferred<T>,
    ) -> Inferred<(T, Type<'a>)> {
        let slot = Slot { level: self.level(), ty: Cell::new(None) };
        let result = work(self, Expected::Unknown(&slot))?;
        Ok((result, self.expected_type(Expected::Unknown(&slot))))
    }

    /// The expected type, which is a new flexible variable if nothing is known yet.
    fn expected_type(&mut self, expected: Expected<'_, 'a>) -> Type<'a> {
        match expected {
            Expected::Known(ty) => ty,
            Expected::Unknown(slot) => slot.ty.get().unwrap_or_else(|| {
                let var = self.context.fresh_flexible(self.hints.ty, self.arena.star());
                self.context.unknowns.set_level(var, slot.level);
                slot.ty.set(Some(self.arena.var(var)));
                self.arena.var(var)
            }),
        }
    }

    /// The slot, if it is empty and no scope has opened since, whose skolems could escape into it.
    fn open_slot<'h>(&self, expected: Expected<'h, 'a>) -> Option<&'h Slot<'a>> {
        match expected {
            Expected::Unknown(slot) if slot.ty.get().is_none() && slot.level == self.level() => {
                Some(slot)
            }
            _ => None,
        }
    }

    /// Meets the expectation with `actual`. If that takes a cast, the result is its proof.
    fn meet(
        &mut self,
        span: Span,
        actual: Type<'a>,
        expected: Expected<'_, 'a>,
    ) -> Option<Coercion<'a>> {
        self.meet_as(Reason::Expression.at(span), actual, expected)
    }

    fn meet_as(
        &mut self,
        origin: Origin,
        actual: Type<'a>,
        expected: Expected<'_, 'a>,
    ) -> Option<Coercion<'a>> {
        if let Some(slot) = self.open_slot(expected) {
            slot.ty.set(Some(actual));
            return None;
        }
        let expected = self.expected_type(expected);
        self.unify(actual, expected, origin)
    }

    fn fit(
        &mut self,
        draft: &'a Draft<'a>,
        actual: Type<'a>,
        expected: Expected<'_, 'a>,
    ) -> &'a Draft<'a> {
        let proof = self.meet(draft.span, actual, expected);
        proof.map_or(draft, |proof| draft.cast(self.arena, draft.span, proof))
    }

    fn draft(&self, span: Span, shape: Shape<'a>) -> &'a Draft<'a> {
        Draft::new(self.arena, span, shape)
    }

    fn elaborate(
        &mut self,
        expr: &Expr<'a>,
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let span = expr.span;
        if let Expected::Known(ty) = expected {
            if self.environment.is_quantified(ty) {
                return self.check_scheme(expr, Scheme::of(ty), Reason::Annotation.at(span));
            }
            if self.is_deep()
                && !matches!(expr.shape, ExprShape::Function(_))
                && self.returns_polytype(ty)
            {
                return self.check_deeply(expr, ty);
            }
        }
        self.meter.check()?;
        let draft = deeper(|| match expr.shape {
            ExprShape::Variable(_) | ExprShape::Constructor(_) | ExprShape::Annotated(..) => {
                self.application(span, expr, &[], expected)
            }
            ExprShape::Apply(head, arguments) => self.application(span, head, arguments, expected),
            ExprShape::Function(clauses) => self.function(span, clauses, expected),
            ExprShape::Case(scrutinee, clauses) => self.case(span, scrutinee, clauses, expected),
            ExprShape::Update(update) => self.update(span, update, expected),
            ExprShape::Section(parts) => self.section(span, parts, expected),
            ExprShape::If(parts) => self.conditional(span, parts, expected),
            ExprShape::Let(groups, body) => self.let_in(span, groups, body, expected),
            ExprShape::List(elements) => self.list(span, elements, expected),
            ExprShape::Hole(name, locals) => Ok(self.hole(span, name, locals, expected)),
            ExprShape::Partial(value, _) => self.elaborate(value, expected),
            ExprShape::Matcher(_) => unreachable!("a matcher is the whole value of a binding"),
            ExprShape::Integer(digits) => {
                let ty = self.expected_type(expected);
                Ok(self.number(span, digits, ty))
            }
            ExprShape::Char(char) => {
                let literal = self.draft(span, Shape::Literal(Literal::Char(char)));
                Ok(self.fit(literal, self.arena.con(Name::CHAR), expected))
            }
            ExprShape::String(text) => {
                let literal = self.draft(span, Shape::Literal(Literal::Text(text)));
                let unpack = self.draft(span, Shape::Global(self.known().unpack));
                let string = unpack.applied(self.arena, span, &[Argument::Value(literal)]);
                Ok(self.fit(string, self.list_of(self.arena.con(Name::CHAR)), expected))
            }
        })?;
        self.charge(span)?;
        Ok(draft)
    }

    fn charge(&mut self, span: Span) -> Inferred<()> {
        self.meter.charge(&self.context, span, &mut self.result.diagnostics)
    }

    fn let_in(
        &mut self,
        span: Span,
        groups: &[Group<'a>],
        body: &Expr<'a>,
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let groups: Vec<_> =
            groups.iter().map(|group| self.local_group(group)).collect::<Inferred<_>>()?;
        let body = self.elaborate(body, expected)?;
        Ok(groups.into_iter().rfold(body, |body, group| self.draft(span, Shape::Let(group, body))))
    }

    fn list_of(&self, element: Type<'a>) -> Type<'a> {
        self.arena.app(self.arena.con(self.known().list), element)
    }

    fn list(
        &mut self,
        span: Span,
        elements: &[Expr<'a>],
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let (arena, known) = (self.arena, self.known());
        let written = match expected {
            Expected::Known(ty) => self.context.resolve_root(ty).as_applied(known.list),
            Expected::Unknown(_) => None,
        };
        let element = written.map_or_else(|| self.fresh_type(), |[element]| element);
        let proof = self.meet(span, self.list_of(element), expected);
        let values: Vec<_> =
            elements.iter().map(|it| self.check(it, element)).collect::<Inferred<_>>()?;
        let [nil, cons] =
            [known.nil, known.cons].map(|name| self.draft(span, Shape::Constructor(name)));
        let empty = nil.applied(arena, span, &[Argument::Type(element)]);
        let list = values.into_iter().rfold(empty, |rest, value| {
            let [value, rest] = [value, rest].map(Argument::Value);
            cons.applied(arena, span, &[Argument::Type(element), value, rest])
        });
        Ok(proof.map_or(list, |proof| list.cast(arena, span, proof)))
    }

    pub(super) fn want_numeric(&mut self, ty: Type<'a>, origin: Origin) -> &'a Draft<'a> {
        self.want_dictionary(self.arena.app(self.arena.con(self.known().num), ty), origin)
    }

    /// An overloaded literal at the type `ty`.
    fn number(&mut self, span: Span, digits: &'a str, ty: Type<'a>) -> &'a Draft<'a> {
        let (arena, known) = (self.arena, self.known());
        if let Some(literal) = built_in_number(digits, self.context.resolve_root(ty)) {
            return self.draft(span, Shape::Literal(literal));
        }
        let dictionary = self.want_numeric(ty, Reason::Literal.at(span));
        let integer = self.draft(span, Shape::Literal(Literal::Integer(digits)));
        let arguments = [Argument::Type(ty), Argument::Value(dictionary), Argument::Value(integer)];
        let converted =
            self.draft(span, Shape::Global(known.from_integer)).applied(arena, span, &arguments);
        self.draft(span, Shape::Number(arena.alloc(Number { digits, ty, converted })))
    }
}
