//! A well-typed translation can still be the wrong one, so programs are run and their values stated.
//!
//! Each value, and each `.stdout` file under `tests/programs`, is what GHC 9.10.3 prints. The
//! exception is `roles/units`, which GHC cannot check.

mod elaborated;
mod evaluator;
mod library;

use std::path::{Path, PathBuf};

use coax::{Arena, Source, Storage, eval::evaluate};

const BUDGET: u64 = 10_000_000;

/// The `result` of each example.
const RESULTS: &[(&str, &str)] = &[
    ("classes/collections", "(Just 'b',Just ('y',False))"),
    ("classes/constraint_kinds", r#"(["'x'","True"],3)"#),
    ("classes/default_signatures", r#"["<Pair True False>","<function>"]"#),
    ("classes/defaulting", r#"("xxx",1208925819614629174706176,2.25,"3")"#),
    (
        "classes/deriving",
        r#"([Clubs,Hearts,Spades],["Joker :+ Empty","Card {rank = 2, suit = Clubs}","Card {rank = 2, suit = Spades}"])"#,
    ),
    ("classes/equality_superclass", r#"(["x1","x2","x3"],4)"#),
    ("classes/functional_dependencies", "'c'"),
    ("classes/generic_size", r#"(5,"Tree [Char]")"#),
    ("classes/hierarchy", r#"("square prism",45,False)"#),
    ("classes/instances_under_givens", r#"["[True]","!"]"#),
    ("classes/overlapping", "[0,1]"),
    ("classes/quantified_constraints", r#""1[2[],3[]]""#),
    ("families/closed", "(No,Yes,'x')"),
    ("families/data_instances", r#"(Columns (Units 2) (Chars "ab"),["two","rows"])"#),
    ("families/generic_trie", r#"[Just "one",Just "two",Nothing]"#),
    ("families/given_equalities", "('k',False)"),
    ("families/injective", r#""ac""#),
    ("families/printf", r#""a spider has 8 legs""#),
    ("families/session_types", r#"("served",42)"#),
    ("gadts/interpreter", "(42,False)"),
    ("gadts/lambda_calculus", r#""!!!!""#),
    ("gadts/red_black_tree", r#"" abcdelnpsty""#),
    ("gadts/stack_machine", "(-42,())"),
    ("gadts/stored_instances", r#"[Labelled "first" 'a',Labelled "largest" GT]"#),
    ("gadts/type_representations", r#"["kept",""]"#),
    ("gadts/vector", "[('a',True),('b',False)]"),
    ("kinds/heterogeneous_list", r#"(True :& ("" :& (Just 3 :& Nil)),["True","\"\"","Just 3"])"#),
    ("kinds/kind_indexed", "(True,Just 'a',Left 'b')"),
    ("kinds/literals", "(1,[Nothing,Just 8])"),
    ("kinds/singleton_vector", "[True,False,True]"),
    ("kinds/singletons", "SS (SS (SS SZ))"),
    ("kinds/state_machine", "Close :> (Lock :> Stop)"),
    ("kinds/type_application", r#"(2,"LT to GT",Left 'x')"#),
    ("kinds/type_representation", "(0,Nothing)\nJust 7\nNothing\n"),
    (
        "language/do_notation",
        "1+20+300 gives Just (321,\"\")\n7+ gives Just (7,\"+\")\n+ gives Nothing\n",
    ),
    ("language/laziness", "(354224848179261915075,[2,3,5,7,11,13],[2,2,2])"),
    ("language/pattern_synonyms", r#"(["text","1 2"],293)"#),
    ("language/rank_n", r#"(("desserts",[False,True]),16)"#),
    ("language/records", r#"(False,True,"x","next door")"#),
    ("language/type_patterns", r#"[["False","True"],["LT","EQ","GT"]]"#),
    ("roles/abstraction", "([Letter 'I',Letter 'B',Letter 'M'],[1,2,3])"),
    ("roles/units", "(Metres 501,Set [Metres 80,Metres 120,Metres 300],Just (Metres 7))"),
];

fn value(path: &Path, binding: &str) -> String {
    let storage = Storage::new();
    let checked = elaborated::checked(Arena::new(&storage), &Source::read(path).unwrap());
    evaluate(&checked, binding, BUDGET).unwrap_or_else(|error| panic!("{path:?}: {error}"))
}

fn example(name: &str) -> PathBuf {
    format!("examples/{name}.hs").into()
}

#[test]
fn each_example_has_its_stated_result() {
    for (name, expected) in RESULTS {
        assert_eq!(value(&example(name), "result"), *expected, "{name}");
    }
}

#[test]
fn a_result_is_stated_for_every_example() {
    let stated: Vec<PathBuf> = RESULTS.iter().map(|(name, _)| example(name)).collect();
    assert_eq!(stated, elaborated::examples());
}

#[test]
fn each_program_prints_what_is_stored_beside_it() {
    let programs = elaborated::programs("tests/programs");
    assert!(!programs.is_empty());
    for path in programs {
        let expected = std::fs::read_to_string(path.with_extension("stdout")).unwrap();
        let output = value(&path, "main");
        for (line, expected) in output.lines().zip(expected.lines()) {
            assert_eq!(line, expected, "{path:?}");
        }
        assert_eq!(output, expected, "{path:?}");
    }
}
