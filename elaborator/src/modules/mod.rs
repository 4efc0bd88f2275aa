//! Finds the modules that a program imports, and the part of the library that it needs.

pub(crate) mod library;
mod reach;

pub(crate) use reach::Reach;
