//! Cuts text as a traditional C preprocessor does, which knows nothing of Haskell.
//!
//! A quotation that is not closed ends with its line. So, as with GHC, a macro is not expanded
//! after a lone `'` on its line.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    /// A name or a number.
    Word,
    Quoted,
    /// `/* … */`, or a backslash with the line end after it.
    Dropped,
    /// A `/*` that is never closed.
    OpenComment,
    LineEnd,
    /// Any other character.
    Other,
}

/// The piece that `text` starts with, and its length.
pub(super) fn next_piece(text: &str) -> Option<(Piece, usize)> {
    let first = text.chars().next()?;
    Some(match first {
        '\n' => (Piece::LineEnd, 1),
        '\\' if text.starts_with("\\\n") => (Piece::Dropped, 2),
        '/' if text.starts_with("/*") => match text[2..].find("*/") {
            Some(inside) => (Piece::Dropped, inside + 4),
            None => (Piece::OpenComment, text.len()),
        },
        '"' | '\'' => (Piece::Quoted, quotation_length(text.as_bytes())),
        _ if is_in_word(first) => {
            (Piece::Word, text.find(|it| !is_in_word(it)).unwrap_or(text.len()))
        }
        _ => (Piece::Other, first.len_utf8()),
    })
}

/// The pieces of `text`.
pub(super) fn pieces(mut text: &str) -> impl Iterator<Item = (Piece, &str)> {
    std::iter::from_fn(move || {
        let (piece, length) = next_piece(text)?;
        let (own, rest) = text.split_at(length);
        text = rest;
        Some((piece, own))
    })
}

/// The first line of `text` with those that continue it and without comments, and its length in
/// `text`, line end included.
pub(super) fn logical_line(text: &str) -> (String, usize) {
    let (mut line, mut length) = (String::new(), 0);
    for (piece, own) in pieces(text) {
        length += own.len();
        match piece {
            Piece::LineEnd => break,
            Piece::Dropped if own.starts_with('\\') => {}
            // An empty comment stays, since in a macro it ends a parameter's name: `a/**/b`.
            Piece::Dropped | Piece::OpenComment => line.push_str("/**/"),
            Piece::Quoted => line.push_str(&own.replace("\\\n", "")),
            Piece::Word | Piece::Other => line.push_str(own),
        }
    }
    (line, length)
}

pub(super) fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn quotation_length(text: &[u8]) -> usize {
    let mut length = 1;
    loop {
        match text.get(length) {
            None | Some(b'\n') => return length.min(text.len()),
            Some(b'\\') => length += 2,
            Some(&mark) if mark == text[0] => return length + 1,
            Some(_) => length += 1,
        }
    }
}
