//! Searches and evaluators, written with closed families. Each states its result, which is worked
//! out here, so a wrong reduction fails the benchmark.

use super::each;
use super::equalities::{ADD, conversion, numerals};

const DATA: &str = "data Nil\ndata Cons x xs\ndata Yes\ndata No\n";

/// The synonyms `{name}0` to `{name}n`, the last of which lists all the `items`.
fn listed(name: &str, items: &[String]) -> String {
    let cell = |i: usize| {
        format!("type {name}{} = Cons {} {name}{i}\n", i + 1, items[items.len() - 1 - i])
    };
    format!("type {name}0 = Nil\n{}", each(items.len(), cell))
}

/// A number of 16 bits, the highest outermost.
fn bits(number: usize) -> String {
    let digits = each(16, |i| format!("({} ", ["O", "I"][number >> (15 - i) & 1]));
    format!("{digits}Z{}", ")".repeat(16))
}

pub(super) fn queens(n: usize) -> String {
    const SEARCH: &str = "\
type family Differ a b rest where { Differ a a rest = No; Differ a b rest = rest }
type family Safe q d placed where
  Safe q d Nil = Yes
  Safe q d (Cons p ps) = Differ q p (Differ (Add q d) p (Differ q (Add p d) (Safe q (S d) ps)))
type family Place rows n placed where
  Place Z n placed = S Z
  Place (S rows) n placed = Try rows n n placed
type family Try rows n q placed where
  Try rows n Z placed = Z
  Try rows n (S q) placed = Add (When (Safe q (S Z) placed) rows n (Cons q placed)) (Try rows n q placed)
type family When safe rows n placed where
  When Yes rows n placed = Place rows n placed
  When No rows n placed = Z
";
    fn ways(n: usize, placed: &[usize]) -> usize {
        let is_safe = |&q: &usize| {
            (placed.iter().rev().zip(1..)).all(|(&p, d)| ![0, d].contains(&p.abs_diff(q)))
        };
        let further = (0..n).filter(is_safe).map(|q| ways(n, &[placed, &[q]].concat()));
        if placed.len() == n { 1 } else { further.sum() }
    }
    let count = ways(n, &[]);
    let goal = conversion("", &format!("Place N{n} N{n} Nil"), &format!("N{count}"));
    [&numerals(n.max(count)), ADD, DATA, SEARCH, &goal].concat()
}

pub(super) fn sort(n: usize) -> String {
    const SORT: &str = "\
data O b
data I b
type family AtMost a b where
  AtMost Z Z = Yes
  AtMost (O a) (O b) = AtMost a b
  AtMost (I a) (I b) = AtMost a b
  AtMost (O a) (I b) = Yes
  AtMost (I a) (O b) = No
type family Evens xs where { Evens Nil = Nil; Evens (Cons x xs) = Cons x (Odds xs) }
type family Odds xs where { Odds Nil = Nil; Odds (Cons x xs) = Evens xs }
type family Merge xs ys where
  Merge Nil ys = ys
  Merge xs Nil = xs
  Merge (Cons x xs) (Cons y ys) = Take (AtMost x y) x xs y ys
type family Take first x xs y ys where
  Take Yes x xs y ys = Cons x (Merge xs (Cons y ys))
  Take No x xs y ys = Cons y (Merge (Cons x xs) ys)
type family Sort xs where
  Sort Nil = Nil
  Sort (Cons x Nil) = Cons x Nil
  Sort xs = Merge (Sort (Evens xs)) (Sort (Odds xs))
";
    let mut numbers: Vec<_> = (0..n).map(|i| i * 40503 % 65536).collect();
    let list =
        |name, numbers: &[usize]| listed(name, &Vec::from_iter(numbers.iter().copied().map(bits)));
    let input = list("In", &numbers);
    numbers.sort_unstable();
    let goal = conversion("", &format!("Sort In{n}"), &format!("Out{n}"));
    [DATA, SORT, &input, &list("Out", &numbers), &goal].concat()
}

pub(super) fn sieve(n: usize) -> String {
    const SIEVE: &str = "\
type family Range from count where
  Range from Z = Nil
  Range from (S count) = Cons from (Range (S from) count)
type family Divides p left x where
  Divides p Z Z = Yes
  Divides p (S left) Z = No
  Divides p Z (S x) = Divides p p (S x)
  Divides p (S left) (S x) = Divides p left x
type family Strike p xs where
  Strike p Nil = Nil
  Strike p (Cons x xs) = Unless (Divides p p x) x (Strike p xs)
type family Unless struck x xs where { Unless Yes x xs = xs; Unless No x xs = Cons x xs }
type family Sieve xs where
  Sieve Nil = Nil
  Sieve (Cons p xs) = Cons p (Sieve (Strike p xs))
";
    let is_prime = |&x: &usize| (2..x).all(|p| x % p != 0);
    let primes: Vec<_> = (2..n + 2).filter(is_prime).map(|p| format!("N{p}")).collect();
    let goal = conversion("", &format!("Sieve (Range N2 N{n})"), &format!("P{}", primes.len()));
    [&numerals(n + 2), DATA, SIEVE, &listed("P", &primes), &goal].concat()
}

