//! Tokens. One holds only its sort and its place: the parser takes the text from the source.

use coax_core_ir::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) span: Span,
    pub(crate) sort: Sort,
    /// Whether no token stands before it on its line.
    pub(crate) starts_line: bool,
    /// Whether it is a name with a module before it.
    pub(crate) qualified: bool,
    /// Counted from 1. It is measured only where layout may ask for it, and is 0 elsewhere.
    pub(crate) column: u32,
    /// How many tokens later an opening bracket is closed. It is 0 if that never happens.
    pub(crate) closed_after: u32,
}

/// Words such as `forall`, `family` and `as` are plain variables, which the parser tells by text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Variable,
    Constructor,
    VariableSymbol,
    ConstructorSymbol,
    Integer,
    Fractional,
    Char,
    String,

    Case,
    Class,
    Data,
    Default,
    Deriving,
    Do,
    Else,
    Foreign,
    If,
    Import,
    In,
    /// `infix`, `infixl` or `infixr`
    Infix,
    Instance,
    Let,
    Module,
    Newtype,
    Of,
    /// Under `RecursiveDo`, which also makes `mdo` a [`Sort::Do`].
    Rec,
    Then,
    Type,
    Where,
    Underscore,

    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    Backtick,
    Tick,

    DotDot,
    DoubleColon,
    Equals,
    Backslash,
    Bar,
    LeftArrow,
    Arrow,
    DoubleArrow,
    /// `∀`
    Forall,
    /// The `@` of `x@p`.
    At,
    /// `@` as a prefix: with space before it and none after.
    PrefixAt,
    /// `!` as a prefix.
    Bang,
    /// `~` as a prefix.
    Lazy,

    /// `-` as a prefix, under `LexicalNegation`, or before a number under `NegativeLiterals`.
    PrefixMinus,
    /// `#x`, under `OverloadedLabels`.
    Label,

    /// `?x`, in goals.
    Flexible,
    /// `|-`, in goals.
    Turnstile,

    /// What the parser sees in place of a token that is not indented enough to continue an item.
    Offside,
    End,
}

impl Sort {
    /// The keyword that `word` is, or else [`Sort::Variable`].
    pub(super) fn of_word(word: &str) -> Sort {
        match word {
            "case" => Sort::Case,
            "class" => Sort::Class,
            "data" => Sort::Data,
            "default" => Sort::Default,
            "deriving" => Sort::Deriving,
            "do" => Sort::Do,
            "else" => Sort::Else,
            "foreign" => Sort::Foreign,
            "if" => Sort::If,
            "import" => Sort::Import,
            "in" => Sort::In,
            "infix" | "infixl" | "infixr" => Sort::Infix,
            "instance" => Sort::Instance,
            "let" => Sort::Let,
            "module" => Sort::Module,
            "newtype" => Sort::Newtype,
            "of" => Sort::Of,
            "then" => Sort::Then,
            "type" => Sort::Type,
            "where" => Sort::Where,
            "_" => Sort::Underscore,
            _ => Sort::Variable,
        }
    }

    /// The sort of a run of symbols, where the space around it makes no difference.
    pub(super) fn of_symbol(symbol: &str) -> Sort {
        match symbol {
            ".." => Sort::DotDot,
            "::" | "∷" => Sort::DoubleColon,
            "=" => Sort::Equals,
            "\\" => Sort::Backslash,
            "|" => Sort::Bar,
            "<-" | "←" => Sort::LeftArrow,
            "->" | "→" => Sort::Arrow,
            "=>" | "⇒" => Sort::DoubleArrow,
            "∀" => Sort::Forall,
            "@" => Sort::At,
            _ if symbol.starts_with(':') => Sort::ConstructorSymbol,
            _ => Sort::VariableSymbol,
        }
    }

    pub(crate) fn opens(self) -> bool {
        matches!(self, Sort::OpenParenthesis | Sort::OpenBracket | Sort::OpenBrace)
    }

    pub(crate) fn closes(self) -> bool {
        matches!(self, Sort::CloseParenthesis | Sort::CloseBracket | Sort::CloseBrace)
    }

    pub(crate) fn is_symbol(self) -> bool {
        matches!(self, Sort::VariableSymbol | Sort::ConstructorSymbol)
    }

    pub(crate) fn is_literal(self) -> bool {
        matches!(self, Sort::Integer | Sort::Fractional | Sort::Char | Sort::String)
    }

    /// Whether it starts an expression that reaches as far to the right as it can.
    pub(crate) fn starts_open_expression(self) -> bool {
        matches!(self, Sort::Backslash | Sort::Let | Sort::If | Sort::Case | Sort::Do)
    }

    /// Whether the next token may be the first of a layout block.
    pub(super) fn may_open_block(self) -> bool {
        matches!(
            self,
            Sort::Where | Sort::Let | Sort::Do | Sort::Rec | Sort::Of | Sort::Case | Sort::If
        )
    }
}
