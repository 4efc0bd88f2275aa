//! The `coax` command, with the solvers that come with it.

use coax::solver::{Closure, Completion, Rewrite};

fn main() -> std::process::ExitCode {
    coax::cli::main(&Closure, &[&Rewrite, &Completion])
}
