//! Where the text that the parser reads stands among the files of a program.

use coax_core_ir::Span;

use crate::Diagnostic;

#[derive(Clone, Copy)]
pub(super) enum Places<'p> {
    /// It is a file, whose first byte has this offset.
    From(u32),
    /// The preprocessor has made it.
    Patched(&'p Patchwork),
    /// It is the library's.
    Nowhere,
}

impl Places<'_> {
    /// The text is the input itself.
    pub(super) const OWN: Self = Places::From(0);

    /// The place of these bytes of the text.
    #[inline]
    pub(super) fn of(self, bytes: Span) -> Span {
        match self {
            Places::From(start) => Span::new(start + bytes.start, start + bytes.end),
            Places::Patched(patchwork) => patchwork.place_of(bytes),
            Places::Nowhere => Span::NONE,
        }
    }

    /// Moves an error whose spans are bytes of the text.
    pub(super) fn move_error(self, mut error: Diagnostic) -> Diagnostic {
        let spans = error.labels.iter_mut().map(|(span, _)| span).chain([&mut error.span]);
        spans.filter(|span| **span != Span::NONE).for_each(|span| *span = self.of(*span));
        error
    }
}

/// Text that is put together from parts of files, and knows where each part came from.
#[derive(Default)]
pub(super) struct Patchwork {
    pub(super) text: String,
    patches: Vec<Patch>,
}

struct Patch {
    /// Where it starts in the text.
    start: u32,
    source: Span,
    /// If not, it is what a macro made, and each of its bytes has the place of the whole call.
    is_copy: bool,
}

impl Patchwork {
    /// Adds text that stands at the offset `from`.
    pub(super) fn copy(&mut self, text: &str, from: u32) {
        let source = Span::new(from, from + text.len() as u32);
        match self.patches.last_mut() {
            Some(last) if last.is_copy && last.source.end == from => last.source.end = source.end,
            _ => self.patches.push(Patch { start: self.text.len() as u32, source, is_copy: true }),
        }
        self.text.push_str(text);
    }

    /// Adds text in place of what stands at `source`.
    pub(super) fn replace(&mut self, text: &str, source: Span) {
        self.patches.push(Patch { start: self.text.len() as u32, source, is_copy: false });
        self.text.push_str(text);
    }

    fn place_of(&self, bytes: Span) -> Span {
        let first = self.place_of_byte(bytes.start);
        if bytes.end <= bytes.start {
            return Span::new(first.start, first.start);
        }
        // The last byte may be in an earlier file than the first.
        Span::new(first.start, self.place_of_byte(bytes.end - 1).end.max(first.end))
    }

    fn place_of_byte(&self, offset: u32) -> Span {
        let patch = &self.patches[self.patches.partition_point(|patch| patch.start <= offset) - 1];
        let start = patch.source.start + (offset - patch.start);
        if patch.is_copy { Span::new(start, start + 1) } else { patch.source }
    }
}
