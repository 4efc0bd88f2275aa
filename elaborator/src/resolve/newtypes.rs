//! Finds the newtypes that each module may not unwrap, as their constructors are not in scope there.

use coax_core_ir::{DataFlavor, Name};

use super::Resolver;
use super::names::{Namespace, Origin};
use crate::resolved::{DataInstance, Module, TypeDeclaration};

impl<'a> Resolver<'a> {
    /// `modules` has the library first, which sees every constructor.
    pub(super) fn hide_newtypes(&mut self, modules: &mut [Module<'a>]) {
        if !self.is_reached("Coercible") {
            return;
        }
        let declarations = modules.iter().flat_map(|module| &module.types).copied().flatten();
        let wrappers: Vec<_> = declarations.filter_map(wrapper_of).collect();
        for (origin, module) in (0..).map(Origin::User).zip(&mut modules[1..]) {
            let is_hidden = |&wrapper: &Name| {
                self.globals.behind(Namespace::Value, wrapper).is_some_and(|it| {
                    !self.within(origin, |this| {
                        this.is_in_scope(it.origin, Namespace::Value, it.name)
                    })
                })
            };
            module.hidden_newtypes = wrappers.iter().copied().filter(is_hidden).collect();
        }
    }
}

/// The data constructor of a newtype or a newtype instance.
fn wrapper_of(declaration: &TypeDeclaration<'_>) -> Option<Name> {
    let (TypeDeclaration::Data(_, body) | TypeDeclaration::DataInstance(DataInstance { body, .. })) =
        *declaration
    else {
        return None;
    };
    body.constructors.first().filter(|_| body.flavor == DataFlavor::Newtype).map(|it| it.name)
}
