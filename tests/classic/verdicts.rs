//! Goals beyond the notes, on which both solvers must agree.

use coax::solver::{Completion, Rewrite, Solver};
use coax::{Options, Verdict};

use crate::{CLASSIC, with_report};

const DECLARATIONS: &str = "{-# LANGUAGE UndecidableInstances #-}
data Z
data S n
data Proxy (a :: k)
type family F a
type family G a
type family First a b
type instance First a b = a
type family Lift a
type instance Lift [a] = [Lift a]
type family Add a b
type instance Add Z b = b
type instance Add (S a) b = S (Add a b)
type family Twice n a
type instance Twice Z a = a
type instance Twice (S n) a = Twice n (a, a)
type family Grow a
type instance Grow a = [Grow [a]]
";

fn verdict(solver: &dyn Solver, goal: &str) -> Verdict {
    let mut options = Options::new(solver);
    options.budget = 100_000;
    let text = format!("{DECLARATIONS}prove goal: {goal}\n");
    with_report(&text, &options, |_, report| report.goals[0].verdict.clone())
}

#[track_caller]
fn both(expected: &str, goal: &str) {
    for solver in CLASSIC {
        assert_eq!(verdict(solver, goal).name(), expected, "{}: {goal}", solver.name());
    }
}

/// `S (S (… base))`.
fn plus(count: usize, base: &str) -> String {
    format!("{}{base}{}", "(S ".repeat(count), ")".repeat(count))
}

#[test]
fn forall_types_are_compared_by_their_bodies() {
    both("proved", "F a ~ Int |- (forall b. First b a -> F a) ~ (forall b. b -> Int)");
    both("proved", "|- (forall b. b -> ?x) ~ (forall b. b -> First Int b)");
    both("unproved", "|- (forall b. F b) ~ (forall b. G b)");
    both("unproved", "|- (forall b. b -> ?x) ~ (forall b. b -> b)");
}

#[test]
fn a_forall_out_of_reach_is_no_refutation() {
    both("gave-up", "(forall b. b -> a) ~ (forall b. b -> Int) |- a ~ Int");
}

#[test]
fn applications_decompose_only_at_one_kind() {
    both("proved", "f a ~ Proxy Maybe |- a ~ Maybe");
    both("unproved", "|- Proxy Maybe ~ Proxy Int");
    both("gave-up", "f (a :: *) ~ g (b :: * -> *) |- F a ~ Int");
}

#[test]
fn contradictory_givens_prove_themselves_and_refute_nothing() {
    both("proved", "a ~ Int, a ~ Bool |- [Bool] ~ [Int]");
    both("proved", "a ~ [a] |- a ~ [a]");
    both("gave-up", "Int ~ Bool |- F Int ~ F Bool");
}

#[test]
fn a_flexible_variable_takes_a_reduced_value() {
    both("proved", "|- ?x ~ [F (First Int ?x)]");
    both("proved", "|- F a ~ ?x, ?y ~ [?x]");
    both("proved", "a ~ [?x] |- a ~ [Int]");
    both("proved", "a ~ [F b] |- a ~ [First ?x Int]");
}

#[test]
fn a_recursive_wanted_is_refuted_only_if_no_instance_can_help() {
    both("unproved", "|- ?x ~ [F ?x]");
    both("gave-up", "|- ?x ~ [Lift ?x]");
}

#[test]
fn a_wanted_is_no_evidence_for_another() {
    both("unproved", "|- F ?x ~ Int, F ?x ~ Int");
    both("unproved", "|- F a ~ [?x], F a ~ [Int]");
}

#[test]
fn shared_types_are_walked_once() {
    let hundred = plus(100, "Z");
    both("proved", &format!("a ~ b |- Twice {hundred} (F a) ~ Twice {hundred} (F b)"));
    both("proved", &format!("Twice {hundred} a ~ Twice {hundred} b |- a ~ b"));
}

#[test]
fn a_long_reduction_in_a_given_is_not_taken_for_a_loop() {
    let number = plus(100, "Z");
    both("proved", &format!("n ~ {number}, Add n a ~ b |- b ~ {}", plus(100, "a")));
    both("unproved", &format!("n ~ {number}, Add n a ~ b |- b ~ {}", plus(99, "a")));
}

#[test]
fn an_endless_reduction_spends_the_budget() {
    both("gave-up", "|- F (Grow a) ~ Int");
    both("proved", "|- First Int (Grow a) ~ Int");
}

#[test]
fn rewrite_unfolds_a_looping_given_as_far_as_the_wanted_needs() {
    let (open, lifts, close) = ("[".repeat(50), "Lift (".repeat(50), ")".repeat(50));
    let goal = format!("[Lift v] ~ v |- v ~ {open}{lifts}v{close}{}", "]".repeat(50));
    assert_eq!(verdict(&Rewrite, &goal), Verdict::Proved);
    let Verdict::GaveUp(reason) = verdict(&Completion, &goal) else { panic!("it went on") };
    assert!(reason.contains("`v ~ [Lift v]`") && reason.contains("not decreasing"), "{reason}");
}

#[test]
fn rewrite_catches_up_with_a_looping_given() {
    assert_eq!(verdict(&Rewrite, "[Lift v] ~ v |- Lift v ~ [Lift (Lift v)]"), Verdict::Proved);
}

#[test]
fn only_a_contradiction_makes_givens_inaccessible() {
    let givens = [("a ~ Int, a ~ Bool", true), ("a ~ [a]", true), ("a ~ [F a]", false)];
    for solver in CLASSIC {
        for (givens, expected) in givens {
            let text = format!("{DECLARATIONS}prove goal: {givens} |- First a a ~ a\n");
            let is_warned = with_report(&text, &Options::new(solver), |_, report| {
                report.diagnostics.iter().any(|warning| warning.code.name == "inaccessible")
            });
            assert_eq!(is_warned, expected, "{}: {givens}", solver.name());
        }
    }
}

#[test]
fn completion_orients_a_given_once_another_removes_its_recursion() {
    both("proved", "a ~ [F a], b ~ Int, F a ~ b |- a ~ [Int]");
    both("unproved", "a ~ [F (G a)], G a ~ Int |- a ~ [Int]");
}

#[test]
fn a_value_is_reduced_once_its_own_variables_have_values() {
    let text = "type family Fst p\ntype instance Fst (x, y) = x\n\
                prove goal: |- ?x ~ Fst ?p, ?p ~ (Int, Bool)\n";
    for solver in CLASSIC {
        let value = with_report(text, &Options::new(solver), |arena, report| {
            arena.show_type(report.goals[0].solution[0].1)
        });
        assert_eq!(value, "Int", "{}", solver.name());
    }
}
