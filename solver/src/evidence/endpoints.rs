//! Reads off what a coercion proves, without checking it.

use coax_core_ir::limits::deeper;
use coax_core_ir::{BuiltInRule, Coercion, CoercionShape, Equation, Name, Role, Type, TypeShape};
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
        if let Some(rule) = arena.as_rule(proof) {
            return self.of_rule(theory, rule);
        }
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

    fn of_rule(&mut self, theory: &Theory<'a>, rule: BuiltInRule<'a>) -> Option<Equation<'a>> {
        let arena = theory.arena();
        let mut of = |part| self.of(theory, part);
        let coercible = |sides| arena.equation_at(Role::Representational, sides);
        let applied = |function: Equation<'a>, argument: Equation<'a>| {
            let left = arena.app(function.left, argument.left);
            Equation::new(left, arena.app(function.right, argument.right))
        };
        Some(match rule {
            BuiltInRule::Compute(step) => step,
            BuiltInRule::Kind(inner) => {
                let Equation { left, right } = of(inner)?;
                Equation::new(theory.kind_of(left)?, theory.kind_of(right)?)
            }
            BuiltInRule::Coherence(kinds, ty) => {
                let kinds = of(kinds)?;
                Equation::new(arena.cast(kinds.left, kinds.right, ty), ty)
            }
            BuiltInRule::Domain(inner) => both_sides(of(inner)?, |side| match side {
                TypeShape::Forall(kind, _) => Some(kind),
                _ => None,
            })?,
            BuiltInRule::Rebind(kinds, ty) if ty.loose_bound() == 0 => {
                let TypeShape::Forall(old, body) = ty.shape() else { return None };
                let var = arena.rigid(arena.name("t"), of(kinds)?.right);
                let body = instantiate(arena, body, &[arena.cast(var.kind, old, arena.var(var))]);
                Equation::new(ty, quantify(arena, &[var], body))
            }
            BuiltInRule::Sub(inner) => coercible(of(inner)?),
            BuiltInRule::Unwrap(wrapper, types) => coercible(theory.unwrapped(wrapper, types)?),
            BuiltInRule::Lift(head, arguments) => {
                let mut sides = Equation::new(arena.con(head), arena.con(head));
                for (position, &argument) in arguments.iter().enumerate() {
                    sides = applied(sides, of(argument)?.at_role(theory.role(head, position))?);
                }
                coercible(sides)
            }
            BuiltInRule::Apply(function, argument) => {
                coercible(applied(of(function)?.as_coercible()?, of(argument)?))
            }
            BuiltInRule::Nth(position, inner) => {
                let Equation { left, right } = of(inner)?.as_coercible()?;
                let TypeShape::Con(head) = left.head().shape() else { return None };
                let argument = |side: Type<'a>| side.spine().1.get(position).copied();
                let arguments = Equation::new(argument(left)?, argument(right)?);
                arena.equation_at(theory.role(head, position), arguments)
            }
            BuiltInRule::Phantom(left, right) => {
                arena.equation_at(Role::Phantom, Equation::new(left, right))
            }
            BuiltInRule::Close(inner) => coercible(both_sides(of(inner)?, |side| match side {
                TypeShape::Forall(kind, body) => {
                    Some(arena.ty(TypeShape::Forall(kind, body.at_role(Role::Representational)?)))
                }
                _ => None,
            })?),
            BuiltInRule::Open(inner) => {
                both_sides(of(inner)?.as_coercible()?, |side| match side {
                    TypeShape::Forall(kind, body) => {
                        Some(arena.ty(TypeShape::Forall(kind, arena.family(Name::REP, &[body]))))
                    }
                    _ => None,
                })?
            }
            _ => return None,
        })
    }
}

fn both_sides<'a>(
    equation: Equation<'a>,
    part: impl Fn(TypeShape<'a>) -> Option<Type<'a>>,
) -> Option<Equation<'a>> {
    Some(Equation::new(part(equation.left.shape())?, part(equation.right.shape())?))
}
