//! Contradictory givens draw a warning if they were written, and an error if they were inferred.

use coax_core_ir::{CoVar, Coercion, CoercionShape, Printer};
use coax_solver::Fact;
use coax_solver::evidence::Simplifier;
use rustc_hash::FxHashSet;

use super::remark_at;
use crate::Diagnostic;
use crate::infer::constraints::{Origin, Reason, ScopeId};
use crate::infer::environment::Predicate;
use crate::infer::{Inference, codes};

/// The evidence is shown only if it has no more givens than this to introduce.
const MOST_GIVENS_NAMED: usize = 8;

impl<'a> Inference<'a> {
    pub(in crate::infer::constraints) fn report_clash(&mut self, scope: ScopeId, clash: Fact<'a>) {
        let was_quiet = std::mem::replace(&mut self.constraints[scope].is_quiet, true);
        let Origin { span, reason } = self.constraints[scope].origin;
        if was_quiet && !matches!(reason, Reason::Inferred(_)) {
            return;
        }
        let proof = Simplifier::default().simplify(&mut self.context, clash.evidence);
        let (givens, mut path) = (givens_of(proof), self.constraints.path_to_current());
        let equations = givens.iter().map(|given| given.equation).chain([clash.equation]);
        let types: Vec<_> = equations.flat_map(|it| [it.left, it.right]).collect();
        path.reverse();
        let bound = self.name_variables(&types, &path);
        let equation = self.show_predicate(Predicate::Equal(clash.equation));
        let diagnostic = if let Reason::Inferred(name) = reason {
            let message = format!("what `{}` needs would imply `{equation}`", self.text(name));
            Diagnostic::new(codes::TYPE_MISMATCH, span, message)
                .label(span, "no type meets all the constraints of this binding")
        } else {
            let warning = Diagnostic::new(
                codes::INACCESSIBLE,
                span,
                format!("inaccessible: the givens imply `{equation}`"),
            );
            let warning = match givens.len() {
                ..=MOST_GIVENS_NAMED => self.with_evidence(warning, proof, &givens),
                _ => warning.label(span, format!("under {}", self.describe(reason))),
            };
            self.with_binders(warning, &bound, &[], &types)
        };
        self.constraints.spellings.clear();
        self.report(diagnostic);
    }

    /// Gives each of a proof's givens a name, and then shows the proof.
    fn with_evidence(
        &mut self,
        mut warning: Diagnostic,
        proof: Coercion<'a>,
        givens: &[CoVar<'a>],
    ) -> Diagnostic {
        let equations: Vec<_> =
            givens.iter().map(|it| self.show_predicate(Predicate::Equal(it.equation))).collect();
        let mut printer = Printer::new(self.arena).hiding(|name| self.environment.kind_arity(name));
        for &var in &self.constraints.spellings {
            printer.show_type(self.arena.var(var));
        }
        for (&given, equation) in givens.iter().zip(equations) {
            let (name, origin) = (printer.show_given(given), &self.result.origins[&given.id]);
            warning = remark_at(
                warning,
                origin.span,
                format!("given `{name} : {equation}`, from {}", origin.description),
            );
        }
        warning.note(format!("the evidence is `{}`", printer.show_coercion(proof)))
    }
}

/// The givens that a proof uses, in the order in which they were assumed.
fn givens_of(proof: Coercion<'_>) -> Vec<CoVar<'_>> {
    let (mut pending, mut seen) = (vec![proof], FxHashSet::default());
    let mut givens = Vec::new();
    while let Some(part) = pending.pop() {
        match part.shape() {
            _ if !seen.insert(part) => {}
            CoercionShape::Var(given) => givens.push(given),
            _ => pending.extend(part.parts()),
        }
    }
    givens.sort_by_key(|given| given.id);
    givens
}
