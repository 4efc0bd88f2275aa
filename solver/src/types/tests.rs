//! Matching, overlap and the index, on types that are built directly.

use coax_core_ir::{Arena, Axiom, Equation, Name, Program, Span, Storage, TyVar, Type};

use super::{Index, are_compatible, match_types, may_unify};
use crate::{Context, Theory};

fn variable<'a>(arena: Arena<'a>, kind: Type<'a>) -> (TyVar<'a>, Type<'a>) {
    let var = arena.rigid(arena.name("a"), kind);
    (var, arena.var(var))
}

fn data<'a>(arena: Arena<'a>, name: &str, arguments: &[Type<'a>]) -> Type<'a> {
    arena.apps(arena.con(arena.name(name)), arguments)
}

/// A type with 2^100 copies of `leaf`.
fn huge<'a>(arena: Arena<'a>, leaf: Type<'a>) -> Type<'a> {
    (0..100).fold(leaf, |half, _| arena.function(half, half))
}

fn equation<'a>(arena: Arena<'a>, patterns: &[Type<'a>], right: Type<'a>) -> Axiom<'a> {
    let equation = Equation::new(arena.family(arena.name("F"), patterns), right);
    Axiom { span: Span::NONE, name: arena.name("axiom"), parameters: &[], equation }
}

fn context(arena: Arena<'_>) -> Context<'_> {
    Context::new(Theory::new(arena, &Program::default()), 0)
}

#[test]
fn a_repeated_parameter_matches_only_equal_types() {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let (var, a) = variable(arena, arena.star());
    let (int, char) = (arena.con(Name::INT), arena.con(Name::CHAR));
    let value = |targets: &[_]| {
        match_types(&mut context(arena), &[var], &[huge(arena, a), a], targets)?.get(var)
    };
    assert_eq!(value(&[huge(arena, int), int]), Some(int));
    assert_eq!(value(&[huge(arena, int), char]), None);
}

#[test]
fn kinds_decide_a_match_and_determine_parameters() {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let (star, mut context) = (arena.star(), context(arena));
    let higher = arena.function(star, star);
    let (_, target) = variable(arena, higher);
    let (plain, pattern) = variable(arena, star);
    assert!(match_types(&mut context, &[plain], &[pattern], &[target]).is_none());

    let (kind_var, kind) = variable(arena, star);
    let (any, pattern) = variable(arena, kind);
    let values = match_types(&mut context, &[kind_var, any], &[pattern], &[target]);
    assert_eq!(values.and_then(|values| values.get(kind_var)), Some(higher));
}

#[test]
fn unification_allows_infinite_types_and_gives_a_family_one_value() {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let (_, a) = variable(arena, arena.star());
    let (int, char) = (arena.con(Name::INT), arena.con(Name::CHAR));
    let [g, h] = ["G", "H"].map(|name| arena.family(arena.name(name), &[a]));
    let theory = Theory::new(arena, &Program::default());
    let may_unify = |left: &[_], right: &[_]| may_unify(&theory, left, right);
    assert!(may_unify(&[a, data(arena, "List", &[a])], &[a, a]));
    assert!(may_unify(&[a, int], &[char, a]), "the sides share no variables");
    assert!(!may_unify(&[a], &[variable(arena, int).1]), "their kinds differ");
    assert!(!may_unify(&[variable(arena, int).1], &[char]), "their kinds differ");
    assert!(may_unify(&[g, h], &[int, char]));
    assert!(!may_unify(&[g, g], &[int, char]));
    assert!(!may_unify(&[huge(arena, a), a], &[huge(arena, int), char]));
}

#[test]
fn equations_are_compatible_if_they_agree_under_a_finite_unifier() {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let (_, a) = variable(arena, arena.star());
    let (_, b) = variable(arena, arena.star());
    let (int, list) = (arena.con(Name::INT), data(arena, "List", &[a]));
    let theory = Theory::new(arena, &Program::default());
    let compatible = |one: (&[_], _), other: (&[_], _)| {
        are_compatible(&theory, &equation(arena, one.0, one.1), &equation(arena, other.0, other.1))
    };
    assert!(compatible((&[int, a], a), (&[a, int], a)));
    assert!(compatible((&[int], int), (&[list], list)));
    assert!(!compatible((&[a, b], a), (&[b, a], a)));
    assert!(!compatible((&[a, a], int), (&[a, list], int)));
}

#[test]
fn the_index_finds_few_candidates_in_the_order_of_insertion() {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let (_, a) = variable(arena, arena.star());
    let list_of = |element| data(arena, "List", &[element]);
    let numbered = |number: usize| list_of(data(arena, &format!("T{number}"), &[]));
    let mut index = Index::default();
    (0..1000).for_each(|number| index.insert(&[numbered(number), a], number));
    index.insert(&[a, list_of(a)], 1000);
    index.insert(&[huge(arena, a), a], 1001);

    assert_eq!(index.matching(&[numbered(7), list_of(a)]).to_vec(), [&7, &1000]);
    assert_eq!(index.matching(&[numbered(7), a]).to_vec(), [&7]);
    assert_eq!(index.unifying(&[numbered(7), a]).to_vec(), [&7, &1000]);
    assert_eq!(index.unifying(&[list_of(a), arena.star()]).len(), 1000);
    assert_eq!(index.matching(&[huge(arena, arena.star()), a]).to_vec(), [&1001]);
}
