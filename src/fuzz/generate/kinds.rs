//! Goals whose givens equate kinds: a chain of variables, each of a kind of its own.
//!
//! ```text
//! Proxy (a :: j) ~ Proxy Int, (b :: k) ~~ a |- KindName b ~ Char
//! ```

use coax_core_ir::{
    Arena, Axiom, BuiltInRule, CoercionShape, Declaration, Equation, Family, Name, Span, Type,
    TypeLiteral,
};
use coax_solver::Fact;
use coax_solver::evidence::Build;
use coax_solver::types::quantify;
use fastrand::Rng;

use super::{Choose, Sketch, declare_constructor};
use crate::fuzz::Truth;
use crate::problem::Problem;

pub(super) struct Kinds<'a> {
    arena: Arena<'a>,
    proxy: Type<'a>,
    /// A family that tells kinds apart.
    family: Name,
    samples: [Sample<'a>; 2],
}

/// A kind, a type of it, and the instance of the family for it.
#[derive(Clone, Copy)]
struct Sample<'a> {
    kind: Type<'a>,
    ty: Type<'a>,
    axiom: Axiom<'a>,
}

impl<'a> Kinds<'a> {
    /// Adds a constructor and a family of polymorphic kind to `problem`.
    pub(super) fn declare(arena: Arena<'a>, problem: &mut Problem<'a>) -> Kinds<'a> {
        let (span, star, family) = (Span::NONE, arena.star(), arena.name("KindName"));
        let k = arena.rigid(arena.name("k"), star);
        let kind = quantify(arena, &[k], arena.function(arena.var(k), star));
        let proxy = arena.con(declare_constructor(arena, problem, "Proxy", kind));
        let parameters = arena.slice(&[k, arena.rigid(arena.name("a"), arena.var(k))]);
        let declaration = Family { span, name: family, parameters, result: star, closed: None };
        problem.types.push(Declaration::Family(declaration));
        let sample = |name, kind, ty, result| {
            let x = arena.rigid(arena.name("x"), kind);
            let equation =
                Equation::new(arena.family(family, &[kind, arena.var(x)]), arena.con(result));
            let axiom =
                Axiom { span, name: arena.name(name), parameters: arena.slice(&[x]), equation };
            Sample { kind, ty, axiom }
        };
        let two = arena.type_literal(TypeLiteral::Natural("2"));
        let samples = [
            sample("KindName$1", star, arena.con(Name::INT), Name::CHAR),
            sample("KindName$2", arena.con(Name::NATURAL), two, Name::INT),
        ];
        problem.axioms.extend(samples.map(|sample| sample.axiom));
        Kinds { arena, proxy, family, samples }
    }

    pub(super) fn sketch(&self, rng: &mut Rng) -> Sketch<'a> {
        let (arena, mut sketch, sample) =
            (self.arena, Sketch::new(self.arena), rng.pick(&self.samples));
        // The last of the chain, and the proofs that it and its kind are those of the sample.
        let (mut kind, mut ty) = (sample.kind, sample.ty);
        let (mut same_kind, mut same_type) = (arena.refl(kind), arena.refl(ty));
        for &(kind_name, name) in &[("i", "a"), ("j", "b"), ("k", "c")][..rng.pick(&[1, 2, 3])] {
            let new_kind = sketch.variable(kind_name, arena.star());
            let new = sketch.variable(name, new_kind);
            let (kinds, types) = if rng.bool() {
                let given = sketch.assume(Equation::new(new, ty));
                (arena.by_rule(BuiltInRule::Kind(given)), given)
            } else {
                let sides = [[new_kind, new], [kind, ty]].map(|it| arena.apps(self.proxy, &it));
                let given = sketch.assume(Equation::new(sides[0], sides[1]));
                let right = |proof| arena.coercion(CoercionShape::Right(proof));
                (right(arena.coercion(CoercionShape::Left(given))), right(given))
            };
            (same_kind, same_type) = (arena.trans(kinds, same_kind), arena.trans(types, same_type));
            (kind, ty) = (new_kind, new);
        }
        let call = arena.family(self.family, &[kind, ty]);
        let inside = arena.under_family(self.family, &[same_kind, same_type]);
        let reduced = arena.trans(inside, arena.axiom(sample.axiom.name, &[sample.ty]));
        let by = |left, right, evidence| Fact { equation: Equation::new(left, right), evidence };
        match rng.u32(..5) {
            0 => sketch.want_proved(by(kind, sample.kind, same_kind)),
            1 => sketch.want_proved(by(ty, sample.ty, same_type)),
            2 => sketch.want_proved(by(call, sample.axiom.equation.right, reduced)),
            3 => sketch.want_value_of(by(call, sample.axiom.equation.right, reduced), arena.star()),
            _ => sketch.want(Equation::new(call, arena.con(Name::INTEGER)), Truth::False),
        }
        sketch
    }
}
