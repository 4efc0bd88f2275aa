//! The pass from solved drafts to Core: holes are filled, types resolved, and evidence simplified.
//!
//! | file | job |
//! |---|---|
//! | `draft` | the input: terms with holes, and the solution that fills them |
//! | `types` | gives a value to each variable that inference left open |
//! | `matches` | compiles nested patterns into `case` |
//! | `evidence` | completes and simplifies coercions |
//! | `tally` | measures them |
//! | `usage` | tracks how much of the library the Core mentions |

pub(crate) mod draft;
mod evidence;
mod matches;
mod order;
mod tally;
mod types;
mod usage;

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Arena, Argument, Binder, Binding, Coercion, Declaration, Literal, Name, Span, Term, TermShape,
    TyVar, Type, TypeShape, Var,
};
use coax_solver::Context;
use coax_solver::types::Table;

use crate::EvidenceForm;
use draft::{Draft, ScopeId, Shape, Solution};
use evidence::Evidence;
use usage::Usage;

pub(crate) use order::put_own_first;
pub(crate) use types::{arbitrary_type, close_type};

/// What lowering remembers from one binding to the next.
pub(crate) struct Lowered<'a> {
    pub(crate) evidence: Evidence<'a>,
    pub(crate) usage: Usage,
    /// How often each local has occurred so far.
    occurrences: Table<u32>,
    /// The name for what a match goes on with when a branch fails.
    otherwise: Name,
}

/// The pass, with all that it reads and changes.
pub(crate) struct Lowering<'l, 'a> {
    arena: Arena<'a>,
    context: &'l mut Context<'a>,
    /// The type-level declarations, which gain `Any$` if a type needs it.
    declarations: &'l mut Vec<Declaration<'a>>,
    solution: &'l dyn Solution<'a>,
    state: &'l mut Lowered<'a>,
}

impl<'a> Lowered<'a> {
    pub(crate) fn new(arena: Arena<'a>, form: EvidenceForm) -> Lowered<'a> {
        Lowered {
            evidence: Evidence::new(form),
            usage: Usage::default(),
            occurrences: Table::default(),
            otherwise: arena.name("otherwise"),
        }
    }

    fn occurrences(&self, var: Var<'a>) -> u32 {
        self.occurrences.get(var.id.index()).unwrap_or(0)
    }
}

/// The literal for `digits` if `ty` is `Int` or `Integer`. An `Int` wraps around, as in GHC.
pub(crate) fn built_in_number<'a>(digits: &'a str, ty: Type<'_>) -> Option<Literal<'a>> {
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

impl<'l, 'a> Lowering<'l, 'a> {
    pub(crate) fn new(
        context: &'l mut Context<'a>,
        declarations: &'l mut Vec<Declaration<'a>>,
        solution: &'l dyn Solution<'a>,
        state: &'l mut Lowered<'a>,
    ) -> Self {
        Lowering { arena: context.arena(), context, declarations, solution, state }
    }

    fn close_type(&mut self, ty: Type<'a>) -> Type<'a> {
        close_type(self.context, self.declarations, ty)
    }

    pub(crate) fn lower_type(&mut self, ty: Type<'a>) -> Type<'a> {
        let ty = self.close_type(ty);
        self.state.usage.note_type(ty);
        ty
    }

    pub(crate) fn lower_type_variable(&mut self, var: TyVar<'a>) -> TyVar<'a> {
        TyVar { kind: self.lower_type(var.kind), ..var }
    }

    fn lower_variable(&mut self, var: Var<'a>) -> Var<'a> {
        Var { ty: self.lower_type(var.ty), ..var }
    }

    pub(crate) fn lower(&mut self, draft: &'a Draft<'a>) -> &'a Term<'a> {
        deeper(|| self.lower_shape(draft.span, draft.shape))
    }

    fn lower_shape(&mut self, span: Span, shape: Shape<'a>) -> &'a Term<'a> {
        let arena = self.arena;
        let shape = match shape {
            Shape::Local(id) => {
                let occurrences = &mut self.state.occurrences;
                occurrences
                    .set(id.index(), occurrences.get(id.index()).unwrap_or(0).saturating_add(1));
                TermShape::Local(id)
            }
            Shape::Global(name) => {
                self.state.usage.values.push(name);
                TermShape::Global(name)
            }
            Shape::Constructor(name) => {
                self.state.usage.constructors.insert(name);
                TermShape::Constructor(name)
            }
            Shape::Literal(literal) => TermShape::Literal(literal),
            // A hole that is still empty stays an unbound variable, for the checker to refuse.
            Shape::Hole(id) => match self.solution.filling(id) {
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
                    && self.state.occurrences(only.var) == 1 =>
            {
                TermShape::Case { scrutinee: only.value, result, alternatives }
            }
            _ => TermShape::Let(bindings, body),
        };
        self.arena.term(span, shape)
    }

    /// Binds those of a scope's dictionaries that `body` uses, directly or through others.
    fn bind_dictionaries(&mut self, scope: ScopeId, body: &'a Term<'a>) -> &'a Term<'a> {
        let mut unused = self.solution.dictionaries(scope).to_vec();
        let mut bindings = Vec::new();
        let mut before = usize::MAX;
        while unused.len() < before {
            before = unused.len();
            unused.retain(|&binding| {
                let is_used = self.state.occurrences(binding.var) > 0;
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
