//! The kind of a type, and what makes a binder valid.
//!
//! As with coercions, `#[inline(never)]` keeps a rule's locals out of the frames of the recursion.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Binder, Equation, Kind, Name, TyVar, Type, TypeShape};

use super::{Checker, TypeName};
use crate::error::{Result, Rule};
use crate::substitution::{Telescope, both_sides};

const WRONG_KIND: &str = "an argument has the wrong kind";

impl<'a> Checker<'a> {
    /// The kind of a type, if it is well formed in the current scope.
    #[inline]
    pub(crate) fn kind_of(&mut self, ty: Type<'a>) -> Result<Kind<'a>> {
        self.closed_kinds.get(ty, ty.index()).map_or_else(|| self.find_kind(ty), Ok)
    }

    fn find_kind(&mut self, ty: Type<'a>) -> Result<Kind<'a>> {
        if let TypeShape::Var(var) = ty.shape() {
            return self.type_variable(var); // Which is no more work than to remember it.
        }
        if ty.has_variable()
            && let Some(&(kind, lease)) = self.open_kinds.get(&ty)
            && self.scope.honours(lease)
        {
            return Ok(kind);
        }
        let used_before = self.scope.begin();
        let kind = deeper(|| match ty.shape() {
            TypeShape::Var(var) => self.type_variable(var),
            TypeShape::Bound(_) => self.refuse_type(Rule::TypeVariable, ty, "has no `forall`"),
            TypeShape::Con(name) => self.type_constructor(name),
            TypeShape::App(function, argument) => self.type_application(function, argument),
            TypeShape::Family(name, arguments) => self.family_application(name, arguments),
            TypeShape::Forall(..) => self.forall(ty),
        })?;
        let lease = self.scope.end(used_before);
        if ty.has_variable() {
            self.open_kinds.insert(ty, (kind, lease));
        } else {
            self.closed_kinds.insert(ty, ty.index(), kind);
        }
        Ok(kind)
    }

    /// Requires a type argument to have the kind that its place needs.
    pub(super) fn argument_kind(&mut self, rule: Rule, ty: Type<'a>, kind: Kind<'a>) -> Result<()> {
        let found = self.kind_of(ty)?;
        self.same(rule, WRONG_KIND, kind, found)
    }

    /// Rule `type-variable`.
    fn type_variable(&mut self, var: TyVar<'a>) -> Result<Kind<'a>> {
        match self.scope.lookup(var.id) {
            Some(Binder::Type(bound)) if bound == var => Ok(var.kind),
            _ => self.refuse_name(Rule::TypeVariable, var.name, "is not in scope"),
        }
    }

    /// Rule `type-constructor`.
    fn type_constructor(&self, name: Name) -> Result<Kind<'a>> {
        match self.arena.built_in_kind(name).or_else(|| self.declared_kind(name)) {
            Some(kind) => Ok(kind),
            _ => {
                self.refuse_name(Rule::TypeConstructor, name, "is not a declared type constructor")
            }
        }
    }

    pub(super) fn declared_kind(&self, constructor: Name) -> Option<Kind<'a>> {
        match self.type_names.get(&constructor) {
            Some(&TypeName::Constructor(kind)) => Some(kind),
            _ => None,
        }
    }

    /// Rule `type-application`.
    fn type_application(&mut self, function: Type<'a>, argument: Type<'a>) -> Result<Kind<'a>> {
        let kind = self.kind_of(function)?;
        if let Some((parameter, result)) = kind.as_function() {
            self.argument_kind(Rule::TypeApplication, argument, parameter)?;
            return Ok(result);
        }
        if !matches!(kind.shape(), TypeShape::Forall(..)) {
            return self.refuse_type(Rule::TypeApplication, function, "takes no argument");
        }
        self.instantiate(Rule::TypeApplication, kind, &[argument])
    }

