use coax_core_ir::CoercionShape::{App, Forall, Inst, Left, Right, Sym, Trans, Var};
use coax_core_ir::{
    Arena, Axiom, Claim, CoVar, Coercion, CoercionShape, Declaration, Equation, Family,
    Implication, Lemma, Name, Program, Proof, Span, Storage, TyVar, Type, TypeConstructor,
    TypeShape,
};
use fastrand::Rng;

use super::Simplifier;
use crate::evidence::Endpoints;
use crate::{Context, Theory};

/// `F (List x) = List (F x)`, and the givens `a ~ b`, `b ~ F a`, `List a ~ List c` and `a ~ a`.
struct World<'a> {
    arena: Arena<'a>,
    program: Program<'a>,
    context: Context<'a>,
    variables: [TyVar<'a>; 3],
    givens: [CoVar<'a>; 4],
    rng: Rng,
}

fn in_world(test: impl for<'a> FnOnce(World<'a>)) {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let (span, star) = (Span::NONE, arena.star());
    let variable = |name| arena.rigid(arena.name(name), star);
    let list = |ty| arena.app(arena.con(arena.name("List")), ty);
    let family = |ty| arena.family(arena.name("F"), &[ty]);
    let parameters = arena.slice(&[variable("x")]);
    let x = arena.var(parameters[0]);
    let (kind, equation) =
        (arena.function(star, star), Equation::new(family(list(x)), list(family(x))));
    let declarations = vec![
        Declaration::Type(TypeConstructor { span, name: arena.name("List"), kind }),
        Declaration::Family(Family {
            span,
            name: arena.name("F"),
            parameters,
            result: star,
            closed: None,
        }),
        Declaration::Axiom(Axiom { span, name: arena.name("ax"), parameters, equation }),
    ];
    let variables = ["a", "b", "c"].map(variable);
    let [a, b, c] = variables.map(|var| arena.var(var));
    let givens = [("g", a, b), ("h", b, family(a)), ("i", list(a), list(c)), ("same", a, a)]
        .map(|(name, left, right)| arena.co_var(arena.name(name), Equation::new(left, right)));
    let program = Program { declarations };
    let context = Context::new(Theory::new(arena, &program), 0);
    test(World { arena, program, context, variables, givens, rng: Rng::with_seed(0) });
}

impl<'a> World<'a> {
    fn make(&self, shape: CoercionShape<'a>) -> Coercion<'a> {
        self.arena.coercion(shape)
    }

    fn given(&self, position: usize) -> Coercion<'a> {
        self.make(Var(self.givens[position]))
    }

