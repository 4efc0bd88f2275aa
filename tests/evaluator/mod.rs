//! How the evaluator prints, how it stops, and what it survives.

use coax::eval::{EvalError, evaluate};
use coax::{Arena, Language, Source, Storage};

use crate::elaborated::checked;

const BUDGET: u64 = 50_000_000;

fn run(language: Language, text: &str, budget: u64) -> Result<String, EvalError> {
    let (storage, source) = (Storage::new(), Source::new("test", language, text));
    evaluate(&checked(Arena::new(&storage), &source), "result", budget)
}

fn haskell(declarations: &str, budget: u64) -> Result<String, EvalError> {
    run(Language::Haskell, &format!("module Test where\n{declarations}\n"), budget)
}

#[track_caller]
fn prints(declarations: &str, expected: &str) {
    assert_eq!(haskell(declarations, BUDGET).as_deref(), Ok(expected));
}

#[track_caller]
fn stops(declarations: &str, message: &str) {
    assert_eq!(haskell(declarations, BUDGET), Err(EvalError::ErrorCalled(message.into())));
}

#[test]
fn numbers_are_printed_with_the_parentheses_that_they_need() {
    prints(
        "result = (Just (-1), [-2], Left (-2.5) :: Either Double ())",
        "(Just (-1),[-2],Left (-2.5))",
    );
    prints("result = (0.1 :: Float, 1e7, -1 :: Word)", "(0.1,1.0e7,18446744073709551615)");
    prints("result = (Just (-0.75 :: Rational), 2 :: Rational)", "(Just ((-3) % 4),2 % 1)");
}

#[test]
fn text_is_escaped_as_the_library_escapes_it() {
    let text = r#"(['\0' .. '\200'], "\SO\&H\1234\&5", succ '\55295', '\'', '"')"#;
    prints(
        &format!("result = {text}"),
        haskell(&format!("result = putStr (show {text})"), BUDGET).unwrap().as_str(),
    );
}

