//! `coax explain` in its three formats.

use insta::assert_snapshot;

use crate::{GOALS, Ran, Sandbox, coax_in, enormous_proof, project};

fn explain_example(arguments: &[&str]) -> String {
    Ran::of(&mut coax_in(project(), &[&["explain"], arguments].concat()), "").exits(0).stdout
}

#[test]
fn pieces_show_how_evidence_is_rebuilt() {
    assert_snapshot!(explain_example(&[
        "--pieces",
        "examples/goals/flattening.eqs",
        "from_pieces"
    ]));
}

#[test]
fn a_proof_that_is_taken_apart_has_its_own_chain() {
    assert_snapshot!(explain_example(&["examples/goals/flattening.eqs", "taken_apart"]));
}

#[test]
fn casts_cite_the_matches_and_instances_that_justify_them() {
    assert_snapshot!(explain_example(&["examples/gadts/vector.hs", "append"]));
}

#[test]
fn a_graph_has_a_box_for_each_subproof() {
    let arguments = ["--format", "dot", "examples/goals/flattening.eqs", "from_pieces"];
    assert_snapshot!(explain_example(&arguments));
}

#[test]
fn an_enormous_chain_is_elided_and_fits_the_width() {
    let arguments = ["explain", "--pieces", "--width", "60", "-"];
    let text = Sandbox::new().run_with_input(&arguments, &enormous_proof()).exits(0).stdout;
    assert!(text.contains("⋮ over 10^19 more steps"), "{text}");
    assert!(text.lines().count() < 100, "{text}");
    assert!(text.lines().all(|line| line.chars().count() <= 60), "{text}");
    assert!(text.lines().filter(|line| line.starts_with("    ~")).all(|line| line.contains('«')));
}

#[test]
fn a_full_chain_shows_each_shared_subproof_once() {
    let sandbox = Sandbox::new();
    sandbox.write("enormous.eqs", enormous_proof());
    let ran = sandbox.run(&["explain", "--full", "--json", "enormous.eqs"]).exits(0);
    let (steps, sides) = (ran.records("step"), ran.records("side-proof"));
    assert!(ran.records("elided").is_empty());
    assert!(sides.len() > 50 && steps.len() < 10 * sides.len(), "{} steps", steps.len());
}

#[test]
fn an_abridged_chain_is_both_ends_of_the_full_one() {
    let sandbox = Sandbox::new();
    let links: Vec<_> = (0..10).map(|n| format!("a{} ~ a{n}", n + 1)).collect();
    sandbox
        .write("x.eqs", format!("prove long: {} |- (a0, [a10]) ~ (a10, [a0])", links.join(", ")));
    let steps = |flags: &[&str]| {
        let ran = sandbox.run(&[&["explain", "--json", "x.eqs"], flags].concat()).exits(0);
        (ran.records("step"), ran.records("elided"))
    };
    let ((full, none), (abridged, elided)) = (steps(&["--full"]), steps(&[]));
    assert_eq!((full.len(), none.len()), (20, 0));
    assert_eq!([&full[9]["type"], &full[19]["type"]], ["(a10, [a10])", "(a10, [a0])"]);
    assert_eq!(abridged, [&full[..6], &full[14..]].concat());
    assert_eq!(elided[0]["steps"], 8);
}

#[test]
fn core_text_is_explained_too() {
    let sandbox = Sandbox::new();
    sandbox.run(&["elab", "a.hs", "-o", "a.fc"]).exits(0);
    let text = sandbox.run(&["explain", "a.fc", "zero"]).exits(0).stdout;
    assert!(text.starts_with("zero: cast at a.fc:") && text.contains("~ «a»  by sym "), "{text}");
}

#[test]
fn one_goal_is_explained_whatever_becomes_of_the_others() {
    let sandbox = Sandbox::new();
    sandbox.write("g.eqs", format!("{GOALS}prove open: |- a ~ b\n"));
    assert_eq!(sandbox.run(&["explain", "g.eqs", "from_pieces"]).exits(0).stderr, "");
    assert_eq!(sandbox.run(&["explain", "g.eqs", "open"]).exits(1).complains("a ~ b").stdout, "");
    sandbox.run(&["explain", "g.eqs", "absent"]).exits(2).complains("`absent`");
}

#[test]
fn source_text_stays_text() {
    let sandbox = Sandbox::new();
    sandbox.write("x.eqs", r#"prove list: a ~ Int |- [a] {- </pre><i>&lt;"\N -} ~ [Int]"#);
    let page = sandbox.run(&["explain", "--format", "html", "x.eqs"]).exits(0).stdout;
    assert!(page.contains(r"&lt;/pre&gt;&lt;i&gt;&amp;lt;&quot;\N") && !page.contains("<i>"));
    assert!(!page.contains("http") && !page.contains("src="), "the page loads something");
    let graph = sandbox.run(&["explain", "--format", "dot", "x.eqs"]).exits(0).stdout;
    assert!(graph.contains(r#"</pre><i>&amp;lt;\"\\N"#), "{graph}");
}

#[test]
fn the_page_links_a_cast_to_its_core_and_its_given() {
    let sandbox = Sandbox::new();
    let page = sandbox.run(&["explain", "--format", "html", "a.hs", "zero"]).exits(0).stdout;
    let piece = |attribute: &str, text: &str| {
        let (_, rest) = page.split_once(&format!("data-{attribute}=\"")).unwrap();
        let mut offsets = rest.split(['-', '"']).map(|offset| offset.parse().unwrap());
        text[offsets.next().unwrap()..offsets.next().unwrap()].to_owned()
    };
    let source = sandbox.read("a.hs");
    assert_eq!([piece("source", &source), piece("cited", &source)], ["n", "Number"]);
    let (_, core) = page.split_once("<article id=\"core\">").unwrap();
    assert!(core.contains("class=\"site\">sym c</span>"), "{core}");
}
