//! `coax explain`: picks the subject, the format and the width, and leaves the rest to the library.

use std::io::{self, Write};

use super::arguments::{Explain, Format};
use super::console::Audience;
use super::records::{Place, Record};
use super::{Outcome, Run};
use crate::diagnostics::codes::no_such_name;
use crate::explain::{Explanation, Narrator, Row};
use crate::ir::Name;
use crate::{Diagnostic, Report, Source, Verdict};

impl Run<'_> {
    pub(super) fn explain(&mut self, arguments: &Explain) -> Outcome {
        let Some(source) = self.read(&arguments.file) else { return Ok(()) };
        self.with_report(&source, |run, arena, report| {
            let subject = arguments.name.as_deref().map(|name| arena.name(name));
            if let Some(subject) = subject {
                forget_other_goals(report, subject);
            }
            run.report_aside(arena, &source, report);
            let goal = report.goals.iter().find(|goal| Some(goal.name) == subject);
            if goal.is_none_or(|goal| goal.verdict == Verdict::Proved)
                && let Some(explanation) = Explanation::new(arena, &source, report)
            {
                run.show(&configured(explanation, &source, arguments)?, &source, arguments);
            }
            Ok(())
        })
    }

    fn show(&mut self, explanation: &Explanation<'_, '_>, source: &Source, arguments: &Explain) {
        let (color, width) = (self.console.color(), arguments.width.or_else(screen_width));
        let write = |output: &mut dyn Write| match arguments.format {
            Format::Text => explanation.write_text(output, color, width),
            Format::Html => explanation.write_html(output),
            Format::Dot => explanation.write_dot(output),
        };
        let audience = self.console.audience;
        self.console.write(|output| match (audience, arguments.format) {
            (Audience::People, _) => write(output),
            (Audience::Tools, Format::Text) => {
                record_chains(explanation, source, arguments, output)
            }
            (Audience::Tools, Format::Html) => record_document("html", output, write),
            (Audience::Tools, Format::Dot) => record_document("dot", output, write),
        });
    }
}

fn configured<'a, 'r>(
    mut explanation: Explanation<'a, 'r>,
    source: &Source,
    arguments: &Explain,
) -> Result<Explanation<'a, 'r>, Diagnostic> {
    if arguments.full {
        explanation = explanation.in_full();
    }
    if arguments.pieces {
        explanation = explanation.with_pieces();
    }
    let Some(name) = &arguments.name else { return Ok(explanation) };
    explanation.only(name).ok_or_else(|| no_such_name(source, "binding or goal", name))
}

/// Whoever asks about one goal or binding need not hear that another goal is unproved.
fn forget_other_goals(report: &mut Report<'_>, subject: Name) {
    let mut diagnostics = std::mem::take(&mut report.diagnostics);
    if report.checked.is_some() {
        diagnostics.retain(|it| report.goal_at(it.span).is_none_or(|goal| goal.name == subject));
    }
    report.diagnostics = diagnostics;
}

/// A pipe has no width, unless `COLUMNS` gives one.
fn screen_width() -> Option<usize> {
    let stated = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    stated
        .or_else(|| terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into()))
}

fn record_document(
    format: &str,
    output: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut text = Vec::new();
    write(&mut text)?;
    Record::Document { format, text: &String::from_utf8_lossy(&text) }.write(output)
}

fn record_chains(
    explanation: &Explanation<'_, '_>,
    source: &Source,
    arguments: &Explain,
    output: &mut dyn Write,
) -> io::Result<()> {
    let mut narrator = Narrator::new(explanation);
    for site in explanation.sites() {
        narrator.begin(site);
        let proof = Record::Proof {
            name: narrator.arena.text(site.owner),
            role: site.role.name(),
            place: Place::of(Some(source), site.span),
            equation: narrator.show_claim(site.coercion),
            evidence: narrator.show_proof(site.coercion),
        };
        proof.write(output)?;
        narrator.tell(site.coercion, &mut |row| record_of(row).write(output))?;
        if arguments.pieces {
            Record::Pieces(narrator.pieces(site.coercion)).write(output)?;
        }
    }
    Ok(())
}

fn record_of(row: Row) -> Record<'static> {
    match row {
        Row::Start(r#type) => Record::Start { r#type },
        Row::Step { result, role, rule, equation } => {
            let r#type = format!("{}{}{}", result.before, result.part, result.after);
            let role = (role != coax_core_ir::Role::Nominal).then(|| role.word());
            Record::Step { r#type, part: result.part, role, rule, equation }
        }
        Row::Elided(steps) => Record::Elided { steps },
        Row::Side { label, equation } => Record::SideProof { label, equation },
    }
}
