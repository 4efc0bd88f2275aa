//! Bad syntax, forbidden forms and missing features are three different errors.

use super::{fails, reads};
use crate::syntax::codes::{CLAUSE_ARITY, MALFORMED, SYNTAX, UNSUPPORTED};

#[test]
fn syntax_errors_say_what_was_expected_and_found() {
    fails("f = (a, b]", SYNTAX, "]", "expected `)`, found `]`");
    fails("f = if a then b", SYNTAX, "", "expected `else`, found the end of the input");
    fails("f =\ng = 1", SYNTAX, "g", "expected an expression, found a new line");
    fails("f = a\n g = 1", SYNTAX, "=", "expected the end of the declaration, found `=`");
    fails("f :: Int ->", SYNTAX, "", "expected a type");
    fails("f = case a of b = c", SYNTAX, "=", "expected `->`");
    fails("f = 1\nimport A", SYNTAX, "import", "expected a declaration");
    fails("data T where\nK :: T", SYNTAX, "K :: T", "must be indented");
    fails("data T :: * = K", SYNTAX, "=", "expected `where`");
    fails("type role T nominl", SYNTAX, "nominl", "expected `nominal`");
    fails("class C a b | a b", SYNTAX, "", "expected a type variable or `->`");
    fails("f = 1 {- {- -}", SYNTAX, "{-", "never closed");
    fails("f = “a”", SYNTAX, "“", "cannot stand here");
}

#[test]
fn forbidden_forms_are_rejected() {
    fails("f a = 1\nf a b = 2", CLAUSE_ARITY, "f a = 1\nf a b = 2", "`f`");
    for (text, place) in [
        ("data T Int", "Int"),
        ("type family F [a]", "[a]"),
        ("class a", "a"),
        ("type T a :: *", "T a"),
        ("M.f = 1", "M.f"),
        ("infixl 10 +", "10"),
        ("f :: !Int -> a", "!"),
        ("data T = K { a :: !Maybe a }", "Maybe a"),
        ("data T where K :: a -> forall b. T", "forall"),
        ("f = do a <- b", "do a <- b"),
        ("f = a {}", "{}"),
        ("f (,) = a", "(,)"),
    ] {
        fails(text, MALFORMED, place, "");
    }
}

#[test]
fn missing_features_are_named() {
    for (text, place, feature) in [
        ("foreign import ccall \"sin\" s :: a", "foreign", "foreign"),
        ("f :: a %1 -> a", "%", "linear"),
        ("f (n + 1) = n", "+", "n+k"),
        ("f = [a | a <- b, then c]", "then", "transforming"),
        ("f :: (?x :: Int) => a", "?", "implicit parameters"),
        ("f = [| a |]", "|", "Template Haskell"),
        ("make ''T", "'", "Template Haskell"),
    ] {
        fails(text, UNSUPPORTED, place, feature);
    }
}

#[test]
fn some_syntax_is_a_missing_feature_only_under_its_extension() {
    for (extension, text, place) in [
        ("TemplateHaskell", "f = g $(h)", "$"),
        ("QuasiQuotes", "f = [a|a <- b]", "["),
        ("MagicHash", "f = 1# b", "1"),
        ("UnboxedTuples", "f = (# a)", "#"),
        ("ImplicitParams", "f = g ?x", "?"),
        ("Arrows", "f = proc x", "proc"),
        ("LinearTypes", "f :: a %m -> b", "%"),
    ] {
        reads(text);
        reads(&format!("{{-# LANGUAGE {extension} #-}}\nf :: a\nf = g $ [h | i]"));
        fails(&format!("{{-# LANGUAGE {extension} #-}}\n{text}"), UNSUPPORTED, place, "");
    }
    fails("{-# LANGUAGE TemplateHaskell #-}\nreturn []", UNSUPPORTED, "return", "Template Haskell");
}
