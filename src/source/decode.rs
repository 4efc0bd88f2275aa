//! Turns the bytes of a file into text with `\n` line ends, however an editor saved them.

use coax_core_ir::Span;
use coax_elaborator::Diagnostic;

use crate::diagnostics::codes::ENCODING;

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// What old Windows tools append to a text file.
const END_OF_FILE_MARK: char = '\u{1A}';

const SYMBOLS: &[u8] = b"!#$%&*+./<=>?@\\^|-~:";

pub(super) struct Decoded {
    pub(super) text: String,
    /// Where bytes that were not UTF-8 have been read as Latin-1.
    pub(super) guesses: Vec<usize>,
}

pub(super) fn decode(bytes: Vec<u8>) -> Result<Decoded, Diagnostic> {
    let decoded = match utf16_byte_order(&bytes) {
        Some(unit) => Decoded { text: tidy(from_utf16(&bytes, unit)?), guesses: Vec::new() },
        None => match String::from_utf8(bytes) {
            Ok(text) => Decoded { text: tidy(text), guesses: Vec::new() },
            Err(error) => from_mixed(error.as_bytes()),
        },
    };
    match decoded.text.split_once('\0') {
        Some((before, _)) => {
            let line = before.matches('\n').count() + 1;
            Err(not_text().note(format!("line {line} holds a NUL character")))
        }
        None => Ok(decoded),
    }
}

/// Drops the marks at either end, and makes every line end `\n`.
pub(super) fn tidy(text: String) -> String {
    let trimmed = text.trim_start_matches(BYTE_ORDER_MARK).trim_end_matches(END_OF_FILE_MARK);
    if trimmed.contains('\r') {
        trimmed.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else if trimmed.len() < text.len() {
        trimmed.to_owned()
    } else {
        text
    }
}

/// The error for the first of `guesses` that is outside the comments of `code`. In a literate file,
/// prose has become spaces by now.
pub(super) fn misencoded(code: &str, guesses: &[usize]) -> Option<Diagnostic> {
    let mut scanner = Comments { text: code.as_bytes(), offset: 0 };
    let mut in_code = guesses.iter().filter(|&&offset| code.as_bytes()[offset] != b' ');
    let start = *in_code.find(|&&offset| !scanner.cover(offset))? as u32;
    let error =
        Diagnostic::new(ENCODING, Span::new(start, start + 2), "this character is not UTF-8");
    Some(error.note("only comments may be in another encoding; save the file as UTF-8"))
}

fn not_text() -> Diagnostic {
    Diagnostic::new(ENCODING, Span::NONE, "the input is not text in UTF-8 or UTF-16")
}

/// How to read a code unit, if the bytes are UTF-16. With no mark, the zero halves of ASCII tell.
fn utf16_byte_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let zeros_at = |half: usize| bytes.chunks_exact(2).take(512).filter(|u| u[half] == 0).count();
    let (first, second) = (zeros_at(0), zeros_at(1));
    let many = (bytes.len() / 2).min(512) / 3;
    match bytes {
        [0xFF, 0xFE, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => Some(u16::from_be_bytes),
        _ if second > many.max(first) => Some(u16::from_le_bytes),
        _ if first > many.max(second) => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Diagnostic> {
    let (pairs, []) = bytes.as_chunks() else { return Err(not_text()) };
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    characters.collect::<Result<_, _>>().map_err(|_| not_text())
}

/// Reads each byte that is not UTF-8 as Latin-1. That is a guess, so only a comment may need it.
fn from_mixed(bytes: &[u8]) -> Decoded {
    let mut text = String::with_capacity(bytes.len());
    let mut guesses = Vec::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(&tidy(chunk.valid().to_owned()));
        for &byte in chunk.invalid() {
            guesses.push(text.len());
            text.push(char::from(byte));
        }
    }
    Decoded { text, guesses }
}

/// Just enough of a lexer to tell comments from the rest, in all three languages.
struct Comments<'t> {
    text: &'t [u8],
    /// The end of the last piece scanned.
    offset: usize,
}

impl Comments<'_> {
    /// Whether `target` is in a comment. Targets come in order, up to the first that is not.
    fn cover(&mut self, target: usize) -> bool {
        let mut is_comment = true;
        while self.offset <= target {
            let rest = &self.text[self.offset..];
            let symbol = &rest[..rest.iter().take_while(|byte| SYMBOLS.contains(byte)).count()];
            // More symbols beside the dashes make an operator, such as `-->` or `|--`.
            let is_dashes = symbol.len() > 1
                && symbol.iter().all(|&byte| byte == b'-')
                && !starts_with_wide_symbol(&rest[symbol.len()..]);
            is_comment = is_dashes || rest.starts_with(b"{-");
            self.offset += match rest {
                _ if is_dashes => rest.iter().take_while(|&&byte| byte != b'\n').count(),
                [b'{', b'-', ..] => block_comment_length(rest),
                [b'"', ..] => string_length(rest),
                [b'\'', b'"', b'\'', ..] => 3,
                [b'\'', b'\\', b'"', b'\'', ..] => 4,
                _ => symbol.len().max(1),
            };
        }
        is_comment
    }
}