#[test]
fn an_empty_string_is_told_from_an_empty_list_by_its_type() {
    let program = "data Box a = Box [a] (Maybe String)
result :: (Box Char, Box Bool, [String])
result = (Box [] Nothing, Box [] (Just []), [[], []])";
    prints(program, r#"(Box "" Nothing,Box [] (Just ""),["",""])"#);
}

#[test]
fn constructors_are_printed_whether_or_not_they_have_an_instance() {
    prints("newtype N a = N a\nresult = N (N not, print 'x')", "N (N <function>,<action>)");
    prints("data T = T :+ T | (:-) T | E\nresult = Just ((:-) E :+ E)", "Just ((:-) E :+ E)");
    prints("data Bool = True\nresult = (Test.True, Prelude.True, 'a' < 'a')", "(True,True,False)");
}

#[test]
fn an_error_stops_the_program_with_its_message() {
    stops("result = [1, error (\"no \" ++ show 2)]", "no 2");
    stops("result = error (\"outer \" ++ error \"inner\") :: ()", "inner");
    stops("result = putStrLn \"before\" >> fail \"oops\" :: IO ()", "user error (oops)");
    stops("result = 1 `div` (0 :: Int)", "divide by zero");
    stops("result = 1 `mod` 0", "divide by zero");
    stops("result = minBound `quot` (-1 :: Int)", "arithmetic overflow");
    stops("result = toEnum (-1) :: Char", "Prelude.chr: bad argument");
}

#[test]
fn strictness_forces_what_laziness_would_skip() {
    stops("data S = S !()\nresult = S (error \"field\") `seq` ()", "field");
    stops("newtype N = N ()\nresult = N (error \"newtype\") `seq` ()", "newtype");
    stops("data D = D ()\nresult = case error \"match\" of D _ -> ()", "match");
    stops("result = (\\ !_ -> ()) (error \"bang\")", "bang");
}

#[test]
fn a_failed_match_names_its_binding() {
    let outcome = haskell("partial (Just x) = x\nresult = not (partial Nothing)", BUDGET);
    assert!(
        matches!(outcome, Err(EvalError::MatchFailure { binding, .. }) if binding == "partial")
    );
}

#[test]
fn a_missing_binding_is_an_error() {
    assert_eq!(haskell("other = ()", BUDGET), Err(EvalError::NoSuchBinding("result".into())));
}

#[test]
fn what_never_ends_is_stopped() {
    assert_eq!(haskell("result = not result", BUDGET), Err(EvalError::Loop));
    for endless in [
        "result = let spin x = spin x in not (spin ())",
        "result = repeat ()",
        "result = repeat 'x'",
        "data T = T T\nresult = T result",
        "result = let again = putStr \"y\" >> again in again :: IO ()",
        "result = let square n = n `seq` square (n * n + 2) in not (square 2)",
    ] {
        assert_eq!(haskell(endless, 100_000), Err(EvalError::Budget(100_000)), "{endless}");
    }
}

#[test]
fn a_shared_value_is_computed_once() {
    let program = "result = iterate (\\n -> n + n) 1 !! 100";
    assert_eq!(haskell(program, 100_000), Ok((1u128 << 100).to_string()));
}

#[test]
fn depth_never_overflows_the_stack() {
    prints("result = foldr (+) 0 [1 .. 50000 :: Int]", "1250025000");
    let nested = "data N = Z | S N\nresult = iterate S Z !! 50000";
    prints(nested, &format!("{}S Z{}", "S (".repeat(49_999), ")".repeat(49_999)));
}

/// Core text, as any tool may write it.
fn core(declarations: &str) -> Result<String, EvalError> {
    run(Language::Core, &format!("coax-core 1\n{declarations}\n"), BUDGET)
}

#[test]
fn a_primitive_is_known_and_has_its_real_type_or_is_not_run() {
    let unknown = core("primitive launch : Int\ndef result : Int = launch");
    assert_eq!(unknown, Err(EvalError::UnknownPrimitive("launch".into())));
    let mistyped = core("primitive primIntAdd : Int -> Char\ndef result : Char = primIntAdd 1");
    assert_eq!(mistyped, Err(EvalError::MistypedPrimitive("primIntAdd".into())));
    assert_eq!(core("primitive launch : Int\ndef result : Int = 1").as_deref(), Ok("1"));
}

#[test]
fn code_under_a_false_equation_never_runs() {
    let program = r"
def absurd : Int ~{Type} (Int -> Int) => Int = \{e : Int ~ (Int -> Int)} -> (1 |> e) 2
def result : Int = case absurd return Int { | _ -> 3 }";
    assert_eq!(core(program).as_deref(), Ok("3"));
}

#[test]
fn a_type_that_only_borrows_the_library_s_names_is_printed_plainly() {
    let program = "
type T : Type
data T | [] | (:) Char Int | PrimIO T | PrimDouble T
def result : T = PrimIO (PrimDouble ((:) 'x' 1))";
    assert_eq!(core(program).as_deref(), Ok("PrimIO (PrimDouble ('x' : 1))"));
}

#[test]
fn under_strict_only_a_tilde_or_a_nested_pattern_is_lazy() {
    let strictly = |value| {
        let program =
            "{-# LANGUAGE Strict #-}\ndata Pair = Pair Int ~Int\nresult :: Int\nresult = ";
        run(Language::Haskell, &format!("{program}{value}"), BUDGET)
    };
    for value in [
        "case Pair (error \"forced\") 1 of Pair _ y -> y",
        "(\\_ -> 1) (error \"forced\")",
        "let x = error \"forced\" in 1",
        "let (x, y) = error \"forced\" in 1",
    ] {
        assert_eq!(strictly(value), Err(EvalError::ErrorCalled("forced".into())), "{value}");
    }
    for value in [
        "case Pair 1 undefined of Pair x _ -> x",
        "(\\ ~_ -> 1) undefined",
        "let (x, y) = (undefined, 1) in y",
    ] {
        assert_eq!(strictly(value).as_deref(), Ok("1"), "{value}");
    }
}
