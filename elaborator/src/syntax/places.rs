//! Where the text that the parser reads stands among the files of a program.

use coax_core_ir::Span;

use crate::Diagnostic;

#[derive(Clone, Copy)]
pub(super) enum Places {
    /// It is a file, whose first byte has this offset.
    From(u32),
    /// It is the library's.
    Nowhere,
}

impl Places {
    /// The text is the input itself.
    pub(super) const OWN: Places = Places::From(0);

    /// The place of these bytes of the text.
    #[inline]
    pub(super) fn of(self, bytes: Span) -> Span {
        match self {
            Places::From(start) => Span::new(start + bytes.start, start + bytes.end),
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
