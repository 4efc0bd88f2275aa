//! Has each solver prove the lemmas of `kinds.fc`, and the checker validate the result.

use coax_core_ir::{
    Arena, Claim, CoVar, CoercionShape, Declaration, Equation, Implication, Lemma, Proof, Storage,
};
use coax_solver::types::Substitution;
use coax_solver::{Answer, Closure, Completion, Context, Fact, Rewrite, Solver, Theory};

/// Solves a lemma's claims together, and returns them with their flexible variables' values.
fn solve<'a>(
    solver: &dyn Solver,
    context: &mut Context<'a>,
    lemma: &Lemma<'a>,
    wanteds: &[Equation<'a>],
) -> (Vec<Equation<'a>>, Vec<Answer<'a>>) {
    let arena = context.arena();
    let given = |&var: &CoVar<'a>| Fact {
        equation: var.equation,
        evidence: arena.coercion(CoercionShape::Var(var)),
    };
    let mut session = solver.start(arena);
    context.begin(lemma.name);
    session.enter(context, &lemma.statement.givens.iter().map(given).collect::<Vec<_>>());
    let answers = session.solve(context, wanteds);
    session.leave(context);
    (wanteds.iter().map(|wanted| wanted.map(|side| context.resolve(side))).collect(), answers)
}

fn wanteds<'a>(context: &mut Context<'a>, lemma: &Lemma<'a>) -> Vec<Equation<'a>> {
    let (arena, mut flexible) = (context.arena(), Substitution::default());
    for &var in lemma.statement.variables {
        if arena.text(var.name).starts_with("some") {
            flexible.insert(var, arena.var(context.fresh_flexible(var.name, var.kind)));
        }
    }
    let wanted = |claim: &Claim<'a>| match claim {
        Claim::Equal(proof) => proof.equation.map(|side| flexible.apply(arena, side)),
        _ => unreachable!("the lemmas are flat"),
    };
    lemma.statement.claims.iter().map(wanted).collect()
}

/// The lemmas on which `solver` gives up. It must be right about all others.
fn surrenders(solver: &dyn Solver) -> Vec<String> {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let mut program = arena.read_program(include_str!("kinds.fc")).expect("the file is Core");
    let mut context = Context::new(Theory::new(arena, &program), 10_000);
    let mut surrenders = Vec::new();
    for declaration in &mut program.declarations {
        let Declaration::Lemma(lemma) = declaration else { continue };
        let name = arena.text(lemma.name);
        let open = wanteds(&mut context, lemma);
        // The second time, neither the wanteds nor their proofs have a flexible variable.
        let (closed, _) = solve(solver, &mut context, lemma, &open);
        let (closed, answers) = solve(solver, &mut context, lemma, &closed);
        let mut claims = Vec::new();
        for (equation, answer) in closed.into_iter().zip(answers) {
            match answer {
                Answer::Proved(evidence) if !name.starts_with("no_") => {
                    claims.push(Claim::Equal(Proof { span: lemma.span, equation, evidence }));
                }
                Answer::Unproved if name.starts_with("no_") => {}
                Answer::GaveUp(_) => surrenders.push(name.to_owned()),
                _ => panic!("{name}: wrong about `{}`", arena.show_equation(equation)),
            }
        }
        lemma.statement = Implication { claims: arena.slice(&claims), ..lemma.statement };
    }
    if let Err(error) = coax_checker::check(arena, program) {
        panic!("{error}");
    }
    surrenders
}

#[test]
fn closure_decides_every_lemma() {
    assert_eq!(surrenders(&Closure), Vec::<String>::new());
}

#[test]
fn the_classic_solvers_give_up_rather_than_deny() {
    for solver in [&Rewrite as &dyn Solver, &Completion] {
        assert!(surrenders(solver).contains(&"append_nil".to_owned()));
    }
}
