//! Runs the command in a child process, to tell where a solver was when it ended that process.

use std::process::{Command, ExitCode, ExitStatus, Stdio};

use super::console::Console;
use crate::diagnostics::codes::SOLVER_FAILED;
use crate::solver::{Closure, Completion, Rewrite, Solver};
use crate::supervise::whereabouts::{self, FOLDER};
use crate::{Diagnostic, Span};

/// Whether any of these solvers may overflow its stack, with nobody watching yet.
pub(super) fn is_needed(solvers: &[&dyn Solver]) -> bool {
    let built_in = [Closure.name(), Rewrite.name(), Completion.name()];
    std::env::var_os(FOLDER).is_none() && solvers.iter().any(|it| !built_in.contains(&it.name()))
}

/// The exit code of the command, unless no child can be started.
pub(super) fn run_in_child(mut console: Console) -> Option<ExitCode> {
    let (status, mut suspects) = run(|command| command)?;
    if let Some(code) = status.code().and_then(|code| u8::try_from(code).ok()) {
        return Some(code.into());
    }
    if suspects.len() > 1 {
        // Only one of the threads was to blame.
        let again = run(|command| {
            command.env("RAYON_NUM_THREADS", "1").stdin(Stdio::null());
            command.stdout(Stdio::null()).stderr(Stdio::null())
        });
        suspects = again.map(|(_, it)| it).filter(|it| !it.is_empty()).unwrap_or(suspects);
    }
    let error = |message| Diagnostic::new(SOLVER_FAILED, Span::NONE, message);
    if suspects.is_empty() {
        console.fail("", &error(format!("the process ended ({status})")));
    }
    for [solver, file, subject] in suspects {
        let message =
            format!("the process ended ({status}) while `{solver}` worked on `{subject}`");
        console.fail(&file, &error(message).note("a solver that recurses without end does this"));
    }
    Some(console.finish().exit_code().into())
}

/// Runs this program again with the same arguments, and says which sessions it left open.
fn run(
    configure: impl FnOnce(&mut Command) -> &mut Command,
) -> Option<(ExitStatus, Vec<[String; 3]>)> {
    let folder = tempfile::tempdir().ok()?;
    let mut command = Command::new(std::env::current_exe().ok()?);
    let status =
        configure(command.args(std::env::args_os().skip(1)).env(FOLDER, folder.path())).status();
    Some((status.ok()?, whereabouts::left_in(folder.path())))
}
