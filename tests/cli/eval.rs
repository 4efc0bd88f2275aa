//! What `coax eval` prints of a value, and of a program that fails.

use crate::Sandbox;

#[test]
fn output_before_a_failure_is_kept_and_its_message_is_escaped() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.hs", r#"main = putStrLn "before" >> error ("\ESC[31mred" ++ error "\ESC[0m")"#);
    let ran = sandbox.run(&["eval", "a.hs", "main"]).exits(1);
    assert_eq!(ran.stdout, "before\n");
    assert!(ran.stderr.contains(r"\u{1b}[0m") && !ran.stderr.contains('\x1b'), "{}", ran.stderr);
}

#[test]
fn a_constructor_is_printed_as_it_is_declared() {
    let sandbox = Sandbox::new();
    let program = "import Prelude hiding (Double)
newtype Double = PrimDouble Int
data T = R {size :: Int, (%%) :: T} | Int :+ Int | Int `And` T
infixl 6 :+
value = (PrimDouble 1, Just (R (-1) (1 :+ 2)), 0 `And` (1 :+ 2))";
    sandbox.write("a.hs", program);
    assert_eq!(
        sandbox.run(&["eval", "a.hs", "value"]).exits(0).stdout,
        "(PrimDouble 1,Just (R {size = -1, (%%) = 1 :+ 2}),0 `And` (1 :+ 2))\n"
    );
}

#[test]
fn a_program_that_can_forge_an_equality_is_told_what_it_relies_on() {
    let sandbox = Sandbox::new();
    let imports = "import Data.Typeable\nimport Unsafe.Coerce\n";
    sandbox.write("safe.hs", format!("{imports}value = typeOf not"));
    sandbox.write("a.hs", format!("{imports}value = (cast 'a' :: Maybe (), unsafeCoerce not + 1)"));
    let summaries =
        sandbox.run(&["check", "--json", "safe.hs", "a.hs"]).exits(0).records("summary");
    assert_eq!(summaries[0].get("trusted"), None);
    assert_eq!(summaries[1]["trusted"], serde_json::json!(["eqT", "unsafeCoerce"]));
    sandbox.run(&["eval", "a.hs", "value"]).exits(1).complains("relies on `eqT`, `unsafeCoerce`");
}
