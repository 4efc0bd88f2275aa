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
#[cfg(test)]
mod tests;
pub(crate) mod types;
pub(crate) mod values;

use coax_core_ir::{Arena, Name, Span};
use rustc_hash::FxHashMap;

use crate::deriving::Derivable;
use crate::modules::Reach;
use crate::resolved::{Binding, Instance, Known, Module, Rules, Signature, Type};
use crate::syntax::{self, Extension, Extensions, ast};
use crate::{Code, Diagnostic, Input};
use declarations::TypeGraph;
use names::{Globals, Imports, Locals, Namespace, Origin};
use types::{Level, Quantifier};
use values::Dependencies;

/// Parses and resolves `input`. The `extensions` are names as written after `-X`.
pub(crate) fn load<'a>(
    arena: Arena<'a>,
    input: Input<'_>,
    extensions: &[String],
) -> Result<Module<'a>, Vec<Diagnostic>> {
    let module = parse(arena, input, extensions).map_err(|error| vec![error])?;
    let dialect = match input {
        Input::Program(_) => Dialect::Program,
        Input::Goals(_) => Dialect::GoalFile,
        Input::Goal { .. } => Dialect::LoneGoal,
    };
    Resolver::new(arena, module.extensions, dialect).module(&module)
}

/// Every declaration of the library, with its values in [`Module::values`].
#[cfg(test)]
pub(crate) fn load_whole_library(arena: Arena<'_>) -> Result<Module<'_>, Vec<Diagnostic>> {
    use crate::resolved::{Group, Unit};

    let empty = parse(arena, Input::Program(""), &["GADTs".into()]).map_err(|error| vec![error])?;
    let mut resolver = Resolver::new(arena, empty.extensions, Dialect::Program);
    resolver.reach_whole_library();
    let mut module = resolver.module(&empty)?;
    module.values.extend(module.library_values.drain(..).map(|binding| {
        let unit = Unit { bindings: arena.slice(&[binding]), recursive: false, closed: true };
        Group { units: arena.slice(&[unit]) }
    }));
    Ok(module)
}

fn parse<'a>(
    arena: Arena<'a>,
    input: Input<'_>,
    extension_names: &[String],
) -> Result<ast::Module<'a>, Diagnostic> {
    let mut extensions = Extensions::default();
    extension_names.iter().try_for_each(|name| extensions.set(name))?;
    match input {
        Input::Program(text) => syntax::parse_module(arena, text, extensions),
        Input::Goals(text) => syntax::parse_goal_file(arena, text, extensions),
        Input::Goal { text, families } => {
            let goal = syntax::parse_goal(arena, text, extensions)?;
            Ok(goals::lone_goal_file(arena, goal, families, extensions))
        }
    }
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
    extensions: Extensions,
    dialect: Dialect,
    /// Whose code is being resolved.
    pub(crate) origin: Origin,
    pub(crate) globals: Globals<'a>,
    imports: Imports,
    pub(crate) locals: Locals,
    quantifier: Quantifier<'a>,
    level: Level,
    dependencies: Dependencies,
    type_graph: TypeGraph<'a>,
    pub(crate) derivable: Derivable<'a>,
    pub(crate) reach: Reach<'a>,
    pub(crate) instances: Vec<Instance<'a>>,
    pub(crate) library_values: Vec<Binding<'a>>,
    primitives: Vec<(Name, Signature<'a>)>,
    defaults: Option<&'a [Type<'a>]>,
    pub(crate) errors: Vec<Diagnostic>,
}

impl<'a> Resolver<'a> {
    fn new(arena: Arena<'a>, extensions: Extensions, dialect: Dialect) -> Resolver<'a> {
        Resolver {
            arena,
            extensions,
            dialect,
            origin: Origin::User,
            globals: Globals::default(),
            imports: Imports::default(),
            locals: Locals::default(),
            quantifier: Quantifier::default(),
            level: Level::Type,
            dependencies: Dependencies::new(),
            type_graph: TypeGraph::default(),
            derivable: Derivable::default(),
            reach: Reach::new(arena),
            instances: Vec::new(),
            library_values: Vec::new(),
            primitives: Vec::new(),
            defaults: None,
            errors: Vec::new(),
        }
    }

    fn module(mut self, module: &ast::Module<'a>) -> Result<Module<'a>, Vec<Diagnostic>> {
        self.import(module);
        if !self.errors.is_empty() {
            // Without its imports, most of a module would seem to be out of scope.
            return Err(self.errors);
        }
        let items = self.declare_user_types(module.declarations);
        let definitions = self.declare_user_values(module.declarations);
        self.check_fixities_and_kind_signatures(module.declarations);
        self.check_exports(module);
        self.user_declarations(&items);
        let values = self.top_level_groups(&definitions);
        let goals = self.goals(module.goals);
        let main = self.main(module);
        self.resolve_reachable_library();
        let types = self.type_groups();
        if !self.errors.is_empty() {
            self.errors.sort_by_key(|error| error.span);
            self.errors.dedup();
            return Err(self.errors);
        }
        Ok(Module {
            rules: Rules::new(self.extensions),
            known: self.known(main),
            types,
            instances: self.instances,
            values,
            library_values: self.library_values,
            primitives: self.primitives,
            defaults: self.defaults,
            goals,
        })
    }

    /// The names of `main` and `IO`. A file without a header need not be a whole program.
    fn main(&mut self, module: &ast::Module<'a>) -> Option<(Name, Name)> {
        let is_main = module.name.is_none_or(|header| self.arena.text(header.name) == "Main");
        if !is_main || self.dialect != Dialect::Program {
            return None;
        }
        let main = self.arena.name("main");
        if self.globals.find(Origin::User, Namespace::Value, main).is_some() {
            self.check_main_is_exported(module, main);
            return Some((main, self.library_type("IO")));
        }
        let header = module.name?;
        self.error(codes::MISSING_BINDING, header.span, "the module `Main` does not define `main`");
        None
    }

    fn known(&self, main: Option<(Name, Name)>) -> Known {
        let core =
            |namespace, text| self.core_name(Origin::Library, namespace, self.arena.name(text));
        Known {
            bool: core(Namespace::Type, "Bool"),
            true_: core(Namespace::Value, "True"),
            list: core(Namespace::Type, "[]"),
            nil: core(Namespace::Value, "[]"),
            cons: core(Namespace::Value, ":"),
            unpack: core(Namespace::Value, "primUnpack"),
            num: core(Namespace::Type, "Num"),
            from_integer: core(Namespace::Value, "fromInteger"),
            double: core(Namespace::Type, "Double"),
            equals: core(Namespace::Value, "=="),
            main,
        }
    }

    /// Whether `extension` is on in the module whose code is being resolved.
    pub(crate) fn has(&self, extension: Extension) -> bool {
        match self.origin {
            Origin::User => self.extensions.has(extension),
            Origin::Library => Extensions::LIBRARY.has(extension),
        }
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
