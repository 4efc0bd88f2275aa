//! The library resolves as a whole, and a program loads no more of it than it needs.

use coax_core_ir::{Arena, Storage};

use super::{errors, resolved};
use crate::modules::library;
use crate::resolve::load_whole_library;
use crate::resolved::Variable;

#[test]
fn the_whole_library_resolves() {
    let storage = Storage::new();
    load_whole_library(Arena::new(&storage)).unwrap_or_else(|errors| panic!("{errors:#?}"));
}

#[test]
fn each_module_exports_what_it_lists() {
    for module in library::modules().filter(|module| !module.is_internal()) {
        let (name, header) = (module.name(), module.header());
        let opening = &header[header.find("module").unwrap()..header.find(" where").unwrap()];
        if let Some(start) = opening.find('(').filter(|_| opening.matches("module").count() == 1) {
            let list = &opening[start..];
            assert_eq!(
                errors(&format!("{{-# LANGUAGE MagicHash #-}}\nimport {name} {list}")),
                [""; 0],
                "{name}"
            );
        }
    }
}

#[test]
fn a_program_that_needs_nothing_loads_only_the_kind_of_constraints() {
    resolved("data T = K\nf x = K", |arena, module| {
        assert_eq!(super::structure::type_groups(arena, &module), ["Constraint", "T"]);
        assert!(module.instances.is_empty());
        assert!(module.library_values.is_empty() && module.primitives.is_empty());
    });
}

#[test]
fn an_instance_comes_only_with_its_class_and_type() {
    let functors = |source| {
        resolved(source, |arena, module| {
            module.instances.iter().filter(|it| arena.text(it.head.class) == "Functor").count()
        })
    };
    assert_eq!(functors("f = Nothing"), 0);
    assert_eq!(functors("f = fmap id Nothing"), functors("f = fmap id") + 1);
}

#[test]
fn the_library_yields_its_names_to_the_user() {
    resolved("not = Prelude.not\ndata Bool\ndata Int", |arena, module| {
        let Variable::Global(value) = module.library_values[0].variable else { panic!() };
        assert_eq!(arena.text(value), "Prelude.not");
        assert_eq!(
            super::structure::type_groups(arena, &module),
            ["Prelude.Bool", "Constraint", "Bool", "Main.Int"]
        );
        assert_eq!(arena.text(module.known.bool), "Prelude.Bool");
    });
}
