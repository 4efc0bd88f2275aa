//! Derived instances: the methods are written here, and inference finds their contexts.

mod comparison;
mod containers;
mod data;
mod enumeration;
mod generic;
mod layout;
mod possible;
mod read;
mod show;
mod standalone;
mod strategy;
mod synonyms;

use coax_core_ir::{Name, Span};

use crate::resolve::declarations::NodeId;
use crate::resolve::names::Origin;
use crate::resolve::types::{is_erroneous, spine};
use crate::resolve::{Resolver, codes};
use crate::resolved::{
    Binding, BindingForm, Clause, Constructor, Derived, Expr, ExprShape, Local, MethodChoice,
    Signature, Strategy, TypeArgument, TypeBinder, Variable,
};
use crate::syntax::ast;
use containers::Visit;
use generic::Represented;
pub(crate) use standalone::Derivable;
use standalone::Head;
use strategy::StockClass;

/// One class of a `deriving` clause.
#[derive(Clone, Copy)]
pub(crate) struct DerivingClause<'a> {
    node: NodeId,
    strategy: Option<ast::Strategy<'a>>,
    class: &'a ast::Type<'a>,
    data: DataType<'a>,
}

impl DerivingClause<'_> {
    pub(crate) fn origin(&self) -> Origin {
        self.data.origin
    }

    pub(crate) fn class_name(&self) -> Option<Name> {
        match self.class.shape {
            ast::TypeShape::Constructor(class) => Some(class.name),
            _ => None,
        }
    }
}

/// A data type or a data instance.
#[derive(Clone, Copy)]
pub(crate) struct DataType<'a> {
    /// Its own name, or its family's.
    pub(crate) name: Name,
    pub(crate) origin: Origin,
    pub(crate) written: &'a ast::DataBody<'a>,
    /// Those that its `deriving` clauses may mention.
    pub(crate) variables: &'a [TypeBinder<'a>],
    pub(crate) constructors: &'a [Constructor<'a>],
    /// Its parameters, or the patterns of a data instance.
    pub(crate) arguments: &'a [TypeArgument<'a>],
}

/// The type that an instance is derived for, and the place that asks for it.
struct Subject<'a> {
    span: Span,
    data: DataType<'a>,
}

impl<'a> Resolver<'a> {
    /// A program's clauses wait until its synonyms are known, and the library's until their
    /// classes are reached.
    pub(crate) fn deriving_clauses(&mut self, node: NodeId, data: DataType<'a>) {
        for written in data.written.deriving {
            let Some(class) = &written.class else { continue };
            let clause = DerivingClause { node, strategy: written.strategy, class, data };
            match self.origin {
                Origin::User(_) => self.derivable.waiting.push(clause),
                Origin::Library(_) => self.reach.unreached_clauses.push(clause),
            }
        }
    }

    pub(crate) fn derive_waiting_clauses(&mut self) {
        for clause in std::mem::take(&mut self.derivable.waiting) {
            self.derive_clause(clause);
        }
    }

    /// The types in the clauses `deriving () via T`, which derive nothing.
    pub(crate) fn idle_vias(
        &mut self,
        body: &ast::DataBody<'a>,
        variables: &[TypeBinder<'a>],
    ) -> &'a [Signature<'a>] {
        let mut vias = Vec::new();
        for idle in body.deriving.iter().filter(|it| it.class.is_none()) {
            let (strategy, ()) = self
                .with_type_variables(variables, |this| this.under_strategy(idle.strategy, |_| ()));
            if let Some(Strategy::Via(via)) = strategy {
                vias.push(via);
            }
        }
        self.arena.slice(&vias)
    }

    pub(crate) fn derive_clause(
        &mut self,
        DerivingClause { node, strategy, class, data }: DerivingClause<'a>,
    ) {
        let (strategy, signature) = self.with_type_variables(data.variables, |this| {
            this.under_strategy(strategy, |this| this.signature(class))
        });
        let span = signature.ty.span;
        let Some((Head::Type(class), arguments)) = self.derivable.shape(signature.ty) else {
            if !is_erroneous(spine(signature.ty).0) {
                self.error(codes::NOT_DERIVABLE, span, "only a class can be derived");
            }
            return;
        };
        let subject = Subject { span, data };
        let Some(strategy) = self.strategy(span, strategy, class, data.written.flavor) else {
            return;
        };
        if self.stock_class(class) == Some(StockClass::Typeable) {
            return;
        }
        let choice = match strategy {
            Strategy::Stock if !arguments.is_empty() => {
                return self.error(
                    codes::NOT_DERIVABLE,
                    span,
                    "this class is derived without arguments",
                );
            }
            Strategy::Stock => self.stock_methods(class, &subject),
            _ => Some(MethodChoice::default()),
        };
        if let Some(MethodChoice { methods, representation, .. }) = choice {
            let overlap = self.overlap(None);
            self.add_derived(
                node,
                Derived {
                    span,
                    class,
                    written: signature,
                    variables: data.variables,
                    strategy,
                    overlap,
                    methods,
                    representation,
                },
            );
        }
    }

    fn stock_methods(&mut self, class: Name, subject: &Subject<'a>) -> Option<MethodChoice<'a>> {
        let mut representation = None;
        let mut generic = |this: &mut Self, represented| {
            let (methods, written) = this.derive_generic(subject, represented);
            representation = Some(this.arena.alloc(written));
            methods
        };
        let methods = match self.stock_class(class)? {
            StockClass::Eq => vec![self.derive_equality(subject)],
            StockClass::Ord => vec![self.derive_comparison(subject)],
            StockClass::Show => vec![self.derive_show(subject)],
            StockClass::Read => vec![self.derive_read(subject)],
            StockClass::Functor => vec![self.derive_visit(subject, Visit::Map)],
            StockClass::Foldable => vec![self.derive_visit(subject, Visit::Fold)],
            StockClass::Traversable => vec![self.derive_visit(subject, Visit::Traverse)],
            StockClass::Enum => self.derive_enumeration(subject)?,
            StockClass::Bounded => self.derive_bounds(subject)?,
            StockClass::Ix => self.derive_index(subject)?,
            StockClass::Data => self.derive_data(subject),
            StockClass::Generic => generic(self, Represented::Type),
            StockClass::Generic1 => generic(self, Represented::Container),
            StockClass::Typeable => Vec::new(),
        };
        let constructor = subject.data.constructors.first().map(|first| first.name);
        Some(MethodChoice { constructor, methods: self.arena.slice(&methods), representation })
    }

    fn method(&mut self, name: &str, value: Expr<'a>) -> Binding<'a> {
        let variable = Variable::Global(self.library_value(name));
        Binding { span: value.span, variable, signature: None, form: BindingForm::Function, value }
    }

    fn number(&mut self, span: Span, number: usize) -> Expr<'a> {
        self.integer(span, self.arena.string(&number.to_string()))
    }

    /// The position of the constructor of `value`, as an `Int`.
    fn constructor_index(&mut self, subject: &Subject<'a>, value: Local) -> Expr<'a> {
        let at = self.at(subject.span);
        let clauses = subject.data.constructors.iter().enumerate().map(|(index, constructor)| {
            at.clause(&[at.matching(constructor.name, &[])], self.number(at.span, index))
        });
        let clauses: Vec<Clause<'a>> = clauses.collect();
        let index = self.arena.alloc(at.case(at.local(value), &clauses));
        at.expr(ExprShape::Annotated(index, self.library_signature(at.span, "Int")))
    }
}
