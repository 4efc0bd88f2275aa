//! Goals: the solver crate walks each, and it becomes a lemma or is reported like a binding.

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Arena, Claim, Declaration, Equation, Implication, Lemma, Name, Program, Proof, Rigidity, Span,
    Type,
};

use super::constraints::Reason;
use super::declarations::Agenda;
use super::variables::FreeVariables;
use super::{Inference, Inferred, Language};
use crate::resolved::{self, Equality, LabelledEquation, Module};
use crate::syntax::Extensions;
use crate::{
    Attempt, Diagnostic, Elaboration, Entailment, Goal, Options, Outcome, Problems, Stats, Wanted,
};
use coax_solver::{Answer, Level, Reply, Theory, Walk};

pub(crate) fn elaborate_goals<'a>(
    arena: Arena<'a>,
    modules: &[Module<'a>],
    options: &Options<'_>,
) -> Elaboration<'a> {
    let (mut inference, goals) = check_goals(arena, modules, options);
    if inference.has_errors() {
        return inference.conclude(None);
    }
    let lemmas = inference.attempt_all(&goals);
    let declarations = [inference.used_declarations(), lemmas].concat();
    inference.conclude(Some(Program { declarations }))
}

/// The goals of a goal file, with their kinds inferred. None is attempted.
pub(crate) fn goal_problems<'a>(
    arena: Arena<'a>,
    modules: &[Module<'a>],
    options: &Options<'_>,
) -> Problems<'a> {
    let (mut inference, mut goals) = check_goals(arena, modules, options);
    if inference.has_errors() {
        goals.clear();
    }
    goals.iter_mut().for_each(|goal| inference.resolve_entailment(&mut goal.entailment));
    let subjects = goals.iter().map(|goal| goal.name).collect();
    let theory = Program { declarations: std::mem::take(&mut inference.declarations) };
    Problems { theory, goals, subjects, diagnostics: inference.conclude(None).diagnostics }
}

fn check_goals<'a>(
    arena: Arena<'a>,
    modules: &[Module<'a>],
    options: &Options<'_>,
) -> (Inference<'a>, Vec<Goal<'a>>) {
    let (module, imported) = modules.split_last().expect("the input is a module");
    let mut inference = Inference::new(arena, Language::Goals, module.rules, options);
    let mut agenda = Agenda::default();
    imported.iter().for_each(|imported| inference.declare_types(imported, &mut agenda));
    inference.declare_types(module, &mut agenda);
    let goals: Vec<_> =
        module.goals.iter().filter_map(|goal| inference.check_goal(goal).ok()).collect();
    (inference, goals)
}

pub(crate) fn attempt_goals<'a>(
    arena: Arena<'a>,
    mut program: Program<'a>,
    goals: &[Goal<'a>],
    options: &Options<'_>,
) -> Elaboration<'a> {
    let mut inference = Inference::new(arena, Language::Goals, Extensions::LIBRARY, options);
    inference.context.theory = Theory::new(arena, &program);
    let lemmas = inference.attempt_all(goals);
    program.declarations.extend(inference.declarations.drain(..).chain(lemmas));
    inference.conclude(Some(program))
}

