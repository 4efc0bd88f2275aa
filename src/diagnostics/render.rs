//! Shows diagnostics with `ariadne`, and keeps each report short whatever the source looks like.
//!
//! A span is marked on its first line only. Where a line is too long to draw, the report lists
//! its places, each with an excerpt.

use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt::{Debug, Display, Write};
use std::ops::Range;

use ariadne::{Config, Fmt, IndexType, Label, Report, ReportKind};
use coax_core_ir::Span;
use coax_elaborator::Diagnostic;
use rustc_hash::FxHashMap;

use crate::Source;

/// The longest line that is drawn, in bytes.
const LONGEST_LINE: usize = 400;

/// The most characters of an excerpt.
const LONGEST_EXCERPT: usize = 60;

/// The most labels of one report.
const MOST_LABELS: usize = 12;

/// Whether text for a terminal is coloured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Color {
    /// It has no escape sequences.
    #[default]
    Plain,
    /// It has ANSI colours.
    Ansi,
}

impl Color {
    /// `text` in the given colour, if there are colours.
    pub(crate) fn paint(self, text: impl Display, color: ariadne::Color) -> String {
        text.fg((self == Color::Ansi).then_some(color)).to_string()
    }
}

/// Shows the diagnostics of one source to people.
pub struct Renderer<'s> {
    source: &'s Source,
    color: Color,
    drawable: RefCell<Drawable<'s>>,
}

/// The files that have been drawn, by name, as `ariadne` wants them.
#[derive(Default)]
struct Drawable<'s>(FxHashMap<&'s str, ariadne::Source<Cow<'s, str>>>);

impl<'s> ariadne::Cache<&'s str> for Drawable<'s> {
    type Storage = Cow<'s, str>;

    fn fetch(&mut self, name: &&'s str) -> Result<&ariadne::Source<Cow<'s, str>>, impl Debug> {
        self.0.get(name).ok_or("each file is added before it is drawn")
    }

    fn display<'n>(&self, name: &'n &'s str) -> Option<impl Display + 'n> {
        Some(name)
    }
}

impl<'s> Renderer<'s> {
    /// A renderer for diagnostics whose spans are in `source`, or in the files that it imports.
    pub fn new(source: &'s Source, color: Color) -> Renderer<'s> {
        Renderer { source, color, drawable: RefCell::default() }
    }

    /// The report for one diagnostic: its message, the lines that it points at, and its notes.
    pub fn render(&self, diagnostic: &Diagnostic) -> String {
        if self.source.text_at(diagnostic.span).is_none() {
            return render_unplaced(self.source.name(), diagnostic, self.color);
        }
        let marks = self.marks(diagnostic);
        let is_short = |mark: &Mark| mark.file.line_around(mark.bytes.start).len() <= LONGEST_LINE;
        if marks.iter().all(is_short) {
            self.drawn(diagnostic, &marks)
        } else {
            self.listed(diagnostic, &marks)
        }
    }

    /// The places to point at, the diagnostic's own first.
    fn marks<'d>(&self, diagnostic: &'d Diagnostic) -> Vec<Mark<'s, 'd>> {
        let mut places: Vec<_> =
            diagnostic.labels.iter().map(|(span, remark)| (*span, remark.as_str())).collect();
        match places.iter().position(|&(span, _)| span == diagnostic.span) {
            Some(own) => places[..=own].rotate_right(1),
            None => places.insert(0, (diagnostic.span, "here")),
        }
        let marks = places.into_iter().filter_map(|(span, remark)| {
            let file = self.source.file_of(span);
            let Range { start, end } = file.range(span)?;
            Some(Mark { file, span, bytes: start..end.min(file.line_around(start).end), remark })
        });
        marks.take(MOST_LABELS).collect()
    }

    fn drawn(&self, diagnostic: &Diagnostic, marks: &[Mark<'s, '_>]) -> String {
        let place = |mark: &Mark<'s, '_>| (mark.file.name(), mark.bytes.clone());
        let drawable = &mut *self.drawable.borrow_mut();
        let config = Config::new()
            .with_color(self.color == Color::Ansi)
            .with_index_type(IndexType::Byte)
            .with_tab_width(8);
        let (kind, accent) = kind_of(diagnostic);
        let mut report = Report::build(kind, place(&marks[0]))
            .with_config(config)
            .with_code(diagnostic.code.name)
            .with_message(&diagnostic.message);
        for (index, mark) in marks.iter().enumerate() {
            drawable
                .0
                .entry(mark.file.name())
                .or_insert_with(|| printable(mark.file.text()).into());
            let color = if index == 0 { accent } else { ariadne::Color::Blue };
            let label = Label::new(place(mark)).with_message(mark.remark);
            // Remarks on one line are listed from the right, so that their arrows do not cross.
            report.add_label(label.with_color(color).with_order(-(mark.bytes.start as i32)));
        }
        report.with_notes(&diagnostic.notes);
        let mut bytes = Vec::new();
        report.finish().write(drawable, &mut bytes).expect("writing to memory succeeds");
        String::from_utf8_lossy(&bytes).lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
    }

