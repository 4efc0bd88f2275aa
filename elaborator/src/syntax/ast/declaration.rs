//! The declarations of a module.

pub(crate) use coax_core_ir::Role;
use coax_core_ir::{DataFlavor, Span, Strictness};

use super::{Identifier, Type, TypeBinder, ValueDeclaration};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Declaration<'a> {
    Value(ValueDeclaration<'a>),
    Data(&'a Data<'a>),
    Synonym(&'a Synonym<'a>),
    Family(&'a Family<'a>),
    TypeInstance(&'a FamilyEquation<'a>),
    DataInstance(&'a DataInstance<'a>),
    Class(&'a Class<'a>),
    Instance(&'a Instance<'a>),
    /// `type T :: kind`
    KindSignature(&'a NamedType<'a>),
    Roles(&'a RoleAnnotation<'a>),
    Deriving(&'a StandaloneDeriving<'a>),
    /// `default (types)`
    Default(Span, &'a [Type<'a>]),
    /// `foreign import prim name :: ty`
    Primitive(&'a NamedType<'a>),
}

impl<'a> From<ValueDeclaration<'a>> for Declaration<'a> {
    fn from(value: ValueDeclaration<'a>) -> Declaration<'a> {
        Declaration::Value(value)
    }
}

/// `name :: ty`
#[derive(Clone, Copy, Debug)]
pub(crate) struct NamedType<'a> {
    pub(crate) name: Identifier,
    pub(crate) ty: Type<'a>,
}

/// `T (a :: k) b :: result`, whether it was written prefix or infix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header<'a> {
    pub(crate) name: Identifier,
    pub(crate) parameters: &'a [TypeBinder<'a>],
    /// Synonyms and classes have none.
    pub(crate) result: Option<&'a Type<'a>>,
}

/// A `data` or `newtype` declaration.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Data<'a> {
    pub(crate) span: Span,
    pub(crate) header: Header<'a>,
    pub(crate) body: DataBody<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DataBody<'a> {
    /// The shape of a newtype's constructors is not checked yet.
    pub(crate) flavor: DataFlavor,
    /// `type data`: its constructors are named like types, and are not values.
    pub(crate) is_type_data: bool,
    /// `A, B :: T` is two of them, which share their types.
    pub(crate) constructors: &'a [Constructor<'a>],
    /// The classes of all its `deriving` clauses.
    pub(crate) deriving: &'a [DerivedClass<'a>],
}

/// One class of a `deriving` clause.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DerivedClass<'a> {
    pub(crate) strategy: Option<Strategy<'a>>,
    /// `deriving ()` has none.
    pub(crate) class: Option<Type<'a>>,
}

/// `deriving strategy instance head`
#[derive(Clone, Copy, Debug)]
pub(crate) struct StandaloneDeriving<'a> {
    pub(crate) span: Span,
    pub(crate) strategy: Option<Strategy<'a>>,
    pub(crate) overlap: Option<Overlap>,
    /// As in [`Instance`].
    pub(crate) head: Type<'a>,
}

/// Where the methods of a derived instance come from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Strategy<'a> {
    /// They are written from the constructors.
    Stock,
    /// They are the class's defaults.
    Anyclass,
    /// They are those of the newtype's field.
    Newtype,
    /// They are those of this type.
    Via(&'a Type<'a>),
}

/// `type role T nominal _`
#[derive(Clone, Copy, Debug)]
pub(crate) struct RoleAnnotation<'a> {
    pub(crate) span: Span,
    pub(crate) name: Identifier,
    /// `_` is `None`.
    pub(crate) roles: &'a [Option<Role>],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Constructor<'a> {
    pub(crate) span: Span,
    pub(crate) name: Identifier,
    /// What its `forall` binds, if it has one.
    pub(crate) variables: Option<&'a [TypeBinder<'a>]>,
    pub(crate) context: &'a [Type<'a>],
    /// `{ x, y :: Int }` is two of them.
    pub(crate) fields: &'a [Field<'a>],
    pub(crate) notation: Notation,
    /// The result type in GADT syntax, which may be any type at all.
    pub(crate) result: Option<&'a Type<'a>>,
}

/// How a constructor was declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    /// `K a b`, and `K :: a -> b -> T` even if `K` is an operator.
    Prefix,
    /// `a :+ b`
    Infix,
    /// Each field has a label.
    Record,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Field<'a> {
    pub(crate) label: Option<Identifier>,
    pub(crate) strictness: Strictness,
    pub(crate) ty: Type<'a>,
}

/// `type header = right`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Synonym<'a> {
    pub(crate) span: Span,
    pub(crate) header: Header<'a>,
    pub(crate) right: Type<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Family<'a> {
    pub(crate) span: Span,
    pub(crate) header: Header<'a>,
    pub(crate) sort: FamilySort<'a>,
    /// The `r` of `F a = r`. Its kind, if it has one, is the header's result.
    pub(crate) result_name: Option<Identifier>,
    /// `| r -> a`
    pub(crate) injectivity: Option<&'a Dependency<'a>>,
}

/// `a b -> c`: the variables on the left determine those on the right.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dependency<'a> {
    pub(crate) span: Span,
    pub(crate) from: &'a [Identifier],
    pub(crate) to: &'a [Identifier],
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum FamilySort<'a> {
    Open,
    Closed(&'a [FamilyEquation<'a>]),
    Data,
}

/// `forall variables. left = right`
#[derive(Clone, Copy, Debug)]
pub(crate) struct FamilyEquation<'a> {
    pub(crate) span: Span,
    pub(crate) variables: Option<&'a [TypeBinder<'a>]>,
    /// It may be any type at all.
    pub(crate) left: Type<'a>,
    pub(crate) right: Type<'a>,
}

/// `data instance forall variables. left :: result = body`
#[derive(Clone, Copy, Debug)]
pub(crate) struct DataInstance<'a> {
    pub(crate) span: Span,
    pub(crate) variables: Option<&'a [TypeBinder<'a>]>,
    /// It may be any type at all.
    pub(crate) left: Type<'a>,
    pub(crate) result: Option<&'a Type<'a>>,
    pub(crate) body: DataBody<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Class<'a> {
    pub(crate) span: Span,
    pub(crate) superclasses: &'a [Type<'a>],
    pub(crate) header: Header<'a>,
    pub(crate) dependencies: &'a [Dependency<'a>],
    /// Its associated families. None is closed.
    pub(crate) families: &'a [Family<'a>],
    /// The defaults of its associated type families.
    pub(crate) defaults: &'a [FamilyEquation<'a>],
    /// `default method :: ty`
    pub(crate) default_signatures: &'a [NamedType<'a>],
    pub(crate) values: &'a [ValueDeclaration<'a>],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Instance<'a> {
    pub(crate) overlap: Option<Overlap>,
    /// `forall variables. context => C arguments`, but it may be any type at all.
    pub(crate) head: Type<'a>,
    pub(crate) equations: &'a [FamilyEquation<'a>],
    pub(crate) data_instances: &'a [DataInstance<'a>],
    pub(crate) values: &'a [ValueDeclaration<'a>],
}

/// An instance's pragma, which says what happens when another instance fits too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overlap {
    /// It wins over a more general instance.
    Overlapping,
    /// It gives way to a more specific one.
    Overlappable,
    /// It does both.
    Overlaps,
    /// It does both, and no choice waits to see whether it comes to fit.
    Incoherent,
}
