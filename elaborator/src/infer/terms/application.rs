//! Applications: the head is instantiated, the result meets its context, then the arguments follow.
//!
//! In that order, what the context knows reaches the arguments, which a GADT match inside needs.

use coax_core_ir::{Binder, Coercion, Name, Span, Type};
use smallvec::SmallVec;

use super::Expected;
use super::instantiation::{Piece, Spine};
use crate::infer::constraints::{Origin, Reason};
use crate::infer::draft::{Argument, Draft, Frame, Frames, Shape};
use crate::infer::environment::Scheme;
use crate::infer::variables::as_flexible;
use crate::infer::{Inference, Inferred, codes};
use crate::resolved::{self, Expr, ExprShape};

impl<'a> Inference<'a> {
    pub(super) fn application(
        &mut self,
        span: Span,
        head: &Expr<'a>,
        arguments: &'a [resolved::Argument<'a>],
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let mut spine = Spine::new(head, arguments);
        let head = self.head(head, &mut spine)?;
        self.apply(span, head, spine, expected)
    }

    /// Applies the constructor that a pattern synonym's matcher returns on success.
    pub(super) fn check_outcome(
        &mut self,
        span: Span,
        synonym: Name,
        fields: &'a [resolved::Argument<'a>],
        outcome: Type<'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let mut spine = Spine::new(&Expr { span, shape: ExprShape::Constructor(synonym) }, fields);
        let head = self.constructor(span, synonym, &mut spine)?;
        self.apply(span, head, spine, Expected::Known(outcome))
    }

    fn apply(
        &mut self,
        span: Span,
        (function, mut ty): (&'a Draft<'a>, Type<'a>),
        mut spine: Spine<'a>,
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let mut applied = spine.origin.span;
        loop {
            ty = self.instantiate_outermost(ty, &mut spine)?;
            self.charge(applied)?;
            let Some((argument, later)) = spine.rest.split_first() else { break };
            spine.rest = later;
            let value = match argument {
                resolved::Argument::Value(value) => value,
                resolved::Argument::Type(written) => {
                    let [shown] = self.show([ty]);
                    let message = format!("a value of type `{shown}` takes no type argument");
                    return self.fail(codes::TYPE_APPLICATION, written.span, message);
                }
            };
            // The earlier arguments may say which function this is. To guess at one instead would
            // take quadratic time for `id id … id`.
            if as_flexible(self.context.resolve_root(ty)).is_some() {
                self.check_arguments(&mut spine)?;
            }
            let (parameter, result) = self.next_parameter(applied, ty, &mut spine);
            applied = applied.to(value.span);
            spine.pieces.push(Piece::Unchecked(value, parameter));
            ty = result;
        }
        if let Expected::Known(expected) = expected
            && self.needs_eta_expansion(ty, expected)
        {
            let (hole, origin) = (self.arena.unique(), Reason::Expression.at(span));
            let result = self.draft(span, Shape::Hole(hole));
            let result = self.subsume(result, ty, Scheme::of(expected), origin)?;
            let application = self.assemble(span, function, &spine)?;
            self.constraints.fillings.set(hole.index(), application);
            return Ok(result);
        }
        let reason = spine
            .origin
            .reason
            .subject()
            .map_or(Reason::Expression, |name| Reason::Result(name, spine.values));
        spine.pieces.extend(self.meet_as(reason.at(span), ty, expected).map(Piece::Cast));
        self.assemble(span, function, &spine)
    }

    /// A right section's parameter has the type that the operator asks for, even a polymorphic one.
    pub(super) fn section(
        &mut self,
        span: Span,
        [operator, right]: &'a [Expr<'a>; 2],
        expected: Expected<'_, 'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let (arena, mut spine) = (self.arena, Spine::new(operator, &[]));
        let (function, ty) = self.head(operator, &mut spine)?;
        let ty = self.instantiate_outermost(ty, &mut spine)?;
        let (first, ty) = self.next_parameter(operator.span, ty, &mut spine);
        let left = arena.value_var(arena.name("x"), first);
        spine.pieces.push(Piece::Ready(Argument::Value(self.draft(span, Shape::Local(left.id)))));
        let ty = self.instantiate_outermost(ty, &mut spine)?;
        let (second, ty) = self.next_parameter(operator.span, ty, &mut spine);
        spine.pieces.push(Piece::Unchecked(right, second));
        let result = self.instantiate_outermost(ty, &mut spine)?;
        let proof = self.meet(span, arena.function(first, result), expected);
        let mut frames = Frames::default();
        frames.push(Frame::Lambda(Binder::Value(left)));
        let section = frames.wrap(arena, span, self.assemble(span, function, &spine)?);
        Ok(proof.map_or(section, |proof| section.cast(arena, span, proof)))
    }

    /// Readies a spine of type `ty` for one more value, and gives its parameter and result.
    fn next_parameter(
        &mut self,
        applied: Span,
        ty: Type<'a>,
        spine: &mut Spine<'a>,
    ) -> (Type<'a>, Type<'a>) {
        let function = spine.origin.reason.subject().map(|name| (name, spine.values));
        let (parameter, result, proof) =
            self.as_function_type(ty, Reason::Call(function).at(applied));
        spine.values += 1;
        spine.pieces.extend(proof.map(Piece::Cast));
        (parameter, result)
    }

    fn check_arguments(&mut self, spine: &mut Spine<'a>) -> Inferred<()> {
        for piece in &mut spine.pieces[spine.checked..] {
            if let Piece::Unchecked(value, ty) = *piece {
                *piece =
                    Piece::Ready(Argument::Value(self.check_argument(spine.origin, value, ty)?));
            }
        }
        spine.checked = spine.pieces.len();
        Ok(())
    }

    /// The skolems and givens of a polymorphic argument come from the type of the function.
    fn check_argument(
        &mut self,
        function: Origin,
        value: &Expr<'a>,
        ty: Type<'a>,
    ) -> Inferred<&'a Draft<'a>> {
        match function.reason.subject() {
            Some(name) if self.environment.is_quantified(ty) => {
                self.check_scheme(value, Scheme::of(ty), Reason::Argument(name).at(value.span))
            }
            _ => self.check(value, ty),
        }
    }

    pub(super) fn assemble(
        &mut self,
        span: Span,
        head: &'a Draft<'a>,
        spine: &Spine<'a>,
    ) -> Inferred<&'a Draft<'a>> {
        let (arena, mut function) = (self.arena, head);
        let mut arguments: SmallVec<[Argument<'a>; 6]> = SmallVec::new();
        for piece in &spine.pieces {
            match *piece {
                Piece::Ready(argument) => arguments.push(argument),
                Piece::Unchecked(value, ty) => {
                    arguments.push(Argument::Value(self.check_argument(spine.origin, value, ty)?))
                }
                Piece::Cast(proof) => {
                    function = function.applied(arena, span, &arguments).cast(arena, span, proof);
                    arguments.clear();
                }
            }
        }
        Ok(function.applied(arena, span, &arguments))
    }

    /// The parameter and result of a function of type `ty`, and a proof if it must be cast to one.
    pub(super) fn as_function_type(
        &mut self,
        ty: Type<'a>,
        origin: Origin,
    ) -> (Type<'a>, Type<'a>, Option<Coercion<'a>>) {
        if let Some((parameter, result)) = self.context.resolve_root(ty).as_function() {
            return (parameter, result, None);
        }
        let (parameter, result) = (self.fresh_type(), self.fresh_type());
        let function = self.arena.function(parameter, result);
        (parameter, result, self.unify(ty, function, origin))
    }
}