impl<'a> Inference<'a> {
    fn check_goal(&mut self, goal: &resolved::Goal<'a>) -> Inferred<Goal<'a>> {
        self.leave_all_scopes();
        let flexible = self.bind_type_variables(goal.flexible, Rigidity::Flexible)?;
        let mut types = self.as_types(&flexible);
        let mut entailment = self.check_entailment(goal.name, &goal.entailment, &mut types)?;
        let star = self.arena.star();
        types.retain(|ty| ty.has_flexible());
        for var in self.free_variables(types).flexible() {
            if flexible.iter().all(|written| written.id != var.id)
                && self.context.resolve(var.kind) == star
            {
                self.context.unknowns.assign(var, star);
            }
        }
        self.kinds().require_deferred()?;
        entailment.variables.extend(flexible);
        let mut checked = Goal::new(goal.name, entailment);
        checked.span = goal.span;
        Ok(checked)
    }

    /// `types` collects whatever may hold an unknown kind.
    fn check_entailment(
        &mut self,
        goal: Name,
        written: &resolved::Entailment<'a>,
        types: &mut Vec<Type<'a>>,
    ) -> Inferred<Entailment<'a>> {
        let variables = self.bind_type_variables(written.variables, Rigidity::Rigid)?;
        types.extend(self.as_types(&variables));
        let mut entailment =
            variables.into_iter().fold(Entailment::default(), Entailment::variable);
        // Under givens, kinds that differ may yet be equal.
        let outside = self.context.unknowns.touchable_from;
        if !written.givens.is_empty() {
            self.context.unknowns.touchable_from = Level::default().inner();
        }
        for given in written.givens {
            let equation = self.check_goal_equation(given)?;
            types.extend([equation.left, equation.right]);
            let var = self.arena.co_var(given.label.unwrap_or(self.hints.given), equation);
            self.note_origin(var, Reason::Goal(goal).at(given.span));
            entailment.givens.push(var);
        }
        for wanted in written.wanteds {
            self.want_deferred_kinds(&mut entailment, types);
            entailment.wanteds.push(match wanted {
                resolved::Wanted::Equal(wanted) => {
                    let equation = self.check_goal_equation(wanted)?;
                    types.extend([equation.left, equation.right]);
                    Wanted::Equal(equation, wanted.span)
                }
                resolved::Wanted::Nested(nested) => {
                    Wanted::Nested(deeper(|| self.check_entailment(goal, nested, types))?)
                }
            });
        }
        self.want_deferred_kinds(&mut entailment, types);
        self.context.unknowns.touchable_from = outside;
        Ok(entailment)
    }

    /// Makes a wanted of each equality of kinds that the casts so far need from the givens.
    fn want_deferred_kinds(&mut self, entailment: &mut Entailment<'a>, types: &mut Vec<Type<'a>>) {
        if self.context.unknowns.touchable_from > Level::default() {
            for (kinds, span) in self.kinds().take_deferred() {
                types.extend([kinds.left, kinds.right]);
                entailment.wanteds.push(Wanted::Equal(kinds, span));
            }
        }
    }

