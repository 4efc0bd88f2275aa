//! Enters what top-level declarations bind into the table, before any of them is resolved.

use coax_core_ir::Name;

use super::associated::head_of;
use super::{Entity, ItemId, Namespace, Origin, Sort, Source};
use crate::resolve::{Resolver, codes};
use crate::syntax::ast::{self, Declaration, Identifier, ValueShape};

/// What the entities of one declaration have in common.
#[derive(Clone, Copy)]
struct Site {
    origin: Origin,
    item: ItemId,
    parent: Option<Name>,
}

impl Site {
    fn within(self, parent: Option<Name>) -> Site {
        Site { parent, ..self }
    }
}

impl<'a> Resolver<'a> {
    /// Declares everything but the values that have definitions.
    pub(crate) fn declare_user_types(&mut self, all: &[Declaration<'a>]) -> Vec<ItemId> {
        all.iter().filter_map(|declaration| self.declare(self.origin, declaration)).collect()
    }

    /// Gives the item that remains to be resolved, if any.
    pub(crate) fn declare(
        &mut self,
        origin: Origin,
        declaration: &Declaration<'a>,
    ) -> Option<ItemId> {
        match declaration {
            Declaration::Value(value) => self.declare_fixities(origin, value),
            Declaration::KindSignature(signature) => self.declare_kind(origin, signature),
            Declaration::Roles(annotation) => self.declare_roles(origin, annotation),
            _ => {
                let item = self.globals.add_item(origin, Source::Declaration(*declaration));
                self.declare_entities(Site { origin, item, parent: None }, declaration);
                return Some(item);
            }
        }
        None
    }

    /// Declares an entity that is all that its `source` binds.
    pub(crate) fn declare_alone(
        &mut self,
        origin: Origin,
        source: Source<'a>,
        name: Identifier,
        sort: Sort<'a>,
    ) {
        let item = self.globals.add_item(origin, source);
        self.declare_entity(Site { origin, item, parent: None }, name, sort);
    }

    fn declare_entities(&mut self, site: Site, declaration: &Declaration<'a>) {
        match *declaration {
            Declaration::Data(data) => {
                self.declare_entity(site, data.header.name, Sort::Data);
                self.declare_constructors(site.within(Some(data.header.name.name)), &data.body);
            }
            Declaration::Synonym(synonym) => {
                self.declare_entity(site, synonym.header.name, Sort::Synonym);
            }
            Declaration::Family(family) => self.declare_family(site, family),
            Declaration::Class(class) => self.declare_class(site, class),
            Declaration::DataInstance(instance) => self.declare_data_instance(site, instance),
            Declaration::Instance(instance) => {
                self.note_associated_heads(instance);
                for instance in instance.data_instances {
                    self.declare_data_instance(site, instance);
                }
            }
            Declaration::Primitive(primitive) => {
                self.declare_entity(site, primitive.name, Sort::Value);
            }
            Declaration::Value(_)
            | Declaration::TypeInstance(_)
            | Declaration::KindSignature(_)
            | Declaration::Roles(_)
            | Declaration::Deriving(_)
            | Declaration::Default(..) => {}
        }
    }

    fn declare_entity(&mut self, site: Site, name: Identifier, sort: Sort<'a>) {
        let Site { origin, item, parent } = site;
        let entity = Entity { name: name.name, span: name.span, origin, sort, parent, item };
        if let Err(first) = self.globals.add(entity) {
            self.duplicate("the declaration of", name, self.globals[first].span);
        }
    }

    fn declare_family(&mut self, site: Site, family: &ast::Family<'a>) {
        self.declare_entity(site, family.header.name, Sort::Family(family.sort));
    }

    fn declare_class(&mut self, site: Site, class: &ast::Class<'a>) {
        self.declare_entity(site, class.header.name, Sort::Class);
        let site = site.within(Some(class.header.name.name));
        for family in class.families {
            self.declare_family(site, family);
        }
        for value in class.values {
            self.declare_fixities(site.origin, value);
            if let ValueShape::Signature(methods, _) = value.shape {
                methods.iter().for_each(|&name| self.declare_entity(site, name, Sort::Method));
            }
        }
    }

    fn declare_data_instance(&mut self, site: Site, instance: &'a ast::DataInstance<'a>) {
        let family = head_of(&instance.left).map(|family| family.name);
        self.globals.instantiated.extend(family.map(|it| (site.origin, (Namespace::Type, it))));
        self.declare_constructors(site.within(family), &instance.body);
    }

    fn declare_constructors(&mut self, site: Site, body: &'a ast::DataBody<'a>) {
        for constructor in body.constructors {
            let sort = if body.is_type_data {
                Sort::Promoted
            } else {
                Sort::Constructor(body, constructor)
            };
            self.declare_entity(site, constructor.name, sort);
            let labels = constructor.fields.iter().filter_map(|field| field.label);
            for (position, label) in (0..).zip(labels) {
                let key = (site.origin, constructor.name.name, label.name);
                let is_repeated = self.globals.field_positions.insert(key, position).is_some();
                if is_repeated || self.needs_selector(site.origin, body, label.name) {
                    self.declare_entity(site, label, Sort::Field(body));
                }
            }
        }
    }

    fn declare_fixities(&mut self, origin: Origin, value: &ast::ValueDeclaration<'a>) {
        let ValueShape::Fixity(fixity, operators) = value.shape else { return };
        for &operator in operators {
            let key = (origin, operator.name);
            if let Some((first, _)) = self.globals.fixities.insert(key, (operator.span, fixity)) {
                self.duplicate("the fixity of", operator, first);
            }
        }
    }

    fn declare_kind(&mut self, origin: Origin, signature: &'a ast::NamedType<'a>) {
        let key = (origin, signature.name.name);
        if let Some(first) = self.globals.kind_signatures.insert(key, signature) {
            self.duplicate("the kind of", signature.name, first.name.span);
        }
    }

    fn declare_roles(&mut self, origin: Origin, annotation: &'a ast::RoleAnnotation<'a>) {
        let key = (origin, annotation.name.name);
        if let Some(first) = self.globals.role_annotations.insert(key, annotation) {
            self.duplicate("the role annotation of", annotation.name, first.name.span);
        }
    }

    /// Each fixity, kind signature and role annotation must be about something that is declared.
    pub(crate) fn check_fixities_and_kind_signatures(&mut self, all: &[Declaration<'a>]) {
        for declaration in all {
            match *declaration {
                Declaration::Value(value) => self.check_fixity_subjects(&value),
                Declaration::Class(class) => {
                    class.values.iter().for_each(|value| self.check_fixity_subjects(value));
                }
                Declaration::KindSignature(ast::NamedType { name, .. }) => {
                    let subject = self.globals.find(self.origin, Namespace::Type, name.name);
                    if subject.is_none_or(|subject| self.globals[subject].parent.is_some()) {
                        self.missing_binding("kind signature", *name);
                    }
                }
                Declaration::Roles(annotation) => self.check_role_subject(annotation),
                _ => {}
            }
        }
    }

    fn check_role_subject(&mut self, annotation: &ast::RoleAnnotation<'a>) {
        let subject = self.globals.find(self.origin, Namespace::Type, annotation.name.name);
        match subject.map(|subject| self.globals[subject].sort) {
            Some(Sort::Data | Sort::Class) => {}
            Some(_) => {
                let message = "only a data type, a newtype or a class can have a role annotation";
                self.error(codes::MISPLACED, annotation.span, message);
            }
            None => self.missing_binding("role annotation", annotation.name),
        }
    }

    fn check_fixity_subjects(&mut self, value: &ast::ValueDeclaration<'a>) {
        let ValueShape::Fixity(_, operators) = value.shape else { return };
        for &operator in operators {
            let find = |namespace| self.globals.find(self.origin, namespace, operator.name);
            if find(Namespace::Value).or(find(Namespace::Type)).is_none() {
                self.missing_binding("fixity", operator);
            }
        }
    }

    pub(crate) fn missing_binding(&mut self, what: &str, subject: Identifier) {
        let name = self.arena.text(subject.name);
        let message = format!("`{name}` has a {what} but no binding beside it");
        self.error(codes::MISSING_BINDING, subject.span, message);
    }
}
