//! The built-in families on literals. This only names them: the checker and each solver compute
//! them in their own way.

use crate::Name;

/// A built-in family on literals: `arena.family(operation.name(), arguments)`.
///
/// Core has no `Ordering`, `Maybe` or pair of its own. So a family that gives one of those takes
/// its possible outcomes, and their kinds, before its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// `Add m n`.
    Add,
    /// `Multiply m n`.
    Multiply,
    /// `Power m n`.
    Power,
    /// `Subtract m n`, which is stuck if `n` is the larger.
    Subtract,
    /// `Div m n`, rounded down, and stuck if `n` is 0.
    Div,
    /// `Mod m n`, which is stuck if `n` is 0.
    Mod,
    /// `Log2 n`, rounded down, and stuck at 0.
    Log2,
    /// `CmpNat k less equal greater m n`, which is one of the three outcomes of kind `k`.
    CmpNat,
    /// `CmpSymbol k less equal greater s t`, by code points.
    CmpSymbol,
    /// `CmpChar k less equal greater c d`.
    CmpChar,
    /// `AppendSymbol s t`.
    AppendSymbol,
    /// `ConsSymbol c s`.
    ConsSymbol,
    /// `UnconsSymbol p k nothing just pair s`, which is `nothing` or `just (pair first rest)`.
    /// `p` is the kind of the pair, and `k` that of the result.
    UnconsSymbol,
    /// `CharToNat c`.
    CharToNat,
    /// `NatToChar n`, which is stuck if `n` is no Unicode scalar value.
    NatToChar,
}

impl Operation {
    /// Every operation.
    pub const ALL: &[Operation] = {
        use Operation::*;
        &[
            Add,
            Multiply,
            Power,
            Subtract,
            Div,
            Mod,
            Log2,
            CmpNat,
            CmpSymbol,
            CmpChar,
            AppendSymbol,
            ConsSymbol,
            UnconsSymbol,
            CharToNat,
            NatToChar,
        ]
    };

    /// The reserved name of its family.
    pub const fn name(self) -> Name {
        Name::fixed(Name::ADD.index() + self as usize)
    }

    /// The operation whose family has that name.
    pub fn named(name: Name) -> Option<Operation> {
        Operation::ALL.get(name.index().checked_sub(Name::ADD.index())?).copied()
    }

    /// How many of its arguments come before its operands.
    pub fn outcomes(self) -> usize {
        match self {
            Operation::CmpNat | Operation::CmpSymbol | Operation::CmpChar => 4,
            Operation::UnconsSymbol => 5,
            _ => 0,
        }
    }
}
