//! Roles: the senses in which two types can be equal.
//!
//! `s ~R t`, Haskell's `Coercible s t`, is the ordinary equation `Rep s ~ Rep t` for a built-in
//! family `Rep`. So givens, symmetry and transitivity serve every role, and `left` and `right`
//! cannot reach inside.

use crate::{Arena, Axiom, Declaration, Equation, Name, Span, Type, TypeShape};

/// A sense of equality. Each one implies those after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    /// The types are the same.
    Nominal,
    /// Their values have the same representation.
    Representational,
    /// Any two types are equal.
    Phantom,
}

impl Role {
    /// Every role, from the strictest.
    pub const ALL: [Role; 3] = [Role::Nominal, Role::Representational, Role::Phantom];

    /// How a role declaration spells it.
    pub fn word(self) -> &'static str {
        match self {
            Role::Nominal => "nominal",
            Role::Representational => "representational",
            Role::Phantom => "phantom",
        }
    }

    /// How an equation at this role is spelled.
    pub fn symbol(self) -> &'static str {
        match self {
            Role::Nominal => "~",
            Role::Representational => "~R",
            Role::Phantom => "~P",
        }
    }

    /// The roles of a constructor that has no role declaration. Those left out are nominal.
    pub fn defaults(constructor: Name) -> &'static [Role] {
        use Role::{Nominal, Representational};
        match constructor {
            Name::ARROW => &[Representational, Representational],
            Name::IMPLIES => &[Nominal, Nominal, Nominal, Representational],
            _ => &[],
        }
    }

    fn name(self) -> Name {
        match self {
            Role::Nominal => Name::NOMINAL,
            Role::Representational => Name::REP,
            Role::Phantom => Name::PHANTOM,
        }
    }
}

impl<'a> Type<'a> {
    /// The type that this side of an equation at `role` speaks of.
    pub fn at_role(self, role: Role) -> Option<Type<'a>> {
        match self.shape() {
            _ if role == Role::Nominal => Some(self),
            TypeShape::Family(name, &[ty]) if name == role.name() => Some(ty),
            _ => None,
        }
    }
}

impl<'a> Equation<'a> {
    /// The types that it relates, if it is an equation at `role`. Every equation is a nominal one.
    pub fn at_role(self, role: Role) -> Option<Equation<'a>> {
        Some(Equation::new(self.left.at_role(role)?, self.right.at_role(role)?))
    }

    /// The types `s` and `t`, if this is `s ~R t`.
    pub fn as_coercible(self) -> Option<Equation<'a>> {
        self.at_role(Role::Representational)
    }

    /// The role that it is written at, and the types that it relates.
    pub fn split_role(self) -> (Role, Equation<'a>) {
        let weaker = [Role::Representational, Role::Phantom];
        let found = weaker.into_iter().find_map(|role| Some((role, self.at_role(role)?)));
        found.unwrap_or((Role::Nominal, self))
    }
}

/// The roles of a type constructor's parameters, kind parameters included.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RoleDeclaration {
    /// The type constructor.
    pub constructor: Name,
    /// One for each parameter. Those left out at the end are nominal.
    pub roles: Vec<Role>,
}

impl Declaration<'_> {
    /// What a role declaration says. It is stored as an [`Axiom`], but is not one.
    pub fn as_roles(&self) -> Option<RoleDeclaration> {
        let Declaration::Axiom(Axiom { name: Name::ROLES, equation, .. }) = self else {
            return None;
        };
        let TypeShape::Con(constructor) = equation.left.shape() else { return None };
        let role =
            |ty: Type<'_>| Role::ALL.into_iter().find(|it| ty.shape() == TypeShape::Con(it.name()));
        let roles = equation.right.parts().map(role).collect::<Option<_>>()?;
        Some(RoleDeclaration { constructor, roles })
    }
}

impl<'a> Arena<'a> {
    /// `ty` as one side of an equation at `role`.
    pub fn side_at(self, role: Role, ty: Type<'a>) -> Type<'a> {
        if role == Role::Nominal { ty } else { self.family(role.name(), &[ty]) }
    }

    /// The equation that says that the two sides are equal at `role`.
    pub fn equation_at(self, role: Role, sides: Equation<'a>) -> Equation<'a> {
        sides.map(|side| self.side_at(role, side))
    }

    /// `left ~R right`. As an equation, its sides have the kind `Type` whatever these have.
    pub fn coercible(self, left: Type<'a>, right: Type<'a>) -> Equation<'a> {
        self.equation_at(Role::Representational, Equation::new(left, right))
    }

    /// `type role constructor roles`.
    pub fn role_declaration(
        self,
        span: Span,
        constructor: Name,
        roles: &[Role],
    ) -> Declaration<'a> {
        let roles: Vec<_> = roles.iter().map(|role| self.con(role.name())).collect();
        let equation = Equation::new(self.con(constructor), self.family(Name::ROLES, &roles));
        Declaration::Axiom(Axiom { span, name: Name::ROLES, parameters: &[], equation })
    }
}
