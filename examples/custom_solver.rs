//! A solver of one's own, with every command of coax for it:
//!
//! ```sh
//! cargo run --example custom_solver -- recheck examples/gadts --against closure
//! cargo run --example custom_solver -- fuzz
//! ```
//!
//! It turns the givens into rewrite rules, and compares normal forms. Where that may miss a proof,
//! it gives up. `external_solver.py` is the same solver in Python.

use coax::Arena;
use coax::ir::{Coercion, CoercionShape, Equation, Type, TypeShape};
use coax::solver::toolkit::{Build, deeper, for_each_part};
use coax::solver::{Answer, Closure, Context, Fact, OutOfBudget, Session, Solver, Surrender};

struct NormalForms;

impl Solver for NormalForms {
    fn name(&self) -> &str {
        "normal-forms"
    }

    fn start<'a>(&self, _: Arena<'a>) -> Box<dyn Session<'a> + 'a> {
        Box::new(Scopes(Vec::new()))
    }
}

/// The givens of each scope that has been entered.
struct Scopes<'a>(Vec<Vec<Fact<'a>>>);

impl<'a> Session<'a> for Scopes<'a> {
    fn enter(&mut self, _: &mut Context<'a>, givens: &[Fact<'a>]) -> Option<Fact<'a>> {
        self.0.push(givens.to_vec());
        None
    }

    fn leave(&mut self, _: &mut Context<'a>) {
        self.0.pop();
    }

    fn solve(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        let mut answer =
            |&wanted: &Equation<'a>| Rules::new(context, &self.0.concat(), wanted)?.answer(wanted);
        let spent = || Answer::GaveUp(Surrender::Budget(Vec::new()));
        wanteds.iter().map(|wanted| answer(wanted).unwrap_or_else(|_| spent())).collect()
    }

    fn expose(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> Option<Fact<'a>> {
        let mut rules = Rules::new(context, &self.0.concat(), Equation::new(ty, ty)).ok()?;
        let (normal, evidence) = rules.normalise(ty).ok()?;
        (normal != ty).then_some(Fact { equation: Equation::new(ty, normal), evidence })
    }
}

struct Rules<'a, 'c> {
    context: &'c mut Context<'a>,
    /// Each rewrites a variable or a family application that no other rule and no axiom does.
    rules: Vec<Fact<'a>>,
    /// Whether types with different normal forms are sure to differ.
    is_complete: bool,
}

impl<'a, 'c> Rules<'a, 'c> {
    fn new(
        context: &'c mut Context<'a>,
        givens: &[Fact<'a>],
        wanted: Equation<'a>,
    ) -> Result<Self, OutOfBudget> {
        let equations = givens.iter().map(|given| given.equation).chain([wanted]);
        let types: Vec<_> =
            equations.flat_map(|it| [it.left, it.right]).map(|it| context.resolve(it)).collect();
        // Rewriting one kind into another would need casts.
        let has_open_kind = |ty: Type<'a>| {
            matches!(ty.shape(), TypeShape::Var(it) if it.kind.has_variable())
                || ty.as_cast().is_some()
        };
        let is_usable = !types.iter().any(|&ty| any_part(ty, has_open_kind));
        let is_complete = is_usable && !types.iter().any(|ty| ty.has_forall());
        let mut rules = Rules { context, rules: Vec::new(), is_complete };
        givens.iter().filter(|_| is_usable).try_for_each(|&given| rules.assume(given))?;
        Ok(rules)
    }

