//! `deriving instance`: finds the constructors of the type in the head.

use coax_core_ir::{DataFlavor, Name, Span, Table};
use rustc_hash::{FxHashMap, FxHashSet};

use super::synonyms::Synonym;
use super::{DataType, DerivingClause, StockClass, Subject};
use crate::resolve::names::{Entity, Namespace, Sort};
use crate::resolve::types::{is_erroneous, parts, spine, without_kinds};
use crate::resolve::{Resolver, codes};
use crate::resolved::{
    Author, FamilyHead, Instance, InstanceHead, MethodChoice, Signature, Strategy, Type,
    TypeArgument, TypeBinder, TypeShape,
};
use crate::syntax::ast;

/// What has to be looked through to get from a type to its constructors.
#[derive(Default)]
pub(crate) struct Derivable<'a> {
    pub(super) synonyms: FxHashMap<Name, Synonym<'a>>,
    /// The clauses of the current module, until all its types are declared.
    pub(super) waiting: Vec<DerivingClause<'a>>,
    /// By the number of the name.
    data_types: Table<DataType<'a>>,
    /// By family, and by the head of the first pattern where that is plain to see.
    instances: FxHashMap<(Name, Option<Head>), Vec<DataInstance<'a>>>,
}

type DataInstance<'a> = (&'a [TypeArgument<'a>], DataType<'a>);

/// A type constructor, and as many of its arguments as are known, from the last to the first.
type Shape<'a> = (Head, Vec<&'a Type<'a>>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Head {
    Type(Name),
    Promoted(Name),
}

impl<'a> Derivable<'a> {
    pub(crate) fn add_synonym(
        &mut self,
        name: Name,
        parameters: &'a [TypeBinder<'a>],
        right: &'a Type<'a>,
    ) {
        self.synonyms.insert(name, Synonym { parameters, right });
    }

    pub(crate) fn add_data_type(&mut self, name: Name, data: DataType<'a>) {
        self.data_types.set(name.index(), data);
    }

    /// The type constructor at the head of a type, behind the synonyms that are known so far.
    pub(crate) fn constructor_of(&self, ty: &'a Type<'a>) -> Option<Name> {
        if let (Head::Type(name), _) = self.shape(ty)? { Some(name) } else { None }
    }

    /// The outermost constructor of a type. A synonym's parameters stay variables, and so unknown.
    pub(super) fn shape(&self, mut ty: &'a Type<'a>) -> Option<Shape<'a>> {
        let mut arguments = Vec::new();
        let mut expansions = 0;
        loop {
            match ty.shape {
                TypeShape::Kinded(inner, _) => ty = inner,
                TypeShape::Apply(head, more) => {
                    arguments.extend(without_kinds(more).rev());
                    ty = head;
                }
                TypeShape::Function(argument, result) => {
                    return Some((Head::Type(Name::ARROW), vec![result, argument]));
                }
                TypeShape::Promoted(name) => return Some((Head::Promoted(name), arguments)),
                TypeShape::Con(name) => match self.synonyms.get(&name) {
                    None => return Some((Head::Type(name), arguments)),
                    // Only a cycle, which is reported elsewhere, expands more often.
                    Some(_) if expansions > self.synonyms.len() => return None,
                    Some(synonym) => {
                        let arity = synonym.visible().count();
                        arguments.truncate(arguments.len().saturating_sub(arity));
                        expansions += 1;
                        ty = synonym.right;
                    }
                },
                _ => return None,
            }
        }
    }

    /// The data type, or each data instance that has no constructor where `ty` has another.
    fn find(&self, ty: &'a Type<'a>) -> Vec<DataType<'a>> {
        let Some((Head::Type(name), mut arguments)) = self.shape(ty) else { return Vec::new() };
        if let Some(data) = self.data_types.get(name.index()) {
            return vec![data];
        }
        arguments.reverse();
        let first = arguments.first().and_then(|first| self.shape(first)).map(|(head, _)| head);
        let instances = first
            .map(Some)
            .into_iter()
            .chain([None])
            .filter_map(|head| self.instances.get(&(name, head)))
            .flatten();
        let pairs = |patterns| without_kinds(patterns).zip(arguments.iter().copied()).collect();
        let agreeing = instances.filter(|(patterns, _)| self.agree(pairs(patterns)));
        agreeing.map(|&(_, data)| data).collect()
    }

    fn agree(&self, mut pairs: Vec<(&'a Type<'a>, &'a Type<'a>)>) -> bool {
        let mut seen = FxHashSet::default();
        while let Some((pattern, ty)) = pairs.pop() {
            if !seen.insert((std::ptr::from_ref(pattern), std::ptr::from_ref(ty))) {
                continue;
            }
            if let (TypeShape::Kinded(_, one), TypeShape::Kinded(_, other)) =
                (pattern.shape, ty.shape)
            {
                pairs.push((one, other));
            }
            if let (Some(pattern), Some(ty)) = (self.shape(pattern), self.shape(ty)) {
                if pattern.0 != ty.0 {
                    return false;
                }
                pairs.extend(pattern.1.into_iter().zip(ty.1));
            }
        }
        true
    }
}

