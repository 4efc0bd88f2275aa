//! Leaves word of the file and the goal that a solver is working on, in case it ends the process.
//!
//! A stack overflow is no panic, and cannot be caught. So the command runs a solver that is not
//! built in under a parent process, which reads these notes once its child has died.

use std::fs;
use std::io::{Seek, Write};
use std::path::Path;

use coax_core_ir::{Arena, Name};
use tempfile::NamedTempFile;

/// The variable that names the folder for the notes. It is set in the child alone.
pub(crate) const FOLDER: &str = "COAX_WHEREABOUTS";

/// The note of one session, which is removed when the session ends.
pub(super) struct Whereabouts {
    note: NamedTempFile,
    solver: String,
    file: String,
    subject: Option<Name>,
}

impl Whereabouts {
    /// There are none unless a parent is watching.
    pub(super) fn new(solver: &str, file: &str) -> Option<Whereabouts> {
        let note = NamedTempFile::new_in(std::env::var_os(FOLDER)?).ok()?;
        Some(Whereabouts { note, solver: solver.to_owned(), file: file.to_owned(), subject: None })
    }

    pub(super) fn turn_to(&mut self, arena: Arena<'_>, subject: Name) {
        if self.subject.replace(subject) != Some(subject) {
            let text = [&self.solver, &self.file, arena.text(subject), ""].join("\0");
            // Without a note, the parent only knows less.
            let _ = self.note.rewind().and_then(|()| self.note.write_all(text.as_bytes()));
        }
    }
}

/// The solver, the file and the goal of each session that never ended.
pub(crate) fn left_in(folder: &Path) -> Vec<[String; 3]> {
    let notes = fs::read_dir(folder).into_iter().flatten().flatten();
    let texts = notes.filter_map(|note| fs::read_to_string(note.path()).ok());
    let fields = |text: String| text.split('\0').take(3).map(str::to_owned).collect::<Vec<_>>();
    let mut found: Vec<_> = texts.filter_map(|text| fields(text).try_into().ok()).collect();
    found.sort();
    found
}
