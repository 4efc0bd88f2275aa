//! The conditions that family equations must meet.
//!
//! Some keep the axioms consistent, and always hold. The others make reduction end, and
//! `UndecidableInstances` lifts them.

pub(crate) mod codes;
mod locate;
mod measure;

use coax_core_ir::{Arena, Axiom, Name, Span, Type, TypeShape};
use rustc_hash::FxHashSet;

use crate::resolved::FamilyEquation;
use crate::{Code, Diagnostic};
use coax_solver::types::{are_compatible, for_each_part, may_unify, patterns_of};
use coax_solver::{Context, Theory};
use locate::Text;
use measure::{Kinds, Yardstick, occurrences};
pub(crate) use measure::{NotSmaller, is_smaller};

/// Which conditions apply.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conditions {
    pub(crate) style: Style,
    /// Whether `UndecidableInstances` is on.
    pub(crate) undecidable: bool,
    /// The family `TypeError`, if the program has it. It never reduces, so it need not decrease.
    pub(crate) type_error: Option<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// Equations are *normal*: constructor-based, non-overlapping, left-linear and decreasing.
    GoalFile,
    /// As in GHC: patterns may repeat a variable, and instances may overlap where they agree.
    Haskell,
}

const UNDECIDABLE: &str = "`{-# LANGUAGE UndecidableInstances #-}` allows this";

/// Reports each condition that a resolved axiom breaks. An open family's is not yet in the theory.
pub(crate) fn check_axiom<'a>(
    context: &mut Context<'a>,
    axiom: &Axiom<'a>,
    written: &FamilyEquation<'a>,
    conditions: Conditions,
) -> Vec<Diagnostic> {
    let check = Check { arena: context.arena(), axiom, written, style: conditions.style };
    let malformed = [check.constructor_based(), check.monomorphic(context), check.determined()];
    let mut errors: Vec<_> = malformed.into_iter().flatten().collect();
    if errors.is_empty() {
        errors.extend(check.consistent(context.theory()));
        if !conditions.undecidable {
            let endless = [check.left_linear(), check.decreasing(conditions.type_error)];
            errors.extend(endless.into_iter().flatten().map(|error| error.note(UNDECIDABLE)));
        }
    }
    errors
}

/// Each method is one condition, and gives an error if that is broken.
struct Check<'c, 'a> {
    arena: Arena<'a>,
    axiom: &'c Axiom<'a>,
    written: &'c FamilyEquation<'a>,
    style: Style,
}

