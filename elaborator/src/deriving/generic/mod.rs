//! Derives `Generic` and `Generic1`: the two conversions, and the representation between them.
//!
//! Constructors and fields are both paired up into balanced trees, with the smaller half first.

mod metadata;

use coax_core_ir::Name;
use coax_core_ir::limits::deeper;

use super::Subject;

use crate::resolve::types::{parts, spine, without_kinds};
use crate::resolve::{Resolver, codes};
use crate::resolved::{
    Argument, Binding, Constructor, Expr, FieldPlan, Local, Pattern, Representation, Type,
    TypeArgument, TypeShape,
};

/// What is represented.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Represented {
    /// A type, by `Generic`.
    Type,
    /// A type without its last argument, by `Generic1`.
    Container,
}

/// A part of the representation: its type, a value of it, and the pattern that takes that apart.
#[derive(Clone, Copy)]
struct Part<'a> {
    ty: Type<'a>,
    value: Expr<'a>,
    pattern: Pattern<'a>,
}

/// One constructor, in both its forms.
#[derive(Clone, Copy)]
struct Alternative<'a> {
    own_pattern: Pattern<'a>,
    own_value: Expr<'a>,
    pattern: Pattern<'a>,
    value: Expr<'a>,
}

struct Writer<'r, 's, 'a> {
    resolver: &'r mut Resolver<'a>,
    subject: &'s Subject<'a>,
    represented: Represented,
    fields: Vec<FieldPlan<'a>>,
    alternatives: Vec<Alternative<'a>>,
}

impl<'a> Resolver<'a> {
    pub(super) fn derive_generic(
        &mut self,
        subject: &Subject<'a>,
        represented: Represented,
    ) -> (Vec<Binding<'a>>, Representation<'a>) {
        let (fields, alternatives) = (Vec::new(), Vec::new());
        Writer { resolver: self, subject, represented, fields, alternatives }.instance()
    }
}

impl<'a> Writer<'_, '_, 'a> {
    fn instance(mut self) -> (Vec<Binding<'a>>, Representation<'a>) {
        let (arena, at) = (self.resolver.arena, self.resolver.at(self.subject.span));
        let parts = [self.type_metadata(), self.sum(0, self.subject.data.constructors.len())];
        let ty = arena.alloc(self.applied("D1", &parts));
        let [family, from, to] = match self.represented {
            Represented::Type => ["Rep", "from", "to"],
            Represented::Container => ["Rep1", "from1", "to1"],
        };
        let (x, wrapper) = (at.fresh("x"), self.constructor("M1"));
        let alternatives = self.alternatives.iter();
        let (there, back): (Vec<_>, Vec<_>) = alternatives
            .map(|it| {
                (at.clause(&[it.own_pattern], it.value), at.clause(&[it.pattern], it.own_value))
            })
            .unzip();
        let there = self.at_type(parts[1], at.case(at.local(x), &there));
        let there = at.apply(at.constructor(wrapper), &[there]);
        let back = at.case(self.at_type(parts[1], at.local(x)), &back);
        let back = at.lambda(&[at.matching(wrapper, &[at.bind(x)])], back);
        let methods = [(from, at.lambda(&[at.bind(x)], there)), (to, back)]
            .map(|(name, value)| self.resolver.method(&format!("GHC.Generics.{name}"), value));
        let representation = Representation {
            family: self.resolver.library_type(&format!("GHC.Generics.{family}")),
            constructors: arena.collect(self.subject.data.constructors.iter().map(|it| it.name)),
            fields: arena.slice(&self.fields),
            ty,
        };
        (methods.into(), representation)
    }

