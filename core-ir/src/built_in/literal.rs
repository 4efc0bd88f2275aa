//! Literals as types. Each is a constructor, so two different ones are apart.

use crate::name::Sort;
use crate::{Arena, Name, Type, TypeShape};

/// A constant of a built-in kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TypeLiteral<'a> {
    /// A natural number, as decimal digits.
    Natural(&'a str),
    /// A string.
    Symbol(&'a str),
    /// A character.
    Char(char),
}

impl<'a> Arena<'a> {
    /// A literal as a type. Leading zeros make no difference.
    ///
    /// # Panics
    ///
    /// If a natural number has anything but decimal digits.
    pub fn type_literal(self, literal: TypeLiteral<'_>) -> Type<'a> {
        self.con(match literal {
            TypeLiteral::Natural(digits) => {
                assert!(digits.bytes().all(|byte| byte.is_ascii_digit()), "not a natural number");
                let digits = digits.trim_start_matches('0');
                self.name_of_sort(Sort::Natural, if digits.is_empty() { "0" } else { digits })
            }
            TypeLiteral::Symbol(text) => self.name_of_sort(Sort::Symbol, &format!("\"{text}\"")),
            TypeLiteral::Char(letter) => self.name_of_sort(Sort::Char, &format!("'{letter}'")),
        })
    }

    /// The literal that `ty` is, if it is one.
    pub fn as_type_literal(self, ty: Type<'a>) -> Option<TypeLiteral<'a>> {
        if let TypeShape::Con(name) = ty.shape() { self.literal_named(name) } else { None }
    }

    pub(crate) fn literal_named(self, name: Name) -> Option<TypeLiteral<'a>> {
        let unquoted = || {
            let quoted = self.text(name);
            &quoted[1..quoted.len() - 1]
        };
        match name.sort() {
            Sort::Natural => Some(TypeLiteral::Natural(self.text(name))),
            Sort::Symbol => Some(TypeLiteral::Symbol(unquoted())),
            Sort::Char => unquoted().chars().next().map(TypeLiteral::Char),
            _ => None,
        }
    }
}
