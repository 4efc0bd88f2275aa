//! The source that a page shows: the input, and below it each other file that a proof cites.

use std::ops::Range;

use coax_core_ir::Span;
use rustc_hash::FxHashMap;

use crate::Source;

pub(super) struct Files<'s> {
    source: &'s Source,
    pub(super) text: String,
    /// A line for each line of the text.
    pub(super) numbers: String,
    /// Where each file starts in the text, by its name.
    starts: FxHashMap<&'s str, usize>,
}

impl<'s> Files<'s> {
    pub(super) fn new(source: &'s Source) -> Files<'s> {
        let (text, numbers) = (source.text().to_owned(), line_numbers(source.text()));
        Files { source, text, numbers, starts: [(source.name(), 0)].into_iter().collect() }
    }

    /// The bytes of `span` in the text, to which this may add its file.
    pub(super) fn range(&mut self, span: Span) -> Option<Range<usize>> {
        let file = self.source.file_of(span);
        let own = file.range(span)?;
        let start = *self.starts.entry(file.name()).or_insert_with(|| {
            let line_end = if self.text.ends_with('\n') { "" } else { "\n" };
            let name = file.name().escape_debug();
            self.text += &format!("{line_end}\n──── {name} ────\n\n{}", file.text());
            self.numbers += &format!("\n\n\n{}", line_numbers(file.text()));
            self.text.len() - file.text().len()
        });
        Some(start + own.start..start + own.end)
    }
}

pub(super) fn line_numbers(text: &str) -> String {
    (1..=text.lines().count()).map(|number| format!("{number}\n")).collect()
}
