//! The error for an equality that has no proof.

use coax_core_ir::{Equation, Type};
use coax_solver::types::may_unify;

use super::givens::Sorts;
use super::naming::Bound;
use super::obstacle::Obstacle;
use crate::Diagnostic;
use crate::infer::constraints::{Reason, ScopeId, WantedEquality};
use crate::infer::environment::Predicate;
use crate::infer::variables::as_variable;
use crate::infer::{Inference, codes};

impl<'a> Inference<'a> {
    /// The error for a wanted that is inside the scopes of `path`.
    pub(in crate::infer::constraints) fn equality_error(
        &mut self,
        wanted: &WantedEquality<'a>,
        path: &[ScopeId],
    ) -> Diagnostic {
        let (whole, origin) = (self.fact_of(wanted.var).equation, wanted.origin);
        if let Some(surrender) = &wanted.surrender {
            self.name_variables(&[whole.left, whole.right], path);
            let shown = self.show_predicate(Predicate::Equal(whole));
            return self.surrender_error(&shown, surrender, origin);
        }
        let part = whole.as_coercible().map(|sides| self.stuck_representation(sides));
        let stuck = match part {
            Some(part) => self.arena.coercible(part.sides.left, part.sides.right),
            None => self.first_stuck_part(wanted.var).unwrap_or(whole),
        };
        let givens = self.givens_in(path, Sorts::Equalities);
        let own = [whole.left, whole.right, stuck.left, stuck.right];
        let types: Vec<_> = own.into_iter().chain(givens.types()).collect();
        let bound = self.name_variables(&types, path);
        let mut obstacle = match part {
            Some(part) => {
                let [sides, nominal] =
                    [part.sides, part.nominal()].map(|it| self.show([it.left, it.right]));
                let (code, clause) = self.representation_obstacle(part, &sides, &nominal);
                Obstacle::new(code, clause)
            }
            None => self.obstacle(stuck),
        };
        let code = if origin.reason == Reason::Kind { codes::KIND_MISMATCH } else { obstacle.code };
        let [headline, place] = [whole, stuck].map(|it| self.show_predicate(Predicate::Equal(it)));
        let remark = self.remark(origin.reason, whole, path);
        let mut error = self
            .error_at(code, origin, format!("cannot prove `{headline}`"))
            .label(origin.span, remark);
        error = self.with_givens(error, &givens);
        error.labels.append(&mut obstacle.labels);
        let advice = self
            .miscounted_arguments(origin.reason, whole)
            .filter(|_| code != codes::AMBIGUOUS_TYPE);
        if place != headline {
            error = error.note(format!("stuck at `{place}`: {}", obstacle.clause));
        } else if code != codes::TYPE_MISMATCH || obstacle.is_subtle {
            error = error.note(obstacle.clause);
        }
        error.notes.extend(advice);
        if let Some(&between) = self.constraints.dependency_causes.get(&wanted.var.equation) {
            let [own, other] = self.show(between);
            error = error.note(format!("`{own}` is wanted, and must agree with `{other}`"));
        }
        error = self.with_binders(error, &bound, &own[2..], &types);
        error.notes.extend(self.unscoped_variable(stuck, &bound));
        error
    }

    /// What an equation means at the place where it was wanted.
    fn remark(&mut self, reason: Reason, equation: Equation<'a>, path: &[ScopeId]) -> String {
        let [left, right] = self.show([equation.left, equation.right]);
        match reason {
            Reason::Expression | Reason::Result(..) => {
                format!("this has type `{left}`, but `{right}` is needed")
            }
            Reason::Pattern => format!("this matches `{right}`, but the value has type `{left}`"),
            Reason::Kind => format!("this has kind `{left}`, but `{right}` is needed"),
            Reason::Call(_) => format!("this has type `{left}`, but is applied to an argument"),
            Reason::Parameter(_) => {
                format!("this is a parameter, but `{left}` is needed from here")
            }
            _ => self.wanted_by(reason, path),
        }
    }

    /// The likely cause, if a function has the wrong number of arguments or parameters.
    fn miscounted_arguments(
        &mut self,
        reason: Reason,
        Equation { left, right }: Equation<'a>,
    ) -> Option<String> {
        let is_function = |this: &mut Self, ty: Type<'a>| {
            this.prover().expose(ty).equation.right.as_function().is_some()
        };
        match reason {
            Reason::Call(Some((function, taken))) if !is_function(self, left) => {
                let name = self.text(function);
                Some(format!("`{name}` has too many arguments: its type takes {taken}"))
            }
            Reason::Parameter(function) if !is_function(self, left) => {
                let subject =
                    function.map_or("this function".into(), |it| format!("`{}`", self.text(it)));
                Some(format!("{subject} has more parameters than its type"))
            }
            Reason::Result(function, given) => {
                let (own, needed) = (results(left), results(right).len());
                let missing = own.len().checked_sub(needed).filter(|&count| count > 0)?;
                let is_concrete = as_variable(right).is_none() || own[missing] == right;
                (is_concrete && may_unify(self.context.theory(), &[own[missing]], &[right])).then(
                    || {
                        let (name, total) = (self.text(function), given as usize + missing);
                        format!("`{name}` has too few arguments: it has {given}, and needs {total}")
                    },
                )
            }
            _ => None,
        }
    }

    /// Advice for two variables that two signatures call by one name.
    fn unscoped_variable(&self, stuck: Equation<'a>, bound: &[Bound<'a>]) -> Option<String> {
        let of_signature = |side: Type<'a>| {
            let found =
                bound.iter().find(|it| as_variable(side).is_some_and(|var| var.id == it.var.id))?;
            matches!(found.origin.reason, Reason::Signature(_) | Reason::Annotation)
                .then_some(found.var.name)
        };
        let name =
            of_signature(stuck.left).filter(|&name| of_signature(stuck.right) == Some(name))?;
        let name = self.text(name);
        Some(format!(
            "an inner signature means the outer `{name}` only if a `forall {name}.` binds that, under `ScopedTypeVariables`"
        ))
    }
}

/// A type, and what is left of it after each of its parameters.
fn results(ty: Type<'_>) -> Vec<Type<'_>> {
    std::iter::successors(Some(ty), |ty| ty.as_function().map(|(_, result)| result)).collect()
}
