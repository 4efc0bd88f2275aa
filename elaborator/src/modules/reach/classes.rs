//! Finds the library's built-in classes, and reaches what inference builds their instances from.

use coax_core_ir::Name;

use crate::resolve::Resolver;
use crate::resolve::names::{Entity, Namespace, Sort};
use crate::resolved::{BuiltInClass, BuiltIns, Reflectors};

/// A program may not write an instance of these.
const CLOSED: [&str; 6] =
    ["KnownNat", "KnownSymbol", "KnownChar", "Typeable", "WithDict", "Unsatisfiable"];

impl<'a> Resolver<'a> {
    pub(crate) fn takes_no_instances(&self, class: &Entity<'a>) -> bool {
        class.origin.is_library() && CLOSED.contains(&self.arena.text(class.name))
    }

    /// The built-in classes that have been reached, by their Core names.
    pub(super) fn reach_built_in_classes(&mut self) -> Vec<(Name, BuiltInClass)> {
        let names = CLOSED.into_iter().chain(["HasField"]);
        let reached: Vec<_> = names.filter(|name| self.is_reached(name)).collect();
        reached
            .into_iter()
            .map(|name| (self.library_type(name), self.built_in_class(name)))
            .collect()
    }

    fn built_in_class(&mut self, name: &str) -> BuiltInClass {
        match name {
            "Typeable" => BuiltInClass::Typeable(Reflectors {
                constructor: self.library_value("reflectConstructor"),
                kind_argument: self.library_value("reflectKindArgument"),
                literals: [
                    (Name::NATURAL, self.library_value("reflectNatural")),
                    (Name::SYMBOL, self.library_value("reflectSymbol")),
                    (Name::CHAR, self.library_value("reflectChar")),
                ],
            }),
            "WithDict" => BuiltInClass::WithDict,
            "HasField" => BuiltInClass::HasField,
            "Unsatisfiable" => BuiltInClass::Unsatisfiable,
            known => BuiltInClass::Known(self.library_value(&known.replace("Known", "literal"))),
        }
    }

    /// What inference must know, once all is reached.
    pub(crate) fn built_ins(&mut self) -> BuiltIns<'a> {
        let classes = self.reach_built_in_classes().into_iter().collect();
        let family = self.library_core_name(Namespace::Type, "TypeError");
        let type_error = self.globals.behind(Namespace::Type, family).map(|_| family);
        let mut found = BuiltIns { classes, type_error, ..BuiltIns::default() };
        let (has_typeable, has_fields) = (self.is_reached("Typeable"), self.is_reached("HasField"));
        if !has_typeable && !has_fields {
            return found;
        }
        for (label, selector) in self.hidden_selectors() {
            found.selectors.entry(self.arena.text(label)).or_default().push(selector);
        }
        for Entity { origin, name, sort, .. } in self.globals.reached_entities() {
            let (namespace, text) = (sort.namespace(), self.arena.text(name));
            let core = self.core_name(origin, namespace, name);
            let (key, written) = match sort {
                Sort::Field(_) => {
                    found.selectors.entry(text).or_default().push(core);
                    continue;
                }
                Sort::Constructor(..) => (
                    self.arena.name(&format!("'{}", self.arena.text(core))),
                    self.arena.string(&format!("'{text}")),
                ),
                Sort::Data | Sort::Class | Sort::Family(_) => (core, text),
                _ => continue,
            };
            found.homes.insert(key, [self.public_home(origin, namespace, text), written]);
        }
        found
    }
}
