//! The first phase: `norm`, `check` and `flatten` turn any equality into normal ones.
//!
//! A normal equality is `F t1 … tn ~ t` or `x ~ t`. No `t` holds a family, `x` does not occur in
//! `t`, and if `t` is a variable then `x` precedes it.

use std::cmp::Reverse;

use coax_core_ir::limits::deeper;
use coax_core_ir::{CoVar, Coercion, Equation, Type, TypeShape};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::equality::{Equality, Evidence, Origin};
use super::run::{Run, Stage};
use crate::Fact;
use crate::classic::{Kinds, Obstacle, decompose, must_stay};
use crate::evidence::Build;

/// The pairs of applications that one `check` has decomposed, with the evidence of each.
type Decomposed<'a> = FxHashMap<Equation<'a>, Coercion<'a>>;

/// Of two variables, the one of the lesser rank is rewritten to the other.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    WantedName,
    Flexible,
    /// A wanted never rewrites a given, so it must not rewrite these to flexible variables either.
    GivenName,
    /// Untouchable variables too.
    Rigid,
}

impl<'a> Run<'_, 'a> {
    /// Puts the normal equalities that `equality` comes to on the agenda.
    pub(super) fn norm(&mut self, equality: Equality<'a>) {
        let (Equation { left, right }, origin) = (equality.equation, equality.origin());
        match (left.shape(), right.shape()) {
            _ if left == right => self.check(equality),
            (TypeShape::Family(..), _) => {
                let left = self.flatten_parts(left, origin, &mut FxHashMap::default());
                let equation = Equation::new(left, self.flatten(right, origin));
                self.agenda.push(Equality { equation, ..equality });
            }
            (_, TypeShape::Family(..)) => {
                let swapped = self.witnesses.swap(equality);
                self.norm(swapped);
            }
            _ => {
                let equation = equality.equation.map(|side| self.flatten(side, origin));
                self.check(Equality { equation, ..equality });
            }
        }
    }

    /// Triv, Swap, OccursCheck and Decomp, for an equality whose sides are flat.
    pub(super) fn check(&mut self, equality: Equality<'a>) {
        self.check_shared(equality, &mut Decomposed::default());
    }

    fn check_shared(&mut self, equality: Equality<'a>, decomposed: &mut Decomposed<'a>) {
        let Equation { left, right } = equality.equation;
        self.meter.visit();
        match (left.shape(), right.shape()) {
            _ if left == right => self.discharge(equality, self.arena.refl(left)),
            (TypeShape::Var(_), TypeShape::Var(_)) if self.order(left) < self.order(right) => {
                self.agenda.push(equality);
            }
            (_, TypeShape::Var(_)) => {
                let swapped = self.witnesses.swap(equality);
                self.check_shared(swapped, decomposed);
            }
            (TypeShape::Var(_), _) if self.meter.occurs(left, right) => {
                self.fail(equality, Obstacle::Infinite);
            }
            (TypeShape::Var(_), _) => self.agenda.push(equality),
            _ => deeper(|| self.decomp(equality, decomposed)),
        }
    }

    fn decomp(&mut self, equality: Equality<'a>, decomposed: &mut Decomposed<'a>) {
        if let Some(&proof) = decomposed.get(&equality.equation) {
            return self.discharge(equality, proof);
        }
        let (proof, kinds) = match equality.evidence {
            Evidence::Variable(var) => (self.arena.assumption(var), Kinds::Unify),
            Evidence::Term(_, proof) if self.stage == Stage::Improving => (proof, Kinds::Unify),
            Evidence::Term(_, proof) => (proof, Kinds::Compare),
        };
        decomposed.insert(equality.equation, proof);
        let Some(parts) = decompose(self.context, equality.equation, kinds) else {
            return self.fail(equality, Obstacle::to_decomposing(equality.equation));
        };
        for part in self.witnesses.split(equality, parts) {
            self.check_shared(part, decomposed);
        }
    }

    /// The total order on variables. Within a rank the newer comes first.
    fn order(&self, variable: Type<'a>) -> (Rank, Reverse<usize>) {
        let rank = match (self.locals.names.origin_of(variable), variable.shape()) {
            (Some(Origin::Wanted), _) => Rank::WantedName,
            (Some(Origin::Given), _) => Rank::GivenName,
            (None, TypeShape::Var(var)) if self.context.is_touchable(var) => Rank::Flexible,
            (None, _) => Rank::Rigid,
        };
        (rank, Reverse(variable.index()))
    }

    /// Drops an equality that `proof` shows to be nothing new.
    fn discharge(&mut self, equality: Equality<'a>, proof: Coercion<'a>) {
        if let Evidence::Variable(var) = equality.evidence {
            self.witnesses.bind(var, proof);
        }
    }

    /// Where the note fails. Givens may be contradictory, so here work goes on without the equality.
    fn fail(&mut self, equality: Equality<'a>, obstacle: Obstacle) {
        let equation = equality.equation;
        match equality.evidence {
            Evidence::Term(..) if self.stage == Stage::Improving => {}
            Evidence::Term(_, evidence) => {
                self.locals.store.set_aside(Fact { equation, evidence }, obstacle);
                if obstacle.is_contradiction() {
                    self.clash.get_or_insert(Fact { equation, evidence });
                }
            }
            Evidence::Variable(var) => {
                if let Some(proof) = self.locals.store.recall(equation) {
                    return self.witnesses.bind(var, proof);
                }
                self.witnesses.abandon();
                if obstacle == Obstacle::Polytype {
                    self.polytypes.push(CoVar { equation, ..var });
                }
            }
        }
        self.failed.push(equality);
    }

    /// Replaces each family application by a name, whose defining equality goes on the agenda.
    ///
    /// A `forall` type stays whole, since an application in it may mention its variable.
    pub(super) fn flatten(&mut self, ty: Type<'a>, origin: Origin) -> Type<'a> {
        self.flatten_shared(ty, origin, &mut FxHashMap::default())
    }

    fn flatten_shared(
        &mut self,
        ty: Type<'a>,
        origin: Origin,
        done: &mut FxHashMap<Type<'a>, Type<'a>>,
    ) -> Type<'a> {
        if !ty.has_family() {
            return ty;
        }
        if let Some(&flat) = done.get(&ty) {
            return flat;
        }
        self.meter.visit();
        let mut flat = deeper(|| self.flatten_parts(ty, origin, done));
        if let TypeShape::Family(..) = flat.shape() {
            flat = self.locals.names.of(flat).unwrap_or_else(|| self.name(flat, origin));
        }
        done.insert(ty, flat);
        flat
    }

    fn flatten_parts(
        &mut self,
        ty: Type<'a>,
        origin: Origin,
        done: &mut FxHashMap<Type<'a>, Type<'a>>,
    ) -> Type<'a> {
        let arena = self.arena;
        let flatten = |(position, part): (usize, Type<'a>)| {
            if part.has_family() && must_stay(self.context, ty, position) {
                return part;
            }
            self.flatten_shared(part, origin, done)
        };
        let parts = ty.parts().enumerate().map(flatten);
        match ty.shape() {
            TypeShape::App(..) => parts.reduce(|f, x| arena.app(f, x)).unwrap_or(ty),
            TypeShape::Family(family, _) => {
                arena.family(family, &parts.collect::<SmallVec<[_; 4]>>())
            }
            _ => ty,
        }
    }

    fn name(&mut self, application: Type<'a>, origin: Origin) -> Type<'a> {
        let name = self.locals.names.coin(application, self.context.kind_of(application), origin);
        let equation = Equation::new(application, name);
        let definition = Fact { equation, evidence: self.arena.refl(name) };
        self.agenda.push(Equality::holding(origin, definition));
        name
    }
}
