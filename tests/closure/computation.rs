//! Computations that are long enough for the reducer, beside all that only the graph can do.

use coax::{Stats, Verdict};

use crate::attempt;

const LONG: usize = 500;

fn numeral(value: usize) -> String {
    format!("{}Z{}", "(S ".repeat(value), ")".repeat(value))
}

/// `SUM` in the goal is a long addition, and `TOTAL` its value.
fn answer(goal: &str) -> (Verdict, Stats) {
    let sum = format!("(Add {0} {0})", numeral(LONG));
    let goal = goal.replace("SUM", &sum).replace("TOTAL", &numeral(2 * LONG));
    attempt(&goal, |_| {}, |_, report| (report.goals[0].verdict.clone(), report.goals[0].stats))
}

#[test]
fn each_verdict_is_that_of_the_graph() {
    let cases = [
        ("|- TOTAL ~ SUM", Verdict::Proved),
        ("|- SUM ~ S TOTAL", Verdict::Unproved),
        ("|- Same SUM TOTAL ~ Int", Verdict::Proved),
        ("|- Same SUM (S TOTAL) ~ Bool", Verdict::Proved),
        ("|- Same (SUM, a) (TOTAL, [a]) ~ Bool", Verdict::Unproved),
        ("|- Same (SUM, a, a) (TOTAL, Int, Bool) ~ Bool", Verdict::Proved),
        ("|- G SUM ~ G TOTAL", Verdict::Proved),
        ("|- (SUM, G a) ~ (TOTAL, Int)", Verdict::Unproved),
        ("G a ~ Int |- (SUM, G a) ~ (TOTAL, Int)", Verdict::Proved),
        ("|- Last SUM ~ (?x, Bool), G ?x ~ G Int", Verdict::Proved),
    ];
    for (goal, verdict) in cases {
        assert_eq!(answer(goal).0, verdict, "{goal}");
    }
}

#[test]
fn a_proof_beside_an_endless_reduction_is_found() {
    for goal in
        ["|- Or (Grow Z) SUM ~ S Z", "|- Grow (Id Z) ~ Grow Z", "Grow Z ~ Int |- Grow Z ~ Int"]
    {
        assert_eq!(answer(goal).0, Verdict::Proved, "{goal}");
    }
}

#[test]
fn what_is_dropped_is_not_reduced() {
    for goal in
        ["|- Const SUM (Grow Z) ~ TOTAL", "|- Same (SUM, Grow Z) (S TOTAL, Grow Int) ~ Bool"]
    {
        let (verdict, stats) = answer(goal);
        assert_eq!(verdict, Verdict::Proved, "{goal}");
        assert!(stats.steps < 5 * LONG as u64, "{goal}: {stats:?}");
    }
}

#[test]
fn a_given_is_preferred_to_a_computation() {
    assert_eq!(answer("SUM ~ TOTAL |- SUM ~ TOTAL").1.kept.uses, 1);
}

#[test]
fn the_default_budget_fits_a_million_reductions() {
    let goal = |depth| {
        format!("|- Twice {} Z ~ {}Z{}", numeral(depth), "(".repeat(depth), ", Bool)".repeat(depth))
    };
    let (verdict, stats) = answer(&goal(12));
    assert_eq!((verdict, stats.kept.uses), (Verdict::Proved, 3 * (1 << 12) - 2));
    let per_million = stats.steps * 1_000_000 / stats.kept.uses;
    assert!(per_million < coax::Options::default().budget * 15 / 16, "{per_million}");
}
