//! The state that the rules share, and how they refuse. Each rule is a method, under its name in
//! `docs/core.md`.

mod coercions;
mod declarations;
mod kinds;
mod literals;
mod overlap;
mod representation;
mod roles;
mod terms;
mod types;

use coax_core_ir::{Arena, Coercion, Data, Equation, Kind, Name, Printer, Role, Type, Unique};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{Error, Mismatch, Result, Rule, refuse};
use crate::limit::Limit;
use crate::memo::Memo;
use crate::scope::{Lease, Scope};
use overlap::Rows;

/// The declarations checked so far, the variables in scope, and memoised results.
pub(crate) struct Checker<'a> {
    pub(crate) arena: Arena<'a>,
    pub(crate) limit: Limit,
    star: Kind<'a>,
    scope: Scope<'a>,

    type_names: FxHashMap<Name, TypeName<'a>>,
    axioms: FxHashMap<Name, AxiomScheme<'a>>,
    constructors: FxHashMap<Name, ConstructorScheme<'a>>,
    values: FxHashMap<Name, Type<'a>>,
    /// The left sides of each family, and the data heads of each type constructor.
    rows: FxHashMap<Name, Rows<'a>>,
    roles: FxHashMap<Name, Vec<Role>>,
    /// The type constructors that head some newtype.
    newtypes: FxHashSet<Name>,

    /// The kinds of types without variables, which hold in any scope.
    closed_kinds: Memo<Type<'a>, Kind<'a>>,
    /// Those of types with variables, which are of no use beyond their declaration.
    open_kinds: FxHashMap<Type<'a>, (Kind<'a>, Lease)>,
    proved: Memo<Coercion<'a>, (Equation<'a>, Lease)>,
    /// Proofs, each with a variable that it is known not to bind.
    never_binds: FxHashSet<(Coercion<'a>, Unique)>,
    /// Whether two equations of a closed family are compatible.
    compatibility: FxHashMap<(Name, Name), bool>,
    /// The variable that opens a `forall`, by its kind and by how many others are open.
    openers: FxHashMap<(Kind<'a>, usize), Type<'a>>,
    open_foralls: usize,
}

#[derive(Clone, Copy)]
enum TypeName<'a> {
    Constructor(Kind<'a>),
    /// `kind` is `forall parameters. result`.
    Family {
        arity: usize,
        kind: Kind<'a>,
        openness: Openness,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Openness {
    Open,
    Closed,
}

#[derive(Clone, Copy)]
struct AxiomScheme<'a> {
    arity: usize,
    /// `forall parameters. left side`.
    left: Type<'a>,
    /// The right side, as it would stand under those `forall`s.
    right: Type<'a>,
    /// Its place in a closed family.
    position: Option<usize>,
}

#[derive(Clone, Copy)]
struct ConstructorScheme<'a> {
    data: &'a Data<'a>,
    existentials: usize,
    equations: usize,
    /// `forall parameters existentials. equations => fields -> head`.
    ty: Type<'a>,
    /// The fields as they stand in `ty`, so that a pattern can go straight to one.
    fields: &'a [Type<'a>],
}

impl<'a> Checker<'a> {
    pub(crate) fn new(arena: Arena<'a>) -> Checker<'a> {
        Checker {
            arena,
            limit: Limit::new(arena),
            star: arena.star(),
            scope: Scope::new(),
            type_names: FxHashMap::default(),
            axioms: FxHashMap::default(),
            constructors: FxHashMap::default(),
            values: FxHashMap::default(),
            rows: FxHashMap::default(),
            roles: FxHashMap::default(),
            newtypes: FxHashSet::default(),
            never_binds: FxHashSet::default(),
            compatibility: FxHashMap::default(),
            closed_kinds: Memo::new(),
            open_kinds: FxHashMap::default(),
            proved: Memo::new(),
            openers: FxHashMap::default(),
            open_foralls: 0,
        }
    }

    /// A variable that is new, and in scope everywhere.
    fn own_variable(&mut self, kind: Kind<'a>) -> Type<'a> {
        let var = self.arena.rigid(self.arena.name("t"), kind);
        self.scope.admit(var);
        self.arena.var(var)
    }

    /// Requires two types to be identical.
    fn same(&self, rule: Rule, message: &str, expected: Type<'a>, found: Type<'a>) -> Result<()> {
        if expected == found { Ok(()) } else { self.refuse_pair(rule, message, [expected, found]) }
    }

    /// Refuses with the expected type and the one that was found.
    #[cold]
    fn refuse_pair(&self, rule: Rule, message: &str, pair: [Type<'a>; 2]) -> Result<()> {
        let mut printer = Printer::new(self.arena);
        let [expected, found] = pair.map(|ty| printer.show_type(ty));
        refuse(rule, message.into()).map_err(|error| {
            Box::new(Error { mismatch: Some(Mismatch { expected, found }), ..*error })
        })
    }

    /// Requires two equations to be identical.
    fn same_equation(
        &self,
        rule: Rule,
        message: &str,
        expected: Equation<'a>,
        found: Equation<'a>,
    ) -> Result<()> {
        self.same(rule, message, expected.left, found.left)?;
        self.same(rule, message, expected.right, found.right)
    }

    /// Refuses with "`name` complaint".
    #[cold]
    fn refuse_name<T>(&self, rule: Rule, name: Name, complaint: &str) -> Result<T> {
        self.refuse_type(rule, self.arena.con(name), complaint)
    }

    /// Refuses with "`ty` complaint".
    #[cold]
    fn refuse_type<T>(&self, rule: Rule, ty: Type<'a>, complaint: &str) -> Result<T> {
        refuse(rule, format!("`{}` {complaint}", self.arena.show_type(ty)))
    }

    /// Requires a family or an axiom to have exactly its arguments.
    fn saturated(&self, rule: Rule, name: Name, arity: usize, found: usize) -> Result<()> {
        if arity == found {
            return Ok(());
        }
        self.refuse_name(rule, name, &format!("has arity {arity}, but is applied to {found}"))
    }
}
