//! Declarations of types, families, classes and instances, and the Core that they become.

mod ancestry;
mod class;
mod data;
mod deriving;
mod equation;
mod injectivity;
mod instance;
mod instance_conditions;
mod pattern_synonym;
mod refinement;
mod representation;
mod roles;
mod selector;
mod sight;
mod via;
mod virtual_fields;

use coax_core_ir::{Declaration, Name, Span, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::environment::Scheme;
use super::{Inference, Inferred};
use crate::resolved::{self, Module, TypeDeclaration};

pub(super) use pattern_synonym::{PatternSynonymInfo, PatternType};
pub(super) use sight::Sight;

/// What declarations leave to be done once they are all known.
#[derive(Default)]
pub(super) struct Agenda<'a> {
    /// The values that they define.
    pub(super) tasks: Vec<(Span, Name, Task<'a>)>,
    /// Their types, to be checked for ambiguity.
    pub(super) signatures: Vec<(Span, Name, Type<'a>)>,
    derivations: Vec<deriving::Derivation<'a>>,
    /// The types in the clauses `deriving () via T`, whose kinds are still to be checked.
    idle_vias: Vec<resolved::Signature<'a>>,
    data_families: FxHashSet<Name>,
    roles: roles::Roles<'a>,
    /// The families of each class.
    associated: FxHashMap<Name, Vec<via::Associated>>,
    /// How often each made-up name has been handed out.
    names_taken: FxHashMap<Name, u32>,
}

/// A top-level value whose type is known and whose Core is yet to be made.
#[derive(Clone, Copy)]
pub(super) enum Task<'a> {
    Check(&'a resolved::Expr<'a>, Scheme<'a>),
    /// The default of this method. Its whole type, and the part of that inside the class.
    Default(Name, &'a resolved::Expr<'a>, Scheme<'a>, Scheme<'a>),
    Primitive(Scheme<'a>),
    /// The function that takes a field out of a class's dictionary.
    Select {
        class: Name,
        field: usize,
    },
    /// The dictionary function of the instance at this position in the environment.
    Instance(usize, &'a [resolved::Binding<'a>], resolved::Author),
    /// The same, for an instance whose methods are coerced from those of this constraint.
    Coerced(usize, Type<'a>),
}

impl<'a> Inference<'a> {
    /// Starts on `module`, whose rules hold from here on. All modules share one `agenda`.
    pub(super) fn declare_types(&mut self, module: &Module<'a>, agenda: &mut Agenda<'a>) {
        self.rules = module.rules;
        self.enter_module(module);
        self.context.theory.hide(module.hidden_newtypes.iter().copied().collect());
        self.environment.types.reserve(module.types.len());
        for group in &module.types {
            let first_error = self.result.diagnostics.len();
            self.declare_group(group, agenda);
            self.kinds().doubt_mismatches(first_error);
        }
        self.infer_roles(&mut agenda.roles);
        for instance in &module.instances {
            self.declare_instance(instance, agenda).ok();
        }
        self.declare_derived_instances(agenda);
        self.check_idle_vias(agenda);
    }

    fn declare_group(&mut self, group: &'a [TypeDeclaration<'a>], agenda: &mut Agenda<'a>) {
        let start = self.declarations.len();
        if self.kinds().declare_headers(group).is_err() {
            for header in group.iter().filter_map(|it| it.header()) {
                self.environment.types.remove(&header.name);
            }
            return;
        }
        for header in group.iter().filter_map(|it| it.header()) {
            self.declare_injectivity(header);
            agenda.roles.note(header);
        }
        let mut constructors = data::Constructors::new();
        for declaration in group {
            let declared = self.declare_body(declaration, agenda);
            constructors.extend(self.conclude_kinds(declared).into_iter().flatten());
        }
        self.close_classes(group);
        put_kinds_first(&mut self.declarations[start..]);
        // Only now, so that no declaration of the group can promote them.
        let named = constructors.into_iter().map(|info| (info.core.name, info));
        self.environment.constructors.extend(named);
    }

    fn declare_body(
        &mut self,
        declaration: &TypeDeclaration<'a>,
        agenda: &mut Agenda<'a>,
    ) -> Inferred<data::Constructors<'a>> {
        match *declaration {
            TypeDeclaration::Data(header, body) => return self.declare_data(header, body, agenda),
            TypeDeclaration::DataInstance(it) => return self.declare_data_instance(it, agenda),
            TypeDeclaration::Class(header, body) => self.declare_class(header, body, agenda)?,
            TypeDeclaration::ClosedFamily(header, equations) => {
                self.close_family(header, equations)?
            }
            TypeDeclaration::TypeInstance(equation) => self.declare_equation(equation, None)?,
            TypeDeclaration::AssociatedTypes(head, equations) => {
                let (instance, class) = self.check_instance_head(head)?;
                self.declare_associated_types(&instance, class, equations)?
            }
            TypeDeclaration::OpenFamily(header) => {
                agenda.note_family(header, via::Associated::Type)
            }
            TypeDeclaration::DataFamily(header) => {
                agenda.data_families.insert(header.name);
                agenda.note_family(header, via::Associated::Data)
            }
            TypeDeclaration::Synonym(..) => {}
        }
        Ok(Vec::new())
    }

    pub(super) fn declare(&mut self, declaration: Declaration<'a>) {
        self.context.theory.declare(&declaration);
        self.declarations.push(declaration);
    }

    /// `wanted`, with a number added if it has been handed out before.
    fn unused_name(&self, wanted: &str, agenda: &mut Agenda<'a>) -> Name {
        let name = self.arena.name(wanted);
        let count = agenda.names_taken.entry(name).or_default();
        *count += 1;
        if *count == 1 { name } else { self.arena.name(&format!("{wanted}${count}")) }
    }
}

/// Core declares a family before the kinds that mention it. A closed one comes with its equations,
/// after the headers of its group, so those that may mention it move behind it.
fn put_kinds_first(group: &mut [Declaration<'_>]) {
    let has_family_in_kind = |declaration: &Declaration<'_>| match declaration {
        Declaration::Type(it) => it.span != Span::NONE && it.kind.has_family(),
        _ => false,
    };
    let is_closed =
        |it: &Declaration<'_>| matches!(it, Declaration::Family(it) if it.closed.is_some());
    if let Some(first) = group.iter().position(has_family_in_kind) {
        group[first..].sort_by_key(|it| !(is_closed(it) || it.span() == Span::NONE));
    }
}
