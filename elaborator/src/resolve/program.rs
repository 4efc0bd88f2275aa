//! Takes the modules of a program through the steps of name resolution.
//!
//! Every module declares its names before any is resolved, since a name in Core depends on whether
//! another module has it too. The library comes last, once it is known what the others reach.

use coax_core_ir::{Name, Span};

use super::names::{ItemId, Namespace, Origin};
use super::values::Definition;
use super::{Dialect, Resolver, codes};
use crate::Diagnostic;
use crate::modules::Linked;
use crate::resolved::{Known, Module};
use crate::syntax::ast;
use crate::syntax::{Extension, Extensions};

/// What a module has declared, and remains to be resolved.
struct Declared<'a> {
    items: Vec<ItemId>,
    definitions: Vec<Definition<'a>>,
}

impl Module<'_> {
    fn new(rules: Extensions, known: Known) -> Self {
        Module {
            rules,
            known,
            imports: Vec::new(),
            types: Vec::new(),
            instances: Vec::new(),
            values: Vec::new(),
            library_values: Vec::new(),
            primitives: Vec::new(),
            defaults: None,
            layouts: Vec::new(),
            built_ins: Default::default(),
            hidden_newtypes: Vec::new(),
            goals: Vec::new(),
        }
    }
}

impl<'a> Resolver<'a> {
    /// The library, and then each of `modules`.
    pub(super) fn program(
        mut self,
        modules: &[Linked<'a>],
    ) -> Result<Vec<Module<'a>>, Vec<Diagnostic>> {
        let with_origins = || (0..).map(Origin::User).zip(modules);
        let mut declared = Vec::new();
        for (origin, module) in with_origins() {
            let earlier = self.errors.len();
            self.check_imports(module);
            if self.errors.len() > earlier {
                // Without its imports, most of a module would seem to be out of scope.
                return Err(self.errors);
            }
            declared.push(self.within(origin, |this| this.declare_module(&module.syntax)));
        }
        let known = self.known();
        let mut resolved = vec![Module::new(Extensions::LIBRARY, known)];
        for ((origin, module), declared) in with_origins().zip(declared) {
            let own = self.within(origin, |this| this.module(&module.syntax, declared, known));
            let imports = module.imports.iter().map(|(_, from)| from.position()).collect();
            resolved.push(Module { imports, ..own });
        }
        self.resolve_reachable_library();
        self.distribute(&mut resolved);
        self.hide_newtypes(&mut resolved);
        if self.errors.is_empty() {
            return Ok(resolved);
        }
        self.errors.sort_by_key(|error| error.span);
        self.errors.dedup();
        Err(self.errors)
    }

    fn declare_module(&mut self, module: &ast::Module<'a>) -> Declared<'a> {
        self.globals.reserve(module.declarations.len());
        let items = self.declare_user_types(module.declarations);
        let definitions = self.declare_user_values(module.declarations);
        self.check_fixities_and_kind_signatures(module.declarations);
        Declared { items, definitions }
    }

    fn module(&mut self, module: &ast::Module<'a>, own: Declared<'a>, known: Known) -> Module<'a> {
        self.check_exports(module);
        self.user_declarations(&own.items);
        let values = self.top_level_groups(&own.definitions);
        let goals = self.goals(module.goals);
        let known = Known { main: self.main(module), ..known };
        // Pieces of the library may have been resolved on the way, and those have no place.
        let instances = self.instances.extract_if(.., |it| it.head.span != Span::NONE).collect();
        let primitives = self.primitives.extract_if(.., |it| it.1.ty.span != Span::NONE).collect();
        let defaults = self.defaults.take();
        let mut empty = Module::new(self.extensions, known);
        if self.dialect != Dialect::Program && self.origin == self.globals.root {
            // A goal's variables have the kind `Type` unless something says otherwise.
            empty.rules.flag(Extension::PolyKinds, false);
        }
        Module { instances, values, primitives, defaults, goals, ..empty }
    }

    /// Hands out the declarations of types, and gives the library all that is left.
    fn distribute(&mut self, modules: &mut [Module<'a>]) {
        modules[0].layouts = std::mem::take(&mut self.layouts);
        let types = self.type_groups_by_module(modules.len());
        modules.iter_mut().zip(types).for_each(|(module, types)| module.types = types);
        let library = &mut modules[0];
        library.built_ins = self.built_ins();
        library.values = std::mem::take(&mut self.reach.synonyms);
        library.instances = std::mem::take(&mut self.instances);
        library.library_values = std::mem::take(&mut self.library_values);
        library.primitives = std::mem::take(&mut self.primitives);
    }

    /// The names of `main` and `IO`. A file without a header need not be a whole program.
    fn main(&mut self, module: &ast::Module<'a>) -> Option<(Name, Name)> {
        let is_main = module.name.is_none_or(|header| self.arena.text(header.name) == "Main");
        if !is_main || self.dialect != Dialect::Program {
            return None;
        }
        let main = ast::Reference {
            span: module.name.map_or(Span::new(0, 0), |header| header.span),
            qualifier: None,
            name: self.arena.name("main"),
        };
        let own = self.globals.find(self.origin, Namespace::Value, main.name);
        if let Some(entity) = own.or_else(|| self.try_global(Namespace::Value, &main)) {
            self.check_main_is_exported(module, main.name);
            return Some((self.mention(entity), self.library_type("IO")));
        }
        let header = module.name?;
        self.error(codes::MISSING_BINDING, header.span, "the module `Main` does not define `main`");
        None
    }

    fn known(&self) -> Known {
        let core = |namespace, text| self.library_core_name(namespace, text);
        Known {
            bool: core(Namespace::Type, "Bool"),
            true_: core(Namespace::Value, "True"),
            constraint: core(Namespace::Type, "Constraint"),
            list: core(Namespace::Type, "[]"),
            nil: core(Namespace::Value, "[]"),
            cons: core(Namespace::Value, ":"),
            unpack: core(Namespace::Value, "primUnpack"),
            num: core(Namespace::Type, "Num"),
            from_integer: core(Namespace::Value, "fromInteger"),
            double: core(Namespace::Type, "Double"),
            functor: core(Namespace::Type, "Functor"),
            equals: core(Namespace::Value, "=="),
            coercible: core(Namespace::Type, "Coercible"),
            coerce: core(Namespace::Value, "coerce"),
            main: None,
        }
    }
}
