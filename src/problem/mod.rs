//! Goals together with their declarations, as Core that is easy to edit and can be written as a
//! goal file. It is what `goals` prints, what `fuzz` generates and what `shrink` reduces.

mod prune;
mod source;
mod write;

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Arena, Axiom, Claim, Coercion, Data, DataFlavor, Declaration, Equation, Family, Implication,
    Lemma, Name, Program, Proof, Span, Type, TypeShape,
};

use crate::{Entailment, Goal, Options, Report, Wanted};
pub(crate) use prune::{head_name, types_in};
pub use source::goals;

#[derive(Clone, Default)]
pub(crate) struct Problem<'a> {
    /// The type constructors, families, newtypes and roles. A closed family's equations are among `axioms`.
    pub(crate) types: Vec<Declaration<'a>>,
    pub(crate) axioms: Vec<Axiom<'a>>,
    pub(crate) goals: Vec<Goal<'a>>,
}

impl<'a> Problem<'a> {
    /// These goals, under the type-level declarations of `program`.
    pub(crate) fn new(program: &Program<'a>, goals: Vec<Goal<'a>>) -> Problem<'a> {
        let mut problem = Problem { goals, ..Problem::default() };
        for &declaration in &program.declarations {
            match declaration {
                Declaration::Type(_)
                | Declaration::Data(Data { flavor: DataFlavor::Newtype, .. }) => {
                    problem.types.push(declaration)
                }
                _ if declaration.as_roles().is_some() => problem.types.push(declaration),
                Declaration::Family(family) => {
                    problem.axioms.extend(family.closed.unwrap_or_default());
                    problem.types.push(declaration);
                }
                Declaration::Axiom(axiom) => problem.axioms.push(axiom),
                _ => {}
            }
        }
        problem
    }

    /// The same declarations, with other goals.
    pub(crate) fn with_goals(&self, goals: Vec<Goal<'a>>) -> Problem<'a> {
        Problem { types: self.types.clone(), axioms: self.axioms.clone(), goals }
    }

    /// The equations of each family, in order.
    pub(crate) fn axioms_by_family(&self) -> rustc_hash::FxHashMap<Name, Vec<Axiom<'a>>> {
        let mut by_family = rustc_hash::FxHashMap::<_, Vec<_>>::default();
        for &axiom in &self.axioms {
            if let TypeShape::Family(family, _) = axiom.equation.left.shape() {
                by_family.entry(family).or_default().push(axiom);
            }
        }
        by_family
    }

    /// The declarations as Core.
    pub(crate) fn theory(&self, arena: Arena<'a>) -> Program<'a> {
        let (mut by_family, mut declarations) = (self.axioms_by_family(), Vec::new());
        for &declaration in &self.types {
            let Declaration::Family(family) = declaration else {
                declarations.push(declaration);
                continue;
            };
            let mut axioms = by_family.remove(&family.name).unwrap_or_default();
            let closed = family.closed.map(|_| arena.collect(axioms.drain(..)));
            declarations.push(Declaration::Family(Family { closed, ..family }));
            declarations.extend(axioms.into_iter().map(Declaration::Axiom));
        }
        Program { declarations }
    }

    /// Gives the goals to a solver, and its evidence to the checker.
    pub(crate) fn attempt(&self, arena: Arena<'a>, options: &Options<'_>) -> Report<'a> {
        crate::prove(arena, self.theory(arena), &self.goals, options)
    }

    /// Whether the checker accepts the declarations, and each goal with `evidence` for its wanteds.
    pub(crate) fn is_proved_by(
        &self,
        arena: Arena<'a>,
        evidence: &impl Fn(Equation<'a>) -> Option<Coercion<'a>>,
    ) -> bool {
        let claim = |equation| {
            Some(Claim::Equal(Proof { span: Span::NONE, equation, evidence: evidence(equation)? }))
        };
        self.checks(arena, &claim)
    }

    /// Whether the checker accepts the declarations, and the scopes and kinds of each goal.
    pub(crate) fn is_well_formed(&self, arena: Arena<'a>) -> bool {
        // To assume an equation, the checker must find it well formed.
        let claim = |equation| {
            let givens = arena.slice(&[arena.co_var(arena.name("wanted"), equation)]);
            Some(Claim::Implies(Implication { variables: &[], givens, claims: &[] }))
        };
        self.checks(arena, &claim)
    }

    fn checks(&self, arena: Arena<'a>, claim: &Claimant<'a, '_>) -> bool {
        let mut program = self.theory(arena);
        for goal in &self.goals {
            let Some(statement) = state(arena, &goal.entailment, claim) else { return false };
            let lemma = Lemma { span: goal.span, name: goal.name, statement };
            program.declarations.push(Declaration::Lemma(lemma));
        }
        coax_checker::check(arena, program).is_ok()
    }

    /// Visits the entailment of each goal, and those nested in it, each before those inside it.
    pub(crate) fn for_each_scope(&mut self, mut visit: impl FnMut(&mut Entailment<'a>)) {
        self.goals.iter_mut().for_each(|goal| for_each_scope(&mut goal.entailment, &mut visit));
    }

    /// Changes both sides of every given and wanted.
    pub(crate) fn map_goal_types(&mut self, mut change: impl FnMut(Type<'a>) -> Type<'a>) {
        self.for_each_scope(|scope| equations_mut(scope).for_each(|it| *it = it.map(&mut change)));
    }
}

/// Makes the claim that stands for a wanted in a lemma.
type Claimant<'a, 'f> = dyn Fn(Equation<'a>) -> Option<Claim<'a>> + 'f;

fn state<'a>(
    arena: Arena<'a>,
    entailment: &Entailment<'a>,
    claim: &Claimant<'a, '_>,
) -> Option<Implication<'a>> {
    let claims = entailment.wanteds.iter().map(|wanted| match wanted {
        Wanted::Equal(equation, _) => claim(*equation),
        Wanted::Nested(nested) => deeper(|| state(arena, nested, claim)).map(Claim::Implies),
        _ => None,
    });
    Some(Implication {
        variables: arena.slice(&entailment.variables),
        givens: arena.slice(&entailment.givens),
        claims: arena.slice(&claims.collect::<Option<Vec<_>>>()?),
    })
}

/// Visits an entailment, and then those nested in it.
pub(crate) fn for_each_scope<'a>(
    entailment: &mut Entailment<'a>,
    visit: &mut impl FnMut(&mut Entailment<'a>),
) {
    visit(entailment);
    for wanted in &mut entailment.wanteds {
        if let Wanted::Nested(nested) = wanted {
            deeper(|| for_each_scope(nested, visit));
        }
    }
}

/// An entailment and those nested in it, each before those inside it.
pub(crate) fn scopes<'a, 'e>(root: &'e Entailment<'a>) -> impl Iterator<Item = &'e Entailment<'a>> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let scope = pending.pop()?;
        pending.extend(scope.wanteds.iter().rev().filter_map(|wanted| match wanted {
            Wanted::Nested(nested) => Some(nested),
            _ => None,
        }));
        Some(scope)
    })
}

