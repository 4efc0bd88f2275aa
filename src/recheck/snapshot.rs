//! One result for an example, stored or new, laid out by binding and goal so that two compare.

use std::collections::BTreeMap;

use coax_core_ir::{Arena, Declaration, Span};
use coax_elaborator::{Diagnostic, Severity};

use super::subject::Subjects;
use super::{Standing, Tally};
use crate::evidence::{self, total_uses};
use crate::{Position, Report, Source, Status, Verdict};

/// The standing of each binding, goal and faulty declaration.
#[derive(Default)]
pub(super) struct Snapshot<'a> {
    pub(super) entries: BTreeMap<Subject, Entry<'a>>,
    /// Whether there is checked Core. Without it, nothing is known of the faultless bindings.
    pub(super) has_core: bool,
    pub(super) steps: u64,
}

/// Goals have their own namespace.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Subject {
    Declaration(String),
    Goal(String),
}

impl Subject {
    pub(super) fn name(&self) -> &str {
        let (Subject::Declaration(name) | Subject::Goal(name)) = self;
        name
    }
}

pub(super) struct Entry<'a> {
    pub(super) standing: Standing,
    pub(super) span: Span,
    /// The binding or the lemma, if it is checked.
    pub(super) core: Option<Declaration<'a>>,
}

/// An error that shows Core to be invalid, with its subject and place.
pub(super) struct Fault {
    pub(super) subject: Option<String>,
    pub(super) position: Option<Position>,
    pub(super) error: Diagnostic,
}

impl<'a> Snapshot<'a> {
    /// The goals and checked bindings of a report, without its other errors.
    pub(super) fn of_core(arena: Arena<'a>, report: &Report<'a>) -> Snapshot<'a> {
        let has_core = report.checked.is_some();
        let mut snapshot = Snapshot { has_core, steps: report.stats.steps, ..Snapshot::default() };
        for goal in &report.goals {
            let standing = match goal.verdict {
                Verdict::Proved => continue,
                Verdict::Unproved => Standing::Unproved,
                Verdict::GaveUp(_) => Standing::GaveUp,
                Verdict::Invalid => Standing::Invalid,
            };
            snapshot.add(Subject::Goal(arena.text(goal.name).to_owned()), standing, goal.span);
        }
        let declarations = report.checked.iter().flat_map(|it| &it.program().declarations);
        snapshot.entries.extend(declarations.filter_map(|it| checked_entry(arena, it)));
        snapshot
    }

    /// Everything that a report says of `source`, except for its [faults].
    pub(super) fn of(arena: Arena<'a>, source: &Source, report: &Report<'a>) -> Snapshot<'a> {
        let mut snapshot = Snapshot::of_core(arena, report);
        snapshot.keep_own();
        let subjects = Subjects::of(source);
        for error in &report.diagnostics {
            let subject =
                || Subject::Declaration(subjects.at(error.span).unwrap_or("-".to_owned()));
            match error.code.severity {
                Severity::Warning | Severity::Bug => {}
                _ if report.goal_at(error.span).is_some() => {}
                Severity::Limit => snapshot.add(subject(), Standing::GaveUp, error.span),
                _ => snapshot.add_error(subject(), error.code.name, error.span),
            }
        }
        snapshot
    }

    /// Records a standing, unless the subject has one.
    pub(super) fn add(&mut self, subject: Subject, standing: Standing, span: Span) {
        self.entries.entry(subject).or_insert(Entry { standing, span, core: None });
    }

    /// Records an error. How often a code is reported for one subject does not matter.
    pub(super) fn add_error(&mut self, subject: Subject, code: &str, span: Span) {
        let new = Entry { standing: Standing::GaveUp, span, core: None };
        match &mut self.entries.entry(subject).or_insert(new).standing {
            Standing::Rejected(codes) => {
                if let Err(place) = codes.binary_search_by(|known| known.as_str().cmp(code)) {
                    codes.insert(place, code.to_owned());
                }
            }
            other => *other = Standing::Rejected(vec![code.to_owned()]),
        }
    }

    pub(super) fn tally(&self) -> Tally {
        let mut tally = Tally { steps: self.steps, ..Tally::default() };
        self.entries.values().for_each(|entry| tally.count(&entry.standing));
        tally
    }
}

fn checked_entry<'a>(arena: Arena<'a>, core: &Declaration<'a>) -> Option<(Subject, Entry<'a>)> {
    let name = arena.text(evidence::owner(core)?).to_owned();
    let subject = match core {
        Declaration::Lemma(_) => Subject::Goal(name),
        _ => Subject::Declaration(name),
    };
    let uses = total_uses(evidence::sites(core).iter().map(|site| site.coercion));
    Some((
        subject,
        Entry { standing: Standing::Checked(uses), span: core.span(), core: Some(*core) },
    ))
}

/// The errors of a report that are at least as bad as `least`.
pub(super) fn faults<'a>(
    arena: Arena<'a>,
    source: &Source,
    report: &Report<'a>,
    least: Status,
) -> Vec<Fault> {
    let subjects = Subjects::of(source);
    let errors = report.diagnostics.iter().filter(|error| Status::of(error) >= least);
    let fault = |error: &Diagnostic| {
        let refused = report.refused.iter().find(|(_, refusal)| refusal == error);
        let name = refused.map(|&(name, _)| arena.text(name).to_owned());
        let subject = name.or_else(|| subjects.at(error.span));
        Fault { subject, position: source.position(error.span), error: error.clone() }
    };
    errors.map(fault).collect()
}
