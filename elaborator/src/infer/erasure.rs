//! Leaves out of a type the casts that nobody wrote, for whatever judges or shows its shape.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Type, TypeShape};
use coax_solver::types::for_each_part;
use rustc_hash::FxHashMap;

/// The result need not be well kinded.
pub(super) fn without_casts<'a>(arena: Arena<'a>, ty: Type<'a>) -> Type<'a> {
    let mut has_cast = false;
    for_each_part(ty, |part| {
        has_cast |= part.as_cast().is_some();
        part.has_family() && !has_cast
    });
    if has_cast { bottom_up(arena, ty, Type::has_family, Type::uncast) } else { ty }
}

/// Applies `rule` to each part for which `enters` holds, the innermost first.
pub(super) fn bottom_up<'a>(
    arena: Arena<'a>,
    ty: Type<'a>,
    enters: fn(Type<'a>) -> bool,
    rule: impl Fn(Type<'a>) -> Type<'a>,
) -> Type<'a> {
    BottomUp { arena, enters, rule, done: FxHashMap::default() }.apply(ty)
}

struct BottomUp<'a, Rule> {
    arena: Arena<'a>,
    enters: fn(Type<'a>) -> bool,
    rule: Rule,
    done: FxHashMap<Type<'a>, Type<'a>>,
}

impl<'a, Rule: Fn(Type<'a>) -> Type<'a>> BottomUp<'a, Rule> {
    fn apply(&mut self, ty: Type<'a>) -> Type<'a> {
        if !(self.enters)(ty) {
            return ty;
        }
        if let Some(&new) = self.done.get(&ty) {
            return new;
        }
        let arena = self.arena;
        let rebuilt = deeper(|| match ty.shape() {
            TypeShape::App(f, s) => arena.app(self.apply(f), self.apply(s)),
            TypeShape::Forall(kind, body) => {
                arena.ty(TypeShape::Forall(self.apply(kind), self.apply(body)))
            }
            TypeShape::Family(name, arguments) => {
                arena.family(name, &arguments.iter().map(|&it| self.apply(it)).collect::<Vec<_>>())
            }
            TypeShape::Var(_) | TypeShape::Bound(_) | TypeShape::Con(_) => ty,
        });
        let new = (self.rule)(rebuilt);
        self.done.insert(ty, new);
        new
    }
}
