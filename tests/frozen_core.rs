//! The files in `core-v1/` and `core-v2/` are frozen: every release must read them and accept them.

use std::path::Path;

use coax_core_ir::{Arena, Storage};

#[test]
fn version_1_files_are_read_and_checked() {
    read_and_check(1);
}

#[test]
fn version_2_files_are_read_and_checked() {
    read_and_check(2);
}

fn read_and_check(version: u32) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/core-v{version}"));
    let paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let storage = Storage::new();
        let arena = Arena::new(&storage);
        let program = arena.read_program(&std::fs::read_to_string(&path).unwrap());
        let program = program.unwrap_or_else(|error| panic!("{path:?}: {error:?}"));
        let written = arena.write_program(&program);
        assert!(written.starts_with(&format!("coax-core {version}\n")), "{path:?}");
        assert_eq!(arena.write_program(&arena.read_program(&written).unwrap()), written);
        coax_checker::check(arena, program).unwrap_or_else(|error| panic!("{path:?}: {error}"));
    }
}
