//! The typing rules of coax's System FC, and nothing else.
//!
//! This is the only part of coax that must be trusted. It does no search, and has its own
//! substitution, matching and unification. `docs/core.md` states each rule, and one function in
//! `rules/` stands for it.
//!
//! ```
//! use coax_checker::{Rule, check};
//! use coax_core_ir::{Arena, Storage};
//!
//! let storage = Storage::new();
//! let arena = Arena::new(&storage);
//!
//! let honest = arena.read_program("coax-core 1  lemma l : e : Int ~ Char |- Char ~ Int by sym e")?;
//! assert_eq!(check(arena, honest)?.summary().lemmas, 1);
//!
//! let forged = arena.read_program("coax-core 1  lemma l : |- Int ~ Char by <Int> ; <Char>")?;
//! assert_eq!(check(arena, forged).unwrap_err().rule, Rule::Transitivity);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod index;
mod limit;
mod memo;
mod patterns;
mod rules;
mod scope;
mod substitution;

use coax_core_ir::{Arena, Declaration, Program};

pub use error::{Error, Mismatch, Rule};

/// Checks every declaration of `program`, which must have been built in `arena`.
///
/// # Errors
///
/// The first rule that the program breaks.
pub fn check<'a>(arena: Arena<'a>, program: Program<'a>) -> Result<Checked<'a>, Error> {
    rules::Checker::new(arena).program(&program).map_err(|error| *error)?;
    Ok(Checked { arena, program })
}

/// A program that follows the rules. Only [`check`] can make one.
#[derive(Clone)]
pub struct Checked<'a> {
    arena: Arena<'a>,
    program: Program<'a>,
}

impl<'a> Checked<'a> {
    /// The program.
    pub fn program(&self) -> &Program<'a> {
        &self.program
    }

    /// The arena that it lives in.
    pub fn arena(&self) -> Arena<'a> {
        self.arena
    }

    /// What it declares and assumes.
    pub fn summary(&self) -> Summary {
        let mut summary = Summary::default();
        for declaration in &self.program.declarations {
            match declaration {
                Declaration::Type(_) => summary.types += 1,
                Declaration::Data(_) => {}
                Declaration::Family(family) => {
                    summary.types += 1;
                    summary.axioms += family.closed.map_or(0, <[_]>::len);
                }
                Declaration::Axiom(_) if declaration.as_roles().is_some() => {}
                Declaration::Axiom(_) => summary.axioms += 1,
                Declaration::Primitive(_) => summary.primitives += 1,
                Declaration::Definition(_) => summary.definitions += 1,
                Declaration::Lemma(_) => summary.lemmas += 1,
            }
        }
        summary
    }
}

impl std::fmt::Debug for Checked<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_tuple("Checked").field(&self.summary()).finish()
    }
}

/// How many declarations of each sort a program has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Type constructors and families.
    pub types: usize,
    /// Values that are defined.
    pub definitions: usize,
    /// Goals that are proved.
    pub lemmas: usize,
    /// Equations that are assumed, those of closed families included.
    pub axioms: usize,
    /// Values that are assumed.
    pub primitives: usize,
}
