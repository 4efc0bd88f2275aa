//! The part of a theory that some types need, as declarations of Core.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Declaration, Kind, Name, Role, Span, Type, TypeConstructor, TypeShape};
use coax_solver::Theory;
use rustc_hash::FxHashSet;

use crate::problem::{parts, types_in};

/// Declarations, each after those that its kind mentions.
#[derive(Default)]
pub(crate) struct Excerpt<'a> {
    pub(crate) declarations: Vec<Declaration<'a>>,
    declared: FxHashSet<Name>,
}

impl<'a> Excerpt<'a> {
    /// Declares what the types mention, unless that has been done before. The instances of open
    /// families are left out.
    pub(crate) fn cover(&mut self, theory: &Theory<'a>, types: impl IntoIterator<Item = Type<'a>>) {
        // Equations and fields may mention each other, so they wait until the kinds are declared.
        let mut later: Vec<_> = types.into_iter().collect();
        while !later.is_empty() {
            let types = std::mem::take(&mut later);
            self.declare_all(theory, types, &mut later);
        }
    }

    /// Adds a declaration, and what it mentions.
    pub(crate) fn add(&mut self, theory: &Theory<'a>, declaration: Declaration<'a>) {
        self.cover(theory, types_in(&declaration));
        self.declarations.push(declaration);
    }

    fn declare_all(
        &mut self,
        theory: &Theory<'a>,
        types: Vec<Type<'a>>,
        later: &mut Vec<Type<'a>>,
    ) {
        for part in parts(types) {
            if let TypeShape::Con(name) | TypeShape::Family(name, _) = part.shape()
                && !(name.is_built_in() || name.is_reserved())
                && self.declared.insert(name)
            {
                deeper(|| self.declare(theory, name, later));
            }
        }
    }

    fn declare(&mut self, theory: &Theory<'a>, name: Name, later: &mut Vec<Type<'a>>) {
        let span = Span::NONE;
        if let Some(&family) = theory.family(name) {
            self.declare_all(theory, types_in(&Declaration::Family(family)), later);
            let equations = family.closed.into_iter().flatten();
            later.extend(equations.flat_map(|&axiom| types_in(&Declaration::Axiom(axiom))));
            self.declarations.push(Declaration::Family(family));
        } else if let Some(kind) = theory.constructor_kind(name) {
            self.declare_all(theory, vec![kind], later);
            self.declarations.push(Declaration::Type(TypeConstructor { span, name, kind }));
            let roles: Vec<_> = (0..arity(kind)).map(|at| theory.role(name, at)).collect();
            if roles.iter().any(|&role| role != Role::Nominal) {
                self.declarations.push(theory.arena().role_declaration(span, name, &roles));
            }
            for &newtype in theory.wrappers(name).iter().filter_map(|&it| theory.newtype(it)) {
                later.extend(types_in(&Declaration::Data(newtype)));
                self.declarations.push(Declaration::Data(newtype));
            }
        }
    }
}

/// How many arguments, kinds included, a constructor of this kind takes.
fn arity(kind: Kind<'_>) -> usize {
    crate::problem::results(kind).count() - 1
}