impl<'a> Resolver<'a> {
    pub(crate) fn add_derivable_instance(&mut self, head: FamilyHead<'a>, data: DataType<'a>) {
        let first =
            without_kinds(head.arguments).next().and_then(|first| self.derivable.shape(first));
        // A synonym that is declared further down has not been looked through.
        let is_plain = |first: &Head| match *first {
            Head::Type(name) => !matches!(
                self.globals.behind(Namespace::Type, name),
                Some(Entity { sort: Sort::Synonym, .. })
            ),
            Head::Promoted(_) => true,
        };
        let key = (head.family, first.map(|(first, _)| first).filter(is_plain));
        self.derivable.instances.entry(key).or_default().push((head.arguments, data));
    }

    pub(crate) fn standalone_deriving(&mut self, written: &ast::StandaloneDeriving<'a>) {
        if has_wildcard_context(&written.head) {
            return self
                .unsupported(written.span, "a wildcard as the context of `deriving instance`");
        }
        let (mut strategy, head) =
            self.under_strategy(written.strategy, |this| this.instance_head(&written.head));
        let Some((mut head, _)) = head else { return };
        if let Some(Strategy::Via(via)) = &mut strategy {
            head = self.with_variables_of(via, head);
        }
        if self.stock_class(head.class) == Some(StockClass::Typeable) {
            return;
        }
        // The head may be about the library's types, or go through its synonyms.
        self.resolve_pending_library();
        let ty = without_kinds(spine(head.ty).1).next_back();
        if ty.is_some_and(|ty| is_erroneous(spine(ty).0)) {
            return;
        }
        let candidates = ty.map_or(Vec::new(), |ty| self.derivable.find(ty));
        let flavor = candidates.first().map_or(DataFlavor::Data, |data| data.written.flavor);
        let overlap = self.overlap(written.overlap);
        let strategy = self.strategy(written.span, strategy, head.class, flavor);
        let instance = Instance {
            head,
            overlap,
            methods: &[],
            choices: &[],
            author: Author::Deriving,
            strategy,
        };
        let instance = match strategy {
            Some(Strategy::Stock) => self.with_stock_methods(written.span, instance, &candidates),
            Some(_) => Some(instance),
            None => None,
        };
        self.instances.extend(instance);
    }

    /// Makes the variables of `via` that an instance mentions its own.
    fn with_variables_of(
        &self,
        via: &mut Signature<'a>,
        head: &InstanceHead<'a>,
    ) -> &'a InstanceHead<'a> {
        let mut pending: Vec<_> = head.context.iter().chain([head.ty]).collect();
        let mut mentioned = FxHashSet::default();
        while let Some(ty) = pending.pop() {
            if let TypeShape::Var(var) = ty.shape {
                mentioned.insert(var.id);
            }
            pending.extend(parts(ty));
        }
        let (shared, own): (Vec<_>, Vec<_>) =
            via.implicit.iter().partition(|it| mentioned.contains(&it.var.id));
        via.implicit = self.arena.slice(&own);
        let variables = self.arena.slice(&[&shared, head.variables].concat());
        self.arena.alloc(InstanceHead { variables, ..*head })
    }

    /// An abstract type stays abstract.
    fn require_constructors(&mut self, span: Span, data: DataType<'a>) {
        let mut names = data.written.constructors.iter().map(|it| it.name.name);
        if let Some(hidden) = names.find(|&it| !self.is_in_scope(data.origin, Namespace::Value, it))
        {
            let name = self.arena.text(hidden);
            let message =
                format!("to derive this instance, the constructor `{name}` must be in scope");
            self.error(codes::NOT_DERIVABLE, span, message);
        }
    }

    /// Writes the methods for each data type or data instance that the head may be about.
    fn with_stock_methods(
        &mut self,
        span: Span,
        instance: Instance<'a>,
        candidates: &[DataType<'a>],
    ) -> Option<Instance<'a>> {
        if candidates.is_empty() {
            let message = "an instance can be derived only for a data type or a data instance";
            self.error(codes::NOT_DERIVABLE, instance.head.ty.span, message);
        }
        let class = self.stock_class(instance.head.class);
        let ty = without_kinds(spine(instance.head.ty).1)
            .next_back()
            .filter(|_| class.is_some_and(StockClass::skips_impossible));
        let earlier = self.errors.len();
        let mut choices = Vec::new();
        for &data in candidates {
            let before = self.errors.len();
            self.require_constructors(span, data);
            let data = ty.map_or(data, |ty| self.with_possible_constructors(data, ty));
            let choice = self.stock_methods(instance.head.class, &Subject { span, data });
            choices.extend(choice.filter(|_| self.errors.len() == before));
        }
        let MethodChoice { methods, representation, .. } = *choices.first()?;
        // The faults of the others may be those of data instances that are not meant.
        self.errors.truncate(earlier);
        let needs_choices = candidates.len() > 1 || representation.is_some();
        let choices = if needs_choices { self.arena.slice(&choices) } else { &[] };
        Some(Instance { methods, choices, ..instance })
    }
}

fn has_wildcard_context(head: &ast::Type<'_>) -> bool {
    let body = if let ast::TypeShape::Forall(_, body) = head.shape { body } else { head };
    matches!(
        body.shape,
        ast::TypeShape::Qualified([ast::Type { shape: ast::TypeShape::Wildcard, .. }], _)
    )
}
