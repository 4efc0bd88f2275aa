//! `--trace`: the requests that the solver got, the rules that it applied, and its answers.

use coax_core_ir::{Equation, Name, Printer};

use super::console::Audience;
use super::records::Record;
use crate::solver::TraceStep;
use crate::supervise::Exchange;
use crate::{Arena, Report};

#[derive(Clone, Copy)]
enum Event<'a, 'r> {
    Step(&'r TraceStep<'a>),
    Exchange(&'r Exchange),
}

impl Event<'_, '_> {
    fn subject(self) -> Name {
        match self {
            Event::Step(step) => step.subject,
            Event::Exchange(exchange) => exchange.subject,
        }
    }

    /// A request is marked `>`, and an answer `<`.
    fn label(self) -> String {
        match self {
            Event::Step(step) => step.rule.to_owned(),
            Event::Exchange(it) => format!("{} {}", if it.is_request { '>' } else { '<' }, it.name),
        }
    }
}

pub(super) fn whole<'a>(audience: Audience, arena: Arena<'a>, report: &Report<'a>) -> Vec<u8> {
    traces(audience, arena, report).into_iter().flat_map(|(_, trace)| trace).collect()
}

/// Each stretch of work on one goal or binding, as text or as records.
pub(super) fn traces<'a>(
    audience: Audience,
    arena: Arena<'a>,
    report: &Report<'a>,
) -> Vec<(Name, Vec<u8>)> {
    let steps = report.trace.iter().enumerate().map(|(at, step)| (at, Event::Step(step)));
    let exchanges = report.exchanges.iter().map(|it| (it.after_steps, Event::Exchange(it)));
    let mut events: Vec<_> = exchanges.chain(steps).collect();
    events.sort_by_key(|&(position, _)| position);
    let events: Vec<_> = events.into_iter().map(|(_, event)| event).collect();
    let stretches = events.chunk_by(|first, second| first.subject() == second.subject());
    stretches.map(|events| (events[0].subject(), stretch(audience, arena, events))).collect()
}

fn stretch<'a>(audience: Audience, arena: Arena<'a>, events: &[Event<'a, '_>]) -> Vec<u8> {
    let (subject, mut output) = (arena.text(events[0].subject()), Vec::new());
    let column = events.iter().map(|event| event.label().len()).max().unwrap_or(0);
    let mut printer = Printer::new(arena);
    let mut show = |equations: &[Equation<'a>]| -> Vec<String> {
        equations.iter().map(|&equation| printer.show_equation(equation)).collect()
    };
    if audience == Audience::People {
        output.extend(format!("trace of {subject}:\n").bytes());
    }
    for &event in events {
        let (text, record) = match event {
            Event::Step(TraceStep { rule, givens, wanteds, .. }) => {
                let (givens, wanteds) = (show(givens), show(wanteds));
                let text = format!("{} |- {}", givens.join(", "), wanteds.join(", "));
                (text, Record::Trace { subject, rule, givens, wanteds })
            }
            Event::Exchange(Exchange { is_request: true, name, text, .. }) => {
                (text.clone(), Record::Request { subject, method: name, text })
            }
            Event::Exchange(Exchange { name, text, .. }) => {
                (text.clone(), Record::Answer { subject, answer: name, text })
            }
        };
        match audience {
            Audience::People => {
                let line = format!("  {:column$}  {}", event.label(), text.trim());
                output.extend(format!("{}\n", line.trim_end()).bytes());
            }
            Audience::Tools => record.append_to(&mut output),
        }
    }
    output
}
