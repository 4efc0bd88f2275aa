//! Types, which are also the kinds.
//!
//! A `forall` binds a de Bruijn index. Every other type variable, such as one bound by a term or a
//! declaration, is a [`TyVar`] that carries its kind.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::arena::compare_by_address;
use crate::intern::{Shape, Slot, digest_list, in_turn};
use crate::name::Sort;
use crate::{Arena, Equation, Name, Unique};

/// A hash-consed type: `==` compares addresses, and holds up to the names of bound variables.
#[derive(Clone, Copy)]
pub struct Type<'a>(&'a Node<'a>);

/// Kinds are types.
pub type Kind<'a> = Type<'a>;

compare_by_address!(Type);

/// The outermost layer of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeShape<'a> {
    /// A variable bound outside the type.
    Var(TyVar<'a>),
    /// A variable bound by an enclosing `forall`; 0 is the innermost.
    Bound(u32),
    /// An injective constructor: a data type, a data family or a promoted data constructor.
    Con(Name),
    /// An application to a type or to a kind.
    App(Type<'a>, Type<'a>),
    /// A family with exactly as many arguments as its arity, kind arguments included.
    Family(Name, &'a [Type<'a>]),
    /// `forall (_ : kind). body`.
    Forall(Kind<'a>, Type<'a>),
}

/// A type variable that no `forall` binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TyVar<'a> {
    /// Its identity.
    pub id: Unique,
    /// A hint for printing.
    pub name: Name,
    /// Its kind.
    pub kind: Kind<'a>,
    /// Whether a solver may choose its value.
    pub rigidity: Rigidity,
}

/// Whether a solver may choose a variable's value. The checker treats both sorts alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rigidity {
    /// It stands for any type: `a`.
    Rigid,
    /// It stands for a type yet to be found: `?x`.
    Flexible,
}

#[derive(Clone, Copy)]
struct Node<'a> {
    shape: TypeShape<'a>,
    number: u32,
    /// The loose bound, above the bits that say what it contains. A node is then 32 bytes.
    facts: u32,
}

const VARIABLE: u32 = 1;
const FLEXIBLE: u32 = 2;
const FAMILY: u32 = 4;
const FORALL: u32 = 8;
const CONTAINS_BITS: u32 = 4;

/// It stands for any loose bound from here on, and no `forall` lowers it.
const LOOSEST: u32 = u32::MAX >> CONTAINS_BITS;

impl<'a> Type<'a> {
    /// The outermost layer.
    pub fn shape(self) -> TypeShape<'a> {
        self.0.shape
    }

    /// A small number, different for each type of an arena, and larger than those of its parts.
    pub fn index(self) -> usize {
        self.0.number as usize
    }

    /// How many enclosing `forall`s the type needs for its indices to be bound.
    pub fn loose_bound(self) -> u32 {
        match self.0.facts >> CONTAINS_BITS {
            LOOSEST => u32::MAX,
            bound => bound,
        }
    }

    fn contains(self) -> u32 {
        self.0.facts & !(u32::MAX << CONTAINS_BITS)
    }

    /// Whether a [`TypeShape::Var`] occurs in it.
    pub fn has_variable(self) -> bool {
        self.contains() & VARIABLE != 0
    }

    /// Whether a flexible variable occurs in it, or in the kind of one of its variables.
    pub fn has_flexible(self) -> bool {
        self.contains() & FLEXIBLE != 0
    }

    /// Whether a family application occurs in it.
    pub fn has_family(self) -> bool {
        self.contains() & FAMILY != 0
    }

    /// Whether a `forall` occurs in it.
    pub fn has_forall(self) -> bool {
        self.contains() & FORALL != 0
    }

    /// The immediate parts, from left to right. A variable's kind is not a part.
    pub fn parts(self) -> impl Iterator<Item = Type<'a>> {
        self.shape().parts()
    }

    /// What is applied: `f` for `f a b`.
    pub fn head(mut self) -> Type<'a> {
        while let TypeShape::App(function, _) = self.shape() {
            self = function;
        }
        self
    }

    /// What is applied, and to what: `(f, [a, b])` for `f a b`.
    pub fn spine(mut self) -> (Type<'a>, Vec<Type<'a>>) {
        let mut arguments = Vec::new();
        while let TypeShape::App(function, argument) = self.shape() {
            arguments.push(argument);
            self = function;
        }
        arguments.reverse();
        (self, arguments)
    }

    /// The arguments, if this is `constructor` applied to exactly `N` of them.
    pub fn as_applied<const N: usize>(mut self, constructor: Name) -> Option<[Type<'a>; N]> {
        let mut arguments = [self; N];
        for slot in arguments.iter_mut().rev() {
            let TypeShape::App(function, argument) = self.shape() else { return None };
            (self, *slot) = (function, argument);
        }
        matches!(self.shape(), TypeShape::Con(name) if name == constructor).then_some(arguments)
    }

    /// The parameter and result of `parameter -> result`.
    pub fn as_function(self) -> Option<(Type<'a>, Type<'a>)> {
        self.as_applied(Name::ARROW).map(|[parameter, result]| (parameter, result))
    }

    /// The equation and body of `left ~ right => body`.
    pub fn as_implies(self) -> Option<(Equation<'a>, Type<'a>)> {
        self.as_applied(Name::IMPLIES)
            .map(|[_, left, right, body]| (Equation { left, right }, body))
    }
}

