//! Kind inference: from written types to Core types, with kind arguments and casts filled in.
//!
//! | module | job |
//! |---|---|
//! | [`entry`] | what the rest of inference calls |
//! | [`check`] | checks or infers the kind of a type, and binds type variables |
//! | [`forall`] | closes a `forall` inside a type |
//! | [`application`] | fills in kind arguments, expands synonyms and saturates families |
//! | [`liberal`] | expands synonyms whose arguments are partly applied |
//! | [`context`] | contexts, and tuples and `forall`s that are constraints |
//! | [`constraint`] | classes, tuples and equalities as types of kind `Constraint` |
//! | [`termination`] | keeps the context of an instance or a quantified constraint smaller than its head |
//! | [`equalities`] | casts a type whose kind is right only by a family or a given |
//! | [`visibility`] | tells `forall k ->` from `forall k.`, which Core does not |
//! | [`signature`] | generalises unknown kinds |
//! | [`header`] | infers the kinds of a recursive group of declarations |
//! | [`bodies`] | the kinds of constructors and of the heads of family instances |
//! | [`promotion`] | data constructors as types |
//! | [`entity`] | what is known of a type-level name |

mod application;
mod bodies;
mod check;
mod constraint;
mod context;
mod entity;
mod entry;
mod equalities;
mod forall;
mod header;
mod liberal;
mod promotion;
mod signature;
mod termination;
mod visibility;

use coax_core_ir::{Arena, Declaration, Kind, Name, Span, Type};
use coax_solver::types::Table;
use coax_solver::{Context, Session};
use rustc_hash::FxHashMap;

use super::binders::Binders;
use super::environment::{Class, ConstructorInfo};
use super::meter::Meter;
use super::{Hints, Inferred, Language, Reported, display};
use crate::syntax::Extensions;
use crate::{Code, Diagnostic};
pub(super) use constraint::{DICTIONARY_FAMILY, written_name};
pub(super) use entity::{Sort, TypeEntity, final_result};
use equalities::Deferred;
pub(super) use visibility::show_marked;

/// Kind inference at work. It sees no terms, class instances or scopes of constraints.
pub(super) struct Kinds<'i, 'a> {
    arena: Arena<'a>,
    context: &'i mut Context<'a>,
    session: &'i mut (dyn Session<'a> + 'a),
    state: &'i mut KindState<'a>,
    meter: &'i mut Meter,
    types: &'i mut FxHashMap<Name, &'a TypeEntity<'a>>,
    type_variables: &'i mut Table<Type<'a>>,
    constructors: &'i FxHashMap<Name, &'a ConstructorInfo<'a>>,
    classes: &'i mut FxHashMap<Name, &'a Class<'a>>,
    dictionary_family: &'i mut Option<Name>,
    declarations: &'i mut Vec<Declaration<'a>>,
    diagnostics: &'i mut Vec<Diagnostic>,
    language: Language,
    rules: Extensions,
    hints: Hints,
    place: Place,
    /// Where the body of the innermost `forall` is written.
    forall_body: Option<Span>,
}

/// What only kind inference keeps, from one written type to the next.
#[derive(Default)]
pub(super) struct KindState<'a> {
    /// Whether a binding is being inferred, whose constraints can take what is deferred.
    is_in_binding: bool,
    pub(super) binders: Binders<'a>,
    deferred: Vec<Deferred<'a>>,
    /// Whether a `forall` has ended while equalities were deferred.
    has_closed_early: bool,
    /// Whether the solver has given up on one, in the group of declarations at hand.
    has_given_up: bool,
    /// The kinds that have a `forall`, with their [`visibility`] marks, by the written variable.
    marked_kinds: Table<Kind<'a>>,
    /// The constructors of kind `Constraint` so far.
    constraint_forms: FxHashMap<Name, constraint::Form>,
    /// The variables that were bound in braces, as in `forall {a}.`
    in_braces: Table<()>,
    /// The type constructor that each promoted data constructor became.
    promoted: FxHashMap<Name, &'a TypeEntity<'a>>,
}

/// What the written type at hand is a part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Type,
    Kind,
    /// The right side of a synonym, which may come to be either.
    Synonym,
}

impl<'a> Kinds<'_, 'a> {
    fn at_place<T>(&mut self, place: Place, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.place, place);
        let result = work(self);
        self.place = outer;
        result
    }

    /// Runs `work` one level in, so that its flexible variables can be told from older ones.
    pub(super) fn one_level_in<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context.unknowns.level;
        self.context.unknowns.level = outer.inner();
        let result = work(self);
        self.context.unknowns.level = outer;
        result
    }

    fn fresh_kind(&mut self) -> Kind<'a> {
        self.arena.var(self.context.fresh_flexible(self.hints.kind, self.arena.star()))
    }

    fn declare(&mut self, declaration: Declaration<'a>) {
        self.context.theory.declare(&declaration);
        self.declarations.push(declaration);
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        self.state.deferred.clear();
        self.diagnostics.push(diagnostic);
        Reported
    }

    fn fail<T>(&mut self, code: Code, span: Span, message: String) -> Inferred<T> {
        Err(self.report(Diagnostic::new(code, span, message)))
    }

    fn unsupported<T>(&mut self, span: Span, feature: &str) -> Inferred<T> {
        Err(self.report(crate::syntax::unsupported(span, feature)))
    }

    fn text(&self, name: Name) -> &'a str {
        self.arena.text(name)
    }

    fn show<const N: usize>(&mut self, types: [Type<'a>; N]) -> [String; N] {
        let mut shown = display::show_all(self.context, self.types, &[], &types).into_iter();
        types.map(|_| shown.next().unwrap_or_default())
    }
}
