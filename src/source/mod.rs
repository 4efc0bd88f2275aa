//! Input: a name, a language and decoded text. Every file that coax reads comes through here.

mod decode;
mod imports;
mod language;
mod lines;
mod literate;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use coax_core_ir::Span;
use coax_core_ir::limits::MAX_INPUT_BYTES;
use coax_elaborator::Diagnostic;

use decode::Decoded;
pub(crate) use imports::{FilesOf, root_folder};
use imports::{Imports, Key};
pub use language::Language;
use lines::Lines;
pub use lines::Position;

use crate::diagnostics::codes::{self, io_error};

/// Text to check, with the name that reports call it by, and the modules that it imports.
///
/// A source that was read from a file finds its imports beside that file. One in memory is given
/// them:
///
/// ```
/// use coax::{Arena, Language, Options, Source, Status, Storage};
///
/// let module = |name, text| Source::new(name, Language::Haskell, text);
/// let source = module("Main.hs", "import Size\nmain = print (size :: Bool)")
///     .with_module("Size", module("Size.hs", "module Size where\nsize = 'x'"));
/// let storage = Storage::new();
/// let report = coax::check(Arena::new(&storage), &source, &Options::default());
///
/// assert_eq!(report.status(), Status::Rejected);
/// assert_eq!(source.file_of(report.diagnostics[0].span).name(), "Main.hs");
/// ```
///
/// Each file is read once, and kept, so that the spans of a report can be shown later.
#[derive(Debug)]
pub struct Source {
    name: String,
    language: Language,
    text: String,
    /// The text without its prose, if it is literate.
    code: Option<String>,
    /// Why the text must not be handed to a reader, with a span that indexes it.
    fault: Option<Diagnostic>,
    lines: OnceLock<Lines>,
    /// The file that it was read from.
    path: Option<PathBuf>,
    /// The offset that stands for its first byte in spans. Only an imported file's is not 0.
    start: u32,
    imports: Imports,
}

impl Source {
    /// Text that is already in memory. A byte-order mark is dropped, and line ends become `\n`.
    pub fn new(name: impl Into<String>, language: Language, text: impl Into<String>) -> Source {
        let text = decode::tidy(text.into());
        Source::decoded(name.into(), language, Decoded { text, guesses: Vec::new() })
    }

    fn decoded(name: String, language: Language, Decoded { text, guesses }: Decoded) -> Source {
        let literate =
            (language == Language::LiterateHaskell).then(|| literate::extract_code(&text));
        let (code, fault) = literate.map_or((None, None), |(code, fault)| (Some(code), fault));
        let fault = fault.or_else(|| decode::misencoded(code.as_ref().unwrap_or(&text), &guesses));
        let (lines, imports) = Default::default();
        Source { name, language, text, code, fault, lines, path: None, start: 0, imports }
    }

    /// Makes `module` what `import name` means, or what `#include "name"` includes.
    pub fn with_module(self, name: impl Into<String>, module: Source) -> Source {
        self.add_file(Key::Module(name.into()), module);
        self
    }

    /// Adds folders in which imports are looked for, ahead of the source's own, as `-i` does.
    pub fn searching(mut self, folders: impl IntoIterator<Item = impl Into<PathBuf>>) -> Source {
        self.imports.folders.extend(folders.into_iter().map(Into::into));
        self
    }

    /// Reads a file whose extension tells its language: `.hs`, `.lhs`, `.eqs` or `.fc`.
    ///
    /// # Errors
    ///
    /// The file cannot be read, has another extension, is not text, or is too large.
    pub fn read(path: impl AsRef<Path>) -> Result<Source, Diagnostic> {
        Source::read_as(path.as_ref(), None)
    }

    /// Reads a stream. Unless `language` is given, it is [guessed](Language::guess) from the text.
    ///
    /// The bytes are UTF-8 or UTF-16, with or without a byte-order mark. Comments may be Latin-1.
    ///
    /// # Errors
    ///
    /// The stream cannot be read, is not text, or is too large.
    pub fn from_reader(
        name: impl Into<String>,
        language: Option<Language>,
        reader: impl Read,
    ) -> Result<Source, Diagnostic> {
        Source::from_bytes(name.into(), language, read_bounded(reader, 0)?)
    }

