//! Finds the names that a piece declares, from its words and brackets alone.
//!
//! The parser has the last word once a name is asked for, and a test compares the two.

use crate::pieces::{is_fixity, offset_in, without_comment};
use crate::words::words;

/// What a piece has to do with a name. The elaborator has an enum with the same variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Type,
    Value,
    Remark,
    Instance,
}

#[derive(Clone, Copy)]
struct Word<'t> {
    text: &'t str,
    /// How many parentheses and square brackets are open, apart from those in `(+)`.
    depth: usize,
    starts_line: bool,
    /// It comes after a comma, a semicolon or an opening brace.
    starts_item: bool,
    is_qualifier: bool,
}

pub(crate) fn names(piece: &str) -> Vec<(String, Role)> {
    let all = code_words(piece);
    let texts: Vec<_> = all.iter().map(|word| word.text).collect();
    let mut found = Vec::new();
    let mut add = |role, names: Vec<&str>| found.extend(names.iter().map(|&it| (it.into(), role)));
    match texts[..] {
        ["instance" | "deriving", ..] | ["type", "instance", ..] => {}
        ["data" | "newtype", "instance", ..] => add(Role::Value, constructors_and_fields(&all)),
        ["type", "role", name, ..] | ["type", name, "::", ..] => add(Role::Remark, vec![name]),
        [keyword, _, ref operators @ ..] if is_fixity(keyword) => {
            add(Role::Remark, operators.to_vec());
        }
        ["foreign", _, _, name, ..] | ["pattern", name, "::", ..] => add(Role::Value, vec![name]),
        ["type", ..] | ["data", "family", ..] => add(Role::Type, declared_type(&all)),
        ["data" | "newtype", ..] => {
            add(Role::Type, declared_type(&all));
            add(Role::Value, constructors_and_fields(&all));
        }
        ["class", ..] => {
            add(Role::Type, declared_type(&all));
            for member in all.chunk_by(|_, next| !next.starts_line).skip(1) {
                match member[0].text {
                    "type" | "data" => add(Role::Type, declared_type(member)),
                    "default" => {}
                    _ => add(Role::Value, signed_names(member)),
                }
            }
        }
        _ => add(Role::Value, vec![texts[0]]),
    }
    if matches!(texts[..], ["instance" | "deriving", ..] | [_, "instance" | "role", ..]) {
        let needs = type_constructors(piece, head(&all));
        found.extend(needs.into_iter().map(|name| (name, Role::Instance)));
    }
    found.sort();
    found.dedup();
    found
}

fn code_words(piece: &str) -> Vec<Word<'_>> {
    let (mut all, mut depth, mut starts_item) = (Vec::new(), 0_usize, false);
    for line in piece.lines().map(without_comment) {
        let mut end = 0;
        for text in words(line) {
            let start = offset_in(line, text);
            let (gap, after) = (&line[end..start], &line[start + text.len()..]);
            depth += gap.matches(['(', '[']).count();
            depth = depth.saturating_sub(gap.matches([')', ']']).count());
            let is_alone = gap.ends_with('(') && after.starts_with(')');
            all.push(Word {
                text,
                depth: depth.saturating_sub(usize::from(is_alone)),
                starts_line: end == 0,
                starts_item: std::mem::take(&mut starts_item) || gap.contains([',', ';', '{']),
                is_qualifier: after.starts_with('.') && !after.starts_with(". "),
            });
            end = start + text.len();
        }
        depth += line[end..].matches(['(', '[']).count();
        depth = depth.saturating_sub(line[end..].matches([')', ']']).count());
        starts_item = line[end..].contains([',', ';', '{']);
    }
    all
}

/// The words before the first of `ends` that is outside all brackets.
fn before<'w, 't>(words: &'w [Word<'t>], ends: &[&str]) -> &'w [Word<'t>] {
    let is_end = |word: &Word<'_>| word.depth == 0 && ends.contains(&word.text);
    words.split(is_end).next().unwrap_or_default()
}

