//! Follows the imports of an input, depth first, and parses each module once.
//!
//! As in GHC, one of the user's modules hides a module of the library that has its name.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Name, Span};
use rustc_hash::FxHashMap;

use super::codes::{IMPORT_CYCLE, MISSING_MODULE, MODULE_NAME};
use super::library::ModuleId;
use super::{File, Files, Origin, Request};
use crate::Diagnostic;
use crate::syntax::ast::{self, Identifier, Selection};
use crate::syntax::{self, Extension, Extensions};

/// The first parts of the names in `base` and in the common packages.
#[rustfmt::skip]
const PACKAGE_PREFIXES: &[&str] = &[
    "Control", "Data", "Debug", "Foreign", "GHC", "Language", "Numeric", "System", "Test", "Text",
    "Type", "Unsafe",
];

/// A module, and what its imports refer to.
pub(crate) struct Linked<'a> {
    /// `Main`, if it has no header.
    pub(crate) name: Name,
    pub(crate) syntax: ast::Module<'a>,
    /// The implicit import of the Prelude is among them.
    pub(crate) imports: Vec<(ast::Import<'a>, Origin)>,
}

/// All the user's modules, each after those that it imports, so `root` is last.
pub(crate) fn follow_imports<'a>(
    arena: Arena<'a>,
    root: (ast::Module<'a>, File<'_>),
    files: &dyn Files,
    extensions: Extensions,
) -> Result<Vec<Linked<'a>>, Vec<Diagnostic>> {
    let mut walk = Walk {
        arena,
        files,
        extensions,
        root: root.0.name.map(|header| arena.text(header.name)),
        states: FxHashMap::default(),
        path: Vec::new(),
        done: Vec::new(),
        errors: Vec::new(),
    };
    walk.link(root.0, root.1);
    if walk.errors.is_empty() { Ok(walk.done) } else { Err(walk.errors) }
}

/// `import Prelude`, unless the module does without it or imports the Prelude itself.
pub(crate) fn implicit_prelude<'a>(
    arena: Arena<'a>,
    module: &ast::Module<'a>,
) -> Option<ast::Import<'a>> {
    let prelude = ast::Import::implicit(arena.name("Prelude"));
    let mut names = module.imports.iter().map(|import| import.module).chain(module.name);
    let is_named = names.any(|it| it.name == prelude.module.name);
    (module.extensions.has(Extension::ImplicitPrelude) && !is_named).then_some(prelude)
}

impl<'a> ast::Import<'a> {
    pub(crate) fn implicit(name: Name) -> ast::Import<'a> {
        ast::Import {
            module: Identifier { span: Span::NONE, name },
            package: None,
            qualified: false,
            alias: None,
            selection: Selection::Everything,
        }
    }
}

#[derive(Clone, Copy)]
enum State {
    /// Its imports are being followed, and the first of them has this position in the path.
    Open(usize),
    Linked(Origin),
    /// The error has been reported.
    Failed,
}

struct Walk<'a, 'f> {
    arena: Arena<'a>,
    files: &'f dyn Files,
    /// Those of the command line.
    extensions: Extensions,
    root: Option<&'a str>,
    states: FxHashMap<Name, State>,
    /// The imports that lead from the root to the module at hand.
    path: Vec<Identifier>,
    done: Vec<Linked<'a>>,
    errors: Vec<Diagnostic>,
}

