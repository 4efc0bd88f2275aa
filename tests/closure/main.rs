//! The default solver beyond its verdicts: its evidence, warnings, traces and growth.

mod computation;
mod growth;
mod reports;

use coax::solver::Closure;
use coax::{Arena, Language, Options, Report, Source, Storage};

const DECLARATIONS: &str = "{-# LANGUAGE UndecidableInstances #-}
data Z
data S n
type family G a
type family F a
type instance F [x] = [F x]
type family Id a
type instance Id a = a
type family Grow a
type instance Grow a = Grow [a]
type family Add m n
type instance Add Z n = n
type instance Add (S m) n = S (Add m n)
type family Last a where
  Last (S Z) = (Int, Bool)
  Last (S n) = Last n
type family Same a b where
  Same a a = Int
  Same a b = Bool
type family Or a b where
  Or (S n) b = S Z
  Or a (S n) = S Z
  Or Z Z = Z
type family Const a b where
  Const a b = a
type family Twice n a where
  Twice Z a = a
  Twice (S n) a = Then (Twice n (a, Int)) n a
type family Then first n a where
  Then (x, y) n a = Twice n (a, Bool)
";

/// Attempts one goal, and hands its report to `inspect`.
fn attempt<T>(
    goal: &str,
    configure: impl FnOnce(&mut Options<'_>),
    inspect: impl for<'a> FnOnce(Arena<'a>, Report<'a>) -> T,
) -> T {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let text = format!("{DECLARATIONS}prove goal: {goal}\n");
    let mut options = Options::new(&Closure);
    configure(&mut options);
    let report = coax::check(arena, &Source::new("goal.eqs", Language::Goals, text), &options);
    assert_eq!(report.goals.len(), 1, "{:#?}", report.diagnostics);
    inspect(arena, report)
}
