//! The result of a recheck, and how it reads: a list of findings, or a table of two solvers.

use std::fmt;
use std::path::{Path, PathBuf};

use super::{Change, Finding, Standing};
use crate::Status;
use crate::wording::counted;

/// What a recheck found. It displays as the `coax recheck` command prints it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The examples, in the order of their paths.
    pub examples: Vec<ExampleReport>,
    /// The names of the two solvers, if two were compared.
    pub(super) solvers: Option<[String; 2]>,
}

/// What a recheck found in one example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExampleReport {
    /// The example.
    pub path: PathBuf,
    /// What is invalid, and what differs.
    pub findings: Vec<Finding>,
    /// The totals of the stored result, or of the first solver's, if there is one.
    pub old: Option<Tally>,
    /// The totals of the new result, or of the second solver's, if there is one.
    pub new: Option<Tally>,
    /// Whether a different result was stored.
    pub is_blessed: bool,
}

/// Totals over bindings and goals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// How many the checker accepted.
    pub checked: u64,
    /// How many are unproved or have errors.
    pub rejected: u64,
    /// How many were cut short.
    pub gave_up: u64,
    /// How many goals have invalid evidence.
    pub invalid: u64,
    /// The givens and axioms in all the checked evidence. It saturates.
    pub uses: u64,
    /// The solver's steps; 0 for a stored result.
    pub steps: u64,
}

impl Tally {
    pub(super) fn count(&mut self, standing: &Standing) {
        match standing {
            Standing::Checked(uses) => {
                self.checked += 1;
                self.uses = self.uses.saturating_add(*uses);
            }
            Standing::Unproved | Standing::Rejected(_) => self.rejected += 1,
            Standing::GaveUp => self.gave_up += 1,
            Standing::Invalid => self.invalid += 1,
            Standing::Absent | Standing::Faultless => {}
        }
    }
}

impl ExampleReport {
    pub(super) fn new(path: &Path) -> ExampleReport {
        let path = path.to_owned();
        ExampleReport { path, findings: Vec::new(), old: None, new: None, is_blessed: false }
    }

    /// The worst of its findings.
    pub fn status(&self) -> Status {
        self.findings.iter().map(|finding| finding.status).max().unwrap_or_default()
    }

    /// Once the new result is stored, how it differed from the old is no longer a failure.
    pub(super) fn accept_all(&mut self, is_changed: bool) {
        self.is_blessed = is_changed;
        self.findings.retain(|finding| !matches!(finding.change, Change::Missing));
        self.findings.iter_mut().for_each(|finding| finding.status = Status::Accepted);
    }
}

impl Summary {
    /// The worst of all findings.
    pub fn status(&self) -> Status {
        self.examples.iter().map(ExampleReport::status).max().unwrap_or_default()
    }

