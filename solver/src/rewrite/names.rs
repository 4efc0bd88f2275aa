//! Flattening variables. Each only abbreviates a family application, so its defining equality
//! `F t ~ α` holds by reflexivity once `α` is written out, and no result ever shows it.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Coercion, CoercionShape, Kind, Type, TypeShape};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::equality::{Origin, Witnesses};
use crate::Fact;
use crate::classic::ScopedMap;
use crate::evidence::Build;

pub(super) struct Names<'a> {
    arena: Arena<'a>,
    /// The name of each flat application, so that equal ones share it.
    by_application: ScopedMap<Type<'a>, Type<'a>>,
    /// For a name, an application that it equals and that no rule takes further.
    stuck_at: ScopedMap<Type<'a>, Fact<'a>>,
    /// Whether each name was cut from a given or from a wanted.
    origins: FxHashMap<Type<'a>, Origin>,
    /// What each name abbreviates, and the same for other types that have been asked about.
    meanings: FxHashMap<Type<'a>, Type<'a>>,
}

impl<'a> Names<'a> {
    pub(super) fn new(arena: Arena<'a>) -> Names<'a> {
        let (by_application, stuck_at, origins, meanings) = Default::default();
        Names { arena, by_application, stuck_at, origins, meanings }
    }

    pub(super) fn enter(&mut self) {
        self.by_application.enter();
        self.stuck_at.enter();
    }

    pub(super) fn leave(&mut self) {
        self.by_application.leave();
        self.stuck_at.leave();
    }

    pub(super) fn of(&self, application: Type<'a>) -> Option<Type<'a>> {
        self.by_application.get(application)
    }

    /// Makes a name for a flat application.
    pub(super) fn coin(
        &mut self,
        application: Type<'a>,
        kind: Kind<'a>,
        origin: Origin,
    ) -> Type<'a> {
        let spelling = self.arena.name(&format!("α{}", self.by_application.len() + 1));
        let name = self.arena.var(self.arena.rigid(spelling, kind));
        let meaning = self.unflatten(application);
        self.meanings.insert(name, meaning);
        self.origins.insert(name, origin);
        self.by_application.insert(application, name);
        name
    }

    /// Where a name came from, or `None` if `ty` is no name.
    pub(super) fn origin_of(&self, ty: Type<'a>) -> Option<Origin> {
        self.origins.get(&ty).copied()
    }

    /// Notes a family equality that has become a rule.
    pub(super) fn note_stuck(&mut self, rule: Fact<'a>) {
        if self.origins.contains_key(&rule.equation.right) {
            self.stuck_at.insert(rule.equation.right, rule);
        }
    }

    /// The last rule `F t ~ name`.
    pub(super) fn stuck_at(&self, name: Type<'a>) -> Option<Fact<'a>> {
        self.stuck_at.get(name)
    }

    /// Writes out every name.
    pub(super) fn unflatten(&mut self, ty: Type<'a>) -> Type<'a> {
        if !ty.has_variable() {
            return ty;
        }
        if let Some(&meaning) = self.meanings.get(&ty) {
            return meaning;
        }
        let arena = self.arena;
        let meaning = match ty.shape() {
            TypeShape::App(function, argument) => {
                deeper(|| arena.app(self.unflatten(function), self.unflatten(argument)))
            }
            TypeShape::Family(family, arguments) => {
                deeper(|| arena.family(family, &self.unflatten_all(arguments)))
            }
            _ => return ty,
        };
        self.meanings.insert(ty, meaning);
        meaning
    }

    fn unflatten_all(&mut self, types: &[Type<'a>]) -> SmallVec<[Type<'a>; 4]> {
        types.iter().map(|&ty| self.unflatten(ty)).collect()
    }
}

/// Finishes evidence: writes out names, and replaces wanteds' variables by their terms.
pub(super) struct Finisher<'f, 'a> {
    names: &'f mut Names<'a>,
    witnesses: &'f Witnesses<'a>,
    done: FxHashMap<Coercion<'a>, Option<Coercion<'a>>>,
}

impl<'f, 'a> Finisher<'f, 'a> {
    pub(super) fn new(names: &'f mut Names<'a>, witnesses: &'f Witnesses<'a>) -> Self {
        Finisher { names, witnesses, done: FxHashMap::default() }
    }

    pub(super) fn fact(&mut self, fact: Fact<'a>) -> Option<Fact<'a>> {
        let equation = fact.equation.map(|side| self.names.unflatten(side));
        Some(Fact { equation, evidence: self.proof(fact.evidence)? })
    }

    /// The finished proof, or `None` if it rests on a wanted that has none.
    pub(super) fn proof(&mut self, proof: Coercion<'a>) -> Option<Coercion<'a>> {
        if let Some(&finished) = self.done.get(&proof) {
            return finished;
        }
        let finished = deeper(|| self.rebuild(proof));
        self.done.insert(proof, finished);
        finished
    }

    fn rebuild(&mut self, proof: Coercion<'a>) -> Option<Coercion<'a>> {
        let arena = self.names.arena;
        Some(match proof.shape() {
            CoercionShape::Var(var) => match self.witnesses.lookup(var) {
                Some(term) => self.proof(term?)?,
                None => proof,
            },
            CoercionShape::Refl(ty) => arena.refl(self.names.unflatten(ty)),
            CoercionShape::Sym(inner) => arena.sym(self.proof(inner)?),
            CoercionShape::Trans(first, second) => {
                arena.trans(self.proof(first)?, self.proof(second)?)
            }
            CoercionShape::App(function, argument) => {
                arena.under_app(self.proof(function)?, self.proof(argument)?)
            }
            CoercionShape::Family(family, arguments) => {
                let arguments: Option<Vec<_>> =
                    arguments.iter().map(|&it| self.proof(it)).collect();
                arena.under_family(family, &arguments?)
            }
            CoercionShape::Left(inner) => arena.coercion(CoercionShape::Left(self.proof(inner)?)),
            CoercionShape::Right(inner) => arena.coercion(CoercionShape::Right(self.proof(inner)?)),
            CoercionShape::Axiom(axiom, types) => {
                arena.axiom(axiom, &self.names.unflatten_all(types))
            }
            // These come finished, from a given or from a solve of their own.
            CoercionShape::Forall(..) | CoercionShape::Inst(..) => proof,
        })
    }
}
