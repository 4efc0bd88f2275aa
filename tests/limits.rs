//! Deep input never overflows the stack, input past the limits is refused, and messages stay short.
//!
//! A release build nests each shape to just below the limit: `cargo test --release --test limits`.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Output};

use coax::explain::Explanation;
use coax::ir::limits::{MAX_CORE_NESTING, MAX_INPUT_BYTES, MAX_NESTING};
use coax::{Arena, Color, Language, Options, Source, Status, Storage};

const DEPTH: usize = if cfg!(debug_assertions) { 1_500 } else { MAX_NESTING - 10 };

/// A text in which each «part» is written once for each level. In a part, `$i` counts the levels
/// from 0 and `$j` from 1.
#[derive(Clone, Copy)]
enum Shape {
    Program(&'static str),
    Goals(&'static str),
    Core(&'static str),
}
use Shape::{Core, Goals, Program};

const PROGRAM_PREAMBLE: &str = "\
{-# LANGUAGE GADTs, TypeFamilies, UndecidableInstances #-}
data Nat = Z | S Nat
data Box a = Box { item :: a }
data Same a b where Same :: Same a a
type family F a
type instance F Int = Int
answer :: Int
";

const GOALS_PREAMBLE: &str = "type family F a\ntype instance F [a] = [F a]\n";

const CORE_PREAMBLE: &str = "\
coax-core 1
type [] : Type -> Type
family F a : Type
def id : Int -> Int = \\(x : Int) -> x
";

impl Shape {
    fn source(self, depth: usize) -> Source {
        let (name, language, preamble, template) = match self {
            Program(template) => ("deep.hs", Language::Haskell, PROGRAM_PREAMBLE, template),
            Goals(template) => ("deep.eqs", Language::Goals, GOALS_PREAMBLE, template),
            Core(template) => ("deep.fc", Language::Core, CORE_PREAMBLE, template),
        };
        let mut text = String::from(preamble);
        for (position, part) in template.split(['«', '»']).enumerate() {
            let at =
                |i: usize| part.replace("$i", &i.to_string()).replace("$j", &(i + 1).to_string());
            text.extend((0..if position % 2 == 1 { depth } else { 1 }).map(at));
        }
        Source::new(name, language, text)
    }

    /// Writes it into `folder`, and gives the file's name.
    fn write(self, folder: &Path, depth: usize) -> String {
        let source = self.source(depth);
        std::fs::write(folder.join(source.name()), source.text()).unwrap();
        source.name().to_owned()
    }

    /// Whether it binds `answer`, whose value is then 1.
    fn has_answer(self) -> bool {
        matches!(self, Program(template) | Core(template) if template.contains("answer"))
    }
}

/// Checks, writes, reads back, explains and evaluates a shape, on the test's own small stack.
fn survives(shape: Shape) {
    let source = shape.source(DEPTH);
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let report = coax::check(arena, &source, &Options::default());
    assert_eq!(report.status(), Status::Accepted, "{:?}", report.diagnostics.first());
    let checked = report.checked.as_ref().unwrap();

    let core = arena.write_program(checked.program());
    assert!(core.len() < 1_000 * source.text().len(), "the Core has {} bytes", core.len());
    coax::checker::check(arena, arena.read_program(&core).unwrap()).unwrap();

    let explanation = Explanation::new(arena, &source, &report).unwrap();
    explanation.write_text(&mut std::io::sink(), Color::Plain, Some(80)).unwrap();
    if shape.has_answer() {
        assert_eq!(coax::eval::evaluate(checked, "answer", u64::MAX).unwrap(), "1");
    }
}

macro_rules! shapes {
    ($($name:ident: $shape:expr;)*) => {
        $(#[test]
        fn $name() {
            survives($shape);
        })*
    };
}

shapes! {
    parentheses: Program("answer = «(»1«)»");
    arguments: Program("answer = «id (»1«)»");
    identities: Program("answer = «id »1");
    functions: Program("answer = «(»1« `const` Z)»");
    left_operators: Program("answer = 1« * 1»");
    right_operators: Program("answer = «id $ »1");
    conses: Program("answer = head («1 : »[])");
    lists: Program("answer = length «[»Z«]»");
    tuples: Program("answer = fst «(1, »Z«)»");
    records: Program("answer = const 1 «Box { item = »Z« }»");
    updates: Program("answer = item (Box 0)« { item = 1 }»");
    annotations: Program("answer = «(»1« :: Int)»");
    lambdas: Program("answer = const 1 («\\x$i -> »Z)");
    parameters: Program("f« x$i» = x0\nanswer = f« 1»");
    lets: Program("answer = let x0 = 1 in «let x$j = x$i in »1");
    let_values: Program("answer = «let x :: Int; x = »1« in x»");
    wheres: Program("answer = 1« where { x$i = Z»« }»");
    alternatives: Program("answer = «case Z of Z -> »1");
    scrutinees: Program("answer = «case »1« of x -> x»");
    conditions: Program("answer = «if False then 0 else »1");
    guards: Program("answer« | False = 0» | otherwise = 1");
    statements: Program("answer = head (do {« x$i <- [Z];» [1] })");
    blocks: Program("answer = «do »1");
    qualifiers: Program("answer = head [1 | True«, x$i <- [Z]»]");
    constructor_patterns: Program("f «(S »_«)» = 0\nf _ = 1\nanswer = f Z");
    list_patterns: Program("f [«_, »_] = 0\nf _ = 1\nanswer = f []");
    tuple_patterns: Program("f «(_, »_«)» = Z\nanswer = 1");
    lazy_patterns: Program("f ~«(S »x«)» = 1\nanswer = f Z");
    as_patterns: Program("f «x$i@»_ = 1\nanswer = f Z");
    matches_with_givens: Program("f :: Same a Int -> Int -> a\nf s x = «case s of Same -> »x\nanswer = f Same 1");
    list_types: Program("f :: «[»a«]» -> Int\nf = length\nanswer = f [[]]");
    derived_containers: Program("data T a = T «[»a«]» deriving Functor\nanswer = 1");
    result_types: Program("f :: «Int -> »Int\nf = undefined\nanswer = 1");
    parameter_types: Program("f :: «(»Int« -> Int)»\nf = undefined\nanswer = 1");
    quantifiers: Program("f :: «forall (a$i :: *). »Int\nf = 1\nanswer = f");
    contexts: Program("f :: «Eq a => »a -> Int\nf _ = 1\nanswer = f 'a'");
    kinds: Program("data T (a :: «* -> »*)\nanswer = 1");
    synonyms: Program("type T0 = Int\n«type T$j = [T$i]\n»answer = 1");
    reductions: Program("x :: «F (»Int«)»\nx = 1\nanswer = x");
    dictionaries: Program("answer = fromEnum (([] :: «[»Int«]») == [])");

    goal_parentheses: Goals("prove deep: a ~ Int |- «(»a«)» ~ Int");
    congruences: Goals("prove deep: a ~ Int |- «[»a«]» ~ «[»Int«]»");
    decompositions: Goals("prove deep: «[»a«]» ~ «[»Int«]» |- a ~ Int");
    goal_arrows: Goals("prove deep: a ~ Int |- «a -> »a ~ «Int -> »a");
    families: Goals("prove deep: F a ~ a |- «F (»a«)» ~ a");
    instances: Goals("prove deep: |- F «[»a«]» ~ «[»F a«]»");
    solutions: Goals("prove deep: |- «[»?x«]» ~ «[»Int«]»");
    implications: Goals("prove deep: a0 ~ Int |- «{ a$j ~ a$i |- »a0 ~ Int« }»");

    core_parentheses: Core("def answer : «(»Int«)» = «(»1«)»");
    core_arguments: Core("def answer : Int = «id (»1«)»");
    core_lambdas: Core("def f : «Int -> »Int = «\\(x$i : Int) -> »x0\ndef answer : Int = f« 1»");
    core_type_lambdas: Core("def f : «forall a. »Int = «\\@a$i -> »1\ndef answer : Int = f« @Int»");
    core_lets: Core("def answer : Int = «let x$i : Int = 1 in »x0");
    core_cases: Core("def answer : Int = «case 0 return Int { | _ -> »1« }»");
    core_casts: Core("def answer : Int = 1« |> <Int>»");
    core_types: Core("primitive p : «[»Int«]»");
    core_symmetries: Core("lemma deep : forall a. e : a ~ a |- a ~ a by «sym (»e«)»");
    core_chains: Core("lemma deep : forall a. e : a ~ a |- a ~ a by e« ; e»");
    core_congruences: Core("lemma deep : forall a. e : a ~ Int |- «[»a«]» ~ «[»Int«]» by «[»e«]»");
    core_implications: Core("lemma deep : |- «{ forall a$i. |- »Int ~ Int by <Int>« }»");
}

fn coax(folder: &Path, arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_coax")).args(arguments).current_dir(folder).output().unwrap()
}

/// What the command printed, to both streams.
#[track_caller]
fn expect_exit(code: i32, output: Output) -> String {
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(code), "{text:.2000}");
    text
}

#[test]
fn every_command_takes_deep_input() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &[&str]| expect_exit(0, coax(folder.path(), arguments));
    for shape in [
        Program("x :: «F (»Int«)»\nx = 1\nanswer = «id (»x«)»"),
        Goals("prove deep: a ~ Int |- «[»a«]» ~ «[»Int«]»"),
        Core("def answer : Int = «id (»1 |> «sym (»<Int>«))»"),
    ] {
        let file = &shape.write(folder.path(), DEPTH / 2);
        run(&["elab", file, "-o", "written.fc"]);
        assert!(run(&["check", file, "written.fc"]).contains("written.fc: accepted"));
        for format in ["text", "html", "dot"] {
            run(&["explain", file, "--format", format]);
        }
        if shape.has_answer() {
            assert_eq!(run(&["eval", file, "answer"]), "1\n");
        }
    }
}

fn is_too_deep(shape: Shape, depth: usize) {
    let folder = tempfile::tempdir().unwrap();
    let file = &shape.write(folder.path(), depth);
    let message = expect_exit(3, coax(folder.path(), &["check", file]));
    assert!(message.contains("too-deep") && message.len() < 2_000, "{message:.2000}");
}

#[test]
fn source_nested_past_the_limit_is_refused() {
    for shape in [
        Program("answer = «(»"),
        Program("answer = «\\x -> »x"),
        Program("f «[»"),
        Goals("prove deep: |- «[»"),
        Goals("prove deep: |- «{»"),
    ] {
        is_too_deep(shape, MAX_NESTING + 1);
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "unoptimised, a million levels take gigabytes of stack")]
fn core_nested_past_the_limit_is_refused() {
    is_too_deep(Core("primitive p : «[»"), MAX_CORE_NESTING + 1);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "unoptimised, reaching the limit takes half a minute")]