    fn check_goal_equation(&mut self, written: &LabelledEquation<'a>) -> Inferred<Equation<'a>> {
        if written.equality != Equality::Heterogeneous {
            let sides = self.check_equation(written.left, written.right)?;
            let is_nominal = written.equality == Equality::Homogeneous;
            return Ok(if is_nominal {
                sides
            } else {
                self.arena.coercible(sides.left, sides.right)
            });
        }
        let mut side = |written| {
            let kind = self.context.fresh_flexible(self.hints.kind, self.arena.star());
            self.check_monotype(written, self.arena.var(kind))
        };
        Ok(Equation::new(side(written.left)?, side(written.right)?))
    }

    fn resolve_entailment(&mut self, entailment: &mut Entailment<'a>) {
        entailment.variables = self.in_scope_order(&entailment.variables).to_vec();
        for given in &mut entailment.givens {
            given.equation = given.equation.map(|side| self.context.resolve(side));
        }
        for wanted in &mut entailment.wanteds {
            match wanted {
                Wanted::Equal(it, _) => *it = it.map(|side| self.context.resolve(side)),
                Wanted::Nested(nested) => deeper(|| self.resolve_entailment(nested)),
                _ => {}
            }
        }
    }

    fn attempt_all(&mut self, goals: &[Goal<'a>]) -> Vec<Declaration<'a>> {
        goals.iter().filter_map(|goal| self.attempt(goal)).map(Declaration::Lemma).collect()
    }

    fn attempt(&mut self, goal: &Goal<'a>) -> Option<Lemma<'a>> {
        let (name, span, steps) = (goal.name, goal.span, self.context.steps());
        self.note_origins(name, &goal.entailment);
        let walk = Walk::through(&mut self.context, &mut *self.session, goal);
        let (solution, steps) = (walk.solution(&mut self.context), self.context.steps() - steps);
        let statement = walk.statement(self.arena, goal);
        let mut errors = Vec::new();
        if statement.is_none() || !walk.contradictions.is_empty() {
            errors = self.explain(goal, &walk);
        }
        let outcome = if statement.is_some() {
            Outcome::Evidence
        } else if walk.surrender().is_some() {
            Outcome::GaveUp(errors.first().map(|it| it.notes.join("; ")).unwrap_or_default())
        } else {
            Outcome::Unproved
        };
        let lemma = statement.map(|it| Lemma { span, name, statement: self.lower_statement(it) });
        let sizes = self.lowered.evidence.take_sizes();
        self.result.stats += sizes;
        let stats = Stats { steps, ..sizes };
        self.result.diagnostics.extend(errors);
        self.result.goals.push(Attempt { name, span, outcome, solution, stats });
        lemma
    }

    /// A given that came from no text has its goal as its origin.
    fn note_origins(&mut self, goal: Name, entailment: &Entailment<'a>) {
        for &given in &entailment.givens {
            if !self.result.origins.contains_key(&given.id) {
                self.note_origin(given, Reason::Goal(goal).at(Span::NONE));
            }
        }
        for wanted in &entailment.wanteds {
            if let Wanted::Nested(nested) = wanted {
                deeper(|| self.note_origins(goal, nested));
            }
        }
    }

    /// The errors for what a walk left open. It also warns of contradictory givens.
    fn explain(&mut self, goal: &Goal<'a>, walk: &Walk<'a>) -> Vec<Diagnostic> {
        let root = self.open_root(goal.span, goal.name);
        // Of an undecided goal, only the wanteds that were given up are reported.
        let is_undecided = walk.surrender().is_some();
        let mut replies = walk
            .replies
            .iter()
            .map(|reply| Some(reply).filter(|it| !(is_undecided && it.answer == Answer::Unproved)));
        self.restate(goal, &goal.entailment, &mut replies);
        // Looking for the stuck part is no step towards a proof.
        let trace = self.context.trace.take();
        let errors = self.errors_of(root);
        self.context.trace = trace;
        errors
    }

    /// Builds the scopes of an entailment, with the wanteds that have a reply to report.
    fn restate<'r>(
        &mut self,
        goal: &Goal<'a>,
        entailment: &Entailment<'a>,
        replies: &mut impl Iterator<Item = Option<&'r Reply<'a>>>,
    ) where
        'a: 'r,
    {
        let (outer, reason) = (self.constraints.current, Reason::Goal(goal.name));
        self.open_scope(reason.at(goal.span));
        entailment.variables.iter().for_each(|&var| self.bind_in_scope(var));
        entailment.givens.iter().for_each(|&given| self.assume(given));
        for wanted in &entailment.wanteds {
            if let Wanted::Nested(nested) = wanted {
                deeper(|| self.restate(goal, nested, replies));
            } else if let (&Wanted::Equal(equation, span), Some(Some(reply))) =
                (wanted, replies.next())
            {
                self.want_unless_proved(equation, reason.at(span), reply);
            }
        }
        self.close_scopes_to(outer);
    }

    /// A flexible variable that got no value is quantified over: the proof holds for any.
    fn lower_statement(&mut self, statement: Implication<'a>) -> Implication<'a> {
        let arena = self.arena;
        let mut variables = Vec::new();
        for &var in statement.variables {
            let value = FreeVariables::of([self.context.resolve(arena.var(var))]);
            match var.rigidity {
                Rigidity::Rigid => variables.push(var),
                Rigidity::Flexible => {
                    variables.extend(value.flexible().map(|open| self.make_rigid(open)))
                }
            }
        }
        let variables: Vec<_> =
            variables.into_iter().map(|var| self.lowering().lower_type_variable(var)).collect();
        Implication {
            variables: self.in_scope_order(&variables),
            givens: arena
                .collect(statement.givens.iter().map(|&given| self.lowering().lower_given(given))),
            claims: arena.collect(statement.claims.iter().map(|claim| match *claim {
                Claim::Equal(Proof { span, equation, evidence }) => Claim::Equal(Proof {
                    span,
                    equation: equation.map(|side| self.lowering().lower_type(side)),
                    evidence: self.lowering().lower_evidence(evidence),
                }),
                Claim::Implies(nested) => Claim::Implies(deeper(|| self.lower_statement(nested))),
            })),
        }
    }
}
