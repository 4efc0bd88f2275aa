//! Random newtypes, and `Coercible` goals that are built by unwrapping them and by roles.

use coax_core_ir::{
    Arena, BuiltInRule, Coercion, Constructor, Data, DataFlavor, Declaration, Equation, Field,
    Name, Role, Span, Strictness, Type, TypeShape,
};
use coax_solver::evidence::Build;
use coax_solver::types::Substitution;
use fastrand::Rng;

use super::{Choose, Constructors, Sketch, declare_constructor};
use crate::fuzz::Truth;
use crate::problem::Problem;

/// How many newtypes are unwrapped in a row before one is taken to be recursive.
const MOST_UNWRAPPINGS: u32 = 12;

pub(super) struct Newtypes<'a> {
    arena: Arena<'a>,
    int: Type<'a>,
    /// Constructors of one parameter, each with its role.
    heads: Vec<(Name, Role)>,
    newtypes: Vec<(Name, Data<'a>)>,
}

/// `s ~R t`, as the types themselves and the evidence.
type Conversion<'a> = (Equation<'a>, Coercion<'a>);

impl<'a> Newtypes<'a> {
    /// Adds some newtypes, and a data type of each role, to `problem`.
    pub(super) fn generate(
        arena: Arena<'a>,
        rng: &mut Rng,
        constructors: Constructors<'a>,
        problem: &mut Problem<'a>,
    ) -> Self {
        let (span, star) = (Span::NONE, arena.star());
        let mut all =
            Newtypes { arena, int: constructors.int, heads: Vec::new(), newtypes: Vec::new() };
        let declare = |problem: &mut Problem<'a>, text, role| {
            let name = declare_constructor(arena, problem, text, arena.function(star, star));
            problem.types.push(arena.role_declaration(span, name, &[role]));
            (name, role)
        };
        all.heads.push(declare(problem, "Bag", Role::Representational));
        all.heads.push(declare(problem, "Tag", Role::Phantom));
        for text in ["N1", "N2", "N3"] {
            // The last may mention itself.
            let own = declare(problem, text, Role::Representational);
            all.heads.extend(Some(own).filter(|_| text == "N3"));
            let (name, parameter) = (own.0, arena.rigid(arena.name("a"), star));
            let ty = all.term(rng, &[arena.var(parameter), all.int], 2);
            let fields = arena.slice(&[Field { ty, strictness: Strictness::Lazy }]);
            let constructors = arena.slice(&[Constructor {
                span,
                name,
                existentials: &[],
                equations: &[],
                fields,
            }]);
            let (head, parameters) =
                (arena.app(arena.con(name), arena.var(parameter)), arena.slice(&[parameter]));
            let data = Data { span, flavor: DataFlavor::Newtype, parameters, head, constructors };
            problem.types.push(Declaration::Data(data));
            all.heads.push(own);
            all.newtypes.push((name, data));
        }
        all.heads.push(declare(problem, "Key", Role::Nominal));
        all
    }

    pub(super) fn sketch(&self, rng: &mut Rng) -> Sketch<'a> {
        let (arena, mut sketch) = (self.arena, Sketch::new(self.arena));
        let (mut leaves, mut givens) = (vec![self.int, arena.con(Name::CHAR)], Vec::new());
        if rng.one_in(4) {
            let [left, right] = [(); 2].map(|()| self.term(rng, &leaves, 2));
            let differ = self.representation(left, 0).zip(self.representation(right, 0));
            let is_false = differ.is_some_and(|(one, other)| one != other);
            sketch.want(
                arena.coercible(left, right),
                if is_false { Truth::False } else { Truth::Unknown },
            );
            return sketch;
        }
        for name in &["a", "b"][..rng.pick(&[0, 1, 2])] {
            let definition =
                Equation::new(sketch.variable(name, arena.star()), self.term(rng, &leaves, 1));
            let is_wrapped = rng.bool();
            let wrap = |ty| if is_wrapped { arena.app(arena.con(self.heads[0].0), ty) } else { ty };
            let given =
                sketch.assume(arena.equation_at(Role::Representational, definition.map(wrap)));
            givens.push((
                definition,
                if is_wrapped { arena.by_rule(BuiltInRule::Nth(0, given)) } else { given },
            ));
            leaves.push(definition.left);
        }
        let start = self.term(rng, &leaves, 3);
        let [(left, before), (right, after)] = [(); 2].map(|()| {
            let (middle, first) = self.convert(rng, start, &givens);
            let (end, second) = self.convert(rng, middle, &givens);
            (end, arena.trans(first, second))
        });
        let evidence = arena.trans(arena.sym(before), after);
        sketch.want_proved(coax_solver::Fact { equation: arena.coercible(left, right), evidence });
        sketch
    }

    fn term(&self, rng: &mut Rng, leaves: &[Type<'a>], depth: u32) -> Type<'a> {
        if depth == 0 || rng.one_in(5) {
            return rng.pick(leaves);
        }
        let argument = self.term(rng, leaves, depth - 1);
        match rng.one_in(5) {
            true => self.arena.function(argument, self.term(rng, leaves, depth - 1)),
            false => self.arena.app(self.arena.con(rng.pick(&self.heads).0), argument),
        }
    }

    /// A type with the representation of `ty`, and the proof of that.
    fn convert(
        &self,
        rng: &mut Rng,
        ty: Type<'a>,
        givens: &[Conversion<'a>],
    ) -> (Type<'a>, Coercion<'a>) {
        let arena = self.arena;
        if let Some((given, evidence)) =
            givens.iter().find(|(it, _)| it.left == ty).filter(|_| rng.bool())
        {
            return (given.right, *evidence);
        }
        let (head, arguments) = ty.spine();
        let (TypeShape::Con(name), [_, ..]) = (head.shape(), &arguments[..]) else {
            return (ty, arena.refl(arena.side_at(Role::Representational, ty)));
        };
        if let Some(field) = self.unwrapped(ty).filter(|_| rng.bool()) {
            return (field, arena.by_rule(BuiltInRule::Unwrap(name, arena.slice(&arguments))));
        }
        let convert = |&argument: &Type<'a>| match self.role(name) {
            Role::Nominal => (argument, arena.refl(argument)),
            Role::Representational => self.convert(rng, argument, givens),
            Role::Phantom => {
                let other = self.term(rng, &[self.int], 1);
                (other, arena.by_rule(BuiltInRule::Phantom(argument, other)))
            }
        };
        let (types, proofs): (Vec<_>, Vec<_>) = arguments.iter().map(convert).collect();
        (arena.apps(head, &types), arena.by_rule(BuiltInRule::Lift(name, arena.slice(&proofs))))
    }

    /// A ground type without its newtypes and phantom arguments, unless it is recursive.
    fn representation(&self, ty: Type<'a>, unwrappings: u32) -> Option<Type<'a>> {
        if let Some(field) = self.unwrapped(ty) {
            return (unwrappings < MOST_UNWRAPPINGS)
                .then(|| self.representation(field, unwrappings + 1))?;
        }
        let (head, arguments) = ty.spine();
        let TypeShape::Con(name) = head.shape() else { return None };
        let erase = |argument| match self.role(name) {
            Role::Nominal => Some(argument),
            Role::Representational => self.representation(argument, unwrappings),
            Role::Phantom => Some(self.int),
        };
        Some(self.arena.apps(head, &arguments.into_iter().map(erase).collect::<Option<Vec<_>>>()?))
    }

    fn unwrapped(&self, ty: Type<'a>) -> Option<Type<'a>> {
        self.newtypes.iter().find_map(|(name, data)| {
            let values = Substitution::zip(data.parameters, &ty.as_applied::<1>(*name)?);
            Some(values.apply(self.arena, data.constructors[0].fields[0].ty))
        })
    }

    fn role(&self, name: Name) -> Role {
        let declared = self.heads.iter().find(|&&(head, _)| head == name);
        declared.map_or(Role::Representational, |&(_, role)| role)
    }
}
