//! What each command prints, and its exit codes.

use serde_json::json;

use crate::{GOALS, Sandbox, enormous_proof};

const ENDLESS: &str = "\
{-# LANGUAGE UndecidableInstances #-}
type family Grow a
type instance Grow a = Grow [a]
prove endless: |- Grow Int ~ Int
";

#[test]
fn prove_prints_checked_evidence() {
    let ran = Sandbox::new().run(&["prove", "g.eqs"]).exits(0);
    assert_eq!(ran.stdout, "from_pieces: proved\n  F (G Int) ~ Int  by  F e2 ; e1\n");
    assert_eq!(ran.stderr, "");
}

#[test]
fn goal_records_have_evidence_uses_and_solutions() {
    let sandbox = Sandbox::new();
    let more = "prove nested: e : F a ~ Int |- F a ~ Int, { d : b ~ F a |- b ~ Int }\n\
                prove residue: |- a ~ [?x], a ~ [Int]\n";
    sandbox.write("g.eqs", format!("{GOALS}{more}"));
    let ran = sandbox.run(&["prove", "--json", "g.eqs"]).exits(1);
    let goal = |name, verdict, uses, evidence: &[&str], solution| {
        json!({
            "kind": "goal", "name": name, "verdict": verdict,
            "uses": uses, "evidence": evidence, "solution": solution,
        })
    };
    let expected = [
        goal("from_pieces", "proved", 2, &["F e2 ; e1"], json!({})),
        goal("nested", "proved", 3, &["e", "d ; e"], json!({})),
        goal("residue", "unproved", 0, &[], json!({"?x": "Int"})),
    ];
    assert_eq!(ran.records("goal"), expected);
    assert_eq!(ran.records("diagnostic")[0]["line"], 6);
    assert_eq!(ran.stderr, "");
}

#[test]
fn uses_saturate_and_evidence_stays_short() {
    let ran = Sandbox::new().run_with_input(&["prove", "--json", "-"], &enormous_proof()).exits(0);
    assert_eq!(ran.records("goal")[0]["uses"], u64::MAX);
    assert!(ran.stdout.len() < 100_000);
}

#[test]
fn a_goal_on_the_command_line_needs_its_families_declared() {
    let sandbox = Sandbox::new();
    let goal = "e : F a ~ Int |- [F a] ~ [Int]";
    sandbox.run(&["prove", "-e", goal]).exits(1).complains("--family F/1");
    let ran = sandbox.run(&["prove", "--family", "F/1", "-e", goal]).exits(0);
    assert!(ran.stdout.ends_with("  [F a] ~ [Int]  by  [e]\n"), "{ran:?}");
    sandbox.run(&["prove", "--family", "f", "-e", goal]).exits(2).complains("F/1");
}

#[test]
fn giving_up_is_exit_3_unless_something_is_rejected() {
    let sandbox = Sandbox::new();
    let prove =
        |text: &str| sandbox.run_with_input(&["prove", "--json", "--budget", "100", "-"], text);
    let goal = &prove(ENDLESS).exits(3).records("goal")[0];
    assert_eq!(goal["verdict"], "gave-up");
    assert!(goal["reason"].as_str().unwrap().contains("budget"), "{goal}");
    prove(&format!("{ENDLESS}prove wrong: |- Int ~ Bool\n")).exits(1);
}

#[test]
fn every_solver_can_be_chosen_and_traced() {
    let sandbox = Sandbox::new();
    for solver in ["closure", "rewrite", "completion"] {
        let arguments = ["prove", "--json", "--trace", "--stats", "--solver", solver, "g.eqs"];
        let ran = sandbox.run(&arguments).exits(0);
        assert_eq!(ran.records("goal")[0]["stats"]["uses"], 2, "{solver}");
        assert_eq!(ran.records("trace")[0]["subject"], "from_pieces", "{solver}");
    }
    sandbox.run(&["prove", "--solver", "oracle", "g.eqs"]).exits(2).complains("closure, rewrite");
}

#[test]
fn check_says_what_each_file_assumes() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "g.eqs",
        format!("{GOALS}type instance F Int = Int\ntype family C a where\n  C a = a\n"),
    );
    sandbox.write("a.hs", "same x = x\n");
    sandbox.write("notes.txt", "not for coax");
    let expected = "./a.hs: accepted: 1 binding; assumes 0 axioms and 0 primitives\n\
                    ./g.eqs: accepted: 1 of 1 goal proved; assumes 2 axioms and 0 primitives\n";
    assert_eq!(sandbox.run(&["check", "."]).exits(0).stdout.replace('\\', "/"), expected);
}

#[test]
fn check_goes_on_past_a_bad_file_and_exits_with_the_worst() {
    let sandbox = Sandbox::new();
    sandbox.write("wrong.hs", "f :: a -> b\nf x = x\n");
    sandbox.run(&["check", "wrong.hs", "a.hs"]).exits(1).complains("wrong.hs:2:7");
    let ran = sandbox.run(&["check", "wrong.hs", "absent.hs", "a.hs"]).exits(2);
    assert!(ran.stdout.contains("a.hs: accepted"), "{ran:?}");
}

