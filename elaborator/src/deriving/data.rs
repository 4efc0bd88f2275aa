//! Derives `Data`.

use super::Subject;
use crate::resolve::Resolver;
use crate::resolved::{Binding, Expr, ExprShape};
use crate::syntax::ast;

impl<'a> Resolver<'a> {
    pub(super) fn derive_data(&mut self, subject: &Subject<'a>) -> Vec<Binding<'a>> {
        let at = self.at(subject.span);
        let [step, start, x] = ["step", "start", "x"].map(|hint| at.fresh(hint));
        let begun = |name| at.apply(at.local(start), &[at.constructor(name)]);
        let constructors = subject.data.constructors;
        // step (step (start K) x) y
        let folds = self.each(constructors, |_, it| {
            let (pattern, fields) = at.all_fields(it.name, it.fields.len(), "x");
            let add = |built, field| at.apply(at.local(step), &[built, field]);
            at.clause(&[pattern], fields.into_iter().fold(begun(it.name), add))
        });
        // step (step (start K))
        let unfolds = self.each(constructors, |_, it| {
            it.fields.iter().fold(begun(it.name), |built, _| at.apply(at.local(step), &[built]))
        });
        let unfold = self.call(at.span, "byConstructor", &[at.expr(ExprShape::List(unfolds))]);
        let index = self.constructor_index(subject, x);
        let described = self.call(at.span, "constructorAt", &[at.local(x), index]);
        let methods = [
            (
                "gfoldl",
                at.lambda(&[step, start, x].map(|it| at.bind(it)), at.case(at.local(x), folds)),
            ),
            ("gunfold", at.lambda(&[step, start].map(|it| at.bind(it)), unfold)),
            ("toConstr", at.lambda(&[at.bind(x)], described)),
            ("dataTypeOf", self.describe_type(subject)),
        ];
        methods.into_iter().map(|(name, value)| self.method(name, value)).collect()
    }

    fn describe_type(&mut self, subject: &Subject<'a>) -> Expr<'a> {
        let at = self.at(subject.span);
        let constructors = self.each(subject.data.written.constructors, |this, constructor| {
            let text = |this: &mut Self, it: ast::Identifier| {
                this.string(at.span, this.arena.text(it.name))
            };
            let labels: Vec<_> = constructor.fields.iter().filter_map(|it| it.label).collect();
            let labels = at.expr(ExprShape::List(this.each(&labels, |this, &it| text(this, it))));
            let name = text(this, constructor.name);
            this.call(at.span, "describeConstructor", &[name, labels])
        });
        self.call(at.span, "describeType", &[at.expr(ExprShape::List(constructors))])
    }
}
