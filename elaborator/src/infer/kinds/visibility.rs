//! Tells `forall k -> r`, whose argument is written, from `forall k. r`.
//!
//! Core has one `forall`, as it writes every argument. Here, the body of the first sort is wrapped
//! in a *mark*, which survives substitution. No flexible variable stands for a `forall`, so marks
//! travel only in the kinds that this folder passes around, and are erased from all that leaves it.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Kind, Name, TyVar, Type, TypeShape};
use coax_solver::types::{instantiate, quantify};

use crate::infer::erasure::bottom_up;

/// The mark's name, which no type can have.
const MARK: &str = "forall->";

fn mark(arena: Arena<'_>) -> Name {
    arena.name(MARK)
}

/// `forall variables -> body`
pub(super) fn quantify_marked<'a>(
    arena: Arena<'a>,
    variables: &[TyVar<'a>],
    body: Kind<'a>,
) -> Kind<'a> {
    let marked = |body| arena.app(arena.con(mark(arena)), body);
    variables.iter().rfold(body, |body, &var| quantify(arena, &[var], marked(body)))
}

pub(super) fn erase_marks<'a>(arena: Arena<'a>, kind: Kind<'a>) -> Kind<'a> {
    bottom_up(arena, kind, Type::has_forall, |part| match Forall::of(arena, part) {
        Some(forall) => arena.ty(TypeShape::Forall(forall.binder, forall.body)),
        None => part,
    })
}

/// A kind as it is written, if it has a mark. `plain` shows the parts that have none.
pub(in crate::infer) fn show_marked<'a>(
    arena: Arena<'a>,
    kind: Kind<'a>,
    plain: &mut dyn FnMut(Kind<'a>) -> String,
) -> Option<String> {
    if erase_marks(arena, kind) == kind {
        return None;
    }
    let mut show = |part| deeper(|| show_marked(arena, part, plain)).unwrap_or_else(|| plain(part));
    if let Some(forall) = Forall::of(arena, kind) {
        let var = arena.var(arena.rigid(arena.name("k"), forall.binder));
        let end = if forall.is_visible { " ->" } else { "." };
        return Some(format!("forall {}{end} {}", show(var), show(forall.at(arena, var))));
    }
    let (parameter, result) = kind.as_function()?;
    let is_atom = !parameter.has_forall() && parameter.as_function().is_none();
    let (open, close) = if is_atom { ("", "") } else { ("(", ")") };
    Some(format!("{open}{}{close} -> {}", show(parameter), show(result)))
}

/// A kind that starts with a `forall`.
#[derive(Clone, Copy)]
pub(super) struct Forall<'a> {
    /// The kind of the bound variable.
    pub(super) binder: Kind<'a>,
    pub(super) is_visible: bool,
    body: Kind<'a>,
}

impl<'a> Forall<'a> {
    pub(super) fn of(arena: Arena<'a>, kind: Kind<'a>) -> Option<Forall<'a>> {
        let TypeShape::Forall(binder, body) = kind.shape() else { return None };
        Some(match body.as_applied(mark(arena)) {
            Some([body]) => Forall { binder, is_visible: true, body },
            None => Forall { binder, is_visible: false, body },
        })
    }

    pub(super) fn invisible(arena: Arena<'a>, kind: Kind<'a>) -> Option<Forall<'a>> {
        Forall::of(arena, kind).filter(|forall| !forall.is_visible)
    }

    /// The kind that is left after `argument`.
    pub(super) fn at(self, arena: Arena<'a>, argument: Type<'a>) -> Kind<'a> {
        instantiate(arena, self.body, &[argument])
    }
}

/// How many invisible `forall`s a kind starts with.
pub(super) fn invisible_count<'a>(arena: Arena<'a>, kind: Kind<'a>) -> usize {
    let first = Forall::invisible(arena, kind);
    std::iter::successors(first, |forall| Forall::invisible(arena, forall.body)).count()
}
