//! What a recheck can find, what it is called, and how bad it is.

use std::fmt;
use std::path::PathBuf;

use coax_elaborator::Diagnostic;

use crate::diagnostics::codes::INVALID_EVIDENCE;
use crate::wording::counted;
use crate::{Position, Status};

/// One thing that a recheck found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The example, or its stored result.
    pub file: PathBuf,
    /// The place in that file, if there is one.
    pub position: Option<Position>,
    /// The binding, goal or declaration, unless it concerns the whole file.
    pub subject: Option<String>,
    /// What was found.
    pub change: Change,
    /// What it means for the recheck as a whole.
    pub status: Status,
    /// The old and the new evidence as a diff, if that was asked for.
    pub diff: Option<String>,
}

/// How a binding, goal or declaration fared in one result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Standing {
    /// The result does not have it.
    Absent,
    /// It has no error, but another binding has, so there is no Core to measure.
    Faultless,
    /// The checker accepted it, with evidence of this many uses.
    Checked(u64),
    /// It is a goal with no proof.
    Unproved,
    /// The work on it was cut short.
    GaveUp,
    /// It has errors with these codes, sorted.
    Rejected(Vec<String>),
    /// The checker refused its evidence.
    Invalid,
}

/// What was found. Each pair is the old result and the new, or the first solver and the second.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Change {
    /// The checker refused the stored Core.
    InvalidStored(Diagnostic),
    /// The checker refused the evidence of the named solver, or the solver panicked.
    InvalidEvidence(String, Diagnostic),
    /// The verdict or the errors differ, or only one result has the subject.
    Verdict(Standing, Standing),
    /// A binding's type or a goal's statement differs.
    Type(String, String),
    /// The evidence uses more givens and axioms.
    Grew(u64, u64),
    /// The evidence uses fewer.
    Shrank(u64, u64),
    /// The evidence differs, and uses as many.
    Different(u64),
    /// The example has no stored result.
    Missing,
    /// The stored result has no example.
    Orphaned,
    /// A file could not be read or written.
    Unreadable(Diagnostic),
}

impl Change {
    /// How JSON spells it.
    pub fn name(&self) -> &'static str {
        match self {
            Change::InvalidStored(_) => "invalid-stored",
            Change::InvalidEvidence(..) => "invalid-evidence",
            Change::Verdict(Standing::Absent, _) => "added",
            Change::Verdict(_, Standing::Absent) => "removed",
            Change::Verdict(Standing::Rejected(_), Standing::Faultless | Standing::Checked(_)) => {
                "error-vanished"
            }
            Change::Verdict(Standing::Faultless | Standing::Checked(_), Standing::Rejected(_)) => {
                "error-appeared"
            }
            Change::Verdict(..) => "verdict-changed",
            Change::Type(..) => "type-changed",
            Change::Grew(..) => "grew",
            Change::Shrank(..) => "shrank",
            Change::Different(_) => "different",
            Change::Missing => "missing",
            Change::Orphaned => "orphaned",
            Change::Unreadable(_) => "unreadable",
        }
    }

    /// What the checker said of invalid Core: the rule, and for a solver's evidence also the
    /// wanted, the givens and the failing step.
    pub fn notes(&self) -> &[String] {
        match self {
            Change::InvalidStored(error) | Change::InvalidEvidence(_, error) => &error.notes,
            _ => &[],
        }
    }

    /// What it means against a stored result. To answer where that gave up is no regression.
    pub(super) fn status(&self) -> Status {
        use Standing::{Checked, Faultless, GaveUp, Unproved};
        match self {
            Change::InvalidStored(_) | Change::InvalidEvidence(..) => Status::Bug,
            Change::Unreadable(error) => Status::of(error),
            Change::Verdict(GaveUp, Checked(_) | Faultless | Unproved)
            | Change::Shrank(..)
            | Change::Different(_)
            | Change::Orphaned => Status::Accepted,
            Change::Verdict(..) | Change::Type(..) | Change::Grew(..) | Change::Missing => {
                Status::Rejected
            }
        }
    }

    /// What it means between two solvers, where only a contradiction shows that one is wrong.
    pub(super) fn status_between_solvers(&self) -> Status {
        use Standing::{GaveUp, Rejected};
        match self {
            Change::Verdict(GaveUp, _) | Change::Verdict(_, GaveUp) => Status::Accepted,
            Change::Verdict(Rejected(_), Rejected(_)) => Status::Accepted,
            Change::Type(..) | Change::Grew(..) => Status::Accepted,
            _ => self.status(),
        }
    }
}

impl fmt::Display for Standing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Standing::Absent => formatter.write_str("absent"),
            Standing::Faultless => formatter.write_str("no error"),
            Standing::Checked(uses) => write!(formatter, "checked ({})", counted(*uses, "use")),
            Standing::Unproved => formatter.write_str("unproved"),
            Standing::GaveUp => formatter.write_str("gave-up"),
            Standing::Rejected(codes) => write!(formatter, "rejected ({})", codes.join(", ")),
            Standing::Invalid => formatter.write_str("invalid"),
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Standing::{Absent, Checked, Faultless, Rejected};
        let uses = |count: &u64| counted(*count, "use");
        let text = match self {
            Change::InvalidStored(error) => {
                format!("invalid stored Core: {} [{}]", error.message, error.code.name)
            }
            Change::InvalidEvidence(solver, error) if error.code != INVALID_EVIDENCE => {
                format!("no evidence from `{solver}`: {}", error.message)
            }
            Change::InvalidEvidence(solver, error) => {
                format!("invalid evidence from `{solver}`: {}", error.message)
            }
            Change::Verdict(Absent, new) => format!("not in the stored result; now {new}"),
            Change::Verdict(old, Absent) => format!("gone from the example; was {old}"),
            Change::Verdict(Rejected(codes), Faultless | Checked(_)) => {
                format!("an expected error vanished: {}", codes.join(", "))
            }
            Change::Verdict(Faultless | Checked(_), Rejected(codes)) => {
                format!("a new error: {}", codes.join(", "))
            }
            Change::Verdict(old, new) => format!("the verdict changed from {old} to {new}"),
            Change::Type(old, new) => format!("the type changed from `{old}` to `{new}`"),
            Change::Grew(old, new) => format!("the evidence grew from {old} to {}", uses(new)),
            Change::Shrank(old, new) => format!("the evidence shrank from {old} to {}", uses(new)),
            Change::Different(count) => format!("different evidence, also of {}", uses(count)),
            Change::Missing => "no stored result; `--bless` stores one".to_owned(),
            Change::Orphaned => "a stored result with no example beside it".to_owned(),
            Change::Unreadable(error) => error.message.clone(),
        };
        formatter.write_str(&text)
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.file.display())?;
        if let Some(position) = self.position {
            write!(formatter, ":{position}")?;
        }
        if let Some(subject) = &self.subject {
            write!(formatter, ": {subject}")?;
        }
        write!(formatter, ": {}", self.change)
    }
}
