//! What a theory knows of representations: the roles of constructors, and the newtypes.

use coax_core_ir::{Data, DataFlavor, Equation, Name, Role, TyVar, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Theory;
use crate::Context;
use crate::types::{Substitution, for_each_part, match_types};

#[derive(Default)]
pub(super) struct Representations<'a> {
    roles: FxHashMap<Name, Vec<Role>>,
    /// By the name of the data constructor.
    newtypes: FxHashMap<Name, Data<'a>>,
    /// The data constructors of the newtypes that each type constructor heads.
    wrappers: FxHashMap<Name, Vec<Name>>,
    /// The data constructors that are out of scope.
    hidden: FxHashSet<Name>,
}

impl<'a> Theory<'a> {
    /// Sets the roles of a constructor's parameters.
    pub fn declare_roles(&mut self, constructor: Name, roles: Vec<Role>) {
        self.representations.roles.insert(constructor, roles);
    }

    /// Says which newtypes may not be unwrapped from now on, by their data constructors.
    pub fn hide(&mut self, wrappers: FxHashSet<Name>) {
        self.representations.hidden = wrappers;
    }

    /// Whether a newtype may not be unwrapped, as its data constructor is out of scope.
    pub fn is_hidden(&self, wrapper: Name) -> bool {
        self.representations.hidden.contains(&wrapper)
    }

    pub(super) fn declare_data(&mut self, data: Data<'a>) {
        if let (DataFlavor::Newtype, [wrapper], TypeShape::Con(head)) =
            (data.flavor, data.constructors, data.head.head().shape())
            && wrapper.fields.len() == 1
            && self.representations.newtypes.insert(wrapper.name, data).is_none()
        {
            self.representations.wrappers.entry(head).or_default().push(wrapper.name);
        }
    }

    /// The role of a constructor's parameter. Kind parameters count.
    pub fn role(&self, constructor: Name, position: usize) -> Role {
        let declared = self.representations.roles.get(&constructor);
        let roles = declared.map_or(Role::defaults(constructor), Vec::as_slice);
        roles.get(position).copied().unwrap_or(Role::Nominal)
    }

    /// The data constructors of the newtypes that `head` heads. A data family may head several.
    pub fn wrappers(&self, head: Name) -> &[Name] {
        self.representations.wrappers.get(&head).map_or(&[], Vec::as_slice)
    }

    /// The newtype with this data constructor.
    pub fn newtype(&self, wrapper: Name) -> Option<&Data<'a>> {
        self.representations.newtypes.get(&wrapper)
    }

    /// A newtype and its field, at `arguments` for its parameters. If those are too few, both are
    /// eta-reduced.
    pub fn unwrapped(&self, wrapper: Name, arguments: &[Type<'a>]) -> Option<Equation<'a>> {
        let data = self.newtype(wrapper)?;
        let dropped = data.parameters.len().checked_sub(arguments.len())?;
        let (kept, sides) =
            self.eta_reduced(wrapper, data.head.spine().1.len().checked_sub(dropped)?)?;
        let values = Substitution::zip(kept, arguments);
        Some(sides.map(|side| values.apply(self.arena, side)))
    }

    /// The parameters, the head and the field of a newtype, once the head is cut down to so many
    /// arguments: for `newtype Many a = Many [a]` and none, `Many` and `[]`.
    pub(crate) fn eta_reduced(
        &self,
        wrapper: Name,
        arguments: usize,
    ) -> Option<(&'a [TyVar<'a>], Equation<'a>)> {
        let data = self.newtype(wrapper)?;
        let dropped = data.head.spine().1.len().checked_sub(arguments)?;
        let (kept, dropped) = data.parameters.split_at(data.parameters.len().checked_sub(dropped)?);
        let reduce = |whole: Type<'a>| {
            let function = dropped.iter().try_rfold(whole, |ty, &var| match ty.shape() {
                TypeShape::App(function, last) if last == self.arena.var(var) => Some(function),
                _ => None,
            })?;
            let mut is_free = true;
            for_each_part(function, |part| {
                is_free &= !matches!(part.shape(), TypeShape::Var(var) if dropped.contains(&var));
                !dropped.is_empty() && part.has_variable()
            });
            is_free.then_some(function)
        };
        let sides = Equation::new(reduce(data.head)?, reduce(data.constructors[0].fields[0].ty)?);
        (dropped.is_empty() || self.kind_of(sides.left) == self.kind_of(sides.right))
            .then_some((kept, sides))
    }
}

impl<'a> Context<'a> {
    /// The field of a resolved type, if it is as written the newtype with this data constructor,
    /// and that is in scope. The types are those for the newtype's parameters.
    pub fn unwrap(&mut self, wrapper: Name, ty: Type<'a>) -> Option<(Type<'a>, Vec<Type<'a>>)> {
        if self.theory.is_hidden(wrapper) {
            return None;
        }
        let (parameters, sides) = self.theory.eta_reduced(wrapper, ty.spine().1.len())?;
        let values = match_types(self, parameters, &[sides.left], &[ty])?;
        let types = parameters.iter().map(|&var| values.get(var)).collect::<Option<_>>()?;
        Some((values.apply(self.arena, sides.right), types))
    }
}
