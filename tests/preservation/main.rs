//! Typing survives reduction: the examples' Core is reduced step by step, and checked after each.

mod casts;
#[path = "../elaborated/mod.rs"]
mod elaborated;
mod rename;
mod steps;

use std::collections::BTreeMap;

use coax::ir::{Declaration, Definition, Primitive, Program};
use coax::{Arena, Source, Span, Storage, checker};
use fastrand::Rng;

use self::rename::Copier;
use self::steps::{Rule, Stepper};

/// The steps for an example's `result`, and for each of its other bindings.
const STEPS_FOR_RESULT: usize = 100;
const STEPS_FOR_OTHERS: usize = 6;

/// Reduction by name copies terms, so it ends at this size.
const LARGEST_TERM: usize = 1500;

/// Reduces each of the program's own bindings, and adds up the rules that it used.
fn reduce<'a>(
    arena: Arena<'a>,
    label: &str,
    program: &Program<'a>,
    used: &mut BTreeMap<Rule, usize>,
) {
    let (mut assumed, mut own) = (Vec::new(), Vec::new());
    for &declaration in &program.declarations {
        let Declaration::Definition(it @ Definition { span, name, ty, .. }) = declaration else {
            assumed.push(declaration);
            continue;
        };
        assumed.push(Declaration::Primitive(Primitive { span, name, ty }));
        own.extend((span != Span::NONE).then_some(it));
    }
    let (mut stepper, mut reducts) = (Stepper::new(arena, program, Rng::with_seed(7)), Vec::new());
    for mut binding in own {
        let name = arena.text(binding.name);
        for step in 0..if name == "result" { STEPS_FOR_RESULT } else { STEPS_FOR_OTHERS } {
            let Some(reduct) = stepper.step(binding.value) else { break };
            let mut copier = Copier::new(arena);
            binding.value = copier.term(reduct);
            let name = arena.name(&format!("{name} after step {step}"));
            reducts.push(Declaration::Definition(Definition { name, ..binding }));
            if copier.size > LARGEST_TERM {
                break;
            }
        }
    }
    let checked = checker::check(arena, Program { declarations: [assumed, reducts].concat() });
    checked.unwrap_or_else(|error| panic!("{label}: {error}"));
    stepper.used.into_iter().for_each(|(rule, count)| *used.entry(rule).or_default() += count);
}

#[test]
fn every_reduct_of_an_example_has_its_type() {
    let mut used = BTreeMap::new();
    for path in elaborated::examples() {
        let (storage, source) = (Storage::new(), Source::read(path).unwrap());
        let checked = elaborated::checked(Arena::new(&storage), &source);
        reduce(checked.arena(), source.name(), checked.program(), &mut used);
    }
    println!("{used:?}");
    assert!(used.len() == 7 && used.values().all(|&count| count >= 5), "{used:?}");
}

#[test]
fn a_family_may_be_put_in_for_a_kind_and_a_cast_may_change_one() {
    let text = r"coax-core 2
family K : Type
axiom KisType : K ~ Type
def result : Int = case (\@k -> \@(a : k) -> 1) @K return Int { | _ -> 2 }
def rebound : Int =
  ((\@(a : K) -> 1) |> %rebind KisType @(forall (a : K). Int)) @Char
";
    let (storage, mut used) = (Storage::new(), BTreeMap::new());
    let arena = Arena::new(&storage);
    reduce(arena, "text", &arena.read_program(text).unwrap(), &mut used);
    assert_eq!(used, BTreeMap::from([(Rule::Beta, 2), (Rule::PushCast, 1)]));
}
