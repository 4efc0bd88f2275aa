//! Coercions that prove two types to have one representation: `s ~R t`.
//!
//! Such an equation is `Rep s ~ Rep t`, so the ordinary rules give it symmetry and transitivity,
//! and make it follow from `s ~ t`.

use coax_core_ir::{Coercion, DataFlavor, Equation, Name, Role, Type, TypeShape};

use super::Checker;
use crate::error::{Result, Rule, refuse};
use crate::substitution::both_sides;

impl<'a> Checker<'a> {
    /// The two types that `proof` shows to be equal at `role`.
    fn proves_at(&mut self, rule: Rule, role: Role, proof: Coercion<'a>) -> Result<Equation<'a>> {
        let proved = self.proves(proof)?;
        proved.at_role(role).map(Ok).unwrap_or_else(|| {
            let proved = self.arena.show_equation(proved);
            refuse(rule, format!("a {} equation is needed, but `{proved}` is proved", role.word()))
        })
    }

    fn conclude(&mut self, role: Role, sides: Equation<'a>) -> Result<Equation<'a>> {
        self.equation(self.arena.equation_at(role, sides))
    }

    /// Rule `unwrapping`.
    pub(super) fn unwrapping(
        &mut self,
        name: Name,
        arguments: &[Type<'a>],
    ) -> Result<Equation<'a>> {
        let (arena, rule) = (self.arena, Rule::Unwrapping);
        let data = self.constructors.get(&name).map(|scheme| scheme.data);
        let Some(data) = data.filter(|data| data.flavor == DataFlavor::Newtype) else {
            return self.refuse_name(rule, name, "is not the constructor of a newtype");
        };
        let Some((kept, dropped)) = data.parameters.split_at_checked(arguments.len()) else {
            return self.refuse_name(rule, name, "has fewer parameters than it is given");
        };
        let whole = Equation::new(data.head, data.constructors[0].fields[0].ty);
        let sides = both_sides(whole, |side| {
            let reduced = dropped.iter().try_rfold(side, |side, &var| match side.shape() {
                TypeShape::App(function, last) if last == arena.var(var) => Some(function),
                _ => None,
            });
            // With the other parameters bound, any variable that is left is a dropped one.
            match reduced.map(|side| self.quantify(kept, side)).transpose()? {
                Some(scheme) if !scheme.has_variable() => self.instantiate(rule, scheme, arguments),
                _ => self.refuse_type(rule, side, "cannot be eta-reduced that far"),
            }
        })?;
        self.homogeneous(rule, sides)?;
        Ok(arena.equation_at(Role::Representational, sides))
    }

    /// Rule `lifting`.
    pub(super) fn lifting(
        &mut self,
        head: Name,
        arguments: &[Coercion<'a>],
    ) -> Result<Equation<'a>> {
        let arena = self.arena;
        let mut sides = Equation::new(arena.con(head), arena.con(head));
        for (position, &argument) in arguments.iter().enumerate() {
            let argument = self.proves_at(Rule::Lifting, self.role(head, position), argument)?;
            sides = self.applied(sides, argument);
        }
        self.conclude(Role::Representational, sides)
    }

    /// Rule `head-congruence`.
    pub(super) fn head_congruence(
        &mut self,
        function: Coercion<'a>,
        argument: Coercion<'a>,
    ) -> Result<Equation<'a>> {
        let function = self.proves_at(Rule::HeadCongruence, Role::Representational, function)?;
        let argument = self.proves(argument)?;
        self.conclude(Role::Representational, self.applied(function, argument))
    }

    /// Rule `projection`. A newtype may ignore an argument, and a variable may stand for a newtype.
    pub(super) fn projection(
        &mut self,
        position: usize,
        proof: Coercion<'a>,
    ) -> Result<Equation<'a>> {
        let rule = Rule::Projection;
        let whole = self.proves_at(rule, Role::Representational, proof)?;
        let ((head, lefts), (other, rights)) = (whole.left.spine(), whole.right.spine());
        let name = match head.shape() {
            TypeShape::Con(name) if !self.newtypes.contains(&name) => name,
            TypeShape::Con(_) => return self.refuse_type(rule, head, "is a newtype"),
            _ => return self.refuse_type(rule, head, "is not a type constructor"),
        };
        self.same(rule, "the two sides have different heads", head, other)?;
        if lefts.len() != rights.len() || position >= lefts.len() {
            return self.refuse_type(rule, head, "does not have that argument on both sides");
        }
        let arguments = Equation::new(lefts[position], rights[position]);
        Ok(self.arena.equation_at(self.role(name, position), arguments))
    }

    /// Rule `phantom`.
    pub(super) fn phantom(&mut self, left: Type<'a>, right: Type<'a>) -> Result<Equation<'a>> {
        self.conclude(Role::Phantom, Equation::new(left, right))
    }

    /// Rule `closing`: `forall a. Rep s` becomes `Rep (forall a. s)`, on both sides.
    pub(super) fn closing(&mut self, proof: Coercion<'a>) -> Result<Equation<'a>> {
        let sides = both_sides(self.proves(proof)?, |side| match side.shape() {
            TypeShape::Forall(kind, body)
                if let Some(body) = body.at_role(Role::Representational) =>
            {
                Ok(self.arena.ty(TypeShape::Forall(kind, body)))
            }
            _ => self.refuse_type(Rule::Closing, side, "is not a `forall` over a representation"),
        })?;
        self.conclude(Role::Representational, sides)
    }

    /// Rule `opening`, the reverse of `closing`.
    pub(super) fn opening(&mut self, proof: Coercion<'a>) -> Result<Equation<'a>> {
        let (arena, role) = (self.arena, Role::Representational);
        both_sides(self.proves_at(Rule::Opening, role, proof)?, |side| match side.shape() {
            TypeShape::Forall(kind, body) => {
                Ok(arena.ty(TypeShape::Forall(kind, arena.side_at(role, body))))
            }
            _ => self.refuse_type(Rule::Opening, side, "is not a `forall` type"),
        })
    }
}
