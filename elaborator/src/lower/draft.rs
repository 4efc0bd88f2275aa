//! Terms as inference leaves them: Core with holes, and with pattern matching still nested.

use coax_core_ir::{
    Arena, Binder, Coercion, Literal, Name, Pattern, Span, TyVar, Type, Unique, Var,
};

use coax_solver::evidence::Build;

/// A scope of the tree of implications.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct ScopeId(pub(crate) u32);

/// What solving found for the holes of a draft.
pub(crate) trait Solution<'a> {
    /// The evidence for a wanted equality, by the identity of its coercion variable.
    fn proof(&self, wanted: Unique) -> Option<Coercion<'a>>;

    /// The term for a [`Shape::Hole`].
    fn filling(&self, hole: Unique) -> Option<&'a Draft<'a>>;

    /// The matches that bind the equalities inside a scope's given dictionaries, outermost first.
    fn unpackings(&self, scope: ScopeId) -> &[Test<'a>];

    /// The dictionaries that were built in a scope.
    fn dictionaries(&self, scope: ScopeId) -> &[Binding<'a>];
}

#[derive(Clone, Copy)]
pub(crate) struct Draft<'a> {
    pub(crate) span: Span,
    pub(crate) shape: Shape<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Shape<'a> {
    Local(Unique),
    Global(Name),
    Constructor(Name),
    Literal(Literal<'a>),
    /// A term that is known only later: a wanted dictionary, or a recursive call of a binding that
    /// is yet to be generalised.
    Hole(Unique),
    /// An overloaded literal. The draft converts it, unless its type turns out to be built in.
    Number(&'a Number<'a>),
    Apply(&'a Draft<'a>, &'a [Argument<'a>]),
    Lambda(&'a [Binder<'a>], &'a Draft<'a>),
    Let(&'a [Binding<'a>], &'a Draft<'a>),
    /// Binds the dictionaries that solving a scope builds.
    Evidence(ScopeId, &'a Draft<'a>),
    Cast(&'a Draft<'a>, Coercion<'a>),
    /// The first branch that succeeds, at the given type.
    Match(Type<'a>, &'a [Branch<'a>]),
}

#[derive(Clone, Copy)]
pub(crate) struct Number<'a> {
    pub(crate) digits: &'a str,
    pub(crate) ty: Type<'a>,
    pub(crate) converted: &'a Draft<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Argument<'a> {
    Type(Type<'a>),
    Coercion(Coercion<'a>),
    Value(&'a Draft<'a>),
}

#[derive(Clone, Copy)]
pub(crate) struct Binding<'a> {
    pub(crate) var: Var<'a>,
    pub(crate) value: &'a Draft<'a>,
}

/// Steps that may fail, each in the scope of those before it.
#[derive(Clone, Copy)]
pub(crate) struct Branch<'a> {
    pub(crate) steps: &'a [Step<'a>],
    pub(crate) then: Then<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Then<'a> {
    Body(&'a Draft<'a>),
    /// Guarded bodies. If they all fail, so does the branch.
    Branches(&'a [Branch<'a>]),
}

#[derive(Clone, Copy)]
pub(crate) enum Step<'a> {
    Test(Test<'a>),
    Let(&'a [Binding<'a>]),
    Evidence(ScopeId),
}

#[derive(Clone, Copy)]
pub(crate) struct Test<'a> {
    pub(crate) span: Span,
    pub(crate) scrutinee: &'a Draft<'a>,
    pub(crate) pattern: Pattern<'a>,
    /// How many different patterns like this one it takes to cover the type.
    pub(crate) cases: usize,
}

impl Step<'_> {
    pub(crate) fn binds_existentials(&self) -> bool {
        let Step::Test(test) = self else { return false };
        matches!(test.pattern, Pattern::Constructor { existentials: [_, ..], .. })
    }
}

impl<'a> Draft<'a> {
    pub(crate) fn new(arena: Arena<'a>, span: Span, shape: Shape<'a>) -> &'a Draft<'a> {
        arena.alloc(Draft { span, shape })
    }

    pub(crate) fn applied(
        &'a self,
        arena: Arena<'a>,
        span: Span,
        arguments: &[Argument<'a>],
    ) -> &'a Draft<'a> {
        if arguments.is_empty() {
            return self;
        }
        Draft::new(arena, span, Shape::Apply(self, arena.slice(arguments)))
    }

    pub(crate) fn cast(&'a self, arena: Arena<'a>, span: Span, by: Coercion<'a>) -> &'a Draft<'a> {
        if by.as_refl().is_some() { self } else { Draft::new(arena, span, Shape::Cast(self, by)) }
    }

    /// This term, of type `ty`, as the result of a match that has one branch.
    pub(crate) fn after(
        &'a self,
        arena: Arena<'a>,
        steps: &[Step<'a>],
        ty: Type<'a>,
    ) -> &'a Draft<'a> {
        let branch = Branch { steps: arena.slice(steps), then: Then::Body(self) };
        Draft::new(arena, self.span, Shape::Match(ty, arena.slice(&[branch])))
    }
}

/// What is to be wrapped around a term once it is known, from the outside in.
#[derive(Default)]
pub(crate) struct Frames<'a>(Vec<Frame<'a>>);

pub(crate) enum Frame<'a> {
    Lambda(Binder<'a>),
    Cast(Coercion<'a>),
    Evidence(ScopeId),
    /// Steps that cannot fail, and the type of what follows them.
    Steps(&'a [Step<'a>], Type<'a>),
}

impl<'a> Frames<'a> {
    pub(crate) fn push(&mut self, frame: Frame<'a>) {
        self.0.push(frame);
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// The type variables that the frames bind, from that at `start` on.
    pub(crate) fn type_variables_from(&self, start: usize) -> impl Iterator<Item = TyVar<'a>> {
        self.0[start..].iter().filter_map(|frame| match frame.binder()? {
            Binder::Type(var) => Some(var),
            Binder::Coercion(_) | Binder::Value(_) => None,
        })
    }

    /// The arguments that pass each binder on as itself.
    pub(crate) fn arguments(&self, arena: Arena<'a>) -> Vec<Argument<'a>> {
        let pass_on = |binder| match binder {
            Binder::Type(var) => Argument::Type(arena.var(var)),
            Binder::Coercion(var) => Argument::Coercion(arena.assumption(var)),
            Binder::Value(var) => {
                Argument::Value(Draft::new(arena, Span::NONE, Shape::Local(var.id)))
            }
        };
        self.0.iter().filter_map(Frame::binder).map(pass_on).collect()
    }

    pub(crate) fn wrap(&self, arena: Arena<'a>, span: Span, body: &'a Draft<'a>) -> &'a Draft<'a> {
        let runs = self.0.chunk_by(|one, next| one.binder().is_some() && next.binder().is_some());
        runs.rev().fold(body, |body, run| match run[0] {
            Frame::Lambda(first) => {
                let binders = run.iter().map(|frame| frame.binder().unwrap_or(first));
                Draft::new(arena, span, Shape::Lambda(arena.collect(binders), body))
            }
            Frame::Cast(by) => body.cast(arena, span, by),
            Frame::Evidence(scope) => Draft::new(arena, span, Shape::Evidence(scope, body)),
            Frame::Steps(steps, ty) => body.after(arena, steps, ty),
        })
    }
}

impl<'a> Frame<'a> {
    fn binder(&self) -> Option<Binder<'a>> {
        if let Frame::Lambda(binder) = *self { Some(binder) } else { None }
    }
}
