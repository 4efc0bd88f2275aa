//! Names the top-level declaration that an error lies in, so that a stored error survives edits.
//!
//! It goes by the text alone, since a file with errors may have no syntax tree: a declaration
//! starts in the first column, and its name is its first word that is not a keyword.

use std::cell::RefCell;

use coax_core_ir::Span;
use rustc_hash::FxHashMap;

use crate::Source;

/// The words that may come before a declaration's name.
const KEYWORDS: &[&str] = &[
    "class",
    "data",
    "def",
    "deriving",
    "family",
    "import",
    "instance",
    "lemma",
    "newtype",
    "prove",
    "qualified",
    "type",
    "axiom",
    "closed",
    "primitive",
    "share",
];

/// How many characters of a declaration are searched for its name.
const LONGEST_HEADING: usize = 200;

/// The declarations of a source and of the files that it imports.
pub(super) struct Subjects<'s> {
    source: &'s Source,
    /// By the name of the file.
    starts: RefCell<FxHashMap<&'s str, Vec<usize>>>,
}

impl<'s> Subjects<'s> {
    pub(super) fn of(source: &'s Source) -> Subjects<'s> {
        Subjects { source, starts: RefCell::default() }
    }

    /// The name of the declaration in which `span` starts.
    pub(super) fn at(&self, span: Span) -> Option<String> {
        let file = self.source.file_of(span);
        let (offset, text) = (file.range(span)?.start, file.code());
        let mut all = self.starts.borrow_mut();
        let starts = all.entry(file.name()).or_insert_with(|| declaration_starts(file));
        let &start = starts[..starts.partition_point(|&it| it <= offset)].last()?;
        let line = text[start..].chars().take(LONGEST_HEADING).take_while(|&it| it != '\n');
        name_in(&line.collect::<String>()).map(str::to_owned)
    }
}

/// In a literate file, the first column of the code may be the one after `> `.
fn declaration_starts(file: &Source) -> Vec<usize> {
    let (text, code) = (file.text(), file.code());
    let lines = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1));
    let lines = lines.map(|start| start + if text[start..].starts_with("> ") { 2 } else { 0 });
    let opens = |first: char| first.is_alphabetic() || matches!(first, '(' | '_');
    lines.filter(|&start| code[start..].starts_with(opens)).collect()
}

fn name_in(line: &str) -> Option<&str> {
    let is_declaration = line.split_whitespace().next().is_some_and(|it| KEYWORDS.contains(&it));
    // A class or an instance is named by what follows its context.
    let head = line.split_once("=>").filter(|_| is_declaration).map_or(line, |(_, head)| head);
    let mut words = head.split_whitespace().filter(|word| !KEYWORDS.contains(word));
    let first = words.next()?;
    let name = words.next().filter(|word| is_infix(word)).unwrap_or(first);
    let bare = name.trim_matches(['(', ')', '`', ',']);
    Some(if bare.starts_with(char::is_alphabetic) { bare.trim_end_matches(':') } else { bare })
        .filter(|bare| !bare.is_empty())
}

/// Whether a clause defines this, its second word.
fn is_infix(word: &str) -> bool {
    let is_symbol = |character: char| "!#$%&*+./<=>?@\\^|-~:".contains(character);
    word.starts_with('`') || word.chars().all(is_symbol) && !matches!(word, "=" | "|" | "::" | ":")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn declarations_are_named_by_what_they_define() {
        let named = [
            ("append (Cons x xs) ys = ys", "append"),
            ("append :: Eq a => Vec a n", "append"),
            ("(+++) :: a -> a", "+++"),
            ("xs +++ ys = ys", "+++"),
            ("xs `append` ys = ys", "append"),
            ("type instance F Int = Bool", "F"),
            ("instance Eq a => Show (Vec a n) where", "Show"),
            ("prove same: a ~ a", "same"),
        ];
        for (line, name) in named {
            assert_eq!(name_in(line), Some(name), "{line}");
        }
    }

    #[test]
    fn an_error_belongs_to_the_declaration_above_it() {
        let text = "f = 1\ng x =\n-- why\n  x\nh = 2\n";
        let error = text.rfind('x').unwrap() as u32;
        let source = Source::new("a.hs", crate::Language::Haskell, text);
        assert_eq!(Subjects::of(&source).at(Span::new(error, error + 1)).as_deref(), Some("g"));
    }
}
