//! What is said of each goal, put into words while its arena still lives.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::cli::console::Audience;
use crate::cli::records::Record;
use crate::cli::{statistics, trace};
use crate::ir::Printer;
use crate::wording::KindArguments;
use crate::{
    Arena, Color, Diagnostic, GoalReport, Options, Report, Source, Stats, Status, Storage, Verdict,
};

/// About how many characters of one coercion people are shown. Tools get all of it.
const LONGEST_EVIDENCE: usize = 2000;

/// The outcome of some goals.
#[derive(Default)]
pub(super) struct Answers {
    /// Text for people, or records for tools.
    pub(super) output: Vec<u8>,
    pub(super) verdicts: Vec<(String, Verdict)>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Diagnostics that are records already, and the gravest status among them.
    pub(super) diagnostic_records: Vec<u8>,
    pub(super) status: Option<Status>,
    pub(super) stats: Stats,
    /// Whether the declarations and all the evidence passed the checker.
    pub(super) is_checked: bool,
}

impl Answers {
    /// Turns the diagnostics into records, which is work that need not wait for their turn.
    pub(super) fn record_diagnostics(&mut self, source: &Source) {
        for diagnostic in std::mem::take(&mut self.diagnostics) {
            self.status = self.status.max(Some(Status::of(&diagnostic)));
            let record = Record::diagnostic(source.name(), Some(source), &diagnostic);
            record.append_to(&mut self.diagnostic_records);
        }
    }

    pub(super) fn append(&mut self, later: Answers) {
        self.output.extend(later.output);
        self.verdicts.extend(later.verdicts);
        self.diagnostics.extend(later.diagnostics);
        self.diagnostic_records.extend(later.diagnostic_records);
        self.status = self.status.max(later.status);
        self.stats += later.stats;
    }
}

#[derive(Clone, Copy)]
pub(in crate::cli) struct Presentation {
    pub(in crate::cli) audience: Audience,
    pub(super) color: Color,
    pub(super) with_stats: bool,
}

impl Presentation {
    /// A record for each goal, if the audience is tools.
    pub(in crate::cli) fn goal_records<'a>(self, arena: Arena<'a>, report: &Report<'a>) -> Vec<u8> {
        let mut records = Vec::new();
        if self.audience == Audience::Tools && !report.goals.is_empty() {
            let kind_arguments = KindArguments::of_report(report);
            for goal in &report.goals {
                self.record(arena, goal, &kind_arguments).append_to(&mut records);
            }
        }
        records
    }

    pub(super) fn answer(self, source: &Source, options: &Options<'_>) -> Answers {
        let storage = Storage::new();
        let arena = Arena::new(&storage);
        let report = crate::check(arena, source, options);
        let kind_arguments = KindArguments::of_report(&report);
        let mut traces: FxHashMap<_, Vec<u8>> = FxHashMap::default();
        for (subject, trace) in trace::traces(self.audience, arena, &report) {
            traces.entry(subject).or_default().extend(trace);
        }
        let mut output = Vec::new();
        for goal in &report.goals {
            output.extend(traces.remove(&goal.name).unwrap_or_default());
            match self.audience {
                Audience::People => output.extend(self.text(arena, goal, &kind_arguments).bytes()),
                Audience::Tools => self.record(arena, goal, &kind_arguments).append_to(&mut output),
            }
        }
        let Report { goals, diagnostics, stats, checked, .. } = report;
        let verdicts =
            goals.into_iter().map(|it| (arena.text(it.name).to_owned(), it.verdict)).collect();
        Answers {
            output,
            verdicts,
            diagnostics,
            stats,
            is_checked: checked.is_some(),
            ..Answers::default()
        }
    }

    fn text<'a>(
        self,
        arena: Arena<'a>,
        goal: &GoalReport<'a>,
        kind_arguments: &KindArguments,
    ) -> String {
        let (color, reason) = match &goal.verdict {
            Verdict::Proved => (ariadne::Color::Green, String::new()),
            Verdict::GaveUp(reason) => (ariadne::Color::Yellow, format!(": {reason}")),
            Verdict::Unproved | Verdict::Invalid => (ariadne::Color::Red, String::new()),
        };
        let (name, verdict) = (arena.text(goal.name), self.color.paint(goal.verdict.name(), color));
        let mut text =
            format!("{name}: {verdict}{reason}\n{}", details(arena, goal, kind_arguments));
        if self.with_stats {
            let _ = writeln!(text, "  {}", statistics::describe(goal.stats));
        }
        text
    }

    pub(super) fn record<'r, 'a: 'r>(
        self,
        arena: Arena<'a>,
        goal: &'r GoalReport<'a>,
        kind_arguments: &KindArguments,
    ) -> Record<'r> {
        let mut exact = Printer::new(arena).limit(None);
        let mut plain = kind_arguments.printer(arena).limit(None);
        let binding = |&(var, ty)| (plain.show_type(arena.var(var)), plain.show_type(ty));
        Record::Goal {
            name: arena.text(goal.name),
            verdict: goal.verdict.name(),
            uses: goal.uses(),
            evidence: goal.proofs.iter().map(|it| exact.show_coercion(it.evidence)).collect(),
            solution: goal.solution.iter().map(binding).collect(),
            reason: if let Verdict::GaveUp(reason) = &goal.verdict { Some(reason) } else { None },
            stats: self.with_stats.then(|| goal.stats.into()),
        }
    }
}

/// A line for each flexible variable that has a value, and for each wanted that has evidence.
fn details<'a>(arena: Arena<'a>, goal: &GoalReport<'a>, kind_arguments: &KindArguments) -> String {
    let mut printer = kind_arguments.printer(arena).limit(Some(LONGEST_EVIDENCE));
    let mut text = String::new();
    for &(var, ty) in &goal.solution {
        let _ =
            writeln!(text, "  {} := {}", printer.show_type(arena.var(var)), printer.show_type(ty));
    }
    for proof in &goal.proofs {
        let equation = printer.show_equation(proof.equation);
        let _ = writeln!(text, "  {equation}  by  {}", printer.show_coercion(proof.evidence));
    }
    text
}