/// Promoted data, and so kind arguments, unlike the others.
pub(super) fn lambda(n: usize) -> String {
    const MACHINE: &str = "\
{-# LANGUAGE DataKinds, PolyKinds, TypeOperators #-}
module Workload where
data Nat = Zero | Next Nat
data Term = Var Nat | Lam Term | App Term Term | Flip Term | Const Bool
data Value = Closure Term [Value] | Done Bool
type family At (i :: Nat) (xs :: [k]) :: k where
  At 'Zero (x ': xs) = x
  At ('Next i) (x ': xs) = At i xs
type family Eval (t :: Term) (env :: [Value]) :: Value where
  Eval ('Var i) env = At i env
  Eval ('Lam body) env = 'Closure body env
  Eval ('App f x) env = Call (Eval f env) (Eval x env)
  Eval ('Flip t) env = Flipped (Eval t env)
  Eval ('Const b) env = 'Done b
type family Call (f :: Value) (x :: Value) :: Value where
  Call ('Closure body env) x = Eval body (x ': env)
type family Flipped (v :: Value) :: Value where
  Flipped ('Done 'True) = 'Done 'False
  Flipped ('Done 'False) = 'Done 'True
type C0 = 'Var 'Zero
";
    let applied = each(n, |i| format!("type C{} = 'App ('Var ('Next 'Zero)) C{i}\n", i + 1));
    let square = "'App Church ('App Church ('Lam ('Flip ('Var 'Zero))))";
    let result = if n.is_multiple_of(2) { "'Done 'True" } else { "'Done 'False" };
    let goal = conversion("", &format!("Eval ('App ({square}) ('Const 'True)) '[]"), result);
    format!("{MACHINE}{applied}type Church = 'Lam ('Lam C{n})\n{goal}")
}

pub(super) fn automaton(n: usize) -> String {
    const RULE: &str = "\
type family Cell l c r where
  Cell Yes Yes Yes = No
  Cell l No No = No
  Cell l c r = Yes
type family Row l cells where
  Row l (Cons c Nil) = Cons (Cell l c No) Nil
  Row l (Cons c (Cons r cells)) = Cons (Cell l c r) (Row c (Cons r cells))
type family Run steps cells where
  Run Z cells = cells
  Run (S steps) cells = Run steps (Row No cells)
";
    let list = |name, cells: &[bool]| {
        listed(
            name,
            &Vec::from_iter(cells.iter().map(|&on| ["No", "Yes"][usize::from(on)].to_owned())),
        )
    };
    let first: Vec<_> = (1..=n).map(|i| i == n).collect();
    let last = (0..n).fold(first.clone(), |cells, _| {
        let padded = [&[false], &cells[..], &[false]].concat();
        padded
            .windows(3)
            .map(|near| !matches!(near, [true, true, true] | [_, false, false]))
            .collect()
    });
    let goal = conversion("", &format!("Run N{n} In{n}"), &format!("Out{n}"));
    [&numerals(n), DATA, RULE, &list("In", &first), &list("Out", &last), &goal].concat()
}

/// Type-level literals.
pub(super) fn collatz(n: usize) -> String {
    const STEPS: &str = "\
{-# LANGUAGE DataKinds, NoStarIsType, TypeOperators #-}
module Workload where
import GHC.TypeLits
type family Steps (n :: Natural) :: Natural where
  Steps 1 = 0
  Steps n = 1 + Steps (After (Mod n 2) n)
type family After (parity :: Natural) (n :: Natural) :: Natural where
  After 0 n = Div n 2
  After 1 n = 3 * n + 1
type family Total (n :: Natural) :: Natural where
  Total 0 = 0
  Total n = Steps n + Total (n - 1)
";
    let after = |&x: &usize| (x > 1).then(|| if x % 2 == 0 { x / 2 } else { 3 * x + 1 });
    let total: usize = (1..=n).map(|x| std::iter::successors(Some(x), after).count() - 1).sum();
    STEPS.to_owned() + &conversion("", &format!("Total {n}"), &total.to_string())
}
