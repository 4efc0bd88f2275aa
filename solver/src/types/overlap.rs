//! Whether two lists of types could ever be equal, by unification without an occurs check.
//!
//! `a` and `[a]` do unify here: with `type instance Loop = [Loop]`, both may be `Loop`.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Axiom, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::have_one_root;
use crate::Theory;

/// Whether some values, perhaps infinite, for the variables and family applications of both sides
/// make them equal. Equal family applications take one value. The sides share no variables.
///
/// A target is *apart* from an equation's patterns when this does not hold.
pub fn may_unify<'a>(theory: &Theory<'a>, left: &[Type<'a>], right: &[Type<'a>]) -> bool {
    Unifier::of(theory, left, right, Type::uncast).is_some()
}

/// Whether two equations of one family agree wherever both apply.
pub fn are_compatible<'a>(theory: &Theory<'a>, one: &Axiom<'a>, other: &Axiom<'a>) -> bool {
    let (left, right) = (patterns_of(one), patterns_of(other));
    // Looking through casts tells more apart, but may join two types whose kinds differ.
    Unifier::of(theory, left, right, |ty| ty).is_none_or(|mut unifier| {
        let mut visited = FxHashMap::default();
        let finite = |&ty| unifier.is_finite(Node::new(Side::Left, ty), &mut visited);
        left.iter().chain([&one.equation.right]).all(finite)
            && unifier.identifies(one.equation.right, other.equation.right)
            || !may_unify(theory, left, right)
    })
}

/// The arguments of an equation's left side.
pub fn patterns_of<'a>(axiom: &Axiom<'a>) -> &'a [Type<'a>] {
    match axiom.equation.left.shape() {
        TypeShape::Family(_, patterns) => patterns,
        _ => &[],
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Left,
    Right,
}

/// A type, with the side whose variables it mentions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node<'a> {
    side: Side,
    ty: Type<'a>,
}

impl<'a> Node<'a> {
    fn new(side: Side, ty: Type<'a>) -> Node<'a> {
        Node { side: if ty.has_variable() { side } else { Side::Left }, ty }
    }

    fn parts(self) -> impl Iterator<Item = Node<'a>> {
        self.ty.parts().map(move |part| Node::new(self.side, part))
    }

    fn kind(self, theory: &Theory<'a>) -> Option<Node<'a>> {
        Some(Node::new(self.side, theory.kind_of(self.ty)?))
    }

    fn may_be_anything(self) -> bool {
        matches!(self.ty.shape(), TypeShape::Var(_) | TypeShape::Family(..))
    }

    fn is_fixed(self) -> bool {
        !(self.ty.has_variable() || self.ty.has_family() || self.ty.has_forall())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Begun,
    Finished,
}

/// A union-find. Applications are joined before their parts are, so cycles are walked only once.
#[derive(Default)]
struct Unifier<'a> {
    parents: FxHashMap<Node<'a>, Node<'a>>,
}

impl<'a> Unifier<'a> {
    fn of(
        theory: &Theory<'a>,
        left: &[Type<'a>],
        right: &[Type<'a>],
        view: fn(Type<'a>) -> Type<'a>,
    ) -> Option<Unifier<'a>> {
        let mut unifier = Unifier::default();
        let pair = |(&left, &right)| (Node::new(Side::Left, left), Node::new(Side::Right, right));
        let mut pending: SmallVec<[_; 8]> = left.iter().zip(right).map(pair).collect();
        while let Some(written) = pending.pop() {
            let [one, other] =
                [written.0, written.1].map(|it| unifier.find(Node::new(it.side, view(it.ty))));
            let (child, parent) = match (one.ty.shape(), other.ty.shape()) {
                _ if one == other => continue,
                _ if one.is_fixed() && other.is_fixed() => return None,
                _ if one.may_be_anything() => (one, other),
                _ if other.may_be_anything() => (other, one),
                (TypeShape::App(..), TypeShape::App(..)) => {
                    pending.extend(one.parts().zip(other.parts()));
                    (one, other)
                }
                // A family application under a binder has no one value, so the bodies are left be.
                (TypeShape::Forall(..), TypeShape::Forall(..)) => (one, other),
                _ => return None,
            };
            // In `f a` against `Proxy Maybe`, nothing else tells of the kinds.
            if child.may_be_anything() {
                pending.extend(written.0.kind(theory).zip(written.1.kind(theory)));
            }
            unifier.parents.insert(child, parent);
        }
        Some(unifier)
    }

    fn find(&mut self, mut node: Node<'a>) -> Node<'a> {
        while let Some(&parent) = self.parents.get(&node) {
            let Some(&grandparent) = self.parents.get(&parent) else { return parent };
            self.parents.insert(node, grandparent);
            node = grandparent;
        }
        node
    }

    fn is_finite(&mut self, node: Node<'a>, visited: &mut FxHashMap<Node<'a>, Visit>) -> bool {
        let node = self.find(node);
        if let Some(&visit) = visited.get(&node) {
            return visit == Visit::Finished;
        }
        visited.insert(node, Visit::Begun);
        let finite = deeper(|| node.parts().all(|part| self.is_finite(part, visited)));
        visited.insert(node, Visit::Finished);
        finite
    }

    /// Whether the unifier makes a type of the left side and one of the right identical.
    fn identifies(&mut self, left: Type<'a>, right: Type<'a>) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = vec![(Node::new(Side::Left, left), Node::new(Side::Right, right))];
        while let Some((one, other)) = pending.pop() {
            let (one, other) = (self.find(one), self.find(other));
            if one == other || !seen.insert((one, other)) {
                continue;
            }
            if matches!(one.ty.shape(), TypeShape::Var(_)) || !have_one_root(one.ty, other.ty) {
                return false;
            }
            pending.extend(one.parts().zip(other.parts()));
        }
        true
    }
}