#[test]
fn elaborated_core_checks_alone_until_it_is_damaged() {
    let sandbox = Sandbox::new();
    let core = sandbox.run(&["elab", "g.eqs"]).exits(0).stdout;
    sandbox.run_with_input(&["check", "-"], &core).exits(0);
    let damaged = core.replace("F e2 ; e1", "e1 ; F e2");
    let ran = sandbox.run_with_input(&["check", "--json", "-"], &damaged).exits(1);
    assert_eq!(ran.records("goal")[0]["verdict"], "invalid");
}

#[test]
fn extensions_come_from_flags() {
    let sandbox = Sandbox::new();
    sandbox.write("scoped.hs", "f :: forall a. a -> a\nf x = y where\n  y :: a\n  y = x\n");
    sandbox.run(&["check", "scoped.hs"]).exits(0);
    sandbox.run(&["check", "-XHaskell2010", "scoped.hs"]).exits(1);
    sandbox.run(&["check", "-XGATDs", "scoped.hs"]).exits(2).complains("GATDs");
}

#[test]
fn eval_prints_a_value_or_why_there_is_none() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run(&["eval", "a.hs", "answer"]).exits(0).stdout, "42\n");
    sandbox.run(&["eval", "a.hs", "question"]).exits(2).complains("`question`");
    sandbox.run(&["eval", "--steps", "1", "a.hs", "answer"]).exits(3).complains("--steps");
}

#[test]
fn recheck_fails_clearly_after_a_stored_coercion_is_damaged() {
    let sandbox = Sandbox::new();
    sandbox.run(&["recheck"]).exits(1);
    sandbox.run(&["recheck", "--bless"]).exits(0);
    sandbox.run(&["recheck"]).exits(0);
    sandbox.write("g.fc", sandbox.read("g.fc").replace("F e2 ; e1", "F (sym e2) ; e1"));
    let ran = sandbox.run(&["recheck"]).exits(4);
    assert!(ran.stdout.contains(": from_pieces: invalid stored Core: "), "{ran:?}");
    let finding = &sandbox.run(&["recheck", "--json"]).exits(4).records("finding")[0];
    assert_eq!(
        (&finding["subject"], &finding["change"]),
        (&json!("from_pieces"), &json!("invalid-stored"))
    );
}

#[test]
fn two_solvers_are_compared_in_a_table() {
    let ran = Sandbox::new().run(&["recheck", "g.eqs", "--against", "rewrite"]).exits(0);
    let rows: Vec<Vec<_>> =
        ran.stdout.lines().map(|row| row.split_whitespace().collect()).collect();
    assert_eq!(rows[..2], [vec!["closure", "rewrite"], vec!["total", "checked", "1", "1"]]);
}

#[test]
fn every_failure_is_json_for_tools() {
    let sandbox = Sandbox::new();
    let failures: [(&[&str], &str); 5] = [
        (&["check", "--json"], "usage"),
        (&["--json", "frobnicate"], "usage"),
        (&["prove", "--json", "a.hs"], "usage"),
        (&["check", "--json", "absent.hs"], "io"),
        (&["elab", "--json", "a.hs", "-o", "absent/a.fc"], "io"),
    ];
    for (arguments, code) in failures {
        let ran = sandbox.run(arguments).exits(2);
        assert_eq!(ran.records("diagnostic")[0]["code"], code, "{arguments:?}");
        assert_eq!(ran.stderr, "");
    }
    let ran = sandbox.run(&["elab", "--json", "a.hs"]).exits(0);
    assert_eq!(ran.records("document")[0]["text"], sandbox.run(&["elab", "a.hs"]).stdout);
}

#[test]
fn help_has_examples_and_shells_get_completions() {
    let sandbox = Sandbox::new();
    for command in ["elab", "check", "prove", "explain", "recheck", "eval", "completions"] {
        assert!(sandbox.run(&[command, "--help"]).exits(0).stdout.contains("Examples:"));
    }
    assert!(sandbox.run(&["prove", "--help"]).stdout.contains("closure, rewrite, completion"));
    assert!(sandbox.run(&["completions", "bash"]).exits(0).stdout.contains("--against"));
}

#[test]
#[cfg(all(unix, target_pointer_width = "64"))]
fn work_for_all_cores_is_done_on_one_if_no_thread_can_start() {
    let sandbox = Sandbox::new();
    let impossible_stack = (1_u64 << 60).to_string();
    for arguments in [&["check", "."][..], &["recheck", "--bless"], &["fuzz", "--count", "50"]] {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_coax"));
        command.args(arguments).current_dir(sandbox.0.path());
        let output = command.env("RUST_MIN_STACK", &impossible_stack).output().unwrap();
        assert!(output.status.success() && !output.stdout.is_empty(), "{output:?}");
    }
}
