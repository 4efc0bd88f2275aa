//! Spells the names of Core as Haskell can read them. Core has names such as `Any$` or `M.T`, and
//! tells variables of one name apart by number.

use std::hash::Hash;

use coax_core_ir::Name;
use rustc_hash::{FxHashMap, FxHashSet};

/// What no variable may be called.
const KEYWORDS: &str = "_ case class data default deriving do else family forall foreign if import \
    in infix infixl infixr instance let module newtype of pattern prove role then type where";

/// Operators that mean something of their own in a type.
const RESERVED_OPERATORS: &[&str] = &["*", "~", "~~", "!", ".", "@", ":", "=>"];

/// The distinct spellings of one namespace.
pub(super) struct Spellings<Key> {
    known: FxHashMap<Key, String>,
    taken: FxHashSet<String>,
    last_suffix: FxHashMap<String, u32>,
}

impl<Key> Default for Spellings<Key> {
    fn default() -> Self {
        let (known, taken, last_suffix) = Default::default();
        Spellings { known, taken, last_suffix }
    }
}

impl<Key: Eq + Hash> Spellings<Key> {
    pub(super) fn get(&self, key: &Key) -> Option<&str> {
        self.known.get(key).map(String::as_str)
    }

    /// The spelling of `key`. A new one is `stem`, with a number if that is taken.
    pub(super) fn spell(&mut self, key: Key, stem: impl FnOnce() -> String) -> String {
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let spelling = self.fresh(stem());
        self.known.insert(key, spelling.clone());
        spelling
    }

    pub(super) fn fresh(&mut self, stem: String) -> String {
        let mut spelling = stem.clone();
        while !self.taken.insert(spelling.clone()) {
            let suffix = self.last_suffix.entry(stem.clone()).or_default();
            *suffix += 1;
            spelling = match is_operator(&stem) {
                true => format!("{spelling}%"),
                false => format!("{stem}{suffix}"),
            };
        }
        spelling
    }
}

pub(super) fn is_operator(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|it| "!#$%&*+./<=>?@\\^|-~:".contains(it))
}

/// Whether this constructor is built into Core, or is special syntax in Haskell.
pub(super) fn is_syntax(name: Name, text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    let is_tuple = bare.starts_with('(') && bare.chars().all(|it| "(,)".contains(it));
    name.is_built_in() && name != Name::TEXT || is_tuple || bare == "[]" || text == "':"
}

/// A name for a type or a constructor, without a tick. It has no prime, as `'S'` is a character.
pub(super) fn type_name(text: &str) -> String {
    let bare = text.strip_prefix('\'').unwrap_or(text);
    let qualifier = |(module, _): &(&str, &str)| module.starts_with(char::is_uppercase);
    let unqualified = |text| str::split_once(text, '.').filter(qualifier).map(|(_, rest)| rest);
    let bare = std::iter::successors(Some(bare), |&text| unqualified(text)).last().unwrap_or(bare);
    match word(bare).replace('\'', "_") {
        _ if is_operator(bare) && !RESERVED_OPERATORS.contains(&bare) => bare.to_owned(),
        word if word.starts_with(char::is_uppercase) => word,
        word => format!("Op{word}"),
    }
}

/// A name for a variable.
pub(super) fn variable_name(hint: &str) -> String {
    let word = word(hint);
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == word);
    if word.starts_with(char::is_lowercase) && !is_keyword { word } else { format!("v{word}") }
}

/// A name for a goal, which may be any word.
pub(super) fn goal_name(text: &str) -> String {
    let word = word(&text.replace('$', "_"));
    if word.starts_with(char::is_alphabetic) { word } else { format!("operator{word}") }
}

fn word(text: &str) -> String {
    text.chars().filter(|&it| it.is_alphanumeric() || matches!(it, '_' | '\'')).collect()
}
