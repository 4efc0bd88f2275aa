//! The rewrite rules. Each takes normal parts, and gives a normal result.
//!
//! | from | to |
//! |---|---|
//! | `refl ; c`, `c ; refl` | `c` |
//! | `c ; sym c` | `refl` |
//! | a congruence of `refl`s | `refl` |
//! | `F c ; F d` | `F (c ; d)`, and so for applications and `forall` |
//! | `right (f c ; d)` | `c ; right d`, and so for `left`, and at the other end |
//! | `(left c) (right c)` | `c` |
//! | `(forall a. c) @ t` | `c` with `t` for `a` |

use coax_core_ir::CoercionShape::{self, App, Family, Forall, Inst, Left, Right, Sym, Trans};
use coax_core_ir::{Coercion, Type, TypeShape};
use smallvec::SmallVec;

use super::built_in::keeps_its_arguments;
use super::chain::End;
use super::{Direction, Pass};
use crate::evidence::Build;
use crate::types::{Substitution, instantiate};

/// What two links that follow each other come to.
enum Meeting<'a> {
    Cancelled,
    Fused(Coercion<'a>),
}

/// A way to take a proof apart.
#[derive(Clone, Copy)]
enum Projection<'a> {
    Function,
    Argument,
    BodyAt(Type<'a>),
}

impl<'a> Pass<'_, 'a> {
    /// The normal form of a shape whose parts are normal, if some rule applies to it.
    pub(super) fn rewrite(&mut self, shape: CoercionShape<'a>) -> Option<Coercion<'a>> {
        let is_refl = |part: &Coercion<'a>| part.as_refl().is_some();
        let result = match shape {
            Trans(first, second) if is_refl(&first) => second,
            Trans(first, second) if is_refl(&second) => first,
            Trans(first, second) => self.join(first, second)?,
            App(function, argument) => match (function.shape(), argument.shape()) {
                (Left(one), Right(other)) if one == other => one,
                _ if is_refl(&function) && is_refl(&argument) => {
                    self.arena.under_app(function, argument)
                }
                _ => return None,
            },
            Family(name, _) if name.is_rule() => {
                self.rewrite_built_in(self.arena.coercion(shape))?
            }
            Family(name, parts) if parts.iter().all(is_refl) => {
                self.arena.under_family(name, parts)
            }
            Forall(var, body) if is_refl(&body) => self.arena.under_forall(var, body),
            Left(inner) => self.project(Projection::Function, inner)?,
            Right(inner) => self.project(Projection::Argument, inner)?,
            Inst(inner, ty) => self.project(Projection::BodyAt(ty), inner)?,
            _ => return None,
        };
        self.memory.rewrites += 1;
        Some(result)
    }

    /// `first ; second`, if the links where they touch cancel or fuse.
    fn join(&mut self, first: Coercion<'a>, second: Coercion<'a>) -> Option<Coercion<'a>> {
        let chains = &mut self.memory.chains;
        let (last, next) = (chains.link(first, End::Last), chains.link(second, End::First));
        let meeting = self.meet(last, next)?;
        if self.are_inverse(first, second) {
            return self.refl_at_start_of(first);
        }
        let chains = &mut self.memory.chains;
        let before = chains.without(self.arena, first, End::Last);
        let after = chains.without(self.arena, second, End::First);
        let middle = if let Meeting::Fused(link) = meeting { Some(link) } else { None };
        self.concatenate([before, middle, after])
    }

    fn concatenate(&mut self, parts: [Option<Coercion<'a>>; 3]) -> Option<Coercion<'a>> {
        parts.into_iter().flatten().reduce(|first, second| self.build(Trans(first, second)))
    }

    fn meet(&mut self, first: Coercion<'a>, second: Coercion<'a>) -> Option<Meeting<'a>> {
        if let Some(&fused) = self.memory.chains.fused.get(&(first, second)) {
            self.take_rewrite()?;
            return Some(Meeting::Fused(fused));
        }
        let shape = match (first.shape(), second.shape()) {
            (App(f, s), App(g, t)) => {
                self.take_rewrite()?;
                App(self.build(Trans(f, g)), self.build(Trans(s, t)))
            }
            (Family(name, ones), Family(other, others))
                if name == other && keeps_its_arguments(name) =>
            {
                self.take_rewrite()?;
                let parts = ones.iter().zip(others).map(|(&s, &t)| self.build(Trans(s, t)));
                let parts: SmallVec<[_; 4]> = parts.collect();
                Family(name, self.arena.slice(&parts))
            }
            (Forall(var, one), Forall(other_var, other)) if var == other_var => {
                self.take_rewrite()?;
                Forall(var, self.build(Trans(one, other)))
            }
            _ if self.are_inverse(first, second) => {
                return self.take_rewrite().map(|()| Meeting::Cancelled);
            }
            _ => self.fuse_built_in(first, second)?,
        };
        let fused = self.build(shape);
        self.memory.chains.fused.insert((first, second), fused);
        Some(Meeting::Fused(fused))
    }

    fn are_inverse(&mut self, first: Coercion<'a>, second: Coercion<'a>) -> bool {
        match (first.shape(), second.shape()) {
            (Sym(inner), _) => inner == second,
            (_, Sym(inner)) => inner == first,
            (Left(_), Left(_))
            | (Right(_), Right(_))
            | (Inst(..), Inst(..))
            | (Family(..), Family(..))
            | (Trans(..), Trans(..)) => {
                first.uses() == second.uses()
                    && self.normalise(first, Direction::Backward) == second
            }
            _ => false,
        }
    }

    fn refl_at_start_of(&mut self, proof: Coercion<'a>) -> Option<Coercion<'a>> {
        Some(self.arena.refl(self.equation_if_valid(proof)?.left))
    }

    /// The projection of a chain that begins or ends in a congruence, or of reflexivity.
    fn project(&mut self, projection: Projection<'a>, proof: Coercion<'a>) -> Option<Coercion<'a>> {
        [End::First, End::Last].into_iter().find_map(|end| {
            let link = self.memory.chains.link(proof, end);
            let part = self.project_link(projection, link)?;
            let rest = self.memory.chains.without(self.arena, proof, end).map(|rest| {
                self.build(match projection {
                    Projection::Function => Left(rest),
                    Projection::Argument => Right(rest),
                    Projection::BodyAt(ty) => Inst(rest, ty),
                })
            });
            match end {
                End::First => self.concatenate([None, Some(part), rest]),
                End::Last => self.concatenate([rest, Some(part), None]),
            }
        })
    }

    fn project_link(
        &mut self,
        projection: Projection<'a>,
        link: Coercion<'a>,
    ) -> Option<Coercion<'a>> {
        if let Some(ty) = link.as_refl() {
            return Some(self.arena.refl(match (projection, ty.shape()) {
                (Projection::Function, TypeShape::App(function, _)) => function,
                (Projection::Argument, TypeShape::App(_, argument)) => argument,
                (Projection::BodyAt(at), TypeShape::Forall(_, body)) if ty.loose_bound() == 0 => {
                    instantiate(self.arena, body, &[at])
                }
                _ => return None,
            }));
        }
        match (projection, link.shape()) {
            (Projection::Function, App(function, _)) => Some(function),
            (Projection::Argument, App(_, argument)) => Some(argument),
            (Projection::BodyAt(ty), Forall(var, body)) => {
                self.substitute(&Substitution::zip(&[var], &[ty]), body)
            }
            _ => None,
        }
    }
}
