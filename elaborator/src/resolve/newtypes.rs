//! Finds the newtypes that each module may not unwrap, as their constructors are not in scope there.

use coax_core_ir::DataFlavor;

use super::Resolver;
use super::names::{Entity, Namespace, Origin, Sort};
use crate::resolved::Module;

impl<'a> Resolver<'a> {
    /// `modules` has the library first, which sees every constructor.
    pub(super) fn hide_newtypes(&mut self, modules: &mut [Module<'a>]) {
        if !self.is_reached("Coercible") {
            return;
        }
        let is_wrapper = |it: &Entity<'a>| matches!(it.sort, Sort::Constructor(body, _) if body.flavor == DataFlavor::Newtype);
        let wrappers: Vec<_> = self.globals.entities().iter().copied().filter(is_wrapper).collect();
        for (viewer, module) in (0..).map(Origin::User).zip(&mut modules[1..]) {
            for &Entity { origin, name, .. } in &wrappers {
                if !self.within(viewer, |this| this.is_in_scope(origin, Namespace::Value, name)) {
                    module.hidden_newtypes.push(self.core_name(origin, Namespace::Value, name));
                }
            }
        }
    }
}
