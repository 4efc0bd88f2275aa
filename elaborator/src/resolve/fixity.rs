//! Groups a flat chain of operators by their fixities, in one pass with two stacks.

use coax_core_ir::{Name, Span};
use smallvec::SmallVec;

use super::{Resolver, codes};
use crate::Diagnostic;
use crate::syntax::ast::{self, Associativity, Fixity, Piece};

/// The fixity of an operator that has no declaration.
pub(crate) const DEFAULT: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };

const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

/// What chains are made of: expressions, patterns or types.
pub(super) trait Operand<'a>: Sized {
    type Operator;

    fn operator(resolver: &mut Resolver<'a>, written: &ast::Operator) -> (Self::Operator, Fixity);

    fn combine(
        resolver: &mut Resolver<'a>,
        left: Self,
        operator: Self::Operator,
        right: Self,
    ) -> Self;

    /// Only expressions have a prefix minus.
    fn negate(self, _resolver: &mut Resolver<'a>, _minus: Span) -> Self {
        self
    }
}

/// An occurrence of an operator, as far as grouping goes.
#[derive(Clone, Copy)]
pub(super) struct Grip {
    span: Span,
    /// `None` is the prefix minus.
    name: Option<Name>,
    fixity: Fixity,
}

impl Grip {
    pub(super) fn new(operator: &ast::Operator, fixity: Fixity) -> Grip {
        Grip { span: operator.reference.span, name: Some(operator.reference.name), fixity }
    }

    /// Which of two operators takes the operand between them; `None` if neither does.
    pub(super) fn against(self, right: Grip) -> Associativity {
        match self.fixity.precedence.cmp(&right.fixity.precedence) {
            std::cmp::Ordering::Greater => Associativity::Left,
            std::cmp::Ordering::Less => Associativity::Right,
            _ if self.fixity == right.fixity => self.fixity.associativity,
            _ => Associativity::None,
        }
    }
}

struct Stacks<'a, T: Operand<'a>> {
    operands: SmallVec<[T; 4]>,
    /// The operators that still lack their right operand. A prefix minus has no operator.
    waiting: SmallVec<[(Grip, Option<T::Operator>); 4]>,
}

impl<'a, T: Operand<'a>> Stacks<'a, T> {
    fn reduce(&mut self, resolver: &mut Resolver<'a>) {
        let (grip, operator) = self.waiting.pop().expect("an operator is waiting");
        let right = self.pop_operand();
        let combined = match operator {
            Some(operator) => T::combine(resolver, self.pop_operand(), operator, right),
            None => right.negate(resolver, grip.span),
        };
        self.operands.push(combined);
    }

    fn pop_operand(&mut self) -> T {
        self.operands.pop().expect("operands and operators alternate")
    }

    fn push_operator(&mut self, resolver: &mut Resolver<'a>, written: &ast::Operator) {
        let (operator, fixity) = T::operator(resolver, written);
        let right = Grip::new(written, fixity);
        while let Some(&(left, _)) = self.waiting.last() {
            match left.against(right) {
                Associativity::Right => break,
                Associativity::Left => {}
                Associativity::None => resolver.fixity_conflict(left, right),
            }
            self.reduce(resolver);
        }
        self.waiting.push((right, Some(operator)));
    }

    fn push_negation(&mut self, resolver: &mut Resolver<'a>, span: Span) {
        let minus = Grip { span, name: None, fixity: NEGATION };
        if let Some(&(left, _)) = self.waiting.last()
            && left.against(minus) != Associativity::Right
        {
            resolver.fixity_conflict(left, minus);
        }
        self.waiting.push((minus, None));
    }
}

impl<'a> Resolver<'a> {
    /// Resolves a chain from left to right. Also gives its outermost operator, if it has one.
    pub(super) fn chain<Written, T: Operand<'a>>(
        &mut self,
        pieces: &[Piece<Written>],
        mut operand: impl FnMut(&mut Self, &Written) -> T,
    ) -> (T, Option<Grip>) {
        let mut stacks = Stacks::<T> { operands: SmallVec::new(), waiting: SmallVec::new() };
        for piece in pieces {
            match piece {
                Piece::Operand(written) => stacks.operands.push(operand(self, written)),
                Piece::Operator(written) => stacks.push_operator(self, written),
                Piece::Negate(span) => stacks.push_negation(self, *span),
            }
        }
        let outermost = stacks.waiting.first().map(|&(grip, _)| grip);
        while !stacks.waiting.is_empty() {
            stacks.reduce(self);
        }
        (stacks.pop_operand(), outermost)
    }

    pub(super) fn fixity_conflict(&mut self, left: Grip, right: Grip) {
        let message = format!("cannot mix {} and {}", self.describe(left), self.describe(right));
        let error = Diagnostic::new(codes::FIXITY_CONFLICT, left.span.to(right.span), message);
        self.errors.push(error.note("add parentheses to say how they group"));
    }

    fn describe(&self, grip: Grip) -> String {
        let keyword = match grip.fixity.associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        let precedence = grip.fixity.precedence;
        match grip.name {
            Some(name) => format!("`{}` ({keyword} {precedence})", self.arena.text(name)),
            None => format!("prefix `-` ({keyword} {precedence})"),
        }
    }
}
