//! Binds names: from Haskell as written to the small language of [`crate::resolved`].
//!
//! One walk looks names up, groups operators and quantifies type variables. It leaves Haskell's
//! conveniences to [`crate::desugar`], and `deriving` to [`crate::deriving`]. On the way it notes
//! what mentions what, which orders the declarations and tells which parts of the library to load.
//! After an error it goes on with a stand-in, so that one run reports every independent error.

pub(crate) mod codes;
mod components;
pub(crate) mod declarations;
pub(crate) mod fixity;
mod goals;
pub(crate) mod names;
mod newtypes;
mod program;
#[cfg(test)]
mod tests;
pub(crate) mod types;
pub(crate) mod values;

use coax_core_ir::{Arena, Name, Span};
use rustc_hash::FxHashMap;

use crate::deriving::Derivable;
use crate::modules::library::ModuleId;
use crate::modules::{self, File, Files, Linked, Reach};
use crate::resolved::{Binding, Instance, Module, Signature, Type};
use crate::syntax::{self, Extension, Extensions, ast};
use crate::{Code, Diagnostic, Input, Layout};
use declarations::TypeGraph;
use names::{Globals, Locals, Origin, Visibility};
use types::Quantifier;
use values::Dependencies;

/// Parses and resolves `input` and all that it imports. The `extensions` are names as written
/// after `-X`.
///
/// The first module of the result is what the others need of the library, and the last is `input`.
pub(crate) fn load<'a>(
    arena: Arena<'a>,
    input: Input<'_>,
    files: &dyn Files,
    extensions: &[String],
) -> Result<Vec<Module<'a>>, Vec<Diagnostic>> {
    let (resolver, modules) = read(arena, input, files, extensions)?;
    resolver.program(&modules)
}

/// Every declaration of the library, with its values in [`Module::values`].
#[cfg(test)]
pub(crate) fn load_whole_library(arena: Arena<'_>) -> Result<Module<'_>, Vec<Diagnostic>> {
    use crate::resolved::{Group, Unit};

    let (mut resolver, empty) = read(arena, Input::Program(""), &modules::NoFiles, &[])?;
    resolver.reach_whole_library();
    let mut module = resolver.program(&empty)?.swap_remove(0);
    module.values.extend(module.library_values.drain(..).map(|binding| {
        let unit = Unit { bindings: arena.slice(&[binding]), recursive: false, closed: true };
        Group { units: arena.slice(&[unit]) }
    }));
    Ok(module)
}

fn read<'a>(
    arena: Arena<'a>,
    input: Input<'_>,
    files: &dyn Files,
    extension_names: &[String],
) -> Result<(Resolver<'a>, Vec<Linked<'a>>), Vec<Diagnostic>> {
    let mut extensions = Extensions::default();
    extension_names.iter().try_for_each(|name| extensions.set(name)).map_err(|it| vec![it])?;
    let (dialect, text, parsed) = match input {
        Input::Program(text) => (
            Dialect::Program,
            text,
            syntax::parse_file(arena, File::new(text, 0), files, extensions),
        ),
        Input::Goals(text) => {
            (Dialect::GoalFile, text, syntax::parse_goal_file(arena, text, extensions))
        }
        Input::Goal { text, families } => {
            let goal = syntax::parse_goal(arena, text, extensions);
            let file = goal.map(|goal| goals::lone_goal_file(arena, goal, families, extensions));
            (Dialect::LoneGoal, text, file)
        }
    };
    let root = (parsed.map_err(|error| vec![error])?, File::new(text, 0));
    let mut modules = modules::follow_imports(arena, root, files, extensions)?;
    if let Some(root) = modules.last_mut().filter(|_| dialect != Dialect::Program) {
        root.imports.extend(["Data.Kind", "GHC.TypeLits"].map(|name| {
            let module = ModuleId::named(name).expect("the library has it");
            (ast::Import::implicit(arena.name(name)), Origin::Library(module))
        }));
    }
    Ok((Resolver::new(arena, &modules, dialect), modules))
}