    /// `id @(sum _) value`. Otherwise each constructor's clause would add to an unknown type that
    /// every other one walks.
    fn at_type(&mut self, sum: Type<'a>, value: Expr<'a>) -> Expr<'a> {
        let (arena, at) = (self.resolver.arena, self.resolver.at(self.subject.span));
        let (head, arguments) = spine(&sum);
        let arguments = without_kinds(arguments).copied().chain([self.ty(TypeShape::Wildcard)]);
        let ty = arena.alloc(self.application(head.shape, &arguments.collect::<Vec<_>>()));
        let identity = self.resolver.call(at.span, "id", &[]);
        at.apply_arguments(identity, arena.slice(&[Argument::Type(ty), Argument::Value(value)]))
    }

    /// The type for the constructors from `start` to `end`, which join `self.alternatives`.
    fn sum(&mut self, start: usize, end: usize) -> Type<'a> {
        let middle = start.midpoint(end);
        match end - start {
            0 => return self.applied("V1", &[]),
            1 => return self.alternative(start),
            _ => {}
        }
        let halves = [self.sum(start, middle), self.sum(middle, end)];
        let at = self.resolver.at(self.subject.span);
        for position in start..end {
            let side = self.constructor(if position < middle { "L1" } else { "R1" });
            let Alternative { pattern, value, .. } = &mut self.alternatives[position];
            *pattern = at.matching(side, &[*pattern]);
            *value = at.apply(at.constructor(side), &[*value]);
        }
        self.applied(":+:", &halves)
    }

    fn alternative(&mut self, position: usize) -> Type<'a> {
        let at = self.resolver.at(self.subject.span);
        let constructor = &self.subject.data.constructors[position];
        let written = &self.subject.data.written.constructors[position];
        let (own_pattern, values) = at.all_fields(constructor.name, constructor.fields.len(), "x");
        let (mut fields, mut results) = (Vec::new(), Vec::new());
        for (position, (value, field)) in values.into_iter().zip(written.fields).enumerate() {
            let (part, result) = self.field(constructor, position, value);
            let metadata = self.field_metadata(field, constructor.fields[position].1);
            fields.push(self.annotated("S1", metadata, part));
            results.push(result);
        }
        let (metadata, product) = (self.constructor_metadata(written), self.product(&fields));
        let Part { ty, value, pattern } = self.annotated("C1", metadata, product);
        let own_value = at.apply(at.constructor(constructor.name), &results);
        self.alternatives.push(Alternative { own_pattern, own_value, pattern, value });
        ty
    }

    fn product(&mut self, fields: &[Part<'a>]) -> Part<'a> {
        let (left, right) = fields.split_at(fields.len() / 2);
        match fields {
            [] => self.built("U1", "U1", &[], &[]),
            [only] => *only,
            _ => {
                let halves = [self.product(left), self.product(right)];
                self.built(":*:", ":*:", &halves.map(|half| half.ty), &halves)
            }
        }
    }

    /// A field's part, and the field as it is recovered from that part's pattern.
    fn field(
        &mut self,
        constructor: &Constructor<'a>,
        position: usize,
        value: Expr<'a>,
    ) -> (Part<'a>, Expr<'a>) {
        let at = self.resolver.at(self.subject.span);
        let element = match self.represented {
            Represented::Type => None,
            Represented::Container => self.resolver.element(self.subject, constructor),
        };
        let depth = element.and_then(|element| {
            let written = &constructor.fields[position].0;
            let ty = self.resolver.field_around(self.subject, element, written)?;
            self.depth(element, &ty)
        });
        let variables = self.resolver.arena.collect((0..depth.unwrap_or(1)).map(|_| at.fresh("t")));
        let holds_element = depth.is_some();
        let plan = FieldPlan { constructor: constructor.name, position, holds_element, variables };
        self.fields.push(plan);
        let types: Vec<_> = variables.iter().map(|&var| self.ty(TypeShape::Var(var))).collect();
        let y = at.fresh("y");
        let (ty, [value, result]) = match depth {
            Some(_) => self.nested(&types, [value, at.local(y)]),
            None => {
                (self.applied("Rec0", &types), self.converted(["K1", "unK1"], [value, at.local(y)]))
            }
        };
        (Part { ty, value, pattern: at.bind(y) }, result)
    }

    /// For an element inside `containers`, the type, and two values converted to and from it.
    fn nested(
        &mut self,
        containers: &[Type<'a>],
        values: [Expr<'a>; 2],
    ) -> (Type<'a>, [Expr<'a>; 2]) {
        let at = self.resolver.at(self.subject.span);
        let [outer, inner @ ..] = containers else {
            return (self.applied("Par1", &[]), self.converted(["Par1", "unPar1"], values));
        };
        if inner.is_empty() {
            return (self.applied("Rec1", containers), self.converted(["Rec1", "unRec1"], values));
        }
        let items = [at.fresh("x"), at.fresh("y")];
        let (ty, steps) = deeper(|| self.nested(inner, items.map(|item| at.local(item))));
        let map = |this: &mut Self, side: usize, container| {
            let step = at.lambda(&[at.bind(items[side])], steps[side]);
            this.resolver.call(at.span, "fmap", &[step, container])
        };
        let mapped = map(self, 0, values[0]);
        let [wrapped, unwrapped] = self.converted(["Comp1", "unComp1"], [mapped, values[1]]);
        (self.applied(":.:", &[*outer, ty]), [wrapped, map(self, 1, unwrapped)])
    }

    /// Inside how many containers a type holds `element`, if it does.
    fn depth(&mut self, element: Local, ty: &Type<'a>) -> Option<usize> {
        let inner: Vec<_> = match ty.shape {
            TypeShape::Var(var) => return (var.id == element.id).then_some(0),
            TypeShape::Kinded(inner, _) => return deeper(|| self.depth(element, inner)),
            TypeShape::Apply(head, arguments) => {
                [head].into_iter().chain(without_kinds(arguments)).collect()
            }
            _ => parts(ty),
        };
        let mut depths: Vec<_> =
            inner.iter().map(|it| deeper(|| self.depth(element, it))).collect();

        let last = depths.pop()?;
        if depths.iter().any(Option::is_some) {
            let message =
                "`Generic1` needs the last parameter to be the last argument wherever it occurs";
            self.resolver.error(codes::NOT_DERIVABLE, self.subject.span, message);
        }
        last.map(|depth| depth + 1)
    }

    /// `M1`, under one of its synonyms.
    fn annotated(&mut self, synonym: &str, metadata: Type<'a>, inner: Part<'a>) -> Part<'a> {
        self.built(synonym, "M1", &[metadata, inner.ty], &[inner])
    }

    fn built(&mut self, ty: &str, name: &str, types: &[Type<'a>], fields: &[Part<'a>]) -> Part<'a> {
        let (at, name) = (self.resolver.at(self.subject.span), self.constructor(name));
        let (values, patterns): (Vec<_>, Vec<_>) =
            fields.iter().map(|it| (it.value, it.pattern)).unzip();
        Part {
            ty: self.applied(ty, types),
            value: at.apply(at.constructor(name), &values),
            pattern: at.matching(name, &patterns),
        }
    }

    /// The first value wrapped in a newtype, and the second taken out of it.
    fn converted(&mut self, [wrap, unwrap]: [&str; 2], values: [Expr<'a>; 2]) -> [Expr<'a>; 2] {
        let at = self.resolver.at(self.subject.span);
        let wrapped = at.apply(at.constructor(self.constructor(wrap)), &values[..1]);
        [wrapped, self.resolver.call(at.span, unwrap, &values[1..])]
    }

    fn constructor(&mut self, name: &str) -> Name {
        self.resolver.library_value(name)
    }

    fn applied(&mut self, name: &str, arguments: &[Type<'a>]) -> Type<'a> {
        let head = TypeShape::Con(self.resolver.library_type(name));
        self.application(head, arguments)
    }

    fn application(&self, head: TypeShape<'a>, arguments: &[Type<'a>]) -> Type<'a> {
        let arena = self.resolver.arena;
        let arguments = arena.collect(arguments.iter().copied().map(TypeArgument::Type));
        if arguments.is_empty() {
            return self.ty(head);
        }
        self.ty(TypeShape::Apply(arena.alloc(self.ty(head)), arguments))
    }

    fn ty(&self, shape: TypeShape<'a>) -> Type<'a> {
        Type { span: self.subject.span, shape }
    }
}
