//! Type variables: explicit binders, and the implicit quantification of those that have none.

use coax_core_ir::{Name, Span};
use rustc_hash::FxHashMap;

use super::ERRONEOUS;
use crate::resolve::names::Namespace;
use crate::resolve::{Resolver, codes};
use crate::resolved::{Local, Signature, Type, TypeBinder, TypeShape, WILDCARD};
use crate::syntax::Extension;
use crate::syntax::ast::{self, Reference};

/// What a place does with the variables that are not in scope, and with `_`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Binds {
    /// Both are errors.
    #[default]
    Nothing,
    /// It binds the variables, as a signature does.
    Variables,
    /// Each `_` is a new variable, as in a family's patterns under a `forall`.
    Wildcards,
    /// As in a family's patterns.
    VariablesAndWildcards,
    /// It leaves `_` to inference, as a visible type application does.
    NothingButKeepsWildcards,
}

/// Collects the variables that the current place binds implicitly.
#[derive(Default)]
pub(crate) struct Quantifier<'a> {
    binds: Binds,
    /// Whether the type at hand follows an `@`, where a `_` is left to inference.
    pub(super) is_in_kind_argument: bool,
    /// The variables of the enclosing class, whose identities are used again.
    inherited: FxHashMap<Name, Local>,
    implicit: Collected<'a>,
    /// The `?x` of the current goal.
    flexible: Collected<'a>,
}

/// Variables in the order of their first occurrence.
#[derive(Default)]
struct Collected<'a> {
    binders: Vec<TypeBinder<'a>>,
    by_name: FxHashMap<Name, Local>,
}

impl Collected<'_> {
    fn get_or_add(&mut self, span: Span, var: Local) -> Local {
        *self.by_name.entry(var.name).or_insert_with(|| {
            self.binders.push(TypeBinder::implicit(span, var));
            var
        })
    }
}

impl<'a> Resolver<'a> {
    /// Runs `inside`, and gives the variables that it bound implicitly. None stays in scope.
    pub(crate) fn quantify<T>(
        &mut self,
        binds: Binds,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> (&'a [TypeBinder<'a>], T) {
        self.quantifier.binds = binds;
        let result = self.scoped(inside);
        self.quantifier.binds = Binds::Nothing;
        let implicit = self.arena.slice(&self.quantifier.implicit.binders);
        self.quantifier.implicit.binders.clear();
        for binder in implicit {
            self.quantifier.implicit.by_name.remove(&binder.var.name);
        }
        (implicit, result)
    }

    /// How many variables the current place has bound implicitly so far.
    pub(crate) fn implicit_count(&self) -> usize {
        self.quantifier.implicit.binders.len()
    }

    /// Runs `inside` so that a new variable which is named like one of a class's is that one.
    pub(crate) fn inheriting<T>(
        &mut self,
        class_variables: &[TypeBinder<'a>],
        inside: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.quantifier.inherited =
            class_variables.iter().map(|binder| (binder.var.name, binder.var)).collect();
        let result = inside(self);
        self.quantifier.inherited.clear();
        result
    }

    /// An outermost `forall a.` must bind every variable that is not yet in scope.
    pub(crate) fn signature(&mut self, written: &ast::Type<'a>) -> Signature<'a> {
        let is_explicit = match written.shape {
            ast::TypeShape::Forall(binders, _) => {
                binders.iter().all(|binder| binder.visibility != ast::Visibility::Required)
            }
            _ => false,
        };
        let binds = if is_explicit { Binds::Nothing } else { Binds::Variables };
        let (implicit, ty) = self.quantify(binds, |this| this.boxed_type(written));
        Signature { implicit, ty }
    }

    /// Runs `inside` with the variables in scope that `signature` lends to what it annotates.
    pub(crate) fn under_signature<T>(
        &mut self,
        signature: Option<&Signature<'a>>,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> T {
        match signature.map(|signature| signature.ty) {
            Some(&Type { shape: TypeShape::Forall(binders, _), .. }) => {
                self.with_scoped_variables(binders, inside)
            }
            _ => inside(self),
        }
    }

    /// Runs `inside` with `binders` in scope if `ScopedTypeVariables` is on.
    pub(crate) fn with_scoped_variables<T>(
        &mut self,
        binders: &[TypeBinder<'a>],
        inside: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let binders = if self.has_scoped_type_variables() { binders } else { &[] };
        self.with_type_variables(binders, inside)
    }

    /// Brings binders into scope from left to right.
    pub(crate) fn type_binders(&mut self, written: &[ast::TypeBinder<'a>]) -> &'a [TypeBinder<'a>] {
        let siblings = self.locals.mark();
        self.each(written, |this, binder| {
            let ast::Identifier { span, name } = binder.name;
            let kind = binder.kind.map(|kind| this.boxed_type(kind));
            let var = this.new_type_variable(name);
            this.enter(Namespace::Type, var, span, siblings);
            TypeBinder { span, var, kind, visibility: binder.visibility }
        })
    }

    fn new_type_variable(&self, name: Name) -> Local {
        let inherited = self.quantifier.inherited.get(&name).copied();
        inherited.unwrap_or_else(|| Local { id: self.arena.unique(), name })
    }

    #[inline(never)]
    pub(super) fn type_variable(&mut self, span: Span, name: Name) -> TypeShape<'a> {
        if let Some(bound) = self.locals.get(Namespace::Type, name) {
            self.dependencies.mention(bound.attachment);
            return TypeShape::Var(bound.local);
        }
        let is_bound = match self.quantifier.binds {
            Binds::Variables | Binds::VariablesAndWildcards => true,
            Binds::Wildcards => self.is_named_wildcard(self.arena.text(name)),
            Binds::Nothing | Binds::NothingButKeepsWildcards => false,
        };
        if !is_bound {
            self.not_in_scope(Namespace::Type, &Reference { span, qualifier: None, name });
            return ERRONEOUS;
        }
        let new = self.new_type_variable(name);
        TypeShape::Var(self.quantifier.implicit.get_or_add(span, new))
    }

    pub(crate) fn is_named_wildcard(&self, name: &str) -> bool {
        name.starts_with('_') && self.has(Extension::NamedWildCards)
    }

    #[inline(never)]
    pub(super) fn type_wildcard(&mut self, span: Span) -> TypeShape<'a> {
        match self.quantifier.binds {
            Binds::NothingButKeepsWildcards => TypeShape::Wildcard,
            _ if self.quantifier.is_in_kind_argument && !self.is_in_type_node() => {
                TypeShape::Wildcard
            }
            Binds::Wildcards | Binds::VariablesAndWildcards => {
                let var = self.at(span).fresh(WILDCARD);
                self.quantifier.implicit.binders.push(TypeBinder::implicit(span, var));
                TypeShape::Var(var)
            }
            Binds::Nothing | Binds::Variables => {
                self.error(codes::HOLE, span, "a type is needed in place of this `_`");
                ERRONEOUS
            }
        }
    }

    #[inline(never)]
    pub(super) fn flexible_variable(&mut self, span: Span, name: Name) -> TypeShape<'a> {
        let new = self.new_type_variable(name);
        TypeShape::Var(self.quantifier.flexible.get_or_add(span, new))
    }

    /// The flexible variables that have been met since the last call.
    pub(crate) fn take_flexible_variables(&mut self) -> &'a [TypeBinder<'a>] {
        self.arena.slice(&std::mem::take(&mut self.quantifier.flexible).binders)
    }
}
