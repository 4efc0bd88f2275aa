//! The classes and families of the library to which inference gives a meaning.

use coax_core_ir::Name;
use rustc_hash::FxHashMap;

/// Those that a program has reached.
#[derive(Clone, Default)]
pub(crate) struct BuiltIns<'a> {
    pub(crate) classes: FxHashMap<Name, BuiltInClass>,
    pub(crate) type_error: Option<Name>,
    /// For `Typeable`, the module and the written name of each type and promoted constructor.
    pub(crate) homes: FxHashMap<Name, [&'a str; 2]>,
    /// For `HasField`, the selectors of the fields that have each label.
    pub(crate) selectors: FxHashMap<&'a str, Vec<Name>>,
}

/// A class whose instances inference makes, with the library's functions that it makes them from.
#[derive(Clone, Copy)]
pub(crate) enum BuiltInClass {
    /// `KnownNat`, `KnownSymbol` or `KnownChar`. The function turns a literal into the method.
    Known(Name),
    Typeable(Reflectors),
    WithDict,
    HasField,
    /// It has no instances.
    Unsatisfiable,
}

/// The functions that give the method of `Typeable`.
#[derive(Clone, Copy)]
pub(crate) struct Reflectors {
    pub(crate) constructor: Name,
    pub(crate) kind_argument: Name,
    /// For each kind of literal.
    pub(crate) literals: [(Name, Name); 3],
}
