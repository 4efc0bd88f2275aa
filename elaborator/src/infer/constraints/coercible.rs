//! Takes apart a `Coercible` constraint that has no proof, to find what is in the way.
//!
//! An error then names the role or the hidden constructor. A quantified given such as
//! `forall a b. Coercible a b => Coercible (m a) (m b)` is tried at each of the parts.

use coax_core_ir::{Equation, Name, Role, Type, TypeShape};
use coax_solver::types::instantiate;
use rustc_hash::FxHashSet;

use crate::Code;
use crate::infer::variables::as_flexible;
use crate::infer::{Inference, Language, codes};

/// A recursive newtype can be taken apart for ever.
const MOST_PARTS: usize = 256;

/// Two types that would have to have one representation, and are not known to.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pub(super) sides: Equation<'a>,
    /// What is in the way, unless that lies in a smaller part.
    obstacle: Option<Obstacle<'a>>,
    /// Whether it is outside every `forall` of the whole.
    is_outermost: bool,
    /// A newtype around it that would have been unwrapped, by its constructor.
    hidden: Option<Name>,
}

#[derive(Clone, Copy)]
enum Obstacle<'a> {
    /// These arguments of this constructor are nominal, and differ.
    Nominal(Name, Equation<'a>),
    /// Unwrapping has come back to it.
    Endless,
    /// Neither side can be unwrapped, and they have no constructor in common.
    Stuck,
}

