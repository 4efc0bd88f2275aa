//! `coax prove`: a verdict for each goal, with its checked evidence and its solution.

mod answers;
mod shares;

use super::arguments::Prove;
use super::{Outcome, Run, usage};
use crate::wording::counted;
use crate::{Arena, Language, Report, Source, Status, Verdict};
pub(super) use answers::Presentation;

impl Run<'_> {
    pub(super) fn prove(&mut self, Prove { file, goal, families }: Prove) -> Outcome {
        let source = match file {
            // Whatever its name, a file that is not plainly something else holds goals.
            Some(file) => {
                let language = self.shared.language().or(Language::of_extension(&file));
                self.read_as(&file, language.or(Some(Language::Goals)))
            }
            None => goal.map(|goal| Source::new("<goal>", Language::Goal { families }, goal)),
        };
        let Some(source) = source else { return Ok(()) };
        if matches!(source.language(), Language::Haskell | Language::LiterateHaskell) {
            let error = usage(format!("`{}` is a program, and has no goals", source.name()));
            return Err(error.note("`coax check` checks a program"));
        }
        let presentation = self.presentation();
        let answer = |source: &Source| presentation.answer(source, &self.options);
        let answers = shares::answer_in_shares(&source, presentation.audience, answer)
            .unwrap_or_else(|| answer(&source));
        self.console.write(|output| output.write_all(&answers.output));
        self.console.write(|output| output.write_all(&answers.diagnostic_records));
        self.console.raise(answers.status.unwrap_or(Status::Accepted));
        self.console.diagnose(&source, &answers.diagnostics);
        if answers.verdicts.len() != 1 && answers.is_checked {
            self.console.print(format_args!("{}\n", tally(&answers.verdicts)));
            let statistics = self.statistics(&source, answers.stats);
            self.console.print(statistics);
        }
        Ok(())
    }

    /// Gives tools a record for each goal.
    pub(super) fn record_goals<'a>(&mut self, arena: Arena<'a>, report: &Report<'a>) {
        let records = self.presentation().goal_records(arena, report);
        self.console.write(|output| output.write_all(&records));
    }

    pub(super) fn presentation(&self) -> Presentation {
        Presentation {
            audience: self.console.audience,
            color: self.console.color(),
            with_stats: self.shared.stats,
        }
    }
}

/// `3 goals: 2 proved, 1 unproved`.
fn tally(goals: &[(String, Verdict)]) -> String {
    let verdicts =
        [Verdict::Proved, Verdict::Unproved, Verdict::GaveUp(String::new()), Verdict::Invalid];
    let counts = verdicts.iter().map(Verdict::name).filter_map(|name| {
        let count = goals.iter().filter(|(_, verdict)| verdict.name() == name).count();
        (count > 0).then(|| format!("{count} {name}"))
    });
    match counts.collect::<Vec<_>>().join(", ") {
        counts if counts.is_empty() => "no goals".to_owned(),
        counts => format!("{}: {counts}", counted(goals.len(), "goal")),
    }
}
