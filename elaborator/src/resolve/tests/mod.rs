//! Tests of name resolution, from source text to the resolved module or its errors.

mod errors;
mod library;
mod structure;

use coax_core_ir::{Arena, Storage};

use super::load;
use crate::Input;
use crate::modules::NoFiles;
use crate::resolved::Module;

/// Inspects a program that must resolve, together with what it needs of the library.
fn resolved<T>(source: &str, inspect: impl for<'a> FnOnce(Arena<'a>, Module<'a>) -> T) -> T {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    match load(arena, Input::Program(source), &NoFiles, &[]) {
        Ok(mut modules) => {
            let (own, library) = (modules.remove(1), modules.remove(0));
            let types = [library.types, own.types].concat();
            let instances = [own.instances, library.instances].concat();
            inspect(arena, Module { types, instances, values: own.values, ..library })
        }
        Err(errors) => panic!("{source}\n{errors:#?}"),
    }
}

/// The code of each error, with the text that it points at.
fn errors(source: &str) -> Vec<String> {
    let storage = Storage::new();
    let errors =
        load(Arena::new(&storage), Input::Program(source), &NoFiles, &[]).err().unwrap_or_default();
    let place =
        |start: u32, end: u32| source.get(start as usize..end as usize).unwrap_or("nowhere");
    errors
        .iter()
        .map(|error| format!("{}: {}", error.code.name, place(error.span.start, error.span.end)))
        .collect()
}
