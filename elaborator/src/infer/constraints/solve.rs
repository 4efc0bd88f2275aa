//! Walks a tree of scopes with the solver, for as long as flexible variables gain values.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, Type};

use super::{Progress, ScopeId, WantedEquality};
use crate::infer::{Inference, Language};
use coax_solver::{Answer, Surrender};

impl<'a> Inference<'a> {
    /// Solves what it can in a tree, and leaves the rest there.
    pub(in crate::infer) fn solve(&mut self, root: ScopeId) {
        if self.constraints[root].is_solved() {
            return;
        }
        self.in_session(|this| {
            loop {
                let before = this.progress();
                this.solve_scope(root);
                if this.progress() == before || this.constraints[root].is_solved() {
                    break;
                }
            }
        });
        self.constraints[root].is_cut_short |= self.context.steps_left() == 0;
    }

    /// A count that grows whenever another walk might solve more.
    pub(in crate::infer) fn progress(&self) -> u32 {
        self.context.unknowns.bindings + self.constraints.changed_scopes
    }

    /// Runs `work` with the solver ready, and with nothing assumed.
    pub(super) fn in_session<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.session.enter(&mut self.context, &[]);
        let result = work(self);
        self.session.leave(&mut self.context);
        result
    }

    fn solve_scope(&mut self, scope: ScopeId) {
        self.inside(scope, |this| {
            this.solve_own_wanteds(scope);
            let mut children = std::mem::take(&mut this.constraints[scope].children);
            children.retain(|&child| {
                deeper(|| this.solve_scope(child));
                !this.constraints[child].is_solved()
            });
            this.constraints[scope].children = children;
        });
        if !self.constraints[scope].is_solved() {
            self.reconsider_reach(scope);
        }
    }

    #[inline(never)] // Keeps the frames of `solve_scope` small.
    fn solve_own_wanteds(&mut self, scope: ScopeId) {
        // An instance may want an equality, whose solution may let another instance apply.
        loop {
            let waiting = self.solve_equalities();
            self.solve_dictionaries();
            if self.constraints[scope].equalities.len() == waiting {
                break;
            }
        }
    }

    /// Says how many of the wanteds are left. Hints may have been added after those.
    fn solve_equalities(&mut self) -> usize {
        let mut wanteds = std::mem::take(&mut self.constraints.innermost().equalities);
        let mut equations = Vec::with_capacity(wanteds.len());
        wanteds.retain(|wanted| {
            let equation = wanted.var.equation.map(|side| self.context.resolve(side));
            if equation.left == equation.right {
                self.constraints.proofs.set(wanted.var.id.index(), self.arena.refl(equation.left));
                return false;
            }
            self.note_request(wanted, equation);
            equations.push(equation);
            true
        });
        if wanteds.is_empty() {
            return 0;
        }
        let steps = self.context.steps();
        let mut answers = self.session.solve(&mut self.context, &equations).into_iter();
        let effort = self.context.steps() - steps;
        wanteds.retain_mut(|wanted| {
            wanted.effort = wanted.effort.max(effort);
            wanted.surrender = match answers.next() {
                Some(Answer::Proved(proof)) => {
                    self.constraints.proofs.set(wanted.var.id.index(), proof);
                    return false;
                }
                Some(Answer::Unproved | Answer::GaveUp(Surrender::Incomplete(_)))
                    if self.try_haskell_rules(wanted) =>
                {
                    return false;
                }
                Some(Answer::Unproved) => None,
                Some(Answer::GaveUp(surrender)) => Some(surrender),
                _ => Some(Surrender::Incomplete("the solver gave no answer".into())),
            };
            true
        });
        let left = wanteds.len();
        self.constraints.innermost().equalities.splice(..0, wanteds);
        left
    }

    /// Does what Haskell asks for beyond the solver's work, and says if that proved the wanted.
    fn try_haskell_rules(&mut self, wanted: &mut WantedEquality<'a>) -> bool {
        if matches!(self.language, Language::Goals) {
            return false;
        }
        let equation = self.fact_of(wanted.var).equation;
        if let Some(proof) = self.prove_by_clash(equation) {
            self.constraints.proofs.set(wanted.var.id.index(), proof);
            return true;
        }
        self.use_quantified_equalities(wanted);
        self.improve_by_injectivity(wanted);
        self.improve_by_definitions(equation, wanted.origin.span);
        self.unfold_cycles(wanted);
        false
    }

    /// A proof of `left ~ right` that gives no flexible variable a value.
    pub(super) fn prove_as_is(&mut self, left: Type<'a>, right: Type<'a>) -> Option<Coercion<'a>> {
        self.prover().prove_as_is(left, right)
    }

    /// Whether solving a tree used up its budget, so that another try would only do so again.
    pub(in crate::infer) fn is_exhausted(&self, root: ScopeId) -> bool {
        self.constraints.tree(root).into_iter().map(|id| &self.constraints[id]).any(|scope| {
            scope.equalities.iter().any(|it| matches!(it.surrender, Some(Surrender::Budget(_))))
                || scope.dictionaries.iter().any(|it| it.progress == Progress::OutOfBudget)
        })
    }
}