impl<'a> Walk<'a, '_> {
    fn link(&mut self, syntax: ast::Module<'a>, file: File<'_>) -> Origin {
        let name = syntax.name.map_or(self.arena.name("Main"), |header| header.name);
        self.states.insert(name, State::Open(self.path.len()));
        let written = syntax.imports.iter().copied().chain(implicit_prelude(self.arena, &syntax));
        let imports = written.filter_map(|import| Some((import, self.follow(&import, file)?)));
        let imports = imports.collect();
        self.done.push(Linked { name, syntax, imports });
        Origin::User(self.done.len() as u32 - 1)
    }

    fn follow(&mut self, import: &ast::Import<'a>, importer: File<'_>) -> Option<Origin> {
        let module = import.module;
        let state = match (import.package, self.states.get(&module.name)) {
            _ if is_boot_import(module, importer) => {
                self.fail(syntax::unsupported(module.span, "boot files"))
            }
            (Some("base"), _) => self.in_library(module),
            (Some(package), _) if package != "this" => {
                self.fail(syntax::unsupported(module.span, format_args!("the package `{package}`")))
            }
            (_, Some(&state)) => state,
            (_, None) => {
                self.path.push(module);
                let state = deeper(|| self.load(module));
                self.path.pop();
                self.states.insert(module.name, state);
                state
            }
        };
        match state {
            State::Linked(origin) => return Some(origin),
            State::Open(start) => self.report_cycle(start, module),
            State::Failed => {}
        }
        None
    }

    fn load(&mut self, module: Identifier) -> State {
        let file = match self.files.find(self.request(module)) {
            Ok(Some(file)) => file,
            Ok(None) => return self.in_library(module),
            Err(error) => {
                return self.fail(Diagnostic { span: error.span.or(module.span), ..error });
            }
        };
        match syntax::parse_file(self.arena, file, self.files, self.extensions) {
            Ok(syntax) if syntax.name.is_some_and(|header| header.name == module.name) => {
                State::Linked(self.link(syntax, file))
            }
            Ok(syntax) => {
                let wanted = self.arena.text(module.name);
                let found = syntax.name.map_or("Main", |header| self.arena.text(header.name));
                let message = format!("the file for `{wanted}` holds the module `{found}`");
                let header = syntax.name.map_or(Span::new(file.start, file.start), |it| it.span);
                let error = Diagnostic::new(MODULE_NAME, module.span.or(header), message);
                self.fail(error.label(header, format!("this should say `module {wanted}`")))
            }
            Err(error) => self.fail(error),
        }
    }

    fn in_library(&mut self, module: Identifier) -> State {
        let name = self.arena.text(module.name);
        if let Some(found) = ModuleId::named(name).filter(|found| !found.is_internal()) {
            return State::Linked(Origin::Library(found));
        }
        let prefix = name.split('.').next().unwrap_or(name);
        let error = if PACKAGE_PREFIXES.contains(&prefix) {
            syntax::unsupported(module.span, format_args!("importing `{name}`"))
        } else {
            Diagnostic::new(MISSING_MODULE, module.span, format!("cannot find the module `{name}`"))
        };
        let error = self.request(module).with_places(self.files, error);
        self.fail(error.note("coax embeds a part of `base`, and does not support other packages"))
    }

    fn request(&self, module: Identifier) -> Request<'a> {
        Request::Module { name: self.arena.text(module.name), root: self.root }
    }

    fn report_cycle(&mut self, start: usize, last: Identifier) {
        let first = self.arena.text(last.name);
        let steps = || self.path[start..].iter().chain([&last]);
        let names: Vec<_> = steps().map(|step| self.arena.text(step.name)).collect();
        let message = match names[..] {
            [_] => format!("`{first}` imports itself"),
            _ => format!("`{first}` imports `{}`", names.join("`, which imports `")),
        };
        let mut error = Diagnostic::new(IMPORT_CYCLE, last.span, format!("a cycle: {message}"));
        for (step, importer) in self.path[start..].iter().zip([first].iter().chain(&names)) {
            error = error.label(step.span, format!("`{importer}` imports it here"));
        }
        self.errors.push(error);
    }

    fn fail(&mut self, error: Diagnostic) -> State {
        self.errors.push(error);
        State::Failed
    }
}

/// Whether `{-# SOURCE #-}`, which the parser takes for a comment, stands before the name.
fn is_boot_import(module: Identifier, importer: File<'_>) -> bool {
    let before = importer.get(Span::new(importer.start, module.span.start));
    let between = before.and_then(|before| before.rsplit("import").next());
    between.is_some_and(|text| text.contains("{-#") && text.contains("SOURCE"))
}
