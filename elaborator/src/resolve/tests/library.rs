//! The library resolves as a whole, and a program loads no more of it than it needs.

use coax_core_ir::{Arena, Storage};

use super::{errors, resolved};
use crate::modules::library;
use crate::resolve::load_whole_library;
use crate::resolved::{TypeDeclaration, Variable};

#[test]
fn the_whole_library_resolves() {
    let storage = Storage::new();
    let module =
        load_whole_library(Arena::new(&storage)).unwrap_or_else(|errors| panic!("{errors:#?}"));
    assert_eq!(module.instances.len(), library::instances().len());
}

#[test]
fn each_module_exports_what_it_lists() {
    for module in library::module_names() {
        let source = library::module(module).unwrap();
        let list = &source[source.find('(').unwrap()..source.rfind("where").unwrap()];
        assert_eq!(errors(&format!("import {module} {list}")), [""; 0], "{module}");
    }
}

#[test]
fn a_program_that_needs_nothing_loads_nothing() {
    resolved("data T = K\nf x = K", |_, module| {
        assert_eq!((module.types.len(), module.instances.len()), (1, 0));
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
            ["Prelude.Bool", "Bool", "Main.Int"]
        );
        assert_eq!(arena.text(module.known.bool), "Prelude.Bool");
    });
}

#[test]
fn the_index_knows_every_member() {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let module = load_whole_library(arena).unwrap_or_else(|errors| panic!("{errors:#?}"));
    let mut members = Vec::new();
    for declaration in module.types.iter().copied().flatten() {
        match declaration {
            TypeDeclaration::Data(header, body)
                if !arena.text(header.name).starts_with(['(', '[']) =>
            {
                members.extend(body.constructors.iter().map(|it| Variable::Global(it.name)));
                members.extend(body.selectors.iter().map(|it| it.binding.variable));
            }
            TypeDeclaration::Class(_, body) => {
                members.extend(body.methods.iter().map(|it| Variable::Global(it.name)))
            }
            _ => {}
        }
    }
    for name in members.into_iter().map(|member| super::structure::name(arena, member)) {
        assert!(!library::candidates(name).is_empty(), "{name}");
    }
}