    /// The findings of every example, in order.
    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.examples.iter().flat_map(|example| &example.findings)
    }

    /// The sum of one figure over the old results, and over the new.
    fn totals(&self, figure: fn(&Tally) -> u64) -> [u64; 2] {
        [|it: &ExampleReport| it.old, |it: &ExampleReport| it.new].map(|side| {
            let tallies = self.examples.iter().filter_map(side);
            tallies.map(|tally| figure(&tally)).fold(0, u64::saturating_add)
        })
    }

    /// Displays with a command under each finding for which `shrink` has one.
    pub(crate) fn with_advice(&self, shrink: &Advice<'_>) -> impl fmt::Display {
        fmt::from_fn(move |formatter| match &self.solvers {
            Some(names) => self.write_table(formatter, names, shrink),
            None => self.write_list(formatter, shrink),
        })
    }

    fn write_list(&self, formatter: &mut fmt::Formatter<'_>, shrink: &Advice<'_>) -> fmt::Result {
        for example in &self.examples {
            example
                .findings
                .iter()
                .try_for_each(|finding| write_finding(formatter, finding, shrink))?;
            if example.is_blessed {
                writeln!(formatter, "{}: stored the new result", example.path.display())?;
            }
        }
        let [_, checked] = self.totals(|tally| tally.checked);
        let examples = counted(self.examples.len(), "example");
        writeln!(
            formatter,
            "{examples}, with {checked} checked bindings and goals: {}",
            self.verdict()
        )
    }

    fn write_table(
        &self,
        formatter: &mut fmt::Formatter<'_>,
        names: &[String; 2],
        shrink: &Advice<'_>,
    ) -> fmt::Result {
        let row = |label: &str, [first, second]: [String; 2]| [label.to_owned(), first, second];
        let mut rows = vec![row("", names.clone())];
        for finding in self.findings() {
            let Some(cells) = cells(&finding.change) else {
                write_finding(formatter, finding, shrink)?;
                continue;
            };
            let subject = finding.subject.as_deref().unwrap_or_default();
            let mark = if finding.status == Status::Accepted { "" } else { " (contradiction)" };
            rows.push(row(&format!("{}: {subject}{mark}", finding.file.display()), cells));
            rows.extend(finding.diff.iter().flat_map(|diff| diff.lines()).map(diff_row));
            rows.extend(advice(finding, shrink).as_deref().map(diff_row));
        }
        for (label, figure) in FIGURES {
            rows.push(row(label, self.totals(figure).map(|total| total.to_string())));
        }
        write_columns(formatter, &rows)?;
        writeln!(formatter, "{}: {}", counted(self.examples.len(), "example"), self.verdict())
    }

    fn verdict(&self) -> String {
        let regression = if self.solvers.is_some() { "contradiction" } else { "regression" };
        let failures = [
            (Status::Bug, "invalid result"),
            (Status::Unread, "unreadable file"),
            (Status::Limited, "oversized file"),
            (Status::Rejected, regression),
        ];
        let counts = failures.into_iter().filter_map(|(status, noun)| {
            let count = self.findings().filter(|finding| finding.status == status).count();
            (count > 0).then(|| counted(count, noun))
        });
        match counts.collect::<Vec<_>>().join(", ") {
            counts if counts.is_empty() => format!("no {regression}s"),
            counts => format!("FAILED, with {counts}"),
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_advice(&|_| None).fmt(formatter)
    }
}

type Figure = (&'static str, fn(&Tally) -> u64);

/// The last rows of the table.
const FIGURES: [Figure; 6] = [
    ("total checked", |tally| tally.checked),
    ("total unproved or rejected", |tally| tally.rejected),
    ("total gave-up", |tally| tally.gave_up),
    ("total invalid goals", |tally| tally.invalid),
    ("total uses", |tally| tally.uses),
    ("total solver steps", |tally| tally.steps),
];

/// Gives the command that shrinks a finding.
type Advice<'f> = dyn Fn(&Finding) -> Option<String> + 'f;

fn advice(finding: &Finding, shrink: &Advice<'_>) -> Option<String> {
    shrink(finding).map(|command| format!("to shrink it: {command}"))
}

fn write_finding(
    formatter: &mut fmt::Formatter<'_>,
    finding: &Finding,
    shrink: &Advice<'_>,
) -> fmt::Result {
    writeln!(formatter, "{finding}")?;
    let (notes, advice) = (finding.change.notes(), advice(finding, shrink));
    let mut details =
        notes.iter().chain(&finding.diff).chain(&advice).flat_map(|text| text.lines());
    details.try_for_each(|line| writeln!(formatter, "    {line}"))
}

/// What each solver said, if the finding sets one against the other.
fn cells(change: &Change) -> Option<[String; 2]> {
    match *change {
        Change::Verdict(ref first, ref second) => Some([first, second].map(Standing::to_string)),
        Change::Type(ref first, ref second) => Some([first, second].map(String::clone)),
        Change::Grew(first, second) | Change::Shrank(first, second) => {
            Some([first, second].map(|uses| counted(uses, "use")))
        }
        Change::Different(uses) => Some([uses; 2].map(|uses| counted(uses, "use"))),
        _ => None,
    }
}

fn diff_row(line: &str) -> [String; 3] {
    [format!("    {line}"), String::new(), String::new()]
}

/// A row with only its first cell spans the table.
fn write_columns(formatter: &mut fmt::Formatter<'_>, rows: &[[String; 3]]) -> fmt::Result {
    const WIDEST_COLUMN: usize = 70;
    let [first, second] = [0, 1].map(|column| {
        let cells = rows.iter().filter(|row| !row[1].is_empty()).map(|row| &row[column]);
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0).min(WIDEST_COLUMN)
    });
    rows.iter().try_for_each(|[label, old, new]| {
        writeln!(formatter, "{}", format!("{label:first$}  {old:second$}  {new}").trim_end())
    })
}
