//! Derives `Eq` and `Ord`, with one clause for each constructor and one for all mixed pairs.

use super::Subject;
use crate::resolve::Resolver;
use crate::resolved::{Binding, Clause, Expr};

impl<'a> Resolver<'a> {
    pub(super) fn derive_equality(&mut self, subject: &Subject<'a>) -> Binding<'a> {
        let at = self.at(subject.span);
        let truth = self.library_constructor(at.span, "True");
        let mut clauses = self.fieldwise(subject, "==", truth, |this, first, rest| {
            this.call(at.span, "&&", &[first, rest])
        });
        if clauses.len() != 1 {
            // Two values of an empty type count as equal.
            let verdict = if clauses.is_empty() { "True" } else { "False" };
            clauses
                .push(at.clause(&[at.wildcard(); 2], self.library_constructor(at.span, verdict)));
        }
        self.method("==", at.function(&clauses))
    }

    pub(super) fn derive_comparison(&mut self, subject: &Subject<'a>) -> Binding<'a> {
        let at = self.at(subject.span);
        let equal = self.library_value("EQ");
        let mut clauses =
            self.fieldwise(subject, "compare", at.constructor(equal), |_, first, rest| {
                let other = at.fresh("other");
                let decided = at.clause(&[at.bind(other)], at.local(other));
                at.case(first, &[at.clause(&[at.matching(equal, &[])], rest), decided])
            });
        if clauses.is_empty() {
            clauses.push(at.clause(&[at.wildcard(); 2], at.constructor(equal)));
        } else if clauses.len() > 1 {
            let operands = [at.fresh("x"), at.fresh("y")];
            let indices = operands.map(|operand| self.constructor_index(subject, operand));
            let by_index = self.call(at.span, "compare", &indices);
            clauses.push(at.clause(&operands.map(|operand| at.bind(operand)), by_index));
        }
        self.method("compare", at.function(&clauses))
    }

    /// For each constructor, the clause that applies `method` to each pair of fields and joins the
    /// results from the right.
    fn fieldwise(
        &mut self,
        subject: &Subject<'a>,
        method: &str,
        without_fields: Expr<'a>,
        join: impl Fn(&mut Self, Expr<'a>, Expr<'a>) -> Expr<'a>,
    ) -> Vec<Clause<'a>> {
        let at = self.at(subject.span);
        let clauses = subject.data.constructors.iter().map(|constructor| {
            let arity = constructor.fields.len();
            let (left, left_fields) = at.all_fields(constructor.name, arity, "x");
            let (right, right_fields) = at.all_fields(constructor.name, arity, "y");
            let pairs = left_fields.into_iter().zip(right_fields);
            let results: Vec<_> = pairs.map(|(x, y)| self.call(at.span, method, &[x, y])).collect();
            let body = results.into_iter().rev().reduce(|rest, first| join(self, first, rest));
            at.clause(&[left, right], body.unwrap_or(without_fields))
        });
        clauses.collect()
    }
}
