//! The verdicts that the case files expect.

use coax::solver::{Completion, Rewrite, Solver};
use coax::{Options, Verdict};

use crate::{CLASSIC, with_report};

/// How many goals the solver gives up on. Every other verdict must be the expected one.
fn surrenders(solver: &dyn Solver, text: &str) -> usize {
    let mut options = Options::new(solver);
    options.budget = 20_000;
    let expectations = text.lines().filter_map(|line| line.strip_prefix("-- expect: "));
    with_report(text, &options, |arena, report| {
        assert_eq!(report.goals.len(), expectations.clone().count());
        let mut count = 0;
        for (goal, expected) in report.goals.iter().zip(expectations) {
            let (name, verdict) = (arena.text(goal.name), goal.verdict.name());
            if let Verdict::GaveUp(_) = goal.verdict {
                count += 1;
            } else {
                assert!(expected.starts_with(verdict), "{}: {name}: {verdict}", solver.name());
            }
        }
        count
    })
}

/// For each file, the most that `rewrite` and `completion` may give up on.
macro_rules! cases {
    ($($file:ident: $rewrite:literal, $completion:literal;)*) => {$(
        #[test]
        fn $file() {
            let text = include_str!(concat!("../cases/", stringify!($file), ".eqs"));
            let counts = [surrenders(&Rewrite, text), surrenders(&Completion, text)];
            assert!((0..=$rewrite).contains(&counts[0]), "{counts:?}");
            assert!((0..=$completion).contains(&counts[1]), "{counts:?}");
        }
    )*};
}

cases! {
    apart: 1, 2;
    closed: 1, 1;
    completion: 0, 0;
    cut_short: 7, 7;
    flattening: 0, 0;
    foralls: 3, 3;
    hard_goals: 25, 30;
    hard_loops: 30, 40;
    inference: 0, 0;
    literals: 5, 5;
    loops: 3, 6;
    random: 0, 15;
}

#[test]
fn no_goal_depends_on_those_before_it() {
    let lines = include_str!("../cases/random.eqs").lines();
    let (goals, others): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with("prove "));
    for solver in CLASSIC {
        let stats = |goals: Vec<&str>| {
            let text = [others.clone(), goals].concat().join("\n");
            with_report(&text, &Options::new(solver), |_, report| {
                report.goals.iter().map(|goal| goal.stats).collect::<Vec<_>>()
            })
        };
        let mut backwards = stats(goals[..200].iter().rev().copied().collect());
        backwards.reverse();
        assert_eq!(stats(goals[..200].to_vec()), backwards, "{}", solver.name());
    }
}
