//! Role declarations, which may promise no more than the data constructors allow.
//!
//! Each is checked on the assumption that all hold, so a recursive group needs no fixed point.

use coax_core_ir::{Data, Name, Role, RoleDeclaration, TyVar, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use crate::error::{Result, Rule};

impl<'a> Checker<'a> {
    /// The role of a constructor's parameter.
    pub(super) fn role(&self, constructor: Name, position: usize) -> Role {
        let roles = self.roles.get(&constructor).map_or(Role::defaults(constructor), |it| it);
        roles.get(position).copied().unwrap_or(Role::Nominal)
    }

    /// Rule `role`, as far as the constructor's kind decides it.
    pub(super) fn role_declaration(&mut self, declaration: RoleDeclaration) -> Result<()> {
        let RoleDeclaration { constructor, roles, .. } = declaration;
        let refuse = |complaint| self.refuse_name(Rule::Role, constructor, complaint);
        let Some(mut kind) = self.declared_kind(constructor) else {
            return refuse("is not a declared type constructor");
        };
        for &role in &roles {
            kind = match (kind.shape(), kind.as_function()) {
                (TypeShape::Forall(_, rest), _) if role == Role::Nominal => rest,
                (TypeShape::Forall(..), _) => {
                    return refuse("has a kind parameter, which is nominal");
                }
                (_, Some((_, rest))) => rest,
                _ => return refuse("has fewer parameters than roles"),
            };
        }
        let earlier = self.roles.insert(constructor, roles);
        self.unique_name(constructor, earlier)
    }

    /// Rule `role`, for the data constructors of one head.
    pub(super) fn data_roles(&self, data: &Data<'a>) -> Result<()> {
        let owner = match data.head.head().shape() {
            TypeShape::Con(owner) if self.roles.contains_key(&owner) => owner,
            _ => return Ok(()),
        };
        let mut declared = FxHashMap::default();
        let mut nominal: Vec<_> = data.parameters.iter().map(|var| var.kind).collect();
        for (position, pattern) in data.head.spine().1.into_iter().enumerate() {
            match (self.role(owner, position), pattern.shape()) {
                (Role::Nominal, _) => nominal.push(pattern),
                (role, TypeShape::Var(var)) if declared.insert(var, role).is_none() => {}
                _ => return self.refuse_type(Rule::Role, pattern, "is matched, so it is nominal"),
            }
        }
        let mut uses = Vec::new();
        for constructor in data.constructors {
            nominal.extend(constructor.existentials.iter().map(|var| var.kind));
            nominal.extend(constructor.equations.iter().flat_map(|it| [it.left, it.right]));
            uses.extend(constructor.fields.iter().map(|field| (field.ty, Role::Representational)));
        }
        uses.extend(nominal.into_iter().map(|ty| (ty, Role::Nominal)));
        self.respects(&declared, uses)
    }

    /// Requires that no variable is used at a stricter role than it is `declared` to have.
    fn respects(
        &self,
        declared: &FxHashMap<TyVar<'a>, Role>,
        mut uses: Vec<(Type<'a>, Role)>,
    ) -> Result<()> {
        let mut seen = FxHashSet::default();
        while let Some((ty, role)) = uses.pop() {
            match ty.shape() {
                _ if role == Role::Phantom || !ty.has_variable() || !seen.insert((ty, role)) => {}
                TypeShape::Var(var)
                    if let Some(claim) = declared.get(&var).filter(|&&it| it > role) =>
                {
                    let complaint =
                        format!("is declared {}, but its use is {}", claim.word(), role.word());
                    return self.refuse_name(Rule::Role, var.name, &complaint);
                }
                TypeShape::Family(Name::REP, &[inner]) => {
                    uses.push((inner, Role::Representational))
                }
                TypeShape::Forall(kind, body) => uses.extend([(kind, Role::Nominal), (body, role)]),
                TypeShape::App(..) if role == Role::Representational => {
                    let (head, arguments) = ty.spine();
                    let role_at = |position| match head.shape() {
                        TypeShape::Con(name) => self.role(name, position),
                        _ => Role::Nominal,
                    };
                    uses.push((head, role));
                    uses.extend(arguments.into_iter().zip((0..).map(role_at)));
                }
                _ => uses.extend(ty.parts().map(|part| (part, Role::Nominal))),
            }
        }
        Ok(())
    }
}
