//! Seeded properties of the solvers, on the goals of `coax fuzz`.
//!
//! `coax fuzz --count 1000000` tries many more goals.

use coax::fuzz::{Fuzzer, Sort, Summary, Truth};
use coax::solver::{Closure, Completion, Rewrite, Solver};
use coax::{Arena, Language, Options, Source, Storage};

fn assert_faultless(summary: &Summary) {
    let faults: String = summary.faults.iter().map(|fault| fault.text.clone() + "\n").collect();
    assert_eq!(summary.failures, 0, "\n{faults}{summary}");
}

/// Every proof that is known is found, whatever the order and direction of the givens.
#[test]
fn the_default_solver_decides_what_is_known() {
    let summary = Fuzzer::new(1, 3000).run(&Options::new(&Closure));
    assert_faultless(&summary);
    let provable =
        summary.tally(|sort, truth| sort != Sort::Contradictory && truth == Truth::Provable);
    assert!(provable.goals > 1000 && 100 * provable.proved >= 99 * provable.goals, "{summary}");
    let false_ones = summary.tally(|sort, truth| sort == Sort::Consistent && truth == Truth::False);
    assert!(false_ones.goals > 100 && false_ones.unproved == false_ones.goals, "{summary}");
    let looping = summary.tally(|sort, _| sort == Sort::Looping);
    assert!(looping.goals > 100 && 20 * looping.gave_up < looping.goals, "{summary}");
}

#[test]
fn solvers_that_do_not_give_up_agree() {
    for (seed, solver) in [(2, &Rewrite as &dyn Solver), (3, &Completion)] {
        let summary = Fuzzer::new(seed, 1000).against(&Closure).run(&Options::new(solver));
        assert_faultless(&summary);
        assert!(summary.tally(|_, _| true).gave_up < 400, "{summary}");
    }
}

#[test]
fn a_seed_gives_the_same_goals_on_any_number_of_threads() {
    let run = |seed, threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Fuzzer::new(seed, 510).run(&Options::new(&Closure)))
    };
    let all = |summary: Summary| summary.tally(|_, _| true);
    assert_eq!(run(4, 1).to_string(), run(4, 3).to_string());
    assert_ne!(all(run(4, 2)), all(run(5, 2)));
}

/// `coax goals` writes a goal file again, so this also holds the writer to every form of goal.
#[test]
fn a_goal_file_keeps_its_verdicts_when_it_is_written_again() {
    let verdicts = |source: &Source| {
        let storage = Storage::new();
        let report = coax::check(Arena::new(&storage), source, &Options::default());
        assert!(!report.goals.is_empty(), "{:?}\n{}", report.diagnostics.first(), source.text());
        report.goals.iter().map(|goal| (goal.verdict.name(), goal.uses())).collect::<Vec<_>>()
    };
    for name in ["inference", "foralls", "literals", "roles", "completion"] {
        let path = format!("{}/tests/cases/{name}.eqs", env!("CARGO_MANIFEST_DIR"));
        let source = Source::new(name, Language::Goals, std::fs::read_to_string(path).unwrap());
        let text = coax::goals(&source, None, &Options::default()).unwrap();
        assert_eq!(
            verdicts(&Source::new(name, Language::Goals, text)),
            verdicts(&source),
            "{name}"
        );
    }
}
