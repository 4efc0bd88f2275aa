//! What a coercion proves. Both sides of every result are well formed, and their kinds are equal.
//!
//! A long proof recurses once for each step. Rules with many locals are `#[inline(never)]`, so
//! that those stay out of the frames of the recursion.

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Binder, BuiltInRule, CoVar, Coercion, CoercionShape, Equation, Name, Type, TypeShape,
};

use super::{AxiomScheme, Checker};
use crate::error::{Result, Rule, refuse};
use crate::substitution::{Types, both_sides};

/// Which half of an application a decomposition keeps.
#[derive(Clone, Copy)]
enum Half {
    Function,
    Argument,
}

impl<'a> Checker<'a> {
    /// The equation that a coercion proves in the current scope.
    pub(super) fn proves(&mut self, coercion: Coercion<'a>) -> Result<Equation<'a>> {
        match (coercion.shape(), self.proved.get(coercion, coercion.index())) {
            // These are no more work than to remember them.
            (CoercionShape::Var(var), _) => return self.given(var),
            (CoercionShape::Refl(ty), _) => return self.reflexivity(ty),
            (_, Some((equation, lease))) if self.scope.honours(lease) => {
                return self.binds_nothing_in_scope(coercion).map(|()| equation);
            }
            _ => {}
        }
        let used_before = self.scope.begin();
        let equation = deeper(|| match self.arena.as_rule(coercion) {
            Some(rule) => self.built_in_rule(rule),
            None => self.plain_rule(coercion),
        })?;
        self.proved.insert(coercion, coercion.index(), (equation, self.scope.end(used_before)));
        Ok(equation)
    }

    fn plain_rule(&mut self, coercion: Coercion<'a>) -> Result<Equation<'a>> {
        match coercion.shape() {
            CoercionShape::Var(var) => self.given(var),
            CoercionShape::Refl(ty) => self.reflexivity(ty),
            CoercionShape::Sym(proof) => self.symmetry(proof),
            CoercionShape::Trans(first, second) => self.transitivity(first, second),
            CoercionShape::App(function, argument) => self.congruence(function, argument),
            CoercionShape::Family(name, arguments) => self.family_congruence(name, arguments),
            CoercionShape::Forall(..) => self.forall_congruence(coercion),
            CoercionShape::Left(proof) => self.decomposition(Half::Function, proof),
            CoercionShape::Right(proof) => self.decomposition(Half::Argument, proof),
            CoercionShape::Inst(..) => self.instantiation(coercion),
            CoercionShape::Axiom(name, arguments) => self.axiom_instance(name, arguments),
        }
    }

    #[inline(never)]
    fn built_in_rule(&mut self, rule: BuiltInRule<'a>) -> Result<Equation<'a>> {
        match rule {
            BuiltInRule::Compute(step) => self.computation(step),
            BuiltInRule::Kind(proof) => self.kind_equality(proof),
            BuiltInRule::Coherence(kinds, ty) => self.coherence(kinds, ty),
            BuiltInRule::Domain(proof) => self.domain(proof),
            BuiltInRule::Rebind(kinds, ty) => self.rebinding(kinds, ty),
            BuiltInRule::Sub(proof) => self.family_congruence(Name::REP, &[proof]),
            BuiltInRule::Unwrap(constructor, types) => self.unwrapping(constructor, types),
            BuiltInRule::Lift(head, arguments) => self.lifting(head, arguments),
            BuiltInRule::Apply(function, argument) => self.head_congruence(function, argument),
            BuiltInRule::Nth(position, proof) => self.projection(position, proof),
            BuiltInRule::Phantom(left, right) => self.phantom(left, right),
            BuiltInRule::Close(proof) => self.closing(proof),
            BuiltInRule::Open(proof) => self.opening(proof),
            _ => refuse(Rule::AxiomInstance, "this checker does not know the rule".into()),
        }
    }

    /// Rule `binder`, for the variables inside a proof that was checked in another scope.
    #[inline(never)]
    fn binds_nothing_in_scope(&mut self, proof: Coercion<'a>) -> Result<()> {
        let mut pending: Vec<_> = self.scope.rebound().iter().map(|&id| (proof, id)).collect();
        while let Some((proof, id)) = pending.pop() {
            self.limit.steps(1)?;
            match proof.shape() {
                CoercionShape::Forall(var, _) if var.id == id => self.binder(Binder::Type(var))?,
                _ if !self.never_binds.insert((proof, id)) => {}
                _ => pending.extend(proof.parts().map(|part| (part, id))),
            }
        }
        Ok(())
    }

    /// Rule `given`.
    #[inline(never)]
    fn given(&mut self, var: CoVar<'a>) -> Result<Equation<'a>> {
        match self.scope.lookup(var.id) {
            Some(Binder::Coercion(bound)) if bound == var => Ok(var.equation),
            _ => self.refuse_name(Rule::Given, var.name, "is not in scope"),
        }
    }

    /// Rule `reflexivity`.
    fn reflexivity(&mut self, ty: Type<'a>) -> Result<Equation<'a>> {
        self.kind_of(ty)?;
        Ok(Equation::new(ty, ty))
    }

    /// Rule `symmetry`.
    fn symmetry(&mut self, proof: Coercion<'a>) -> Result<Equation<'a>> {
        Ok(self.proves(proof)?.flipped())
    }

    /// Rule `transitivity`.
    fn transitivity(&mut self, first: Coercion<'a>, second: Coercion<'a>) -> Result<Equation<'a>> {
        let (first, second) = (self.proves(first)?, self.proves(second)?);
        let message = "a step does not start where the one before it ends";
        self.same(Rule::Transitivity, message, first.right, second.left)?;
        Ok(Equation::new(first.left, second.right))
    }

    /// Rule `congruence`.
    fn congruence(
        &mut self,
        function: Coercion<'a>,
        argument: Coercion<'a>,
    ) -> Result<Equation<'a>> {
        let (function, argument) = (self.proves(function)?, self.proves(argument)?);
        self.equation(self.applied(function, argument))
    }

    /// `f s ~ g t`, for `f ~ g` and `s ~ t`.
    #[inline(never)]
    pub(super) fn applied(&self, function: Equation<'a>, argument: Equation<'a>) -> Equation<'a> {
        let left = self.arena.app(function.left, argument.left);
        Equation::new(left, self.arena.app(function.right, argument.right))
    }

    /// Rule `family-congruence`.
    #[inline(never)]
    fn family_congruence(
        &mut self,
        name: Name,
        arguments: &[Coercion<'a>],
    ) -> Result<Equation<'a>> {
        let (mut lefts, mut rights) = (Types::new(), Types::new());
        for &argument in arguments {
            let equation = self.proves(argument)?;
            lefts.push(equation.left);
            rights.push(equation.right);
        }
        let (left, right) = (self.arena.family(name, &lefts), self.arena.family(name, &rights));
        self.equation(Equation::new(left, right))
    }

    /// Rule `forall-congruence`, for a run of them.
    #[inline(never)]
    fn forall_congruence(&mut self, mut coercion: Coercion<'a>) -> Result<Equation<'a>> {
        self.limit.congruence()?;
        let mark = self.scope.mark();
        let mut variables = Vec::new();
        while let CoercionShape::Forall(var, body) = coercion.shape() {
            self.binder(Binder::Type(var))?;
            variables.push(var);
            coercion = body;
        }
        let bodies = self.proves(coercion)?;
        self.forall_body(bodies.left)?;
        self.forall_body(bodies.right)?;
        self.scope.discharge(mark);
        both_sides(bodies, |body| self.quantify(&variables, body))
    }

    /// Rule `decomposition`. A family application is no [`TypeShape::App`], so it stays whole.
    #[inline(never)]
    fn decomposition(&mut self, half: Half, proof: Coercion<'a>) -> Result<Equation<'a>> {
        let whole = self.proves(proof)?;
        let keep = |side: Type<'a>| match (side.shape(), half) {
            (TypeShape::App(kept, _), Half::Function)
            | (TypeShape::App(_, kept), Half::Argument) => Ok(kept),
            _ => self.refuse_type(Rule::Decomposition, side, "cannot be taken apart"),
        };
        both_sides(whole, keep)
    }

    /// Rule `instantiation`, for a run of them.
    #[inline(never)]
    fn instantiation(&mut self, mut coercion: Coercion<'a>) -> Result<Equation<'a>> {
        let mut arguments = Types::new();
        while let CoercionShape::Inst(proof, argument) = coercion.shape() {
            arguments.push(argument);
            coercion = proof;
        }
        arguments.reverse();
        let schemes = self.proves(coercion)?;
        both_sides(schemes, |scheme| self.instantiate(Rule::Instantiation, scheme, &arguments))
    }

    /// Rule `axiom-instance`.
    #[inline(never)]
    fn axiom_instance(&mut self, name: Name, arguments: &[Type<'a>]) -> Result<Equation<'a>> {
        let rule = Rule::AxiomInstance;
        let Some(&AxiomScheme { arity, left, right, position }) = self.axioms.get(&name) else {
            return self.refuse_name(rule, name, "is not a declared axiom");
        };
        self.saturated(rule, name, arity, arguments.len())?;
        let mut scheme = self.telescope(left);
        self.supply(rule, &mut scheme, arguments)?;
        let instance = Equation::new(scheme.rest()?, scheme.instantiate(right)?);
        if let (Some(position), TypeShape::Family(family, target)) =
            (position, instance.left.shape())
        {
            self.apartness(family, position, target)?;
        }
        Ok(instance)
    }
}
