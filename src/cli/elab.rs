//! `coax elab`: prints or writes Core, but only once all of the input is accepted.

use std::fs::OpenOptions;
use std::io::{self, Write};
use std::path::Path;

use same_file::Handle;

use super::arguments::Elab;
use super::{Outcome, Run, is_dash, usage};
use crate::diagnostics::codes::io_error;
use crate::files::Staged;
use crate::ir::Program;
use crate::{Arena, Source, Span, Status};

impl Run<'_> {
    pub(super) fn elab(&mut self, Elab { file, output, own }: &Elab) -> Outcome {
        let output = output.as_deref().filter(|&output| !is_dash(output));
        if let Some(output) = output.filter(|output| is_input(output, file)) {
            return Err(usage(format!("the output `{}` is the input file", output.display())));
        }
        let Some(source) = self.read(file) else { return Ok(()) };
        let core = self.with_report(&source, |run, arena, report| {
            run.record_goals(arena, report);
            run.report_aside(arena, &source, report);
            let checked =
                report.checked.as_ref().filter(|_| report.status() == Status::Accepted)?;
            Some(if *own {
                own_part(arena, checked.program())
            } else {
                arena.write_program(checked.program())
            })
        });
        let mut imported = source.imported_files().filter_map(Source::path);
        if let Some(output) = output.filter(|output| imported.any(|path| is_input(output, path))) {
            return Err(usage(format!("the output `{}` is an imported file", output.display())));
        }
        match (core, output.filter(|output| !is_standard_output(output))) {
            (None, _) => {}
            (Some(core), None) => self.document("core", &core),
            (Some(core), Some(output)) => {
                save(output, &core).map_err(|error| io_error("write", output, &error))?;
            }
        }
        Ok(())
    }
}

/// The declarations that have a place in the source. Alone they are not Core, and so they lose the
/// line that would say so.
fn own_part<'a>(arena: Arena<'a>, program: &Program<'a>) -> String {
    let mut own = program.clone();
    own.declarations.retain(|declaration| declaration.span() != Span::NONE);
    let text = arena.write_program(&own);
    text.split_once("\n\n").map(|(_, declarations)| declarations.to_owned()).unwrap_or_default()
}

/// Whether `output` is the file that is read, under any name.
fn is_input(output: &Path, input: &Path) -> bool {
    if is_dash(input) {
        is_same_file(output, Handle::stdin)
    } else {
        input.is_file() && is_same_file(output, || Handle::from_path(input))
    }
}

/// Whether `/dev/stdout` or the like names a file that the shell has opened, and so must stay.
fn is_standard_output(output: &Path) -> bool {
    output == Path::new("/dev/stdout") || is_same_file(output, Handle::stdout)
}

/// Only regular files are compared, as opening a named pipe would wait for its other end.
fn is_same_file(path: &Path, other: impl FnOnce() -> io::Result<Handle>) -> bool {
    path.is_file() && matches!((Handle::from_path(path), other()), (Ok(a), Ok(b)) if a == b)
}

/// A file is replaced in one step. A device or a pipe cannot be, so it is written to.
fn save(path: &Path, text: &str) -> io::Result<()> {
    if path.exists() && !path.is_file() {
        match OpenOptions::new().write(true).open(path)?.write_all(text.as_bytes()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => result,
        }
    } else {
        Staged::new(path, text)?.commit()
    }
}
