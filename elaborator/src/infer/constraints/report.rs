//! Finds what stayed unsolved in a tree, and chooses the errors that are worth reporting.
//!
//! Class constraints count only if every equality holds, as a wrong type usually lacks instances
//! too. That is decided for each top-level binding, and for each method of an instance.
//!
//! Once a tree has spent its budget, only a plain clash is known to be wrong. Whatever else is left
//! may just be waiting for a step that was not taken, and is reported as `gave-up`.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Equation, Type, Unique};
use coax_solver::types::may_unify;
use coax_solver::{Answer, Reply, Surrender};
use rustc_hash::FxHashSet;

use super::{Origin, Progress, Reason, ScopeId, WantedDictionary};
use crate::Diagnostic;
use crate::infer::Inference;

/// After this many errors in one binding, more only bury the first.
const MOST_ERRORS: usize = 10;

/// Finding where a wanted is stuck gets this many steps, and twice those that its verdict took.
const STEPS_TO_EXPLAIN: u64 = 500;

/// The errors of one binding.
#[derive(Default)]
struct Findings<'a> {
    equalities: Vec<Diagnostic>,
    dictionaries: Vec<Diagnostic>,
    /// Those of the methods inside it.
    independent: Vec<Diagnostic>,
    /// The constraints that have been reported, and their flexible variables.
    constraints: FxHashSet<Type<'a>>,
    variables: FxHashSet<Unique>,
}

impl<'a> Findings<'a> {
    fn into_errors(self) -> Vec<Diagnostic> {
        let own = if self.equalities.is_empty() { self.dictionaries } else { self.equalities };
        [own, self.independent].concat()
    }
}

impl<'a> Inference<'a> {
    pub(in crate::infer) fn errors_of(&mut self, root: ScopeId) -> Vec<Diagnostic> {
        let mut findings = Findings::default();
        if !self.constraints[root].is_solved() {
            self.in_session(|this| this.examine(root, &mut Vec::new(), &mut findings));
        }
        self.constraints.spellings.clear();
        findings.into_errors()
    }

    /// Adds a wanted that the solver has answered already, so that its failure can be reported.
    pub(in crate::infer) fn want_unless_proved(
        &mut self,
        equation: Equation<'a>,
        origin: Origin,
        reply: &Reply<'a>,
    ) {
        let surrender = match &reply.answer {
            Answer::Proved(_) => return,
            Answer::GaveUp(surrender) => Some(surrender.clone()),
            _ => None,
        };
        self.want_equation(equation, origin);
        if let Some(wanted) = self.constraints.innermost().equalities.last_mut() {
            (wanted.effort, wanted.surrender) = (reply.effort, surrender);
        }
    }

    /// Examines a scope, which is inside those of `path`.
    fn examine(&mut self, scope: ScopeId, path: &mut Vec<ScopeId>, findings: &mut Findings<'a>) {
        path.push(scope);
        self.inside(scope, |this| {
            for hole in std::mem::take(&mut this.constraints[scope].holes) {
                if findings.equalities.len() < MOST_ERRORS {
                    findings.equalities.push(this.hole_error(&hole, path));
                }
            }
            let is_cut_short = this.constraints[path[0]].is_cut_short;
            for mut wanted in std::mem::take(&mut this.constraints[scope].equalities) {
                if wanted.is_required() && findings.equalities.len() < MOST_ERRORS {
                    let left = this.context.allow(STEPS_TO_EXPLAIN + 2 * wanted.effort);
                    let Equation { left: one, right: other } = wanted.var.equation;
                    let is_in_doubt = is_cut_short && this.may_yet_hold(wanted.var.equation, path);
                    let custom = if is_in_doubt {
                        wanted.surrender.get_or_insert(Surrender::Budget(Vec::new()));
                        None
                    } else {
                        this.custom_error(&[one, other], wanted.origin)
                    };
                    findings
                        .equalities
                        .push(custom.unwrap_or_else(|| this.equality_error(&wanted, path)));
                    this.context.allow(left);
                }
            }
            for mut wanted in std::mem::take(&mut this.constraints[scope].dictionaries) {
                if findings.dictionaries.len() < MOST_ERRORS && this.is_news(wanted, findings) {
                    let custom = if is_cut_short {
                        wanted.progress = Progress::OutOfBudget;
                        None
                    } else {
                        this.custom_error(&[wanted.ty], wanted.origin)
                    };
                    findings
                        .dictionaries
                        .push(custom.unwrap_or_else(|| this.dictionary_error(wanted, path)));
                }
            }
            for child in std::mem::take(&mut this.constraints[scope].children) {
                if let Reason::Method(_) = this.constraints[child].origin.reason {
                    let mut own = Findings::default();
                    deeper(|| this.examine(child, path, &mut own));
                    findings.independent.extend(own.into_errors());
                } else {
                    deeper(|| this.examine(child, path, findings));
                }
            }
        });
        path.pop();
    }

    /// Whether more steps could prove an equation, by a given or by a value for an unknown.
    fn may_yet_hold(&mut self, equation: Equation<'a>, path: &[ScopeId]) -> bool {
        let Equation { left, right } = equation.map(|side| self.context.resolve(side));
        let mut scopes = path.iter().map(|&id| &self.constraints[id]);
        scopes.any(|scope| !scope.givens.is_empty() || !scope.given_dictionaries.is_empty())
            || may_unify(self.context.theory(), &[left], &[right])
    }

    /// Whether no error has been about this constraint, or about one of its unknown types.
    fn is_news(&mut self, wanted: WantedDictionary<'a>, findings: &mut Findings<'a>) -> bool {
        let ty = self.context.resolve(wanted.ty);
        let is_new = findings.constraints.insert(ty);
        let variables = self.free_variables([ty]);
        variables.flexible().fold(is_new, |is_new, var| findings.variables.insert(var.id) && is_new)
    }
}
