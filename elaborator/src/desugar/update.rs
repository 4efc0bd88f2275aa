//! Record update, as a `case` that builds the record again.

use coax_core_ir::{Name, Span};
use rustc_hash::FxHashMap;

use crate::resolve::Resolver;
use crate::resolve::values::Record;
use crate::resolved::{Clause, Expr, ExprShape, Replacement, Update};
use crate::syntax::ast::{self, RecordField};

impl<'a> Resolver<'a> {
    /// `case record of K a b -> K a new`, with a clause for each constructor that has the fields.
    pub(crate) fn record_update(
        &mut self,
        span: Span,
        record: &ast::Expr<'a>,
        written: &[RecordField<ast::Expr<'a>>],
    ) -> Expr<'a> {
        let record = self.expr(record);
        let constructors = self.updated_constructors(span, written);
        let mut replacements = Vec::new();
        let mut values = FxHashMap::default();
        for RecordField { field, value } in written {
            let value = self.expr(value);
            let at = self.at(value.span);
            let local = at.fresh("new");
            values.insert(field.name, at.local(local));
            let position = constructors.first().and_then(|first| {
                self.globals.field_position(first.origin, first.declared.name.name, field.name)
            });
            replacements.extend(position.map(|position| Replacement { position, local, value }));
        }
        let clauses = constructors.iter().map(|&record| self.update_clause(span, record, &values));
        let (clauses, replacements) =
            (self.arena.collect(clauses), self.arena.slice(&replacements));
        self.at(span).expr(ExprShape::Update(self.arena.alloc(Update {
            record,
            replacements,
            clauses,
        })))
    }

    fn update_clause(
        &self,
        span: Span,
        record: Record<'a>,
        values: &FxHashMap<Name, Expr<'a>>,
    ) -> Clause<'a> {
        let at = self.at(span);
        let labels = record.declared.fields.iter().filter_map(|field| field.label);
        let (patterns, fields): (Vec<_>, Vec<_>) = labels
            .map(|label| match values.get(&label.name) {
                Some(&value) => (at.wildcard(), value),
                None => {
                    let kept = at.fresh("kept");
                    (at.bind(kept), at.local(kept))
                }
            })
            .unzip();
        at.clause(
            &[at.matching(record.core, &patterns)],
            at.apply(at.constructor(record.core), &fields),
        )
    }
}
