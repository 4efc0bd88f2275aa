//! Why a search that ended without a proof may have missed one. Its verdict is then `GaveUp`.

use coax_core_ir::{Arena, Equation, Name, Type};

use crate::Surrender;

#[derive(Clone, Copy)]
pub(super) enum Doubt<'a> {
    /// An equation may apply to this application, at some choice among clashing constructors.
    Apartness(Type<'a>),
    /// Two equations of this family overlap, as the givens equate different constructors.
    Overlap(Name),
    /// The givens equate this literal with something else, so the built-in families do likewise.
    Literal(Type<'a>),
    /// This equation between `forall` types has instances that were not tried.
    Instances(Equation<'a>),
    /// This `forall` type, inside another, was not compared with those outside.
    NestedForall(Type<'a>),
}

impl<'a> Doubt<'a> {
    pub(super) fn surrender(self, arena: Arena<'a>) -> Surrender<'a> {
        Surrender::Incomplete(match self {
            Doubt::Apartness(ty) => format!(
                "the givens clash inside `{}`, and not every way of reducing it was tried",
                arena.show_type(ty)
            ),
            Doubt::Overlap(family) => format!(
                "the givens are contradictory, and through the equations of `{}` they may prove more",
                arena.text(family)
            ),
            Doubt::Literal(ty) => format!(
                "the givens are contradictory, and by computing with `{}` they may prove more",
                arena.show_type(ty)
            ),
            Doubt::Instances(equation) => format!(
                "`{}` holds at every type, and only those of the problem were tried",
                arena.show_equation(equation)
            ),
            Doubt::NestedForall(ty) => format!(
                "`{}` is under a family and a `forall`, and was not compared with every other",
                arena.show_type(ty)
            ),
        })
    }
}
