//! What is left of Core without its types and proofs.
//!
//! Constructors and primitives are ordinary functions here, which end in a [`Code::Build`] or a
//! [`Code::Primitive`], so the machine knows nothing of arities or of strict fields.

use std::rc::Rc;

use coax_core_ir::{Constructor, Data, Name, Span};
use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

use super::EvalError;
use super::primitive::Operation;

/// An erased program.
pub(super) struct Image<'a> {
    /// Indexed by [`CodeId`].
    pub(super) code: Vec<Code<'a>>,
    /// The code of each definition, primitive and constructor. Indexed by [`GlobalId`].
    pub(super) globals: Vec<CodeId>,
    /// The definitions and primitives.
    pub(super) values: FxHashMap<Name, GlobalId>,
    /// Indexed by [`Tag`].
    pub(super) constructors: Vec<(Data<'a>, Constructor<'a>)>,
    /// The constructors of the newtypes that some cast unwraps. They leave no trace in a value, so
    /// that the cast has nothing to do. Any other stays, and is printed even if its type is hidden.
    pub(super) erased: FxHashSet<Name>,
}

#[derive(Clone, Copy)]
pub(super) struct CodeId(pub(super) u32);

#[derive(Clone, Copy)]
pub(super) struct GlobalId(pub(super) u32);

/// Which constructor built a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Tag(pub(super) u32);

/// A local variable, as the number of variables that are bound outside it.
pub(super) type Level = u32;

pub(super) enum Code<'a> {
    Local(Level),
    Global(GlobalId),
    Constant(Constant),
    /// Stands in for a coercion. An abstraction over a proof must stay a function, because its
    /// body may only be safe if the equation holds.
    Proof,
    Lambda(CodeId),
    Apply(CodeId, CodeId),
    Let(Box<[CodeId]>, CodeId),
    Case(Box<Case<'a>>),
    /// A constructor of the variables in scope: its proofs, then its fields.
    Build(Tag),
    /// An operation on the variables in scope.
    Primitive(Operation),
    Stop(Box<EvalError>),
}

/// Evaluates the scrutinee, and goes on by what it is.
pub(super) struct Case<'a> {
    pub(super) scrutinee: CodeId,
    /// What the patterns take the scrutinee to be, if there are any.
    pub(super) sort: Option<Sort>,
    pub(super) branches: FxHashMap<Head, Branch>,
    pub(super) default: Option<CodeId>,
    /// The top-level binding that it is a part of.
    pub(super) binding: &'a str,
    pub(super) span: Span,
}

pub(super) struct Branch {
    /// The positions of the fields that it binds.
    pub(super) fields: Box<[u32]>,
    pub(super) body: CodeId,
}

/// The part of a value that a pattern looks at.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Head {
    Constructor(Tag),
    Constant(Constant),
}

/// A value of a built-in type.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Constant {
    Int(i64),
    Integer(Rc<BigInt>),
    /// Unlike Rust's characters, Haskell's include the surrogates.
    Char(u32),
    /// The text from the given byte on.
    Text(Rc<String>, u32),
}

/// As much of a type as can be told from a value. It shows when an evaluation has gone wrong.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    BuiltIn(Name),
    /// The data declaration that has this constructor first.
    Data(Name),
}

impl<'a> Image<'a> {
    /// The `Int` 0, which every image has.
    pub(super) const ZERO: CodeId = CodeId(0);

    pub(super) fn new(erased: FxHashSet<Name>) -> Image<'a> {
        let code = vec![Code::Constant(Constant::Int(0))];
        Image {
            code,
            globals: Vec::new(),
            values: FxHashMap::default(),
            constructors: Vec::new(),
            erased,
        }
    }

    pub(super) fn code(&self, id: CodeId) -> &Code<'a> {
        &self.code[id.0 as usize]
    }

    pub(super) fn constructor(&self, tag: Tag) -> &(Data<'a>, Constructor<'a>) {
        &self.constructors[tag.0 as usize]
    }

    pub(super) fn sort(&self, head: &Head) -> Sort {
        match head {
            Head::Constructor(tag) => Sort::Data(self.constructor(*tag).0.constructors[0].name),
            Head::Constant(constant) => Sort::BuiltIn(constant.type_name()),
        }
    }
}

impl Constant {
    pub(super) fn integer(value: BigInt) -> Constant {
        Constant::Integer(Rc::new(value))
    }

    pub(super) fn text(text: String) -> Constant {
        Constant::Text(Rc::new(text), 0)
    }

    pub(super) fn type_name(&self) -> Name {
        match self {
            Constant::Int(_) => Name::INT,
            Constant::Integer(_) => Name::INTEGER,
            Constant::Char(_) => Name::CHAR,
            Constant::Text(..) => Name::TEXT,
        }
    }

    /// The steps that reading all of it counts as, so that the budget bounds huge values too.
    pub(super) fn weight(&self) -> u64 {
        match self {
            Constant::Int(_) | Constant::Char(_) => 0,
            Constant::Integer(number) => number.bits() / 1024,
            Constant::Text(text, start) => (text.len() as u64 - u64::from(*start)) / 128,
        }
    }

    /// The steps that the long multiplication or division of the two counts as.
    pub(super) fn weight_with(&self, other: &Constant) -> u64 {
        4 * (self.weight() + 1) * (other.weight() + 1)
    }

    /// Its share of the bytes that it holds outside the heap's cells.
    pub(super) fn extra_bytes(&self) -> usize {
        const OVERHEAD: usize = 64;
        match self {
            Constant::Int(_) | Constant::Char(_) => 0,
            Constant::Integer(n) => (OVERHEAD + n.bits() as usize / 8) / Rc::strong_count(n),
            Constant::Text(text, _) => (OVERHEAD + text.len()) / Rc::strong_count(text),
        }
    }
}
