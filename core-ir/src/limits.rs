//! How large and how deep an input may be, and how recursive walks survive that depth.

/// The largest input that a reader takes, in bytes.
pub const MAX_INPUT_BYTES: usize = 256 << 20;

/// The deepest nesting that a reader of source files takes.
pub const MAX_NESTING: usize = 100_000;

/// The deepest nesting that the reader of Core text takes. One level of source may become several
/// of Core; types and coercions are written in named parts long before they come near it.
pub const MAX_CORE_NESTING: usize = 10 * MAX_NESTING;

/// The most digits in a type-level number that the checker is sure to compute with.
pub const MAX_NATURAL_DIGITS: usize = 20_000;

/// Runs one level of a recursive walk, on a new stack segment if this one is nearly full.
#[inline]
pub fn deeper<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 << 10, 8 << 20, level)
}

/// Whether the stack is about to overflow, which a walk that goes through [`deeper`] never sees.
#[inline]
pub fn is_stack_spent() -> bool {
    stacker::remaining_stack().is_some_and(|bytes| bytes < 32 << 10)
}
