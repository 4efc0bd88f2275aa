//! Gives a value to each flexible variable that inference left open.

use coax_core_ir::{Declaration, Kind, Span, Type, TypeConstructor, TypeShape};
use coax_solver::Context;

use crate::free_variables::FreeVariables;

/// `Any$ kind`, for a type that nothing determines, such as the elements' in `length []`.
pub(crate) fn arbitrary_type<'a>(
    context: &mut Context<'a>,
    declarations: &mut Vec<Declaration<'a>>,
    kind: Kind<'a>,
) -> Type<'a> {
    let arena = context.arena();
    let name = arena.name("Any$");
    if context.theory.constructor_kind(name).is_none() {
        let kind = arena.ty(TypeShape::Forall(arena.star(), arena.ty(TypeShape::Bound(0))));
        let declaration = Declaration::Type(TypeConstructor { span: Span::NONE, name, kind });
        context.theory.declare(&declaration);
        declarations.push(declaration);
    }
    arena.app(arena.con(name), kind)
}

/// Resolves a type for good: an unknown kind becomes `Type`, and an unknown type arbitrary.
pub(crate) fn close_type<'a>(
    context: &mut Context<'a>,
    declarations: &mut Vec<Declaration<'a>>,
    ty: Type<'a>,
) -> Type<'a> {
    let ty = context.resolve(ty);
    if !ty.has_flexible() {
        return ty;
    }
    let (arena, free) = (context.arena(), FreeVariables::of([ty]));
    for var in free.flexible() {
        let kind = context.resolve(var.kind);
        let is_kind =
            kind == arena.star() && (free.is_in_a_kind(var) || arena.text(var.name) == "k");
        let value = if is_kind { kind } else { arbitrary_type(context, declarations, kind) };
        context.unknowns.assign(var, value);
    }
    context.resolve(ty)
}
