//! Declarations of types, families, classes and instances.

use coax_core_ir::{Arena, DataFlavor, Name, Span, Strictness};

use super::{Binding, Local, Signature, Type, TypeArgument, TypeBinder};
pub(crate) use crate::syntax::ast::{Overlap, Role};

#[derive(Clone, Copy, Debug)]
pub(crate) enum TypeDeclaration<'a> {
    Data(&'a Header<'a>, &'a DataBody<'a>),
    /// Synonyms never form a cycle, and come after the synonyms of their group that they mention.
    Synonym(&'a Header<'a>, &'a Type<'a>),
    OpenFamily(&'a Header<'a>),
    ClosedFamily(&'a Header<'a>, &'a [FamilyEquation<'a>]),
    DataFamily(&'a Header<'a>),
    Class(&'a Header<'a>, &'a ClassBody<'a>),
    /// An instance of an open family that no class owns; a group of its own.
    TypeInstance(&'a FamilyEquation<'a>),
    /// What a written class instance says of its type families, be it by their defaults; a group
    /// of its own. Kinds may need these equations long before the instance is declared.
    AssociatedTypes(&'a InstanceHead<'a>, &'a [FamilyEquation<'a>]),
    /// An instance of a data family, even an associated one; a group of its own.
    DataInstance(&'a DataInstance<'a>),
}

impl<'a> TypeDeclaration<'a> {
    /// An instance has none.
    pub(crate) fn header(self) -> Option<&'a Header<'a>> {
        match self {
            TypeDeclaration::Data(header, _)
            | TypeDeclaration::Synonym(header, _)
            | TypeDeclaration::OpenFamily(header)
            | TypeDeclaration::ClosedFamily(header, _)
            | TypeDeclaration::DataFamily(header)
            | TypeDeclaration::Class(header, _) => Some(header),
            TypeDeclaration::TypeInstance(_)
            | TypeDeclaration::AssociatedTypes(..)
            | TypeDeclaration::DataInstance(_) => None,
        }
    }
}

/// `T (a :: k) b :: result`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header<'a> {
    /// The whole declaration.
    pub(crate) span: Span,
    pub(crate) name: Name,
    /// The kind variables that the header mentions without binding them.
    pub(crate) implicit: &'a [TypeBinder<'a>],
    /// Whether one of those occurs in `result` alone.
    pub(crate) result_binds_variable: bool,
    /// An associated family's binders, here and above, reuse the identities of its class's.
    pub(crate) parameters: &'a [TypeBinder<'a>],
    pub(crate) result: Option<&'a Type<'a>>,
    /// `type T :: kind`.
    pub(crate) standalone: Option<&'a Signature<'a>>,
    /// The class of an associated family.
    pub(crate) class: Option<Name>,
    /// The variables that a family's result determines.
    pub(crate) injective: &'a [Local],
    pub(crate) roles: Option<&'a RoleAnnotation<'a>>,
}

/// `type role T nominal _`, for a data type, a newtype or a class.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RoleAnnotation<'a> {
    pub(crate) span: Span,
    /// `_` is `None`.
    pub(crate) roles: &'a [Option<Role>],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DataBody<'a> {
    pub(crate) flavor: DataFlavor,
    pub(crate) constructors: &'a [Constructor<'a>],
    pub(crate) selectors: &'a [Selector<'a>],
    pub(crate) derived: &'a [Derived<'a>],
    /// The types in its clauses `deriving () via T`.
    pub(crate) idle_vias: &'a [Signature<'a>],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Constructor<'a> {
    pub(crate) span: Span,
    pub(crate) name: Name,
    /// The existentials; in GADT syntax all its variables, implicit or not, and then the header's
    /// are out of scope.
    pub(crate) variables: &'a [TypeBinder<'a>],
    pub(crate) context: &'a [Type<'a>],
    pub(crate) fields: &'a [(Type<'a>, Strictness)],
    /// The result type, in GADT syntax.
    pub(crate) result: Option<&'a Type<'a>>,
}

/// A record field's function. Inference works out its type from the first constructor.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Selector<'a> {
    /// Each constructor that has the field, with the field's position there.
    pub(crate) places: &'a [(Name, u32)],
    /// `field (K _ x) = x`, without a signature.
    pub(crate) binding: Binding<'a>,
}

/// One class of a `deriving` clause. Inference works out the head and the context.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Derived<'a> {
    pub(crate) span: Span,
    pub(crate) class: Name,
    /// The class applied to all its arguments but the last, with the variables that only it has.
    pub(crate) written: Signature<'a>,
    /// Those of the data type, which `written` and `strategy` may mention.
    pub(crate) variables: &'a [TypeBinder<'a>],
    pub(crate) strategy: Strategy<'a>,
    pub(crate) overlap: Option<Overlap>,
    pub(crate) methods: &'a [Binding<'a>],
    pub(crate) representation: Option<&'a Representation<'a>>,
}

