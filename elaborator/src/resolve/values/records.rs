//! Records: construction and patterns, by the positions of the fields.

use coax_core_ir::{Name, Span, Strictness};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::resolve::names::{Entity, EntityId, Mark, Namespace, Origin, Sort};
use crate::resolve::{Resolver, codes};
use crate::resolved::{Expr, PatternShape};
use crate::syntax::ast::{self, Identifier, RecordField, RecordFields, Reference};

/// A constructor, as it was declared.
#[derive(Clone, Copy)]
pub(crate) struct Record<'a> {
    pub(crate) origin: Origin,
    pub(crate) core: Name,
    pub(crate) declared: &'a ast::Constructor<'a>,
}

impl<'a> Sort<'a> {
    /// The name and fields of a data constructor or a pattern synonym.
    pub(super) fn constructor(self) -> Option<&'a ast::Constructor<'a>> {
        match self {
            Sort::Constructor(_, declared) => Some(declared),
            Sort::PatternSynonym(_, synonym) => Some(&synonym.head),
            _ => None,
        }
    }
}

impl<'a> Resolver<'a> {
    /// Checks too that no field is named twice.
    fn record<Value>(
        &mut self,
        entity: Option<EntityId>,
        fields: &[RecordField<Value>],
    ) -> Option<Record<'a>> {
        self.check_distinct("the field", fields.iter().map(label));
        let entity = entity?;
        let declared = self.globals[entity].sort.constructor()?;
        Some(Record {
            origin: self.globals[entity].origin,
            core: self.mention_value(entity),
            declared,
        })
    }

    fn position(&mut self, record: Record<'a>, field: &Reference) -> Option<u32> {
        let constructor = record.declared.name.name;
        let position = self.globals.field_position(record.origin, constructor, field.name);
        if position.is_none() {
            let (constructor, name) = (self.arena.text(constructor), self.arena.text(field.name));
            self.error(
                codes::RECORD_FIELD,
                field.span,
                format!("`{constructor}` has no field `{name}`"),
            );
        } else if !self.is_field_in_scope(record.origin, field.name) {
            self.not_in_scope(Namespace::Value, field);
        }
        position
    }

    /// The variables that the `..` of a record pattern binds.
    pub(super) fn wildcard_variables(
        &mut self,
        constructor: &Reference,
        fields: &RecordFields<'a, ast::Pattern<'a>>,
    ) -> Vec<Identifier> {
        let entity = self.try_global(Namespace::Value, constructor);
        let Some(Entity { origin, sort, .. }) = entity.map(|entity| self.globals[entity]) else {
            return Vec::new();
        };
        let labels = sort.constructor().map(|it| self.wildcard_fields(origin, it, fields));
        labels.into_iter().flatten().map(|(_, name)| name).collect()
    }

    /// The positions and labels that a `..` stands for, at its place: those that are in scope.
    fn wildcard_fields<Value>(
        &mut self,
        origin: Origin,
        declared: &ast::Constructor<'_>,
        written: &RecordFields<'_, Value>,
    ) -> Vec<(u32, Identifier)> {
        let Some(span) = written.wildcard else { return Vec::new() };
        let named: FxHashSet<Name> = written.fields.iter().map(|field| field.field.name).collect();
        let labels = declared.fields.iter().filter_map(|field| field.label);
        let labels = (0..).zip(labels.map(|label| Identifier { span, name: label.name }));
        let unnamed = labels.filter(|(_, label)| !named.contains(&label.name));
        unnamed.filter(|(_, it)| self.is_field_in_scope(origin, it.name)).collect()
    }

    pub(super) fn record_pattern(
        &mut self,
        constructor: &Reference,
        written: &RecordFields<'a, ast::Pattern<'a>>,
        siblings: Mark,
    ) -> PatternShape<'a> {
        let entity = self.global(Namespace::Value, constructor);
        let record = self.record(entity, written.fields);
        let mut fields = Vec::new();
        for RecordField { field, value } in written.fields {
            let position = record.and_then(|record| self.position(record, field));
            fields.extend(position.zip(Some(self.pattern(value, siblings))));
        }
        let Some(record) = record else { return PatternShape::Wildcard };
        for (position, name) in self.wildcard_fields(record.origin, record.declared, written) {
            fields.push((position, self.at(name.span).bind(self.bind_value(name, siblings))));
        }
        PatternShape::Constructor(record.core, self.arena.slice(&fields))
    }

    pub(super) fn record_construction(
        &mut self,
        span: Span,
        constructor: &Reference,
        written: &RecordFields<'a, ast::Expr<'a>>,
    ) -> Expr<'a> {
        let entity = self.built_with(constructor);
        let record = self.record(entity, written.fields);
        let mut given = FxHashMap::default();
        for RecordField { field, value } in written.fields {
            let position = record.and_then(|record| self.position(record, field));
            given.extend(position.zip(Some(self.expr(value))));
        }
        let Some(record) = record else { return self.at(span).erroneous() };
        for (position, Identifier { span, name }) in
            self.wildcard_fields(record.origin, record.declared, written)
        {
            if self.locals.get(Namespace::Value, name).is_some() {
                given.insert(position, self.variable(&Reference { span, qualifier: None, name }).0);
            }
        }
        let fields = record.declared.fields.iter().zip(0..).map(|(field, position)| {
            given.get(&position).copied().unwrap_or_else(|| self.missing_field(span, record, field))
        });
        let fields: Vec<_> = fields.collect();
        self.at(span).apply(self.at(constructor.span).constructor(record.core), &fields)
    }

    fn missing_field(
        &mut self,
        span: Span,
        record: Record<'a>,
        field: &ast::Field<'a>,
    ) -> Expr<'a> {
        let constructor = self.arena.text(record.declared.name.name);
        let message = match field.label {
            Some(label) => {
                format!("`{constructor}` lacks its field `{}`", self.arena.text(label.name))
            }
            None => format!("`{constructor}` lacks a field"),
        };
        if field.strictness == Strictness::Strict {
            self.error(codes::RECORD_FIELD, span, format!("{message}, which is strict"));
        }
        self.failure(span, &message)
    }

    /// The constructors that have all the fields of an update. They must be of one type.
    pub(crate) fn updated_constructors(
        &mut self,
        span: Span,
        fields: &[RecordField<ast::Expr<'a>>],
    ) -> Vec<Record<'a>> {
        self.check_distinct("the field", fields.iter().map(label));
        let owners: Vec<_> = fields.iter().map(|field| self.field_owners(&field.field)).collect();
        if owners.iter().any(Vec::is_empty) {
            return Vec::new();
        }
        let candidates = owners[0].iter().map(|&(origin, constructors)| {
            let has_all = |declared: &&ast::Constructor<'a>| {
                let position = |name| self.globals.field_position(origin, declared.name.name, name);
                fields.iter().all(|field| position(field.field.name).is_some())
            };
            let records = constructors.iter().filter(has_all).map(|declared| Record {
                origin,
                core: self.core_name(origin, Namespace::Value, declared.name.name),
                declared,
            });
            records.collect::<Vec<_>>()
        });
        let mut candidates: Vec<_> = candidates.filter(|records| !records.is_empty()).collect();
        match candidates.len() {
            0 => self.error(codes::RECORD_FIELD, span, "no constructor has all these fields"),
            1 => {}
            _ => self.unsupported(span, "an update whose fields fit several record types"),
        }
        candidates.pop().unwrap_or_default()
    }

    /// The constructors of each type that has a field. If there is none, that has been reported.
    fn field_owners(&mut self, field: &Reference) -> Vec<(Origin, &'a [ast::Constructor<'a>])> {
        let plain = self.plain_fields(field.name).iter();
        let mut owners: Vec<_> = plain.map(|&(origin, body)| (origin, body.constructors)).collect();
        for entity in self.label_meanings(field) {
            let Entity { origin, sort, .. } = self.globals[entity];
            owners.push((
                origin,
                match sort {
                    Sort::Field(body) => body.constructors,
                    Sort::SynonymField(_, synonym) => std::slice::from_ref(&synonym.head),
                    _ => continue,
                },
            ));
            self.mention_value(entity);
            self.require_builder(field.span, sort);
        }
        if owners.is_empty() && self.global(Namespace::Value, field).is_some() {
            let message = format!("`{}` is not a record field", self.arena.text(field.name));
            self.error(codes::RECORD_FIELD, field.span, message);
        }
        owners
    }
}

fn label<Value>(field: &RecordField<Value>) -> Identifier {
    Identifier { span: field.field.span, name: field.field.name }
}
