//! System FC as data: kinds, types, coercions, terms and declarations.
//!
//! Everything lives in an [`Arena`]. Types and coercions are hash-consed, so equal ones are one
//! pointer. This crate holds no typing logic: it neither substitutes nor matches.
//!
//! The syntax trees are exhaustive on purpose, and never grow. What version 2 of Core adds is
//! stored in them under reserved names, and has builders and views of its own: [`TypeLiteral`],
//! [`Operation`], [`Cast`], [`Role`] and [`BuiltInRule`].
//!
//! ```
//! use coax_core_ir::{Arena, Name, Storage};
//!
//! let storage = Storage::new();
//! let arena = Arena::new(&storage);
//! let int = arena.con(Name::INT);
//! assert_eq!(arena.function(int, int), arena.function(int, int));
//!
//! let text = "coax-core 1\n\ndef id : forall a. a -> a =\n  \\@a (x : a) -> x\n";
//! let program = arena.read_program(text)?;
//! assert_eq!(arena.write_program(&program), text);
//! # Ok::<(), coax_core_ir::ReadError>(())
//! ```

mod arena;
mod built_in;
mod coercion;
mod declaration;
mod intern;
pub mod limits;
mod name;
mod print;
mod region;
mod shards;
mod span;
mod table;
mod term;
mod text;
mod types;

pub use arena::{Arena, Storage};
pub use built_in::{BuiltInRule, Cast, Operation, Role, RoleDeclaration, TypeLiteral};
pub use coercion::{CoVar, Coercion, CoercionShape, Equation};
pub use declaration::{
    Axiom, Claim, Constructor, Data, DataFlavor, Declaration, Definition, Family, Field,
    Implication, Lemma, Primitive, Program, Proof, Strictness, TypeConstructor,
};
pub use name::{Name, Unique};
pub use print::Printer;
pub use span::Span;
#[doc(hidden)]
pub use table::Table;
pub use term::{
    Alternative, Argument, Binder, Binding, FieldBinder, Literal, Pattern, Term, TermShape, Var,
};
pub use text::{CoercionSite, ReadError, ReadErrorKind, WrittenDeclaration};
pub use types::{Kind, Rigidity, TyVar, Type, TypeShape};
