//! Checks that the equations of a family keep the promise of its injectivity annotation.

use coax_core_ir::{Axiom, Name, Type, TypeShape};
use coax_solver::types::{match_types, may_unify, patterns_of};
use rustc_hash::FxHashSet;

use crate::Diagnostic;
use crate::infer::unifier::{Unifier, renamed_apart};
use crate::infer::variables::{FreeVariables, as_variable};
use crate::infer::{Inference, Inferred, codes};
use crate::resolved::Header;
use crate::syntax::Extension;

impl<'a> Inference<'a> {
    /// Notes which arguments a family's result determines. The variables in their kinds come along.
    pub(super) fn declare_injectivity(&mut self, header: &Header<'a>) {
        if header.injective.is_empty() {
            return;
        }
        let Some(&entity) = self.environment.types.get(&header.name) else { return };
        let variables = entity.variables();
        let written = self.positions_among(entity, header.injective).iter();
        let closed = FreeVariables::of(written.map(|&at| self.arena.var(variables[at])));
        let positions: Vec<_> =
            (0..variables.len()).filter(|&at| closed.contains(variables[at])).collect();
        self.environment.injective.insert(header.name, self.arena.slice(&positions));
    }

    /// Checks an equation of `family` by itself, and against the `earlier` ones.
    pub(super) fn check_injectivity(
        &mut self,
        family: Name,
        axiom: &Axiom<'a>,
        earlier: &[Axiom<'a>],
    ) -> Inferred<()> {
        let message =
            format!("this equation breaks the injectivity annotation of `{}`", self.text(family));
        if let Some(fault) = self.fault_of_right_side(family, axiom) {
            return Err(
                self.report(Diagnostic::new(codes::INJECTIVITY, axiom.span, message).note(fault))
            );
        }
        let is_closed = self.context.theory.family(family).is_some_and(|it| it.closed.is_some());
        for other in earlier {
            let Some([own, theirs]) = self.collision(family, axiom, other) else { continue };
            let mut covers = |it: &Axiom<'a>| {
                match_types(&mut self.context, it.parameters, &[it.equation.left], &[own]).is_some()
            };
            // A closed family never uses this equation at arguments that an earlier one takes.
            if is_closed && earlier.iter().any(&mut covers) {
                continue;
            }
            let [own, theirs] = self.show([own, theirs]);
            let error = Diagnostic::new(codes::INJECTIVITY, axiom.span, message)
                .label(other.span, "the other equation")
                .note(format!("`{theirs}` and `{own}` can have the same result"));
            return Err(self.report(error));
        }
        Ok(())
    }

    fn fault_of_right_side(&mut self, family: Name, axiom: &Axiom<'a>) -> Option<String> {
        let (patterns, right) = (patterns_of(axiom), axiom.equation.right);
        if let TypeShape::Family(..) = right.shape() {
            return Some(
                "its right side is a family application, which could equal anything".into(),
            );
        }
        let written = &patterns[self.environment.kind_arity(family)..];
        if as_variable(right).is_some() && written.iter().any(|&it| as_variable(it).is_none()) {
            return Some("its right side is a bare variable, but its arguments are not".into());
        }
        let injective = self.environment.injective_positions(family).iter();
        let needed = FreeVariables::of(injective.map(|&at| patterns[at])).list;
        let revealed = self.environment.revealed_variables(&[right]);
        if let Some(var) = needed.iter().rfind(|&&var| !revealed.contains(var)) {
            return Some(format!("its right side does not determine `{}`", self.text(var.name)));
        }
        let plain = variables_outside_families(right);
        let hidden = needed.iter().rfind(|&&var| {
            !plain.contains(var) && !self.rules.has(Extension::UndecidableInstances)
        })?;
        Some(format!(
            "only another family determines `{}`; `UndecidableInstances` allows this",
            self.text(hidden.name)
        ))
    }

    /// The left sides of two equations, at values that may give one result for different arguments.
    fn collision(
        &mut self,
        family: Name,
        axiom: &Axiom<'a>,
        other: &Axiom<'a>,
    ) -> Option<[Type<'a>; 2]> {
        if !may_unify(self.context.theory(), &[axiom.equation.right], &[other.equation.right]) {
            return None;
        }
        let (arena, renaming) = (self.arena, renamed_apart(self.arena, other.parameters));
        let (own, theirs) =
            (axiom.equation, other.equation.map(|side| renaming.apply(arena, side)));
        let is_open = |ty| as_variable(ty).is_some();
        let unifier = Unifier::of(
            &mut self.context,
            &self.environment,
            is_open,
            &[own.right],
            &[theirs.right],
        )?;
        let sides = [own.left, theirs.left].map(|left| unifier.apply(arena, left));
        let [ones, others] = sides.map(|left| left.parts().collect::<Vec<_>>());
        self.environment
            .injective_positions(family)
            .iter()
            .any(|&at| ones[at] != others[at])
            .then_some(sides)
    }
}

fn variables_outside_families(ty: Type<'_>) -> FreeVariables<'_> {
    let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
    let mut free = FreeVariables::default();
    while let Some(part) = pending.pop() {
        match part.shape() {
            TypeShape::Var(var) => free.add(var),
            TypeShape::App(..) if seen.insert(part) => pending.extend(part.parts()),
            _ => {}
        }
    }
    free
}
