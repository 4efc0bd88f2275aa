//! The head of an application: its variables get type arguments or unknowns, and its context is wanted.

use coax_core_ir::{Coercion, Name, Rigidity, Span, Type, TypeShape};
use smallvec::SmallVec;

use crate::infer::constraints::{ANNOTATION, Origin, Reason};
use crate::infer::draft::{Argument, Draft, Shape};
use crate::infer::environment::{Quantifiers, Scheme, Value};
use crate::infer::{Inference, Inferred, Reported, codes};
use crate::resolved::{self, Expr, ExprShape, Variable};
use coax_solver::types::{Substitution, instantiate};

/// An application in the making.
pub(super) struct Spine<'a> {
    pub(super) origin: Origin,
    pub(super) pieces: SmallVec<[Piece<'a>; 6]>,
    /// How many of the first pieces have no argument left to check.
    pub(super) checked: usize,
    /// How many values it has been applied to.
    pub(super) values: u32,
    /// The written arguments that have no piece yet.
    pub(super) rest: &'a [resolved::Argument<'a>],
}

pub(super) enum Piece<'a> {
    Ready(Argument<'a>),
    Unchecked(&'a Expr<'a>, Type<'a>),
    Cast(Coercion<'a>),
}

impl<'a> Spine<'a> {
    pub(super) fn new(head: &Expr<'a>, arguments: &'a [resolved::Argument<'a>]) -> Spine<'a> {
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

    pub(super) fn next_type_argument(&mut self) -> Option<&'a resolved::Type<'a>> {
        let (&resolved::Argument::Type(written), later) = self.rest.split_first()? else {
            return None;
        };
        self.rest = later;
        Some(written)
    }
}

impl<'a> Inference<'a> {
    pub(super) fn head(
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
    pub(super) fn constructor(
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
    pub(super) fn instantiate_outermost(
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
