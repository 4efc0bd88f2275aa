//! How the caller supplies the files that an input imports or includes.

use coax_core_ir::Span;

use crate::Diagnostic;

/// Finds the other files of a program. The `coax` crate does so on disk and in memory.
pub trait Files {
    /// The file that is asked for, if there is one.
    ///
    /// # Errors
    ///
    /// It is there, but cannot be read.
    fn find(&self, request: Request<'_>) -> Result<Option<File<'_>>, Diagnostic>;

    /// The places where [`Files::find`] looks, for the message that says it found nothing.
    fn places(&self, request: Request<'_>) -> Vec<String>;

    /// The name of the file in which `span` starts, and the number of its line.
    fn locate(&self, span: Span) -> (&str, usize);
}

/// What a program asks for.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Request<'r> {
    /// `import name`
    Module {
        /// Such as `Data.Vec`.
        name: &'r str,
        /// The name in the header of the input, which tells how deep in its folders that lies.
        root: Option<&'r str>,
    },
    /// `#include "path"`
    Include {
        /// As it was written.
        path: &'r str,
        /// Where it was written.
        from: Span,
    },
}

impl Request<'_> {
    /// Adds to `error` where the file was looked for.
    pub(crate) fn with_places(self, files: &dyn Files, error: Diagnostic) -> Diagnostic {
        match files.places(self).join("` or `") {
            places if places.is_empty() => error,
            places => {
                error.note(format!("there is no `{places}`; `-iDIR` adds a folder to search"))
            }
        }
    }
}

/// The text of a file, and the offsets that stand for it in spans.
///
/// All files of a program share one range of offsets. The input starts at 0, and each other file
/// after the end of those before it, so a [`Span`] also tells which file it is in.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct File<'f> {
    /// Haskell code.
    pub text: &'f str,
    /// The offset of its first byte.
    pub start: u32,
}

impl<'f> File<'f> {
    /// The file whose first byte has the offset `start`.
    pub fn new(text: &'f str, start: u32) -> File<'f> {
        File { text, start }
    }

    /// The text at a place in this file.
    pub(crate) fn get(self, span: Span) -> Option<&'f str> {
        let local = |offset: u32| offset.checked_sub(self.start).map(|it| it as usize);
        self.text.get(local(span.start)?..local(span.end)?)
    }
}

/// For an input that stands alone.
pub(crate) struct NoFiles;

impl Files for NoFiles {
    fn find(&self, _: Request<'_>) -> Result<Option<File<'_>>, Diagnostic> {
        Ok(None)
    }

    fn places(&self, _: Request<'_>) -> Vec<String> {
        Vec::new()
    }

    fn locate(&self, _: Span) -> (&str, usize) {
        ("", 1)
    }
}
