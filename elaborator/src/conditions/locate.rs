//! Finds where a part of an axiom was written. A part that a synonym hides has no place.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Name, Span, Type, TypeShape};
use smallvec::{SmallVec, smallvec};

use crate::resolved::{self, FamilyEquation, TypeArgument, TypeShape as Written};

/// One side of an equation as written, with all its parts from left to right. Kinds are left out.
pub(super) struct Text<'a> {
    parts: Parts<'a>,
}

type Parts<'a> = SmallVec<[&'a resolved::Type<'a>; 16]>;

impl<'a> Text<'a> {
    pub(super) fn left(equation: &FamilyEquation<'a>) -> Text<'a> {
        Text::of(visible(equation.head.arguments).rev().collect())
    }

    pub(super) fn right(equation: &FamilyEquation<'a>) -> Text<'a> {
        Text::of(smallvec![equation.right])
    }

    fn of(mut pending: Parts<'a>) -> Text<'a> {
        let mut parts = Parts::new();
        while let Some(ty) = pending.pop() {
            parts.push(ty);
            match ty.shape {
                Written::Apply(head, arguments) => {
                    pending.extend(visible(arguments).rev());
                    // A family's name alone is not an application of it.
                    pending.extend((!matches!(head.shape, Written::Con(_))).then_some(head));
                }
                Written::Function(left, right) => {
                    pending.extend([right, left]);
                }
                Written::Forall(_, body)
                | Written::Qualified(_, body)
                | Written::Kinded(body, _) => {
                    pending.push(body);
                }
                Written::Var(_)
                | Written::Con(_)
                | Written::Promoted(_)
                | Written::Literal(_)
                | Written::Equality(_)
                | Written::Wildcard => {}
            }
        }
        Text { parts }
    }

    fn places(&self, wanted: impl Fn(&resolved::Type<'a>) -> bool) -> impl Iterator<Item = Span> {
        self.parts.iter().filter(move |part| wanted(part)).map(|part| part.span)
    }

    /// The occurrences of a variable.
    pub(super) fn variable(&self, name: Name) -> impl Iterator<Item = Span> {
        self.places(move |part| matches!(part.shape, Written::Var(local) if local.name == name))
    }

    /// The first `forall` or context.
    pub(super) fn polytype(&self) -> Option<Span> {
        self.places(|part| matches!(part.shape, Written::Forall(..) | Written::Qualified(..)))
            .next()
    }

    /// The given family application, or failing that the first one of its family.
    pub(super) fn application(&self, application: Type<'a>) -> Option<Span> {
        let family = Some(name_of(application)?);
        let of_family = |part: &resolved::Type<'a>| written_name_of(part) == family;
        let exact = self.places(|part| of_family(part) && spells(part, application)).next();
        exact.or_else(|| self.places(of_family).next())
    }
}

fn visible<'a>(
    arguments: &'a [TypeArgument<'a>],
) -> impl DoubleEndedIterator<Item = &'a resolved::Type<'a>> {
    arguments.iter().filter_map(|argument| match argument {
        TypeArgument::Type(ty) => Some(ty),
        TypeArgument::Kind(_) => None,
    })
}

/// The name at the head of a type.
fn name_of(ty: Type<'_>) -> Option<Name> {
    match ty.head().shape() {
        TypeShape::Var(var) => Some(var.name),
        TypeShape::Con(name) | TypeShape::Family(name, _) => Some(name),
        _ => None,
    }
}

fn written_name_of(written: &resolved::Type<'_>) -> Option<Name> {
    match written.shape {
        Written::Var(local) => Some(local.name),
        Written::Con(name) | Written::Promoted(name) => Some(name),
        Written::Apply(head, _) => written_name_of(head),
        Written::Function(..) => Some(Name::ARROW),
        _ => None,
    }
}

/// Whether `written` reads as `ty`. Kind arguments come first, so arguments pair up from the last.
fn spells<'a>(written: &resolved::Type<'a>, ty: Type<'a>) -> bool {
    let written_arguments: Vec<_> = match written.shape {
        Written::Apply(_, arguments) => visible(arguments).collect(),
        Written::Function(parameter, result) => vec![parameter, result],
        Written::Kinded(inner, _) => return deeper(|| spells(inner, ty)),
        _ => Vec::new(),
    };
    let (head, extra) = ty.spine();
    let arguments: Vec<_> = head.parts().chain(extra).collect();
    let mut pairs = written_arguments.into_iter().rev().zip(arguments.into_iter().rev());
    written_name_of(written) == name_of(ty)
        && pairs.all(|(written, ty)| deeper(|| spells(written, ty)))
}
