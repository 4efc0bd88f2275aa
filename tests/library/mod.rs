//! The library holds nothing that is not used, and assumes nothing that the evaluator lacks.
//!
//! The elaborator's own tests check that all of it is well typed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::read_to_string;

use coax::eval::evaluate;
use coax::{Arena, Language, Source, Storage};

use crate::elaborated::{checked, programs};

/// Desugaring, deriving and the built-in classes call these.
const CALLED_BY_THE_ELABORATOR: &str = "\
    byConstructor constructorAt describeConstructor describeType literalChar literalNat \
    literalSymbol reflectChar reflectConstructor reflectKindArgument reflectNatural \
    reflectSymbol";

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && !"_'".contains(letter))
}

#[test]
fn each_function_is_exported_or_called() {
    let files = programs("elaborator/library").into_iter().map(|it| read_to_string(it).unwrap());
    let text = files.collect::<Vec<_>>().join("\n");
    // A definition is a paragraph, so a name that is in only one is used by nothing else.
    let mut paragraphs: BTreeMap<&str, usize> = BTreeMap::new();
    for paragraph in text.split("\n\n") {
        for word in words(paragraph).collect::<BTreeSet<_>>() {
            *paragraphs.entry(word).or_default() += 1;
        }
    }
    let defined = text.lines().filter_map(|line| Some(line.split_once(" :: ")?.0));
    let unused: BTreeSet<_> = defined.filter(|name| paragraphs.get(name) == Some(&1)).collect();
    assert_eq!(unused, words(CALLED_BY_THE_ELABORATOR).collect());
}

#[test]
fn the_evaluator_has_every_primitive_at_its_type() {
    let text = read_to_string("elaborator/library/Internal/Primitives.hs").unwrap();
    for declaration in text.lines().filter_map(|line| line.strip_prefix("foreign import prim ")) {
        let (name, ty) = declaration.split_once(" :: ").unwrap();
        let variables: BTreeSet<_> = words(ty).filter(|word| word.len() == 1).collect();
        let binders: String =
            variables.iter().map(|it| format!("forall ({it} : Type). ")).collect();
        let ty = binders + &ty.replace("Text", "Text#").replace("Natural", "%Natural");
        let core = format!("coax-core 2\nprimitive {name} : {ty}\ndef result : {ty} = {name}\n");
        let storage = Storage::new();
        let program = checked(Arena::new(&storage), &Source::new(name, Language::Core, core));
        assert_eq!(evaluate(&program, "result", 100), Ok("<function>".to_owned()), "{name}");
    }
}
