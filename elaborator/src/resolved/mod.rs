//! The small language that inference works on: Haskell with its names resolved and its
//! conveniences gone.
//!
//! A global is known by its Core name, which is unique in its namespace. Each binder of a local has
//! its own [`Unique`], so nothing here depends on scope. Library code has no spans.

mod built_ins;
mod declaration;
mod expression;
mod types;

use coax_core_ir::{Name, Span, Unique};

use crate::syntax::Extensions;
pub(crate) use built_ins::*;
pub(crate) use declaration::*;
pub(crate) use expression::*;
pub(crate) use types::*;

/// A program or a goal file, with the part of the library that it may need.
pub(crate) struct Module<'a> {
    /// The extensions under which it is inferred.
    pub(crate) rules: Extensions,
    pub(crate) known: Known,
    /// The positions, in the program, of the modules that it imports.
    pub(crate) imports: Vec<usize>,
    /// Strongly connected groups, each after those that it mentions. An associated family is in
    /// the group of its class. A data instance comes before any group that promotes its
    /// constructors.
    pub(crate) types: Vec<&'a [TypeDeclaration<'a>]>,
    /// Written and standalone-derived instances.
    pub(crate) instances: Vec<Instance<'a>>,
    /// The user's values, each group after those without a signature that it mentions.
    pub(crate) values: Vec<Group<'a>>,
    /// Each has a signature, so its body is inferred only if the program turns out to use it.
    pub(crate) library_values: Vec<Binding<'a>>,
    pub(crate) primitives: Vec<(Name, Signature<'a>)>,
    /// The types of a `default` declaration, if there is one.
    pub(crate) defaults: Option<&'a [Type<'a>]>,
    /// How constructors are written. The first module has those of all.
    pub(crate) layouts: Vec<(Name, crate::Layout)>,
    /// Only the library has any.
    pub(crate) built_ins: BuiltIns<'a>,
    /// The constructors of the newtypes that it cannot see. It is empty if nothing is coerced.
    pub(crate) hidden_newtypes: Vec<Name>,
    pub(crate) goals: Vec<Goal<'a>>,
}

/// The Core names of the library entities that inference itself mentions.
///
/// Each is declared in the module whenever a construct that needs it occurs there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Known {
    /// For `if`, guards and overloaded literal patterns.
    pub(crate) bool: Name,
    pub(crate) true_: Name,
    /// The kind of classes. It is always declared.
    pub(crate) constraint: Name,
    /// For lists and strings.
    pub(crate) list: Name,
    pub(crate) nil: Name,
    pub(crate) cons: Name,
    /// For strings: `Text# -> [Char]`.
    pub(crate) unpack: Name,
    /// For integer literals, and so for defaulting.
    pub(crate) num: Name,
    pub(crate) from_integer: Name,
    /// The second default type. It is declared whenever `Fractional` is.
    pub(crate) double: Name,
    /// For the context of a derived `Generic1`.
    pub(crate) functor: Name,
    /// For [`PatternShape::Integer`].
    pub(crate) equals: Name,
    /// For `deriving newtype` and `deriving via`. Inference gives both their meaning.
    pub(crate) coercible: Name,
    pub(crate) coerce: Name,
    /// For the type of `main`: the name of `main` and of `IO`, if the module must have one.
    pub(crate) main: Option<(Name, Name)>,
}

/// One binder of a value or type variable, or an occurrence of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Local {
    pub(crate) id: Unique,
    pub(crate) name: Name,
}

/// `prove name: …`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal<'a> {
    pub(crate) span: Span,
    pub(crate) name: Name,
    /// Each `?x`; the names are without the `?`.
    pub(crate) flexible: &'a [TypeBinder<'a>],
    /// Its variables are the rigid ones that no nested `forall` binds.
    pub(crate) entailment: Entailment<'a>,
}

/// `forall variables. givens |- wanteds`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entailment<'a> {
    pub(crate) variables: &'a [TypeBinder<'a>],
    pub(crate) givens: &'a [LabelledEquation<'a>],
    pub(crate) wanteds: &'a [Wanted<'a>],
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Wanted<'a> {
    Equal(LabelledEquation<'a>),
    Nested(Entailment<'a>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct LabelledEquation<'a> {
    pub(crate) span: Span,
    /// The written label. An unlabelled given gets one that is unique in its goal: `g1`, `g2`…
    pub(crate) label: Option<Name>,
    pub(crate) equality: Equality,
    pub(crate) left: &'a Type<'a>,
    pub(crate) right: &'a Type<'a>,
}
