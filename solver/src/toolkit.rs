//! What the author of a solver needs besides the [`Context`](crate::Context).
//!
//! | to | use |
//! |---|---|
//! | build evidence | [`Build`], and [`Endpoints`] to read off what it proves |
//! | find the instances that may fit | [`Theory::index_of`](crate::Theory::index_of), [`Index`] |
//! | match one | [`patterns_of`], [`match_types`], and [`may_unify`] for apartness |
//! | substitute | [`Substitution`]; [`instantiate`] and [`quantify`] for `forall` |
//! | learn why a variable did not take a value | [`Context::try_bind`](crate::Context::try_bind), [`Refusal`] |
//! | walk a type of any size or depth | [`for_each_part`], [`deeper`] |
//!
//! One step of reduction, as [`Context::reduce`](crate::Context::reduce) takes it:
//!
//! ```
//! use coax_core_ir::{Arena, Name, Storage};
//! use coax_solver::toolkit::{match_types, patterns_of};
//! use coax_solver::{Context, Theory};
//!
//! let storage = Storage::new();
//! let arena = Arena::new(&storage);
//! let text = "coax-core 1  family F a : Type  axiom Result : forall a b. F (a -> b) ~ b";
//! let mut context = Context::new(Theory::new(arena, &arena.read_program(text)?), 100);
//!
//! let arguments = [arena.function(arena.con(Name::CHAR), arena.con(Name::INT))];
//! let axiom = *context.theory().index_of(arena.name("F")).unwrap().matching(&arguments)[0];
//! let values = match_types(&mut context, axiom.parameters, patterns_of(&axiom), &arguments);
//! assert!(context.theory().applies(&axiom, &arguments));
//! assert_eq!(values.unwrap().apply(arena, axiom.equation.right), arena.con(Name::INT));
//! # Ok::<(), coax_core_ir::ReadError>(())
//! ```

pub use coax_core_ir::limits::deeper;

pub use crate::Refusal;
pub use crate::evidence::{Build, Endpoints};
pub use crate::types::{
    Index, Substitution, for_each_part, instantiate, match_types, may_unify, patterns_of, quantify,
};
