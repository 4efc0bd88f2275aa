//! Words the requests that a solver gets and the answers that it gives.

use coax_core_ir::{Arena, Equation, Name, Printer, Type};

use crate::solver::{Answer, Context, Fact, Surrender};

/// One request or answer.
#[derive(Clone)]
pub(crate) struct Exchange {
    /// The goal or binding.
    pub(crate) subject: Name,
    /// How many of the solver's own steps had been traced before it.
    pub(crate) after_steps: usize,
    pub(crate) is_request: bool,
    /// The method that was called, or the sort of answer.
    pub(crate) name: &'static str,
    pub(crate) text: String,
}

pub(super) struct Transcript<'a> {
    arena: Arena<'a>,
    printer: Printer<'a>,
    subject: Name,
    after_steps: usize,
    exchanges: Vec<Exchange>,
}

impl<'a> Transcript<'a> {
    pub(super) fn new(arena: Arena<'a>) -> Transcript<'a> {
        let printer = Printer::new(arena);
        Transcript { arena, printer, subject: Name::TYPE, after_steps: 0, exchanges: Vec::new() }
    }

    pub(super) fn finish(self) -> Vec<Exchange> {
        self.exchanges
    }

    /// Notes how far the work has come.
    pub(super) fn turn_to(&mut self, context: &Context<'a>) {
        let (subject, _) = context.subject();
        if subject != self.subject {
            (self.subject, self.printer) = (subject, Printer::new(self.arena));
        }
        self.after_steps = context.trace.as_ref().map_or(0, Vec::len);
    }

    pub(super) fn enter(&mut self, givens: &[Fact<'a>]) {
        let givens: Vec<_> = givens.iter().map(|&it| show_given(&mut self.printer, it)).collect();
        self.add(true, "enter", givens.join(", "));
    }

    pub(super) fn leave(&mut self) {
        self.add(true, "leave", String::new());
    }

    pub(super) fn solve(&mut self, wanteds: &[Equation<'a>]) {
        let wanteds: Vec<_> = wanteds.iter().map(|&it| self.printer.show_equation(it)).collect();
        self.add(true, "solve", wanteds.join(", "));
    }

    pub(super) fn expose(&mut self, ty: Type<'a>) {
        let text = self.printer.show_type(ty);
        self.add(true, "expose", text);
    }

    pub(super) fn answer(&mut self, equation: Equation<'a>, answer: &Answer<'a>) {
        let wanted = self.printer.show_equation(equation);
        match answer {
            &Answer::Proved(evidence) => self.fact("proved", Some(Fact { equation, evidence })),
            Answer::Unproved => self.add(false, "unproved", wanted),
            Answer::GaveUp(Surrender::Incomplete(reason)) => {
                self.add(false, "gave-up", format!("{wanted}: {reason}"));
            }
            _ => self.add(false, "gave-up", wanted),
        }
    }

    pub(super) fn fact(&mut self, name: &'static str, fact: Option<Fact<'a>>) {
        let text = fact.map_or("nothing".to_owned(), |Fact { equation, evidence }| {
            let equation = self.printer.show_equation(equation);
            format!("{equation}  by  {}", self.printer.show_coercion(evidence))
        });
        self.add(false, name, text);
    }

    fn add(&mut self, is_request: bool, name: &'static str, text: String) {
        let (subject, after_steps) = (self.subject, self.after_steps);
        self.exchanges.push(Exchange { subject, after_steps, is_request, name, text });
    }
}

/// `e : s ~ t`.
pub(super) fn show_given<'a>(printer: &mut Printer<'a>, given: Fact<'a>) -> String {
    format!("{} : {}", printer.show_coercion(given.evidence), printer.show_equation(given.equation))
}
