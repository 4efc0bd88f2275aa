//! Deriving equations from equations, with their evidence, within what Core's kinds allow.

use coax_core_ir::{Arena, CoercionShape, Equation, Family, Kind, Name, TyVar, Type, TypeShape};
use smallvec::SmallVec;

use crate::evidence::Build;
use crate::types::{for_each_part, instantiate, may_unify};
use crate::{Context, Fact};

pub(crate) trait Derive<'a> {
    /// `ty ~ ty`.
    fn unchanged(self, ty: Type<'a>) -> Fact<'a>;
    /// From `s ~ t`, `t ~ s`.
    fn flip(self, fact: Fact<'a>) -> Fact<'a>;
    /// From `s ~ t` and `t ~ u`, `s ~ u`.
    fn chain(self, first: Fact<'a>, second: Fact<'a>) -> Fact<'a>;
    /// From `s ~ t`, `s ~ s'` and `t ~ t'`, `s' ~ t'`.
    fn transport(self, fact: Fact<'a>, left: Fact<'a>, right: Fact<'a>) -> Fact<'a>;
    /// From `f s ~ g t`, the `parts` that [`decompose`] found: `f ~ g` and `s ~ t`.
    fn split(self, fact: Fact<'a>, parts: [Equation<'a>; 2]) -> [Fact<'a>; 2];
}

impl<'a> Derive<'a> for Arena<'a> {
    fn unchanged(self, ty: Type<'a>) -> Fact<'a> {
        Fact { equation: Equation::new(ty, ty), evidence: self.refl(ty) }
    }

    fn flip(self, fact: Fact<'a>) -> Fact<'a> {
        Fact { equation: fact.equation.flipped(), evidence: self.sym(fact.evidence) }
    }

    fn chain(self, first: Fact<'a>, second: Fact<'a>) -> Fact<'a> {
        let equation = Equation::new(first.equation.left, second.equation.right);
        Fact { equation, evidence: self.trans(first.evidence, second.evidence) }
    }

    fn transport(self, fact: Fact<'a>, left: Fact<'a>, right: Fact<'a>) -> Fact<'a> {
        self.chain(self.chain(self.flip(left), fact), right)
    }

    fn split(self, fact: Fact<'a>, [function, argument]: [Equation<'a>; 2]) -> [Fact<'a>; 2] {
        [
            Fact {
                equation: function,
                evidence: self.coercion(CoercionShape::Left(fact.evidence)),
            },
            Fact {
                equation: argument,
                evidence: self.coercion(CoercionShape::Right(fact.evidence)),
            },
        ]
    }
}

/// Rewrites an application, of a type or of a family, by one fact for each of its parts.
pub(crate) fn congruence<'a>(
    context: &mut Context<'a>,
    ty: Type<'a>,
    mut parts: SmallVec<[Fact<'a>; 4]>,
) -> Fact<'a> {
    let arena = context.arena();
    let is_change = |part: &Fact<'a>| part.equation.left != part.equation.right;
    for (position, part) in parts.iter_mut().enumerate() {
        if is_change(part) && must_stay(context, ty, position) {
            *part = arena.unchanged(part.equation.left);
        }
    }
    if !parts.iter().any(is_change) {
        return arena.unchanged(ty);
    }
    let (types, proofs): (SmallVec<[_; 4]>, SmallVec<[_; 4]>) =
        parts.iter().map(|part| (part.equation.right, part.evidence)).unzip();
    let (rewritten, evidence) = match ty.shape() {
        TypeShape::Family(name, _) => {
            (arena.family(name, &types), arena.under_family(name, &proofs))
        }
        _ => (arena.app(types[0], types[1]), arena.under_app(proofs[0], proofs[1])),
    };
    Fact { equation: Equation::new(ty, rewritten), evidence }
}

/// [`Context::reduce`], which also notes where a cast may hide a step.
pub(crate) fn reduce<'a>(context: &mut Context<'a>, ty: Type<'a>) -> Option<Fact<'a>> {
    let TypeShape::Family(name, _) = ty.shape() else { return None };
    let step = context.reduce(ty);
    if step.is_none() && (name == Name::CAST || context.theory().has_cast_patterns(name)) {
        note_kinds(context, ty);
    }
    step
}

fn note_kinds<'a>(context: &mut Context<'a>, ty: Type<'a>) {
    let arena = context.arena();
    context.leave_undone(|| {
        format!(
            "`{}` may need an equality between kinds, which it does not use",
            arena.show_type(ty)
        )
    });
}

