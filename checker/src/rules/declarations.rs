//! Programs and their declarations. Each pass relies only on those before it, so whatever a rule
//! looks up is well formed.

use std::iter::successors;

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Axiom, Binder, Claim, Constructor, Data, DataFlavor, Declaration, Definition, Family,
    Implication, Lemma, Name, Primitive, Program, Proof, Type, TypeConstructor, TypeShape,
};
use rustc_hash::FxHashMap;

use super::{AxiomScheme, Checker, ConstructorScheme, Openness, TypeName};
use crate::error::{Result, Rule, at};

/// Room for the types of most declarations. Keeping more would make each slow to clear.
const USUAL_TYPES: usize = 400;

impl<'a> Checker<'a> {
    /// Rule `program`.
    pub(crate) fn program(&mut self, program: &Program<'a>) -> Result<()> {
        self.pass(program, |this, declaration| match declaration {
            Declaration::Type(constructor) => this.type_declaration(constructor),
            Declaration::Family(family) => this.family(family),
            _ => Ok(()),
        })?;
        self.pass(program, |this, declaration| match *declaration {
            Declaration::Data(data) => this.data(this.arena.alloc(data)),
            _ if let Some(roles) = declaration.as_roles() => this.role_declaration(roles),
            Declaration::Axiom(ref axiom) => this.axiom(axiom, None),
            Declaration::Family(Family { name, closed: Some(axioms), .. }) => {
                axioms.iter().try_for_each(|axiom| at(axiom.span, this.axiom(axiom, Some(name))))
            }
            Declaration::Primitive(Primitive { name, ty, .. })
            | Declaration::Definition(Definition { name, ty, .. }) => this.signature(name, ty),
            _ => Ok(()),
        })?;
        let mut lemmas = FxHashMap::default();
        self.pass(program, |this, declaration| match declaration {
            Declaration::Data(data) => this.data_roles(data),
            Declaration::Definition(definition) => this.definition(definition),
            Declaration::Lemma(Lemma { name, statement, .. }) => {
                let earlier = lemmas.insert(*name, ());
                this.unique_name(*name, earlier)?;
                this.lemma(statement)
            }
            _ => Ok(()),
        })
    }

