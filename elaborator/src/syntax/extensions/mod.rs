//! The language extensions in force: a base language, and the flags that were set on top of it.

mod implications;
mod names;
mod old_flags;

use coax_core_ir::Span;

use super::codes::UNKNOWN_EXTENSION;
use crate::Diagnostic;
pub(crate) use names::Extension;
use names::Meaning;

/// A language and its extensions. The default is `GHC2021`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extensions {
    language: Language,
    /// The extensions that a flag has set either way, which the language no longer decides.
    flagged: u128,
    /// Those of them that are on.
    enabled: u128,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Language {
    Haskell98,
    Haskell2010,
    #[default]
    Ghc2021,
    Ghc2024,
}

impl Extensions {
    /// What the embedded library is written in.
    pub(crate) const LIBRARY: Extensions = {
        use Extension::*;
        let enabled = set_of(&[AllowAmbiguousTypes, Cusks, MonoLocalBinds, UndecidableInstances]);
        Extensions { language: Language::Ghc2021, flagged: enabled, enabled }
    };

    /// Applies one name as written after `-X`: `GADTs`, `NoPolyKinds` or `Haskell2010`.
    ///
    /// # Errors
    ///
    /// The name is unknown. The diagnostic has no place.
    pub fn set(&mut self, name: &str) -> Result<(), Diagnostic> {
        self.set_at(name, Span::NONE)
    }

    /// Like [`Extensions::set`], for a name that stands in the input.
    pub(super) fn set_at(&mut self, name: &str, span: Span) -> Result<(), Diagnostic> {
        match (names::meaning(name), name.strip_prefix("No").and_then(names::meaning)) {
            (Some(Meaning::Language(language)), _) => self.language = language,
            (Some(Meaning::Extension(extension)), _) => self.turn_on(extension),
            (None, Some(Meaning::Extension(extension))) => self.flag(extension, false),
            (Some(Meaning::Ignored), _) | (None, Some(Meaning::Ignored)) => {}
            (None, None | Some(Meaning::Language(_))) => return Err(unknown(name, span)),
        }
        Ok(())
    }

    /// Applies one option of an `OPTIONS_GHC` pragma. Most have nothing to do with extensions.
    pub(super) fn set_by_option(&mut self, option: &str, span: Span) -> Result<(), Diagnostic> {
        if let Some(name) = option.strip_prefix("-X") {
            return self.set_at(name, span);
        }
        let (flag, prefix) = match option.strip_prefix("-fno-") {
            Some(flag) => (flag, "No"),
            None => (option.strip_prefix("-f").unwrap_or(option), ""),
        };
        let names = old_flags::extensions(flag);
        names.iter().try_for_each(|name| self.set_at(&format!("{prefix}{name}"), span))
    }

    /// Whether `extension` is on.
    pub(crate) const fn has(self, extension: Extension) -> bool {
        (self.enabled | self.language.extensions() & !self.flagged) & extension.bit() != 0
    }

    /// Whether an extension is on that makes coax refuse some tokens.
    pub(super) fn has_foreign_syntax(self) -> bool {
        use Extension::*;
        #[rustfmt::skip]
        const FOREIGN: u128 = set_of(&[
            Arrows, ExtendedLiterals, ImplicitParams, LinearTypes, MagicHash,
            QuasiQuotes, RebindableSyntax, StaticPointers, TemplateHaskellQuotes,
            UnboxedSums,
        ]);
        self.enabled & FOREIGN != 0
    }

    fn turn_on(&mut self, extension: Extension) {
        self.flag(extension, true);
        extension.implies().iter().for_each(|&implied| self.turn_on(implied));
        if let Some(excluded) = extension.excludes() {
            self.flag(excluded, false);
        }
    }

    /// Sets one extension, without its implications.
    pub(crate) fn flag(&mut self, extension: Extension, on: bool) {
        self.flagged |= extension.bit();
        self.enabled &= !extension.bit();
        if on {
            self.enabled |= extension.bit();
        }
    }
}

impl Extension {
    const fn bit(self) -> u128 {
        1 << self as u128
    }
}

const fn set_of(extensions: &[Extension]) -> u128 {
    match extensions {
        [] => 0,
        [first, rest @ ..] => first.bit() | set_of(rest),
    }
}

fn unknown(name: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::new(UNKNOWN_EXTENSION, span, format!("unknown extension `{name}`"));
    match names::similar(name) {
        Some(known) => error.note(format!("did you mean `{known}`?")),
        None => error,
    }
}