impl<'a> Check<'_, 'a> {
    fn error(&self, code: Code, place: Option<Span>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(code, place.unwrap_or(Span::NONE).or(self.written.head.span), message)
    }

    fn patterns(&self) -> &'a [Type<'a>] {
        patterns_of(self.axiom)
    }

    fn constructor_based(&self) -> Option<Diagnostic> {
        let (family, application) = self
            .patterns()
            .iter()
            .find_map(|&pattern| applications_in(pattern, None).first().copied())?;
        let message = format!("a pattern may not apply the family `{}`", self.arena.text(family));
        let place = Text::left(self.written).application(application);
        let error = self.error(codes::FAMILY_IN_PATTERN, place, message);
        Some(error.note("patterns are constructor-based: made of constructors and variables"))
    }

    fn monomorphic(&self, context: &mut Context<'a>) -> Option<Diagnostic> {
        let equation = self.axiom.equation;
        let place =
            Text::left(self.written).polytype().or_else(|| Text::right(self.written).polytype());
        (place.is_some()
            || context.is_polytype(equation.left)
            || context.is_polytype(equation.right))
        .then(|| {
            let message = "a family's equation may not hold a `forall` or a context";
            self.error(codes::POLYTYPE_IN_EQUATION, place, message)
        })
    }

    fn determined(&self) -> Option<Diagnostic> {
        let variables = |types| occurrences(types, Kinds::Included).into_iter().map(|(var, _)| var);
        let matched: FxHashSet<_> = variables(self.patterns()).map(|var| var.id).collect();
        let right = std::slice::from_ref(&self.axiom.equation.right);
        let mut needed = variables(right).chain(self.axiom.parameters.iter().copied());
        let name = needed.find(|var| !matched.contains(&var.id))?.name;
        let message = format!("the left side does not determine `{}`", self.arena.text(name));
        let place = Text::right(self.written).variable(name).next();
        let error = self.error(codes::UNDETERMINED_VARIABLE, place, message);
        Some(error.note("a variable must occur in a pattern, even after synonyms are expanded"))
    }

    fn consistent(&self, theory: &Theory<'a>) -> Option<Diagnostic> {
        let family = self.written.head.family;
        if theory.family(family)?.closed.is_some() {
            return None;
        }
        let mut rivals = theory.index_of(family)?.unifying(self.patterns()).into_iter();
        let (rival, code, verb) = match self.style {
            Style::GoalFile => {
                let rival =
                    rivals.find(|rival| may_unify(theory, patterns_of(rival), self.patterns()))?;
                (rival, codes::OVERLAPPING_INSTANCES, "overlaps")
            }
            Style::Haskell => {
                let rival = rivals.find(|rival| !are_compatible(theory, rival, self.axiom))?;
                (rival, codes::CONFLICTING_INSTANCES, "conflicts with")
            }
        };
        // Instances are checked in the order of their dependencies, not that of the text.
        let (earlier, later) = match (rival.span, self.written.head.span) {
            (rival, own) if own < rival && rival != Span::NONE => (own, rival),
            spans => spans,
        };
        let message = format!("this instance of `{}` {verb} another", self.arena.text(family));
        // GHC blames the first of the two.
        let is_first_blamed = self.style == Style::Haskell && earlier != Span::NONE;
        let (blamed, other) = if is_first_blamed { (earlier, later) } else { (later, earlier) };
        let error = self.error(code, Some(blamed), message).label(other, "the other instance");
        Some(error.note("some arguments, perhaps infinite ones, match both"))
    }

    fn left_linear(&self) -> Option<Diagnostic> {
        if self.style == Style::Haskell {
            return None;
        }
        // Kind arguments repeat kind variables of necessity, so those do not count.
        let kinds: Vec<_> = self.axiom.parameters.iter().map(|var| var.kind).collect();
        let in_kinds: FxHashSet<_> =
            occurrences(&kinds, Kinds::Included).iter().map(|(var, _)| var.id).collect();
        let text = Text::left(self.written);
        let (var, _) =
            occurrences(self.patterns(), Kinds::Included).into_iter().find(|(var, count)| {
                *count > 1
                    && !in_kinds.contains(&var.id)
                    && text.variable(var.name).next().is_some()
            })?;
        let places: Vec<_> = text.variable(var.name).take(2).collect();
        let message = format!("`{}` occurs twice on the left side", self.arena.text(var.name));
        let error = self.error(codes::NOT_LEFT_LINEAR, places.get(1).copied(), message);
        Some(error.label(places[0], "its first occurrence"))
    }

    fn decreasing(&self, type_error: Option<Name>) -> Option<Diagnostic> {
        let applications = applications_in(self.axiom.equation.right, type_error);
        let mut left = Yardstick::new(self.patterns(), self.style);
        applications.into_iter().find_map(|(family, application)| {
            let arguments: Vec<_> = application.parts().collect();
            let (code, fault) = match left.admits(&arguments).err()? {
                NotSmaller::HasFamily => {
                    (codes::NESTED_FAMILY, "has a family among its arguments".to_owned())
                }
                NotSmaller::Multiplies(var) => {
                    let name = self.arena.text(var.name);
                    (
                        codes::MULTIPLIED_VARIABLE,
                        format!("has `{name}` more often than the left side"),
                    )
                }
                NotSmaller::TooLarge => {
                    (codes::NOT_DECREASING, "is no smaller than the left side".to_owned())
                }
            };
            let message = format!("this application of `{}` {fault}", self.arena.text(family));
            Some(self.error(code, Text::right(self.written).application(application), message))
        })
    }
}

/// The family applications in a type, outermost first, each with its family. Those of `exempt` are
/// left out, with all that is inside them.
fn applications_in(ty: Type<'_>, exempt: Option<Name>) -> Vec<(Name, Type<'_>)> {
    let mut found = Vec::new();
    for_each_part(ty, |part| {
        if let TypeShape::Family(family, _) = part.shape() {
            if Some(family) == exempt {
                return false;
            }
            found.push((family, part));
        }
        part.has_family()
    });
    found
}
