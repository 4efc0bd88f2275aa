//! Applications: the head is instantiated, the result meets its context, then the arguments follow.
//!
//! In that order, what the context knows reaches the arguments, which a GADT match inside needs.

use coax_core_ir::{Binder, Coercion, Name, Rigidity, Span, Type, TypeShape};
use smallvec::SmallVec;

use super::Expected;
use crate::infer::constraints::{ANNOTATION, Origin, Reason};
use crate::infer::draft::{Argument, Draft, Frame, Frames, Shape};
use crate::infer::environment::{Quantifiers, Scheme, Value};
use crate::infer::variables::as_flexible;
use crate::infer::{Inference, Inferred, Reported, codes};
use crate::resolved::{self, Expr, ExprShape, Variable};
use coax_solver::types::{Substitution, instantiate};

/// An application in the making.
struct Spine<'a> {
    origin: Origin,
    pieces: SmallVec<[Piece<'a>; 6]>,
    /// How many of the first pieces have no argument left to check.
    checked: usize,
    /// How many values it has been applied to.
    values: u32,
    /// The written arguments that have no piece yet.
    rest: &'a [resolved::Argument<'a>],
}

enum Piece<'a> {
    Ready(Argument<'a>),
    Unchecked(&'a Expr<'a>, Type<'a>),
    Cast(Coercion<'a>),
}

impl<'a> Spine<'a> {
    fn new(head: &Expr<'a>, arguments: &'a [resolved::Argument<'a>]) -> Spine<'a> {
        let reason = match head.shape {
            ExprShape::Variable(variable) => Reason::Use(variable.name()),
            ExprShape::Constructor(name) => Reason::Use(name),
            _ => Reason::Annotation,
        };
        Spine {
            origin: reason.at(head.span),
            pieces: SmallVec::new(),
            checked: 0,
            values: 0,
            rest: arguments,
        }
    }

    fn next_type_argument(&mut self) -> Option<&'a resolved::Type<'a>> {
        let (&resolved::Argument::Type(written), later) = self.rest.split_first()? else {
            return None;
        };
        self.rest = later;
        Some(written)
    }
}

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

    fn assemble(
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

    fn head(
        &mut self,
        head: &Expr<'a>,
        spine: &mut Spine<'a>,
    ) -> Inferred<(&'a Draft<'a>, Type<'a>)> {
        let (draft, scheme) = match head.shape {
            ExprShape::Constructor(name) => match self.environment.pattern_synonyms.get(&name) {
                Some(synonym) => self.variable(head.span, Variable::Global(synonym.builder))?,
                None => return self.constructor(head.span, name, spine),
            },
            ExprShape::Variable(variable) => self.variable(head.span, variable)?,
            ExprShape::Annotated(expr, signature) => {
                let scheme = self.check_signature(signature)?;
                let name = self.arena.name(ANNOTATION);
                self.check_ambiguity(scheme, Reason::Ambiguity(name).at(signature.ty.span));
                let origin = Reason::Annotation.at(signature.ty.span);
                (self.check_scheme(expr, scheme, origin)?, scheme)
            }
            _ => return self.infer(head),
        };
        let mut ty = self.instantiate_scheme(scheme, spine)?;
        // Type arguments that a method's class has not taken are for its own variables.
        if let [resolved::Argument::Type(_), ..] = spine.rest
            && let ExprShape::Variable(Variable::Global(name)) = head.shape
            && self.environment.method_variables.contains_key(&name)
            && let Some((class, rest)) = self.environment.as_qualified(ty)
        {
            spine.pieces.push(Piece::Ready(self.want(class, spine.origin)));
            let own = self.method_scheme(name, rest);
            ty = self.instantiate_scheme(own, spine)?;
        }
        Ok((draft, ty))
    }

    fn instantiate_scheme(
        &mut self,
        scheme: Scheme<'a>,
        spine: &mut Spine<'a>,
    ) -> Inferred<Type<'a>> {
        let values = self.instantiate_quantifiers(scheme.quantifiers, spine)?;
        let types = scheme.quantifiers.variables.iter().filter_map(|&var| values.get(var));
        spine.pieces.extend(types.map(|ty| Piece::Ready(Argument::Type(ty))));
        Ok(values.apply(self.arena, scheme.body))
    }

    pub(super) fn variable(
        &mut self,
        span: Span,
        variable: Variable,
    ) -> Inferred<(&'a Draft<'a>, Scheme<'a>)> {
        match self.value_of(variable)? {
            Value::Term(draft, scheme) => Ok((self.draft(span, draft.shape), scheme)),
            Value::HiddenField => {
                let name = self.text(variable.name());
                let message =
                    format!("the type of the field `{name}` is existential; match on it instead");
                self.fail(codes::HIDDEN_FIELD_TYPE, span, message)
            }
        }
    }

    /// Applies a constructor's Core form to all that its written type leaves implicit.
    fn constructor(
        &mut self,
        span: Span,
        name: Name,
        spine: &mut Spine<'a>,
    ) -> Inferred<(&'a Draft<'a>, Type<'a>)> {
        let arena = self.arena;
        let info = *self.environment.constructors.get(&name).ok_or(Reported)?;
        let values = self.instantiate_quantifiers(info.written.quantifiers, spine)?;
        let at = |ty: &Type<'a>| values.apply(arena, *ty);
        let types = info.type_arguments.iter().map(|ty| Argument::Type(at(ty)));
        let refinements = info.refinements.iter().map(|ty| Argument::Coercion(arena.refl(at(ty))));
        spine.pieces.extend(types.chain(refinements).map(Piece::Ready));
        let equations = info.written.context.iter().filter(|it| it.equation().is_some());
        let dictionaries = info.written.context.iter().filter(|it| it.dictionary().is_some());
        for predicate in equations.chain(dictionaries) {
            let argument = self.want(predicate.substituted(arena, &values), spine.origin);
            spine.pieces.push(Piece::Ready(argument));
        }
        let fields = info.written.fields.iter();
        let ty =
            fields.rfold(at(&info.written.result), |rest, field| arena.function(at(field), rest));
        Ok((self.draft(span, Shape::Constructor(name)), ty))
    }

    fn instantiate_quantifiers(
        &mut self,
        quantifiers: Quantifiers<'a>,
        spine: &mut Spine<'a>,
    ) -> Inferred<Substitution<'a>> {
        let mut values = Substitution::default();
        for (position, &var) in quantifiers.variables.iter().enumerate() {
            if matches!(spine.rest, [resolved::Argument::Type(_), ..])
                && quantifiers.is_specified(position)
                && let Some(written) = spine.next_type_argument()
            {
                let kind = values.apply(self.arena, self.context.resolve(var.kind));
                values.insert(var, self.check_monotype(written, kind)?);
            } else {
                self.refresh(var, Rigidity::Flexible, &mut values);
            }
        }
        Ok(values)
    }

    /// Instantiates the `forall`s and wants the contexts that a type starts with.
    fn instantiate_outermost(
        &mut self,
        mut ty: Type<'a>,
        spine: &mut Spine<'a>,
    ) -> Inferred<Type<'a>> {
        let arena = self.arena;
        loop {
            let mut types = Vec::new();
            while let TypeShape::Forall(kind, body) = ty.shape() {
                let kind = instantiate(arena, kind, &types);
                let argument = match spine.next_type_argument() {
                    Some(written) => self.check_monotype(written, kind)?,
                    None => {
                        let var = self.context.fresh_flexible(self.hints.ty, kind);
                        self.kind_state.binders.note_opened(var, ty, spine.origin.reason.subject());
                        arena.var(var)
                    }
                };
                spine.pieces.push(Piece::Ready(Argument::Type(argument)));
                types.push(argument);
                ty = body;
            }
            ty = instantiate(arena, ty, &types);
            let Some((predicate, rest)) = self.environment.as_qualified(ty) else { return Ok(ty) };
            spine.pieces.push(Piece::Ready(self.want(predicate, spine.origin)));
            self.charge(spine.origin.span)?;
            ty = rest;
        }
    }

    /// A term applied to all that its type starts by asking for, and the type that is left.
    pub(super) fn instantiated(
        &mut self,
        draft: &'a Draft<'a>,
        ty: Type<'a>,
        origin: Origin,
    ) -> Inferred<(&'a Draft<'a>, Type<'a>)> {
        let mut spine = Spine { origin, pieces: SmallVec::new(), checked: 0, values: 0, rest: &[] };
        let ty = self.instantiate_outermost(ty, &mut spine)?;
        Ok((self.assemble(origin.span, draft, &spine)?, ty))
    }
}
