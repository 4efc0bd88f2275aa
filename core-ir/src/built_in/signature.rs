//! The declarations that the built-in families would have, made when first asked for.

use crate::intern::Slots;
use crate::{Arena, Family, Kind, Name, Operation, Span, TyVar};

pub(crate) type Signatures<'a> = Slots<'a, &'a Family<'a>>;

impl<'a> Arena<'a> {
    /// The parameters and result of a built-in family, which is closed and lists no equations.
    ///
    /// The families behind [roles](crate::Role) take a type of any kind, whatever this says.
    pub fn built_in_family(self, name: Name) -> Option<&'a Family<'a>> {
        if !name.is_reserved() {
            return None;
        }
        let known = *self.0.signatures.borrow_mut().at(name.index());
        known.or_else(|| {
            let (parameters, result) = self.signature(name)?;
            let (span, parameters) = (Span::NONE, self.slice(&parameters));
            let family = self.alloc(Family { span, name, parameters, result, closed: Some(&[]) });
            Some(*self.0.signatures.borrow_mut().at(name.index()).insert(family))
        })
    }

    fn signature(self, name: Name) -> Option<(Vec<TyVar<'a>>, Kind<'a>)> {
        use Operation::*;
        let parameter = |&kind: &Kind<'a>| self.rigid(self.name("a"), kind);
        let kind_parameters = ["j", "k"].map(|name| self.rigid(self.name(name), self.star()));
        let [j, k] = kind_parameters.map(|var| self.var(var));
        let [natural, symbol, char] =
            [Name::NATURAL, Name::SYMBOL, Name::CHAR].map(|it| self.con(it));
        // It takes the last `kinds` of `j` and `k`, and then types of the given kinds.
        let takes = |kinds: usize, others: &[Kind<'a>], result| {
            let kinds = kind_parameters[2 - kinds..].iter().copied();
            Some((kinds.chain(others.iter().map(parameter)).collect(), result))
        };
        match name {
            Name::CAST => takes(2, &[j], k),
            Name::REP | Name::PHANTOM => takes(0, &[self.star()], self.star()),
            _ => match Operation::named(name)? {
                Add | Multiply | Power | Subtract | Div | Mod => takes(0, &[natural; 2], natural),
                Log2 => takes(0, &[natural], natural),
                CmpNat => takes(1, &[k, k, k, natural, natural], k),
                CmpSymbol => takes(1, &[k, k, k, symbol, symbol], k),
                CmpChar => takes(1, &[k, k, k, char, char], k),
                AppendSymbol => takes(0, &[symbol; 2], symbol),
                ConsSymbol => takes(0, &[char, symbol], symbol),
                UnconsSymbol => {
                    let pair = self.function(char, self.function(symbol, j));
                    takes(2, &[k, self.function(j, k), pair, symbol], k)
                }
                CharToNat => takes(0, &[char], natural),
                NatToChar => takes(0, &[natural], char),
            },
        }
    }
}
