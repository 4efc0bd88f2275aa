//! `goals`, `shrink` and `fuzz`, and what `recheck` and `--trace` tell a solver's author.

use std::path::{Path, PathBuf};

use crate::{Sandbox, project};

const LOOP: &str = "\
data Unused
type family F a
type instance F [x] = [F x]
type instance F Int = Char
prove fine: a ~ Int |- F a ~ Char
prove looping: b ~ Maybe Int, v ~ [F v], c ~ (b, b) |- (c, F v) ~ ((b, b), [F (F v)])
";

fn programs_under(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let expand = |path: PathBuf| if path.is_dir() { programs_under(&path) } else { vec![path] };
    paths.flat_map(expand).filter(|path| path.extension().is_some_and(|it| it == "hs")).collect()
}

#[test]
fn the_goals_of_every_example_have_its_verdict() {
    const EQUALITIES: [&str; 5] =
        ["unproved-equality", "type-mismatch", "skolem-escape", "untouchable", "infinite-type"];
    let (sandbox, mut proved, mut refuted) = (Sandbox::new(), 0, 0);
    for path in programs_under(&project().join("examples")) {
        let path = path.to_str().unwrap();
        let (checked, goals) =
            (sandbox.run(&["check", "--json", path]), sandbox.run(&["goals", path]));
        let answers = sandbox.run_with_input(&["prove", "--json", "-"], &goals.stdout);
        let errors = checked.records("diagnostic");
        let unproved = answers.records("goal").into_iter().filter(|it| it["verdict"] != "proved");
        if checked.code == Some(0) {
            assert_eq!([goals.code, answers.code], [Some(0); 2], "{path}\n{}", answers.stdout);
            proved += answers.records("goal").len();
        } else if errors.iter().any(|error| EQUALITIES.iter().any(|&code| error["code"] == code)) {
            assert!(unproved.count() > 0, "{path}\n{}", goals.stdout);
            refuted += 1;
        }
    }
    assert!(proved > 50 && refuted > 2, "{proved} goals, and {refuted} rejected programs");
}

#[test]
fn goals_picks_one_binding() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.run(&["goals", "a.hs", "zero"]).exits(0).stdout,
        "prove zero: a ~ Int |- Int ~ a\n"
    );
    assert_eq!(sandbox.run(&["goals", "a.hs", "answer"]).exits(0).stdout, "");
    sandbox.run(&["goals", "a.hs", "absent"]).exits(2).complains("no-such-name");
    sandbox.write("broken.hs", "x = (");
    assert_eq!(sandbox.run(&["goals", "broken.hs"]).exits(2).stdout, "");
}

#[test]
fn goals_keep_casts_classes_and_kind_parameters() {
    let program = "{-# LANGUAGE GADTs, DataKinds, TypeFamilies #-}
import Data.Kind
import Data.Type.Equality
data Nat' = Z' | S' Nat'
data Proxy a = Proxy
type family Sing :: k -> Type
type instance Sing = (Proxy :: Nat' -> Type)
type family Needs a :: Type -> Constraint where Needs Int = Eq
singleton :: Sing (S' Z') -> Proxy (S' Z')
singleton x = x
classy :: Proxy (Needs Int) -> Proxy Eq
classy x = x
cast :: forall k (b :: k). b :~~: Int -> ()
cast HRefl = const () (Just 1 :: Maybe b)
";
    let sandbox = Sandbox::new();
    sandbox.write("kinds.hs", program);
    let goals = sandbox.run(&["goals", "kinds.hs"]).exits(0).stdout;
    let answers = sandbox.run_with_input(&["prove", "-"], &goals).exits(0).stdout;
    assert!(answers.ends_with("3 goals: 3 proved\n"), "{goals}{answers}");
}

#[test]
fn goals_stay_as_small_as_the_graph_of_their_types() {
    let mut program = String::from("{-# LANGUAGE GADTs #-}\ntype T0 a = a\n");
    program.extend((0..60).map(|n| format!("type T{} a = (T{n} a, T{n} a)\n", n + 1)));
    program += "data Is a where { Is :: Is Int }\nf :: Is a -> T60 a -> T60 Int\nf Is x = x\n";
    let sandbox = Sandbox::new();
    sandbox.write("large.hs", program);
    let goals = sandbox.run(&["goals", "large.hs"]).exits(0).stdout;
    assert!(goals.len() < 20_000, "{}", goals.len());
    assert!(
        sandbox.run_with_input(&["prove", "-"], &goals).exits(0).stdout.starts_with("f: proved")
    );
}

#[test]
fn a_disagreement_is_shrunk_and_still_shows() {
    let sandbox = Sandbox::new();
    sandbox.write("loop.eqs", LOOP);
    let flags = ["--solver", "completion", "--against", "closure"];
    let small = sandbox.run(&[&["shrink", "loop.eqs"], &flags[..]].concat()).exits(0).stdout;
    assert!(small.starts_with("-- `completion` gives up, but `closure` says"), "{small}");
    assert!(small.lines().count() <= 5 && !small.contains("Unused"), "{small}");
    sandbox.run_with_input(&["prove", "--solver", "completion", "-"], &small).exits(3);
    sandbox
        .run(&[&["shrink", "loop.eqs", "fine"], &flags[..]].concat())
        .exits(1)
        .complains("no-fault");
}

#[test]
fn recheck_names_a_command_that_shrinks_the_finding() {
    let sandbox = Sandbox::new();
    sandbox.write("loop.eqs", LOOP);
    sandbox.run(&["recheck", "loop.eqs", "--bless"]).exits(0);
    let command = "coax shrink loop.eqs looping --solver completion --against closure";
    let ran = sandbox.run(&["recheck", "loop.eqs", "--solver", "completion"]).exits(1);
    assert!(ran.stdout.contains(&format!("\n    to shrink it: {command}\n")), "{}", ran.stdout);
    let ran = sandbox.run(&["recheck", "loop.eqs", "--solver", "completion", "--json"]);
    assert_eq!(ran.records("finding")[0]["shrink"], command);
    sandbox.run(&command.split(' ').skip(1).collect::<Vec<_>>()).exits(0);
}

#[test]
fn fuzz_counts_every_goal() {
    let ran = Sandbox::new().run(&["fuzz", "--json", "--seed", "3", "--count", "20"]).exits(0);
    let summary = &ran.records("fuzzed")[0];
    assert_eq!([&summary["goals"], &summary["faults"], &summary["seed"]], [20, 0, 3]);
}

#[test]
fn a_trace_has_the_requests_and_the_answers() {
    let ran = Sandbox::new().run(&["prove", "--json", "--trace", "g.eqs"]).exits(0);
    let methods: Vec<_> = ran.records("request").iter().map(|it| it["method"].clone()).collect();
    assert_eq!(methods, ["enter", "solve", "leave"]);
    assert_eq!(ran.records("answer")[0]["text"], "F (G Int) ~ Int  by  F e2 ; e1");
}
