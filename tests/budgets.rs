//! A valid program is never rejected for want of steps, or of a stronger solver: it is accepted or
//! given up on.

use std::fs;
use std::path::Path;

use coax::solver::Completion;
use coax::{Arena, Language, Options, Source, Status, Storage};

const BUDGETS: [u64; 9] = [0, 1, 2, 3, 5, 9, 21, 55, 144];

/// Says whether some budget was too small.
fn is_never_rejected(source: &Source) -> bool {
    let gives_up = |&budget: &u64| {
        let (storage, mut options) = (Storage::new(), Options::default());
        options.budget = budget;
        let report = coax::check(Arena::new(&storage), source, &options);
        let codes = report.diagnostics.iter().filter(|it| it.is_error()).map(|it| it.code.name);
        let others: Vec<_> = codes.filter(|&code| code != "gave-up").collect();
        assert!(others.is_empty(), "{} with {budget} steps: {others:?}", source.name());
        report.status() != Status::Accepted
    };
    BUDGETS.into_iter().take_while(gives_up).count() > 0
}

#[test]
fn the_examples() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    let mut cut_short = 0;
    for folder in ["classes", "families", "gadts", "kinds", "roles"] {
        for entry in fs::read_dir(examples.join(folder)).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|it| it == "hs") {
                cut_short += usize::from(is_never_rejected(&Source::read(&path).unwrap()));
            }
        }
    }
    assert!(cut_short > 10, "{cut_short}");
}

#[test]
fn unknowns_messages_and_kinds_that_wait_for_a_step() {
    let header = "{-# LANGUAGE GHC2024, TypeFamilies, OverloadedRecordDot #-}
import Data.Kind\nimport Data.Proxy\nimport GHC.TypeLits\n";
    for program in [
        "data R = R { r :: R }\nf :: R -> R\nf x = x.r.r.r.r.r.r",
        "small :: n <= 10 => Proxy n -> Int\nsmall _ = 1\nx = small (Proxy @3)",
        "type family Star where Star = Type\ntype C :: j -> Type\ndata C (a :: (j :: Star))",
    ] {
        let source = Source::new(program, Language::Haskell, format!("{header}{program}"));
        assert!(is_never_rejected(&source), "{program}");
    }
}

#[test]
fn an_instance_behind_a_given_that_the_solver_cannot_use() {
    let program = "{-# LANGUAGE TypeFamilies #-}
type family F a\nclass C a where c :: a -> Int\ninstance C [a] where c = length
f :: a ~ [F a] => a -> Int\nf x = c x";
    let source = Source::new("loop.hs", Language::Haskell, program);
    let status = |options| coax::check(Arena::new(&Storage::new()), &source, &options).status();
    assert_eq!(status(Options::default()), Status::Accepted);
    assert_eq!(status(Options::new(&Completion)), Status::Limited);
}
