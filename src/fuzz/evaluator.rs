//! A plain evaluator of types. It shares no matching or apartness with any solver.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Axiom, Declaration, Equation, Name, TyVar, Type, TypeShape};
use coax_solver::Fact;
use coax_solver::types::Substitution;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::problem::Problem;

/// The equations of a problem's families, as rewrite rules.
pub(super) struct Rules<'a> {
    pub(super) arena: Arena<'a>,
    axioms: FxHashMap<Name, Vec<Axiom<'a>>>,
    closed: FxHashSet<Name>,
}

impl<'a> Rules<'a> {
    pub(super) fn of(arena: Arena<'a>, problem: &Problem<'a>) -> Rules<'a> {
        let closed = problem.types.iter().filter_map(|declaration| match declaration {
            Declaration::Family(family) => family.closed.and(Some(family.name)),
            _ => None,
        });
        Rules { arena, axioms: problem.axioms_by_family(), closed: closed.collect() }
    }

    /// One use of an axiom on a family application, as it is written.
    ///
    /// In a closed family, each earlier equation must fail at a constructor. That is stricter than
    /// the rule of Core, but is the same for values.
    pub(super) fn step(&self, ty: Type<'a>) -> Option<Fact<'a>> {
        let TypeShape::Family(name, _) = ty.shape() else { return None };
        for axiom in self.axioms.get(&name)? {
            let mut values = Substitution::default();
            match fit_parts(axiom.equation.left, ty, &mut values) {
                Fit::Matches => {
                    let types: SmallVec<[_; 4]> = axiom
                        .parameters
                        .iter()
                        .map(|&var| values.get(var))
                        .collect::<Option<_>>()?;
                    let right = values.apply(self.arena, axiom.equation.right);
                    let evidence = self.arena.axiom(axiom.name, &types);
                    return Some(Fact { equation: Equation::new(ty, right), evidence });
                }
                Fit::Undecided if self.closed.contains(&name) => return None,
                Fit::Undecided | Fit::Clashes => {}
            }
        }
        None
    }
}

/// How a pattern compares with a type. Of the results for its parts, the greatest decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Matches,
    Undecided,
    Clashes,
}

fn fit<'a>(pattern: Type<'a>, ty: Type<'a>, values: &mut Substitution<'a>) -> Fit {
    match (pattern.shape(), ty.shape()) {
        (TypeShape::Var(var), _) => match values.get(var) {
            Some(earlier) => compare(earlier, ty),
            None => {
                values.insert(var, ty);
                Fit::Matches
            }
        },
        (TypeShape::App(..), TypeShape::App(..)) => fit_parts(pattern, ty, values),
        _ => compare(pattern, ty),
    }
}

fn fit_parts<'a>(pattern: Type<'a>, ty: Type<'a>, values: &mut Substitution<'a>) -> Fit {
    let fits = pattern.parts().zip(ty.parts()).map(|(pattern, ty)| fit(pattern, ty, values));
    fits.max().unwrap_or(Fit::Matches)
}

fn compare<'a>(one: Type<'a>, other: Type<'a>) -> Fit {
    match (one.shape(), other.shape()) {
        _ if one == other => Fit::Matches,
        _ if is_value(one) && is_value(other) => Fit::Clashes,
        (TypeShape::App(f, s), TypeShape::App(g, t)) => deeper(|| compare(f, g).max(compare(s, t))),
        (TypeShape::Con(_) | TypeShape::App(..), TypeShape::Con(_) | TypeShape::App(..)) => {
            Fit::Clashes
        }
        _ => Fit::Undecided,
    }
}

/// Whether a type is made of constructors alone.
fn is_value(ty: Type<'_>) -> bool {
    !(ty.has_variable() || ty.has_family() || ty.has_forall())
}

/// Reduces arguments first, and remembers each result.
///
/// With values [assigned](Evaluator::assign) to variables, and a [default](Evaluator::with_defaults)
/// for each application that no axiom decides, it is a model: every axiom holds in it. An equation
/// that is false there has no proof from givens that are true there.
pub(super) struct Evaluator<'a, 'r> {
    rules: &'r Rules<'a>,
    values: FxHashMap<Type<'a>, Type<'a>>,
    defaults: SmallVec<[Type<'a>; 4]>,
    steps: u32,
    most_steps: u32,
}

impl<'a, 'r> Evaluator<'a, 'r> {
    pub(super) fn new(rules: &'r Rules<'a>, most_steps: u32) -> Evaluator<'a, 'r> {
        let (values, defaults) = Default::default();
        Evaluator { rules, values, defaults, steps: 0, most_steps }
    }

    /// Stuck applications take these values in turn.
    pub(super) fn with_defaults(self, defaults: &[Type<'a>]) -> Evaluator<'a, 'r> {
        Evaluator { defaults: defaults.into(), ..self }
    }

    pub(super) fn assign(&mut self, var: TyVar<'a>, value: Type<'a>) {
        self.values.insert(self.rules.arena.var(var), value);
    }

    /// How many axioms it has used.
    pub(super) fn steps(&self) -> u32 {
        self.steps
    }

    /// Whether both sides have one value, if they have values.
    pub(super) fn decide(&mut self, equation: Equation<'a>) -> Option<bool> {
        Some(self.value(equation.left)? == self.value(equation.right)?)
    }

    /// The constructors that a type comes to, unless it is stuck or takes too many steps.
    pub(super) fn value(&mut self, ty: Type<'a>) -> Option<Type<'a>> {
        if is_value(ty) {
            return Some(ty);
        }
        if let Some(&value) = self.values.get(&ty) {
            return Some(value);
        }
        let value = deeper(|| self.compute(ty))?;
        self.values.insert(ty, value);
        Some(value)
    }

    fn compute(&mut self, ty: Type<'a>) -> Option<Type<'a>> {
        let arena = self.rules.arena;
        let parts: SmallVec<[_; 4]> = ty.parts().map(|it| self.value(it)).collect::<Option<_>>()?;
        let call = match ty.shape() {
            TypeShape::App(..) => return Some(arena.app(parts[0], parts[1])),
            TypeShape::Family(name, _) => arena.family(name, &parts),
            _ => return None,
        };
        if call != ty {
            return self.value(call);
        }
        self.steps = Some(self.steps + 1).filter(|&steps| steps <= self.most_steps)?;
        match self.rules.step(call) {
            Some(step) => self.value(step.equation.right),
            None => Some(self.defaults[(self.steps as usize).checked_rem(self.defaults.len())?]),
        }
    }

    /// Each family application that it has met, with its value.
    pub(super) fn calls(&self) -> impl Iterator<Item = Equation<'a>> {
        let calls =
            self.values.iter().filter(|(ty, _)| matches!(ty.shape(), TypeShape::Family(..)));
        calls.map(|(&call, &value)| Equation::new(call, value))
    }
}
