//! Deep, wide and exponential programs. A walk that is not memoised would never finish these, and
//! one that is not guarded would overflow the small stack on which they run.

use coax_checker::{Rule, check};
use coax_core_ir::limits::MAX_NATURAL_DIGITS;
use coax_core_ir::{Arena, Storage};

const TYPES: &str = "coax-core 2
    type Z : Type  type S : Type -> Type  type (,) : Type -> Type -> Type  family F a : Type\n";

/// The pieces for 0 up to `count`, joined.
fn each(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect::<Vec<_>>().join(" ")
}

/// Parts from `#0`, which is `first`, up to `#count`. In `step`, `*` is the part before, and `%`
/// is its number.
fn parts(keyword: &str, label: &str, count: usize, first: &str, step: &str) -> String {
    let next = |i: usize| {
        let body = step.replace('*', &format!("{label}%")).replace('%', &i.to_string());
        format!("{keyword} {label}{} = {body}\n", i + 1)
    };
    format!("{keyword} {label}0 = {first}\n{}", each(count, next))
}

/// Runs `job` with a new arena, on a stack that 2,000 levels of any recursion would overflow.
fn on_a_small_stack<T: Send>(job: impl for<'a> FnOnce(Arena<'a>) -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(320 << 10);
        thread.spawn_scoped(scope, || job(Arena::new(&Storage::new()))).unwrap().join().unwrap()
    })
}

fn verdict(declarations: &str) -> Result<(), Rule> {
    on_a_small_stack(|arena| {
        let program = arena.read_program(&format!("{TYPES}{declarations}")).unwrap();
        check(arena, program).map(drop).map_err(|error| {
            assert!(error.to_string().len() < 2000);
            error.rule
        })
    })
}

/// The program is accepted, and its written form is stable, accepted, and linear in size.
fn accepts(declarations: &str) {
    on_a_small_stack(|arena| {
        let text = format!("{TYPES}{declarations}");
        let written = arena.write_program(&arena.read_program(&text).unwrap());
        assert!(written.len() < 5 * text.len(), "{} bytes became {}", text.len(), written.len());
        let program = arena.read_program(&written).unwrap();
        assert!(arena.write_program(&program) == written);
        check(arena, program).unwrap();
    });
}