/// The sorts of input differ in what they see without imports, and in the advice that fits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    Program,
    GoalFile,
    LoneGoal,
}

pub(crate) struct Resolver<'a> {
    pub(crate) arena: Arena<'a>,
    dialect: Dialect,
    /// The module whose code is being resolved, and its extensions.
    pub(crate) origin: Origin,
    extensions: Extensions,
    pub(crate) globals: Globals<'a>,
    pub(crate) visibility: Visibility,
    pub(crate) locals: Locals,
    quantifier: Quantifier<'a>,
    dependencies: Dependencies,
    type_graph: TypeGraph<'a>,
    pub(crate) derivable: Derivable<'a>,
    pub(crate) reach: Reach<'a>,
    pub(crate) instances: Vec<Instance<'a>>,
    pub(crate) library_values: Vec<Binding<'a>>,
    primitives: Vec<(Name, Signature<'a>)>,
    defaults: Option<&'a [Type<'a>]>,
    layouts: Vec<(Name, Layout)>,
    pub(crate) errors: Vec<Diagnostic>,
}

impl<'a> Resolver<'a> {
    fn new(arena: Arena<'a>, modules: &[Linked<'a>], dialect: Dialect) -> Resolver<'a> {
        let root = Origin::User(modules.len() as u32 - 1);
        Resolver {
            arena,
            dialect,
            origin: root,
            extensions: Extensions::default(),
            globals: Globals::new(root),
            visibility: Visibility::new(modules),
            locals: Locals::default(),
            quantifier: Quantifier::default(),
            dependencies: Dependencies::new(),
            type_graph: TypeGraph::default(),
            derivable: Derivable::default(),
            reach: Reach::new(arena),
            instances: Vec::new(),
            library_values: Vec::new(),
            primitives: Vec::new(),
            defaults: None,
            layouts: Vec::new(),
            errors: Vec::new(),
        }
    }

    /// Runs `inside` on code of the module `origin`.
    pub(crate) fn within<T>(&mut self, origin: Origin, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.origin, self.extensions);
        (self.origin, self.extensions) = (origin, self.extensions_of(origin));
        let result = inside(self);
        (self.origin, self.extensions) = outer;
        result
    }

    /// Whether `extension` is on in the module whose code is being resolved.
    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    fn has_scoped_type_variables(&self) -> bool {
        self.has(Extension::ScopedTypeVariables)
    }

    /// Refuses a construct to which `extension`, which coax lacks, would give another meaning.
    pub(crate) fn refuse_under(&mut self, extension: Extension, span: Span) {
        if self.has(extension) {
            self.unsupported(span, format_args!("`{extension:?}`"));
        }
    }

    pub(crate) fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.errors.push(Diagnostic::new(code, span, message));
    }

    pub(crate) fn unsupported(&mut self, span: Span, feature: impl std::fmt::Display) {
        self.errors.push(syntax::unsupported(span, feature));
    }

    /// Reports that `what` and `name`, as in "the type `T`", was already there at `first`.
    fn duplicate(&mut self, what: &str, again: ast::Identifier, first: Span) {
        let message = format!("{what} `{}` is given twice", self.arena.text(again.name));
        let error = Diagnostic::new(codes::DUPLICATE, again.span.max(first), message);
        self.errors.push(error.label(again.span.min(first), "first here"));
    }

    /// Reports each name that repeats an earlier one.
    fn check_distinct(&mut self, what: &str, names: impl Iterator<Item = ast::Identifier>) {
        let mut seen = FxHashMap::default();
        for name in names {
            if let Some(first) = seen.insert(name.name, name.span) {
                self.duplicate(what, name, first);
            }
        }
    }

    /// Resolves each of `items`, into the arena.
    pub(crate) fn each<'i, Item, Resolved: Copy>(
        &mut self,
        items: &'i [Item],
        mut resolve: impl FnMut(&mut Self, &'i Item) -> Resolved,
    ) -> &'a [Resolved] {
        let arena = self.arena;
        arena.collect(items.iter().map(|item| resolve(self, item)))
    }
}
