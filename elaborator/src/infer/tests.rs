//! The library is inferred only on demand, so this is where all of it is checked.

use coax_core_ir::{Arena, Declaration, Storage};

use crate::Options;

#[test]
fn the_whole_library_elaborates_to_valid_core() {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let mut module = crate::resolve::load_whole_library(arena).unwrap();
    // With a place, a declaration counts as the user's, and is elaborated whether used or not.
    let place = coax_core_ir::Span::new(0, 0);
    for instance in &mut module.instances {
        instance.head =
            arena.alloc(crate::resolved::InstanceHead { span: place, ..*instance.head });
    }
    let elaboration =
        super::elaborate_program(arena, std::slice::from_ref(&module), &Options::default());
    assert_eq!(elaboration.diagnostics, []);
    let program = elaboration.program.unwrap();
    let is_definition = |it: &&Declaration<'_>| matches!(it, Declaration::Definition(_));
    assert!(program.declarations.iter().filter(is_definition).count() > module.values.len());
    coax_checker::check(arena, program).unwrap();
}
