//! Derived instances: the methods are written here, and inference finds their contexts.

mod comparison;
mod containers;
mod enumeration;
mod layout;
mod read;
mod show;
mod standalone;

use coax_core_ir::{DataFlavor, Name, Span};

use crate::resolve::declarations::NodeId;
use crate::resolve::names::{Entity, Namespace, Origin, Sort};
use crate::resolve::types::{is_erroneous, spine};
use crate::resolve::{Resolver, codes};
use crate::resolved::{
    Binding, BindingForm, Clause, Constructor, Derived, Expr, ExprShape, Local, TypeShape, Variable,
};
use crate::syntax::{Extension, ast};
use containers::Visit;
pub(crate) use standalone::Derivable;

/// One class of a `deriving` clause.
#[derive(Clone, Copy)]
pub(crate) struct DerivingClause<'a> {
    node: NodeId,
    class: &'a ast::Type<'a>,
    data: DataType<'a>,
}

impl DerivingClause<'_> {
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
    pub(crate) origin: Origin,
    pub(crate) written: &'a ast::DataBody<'a>,
    pub(crate) constructors: &'a [Constructor<'a>],
    pub(crate) last_parameter: Option<Local>,
}

/// The type that an instance is derived for, and the place that asks for it.
struct Subject<'a> {
    span: Span,
    data: DataType<'a>,
}

impl<'a> Resolver<'a> {
    /// The library's clauses wait until their classes are reached.
    pub(crate) fn deriving_clauses(&mut self, node: NodeId, data: DataType<'a>) {
        for class in data.written.deriving {
            let clause = DerivingClause { node, class, data };
            match self.origin {
                Origin::User => self.derive_clause(clause),
                Origin::Library => self.reach.unreached_clauses.push(clause),
            }
        }
    }

    pub(crate) fn derive_clause(&mut self, clause: DerivingClause<'a>) {
        let ty = self.signature(clause.class).ty;
        let (span, (head, arguments)) = (ty.span, spine(ty));
        let TypeShape::Con(class) = head.shape else {
            if !is_erroneous(head) {
                self.error(codes::NOT_DERIVABLE, span, "only a class can be derived");
            }
            return;
        };
        if let Some(methods) = self.derived_methods(class, &Subject { span, data: clause.data }) {
            if !arguments.is_empty() {
                self.error(codes::NOT_DERIVABLE, span, "this class is derived without arguments");
            }
            self.add_derived(clause.node, Derived { span, class, methods });
        }
    }

    fn derived_methods(&mut self, class: Name, subject: &Subject<'a>) -> Option<&'a [Binding<'a>]> {
        let Some(Entity { sort: Sort::Class, origin, name, .. }) =
            self.globals.behind(Namespace::Type, class)
        else {
            self.error(codes::NOT_DERIVABLE, subject.span, "only a class can be derived");
            return None;
        };
        let methods = match (origin, self.arena.text(name)) {
            (Origin::Library, "Enum") if self.derives_through_newtype(subject) => {
                self.refuse_class("Enum", subject);
                return None;
            }
            (Origin::Library, "Eq") => vec![self.derive_equality(subject)],
            (Origin::Library, "Ord") => vec![self.derive_comparison(subject)],
            (Origin::Library, "Show") => vec![self.derive_show(subject)],
            (Origin::Library, "Read") => vec![self.derive_read(subject)],
            (Origin::Library, "Functor") => vec![self.derive_visit(subject, Visit::Map)],
            (Origin::Library, "Foldable") => vec![self.derive_visit(subject, Visit::Fold)],
            (Origin::Library, "Traversable") => vec![self.derive_visit(subject, Visit::Traverse)],
            (Origin::Library, "Enum") => self.derive_enumeration(subject)?,
            (Origin::Library, "Bounded") => self.derive_bounds(subject)?,
            (_, name) => {
                self.refuse_class(name, subject);
                return None;
            }
        };
        Some(self.arena.slice(&methods))
    }

    /// Without an extension that would derive the class, asking for it is the program's mistake.
    fn refuse_class(&mut self, class: &str, subject: &Subject<'a>) {
        if self.derives_through_newtype(subject) {
            self.unsupported(subject.span, format_args!("deriving `{class}` by `newtype`"));
        } else if self.has(Extension::DeriveAnyClass) {
            self.unsupported(subject.span, format_args!("deriving `{class}` by `anyclass`"));
        } else {
            let message = format!("`{class}` is not a class that can be derived");
            self.error(codes::NOT_DERIVABLE, subject.span, message);
        }
    }

    fn derives_through_newtype(&self, subject: &Subject<'a>) -> bool {
        subject.data.written.flavor == DataFlavor::Newtype
            && self.has(Extension::GeneralizedNewtypeDeriving)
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
