//! Reads off what a coercion proves, without checking it.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, CoercionShape, Equation, Type, TypeShape};
use smallvec::SmallVec;

use crate::Theory;
use crate::types::{Substitution, Table, instantiate, quantify};

/// Remembers the equations of the coercions of one arena.
#[derive(Default)]
pub struct Endpoints<'a> {
    known: Table<Option<Equation<'a>>>,
}

impl<'a> Endpoints<'a> {
    /// What `proof` proves if it is valid. For an invalid one, the answer is `None` or meaningless.
    pub fn of(&mut self, theory: &Theory<'a>, proof: Coercion<'a>) -> Option<Equation<'a>> {
        self.known.get(proof.index()).unwrap_or_else(|| {
            let equation = deeper(|| self.compute(theory, proof));
            self.known.set(proof.index(), equation);
            equation
        })
    }

    fn compute(&mut self, theory: &Theory<'a>, proof: Coercion<'a>) -> Option<Equation<'a>> {
        let arena = theory.arena();
        let mut of = |part| self.of(theory, part);
        Some(match proof.shape() {
            CoercionShape::Var(var) => var.equation,
            CoercionShape::Refl(ty) => Equation::new(ty, ty),
            CoercionShape::Sym(inner) => of(inner)?.flipped(),
            CoercionShape::Trans(first, second) => {
                Equation::new(of(first)?.left, of(second)?.right)
            }
            CoercionShape::App(function, argument) => {
                let (function, argument) = (of(function)?, of(argument)?);
                let left = arena.app(function.left, argument.left);
                Equation::new(left, arena.app(function.right, argument.right))
            }
            CoercionShape::Family(name, arguments) => {
                let sides = arguments.iter().map(|&part| of(part).map(|it| (it.left, it.right)));
                let (left, right): (SmallVec<[_; 4]>, SmallVec<[_; 4]>) =
                    sides.collect::<Option<_>>()?;
                Equation::new(arena.family(name, &left), arena.family(name, &right))
            }
            CoercionShape::Forall(var, body) => of(body)?.map(|side| quantify(arena, &[var], side)),
            CoercionShape::Left(inner) => both_sides(of(inner)?, |side| match side {
                TypeShape::App(function, _) => Some(function),
                _ => None,
            })?,
            CoercionShape::Right(inner) => both_sides(of(inner)?, |side| match side {
                TypeShape::App(_, argument) => Some(argument),
                _ => None,
            })?,
            CoercionShape::Inst(inner, ty) => both_sides(of(inner)?, |side| match side {
                TypeShape::Forall(_, body) if body.loose_bound() <= 1 => {
                    Some(instantiate(arena, body, &[ty]))
                }
                _ => None,
            })?,
            CoercionShape::Axiom(name, arguments) => {
                let axiom = theory.axiom(name)?;
                let substitution = Substitution::zip(axiom.parameters, arguments);
                axiom.equation.map(|side| substitution.apply(arena, side))
            }
        })
    }
}

fn both_sides<'a>(
    equation: Equation<'a>,
    part: impl Fn(TypeShape<'a>) -> Option<Type<'a>>,
) -> Option<Equation<'a>> {
    Some(Equation::new(part(equation.left.shape())?, part(equation.right.shape())?))
}