/// Whether the part of `ty` at `position`, which could be rewritten, must stay as it is. A kind
/// argument must, since the arguments after it would need casts.
pub(crate) fn must_stay<'a>(context: &mut Context<'a>, ty: Type<'a>, position: usize) -> bool {
    let must_stay = is_kind_argument(context, ty, position);
    if must_stay {
        note_kinds(context, ty);
    }
    must_stay
}

/// Whether a kind depends on the part of `ty` at `position`.
fn is_kind_argument<'a>(context: &mut Context<'a>, ty: Type<'a>, position: usize) -> bool {
    match ty.shape() {
        TypeShape::App(function, _) => {
            position == 1 && matches!(context.kind_of(function).shape(), TypeShape::Forall(..))
        }
        TypeShape::Family(name, _) => {
            context.theory().family(name).is_some_and(|family| is_depended_on(family, position))
        }
        _ => false,
    }
}

fn is_depended_on(family: &Family<'_>, position: usize) -> bool {
    let parameter = family.parameters[position].id;
    let mut found = false;
    for kind in family.parameters.iter().map(|later| later.kind).chain([family.result]) {
        for_each_part(kind, |part| {
            found |= matches!(part.shape(), TypeShape::Var(var) if var.id == parameter);
            part.has_variable()
        });
    }
    found
}

/// What to do about two kinds that must be the same.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kinds {
    /// For a given, which justifies no value for a flexible variable.
    Compare,
    /// For a wanted.
    Unify,
}

/// Splits `f s ~ g t` into `f ~ g` and `s ~ t`, if each of those is between types of one kind.
pub(crate) fn decompose<'a>(
    context: &mut Context<'a>,
    equation: Equation<'a>,
    kinds: Kinds,
) -> Option<[Equation<'a>; 2]> {
    let (TypeShape::App(f, s), TypeShape::App(g, t)) =
        (equation.left.shape(), equation.right.shape())
    else {
        return None;
    };
    let (kind, other_kind) = (context.kind_of(f), context.kind_of(g));
    let mut agree = |left, right| match kinds {
        Kinds::Compare => context.resolve(left) == context.resolve(right),
        Kinds::Unify => context.unify_kinds(left, right),
    };
    let takes_kind = matches!(kind.shape(), TypeShape::Forall(..));
    let do_agree = agree(kind, other_kind) && (!takes_kind || agree(s, t));
    if !do_agree {
        doubt_kinds(
            context,
            equation.left,
            if takes_kind && s != t { [s, t] } else { [kind, other_kind] },
        );
    }
    do_agree.then_some([Equation::new(f, g), Equation::new(s, t)])
}

/// Notes two kinds in `ty` that are not identical, but that givens or families may make equal.
pub(super) fn doubt_kinds<'a>(context: &mut Context<'a>, ty: Type<'a>, kinds: [Kind<'a>; 2]) {
    let [one, other] = kinds.map(|kind| context.resolve(kind));
    if one != other && may_unify(context.theory(), &[one], &[other]) {
        note_kinds(context, ty);
    }
}

/// The bodies of a wanted between two `forall` types, at a new rigid variable.
pub(crate) fn open_foralls<'a>(
    context: &mut Context<'a>,
    wanted: Equation<'a>,
) -> Option<(TyVar<'a>, Equation<'a>)> {
    let (TypeShape::Forall(kind, left), TypeShape::Forall(other_kind, right)) =
        (wanted.left.shape(), wanted.right.shape())
    else {
        return None;
    };
    let do_agree = context.unify_kinds(kind, other_kind);
    if !do_agree {
        doubt_kinds(context, wanted.left, [kind, other_kind]);
    }
    do_agree.then(|| {
        let (arena, kind) = (context.arena(), context.resolve(kind));
        let var = context.fresh_rigid(arena.name("a"), kind);
        let open = |body| instantiate(arena, context.resolve(body), &[arena.var(var)]);
        (var, Equation::new(left, right).map(open))
    })
}
