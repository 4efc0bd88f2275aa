//! The type of a term. Every result is well formed, and has kind `Type`.
//!
//! As with coercions, `#[inline(never)]` keeps a rule's locals out of the frames of the recursion.

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Alternative, Argument, Binder, Binding, Coercion, Data, Equation, Kind, Literal, Name, Pattern,
    Term, TermShape, Type, TypeShape, Unique,
};

use super::{Checker, ConstructorScheme};
use crate::error::{Result, Rule, at, refuse};
use crate::substitution::{Telescope, Types, both_sides};

/// What one binder adds to the front of a type.
enum Prefix<'a> {
    Forall(Kind<'a>),
    Implies(Kind<'a>, Equation<'a>),
    Function(Type<'a>),
}

/// The data that a `case` takes apart, and the values of its parameters.
type Scrutinised<'a> = (&'a Data<'a>, Types<'a>);

impl<'a> Checker<'a> {
    /// The type of a term in the current scope.
    fn type_of(&mut self, term: &Term<'a>) -> Result<Type<'a>> {
        let result = deeper(|| match term.shape {
            TermShape::Local(id) => self.variable(id),
            TermShape::Global(name) => self.global(name),
            TermShape::Constructor(name) => Ok(self.constructor(name)?.ty),
            TermShape::Literal(literal) => Ok(self.literal(literal)),
            TermShape::Apply(..) => self.application(term)?.rest(),
            TermShape::Lambda(..) => self.lambda(term),
            TermShape::Let(bindings, body) => self.let_bindings(bindings, body),
            TermShape::Case { scrutinee, result, alternatives } => {
                self.case(scrutinee, result, alternatives)
            }
            TermShape::Cast(inner, coercion) => self.cast(inner, coercion),
        });
        at(term.span, result)
    }

    /// Requires a term to have the type that its place needs.
    pub(super) fn has_type(&mut self, rule: Rule, term: &Term<'a>, ty: Type<'a>) -> Result<()> {
        let found = self.type_of(term)?;
        at(term.span, self.same(rule, "a term has the wrong type", ty, found))
    }

    /// Rule `variable`.
    fn variable(&mut self, id: Unique) -> Result<Type<'a>> {
        match self.scope.lookup(id) {
            Some(Binder::Value(var)) => Ok(var.ty),
            _ => refuse(Rule::Variable, "a variable is not in scope".into()),
        }
    }

