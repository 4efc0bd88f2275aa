//! Derives `Functor`, `Foldable` and `Traversable`, by where each field holds the last parameter.

use coax_core_ir::Name;
use coax_core_ir::limits::deeper;

use super::Subject;
use crate::resolve::names::{Entity, Namespace};
use crate::resolve::types::parts;
use crate::resolve::{Resolver, codes};
use crate::resolved::{Binding, Clause, Expr, Local, Pattern, Type, TypeShape};

/// Where a value holds elements.
#[derive(Clone, Copy)]
enum Holding<'a> {
    Nowhere,
    /// It is one.
    Itself,
    /// In the last argument of another container.
    Within(&'a Holding<'a>),
    /// In the fields of a constructor, which may be a tuple's.
    Fields(Name, &'a [Holding<'a>]),
    /// In the argument and the result of a function.
    Function(&'a Holding<'a>, &'a Holding<'a>),
}

impl Holding<'_> {
    fn is_somewhere(&self) -> bool {
        !matches!(self, Holding::Nowhere)
    }
}

/// The method that is derived.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Visit {
    Map,
    Fold,
    Traverse,
}

/// What the code for one constructor works with.
#[derive(Clone, Copy)]
struct Walk<'a> {
    visit: Visit,
    /// The method's first argument.
    function: Expr<'a>,
    /// What a fold makes of the elements further right.
    rest: Expr<'a>,
}

impl<'a> Resolver<'a> {
    pub(super) fn derive_visit(&mut self, subject: &Subject<'a>, visit: Visit) -> Binding<'a> {
        let at = self.at(subject.span);
        let (function, rest, value) = (at.fresh("f"), at.fresh("rest"), at.fresh("x"));
        let walk = Walk { visit, function: at.local(function), rest: at.local(rest) };
        let clauses = self.each(subject.data.constructors, |this, constructor| {
            let element = this.element(subject, constructor);
            let fields = this.each(constructor.fields, |this, (ty, _)| {
                let around = element.and_then(|it| Some((it, this.field_around(subject, it, ty)?)));
                around.map_or(Holding::Nowhere, |(element, ty)| this.holding(walk, element, &ty))
            });
            this.walk_fields(walk, constructor.name, fields)
        });
        let body = at.case(at.local(value), clauses);
        let (name, parameters) = match visit {
            Visit::Map => ("fmap", vec![function, value]),
            Visit::Fold => ("foldr", vec![function, rest, value]),
            Visit::Traverse => ("traverse", vec![function, value]),
        };
        let parameters: Vec<_> = parameters.into_iter().map(|local| at.bind(local)).collect();
        self.method(name, at.lambda(&parameters, body))
    }

    fn holding(&mut self, walk: Walk<'a>, element: Local, ty: &Type<'a>) -> Holding<'a> {
        let inner =
            self.each(&parts(ty), |this, part| deeper(|| this.holding(walk, element, part)));
        match (ty.shape, inner) {
            (TypeShape::Var(var), _) if var.id == element.id => Holding::Itself,
            _ if !inner.iter().any(Holding::is_somewhere) => Holding::Nowhere,
            (TypeShape::Kinded(..), [body, _])
            | (TypeShape::Forall(..) | TypeShape::Qualified(..), [.., body]) => *body,
            (TypeShape::Function(..), [argument, result]) if walk.visit == Visit::Map => {
                Holding::Function(argument, result)
            }
            (TypeShape::Apply(head, _), [_, arguments @ ..]) => {
                self.applied_holding(walk, head, arguments)
            }
            _ => self.out_of_reach(walk, "inside a function"),
        }
    }