/// Whether an arrow or a mathematical sign comes first. What was Latin-1 has only two bytes.
fn starts_with_wide_symbol(text: &[u8]) -> bool {
    matches!(text, [0xE2, 0x86..=0xAF, ..])
}

fn block_comment_length(text: &[u8]) -> usize {
    let (mut length, mut depth) = (2, 1_usize);
    while depth > 0 && length < text.len() {
        (length, depth) = match text[length..] {
            [b'{', b'-', ..] => (length + 2, depth + 1),
            [b'-', b'}', ..] => (length + 2, depth - 1),
            _ => (length + 1, depth),
        };
    }
    length
}

fn string_length(text: &[u8]) -> usize {
    let mut length = 1;
    loop {
        match text.get(length) {
            // A gap, which may run over lines, ends at the next backslash.
            Some(b'\\') if text.get(length + 1).is_some_and(u8::is_ascii_whitespace) => {
                length +=
                    2 + text[length + 1..].iter().take_while(|it| it.is_ascii_whitespace()).count();
            }
            Some(b'\\') => length += 2,
            Some(b'"' | b'\n') | None => return length + 1,
            Some(_) => length += 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text_of(bytes: impl Into<Vec<u8>>) -> String {
        let decoded = decode(bytes.into()).unwrap();
        assert_eq!(misencoded(&decoded.text, &decoded.guesses), None);
        decoded.text
    }

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        let clean = "λ = 'x' -- 𝒳\ny = ()\n";
        for mark in ["", "\u{FEFF}"] {
            for line_end in ["\n", "\r\n", "\r"] {
                let saved = format!("{mark}{}", clean.replace('\n', line_end));
                assert_eq!(text_of(saved.as_bytes()), clean);
                for bytes_of in [u16::to_le_bytes, u16::to_be_bytes] {
                    let bytes: Vec<u8> = saved.encode_utf16().flat_map(bytes_of).collect();
                    assert_eq!(text_of(bytes), clean);
                }
            }
        }
    }

    #[test]
    fn comments_may_be_latin_1() {
        assert_eq!(text_of(*b"x = '\"' -- caf\xE9 \xE9\r\n"), "x = '\"' -- café é\n");
        assert_eq!(text_of(*b"{- {- -}\n\xFC -} x"), "{- {- -}\nü -} x");
    }

    #[test]
    fn latin_1_elsewhere_is_not_guessed() {
        let place = |bytes: &[u8]| {
            let Decoded { text, guesses } = decode(bytes.to_vec()).unwrap();
            misencoded(&text, &guesses).map(|error| error.span.start)
        };
        assert_eq!(place(b"x = \"-- \xE9\""), Some(8));
        assert_eq!(place(b"-- \xE9\n{- -} caf\xE9"), Some(15));
        assert_eq!(place(b"x = a --> \"\xE9\""), Some(11));
        assert_eq!(place(b"x = a |-- \"\xE9\""), Some(11));
        assert_eq!(place(b"x = \"a\\\n \\ -- \xE9\""), Some(14));
        assert_eq!(place(b"x = '\\\"' --- \xE9"), None);
    }

    #[test]
    fn binary_files_are_refused() {
        for bytes in [&b"\x7FELF\x02\x01\x01\0\0\0\0\0"[..], b"\xFF\xFEa\0b", b"\xFF\xFE\0\xD8"] {
            assert!(decode(bytes.to_vec()).is_err_and(|error| error.message == not_text().message));
        }
    }
}