    fn assume(&mut self, given: Fact<'a>) -> Result<(), OutOfBudget> {
        let arena = self.context.arena();
        let ((left, before), (right, after)) =
            (self.normalise(given.equation.left)?, self.normalise(given.equation.right)?);
        let evidence = arena.trans(arena.trans(arena.sym(before), given.evidence), after);
        let fact = |left, right, evidence| Fact { equation: Equation::new(left, right), evidence };
        let is_rule = |Fact { equation: Equation { left, right }, .. }: &Fact<'a>| {
            matches!(left.shape(), TypeShape::Var(_) | TypeShape::Family(..))
                && !any_part(*right, |it| it == *left)
        };
        let rule = [fact(left, right, evidence), fact(right, left, arena.sym(evidence))]
            .into_iter()
            .find(is_rule);
        match (left.shape(), right.shape(), rule) {
            _ if left == right => {}
            _ if self.context.kind_of(left) != self.context.kind_of(right) => {
                self.is_complete = false
            }
            (TypeShape::App(f, s), TypeShape::App(g, t), _) => {
                deeper(|| self.assume(fact(f, g, arena.coercion(CoercionShape::Left(evidence)))))?;
                deeper(|| self.assume(fact(s, t, arena.coercion(CoercionShape::Right(evidence)))))?;
            }
            (_, _, Some(rule)) => {
                let is_stale =
                    |old: &mut Fact<'a>| any_part(old.equation.left, |it| it == rule.equation.left);
                let stale: Vec<_> = self.rules.extract_if(.., is_stale).collect();
                self.rules.push(rule);
                stale.into_iter().try_for_each(|old| deeper(|| self.assume(old)))?;
            }
            _ => self.is_complete = false,
        }
        Ok(())
    }

    /// The normal form of `ty`, and a proof that `ty` equals it.
    fn normalise(&mut self, ty: Type<'a>) -> Result<(Type<'a>, Coercion<'a>), OutOfBudget> {
        self.context.spend(1)?;
        let (arena, ty) = (self.context.arena(), self.context.resolve(ty));
        if matches!(ty.shape(), TypeShape::Forall(..))
            || ty.as_cast().is_some()
            || !(ty.has_variable() || ty.has_family())
        {
            return Ok((ty, arena.refl(ty)));
        }
        let parts = ty.parts().map(|part| deeper(|| self.normalise(part)));
        let (types, proofs): (Vec<_>, Vec<_>) = parts.collect::<Result<_, _>>()?;
        let (ty, inside) = match ty.shape() {
            TypeShape::App(..) => {
                (arena.app(types[0], types[1]), arena.under_app(proofs[0], proofs[1]))
            }
            TypeShape::Family(name, _) => {
                (arena.family(name, &types), arena.under_family(name, &proofs))
            }
            _ => (ty, arena.refl(ty)),
        };
        let rule = self.rules.iter().copied().find(|rule| rule.equation.left == ty);
        let Some(step) = rule.or_else(|| self.context.reduce(ty)) else { return Ok((ty, inside)) };
        let (normal, rest) = deeper(|| self.normalise(step.equation.right))?;
        Ok((normal, arena.trans(inside, arena.trans(step.evidence, rest))))
    }

    fn answer(&mut self, wanted: Equation<'a>) -> Result<Answer<'a>, OutOfBudget> {
        let arena = self.context.arena();
        let ((left, before), (right, after)) =
            (self.normalise(wanted.left)?, self.normalise(wanted.right)?);
        let is_open = left.has_flexible() || right.has_flexible();
        Ok(match self.unify(left, right) {
            true => Answer::Proved(arena.trans(before, arena.sym(after))),
            false if self.is_complete && !is_open => Answer::Unproved,
            false => {
                Answer::GaveUp(Surrender::Incomplete("normal forms do not decide this".into()))
            }
        })
    }

    /// Binds the flexible variables that the types force, and says whether they are now the same.
    fn unify(&mut self, left: Type<'a>, right: Type<'a>) -> bool {
        let (left, right) = (self.context.resolve(left), self.context.resolve(right));
        match (left.shape(), right.shape()) {
            _ if left == right => true,
            (TypeShape::Var(var), _) if self.context.bind(var, right) => true,
            (_, TypeShape::Var(var)) => self.context.bind(var, left),
            (TypeShape::App(f, s), TypeShape::App(g, t)) => {
                deeper(|| self.unify(f, g) & self.unify(s, t))
            }
            _ => false,
        }
    }
}

fn any_part<'a>(ty: Type<'a>, test: impl Fn(Type<'a>) -> bool) -> bool {
    let mut found = false;
    for_each_part(ty, |part| {
        found |= test(part);
        !found
    });
    found
}

fn main() -> std::process::ExitCode {
    coax::cli::main(&NormalForms, &[&Closure])
}

#[test]
fn it_proves_what_the_default_solver_does_of_the_gadts() {
    let suite = coax::recheck::Suite::find(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/gadts"));
    let summary = suite.unwrap().against(&coax::Options::new(&NormalForms), &Closure);
    assert_eq!(summary.status(), coax::Status::Accepted, "{summary}");
    assert!(summary.examples.iter().all(|it| it.old.unwrap().gave_up == 0), "{summary}");
}

#[test]
fn the_fuzzer_finds_no_fault_in_it() {
    let summary = coax::fuzz::Fuzzer::new(0, 1000).run(&coax::Options::new(&NormalForms));
    assert_eq!(summary.failures, 0, "{:#?}", summary.faults);
    assert!(summary.tally(|_, _| true).gave_up < 400, "{summary}");
}
