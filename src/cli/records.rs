//! The records of `--json`, one to a line. `docs/cli.md` describes their fields.

use std::io::{self, Write};

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;

use serde::Serialize;

use crate::explain::Pieces;
use crate::recheck::Tally;
use crate::shrink::Shrunk;
use crate::{Diagnostic, Source, Span, Stats};

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Record<'r> {
    Goal {
        name: &'r str,
        verdict: &'r str,
        uses: u64,
        evidence: Vec<String>,
        solution: BTreeMap<String, String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        reason: Option<&'r str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        stats: Option<Figures>,
    },
    Diagnostic {
        severity: &'r str,
        code: &'r str,
        file: &'r str,
        #[serde(flatten)]
        place: Place,
        message: &'r str,
        labels: Vec<Label<'r>>,
        notes: &'r [String],
    },
    Summary {
        file: &'r str,
        status: &'r str,
        #[serde(flatten)]
        contents: Option<super::check::Contents>,
    },
    Stats {
        file: &'r str,
        #[serde(flatten)]
        stats: Figures,
    },
    Trace {
        subject: &'r str,
        rule: &'r str,
        givens: Vec<String>,
        wanteds: Vec<String>,
    },
    Request {
        subject: &'r str,
        method: &'r str,
        text: &'r str,
    },
    Answer {
        subject: &'r str,
        answer: &'r str,
        text: &'r str,
    },
    Document {
        format: &'r str,
        text: &'r str,
    },
    Value {
        name: &'r str,
        value: &'r str,
    },
    Proof {
        name: &'r str,
        role: &'r str,
        #[serde(flatten)]
        place: Place,
        equation: String,
        evidence: String,
    },
    Start {
        r#type: String,
    },
    Step {
        r#type: String,
        part: String,
        /// It is left out of a nominal step.
        #[serde(skip_serializing_if = "Option::is_none")]
        role: Option<&'static str>,
        rule: String,
        equation: String,
    },
    Elided {
        steps: u64,
    },
    SideProof {
        label: String,
        equation: String,
    },
    Pieces(Pieces),
    Finding {
        file: Cow<'r, str>,
        line: Option<usize>,
        column: Option<usize>,
        subject: Option<&'r str>,
        change: &'r str,
        status: &'r str,
        message: &'r str,
        #[serde(skip_serializing_if = "Option::is_none")]
        diff: Option<&'r str>,
        notes: &'r [String],
        #[serde(skip_serializing_if = "Option::is_none")]
        shrink: Option<String>,
    },
    Example {
        file: Cow<'r, str>,
        status: &'r str,
        blessed: bool,
        old: Option<Tally>,
        new: Option<Tally>,
    },
    Fault {
        fault: &'r str,
        solver: &'r str,
        text: &'r str,
        #[serde(skip_serializing_if = "Option::is_none")]
        file: Option<Cow<'r, str>>,
    },
    Fuzzed {
        solver: &'r str,
        seed: u64,
        status: &'r str,
        faults: u64,
        #[serde(flatten)]
        tally: crate::fuzz::Tally,
    },
}

#[derive(Serialize)]
pub(super) struct Place {
    line: usize,
    column: usize,
}

impl Place {
    /// What has no place of its own is put at the start of its file.
    pub(super) fn of(source: Option<&Source>, span: Span) -> Place {
        let position = source.and_then(|source| source.position(span));
        let (line, column) = position.map_or((1, 1), |position| (position.line, position.column));
        Place { line, column }
    }
}

#[derive(Serialize)]
pub(super) struct Label<'r> {
    /// Unless it is that of the diagnostic.
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'r str>,
    #[serde(flatten)]
    place: Place,
    message: &'r str,
}

#[derive(Serialize)]
pub(super) struct Figures {
    steps: u64,
    raw_uses: u64,
    raw_nodes: u64,
    uses: u64,
    nodes: u64,
}

impl From<Stats> for Figures {
    fn from(stats: Stats) -> Figures {
        let Stats { steps, raw, kept, .. } = stats;
        Figures {
            steps,
            raw_uses: raw.uses,
            raw_nodes: raw.nodes,
            uses: kept.uses,
            nodes: kept.nodes,
        }
    }
}

impl<'r> Record<'r> {
    pub(super) fn diagnostic(
        file: &'r str,
        source: Option<&'r Source>,
        it: &'r Diagnostic,
    ) -> Self {
        let file_of = |span| source.map_or(file, |source| source.file_of(span).name());
        let file = file_of(it.span);
        let label = |(span, message): &'r (Span, String)| Label {
            file: Some(file_of(*span)).filter(|&other| other != file),
            place: Place::of(source, *span),
            message,
        };
        Record::Diagnostic {
            severity: if it.is_error() { "error" } else { "warning" },
            code: it.code.name,
            file,
            place: Place::of(source, it.span),
            message: &it.message,
            labels: it.labels.iter().map(label).collect(),
            notes: &it.notes,
        }
    }

    pub(super) fn fault(shrunk: &'r Shrunk, file: Option<&'r Path>) -> Self {
        let Shrunk { fault, solver, text } = shrunk;
        Record::Fault { fault: fault.name(), solver, text, file: file.map(Path::to_string_lossy) }
    }

    pub(super) fn write(&self, output: &mut dyn Write) -> io::Result<()> {
        // One call through the `dyn` for the line, instead of one for each token.
        let mut line = Vec::with_capacity(512);
        self.append_to(&mut line);
        output.write_all(&line)
    }

    pub(super) fn append_to(&self, buffer: &mut Vec<u8>) {
        serde_json::to_writer(&mut *buffer, self).expect("a record is plain data");
        buffer.push(b'\n');
    }
}
