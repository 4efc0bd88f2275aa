//! A rough lexer, for finding names in the library's text. The build script shares it.

/// The identifiers and operators of a text.
pub(super) fn words(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let bytes = text.as_bytes();
        let start = bytes.iter().position(|&byte| letter_class(byte) != LetterClass::Separator)?;
        let class = letter_class(bytes[start]);
        let length = bytes[start..].iter().take_while(|&&byte| letter_class(byte) == class).count();
        let has_hash = class == LetterClass::Identifier && bytes.get(start + length) == Some(&b'#');
        let (word, rest) = text[start..].split_at(length + usize::from(has_hash));
        text = rest;
        Some(word)
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LetterClass {
    Identifier,
    Symbol,
    Separator,
}

fn letter_class(byte: u8) -> LetterClass {
    match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'\'' | 0x80.. => LetterClass::Identifier,
        ..=b' ' | b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b'`' | b'"' => {
            LetterClass::Separator
        }
        _ => LetterClass::Symbol,
    }
}

/// The first bytes of a word as one number, which sorts as they do.
pub(crate) fn prefix(word: &str) -> u64 {
    let bytes = word.bytes().take(size_of::<u64>()).zip((0..u64::BITS).step_by(8).rev());
    bytes.fold(0, |prefix, (byte, shift)| prefix | u64::from(byte) << shift)
}

/// The size of the filter that tells at once of most names that the library does not have them.
pub(crate) const FILTER_BYTES: usize = 4096;

/// The byte of that filter, and the bit of it, that is set for a word with this [`prefix`].
pub(crate) fn place_in_filter(prefix: u64) -> (usize, u8) {
    let hash = (prefix ^ prefix >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 48;
    (hash as usize / 8 % FILTER_BYTES, 1 << (hash % 8))
}
