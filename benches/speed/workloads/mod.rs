//! Haskell programs of any size that both coax and GHC accept.

mod computations;
mod equalities;
mod shapes;

use std::io;
use std::path::{Path, PathBuf};

const PRAGMAS: &str = "\
{-# LANGUAGE Haskell2010, GADTs, TypeFamilies, UndecidableInstances, FlexibleContexts #-}
{-# LANGUAGE AllowAmbiguousTypes, RankNTypes #-}
{-# OPTIONS_GHC -freduction-depth=0 #-}
";

/// One family of programs.
pub(crate) struct Workload {
    pub(crate) name: &'static str,
    /// What the program of size `n` holds.
    pub(crate) summary: &'static str,
    /// The `n` at which it is raced, and from which it is grown.
    pub(crate) usual_size: usize,
    declarations: fn(usize) -> String,
}

/// Lists workloads, each named after the function that writes it.
macro_rules! workloads {
    ($($module:ident::$name:ident, $usual_size:literal, $summary:literal;)*) => {
        &[$(Workload {
            name: stringify!($name),
            summary: $summary,
            usual_size: $usual_size,
            declarations: $module::$name,
        }),*]
    };
}

/// Those whose work is linear in `n`.
pub(crate) const LINEAR: &[Workload] = workloads! {
    equalities::trivial, 1, "start-up alone";
    equalities::ordinary, 500, "n typed interpreters and vector appends";
    equalities::peano, 1000, "Peano addition of n and n";
    equalities::reverse, 500, "a type-level list of n elements, reversed twice";
    equalities::givens, 100, "a chain of n givens, out of order";
    equalities::instances, 1500, "n instances of an open family, each used";
    equalities::nested, 500, "n GADT matches inside one another";
    equalities::doubling, 16, "two ways to a type of 2^n leaves";
    equalities::closed, 1000, "a closed family of n equations, each used";
    shapes::list, 10000, "a list literal of n numbers";
    shapes::clauses, 5000, "one function of n clauses";
    shapes::record, 300, "a record of n fields: built, read, updated, derived";
    shapes::constructors, 500, "n constructors, deriving `Eq`, `Ord` and `Show`";
    shapes::lets, 2000, "n `let`s inside one another";
    shapes::statements, 2000, "a `do` block of n statements";
    shapes::superclasses, 200, "a chain of n superclasses, with instances";
    shapes::methods, 1000, "a class of n methods, with an instance";
    shapes::dictionaries, 1500, "n instances of a class, each used";
    shapes::recursive, 2000, "n mutually recursive functions with signatures";
    shapes::inferred, 1000, "n mutually recursive functions without signatures";
};

/// Those whose work grows faster than their text.
const COMPUTATIONS: &[Workload] = workloads! {
    computations::queens, 7, "all ways to place n queens";
    computations::sort, 200, "a merge sort of n binary numbers";
    computations::sieve, 150, "a sieve for the primes among n Peano numbers";
    computations::lambda, 60, "a lambda interpreter that applies a function n² times";
    computations::automaton, 80, "n generations of a cellular automaton with n cells";
    computations::collatz, 600, "the Collatz steps of the literals up to n";
};

pub(crate) fn all() -> impl Iterator<Item = &'static Workload> {
    COMPUTATIONS.iter().chain(LINEAR)
}

impl Workload {
    /// The declarations may begin with pragmas and a header of their own.
    pub(crate) fn program(&self, size: usize) -> String {
        let text = (self.declarations)(size);
        let header = if text.starts_with("{-#") { "" } else { "module Workload where\n" };
        format!("{PRAGMAS}{header}{text}data Z\ndata S n\n")
    }

    /// Writes the program of the given size into `folder`.
    pub(crate) fn write(&self, folder: &Path, size: usize) -> io::Result<PathBuf> {
        let path = folder.join(format!("{}{size}.hs", self.name));
        std::fs::write(&path, self.program(size))?;
        Ok(path)
    }
}

/// The texts for 0 up to `count`, one after another.
fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    separated(count, "", text)
}

fn separated(count: usize, separator: &str, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect::<Vec<_>>().join(separator)
}
