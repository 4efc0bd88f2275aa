//! Ways to take a resolved type apart, and to extend an application.

use coax_core_ir::Arena;

use crate::resolved::{Type, TypeArgument, TypeShape};

/// The head of a type, and its arguments if it has any.
pub(crate) fn spine<'t, 'a>(ty: &'t Type<'a>) -> (&'t Type<'a>, &'a [TypeArgument<'a>]) {
    match ty.shape {
        TypeShape::Apply(head, arguments) => (head, arguments),
        _ => (ty, &[]),
    }
}

/// An application whose head is not itself one.
pub(crate) fn applied<'a>(
    arena: Arena<'a>,
    head: Type<'a>,
    new: &[TypeArgument<'a>],
) -> TypeShape<'a> {
    match head.shape {
        TypeShape::Apply(head, old) => TypeShape::Apply(head, arena.slice(&[old, new].concat())),
        _ => TypeShape::Apply(arena.alloc(head), arena.slice(new)),
    }
}

/// Whether an error has been reported about this type as a whole.
pub(crate) fn is_erroneous(ty: &Type<'_>) -> bool {
    matches!(ty.shape, TypeShape::Wildcard)
}

/// The types directly inside a type, other than the kinds of its binders.
pub(crate) fn parts<'a>(ty: &Type<'a>) -> Vec<&'a Type<'a>> {
    match ty.shape {
        TypeShape::Var(_)
        | TypeShape::Con(_)
        | TypeShape::Promoted(_)
        | TypeShape::Literal(_)
        | TypeShape::Equality(_)
        | TypeShape::Wildcard => Vec::new(),
        TypeShape::Apply(head, arguments) => {
            let arguments =
                arguments.iter().map(|(TypeArgument::Type(ty) | TypeArgument::Kind(ty))| ty);
            std::iter::once(head).chain(arguments).collect()
        }
        TypeShape::Function(first, second) | TypeShape::Kinded(first, second) => {
            vec![first, second]
        }
        TypeShape::Forall(_, body) => vec![body],
        TypeShape::Qualified(context, body) => context.iter().chain([body]).collect(),
    }
}

pub(crate) fn without_kinds<'a>(
    arguments: &'a [TypeArgument<'a>],
) -> impl DoubleEndedIterator<Item = &'a Type<'a>> {
    arguments.iter().filter_map(|argument| match argument {
        TypeArgument::Type(ty) => Some(ty),
        TypeArgument::Kind(_) => None,
    })
}
