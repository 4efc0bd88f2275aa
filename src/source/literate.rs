//! Literate Haskell: code is on lines that start with `>`, or between `\begin{code}` and
//! `\end{code}`.
//!
//! Everything else becomes spaces, byte for byte, so that each offset is that of the file.

use coax_core_ir::Span;
use coax_elaborator::Diagnostic;

use crate::diagnostics::codes::LITERATE;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    Blank,
    Prose,
    /// After `>`.
    Marked,
    /// Inside a block, or meant for the preprocessor.
    Code,
    Delimiter,
}

/// The code of `text`, and its first fault.
pub(super) fn extract_code(text: &str) -> (String, Option<Diagnostic>) {
    let mut code = String::with_capacity(text.len());
    let (mut open_block, mut previous, mut fault) = (None, Line::Blank, None);
    let mut has_code = false;
    for line in text.split_inclusive('\n') {
        let content = line.strip_suffix('\n').unwrap_or(line);
        let span = Span::new(code.len() as u32, (code.len() + content.len()) as u32);
        let mut refuse = |message| {
            fault.get_or_insert(Diagnostic::new(LITERATE, span, message));
        };
        let sort = match content.trim() {
            _ if open_block.is_some() && content.starts_with("\\end{code}") => {
                open_block = None;
                Line::Delimiter
            }
            _ if open_block.is_some() => Line::Code,
            "\\begin{code}" => {
                (open_block, has_code) = (Some(span), true);
                Line::Delimiter
            }
            "\\end{code}" => {
                refuse("this `\\end{code}` has no `\\begin{code}`");
                Line::Delimiter
            }
            "" => Line::Blank,
            _ if content.starts_with('>') => Line::Marked,
            _ if is_directive(content) => Line::Code,
            _ if content.starts_with('#') => Line::Blank,
            _ => Line::Prose,
        };
        if matches!((previous, sort), (Line::Prose, Line::Marked) | (Line::Marked, Line::Prose)) {
            refuse("a blank line must stand between text and code that is marked with `>`");
        }
        let blanked = match sort {
            Line::Code => 0,
            Line::Marked => 1,
            Line::Blank | Line::Prose | Line::Delimiter => content.len(),
        };
        code.extend(std::iter::repeat_n(' ', blanked));
        code.push_str(&line[blanked..]);
        has_code |= sort == Line::Marked;
        previous = sort;
    }
    let error = |span, message| Diagnostic::new(LITERATE, span, message);
    let unclosed = open_block.map(|span| error(span, "this is never closed by `\\end{code}`"));
    let empty = (!has_code).then(|| {
        error(Span::new(0, 0), "this literate file has no code")
            .note("start each line of code with `>`, or put it after `\\begin{code}`")
    });
    (code, fault.or(unclosed).or(empty))
}

/// Other lines that start with `#` are headings, or the `#!` of a script.
fn is_directive(line: &str) -> bool {
    let name = line.strip_prefix('#').and_then(|rest| rest.split_whitespace().next());
    matches!(
        name,
        Some(
            "if" | "ifdef"
                | "ifndef"
                | "elif"
                | "else"
                | "endif"
                | "define"
                | "undef"
                | "include"
                | "error"
        )
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_styles_keep_their_offsets() {
        let text = "é\n\n> x = 1\n\n\\begin{code}\n  y = 2\n\\end{code}\nz";
        let blank = |width| " ".repeat(width);
        let code = format!("  \n\n  x = 1\n\n{}\n  y = 2\n{}\n ", blank(12), blank(10));
        assert_eq!(extract_code(text), (code, None));
    }

    #[test]
    fn faults_are_at_their_lines() {
        let place = |text| extract_code(text).1.map(|fault| fault.span.start);
        assert_eq!(place("text\n> x = 1"), Some(5));
        assert_eq!(place("> x = 1\ntext"), Some(8));
        assert_eq!(place("\n\\begin{code}\nx = 1"), Some(1));
        assert_eq!(place("> x = 1\n\n\\end{code}"), Some(9));
        assert_eq!(place("x = 1"), Some(0));
    }
}
