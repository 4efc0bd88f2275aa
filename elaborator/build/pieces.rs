//! Cuts a module of the library into pieces without parsing it: a declaration starts at column 0.

use crate::words::words;

pub(crate) struct Module {
    pub(crate) name: String,
    /// The pragmas, the export list and the imports.
    pub(crate) header: String,
    /// Each is one declaration, or a signature together with its definition.
    pub(crate) pieces: Vec<String>,
}

impl Module {
    pub(crate) fn new(name: String, source: &str) -> Module {
        let mut module = Module { name, header: String::new(), pieces: Vec::new() };
        let mut is_past_name = false;
        for line in source.lines().filter(|line| !without_comment(line).trim().is_empty()) {
            if is_past_name && starts_piece(line) {
                module.pieces.push(String::new());
            }
            is_past_name |= line.starts_with("module");
            module.pieces.last_mut().unwrap_or(&mut module.header).extend([line, "\n"]);
        }
        assert!(is_past_name, "the library's `{}` has no header", module.name);
        module
    }
}

/// Whether a line starts a declaration, as opposed to going on with one or with a value's clauses.
fn starts_piece(line: &str) -> bool {
    if !line.starts_with(|first: char| first.is_ascii_lowercase() || first == '(') {
        return false;
    }
    let leading: Vec<_> = words(line).take(3).collect();
    match leading[..] {
        ["class" | "data" | "deriving" | "foreign" | "instance" | "newtype" | "type", ..]
        | [_, "::", ..]
        | ["pattern", _, "::"] => true,
        [first, ..] => is_fixity(first),
        [] => false,
    }
}

pub(crate) fn is_fixity(keyword: &str) -> bool {
    matches!(keyword, "infix" | "infixl" | "infixr")
}

pub(crate) fn without_comment(line: &str) -> &str {
    let is_dashes = |word: &&str| word.len() > 1 && word.bytes().all(|byte| byte == b'-');
    words(line).find(is_dashes).map_or(line, |dashes| &line[..offset_in(line, dashes)])
}

/// Where `part`, which is a slice of `text`, starts.
pub(crate) fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}