/// The wanteds of one scope that are equations.
pub(crate) fn wanteds<'a>(scope: &Entailment<'a>) -> impl Iterator<Item = Equation<'a>> {
    scope.wanteds.iter().filter_map(|wanted| match *wanted {
        Wanted::Equal(equation, _) => Some(equation),
        _ => None,
    })
}

/// The givens and wanteds of one scope.
pub(crate) fn equations_mut<'a, 'e>(
    scope: &'e mut Entailment<'a>,
) -> impl Iterator<Item = &'e mut Equation<'a>> {
    let wanteds = scope.wanteds.iter_mut().filter_map(|wanted| match wanted {
        Wanted::Equal(equation, _) => Some(equation),
        _ => None,
    });
    scope.givens.iter_mut().map(|given| &mut given.equation).chain(wanteds)
}

/// Both sides of every given and wanted of an entailment, nested ones included.
pub(crate) fn sides<'a>(root: &Entailment<'a>) -> impl Iterator<Item = Type<'a>> {
    let equations = scopes(root)
        .flat_map(|scope| scope.givens.iter().map(|given| given.equation).chain(wanteds(scope)));
    equations.flat_map(|equation| [equation.left, equation.right])
}

/// The distinct parts of some types and of their variables' kinds, each before its own parts.
pub(crate) fn parts<'a>(types: impl IntoIterator<Item = Type<'a>>) -> Vec<Type<'a>> {
    let (mut found, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
    let mut pending: Vec<_> = types.into_iter().collect();
    pending.reverse();
    while let Some(ty) = pending.pop() {
        if seen.insert(ty) {
            found.push(ty);
            let first = pending.len();
            pending.extend(ty.parts().chain(as_variable(ty).map(|var| var.kind)));
            pending[first..].reverse();
        }
    }
    found
}

/// A kind, and what is left of it after each argument.
pub(crate) fn results<'a>(kind: Type<'a>) -> impl Iterator<Item = Type<'a>> {
    std::iter::successors(Some(kind), |kind| match kind.shape() {
        TypeShape::Forall(_, body) => Some(body),
        _ => kind.as_function().map(|(_, result)| result),
    })
}

pub(crate) fn as_variable(ty: Type<'_>) -> Option<coax_core_ir::TyVar<'_>> {
    if let TypeShape::Var(var) = ty.shape() { Some(var) } else { None }
}
