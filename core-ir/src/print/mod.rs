//! Types and coercions as text.
//!
//! `form` says how a node is written, `parts` picks the nodes that are named and written once, and
//! `variables` spells variables. The writer of Core text uses these too. `line` joins them into the
//! one line of a message, or of a listing.

mod built_in;
mod form;
mod line;
mod parts;
mod variables;

pub(crate) use built_in::{Operand, reserved};
pub(crate) use form::{Form, Level, Node, Notation};
pub(crate) use line::list_parts;
pub(crate) use parts::{Label, Parts};
pub(crate) use variables::Variables;

use crate::{Arena, CoVar, Coercion, Equation, Name, Role, Type};
use line::{Detail, Line};

/// About how many characters a message spends on one type or coercion.
const DEFAULT_LIMIT: usize = 300;

/// With no limit, text up to about this long is written out, as naming its parts would not help.
const LONGEST_UNSHARED: usize = 400;

/// Shows types and coercions to people, each on one line.
///
/// Variables that share a name are told apart, in the same way by every call on one printer.
///
/// ```
/// use coax_core_ir::{Arena, Printer, Storage};
///
/// let storage = Storage::new();
/// let arena = Arena::new(&storage);
/// let [first, second] = [(); 2].map(|()| arena.var(arena.rigid(arena.name("a"), arena.star())));
/// let proxy = arena.name("Proxy");
///
/// let mut printer = Printer::new(arena).hiding(|name| usize::from(name == proxy));
/// assert_eq!(printer.show_type(arena.function(first, second)), "a -> a1");
/// assert_eq!(printer.show_type(arena.apps(arena.con(proxy), &[arena.star(), second])), "Proxy a1");
/// ```
pub struct Printer<'a, Hidden = fn(Name) -> usize> {
    arena: Arena<'a>,
    variables: Variables<'a>,
    limit: Option<usize>,
    hidden: Hidden,
    detail: Detail,
}

impl<'a> Printer<'a> {
    /// A printer that shows every argument, and elides with `…` past a few hundred characters.
    pub fn new(arena: Arena<'a>) -> Printer<'a> {
        let variables = Variables::new(arena, Notation::Informal);
        Printer {
            arena,
            variables,
            limit: Some(DEFAULT_LIMIT),
            hidden: |_| 0,
            detail: Detail::Core,
        }
    }
}

impl<'a, Hidden: Fn(Name) -> usize> Printer<'a, Hidden> {
    /// Elides past about `limit` characters.
    ///
    /// With `None` nothing is elided, and the text is linear in the graph: large shared parts are
    /// named once, as in `(#t1, #t1) where #t1 = …`.
    pub fn limit(self, limit: Option<usize>) -> Self {
        Printer { limit, ..self }
    }

    /// Leaves out the first `hidden(name)` arguments of each constructor, family and axiom.
    ///
    /// The rest then also looks as it does in Haskell: casts and the outcomes of an
    /// [`Operation`](crate::Operation) are left out, and `s ~R t` is `Coercible s t`.
    pub fn hiding<New: Fn(Name) -> usize>(self, hidden: New) -> Printer<'a, New> {
        Printer {
            arena: self.arena,
            variables: self.variables,
            limit: self.limit,
            hidden,
            detail: Detail::Source,
        }
    }

    /// A type, as in `forall a. F a ~ Int => [a] -> (a, ?x)`.
    pub fn show_type(&mut self, ty: Type<'a>) -> String {
        self.show(&[ty.into()], Role::Nominal)
    }

    /// An equation, as in `F a ~ Int`.
    pub fn show_equation(&mut self, equation: Equation<'a>) -> String {
        let (role, Equation { left, right }) = equation.split_role();
        self.show(&[left.into(), right.into()], role)
    }

    /// An equation with its casts and all its arguments, whatever this printer otherwise hides.
    pub fn show_equation_in_full(&mut self, equation: Equation<'a>) -> String {
        let mut full = Printer::new(self.arena).limit(self.limit);
        std::mem::swap(&mut full.variables, &mut self.variables);
        let text = full.show_equation(equation);
        self.variables = full.variables;
        text
    }

    /// A coercion, as in `F e2 ; sym (Add$2 @m @n)`.
    pub fn show_coercion(&mut self, coercion: Coercion<'a>) -> String {
        self.show(&[coercion.into()], Role::Nominal)
    }

    /// The name under which this printer shows a coercion variable.
    pub fn show_given(&mut self, given: CoVar<'a>) -> String {
        self.variables.spell(given.id, given.name).to_owned()
    }

    /// One node, or the two sides of an equation at `role`.
    fn show(&mut self, sides: &[Node<'a>], role: Role) -> String {
        let mut parts = Parts::new(self.arena, Notation::Informal);
        let mut line = Line::new(&mut self.variables, &mut parts, &self.hidden, self.detail);
        line.sides(sides, role, self.limit.unwrap_or(LONGEST_UNSHARED));
        if !line.is_elided || self.limit.is_some() {
            return line.text;
        }
        sides.iter().for_each(|&side| parts.count(side));
        let mut line = Line::new(&mut self.variables, &mut parts, &self.hidden, self.detail);
        line.sides(sides, role, usize::MAX);
        line.text
    }
}

/// Short forms for messages; [`Printer`] has the options.
impl<'a> Arena<'a> {
    /// A type on one short line.
    pub fn show_type(self, ty: Type<'a>) -> String {
        Printer::new(self).show_type(ty)
    }

    /// An equation on one short line.
    pub fn show_equation(self, equation: Equation<'a>) -> String {
        Printer::new(self).show_equation(equation)
    }

    /// A coercion on one short line.
    pub fn show_coercion(self, coercion: Coercion<'a>) -> String {
        Printer::new(self).show_coercion(coercion)
    }
}
