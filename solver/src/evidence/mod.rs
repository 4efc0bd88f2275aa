//! Building, reading and shortening coercions.

mod build;
mod endpoints;
mod rebuild;
mod simplify;

pub use build::Build;
pub use endpoints::Endpoints;
pub use rebuild::replace_step;
pub use simplify::Simplifier;