impl<'a> TypeShape<'a> {
    fn parts(self) -> impl Iterator<Item = Type<'a>> {
        let (pair, list) = match self {
            TypeShape::App(first, second) | TypeShape::Forall(first, second) => {
                ([Some(first), Some(second)], &[][..])
            }
            TypeShape::Family(_, arguments) => ([None, None], arguments),
            TypeShape::Var(_) | TypeShape::Bound(_) | TypeShape::Con(_) => ([None, None], &[][..]),
        };
        in_turn(pair, list)
    }

    /// The loose bound and the `contains` bits of a node of this shape.
    #[inline(always)]
    fn facts(self) -> (u32, u32) {
        let join = |(loose, contains): (u32, u32), part: &Type<'a>| {
            (loose.max(part.loose_bound()), contains | part.contains())
        };
        match self {
            TypeShape::Var(var) if var.rigidity == Rigidity::Flexible => (0, VARIABLE | FLEXIBLE),
            TypeShape::Var(var) => (0, VARIABLE | var.kind.contains() & FLEXIBLE),
            TypeShape::Bound(index) => (index.saturating_add(1), 0),
            TypeShape::Con(_) => (0, 0),
            TypeShape::App(function, argument) => join(join((0, 0), &function), &argument),
            TypeShape::Family(_, arguments) => arguments.iter().fold((0, FAMILY), join),
            TypeShape::Forall(kind, body) => {
                join((body.loose_bound().saturating_sub(1), FORALL | body.contains()), &kind)
            }
        }
    }
}

impl Shape<Type<'_>> for TypeShape<'_> {
    #[inline(always)]
    fn is_of(self, node: Type<'_>) -> bool {
        match self {
            TypeShape::App(function, argument) => {
                matches!(node.0.shape, TypeShape::App(one, other) if (one, other) == (function, argument))
            }
            TypeShape::Family(name, arguments) => {
                matches!(node.0.shape, TypeShape::Family(other, others) if other == name && others == arguments)
            }
            _ => self == node.0.shape,
        }
    }

    #[inline(always)]
    fn digest(self) -> u64 {
        match self {
            TypeShape::App(function, argument) => FxBuildHasher.hash_one((function, argument)),
            TypeShape::Family(name, parts) => {
                digest_list(name.index(), parts.iter().map(|it| it.index()))
            }
            _ => FxBuildHasher.hash_one(self),
        }
    }
}

