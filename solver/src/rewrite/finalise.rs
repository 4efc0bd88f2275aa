//! The third phase: the wanteds that are left instantiate flexible variables, by the rule Unify.

use coax_core_ir::{Equation, Type, TypeShape};

use super::equality::{Equality, Evidence, Origin};
use super::run::{Run, Stage};
use super::solve::{StuckNames, Substituted, is_family};
use crate::OutOfBudget;
use crate::evidence::Build;
use crate::literals::Application;

impl<'a> Run<'_, 'a> {
    /// Solves on, with the wanteds as rules for one another, and then instantiates.
    ///
    /// `F ?d ~ [?d]` and `F ?d ~ [Int]` yield `?d ~ Int` only so.
    pub(super) fn finalise(&mut self) -> Result<(), OutOfBudget> {
        self.stage = Stage::Improving;
        for wanted in self.locals.store.wake_scope(|equality| equality.fact().is_none()) {
            if let Evidence::Variable(var) = wanted.evidence {
                let evidence = Evidence::Term(Origin::Wanted, self.arena.assumption(var));
                self.agenda.push(Equality { evidence, ..wanted });
            }
        }
        self.solve_apart()?;
        self.unify();
        Ok(())
    }

    /// Instantiates by each `?x ~ t`, and then by each `F t ~ ?x` whose variable is still free.
    fn unify(&mut self) {
        let (families, variables): (Vec<_>, Vec<_>) = (self.locals.store.resting_inside())
            .filter(|equality| equality.origin() == Origin::Wanted)
            .partition(|wanted| is_family(wanted.equation.left));
        let bindings = self.context.unknowns.bindings;
        let mut done = Substituted::default();
        for wanted in families.iter().filter(|it| Application::of(it.equation.left).is_some()) {
            let left = self.locals.names.unflatten(wanted.equation.left);
            let right = self.substitute(wanted.equation.right, StuckNames::Keep, &mut done);
            let right = self.locals.names.unflatten(right.equation.right);
            self.context.invert_operations(Equation::new(left, right));
        }
        if self.context.unknowns.bindings != bindings {
            return self.trace("Unify", None);
        }
        for wanted in variables {
            self.instantiate(wanted.equation.left, wanted.equation.right, &mut done);
        }
        for wanted in families {
            let right = self.root_of(wanted.equation.right);
            self.instantiate(right, wanted.equation.left, &mut done);
        }
        if self.context.unknowns.bindings != bindings {
            self.trace("Unify", None);
        }
    }

    fn instantiate(&mut self, variable: Type<'a>, flat: Type<'a>, done: &mut Substituted<'a>) {
        if let TypeShape::Var(var) = variable.shape()
            && self.context.is_touchable(var)
        {
            let value = self.substitute(flat, StuckNames::ReadBack, done).equation.right;
            self.context.bind(var, self.locals.names.unflatten(value));
        }
    }
}