impl<'a> Inference<'a> {
    /// The unproved parts of `whole`, each before those inside it, from left to right.
    fn unproved_parts(&mut self, whole: Equation<'a>) -> Vec<Part<'a>> {
        let mut pending =
            vec![Part { sides: whole, obstacle: None, is_outermost: true, hidden: None }];
        let (mut parts, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(mut part) = pending.pop().filter(|_| parts.len() < MOST_PARTS) {
            let Equation { left, right } =
                self.arena.equation_at(Role::Representational, part.sides);
            if self.prove_as_is(left, right).is_some() {
                continue;
            }
            part.sides = part.sides.map(|side| self.with_head_exposed(side));
            let first = pending.len();
            part.obstacle = match seen.insert(part.sides) {
                true => self.take_apart(&mut part, &mut pending),
                false => Some(Obstacle::Endless),
            };
            pending[first..].reverse();
            parts.push(part);
        }
        parts
    }

    fn with_head_exposed(&mut self, ty: Type<'a>) -> Type<'a> {
        let (head, arguments) = self.prover().expose(ty).equation.right.spine();
        self.arena.apps(self.prover().expose(head).equation.right, &arguments)
    }

    /// Adds the parts that `part` depends on to `pending`, or says why it has none.
    fn take_apart(
        &mut self,
        part: &mut Part<'a>,
        pending: &mut Vec<Part<'a>>,
    ) -> Option<Obstacle<'a>> {
        let (arena, Equation { left, right }) = (self.arena, part.sides);
        let fields = Equation::new(self.unwrapped(left, part), self.unwrapped(right, part));
        let ((head, lefts), (other, rights)) = (left.spine(), right.spine());
        match (head.shape(), other.shape()) {
            _ if fields != part.sides => pending.push(Part { sides: fields, ..*part }),
            (TypeShape::Con(name), _) if head == other && lefts.len() == rights.len() => {
                for (position, (left, right)) in lefts.into_iter().zip(rights).enumerate() {
                    let sides = Equation::new(left, right);
                    match self.context.theory.role(name, position) {
                        Role::Representational => pending.push(Part { sides, ..*part }),
                        Role::Nominal if self.prove_as_is(left, right).is_none() => {
                            return Some(Obstacle::Nominal(name, sides));
                        }
                        _ => {}
                    }
                }
            }
            (TypeShape::Forall(kind, one), TypeShape::Forall(same, other)) if kind == same => {
                let var = arena.var(self.context.fresh_rigid(arena.name("a"), kind));
                let sides = Equation::new(one, other).map(|body| instantiate(arena, body, &[var]));
                pending.push(Part { sides, is_outermost: false, ..*part });
            }
            _ => return Some(Obstacle::Stuck),
        }
        None
    }

    /// The field of a newtype, or else the type itself. A hidden constructor is noted in `part`.
    fn unwrapped(&mut self, ty: Type<'a>, part: &mut Part<'a>) -> Type<'a> {
        let TypeShape::Con(head) = ty.head().shape() else { return ty };
        let wrappers = self.context.theory.wrappers(head).to_vec();
        if let [only] = wrappers[..]
            && self.context.theory.is_hidden(only)
            && !self.text(only).starts_with("Prim")
        {
            part.hidden = Some(only);
        }
        wrappers.iter().find_map(|&it| self.context.unwrap(it, ty)).map_or(ty, |(field, _)| field)
    }

    /// A part of the resolved constraint `wanted` that it needs and a quantified given provides, if
    /// it is a `Coercible` constraint. The part may be the whole, with its sides swapped.
    pub(super) fn quantified_part(&mut self, wanted: Type<'a>) -> Option<Type<'a>> {
        let Language::Haskell(known) = self.language else { return None };
        let [_, left, right] = wanted.as_applied(known.coercible)?;
        if !self.class_solver().has_quantified_like(wanted) {
            return None;
        }
        let parts = self.unproved_parts(Equation::new(left, right));
        let parts = parts.iter().filter(|part| part.is_outermost);
        let provided = parts.flat_map(|part| [part.sides, part.sides.flipped()]).find_map(|it| {
            let arguments = [self.context.kind_of(it.left), it.left, it.right];
            let constraint = self.arena.apps(self.arena.con(known.coercible), &arguments);
            self.class_solver().quantified_rule(constraint).map(|_| constraint)
        });
        // A given that fits the whole, perhaps up to equalities, is used in the ordinary way.
        provided.filter(|_| self.class_solver().quantified_rule(wanted).is_none())
    }

    /// The part at which an unproved `whole` is stuck.
    pub(super) fn stuck_representation(&mut self, whole: Equation<'a>) -> Part<'a> {
        let parts = self.unproved_parts(whole);
        let is_plain = |it: &&Part<'a>| !matches!(it.obstacle, None | Some(Obstacle::Endless));
        let stuck = parts.iter().find(is_plain).or(parts.iter().find(|it| it.obstacle.is_some()));
        let endless = Some(Obstacle::Endless);
        stuck.copied().unwrap_or(Part {
            sides: whole,
            obstacle: endless,
            is_outermost: true,
            hidden: None,
        })
    }

    /// The sort of failure that a part is, and a clause that explains it. `shown` has its sides,
    /// and `nominal` those of its [nominal equation](Part::nominal).
    pub(super) fn representation_obstacle(
        &self,
        part: Part<'a>,
        shown: &[String],
        nominal: &[String],
    ) -> (Code, String) {
        let sides = [part.sides.left, part.sides.right];
        let hidden = part.hidden.map(|it| {
            format!(
                "the constructor `{}` is not in scope, so its newtype is not unwrapped",
                self.text(it)
            )
        });
        let side_with =
            |test: fn(Type<'a>) -> bool| sides.iter().position(|side| test(side.head()));
        let clause = match part.obstacle {
            Some(Obstacle::Nominal(name, _)) => format!(
                "a parameter of `{}` has the role nominal, and `{}` is not the same as `{}`",
                self.text(name),
                nominal[0],
                nominal[1]
            ),
            Some(Obstacle::Endless) => "unwrapping these never makes them the same".into(),
            _ if let Some(side) = side_with(|head| as_flexible(head).is_some()) => {
                let clause = format!(
                    "nothing determines `{}`, as many types share a representation",
                    shown[side]
                );
                return (codes::AMBIGUOUS_TYPE, clause);
            }
            _ if sides[0].head() == sides[1].head() => format!(
                "the roles of `{}` are not known, so its arguments count as nominal",
                self.arena.show_type(sides[0].head())
            ),
            _ if let Some(side) =
                side_with(|head| matches!(head.shape(), TypeShape::Family(..))) =>
            {
                format!("`{}` does not reduce, and a family's arguments are nominal", shown[side])
            }
            _ if side_with(|head| matches!(head.shape(), TypeShape::Var(_))).is_some() => {
                "no given says that these have one representation".into()
            }
            _ if let Some(hidden) = hidden => return (codes::NOT_COERCIBLE, hidden),
            _ => "these have different representations".into(),
        };
        (codes::NOT_COERCIBLE, [clause].into_iter().chain(hidden).collect::<Vec<_>>().join("; "))
    }
}

impl<'a> Part<'a> {
    /// The nominal equation that is in the way, or else just its sides.
    pub(super) fn nominal(self) -> Equation<'a> {
        if let Some(Obstacle::Nominal(_, arguments)) = self.obstacle {
            arguments
        } else {
            self.sides
        }
    }
}
