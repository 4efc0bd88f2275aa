//! `--stats`.

use super::Run;
use super::console::Audience;
use super::records::Record;
use crate::wording::counted;
use crate::{EvidenceSize, Source, Stats};

impl Run<'_> {
    /// The figures for a whole source, if they were asked for.
    pub(super) fn statistics(&mut self, source: &Source, stats: Stats) -> String {
        match self.console.audience {
            _ if !self.shared.stats => String::new(),
            Audience::People => format!("{}: {}\n", source.name(), describe(stats)),
            Audience::Tools => {
                self.console.record(&Record::Stats { file: source.name(), stats: stats.into() });
                String::new()
            }
        }
    }
}

pub(super) fn describe(stats: Stats) -> String {
    let [raw, kept] = [stats.raw, stats.kept].map(|size: EvidenceSize| {
        format!("{} in {}", counted(size.uses, "use"), counted(size.nodes, "node"))
    });
    format!("{}; raw evidence {raw}; kept {kept}", counted(stats.steps, "solver step"))
}
