//! Pragmas and flags set extensions as in GHC.

use coax_core_ir::{Arena, Storage};

use super::fails;
use crate::syntax::Extension::{self, *};
use crate::syntax::codes::{SYNTAX, UNKNOWN_EXTENSION, UNSUPPORTED};
use crate::syntax::{Extensions, parse_module};

/// Which of a few telling extensions are on after `flags` and then `text`.
fn enabled(flags: &[&str], text: &str) -> Vec<Extension> {
    let mut initial = Extensions::default();
    flags.iter().for_each(|flag| initial.set(flag).unwrap());
    let last = parse_module(Arena::new(&Storage::new()), text, initial).unwrap().extensions;
    [Cusks, MonoLocalBinds, PolyKinds]
        .into_iter()
        .filter(|&extension| last.has(extension))
        .collect()
}

#[test]
fn a_language_is_a_base_under_the_flags() {
    assert_eq!(enabled(&[], ""), [PolyKinds]);
    assert_eq!(enabled(&["Haskell2010"], ""), [Cusks]);
    assert_eq!(enabled(&["Haskell2010"], "{-# LANGUAGE GHC2021 #-}"), [PolyKinds]);
    assert_eq!(enabled(&["PolyKinds"], "{-# LANGUAGE Haskell98 #-}"), [Cusks, PolyKinds]);
}

#[test]
fn later_flags_override_earlier_ones_and_their_implications() {
    assert_eq!(enabled(&["GADTs", "NoPolyKinds"], ""), [MonoLocalBinds]);
    assert_eq!(enabled(&["GADTs"], "{-# language NoMonoLocalBinds #-}"), [PolyKinds]);
    assert_eq!(enabled(&["TypeFamilies", "NoTypeFamilies"], ""), [MonoLocalBinds, PolyKinds]);
    assert_eq!(enabled(&["Haskell2010", "StandaloneKindSignatures"], ""), []);
}

#[test]
fn only_pragmas_above_the_first_token_count() {
    let header =
        "-- a\n{- b -} {-#LANGUAGE CUSKs -- c\n , NoPolyKinds#-}\n{-# OPTIONS -Wall -XGADTs #-}";
    assert_eq!(enabled(&[], header), [Cusks, MonoLocalBinds]);
    assert_eq!(enabled(&[], "module M where\n{-# LANGUAGE GADTs #-}"), [PolyKinds]);
}

#[test]
fn old_flags_set_extensions() {
    let header = "{-# OPTIONS -fallow-undecidable-instances -fno-monomorphism-restriction #-}";
    let storage = Storage::new();
    let set = parse_module(Arena::new(&storage), header, Extensions::default()).unwrap().extensions;
    assert!(set.has(UndecidableInstances) && !set.has(MonomorphismRestriction));
    fails("{-# OPTIONS -fglasgow-exts #-}\nx = ?y", UNSUPPORTED, "?", "implicit parameters");
}

#[test]
fn bad_names_are_errors_at_their_place() {
    fails("{-# LANGUAGE GADTs, Gadt #-}", UNKNOWN_EXTENSION, "Gadt", "unknown");
    fails("{-# LANGUAGE GADTs PolyKinds #-}", SYNTAX, "", "expected `,`");
    assert_eq!(Extensions::default().set("Gadt").unwrap_err().notes, ["did you mean `GADTs`?"]);
    assert!(Extensions::default().set("NoHaskell98").is_err());
    assert!(Extensions::default().set("NoStrict").is_ok());
}

#[test]
fn a_missing_feature_is_refused_only_where_it_is_used() {
    let header = "{-# LANGUAGE RebindableSyntax, ImpredicativeTypes, GHC2024 #-}\n";
    assert_eq!(enabled(&[], &format!("{header}f x = x")), [MonoLocalBinds, PolyKinds]);
    fails(&format!("{header}f x = do x"), UNSUPPORTED, "do", "`RebindableSyntax`");
}