fn after_context<'w, 't>(words: &'w [Word<'t>]) -> &'w [Word<'t>] {
    words.rsplit(|word| word.depth == 0 && word.text == "=>").next().unwrap_or_default()
}

/// What stands between a declaration's context and its body.
fn head<'w, 't>(declaration: &'w [Word<'t>]) -> &'w [Word<'t>] {
    // What comes before `instance` in `deriving via T instance` is no part of it.
    let start = declaration.iter().position(|word| word.text == "instance").unwrap_or(0);
    after_context(before(&declaration[start..], &["where", "=", "::", "|"]))
}

/// The `T` of `data T a`, `data a :+: b` or ``data a `T` b``.
fn declared_type<'t>(declaration: &[Word<'t>]) -> Vec<&'t str> {
    let head = head(declaration).iter().filter(|word| !is_variable(word.text));
    head.min_by_key(|word| word.depth).map(|word| word.text).into_iter().collect()
}

fn constructors_and_fields<'t>(declaration: &[Word<'t>]) -> Vec<&'t str> {
    let declaration = before(declaration, &["deriving"]);
    let body = &declaration[before(declaration, &["=", "where"]).len()..];
    let mut names = signed_names(body);
    if let [Word { text: "=", .. }, alternatives @ ..] = body {
        for alternative in alternatives.split(|word| word.depth == 0 && word.text == "|") {
            let outermost = after_context(alternative).iter().filter(|word| word.depth == 0);
            let mut texts = outermost.map(|word| word.text).take_while(|&text| text != "::");
            let operator = texts.clone().find(|text| text.starts_with(':'));
            names.extend(operator.or_else(|| texts.find(|text| is_constructor(text))));
        }
    }
    names
}

/// The `x` and `y` of each `x, y :: t`.
fn signed_names<'t>(words: &[Word<'t>]) -> Vec<&'t str> {
    let mut names = Vec::new();
    let signs = (0..words.len()).filter(|&at| words[at].text == "::" && words[at].depth == 0);
    for sign in signs {
        let is_name = |word: &&Word<'_>| word.depth == 0 && (word.starts_item || word.starts_line);
        for word in words[..sign].iter().rev().take_while(is_name) {
            names.push(word.text);
            if !word.starts_item {
                break;
            }
        }
    }
    names
}

/// The names in an instance's head, with `[]` and the one tuple that it may have. To leave one out
/// is safe, since the instance is then only loaded more often, so kinds do not count.
fn type_constructors(piece: &str, head: &[Word<'_>]) -> Vec<String> {
    let mut kind_depth = None;
    let mut names = Vec::new();
    for word in head {
        kind_depth = kind_depth.filter(|&depth| depth <= word.depth);
        if word.text == "::" {
            kind_depth = kind_depth.or(Some(word.depth));
        } else if kind_depth.is_none() && is_constructor(word.text) && !word.is_qualifier {
            names.push(word.text.to_owned());
        }
    }
    let start = offset_in(piece, head[0].text);
    let last = offset_in(piece, head[head.len() - 1].text);
    let rest = piece[last..].split(['=', '\n']).next().unwrap_or_default();
    let text = &piece[start..last + rest.split(" where").next().unwrap_or_default().len()];
    if !text.contains("::") {
        let commas = text.matches(',').count();
        let is_tuple = !text.contains('[') && (commas > 0 || text.contains("()"));
        names.extend(text.contains('[').then(|| "[]".into()));
        names.extend(is_tuple.then(|| format!("({})", ",".repeat(commas))));
    }
    if names.is_empty() {
        names.extend(declared_type(head).into_iter().map(String::from));
    }
    names
}

fn is_variable(word: &str) -> bool {
    word.starts_with(|first: char| first.is_lowercase() || first == '_')
}

fn is_constructor(word: &str) -> bool {
    word.starts_with(|first: char| first.is_uppercase() || first == ':') && word != "::"
}
