//! Shows why each cast and each goal holds: as chains of equations, as a graph, or as a page.
//!
//! ```
//! use coax::explain::Explanation;
//! use coax::{Arena, Color, Language, Options, Source, Storage, solver::Closure};
//!
//! let source = Source::new("pair.eqs", Language::Goals, "prove pair: e : a ~ Int |- [a] ~ [Int]");
//! let storage = Storage::new();
//! let arena = Arena::new(&storage);
//! let report = coax::check(arena, &source, &Options::new(&Closure));
//!
//! let mut text = Vec::new();
//! let explanation = Explanation::new(arena, &source, &report).expect("the goal is proved");
//! explanation.write_text(&mut text, Color::Plain, None)?;
//! assert!(String::from_utf8_lossy(&text).contains("~ [«Int»]  by e : a ~ Int"));
//! # std::io::Result::Ok(())
//! ```

mod chain;
mod dot;
mod files;
mod html;
mod narrator;
mod pieces;
mod rewrites;
mod terminal;

use std::collections::BTreeMap;

use coax_core_ir::{Arena, Declaration, Name, Program, Span, Unique};
use coax_elaborator::GivenOrigin;
use coax_elaborator::solver::Theory;
use rustc_hash::FxHashMap;

pub(crate) use chain::Row;
use narrator::Citation;
pub(crate) use narrator::Narrator;
pub(crate) use pieces::Pieces;

use crate::evidence::{self, Role, Site};
use crate::wording::KindArguments;
use crate::{Report, Source};

/// The evidence of some checked Core, ready to be written for people.
pub struct Explanation<'a, 'r> {
    source: &'r Source,
    program: &'r Program<'a>,
    /// The bindings and lemmas, by name.
    owners: FxHashMap<Name, &'r Declaration<'a>>,
    origins: &'r BTreeMap<Unique, GivenOrigin>,
    theory: Theory<'a>,
    kind_arguments: KindArguments,
    subject: Option<Name>,
    detail: Detail,
    shows_pieces: bool,
}

/// How much of a long proof is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    Abridged,
    Full,
}

/// A type as text, split around its rewritten part.
pub(crate) struct Marked {
    pub(crate) before: String,
    pub(crate) part: String,
    pub(crate) after: String,
}

impl<'a, 'r> Explanation<'a, 'r> {
    /// Explains the bindings and proved goals of `source`, if its `report` has checked Core.
    pub fn new(arena: Arena<'a>, source: &'r Source, report: &'r Report<'a>) -> Option<Self> {
        let program = report.checked.as_ref()?.program();
        let owners = program.declarations.iter().filter_map(|it| Some((evidence::owner(it)?, it)));
        Some(Explanation {
            source,
            program,
            owners: owners.collect(),
            origins: &report.origins,
            theory: Theory::new(arena, program),
            kind_arguments: KindArguments::of(&program.declarations),
            subject: None,
            detail: Detail::Abridged,
            shows_pieces: false,
        })
    }

    /// Keeps to one binding or proved goal, if the Core has one of that name.
    pub fn only(self, name: &str) -> Option<Self> {
        let subject = self.theory.arena().name(name);
        self.owners.contains_key(&subject).then_some(Explanation { subject: Some(subject), ..self })
    }

    /// Shows every step. A long subproof that is used several times is shown once, with a number.
    pub fn in_full(self) -> Self {
        Explanation { detail: Detail::Full, ..self }
    }

    /// Also shows the flat pieces of each proof, and how its evidence is rebuilt from them.
    pub fn with_pieces(self) -> Self {
        Explanation { shows_pieces: true, ..self }
    }

    /// What there is to explain, in the order of the source.
    pub(crate) fn sites(&self) -> Vec<Site<'a>> {
        let declarations = self.program.declarations.iter().filter(|it| self.covers(it));
        let mut sites: Vec<_> =
            declarations.flat_map(evidence::sites).filter(is_worth_telling).collect();
        sites.sort_by_key(|site| site.span.start);
        sites
    }

    /// The code of the library and of other files is left out unless it is asked for by name.
    fn covers(&self, declaration: &Declaration<'a>) -> bool {
        match self.subject {
            Some(_) => evidence::owner(declaration) == self.subject,
            None => {
                self.source.range(declaration.span()).is_some()
                    || matches!(declaration, Declaration::Lemma(_))
            }
        }
    }

    /// `line:column`, after the name of the file if that is an imported one.
    fn position(&self, span: Span) -> Option<String> {
        let position = self.source.position(span)?;
        Some(match self.source.range(span) {
            Some(_) => position.to_string(),
            None => format!("{}:{position}", self.source.file_of(span).name()),
        })
    }

    /// The position, or words for a place that is in no file.
    fn place(&self, span: Span) -> String {
        self.position(span).unwrap_or("library".to_owned())
    }

    /// Where a given or an axiom comes from, in words.
    fn origin(&self, Citation { description, span, .. }: &Citation) -> String {
        let place = self.position(*span).map(|position| format!(", at {position}"));
        format!("{description}{}", place.unwrap_or_default())
    }

    fn excerpt(&self, span: Span) -> Option<String> {
        self.source.text_at(span).map(crate::diagnostics::excerpt)
    }
}

/// A term that passes reflexivity, as `Nil` does for its length, has nothing to explain.
fn is_worth_telling(site: &Site<'_>) -> bool {
    site.role == Role::Wanted || site.coercion.as_refl().is_none()
}