    fn listed(&self, diagnostic: &Diagnostic, marks: &[Mark<'s, '_>]) -> String {
        let places = marks.iter().filter_map(|mark| {
            let (name, position) = (mark.file.name(), mark.file.position(mark.span)?);
            let text = excerpt(&mark.file.text()[mark.bytes.clone()]);
            Some(format!("{name}:{position}: `{text}`: {}", mark.remark))
        });
        without_snippet(diagnostic, places, self.color)
    }
}

struct Mark<'s, 'd> {
    file: &'s Source,
    span: Span,
    /// The part of the span that is on its first line.
    bytes: Range<usize>,
    remark: &'d str,
}

/// The report for a diagnostic about the file `name` as a whole, or about no file if that is empty.
pub(crate) fn render_unplaced(name: &str, diagnostic: &Diagnostic, color: Color) -> String {
    let is_named = name.is_empty() || diagnostic.message.contains(name);
    without_snippet(diagnostic, (!is_named).then(|| format!("in {name}")), color)
}

fn without_snippet(
    diagnostic: &Diagnostic,
    places: impl IntoIterator<Item = String>,
    color: Color,
) -> String {
    let (kind, accent) = kind_of(diagnostic);
    let heading = color.paint(format_args!("[{}] {kind}:", diagnostic.code.name), accent);
    let mut text = format!("{heading} {}\n", diagnostic.message);
    let notes = diagnostic.notes.iter().map(|note| format!("Note: {note}"));
    for detail in places.into_iter().chain(notes) {
        let _ = writeln!(text, "   {}", detail.replace('\n', "\n   "));
    }
    text
}

fn kind_of(diagnostic: &Diagnostic) -> (ReportKind<'static>, ariadne::Color) {
    if diagnostic.is_error() {
        (ReportKind::Error, ariadne::Color::Red)
    } else {
        (ReportKind::Warning, ariadne::Color::Yellow)
    }
}

/// The start of some source text, on one line.
pub(crate) fn excerpt(text: &str) -> String {
    let first_line = text.chars().take_while(|&character| character != '\n');
    let start: String = first_line.take(LONGEST_EXCERPT).collect();
    let ellipsis = if start.len() < text.len() { " …" } else { "" };
    format!("{}{ellipsis}", printable(start.trim_end()))
}

/// Replaces what would steer a terminal, or what `ariadne` alone takes for a line end. Each
/// stand-in has as many bytes as the original, so offsets stay right.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let is_troublesome = |character: char| {
        character.is_control() && !matches!(character, '\n' | '\t')
            || matches!(character, '\u{2028}' | '\u{2029}')
    };
    if !text.contains(is_troublesome) {
        return Cow::Borrowed(text);
    }
    let replace = |character: char| match is_troublesome(character) {
        true => [' ', '¤', '\u{FFFD}'][character.len_utf8() - 1],
        false => character,
    };
    text.chars().map(replace).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language;
    use crate::diagnostics::codes::ENCODING;

    fn report_at_x(text: &str) -> String {
        let source = Source::new("a.hs", Language::Haskell, text);
        let start = text.find('x').unwrap() as u32;
        let diagnostic = Diagnostic::new(ENCODING, Span::new(start, start + 1), "wrong");
        Renderer::new(&source, Color::Plain).render(&diagnostic.note("mend it"))
    }

    #[test]
    fn a_long_line_is_not_drawn() {
        let report = report_at_x(&format!("\n{}x", "é".repeat(500_000)));
        let expected = "[encoding] Error: wrong\n   a.hs:2:500001: `x`: here\n   Note: mend it\n";
        assert_eq!(report, expected);
    }

    #[test]
    fn control_characters_neither_shift_lines_nor_reach_the_terminal() {
        let report = report_at_x("\u{C}\u{2028}\n\u{1B}[2J\tλ x");
        assert!(report.contains("a.hs:2:8"), "{report}");
        assert!(!report.contains('\u{1B}'), "{report}");
    }
}
