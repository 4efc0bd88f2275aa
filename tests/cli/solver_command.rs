//! `--solver-command`, with shell scripts for solvers.
#![cfg(unix)]

use crate::{Ran, Sandbox};

const GOAL: &str =
    "type family F a\ntype instance F Int = Char\n\nprove mine: e : a ~ Int |- Int ~ a\n";

/// A folder with a solver that answers `solve` by running `on_solve`, and logs all that it reads.
fn scripted(on_solve: &str) -> Sandbox {
    let script = r#"while read -r line; do
  printf '%s\n' "$line" >>log
  case "$line" in
    *'"kind":"start"'*) echo '{"kind":"ready","protocol":1}' ;;
    *'"kind":"enter"'*) echo '{"kind":"entered"}' ;;
    *'"kind":"solve"'*) ON_SOLVE ;;
  esac
done"#;
    let sandbox = Sandbox::new();
    sandbox.write("solver.sh", script.replace("ON_SOLVE", on_solve));
    sandbox.write("one.eqs", GOAL);
    sandbox
}

fn answering(answer: &str) -> Sandbox {
    scripted(&format!(
        r#"echo '{{"kind":"solved","coercions":[["given",0]],"answers":[{answer}]}}'"#
    ))
}

fn run(sandbox: &Sandbox, arguments: &[&str]) -> Ran {
    sandbox.run(&[arguments, &["--solver-command", "sh solver.sh"]].concat())
}

#[test]
fn its_evidence_is_checked() {
    let honest = answering(r#"{"verdict":"proved","evidence":["sym",0]}"#);
    assert!(run(&honest, &["prove", "one.eqs"]).exits(0).stdout.contains("Int ~ a  by  sym e"));
    let careless = answering(r#"{"verdict":"proved","evidence":0}"#);
    run(&careless, &["prove", "one.eqs"])
        .exits(4)
        .complains("wanted: Int ~ a")
        .complains("given: e : a ~ Int");
    run(&answering(r#"{"verdict":"unproved"}"#), &["shrink", "one.eqs", "--against", "closure"])
        .exits(0);
    let modest = answering(r#"{"verdict":"gave-up","reason":"too hard"}"#);
    run(&modest, &["prove", "one.eqs"]).exits(3).complains("too hard");
}

#[test]
fn it_is_told_of_the_theory_and_may_reduce_and_bind() {
    let sandbox = scripted(
        r#"echo '{"kind":"reduce","type":["family","F",["con","Int"]]}'; read -r one
        number=${line#*'"touchable":['}; number=${number%%]*}
        echo '{"kind":"bind","variable":["flexible",'$number',"x",["con","Type"]],"value":["con","Char"]}'
        read -r other; printf '%s\n' "$one" "$other" >>log
        echo '{"kind":"solved","answers":[{"verdict":"proved","evidence":["axiom","F$1"]}]}'"#,
    );
    sandbox.write("one.eqs", GOAL.replace("e : a ~ Int |- Int ~ a", "|- F Int ~ ?x"));
    assert!(run(&sandbox, &["prove", "one.eqs"]).exits(0).stdout.contains("?x := Char"));
    let log = sandbox.read("log");
    let axiom = r#""left":["family","F",["con","Int"]],"name":"F$1","parameters":[],"right":["con","Char"]"#;
    for part in [axiom, r#""evidence":["axiom","F$1"]"#, r#"{"kind":"bound","refusal":null}"#] {
        assert!(log.contains(part), "no {part} in\n{log}");
    }
}

#[test]
fn a_failure_is_reported_at_its_goal() {
    let failures = [
        (scripted("exit 7"), "it ended (exit status: 7) before it answered `solve`"),
        (scripted("echo hello"), "cannot be read as JSON"),
        (scripted("echo '[]'"), "whose `kind` is not `solved`"),
        (answering(""), "`answers` must list 1"),
        (answering(r#"{"verdict":"proved","evidence":["sym"]}"#), "`[\"sym\"]` is no coercion"),
        (answering(r#"{"verdict":"proved","evidence":["given",9]}"#), "there is no given 9"),
        (
            answering(r#"{"verdict":"proved","evidence":["refl",["bound",0]]}"#),
            "outside its `forall`",
        ),
    ];
    for (sandbox, words) in failures {
        let error =
            run(&sandbox, &["prove", "--json", "one.eqs"]).exits(4).records("diagnostic").remove(0);
        assert_eq!((&error["code"], &error["line"]), (&"solver-failed".into(), &4.into()));
        let message = error["message"].as_str().unwrap();
        assert!(message.contains("`mine`") && message.contains(words), "{message}");
    }
}

#[test]
fn a_program_that_hangs_or_is_missing_is_reported() {
    let sandbox = scripted(":");
    run(&sandbox, &["prove", "--solver-timeout", "0.5", "one.eqs"])
        .exits(4)
        .complains("did not answer");
    sandbox
        .run(&["prove", "--solver-command", "./absent", "one.eqs"])
        .exits(2)
        .complains("cannot run");
    sandbox.write("solver.sh", r#"echo '{"kind":"ready","protocol":2}'"#);
    run(&sandbox, &["prove", "one.eqs"]).exits(4).complains("it speaks protocol 2");
}

#[test]
fn fuzz_stores_a_crash_as_a_goal_file() {
    let sandbox = scripted("exit 1");
    run(&sandbox, &["fuzz", "--count", "1", "-o", "faults"]).exits(4);
    run(&sandbox, &["prove", "faults/crash-1.eqs"]).exits(4).complains("solver-failed");
    assert!(sandbox.read("faults/crash-1.eqs").lines().count() <= 3);
}
