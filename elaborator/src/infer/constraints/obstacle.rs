//! Says why a stuck equation has no proof.

use coax_core_ir::{Equation, Rigidity, TyVar, Type, TypeShape};

use crate::Code;
use crate::infer::variables::{FreeVariables, as_variable};
use crate::infer::{Inference, codes};
use coax_solver::Refusal;

impl<'a> Inference<'a> {
    /// The sort of failure that an equation is, and a clause that explains it.
    /// `shown` is how the error spells its two sides.
    pub(super) fn obstacle(&mut self, stuck: Equation<'a>, shown: &[String]) -> (Code, String) {
        let mut sides = [stuck, stuck.flipped()].into_iter().zip(shown);
        sides
            .find_map(|(it, name)| self.obstacle_to_binding(as_variable(it.left)?, name, it.right))
            .unwrap_or_else(|| self.obstacle_between(stuck.left, stuck.right))
    }

    /// Why `var` did not take `value`. A generalised variable was flexible when that mattered.
    fn obstacle_to_binding(
        &mut self,
        var: TyVar<'a>,
        name: &str,
        value: Type<'a>,
    ) -> Option<(Code, String)> {
        if var.rigidity == Rigidity::Rigid && !self.constraints.generalised.contains(&var.id) {
            return None;
        }
        let unknowns = &self.context.unknowns;
        let is_untouchable = unknowns.level_of(var) < unknowns.touchable_from;
        let kinds = [self.context.resolve(var.kind), self.context.kind_of(value)];
        let occurs = FreeVariables::of([value]).contains(var);
        Some(match self.context.admit(var, value) {
            _ if occurs && value.has_family() => (
                codes::AMBIGUOUS_TYPE,
                format!("`{name}` is on both sides, so nothing determines it"),
            ),
            _ if occurs => (codes::INFINITE_TYPE, format!("`{name}` would contain itself")),
            Err(Refusal::Escapes(skolem)) => (
                codes::SKOLEM_ESCAPE,
                format!("`{}` would escape from its scope", self.text(skolem.name)),
            ),
            Err(Refusal::Polytype) => {
                (codes::POLYTYPE, format!("`{name}` cannot have a `forall` or a context"))
            }
            _ if is_untouchable => (
                codes::UNTOUCHABLE,
                format!(
                    "`{name}` is from outside the givens, so is not chosen here; add a signature"
                ),
            ),
            _ if kinds[0] != kinds[1] => {
                let [one, other] = self.show(kinds);
                (codes::KIND_MISMATCH, format!("the kinds `{one}` and `{other}` differ"))
            }
            _ => return None,
        })
    }

    fn obstacle_between(&self, left: Type<'a>, right: Type<'a>) -> (Code, String) {
        let is_rigid =
            |ty: Type<'a>| matches!(ty.head().shape(), TypeShape::Con(_) | TypeShape::Forall(..));
        if is_rigid(left) && is_rigid(right) {
            return (codes::TYPE_MISMATCH, "these are different types".into());
        }
        let family = [left, right].into_iter().find_map(|side| match side.head().shape() {
            TypeShape::Family(name, _) => Some((self.text(name), side.head().has_flexible())),
            _ => None,
        });
        match family {
            Some((name, true)) => (
                codes::AMBIGUOUS_TYPE,
                format!("`{name}` is a family, so its result does not determine its arguments"),
            ),
            Some((name, false)) => {
                (codes::UNPROVED_EQUALITY, format!("no given or equation of `{name}` settles it"))
            }
            None => (codes::UNPROVED_EQUALITY, "no given makes these equal".into()),
        }
    }
}
