//! Building, reading and shortening coercions.

mod build;
mod endpoints;
mod simplify;

pub use build::Build;
pub use endpoints::Endpoints;
pub use simplify::Simplifier;
