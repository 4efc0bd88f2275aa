//! The `coax` command, with the solvers that come with it.

use coax::solver::{Closure, Completion, Rewrite};

/// A run is short and touches most of its memory once. This allocator asks for huge pages, without
/// which page faults take a quarter of the time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    coax::cli::main(&Closure, &[&Rewrite, &Completion])
}
