//! The local value and type variables in scope: one table, and a trail that undoes its changes.

use coax_core_ir::{Name, Span};
use rustc_hash::FxHashMap;

use super::Namespace;
use crate::resolve::values::Attachment;
use crate::resolve::{Resolver, fixity};
use crate::resolved::{Local, TypeBinder};
use crate::syntax::ast::{Fixity, Identifier};

/// A local variable in scope.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub(crate) local: Local,
    span: Span,
    pub(crate) fixity: Fixity,
    pub(crate) attachment: Attachment,
    /// When it came into scope.
    since: Mark,
}

impl Bound {
    pub(crate) fn is_since(&self, mark: Mark) -> bool {
        self.since >= mark
    }
}

/// A state of the scope to come back to.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Mark(usize);

type Key = (Namespace, Name);

#[derive(Default)]
pub(crate) struct Locals {
    visible: FxHashMap<Key, Bound>,
    /// Each binder in scope, with the one that it shadows.
    trail: Vec<(Key, Option<Bound>)>,
}

impl Locals {
    pub(crate) fn get(&self, namespace: Namespace, name: Name) -> Option<Bound> {
        self.visible.get(&(namespace, name)).copied()
    }

    pub(crate) fn value_mut(&mut self, name: Name) -> Option<&mut Bound> {
        self.visible.get_mut(&(Namespace::Value, name))
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    /// The variables that have come into scope since `mark`.
    pub(crate) fn since(&self, mark: Mark) -> impl Iterator<Item = (Namespace, Local)> {
        self.trail[mark.0..].iter().map(|(key, _)| (key.0, self.visible[key].local))
    }

    /// The variables of terms that are in scope, from the inside out.
    pub(crate) fn innermost_values(&self) -> impl Iterator<Item = Local> {
        let outermost_binders = self.trail.iter().rev().filter(|(_, shadowed)| shadowed.is_none());
        outermost_binders
            .filter(|(key, _)| key.0 == Namespace::Value)
            .map(|(key, _)| self.visible[key].local)
    }

    pub(super) fn names(&self, namespace: Namespace) -> impl Iterator<Item = Name> {
        self.visible.keys().filter(move |key| key.0 == namespace).map(|key| key.1)
    }

    fn restore(&mut self, mark: Mark) {
        for (key, shadowed) in self.trail.drain(mark.0..).rev() {
            match shadowed {
                Some(bound) => self.visible.insert(key, bound),
                None => self.visible.remove(&key),
            };
        }
    }
}

impl<'a> Resolver<'a> {
    /// Runs `inside`, and then takes what it has bound out of scope again.
    pub(crate) fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.locals.mark();
        let result = inside(self);
        self.locals.restore(mark);
        result
    }

    /// Runs `inside` with variables in scope that were bound elsewhere.
    pub(crate) fn with_type_variables<T>(
        &mut self,
        binders: &[TypeBinder<'a>],
        inside: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.scoped(|this| {
            this.enter_type_variables(binders);
            inside(this)
        })
    }

    pub(crate) fn enter_type_variables(&mut self, binders: &[TypeBinder<'a>]) {
        for binder in binders {
            self.enter(Namespace::Type, binder.var, binder.span, self.locals.mark());
        }
    }

    /// Brings a new variable into scope. It must differ from all that were bound since `siblings`.
    pub(crate) fn bind_value(&mut self, name: Identifier, siblings: Mark) -> Local {
        let local = Local { id: self.arena.unique(), name: name.name };
        self.enter(Namespace::Value, local, name.span, siblings);
        local
    }

    pub(crate) fn enter(&mut self, namespace: Namespace, local: Local, span: Span, siblings: Mark) {
        let attachment = self.dependencies.here();
        let since = self.locals.mark();
        let bound = Bound { local, span, fixity: fixity::DEFAULT, attachment, since };
        let shadowed = self.locals.visible.insert((namespace, local.name), bound);
        self.locals.trail.push(((namespace, local.name), shadowed));
        if let Some(first) = shadowed.filter(|first| first.is_since(siblings)) {
            self.duplicate("the variable", Identifier { span, name: local.name }, first.span);
        }
    }
}