#[test]
fn types_with_2_to_the_160_leaves() {
    let open = parts("where", "#a", 160, "a", "(*, *)");
    accepts(&format!(
        "{} {}
        def id : forall a. #bound160 -> #bound160 = \\@a (x : #a160) -> x {open}
        def use : #int160 -> #int160 = id @Int
        axiom A : forall a. F (Z, #a160) ~ #a160 {open}
        axiom B : F (Z, #int160) ~ #int160
        type D : Type -> Type  data forall a. D #a160 | D a {open}
        def get : D #int160 -> Int = \\(d : D #int160) -> case d return Int {{ | D (x : Int) -> x }}
        lemma doubled : forall a. e : a ~ Int |- #a160 ~ #int160 by &c160 {open} {}",
        parts("share", "#int", 160, "Int", "(*, *)"),
        parts("share", "#bound", 160, "^0", "(*, *)"),
        parts("where", "&c", 160, "e", "(*, *)"),
    ));
    let huge = parts("share", "#", 160, "Int", "(*, *)");
    assert_eq!(verdict(&format!("{huge} def x : #160 = 0")), Err(Rule::Definition));
}

#[test]
fn sharing_under_foralls() {
    accepts(&format!(
        "{} {} lemma l : e : Int ~ Z |- #int100 ~ #z100 by &100 {}",
        parts("share", "#int", 100, "Int", "(forall a. *, forall b. S *)"),
        parts("share", "#z", 100, "Z", "(forall a. *, forall b. S *)"),
        parts("where", "&", 100, "e", "(forall a%. *, forall b%. S *)"),
    ));
    let outermost = parts("share", "#", 100, "^100", "(forall a. *, forall b. S *)");
    accepts(&format!("{outermost} primitive p : forall a. #100"));
    // Each level mentions its own variable and the one outside it, so it is opened anew.
    let chained = parts("share", "#", 100, "^0", "(^0, (forall a. (^1, *), forall b. (S ^1, *)))");
    accepts(&format!("{chained} primitive p : forall a. #100"));
}

#[test]
fn a_reduction_of_thousands_of_steps() {
    let steps = 2_000;
    accepts(&format!(
        "{} family Add m n : Type
        axiom Zero : forall n. Add Z n ~ n  axiom Next : forall m n. Add (S m) n ~ S (Add m n)
        lemma sum : |- Add #{steps} Z ~ #{steps} by {} Zero @Z {}",
        parts("share", "#", steps, "Z", "S *"),
        each(steps, |i| format!("Next @#{} @Z ; S (", steps - 1 - i)),
        ")".repeat(steps),
    ));
}

/// It is deep enough that the writer cuts it into parts.
#[test]
fn a_deep_proof_from_a_given() {
    let (open, close) = ("sym (sym (".repeat(10_500), "))".repeat(10_500));
    accepts(&format!("lemma l : forall a. e : a ~ Z |- a ~ Z by {open} e {close}"));
}

#[test]
fn thousands_of_nested_congruences() {
    let count = 2_000;
    let nested = |core| {
        format!("{} {core} {}", each(count, |i| format!("forall a{i}. S (")), ")".repeat(count))
    };
    accepts(&format!(
        "lemma l : e : Int ~ Z |- ({}) ~ ({}) by {}",
        nested("Int"),
        nested("Z"),
        nested("e")
    ));
}

#[test]
fn thousands_of_binders_and_nested_cases() {
    let count = 2_000;
    accepts(&format!(
        "type Same : Type -> Type -> Type  data forall a b. Same a b | Same {{a ~ b}}
        def chain : forall {variables}. {} a0 -> a{count} = \\{} {} (x : a0) -> {} x |> {} <a{count}> {}
        def use : Int -> Int = chain {} {}",
        each(count, |i| format!("Same a{i} a{} ->", i + 1)),
        each(count + 1, |i| format!("@a{i}")),
        each(count, |i| format!("(s{i} : Same a{i} a{})", i + 1)),
        each(count, |i| format!("case s{i} return a{count} {{ | Same {{e{i} : a{i} ~ a{}}} ->", i + 1)),
        each(count, |i| format!("e{i} ;")),
        "}".repeat(count),
        "@Int ".repeat(count + 1),
        "(Same @Int @Int {<Int>}) ".repeat(count),
        variables = each(count + 1, |i| format!("a{i}")),
    ));
}

#[test]
fn thousands_of_equality_constraints() {
    let count = 2_000;
    accepts(&format!(
        "def f : forall {}. {} Int = \\{} {} -> 0  def use : Int = f {} {}",
        each(count, |i| format!("a{i}")),
        each(count, |i| format!("F a{i} ~ F a0 =>")),
        each(count, |i| format!("@a{i}")),
        each(count, |i| format!("{{e{i} : F a{i} ~ F a0}}")),
        "@Z ".repeat(count),
        "{<F Z>} ".repeat(count),
    ));
}

#[test]
fn a_record_of_thousands_of_fields() {
    let count = 2_000;
    let selector = |i| {
        format!(
            "def get{i} : R Z -> S Z = \\(r : R Z) -> case r return S Z {{ | R {i}=(x : S Z) -> x }}"
        )
    };
    let fields = "(S a) ".repeat(count);
    accepts(&format!(
        "type R : Type -> Type data forall a. R a | R {fields} {}",
        each(count, selector)
    ));
}

#[test]
fn thousands_of_instances() {
    let instances = each(1_000, |i| {
        format!(
            "type T{i} : Type  axiom A{i} : F (S T{i}) ~ T{i}
            axiom B{i} : forall a. F (T{i}, a) ~ a  axiom C{i} : forall a. F (#{i}, a) ~ T{i}"
        )
    });
    accepts(&format!("{} {instances}", parts("share", "#", 1_000, "Z", "S *")));
}

#[test]
fn a_closed_family_used_at_each_of_thousands_of_equations() {
    let count = 2_000;
    accepts(&format!(
        "{} closed family C a : Type {} | Otherwise : forall a. C a ~ a  lemma l : |- {} |- }}",
        each(count, |i| format!("type T{i} : Type")),
        each(count, |i| format!("| C{i} : C T{i} ~ S T{i}")),
        each(count, |i| format!(
            "C T{i} ~ S T{i} by C{i}, C (S T{i}) ~ S T{i} by Otherwise @(S T{i}),"
        )) + "{",
    ));
}

/// The index changes how it stores a pattern as paths grow, so try every depth near the changes.
#[test]
fn overlap_is_found_at_any_depth() {
    let shapes = [
        ("", "S Z"),
        ("forall a.", "S a"),
        ("forall a.", "a"),
        ("forall (f : Type -> Type).", "f Z"),
    ];
    for depth in (0..3).chain(13..18).chain(253..258) {
        let axiom = |name: &str, (variables, core): (&str, &str), answer: &str| {
            format!(
                "axiom {name} : {variables} F ({}{core}{}) ~ {answer}\n",
                "S (".repeat(depth),
                ")".repeat(depth)
            )
        };
        for first in shapes {
            for second in shapes {
                let both = axiom("A", first, "Int") + &axiom("B", second, "Char");
                assert_eq!(verdict(&both), Err(Rule::Overlap), "{both}");
            }
            assert_eq!(
                verdict(&(axiom("A", first, "Int") + "axiom B : F Z ~ Char")).is_ok(),
                depth > 0 || first.1 != "a"
            );
        }
    }
}

#[test]
fn a_proof_whose_types_double_with_each_line_meets_the_limit() {
    let proof = |lines| {
        let step = "forall a%. (* @(S a%), * @(F a%))";
        let doubling = parts("where", "&", lines, "<forall a. a>", step);
        format!("lemma l : |- Z ~ Z by &{lines} {doubling}")
    };
    assert_eq!(verdict(&proof(12)), Err(Rule::Lemma));
    assert_eq!(verdict(&proof(60)), Err(Rule::Limit));
}

#[test]
fn a_lambda_over_a_large_type_at_many_depths_meets_the_limit() {
    let (large, count) = (parts("where", "#a", 1_000, "a", "S *"), 1_000);
    let nested = parts("where", "#n", count, "Z", "(#a1000, forall b. *)");
    let definition = format!("def f : Z = \\@a (x : #n{count}) -> x {large} {nested}");
    assert_eq!(verdict(&definition), Err(Rule::Limit));
}

#[test]
fn a_proof_that_is_checked_twice_more_with_each_line_meets_the_limit() {
    let proof = |lines| {
        let all = format!("<{} Z>", each(lines, |i| format!("a{i} ->")));
        let twice = parts("where", "&", lines, &all, "(forall a%. *, forall a%. sym *)");
        format!("lemma l : |- Z ~ Z by &{lines} {twice}")
    };
    assert_eq!(verdict(&proof(8)), Err(Rule::Lemma));
    assert_eq!(verdict(&proof(24)), Err(Rule::Limit));
}

#[test]
fn arithmetic_reaches_its_limit_and_no_further() {
    let computes = |step: &str| verdict(&format!("lemma l : |- {step} by %compute {{{step}}}"));
    let nines = |digits| "9".repeat(digits);
    let most = MAX_NATURAL_DIGITS;
    assert_eq!(computes(&format!("%Mod {} 3 ~ 0", nines(most))), Ok(()));
    for digits in [most + 1, 2 * most] {
        assert_eq!(computes(&format!("%Mod {} 3 ~ 0", nines(digits))), Err(Rule::Limit));
    }
    assert_eq!(computes(&format!("%Power 10 {} ~ 1{}", most - 1, "0".repeat(most - 1))), Ok(()));
    assert_eq!(computes(&format!("%Power {} 1000 ~ 0", nines(1000))), Err(Rule::Limit));
}
