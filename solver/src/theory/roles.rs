//! What a theory knows of representations: the roles of constructors, and the newtypes.

use coax_core_ir::{Data, DataFlavor, Equation, Name, Role, Type, TypeShape};
use rustc_hash::FxHashMap;

use super::Theory;
use crate::types::Substitution;

#[derive(Default)]
pub(super) struct Representations<'a> {
    roles: FxHashMap<Name, Vec<Role>>,
    /// By the name of the data constructor.
    newtypes: FxHashMap<Name, Data<'a>>,
    /// The data constructors of the newtypes that each type constructor heads.
    wrappers: FxHashMap<Name, Vec<Name>>,
}

impl<'a> Theory<'a> {
    /// Sets the roles of a constructor's parameters.
    #[doc(hidden)]
    pub fn declare_roles(&mut self, constructor: Name, roles: Vec<Role>) {
        self.representations.roles.insert(constructor, roles);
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
    /// eta-reduced, which the caller knows to be possible.
    pub fn unwrapped(&self, wrapper: Name, arguments: &[Type<'a>]) -> Option<Equation<'a>> {
        let data = self.newtype(wrapper)?;
        let (kept, dropped) = data.parameters.split_at_checked(arguments.len())?;
        let values = Substitution::zip(kept, arguments);
        let side = |whole: Type<'a>| {
            let function = dropped.iter().try_fold(whole, |ty, _| match ty.shape() {
                TypeShape::App(function, _) => Some(function),
                _ => None,
            })?;
            Some(values.apply(self.arena, function))
        };
        Some(Equation::new(side(data.head)?, side(data.constructors[0].fields[0].ty)?))
    }
}
