//! Tells what a source is written in, from its file name or else from its text.

use std::path::Path;

use coax_core_ir::Span;
use coax_elaborator::Diagnostic;

use crate::diagnostics::codes;

/// What a source is written in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// A Haskell module: `.hs`.
    Haskell,
    /// Declarations and goals: `.eqs`.
    Goals,
    /// One goal with no declarations, such as `F a ~ Int |- [F a] ~ [Int]`.
    Goal {
        /// The names and arities of the open families that it may use.
        families: Vec<(String, usize)>,
    },
    /// Core text: `.fc`.
    Core,
    /// A Haskell module among prose: `.lhs`.
    LiterateHaskell,
}

impl Language {
    /// The language of text that has no file name: Core if it opens with Core's version line,
    /// goals if it has a turnstile and a line that starts with `prove`, and otherwise Haskell.
    pub fn guess(text: &str) -> Language {
        let mut code =
            text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with("--"));
        if code.clone().next().is_some_and(|line| line.starts_with("coax-core")) {
            Language::Core
        } else if (text.contains("|-") || text.contains('⊢'))
            && code.any(|line| line.split_whitespace().next() == Some("prove"))
        {
            Language::Goals
        } else {
            Language::Haskell
        }
    }

    /// The language that the extension of `path` stands for, if any.
    pub(crate) fn of_extension(path: &Path) -> Option<Language> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "hs" => Some(Language::Haskell),
            "lhs" => Some(Language::LiterateHaskell),
            "eqs" => Some(Language::Goals),
            "fc" => Some(Language::Core),
            _ => None,
        }
    }

    pub(super) fn of_file(path: &Path) -> Result<Language, Diagnostic> {
        Language::of_extension(path).ok_or_else(|| {
            let error = |message| Diagnostic::new(codes::FILE_TYPE, Span::NONE, message);
            match path.extension().and_then(|extension| extension.to_str()) {
                Some("hs-boot" | "lhs-boot") => error("coax does not support boot files"),
                _ => error("the file's name does not end in `.hs`, `.lhs`, `.eqs` or `.fc`")
                    .note("rename it, or say what it holds with `--language hs`, `eqs` or `fc`"),
            }
        })
    }
}
