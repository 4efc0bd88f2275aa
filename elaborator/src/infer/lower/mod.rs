//! From solved drafts to Core: holes are filled, types resolved, and evidence simplified.

mod evidence;
mod matches;
mod usage;

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Arena, Argument, Binder, Binding, Coercion, Declaration, Kind, Literal, Name, Span, Term,
    TermShape, TyVar, Type, TypeConstructor, TypeShape, Var,
};

use super::Inference;
use super::constraints::ScopeId;
use super::draft::{self, Draft, Shape};
use coax_solver::types::Table;
use evidence::Evidence;
use usage::Usage;

pub(super) struct Lowering<'a> {
    evidence: Evidence<'a>,
    pub(super) usage: Usage,
    /// How often each local has occurred so far.
    occurrences: Table<u32>,
    /// The constructor that stands for a type that nothing determines.
    arbitrary: Name,
}

impl<'a> Lowering<'a> {
    pub(super) fn new(arena: Arena<'a>, form: crate::EvidenceForm) -> Lowering<'a> {
        Lowering {
            evidence: Evidence::new(form),
            usage: Usage::default(),
            occurrences: Table::default(),
            arbitrary: arena.name("Any$"),
        }
    }

    fn occurrences(&self, var: Var<'a>) -> u32 {
        self.occurrences.get(var.id.index()).unwrap_or(0)
    }
}

/// The literal for `digits` if `ty` is `Int` or `Integer`. An `Int` wraps around, as in GHC.
pub(super) fn built_in_number<'a>(digits: &'a str, ty: Type<'_>) -> Option<Literal<'a>> {
    match ty.shape() {
        TypeShape::Con(Name::INTEGER) => Some(Literal::Integer(digits)),
        TypeShape::Con(Name::INT) => {
            let magnitude = (digits.bytes().filter(u8::is_ascii_digit)).fold(0i64, |sum, digit| {
                sum.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'))
            });
            Some(Literal::Int(if digits.starts_with('-') {
                magnitude.wrapping_neg()
            } else {
                magnitude
            }))
        }
        _ => None,
    }
}

impl<'a> Inference<'a> {
    /// `Any$ kind`, for a type that nothing determines, such as the elements' in `length []`.
    pub(super) fn arbitrary_type(&mut self, kind: Kind<'a>) -> Type<'a> {
        let (arena, name) = (self.arena, self.lowering.arbitrary);
        if self.context.theory.constructor_kind(name).is_none() {
            let kind = arena.ty(TypeShape::Forall(arena.star(), arena.ty(TypeShape::Bound(0))));
            self.declare(Declaration::Type(TypeConstructor { span: Span::NONE, name, kind }));
        }
        arena.app(arena.con(name), kind)
    }

    /// Resolves a type for good: an unknown kind becomes `Type`, and an unknown type arbitrary.
    pub(super) fn close_type(&mut self, ty: Type<'a>) -> Type<'a> {
        let ty = self.context.resolve(ty);
        if !ty.has_flexible() {
            return ty;
        }
        let free = self.free_variables([ty]);
        for var in free.flexible() {
            let kind = self.context.resolve(var.kind);
            let is_kind = kind == self.arena.star()
                && (free.is_in_a_kind(var) || var.name == self.hints.kind);
            let value = if is_kind { kind } else { self.arbitrary_type(kind) };
            self.context.unknowns.assign(var, value);
        }
        self.context.resolve(ty)
    }

    pub(super) fn lower_type(&mut self, ty: Type<'a>) -> Type<'a> {
        let ty = self.close_type(ty);
        self.lowering.usage.note_type(ty);
        ty
    }

    pub(super) fn lower_type_variable(&mut self, var: TyVar<'a>) -> TyVar<'a> {
        TyVar { kind: self.lower_type(var.kind), ..var }
    }

    fn lower_variable(&mut self, var: Var<'a>) -> Var<'a> {
        Var { ty: self.lower_type(var.ty), ..var }
    }

    pub(super) fn lower(&mut self, draft: &'a Draft<'a>) -> &'a Term<'a> {
        deeper(|| self.lower_shape(draft.span, draft.shape))
    }

    fn lower_shape(&mut self, span: Span, shape: Shape<'a>) -> &'a Term<'a> {
        let arena = self.arena;
        let shape = match shape {
            Shape::Local(id) => {
                let occurrences = &mut self.lowering.occurrences;
                occurrences
                    .set(id.index(), occurrences.get(id.index()).unwrap_or(0).saturating_add(1));
                TermShape::Local(id)
            }
            Shape::Global(name) => {
                self.lowering.usage.values.push(name);
                TermShape::Global(name)
            }
            Shape::Constructor(name) => {
                self.note_constructor(name);
                TermShape::Constructor(name)
            }
            Shape::Literal(literal) => TermShape::Literal(literal),
            // A hole that is still empty stays an unbound variable, for the checker to refuse.
            Shape::Hole(id) => match self.constraints.fillings.get(id.index()) {
                Some(filling) => return self.lower(filling),
                None => TermShape::Local(id),
            },
            Shape::Number(number) => {
                match built_in_number(number.digits, self.context.resolve(number.ty)) {
                    Some(literal) => TermShape::Literal(literal),
                    None => return self.lower(number.converted),
                }
            }
            Shape::Apply(function, arguments) => self.lower_application(function, arguments),
            Shape::Lambda(binders, body) => self.lower_lambda(binders, body),
            Shape::Let(bindings, body) => {
                let body = self.lower(body);
                return self.lower_let(span, bindings, body);
            }
            Shape::Evidence(scope, body) => {
                let body = self.lower(body);
                return self.bind_dictionaries(scope, body);
            }
            Shape::Cast(inner, proof) => return self.lower_cast(span, inner, proof),
            Shape::Match(ty, branches) => return self.lower_match(span, ty, branches),
        };
        arena.term(span, shape)
    }

    fn lower_application(
        &mut self,
        function: &'a Draft<'a>,
        arguments: &[draft::Argument<'a>],
    ) -> TermShape<'a> {
        let function = self.lower(function);
        let arguments = self.arena.collect(arguments.iter().map(|argument| match *argument {
            draft::Argument::Type(ty) => Argument::Type(self.lower_type(ty)),
            draft::Argument::Coercion(proof) => Argument::Coercion(self.lower_evidence(proof)),
            draft::Argument::Value(value) => Argument::Value(self.lower(value)),
        }));
        TermShape::Apply(function, arguments)
    }

    fn lower_lambda(&mut self, binders: &[Binder<'a>], body: &'a Draft<'a>) -> TermShape<'a> {
        let binders = self.arena.collect(binders.iter().map(|binder| match *binder {
            Binder::Type(var) => Binder::Type(self.lower_type_variable(var)),
            Binder::Coercion(var) => Binder::Coercion(self.lower_given(var)),
            Binder::Value(var) => Binder::Value(self.lower_variable(var)),
        }));
        TermShape::Lambda(binders, self.lower(body))
    }

    /// Stacked casts become one, whose proof is simplified as a whole.
    fn lower_cast(
        &mut self,
        span: Span,
        inner: &'a Draft<'a>,
        proof: Coercion<'a>,
    ) -> &'a Term<'a> {
        let (inner, proof) = self.merge_casts(inner, proof);
        let inner = self.lower(inner);
        match self.lower_cast_evidence(proof) {
            Some(proof) => self.arena.term(span, TermShape::Cast(inner, proof)),
            None => inner,
        }
    }

    fn lower_binding(&mut self, binding: draft::Binding<'a>) -> Binding<'a> {
        Binding { var: self.lower_variable(binding.var), value: self.lower(binding.value) }
    }

    /// `let x = e in case x of …` is `case e of …` if that is the only use of `x`.
    fn lower_let(
        &mut self,
        span: Span,
        bindings: &[draft::Binding<'a>],
        body: &'a Term<'a>,
    ) -> &'a Term<'a> {
        let bindings =
            self.arena.collect(bindings.iter().map(|&binding| self.lower_binding(binding)));
        let shape = match (bindings, body.shape) {
            ([only], TermShape::Case { scrutinee, result, alternatives })
                if matches!(scrutinee.shape, TermShape::Local(id) if id == only.var.id)
                    && self.lowering.occurrences(only.var) == 1 =>
            {
                TermShape::Case { scrutinee: only.value, result, alternatives }
            }
            _ => TermShape::Let(bindings, body),
        };
        self.arena.term(span, shape)
    }

    /// Binds those of a scope's dictionaries that `body` uses, directly or through others.
    fn bind_dictionaries(&mut self, scope: ScopeId, body: &'a Term<'a>) -> &'a Term<'a> {
        let mut unused = self.constraints[scope].bindings.clone();
        let mut bindings = Vec::new();
        let mut before = usize::MAX;
        while unused.len() < before {
            before = unused.len();
            unused.retain(|&binding| {
                let is_used = self.lowering.occurrences(binding.var) > 0;
                if is_used {
                    bindings.push(self.lower_binding(binding));
                }
                !is_used
            });
        }
        self.let_around(&bindings, body)
    }

    fn let_around(&self, bindings: &[Binding<'a>], body: &'a Term<'a>) -> &'a Term<'a> {
        if bindings.is_empty() {
            return body;
        }
        self.arena.term(body.span, TermShape::Let(self.arena.slice(bindings), body))
    }
}
