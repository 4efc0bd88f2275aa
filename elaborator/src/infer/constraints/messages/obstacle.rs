//! Says why a stuck equation has no proof.

use coax_core_ir::{Equation, Rigidity, Span, TyVar, Type, TypeShape};
use coax_solver::Refusal;

use crate::Code;
use crate::infer::unifier::have_different_constructors;
use crate::infer::variables::{FreeVariables, as_variable};
use crate::infer::{Inference, codes};

/// The sort of failure that an equation is, and a clause that explains it.
pub(super) struct Obstacle {
    pub(super) code: Code,
    pub(super) clause: String,
    /// The declarations that the clause speaks of.
    pub(super) labels: Vec<(Span, String)>,
    /// Whether the clause says more than that the two types are different.
    pub(super) is_subtle: bool,
}

impl Obstacle {
    pub(super) fn new(code: Code, clause: impl Into<String>) -> Obstacle {
        Obstacle { code, clause: clause.into(), labels: Vec::new(), is_subtle: true }
    }
}

impl<'a> Inference<'a> {
    pub(super) fn obstacle(&mut self, stuck: Equation<'a>) -> Obstacle {
        [stuck, stuck.flipped()]
            .into_iter()
            .find_map(|it| self.obstacle_to_binding(as_variable(it.left)?, it.right))
            .unwrap_or_else(|| self.obstacle_between(stuck))
    }

    /// Why `var` did not take `value`. A generalised variable was flexible when that mattered.
    fn obstacle_to_binding(&mut self, var: TyVar<'a>, value: Type<'a>) -> Option<Obstacle> {
        if var.rigidity == Rigidity::Rigid && !self.constraints.generalised.contains(&var.id) {
            return None;
        }
        let [name] = self.show([self.arena.var(var)]);
        let unknowns = &self.context.unknowns;
        let is_untouchable = unknowns.level_of(var) < unknowns.touchable_from;
        let occurs = FreeVariables::of([value]).contains(var);
        let (code, clause) = match self.context.admit(var, value) {
            _ if occurs && value.has_family() => (
                codes::AMBIGUOUS_TYPE,
                format!("`{name}` is on both sides, so nothing determines it"),
            ),
            _ if occurs => (codes::INFINITE_TYPE, format!("`{name}` would contain itself")),
            Err(Refusal::Escapes(skolem)) => {
                let [skolem] = self.show([self.arena.var(skolem)]);
                (codes::SKOLEM_ESCAPE, format!("`{skolem}` would escape from its scope"))
            }
            Err(Refusal::Polytype) => (
                codes::POLYTYPE,
                format!("`{name}` cannot stand for a type with a `forall` or a context"),
            ),
            _ if is_untouchable => {
                let clause = format!(
                    "`{name}` is from outside the givens, so is not chosen here; add a signature"
                );
                (codes::UNTOUCHABLE, clause)
            }
            _ => (codes::KIND_MISMATCH, self.differing_kinds(self.arena.var(var), value)?),
        };
        Some(Obstacle::new(code, clause))
    }

    fn obstacle_between(&mut self, Equation { left, right }: Equation<'a>) -> Obstacle {
        let is_rigid =
            |ty: Type<'a>| matches!(ty.head().shape(), TypeShape::Con(_) | TypeShape::Forall(..));
        let code = if is_rigid(left) && is_rigid(right) {
            codes::TYPE_MISMATCH
        } else {
            codes::UNPROVED_EQUALITY
        };
        let mut families = [left.head(), right.head()];
        families.sort_by_key(|side| !side.has_flexible());
        if let Some(obstacle) = families.into_iter().find_map(|side| self.stuck_family(side)) {
            return obstacle;
        }
        if let (TypeShape::App(_, one), TypeShape::App(_, other)) = (left.shape(), right.shape())
            && !have_different_constructors(left, right)
            && let Some(clause) = self.differing_kinds(one, other)
        {
            return Obstacle::new(code, clause);
        }
        match [left, right].map(|side| self.environment.is_quantified(side)) {
            [true, true] => Obstacle::new(
                code,
                "two polymorphic types are equal only if their variables and contexts are the same, in the same order",
            ),
            _ if code == codes::TYPE_MISMATCH => {
                Obstacle { is_subtle: false, ..Obstacle::new(code, "these are different types") }
            }
            _ => match [left, right].into_iter().find(|&side| as_variable(side).is_some()) {
                Some(var) => {
                    let [name] = self.show([var]);
                    Obstacle::new(
                        code,
                        format!("`{name}` stands for any type, and no given makes these equal"),
                    )
                }
                None => Obstacle::new(code, "no given makes these equal"),
            },
        }
    }

    fn differing_kinds(&mut self, one: Type<'a>, other: Type<'a>) -> Option<String> {
        let kinds = [one, other].map(|ty| self.context.kind_of(ty));
        let [one, other, own, theirs] = self.show([one, other, kinds[0], kinds[1]]);
        (kinds[0] != kinds[1])
            .then(|| format!("`{one}` has kind `{own}`, but `{other}` has kind `{theirs}`"))
    }
}