    fn applied_holding(
        &mut self,
        walk: Walk<'a>,
        head: &Type<'a>,
        arguments: &'a [Holding<'a>],
    ) -> Holding<'a> {
        let entity = match head.shape {
            TypeShape::Con(name) => self.globals.behind(Namespace::Type, name),
            _ => None,
        };
        match (entity, arguments) {
            (Some(Entity { name, .. }), _) if self.arena.text(name).starts_with('(') => {
                Holding::Fields(name, arguments)
            }
            (_, [others @ .., last]) if !others.iter().any(Holding::is_somewhere) => {
                Holding::Within(last)
            }
            _ => self.out_of_reach(walk, "before the last argument of a type"),
        }
    }

    fn out_of_reach(&mut self, walk: Walk<'a>, place: &str) -> Holding<'a> {
        let message = format!("this class cannot be derived: the last parameter occurs {place}");
        self.error(codes::NOT_DERIVABLE, walk.function.span, message);
        Holding::Nowhere
    }

    /// The result of visiting `value`.
    fn walk(&mut self, walk: Walk<'a>, holding: &Holding<'a>, value: Expr<'a>) -> Expr<'a> {
        let at = self.at(value.span);
        deeper(|| match (*holding, walk.visit) {
            (Holding::Nowhere, Visit::Fold) => walk.rest,
            (Holding::Nowhere, _) => value,
            (Holding::Itself, Visit::Fold) => at.apply(walk.function, &[value, walk.rest]),
            (Holding::Itself, _) => at.apply(walk.function, &[value]),
            (Holding::Fields(name, fields), _) => {
                at.case(value, &[self.walk_fields(walk, name, fields)])
            }
            (Holding::Within(inner), Visit::Fold) => {
                let (item, rest) = (at.fresh("x"), at.fresh("rest"));
                let body = self.walk(Walk { rest: at.local(rest), ..walk }, inner, at.local(item));
                let step = at.lambda(&[at.bind(item), at.bind(rest)], body);
                self.call(at.span, "foldr", &[step, walk.rest, value])
            }
            (Holding::Within(inner), _) => {
                let item = at.fresh("x");
                let step = at.lambda(&[at.bind(item)], self.walk(walk, inner, at.local(item)));
                self.call(
                    at.span,
                    if walk.visit == Visit::Map { "fmap" } else { "traverse" },
                    &[step, value],
                )
            }
            (Holding::Function(argument, result), _) => {
                let input = at.fresh("x");
                let output = at.apply(value, &[self.walk(walk, argument, at.local(input))]);
                at.lambda(&[at.bind(input)], self.walk(walk, result, output))
            }
        })
    }

    fn walk_fields(
        &mut self,
        walk: Walk<'a>,
        constructor: Name,
        holdings: &[Holding<'a>],
    ) -> Clause<'a> {
        let at = self.at(walk.function.span);
        let (pattern, values) = at.all_fields(constructor, holdings.len(), "x");
        let fields = holdings.iter().zip(values);
        let body = match walk.visit {
            Visit::Map => {
                let fields: Vec<_> =
                    fields.map(|(holding, value)| self.walk(walk, holding, value)).collect();
                at.apply(at.constructor(constructor), &fields)
            }
            Visit::Fold => fields.rfold(walk.rest, |rest, (holding, value)| {
                self.walk(Walk { rest, ..walk }, holding, value)
            }),
            Visit::Traverse => self.traverse_fields(walk, constructor, &fields.collect::<Vec<_>>()),
        };
        at.clause(&[pattern], body)
    }

    /// `pure (\new -> K kept new) <*> action`
    fn traverse_fields(
        &mut self,
        walk: Walk<'a>,
        constructor: Name,
        fields: &[(&Holding<'a>, Expr<'a>)],
    ) -> Expr<'a> {
        let at = self.at(walk.function.span);
        let (mut results, mut actions): (Vec<Pattern<'a>>, Vec<Expr<'a>>) =
            (Vec::new(), Vec::new());
        let fields = self.each(fields, |this, &(holding, value)| {
            if !holding.is_somewhere() {
                return value;
            }
            let result = at.fresh("y");
            results.push(at.bind(result));
            actions.push(this.walk(walk, holding, value));
            at.local(result)
        });
        let rebuilt = at.apply(at.constructor(constructor), fields);
        let rebuild = if results.is_empty() { rebuilt } else { at.lambda(&results, rebuilt) };
        let start = self.call(at.span, "pure", &[rebuild]);
        actions
            .into_iter()
            .fold(start, |so_far, action| self.call(at.span, "<*>", &[so_far, action]))
    }
}
