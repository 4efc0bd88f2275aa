//! Goals: each is a tree of scopes with only equalities, and becomes a lemma if they all have proofs.

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Arena, Claim, Declaration, Equation, Implication, Lemma, Name, Program, Proof, Rigidity, Span,
    TyVar, Type,
};

use super::constraints::Reason;
use super::declarations::Agenda;
use super::variables::FreeVariables;
use super::{Inference, Inferred, Language, codes};
use crate::resolved::{self, Equality, LabelledEquation, Module, Rules};
use crate::{Attempt, Diagnostic, Elaboration, Entailment, Goal, Options, Outcome, Stats, Wanted};
use coax_solver::Theory;

pub(crate) fn elaborate_goals<'a>(
    arena: Arena<'a>,
    modules: &[Module<'a>],
    options: &Options<'_>,
) -> Elaboration<'a> {
    let (module, imported) = modules.split_last().expect("the input is a module");
    let mut inference = Inference::new(arena, Language::Goals, module.rules, options);
    let mut agenda = Agenda::default();
    imported.iter().for_each(|imported| inference.declare_types(imported, &mut agenda));
    inference.declare_types(module, &mut agenda);
    let goals: Vec<_> =
        module.goals.iter().filter_map(|goal| inference.check_goal(goal).ok()).collect();
    if inference.has_errors() {
        return inference.conclude(None);
    }
    let lemmas = inference.attempt_all(&goals);
    let declarations = [inference.used_declarations(), lemmas].concat();
    inference.conclude(Some(Program { declarations }))
}

pub(crate) fn attempt_goals<'a>(
    arena: Arena<'a>,
    mut program: Program<'a>,
    goals: &[Goal<'a>],
    options: &Options<'_>,
) -> Elaboration<'a> {
    let mut inference = Inference::new(arena, Language::Goals, Rules::LIBRARY, options);
    inference.context.theory = Theory::new(arena, &program);
    let lemmas = inference.attempt_all(goals);
    program.declarations.extend(inference.declarations.drain(..).chain(lemmas));
    inference.conclude(Some(program))
}

impl<'a> Inference<'a> {
    fn check_goal(&mut self, goal: &resolved::Goal<'a>) -> Inferred<Goal<'a>> {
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
        Ok(Goal { name: goal.name, span: goal.span, entailment })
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
        let mut entailment = Entailment { variables, ..Entailment::default() };
        for given in written.givens {
            let equation = self.check_goal_equation(given)?;
            types.extend([equation.left, equation.right]);
            let var = self.arena.co_var(given.label.unwrap_or(self.hints.given), equation);
            self.note_origin(var, Reason::Goal(goal).at(given.span));
            entailment.givens.push(var);
        }
        for wanted in written.wanteds {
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
        Ok(entailment)
    }

    fn check_goal_equation(&mut self, written: &LabelledEquation<'a>) -> Inferred<Equation<'a>> {
        if written.equality == Equality::Homogeneous {
            return self.check_equation(written.left, written.right);
        }
        let mut side = |written| {
            let kind = self.context.fresh_flexible(self.hints.kind, self.arena.star());
            self.check_monotype(written, self.arena.var(kind))
        };
        Ok(Equation::new(side(written.left)?, side(written.right)?))
    }

    fn attempt_all(&mut self, goals: &[Goal<'a>]) -> Vec<Declaration<'a>> {
        goals.iter().filter_map(|goal| self.attempt(goal)).map(Declaration::Lemma).collect()
    }

    fn attempt(&mut self, goal: &Goal<'a>) -> Option<Lemma<'a>> {
        let (name, span, steps) = (goal.name, goal.span, self.context.steps());
        let root = self.open_root(span, name);
        let mut flexible = Vec::new();
        let statement = self.state(goal, &goal.entailment, &mut flexible);
        self.solve(root);
        let solution =
            (flexible.iter().map(|&var| (var, self.context.resolve(self.arena.var(var)))))
                .filter(|&(var, value)| {
                    super::variables::as_variable(value).is_none_or(|it| it.id != var.id)
                })
                .collect();
        let steps = self.context.steps() - steps;
        self.context.begin(name);
        // Looking for the stuck part is no step towards a proof.
        let trace = self.context.trace.take();
        let errors = self.errors_of(root);
        self.context.trace = trace;
        let outcome = outcome_of(&errors, !flexible.is_empty());
        let lemma = errors.is_empty().then(|| Lemma {
            span,
            name,
            statement: self.lower_statement(statement),
        });
        let sizes = self.lowered.evidence.take_sizes();
        self.result.stats += sizes;
        let stats = Stats { steps, ..sizes };
        let is_undecided = matches!(outcome, Outcome::GaveUp(_));
        self.result
            .diagnostics
            .extend(errors.into_iter().filter(|it| !is_undecided || it.code == codes::GAVE_UP));
        self.result.goals.push(Attempt { name, span, outcome, solution, stats });
        lemma
    }

    /// Builds the scopes of an entailment, and its statement with a hole for each proof.
    fn state(
        &mut self,
        goal: &Goal<'a>,
        entailment: &Entailment<'a>,
        flexible: &mut Vec<TyVar<'a>>,
    ) -> Implication<'a> {
        let (arena, outer, reason) =
            (self.arena, self.constraints.current, Reason::Goal(goal.name));
        self.open_scope(reason.at(goal.span));
        for &var in &entailment.variables {
            self.bind_in_scope(var);
            flexible.extend((var.rigidity == Rigidity::Flexible).then_some(var));
        }
        for &given in &entailment.givens {
            if !self.result.origins.contains_key(&given.id) {
                self.note_origin(given, reason.at(Span::NONE));
            }
            self.assume(given);
        }
        let claims = arena.collect(entailment.wanteds.iter().map(|wanted| match *wanted {
            Wanted::Equal(equation, span) => Claim::Equal(Proof {
                span,
                equation,
                evidence: self.want_equation(equation, reason.at(span)),
            }),
            Wanted::Nested(ref nested) => {
                Claim::Implies(deeper(|| self.state(goal, nested, flexible)))
            }
        }));
        self.close_scopes_to(outer);
        Implication {
            variables: arena.slice(&entailment.variables),
            givens: arena.slice(&entailment.givens),
            claims,
        }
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

/// One unproved wanted settles a goal, unless a wanted that was given up might have helped it.
fn outcome_of(errors: &[Diagnostic], has_flexible: bool) -> Outcome {
    let (surrenders, failures): (Vec<_>, Vec<_>) =
        errors.iter().partition(|it| it.code == codes::GAVE_UP);
    match surrenders.first() {
        Some(surrender) if failures.is_empty() || has_flexible => {
            Outcome::GaveUp(surrender.notes.join("; "))
        }
        _ if failures.is_empty() => Outcome::Evidence,
        _ => Outcome::Unproved,
    }
}
