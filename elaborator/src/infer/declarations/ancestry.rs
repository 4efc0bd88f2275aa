//! Works out what the classes of a recursive group inherit, and refuses cycles of superclasses.

use coax_core_ir::{Name, Type};
use rustc_hash::FxHashSet;

use crate::Diagnostic;
use crate::infer::classes::{Ancestry, Class};
use crate::infer::environment::conclusion;
use crate::infer::{Inference, codes};
use crate::resolved::TypeDeclaration;
use crate::syntax::Extension;

impl<'a> Inference<'a> {
    pub(super) fn close_classes(&mut self, group: &[TypeDeclaration<'a>]) {
        let declared = |declaration: &TypeDeclaration<'a>| match declaration {
            TypeDeclaration::Class(header, _) => {
                self.environment.classes.get(&header.name).map(|it| **it)
            }
            _ => None,
        };
        let mut classes: Vec<_> = group.iter().filter_map(declared).collect();
        let names: FxHashSet<_> = classes.iter().map(|class| class.name).collect();
        for class in &mut classes {
            let ancestors = self.ancestors(class, &names);
            class.is_recursive = ancestors.iter().any(|it| it.name == class.name);
            class.ancestry = ancestors
                .iter()
                .fold(self.own_ancestry(class), |all, it| all.joined(self.own_ancestry(it)));
        }
        // Any class of the group may inherit from one that is in a cycle.
        let has_cycle = classes.iter().any(|class| class.is_recursive);
        for mut class in classes {
            class.ancestry.is_irregular |= has_cycle;
            self.environment.classes.insert(class.name, self.arena.alloc(class));
            self.check_superclasses(&class);
        }
    }

    /// The classes above `class`, as far as the first ones outside its `group`.
    fn ancestors(&self, class: &Class<'a>, group: &FxHashSet<Name>) -> Vec<&'a Class<'a>> {
        let (mut pending, mut seen): (Vec<_>, _) =
            (class.superclasses().collect(), FxHashSet::default());
        let mut ancestors = Vec::new();
        while let Some(ty) = pending.pop() {
            let ancestor = self.environment.class_of(conclusion(ty));
            if let Some(ancestor) = ancestor.filter(|it| seen.insert(it.name)) {
                ancestors.push(ancestor);
                pending.extend(ancestor.superclasses().filter(|_| group.contains(&ancestor.name)));
            }
        }
        ancestors
    }

    /// What is known of a class's ancestry, with what its own declaration says.
    fn own_ancestry(&self, class: &Class<'a>) -> Ancestry {
        let is_irregular =
            |ty: Type<'a>| self.environment.is_opaque(ty) || self.environment.is_quantified(ty);
        class.ancestry.joined(Ancestry {
            has_equalities: false,
            has_dependencies: !class.dependencies.is_empty(),
            is_irregular: class.superclasses().any(is_irregular),
        })
    }

    fn check_superclasses(&mut self, class: &Class<'a>) {
        if self.rules.has(Extension::UndecidableSuperClasses) {
            return;
        }
        let name = self.text(class.name);
        let opaque = class.superclasses().find(|&ty| self.environment.is_opaque(ty));
        let message = match opaque {
            _ if class.is_recursive => format!("the superclasses of `{name}` form a cycle"),
            Some(opaque) => {
                let [shown] = self.show([opaque]);
                format!("the superclass `{shown}` could be any class, even `{name}` itself")
            }
            None => return,
        };
        let error = Diagnostic::new(codes::SUPERCLASS_CYCLE, class.span, message);
        self.report(error.note("`UndecidableSuperClasses` allows this"));
    }
}
