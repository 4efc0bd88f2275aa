//! Finds the top-level entity that a name refers to, or says why there is none.

use coax_core_ir::Name;

use super::visibility::Meaning;
use super::{Entity, EntityId, Namespace, Origin, spelling};
use crate::Diagnostic;
use crate::modules::library::{self, ModuleId};
use crate::resolve::{Dialect, Resolver, codes, fixity};
use crate::syntax::ast::{Fixity, NamedType, Reference};

/// A suggestion takes a pass over all names, so only this many errors get one.
const MOST_SUGGESTIONS: usize = 20;

impl<'a> Resolver<'a> {
    /// The entity that `reference` means. If there is none, that has been reported.
    pub(crate) fn global(
        &mut self,
        namespace: Namespace,
        reference: &Reference,
    ) -> Option<EntityId> {
        let found = self.try_global(namespace, reference);
        if found.is_none() {
            self.not_in_scope(namespace, reference);
        }
        found
    }

    /// Like [`Resolver::global`], but reports only ambiguity.
    pub(crate) fn try_global(
        &mut self,
        namespace: Namespace,
        reference: &Reference,
    ) -> Option<EntityId> {
        let Reference { qualifier, name, .. } = *reference;
        if name == self.reach.cons {
            return self.library_entity(namespace, name);
        }
        if (namespace, qualifier) == (Namespace::Type, None)
            && let Some(family) = self.associated_family(reference)
        {
            return Some(family);
        }
        let Meaning { first, rival } = self.meaning(self.origin, qualifier, (namespace, name))?;
        if namespace == Namespace::Type && self.yields_to_constructor(first.entity, reference) {
            return None;
        }
        // A goal file has not asked for the library, so its own names come first, and then those
        // of the user's modules.
        let yields = |rival: EntityId| {
            let [first, rival] = [first.entity, rival].map(|it| self.globals[it].origin);
            self.dialect != Dialect::Program
                && self.origin == self.globals.root
                && (first == self.origin || !first.is_library() && rival.is_library())
        };
        if let Some(rival) = rival.filter(|&rival| !yields(rival)) {
            self.ambiguous(reference, first.entity, rival);
        }
        Some(first.entity)
    }

    /// A type that the input has not asked for leaves its name to the input's own constructor,
    /// which may then be promoted without a tick: `data Op = Div` in a goal file.
    fn yields_to_constructor(&mut self, ty: EntityId, reference: &Reference) -> bool {
        let is_own = |this: &Self| this.globals.find(this.origin, Namespace::Value, reference.name);
        if self.origin.is_library() || reference.qualifier.is_some() || is_own(self).is_none() {
            return false;
        }
        let literals = ModuleId::named("GHC.TypeLits").filter(|_| self.dialect != Dialect::Program);
        let unasked =
            literals.and_then(|it| self.exported(Origin::Library(it), self.globals[ty].key()));
        self.is_newcomer(ty) || unasked.is_some_and(|it| it.entity == ty)
    }

    /// What `module` itself declares under a name.
    pub(crate) fn declared(
        &mut self,
        module: Origin,
        namespace: Namespace,
        name: Name,
    ) -> Option<EntityId> {
        if let Origin::Library(module) = module {
            self.load_library_name(module, name);
        }
        self.globals.find(module, namespace, name)
    }

    /// A constructor, field, method or associated type of `parent`, whether in scope or not.
    pub(crate) fn member(
        &mut self,
        parent: &Entity<'a>,
        namespace: Namespace,
        name: Name,
    ) -> Option<EntityId> {
        let member = self.declared(parent.origin, namespace, name)?;
        (self.globals[member].parent == Some(parent.name)).then_some(member)
    }

    pub(crate) fn fixity(&mut self, entity: Option<EntityId>) -> Fixity {
        let entity = entity.map(|entity| self.globals[entity]);
        let declared = entity.and_then(|entity| self.declared_fixity(entity.origin, entity.name));
        declared.unwrap_or(fixity::DEFAULT)
    }

    pub(crate) fn declared_fixity(&mut self, origin: Origin, name: Name) -> Option<Fixity> {
        if let Origin::Library(module) = origin {
            self.load_library_name(module, name);
        }
        self.globals.fixities.get(&(origin, name)).map(|&(_, fixity)| fixity)
    }

    /// The standalone kind signature of a type that the code being resolved declares.
    pub(crate) fn declared_kind(&mut self, name: Name) -> Option<&'a NamedType<'a>> {
        if let Origin::Library(module) = self.origin {
            self.load_library_name(module, name);
        }
        self.globals.kind_signatures.get(&(self.origin, name)).copied()
    }