    fn pass(
        &mut self,
        program: &Program<'a>,
        mut check: impl FnMut(&mut Self, &Declaration<'a>) -> Result<()>,
    ) -> Result<()> {
        program.declarations.iter().try_for_each(|declaration| {
            self.open_kinds.clear();
            self.open_kinds.shrink_to(USUAL_TYPES);
            at(declaration.span(), check(self, declaration)).map_err(|mut error| {
                error.declaration = match *declaration {
                    _ if let Some(it) = declaration.as_roles() => {
                        self.arena.text(it.constructor).into()
                    }
                    Declaration::Data(data) => self.arena.show_type(data.head.head()),
                    Declaration::Type(TypeConstructor { name, .. })
                    | Declaration::Family(Family { name, .. })
                    | Declaration::Axiom(Axiom { name, .. })
                    | Declaration::Primitive(Primitive { name, .. })
                    | Declaration::Definition(Definition { name, .. })
                    | Declaration::Lemma(Lemma { name, .. }) => self.arena.text(name).to_owned(),
                };
                error
            })
        })
    }

    /// Rule `unique-names`, given what the name stood for before.
    pub(super) fn unique_name<T>(&self, name: Name, earlier: Option<T>) -> Result<()> {
        if earlier.is_some() || name.is_reserved() {
            return self.refuse_name(Rule::UniqueNames, name, "is declared twice");
        }
        Ok(())
    }

    fn declare_type_name(&mut self, name: Name, meaning: TypeName<'a>) -> Result<()> {
        let built_in = self.arena.built_in_kind(name).map(TypeName::Constructor);
        let earlier = self.type_names.insert(name, meaning);
        self.unique_name(name, earlier.or(built_in))
    }

    /// Rule `type`.
    fn type_declaration(&mut self, constructor: &TypeConstructor<'a>) -> Result<()> {
        self.kind(constructor.kind)?;
        self.declare_type_name(constructor.name, TypeName::Constructor(constructor.kind))
    }

    /// Rule `family`.
    fn family(&mut self, family: &Family<'a>) -> Result<()> {
        self.under(family.parameters, |this| this.kind(family.result))?;
        self.declare_type_name(family.name, self.family_meaning(family)?)
    }

    pub(super) fn family_meaning(&self, family: &Family<'a>) -> Result<TypeName<'a>> {
        let kind = self.quantify(family.parameters, family.result)?;
        let openness = family.closed.map_or(Openness::Open, |_| Openness::Closed);
        Ok(TypeName::Family { arity: family.parameters.len(), kind, openness })
    }

    /// Rule `axiom`. `within` is the closed family that lists it, if one does.
    fn axiom(&mut self, axiom: &Axiom<'a>, within: Option<Name>) -> Result<()> {
        let &Axiom { name, parameters, equation, .. } = axiom;
        let TypeShape::Family(family, patterns) = equation.left.shape() else {
            return self.refuse_type(Rule::Axiom, equation.left, "is not a family application");
        };
        self.unique_name(name, self.axioms.get(&name))?;
        self.under(parameters, |this| this.homogeneous(Rule::Equation, equation))?;
        let row = self.left_side(name, parameters, patterns, Some(equation.right))?;
        match (within, self.type_names[&family]) {
            (None, TypeName::Family { openness: Openness::Open, .. }) => {
                self.overlap(family, row)?
            }
            (None, _) => return self.refuse_name(Rule::Axiom, family, "is a closed family"),
            (Some(owner), _) if owner == family => {}
            (Some(_), _) => return self.refuse_name(Rule::Axiom, family, "is another family"),
        }
        let position = self.add_row(family, row);
        let mut abstraction = self.abstraction();
        parameters.iter().try_for_each(|&var| abstraction.push(var).map(drop))?;
        let scheme = AxiomScheme {
            arity: parameters.len(),
            left: self.quantify(parameters, equation.left)?,
            right: abstraction.close(equation.right)?,
            position: within.and(Some(position)),
        };
        self.axioms.insert(name, scheme);
        Ok(())
    }

    /// Rule `data`. A built-in type has values already, which no `case` on data expects.
    fn data(&mut self, data: &'a Data<'a>) -> Result<()> {
        let owner = match data.head.head().shape() {
            TypeShape::Con(name) if !name.is_built_in() && !name.is_reserved() => name,
            _ => return self.refuse_type(Rule::Data, data.head, "cannot be given constructors"),
        };
        if data.flavor == DataFlavor::Newtype {
            self.newtype(data)?;
            self.newtypes.insert(owner);
        }
        self.under(data.parameters, |this| {
            this.value_type(data.head)?;
            let mut constructors = data.constructors.iter();
            constructors.try_for_each(|each| at(each.span, this.data_constructor(data, each)))
        })?;
        let row = self.left_side(owner, data.parameters, &[data.head], None)?;
        self.overlap(owner, row)?;
        self.add_row(owner, row);
        Ok(())
    }

    /// Rule `newtype`. Its match does not evaluate, so it must not be able to teach anything.
    fn newtype(&self, data: &Data<'a>) -> Result<()> {
        match data.constructors {
            [Constructor { existentials: [], equations: [], fields: [_], .. }] => Ok(()),
            _ => self.refuse_type(Rule::Newtype, data.head, "must wrap one field and nothing else"),
        }
    }

    /// Rule `data-constructor`: its type is that of a lambda over all that it takes.
    fn data_constructor(
        &mut self,
        data: &'a Data<'a>,
        constructor: &Constructor<'a>,
    ) -> Result<()> {
        let &Constructor { name, existentials, equations, fields, .. } = constructor;
        let arena = self.arena;
        let all: Vec<_> = (data
            .parameters
            .iter()
            .chain(existentials)
            .map(|&var| Binder::Type(var)))
        .chain(equations.iter().map(|&equation| Binder::Coercion(arena.co_var(name, equation))))
        .chain(fields.iter().map(|field| Binder::Value(arena.value_var(name, field.ty))))
        .collect();
        let ty = self.under(existentials, |this| {
            fields.iter().try_for_each(|field| this.value_type(field.ty))?;
            this.abstraction_type(&all, data.head)
        })?;
        // The body of `forall`, `=>` and `->` alike is the last part.
        let suffixes = successors(Some(ty), |ty| ty.parts().last()).skip(all.len() - fields.len());
        let fields: Vec<_> =
            suffixes.map_while(Type::as_function).map(|(field, _)| field).collect();
        let (existentials, equations) = (existentials.len(), equations.len());
        let scheme =
            ConstructorScheme { data, existentials, equations, ty, fields: arena.slice(&fields) };
        let earlier = self.constructors.insert(name, scheme);
        self.unique_name(name, earlier)
    }

    /// Rule `signature`, for a primitive or a definition.
    fn signature(&mut self, name: Name, ty: Type<'a>) -> Result<()> {
        self.value_type(ty)?;
        let earlier = self.values.insert(name, ty);
        self.unique_name(name, earlier)
    }

    /// Rule `definition`.
    fn definition(&mut self, definition: &Definition<'a>) -> Result<()> {
        self.has_type(Rule::Definition, definition.value, definition.ty)
    }

    /// Rule `lemma`.
    fn lemma(&mut self, implication: &Implication<'a>) -> Result<()> {
        self.under(implication.variables, |this| {
            implication.givens.iter().try_for_each(|&var| this.binder(Binder::Coercion(var)))?;
            implication.claims.iter().try_for_each(|claim| match claim {
                Claim::Implies(nested) => deeper(|| this.lemma(nested)),
                Claim::Equal(proof) => at(proof.span, this.claim(proof)),
            })
        })
    }

    fn claim(&mut self, proof: &Proof<'a>) -> Result<()> {
        let proved = self.proves(proof.evidence)?;
        let claimed = self.equation(proof.equation)?;
        self.same_equation(Rule::Lemma, "the evidence proves another equation", claimed, proved)
    }
}