    /// Rule `family-application`.
    #[inline(never)]
    fn family_application(&mut self, name: Name, arguments: &[Type<'a>]) -> Result<Kind<'a>> {
        let rule = Rule::FamilyApplication;
        if let Some(family) = self.arena.built_in_family(name)
            && !self.type_names.contains_key(&name)
        {
            self.type_names.insert(name, self.family_meaning(family)?);
        }
        let Some(&TypeName::Family { arity, kind, .. }) = self.type_names.get(&name) else {
            return self.refuse_name(rule, name, "is not a declared family");
        };
        self.saturated(rule, name, arity, arguments.len())?;
        if let Name::REP | Name::PHANTOM = name {
            return self.kind_of(arguments[0]).map(|_| self.star);
        }
        self.instantiate(rule, kind, arguments)
    }

    /// The body of `forall parameters. body` at `arguments`, which must have the right kinds.
    #[inline(never)]
    pub(super) fn instantiate(
        &mut self,
        rule: Rule,
        scheme: Type<'a>,
        arguments: &[Type<'a>],
    ) -> Result<Type<'a>> {
        let mut scheme = self.telescope(scheme);
        self.supply(rule, &mut scheme, arguments)?;
        scheme.rest()
    }

    /// Passes one `forall` for each of the `arguments`, which must have the right kinds.
    pub(super) fn supply(
        &mut self,
        rule: Rule,
        scheme: &mut Telescope<'a>,
        arguments: &[Type<'a>],
    ) -> Result<()> {
        for &argument in arguments {
            let Some(kind) = scheme.forall(argument)? else {
                return self.refuse_type(rule, scheme.rest()?, "is not a `forall` type");
            };
            self.argument_kind(rule, argument, kind)?;
        }
        Ok(())
    }

    /// Rule `forall`, for a run of them. Equal `forall`s are opened with equal variables, so that
    /// what they share is still shared, and is checked once.
    #[inline(never)]
    fn forall(&mut self, ty: Type<'a>) -> Result<Kind<'a>> {
        let outside = self.open_foralls;
        let mut telescope = self.telescope(ty);
        while let Some(kind) = telescope.forall_kind()? {
            self.kind(kind)?;
            let key = (kind, self.open_foralls);
            let opener = self.openers.get(&key).copied().unwrap_or_else(|| self.own_variable(kind));
            self.openers.insert(key, opener);
            self.open_foralls += 1;
            telescope.forall(opener)?;
        }
        self.forall_body(telescope.rest()?)?;
        self.open_foralls = outside;
        Ok(self.star)
    }

    pub(super) fn forall_body(&mut self, body: Type<'a>) -> Result<()> {
        let kind = self.kind_of(body)?;
        self.same(Rule::Forall, "the body of a `forall` has the wrong kind", self.star, kind)
    }

    /// Rule `kind`.
    pub(super) fn kind(&mut self, kind: Kind<'a>) -> Result<()> {
        let sort = self.kind_of(kind)?;
        self.same(Rule::Kind, "a kind has the wrong kind", self.star, sort)
    }

    /// Rule `value-type`.
    pub(super) fn value_type(&mut self, ty: Type<'a>) -> Result<()> {
        let kind = self.kind_of(ty)?;
        self.same(Rule::ValueType, "the type of a value has the wrong kind", self.star, kind)
    }

    /// Requires both sides to be well formed.
    pub(super) fn equation(&mut self, equation: Equation<'a>) -> Result<Equation<'a>> {
        both_sides(equation, |side| self.kind_of(side).map(|_| side))
    }

    /// Rule `equation`, on behalf of `rule`. It gives the kind of both sides.
    pub(super) fn homogeneous(&mut self, rule: Rule, equation: Equation<'a>) -> Result<Kind<'a>> {
        let (left, right) = (self.kind_of(equation.left)?, self.kind_of(equation.right)?);
        self.same(rule, "the sides of an equation differ in kind", left, right)?;
        Ok(left)
    }

    /// Rule `binder`. The variable stays in scope until the caller leaves it.
    pub(super) fn binder(&mut self, binder: Binder<'a>) -> Result<()> {
        let (id, name) = match binder {
            Binder::Type(var) => self.kind(var.kind).map(|()| (var.id, var.name)),
            Binder::Coercion(var) => self.equation(var.equation).map(|_| (var.id, var.name)),
            Binder::Value(var) => self.value_type(var.ty).map(|()| (var.id, var.name)),
        }?;
        if !self.scope.enter(id, binder) {
            return self.refuse_name(Rule::Binder, name, "is bound again while it is in scope");
        }
        Ok(())
    }

    /// Runs `inside` with `variables` in scope. What it binds goes out of scope too.
    pub(super) fn under<T>(
        &mut self,
        variables: &[TyVar<'a>],
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let mark = self.scope.mark();
        variables.iter().try_for_each(|&var| self.binder(Binder::Type(var)))?;
        let result = inside(self)?;
        self.scope.leave(mark);
        Ok(result)
    }
}
