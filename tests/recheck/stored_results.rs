//! What a recheck says when an example or its stored result changes.

use coax::recheck::Suite;
use coax::solver::{Closure, Completion};
use coax::{Options, Status};

use crate::{Folder, findings};

const GOALS: &str = "\
type family F a
prove chain: e1 : F a ~ b, e2 : b ~ Int, e3 : c ~ c |- F a ~ Int
prove open: |- F a ~ Int
";

const PROGRAM: &str = "\
same :: Int -> Int
same x = x
other :: a -> a
other x = x
";

const REJECTED: &str = "\
fine :: a -> a
fine x = x
wrong :: a -> b
wrong x = x
";

fn examples() -> Folder {
    Folder::blessed(&[("goals.eqs", GOALS), ("program.hs", PROGRAM), ("rejected.hs", REJECTED)])
}

fn found(folder: &Folder, status: Status) -> Vec<String> {
    let summary = folder.recheck();
    assert_eq!(summary.status(), status, "{summary}");
    findings(&summary)
}

fn found_after(name: &str, old: &str, new: &str, status: Status) -> Vec<String> {
    let folder = examples();
    folder.edit(name, old, new);
    found(&folder, status)
}

#[test]
fn a_baseline_holds_only_what_core_cannot() {
    let folder = examples();
    assert_eq!(folder.read("goals.baseline").unwrap(), "coax baseline 1\ngoal open unproved\n");
    assert!(folder.read("rejected.baseline").unwrap().contains("\nbinding wrong error "));
    assert_eq!([folder.read("program.baseline"), folder.read("rejected.fc")], [None, None]);
    assert_eq!(found(&folder, Status::Accepted), [""; 0]);
}

#[test]
fn moving_code_and_renaming_variables_change_nothing() {
    let folder = examples();
    folder.edit("rejected.hs", "wrong ::", "\n\n-- moved down\nwrong ::");
    folder.edit("goals.eqs", "F a ~ b, e2 : b", "F a ~ z, e2 : z");
    assert_eq!(found(&folder, Status::Accepted), [""; 0]);
}

#[test]
fn a_damaged_stored_coercion_is_located() {
    let folder = examples();
    folder.edit("goals.fc", "e1 ; e2", "e2 ; e1");
    let core = folder.read("goals.fc").unwrap();
    let line = core.lines().position(|line| line.contains("e2 ; e1")).unwrap() + 1;
    assert_eq!(found(&folder, Status::Bug), [format!("goals.fc:{line} chain invalid-stored")]);
}

#[test]
fn changed_types_and_verdicts_are_regressions() {
    let found = |name, old, new| found_after(name, old, new, Status::Rejected);
    assert_eq!(
        found("program.hs", "Int -> Int", "Char -> Char"),
        ["program.hs:2 same type-changed"]
    );
    assert_eq!(found("goals.eqs", "c ~ c", "c ~ a"), ["goals.eqs:2 chain type-changed"]);
    assert_eq!(found("goals.eqs", "b ~ Int", "b ~ b"), ["goals.eqs:2 chain verdict-changed"]);
    assert_eq!(
        found("goals.eqs", "open: |-", "open: F a ~ Int |-"),
        ["goals.eqs:3 open verdict-changed"]
    );
    assert_eq!(
        found("goals.eqs", "open", "ajar"),
        ["goals.eqs:3 ajar added", "goals.eqs open removed"]
    );
}

#[test]
fn errors_that_vanish_or_appear_are_regressions() {
    let found = |name, old, new| found_after(name, old, new, Status::Rejected);
    assert_eq!(found("rejected.hs", "a -> b", "a -> a"), ["rejected.hs:4 wrong error-vanished"]);
    assert_eq!(found("program.hs", "a -> a", "a -> b"), ["program.hs:4 other error-appeared"]);
}

#[test]
fn a_change_in_the_library_is_no_finding() {
    let folder = Folder::blessed(&[("own.hs", "both :: Bool -> Bool\nboth x = id x && x\n")]);
    // As if the library had once called the function otherwise, and given it a helper.
    let core = folder.read("own.fc").unwrap().replace("def id ", "def same ");
    let helper = "\ndef helper : Bool -> Bool = \\(x : Bool) -> x\n";
    folder.write("own.fc", &(core.replace("id @Bool x", "same @Bool (helper x)") + helper));
    assert!(folder.read("own.fc").unwrap().contains("(helper x)"));
    assert_eq!(found(&folder, Status::Accepted), [""; 0]);
    assert_eq!(folder.recheck().examples[0].old.unwrap().checked, 1);
}