    /// Rule `global`, for a definition or a primitive.
    fn global(&self, name: Name) -> Result<Type<'a>> {
        let undeclared = || self.refuse_name(Rule::Global, name, "is not a declared value");
        self.values.get(&name).copied().map_or_else(undeclared, Ok)
    }

    /// Rule `global`, for a data constructor.
    fn constructor(&self, name: Name) -> Result<ConstructorScheme<'a>> {
        let undeclared = || self.refuse_name(Rule::Global, name, "is not a declared constructor");
        self.constructors.get(&name).copied().map_or_else(undeclared, Ok)
    }

    /// Rule `literal`.
    fn literal(&self, literal: Literal<'a>) -> Type<'a> {
        self.arena.con(match literal {
            Literal::Int(_) => Name::INT,
            Literal::Integer(_) => Name::INTEGER,
            Literal::Char(_) => Name::CHAR,
            Literal::Text(_) => Name::TEXT,
        })
    }

    /// Rule `application`, for a run of them.
    #[inline(never)]
    fn application(&mut self, term: &Term<'a>) -> Result<Telescope<'a>> {
        let TermShape::Apply(function, arguments) = term.shape else {
            return self.type_of(term).map(|ty| self.telescope(ty));
        };
        let mut ty = at(term.span, deeper(|| self.application(function)))?;
        for &argument in arguments {
            at(term.span, self.argument(&mut ty, argument))?;
        }
        Ok(ty)
    }

    fn argument(&mut self, function: &mut Telescope<'a>, argument: Argument<'a>) -> Result<()> {
        let rule = Rule::Application;
        let complaint = match argument {
            Argument::Type(ty) => match function.forall(ty)? {
                Some(kind) => return self.argument_kind(rule, ty, kind),
                None => "takes no type argument",
            },
            Argument::Coercion(proof) => match function.implies()? {
                Some(needed) => {
                    let proved = self.proves(proof)?;
                    let message = "the wrong equation is proved";
                    return self.same_equation(rule, message, needed, proved);
                }
                None => "takes no coercion argument",
            },
            Argument::Value(value) => match function.function()? {
                Some(parameter) => return self.has_type(rule, value, parameter),
                None => "takes no value argument",
            },
        };
        self.refuse_type(rule, function.rest()?, complaint)
    }

    /// Rule `lambda`, for a run of them.
    #[inline(never)]
    fn lambda(&mut self, mut term: &Term<'a>) -> Result<Type<'a>> {
        self.under(&[], |this| {
            let mut all = Vec::new();
            while let TermShape::Lambda(binders, body) = term.shape {
                at(term.span, binders.iter().try_for_each(|&binder| this.binder(binder)))?;
                all.extend(binders);
                term = body;
            }
            let body = this.type_of(term)?;
            this.abstraction_type(&all, body)
        })
    }

    /// `body` with a `forall`, `=>` or `->` in front for each binder, all of which are valid here.
    pub(super) fn abstraction_type(
        &mut self,
        binders: &[Binder<'a>],
        body: Type<'a>,
    ) -> Result<Type<'a>> {
        let mut abstraction = self.abstraction();
        let mut prefixes = Vec::with_capacity(binders.len());
        for &binder in binders {
            prefixes.push(match binder {
                Binder::Type(var) => Prefix::Forall(abstraction.push(var)?),
                Binder::Coercion(var) => {
                    let kind =
                        abstraction.close(self.homogeneous(Rule::Equation, var.equation)?)?;
                    Prefix::Implies(kind, both_sides(var.equation, |side| abstraction.close(side))?)
                }
                Binder::Value(var) => Prefix::Function(abstraction.close(var.ty)?),
            });
        }
        Ok(prefixes.into_iter().rfold(abstraction.close(body)?, |body, prefix| match prefix {
            Prefix::Forall(kind) => self.arena.ty(TypeShape::Forall(kind, body)),
            Prefix::Implies(kind, equation) => self.arena.implies(kind, equation, body),
            Prefix::Function(parameter) => self.arena.function(parameter, body),
        }))
    }

    /// Rule `let`.
    #[inline(never)]
    fn let_bindings(&mut self, bindings: &[Binding<'a>], body: &Term<'a>) -> Result<Type<'a>> {
        self.under(&[], |this| {
            bindings.iter().try_for_each(|binding| this.binder(Binder::Value(binding.var)))?;
            for binding in bindings {
                this.has_type(Rule::Let, binding.value, binding.var.ty)?;
            }
            this.type_of(body)
        })
    }

    /// Rule `case`. The result is checked outside the patterns, so no existential can escape.
    fn case(
        &mut self,
        scrutinee: &Term<'a>,
        result: Type<'a>,
        alternatives: &[Alternative<'a>],
    ) -> Result<Type<'a>> {
        let scrutinee = self.type_of(scrutinee)?;
        self.value_type(result)?;
        let mut scrutinised = None;
        for alternative in alternatives {
            self.under(&[], |this| {
                this.pattern(&alternative.pattern, scrutinee, &mut scrutinised)?;
                this.has_type(Rule::Case, alternative.body, result)
            })?;
        }
        Ok(result)
    }

    /// Rule `pattern`. It brings the pattern's variables into scope.
    #[inline(never)]
    fn pattern(
        &mut self,
        pattern: &Pattern<'a>,
        scrutinee: Type<'a>,
        scrutinised: &mut Option<Scrutinised<'a>>,
    ) -> Result<()> {
        let (rule, message) = (Rule::Pattern, "a pattern binds a variable at the wrong type");
        let (name, existentials, givens, fields) = match *pattern {
            Pattern::Default => return Ok(()),
            Pattern::Literal(literal) => {
                let found = self.literal(literal);
                return self.same(rule, "a literal has the wrong type", scrutinee, found);
            }
            Pattern::Constructor { name, existentials, givens, fields } => {
                (name, existentials, givens, fields)
            }
        };
        let scheme = self.constructor(name)?;
        let mut ty = self.constructor_at(name, scheme, scrutinee, scrutinised)?;
        if (existentials.len(), givens.len()) != (scheme.existentials, scheme.equations) {
            return self.refuse_name(rule, name, "has other numbers of existentials and equations");
        }
        for &var in existentials {
            let kind = ty.forall(self.arena.var(var))?.expect("the existentials were counted");
            self.same(rule, message, kind, var.kind)?;
            self.binder(Binder::Type(var))?;
        }
        for &var in givens {
            let equation = ty.implies()?.expect("the equations were counted");
            self.same_equation(rule, message, equation, var.equation)?;
            self.binder(Binder::Coercion(var))?;
        }
        fields.iter().try_for_each(|field| {
            let Some(&declared) = scheme.fields.get(field.position as usize) else {
                return self.refuse_name(rule, name, "has too few fields");
            };
            self.same(rule, message, ty.instantiate(declared)?, field.var.ty)?;
            self.binder(Binder::Value(field.var))
        })
    }

    /// A constructor's type, past the parameters that make its head the scrutinee's type.
    fn constructor_at(
        &mut self,
        name: Name,
        ConstructorScheme { data, ty, .. }: ConstructorScheme<'a>,
        scrutinee: Type<'a>,
        scrutinised: &mut Option<Scrutinised<'a>>,
    ) -> Result<Telescope<'a>> {
        if scrutinised.is_none() {
            let values = self.matching(data.parameters, data.head, scrutinee)?;
            *scrutinised = values.map(|values| (data, values));
        }
        let Some((_, values)) = scrutinised.as_ref().filter(|known| std::ptr::eq(known.0, data))
        else {
            let complaint = format!("is no constructor of `{}`", self.arena.show_type(scrutinee));
            return self.refuse_name(Rule::Pattern, name, &complaint);
        };
        let mut ty = self.telescope(ty);
        for &value in values {
            ty.forall(value)?;
        }
        Ok(ty)
    }

    /// Rule `cast`.
    #[inline(never)]
    fn cast(&mut self, inner: &Term<'a>, coercion: Coercion<'a>) -> Result<Type<'a>> {
        let (ty, equation) = (self.type_of(inner)?, self.proves(coercion)?);
        let Equation { left, right } =
            equation.as_coercible().filter(|_| equation.left != ty).unwrap_or(equation);
        self.same(Rule::Cast, "a cast does not start at its term's type", ty, left)?;
        self.value_type(right)?;
        Ok(right)
    }
}
