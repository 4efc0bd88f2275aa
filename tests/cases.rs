//! Holds the default solver to the `-- expect:` line above each goal in `tests/cases/`.

use coax::solver::{Closure, Solver};
use coax::{Arena, GoalReport, Language, Options, Source, Storage};

/// Enough for every goal that ends, and soon spent by those that do not.
const BUDGET: u64 = 50_000;

/// What a line such as `-- expect: proved, uses 3, ?x := Int` says.
#[derive(Default)]
struct Expectation<'t> {
    verdicts: Vec<&'t str>,
    /// Those of the shortest proof known.
    uses: Option<u64>,
    values: Vec<(&'t str, &'t str)>,
}

impl<'t> Expectation<'t> {
    fn read(line: &'t str) -> Option<Expectation<'t>> {
        let mut expectation = Expectation::default();
        for clause in line.strip_prefix("-- expect: ")?.split(", ") {
            if let Some(uses) = clause.strip_prefix("uses ") {
                expectation.uses = Some(uses.parse().expect("a number of uses"));
            } else if let Some(value) = clause.strip_prefix('?') {
                expectation.values.push(value.split_once(" := ").expect("a value"));
            } else {
                expectation.verdicts = clause.split(" or ").collect();
            }
        }
        Some(expectation)
    }

    /// How a goal falls short, if it does.
    fn fault<'a>(&self, arena: Arena<'a>, goal: &GoalReport<'a>) -> Option<String> {
        if !self.verdicts.contains(&goal.verdict.name()) {
            return Some(goal.verdict.name().to_owned());
        }
        if self.uses.is_some_and(|shortest| goal.uses() > shortest) {
            return Some(format!("uses {}", goal.uses()));
        }
        self.values.iter().find_map(|&(name, expected)| {
            let found = goal.solution.iter().find(|(var, _)| arena.text(var.name) == name);
            let found = found.map(|&(_, value)| arena.show_type(value));
            (found.as_deref() != Some(expected)).then(|| format!("?{name} := {found:?}"))
        })
    }
}

fn faults(solver: &dyn Solver, text: &str) -> Vec<String> {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let mut options = Options::new(solver);
    options.budget = BUDGET;
    let report = coax::check(arena, &Source::new("cases.eqs", Language::Goals, text), &options);
    let expectations: Vec<_> = text.lines().filter_map(Expectation::read).collect();
    assert_eq!(report.goals.len(), expectations.len(), "{:#?}", report.diagnostics.first());
    let fault = |(goal, expectation): (_, Expectation<'_>)| {
        let fault = expectation.fault(arena, goal)?;
        Some(format!("{}: {fault}", arena.text(goal.name)))
    };
    report.goals.iter().zip(expectations).filter_map(fault).collect()
}

macro_rules! cases {
    ($($file:ident),*) => {$(
        #[test]
        fn $file() {
            let text = include_str!(concat!("cases/", stringify!($file), ".eqs"));
            assert_eq!(faults(&Closure, text), Vec::<String>::new());
        }
    )*};
}

cases!(
    apart,
    closed,
    completion,
    cut_short,
    flattening,
    foralls,
    hard_goals,
    hard_loops,
    hidden_kinds,
    inference,
    kinds,
    literals,
    loops,
    queens,
    random,
    trees
);