#[test]
fn a_removed_binding_is_not_taken_for_the_librarys() {
    let program = "first = helper 'a'\nhelper x = x\nmiddle = 'b'\nfinal = not True\n";
    let folder = Folder::blessed(&[("own.hs", program)]);
    folder.write("own.hs", "first = 'a'\nmiddle = 'b'\n");
    assert_eq!(found(&folder, Status::Rejected), ["own.hs final removed", "own.hs helper removed"]);
}

#[test]
fn shorter_evidence_passes_and_has_a_diff() {
    let folder = examples();
    folder.edit("goals.fc", "e1 ; e2", "e1 ; sym e1 ; e1 ; e2");
    assert_eq!(found(&folder, Status::Accepted), ["goals.eqs:2 chain shrank"]);
    let summary = folder.suite().with_diffs().recheck(&Options::new(&Closure));
    let diff = summary.findings().next().unwrap().diff.as_deref();
    assert_eq!(diff, Some("- e1 ; sym e1 ; e1 ; e2\n+ e1 ; e2\n"));
}

#[test]
fn equally_good_evidence_is_mentioned_only_with_diffs() {
    let folder = examples();
    folder.edit("goals.fc", "e1 ; e2", "sym (sym e2 ; sym e1)");
    assert_eq!(found(&folder, Status::Accepted), [""; 0]);
    let summary = folder.suite().with_diffs().recheck(&Options::new(&Closure));
    assert_eq!(summary.status(), Status::Accepted);
    assert_eq!(findings(&summary), ["goals.eqs:2 chain different"]);
}

#[test]
fn to_answer_where_the_stored_result_gave_up_passes() {
    let found = found_after("goals.baseline", "unproved", "gave-up", Status::Accepted);
    assert_eq!(found, ["goals.eqs:3 open verdict-changed"]);
}

#[test]
fn missing_and_orphaned_results_are_reported() {
    let folder = examples();
    folder.write("new.hs", PROGRAM);
    std::fs::remove_file(folder.0.path().join("program.hs")).unwrap();
    assert_eq!(found(&folder, Status::Rejected), ["new.hs - missing", "program.fc - orphaned"]);
    folder.suite().bless(&Options::new(&Closure));
    assert_eq!(found(&folder, Status::Accepted), ["program.fc - orphaned"]);
}

#[test]
fn blessing_replaces_what_is_stale_or_damaged() {
    let folder = examples();
    folder.edit("rejected.hs", "a -> b", "a -> a");
    folder.write("program.fc", "not Core");
    assert_eq!(folder.suite().bless(&Options::new(&Closure)).status(), Status::Accepted);
    assert_eq!(folder.read("rejected.baseline"), None);
    assert_eq!(found(&folder, Status::Accepted), [""; 0]);
}

#[test]
fn a_newer_baseline_is_not_read() {
    let found = found_after("goals.baseline", "baseline 1", "baseline 2", Status::Unread);
    assert_eq!(found, ["goals.baseline - unreadable"]);
}

#[test]
fn two_examples_may_not_share_a_stored_result() {
    let folder = Folder::with(&[("both.eqs", GOALS), ("both.hs", PROGRAM)]);
    assert!(Suite::find(folder.0.path()).is_err_and(|error| error.message.contains("both.fc")));
}

#[test]
fn a_solver_that_gives_up_contradicts_no_other() {
    let goal = "type family F a\ntype instance F [x] = [F x]\nprove grow: [F v] ~ v |- F v ~ w";
    let folder = Folder::with(&[("grow.eqs", goal)]);
    let summary = folder.suite().against(&Options::new(&Closure), &Completion);
    assert_eq!(summary.status(), Status::Accepted, "{summary}");
    assert_eq!(findings(&summary), ["grow.eqs:3 grow verdict-changed"]);
}

/// These files were stored by the first release, and every later one must read them.
#[test]
fn frozen_results_are_still_read() {
    let suite = Suite::find(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/recheck/frozen")).unwrap();
    let mut options = Options::new(&Closure);
    options.budget = 1000;
    let summary = suite.recheck(&options);
    assert_eq!(summary.status(), Status::Accepted, "{summary}");
    let stored = summary.examples.iter().map(|example| example.old.unwrap());
    let counts: Vec<_> = stored.map(|it| [it.checked, it.rejected, it.gave_up]).collect();
    assert_eq!(counts, [[2, 1, 1], [1, 0, 0], [0, 2, 0]]);
}
