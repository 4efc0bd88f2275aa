//! Measures evidence as the solver built it and as it is kept. What both share is walked once.

use coax_core_ir::Coercion;
use coax_solver::types::Table;
use smallvec::SmallVec;

use crate::{EvidenceSize, Stats};

#[derive(Default)]
pub(super) struct Tally {
    sizes: [EvidenceSize; 2],
    /// For each node, the round in which it was last counted, and in which forms.
    counted: Table<(u32, Forms)>,
    round: u32,
}

/// One flag for [`RAW`] and one for [`KEPT`].
type Forms = [bool; 2];

const RAW: usize = 0;
const KEPT: usize = 1;

impl Tally {
    /// Counts a proof in both forms, and visits each new node of the kept one.
    pub(super) fn add<'a>(
        &mut self,
        raw: Coercion<'a>,
        kept: Option<Coercion<'a>>,
        mut visit: impl FnMut(Coercion<'a>),
    ) {
        for (size, proof) in self.sizes.iter_mut().zip([Some(raw), kept]) {
            size.uses = size.uses.saturating_add(proof.map_or(0, Coercion::uses));
        }
        self.walk(raw, [true, kept == Some(raw)], &mut visit);
        kept.into_iter().for_each(|kept| self.walk(kept, [false, true], &mut visit));
    }

    fn walk<'a>(
        &mut self,
        proof: Coercion<'a>,
        forms: Forms,
        visit: &mut impl FnMut(Coercion<'a>),
    ) {
        let mut pending: SmallVec<[_; 16]> = smallvec::smallvec![proof];
        while let Some(part) = pending.pop() {
            let before = match self.counted.get(part.index()) {
                Some((round, before)) if round == self.round => before,
                _ => [false; 2],
            };
            let after = [before[RAW] | forms[RAW], before[KEPT] | forms[KEPT]];
            if after == before {
                continue;
            }
            self.counted.set(part.index(), (self.round, after));
            for form in [RAW, KEPT] {
                self.sizes[form].nodes += u64::from(after[form] != before[form]);
            }
            if after[KEPT] != before[KEPT] {
                visit(part);
            }
            part.parts().for_each(|part| pending.push(part));
        }
    }

    /// The sizes since the last call.
    pub(super) fn take(&mut self) -> Stats {
        self.round += 1;
        let [raw, kept] = std::mem::take(&mut self.sizes);
        Stats { steps: 0, raw, kept }
    }
}
