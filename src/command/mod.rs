//! A program in any language as the solver. `docs/protocol.md` describes what is said to it.
//!
//! | file | job |
//! |---|---|
//! | [`process`] | runs the program, and exchanges lines with it under a time limit |
//! | [`session`] | turns each method of a session into a request, and serves the program's own |
//! | [`encode`], [`decode`] | types, coercions and declarations as JSON |

mod decode;
mod encode;
mod process;
mod session;

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use crate::diagnostics::codes::{USAGE, io_error};
use crate::solver::{Session, Solver};
use crate::{Arena, Diagnostic, Span};
use process::Process;

/// The version of the protocol.
const PROTOCOL: u64 = 1;

/// What a session unwinds with once its program has failed, since no method can return an error.
pub(crate) struct Failure(pub(crate) String);

pub(crate) struct SolverCommand {
    command: String,
    launcher: Arc<Launcher>,
}

/// Starts processes, and keeps those that are between sessions.
struct Launcher {
    words: Vec<String>,
    timeout: Duration,
    idle: Mutex<Vec<Process>>,
}

impl SolverCommand {
    /// Starts `command`, which is split into words as a shell would. It has `timeout` to answer each
    /// request.
    pub(crate) fn new(command: &str, timeout: Duration) -> Result<SolverCommand, Diagnostic> {
        let words = shlex::split(command).filter(|words| !words.is_empty()).ok_or_else(|| {
            let message =
                format!("`{command}` is no command: it is empty, or a quote is not closed");
            Diagnostic::new(USAGE, Span::NONE, message)
        })?;
        let first =
            Process::spawn(&words).map_err(|it| io_error("run", Path::new(&words[0]), &it))?;
        let launcher = Arc::new(Launcher { words, timeout, idle: Mutex::new(vec![first]) });
        Ok(SolverCommand { command: command.to_owned(), launcher })
    }
}

impl Solver for SolverCommand {
    fn name(&self) -> &str {
        &self.command
    }

    fn start<'a>(&self, arena: Arena<'a>) -> Box<dyn Session<'a> + 'a> {
        Box::new(session::Remote::new(arena, Arc::clone(&self.launcher)))
    }
}

impl Launcher {
    fn take(&self) -> Result<Process, String> {
        let idle = self.idle.lock().unwrap_or_else(PoisonError::into_inner).pop();
        idle.map_or_else(|| Process::spawn(&self.words), Ok)
            .map_err(|error| format!("it cannot be started: {error}"))
    }

    fn give_back(&self, process: Process) {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner).push(process);
    }
}