    fn ambiguous(&mut self, reference: &Reference, first: EntityId, rival: EntityId) {
        let name = self.arena.text(reference.name);
        let [one, other] = [first, rival].map(|entity| self.home_of(entity));
        let (reason, remark) = if self.globals[first].origin == self.origin {
            ("it is both declared here and imported".into(), "declared here".into())
        } else {
            (format!("it may mean `{one}.{name}` or `{other}.{name}`"), format!("`{one}.{name}`"))
        };
        let message = format!("`{name}` is ambiguous: {reason}");
        let error = Diagnostic::new(codes::AMBIGUOUS_NAME, reference.span, message)
            .label(self.globals[first].span, remark)
            .label(self.globals[rival].span, format!("`{other}.{name}`"))
            .note(format!("write `{one}.{name}`, or import with `hiding ({name})`"));
        self.errors.push(error);
    }

    pub(crate) fn not_in_scope(&mut self, namespace: Namespace, reference: &Reference) {
        let name = self.arena.text(reference.name);
        if let Some(module) = self.module_that_lacks(namespace, reference) {
            return self.unsupported(reference.span, format_args!("`{name}` from `{module}`"));
        }
        let what = match (namespace, is_constructor(name)) {
            (Namespace::Type, _) if name.starts_with(char::is_lowercase) => "type variable",
            (Namespace::Type, _) => "type",
            (Namespace::Value, true) => "constructor",
            (Namespace::Value, false) => "variable",
        };
        let prefix = reference.qualifier.map(|module| format!("{}.", self.arena.text(module)));
        let message = format!("the {what} `{}{name}` is not in scope", prefix.unwrap_or_default());
        let mut error = Diagnostic::new(codes::NOT_IN_SCOPE, reference.span, message);
        if self.errors.len() < MOST_SUGGESTIONS {
            error.notes.extend(self.advice(namespace, reference));
        }
        self.errors.push(error);
    }

    fn advice(&mut self, namespace: Namespace, reference: &Reference) -> Option<String> {
        let name = self.arena.text(reference.name);
        if self.dialect == Dialect::LoneGoal && !name.starts_with(char::is_lowercase) {
            return Some(format!("to declare a family of one argument, add `--family {name}/1`"));
        }
        let scope = self.scope(self.origin);
        if let Some(qualifier) = reference.qualifier.filter(|&it| !scope.has_qualifier(it)) {
            return Some(format!("no module is imported as `{}`", self.arena.text(qualifier)));
        }
        let key = (namespace, reference.name);
        let elsewhere = |entity: &&Entity<'a>| entity.key() == key && entity.origin != self.origin;
        let home = self.globals.user_entities().find(elsewhere).map(|entity| entity.origin);
        if let Some(home) = home.filter(|&home| self.exported(home, key).is_none()) {
            return Some(format!(
                "`{}` declares it, but does not export it",
                self.module_name(home)
            ));
        }
        let mut candidates =
            home.into_iter().chain(library::modules_listing(name).map(Origin::Library));
        if let Some(module) = candidates.find(|&module| self.exported(module, key).is_some()) {
            return Some(format!("it can be imported from `{}`", self.module_name(module)));
        }
        let similar = self.similar_name(namespace, reference)?;
        Some(format!("did you mean `{similar}`?"))
    }

    fn similar_name(&mut self, namespace: Namespace, reference: &Reference) -> Option<&'a str> {
        let arena = self.arena;
        let wrong = arena.text(reference.name);
        let declared = self.globals.user_entities().map(|entity| arena.text(entity.name));
        let is_near = |&word: &&str| spelling::closest(wrong, [word].into_iter()).is_some();
        let near: Vec<_> =
            declared.chain(library::names().map(|word| -> &str { word })).filter(is_near).collect();
        let mut names: Vec<_> = self.locals.names(namespace).collect();
        names.extend(near.into_iter().map(|word| arena.name(word)).filter(|&name| {
            self.meaning(self.origin, reference.qualifier, (namespace, name)).is_some()
        }));
        let texts = names.into_iter().map(|name| arena.text(name));
        spelling::closest(wrong, texts.filter(|text| is_constructor(text) == is_constructor(wrong)))
    }
}

pub(crate) fn is_constructor(name: &str) -> bool {
    name.starts_with(|first: char| first.is_uppercase() || first == ':')
}
