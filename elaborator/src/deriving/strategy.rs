//! Chooses where the methods of a derived instance come from, unless the program says so.

use coax_core_ir::{DataFlavor, Name, Span};

use crate::resolve::names::{Entity, Namespace, Sort};
use crate::resolve::{Resolver, codes};
use crate::resolved::{Signature, Strategy, Type, TypeShape};
use crate::syntax::{Extension, ast};

/// The classes whose methods can be written from a type's constructors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum StockClass {
    Eq,
    Ord,
    Show,
    Read,
    Enum,
    Bounded,
    Functor,
    Foldable,
    Traversable,
    Ix,
    Data,
    Generic,
    Generic1,
    /// Every type has an instance already, so deriving it does nothing.
    Typeable,
}

impl StockClass {
    /// Whether its methods leave out the constructors that the head of an instance rules out.
    pub(super) fn skips_impossible(self) -> bool {
        use StockClass::{Eq, Foldable, Functor, Ord, Show, Traversable};
        matches!(self, Eq | Ord | Show | Functor | Foldable | Traversable)
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn stock_class(&self, class: Name) -> Option<StockClass> {
        let entity = self.globals.behind(Namespace::Type, class)?;
        Some(match self.arena.text(entity.name) {
            _ if !entity.origin.is_library() => return None,
            "Eq" => StockClass::Eq,
            "Ord" => StockClass::Ord,
            "Show" => StockClass::Show,
            "Read" => StockClass::Read,
            "Enum" => StockClass::Enum,
            "Bounded" => StockClass::Bounded,
            "Functor" => StockClass::Functor,
            "Foldable" => StockClass::Foldable,
            "Traversable" => StockClass::Traversable,
            "Ix" => StockClass::Ix,
            "Data" => StockClass::Data,
            "Generic" => StockClass::Generic,
            "Generic1" => StockClass::Generic1,
            "Typeable" => StockClass::Typeable,
            _ => return None,
        })
    }

    /// Resolves a written strategy, and then runs `inside` with the variables of its `via` in scope.
    pub(super) fn under_strategy<T>(
        &mut self,
        written: Option<ast::Strategy<'a>>,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> (Option<Strategy<'a>>, T) {
        let strategy = written.map(|written| match written {
            ast::Strategy::Stock => Strategy::Stock,
            ast::Strategy::Anyclass => Strategy::Anyclass,
            ast::Strategy::Newtype => Strategy::Newtype,
            ast::Strategy::Via(ty) => Strategy::Via(match self.signature(ty) {
                Signature { ty: &Type { shape: TypeShape::Forall(implicit, ty), .. }, .. } => {
                    Signature { implicit, ty }
                }
                signature => signature,
            }),
        });
        (strategy, self.with_type_variables(strategy.map_or(&[], Strategy::variables), inside))
    }

    /// The strategy for deriving `class` at `span`. If there is none, an error says why.
    pub(super) fn strategy(
        &mut self,
        span: Span,
        written: Option<Strategy<'a>>,
        class: Name,
        flavor: DataFlavor,
    ) -> Option<Strategy<'a>> {
        let Some(Entity { sort: Sort::Class, name, .. }) =
            self.globals.behind(Namespace::Type, class)
        else {
            self.error(codes::NOT_DERIVABLE, span, "only a class can be derived");
            return None;
        };
        let (name, stock) = (self.arena.text(name), self.stock_class(class));
        let strategy = written.unwrap_or_else(|| self.default_strategy(stock, flavor));
        if matches!(strategy, Strategy::Stock) && stock.is_none() {
            let message = format!("`{name}` is not a class that can be derived");
            self.error(codes::NOT_DERIVABLE, span, message);
            return None;
        }
        if strategy.coerces() {
            self.library_value("coerce");
        }
        Some(strategy)
    }

    fn default_strategy(&self, stock: Option<StockClass>, flavor: DataFlavor) -> Strategy<'a> {
        let may_unwrap =
            flavor == DataFlavor::Newtype && self.has(Extension::GeneralizedNewtypeDeriving);
        match stock {
            None if self.has(Extension::DeriveAnyClass) => Strategy::Anyclass,
            None | Some(StockClass::Enum | StockClass::Ix) if may_unwrap => Strategy::Newtype,
            _ => Strategy::Stock,
        }
    }
}
