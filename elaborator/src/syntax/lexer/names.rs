//! Words and symbols, some of which an extension or the space around them makes special.

use super::characters::{Class, is_prefix};
use super::{Lexer, Sort};
use crate::syntax::codes::unsupported;
use crate::syntax::{Dialect, Extension, Parsed};

impl<'s> Lexer<'s> {
    #[inline(always)]
    pub(super) fn keyword_or_variable(&mut self, previous: Sort) -> Sort {
        match self.word() {
            "cases"
                if previous == Sort::Backslash && self.extensions.has(Extension::LambdaCase) =>
            {
                Sort::Case
            }
            "mdo" if self.extensions.has(Extension::RecursiveDo) => Sort::Do,
            "rec" if self.extensions.has(Extension::RecursiveDo) => Sort::Rec,
            word => Sort::of_word(word),
        }
    }

    /// Reads `K`, `M.K`, `M.x` or `M.+`, and says whether it has a qualifier.
    pub(super) fn dotted_name(&mut self) -> Parsed<(Sort, bool)> {
        let start = self.offset;
        let mut qualified = false;
        loop {
            self.word();
            let class = if self.byte(0) == b'.' { self.class(1) } else { Class::Other };
            if !matches!(class, Class::Large | Class::Small | Class::Symbol) {
                return Ok((Sort::Constructor, qualified));
            }
            self.offset += 1;
            qualified = true;
            if class != Class::Large {
                return Ok((self.after_qualifier(start, class)?, true));
            }
        }
    }

    fn after_qualifier(&mut self, start: usize, class: Class) -> Parsed<Sort> {
        if class == Class::Symbol {
            let is_constructor = self.symbols().starts_with(':');
            Ok(if is_constructor { Sort::ConstructorSymbol } else { Sort::VariableSymbol })
        } else if self.word() == "do" {
            Err(unsupported(self.span_from(start), "qualified `do`").into())
        } else {
            Ok(Sort::Variable)
        }
    }

    pub(super) fn symbol(&mut self) -> Sort {
        let start = self.offset;
        let mut symbol = self.symbols();
        if self.dialect == Dialect::Goals {
            if let Some(front) = symbol.strip_suffix('?')
                && self.class(0) == Class::Small
            {
                if front.is_empty() {
                    self.word();
                    return Sort::Flexible;
                }
                // In `a~?x`, the `?` belongs to the next token.
                self.offset -= 1;
                symbol = front;
            }
            if matches!(symbol, "|-" | "⊢") {
                return Sort::Turnstile;
            }
        }
        let as_prefix = match symbol {
            "@" => Sort::PrefixAt,
            "!" => Sort::Bang,
            "~" => Sort::Lazy,
            "-" if self.negates_tightly() => Sort::PrefixMinus,
            "#" if self.extensions.has(Extension::OverloadedLabels)
                && (self.class(0).continues_name() || self.byte(0) == b'"') =>
            {
                self.word();
                return Sort::Label;
            }
            _ => return Sort::of_symbol(symbol),
        };
        if is_prefix(&self.source[..start], self.rest()) {
            as_prefix
        } else {
            Sort::of_symbol(symbol)
        }
    }

    fn negates_tightly(&self) -> bool {
        self.extensions.has(Extension::LexicalNegation)
            || self.extensions.has(Extension::NegativeLiterals) && self.byte(0).is_ascii_digit()
    }

    #[inline(always)]
    pub(super) fn word(&mut self) -> &'s str {
        let (start, word) = (self.offset, self.take_while(Class::continues_name));
        if self.byte(0) != b'#' || !self.extensions.has(Extension::MagicHash) {
            return word;
        }
        self.offset += self.rest().bytes().take_while(|&next| next == b'#').count();
        &self.source[start..self.offset]
    }

    fn symbols(&mut self) -> &'s str {
        self.take_while(|class| class == Class::Symbol)
    }
}
