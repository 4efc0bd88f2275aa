//! Errors in the program's own words, from `TypeError` and `Unsatisfiable`.
//!
//! As in GHC, a message is shown if it is in a constraint that stays unsolved, in a written
//! signature outside all families, or in what an inferred type reduces to.

use coax_core_ir::{Name, Span, Type, TypeLiteral, TypeShape};
use coax_solver::types::for_each_part;

use super::Origin;
use crate::Diagnostic;
use crate::infer::environment::Value;
use crate::infer::kinds::final_result;
use crate::infer::{Inference, codes};
use crate::resolved::BuiltInClass;

/// A message is a type, and so may be far larger than the program that computes it.
const LONGEST_MESSAGE: usize = 10_000;
const MOST_LINES: usize = 50;

/// Where to look for a message.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Search {
    Everywhere,
    /// A family such as `If` may yet drop an argument.
    OutsideFamilies,
}

impl<'a> Inference<'a> {
    /// The error for an unsolved wanted with these types, if one of them holds a message.
    pub(super) fn custom_error(
        &mut self,
        types: &[Type<'a>],
        origin: Origin,
    ) -> Option<Diagnostic> {
        let message = types.iter().find_map(|&ty| {
            let ty = self.context.resolve(ty);
            self.unsatisfiable_message(ty).or_else(|| self.reduced_message(ty, Search::Everywhere))
        })?;
        let remark = format!("wanted by {}", self.describe(origin.reason));
        Some(self.worded(origin.span, message).label(origin.span, remark))
    }

    /// Only an instance may have a message in its context.
    pub(in crate::infer) fn check_no_message(&mut self, written: Type<'a>, span: Span) {
        if let Some(message) = self.message_in(written, Search::OutsideFamilies)
            && !self.environment.is_dictionary(final_result(written))
        {
            let error = self.worded(span, message).label(span, "in this type");
            self.report(error);
        }
    }

    pub(in crate::infer) fn check_inferred_for_message(&mut self, global: Name, span: Span) {
        let value = self
            .environment
            .built_ins
            .type_error
            .and_then(|_| self.environment.globals.get(&global));
        let Some(&Value::Term(_, scheme)) = value else { return };
        self.in_session(|this| {
            let (mut parts, mut rest) = (Vec::new(), this.context.resolve(scheme.body));
            while let Some((constraint, after)) = this.environment.as_qualified(rest) {
                parts.extend(constraint.types());
                rest = after;
            }
            let mut parts = parts.into_iter().chain([rest]);
            if let Some(message) =
                parts.find_map(|it| this.reduced_message(it, Search::OutsideFamilies))
            {
                let error = this.worded(span, message).label(span, "in the type of this binding");
                this.report(error);
            }
        });
    }

    fn unsatisfiable_message(&self, constraint: Type<'a>) -> Option<Type<'a>> {
        let class = self.environment.class_of(constraint)?;
        let rule = self.environment.built_ins.classes.get(&class.name)?;
        constraint.spine().1.pop().filter(|_| matches!(rule, BuiltInClass::Unsatisfiable))
    }

    fn reduced_message(&mut self, ty: Type<'a>, search: Search) -> Option<Type<'a>> {
        self.environment.built_ins.type_error?;
        let reduced = match ty.shape() {
            TypeShape::Family(_, &[constraint]) if self.environment.is_opaque(ty) => constraint,
            _ => ty,
        };
        let reduced = self.prover().normal_form(reduced);
        self.message_in(reduced, search)
    }

    /// The argument of the first `TypeError` in a type.
    fn message_in(&self, ty: Type<'a>, search: Search) -> Option<Type<'a>> {
        let (family, mut found) = (self.environment.built_ins.type_error?, None);
        for_each_part(ty, |part| match part.shape() {
            _ if found.is_some() => false,
            TypeShape::Family(name, arguments) if name == family => {
                found = arguments.last().copied();
                false
            }
            TypeShape::Family(..) => {
                search == Search::Everywhere || self.environment.is_opaque(part)
            }
            _ => part.has_family(),
        });
        found
    }

    /// The first line of the message is the error's, and any others are its notes.
    fn worded(&mut self, span: Span, message: Type<'a>) -> Diagnostic {
        let (mut text, mut pending) = (String::new(), vec![("", message)]);
        // Each part counts as a character, so that even a message of empty texts ends.
        let mut room = LONGEST_MESSAGE;
        while let Some((separator, part)) = pending.pop().filter(|_| text.len() < room) {
            text += separator;
            room -= 1;
            let part = if part.loose_bound() > 0 {
                part
            } else {
                self.prover().expose(part).equation.right
            };
            let (head, arguments) = part.spine();
            let name = if let TypeShape::Con(name) = head.shape() { self.text(name) } else { "" };
            match arguments[..] {
                [left, right] if name.ends_with(":<>:") => {
                    pending.extend([("", right), ("", left)])
                }
                [above, below] if name.ends_with(":$$:") => {
                    pending.extend([("\n", below), ("", above)])
                }
                [symbol] if name.ends_with("Text") => {
                    text += &self.spelled(symbol, Quotes::Dropped)
                }
                [_, ty] if name.ends_with("ShowType") => text += &self.spelled(ty, Quotes::Kept),
                _ => text += &self.spelled(part, Quotes::Kept),
            }
        }
        let mut lines = text.lines().take(MOST_LINES);
        let error =
            Diagnostic::new(codes::CUSTOM_TYPE_ERROR, span, lines.next().unwrap_or_default());
        lines.fold(error, |error, line| error.note(line))
    }

    fn spelled(&mut self, ty: Type<'a>, quotes: Quotes) -> String {
        let ty = if ty.loose_bound() > 0 { ty } else { self.prover().normal_form(ty) };
        match self.arena.as_type_literal(ty) {
            Some(TypeLiteral::Symbol(text)) if quotes == Quotes::Dropped => text.into(),
            _ => self.show([ty]).concat(),
        }
    }
}

/// How a symbol is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Quotes {
    Kept,
    Dropped,
}
