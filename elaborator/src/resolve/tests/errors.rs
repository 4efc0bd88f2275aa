//! Each mistake is reported at its place, and nothing else is.

use coax_core_ir::{Arena, Storage};

use super::errors;
use crate::Input;
use crate::resolve::load;

#[track_caller]
fn check(source: &str, expected: &[&str]) {
    assert_eq!(errors(source), expected, "{source}");
}

fn notes(input: Input<'_>) -> Vec<String> {
    let storage = Storage::new();
    let errors =
        load(Arena::new(&storage), input, &crate::modules::NoFiles, &[]).err().unwrap_or_default();
    errors.into_iter().flat_map(|error| error.notes).collect()
}

#[test]
fn every_unbound_name_is_reported() {
    check("f :: T -> a\nf x = g K x", &["not-in-scope: T", "not-in-scope: g", "not-in-scope: K"]);
    check("f :: forall a. a -> b\nf = f", &["not-in-scope: b"]);
    check("type family F a\ntype instance F a = b", &["not-in-scope: b"]);
    check("data T = K a", &["not-in-scope: a"]);
    check("data T (a :: k) k", &["not-in-scope: k"]);
    check("f = [x | x <- y, y <- []]", &["not-in-scope: y"]);
    check("type T = Type", &["not-in-scope: Type"]);
}

#[test]
fn an_equality_is_no_argument() {
    check("f :: a ~ b -> a\nf = f", &["misplaced: a ~ b"]);
}

#[test]
fn unbound_names_come_with_advice() {
    assert_eq!(notes(Input::Program("f = lenght")), ["did you mean `length`?"]);
    assert_eq!(notes(Input::Program("f = fromMaybe")), ["it can be imported from `Data.Maybe`"]);
    let goal = Input::Goal { text: "|- F a ~ G a", families: &[("G".into(), 1)] };
    assert_eq!(notes(goal), ["to declare a family of one argument, add `--family F/1`"]);
}

#[test]
fn imports_decide_what_is_visible() {
    check("import Prelude hiding (map)\nf = map", &["not-in-scope: map"]);
    check("import Prelude (Maybe (Just))\nf = (Just, Nothing)", &["not-in-scope: Nothing"]);
    check("import Prelude hiding (Just)\nf = (Just, Nothing)", &["not-in-scope: Just"]);
    check("import qualified Data.Maybe as M\nf = (M.isJust, isJust)", &["not-in-scope: isJust"]);
    check("import Data.Maybe (nothingOfTheSort)", &["not-exported: nothingOfTheSort"]);
    check("import Prelude ()\nf = [x : [] | x <- [1 .. 3]]", &[]);
    check("f = primError", &["not-in-scope: primError"]);
}

#[test]
fn what_only_base_has_is_unsupported() {
    check("import Foreign.Ptr", &["unsupported: Foreign.Ptr"]);
    check("import Data.Kind (FUN)", &["unsupported: FUN"]);
    check("import Data.Coerce\nimport Data.Kind (Constraint)", &[]);
}

#[test]
fn a_name_is_ambiguous_only_where_it_is_used() {
    check("map = 1", &[]);
    check("map = 1\nf = (map, Main.map, Prelude.map)", &["ambiguous-name: map"]);
    check("map = 1\nf map = map", &[]);
}

#[test]
fn exports_must_exist() {
    let source = "module M (f, g, T (K, L), module M, module N) where\nf = 1\ndata T = K";
    check(source, &["not-in-scope: g", "not-exported: L", "not-exported: N"]);
    check("module Main where", &["missing-binding: Main"]);
}

#[test]
fn nothing_is_bound_twice() {
    check("f x x = x", &["duplicate: x"]);
    check("f = 1\ng = 2\nf = 3", &["duplicate: f"]);
    check("f = let { x = 1; (x, _) = f } in x", &["duplicate: x"]);
    check("data T = K | K", &["duplicate: K"]);
    check("data T a a", &["duplicate: a"]);
    check("data T = K { x :: Int } | L { x :: Int }\ndata U = M { x :: Int }", &["duplicate: x"]);
    check("f :: Int\nf :: Int\nf = 1", &["duplicate: f"]);
    check("f x = \\x -> let x = 1 in x", &[]);
}

#[test]
fn signatures_and_fixities_need_bindings() {
    check("f :: Int", &["missing-binding: f"]);
    check("infixl 3 +++", &["missing-binding: +++"]);
    check("type T :: *", &["missing-binding: T"]);
    check("f x = x where x :: Int", &["missing-binding: x"]);
}

#[test]
fn instances_fit_their_class_or_family() {
    let class = "class C a where { type F a; data D a; m :: a }\n";
    let with_class = |rest: &str, expected| check(&format!("{class}{rest}"), expected);
    with_class("instance C Int where n = 1", &["not-a-member: n"]);
    with_class("type instance F Int = Int", &["instance-head: F Int"]);
    with_class("instance C Int where type D Int = Int", &["instance-head: D Int"]);
    with_class("instance Eq (a -> b) where type F (a -> b) = a", &["instance-head: F (a -> b)"]);
    with_class("instance C [a] where { type F [a] = a; data D [a] = K a; m = [] }", &[]);
    check("instance Maybe Int", &["instance-head: Maybe"]);
    check("type family F a where G a = a\ntype family G a", &["instance-head: G a"]);
    check("type family F a where {}\ntype instance F a = a", &["instance-head: F a"]);
}

#[test]
fn operators_must_group() {
    check("f a = a == a == a", &["fixity-conflict: == a =="]);
    check("f a = a + - a", &["fixity-conflict: + -"]);
    check("f a = (a + a *)", &["fixity-conflict: + a *"]);
    check("f a = (a * a +) . (: a : a) $ a == - a", &[]);
    check("f a = a % a % a where { infix 5 %; x % _ = x }", &["fixity-conflict: % a %"]);
}

#[test]
fn constructors_are_used_as_declared() {
    check("f (Just a b) = a", &["pattern-arity: Just a b"]);
    check("newtype N = N Int Int", &["newtype-shape: N Int Int"]);
    let records = "data R = K { a :: !Int } | L { b :: Int }\n";
    let with_records = |rest: &str, expected| check(&format!("{records}{rest}"), expected);
    with_records("f K { b = x } = x", &["record-field: b"]);
    with_records("f = (L {}, K {})", &["record-field: K {}"]);
    with_records("f r = r { a = 1, b = 2 }", &["record-field: r { a = 1, b = 2 }"]);
    with_records("f K {..} = L {..} where b = a", &[]);
}

#[test]
fn types_are_not_circular() {
    check("type A = [A]", &["synonym-cycle: type A = [A]"]);
    check("type A = [B]\nnewtype B = B A", &[]);
    check("data P a\ndata T = K (P 'L) | L", &["used-too-early: L"]);
    check("data family D a\ndata instance D a = K\ndata P a\ntype T = P K", &["used-too-early: K"]);
}

#[test]
fn deriving_needs_the_right_shape() {
    check("data T = K Int deriving Enum", &["not-derivable: Enum"]);
    check("data T a = K (Either a Int) deriving Functor", &["not-derivable: Functor"]);
    check("data T a = K (Int -> a) deriving (Functor, Foldable)", &["not-derivable: Foldable"]);
    check(
        "data family D a\ndata instance D Int = K\nderiving instance Eq (D Char)",
        &["not-derivable: Eq (D Char)"],
    );
}