    fn under_list(&self, proof: Coercion<'a>) -> Coercion<'a> {
        self.make(App(self.arena.refl(self.arena.con(self.arena.name("List"))), proof))
    }

    fn under_family(&self, proof: Coercion<'a>) -> Coercion<'a> {
        self.arena.family_congruence(self.arena.name("F"), &[proof])
    }

    fn simplify(&mut self, proof: Coercion<'a>) -> Coercion<'a> {
        Simplifier::default().simplify(&mut self.context, proof)
    }

    fn equation(&self, proof: Coercion<'a>) -> Option<Equation<'a>> {
        Endpoints::default().of(self.context.theory(), proof)
    }

    fn checker_accepts(&self, evidence: Coercion<'a>, equation: Equation<'a>) -> bool {
        let (arena, span) = (self.arena, Span::NONE);
        let statement = Implication {
            variables: arena.slice(&self.variables),
            givens: arena.slice(&self.givens),
            claims: arena.slice(&[Claim::Equal(Proof { span, equation, evidence })]),
        };
        let mut program = self.program.clone();
        program.declarations.push(Declaration::Lemma(Lemma {
            span,
            name: arena.name("lemma"),
            statement,
        }));
        coax_checker::check(arena, program).is_ok()
    }

    fn random_type(&mut self) -> Type<'a> {
        let arena = self.arena;
        match self.rng.usize(..6) {
            0 | 1 => arena.app(arena.con(arena.name("List")), self.random_type()),
            2 => arena.family(arena.name("F"), &[self.random_type()]),
            variable => arena.var(self.variables[variable - 3]),
        }
    }

    /// A roundabout proof whose left side is `ty`. It is valid unless a `mistake` is made.
    fn random_proof(&mut self, ty: Type<'a>, depth: u32, mistakes: f32) -> Coercion<'a> {
        let ty = if self.rng.f32() < mistakes { self.random_type() } else { ty };
        let Some(depth) = depth.checked_sub(1) else { return self.random_step(ty) };
        let (arena, choice) = (self.arena, self.rng.usize(..10));
        let mut proof = |ty| self.random_proof(ty, depth, mistakes);
        let shape = match (choice, ty.shape()) {
            (0..3, TypeShape::App(function, argument)) => {
                App(arena.refl(function), proof(argument))
            }
            (0..3, TypeShape::Family(name, arguments)) => {
                return arena.family_congruence(name, &[proof(arguments[0])]);
            }
            (3, _) => {
                let lists = proof(arena.app(arena.con(arena.name("List")), ty));
                match self.equation(lists).map(|equation| equation.right.shape()) {
                    Some(TypeShape::Family(..)) => return self.random_step(ty),
                    _ => Right(lists),
                }
            }
            (4, _) => {
                let there = proof(ty);
                Trans(there, arena.coercion(Sym(there)))
            }
            (5, _) => Sym(arena.coercion(Sym(proof(ty)))),
            (6, _) => {
                let var = arena.rigid(arena.name("t"), arena.star());
                Inst(arena.coercion(Forall(var, proof(arena.var(var)))), ty)
            }
            _ => {
                let first = proof(ty);
                let middle = self.equation(first).map_or(ty, |equation| equation.right);
                Trans(first, self.random_proof(middle, depth, mistakes))
            }
        };
        self.make(shape)
    }

    fn random_step(&mut self, ty: Type<'a>) -> Coercion<'a> {
        let inner = std::iter::successors(Some(ty), |ty| ty.parts().last()).nth(2);
        let instance = inner.map(|inner| self.arena.axiom(self.arena.name("ax"), &[inner]));
        let forward = (0..self.givens.len()).map(|position| self.given(position)).chain(instance);
        let steps = forward.flat_map(|step| [step, self.make(Sym(step))]);
        let steps: Vec<_> =
            steps.filter(|&step| self.equation(step).is_some_and(|it| it.left == ty)).collect();
        self.rng.choice(steps).unwrap_or_else(|| self.arena.refl(ty))
    }
}

#[test]
fn each_rule_gives_the_expected_form() {
    in_world(|mut world| {
        let [g, h, i] = [0, 1, 2].map(|position| world.given(position));
        let [a, b] =
            [0, 1].map(|position| world.arena.refl(world.arena.var(world.variables[position])));
        let make = |shape| world.make(shape);
        let t = world.arena.rigid(world.arena.name("t"), world.arena.star());
        let instance = |ty| world.arena.axiom(world.arena.name("ax"), &[ty]);
        let cases = [
            (make(Trans(make(Trans(a, g)), b)), g),
            (make(Sym(make(Trans(g, h)))), make(Trans(make(Sym(h)), make(Sym(g))))),
            (make(Trans(make(Trans(g, h)), make(Sym(h)))), g),
            (
                make(Trans(world.under_family(g), world.under_family(h))),
                world.under_family(make(Trans(g, h))),
            ),
            (make(Right(world.under_list(g))), g),
            (
                make(Right(make(Trans(world.under_list(make(Sym(g))), i)))),
                make(Trans(make(Sym(g)), make(Right(i)))),
            ),
            (make(App(make(Left(i)), make(Right(i)))), i),
            (
                make(Inst(
                    make(Forall(t, instance(world.arena.var(t)))),
                    world.arena.con(Name::INT),
                )),
                instance(world.arena.con(Name::INT)),
            ),
        ];
        for (proof, expected) in cases {
            let simplified = world.simplify(proof);
            assert_eq!(world.arena.show_coercion(simplified), world.arena.show_coercion(expected));
        }
    });
}

#[test]
fn it_keeps_the_equation_never_grows_and_is_idempotent() {
    in_world(|mut world| {
        let mut shortened = 0;
        for _ in 0..1000 {
            let ty = world.random_type();
            let proof = world.random_proof(ty, 5, 0.0);
            let (equation, simplified) =
                (world.equation(proof).expect("it is valid"), world.simplify(proof));
            let shown = world.arena.show_coercion(proof);
            assert!(world.checker_accepts(simplified, equation), "{shown}");
            assert!(simplified.uses() <= proof.uses(), "{shown}");
            assert_eq!(world.simplify(simplified), simplified, "{shown}");
            shortened += usize::from(simplified.uses() < proof.uses());
        }
        assert!(shortened > 200);
    });
}

#[test]
fn it_repairs_nothing() {
    in_world(|mut world| {
        let mut invalid = 0;
        for _ in 0..1000 {
            let ty = world.random_type();
            let proof = world.random_proof(ty, 4, 0.1);
            let simplified = world.simplify(proof);
            if !world.equation(proof).is_some_and(|equation| world.checker_accepts(proof, equation))
            {
                invalid += 1;
                let accepted = world
                    .equation(simplified)
                    .is_some_and(|it| world.checker_accepts(simplified, it));
                assert!(!accepted, "{}", world.arena.show_coercion(proof));
            }
        }
        assert!(invalid > 80);
    });
}

#[test]
fn long_chains_cancel_and_fuse_however_they_are_nested() {
    in_world(|mut world| {
        let (same, length) = (world.given(3), 50_000);
        let leftward = |link| (1..length).fold(link, |chain, _| world.make(Trans(chain, link)));
        let rightward = |link| (1..length).fold(link, |chain, _| world.make(Trans(link, chain)));
        let round_trip = world.make(Trans(rightward(same), rightward(world.make(Sym(same)))));
        let congruences = leftward(world.under_family(same));
        let fused = world.under_family(leftward(same));
        assert!(world.simplify(round_trip).as_refl().is_some());
        assert_eq!(world.simplify(congruences), fused);
    });
}

#[test]
fn a_chain_of_two_to_the_hundred_links_is_never_written_out() {
    in_world(|mut world| {
        let same = world.given(3);
        let doubled = (0..100).fold(same, |chain, _| world.make(Trans(chain, chain)));
        let back = world.make(Sym(doubled));
        assert!(world.simplify(world.make(Trans(doubled, back))).as_refl().is_some());
        let out_of_step = world.make(Trans(world.make(Trans(doubled, same)), back));
        let simplified = world.simplify(out_of_step);
        assert_eq!(world.equation(simplified), world.equation(out_of_step));
    });
}
