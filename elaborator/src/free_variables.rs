//! The free variables of types.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Rigidity, TyVar, Type, TypeShape, Unique};
use coax_solver::types::{SmallSet, for_each_part};

/// Variables in order of first occurrence, each after those that its kind mentions.
#[derive(Default)]
pub(crate) struct FreeVariables<'a> {
    pub(crate) list: Vec<TyVar<'a>>,
    seen: SmallSet<Unique>,
    /// Those that occur in the kind of another.
    in_kinds: SmallSet<Unique>,
}

impl<'a> FreeVariables<'a> {
    /// The variables of resolved types.
    pub(crate) fn of(types: impl IntoIterator<Item = Type<'a>>) -> FreeVariables<'a> {
        let mut free = FreeVariables::default();
        types.into_iter().for_each(|ty| free.add_type(ty));
        free
    }

    pub(crate) fn add_type(&mut self, ty: Type<'a>) {
        for_each_variable(ty, |var| self.add(var));
    }

    pub(crate) fn add(&mut self, var: TyVar<'a>) {
        if self.seen.insert(var.id) {
            for_each_variable(var.kind, |inner| {
                self.in_kinds.insert(inner.id);
                deeper(|| self.add(inner));
            });
            self.list.push(var);
        }
    }

    pub(crate) fn contains(&self, var: TyVar<'a>) -> bool {
        self.seen.contains(&var.id)
    }

    pub(crate) fn is_in_a_kind(&self, var: TyVar<'a>) -> bool {
        self.in_kinds.contains(&var.id)
    }

    pub(crate) fn flexible(&self) -> impl Iterator<Item = TyVar<'a>> {
        self.list.iter().copied().filter(|var| var.rigidity == Rigidity::Flexible)
    }
}

fn for_each_variable<'a>(ty: Type<'a>, mut visit: impl FnMut(TyVar<'a>)) {
    if ty.has_variable() {
        for_each_part(ty, |part| {
            if let TypeShape::Var(var) = part.shape() {
                visit(var);
            }
            part.has_variable()
        });
    }
}
