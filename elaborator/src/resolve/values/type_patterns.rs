//! Patterns that mention types: `pattern :: ty` and `@ty`.

use crate::resolve::Resolver;
use crate::resolve::names::{Mark, Namespace};
use crate::resolve::types::Binds;
use crate::resolved::{
    Clause, Clauses, Local, Pattern, PatternShape, Signature, Type, TypeBinder, TypeShape,
};
use crate::syntax::ast::{self, Identifier, Piece, TypeArgument, TypeShape as Written};

impl<'a> Resolver<'a> {
    /// The type of `pattern :: ty`. It binds the variables that are not yet in scope.
    pub(super) fn pattern_signature(&mut self, written: &ast::Type<'a>) -> &'a Signature<'a> {
        let signature = self.signature_with_wildcards(Binds::VariablesAndWildcards, written);
        self.enter_type_variables(signature.implicit);
        signature
    }

    /// The type of `@ty`. It binds its variables anew, except those of its kind signatures.
    pub(super) fn type_pattern(
        &mut self,
        written: &ast::Type<'a>,
        siblings: Mark,
    ) -> &'a Signature<'a> {
        let own = self.each(&pattern_binders(written), |this, &Identifier { span, name }| {
            let var = Local { id: this.arena.unique(), name };
            this.enter(Namespace::Type, var, span, siblings);
            TypeBinder::implicit(span, var)
        });
        let (implicit, ty) =
            self.quantify(Binds::VariablesAndWildcards, |this| this.boxed_type(written));
        self.enter_type_variables(implicit);
        self.arena.alloc(Signature { implicit: self.joined(implicit, own), ty })
    }

    /// Gives every clause the same type patterns as the others, by adding `@_` where it has fewer.
    pub(super) fn aligned(&self, clauses: &'a [Clause<'a>]) -> Clauses<'a> {
        let arity_of =
            |clauses: &[Clause<'a>]| clauses.first().map_or(1, |it| it.patterns.len() as u32);
        if !clauses.iter().flat_map(|clause| clause.patterns).any(Pattern::is_type) {
            return Clauses { arity: arity_of(clauses), clauses };
        }
        let mut rows: Vec<_> = clauses.iter().map(|clause| clause.patterns.to_vec()).collect();
        let mut column = 0;
        while rows.iter().any(|row| column < row.len()) {
            let has_type = |row: &[Pattern<'a>]| row.get(column).is_some_and(Pattern::is_type);
            if let Some(span) = rows.iter().find(|row| has_type(row)).map(|row| row[column].span) {
                let ty = self.arena.alloc(Type { span, shape: TypeShape::Wildcard });
                let shape = PatternShape::Type(self.arena.alloc(Signature { implicit: &[], ty }));
                for row in rows.iter_mut().filter(|row| !has_type(row)) {
                    row.insert(column, Pattern { span, shape });
                }
            }
            column += 1;
        }
        let padded = clauses.iter().zip(rows);
        let clauses = self.arena.collect(
            padded.map(|(&clause, row)| Clause { patterns: self.arena.slice(&row), ..clause }),
        );
        Clauses { arity: arity_of(clauses), clauses }
    }
}

/// The variables that stand outside the kind signatures and `forall`s of a type pattern.
fn pattern_binders(ty: &ast::Type<'_>) -> Vec<Identifier> {
    let (mut binders, mut remaining) = (Vec::new(), vec![ty]);
    while let Some(ty) = remaining.pop() {
        match ty.shape {
            Written::Variable(name) => binders.push(Identifier { span: ty.span, name }),
            Written::List(inner) | Written::Kinded(inner, _) => remaining.push(inner),
            Written::Function(parameter, result) => remaining.extend([result, parameter]),
            Written::Tuple(parts)
            | Written::PromotedTuple(parts)
            | Written::PromotedList(parts) => remaining.extend(parts.iter().rev()),
            Written::Apply(head, arguments) => {
                let arguments = arguments.iter().rev();
                remaining
                    .extend(arguments.map(|(TypeArgument::Type(it) | TypeArgument::Kind(it))| it));
                remaining.push(head);
            }
            Written::Operators(pieces) => {
                remaining.extend(pieces.iter().rev().filter_map(Piece::operand))
            }
            _ => {}
        }
    }
    binders
}
