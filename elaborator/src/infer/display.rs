//! Types as a message shows them.

use coax_core_ir::{Arena, Name, Printer, Type, TypeShape};
use coax_solver::Context;
use rustc_hash::FxHashMap;

use super::erasure::{bottom_up, without_casts};
use super::kinds::{TypeEntity, written_name};

/// Types for one message, with their variables told apart.
///
/// Casts and kind arguments are left out, but for types that would then look alike and are not.
pub(super) fn show_all<'a>(
    context: &mut Context<'a>,
    entities: &FxHashMap<Name, &'a TypeEntity<'a>>,
    types: &[Type<'a>],
) -> Vec<String> {
    let arena = context.arena();
    let types: Vec<_> = types.iter().map(|&ty| context.resolve(ty)).collect();
    let bare: Vec<_> = types
        .iter()
        .map(|&ty| with_written_constraints(arena, entities, without_casts(arena, ty)))
        .collect();
    let kind_arity = |name| entities.get(&name).map_or(0, |entity| entity.kind_arity());
    let mut printer = Printer::new(arena).hiding(kind_arity);
    let short: Vec<_> = bare.iter().map(|&ty| printer.show_type(ty)).collect();
    let mut printer = printer.hiding(|_| 0);
    let show = |at: usize| {
        let mut alike = (0..types.len()).filter(|&other| short[other] == short[at]);
        if alike.clone().any(|other| bare[other] != bare[at]) {
            printer.show_type(bare[at])
        } else if alike.any(|other| other == at ^ 1 && types[other] != types[at]) {
            // Types come in pairs, the sides of equations, and only a cast tells these two apart.
            arena.show_type(types[at])
        } else {
            short[at].clone()
        }
    };
    (0..types.len()).map(show).collect()
}

/// A type with its constraints as a program would write them.
fn with_written_constraints<'a>(
    arena: Arena<'a>,
    entities: &FxHashMap<Name, &'a TypeEntity<'a>>,
    ty: Type<'a>,
) -> Type<'a> {
    let equality = arena.con(arena.name("~"));
    let rule = |part: Type<'a>| match part.shape() {
        TypeShape::Family(name, &[constraint]) if arena.text(name) == "Dictionary$" => constraint,
        TypeShape::Con(name)
            if entities.contains_key(&name)
                && let Some(text) = written_name(arena.text(name)) =>
        {
            arena.con(arena.name(&text))
        }
        _ => part
            .as_applied(arena.name("~"))
            .map_or(part, |[_kind, left, right]| arena.apps(equality, &[left, right])),
    };
    bottom_up(arena, ty, |_| true, rule)
}
