//! Derives `Enum`, `Bounded` and `Ix`.

use coax_core_ir::Name;

use super::Subject;
use crate::resolve::names::Namespace;
use crate::resolve::{Resolver, codes};
use crate::resolved::{Binding, Constructor, Expr};
use crate::syntax::ast::Literal;

impl Subject<'_> {
    /// The first and the last constructor, if there are any and none has fields.
    fn extremes(&self) -> Option<(Name, Name)> {
        let all = self.data.constructors;
        let extremes = (all.first()?.name, all.last()?.name);
        all.iter().all(|constructor| constructor.fields.is_empty()).then_some(extremes)
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn derive_enumeration(&mut self, subject: &Subject<'a>) -> Option<Vec<Binding<'a>>> {
        let at = self.at(subject.span);
        let Some((first, last)) = subject.extremes() else {
            let message = "deriving `Enum` needs at least one constructor, and none with fields";
            self.error(codes::NOT_DERIVABLE, at.span, message);
            return None;
        };
        let (first, last) = (at.constructor(first), at.constructor(last));
        let (value, start) = (at.fresh("x"), at.fresh("x"));
        let index = self.constructor_index(subject, value);
        let upwards = self.call(at.span, "enumFromTo", &[at.local(start), last]);
        let methods = [
            ("fromEnum", at.lambda(&[at.bind(value)], index)),
            ("toEnum", self.constructor_at_index(subject)),
            ("enumFrom", at.lambda(&[at.bind(start)], upwards)),
            ("enumFromThen", self.stepping(first, last)),
        ];
        Some(methods.into_iter().map(|(name, value)| self.method(name, value)).collect())
    }

    /// An enumeration has the ranges of its indices, and a product those of its fields as pairs.
    pub(super) fn derive_index(&mut self, subject: &Subject<'a>) -> Option<Vec<Binding<'a>>> {
        let at = self.at(subject.span);
        let [there, back] = match (subject.extremes(), subject.data.constructors) {
            (Some(_), _) => {
                let value = at.fresh("x");
                let index = self.constructor_index(subject, value);
                [at.lambda(&[at.bind(value)], index), self.constructor_at_index(subject)]
            }
            (None, [only]) => self.as_pairs(subject, only),
            (None, _) => {
                let message = "deriving `Ix` needs one constructor, or several without fields";
                self.error(codes::NOT_DERIVABLE, at.span, message);
                return None;
            }
        };
        let range = self.call(at.span, "rangeBy", &[there, back]);
        let in_range = self.call(at.span, "inRangeBy", &[there]);
        Some(vec![self.method("Data.Ix.range", range), self.method("Data.Ix.inRange", in_range)])
    }

    /// `\(K x y z) -> (x, (y, z))`, and its inverse.
    fn as_pairs(&mut self, subject: &Subject<'a>, only: &Constructor<'a>) -> [Expr<'a>; 2] {
        let (at, pair) = (self.at(subject.span), self.tuple(Namespace::Value, subject.span, 2));
        let (pattern, fields) = at.all_fields(only.name, only.fields.len(), "x");
        let paired =
            fields.into_iter().rev().reduce(|rest, x| at.apply(at.constructor(pair), &[x, rest]));
        let locals: Vec<_> = only.fields.iter().map(|_| at.fresh("y")).collect();
        let nested = locals
            .iter()
            .map(|&y| at.bind(y))
            .rev()
            .reduce(|rest, y| at.matching(pair, &[y, rest]));
        let fields: Vec<_> = locals.iter().map(|&y| at.local(y)).collect();
        let rebuilt = at.apply(at.constructor(only.name), &fields);
        [at.lambda(&[pattern], paired.unwrap_or(rebuilt)), at.lambda(nested.as_slice(), rebuilt)]
    }

    fn constructor_at_index(&mut self, subject: &Subject<'a>) -> Expr<'a> {
        let at = self.at(subject.span);
        let mut clauses = Vec::new();
        for (index, &Constructor { name, .. }) in subject.data.constructors.iter().enumerate() {
            let index = Literal::Integer(self.arena.string(&index.to_string()));
            clauses.push(
                at.clause(
                    &[at.pattern(self.literal_pattern(at.span, index))],
                    at.constructor(name),
                ),
            );
        }
        clauses.push(at.clause(&[at.wildcard()], self.failure(at.span, "toEnum: out of range")));
        at.function(&clauses)
    }

    /// `\x y -> enumFromThenTo x y (if fromEnum x <= fromEnum y then last else first)`
    fn stepping(&mut self, first: Expr<'a>, last: Expr<'a>) -> Expr<'a> {
        let at = self.at(first.span);
        let (x, y) = (at.fresh("x"), at.fresh("y"));
        let indices = [x, y].map(|value| self.call(at.span, "fromEnum", &[at.local(value)]));
        let ascends = self.call(at.span, "<=", &indices);
        let bound = self.conditional(at.span, [ascends, last, first]);
        let range = self.call(at.span, "enumFromThenTo", &[at.local(x), at.local(y), bound]);
        at.lambda(&[at.bind(x), at.bind(y)], range)
    }

    pub(super) fn derive_bounds(&mut self, subject: &Subject<'a>) -> Option<Vec<Binding<'a>>> {
        let at = self.at(subject.span);
        let (first, last, fields) = match (subject.extremes(), subject.data.constructors) {
            (Some((first, last)), _) => (first, last, 0),
            (None, [only]) => (only.name, only.name, only.fields.len()),
            (None, _) => {
                let message = "deriving `Bounded` needs one constructor, or several without fields";
                self.error(codes::NOT_DERIVABLE, at.span, message);
                return None;
            }
        };
        let bounds = [("minBound", first), ("maxBound", last)].map(|(method, constructor)| {
            let fields = vec![self.call(at.span, method, &[]); fields];
            self.method(method, at.apply(at.constructor(constructor), &fields))
        });
        Some(bounds.into())
    }
}
