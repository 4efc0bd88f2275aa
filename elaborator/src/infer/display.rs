//! Types as a message shows them.

use coax_core_ir::{Name, Printer, Type};
use coax_solver::Context;
use rustc_hash::FxHashMap;

use super::erasure::without_casts;
use super::kinds::TypeEntity;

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
    let bare: Vec<_> = types.iter().map(|&ty| without_casts(arena, ty)).collect();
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
