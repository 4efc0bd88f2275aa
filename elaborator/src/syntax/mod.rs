//! Reads Haskell modules and goal files into the tree of [`ast`].

pub(crate) mod ast;
pub(crate) mod codes;
mod extensions;
mod lexer;
mod parser;
mod places;
mod preprocessor;
#[cfg(test)]
mod tests;

use coax_core_ir::Arena;

pub(crate) use codes::unsupported;
pub(crate) use extensions::Extension;
pub use extensions::Extensions;

use crate::Diagnostic;
use crate::modules::{File, Files};
pub(crate) use lexer::split_qualified;
use parser::Parser;
use places::Places;

/// The error is boxed to keep results small on the way through the grammar.
type Parsed<T> = Result<T, Box<Diagnostic>>;

/// What sort of text is being read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    Haskell,
    /// Haskell with `prove`, `|-` and `?x`.
    Goals,
}

/// Reads a Haskell module. Its pragmas are applied on top of `extensions`.
pub(crate) fn parse_file<'a>(
    arena: Arena<'a>,
    file: File<'_>,
    files: &dyn Files,
    extensions: Extensions,
) -> Result<ast::Module<'a>, Diagnostic> {
    let (with_pragmas, pragmas) = lexer::Lexer::pragmas(file.text, extensions);
    if !with_pragmas.has(Extension::CPP) {
        return parse_placed(arena, file.text, Places::From(file.start), extensions);
    }
    let output = preprocessor::preprocess(file, pragmas, files).map_err(|error| *error)?;
    parse_placed(arena, &output.text, Places::Patched(&output), extensions)
}

/// The parser's errors are at tokens, whose spans index `text`, or at nodes, which have been
/// placed already. So the error to report is that of a second run, in which the two agree.
fn parse_placed<'a>(
    arena: Arena<'a>,
    text: &str,
    places: Places<'_>,
    extensions: Extensions,
) -> Result<ast::Module<'a>, Diagnostic> {
    let run =
        |places| Parser::run(arena, text, Dialect::Haskell, places, extensions, Parser::module);
    run(places).or_else(|_| run(Places::OWN).map_err(|error| places.move_error(*error)))
}

/// Reads a goal file: a module that may have goals among its declarations.
pub(crate) fn parse_goal_file<'a>(
    arena: Arena<'a>,
    source: &str,
    extensions: Extensions,
) -> Result<ast::Module<'a>, Diagnostic> {
    Parser::run(arena, source, Dialect::Goals, Places::OWN, extensions, Parser::module)
        .map_err(|error| *error)
}

/// Reads one goal, with or without `prove name:` before it.
pub(crate) fn parse_goal<'a>(
    arena: Arena<'a>,
    source: &str,
    extensions: Extensions,
) -> Result<ast::Goal<'a>, Diagnostic> {
    Parser::run(arena, source, Dialect::Goals, Places::OWN, extensions, Parser::lone_goal)
        .map_err(|error| *error)
}

/// Reads a header or some declarations cut from the library. No node of the result has a place.
pub(crate) fn parse_library<'a>(
    arena: Arena<'a>,
    source: &str,
    extensions: Extensions,
) -> Result<ast::Module<'a>, Diagnostic> {
    Parser::run(arena, source, Dialect::Haskell, Places::Nowhere, extensions, Parser::module)
        .map_err(|error| *error)
}

#[cfg(test)]
fn parse_module<'a>(
    arena: Arena<'a>,
    source: &str,
    extensions: Extensions,
) -> Result<ast::Module<'a>, Diagnostic> {
    parse_file(arena, File::new(source, 0), &crate::modules::NoFiles, extensions)
}
