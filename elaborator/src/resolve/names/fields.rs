//! Fields that have no selector, and so no name among the values.
//!
//! Under `NoFieldSelectors` that is every field. Under `DuplicateRecordFields`, only the first
//! record with some label gets the selector, whose every use as a function is then ambiguous.

use coax_core_ir::Name;

use super::{EntityId, Namespace, Origin, Sort};
use crate::resolve::{Resolver, codes};
use crate::syntax::Extension;
use crate::syntax::ast::{self, Reference};

impl<'a> Resolver<'a> {
    /// Whether a field of `body` is yet to be declared as a value. If it will have no selector,
    /// this notes it.
    pub(super) fn needs_selector(
        &mut self,
        origin: Origin,
        body: &'a ast::DataBody<'a>,
        label: Name,
    ) -> bool {
        let known = self.globals.find(origin, Namespace::Value, label);
        let is_plain = !origin.is_library()
            && match known.map(|known| self.globals[known].sort) {
                Some(Sort::Field(_)) => self.has(Extension::DuplicateRecordFields),
                _ => !self.has(Extension::FieldSelectors),
            };
        if self.has_selector(origin, body, label) {
            return false;
        }
        if is_plain {
            let owners = self.globals.plain_fields.entry(label).or_default();
            if owners.last().is_none_or(|&(_, last)| !std::ptr::eq(last, body)) {
                owners.push((origin, body));
            }
        }
        !is_plain
    }

    /// The Core name of the function that selects a field, which `HasField` needs in any case.
    pub(crate) fn selector_name(
        &self,
        origin: Origin,
        body: &ast::DataBody<'a>,
        label: Name,
    ) -> Name {
        if self.has_selector(origin, body, label) {
            return self.core_name(origin, Namespace::Value, label);
        }
        let owner = self.core_name(origin, Namespace::Value, body.constructors[0].name.name);
        self.arena.name(&format!("{}${}", self.arena.text(owner), self.arena.text(label)))
    }

    /// The label and the function of each field without a selector.
    pub(crate) fn hidden_selectors(&self) -> impl Iterator<Item = (Name, Name)> {
        self.globals.plain_fields.iter().flat_map(move |(&label, owners)| {
            owners
                .iter()
                .map(move |&(origin, body)| (label, self.selector_name(origin, body, label)))
        })
    }

    fn has_selector(&self, origin: Origin, body: &ast::DataBody<'a>, label: Name) -> bool {
        self.globals.find(origin, Namespace::Value, label).is_some_and(
            |known| matches!(self.globals[known].sort, Sort::Field(of) if std::ptr::eq(of, body)),
        )
    }

    /// The records that have a field of this name without a selector.
    pub(crate) fn plain_fields(&self, label: Name) -> &[(Origin, &'a ast::DataBody<'a>)] {
        self.globals.plain_fields.get(&label).map_or(&[], Vec::as_slice)
    }

    /// Whether the code at hand may name a field of a record that `origin` declares.
    pub(crate) fn is_field_in_scope(&mut self, origin: Origin, label: Name) -> bool {
        self.is_in_scope(origin, Namespace::Value, label)
            || self.plain_fields(label).iter().any(|&(home, _)| home == origin)
    }

    /// Everything in scope that the label of an update may mean, even if that is ambiguous.
    pub(crate) fn label_meanings(&mut self, label: &Reference) -> Vec<EntityId> {
        let key = (Namespace::Value, label.name);
        let meaning = self.meaning(self.origin, label.qualifier, key);
        meaning.into_iter().flat_map(|it| [Some(it.first.entity), it.rival]).flatten().collect()
    }

    pub(crate) fn check_selector_is_unique(&mut self, entity: EntityId, reference: &Reference) {
        let (origin, sort) = (self.globals[entity].origin, self.globals[entity].sort);
        if matches!(sort, Sort::Field(_))
            && self.plain_fields(reference.name).iter().any(|it| it.0 == origin)
        {
            let name = self.arena.text(reference.name);
            let message = format!("`{name}` is ambiguous: several records have that field");
            self.error(codes::AMBIGUOUS_NAME, reference.span, message);
        }
    }
}
