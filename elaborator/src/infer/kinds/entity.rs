//! What is known of a type-level name: its parameters, how each is passed, and its result.

use coax_core_ir::{Arena, Kind, Name, TyVar, Type, TypeShape};
use coax_solver::types::quantify;

use super::visibility::{erase_marks, quantify_marked};
use crate::infer::environment::Quantifiers;

#[derive(Clone, Copy)]
pub(in crate::infer) struct TypeEntity<'a> {
    pub(in crate::infer) name: Name,
    pub(in crate::infer) sort: Sort<'a>,
    /// Those of kinds too. A family or a synonym must be given all of them.
    pub(in crate::infer) parameters: &'a [Parameter<'a>],
    /// It is in the scope of the parameters, and has [marks](super::visibility).
    pub(super) result: Kind<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::infer) enum Sort<'a> {
    Constructor,
    Class,
    Family,
    Synonym(Type<'a>),
    /// A declaration whose kind is still being inferred, and the variable that stands for it.
    StandIn(Type<'a>),
}

#[derive(Clone, Copy)]
pub(in crate::infer) struct Parameter<'a> {
    pub(in crate::infer) var: TyVar<'a>,
    /// The variable's kind, with its [marks](super::visibility).
    pub(super) kind: Kind<'a>,
    pub(super) passing: Passing,
}

/// How a parameter shows in a kind, and so how it gets its argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Passing {
    /// `forall {k}.`
    Inferred,
    /// `forall k.`
    Specified,
    /// `forall k ->`
    Dependent,
    /// `k ->`
    Plain,
}

impl<'a> Parameter<'a> {
    /// The invisible parameters that some quantifiers are.
    pub(super) fn of(quantifiers: Quantifiers<'a>) -> impl ExactSizeIterator<Item = Parameter<'a>> {
        quantifiers.variables.iter().enumerate().map(move |(position, &var)| {
            let is_specified = quantifiers.is_specified(position);
            let passing = if is_specified { Passing::Specified } else { Passing::Inferred };
            Parameter { var, kind: var.kind, passing }
        })
    }

    /// Whether its argument is written without `@`.
    pub(in crate::infer) fn is_visible(&self) -> bool {
        matches!(self.passing, Passing::Dependent | Passing::Plain)
    }
}

impl<'a> TypeEntity<'a> {
    pub(in crate::infer) fn variables(&self) -> Vec<TyVar<'a>> {
        self.parameters.iter().map(|parameter| parameter.var).collect()
    }

    /// How many kind arguments it takes first.
    pub(in crate::infer) fn kind_arity(&self) -> usize {
        self.parameters.iter().take_while(|parameter| !parameter.is_visible()).count()
    }

    /// The parameters that nobody wrote.
    pub(in crate::infer) fn inferred(&self, arena: Arena<'a>) -> &'a [TyVar<'a>] {
        let inferred = self.parameters.iter().filter(|it| it.passing == Passing::Inferred);
        arena.slice(&inferred.map(|it| it.var).collect::<Vec<_>>())
    }

    /// How many arguments must be written.
    pub(in crate::infer) fn arity(&self) -> usize {
        self.parameters.iter().filter(|parameter| parameter.is_visible()).count()
    }

    /// The constructor applied to its own variables.
    pub(in crate::infer) fn applied(&self, arena: Arena<'a>) -> Type<'a> {
        self.parameters.iter().fold(arena.con(self.name), |f, it| arena.app(f, arena.var(it.var)))
    }

    /// Its kind in Core.
    pub(super) fn core_kind(&self, arena: Arena<'a>) -> Kind<'a> {
        erase_marks(arena, self.kind_after(arena, 0))
    }

    /// The kind that is left once it has `taken` arguments, in the scope of those parameters.
    pub(super) fn kind_after(&self, arena: Arena<'a>, taken: usize) -> Kind<'a> {
        kind_of_telescope(arena, &self.parameters[taken..], self.result)
    }
}

/// The kind of what takes `parameters` and gives a `result`.
pub(super) fn kind_of_telescope<'a>(
    arena: Arena<'a>,
    parameters: &[Parameter<'a>],
    result: Kind<'a>,
) -> Kind<'a> {
    let runs = parameters.chunk_by(|one, next| one.passing == next.passing);
    runs.rfold(result, |rest, run| {
        let variables = || run.iter().map(|it| TyVar { kind: it.kind, ..it.var });
        match run[0].passing {
            Passing::Plain => run.iter().rfold(rest, |rest, it| arena.function(it.kind, rest)),
            Passing::Dependent => quantify_marked(arena, &variables().collect::<Vec<_>>(), rest),
            _ => quantify(arena, &variables().collect::<Vec<_>>(), rest),
        }
    })
}

/// What a kind gives once it has all its arguments.
pub(in crate::infer) fn final_result(mut kind: Kind<'_>) -> Kind<'_> {
    loop {
        kind = match (kind.shape(), kind.as_function()) {
            (TypeShape::Forall(_, rest), _) | (_, Some((_, rest))) => rest,
            _ => return kind,
        };
    }
}

pub(super) fn is_variable(kind: Kind<'_>) -> bool {
    matches!(kind.shape(), TypeShape::Var(_) | TypeShape::Bound(_))
}