/// Where the methods of a derived instance come from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Strategy<'a> {
    /// They are written from the constructors.
    Stock,
    /// They are the class's defaults.
    Anyclass,
    /// They are coerced from those of the newtype's field.
    Newtype,
    /// They are coerced from those of this type.
    Via(Signature<'a>),
}

impl<'a> Strategy<'a> {
    /// The variables that `via` binds. They scope over the class.
    pub(crate) fn variables(self) -> &'a [TypeBinder<'a>] {
        if let Strategy::Via(via) = self { via.implicit } else { &[] }
    }

    pub(crate) fn coerces(self) -> bool {
        matches!(self, Strategy::Newtype | Strategy::Via(_))
    }
}

/// `forall variables. F arguments`
#[derive(Clone, Copy, Debug)]
pub(crate) struct FamilyHead<'a> {
    /// The whole equation or instance.
    pub(crate) span: Span,
    /// Its own variables. Inside a class instance, it may also mention the instance's.
    pub(crate) variables: &'a [TypeBinder<'a>],
    /// It names a family of the right sort.
    pub(crate) family: Name,
    pub(crate) arguments: &'a [TypeArgument<'a>],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct FamilyEquation<'a> {
    pub(crate) head: FamilyHead<'a>,
    pub(crate) right: &'a Type<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DataInstance<'a> {
    pub(crate) head: FamilyHead<'a>,
    /// `:: kind`, after the arguments.
    pub(crate) result: Option<&'a Type<'a>>,
    pub(crate) body: DataBody<'a>,
    /// The head of the class instance that it stands in.
    pub(crate) owner: Option<&'a InstanceHead<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ClassBody<'a> {
    pub(crate) superclasses: &'a [Type<'a>],
    pub(crate) dependencies: &'a [Dependency<'a>],
    pub(crate) methods: &'a [Method<'a>],
    /// Defaults of its associated type families, each with variables of its own.
    pub(crate) defaults: &'a [FamilyEquation<'a>],
}

/// `a b -> c`, over the variables of a class.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dependency<'a> {
    pub(crate) from: &'a [Local],
    pub(crate) to: &'a [Local],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Method<'a> {
    pub(crate) span: Span,
    pub(crate) name: Name,
    /// In the scope of the class's variables.
    pub(crate) signature: Signature<'a>,
    pub(crate) default: Option<&'a Binding<'a>>,
    /// The type of `default`, where that is not the method's own.
    pub(crate) default_signature: Option<&'a Signature<'a>>,
}

/// `forall variables. context => C arguments`
#[derive(Clone, Copy, Debug)]
pub(crate) struct InstanceHead<'a> {
    pub(crate) span: Span,
    pub(crate) variables: &'a [TypeBinder<'a>],
    pub(crate) context: &'a [Type<'a>],
    /// A class.
    pub(crate) class: Name,
    /// The class applied to its arguments.
    pub(crate) ty: &'a Type<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Instance<'a> {
    pub(crate) head: &'a InstanceHead<'a>,
    /// What its pragma says, or else its module's extensions.
    pub(crate) overlap: Option<Overlap>,
    /// Each is a different method of the class.
    pub(crate) methods: &'a [Binding<'a>],
    /// What replaces `methods` if it takes kinds to tell which data instance is derived for, or if
    /// they come with a representation.
    pub(crate) choices: &'a [MethodChoice<'a>],
    pub(crate) author: Author,
    /// That of `deriving instance`.
    pub(crate) strategy: Option<Strategy<'a>>,
}

/// The `Rep` of a derived `Generic`, or the `Rep1` of a `Generic1`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Representation<'a> {
    pub(crate) family: Name,
    pub(crate) constructors: &'a [Name],
    pub(crate) fields: &'a [FieldPlan<'a>],
    /// In the scope of the fields' variables.
    pub(crate) ty: &'a Type<'a>,
}

/// How a representation speaks of the type of a field, which only inference knows in full.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FieldPlan<'a> {
    pub(crate) constructor: Name,
    pub(crate) position: usize,
    /// Whether the type is like `f (g a)`, for the `a` that `Generic1` leaves out.
    pub(crate) holds_element: bool,
    /// They stand for `f` and `g` then. Otherwise there is one, for the whole type.
    pub(crate) variables: &'a [Local],
}

/// The methods that are derived for one data type or data instance.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct MethodChoice<'a> {
    /// The first of its constructors.
    pub(crate) constructor: Option<Name>,
    pub(crate) methods: &'a [Binding<'a>],
    pub(crate) representation: Option<&'a Representation<'a>>,
}

/// Who wrote an instance's methods.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Author {
    Person,
    /// Standalone `deriving`. Its unreachable branches draw no warning.
    Deriving,
}

/// What the name of a data constructor ends in if `type data` declares it.
pub(crate) const TYPE_DATA: &str = "$type";

/// The data constructor whose promotion is the type `name` of a `type data` declaration.
pub(crate) fn type_data_constructor(arena: Arena<'_>, name: Name) -> Name {
    arena.name(&[arena.text(name), TYPE_DATA].concat())
}
