//! The commands on programs of several files.

use crate::Sandbox;

const FAMILY: &str = "\
{-# LANGUAGE TypeFamilies #-}
module Lib.Family where
type family F a
type instance F Int = Bool
";

const USER: &str = "module User where\nimport Lib.Family\nyes :: F Int\nyes = not False\n";

/// `User.hs`, whose import is under `vendor/`.
fn two_files() -> Sandbox {
    let sandbox = Sandbox::new();
    std::fs::create_dir_all(sandbox.path("vendor/Lib")).unwrap();
    sandbox.write("vendor/Lib/Family.hs", FAMILY);
    sandbox.write("User.hs", USER);
    sandbox
}

/// A folder of modules, each of which imports the one before.
fn chain(length: usize, last_line: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("chain")).unwrap();
    sandbox.write("chain/M0.hs", "module M0 where\nx0 = 'x'\n");
    for (before, own) in (0..).zip(1..length) {
        let more = if own == length - 1 { last_line } else { "" };
        let text = format!("module M{own} where\nimport M{before}\nx{own} = x{before}\n{more}");
        sandbox.write(&format!("chain/M{own}.hs"), text);
    }
    sandbox
}

#[test]
fn a_flag_adds_a_folder_to_search() {
    let sandbox = two_files();
    sandbox.run(&["check", "User.hs"]).exits(2).complains("`-iDIR` adds a folder");
    sandbox.run(&["check", "-ivendor", "User.hs"]).exits(0);
    sandbox.run_with_input(&["check", "-i", "vendor", "-"], USER).exits(0);
    sandbox.run(&["recheck", "-ivendor", "User.hs", "--bless"]).exits(0);
    sandbox.run(&["recheck", "-ivendor", "User.hs"]).exits(0);
    sandbox.run(&["check", "User.fc"]).exits(0);
}

#[test]
fn the_root_may_lie_above_the_current_folder() {
    let sandbox = two_files();
    sandbox.write("vendor/Lib/Top.hs", "module Lib.Top where\nimport Lib.Family\n");
    let mut command = crate::coax_in(&sandbox.path("vendor/Lib"), &["check", "Top.hs"]);
    crate::Ran::of(&mut command, "").exits(0);
}

#[test]
fn a_diagnostic_and_its_labels_name_their_own_files() {
    let sandbox = two_files();
    sandbox.write("vendor/Lib/Family.hs", format!("{FAMILY}wrong = missing\n"));
    let ran = sandbox.run(&["check", "-ivendor", "--json", "User.hs"]).exits(1);
    let error = &ran.records("diagnostic")[0];
    assert!(error["file"].as_str().unwrap().ends_with("Family.hs") && error["line"] == 5);
    sandbox.run(&["check", "-ivendor", "User.hs"]).complains("Family.hs:5:9");

    sandbox.write("vendor/Lib/Family.hs", FAMILY);
    sandbox.write("User.hs", format!("{USER}type instance F Int = Char\n"));
    let ran = sandbox.run(&["check", "-ivendor", "--json", "User.hs"]).exits(1);
    let error = &ran.records("diagnostic")[0];
    assert_eq!(error["file"], "User.hs");
    let mut files = error["labels"].as_array().unwrap().iter().filter_map(|it| it["file"].as_str());
    assert!(files.any(|file| file.ends_with("Family.hs")), "{error}");
}

#[test]
fn an_explanation_cites_an_instance_in_another_file() {
    let sandbox = two_files();
    let text = sandbox.run(&["explain", "-ivendor", "--width", "200", "User.hs"]).exits(0).stdout;
    assert!(text.contains("User.hs:4:7") && text.contains("Family.hs:4:1"), "{text}");
    let page = sandbox.run(&["explain", "-ivendor", "--format", "html", "User.hs"]).exits(0).stdout;
    assert!(page.contains("module Lib.Family"), "{page}");
}

#[test]
fn own_declarations_come_first_and_can_be_printed_alone() {
    let sandbox = two_files();
    let whole = sandbox.run(&["elab", "-ivendor", "User.hs"]).exits(0).stdout;
    let order = ["def yes", "family F", "data Bool", "def not"].map(|it| whole.find(it).unwrap());
    assert!(order.is_sorted(), "{whole}");
    let own = sandbox.run(&["elab", "--own", "-ivendor", "User.hs"]).exits(0).stdout;
    assert!(own.starts_with("def yes") && own.contains("family F") && !own.contains("def not"));
}

#[test]
fn an_imported_file_is_never_overwritten() {
    let sandbox = two_files();
    sandbox.run(&["elab", "-ivendor", "User.hs", "-o", "vendor/Lib/Family.hs"]).exits(2);
    assert_eq!(sandbox.read("vendor/Lib/Family.hs"), FAMILY);
}

#[test]
fn a_fault_in_a_shared_import_is_shown_once() {
    let sandbox = chain(4, "");
    sandbox.write("chain/M1.hs", "module M1 where\nx1 = missing\n");
    let ran = sandbox.run(&["check", "--json", "chain"]).exits(1);
    assert_eq!(ran.records("diagnostic").len(), 1);
    let statuses: Vec<_> = ran.records("summary").iter().map(|it| it["status"].clone()).collect();
    assert_eq!(statuses, ["accepted", "rejected", "rejected", "rejected"]);
}

#[test]
fn many_modules_are_checked_together_unless_one_is_wrong() {
    let summaries = chain(20, "").run(&["check", "--json", "chain"]).exits(0).records("summary");
    assert_eq!(summaries.len(), 20);
    assert_eq!(summaries.iter().filter(|it| it["modules"] == 20).count(), 19);

    let ran = chain(20, "wrong = missing").run(&["check", "--json", "chain"]).exits(1);
    let rejected = ran.records("summary").into_iter().filter(|it| it["status"] != "accepted");
    assert_eq!(rejected.count(), 1);
}

#[cfg(unix)]
#[test]
fn a_link_that_leads_nowhere_is_reported() {
    let sandbox = Sandbox::new();
    std::os::unix::fs::symlink("gone.hs", sandbox.path("link.hs")).unwrap();
    sandbox.run(&["check", "."]).exits(2).complains("link.hs");
    assert!(sandbox.run(&["recheck", ".", "--bless"]).exits(2).stdout.contains("link.hs"));
}
