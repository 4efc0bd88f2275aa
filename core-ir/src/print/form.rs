//! How a type or coercion is written. Congruence looks like the type, so one view serves both.

use smallvec::SmallVec;

use super::built_in::{Operand, phrase};
use crate::{
    Arena, Cast, CoVar, Coercion, CoercionShape, Equation, Kind, Name, Role, TyVar, Type, TypeShape,
};

/// Wider tuples are written prefix, so that recognising one takes bounded time.
const WIDEST_TUPLE: usize = 15;

/// Who the text is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// People: operators are infix, and detail that only a reader of Core needs is left out.
    Informal,
    /// The reader of Core text, which must build the very same node.
    Exact,
}

/// How tightly a piece of syntax binds, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Chain,
    Arrow,
    Infix,
    Application,
    Atom,
}

/// A type or a coercion.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Node<'a> {
    Type(Type<'a>),
    /// Reflexivity stands apart so that `<T a>` splits into `<T>` and `<a>` without building them.
    Refl(Type<'a>),
    Coercion(Coercion<'a>),
}

/// A short list of nodes.
pub(crate) type Nodes<'a> = SmallVec<[Node<'a>; 4]>;

impl<'a> From<Type<'a>> for Node<'a> {
    fn from(ty: Type<'a>) -> Node<'a> {
        Node::Type(ty)
    }
}

impl<'a> From<Coercion<'a>> for Node<'a> {
    fn from(coercion: Coercion<'a>) -> Node<'a> {
        coercion.as_refl().map_or(Node::Coercion(coercion), Node::Refl)
    }
}

/// The outermost piece of a node's syntax.
pub(crate) enum Form<'a> {
    Variable(TyVar<'a>),
    Given(CoVar<'a>),
    Bound(u32),
    Constructor(Name),
    Apply(Node<'a>, Node<'a>),
    Family(Name, Nodes<'a>),
    Function(Node<'a>, Node<'a>),
    /// The kind, the two sides and the body.
    Implies(Role, [Type<'a>; 4]),
    Cast(Cast<'a>),
    List(Node<'a>),
    Tuple(Nodes<'a>),
    Forall(Kind<'a>, Type<'a>),
    ForallCongruence(TyVar<'a>, Node<'a>),
    Refl(Type<'a>),
    /// `sym`, `left` or `right`.
    Keyword(&'static str, Node<'a>),
    Trans(Node<'a>, Node<'a>),
    Inst(Node<'a>, Type<'a>),
    Axiom(Name, &'a [Type<'a>]),
    /// A rule of version 2, by its word.
    Rule(&'static str, Vec<Operand<'a>>),
}

impl<'a> Node<'a> {
    pub(crate) fn form(self, arena: Arena<'a>, notation: Notation) -> Form<'a> {
        let plain = match self {
            Node::Type(ty) => type_form(ty),
            Node::Refl(ty) if let Some(inner) = ty.at_role(Role::Representational) => {
                Form::Rule("sub", vec![Operand::Proof(Node::Refl(inner))])
            }
            Node::Refl(ty) => Form::Refl(ty),
            Node::Coercion(coercion) if let Some(rule) = arena.as_rule(coercion) => {
                let (word, operands) = phrase(rule);
                Form::Rule(word, operands)
            }
            Node::Coercion(coercion) => coercion_form(coercion),
        };
        match plain {
            Form::Apply(..) => self.sugar(arena, notation).unwrap_or(plain),
            _ => plain,
        }
    }

    /// The function and argument of an application. People read `<T a> e` as `T <a> e`.
    pub(crate) fn unapply(self, notation: Notation) -> Option<(Node<'a>, Node<'a>)> {
        match self {
            Node::Type(ty) => match ty.shape() {
                TypeShape::App(function, argument) => Some((function.into(), argument.into())),
                _ => None,
            },
            Node::Refl(ty) => match (ty.shape(), notation) {
                (TypeShape::App(function, argument), Notation::Informal) => {
                    Some((Node::Refl(function), Node::Refl(argument)))
                }
                _ => None,
            },
            Node::Coercion(coercion) => match coercion.shape() {
                CoercionShape::App(function, argument) => Some((function.into(), argument.into())),
                _ => None,
            },
        }
    }

    /// The constructor that this node is, or is reflexivity at, unless its name is reserved.
    pub(crate) fn constructor(self) -> Option<Name> {
        let (Node::Type(ty) | Node::Refl(ty)) = self else { return None };
        match ty.shape() {
            TypeShape::Con(name) if !name.is_reserved() => Some(name),
            _ => None,
        }
    }

    /// The special syntax of a saturated arrow, list or tuple.
    fn sugar(self, arena: Arena<'a>, notation: Notation) -> Option<Form<'a>> {
        let mut arguments = [self; WIDEST_TUPLE];
        let (mut head, mut first) = (self, WIDEST_TUPLE);
        while let Some((function, argument)) = head.unapply(notation) {
            first = first.checked_sub(1)?;
            (head, arguments[first]) = (function, argument);
        }
        match (arena.text(head.constructor()?), &arguments[first..]) {
            ("->", &[parameter, result]) => Some(Form::Function(parameter, result)),
            ("=>", &[Node::Type(kind), Node::Type(left), Node::Type(right), Node::Type(body)]) => {
                let (role, Equation { left, right }) = Equation::new(left, right).split_role();
                Some(Form::Implies(role, [kind, left, right, body]))
            }
            ("[]", &[element]) => Some(Form::List(element)),
            (name, components) if tuple_width(name) == Some(components.len()) => {
                Some(Form::Tuple(components.into()))
            }
            _ => None,
        }
    }
}

/// 2 for `(,)`, 3 for `(,,)`, and so on.
pub(crate) fn tuple_width(name: &str) -> Option<usize> {
    let commas = name.strip_prefix("(,")?.strip_suffix(')')?;
    commas.bytes().all(|byte| byte == b',').then_some(commas.len() + 2)
}

fn nodes<'a>(items: &[impl Into<Node<'a>> + Copy]) -> Nodes<'a> {
    items.iter().map(|&item| item.into()).collect()
}

fn type_form(ty: Type<'_>) -> Form<'_> {
    match ty.shape() {
        _ if let Some(cast) = ty.as_cast() => Form::Cast(cast),
        TypeShape::Var(var) => Form::Variable(var),
        TypeShape::Bound(index) => Form::Bound(index),
        TypeShape::Con(name) => Form::Constructor(name),
        TypeShape::App(function, argument) => Form::Apply(function.into(), argument.into()),
        TypeShape::Family(name, arguments) => Form::Family(name, nodes(arguments)),
        TypeShape::Forall(kind, body) => Form::Forall(kind, body),
    }
}

fn coercion_form(coercion: Coercion<'_>) -> Form<'_> {
    match coercion.shape() {
        CoercionShape::Var(given) => Form::Given(given),
        CoercionShape::Refl(ty) => Form::Refl(ty),
        CoercionShape::Sym(proof) => Form::Keyword("sym", proof.into()),
        CoercionShape::Left(proof) => Form::Keyword("left", proof.into()),
        CoercionShape::Right(proof) => Form::Keyword("right", proof.into()),
        CoercionShape::Trans(first, second) => Form::Trans(first.into(), second.into()),
        CoercionShape::App(function, argument) => Form::Apply(function.into(), argument.into()),
        CoercionShape::Family(name, arguments) => Form::Family(name, nodes(arguments)),
        CoercionShape::Forall(var, body) => Form::ForallCongruence(var, body.into()),
        CoercionShape::Inst(proof, ty) => Form::Inst(proof.into(), ty),
        CoercionShape::Axiom(name, arguments) => Form::Axiom(name, arguments),
    }
}

impl<'a> Form<'a> {
    /// Visits the nodes that are written inside this one, from left to right.
    pub(crate) fn for_each_child(&self, mut visit: impl FnMut(Node<'a>)) {
        match *self {
            Form::Variable(_) | Form::Given(_) | Form::Bound(_) | Form::Constructor(_) => {}
            Form::List(only) | Form::Keyword(_, only) => visit(only),
            Form::Refl(ty) => visit(ty.into()),
            Form::Apply(first, second)
            | Form::Function(first, second)
            | Form::Trans(first, second) => [first, second].into_iter().for_each(visit),
            Form::Forall(kind, body) => [kind.into(), body.into()].into_iter().for_each(visit),
            Form::ForallCongruence(var, body) => {
                [var.kind.into(), body].into_iter().for_each(visit)
            }
            Form::Inst(proof, ty) => [proof, ty.into()].into_iter().for_each(visit),
            Form::Implies(_, types) => types.into_iter().map(Node::Type).for_each(visit),
            Form::Cast(Cast { ty, from, to }) => {
                [ty, from, to].map(Node::Type).into_iter().for_each(visit)
            }
            Form::Rule(_, ref operands) => operands.iter().for_each(|&operand| match operand {
                Operand::Name(_) | Operand::Position(_) => {}
                Operand::Proof(proof) => visit(proof),
                Operand::Type(ty) => visit(ty.into()),
                Operand::Equation(equation) => {
                    let (_, Equation { left, right }) = equation.split_role();
                    [left.into(), right.into()].into_iter().for_each(&mut visit)
                }
            }),
            Form::Axiom(_, types) => types.iter().copied().map(Node::Type).for_each(visit),
            Form::Family(_, ref nodes) | Form::Tuple(ref nodes) => {
                nodes.iter().copied().for_each(visit)
            }
        }
    }
}
