//! Types as a message shows them.

use coax_core_ir::{Arena, Equation, Name, Printer, TyVar, Type, TypeShape};
use coax_solver::Context;
use coax_solver::types::for_each_part;
use rustc_hash::FxHashMap;

use super::environment::conclusion;
use super::erasure::{bottom_up, without_casts};
use super::kinds::{DICTIONARY_FAMILY, Sort, TypeEntity, show_marked, written_name};

/// Core writes only equations before `=>`, so a class constraint is equated with this for printing.
const CLASS_CONTEXT: &str = "Context$";

/// Types for one message, with their variables told apart. Those in `spellings` get their names first.
///
/// Casts and kind arguments are left out, but for types that would then look alike and are not.
pub(super) fn show_all<'a>(
    context: &mut Context<'a>,
    entities: &FxHashMap<Name, &'a TypeEntity<'a>>,
    spellings: &[TyVar<'a>],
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
    spellings.iter().for_each(|&var| drop(printer.show_type(arena.var(var))));
    let mut plain = |ty| printer.show_type(ty);
    let short: Vec<_> = bare
        .iter()
        .map(|&ty| show_marked(arena, ty, &mut plain).unwrap_or_else(|| plain(ty)))
        .collect();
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
    let finish = |text: String| match text.contains('$') {
        true => text.replace(&format!(" ~ {CLASS_CONTEXT}"), ""),
        false => text,
    };
    (0..types.len()).map(show).map(finish).collect()
}

/// Whether a type has a class, an equality as a type, or anything whose name was made up.
fn needs_rewording<'a>(
    arena: Arena<'a>,
    entities: &FxHashMap<Name, &'a TypeEntity<'a>>,
    ty: Type<'a>,
) -> bool {
    let mut found = false;
    for_each_part(ty, |part| {
        if let TypeShape::Con(name) | TypeShape::Family(name, _) = part.shape() {
            found |= arena.text(name).bytes().any(|byte| matches!(byte, b'$' | b'~'))
                || entities.get(&name).is_some_and(|entity| entity.sort == Sort::Class);
        }
        !found
    });
    found
}

/// A type with its constraints as a program would write them.
fn with_written_constraints<'a>(
    arena: Arena<'a>,
    entities: &FxHashMap<Name, &'a TypeEntity<'a>>,
    ty: Type<'a>,
) -> Type<'a> {
    if !needs_rewording(arena, entities, ty) {
        return ty;
    }
    let (equality, marker) = (arena.con(arena.name("~")), arena.con(arena.name(CLASS_CONTEXT)));
    let is_dictionary = |ty: Type<'a>| match conclusion(ty).head().shape() {
        TypeShape::Con(name) => {
            entities.get(&name).is_some_and(|entity| entity.sort == Sort::Class)
        }
        TypeShape::Family(name, _) => arena.text(name) == DICTIONARY_FAMILY,
        _ => false,
    };
    let with_context = |part: Type<'a>| match part.as_function() {
        Some((parameter, rest)) if is_dictionary(parameter) => {
            arena.implies(arena.star(), Equation::new(parameter, marker), rest)
        }
        _ => part,
    };
    let with_names = |part: Type<'a>| match part.shape() {
        TypeShape::Family(name, &[constraint]) if arena.text(name) == DICTIONARY_FAMILY => {
            constraint
        }
        _ if part.as_applied::<1>(arena.name("Any$")).is_some() => arena.con(arena.name("Any")),
        TypeShape::Con(name) if let Some(text) = written_name(arena.text(name)) => {
            arena.con(arena.name(&text))
        }
        _ => part
            .as_applied(arena.name("~"))
            .map_or(part, |[_kind, left, right]| arena.apps(equality, &[left, right])),
    };
    bottom_up(arena, bottom_up(arena, ty, |_| true, with_context), |_| true, with_names)
}