    /// Like [`Source::read`], but `language` overrides the extension.
    pub(crate) fn read_as(path: &Path, language: Option<Language>) -> Result<Source, Diagnostic> {
        let unreadable = |error| io_error("read", path, &error);
        let metadata = path.metadata().map_err(unreadable)?;
        if metadata.is_dir() {
            return Err(unreadable(io::Error::other("it is a folder, and a file is needed")));
        }
        // A pipe has no extension to go by.
        let language = match language {
            None if metadata.is_file() => Some(Language::of_file(path)?),
            given => given,
        };
        let bytes = read_bounded(File::open(path).map_err(unreadable)?, metadata.len())?;
        let source = Source::from_bytes(path.display().to_string(), language, bytes)?;
        Ok(Source { path: Some(path.to_owned()), ..source })
    }

    fn from_bytes(
        name: String,
        language: Option<Language>,
        bytes: Vec<u8>,
    ) -> Result<Source, Diagnostic> {
        let decoded = decode::decode(bytes)?;
        let language = language.unwrap_or_else(|| Language::guess(&decoded.text));
        Ok(Source::decoded(name, language, decoded))
    }

    /// What reports call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file that it was read from.
    pub(crate) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// What it is written in.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The decoded text, which a [`Span`] in a report indexes unless it is in an imported file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What a reader gets. Each of its bytes has the offset that it has in the text.
    pub(crate) fn code(&self) -> &str {
        self.code.as_ref().unwrap_or(&self.text)
    }

    /// The imported or included file in which `span` starts, or else this one.
    pub fn file_of(&self, span: Span) -> &Source {
        let imported = || self.imports.containing(span.start).filter(|_| span != Span::NONE);
        if self.range(span).is_some() { self } else { imported().unwrap_or(self) }
    }

    /// The line and column at which `span` starts in [its file](Source::file_of), if it has one.
    pub fn position(&self, span: Span) -> Option<Position> {
        let file = self.file_of(span);
        file.range(span).map(|range| file.lines().position(&file.text, range.start))
    }

    /// The bytes of `span`, if it starts in this very file.
    pub(crate) fn range(&self, span: Span) -> Option<std::ops::Range<usize>> {
        let start = span.start.checked_sub(self.start)? as usize;
        // A declaration may start in one file and end in another that it includes.
        let end = (span.end.checked_sub(self.start)? as usize).min(self.text.len());
        self.text.get(start..end).map(|_| start..end)
    }

    /// The text at `span`, in whichever file that is.
    pub(crate) fn text_at(&self, span: Span) -> Option<&str> {
        let file = self.file_of(span);
        Some(&file.text[file.range(span)?])
    }

    /// The files that have been imported or included so far.
    pub(crate) fn imported_files(&self) -> impl Iterator<Item = &Source> {
        self.imports.iter()
    }

    /// The bytes of the line that holds `offset`, without its line end.
    pub(crate) fn line_around(&self, offset: usize) -> std::ops::Range<usize> {
        self.lines().around(&self.text, offset)
    }

    /// Why the text must not be handed to a reader, if anything is amiss.
    pub(crate) fn fault(&self) -> Option<Diagnostic> {
        if self.text.len() > MAX_INPUT_BYTES {
            return Some(too_large());
        }
        self.fault.clone()
    }

    fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(&self.text))
    }
}

/// Reads to the end, but never much past the limit.
fn read_bounded(reader: impl Read, expected_size: u64) -> Result<Vec<u8>, Diagnostic> {
    let limit = MAX_INPUT_BYTES as u64;
    if expected_size > limit {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(expected_size as usize);
    reader.take(limit + 1).read_to_end(&mut bytes).map_err(|error| {
        Diagnostic::new(codes::IO, Span::NONE, format!("cannot read the input: {error}"))
    })?;
    if bytes.len() > MAX_INPUT_BYTES { Err(too_large()) } else { Ok(bytes) }
}

fn too_large() -> Diagnostic {
    let message = format!("the input is larger than the limit of {} MiB", MAX_INPUT_BYTES >> 20);
    Diagnostic::new(codes::TOO_LARGE, Span::NONE, message)
}
