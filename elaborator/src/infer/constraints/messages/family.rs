//! Says why a family application does not reduce.

use coax_core_ir::{Axiom, Name, Operation, Type, TypeShape};
use coax_solver::types::{are_compatible, for_each_part, match_types, may_unify, patterns_of};

use super::obstacle::Obstacle;
use crate::infer::unifier::{Unifier, renamed_apart};
use crate::infer::{Inference, codes};

impl<'a> Inference<'a> {
    /// The obstacle that `ty` is, if it applies a family.
    pub(super) fn stuck_family(&mut self, ty: Type<'a>) -> Option<Obstacle> {
        let TypeShape::Family(family, arguments) = ty.uncast().shape() else { return None };
        if self.environment.is_opaque(ty) {
            return self.stuck_family(arguments[0]);
        }
        let unproved = |clause: String| Obstacle::new(codes::UNPROVED_EQUALITY, clause);
        if Operation::named(family).is_some() {
            let ([shown], code) = (
                self.show([ty]),
                if ty.has_flexible() { codes::AMBIGUOUS_TYPE } else { codes::UNPROVED_EQUALITY },
            );
            return Some(Obstacle::new(
                code,
                format!("`{shown}` cannot be computed, and no given settles it"),
            ));
        }
        let name = self.text(family);
        let determined = self.environment.injective_positions(family);
        if arguments
            .iter()
            .enumerate()
            .any(|(at, it)| it.has_flexible() && !determined.contains(&at))
        {
            let clause =
                format!("`{name}` is a family, so its result does not determine its arguments");
            return Some(Obstacle::new(codes::AMBIGUOUS_TYPE, clause));
        }
        let arguments: Vec<_> = arguments.iter().map(|&it| self.prover().normal_form(it)).collect();
        let theory = self.context.theory();
        let mut axioms = theory.axioms_of(family).to_vec();
        axioms.retain(|axiom| may_unify(theory, patterns_of(axiom), &arguments));
        if let Some(obstacle) = self.blocked_equation(family, &axioms, &arguments) {
            return Some(obstacle);
        }
        let [shown] = self.show([ty]);
        Some(match axioms.first().map(|axiom| self.condition_for(axiom, &arguments)) {
            None => unproved(format!(
                "no equation of `{name}` matches `{shown}`, and no given settles it"
            )),
            Some(Some([unknown, _])) => unproved(format!(
                "`{shown}` does not reduce until more is known of `{unknown}`, and no given settles it"
            )),
            Some(None) => unproved(format!("no given or equation of `{name}` settles it")),
        })
    }

    /// An equation of a closed family that matches, but waits for an earlier one to be ruled out.
    fn blocked_equation(
        &mut self,
        family: Name,
        candidates: &[Axiom<'a>],
        arguments: &[Type<'a>],
    ) -> Option<Obstacle> {
        let matches = |it: &Axiom<'a>| {
            match_types(&mut self.context, it.parameters, patterns_of(it), arguments).is_some()
        };
        let position = candidates.iter().position(matches)?;
        let (theory, matching) = (self.context.theory(), &candidates[position]);
        let earlier =
            candidates[..position].iter().find(|it| !are_compatible(theory, it, matching))?;
        let number = |axiom: &Axiom<'a>| {
            theory.axioms_of(family).iter().take_while(|it| it.name != axiom.name).count() + 1
        };
        let (name, later, first) = (self.text(family), number(matching), number(earlier));
        let condition = match self.condition_for(earlier, arguments) {
            Some([unknown, value]) => format!("if `{unknown}` is `{value}`"),
            None => "to an infinite type, which a family could give".into(),
        };
        let clause = format!(
            "equation {later} of `{name}` matches, but equation {first} may yet apply, {condition}"
        );
        let labels =
            [(earlier, "this equation may yet apply"), (matching, "this equation matches")];
        let labels = labels.into_iter().filter(|(axiom, _)| axiom.span != coax_core_ir::Span::NONE);
        let labels = labels.map(|(axiom, remark)| (axiom.span, remark.into())).collect();
        Some(Obstacle { labels, ..Obstacle::new(codes::UNPROVED_EQUALITY, clause) })
    }

    /// The first variable or application in `arguments` that `axiom` needs more of, and what it needs.
    fn condition_for(&mut self, axiom: &Axiom<'a>, arguments: &[Type<'a>]) -> Option<[String; 2]> {
        let (arena, renaming) = (self.arena, renamed_apart(self.arena, axiom.parameters));
        let patterns: Vec<_> =
            patterns_of(axiom).iter().map(|&it| renaming.apply(arena, it)).collect();
        let unifier =
            Unifier::of(&mut self.context, &self.environment, |_| true, &patterns, arguments)?;
        let mut found = None;
        for &argument in arguments {
            for_each_part(argument, |part| {
                let is_unknown = matches!(part.shape(), TypeShape::Var(_) | TypeShape::Family(..));
                let value = if is_unknown { unifier.value_of(arena, part) } else { None };
                found = found.or(value.map(|value| [part, value]));
                !is_unknown
            });
        }
        found.map(|types| self.show(types))
    }
}