fn types_that_explode_are_refused_at_their_declaration() {
    let folder = tempfile::tempdir().unwrap();
    for (shape, depth) in [
        (Program("f0 x = (x, x)\n«f$j x = f$i (f$i x)\n»answer = 1"), 30),
        (Program("x0 = \\z -> z\n«x$j = (x$i, x$i)\n»answer = 1"), 30),
        (Program("answer = 1\nf :: «forall a$i. a$i -> »«a$i -> »()\nf = undefined"), 9_000),
    ] {
        let file = &shape.write(folder.path(), depth);
        let message = expect_exit(3, coax(folder.path(), &["check", file]));
        assert_eq!(message.matches("types-too-large").count(), 1, "{message:.2000}");
        assert!(message.contains("deep.hs:"), "{message:.2000}");
    }
}

#[test]
fn a_synonym_that_explodes_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let shape = Program("type T0 a = (a, a)\n«type T$j a = T$i (T$i a)\n»answer = 1");
    let file = &shape.write(folder.path(), 30);
    assert!(expect_exit(3, coax(folder.path(), &["check", file])).contains("types-too-large"));
}

#[test]
fn a_type_with_thousands_of_kind_parameters_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let file = &Program("data T« a$i» = T\nanswer = 1").write(folder.path(), 3_000);
    assert!(expect_exit(3, coax(folder.path(), &["check", file])).contains("types-too-large"));
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for file in ["large.hs", "large.eqs", "large.fc"] {
        File::create(folder.path().join(file))
            .unwrap()
            .set_len(MAX_INPUT_BYTES as u64 + 1)
            .unwrap();
        assert!(expect_exit(3, coax(folder.path(), &["check", file])).contains("256 M"));
    }
}

#[test]
fn a_message_about_an_enormous_type_is_short() {
    let folder = tempfile::tempdir().unwrap();
    for shape in [
        Program("type T0 = Int\n«type T$j = (T$i, T$i)\n»answer = undefined :: T100"),
        Program("twice x = (x, x)\nanswer = «twice (»Z«)»"),
        Program("twice x = (x, x)\nanswer = fromEnum («twice (»Z«)»)"),
        Program("twice x = (x, x)\nanswer = 1\nloop x = x («twice (»x«)»)"),
        Goals("type T0 = Int\n«type T$j = (T$i, T$i)\n»prove big: a ~ T99 |- F T100 ~ (a, a)"),
        Core(
            "type P : Type -> Type -> Type\nshare #t0 = Int\n«share #t$j = P #t$i #t$i\n»def big : #t100 = 1",
        ),
    ] {
        let file = &shape.write(folder.path(), 100);
        for arguments in [&["check", file][..], &["check", "--json", file]] {
            let message = expect_exit(1, coax(folder.path(), arguments));
            assert!(message.contains('…') && message.len() < 5_000, "{message:.5000}");
        }
    }
}
