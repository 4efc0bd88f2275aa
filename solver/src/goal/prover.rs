//! Proves goals under one theory, for a compiler that has its own front end.

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Arena, Claim, CoVar, Implication, Lemma, Program, Proof, Rigidity, TyVar, Type, TypeShape,
};
use rustc_hash::FxHashSet;

use super::{Goal, Walk};
use crate::evidence::Simplifier;
use crate::types::for_each_part;
use crate::{Context, Session, Solver, Surrender, Theory, with_roles};

/// One session of a solver, to which goals are put in turn.
///
/// ```
/// use coax_core_ir::{Arena, Declaration, Equation, Name, Storage};
/// use coax_solver::{Closure, Entailment, Goal, Prover};
///
/// let storage = Storage::new();
/// let arena = Arena::new(&storage);
/// let mut program = arena.read_program("coax-core 1  family F a : Type")?;
///
/// // |- { forall a. F a ~ Int |- F a ~ ?x }, ?x ~ Int
/// let a = arena.rigid(arena.name("a"), arena.star());
/// let x = arena.flexible(arena.name("x"), arena.star());
/// let (f_a, int) = (arena.family(arena.name("F"), &[arena.var(a)]), arena.con(Name::INT));
/// let nested = Entailment::default()
///     .variable(a)
///     .given(arena.co_var(arena.name("e"), Equation::new(f_a, int)))
///     .wanted(Equation::new(f_a, arena.var(x)));
/// let whole =
///     Entailment::default().variable(x).nested(nested).wanted(Equation::new(arena.var(x), int));
///
/// let mut prover = Prover::new(arena, &program, &Closure, 1000);
/// let attempt = prover.prove(&Goal::new(arena.name("example"), whole));
/// assert_eq!(attempt.solution, [(x, int)]);
///
/// program.declarations.push(Declaration::Lemma(attempt.lemma.unwrap()));
/// coax_checker::check(arena, program)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Prover<'a> {
    context: Context<'a>,
    session: Box<dyn Session<'a> + 'a>,
    simplifier: Simplifier<'a>,
}

/// How a goal fared. With neither a lemma nor a surrender, it has no proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attempt<'a> {
    /// The goal with simplified evidence, if every wanted has some. It is not checked.
    pub lemma: Option<Lemma<'a>>,
    /// Why the search was cut short, if that left the goal undecided.
    pub surrender: Option<Surrender<'a>>,
    /// The flexible variables that got a value.
    pub solution: Vec<(TyVar<'a>, Type<'a>)>,
}

impl<'a> Prover<'a> {
    /// A session under the type-level declarations of `program`, with `budget` steps for each goal.
    pub fn new(arena: Arena<'a>, program: &Program<'a>, solver: &dyn Solver, budget: u64) -> Self {
        let context = Context::new(Theory::new(arena, program), budget);
        Prover {
            context,
            session: with_roles(solver.start(arena)),
            simplifier: Simplifier::default(),
        }
    }

    /// Attempts a goal. The values that its flexible variables get hold for later goals too.
    pub fn prove(&mut self, goal: &Goal<'a>) -> Attempt<'a> {
        let walk = Walk::through(&mut self.context, &mut *self.session, goal);
        let statement = walk.statement(self.context.arena(), goal);
        let statement = statement.map(|it| self.finish(it, &mut FxHashSet::default()));
        Attempt {
            lemma: statement.map(|statement| Lemma { span: goal.span, name: goal.name, statement }),
            surrender: walk.surrender().cloned(),
            solution: walk.solution(&mut self.context),
        }
    }

    /// Writes the values of flexible variables into a statement, and simplifies its evidence.
    fn finish(
        &mut self,
        draft: Implication<'a>,
        bound: &mut FxHashSet<Type<'a>>,
    ) -> Implication<'a> {
        let arena = self.context.arena();
        let variables = arena.slice(&self.binders(draft.variables, bound));
        let givens = arena.collect(draft.givens.iter().map(|&given| CoVar {
            equation: given.equation.map(|side| self.context.resolve(side)),
            ..given
        }));
        let claims = arena.collect(draft.claims.iter().map(|claim| match *claim {
            Claim::Equal(Proof { span, equation, evidence }) => {
                let equation = equation.map(|side| self.context.resolve(side));
                let evidence = self.context.resolve_evidence(evidence);
                let evidence = self.simplifier.simplify(&mut self.context, evidence);
                Claim::Equal(Proof { span, equation, evidence })
            }
            Claim::Implies(nested) => Claim::Implies(deeper(|| self.finish(nested, bound))),
        }));
        Implication { variables, givens, claims }
    }

    /// The rigid variables, and the flexible ones that stayed open: the proof holds for any value
    /// of those. Each comes after those in its kind.
    fn binders(
        &mut self,
        written: &[TyVar<'a>],
        bound: &mut FxHashSet<Type<'a>>,
    ) -> Vec<TyVar<'a>> {
        let (arena, mut binders) = (self.context.arena(), Vec::new());
        for &var in written {
            for_each_part(self.context.resolve(arena.var(var)), |part| {
                if let TypeShape::Var(inner) = part.shape()
                    && (inner.id == var.id || inner.rigidity == Rigidity::Flexible)
                    && (inner.rigidity == Rigidity::Rigid || bound.insert(part))
                {
                    binders.push(inner);
                }
                true
            });
        }
        binders.sort_by_key(|&var| arena.var(var).index());
        binders
    }
}