/// Building types.
impl<'a> Arena<'a> {
    /// `shape` may borrow from the caller; `keep` makes the copy that a new node stores.
    #[inline(always)]
    fn intern_type(self, shape: TypeShape<'_>, keep: impl FnOnce() -> TypeShape<'a>) -> Type<'a> {
        let slot = match shape {
            TypeShape::Var(var) => Slot::Variable(var.id.index()),
            TypeShape::Con(name) => Slot::Name(name.index()),
            TypeShape::App(one, other) | TypeShape::Forall(one, other) => {
                Slot::Part(one.0.number.max(other.0.number))
            }
            TypeShape::Family(_, arguments) => {
                arguments.iter().map(|it| it.0.number).max().map_or(Slot::None, Slot::Part)
            }
            TypeShape::Bound(_) => Slot::None,
        };
        let build = move |number| {
            let (loose_bound, contains) = shape.facts();
            let facts = loose_bound.min(LOOSEST) << CONTAINS_BITS | contains;
            Type(self.alloc(Node { shape: keep(), number, facts }))
        };
        self.0.types.borrow_mut().intern(slot, shape, build)
    }

    /// The type of the given shape.
    #[inline]
    pub fn ty(self, shape: TypeShape<'a>) -> Type<'a> {
        match shape {
            TypeShape::Var(var) => self.var(var),
            TypeShape::Bound(index) => self.bound(index),
            TypeShape::Con(name) => self.con(name),
            TypeShape::App(function, argument) => self.app(function, argument),
            TypeShape::Family(name, arguments) => self.family(name, arguments),
            TypeShape::Forall(kind, body) => self.forall(kind, body),
        }
    }

    fn bound(self, index: u32) -> Type<'a> {
        self.intern_type(TypeShape::Bound(index), move || TypeShape::Bound(index))
    }

    fn forall(self, kind: Kind<'a>, body: Type<'a>) -> Type<'a> {
        self.intern_type(TypeShape::Forall(kind, body), move || TypeShape::Forall(kind, body))
    }

    /// A new rigid variable.
    pub fn rigid(self, name: Name, kind: Kind<'a>) -> TyVar<'a> {
        TyVar { id: self.unique(), name, kind, rigidity: Rigidity::Rigid }
    }

    /// A new flexible variable.
    pub fn flexible(self, name: Name, kind: Kind<'a>) -> TyVar<'a> {
        TyVar { id: self.unique(), name, kind, rigidity: Rigidity::Flexible }
    }

    /// A variable as a type.
    pub fn var(self, var: TyVar<'a>) -> Type<'a> {
        self.intern_type(TypeShape::Var(var), move || TypeShape::Var(var))
    }

    /// A constructor as a type.
    pub fn con(self, name: Name) -> Type<'a> {
        self.intern_type(TypeShape::Con(name), move || TypeShape::Con(name))
    }

    /// The kind `Type`.
    pub fn star(self) -> Kind<'a> {
        *self.0.star.get_or_init(|| self.con(Name::TYPE))
    }

    /// `function argument`.
    pub fn app(self, function: Type<'a>, argument: Type<'a>) -> Type<'a> {
        self.intern_type(TypeShape::App(function, argument), move || {
            TypeShape::App(function, argument)
        })
    }

    /// `head` applied to each argument in turn.
    pub fn apps(self, head: Type<'a>, arguments: &[Type<'a>]) -> Type<'a> {
        arguments.iter().fold(head, |function, &argument| self.app(function, argument))
    }

    /// A saturated family application. A [cast](Arena::cast) may vanish.
    pub fn family(self, name: Name, arguments: &[Type<'a>]) -> Type<'a> {
        match (name, arguments) {
            (Name::CAST, &[from, to, ty]) => self.cast(from, to, ty),
            _ => self.family_node(name, arguments),
        }
    }

    pub(crate) fn family_node(self, name: Name, arguments: &[Type<'a>]) -> Type<'a> {
        let keep = move || TypeShape::Family(name, self.slice(arguments));
        self.intern_type(TypeShape::Family(name, arguments), keep)
    }

    /// `parameter -> result`.
    pub fn function(self, parameter: Type<'a>, result: Type<'a>) -> Type<'a> {
        self.apps(self.con(Name::ARROW), &[parameter, result])
    }

    /// `equation => body`, where both sides of the equation have the given kind.
    pub fn implies(self, kind: Kind<'a>, equation: Equation<'a>, body: Type<'a>) -> Type<'a> {
        self.apps(self.con(Name::IMPLIES), &[kind, equation.left, equation.right, body])
    }

    /// The kind of a built-in constructor or a literal, or `None` for any other name.
    pub fn built_in_kind(self, name: Name) -> Option<Kind<'a>> {
        let star = self.star();
        match name {
            Name::ARROW => Some(self.function(star, self.function(star, star))),
            Name::IMPLIES => {
                let side = self.ty(TypeShape::Bound(0));
                let rest = self.function(side, self.function(star, star));
                Some(self.ty(TypeShape::Forall(star, self.function(side, rest))))
            }
            Name::NATURAL | Name::SYMBOL => Some(star),
            _ => match name.sort() {
                Sort::Natural => Some(self.con(Name::NATURAL)),
                Sort::Symbol => Some(self.con(Name::SYMBOL)),
                Sort::Char => Some(self.con(Name::CHAR)),
                _ => name.is_built_in().then_some(star),
            },
        }
    }
}
